//! Looped waves made of harmonics, one for each octave so that none aliases.

use super::sf2::Sample;
use crate::midi::names::hertz;
use std::f32::consts::TAU;
use std::ops::RangeInclusive;

pub const OCTAVES: u8 = 9;
const LOOP: usize = 1024;
const HIGHEST_HERTZ: f32 = 15_000.0;
const MOST_HARMONICS: usize = 64;
/// Every wave has this power, so that a tone's level alone decides how loud it is.
const RMS: f32 = 0.24;
const A4: u8 = 69;

/// The lowest octave reaches down to key 0 and the highest up to 127.
pub fn keys(octave: u8) -> RangeInclusive<u8> {
    (if octave == 0 { 0 } else { 12 + octave * 12 })..=if octave + 1 == OCTAVES { 127 } else { 23 + octave * 12 }
}

/// The same hiss on every run.
pub fn noise(seed: u32) -> impl FnMut() -> f32 {
    let mut state = seed.wrapping_mul(0x9E37_79B9) | 1;
    move || {
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        state as i32 as f32 / i32::MAX as f32
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wave {
    Sine,
    Round,
    Saw,
    Square,
    Hammered,
    Plucked,
    Twang,
    Bar,
    Bell,
    Drawbars,
    Pipes,
    Bowed,
    Vowel,
    Brass,
    Reed,
    Hollow,
    Flute,
    Noise,
}

impl Wave {
    /// How strong harmonic `number` is when it falls on `frequency`.
    fn strength(self, number: usize, frequency: f32) -> f32 {
        let n = number as f32;
        let odd = if number % 2 == 1 { 1.0 } else { 0.0 };
        let formant = |centre: f32, octaves: f32| (-((frequency / centre).log2() / octaves).powi(2)).exp();
        let low_pass = |corner: f32| 1.0 / (1.0 + (frequency / corner).powi(2));
        // A string struck at a fraction of its length lacks the harmonics with a node there.
        let struck_at = |fraction: f32| (n * fraction * TAU / 2.0).sin().abs();
        let listed = |levels: &[f32]| levels.get(number - 1).copied().unwrap_or(0.0);
        match self {
            Self::Sine | Self::Noise => listed(&[1.0]),
            Self::Round => n.powf(-1.9),
            Self::Saw => low_pass(7000.0) / n,
            Self::Square => odd * low_pass(7000.0) / n,
            Self::Hammered => struck_at(0.125) * low_pass(2500.0) / n.powf(1.5),
            Self::Plucked => struck_at(0.2) * (1.0 + formant(220.0, 0.6)) / n.powf(1.35),
            Self::Twang => struck_at(0.07) * (0.5 + formant(2800.0, 0.8)) / n.powf(1.1),
            Self::Bar => listed(&[0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.35]),
            Self::Bell => listed(&[0.0, 0.7, 1.0, 0.0, 0.6, 0.0, 0.45, 0.0, 0.0, 0.0, 0.25]),
            Self::Drawbars => listed(&[1.0, 0.8, 0.7, 0.45, 0.0, 0.3, 0.0, 0.3]),
            Self::Pipes => (if number.is_power_of_two() { 1.0 } else { 0.25 }) / n.powf(0.6) * low_pass(4000.0),
            Self::Bowed => (0.6 + formant(450.0, 0.5) + 1.6 * formant(2600.0, 0.5)) * low_pass(4500.0) / n,
            Self::Vowel => {
                listed(&[0.6])
                    + (formant(750.0, 0.4) + 0.7 * formant(1150.0, 0.25) + 0.3 * formant(2800.0, 0.2)) / n.sqrt()
            }
            Self::Brass => (0.5 + formant(1200.0, 1.0)) * low_pass(3000.0) / n.powf(0.6),
            Self::Reed => {
                (0.3 + 0.3 * odd + formant(1000.0, 0.4) + formant(2900.0, 0.3)) * low_pass(3500.0) / n.powf(0.9)
            }
            Self::Hollow => (odd + 0.03) * low_pass(2200.0) / n.powf(0.9),
            Self::Flute => listed(&[1.0, 0.22, 0.1, 0.025, 0.01]),
        }
    }

    pub fn sample(self, octave: u8) -> Sample {
        let top = hertz(*keys(octave).end()) as f32;
        let middle = hertz(18 + octave * 12) as f32;
        if self == Self::Noise {
            return Self::hiss(octave);
        }
        let harmonics = ((HIGHEST_HERTZ / top) as usize).clamp(1, MOST_HARMONICS);
        // Many points for the top harmonic, so that interpolating adds no others.
        let period = (harmonics * 16).next_power_of_two().clamp(32, LOOP);
        let sine: Vec<f32> = (0..period).map(|index| (TAU * index as f32 / period as f32).sin()).collect();
        let strengths: Vec<f32> = (1..=harmonics).map(|number| self.strength(number, middle * number as f32)).collect();
        let scale = RMS / (strengths.iter().map(|strength| strength * strength).sum::<f32>() / 2.0).sqrt().max(1e-6);
        // Flipping some harmonics spreads the peak, and the loop still starts at zero.
        let sign = |number: usize| if (number * number / 5).is_multiple_of(2) { 1.0 } else { -1.0 };
        let point = |index: usize| {
            (1..)
                .zip(&strengths)
                .map(|(number, strength)| sign(number) * strength * sine[index * number % period])
                .sum::<f32>()
        };
        let cycle: Vec<f32> = (0..period).map(|index| point(index) * scale).collect();
        Sample { wave: cycle.repeat(LOOP / period), rate: 440 * period as u32, root_key: A4 }
    }

    fn hiss(octave: u8) -> Sample {
        let mut next = noise(octave.into());
        let wave = (0..LOOP * 16).map(|_| next() * RMS * 3_f32.sqrt()).collect();
        Sample { wave, rate: 8000 + 3000 * u32::from(octave), root_key: 18 + octave * 12 }
    }
}
