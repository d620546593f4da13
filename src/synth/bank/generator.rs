//! The parameters of a voice, numbered as in SoundFont 2.04, section 8.1.
//!
//! Times are in timecents (1200 × log2 of seconds), frequencies in cents above 8.176 Hz, levels in
//! centibels, and pan, sends and the modulation envelope's sustain in tenths of a percent.

use std::ops::{Index, IndexMut};

const COUNT: usize = 59;
/// As a time it means none.
pub const INSTANT: f32 = -12_000.0;
pub const OPEN_FILTER: f32 = 13_500.0;
/// The E-mu chips took only this much of [`ATTENUATION`], and every SoundFont is balanced for that.
pub const ATTENUATION_TAKEN: f32 = 0.4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Generator(u8);

pub const START_OFFSET: Generator = Generator(0);
pub const END_OFFSET: Generator = Generator(1);
pub const LOOP_START_OFFSET: Generator = Generator(2);
pub const LOOP_END_OFFSET: Generator = Generator(3);
pub const START_COARSE_OFFSET: Generator = Generator(4);
pub const MOD_LFO_TO_PITCH: Generator = Generator(5);
pub const VIBRATO_TO_PITCH: Generator = Generator(6);
pub const MOD_ENVELOPE_TO_PITCH: Generator = Generator(7);
pub const CUTOFF: Generator = Generator(8);
pub const RESONANCE: Generator = Generator(9);
pub const MOD_LFO_TO_CUTOFF: Generator = Generator(10);
pub const MOD_ENVELOPE_TO_CUTOFF: Generator = Generator(11);
pub const END_COARSE_OFFSET: Generator = Generator(12);
pub const MOD_LFO_TO_VOLUME: Generator = Generator(13);
pub const CHORUS: Generator = Generator(15);
pub const REVERB: Generator = Generator(16);
pub const PAN: Generator = Generator(17);
pub const MOD_LFO_DELAY: Generator = Generator(21);
pub const MOD_LFO_RATE: Generator = Generator(22);
pub const VIBRATO_DELAY: Generator = Generator(23);
pub const VIBRATO_RATE: Generator = Generator(24);
pub const MOD_DELAY: Generator = Generator(25);
pub const MOD_ATTACK: Generator = Generator(26);
pub const MOD_HOLD: Generator = Generator(27);
pub const MOD_DECAY: Generator = Generator(28);
pub const MOD_SUSTAIN: Generator = Generator(29);
pub const MOD_RELEASE: Generator = Generator(30);
pub const KEY_TO_MOD_HOLD: Generator = Generator(31);
pub const KEY_TO_MOD_DECAY: Generator = Generator(32);
pub const DELAY: Generator = Generator(33);
pub const ATTACK: Generator = Generator(34);
pub const HOLD: Generator = Generator(35);
pub const DECAY: Generator = Generator(36);
pub const SUSTAIN: Generator = Generator(37);
pub const RELEASE: Generator = Generator(38);
pub const KEY_TO_HOLD: Generator = Generator(39);
pub const KEY_TO_DECAY: Generator = Generator(40);
pub const INSTRUMENT: Generator = Generator(41);
pub const KEYS: Generator = Generator(43);
pub const VELOCITIES: Generator = Generator(44);
pub const LOOP_START_COARSE_OFFSET: Generator = Generator(45);
pub const FIXED_KEY: Generator = Generator(46);
pub const FIXED_VELOCITY: Generator = Generator(47);
pub const ATTENUATION: Generator = Generator(48);
pub const LOOP_END_COARSE_OFFSET: Generator = Generator(50);
pub const COARSE_TUNE: Generator = Generator(51);
pub const FINE_TUNE: Generator = Generator(52);
pub const SAMPLE: Generator = Generator(53);
pub const LOOP_MODE: Generator = Generator(54);
pub const SCALE_TUNING: Generator = Generator(56);
pub const EXCLUSIVE_CLASS: Generator = Generator(57);
pub const ROOT_KEY: Generator = Generator(58);

impl Generator {
    pub fn numbered(number: u16) -> Option<Self> {
        (usize::from(number) < COUNT).then_some(Self(number as u8))
    }

    pub fn number(self) -> u16 {
        self.0.into()
    }

    /// Section 8.5 has a preset ignore these.
    pub fn is_only_for_instruments(self) -> bool {
        let offsets = [START_OFFSET, END_OFFSET, LOOP_START_OFFSET, LOOP_END_OFFSET];
        let coarse = [START_COARSE_OFFSET, END_COARSE_OFFSET, LOOP_START_COARSE_OFFSET, LOOP_END_COARSE_OFFSET];
        let others = [FIXED_KEY, FIXED_VELOCITY, LOOP_MODE, EXCLUSIVE_CLASS, ROOT_KEY];
        offsets.contains(&self) || coarse.contains(&self) || others.contains(&self)
    }
}

/// A value for each generator.
#[derive(Clone, Debug)]
pub struct Generators([f32; COUNT]);

impl Generators {
    pub const ZERO: Self = Self([0.0; COUNT]);

    /// Section 8.1.3.
    pub fn defaults() -> Self {
        let mut values = Self::ZERO;
        let modulation = [MOD_DELAY, MOD_ATTACK, MOD_HOLD, MOD_DECAY, MOD_RELEASE];
        let volume = [DELAY, ATTACK, HOLD, DECAY, RELEASE];
        for time in [MOD_LFO_DELAY, VIBRATO_DELAY].into_iter().chain(modulation).chain(volume) {
            values[time] = INSTANT;
        }
        for unset in [FIXED_KEY, FIXED_VELOCITY, ROOT_KEY] {
            values[unset] = -1.0;
        }
        values[CUTOFF] = OPEN_FILTER;
        values[SCALE_TUNING] = 100.0;
        values
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] + other.0[index]))
    }

    /// The key or velocity that a generator names, unless it is unset.
    pub fn data_byte(&self, generator: Generator) -> Option<u8> {
        (0.0..=127.0).contains(&self[generator]).then(|| self[generator] as u8)
    }
}

impl Index<Generator> for Generators {
    type Output = f32;

    fn index(&self, generator: Generator) -> &f32 {
        &self.0[usize::from(generator.0)]
    }
}

impl IndexMut<Generator> for Generators {
    fn index_mut(&mut self, generator: Generator) -> &mut f32 {
        &mut self.0[usize::from(generator.0)]
    }
}
