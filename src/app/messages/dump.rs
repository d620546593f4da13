//! The messages of a .syx file, checked first and sent one by one.

use crate::app::document::Document;
use crate::formats::repair::Fault;
use crate::formats::{Container, syx};
use crate::midi::Nanos;
use crate::midi::message::status;
use crate::ports::Link;
use crate::tr;
use std::collections::VecDeque;

/// Time for a device to store one message before the next.
const PAUSE: Nanos = Nanos::millis(50);

/// A damaged dump is refused, since a device could store it.
pub fn messages_of_file(document: &Document) -> Result<Vec<Vec<u8>>, String> {
    match (
        &document.container,
        document.source.repairs.listed().iter().find(|repair| !matches!(repair.fault, Fault::Wrapper(_))),
    ) {
        (Container::Syx, None) => Ok(syx::messages(&document.song)),
        (Container::Syx, Some(repair)) => Err(tr!("dump-damaged", offset = repair.offset)),
        _ => Err(tr!("dump-is-a-song").to_owned()),
    }
}

/// Lets each SysEx go once the one before has left the port and had its pause.
pub struct Dump {
    waiting: VecDeque<Vec<u8>>,
    /// In SysEx bytes: the port's count at the start, what it has been given since, and the whole.
    start: u64,
    given: u64,
    total: u64,
    free_at: Option<Nanos>,
}

fn sysex_bytes(message: &[u8]) -> u64 {
    if message[0] == status::SYSEX { message.len() as u64 } else { 0 }
}

impl Dump {
    pub fn new(messages: Vec<Vec<u8>>, link: &Link) -> Self {
        let total = messages.iter().map(|message| sysex_bytes(message)).sum();
        Self { waiting: messages.into(), start: link.sysex_delivered(), given: 0, total, free_at: Some(Nanos::ZERO) }
    }

    pub fn next(&mut self, link: &Link, now: Nanos) -> Option<Vec<u8>> {
        if self.free_at.is_none() && self.sent(link) >= self.given {
            self.free_at = Some(now + PAUSE);
        }
        let message = self.waiting.pop_front_if(|_| self.free_at.is_some_and(|time| time <= now))?;
        self.given += sysex_bytes(&message);
        self.free_at.take_if(|_| sysex_bytes(&message) > 0);
        Some(message)
    }

    fn sent(&self, link: &Link) -> u64 {
        link.sysex_delivered() - self.start
    }

    pub fn fraction(&self, link: &Link) -> f32 {
        (self.sent(link) as f32 / self.total.max(1) as f32).min(1.0)
    }

    pub fn is_done(&self, link: &Link) -> bool {
        self.waiting.is_empty() && self.sent(link) >= self.given
    }
}
