//! Rendering on several cores. Sounds add up, so each thread goes through the whole song but plays
//! only the notes that begin in its own stretches of it, and costs next to nothing in between.

use super::Rendering;
use crate::midi::{Channel, Message, Nanos};
use crate::synth::{BLOCK, Block};
use std::sync::mpsc::sync_channel;

/// The same on every machine, so that the file is too.
const THREADS: i64 = 4;
const STRETCH: Nanos = Nanos::millis(12_000);
/// How long an open hi-hat may ring into the next stretch.
const CHOKING: Nanos = Nanos::millis(1500);
const BLOCKS_AT_ONCE: usize = 256;
/// Enough for a thread to be a whole round of stretches ahead.
const WAITING: usize = 160;
const SILENCE: Block = [[0.0; BLOCK]; 2];

/// The message as one thread plays it.
fn share_of(thread: i64, at: Nanos, message: Message) -> Option<Message> {
    let since_own = Nanos((at - STRETCH * thread).0.rem_euclid(STRETCH.0 * THREADS));
    match message.channel() {
        _ if !message.is_note_on() || since_own < STRETCH => Some(message),
        // Too soft to hear, but it still cuts off the drums of its kind.
        Some(Channel::DRUMS) if since_own < STRETCH + CHOKING => {
            Some(Message::note_on(Channel::DRUMS, message.data()[0], 1))
        }
        _ => None,
    }
}

/// The threads end when the sum is dropped.
pub(super) fn sum(rendering: Rendering) -> impl Iterator<Item = Block> {
    let start = |thread: i64| {
        let ((give, take), rendering) = (sync_channel(WAITING), rendering.clone());
        std::thread::spawn(move || {
            let mut blocks = rendering.mixes(move |at, message| share_of(thread, at, message));
            loop {
                let piece: Vec<Block> = blocks.by_ref().take(BLOCKS_AT_ONCE).collect();
                let is_silent = piece.iter().all(|block| *block == SILENCE);
                if piece.is_empty() || give.send((piece.len(), if is_silent { Vec::new() } else { piece })).is_err() {
                    break;
                }
            }
        });
        take
    };
    let shares: Vec<_> = (0..THREADS).map(start).collect();
    let next_piece = move || {
        let mut sum: Vec<Block> = Vec::new();
        for (length, piece) in shares.iter().filter_map(|share| share.recv().ok()) {
            sum.resize(sum.len().max(length), SILENCE);
            sum.as_flattened_mut()
                .as_flattened_mut()
                .iter_mut()
                .zip(piece.as_flattened().as_flattened())
                .for_each(|(sum, sample)| *sum += sample);
        }
        Some(sum).filter(|sum| !sum.is_empty())
    };
    std::iter::from_fn(next_piece).flatten()
}
