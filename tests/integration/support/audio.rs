//! Rendering songs, and measuring what comes out.

use midiloupe::engine::render::{Rendering, SAMPLE_RATE};
use midiloupe::song::Song;
use midiloupe::synth::Sounds;
use rustfft::FftPlanner;
use rustfft::num_complex::Complex;
use std::sync::Arc;

pub const RATE: f32 = SAMPLE_RATE as f32;

/// Both sides together.
pub fn render(song: Arc<Song>, sounds: impl Into<Sounds>) -> Vec<f32> {
    let blocks = Rendering::new(song, sounds.into()).blocks();
    blocks.flat_map(|[left, right]| left.into_iter().zip(right).map(|(left, right)| (left + right) / 2.0)).collect()
}

pub fn during(sound: &[f32], from: f32, to: f32) -> &[f32] {
    &sound[((from * RATE) as usize).min(sound.len())..((to * RATE) as usize).min(sound.len())]
}

pub fn decibels(sound: &[f32]) -> f32 {
    10.0 * (sound.iter().map(|sample| sample * sample).sum::<f32>() / sound.len().max(1) as f32 + 1e-12).log10()
}

/// Power, and the hertz between two of its entries.
pub fn spectrum(sound: &[f32], rate: f32) -> (Vec<f32>, f32) {
    let size = (sound.len() * 2).next_power_of_two();
    let window = |index: usize| (std::f32::consts::PI * index as f32 / sound.len() as f32).sin().powi(2);
    let mut points: Vec<_> = (0..size)
        .map(|index| Complex::new(sound.get(index).map_or(0.0, |sample| sample * window(index)), 0.0))
        .collect();
    FftPlanner::new().plan_fft_forward(size).process(&mut points);
    (points[..size / 2].iter().map(Complex::norm_sqr).collect(), rate / size as f32)
}

/// How many cents the sound is from `hertz`, by the centre of the power within a semitone of it,
/// and that power's share of the whole.
pub fn tuning(sound: &[f32], rate: f32, hertz: f32) -> (f32, f32) {
    let (power, step) = spectrum(sound, rate);
    let near = (hertz / 1.06 / step) as usize..(hertz * 1.06 / step) as usize + 2;
    let sum: f32 = power[near.clone()].iter().sum();
    let centre = near.map(|index| index as f32 * step * power[index]).sum::<f32>() / sum;
    (1200.0 * (centre / hertz).log2(), sum / power.iter().sum::<f32>())
}

pub fn brightness(sound: &[f32]) -> f32 {
    let (power, step) = spectrum(sound, RATE);
    power.iter().enumerate().map(|(index, power)| index as f32 * step * power).sum::<f32>() / power.iter().sum::<f32>()
}
