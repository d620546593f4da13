//! Reads a track's bytes one event at a time. Loading and the File bytes view both use it.

use crate::formats::repair::{Fault, Repairs};
use crate::midi::Message;
use crate::midi::message::status;
use crate::song::Body;
use crate::song::event::{MAX_QUANTITY, META};

/// Where a scan stands between two events.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scanner {
    pub offset: usize,
    /// The last channel status, or 0 before the first.
    running_status: u8,
    /// Whether a meta or system event has cancelled it, by the letter of the specification.
    cancelled: bool,
}

/// An event and the offsets at which its fields begin.
#[derive(Clone, Copy, Debug)]
pub struct Scanned<'a> {
    pub delta: u32,
    pub body: Body<'a>,
    pub status_at: usize,
    /// Equal to `status_at` where the status is implied.
    pub length_at: usize,
    /// Equal to `length_at` where the event has no length.
    pub data_at: usize,
}

impl Scanner {
    pub fn at(offset: usize) -> Self {
        Self { offset, ..Self::default() }
    }

    /// `None` when the bytes end inside the event.
    #[inline(always)]
    pub fn next<'a>(&mut self, bytes: &'a [u8], repairs: &mut Repairs) -> Option<Scanned<'a>> {
        let delta = self.quantity(bytes, repairs)?;
        if self.running_status == 0 {
            self.skip_to_status(bytes, repairs);
        }
        let status_at = self.offset;
        let lead = *bytes.get(status_at)?;
        if lead >= status::SYSEX {
            return self.system_event(bytes, delta, repairs);
        }
        if lead >= 0x80 {
            self.running_status = lead;
            self.offset += 1;
        } else if self.cancelled {
            repairs.add(status_at, Fault::RunningStatusAcross);
        }
        self.cancelled = false;
        let data_at = self.offset;
        let first = self.data_byte(bytes, repairs)?;
        let second = if status::data_len(self.running_status) == 2 { self.data_byte(bytes, repairs)? } else { 0 };
        let body = Body::Message(Message::new(self.running_status, first, second));
        Some(Scanned { delta, body, status_at, length_at: data_at, data_at })
    }

    #[inline(always)]
    fn data_byte(&mut self, bytes: &[u8], repairs: &mut Repairs) -> Option<u8> {
        let byte = *bytes.get(self.offset)?;
        if byte > 0x7F {
            repairs.add(self.offset, Fault::DataByte(byte));
        }
        self.offset += 1;
        Some(byte.min(0x7F))
    }

    #[inline(always)]
    fn quantity(&mut self, bytes: &[u8], repairs: &mut Repairs) -> Option<u32> {
        let start = self.offset;
        let mut value = 0_u64;
        loop {
            let byte = *bytes.get(self.offset)?;
            self.offset += 1;
            value = (value << 7 | u64::from(byte & 0x7F)).min(MAX_QUANTITY.into());
            if byte < 0x80 {
                break;
            }
        }
        if self.offset - start > 4 {
            repairs.add(start, Fault::LongQuantity);
        }
        Some(value as u32)
    }

    #[cold]
    fn skip_to_status(&mut self, bytes: &[u8], repairs: &mut Repairs) {
        let stray = bytes[self.offset..].iter().take_while(|byte| **byte < 0x80).count();
        if stray > 0 {
            repairs.add(self.offset, Fault::NoStatus(stray));
            self.offset += stray;
        }
    }

    #[cold]
    fn system_event<'a>(&mut self, bytes: &'a [u8], delta: u32, repairs: &mut Repairs) -> Option<Scanned<'a>> {
        let status_at = self.offset;
        let lead = bytes[status_at];
        self.cancelled = true;
        self.offset += 1;
        if !matches!(lead, status::SYSEX | status::END_OF_SYSEX | META) {
            let data_at = self.offset;
            self.offset += status::data_len(lead);
            let body = Body::Escape(bytes.get(status_at..self.offset)?);
            repairs.add(status_at, Fault::SystemMessage(lead));
            return Some(Scanned { delta, body, status_at, length_at: data_at, data_at });
        }
        let kind = if lead == META { self.data_byte(bytes, repairs)? } else { 0 };
        let length_at = self.offset;
        let length = self.quantity(bytes, repairs)? as usize;
        let data_at = self.offset;
        let data = bytes[data_at..].get(..length)?;
        self.offset += length;
        let body = match lead {
            status::SYSEX => Body::Sysex(data),
            status::END_OF_SYSEX => Body::Escape(data),
            _ => Body::Meta { kind, data },
        };
        Some(Scanned { delta, body, status_at, length_at, data_at })
    }
}
