//! Messages that take several packets: SysEx, texts and names.

use super::{Packet, types};
use crate::midi::parser::MAX_SYSEX;
use std::collections::BTreeMap;

/// A packet's form.
const COMPLETE: u8 = 0;
const FIRST: u8 = 1;
const MIDDLE: u8 = 2;
const LAST: u8 = 3;
const MOST_OPEN: usize = 64;

pub struct Part<'a> {
    form: u8,
    /// Tells it from the parts of other messages that may lie between.
    strand: u32,
    pub bytes: &'a [u8],
    pub is_text: bool,
}

pub fn part(packet: &Packet) -> Option<Part<'_>> {
    let bytes = packet.bytes();
    let head = packet.bits(0, 32);
    let count = packet.bits(12, 4) as usize;
    let data = |range: std::ops::Range<usize>, mask: u32| Part {
        form: bytes[1] >> 4,
        strand: head & mask,
        bytes: &bytes[range],
        is_text: false,
    };
    let text = |start: usize, form_at: u8, mask: u32| {
        let length = bytes[start..].iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1);
        Part {
            form: packet.bits(form_at, 2) as u8,
            strand: head & mask,
            bytes: &bytes[start..start + length],
            is_text: true,
        }
    };
    Some(match packet.message_type() {
        types::SYSEX_7 if bytes[1] >> 4 <= LAST => data(2..2 + count.min(6), 0xFF00_0000),
        // The count takes in the stream's number.
        types::DATA_8 if bytes[1] >> 4 <= LAST => data(3..2 + count.clamp(1, 14), 0xFF00_FF00),
        types::FLEX if matches!(bytes[2], 1 | 2) => text(4, 8, 0xFF3F_FFFF),
        types::STREAM if matches!(packet.bits(6, 10), 0x03 | 0x04) => text(2, 4, 0xF3FF_0000),
        types::STREAM if packet.bits(6, 10) == 0x12 => text(3, 4, 0xF3FF_FF00),
        _ => return None,
    })
}

/// Some writers put UTF-16's surrogate pairs into UTF-8 half by half.
fn with_pairs_joined(mut text: &[u8]) -> Vec<u8> {
    let mut joined = Vec::with_capacity(text.len());
    while let Some((first, rest)) = text.split_first() {
        text = match *text {
            [0xED, a @ 0xA0..0xB0, b, 0xED, c @ 0xB0..0xC0, d, ref rest @ ..] => {
                let halves =
                    [(a, b), (c, d)].map(|(high, low)| 0xD000 | u16::from(high & 0x3F) << 6 | u16::from(low & 0x3F));
                joined.extend(String::from_utf16_lossy(&halves).bytes());
                rest
            }
            _ => {
                joined.push(*first);
                rest
            }
        };
    }
    joined
}

/// Cuts `bytes` into pieces of `room`, each with its form.
pub fn parts(bytes: &[u8], room: usize) -> impl Iterator<Item = (u8, &[u8])> {
    let count = bytes.len().div_ceil(room).max(1);
    (0..count).map(move |index| {
        let form = match (index == 0, index + 1 == count) {
            (true, true) => COMPLETE,
            (true, false) => FIRST,
            (false, false) => MIDDLE,
            (false, true) => LAST,
        };
        (form, &bytes[index * room..bytes.len().min((index + 1) * room)])
    })
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Joined {
    Nothing,
    Whole(Vec<u8>),
    /// A later part with no first, or one past the limit of 1 MiB.
    OutOfOrder,
    /// Jitter-reduction ticks since the first, counted on past the 16 bits of the packet.
    Time(i64),
}

/// Follows one stream of packets.
#[derive(Default)]
pub struct Joiner {
    open: BTreeMap<u32, Vec<u8>>,
    /// The latest time stamp, and its count.
    time: Option<(u16, i64)>,
}

impl Joiner {
    pub fn push(&mut self, packet: Packet) -> Joined {
        if packet.message_type() == types::UTILITY && matches!(packet.bits(8, 4), 1 | 2) {
            let stamp = packet.bits(16, 16) as u16;
            let ticks = self.time.map_or(0, |(last, ticks)| ticks + i64::from(stamp.wrapping_sub(last) as i16));
            self.time = Some((stamp, ticks));
            return Joined::Time(ticks);
        }
        let Some(Part { form, strand, bytes, is_text }) = part(&packet) else { return Joined::Nothing };
        let before = self.open.remove(&strand).filter(|before| before.len() < MAX_SYSEX);
        let Some(mut whole) = (if form <= FIRST { Some(Vec::new()) } else { before }) else {
            return Joined::OutOfOrder;
        };
        whole.extend(bytes);
        if matches!(form, COMPLETE | LAST) {
            return Joined::Whole(if is_text { with_pairs_joined(&whole) } else { whole });
        }
        if self.open.len() < MOST_OPEN {
            self.open.insert(strand, whole);
        }
        Joined::Nothing
    }
}
