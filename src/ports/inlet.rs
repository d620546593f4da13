//! An input's two ends: bytes go in as they arrive, and whole timed messages come out.

use super::Link;
use super::queue::{self, Reader, Stamp, Writer};
use crate::midi::Nanos;
use crate::midi::parser::{Marks, StreamParser};
use std::sync::Arc;
use std::thread::Thread;

/// In bytes: the longest SysEx, or most of a second at 200,000 messages a second.
const CAPACITY: usize = 4 << 20;

pub fn new(reader: Thread) -> (Intake, Inlet) {
    let ((writer, queue), link) = (queue::new(CAPACITY), Arc::new(Link::default()));
    (Intake { parser: StreamParser::default(), writer, link: link.clone(), reader }, Inlet { queue, link })
}

/// The port's end. It never waits, and allocates only for a SysEx longer than any before.
pub struct Intake {
    parser: StreamParser,
    writer: Writer,
    pub(super) link: Arc<Link>,
    reader: Thread,
}

fn enqueue(writer: &mut Writer, link: &Link, at: Nanos, message: &[u8], marks: Marks) {
    if !writer.push(Stamp { at, tag: marks.bits().into() }, message) {
        link.count_lost();
    }
}

impl Intake {
    pub fn receive(&mut self, at: Nanos, bytes: &[u8]) {
        self.parser.feed(bytes, |message, marks| enqueue(&mut self.writer, &self.link, at, message, marks));
        self.link.count_delivered(bytes);
        self.reader.unpark();
    }

    /// After a long silence: the rest of a short message will not come.
    pub(super) fn give_up_waiting(&mut self) {
        if !self.parser.in_sysex() {
            self.parser.flush(|message, marks| {
                enqueue(&mut self.writer, &self.link, super::now(), message, marks);
                self.reader.unpark();
            });
        }
    }

    /// Whether a source that can wait should, rather than lose messages.
    pub(super) fn is_crowded(&self) -> bool {
        self.writer.fullness() > 0.25
    }

    /// Hands on an unfinished message, then says why no more will come.
    pub(super) fn end(&mut self, reason: super::PortError) {
        self.parser.flush(|message, marks| enqueue(&mut self.writer, &self.link, super::now(), message, marks));
        self.link.fail(reason);
        self.reader.unpark();
    }
}

/// The reader's end. It never waits or allocates.
pub struct Inlet {
    queue: Reader,
    link: Arc<Link>,
}

impl Inlet {
    /// The tag holds the bits of its [`Marks`].
    pub fn pop(&mut self) -> Option<(Stamp, &[u8])> {
        self.queue.pop()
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
