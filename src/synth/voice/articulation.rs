//! What the bank and the part's settings together ask of a voice. It is worked out as the note
//! begins, and again whenever a setting changes.

use super::envelope::{self, Shape};
use super::oscillator::Timing;
use super::{Bits, Note, Origin};
use crate::midi::cc::{self, rpn};
use crate::synth::bank::Bank;
use crate::synth::bank::generator::{self as g, Generator, Generators, INSTANT};
use crate::synth::bank::modulator::{Input, VIBRATO_CENTS};
use crate::synth::device::{Device, Drum};
use crate::synth::lanes::BUSES;
use crate::synth::units::{balance, exp2, gain, hertz, offset, ratio};

/// What a 16-bit sample is multiplied by when nothing attenuates it. It leaves room for a chord.
pub const FULL_LEVEL: f32 = 0.5 / 32_768.0;
/// A quicker release would click.
const SHORTEST_RELEASE: f32 = 0.016;
/// What the soft pedal takes away.
const SOFT_CENTIBELS: f32 = 40.0;
const SOFT_CENTS: f32 = 1200.0;

pub struct Articulation {
    /// From the sample's own pitch.
    pub cents: f32,
    pub glide_cents_per_second: f32,
    pub cutoff: f32,
    /// The inverse of the filter's Q.
    pub damping: f32,
    pub levels: [f32; BUSES],
    pub volume: Shape,
    pub modulation: Shape,
    pub mod_lfo: Timing,
    pub vibrato: Timing,
    /// The depths of the modulation oscillator, the vibrato and the modulation envelope.
    pub to_pitch: [f32; 3],
    pub to_cutoff: [f32; 3],
    pub to_volume: [f32; 3],
}

/// The region's generators and the layer's, with what their modulators add.
pub fn generators(note: Note, origin: Origin, device: &Device, bank: &Bank) -> Generators {
    let layer = &bank.layer(origin.layer).zone;
    let region = &bank.region(origin.region).zone;
    let channel = device.channel(note.part);
    let part = device.part(note.part);
    let read = |input: Input| match input {
        Input::Velocity => region.generators.data_byte(g::FIXED_VELOCITY).unwrap_or(note.velocity).into(),
        Input::Key => region.generators.data_byte(g::FIXED_KEY).unwrap_or(note.sounded_key).into(),
        Input::Controller(number) => channel.control(number).into(),
        Input::KeyPressure => part.key_pressures[usize::from(note.key)].into(),
        Input::ChannelPressure => {
            let of_zone = device.mpe_master(note.part).map_or(0, |master| device.channel(master).pressure());
            channel.pressure().max(of_zone).into()
        }
        Input::Bend if part.bends_backwards => 128.0 - f32::from(channel.bend()) / 128.0,
        Input::Bend => f32::from(channel.bend()) / 128.0,
        Input::BendRange => f32::from(channel.bend_range_cents()) / 100.0,
        Input::Constant | Input::Link => 0.0,
    };
    let mut values = region.generators.plus(&layer.generators);
    for modulator in region.modulators.iter().chain(&*layer.modulators) {
        let mut output = modulator.output(&read);
        if output != 0.0
            && modulator.source.input == Input::Controller(cc::MODULATION)
            && [g::VIBRATO_TO_PITCH, g::MOD_LFO_TO_PITCH].contains(&modulator.destination)
        {
            output *= f32::from(channel.registered(rpn::MODULATION_RANGE)) * (100.0 / 128.0) / VIBRATO_CENTS;
        }
        values[modulator.destination] += output;
    }
    values
}

/// A time that a sound controller has changed. Scaling alone would leave an instant one instant.
fn stretched(seconds: f32, change: f32) -> f32 {
    if change == 0.0 { seconds } else { seconds * exp2(3.0 * change) + 2.0 * change.max(0.0).powi(3) }
}

/// Of a delay or a hold, whose shortest is none.
fn pause(timecents: f32) -> f32 {
    if timecents <= INSTANT { 0.0 } else { ratio(timecents.min(5000.0)) }
}

fn slope(timecents: f32) -> f32 {
    ratio(timecents.clamp(INSTANT, 8000.0))
}

