//! A drum kit for keys 27 to 87, from decaying sines and filtered noise.

use super::sf2::{self, Sample};
use super::waves::noise;
use crate::synth::bank::generator::{self, Generator};
use std::f32::consts::{PI, TAU};

const RATE: f32 = 44_100.0;
/// The natural logarithm of a fall by 60 dB.
const FALL: f32 = 6.9;

/// Times are the seconds that it takes to fall by 60 dB.
#[derive(Clone, Copy, Default)]
struct Drum {
    hertz: f32,
    /// The ratios of its partials; none for a sound of noise alone.
    partials: &'static [f32],
    ring: f32,
    /// How far above its pitch it starts, as a tightly struck skin does.
    bend: f32,
    noise_hertz: f32,
    noise_ring: f32,
    noise_level: f32,
    /// Quick strokes before the last, as in a clap or a scrape.
    strokes: u8,
}

fn skin(hertz: f32, ring: f32, bend: f32) -> Drum {
    Drum { hertz, partials: &[1.0, 1.59], ring, bend, ..Drum::default() }.hiss(2500.0, 0.03, 0.25)
}

fn wood(hertz: f32, ring: f32) -> Drum {
    Drum { hertz, partials: &[1.0, 2.57], ring, ..Drum::default() }.hiss(hertz * 2.0, 0.015, 0.5)
}

fn metal(hertz: f32, ring: f32) -> Drum {
    Drum { hertz, partials: &[1.0, 1.48, 2.13, 2.76, 3.61], ring, ..Drum::default() }
}

fn shaker(hertz: f32, ring: f32) -> Drum {
    Drum::default().hiss(hertz, ring, 1.0)
}

fn cymbal(hertz: f32, ring: f32) -> Drum {
    metal(hertz * 0.47, ring * 0.6).hiss(hertz, ring, 6.0)
}

fn whistle(hertz: f32, ring: f32, bend: f32) -> Drum {
    Drum { hertz, partials: &[1.0], ring, bend, ..Drum::default() }
}

/// The drum, its level in decibels, its place from -50 to 50, and the group in which it cuts the
/// others off.
fn drum(key: u8) -> (Drum, f32, i16, i16) {
    let step = |first: u8| f32::from(key - first);
    match key {
        35 | 36 => (skin(48.0 + 7.0 * step(35), 0.42, 2.2), 0.0, 0, 0),
        38 | 40 => (skin(175.0 + 12.0 * step(38), 0.2, 0.4).hiss(3600.0, 0.3, 2.2), -1.0, 0, 0),
        37 | 31 => (wood(if key == 37 { 520.0 } else { 1500.0 }, 0.06), -5.0, 0, 0),
        39 | 28 => (Drum { strokes: 2, ..shaker(1300.0, 0.22) }, -3.0, -8, 0),
        41 | 43 | 45 | 47 | 48 | 50 => {
            (skin(78.0 * (step(41) / 7.5).exp2(), 0.65, 0.5), -3.0, (key as i16 - 46) * 6, 0)
        }
        42 | 44 => (cymbal(8500.0 - 700.0 * step(42), 0.1), -9.0, 18, 1),
        46 => (cymbal(8000.0, 0.8), -10.0, 18, 1),
        49 | 57 => (cymbal(5600.0 - 60.0 * step(49), 2.4), -7.0, if key == 49 { 22 } else { -22 }, 0),
        52 | 55 => (cymbal(3600.0 + 1100.0 * step(52), 1.2), -8.0, -15, 0),
        51 | 59 => (metal(2900.0 + 30.0 * step(51), 1.6).hiss(7500.0, 1.8, 2.5), -13.0, -20, 0),
        53 | 34 => (metal(if key == 53 { 1180.0 } else { 1760.0 }, 1.1), -11.0, -20, 0),
        54 | 83 => (Drum { strokes: key / 27, ..cymbal(7000.0, 0.3) }, -10.0, 12, 0),
        56 => (metal(560.0, 0.3), -8.0, 10, 0),
        58 => (Drum { strokes: 14, ..shaker(2600.0, 0.6) }, -11.0, -20, 0),
        60 | 61 => (skin(420.0 - 110.0 * step(60), 0.18, 0.15), -5.0, 20, 0),
        62..=64 => (skin(330.0 - 62.0 * step(62), 0.12 + 0.13 * step(62), 0.1), -5.0, -18, 0),
        65 | 66 => (skin(390.0 - 110.0 * step(65), 0.4, 0.05).hiss(4000.0, 0.15, 0.6), -6.0, 15, 0),
        67 | 68 => (metal(920.0 - 240.0 * step(67), 0.4), -10.0, -25, 0),
        69 | 70 | 82 => (shaker(if key == 70 { 6000.0 } else { 8500.0 }, 0.11), -12.0, -22, 0),
        71 | 72 => (whistle(2500.0 - 300.0 * step(71), 0.3 + 0.7 * step(71), 0.0), -15.0, 22, 2),
        73 | 74 => (Drum { strokes: 4 + 14 * (key - 73), ..shaker(3000.0, 0.06) }, -11.0, 18, 3),
        29 | 30 => (Drum { strokes: 5, ..shaker(900.0 + 600.0 * step(29), 0.08) }, -8.0, -8, 7),
        75 | 85 | 32 | 33 => (wood(if key == 75 { 2400.0 } else { 1700.0 }, 0.07), -8.0, 10, 0),
        76 | 77 => (wood(1050.0 - 260.0 * step(76), 0.1), -6.0, 22, 0),
        78 | 79 => (whistle(700.0 - 330.0 * step(78), 0.35, -0.4), -9.0, -15, 4),
        80 | 81 | 84 => (metal(3900.0, if key == 80 { 0.15 } else { 1.6 }), -14.0, -25, 5),
        86 | 87 => (skin(68.0, 0.25 + 0.7 * step(86), 0.3), -2.0, -10, 6),
        _ => (whistle(300.0, 0.12, 9.0), -7.0, 0, 0),
    }
}

