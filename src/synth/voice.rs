//! One sample, sounding for one note. Once a block it works out its pitch, filter and levels;
//! `lanes` does the rest.

mod articulation;
mod envelope;
mod oscillator;
mod reader;

use super::BLOCK;
use super::bank::generator::OPEN_FILTER;
use super::device::Device;
use super::keyboard::NoteId;
use super::lanes::{BUSES, FilterState, Lane, Lanes};
use super::library::{Library, SampleId};
use super::sounds::Sounds;
use super::units::{gain, hertz, ratio};
use crate::midi::Channel;
use articulation::Articulation;
use envelope::Envelope;
use oscillator::Oscillator;
use reader::Reader;

/// So that a drum whose Note Off comes at once is still heard.
const SHORTEST_SECONDS: f32 = 0.01;
/// How long levels and cutoff take to follow a controller two thirds of the way, so that its steps are not heard.
const SMOOTHING_SECONDS: f32 = 0.005;
/// A level at which a sample at full scale is a third of a step of 16-bit audio.
const INAUDIBLE: f32 = 1e-5 / 32_768.0;
/// 19 Hz.
const LOWEST_CUTOFF: f32 = 1500.0;

#[derive(Clone, Copy, Debug)]
pub struct Note {
    pub id: NoteId,
    pub part: Channel,
    /// As it was sent, and after the part's key shift.
    pub key: u8,
    pub sounded_key: u8,
    pub velocity: u8,
    /// Whether the soft pedal was down as it began.
    pub is_soft: bool,
}

/// Which half of a [`Wave`](super::bank::sample::Wave).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bits {
    Upper,
    Remainders,
}

/// What in a bank the voice plays.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub sample: SampleId,
    pub layer: usize,
    pub region: usize,
    pub bits: Bits,
    /// Unless it is 0, the next note of this class on the part ends the voice.
    pub class: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Life {
    Held,
    /// It is released as soon as it has sounded long enough.
    Lifted,
    Released,
    Damped,
    Ended,
}

pub struct Voice {
    pub note: Note,
    origin: Origin,
    /// For its sample to be loaded.
    pub is_waiting: bool,
    life: Life,
    age_seconds: f32,
    block_seconds: f32,
    articulation: Articulation,
    reader: Reader,
    volume: Envelope,
    modulation: Envelope,
    mod_lfo: Oscillator,
    vibrato: Oscillator,
    /// How far portamento still is from the note's key.
    glide_cents: f32,
    /// Frames of the sample for each of the output, at the sample's own pitch.
    plain_step: f32,
    /// The pitch of the last block, and the reader's step for it.
    cents: f32,
    step: i64,
    /// For this much longer, these two are on their way to the articulation's.
    smoothing_seconds: f32,
    smooth_levels: [f32; BUSES],
    smooth_cutoff: f32,
    /// As the last block ended.
    levels: [f32; BUSES],
    filter: Option<Filter>,
    pub filter_state: FilterState,
}

#[derive(Clone, Copy)]
struct Filter {
    cutoff: f32,
    damping: f32,
    coefficients: [f32; 3],
}

impl Filter {
    #[inline]
    fn new(cutoff: f32, damping: f32, sample_rate: f32) -> Self {
        let angle = std::f32::consts::PI * (hertz(cutoff) / sample_rate).min(0.45);
        // The tangent, as a ratio of two polynomials.
        let square = angle * angle;
        let tangent = angle * (945.0 + square * (square - 105.0)) / (945.0 + square * (15.0 * square - 420.0));
        let first = 1.0 / (1.0 + tangent * (tangent + damping));
        Self { cutoff, damping, coefficients: [first, tangent * first, tangent * tangent * first] }
    }
}

impl Voice {
    pub fn new(
        note: Note,
        origin: Origin,
        glide_cents: f32,
        device: &Device,
        sounds: &Sounds,
        sample_rate: f32,
    ) -> Self {
        let bank = &sounds.banks[origin.sample.bank];
        let values = articulation::generators(note, origin, device, bank);
        let articulation = Articulation::new(&values, note, origin, device, bank);
        let sample = &bank.samples()[origin.sample.sample];
        Self {
            note,
            origin,
            is_waiting: true,
            life: Life::Held,
            age_seconds: 0.0,
            block_seconds: BLOCK as f32 / sample_rate,
            reader: Reader::new(&values, sample),
            volume: Envelope::default(),
            modulation: Envelope::default(),
            mod_lfo: Oscillator::default(),
            vibrato: Oscillator::default(),
            glide_cents,
            plain_step: sample.rate as f32 / sample_rate,
            cents: f32::NAN,
            step: 0,
            smoothing_seconds: 0.0,
            smooth_levels: articulation.levels,
            smooth_cutoff: articulation.cutoff,
            levels: [0.0; BUSES],
            filter: None,
            filter_state: [0.0; 2],
            articulation,
        }
    }

    pub fn sample(&self) -> SampleId {
        self.origin.sample
    }

    pub fn has_ended(&self) -> bool {
        self.life == Life::Ended
    }

    pub fn adopt_settings(&mut self, device: &Device, sounds: &Sounds) {
        let bank = &sounds.banks[self.origin.sample.bank];
        let values = articulation::generators(self.note, self.origin, device, bank);
        self.articulation = Articulation::new(&values, self.note, self.origin, device, bank);
        // A note that has yet to sound begins with them.
        self.smoothing_seconds = if self.age_seconds == 0.0 { f32::MIN_POSITIVE } else { 10.0 * SMOOTHING_SECONDS };
    }

    pub fn slide_to(&mut self, key: u8, glides: bool, device: &Device, sounds: &Sounds) {
        let interval = key as i8 - self.note.key as i8;
        self.glide_cents = if glides { self.glide_cents - f32::from(interval) * 100.0 } else { 0.0 };
        self.note.key = key;
        self.note.sounded_key = self.note.sounded_key.saturating_add_signed(interval).min(127);
        self.adopt_settings(device, sounds);
    }

