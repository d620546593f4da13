//! A delay that is written and read a block at a time.

use super::Mono;
use crate::synth::BLOCK;

/// A ring whose first two blocks stand again after its end, so that what is read is in one piece.
pub struct DelayLine {
    samples: Box<[f32]>,
    length: usize,
    next: usize,
}

impl DelayLine {
    pub fn new(longest: usize) -> Self {
        let length = longest.next_multiple_of(BLOCK) + 2 * BLOCK;
        Self { samples: vec![0.0; length + 2 * BLOCK].into(), length, next: 0 }
    }

    pub fn clear(&mut self) {
        self.samples.fill(0.0);
    }

    /// `FRAMES` of them, up to two blocks, from `delay` before the next that will be written.
    #[inline(always)]
    pub fn read<const FRAMES: usize>(&self, delay: usize) -> &[f32; FRAMES] {
        let back = delay.clamp(FRAMES, self.length);
        let start = if back <= self.next { self.next - back } else { self.next + self.length - back };
        self.samples[start..].first_chunk().unwrap_or(const { &[0.0; FRAMES] })
    }

    #[inline(always)]
    pub fn write(&mut self, block: &Mono) {
        self.samples[self.next..][..BLOCK].copy_from_slice(block);
        if self.next < 2 * BLOCK {
            self.samples[self.length + self.next..][..BLOCK].copy_from_slice(block);
        }
        self.next = if self.next + BLOCK == self.length { 0 } else { self.next + BLOCK };
    }
}
