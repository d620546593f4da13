//! Universal MIDI Packets: one to four words of 32 bits, the highest byte first.

mod describe;
pub mod join;
pub mod layout;
pub mod translate;
mod units;

use super::kind::Kind;
use super::{Channel, Message};

/// The first four bits of a packet.
pub mod types {
    pub const UTILITY: u8 = 0x0;
    pub const SYSTEM: u8 = 0x1;
    pub const VOICE_1: u8 = 0x2;
    pub const SYSEX_7: u8 = 0x3;
    pub const VOICE_2: u8 = 0x4;
    pub const DATA_8: u8 = 0x5;
    pub const FLEX: u8 = 0xD;
    pub const STREAM: u8 = 0xF;
}

/// In bytes, by type. Types that mean nothing yet have a size too, so that they can be skipped.
const SIZES: [usize; 16] = [4, 4, 4, 8, 8, 16, 4, 4, 8, 8, 8, 12, 12, 16, 16, 16];

pub fn size_of_packet(first_byte: u8) -> usize {
    SIZES[usize::from(first_byte >> 4)]
}

/// The bytes past its size are 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Packet([u8; 16]);

impl Packet {
    /// What is missing at the end is 0.
    pub fn new(start: &[u8]) -> Self {
        let size = start.first().map_or(0, |first| size_of_packet(*first));
        Self(std::array::from_fn(|index| start.get(index).copied().filter(|_| index < size).unwrap_or(0)))
    }

    /// Takes the next packet off `bytes`, if it is all there.
    pub fn take(bytes: &mut &[u8]) -> Option<Self> {
        bytes.split_off(..size_of_packet(*bytes.first()?)).map(Self::new)
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0[..size_of_packet(self.0[0])]
    }

    /// As the specification writes them, as in `40903C00 FFFF0000`.
    pub fn words_text(&self) -> String {
        (0..self.bytes().len() as u8 / 4)
            .map(|word| format!("{:08X}", self.bits(32 * word, 32)))
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// `start` counts from the packet's highest bit.
    pub fn bits(self, start: u8, count: u8) -> u32 {
        (u128::from_be_bytes(self.0) << start >> (128 - count)) as u32
    }

    pub fn with_bits(self, start: u8, count: u8, value: u32) -> Self {
        let shift = 128 - start - count;
        let mask = (1_u128 << count) - 1;
        Self((u128::from_be_bytes(self.0) & !(mask << shift) | (u128::from(value) & mask) << shift).to_be_bytes())
    }

    pub fn message_type(self) -> u8 {
        self.0[0] >> 4
    }

    /// From 0. Utility and Stream messages are for all groups.
    pub fn group(self) -> Option<u8> {
        (!matches!(self.message_type(), types::UTILITY | types::STREAM)).then_some(self.0[0] & 0x0F)
    }

    pub fn channel(self) -> Option<Channel> {
        let has_one = matches!(self.message_type(), types::VOICE_1 | types::VOICE_2)
            || self.message_type() == types::FLEX && self.bits(10, 2) == 0;
        has_one.then(|| Channel::new(self.0[1]))
    }

    /// The MIDI 1.0 message that it carries unchanged.
    pub fn carried(self) -> Option<Message> {
        let [_, status, first, second, ..] = self.0;
        let fits = matches!((self.message_type(), status), (types::VOICE_1, 0x80..0xF0) | (types::SYSTEM, 0xF1..=0xF3 | 0xF6 | 0xF8 | 0xFA..=0xFC | 0xFE | 0xFF));
        fits.then(|| Message::new(status, first, second)).and_then(|message| Message::from_bytes(message.bytes()))
    }

    pub fn kind(self) -> Kind {
        match (self.message_type(), self.0[1] >> 4) {
            _ if layout::of(self).is_none() => Kind::Reserved,
            (types::SYSTEM | types::VOICE_1, _) => {
                self.carried().map_or(Kind::Reserved, |message| Kind::of(message.bytes()))
            }
            (types::VOICE_2, 0x8..=0xE) => Kind::of(Message::new(self.0[1], self.0[2], 1).bytes()),
            (types::VOICE_2, 0x6) => Kind::Bend,
            (types::VOICE_2, _) => Kind::Control,
            (types::SYSEX_7, _) => Kind::Sysex,
            (types::UTILITY, _) => Kind::Utility,
            (types::DATA_8, _) => Kind::Data,
            (types::FLEX, _) => Kind::FlexData,
            _ => Kind::Stream,
        }
    }
}
