//! Reverberation: sixteen delays that all feed each other, after four that smear the input.
//!
//! Every delay is longer than a block, so a whole block is worked at once.

use super::delay_line::DelayLine;
use super::{Echo, Mono, ReverbSettings};
use crate::synth::{BLOCK, Block, SILENCE, fade};

const LINES: usize = 16;
/// In the largest hall. No two have a simple ratio.
const LINE_MS: [f32; LINES] =
    [23.1, 26.3, 29.9, 33.2, 37.1, 41.3, 44.9, 49.7, 53.9, 59.3, 63.1, 68.7, 73.3, 79.1, 84.7, 91.9];
const SMEAR_MS: [f32; 4] = [4.3, 6.1, 8.9, 12.7];
const SMEAR: f32 = 0.6;
const LONGEST_DELAY_MS: f32 = 127.0;
/// With all of a sound sent to the default hall, each side gets about half of its power back.
const INPUT_GAIN: f32 = 0.095;
const ECHO_GAIN: f32 = 0.7;
/// Below this nothing enters the room, which would pile up a sample's offset from zero.
const LOWEST_HERTZ: f32 = 20.0;
/// The frames that the damping filter sees.
const DAMPED: usize = BLOCK + 2;

#[derive(Clone, Copy, Default)]
struct Tuning {
    delay: usize,
    /// Of a frame, and of each of its neighbours.
    middle_gain: f32,
    outer_gain: f32,
}

pub struct Reverb {
    frames_per_ms: f32,
    /// What of the input is below `LOWEST_HERTZ`.
    offset: f32,
    before: DelayLine,
    smears: [DelayLine; 4],
    lines: [DelayLine; LINES],
    echoes: [DelayLine; 2],
    /// What `tunings` are for; `None` while it is empty.
    settings: Option<ReverbSettings>,
    tunings: [Tuning; LINES],
}

impl Reverb {
    pub fn new(sample_rate: f32) -> Self {
        let frames_per_ms = sample_rate / 1000.0;
        let line = |ms: f32| DelayLine::new((ms * frames_per_ms) as usize + DAMPED);
        Self {
            frames_per_ms,
            offset: 0.0,
            before: line(LONGEST_DELAY_MS),
            smears: SMEAR_MS.map(line),
            lines: LINE_MS.map(line),
            echoes: [1000.0 * Echo::LONGEST_SECONDS; 2].map(line),
            settings: None,
            tunings: Default::default(),
        }
    }

    fn frames(&self, ms: f32) -> usize {
        (ms * self.frames_per_ms) as usize
    }

    /// In blocks.
    pub fn longest_gap(&self, settings: &ReverbSettings) -> u32 {
        let ms = settings.delay_ms + settings.echo.map_or(LINE_MS[LINES - 1], |echo| 1000.0 * echo.seconds);
        (self.frames(ms) / BLOCK) as u32 + 4
    }

    pub fn clear(&mut self) {
        for line in self.smears.iter_mut().chain(&mut self.lines).chain(&mut self.echoes) {
            line.clear();
        }
        self.before.clear();
        self.offset = 0.0;
        self.settings = None;
    }

    fn tune(&mut self, settings: ReverbSettings) {
        self.tunings = LINE_MS.map(|ms| {
            let length = ms * settings.size;
            // The mixing multiplies by the root of the number of lines.
            let gain = 0.001_f32.powf(length / 1000.0 / settings.seconds) / (LINES as f32).sqrt();
            let outer = (0.3 * settings.damping * ms / LINE_MS[LINES - 1] + 0.05 * settings.damping).min(0.25);
            Tuning { delay: self.frames(length), middle_gain: gain * (1.0 - 2.0 * outer), outer_gain: gain * outer }
        });
        self.settings = Some(settings);
    }

