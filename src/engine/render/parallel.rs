//! Rendering on several cores. Sounds add up, so each thread goes through the whole song but sounds
//! only the notes that begin in its own stretches of it, and costs next to nothing in between.

use super::Rendering;
use crate::midi::Nanos;
use crate::synth::{Block, SILENCE};
use std::sync::mpsc::{Receiver, sync_channel};

/// The same on every machine, so that a song too dense for one thread's voices sounds the same on each.
const THREADS: i64 = 4;
const STRETCH: Nanos = Nanos::millis(16_000);
const BLOCKS_AT_ONCE: usize = 512;
/// Enough for a thread to be a whole round of stretches ahead.
const WAITING: usize = 100;

fn is_silence(block: &Block) -> bool {
    block.as_flattened().iter().fold(0, |bits, sample| bits | sample.to_bits()) == 0
}

#[derive(Default)]
struct Batch {
    length: usize,
    /// It may end early, if silence follows.
    blocks: Vec<Block>,
}

impl Batch {
    fn push(&mut self, block: Block) {
        if !self.blocks.is_empty() || !is_silence(&block) {
            self.blocks.reserve_exact(BLOCKS_AT_ONCE - self.blocks.len());
            self.blocks.resize(self.length, SILENCE);
            self.blocks.push(block);
        }
        self.length += 1;
    }

    fn add(&mut self, mut other: Self) {
        self.length = self.length.max(other.length);
        if other.blocks.len() > self.blocks.len() {
            std::mem::swap(&mut self.blocks, &mut other.blocks);
        }
        let samples = other.blocks.as_flattened().as_flattened();
        for (sum, sample) in self.blocks.as_flattened_mut().as_flattened_mut().iter_mut().zip(samples) {
            *sum += sample;
        }
    }
}

/// The thread ends when the receiver is dropped.
fn start(rendering: Rendering, thread: i64) -> Receiver<Batch> {
    let (sender, receiver) = sync_channel(WAITING);
    std::thread::spawn(move || {
        let mut blocks = rendering.mixes(move |at| at.0.div_euclid(STRETCH.0).rem_euclid(THREADS) == thread);
        loop {
            let mut batch = Batch::default();
            for block in blocks.by_ref().take(BLOCKS_AT_ONCE) {
                batch.push(block);
            }
            let is_last = batch.length < BLOCKS_AT_ONCE;
            if sender.send(batch).is_err() || is_last {
                break;
            }
        }
    });
    receiver
}

pub(super) fn sum(rendering: &Rendering) -> impl Iterator<Item = Block> + use<> {
    let threads: Vec<_> = (0..THREADS).map(|thread| start(rendering.clone(), thread)).collect();
    let next_batch = move || {
        let mut sum = Batch::default();
        for batch in threads.iter().filter_map(|thread| thread.recv().ok()) {
            sum.add(batch);
        }
        sum.blocks.resize(sum.length, SILENCE);
        (sum.length > 0).then_some(sum.blocks)
    };
    std::iter::from_fn(next_batch).flatten()
}
