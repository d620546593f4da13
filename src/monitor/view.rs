//! Which entries of the log are on show.

use super::log::Log;
use crate::midi::kind::Family;
use std::collections::{BTreeSet, VecDeque};

/// Entries looked at in one update, so that a new filter never costs a slow frame.
const ENTRIES_PER_UPDATE: u64 = 100_000;

#[derive(Default)]
pub struct View {
    hidden: BTreeSet<Family>,
    rows: VecDeque<u64>,
    scanned: u64,
    /// The log goes on while the view stands still.
    paused_at: Option<u64>,
}

impl View {
    /// Returns false if there is more to look at.
    pub fn update(&mut self, log: &Log, hidden: &BTreeSet<Family>) -> bool {
        if self.hidden != *hidden {
            *self = Self { hidden: hidden.clone(), paused_at: self.paused_at, ..Self::default() };
        }
        let numbers = log.numbers();
        self.rows.drain(..self.rows.partition_point(|number| *number < numbers.start));
        let (from, end) = (self.scanned.max(numbers.start), self.paused_at.unwrap_or(numbers.end));
        self.scanned = end.min(from + ENTRIES_PER_UPDATE);
        let is_shown = |number: &u64| log.get(*number).is_some_and(|entry| !hidden.contains(&entry.kind.family()));
        self.rows.extend((from..self.scanned).filter(is_shown));
        self.scanned == end
    }

    pub fn rows(&self) -> &VecDeque<u64> {
        &self.rows
    }

    pub fn is_paused(&self) -> bool {
        self.paused_at.is_some()
    }

    pub fn set_paused(&mut self, paused: bool, log: &Log) {
        self.paused_at = paused.then(|| log.numbers().end);
    }
}