    #[inline(always)]
    pub fn process(&mut self, input: &Mono, wanted: &ReverbSettings) -> Block {
        let lengths =
            |settings: &ReverbSettings| (settings.size, settings.delay_ms, settings.echo.map(|echo| echo.seconds));
        // Other lengths would click, so the old room fades out first.
        let leaving = self.settings.filter(|old| lengths(old) != lengths(wanted));
        if leaving.is_none() && self.settings != Some(*wanted) {
            self.tune(*wanted);
        }
        let settings = leaving.unwrap_or(*wanted);
        let centred = self.without_offset(*input);
        self.before.write(&centred);
        let delayed: &[f32; DAMPED] = self.before.read(self.frames(settings.delay_ms) + DAMPED);
        let input = low_pass(delayed, 1.0 - settings.darkness * 2.0 / 3.0, settings.darkness / 3.0);
        let mut wet = match settings.echo {
            Some(echo) => self.echo(&input, echo),
            None => self.room(input, settings.size),
        };
        if leaving.is_some() {
            fade(&mut wet, 1.0, 0.0);
            self.clear();
        }
        wet
    }

    #[inline(always)]
    fn without_offset(&mut self, mut input: Mono) -> Mono {
        const NEGLIGIBLE: f32 = 1e-12;
        let share = std::f32::consts::TAU * LOWEST_HERTZ / (1000.0 * self.frames_per_ms);
        for sample in &mut input {
            *sample -= self.offset;
            self.offset += *sample * share;
        }
        // Denormal numbers are slow.
        if self.offset.abs() < NEGLIGIBLE {
            self.offset = 0.0;
        }
        input
    }

    #[inline(always)]
    fn room(&mut self, mut input: Mono, size: f32) -> Block {
        for (smear, ms) in self.smears.iter_mut().zip(SMEAR_MS) {
            let mut stored: Mono = *smear.read((ms * self.frames_per_ms) as usize);
            for (sample, stored) in input.iter_mut().zip(&mut stored) {
                let fed = *sample + SMEAR * *stored;
                *sample = *stored - SMEAR * fed;
                *stored = fed;
            }
            smear.write(&stored);
        }
        let mut rows = [[0.0; BLOCK]; LINES];
        for ((row, line), tuning) in rows.iter_mut().zip(&self.lines).zip(&self.tunings) {
            *row = low_pass(line.read(tuning.delay), tuning.middle_gain, tuning.outer_gain);
        }
        mix_all_with_all(&mut rows);
        let wet = [rows[3], rows[12]];
        // A small room's sound comes round more often.
        let gain = INPUT_GAIN * (LINES as f32).sqrt() * size.sqrt();
        for (index, (row, line)) in rows.iter_mut().zip(&mut self.lines).enumerate() {
            let gain = if index % 3 == 1 { -gain } else { gain };
            for (sample, input) in row.iter_mut().zip(&input) {
                *sample += input * gain;
            }
            line.write(row);
        }
        wet
    }

    #[inline(always)]
    fn echo(&mut self, input: &Mono, echo: Echo) -> Block {
        let delay = self.frames(1000.0 * echo.seconds);
        let [first, second]: [Mono; 2] = [*self.echoes[0].read(delay), *self.echoes[1].read(delay)];
        let returning = if echo.alternates { &second } else { &first };
        let mut fed = SILENCE[0];
        for ((fed, input), returning) in fed.iter_mut().zip(input).zip(returning) {
            *fed = input * ECHO_GAIN + returning * echo.feedback;
        }
        self.echoes[0].write(&fed);
        self.echoes[1].write(&first);
        if echo.alternates { [first, second] } else { [first, first] }
    }
}

#[inline(always)]
fn low_pass(frames: &[f32; DAMPED], middle_gain: f32, outer_gain: f32) -> Mono {
    let mut block = [0.0; BLOCK];
    for frame in 0..BLOCK {
        block[frame] = frames[frame + 1] * middle_gain + (frames[frame] + frames[frame + 2]) * outer_gain;
    }
    block
}

/// A Hadamard transform, which neither adds power nor loses any.
#[inline(always)]
fn mix_all_with_all(rows: &mut [Mono; LINES]) {
    for distance in [1, 2, 4, 8] {
        for group in rows.chunks_exact_mut(2 * distance) {
            let (firsts, seconds) = group.split_at_mut(distance);
            for (first, second) in firsts.as_flattened_mut().iter_mut().zip(seconds.as_flattened_mut()) {
                (*first, *second) = (*first + *second, *first - *second);
            }
        }
    }
}