/// From -500 to 500, and the same each time that the song is played.
fn random_pan(note: Note) -> f32 {
    (note.id.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 54) as f32 - 512.0
}

/// All that an articulation is worked out from.
struct Inputs<'a> {
    values: &'a Generators,
    note: Note,
    origin: Origin,
    device: &'a Device,
    bank: &'a Bank,
    drum: &'a Drum,
    key: f32,
}

impl Inputs<'_> {
    /// A sound controller, from -1 to 1. A bank that has its own use for it is left to that.
    fn change(&self, controller: u8) -> f32 {
        let value = self.device.channel(self.note.part).control(controller);
        let zones = [&self.bank.layer(self.origin.layer).zone, &self.bank.region(self.origin.region).zone];
        if value == 64 || zones.iter().any(|zone| zone.reads(Input::Controller(controller))) {
            0.0
        } else {
            offset(value)
        }
    }

    /// A time that is shorter for higher keys.
    fn by_key(&self, time: Generator, per_key: Generator) -> f32 {
        self.values[time] + self.values[per_key] * (60.0 - self.key)
    }

    fn volume_envelope(&self) -> Shape {
        let values = self.values;
        let decay = self.change(cc::DECAY_TIME) - offset(self.drum.decay_rate);
        Shape {
            delay: pause(values[g::DELAY]),
            attack: stretched(slope(values[g::ATTACK]), self.change(cc::ATTACK_TIME) - offset(self.drum.attack_rate)),
            hold: pause(self.by_key(g::HOLD, g::KEY_TO_HOLD)) * exp2(3.0 * decay),
            decay: stretched(slope(self.by_key(g::DECAY, g::KEY_TO_DECAY)), decay),
            sustain_level: (1.0 - values[g::SUSTAIN] / envelope::RANGE).clamp(0.0, 1.0),
            release: stretched(slope(values[g::RELEASE]), self.change(cc::RELEASE_TIME)).max(SHORTEST_RELEASE),
            rises_straight: true,
        }
    }

    fn modulation_envelope(&self) -> Shape {
        let values = self.values;
        Shape {
            delay: pause(values[g::MOD_DELAY]),
            attack: slope(values[g::MOD_ATTACK]),
            hold: pause(self.by_key(g::MOD_HOLD, g::KEY_TO_MOD_HOLD)),
            decay: slope(self.by_key(g::MOD_DECAY, g::KEY_TO_MOD_DECAY)),
            sustain_level: (1.0 - values[g::MOD_SUSTAIN] / 1000.0).clamp(0.0, 1.0),
            release: slope(values[g::MOD_RELEASE]),
            rises_straight: self.bank.region(self.origin.region).rises_straight,
        }
    }

    fn cents(&self) -> f32 {
        let values = self.values;
        let from_root = (self.key - values[g::ROOT_KEY]) * values[g::SCALE_TUNING].clamp(0.0, 1200.0);
        let semitones = values[g::COARSE_TUNE].clamp(-120.0, 120.0) + f32::from(self.drum.semitones);
        let tuning = self.device.detune_cents(self.note.part, self.note.sounded_key);
        from_root + 100.0 * semitones + values[g::FINE_TUNE] + f32::from(self.drum.cents) + tuning
    }

    /// From -500 to 500.
    fn pan(&self) -> f32 {
        let own = self.bank.region(self.origin.region).zone.generators[g::PAN];
        let pan = self.values[g::PAN];
        let placed = match self.drum.pan {
            _ if self.device.part(self.note.part).has_random_pan => pan + random_pan(self.note),
            None => pan,
            Some(place) => {
                // The sides of a stereo pair narrow as the drum leaves the middle.
                let place = if place == 0 { random_pan(self.note) } else { offset(place) * 500.0 };
                let width = if own.abs() >= 500.0 { own * (1.0 - place.abs() / 500.0) } else { 0.0 };
                pan - own + width + place
            }
        };
        placed.clamp(-500.0, 500.0)
    }

    fn levels(&self, level: f32) -> [f32; BUSES] {
        let share = |byte: u8| f32::from(byte) / 127.0;
        let level = level * share(self.drum.level).powi(2);
        let (right, left) = ((self.pan() + 500.0) / 1000.0 * std::f32::consts::FRAC_PI_2).sin_cos();
        let dry = level * share(self.device.part(self.note.part).dry_level);
        let of_part = balance(offset(self.device.channel(self.note.part).control(cc::BALANCE)));
        let master = self.device.master_gains();
        let send =
            |generator: Generator, drum: u8| level * (self.values[generator] / 1000.0).clamp(0.0, 1.0) * share(drum);
        [
            dry * left.max(0.0) * of_part[0] * master[0],
            dry * right * of_part[1] * master[1],
            send(g::REVERB, self.drum.reverb),
            send(g::CHORUS, self.drum.chorus),
        ]
    }
}

