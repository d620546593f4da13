//! Chorus and flanger: for each side, a delay that keeps changing its length.

use super::{ChorusSettings, Mono};
use crate::synth::{BLOCK, Block, SILENCE};

/// Delay and depth together.
const LONGEST_MS: f32 = 64.0;
const GAIN: f32 = 0.7;
/// In frames a block. A delay that jumped to a new setting would click.
const FASTEST_CHANGE: f32 = 16.0;
/// Keeps the feedback from decaying to numbers that are slow to work with.
const TRICKLE: f32 = 1e-20;
/// Frames that are worked side by side, where the delay allows it.
const RUN: usize = 16;

struct Side {
    /// Its past, then room for blocks to come. When that is used up, the latest moves to the front.
    tape: Box<[f32]>,
    /// In frames, as the last block ended.
    delay: Option<f32>,
}

pub struct Chorus {
    frames_per_ms: f32,
    sides: [Side; 2],
    /// The frames that a tape must remember, and where its next goes.
    past: usize,
    next: usize,
}

impl Side {
    #[inline(always)]
    fn process(&mut self, next: usize, input: &Mono, feedback: f32, wanted_delay: f32, wet: &mut Mono) {
        let delay = self.delay.unwrap_or(wanted_delay);
        let step = (wanted_delay - delay).clamp(-FASTEST_CHANGE, FASTEST_CHANGE) / BLOCK as f32;
        for (run, (input, wet)) in input.as_chunks::<RUN>().0.iter().zip(wet.as_chunks_mut::<RUN>().0).enumerate() {
            let next = next + run * RUN;
            let first = delay + step * (run * RUN) as f32;
            let whole = first as usize;
            if whole >= RUN && whole == (first + step * RUN as f32) as usize {
                self.run(next, input, feedback, first, step, wet);
                continue;
            }
            for (frame, (input, wet)) in input.iter().zip(wet).enumerate() {
                self.run(
                    next + frame,
                    &[*input],
                    feedback,
                    first + step * frame as f32,
                    step,
                    std::array::from_mut(wet),
                );
            }
        }
        self.delay = Some(delay + step * BLOCK as f32);
    }

    /// The whole frames of the delay must stay the same, and be at least `FRAMES`.
    #[inline(always)]
    fn run<const FRAMES: usize>(
        &mut self,
        next: usize,
        input: &[f32; FRAMES],
        feedback: f32,
        delay: f32,
        step: f32,
        wet: &mut [f32; FRAMES],
    ) {
        let whole = delay as u32;
        let fraction = delay - whole as f32;
        let (past, present) = self.tape.split_at_mut(next);
        let past = &past[next - whole as usize - 1..][..FRAMES + 1];
        let present = &mut present[..FRAMES];
        let mut fed = [0.0; FRAMES];
        for frame in 0..FRAMES {
            wet[frame] = past[frame + 1] + (past[frame] - past[frame + 1]) * (fraction + step * frame as f32);
            fed[frame] = input[frame] + wet[frame] * feedback;
        }
        present.copy_from_slice(&fed);
    }
}

impl Chorus {
    pub fn new(sample_rate: f32) -> Self {
        let frames_per_ms = sample_rate / 1000.0;
        let past = ((LONGEST_MS * frames_per_ms) as usize + 4).next_multiple_of(BLOCK);
        let side = |()| Side { tape: vec![0.0; 3 * past].into(), delay: None };
        Self { frames_per_ms, sides: [(); 2].map(side), past, next: past }
    }

    /// In blocks.
    pub fn longest_gap(&self) -> u32 {
        (self.past / BLOCK) as u32 + 1
    }

    pub fn clear(&mut self) {
        for side in &mut self.sides {
            side.tape.fill(0.0);
            side.delay = None;
        }
    }

    /// The sweep follows from the time alone, so that shares of a song rendered apart add up.
    fn delays_after(&self, settings: &ChorusSettings, blocks: u64) -> [f32; 2] {
        let seconds = (blocks * BLOCK as u64) as f64 / f64::from(1000.0 * self.frames_per_ms);
        let cycles = (seconds * f64::from(settings.hertz)).fract() as f32;
        let (left, right) = (cycles * std::f32::consts::TAU).sin_cos();
        [left, right].map(|sweep| {
            ((settings.delay_ms + settings.depth_ms * (1.0 + sweep) / 2.0).min(LONGEST_MS) * self.frames_per_ms)
                .max(2.0)
        })
    }

    #[inline(always)]
    pub fn process(&mut self, input: &Mono, settings: &ChorusSettings, blocks: u64) -> Block {
        if self.next == 3 * self.past {
            for side in &mut self.sides {
                side.tape.copy_within(2 * self.past.., 0);
            }
            self.next = self.past;
        }
        // Strong feedback would make its peaks far louder than the sound.
        let gain = GAIN * (1.0 - settings.feedback * settings.feedback).sqrt();
        let mut input = *input;
        for sample in &mut input {
            *sample = *sample * gain + TRICKLE;
        }
        let delays = self.delays_after(settings, blocks);
        let mut wet = SILENCE;
        for ((side, delay), wet) in self.sides.iter_mut().zip(delays).zip(&mut wet) {
            side.process(self.next, &input, settings.feedback, delay, wet);
        }
        self.next += BLOCK;
        wet
    }
}
