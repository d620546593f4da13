//! Notes as an index over a track's events.
//!
//! A Note On keeps the distance to its Note Off in its spare byte, so pairing costs no memory.
//! Blocks of events carry a summary, so that finding what is in view skips the rest.

mod pairing;

use super::event::Event;
use super::time::Tick;
use crate::midi::{Channel, Voice};
use std::ops::Range;

/// The events in a block. An edit leaves a shorter one behind it.
pub(super) const BLOCK: usize = 64;
/// Values of a Note On's spare byte that are no distance.
const NEVER_ENDS: u8 = 0;
const ENDS_FAR_AWAY: u8 = 255;
/// A Note Off's spare byte when no other note, on any channel, holds its key down.
pub(super) const LIFTS_KEY: u8 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Note {
    /// The index of its Note On in the track.
    pub on: usize,
    /// `None` for a hanging note, which lasts to the track's end.
    pub off: Option<usize>,
    pub start: Tick,
    pub end: Tick,
    pub channel: Channel,
    pub key: u8,
    pub velocity: u8,
}

/// Sets of keys, whatever their channel.
#[derive(Clone, Copy, Debug)]
pub(super) struct BlockKeys {
    pub down_at_start: u128,
    pub down_at_any_time: u128,
}

#[derive(Debug, Default)]
pub(super) struct NoteIndex {
    /// Note On and Note Off indexes, sorted, of the pairs too far apart for the spare byte.
    far: Vec<(u32, u32)>,
    /// The indexes of the events that have no key.
    pub others: Vec<u32>,
    /// For each block: its first event, that event's tick, a tick by which its notes have all ended, and its keys.
    pub firsts: Vec<u32>,
    pub starts: Vec<Tick>,
    reaches: Vec<Tick>,
    pub keys: Vec<BlockKeys>,
}

/// How many of some sorted event indexes come before an event.
pub(super) fn count_before(indexes: &[u32], event: usize) -> usize {
    indexes.partition_point(|index| (*index as usize) < event)
}

impl NoteIndex {
    pub fn block_of(&self, event: usize) -> usize {
        self.blocks_before(event + 1) - 1
    }

    /// How many blocks begin before an event.
    pub fn blocks_before(&self, event: usize) -> usize {
        count_before(&self.firsts, event)
    }

    /// The events of a block that come before `limit`.
    pub fn events_of(&self, block: usize, limit: usize) -> Range<usize> {
        self.firsts[block] as usize..self.firsts.get(block + 1).map_or(limit, |next| limit.min(*next as usize))
    }
}

/// A track's events with their index.
#[derive(Clone, Copy)]
pub(super) struct IndexedEvents<'a> {
    pub events: &'a [Event],
    pub index: &'a NoteIndex,
}

impl IndexedEvents<'_> {
    /// The note that the event at `on` starts.
    pub fn note(self, on: usize) -> Option<Note> {
        let event = self.events[on];
        let (channel, Voice::NoteOn { key, velocity }) = event.message()?.voice()? else { return None };
        let far = &self.index.far;
        let off = match event.data[3] {
            NEVER_ENDS => None,
            ENDS_FAR_AWAY => Some(far[far.partition_point(|(from, _)| (*from as usize) < on)].1 as usize),
            distance => Some(on + usize::from(distance)),
        };
        let end = self.events[off.unwrap_or(self.events.len() - 1)].tick;
        Some(Note { on, off, start: event.tick, end, channel, key, velocity })
    }

    /// The notes that start before the event `limit` and do not end before `tick`.
    pub fn notes_reaching(self, tick: Tick, limit: usize) -> impl Iterator<Item = Note> {
        let blocks = self.index.reaches[..self.index.blocks_before(limit)].iter().enumerate();
        blocks
            .filter(move |(_, reach)| **reach >= tick)
            .flat_map(move |(block, _)| self.index.events_of(block, limit))
            .filter_map(move |on| self.note(on))
            .filter(move |note| note.end >= tick)
    }
}