    pub fn release(&mut self) {
        if self.life == Life::Held {
            self.life = Life::Lifted;
        }
    }

    /// Ends it within a few milliseconds, which is too slow to click.
    pub fn damp(&mut self) {
        match self.life {
            Life::Ended | Life::Damped => {}
            _ if self.age_seconds == 0.0 => self.life = Life::Ended,
            _ => {
                self.life = Life::Damped;
                self.volume.release_volume();
            }
        }
    }

    pub fn yield_to(&mut self, note: Note, class: u16) {
        if self.origin.class == class && self.note.part == note.part && self.note.id != note.id {
            self.damp();
        }
    }

    /// How much it would be missed; `None` if it is already making way.
    pub fn claim(&self) -> Option<f32> {
        let level = self.smooth_levels[0] + self.smooth_levels[1];
        match self.life {
            Life::Damped | Life::Ended => None,
            Life::Released => Some(level * self.volume.peak_ahead() * 0.25),
            Life::Held | Life::Lifted => Some(level * self.volume.peak_ahead()),
        }
    }

    /// Takes a lane, unless it is silent for this block.
    #[inline]
    pub fn render(&mut self, library: &Library, lanes: &mut Lanes) {
        let is_sounding = !self.is_waiting && self.life != Life::Ended;
        let Some(wave) = library.wave(self.origin.sample).filter(|_| is_sounding) else { return };
        let frames = if self.origin.bits == Bits::Upper { &wave.frames } else { &wave.remainders };
        let was_sounding = self.levels != [0.0; BUSES];
        let Some(controls) = self.advance() else { return };
        if controls.cents != self.cents {
            self.cents = controls.cents;
            self.step = reader::step(self.plain_step * ratio(controls.cents));
        }
        let step = self.step;
        let is_over = self.reader.is_past_end(frames.all(), wave.is_whole) || self.has_died_away();
        // If the rest of the sample is late, the voice fades out on what it has and waits.
        let is_starved = !wave.is_whole && self.reader.reaches_past(frames.all(), step);
        let levels =
            if is_over || is_starved { [0.0; BUSES] } else { self.smooth_levels.map(|level| level * controls.gain) };
        if is_over {
            self.life = Life::Ended;
        }
        if (is_over || is_starved) && !was_sounding {
            return;
        }
        let filter = match self.filter {
            Some(filter) if (filter.cutoff, filter.damping) == (controls.cutoff, self.articulation.damping) => filter,
            _ => Filter::new(controls.cutoff, self.articulation.damping, BLOCK as f32 / self.block_seconds),
        };
        let (taps, lane) = lanes.add(&Lane {
            fraction: self.reader.fraction(),
            step: step as u32,
            filter: [self.filter.replace(filter).unwrap_or(filter).coefficients, filter.coefficients],
            filter_state: self.filter_state,
            levels: [std::mem::replace(&mut self.levels, levels), levels],
        });
        self.reader.read(frames, wave.is_whole, step, taps, lane);
    }

    fn has_died_away(&self) -> bool {
        let is_released = matches!(self.life, Life::Released | Life::Damped);
        // A held note may yet be turned up.
        let level =
            if is_released { self.smooth_levels.into_iter().fold(0.0, f32::max) } else { articulation::FULL_LEVEL };
        self.volume.is_over() || level * self.volume.peak_ahead() < INAUDIBLE
    }

    /// Moves on by a block. `None` during the volume envelope's delay.
    #[inline]
    fn advance(&mut self) -> Option<Controls> {
        let seconds = self.block_seconds;
        let settings = &self.articulation;
        if self.life == Life::Lifted && self.age_seconds >= SHORTEST_SECONDS {
            self.life = Life::Released;
            self.volume.release_volume();
            self.modulation.release_modulation(&settings.modulation);
            self.reader.release();
        }
        self.age_seconds += seconds;
        let volume = self.volume.advance_volume(&settings.volume, seconds, self.life == Life::Damped);
        let envelope = self.modulation.advance_modulation(&settings.modulation, seconds);
        let mod_lfo = self.mod_lfo.advance(&settings.mod_lfo, self.age_seconds, seconds);
        let vibrato = self.vibrato.advance(&settings.vibrato, self.age_seconds, seconds);
        if self.glide_cents != 0.0 {
            let glide = settings.glide_cents_per_second * seconds;
            self.glide_cents -= self.glide_cents.max(-glide).min(glide);
        }
        if self.smoothing_seconds > 0.0 {
            self.smoothing_seconds -= seconds;
            let share = if self.smoothing_seconds > 0.0 { (seconds / SMOOTHING_SECONDS).min(1.0) } else { 1.0 };
            for (smooth, level) in self.smooth_levels.iter_mut().zip(settings.levels) {
                *smooth += (level - *smooth) * share;
            }
            self.smooth_cutoff += (settings.cutoff - self.smooth_cutoff) * share;
        }

        let moved = |depths: [f32; 3]| depths[0] * mod_lfo + depths[1] * vibrato + depths[2] * envelope;
        let tremolo = moved(settings.to_volume);
        (!self.volume.is_delayed()).then(|| Controls {
            cents: settings.cents + self.glide_cents + moved(settings.to_pitch),
            cutoff: (self.smooth_cutoff + moved(settings.to_cutoff)).clamp(LOWEST_CUTOFF, OPEN_FILTER),
            gain: if tremolo == 0.0 { volume } else { volume * gain(-tremolo) },
        })
    }
}

/// As a block ends.
struct Controls {
    cents: f32,
    cutoff: f32,
    gain: f32,
}
