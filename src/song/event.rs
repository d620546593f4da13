//! One event of a track, in eight bytes.

use super::time::Tick;
use crate::midi::message::status;
use crate::midi::{Message, Voice};

/// The byte that opens a meta event in a file.
pub const META: u8 = 0xFF;
/// An event's three spare bytes number its payload.
pub const MAX_PAYLOADS: usize = 1 << 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    pub tick: Tick,
    /// A channel message and one byte for the note index; or F0, F7 or FF and a payload's number.
    pub(super) data: [u8; 4],
}

/// What an event says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body<'a> {
    Message(Message),
    /// The bytes after F0; the closing F7 is missing when later packets finish it.
    Sysex(&'a [u8]),
    /// A further packet of a SysEx, or bytes to send as they are.
    Escape(&'a [u8]),
    Meta {
        kind: u8,
        data: &'a [u8],
    },
}

impl Event {
    #[inline]
    pub(super) fn of_message(tick: Tick, message: Message) -> Self {
        let [first, second] = message.data();
        Self { tick, data: [message.status(), first, second, 0] }
    }

    pub(super) fn of_payload(tick: Tick, lead: u8, number: usize) -> Self {
        let [low, middle, high, ..] = number.to_le_bytes();
        Self { tick, data: [lead, low, middle, high] }
    }

    pub(super) fn payload_number(self) -> usize {
        u32::from_le_bytes(self.data) as usize >> 8
    }

    #[inline]
    pub fn message(self) -> Option<Message> {
        let [lead, first, second, _] = self.data;
        (lead < status::SYSEX).then_some(Message::new(lead, first, second))
    }

    #[inline]
    pub fn voice(self) -> Option<Voice> {
        self.message()?.voice().map(|(_, voice)| voice)
    }
}

impl Body<'_> {
    /// As `events` shows them: a status filled in, and the lengths that only a file needs left out,
    /// except in a meta event, which exists only there.
    pub fn bytes(self) -> Vec<u8> {
        match self {
            Self::Message(message) => message.bytes().to_vec(),
            Self::Sysex(data) => [&[status::SYSEX], data].concat(),
            Self::Escape(data) => [&[status::END_OF_SYSEX], data].concat(),
            Self::Meta { kind, data } => {
                let mut bytes = vec![META, kind];
                push_quantity(&mut bytes, data.len() as u32);
                bytes.extend(data);
                bytes
            }
        }
    }
}

/// The most that a variable-length quantity of four bytes holds.
pub const MAX_QUANTITY: u32 = 0x0FFF_FFFF;

/// Seven bits a byte, highest first, with the top bit set on all but the last.
#[inline]
pub fn push_quantity(bytes: &mut Vec<u8>, value: u32) {
    for shift in [21, 14, 7] {
        if value >> shift != 0 {
            bytes.push((value >> shift) as u8 | 0x80);
        }
    }
    bytes.push(value as u8 & 0x7F);
}