pub fn kit() -> impl Iterator<Item = (u8, Sample, Vec<(Generator, i16)>)> {
    (27..=87).map(|key| {
        let (drum, decibels, pan, group) = drum(key);
        // A drum rings on whenever its Note Off comes.
        let release = (generator::RELEASE, sf2::time(30.0));
        let generators =
            vec![sf2::attenuation(decibels), (generator::PAN, pan * 10), (generator::EXCLUSIVE_CLASS, group), release];
        (key, Sample { wave: drum.strike(key), rate: RATE as u32, root_key: key }, generators)
    })
}

impl Drum {
    fn hiss(self, noise_hertz: f32, noise_ring: f32, noise_level: f32) -> Self {
        Self { noise_hertz, noise_ring, noise_level, ..self }
    }

    fn strike(self, seed: u8) -> Vec<f32> {
        const STROKE: usize = 520;
        let decay = |seconds: f32| (-FALL / (seconds.max(0.001) * RATE)).exp();
        let last_stroke = usize::from(self.strokes) * STROKE;
        let mut wave = vec![0.0; last_stroke + (self.ring.max(self.noise_ring) * RATE) as usize];
        for (number, ratio) in (1_u8..).zip(self.partials) {
            let mut phase = 0.0_f32;
            let mut level = 1.0 / f32::from(number);
            let mut bend = self.bend;
            let fade = decay(self.ring / ratio);
            let settle = decay(0.12);
            for sample in wave.iter_mut().take((self.ring / ratio * RATE) as usize) {
                *sample += phase.sin() * level;
                phase = (phase + TAU * self.hertz * ratio * (1.0 + bend) / RATE) % TAU;
                level *= fade;
                bend = if bend.abs() > 1e-4 { bend * settle } else { 0.0 };
            }
        }
        // A state-variable band-pass filter, in the form that is stable at any frequency.
        let tuning = (PI * self.noise_hertz / RATE).tan();
        let damping = 0.9;
        let mut next_noise = noise(seed.into());
        let mut band_state = 0.0;
        let mut low_state = 0.0;
        let mut level = 0.0;
        let stroke_fade = decay(0.04);
        let last_fade = decay(self.noise_ring);
        for (index, sample) in wave.iter_mut().enumerate().take(last_stroke + (self.noise_ring * RATE) as usize) {
            let band = (band_state + tuning * (next_noise() - low_state)) / (1.0 + tuning * (tuning + damping));
            band_state = 2.0 * band - band_state;
            low_state += 2.0 * tuning * band;
            let fade = if index < last_stroke { stroke_fade } else { last_fade };
            level = if index <= last_stroke && index.is_multiple_of(STROKE) { self.noise_level } else { level * fade };
            *sample += band * level;
        }
        let peak = wave.iter().fold(f32::MIN_POSITIVE, |peak, sample| peak.max(sample.abs()));
        wave.iter().map(|sample| sample * 0.98 / peak).collect()
    }
}
