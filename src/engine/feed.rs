//! A copy of all traffic, from the engine to the monitor.

use crate::midi::Nanos;
use crate::midi::parser::Marks;
use crate::ports::Direction;
use crate::ports::queue::{self, Reader, Stamp, Writer};
use crate::song::cursor::EventRef;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// In bytes: nearly two seconds at 200,000 messages a second.
const CAPACITY: usize = 8 << 20;

/// Names a port in the monitor for good, though the engine's number for it is used again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PortLabel(pub u8);

/// Where a message passed, and the song's event that it came from, in eight bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tag(u64);

impl Tag {
    const IS_INPUT: u64 = 1 << 12;
    const HAS_ORIGIN: u64 = 1 << 13;
    const MARKS_SHIFT: u32 = 14;
    const TRACK_SHIFT: u32 = 18;
    /// A file of 1 GiB has fewer than 2^30 events.
    const INDEX_SHIFT: u32 = 34;

    pub fn input(port: PortLabel, marks: Marks) -> Self {
        Self(u64::from(port.0) | Self::IS_INPUT | u64::from(marks.bits()) << Self::MARKS_SHIFT)
    }

    pub fn marks(self) -> Marks {
        Marks::from_bits((self.0 >> Self::MARKS_SHIFT) as u8)
    }

    pub fn output(port: PortLabel, unit: usize, origin: Option<EventRef>) -> Self {
        let origin = origin.map_or(0, |event| {
            Self::HAS_ORIGIN
                | u64::from(event.track as u16) << Self::TRACK_SHIFT
                | (event.index as u64) << Self::INDEX_SHIFT
        });
        Self(u64::from(port.0) | (unit as u64 & 0x0F) << 8 | origin)
    }

    pub fn port(self) -> PortLabel {
        PortLabel(self.0 as u8)
    }

    pub fn unit(self) -> usize {
        self.0 as usize >> 8 & 0x0F
    }

    pub fn direction(self) -> Direction {
        if self.0 & Self::IS_INPUT == 0 { Direction::Output } else { Direction::Input }
    }

    pub fn origin(self) -> Option<EventRef> {
        let (track, index) =
            (usize::from((self.0 >> Self::TRACK_SHIFT) as u16), (self.0 >> Self::INDEX_SHIFT) as usize);
        (self.0 & Self::HAS_ORIGIN != 0).then_some(EventRef { track, index })
    }
}

pub fn new() -> (FeedWriter, Feed) {
    let ((writer, reader), lost) = (queue::new(CAPACITY), Arc::new(AtomicU64::new(0)));
    (FeedWriter { writer, lost: lost.clone() }, Feed { reader, lost })
}

pub struct FeedWriter {
    writer: Writer,
    lost: Arc<AtomicU64>,
}

impl FeedWriter {
    pub fn push(&mut self, at: Nanos, tag: Tag, bytes: &[u8]) {
        if !self.writer.push(Stamp { at, tag: tag.0 }, bytes) {
            self.lost.fetch_add(1, Relaxed);
        }
    }
}

/// What goes out is here before it is due, and not in time order.
pub struct Feed {
    reader: Reader,
    lost: Arc<AtomicU64>,
}

impl Feed {
    pub fn pop(&mut self) -> Option<(Nanos, Tag, &[u8])> {
        self.reader.pop().map(|(stamp, bytes)| (stamp.at, Tag(stamp.tag), bytes))
    }

    /// Messages that found no room.
    pub fn lost(&self) -> u64 {
        self.lost.load(Relaxed)
    }
}
