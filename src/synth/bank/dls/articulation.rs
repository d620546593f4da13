//! A DLS articulation as generators and modulators. Each of its connections takes a source, scaled
//! by a control, to a destination.

use super::condition;
use crate::midi::cc;
use crate::synth::bank::BankError;
use crate::synth::bank::generator::{self, Generator};
use crate::synth::bank::modulator::{Curve, Input, Modulator, Source};
use crate::synth::bank::riff::{self, Chunks, u16_at, u32_at};
use crate::synth::bank::zone::Zone;

mod from {
    pub const NONE: u16 = 0x00;
    pub const LFO: u16 = 0x01;
    pub const VELOCITY: u16 = 0x02;
    pub const KEY: u16 = 0x03;
    pub const MOD_ENVELOPE: u16 = 0x05;
    pub const BEND: u16 = 0x06;
    pub const KEY_PRESSURE: u16 = 0x07;
    pub const CHANNEL_PRESSURE: u16 = 0x08;
    pub const VIBRATO: u16 = 0x09;
    pub const CONTROLLERS: std::ops::RangeInclusive<u16> = 0x80..=0xFF;
    pub const BEND_RANGE: u16 = 0x100;
}

const TO_GAIN: u16 = 0x001;
const TO_PITCH: u16 = 0x003;
const TO_CUTOFF: u16 = 0x500;
/// The volume envelope's sustain is a share of these centibels.
const ENVELOPE_RANGE: f32 = 960.0;

struct Connection {
    source: u16,
    control: u16,
    destination: u16,
    transform: u16,
    scale: f32,
}

/// Sixteen of its bits are a fraction.
pub fn fixed_point(bits: u32) -> f32 {
    bits as i32 as f32 / 65_536.0
}

/// With the defaults of DLS: both oscillators run at 5 Hz, after 10 ms.
pub fn plain() -> Zone {
    let mut zone = Zone::of_instrument();
    for (rate, delay) in
        [(generator::MOD_LFO_RATE, generator::MOD_LFO_DELAY), (generator::VIBRATO_RATE, generator::VIBRATO_DELAY)]
    {
        zone.generators[rate] = -851.0;
        zone.generators[delay] = -7973.0;
    }
    zone
}

/// `None` if the list has no articulation. Where it has both levels, the second has the last word.
pub fn read(source: &riff::Source, chunks: &Chunks) -> Result<Option<Zone>, BankError> {
    let mut connections = None;
    for list in [b"lart", b"lar2"].into_iter().flat_map(|tag| chunks.iter().filter(move |chunk| chunk.tag == *tag)) {
        let inside = source.chunks(list, &[])?;
        if !condition::holds(source, &inside)? {
            continue;
        }
        for chunk in inside.iter().filter(|chunk| chunk.tag.starts_with(b"art")) {
            let bytes = source.read_at_least(chunk, 8)?;
            let blocks = bytes.get(u32_at(&bytes, 0) as usize..).unwrap_or_default().as_chunks::<12>().0;
            let read = blocks.iter().take(u32_at(&bytes, 4) as usize).map(Connection::read);
            connections.get_or_insert_with(Vec::new).extend(read);
        }
    }
    Ok(connections.map(|connections| zone_of(&connections)))
}

fn zone_of(connections: &[Connection]) -> Zone {
    let mut zone = plain();
    let mut modulators = Vec::new();
    for connection in connections {
        connection.apply(&mut zone, &mut modulators);
    }
    // Whatever its curve, a connection replaces the default between the same two ends.
    let replaces = |own: &Modulator, default: &Modulator| {
        let is_vibrato = |modulator: &Modulator| {
            [generator::VIBRATO_TO_PITCH, generator::MOD_LFO_TO_PITCH].contains(&modulator.destination)
        };
        own.source.input == default.source.input
            && (own.destination == default.destination || is_vibrato(own) && is_vibrato(default))
    };
    let kept = zone.modulators.iter().filter(|default| !modulators.iter().any(|own| replaces(own, default)));
    zone.modulators = kept.cloned().collect();
    zone.add_modulators(modulators);
    zone
}

/// `shape` has the curve in four bits, then a bit for bipolar and one for inverted.
fn source(number: u16, shape: u16) -> Option<Source> {
    let input = match number {
        from::NONE => return Some(Source::CONSTANT),
        from::VELOCITY => Input::Velocity,
        from::KEY => Input::Key,
        from::BEND => Input::Bend,
        from::KEY_PRESSURE => Input::KeyPressure,
        from::CHANNEL_PRESSURE => Input::ChannelPressure,
        from::BEND_RANGE => Input::BendRange,
        _ if from::CONTROLLERS.contains(&number) => Input::Controller(number as u8 & 0x7F),
        _ => return None,
    };
    // Level 1 has no bit to say so.
    let has_centre = matches!(input, Input::Bend | Input::Controller(cc::PAN));
    let curve = Curve::numbered(shape & 0x0F)?;
    Some(Source { input, curve, is_bipolar: has_centre || shape & 0x10 != 0, is_inverted: shape & 0x20 != 0 })
}

