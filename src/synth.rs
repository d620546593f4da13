//! Messages in, audio out: a General MIDI device for each port of a song, mixed and limited.
//!
//! A `Unit` turns messages into notes, by way of the `Device` that remembers its settings. `Voices`
//! sounds the notes with the regions of a [`Bank`], whose samples a [`Library`] loads.

pub mod bank;
mod builtin;
pub mod check;
mod device;
mod effects;
mod keyboard;
mod lanes;
mod library;
mod limiter;
mod pool;
pub mod responder;
mod sounds;
mod unit;
mod units;
mod voice;
mod voices;

pub use bank::Bank;
pub use builtin::soundfont as builtin_soundfont;
pub use library::Library;
pub use limiter::Limiter;
pub use sounds::Sounds;

use lanes::Lanes;
use unit::Unit;
use voices::Voices;

/// Frames rendered at a time. A message takes effect at the nearest block: within 0.8 ms.
pub const BLOCK: usize = 64;
/// A song's ports beyond these share them.
pub const UNITS: usize = 16;
pub const SAMPLE_RATES: std::ops::RangeInclusive<u32> = 16_000..=192_000;
/// In all ports together. A note takes one for each sample that it sounds.
pub const MOST_VOICES: usize = 4096;

/// Left and right.
pub type Block = [[f32; BLOCK]; 2];
pub const SILENCE: Block = [[0.0; BLOCK]; 2];

/// The part of the synth that depends on its sounds. Making one allocates, so it is made on another
/// thread and swapped in.
#[derive(Default)]
pub struct VoiceSet {
    units: Vec<Voices>,
    lanes: Box<Lanes>,
}

impl VoiceSet {
    /// `ports` is how many the song uses. One more, the first, is the drum machine's, which no song can change.
    pub fn new(library: &Library, sample_rate: u32, ports: usize) -> Self {
        let units = (0..=ports.clamp(1, UNITS)).map(|_| Voices::new(library.clone(), sample_rate)).collect();
        Self { units, lanes: Box::default() }
    }

    /// With no reverb or chorus.
    pub fn dry(mut self) -> Self {
        for voices in &mut self.units {
            voices.remove_effects();
        }
        self
    }
}

/// Only creating one allocates. It is silent until it has voices, but remembers what it is sent.
pub struct Synth {
    units: Vec<Unit>,
    voices: VoiceSet,
    limiter: Limiter,
    voice_limit: usize,
    /// The fading end of voices that have been swapped out.
    last_of_old: Option<Block>,
    blocks_mixed: u64,
}

impl Synth {
    pub fn new(sample_rate: u32) -> Self {
        Self {
            units: (0..=UNITS).map(|_| Unit::default()).collect(),
            voices: VoiceSet::default(),
            limiter: Limiter::new(sample_rate),
            voice_limit: MOST_VOICES,
            last_of_old: None,
            blocks_mixed: 0,
        }
    }

    /// Returns the old voices, to be freed elsewhere.
    pub fn swap_voices(&mut self, voices: VoiceSet) -> VoiceSet {
        if !self.is_silent() {
            let mut last = self.mix();
            fade(&mut last, 1.0, 0.0);
            self.last_of_old = Some(last);
        }
        std::mem::replace(&mut self.voices, voices)
    }

    pub fn send(&mut self, unit: usize, bytes: &[u8]) {
        self.units[1 + unit % UNITS].send(bytes, self.voices.units.get_mut(1 + unit % UNITS));
    }

    pub fn send_from_machine(&mut self, bytes: &[u8]) {
        self.units[0].send(bytes, self.voices.units.first_mut());
    }

    /// A note that begins while this is off cuts off and takes over others as usual, but has no sound.
    pub fn sound_new_notes(&mut self, sounds: bool) {
        for voices in &mut self.voices.units {
            voices.sounds_new_notes = sounds;
        }
    }

    /// Beyond it the quietest voices fade out.
    pub fn set_voice_limit(&mut self, limit: usize) {
        self.voice_limit = limit.min(MOST_VOICES);
    }

    pub fn voice_count(&self) -> usize {
        self.voices.units.iter().map(Voices::count).sum()
    }

    /// No sample exceeds full scale. The limiter's look-ahead delays the sound by one block.
    pub fn render(&mut self, gain: f32) -> Block {
        let mix = self.mix();
        self.limiter.process(&mix, gain)
    }

    /// The next block, with no limit.
    pub fn mix(&mut self) -> Block {
        let mut mix = self.last_of_old.take().unwrap_or(SILENCE);
        let total = self.voice_count();
        for (unit, voices) in self.units.iter_mut().zip(&mut self.voices.units) {
            // Each port gives up its share of the voices that are too many.
            let share =
                if total > self.voice_limit { voices.count() * self.voice_limit / total } else { self.voice_limit };
            voices.limit_to(share);
            voices.add_to(&mut mix, &mut unit.device, &mut self.voices.lanes, self.blocks_mixed);
        }
        self.blocks_mixed += 1;
        mix
    }

    /// Whether every note and its reverberation has died away.
    pub fn is_silent(&self) -> bool {
        self.last_of_old.is_none() && self.voices.units.iter().all(Voices::is_silent)
    }
}

/// The gain slides across the block, and reaches `to` on its last frame.
#[inline(always)]
pub fn fade(block: &mut Block, from: f32, to: f32) {
    for side in block {
        slide(side, from, to);
    }
}

#[inline(always)]
fn slide(side: &mut [f32; BLOCK], from: f32, to: f32) {
    let shares: [f32; BLOCK] = std::array::from_fn(|frame| (frame + 1) as f32 / BLOCK as f32);
    for (sample, share) in side.iter_mut().zip(shares) {
        *sample *= from + (to - from) * share;
    }
}

#[inline(always)]
fn add(sum: &mut Block, block: &Block) {
    for (sum, sample) in sum.as_flattened_mut().iter_mut().zip(block.as_flattened()) {
        *sum += sample;
    }
}

/// The highest sample of either side.
#[inline(always)]
pub fn peak(block: &Block) -> f32 {
    // The bits of floats that are not negative sort as they do, and whole numbers vectorise.
    f32::from_bits(block.as_flattened().iter().map(|sample| sample.abs().to_bits()).fold(0, u32::max))
}
