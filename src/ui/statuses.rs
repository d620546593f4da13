//! The table of status bytes, for the classroom and for a handout.

use crate::midi::kind::Kind;
use crate::midi::message::{hex, status};

/// Channel messages, Exclusive and Common, then Real Time.
pub const COLUMNS: [&[u8]; 3] = [
    &[0x80, 0x90, 0xA0, 0xB0, 0xC0, 0xD0, 0xE0],
    &[0xF0, 0xF1, 0xF2, 0xF3, 0xF6],
    &[0xF8, 0xFA, 0xFB, 0xFC, 0xFE, 0xFF],
];

pub fn kind_of(lead: u8) -> Kind {
    match lead {
        status::SYSEX => Kind::Sysex,
        _ => Kind::of(&[lead, 1, 1][..=status::data_len(lead)]),
    }
}

/// In hex, with n for a channel.
pub fn written(lead: u8) -> String {
    if lead < status::SYSEX { format!("{:X}n", lead >> 4) } else { hex(&[lead]) }
}
