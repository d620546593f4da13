//! Messages in, audio out: a General MIDI device for each port of a song, mixed and limited.

pub mod bank;
mod builtin;
mod guard;
mod limiter;
pub mod responder;
mod unit;
mod voices;

pub use bank::{Bank, Sounds};
pub use builtin::soundfont as builtin_soundfont;
pub use limiter::Limiter;

use unit::Unit;
use voices::Voices;

/// Frames rendered at a time. A message takes effect at the nearest block: within 0.8 ms.
pub const BLOCK: usize = 64;
/// A song's ports beyond these share them.
pub const UNITS: usize = 16;
/// What rustysynth accepts.
pub const SAMPLE_RATES: std::ops::RangeInclusive<u32> = 16_000..=192_000;

/// Left and right.
pub type Block = [[f32; BLOCK]; 2];

/// The part of the synth that depends on its sounds. Making one allocates and takes a while, so it
/// is made on another thread and swapped in.
pub struct VoiceSet(Vec<Voices>);

impl VoiceSet {
    /// `ports` is how many the song uses. One more, the first, is the drum machine's, which no song can change.
    pub fn new(sounds: &Sounds, sample_rate: u32, ports: usize) -> Self {
        Self((0..=ports.clamp(1, UNITS)).map(|_| Voices::new(sounds, sample_rate)).collect())
    }
}

/// Only creating one allocates. It is silent until it has voices, but remembers what it is sent.
pub struct Synth {
    units: Vec<Unit>,
    voices: VoiceSet,
    limiter: Limiter,
}

impl Synth {
    pub fn new(sample_rate: u32) -> Self {
        let units = (0..=UNITS).map(|_| Unit::new(sample_rate)).collect();
        Self { units, voices: VoiceSet(Vec::new()), limiter: Limiter::new(sample_rate) }
    }

    /// Returns the old voices, to be freed elsewhere.
    pub fn swap_voices(&mut self, voices: VoiceSet) -> VoiceSet {
        self.units.iter_mut().for_each(Unit::forget_voices);
        std::mem::replace(&mut self.voices, voices)
    }

    pub fn send(&mut self, unit: usize, bytes: &[u8]) {
        self.units[1 + unit % UNITS].send(bytes, self.voices.0.get_mut(1 + unit % UNITS));
    }

    pub fn send_from_machine(&mut self, bytes: &[u8]) {
        self.units[0].send(bytes, self.voices.0.first_mut());
    }

    /// No sample exceeds full scale. The limiter's look-ahead delays the sound by one block.
    pub fn render(&mut self, gain: f32) -> Block {
        let mix = self.mix();
        self.limiter.process(&mix, gain)
    }

    /// The next block, with no limit.
    pub fn mix(&mut self) -> Block {
        let mut mix = [[0.0; BLOCK]; 2];
        for (unit, voices) in self.units.iter_mut().zip(&mut self.voices.0) {
            unit.add_to(&mut mix, voices);
        }
        mix
    }

    /// Whether every note and its reverberation has died away.
    pub fn is_silent(&self) -> bool {
        self.voices.0.iter().all(Voices::is_silent)
    }
}
