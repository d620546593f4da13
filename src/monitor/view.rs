//! The rows on show: the log, filtered and folded, at eight bytes a row.

use super::filter::{Filter, Sieve};
use super::fold::{self, Group, Strand};
use super::log::Log;
use super::traffic::Place;
use std::collections::{BTreeMap, VecDeque};

/// The work of one update, so that a new filter never costs a slow frame.
const ENTRIES_PER_UPDATE: u64 = 30_000;
const DESCRIPTIONS_PER_UPDATE: usize = 800;

/// A message, or a group of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row {
    /// Entry numbers: the first member, and the one that stands for all.
    pub first: u64,
    pub shown: u64,
    pub count: u8,
}

/// The low half of `first`; then the distance to `shown` above the count's byte.
#[derive(Clone, Copy)]
struct Packed(u32, u32);

#[derive(Default)]
pub struct View {
    sieve: Sieve,
    rows: VecDeque<Packed>,
    /// How many rows have aged out, ever.
    dropped: usize,
    /// Each with its row, counted from the first ever.
    open: BTreeMap<(Place, Strand), (usize, Group)>,
    scanned: u64,
    /// The log goes on while the view stands still.
    paused_at: Option<u64>,
}

impl View {
    /// Returns false if there is more to look at.
    pub fn update(&mut self, log: &Log, filter: &Filter) -> bool {
        if self.sieve.filter != *filter {
            *self = Self {
                sieve: Sieve::new(filter.clone()),
                paused_at: self.paused_at,
                dropped: self.dropped,
                scanned: filter.since.map_or(0, |time| log.first_at(time)),
                ..Self::default()
            };
        }
        let numbers = log.numbers();
        let aged = self.rows_before(numbers.start);
        self.rows.drain(..aged);
        self.dropped += aged;
        self.scanned = self.scanned.max(numbers.start);
        self.sieve.described = 0;
        let end = self.paused_at.unwrap_or(numbers.end);
        let last = end.min(self.scanned + ENTRIES_PER_UPDATE);
        while self.scanned < last && self.sieve.described < DESCRIPTIONS_PER_UPDATE {
            self.scanned += 1;
            self.take(log, self.scanned - 1);
        }
        self.scanned >= end
    }

    fn take(&mut self, log: &Log, number: u64) {
        let Some(entry) = log.get(number).filter(|entry| self.sieve.admits(log, entry)) else { return };
        if let Some(strand) = fold::strand(entry).filter(|_| self.sieve.folds()) {
            let joined = self.open.get_mut(&strand).and_then(|(row, group)| {
                Some((self.rows.get_mut(row.checked_sub(self.dropped)?)?, group.take(entry)?))
            });
            if let Some((Packed(first, rest), stands_for_group)) = joined {
                *rest =
                    1 + if stands_for_group { (number as u32).wrapping_sub(*first) << 8 | *rest & 0xFF } else { *rest };
                return;
            }
            self.open.insert(strand, (self.dropped + self.rows.len(), Group::opened_by(entry)));
        }
        self.rows.push_back(Packed(number as u32, 1));
    }

    fn unpacked(&self, Packed(low, rest): Packed) -> Row {
        let first = self.scanned - u64::from((self.scanned as u32).wrapping_sub(low));
        Row { first, shown: first + u64::from(rest >> 8), count: rest as u8 }
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row {
        self.unpacked(self.rows[index])
    }

    /// How many rows begin before an entry.
    pub fn rows_before(&self, number: u64) -> usize {
        self.rows.partition_point(|row| self.unpacked(*row).first < number)
    }

    pub fn dropped(&self) -> usize {
        self.dropped
    }

    /// The entries of a row, which other traffic may lie between.
    pub fn members(&mut self, log: &Log, row: Row) -> Vec<u64> {
        let strand = log.get(row.first).map(fold::strand);
        let is_member = |number: &u64| {
            log.get(*number).is_some_and(|entry| Some(fold::strand(entry)) == strand && self.sieve.admits(log, entry))
        };
        (row.first..self.scanned).filter(is_member).take(row.count.into()).collect()
    }

    /// The row that holds an entry, if it is on show.
    pub fn row_of(&mut self, log: &Log, number: u64) -> Option<usize> {
        let strand = fold::strand(log.get(number)?);
        let index = (0..self.rows_before(number + 1))
            .rev()
            .take(4096)
            .find(|index| log.get(self.row(*index).first).map(fold::strand) == Some(strand))?;
        self.members(log, self.row(index)).contains(&number).then_some(index)
    }

    /// Where a paused view ends.
    pub fn paused_at(&self) -> Option<u64> {
        self.paused_at
    }

    pub fn set_paused(&mut self, paused: bool, log: &Log) {
        self.paused_at = paused.then(|| log.numbers().end);
    }

    /// What it holds on the heap, in bytes.
    pub fn memory(&self) -> usize {
        self.rows.capacity() * size_of::<Packed>()
    }
}
