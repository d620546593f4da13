//! Walks all tracks together: by tick, then in track order, then in file order.

use super::Song;
use super::time::{PULSES_PER_QUARTER, Position, Tick};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

/// Names one event of a song.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EventRef {
    pub track: usize,
    pub index: usize,
}

/// Only creating one allocates. Every call must be given the song that it was created for.
#[derive(Clone, Debug)]
pub struct Cursor {
    /// The tick and the track, packed so that one comparison orders them.
    waiting: BinaryHeap<Reverse<u64>>,
    next_index: Vec<usize>,
}

fn packed(tick: Tick, track: usize) -> Reverse<u64> {
    Reverse(u64::from(tick.0) << 32 | track as u64)
}

impl Cursor {
    pub fn new(song: &Song) -> Self {
        let tracks = song.tracks.len();
        let mut cursor = Self { waiting: BinaryHeap::with_capacity(tracks), next_index: vec![0; tracks] };
        cursor.seek(song, Position::ZERO);
        cursor
    }

    /// Moves to the first event that is not before `position`.
    pub fn seek(&mut self, song: &Song, position: Position) {
        let tick = u32::try_from(position.0.div_ceil(PULSES_PER_QUARTER)).ok().map(Tick);
        self.waiting.clear();
        for (number, track) in song.tracks.iter().enumerate() {
            self.next_index[number] = tick.map_or(track.events().len(), |tick| track.index_at(tick));
            self.waiting.extend(track.events().get(self.next_index[number]).map(|event| packed(event.tick, number)));
        }
    }

    pub fn next_tick(&self) -> Option<Tick> {
        self.waiting.peek().map(|Reverse(packed)| Tick((packed >> 32) as u32))
    }

    #[inline]
    pub fn next(&mut self, song: &Song) -> Option<EventRef> {
        let mut first = self.waiting.peek_mut()?;
        let track = first.0 as u32 as usize;
        let index = self.next_index[track];
        self.next_index[track] += 1;
        match song.tracks[track].events().get(index + 1) {
            Some(event) => *first = packed(event.tick, track),
            None => {
                PeekMut::pop(first);
            }
        }
        Some(EventRef { track, index })
    }

    /// The next event, if it is on `tick`.
    pub fn next_on(&mut self, song: &Song, tick: Tick) -> Option<EventRef> {
        if self.next_tick() == Some(tick) { self.next(song) } else { None }
    }
}

impl Song {
    /// Every event in playing order.
    pub fn merged(&self) -> impl Iterator<Item = EventRef> {
        let mut cursor = Cursor::new(self);
        std::iter::from_fn(move || cursor.next(self))
    }

    pub fn tick_of(&self, event: EventRef) -> Tick {
        self.tracks[event.track].events()[event.index].tick
    }
}
