//! An input's two ends: bytes go in as they arrive, and whole timed messages come out.

use super::loss::PendingLoss;
use super::queue::{self, Reader, Stamp, Writer};
use super::{Link, Loss, PortError, now};
use crate::midi::Nanos;
use crate::midi::parser::{Marks, StreamParser};
use std::sync::Arc;
use std::thread::Thread;

/// In bytes: the longest SysEx, or most of a second at 200,000 messages a second.
const CAPACITY: usize = 4 << 20;

pub fn new(reader: Thread) -> (Intake, Inlet) {
    let (writer, queue_reader) = queue::new(CAPACITY);
    let link = Arc::new(Link::default());
    let pending_loss = Arc::new(PendingLoss::default());
    let queue = QueueWriter { writer, pending_loss: pending_loss.clone() };
    (
        Intake { parser: StreamParser::default(), queue, link: link.clone(), reader },
        Inlet { queue: queue_reader, link, pending_loss },
    )
}

/// A loss travels through the queue as an entry with no bytes.
struct QueueWriter {
    writer: Writer,
    pending_loss: Arc<PendingLoss>,
}

impl QueueWriter {
    fn push(&mut self, at: Nanos, message: &[u8], marks: Marks) {
        let is_told = self.pending_loss.take().is_none_or(|loss| self.push_loss(at, loss));
        if !(is_told && self.writer.push(Stamp { at, tag: marks.bits().into() }, message)) {
            self.pending_loss.add(Loss::ONE);
        }
    }

    /// While the queue is nearly full the loss goes on growing, so that a flood makes a few gaps, not thousands.
    fn push_loss(&mut self, at: Nanos, loss: Loss) -> bool {
        let is_told = self.writer.fullness() < 0.9 && self.writer.push(Stamp { at, tag: loss.bits() }, &[]);
        if !is_told {
            self.pending_loss.add(loss);
        }
        is_told
    }
}

/// The port's end. It never waits, and allocates only for a SysEx longer than any before.
pub struct Intake {
    parser: StreamParser,
    queue: QueueWriter,
    pub(super) link: Arc<Link>,
    reader: Thread,
}

impl Intake {
    pub fn receive(&mut self, at: Nanos, bytes: &[u8]) {
        self.parser.feed(bytes, |message, marks| self.queue.push(at, message, marks));
        self.link.count_delivered(bytes);
        self.reader.unpark();
    }

    /// The system has thrown away input that was not read in time.
    pub fn note_overrun(&mut self, at: Nanos) {
        self.hand_on_unfinished(at);
        self.queue.push_loss(at, Loss::UNCOUNTED);
        self.reader.unpark();
    }

    fn hand_on_unfinished(&mut self, at: Nanos) {
        self.parser.flush(|message, marks| {
            self.queue.push(at, message, marks);
            self.reader.unpark();
        });
    }

    /// After a long silence: the rest of a short message will not come.
    pub(super) fn give_up_waiting(&mut self) {
        if !self.parser.in_sysex() {
            self.hand_on_unfinished(now());
        }
    }

    /// Whether a source that can wait should, rather than lose messages.
    pub(super) fn is_crowded(&self) -> bool {
        self.queue.writer.fullness() > 0.25
    }

    /// Hands on an unfinished message, then says why no more will come.
    pub(super) fn end(&mut self, reason: PortError) {
        self.hand_on_unfinished(now());
        self.link.fail(reason);
        self.reader.unpark();
    }
}

#[derive(Debug, PartialEq, Eq)]
pub enum Arrival<'a> {
    Message(&'a [u8], Marks),
    Loss(Loss),
}

/// The reader's end. It never waits or allocates.
pub struct Inlet {
    queue: Reader,
    link: Arc<Link>,
    pending_loss: Arc<PendingLoss>,
}

impl Inlet {
    pub fn pop(&mut self) -> Option<(Nanos, Arrival<'_>)> {
        Some(match self.queue.pop() {
            Some((stamp, [])) => (stamp.at, Arrival::Loss(Loss::from_bits(stamp.tag))),
            Some((stamp, bytes)) => (stamp.at, Arrival::Message(bytes, Marks::from_bits(stamp.tag as u8))),
            None => {
                let loss = self.pending_loss.take()?;
                (now(), Arrival::Loss(loss))
            }
        })
    }

    pub fn link(&self) -> &Arc<Link> {
        &self.link
    }
}

impl Drop for Inlet {
    fn drop(&mut self) {
        self.link.close();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each run of messages as its length, and each loss.
    fn story(inlet: &mut Inlet) -> Vec<Result<u32, Loss>> {
        let mut story = Vec::new();
        while let Some((_, arrival)) = inlet.pop() {
            match (arrival, story.last_mut()) {
                (Arrival::Message(..), Some(Ok(count))) => *count += 1,
                (Arrival::Message(..), _) => story.push(Ok(1)),
                (Arrival::Loss(loss), _) => story.push(Err(loss)),
            }
        }
        story
    }

    #[test]
    fn what_finds_no_room_is_counted_and_told_in_its_place() {
        let (mut intake, mut inlet) = new(std::thread::current());
        intake.receive(Nanos::ZERO, &vec![0xF8; 300_000]);
        let kept = (CAPACITY / 21) as u32;
        assert_eq!(story(&mut inlet), [Ok(kept), Err(Loss { count: Some(300_000 - kept) })]);
        intake.receive(Nanos::ZERO, &[0xF8, 0xF0, 0x01]);
        intake.note_overrun(Nanos::ZERO);
        intake.receive(Nanos::ZERO, &[0xF8]);
        assert_eq!(story(&mut inlet), [Ok(2), Err(Loss::UNCOUNTED), Ok(1)]);
    }
}
