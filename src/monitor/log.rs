//! The latest messages, all of them, in bounded memory. Filters hide; only age discards.

use crate::engine::feed::Tag;
use crate::midi::context::Context;
use crate::midi::kind::Kind;
use crate::midi::{Channel, Nanos};
use std::borrow::Cow;
use std::collections::VecDeque;
use std::ops::Range;

/// At 32 bytes each.
pub const MAX_ENTRIES: usize = 1_000_000;
const _: () = assert!(size_of::<Entry>() == 32);
/// For all SysEx together.
const MAX_LONG_BYTES: usize = 16 << 20;
const SHORT: usize = 3;

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub at: Nanos,
    pub tag: Tag,
    pub context: Context,
    pub kind: Kind,
    /// Its bytes, or where it starts among the long ones.
    data: [u8; 4],
    length: [u8; 3],
}

impl Entry {
    fn length(&self) -> usize {
        let [low, middle, high] = self.length;
        u32::from_le_bytes([low, middle, high, 0]) as usize
    }

    pub fn channel(&self) -> Option<Channel> {
        Channel::of_status(self.data[0]).filter(|_| self.length() <= SHORT)
    }

    /// Which of the eight a quarter frame is.
    pub fn piece(&self) -> Option<u8> {
        (self.kind == Kind::QuarterFrame).then_some(self.data[1] >> 4)
    }

    /// The number and the value of a controller or a mode.
    pub fn controller(&self) -> Option<(u8, u8)> {
        matches!(self.kind, Kind::Control | Kind::Mode).then_some((self.data[1], self.data[2]))
    }
}

/// Entries are numbered from the first ever, so a number stays good while older ones go.
#[derive(Clone, Default)]
pub struct Log {
    entries: VecDeque<Entry>,
    first: u64,
    long_bytes: VecDeque<u8>,
    /// How many long bytes have been dropped, wrapping.
    long_start: u32,
    /// How many entries were cleared away, which the count of messages starts from.
    cleared: u64,
}

impl Log {
    pub fn push(&mut self, at: Nanos, tag: Tag, context: Context, bytes: &[u8]) {
        let bytes = &bytes[..bytes.len().min(crate::midi::parser::MAX_SYSEX)];
        let long = if bytes.len() > SHORT { bytes } else { &[] };
        while self.entries.len() == MAX_ENTRIES || self.long_bytes.len() + long.len() > MAX_LONG_BYTES {
            self.drop_oldest();
        }
        if self.entries.len() == self.entries.capacity() {
            self.entries.reserve_exact(self.entries.len().max(1024).min(MAX_ENTRIES - self.entries.len()));
        }
        if self.long_bytes.len() + long.len() > self.long_bytes.capacity() {
            self.long_bytes
                .reserve_exact((self.long_bytes.len() + long.len()).next_power_of_two() - self.long_bytes.len());
        }
        let data = match long {
            [] => std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0)),
            _ => self.long_start.wrapping_add(self.long_bytes.len() as u32).to_le_bytes(),
        };
        self.long_bytes.extend(long);
        let [low, middle, high, ..] = bytes.len().to_le_bytes();
        self.entries.push_back(Entry {
            at,
            tag,
            context,
            kind: Kind::of_row(bytes, context),
            data,
            length: [low, middle, high],
        });
    }

    fn drop_oldest(&mut self) {
        let length = self.entries.pop_front().map(|entry| entry.length()).filter(|length| *length > SHORT).unwrap_or(0);
        self.long_bytes.drain(..length);
        self.long_start = self.long_start.wrapping_add(length as u32);
        self.first += 1;
    }

    pub fn clear(&mut self) {
        let end = self.numbers().end;
        *self = Self { first: end, cleared: end, ..Self::default() };
    }

    pub fn numbers(&self) -> Range<u64> {
        self.first..self.first + self.entries.len() as u64
    }

    /// The number of the first entry of that time or later. Entries are in time order, but for a few milliseconds.
    pub fn first_at(&self, time: Nanos) -> u64 {
        self.first + self.entries.partition_point(|entry| entry.at < time) as u64
    }

    /// Since the last clearing, with those that have aged out.
    pub fn count(&self) -> u64 {
        self.numbers().end - self.cleared
    }

    pub fn get(&self, number: u64) -> Option<&Entry> {
        self.entries.get(number.checked_sub(self.first)? as usize)
    }

    /// `entry` must still be in the log.
    pub fn bytes<'a>(&'a self, entry: &'a Entry) -> Cow<'a, [u8]> {
        if entry.length() <= SHORT {
            return Cow::Borrowed(&entry.data[..entry.length()]);
        }
        let start = u32::from_le_bytes(entry.data).wrapping_sub(self.long_start) as usize;
        let range = start..start + entry.length();
        match self.long_bytes.as_slices().0.get(range.clone()) {
            Some(bytes) => Cow::Borrowed(bytes),
            None => self.long_bytes.range(range).copied().collect(),
        }
    }

    /// What it holds on the heap, in bytes.
    pub fn memory(&self) -> usize {
        self.entries.capacity() * size_of::<Entry>() + self.long_bytes.capacity()
    }
}
