//! The System Exclusive messages that change how a General MIDI device sounds.

use super::Channel;
use super::message::{CENTRE_14, join_14, split_14};

pub const GM_ON: [u8; 6] = [0xF0, 0x7E, 0x7F, 0x09, 0x01, 0xF7];

/// The sound set that a reset selects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Standard {
    #[default]
    Gm,
    Gm2,
    Gs,
    Xg,
}

impl Standard {
    /// The message that selects it.
    pub fn reset(self) -> &'static [u8] {
        match self {
            Self::Gm => &GM_ON,
            Self::Gm2 => &[0xF0, 0x7E, 0x7F, 0x09, 0x03, 0xF7],
            Self::Gs => &[0xF0, 0x41, 0x10, 0x42, 0x12, 0x40, 0x00, 0x7F, 0x00, 0x41, 0xF7],
            Self::Xg => &[0xF0, 0x43, 0x10, 0x4C, 0x00, 0x00, 0x7E, 0x00, 0xF7],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setup {
    Reset(Standard),
    GmOff,
    DrumPart { channel: Channel, drums: bool },
    MasterVolume(u16),
    MasterFineTuning { cents: f32 },
    MasterCoarseTuning { semitones: i8 },
}

impl Setup {
    /// Device numbers are ignored, as the files' authors could not know the listener's.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let [0xF0, body @ .., 0xF7] = bytes else { return None };
        Some(match *body {
            [0x7E, _, 0x09, 0x01] => Self::Reset(Standard::Gm),
            [0x7E, _, 0x09, 0x02] => Self::GmOff,
            [0x7E, _, 0x09, 0x03] => Self::Reset(Standard::Gm2),
            [0x7F, _, 0x04, 0x01, lsb, msb] => Self::MasterVolume(join_14(msb, lsb)),
            [0x7F, _, 0x04, 0x03, lsb, msb] => Self::MasterFineTuning { cents: fine_tuning_cents(join_14(msb, lsb)) },
            [0x7F, _, 0x04, 0x04, _, msb] => Self::MasterCoarseTuning { semitones: from_centre(msb) },
            [0x41, _, 0x42, 0x12, ref data @ .., _checksum] => return Self::of_gs(data),
            [0x43, 0x10..=0x1F, 0x4C, ref data @ ..] => return Self::of_xg(data),
            _ => return None,
        })
    }

    /// `data` is a three-byte address and what is written there.
    fn of_gs(data: &[u8]) -> Option<Self> {
        Some(match *data {
            [0x40, 0x00, 0x7F, 0x00] | [0x00, 0x00, 0x7F, _] => Self::Reset(Standard::Gs),
            [0x40, 0x00, 0x00, a, b, c, d] => Self::tuning_in_nibbles([a, b, c, d]),
            [0x40, 0x00, 0x04, volume] => Self::MasterVolume(join_14(volume, volume)),
            [0x40, 0x00, 0x05, shift] => Self::MasterCoarseTuning { semitones: from_centre(shift) },
            [0x40, block @ 0x10..=0x1F, 0x15, map] => Self::DrumPart { channel: gs_part(block), drums: map != 0 },
            _ => return None,
        })
    }

    fn of_xg(data: &[u8]) -> Option<Self> {
        Some(match *data {
            [0x00, 0x00, 0x7E | 0x7F, 0x00] => Self::Reset(Standard::Xg),
            [0x00, 0x00, 0x00, a, b, c, d] => Self::tuning_in_nibbles([a, b, c, d]),
            [0x00, 0x00, 0x04, volume] => Self::MasterVolume(join_14(volume, volume)),
            [0x00, 0x00, 0x06, shift] => Self::MasterCoarseTuning { semitones: from_centre(shift) },
            [0x08, part @ 0..=15, 0x07, mode] => Self::DrumPart { channel: Channel::new(part), drums: mode != 0 },
            _ => return None,
        })
    }

    /// GS and XG count tenths of a cent from hex 0400.
    fn tuning_in_nibbles(nibbles: [u8; 4]) -> Self {
        let tenths = nibbles.iter().fold(0, |sum, nibble| sum << 4 | i32::from(nibble & 0x0F)) - 0x400;
        Self::MasterFineTuning { cents: tenths.clamp(-1000, 1000) as f32 / 10.0 }
    }
}

/// From the low four bits of an address byte. GS numbers its parts 10, 1-9, 11-16.
pub fn gs_part(block: u8) -> Channel {
    match block & 0x0F {
        0 => Channel::DRUMS,
        part @ 1..=9 => Channel::new(part - 1),
        part => Channel::new(part),
    }
}

/// A data byte whose 64 means none.
pub fn from_centre(byte: u8) -> i8 {
    (byte & 0x7F) as i8 - 64
}

pub fn fine_tuning_cents(value: u16) -> f32 {
    (f32::from(value) - f32::from(CENTRE_14)) * 100.0 / f32::from(CENTRE_14)
}

pub fn is_reset(bytes: &[u8]) -> bool {
    matches!(Setup::of(bytes), Some(Setup::Reset(_)))
}

/// Whether a SysEx may leave something set. Requests, time code, show and machine control only act
/// once, so a seek must not repeat them.
pub fn lasts(bytes: &[u8]) -> bool {
    match bytes {
        [0xF0, 0x7E, _, 0x06 | 0x0D, ..] | [0xF0, 0x7F, _, 0x01..=0x03 | 0x05..=0x07, ..] => false,
        [first, ..] => *first == 0xF0,
        [] => false,
    }
}

pub fn master_volume(value: u16) -> [u8; 8] {
    let (msb, lsb) = split_14(value);
    [0xF0, 0x7F, 0x7F, 0x04, 0x01, lsb, msb, 0xF7]
}

/// Whether a SysEx is one of GM, GM2, GS or XG, whose effect a reset undoes.
pub fn is_general(bytes: &[u8]) -> bool {
    matches!(bytes, [0xF0, 0x7E | 0x7F, ..] | [0xF0, 0x41, _, 0x42, ..] | [0xF0, 0x43, _, 0x4C, ..])
}

pub fn fine_tuning_value(cents: f64) -> u16 {
    ((f64::from(CENTRE_14) * (1.0 + cents / 100.0)).round() as u16).min(super::message::MAX_14)
}

/// Semitones in the high byte and cents in the low.
pub fn bend_range_value(semitones: f64) -> u16 {
    let cents = (semitones * 100.0).round() as u16;
    join_14((cents / 100).min(127) as u8, (cents % 100) as u8)
}