/// With what one unit of DLS is in the generator's own.
fn destination(number: u16) -> Option<(Generator, f32)> {
    let same = match number {
        TO_GAIN => return Some((generator::ATTENUATION, -1.0)),
        0x20A => return Some((generator::SUSTAIN, -ENVELOPE_RANGE / 1000.0)),
        0x30E => return Some((generator::MOD_SUSTAIN, -1.0)),
        TO_PITCH => generator::FINE_TUNE,
        0x004 => generator::PAN,
        0x080 => generator::CHORUS,
        0x081 => generator::REVERB,
        0x104 => generator::MOD_LFO_RATE,
        0x105 => generator::MOD_LFO_DELAY,
        0x114 => generator::VIBRATO_RATE,
        0x115 => generator::VIBRATO_DELAY,
        0x206 => generator::ATTACK,
        0x207 => generator::DECAY,
        0x209 => generator::RELEASE,
        0x20B => generator::DELAY,
        0x20C => generator::HOLD,
        0x30A => generator::MOD_ATTACK,
        0x30B => generator::MOD_DECAY,
        0x30D => generator::MOD_RELEASE,
        0x30F => generator::MOD_DELAY,
        0x310 => generator::MOD_HOLD,
        TO_CUTOFF => generator::CUTOFF,
        0x501 => generator::RESONANCE,
        _ => return None,
    };
    Some((same, 1.0))
}

impl Connection {
    fn read(block: &[u8; 12]) -> Self {
        let [source, control, destination, transform] = [0, 2, 4, 6].map(|offset| u16_at(block, offset));
        Self { source, control, destination, transform, scale: fixed_point(u32_at(block, 8)) }
    }

    /// The generator that holds its depth, if its source is an oscillator or an envelope.
    fn depth(&self) -> Option<Generator> {
        Some(match (self.source, self.destination) {
            (from::LFO, TO_PITCH) => generator::MOD_LFO_TO_PITCH,
            (from::LFO, TO_GAIN) => generator::MOD_LFO_TO_VOLUME,
            (from::LFO, TO_CUTOFF) => generator::MOD_LFO_TO_CUTOFF,
            (from::VIBRATO, TO_PITCH) => generator::VIBRATO_TO_PITCH,
            (from::MOD_ENVELOPE, TO_PITCH) => generator::MOD_ENVELOPE_TO_PITCH,
            (from::MOD_ENVELOPE, TO_CUTOFF) => generator::MOD_ENVELOPE_TO_CUTOFF,
            _ => return None,
        })
    }

    /// `None` if it is one that has no meaning here.
    fn apply(&self, zone: &mut Zone, modulators: &mut Vec<Modulator>) -> Option<()> {
        let control = source(self.control, self.transform >> 4 & 0x3F)?;
        if let Some(depth) = self.depth() {
            match self.control {
                from::NONE => zone.generators[depth] = self.scale,
                _ => modulators.push(Modulator::new(control, depth, self.scale)),
            }
            return Some(());
        }
        let (destination, unit) = destination(self.destination)?;
        match (self.source, self.control, destination) {
            (from::NONE, from::NONE, generator::SUSTAIN | generator::MOD_SUSTAIN) => {
                zone.generators[destination] = (self.scale - 1000.0) * unit;
            }
            (from::NONE, from::NONE, generator::CUTOFF) => {
                zone.generators[destination] = self.scale.min(generator::OPEN_FILTER);
            }
            (from::NONE, from::NONE, _) => zone.generators[destination] = self.scale * unit,
            (from::KEY, from::NONE, generator::FINE_TUNE) => {
                zone.generators[generator::SCALE_TUNING] = self.scale / 128.0
            }
            _ => {
                let mut source = source(self.source, self.transform >> 10)?;
                // Level 1 has one transform, for the whole connection.
                if self.transform == 1 {
                    source = Source::loudness(source.input);
                }
                // DLS counts the range in 128ths.
                let unit = if control.input == Input::BendRange { unit * 127.0 / 128.0 } else { unit };
                modulators.push(Modulator { control, ..Modulator::new(source, destination, self.scale * unit) });
            }
        }
        Some(())
    }
}
