//! A copy of all traffic, from the engine to the monitor.

use crate::midi::Nanos;
use crate::midi::parser::Marks;
use crate::ports::loss::PendingLoss;
use crate::ports::queue::{self, Reader, Stamp, Writer};
use crate::ports::{Direction, Loss, now};
use crate::song::cursor::EventRef;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// In bytes: nearly two seconds at 200,000 messages a second.
const CAPACITY: usize = 8 << 20;

/// Names a port in the monitor for good, though the engine's number for it is used again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PortLabel(pub u8);

/// Where a message passed, and the song's event that it came from, in eight bytes. A loss passes as a
/// message with no bytes, and has its count in the event's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tag(u64);

impl Tag {
    const IS_INPUT: u64 = 1 << 12;
    const HAS_ORIGIN: u64 = 1 << 13;
    const MARKS_SHIFT: u32 = 14;
    /// What goes out has no marks, so it has the first one's place.
    const IS_PREPARATION: u64 = 1 << Self::MARKS_SHIFT;
    const TRACK_SHIFT: u32 = 18;
    /// A file of 1 GiB has fewer than 2^30 events.
    const INDEX_SHIFT: u32 = 34;

    pub fn input(port: PortLabel, marks: Marks) -> Self {
        Self(u64::from(port.0) | Self::IS_INPUT | u64::from(marks.bits()) << Self::MARKS_SHIFT)
    }

    /// For a loss on the same side of the same port.
    pub fn with_loss(self, loss: Loss) -> Self {
        Self(self.0 & (Self::HAS_ORIGIN - 1) | loss.bits() << Self::INDEX_SHIFT)
    }

    pub fn loss(self) -> Loss {
        Loss::from_bits(self.0 >> Self::INDEX_SHIFT)
    }

    pub fn marks(self) -> Marks {
        match self.direction() {
            Direction::Input => Marks::from_bits((self.0 >> Self::MARKS_SHIFT) as u8),
            Direction::Output => Marks::default(),
        }
    }

    /// For a message that goes out.
    pub fn preparing(self, is_preparation: bool) -> Self {
        Self(if is_preparation { self.0 | Self::IS_PREPARATION } else { self.0 })
    }

    pub fn is_preparation(self) -> bool {
        self.0 & (Self::IS_INPUT | Self::IS_PREPARATION) == Self::IS_PREPARATION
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
        let track = usize::from((self.0 >> Self::TRACK_SHIFT) as u16);
        let index = (self.0 >> Self::INDEX_SHIFT) as usize;
        (self.0 & Self::HAS_ORIGIN != 0).then_some(EventRef { track, index })
    }
}

pub fn new() -> (FeedWriter, Feed) {
    let (writer, reader) = queue::new(CAPACITY);
    let overflow = Arc::new(Overflow::default());
    (FeedWriter { writer, overflow: overflow.clone() }, Feed { reader, overflow })
}

/// The messages that found no room, and the tag of the latest.
#[derive(Default)]
struct Overflow {
    pending_loss: PendingLoss,
    tag: AtomicU64,
}

pub struct FeedWriter {
    writer: Writer,
    overflow: Arc<Overflow>,
}

impl FeedWriter {
    pub fn push(&mut self, at: Nanos, tag: Tag, bytes: &[u8]) {
        if !self.writer.push(Stamp { at, tag: tag.0 }, bytes) {
            self.overflow.tag.store(tag.0, Relaxed);
            self.overflow.pending_loss.add(if bytes.is_empty() { tag.loss() } else { Loss::ONE });
        }
    }
}

/// What goes out is here before it is due, and not in time order.
pub struct Feed {
    reader: Reader,
    overflow: Arc<Overflow>,
}

impl Feed {
    pub fn pop(&mut self) -> Option<(Nanos, Tag, &[u8])> {
        if let Some((stamp, bytes)) = self.reader.pop() {
            return Some((stamp.at, Tag(stamp.tag), bytes));
        }
        let loss = self.overflow.pending_loss.take()?;
        Some((now(), Tag(self.overflow.tag.load(Relaxed)).with_loss(loss), &[]))
    }
}
