//! The two threads that load samples for an audio thread.

use super::{SampleId, Slot, Store, rank};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::{self, Thread};

/// The threads end when this is dropped.
pub struct Loaders {
    threads: [Thread; 2],
    is_closed: Arc<AtomicBool>,
}

impl Loaders {
    pub(super) fn start(store: &Arc<Store>) -> Self {
        let is_closed = Arc::new(AtomicBool::new(false));
        let start = |next: fn(&Store) -> Option<SampleId>, load: fn(&Store, SampleId)| {
            let store = store.clone();
            let is_closed = is_closed.clone();
            let run = move || {
                while !is_closed.load(Relaxed) {
                    match next(&store) {
                        Some(sample) => load(&store, sample),
                        None => thread::park(),
                    }
                }
            };
            thread::spawn(run).thread().clone()
        };
        Self { threads: [start(next_head, Store::load_head), start(next_whole, Store::load_whole)], is_closed }
    }

    /// Neither waits nor allocates.
    pub fn wake(&self) {
        for thread in &self.threads {
            thread.unpark();
        }
    }
}

impl Drop for Loaders {
    fn drop(&mut self) {
        self.is_closed.store(true, Relaxed);
        self.wake();
    }
}

/// Of the samples that rank before `limit`.
fn most_urgent(store: &Store, limit: u32, is_needed: impl Fn(&Slot) -> bool) -> Option<SampleId> {
    let shelves = store.shelves.iter().enumerate();
    let slots = shelves.flat_map(|(bank, shelf)| {
        shelf.slots.iter().enumerate().map(move |(sample, slot)| (SampleId { bank, sample }, slot))
    });
    let wanted = slots.filter(|(_, slot)| slot.rank.load(Relaxed) < limit && is_needed(slot));
    wanted.min_by_key(|(_, slot)| slot.rank.load(Relaxed)).map(|(id, _)| id)
}

fn rank_selected_presets(store: &Store) {
    for (shelf, bank) in store.shelves.iter().zip(&store.sounds.banks) {
        for (preset, marks) in shelf.presets.iter().enumerate() {
            if marks.is_selected.load(Relaxed) && !marks.is_ranked.swap(true, Relaxed) {
                for sample in bank.samples_of(preset) {
                    shelf.slots[sample].rank.fetch_min(rank::SELECTED, Relaxed);
                }
            }
        }
    }
}

fn next_head(store: &Store) -> Option<SampleId> {
    rank_selected_presets(store);
    most_urgent(store, rank::UNWANTED, |slot| slot.wave().is_none())
}

fn next_whole(store: &Store) -> Option<SampleId> {
    most_urgent(store, rank::SELECTED, |slot| !slot.is_whole())
}
