//! Notes as an index over a track's events.
//!
//! A Note On keeps the distance to its Note Off in its spare byte, so pairing costs no memory.
//! Blocks of events carry a summary, so that finding what is in view skips the rest.

use super::event::Event;
use super::time::Tick;
use super::track::Track;
use crate::midi::{Channel, Message, Voice};
use std::collections::VecDeque;
use std::ops::Range;

pub(super) const BLOCK: usize = 64;
/// Values of the spare byte that are no distance.
const NEVER_ENDS: u8 = 0;
const ENDS_FAR_AWAY: u8 = 255;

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
    /// For each block: its first tick, the latest end of a note that starts in it, and its keys.
    pub starts: Vec<Tick>,
    reaches: Vec<Tick>,
    pub keys: Vec<BlockKeys>,
}

impl NoteIndex {
    /// Pairs first in, first out. `other` gets the index of each event that has no key.
    pub fn new(events: &mut [Event], mut other: impl FnMut(u32)) -> Self {
        let blocks = events.len().div_ceil(BLOCK);
        let mut index = Self {
            far: Vec::new(),
            starts: events.iter().step_by(BLOCK).map(|event| event.tick).collect(),
            reaches: vec![Tick(0); blocks],
            keys: Vec::with_capacity(blocks),
        };
        let mut open = OpenNotes::default();
        let mut down = 0_u128;
        for first in (0..events.len()).step_by(BLOCK) {
            let mut keys = BlockKeys { down_at_start: down, down_at_any_time: down };
            for at in first..events.len().min(first + BLOCK) {
                match events[at].message().and_then(Message::voice) {
                    Some((channel, Voice::NoteOn { key, .. })) => {
                        events[at].data[3] = NEVER_ENDS;
                        open.queue(channel, key).push_back(at as u32);
                        down |= 1 << key;
                        keys.down_at_any_time |= down;
                    }
                    Some((channel, Voice::NoteOff { key })) => {
                        let queue = open.queue(channel, key);
                        if let Some(on) = queue.pop_front() {
                            index.pair(events, on as usize, at);
                        }
                        down &= !(u128::from(queue.is_empty()) << key);
                    }
                    Some((_, Voice::KeyPressure { .. })) => {}
                    _ => other(at as u32),
                }
            }
            index.keys.push(keys);
        }
        for hanging in open.0.iter().flatten().flatten() {
            index.reaches[*hanging as usize / BLOCK] = Tick(u32::MAX);
        }
        index.far.sort_unstable();
        index
    }

    #[inline]
    fn pair(&mut self, events: &mut [Event], on: usize, off: usize) {
        events[on].data[3] = (off - on).min(ENDS_FAR_AWAY.into()) as u8;
        if events[on].data[3] == ENDS_FAR_AWAY {
            self.far.push((on as u32, off as u32));
        }
        self.reaches[on / BLOCK] = events[off].tick;
    }
}

/// The Note Ons that await their Note Off. A channel's queues are made when it is first used.
#[derive(Default)]
struct OpenNotes([Vec<VecDeque<u32>>; 16]);

impl OpenNotes {
    #[inline]
    fn queue(&mut self, channel: Channel, key: u8) -> &mut VecDeque<u32> {
        let queues = &mut self.0[channel.index()];
        if queues.is_empty() {
            queues.resize_with(128, VecDeque::new);
        }
        &mut queues[usize::from(key)]
    }
}

impl Track {
    /// The note that the event at `on` starts.
    pub fn note(&self, on: usize) -> Option<Note> {
        let event = self.events()[on];
        let (channel, Voice::NoteOn { key, velocity }) = event.message()?.voice()? else { return None };
        let far = &self.notes.far;
        let off = match event.data[3] {
            NEVER_ENDS => None,
            ENDS_FAR_AWAY => Some(far[far.partition_point(|(from, _)| (*from as usize) < on)].1 as usize),
            distance => Some(on + usize::from(distance)),
        };
        let end = off.map_or(self.end(), |off| self.events()[off].tick);
        Some(Note { on, off, start: event.tick, end, channel, key, velocity })
    }

    /// The note that the event at `index` starts or ends.
    pub fn note_with(&self, index: usize) -> Option<Note> {
        let event = self.events()[index];
        let Some(Voice::NoteOff { .. }) = event.voice() else { return self.note(index) };
        self.notes_in(event.tick..Tick(event.tick.0.saturating_add(1))).find(|note| note.off == Some(index))
    }

    /// The notes that touch a span, in the order they start.
    pub fn notes_in(&self, span: Range<Tick>) -> impl Iterator<Item = Note> {
        let last = self.index_at(span.end);
        let blocks = self.notes.reaches[..last.div_ceil(BLOCK)].iter().enumerate();
        blocks
            .filter(move |(_, reach)| **reach >= span.start)
            .flat_map(move |(block, _)| block * BLOCK..last.min((block + 1) * BLOCK))
            .filter_map(|on| self.note(on))
            .filter(move |note| note.end >= span.start)
    }

    /// The keys that the track ever plays.
    pub fn keys_used(&self) -> u128 {
        self.notes.keys.iter().fold(0, |keys, block| keys | block.down_at_any_time)
    }
}