impl Articulation {
    pub fn new(values: &Generators, note: Note, origin: Origin, device: &Device, bank: &Bank) -> Self {
        let drum = device.drum(note.part, note.key).unwrap_or(&Drum::UNCHANGED);
        let key = values.data_byte(g::FIXED_KEY).unwrap_or(note.sounded_key).into();
        let inputs = Inputs { values, note, origin, device, bank, drum, key };
        let channel = device.channel(note.part);
        let routed = device.part(note.part).routed(channel, note.key);
        let softness = f32::from(note.is_soft && !bank.region(origin.region).zone.reads(Input::Controller(cc::SOFT)));

        let resonance = values[g::RESONANCE] + 180.0 * (inputs.change(cc::RESONANCE) + offset(drum.resonance));
        let resonance = resonance.clamp(0.0, 960.0);
        let brightness = 4800.0 * (inputs.change(cc::BRIGHTNESS) + offset(drum.cutoff));
        // The level falls by half of the bank's own peak (8.1.2). A controller only changes the colour.
        let headroom = values[g::RESONANCE].clamp(0.0, 960.0) / 2.0;
        let attenuation = values[g::ATTENUATION].clamp(0.0, 1440.0) + headroom + softness * SOFT_CENTIBELS;
        let unit = if origin.bits == Bits::Upper { FULL_LEVEL } else { FULL_LEVEL / 256.0 };

        let depth = inputs.change(cc::VIBRATO_DEPTH);
        let pitch_depth = |generator: Generator| values[generator].clamp(-12_000.0, 12_000.0) * (1.0 + depth.min(0.0));
        let timing = |delay: Generator, rate: Generator| Timing {
            delay_seconds: stretched(pause(values[delay]), inputs.change(cc::VIBRATO_DELAY)),
            hertz: hertz(values[rate].clamp(-16_000.0, 4500.0) + 1800.0 * inputs.change(cc::VIBRATO_RATE)),
        };
        Self {
            cents: inputs.cents() + routed.pitch,
            // An octave takes from 10 ms to 10 s.
            glide_cents_per_second: 120_000.0 * exp2(f32::from(channel.control(cc::PORTAMENTO_TIME)) / -12.7),
            cutoff: values[g::CUTOFF] + brightness + routed.cutoff - softness * SOFT_CENTS,
            // With no resonance it is as flat as can be.
            damping: std::f32::consts::SQRT_2 * gain(resonance),
            levels: inputs.levels(unit * gain(attenuation) * (1.0 + routed.gain).max(0.0)),
            volume: inputs.volume_envelope(),
            modulation: inputs.modulation_envelope(),
            mod_lfo: timing(g::MOD_LFO_DELAY, g::MOD_LFO_RATE),
            vibrato: timing(g::VIBRATO_DELAY, g::VIBRATO_RATE),
            to_pitch: [
                pitch_depth(g::MOD_LFO_TO_PITCH),
                pitch_depth(g::VIBRATO_TO_PITCH) + 100.0 * depth.max(0.0) + routed.vibrato_to_pitch,
                values[g::MOD_ENVELOPE_TO_PITCH].clamp(-12_000.0, 12_000.0),
            ],
            to_cutoff: [values[g::MOD_LFO_TO_CUTOFF], routed.vibrato_to_cutoff, values[g::MOD_ENVELOPE_TO_CUTOFF]],
            to_volume: [values[g::MOD_LFO_TO_VOLUME].clamp(-960.0, 960.0), routed.vibrato_to_volume, 0.0],
        }
    }
}
