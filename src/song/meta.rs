//! What meta events say.

use super::KeySignature;
use super::meter::Meter;
use super::tempo::beats_per_minute;
use crate::midi::names;
use crate::midi::text::printable;
use crate::midi::time_code::TimeCode;
use crate::{language, tr};
use encoding_rs::Encoding;

pub const SEQUENCE_NUMBER: u8 = 0x00;
pub const TEXT: u8 = 0x01;
pub const COPYRIGHT: u8 = 0x02;
pub const NAME: u8 = 0x03;
pub const INSTRUMENT: u8 = 0x04;
pub const LYRIC: u8 = 0x05;
pub const MARKER: u8 = 0x06;
pub const CUE: u8 = 0x07;
pub const DEVICE_NAME: u8 = 0x09;
pub const CHANNEL_PREFIX: u8 = 0x20;
pub const PORT: u8 = 0x21;
pub const END_OF_TRACK: u8 = 0x2F;
pub const TEMPO: u8 = 0x51;
pub const SMPTE_OFFSET: u8 = 0x54;
pub const METER: u8 = 0x58;
pub const KEY: u8 = 0x59;
pub const SEQUENCER_SPECIFIC: u8 = 0x7F;

/// The data of a tempo event and of a meter event that say what holds without one.
pub const DEFAULT_TEMPO_DATA: [u8; 3] = [0x07, 0xA1, 0x20];
pub const DEFAULT_METER_DATA: [u8; 4] = [4, 2, 24, 8];

pub fn is_text(kind: u8) -> bool {
    (0x01..=0x0F).contains(&kind)
}

/// The meta events that steer playback.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meta {
    /// Microseconds in a quarter note.
    Tempo(u32),
    Meter(Meter),
    Key(KeySignature),
    Port(u8),
    Offset(TimeCode),
    Other,
}

impl Meta {
    pub fn of(kind: u8, data: &[u8]) -> Self {
        match (kind, data) {
            (TEMPO, &[high, middle, low, ..]) => Self::Tempo(u32::from_be_bytes([0, high, middle, low])),
            (METER, &[beats, halvings, ..]) => Self::Meter(Meter { beats, halvings }),
            (KEY, &[sharps, mode, ..]) => Self::Key(KeySignature { sharps: sharps as i8, minor: mode == 1 }),
            (PORT, &[port, ..]) => Self::Port(port),
            (SMPTE_OFFSET, &[hours, minutes, seconds, frames, ..]) => {
                Self::Offset(TimeCode::from_bytes([hours, minutes, seconds, frames]))
            }
            _ => Self::Other,
        }
    }
}

pub fn label(kind: u8) -> &'static str {
    match kind {
        SEQUENCE_NUMBER => tr!("meta-label-sequence"),
        COPYRIGHT => tr!("meta-label-copyright"),
        NAME => tr!("meta-label-name"),
        INSTRUMENT => tr!("meta-label-instrument"),
        LYRIC => tr!("meta-label-lyric"),
        MARKER => tr!("meta-label-marker"),
        CUE => tr!("meta-label-cue"),
        0x08 => tr!("meta-label-program-name"),
        0x09 => tr!("meta-label-device"),
        TEXT..=0x0F => tr!("meta-label-text"),
        CHANNEL_PREFIX => tr!("meta-label-prefix"),
        PORT => tr!("meta-label-port"),
        END_OF_TRACK => tr!("meta-label-end"),
        TEMPO => tr!("meta-label-tempo"),
        SMPTE_OFFSET => tr!("meta-label-offset"),
        METER => tr!("meta-label-meter"),
        KEY => tr!("meta-label-key"),
        SEQUENCER_SPECIFIC => tr!("meta-label-sequencer"),
        _ => tr!("meta-label-other"),
    }
}

/// As the specification has it, in every language.
pub fn full_name(kind: u8) -> &'static str {
    match kind {
        SEQUENCE_NUMBER => "Sequence Number",
        COPYRIGHT => "Copyright Notice",
        NAME => "Sequence/Track Name",
        INSTRUMENT => "Instrument Name",
        LYRIC => "Lyric",
        MARKER => "Marker",
        CUE => "Cue Point",
        0x08 => "Program Name",
        DEVICE_NAME => "Device Name",
        TEXT..=0x0F => "Text Event",
        CHANNEL_PREFIX => "MIDI Channel Prefix",
        PORT => "MIDI Port",
        END_OF_TRACK => "End of Track",
        TEMPO => "Set Tempo",
        SMPTE_OFFSET => "SMPTE Offset",
        METER => "Time Signature",
        KEY => "Key Signature",
        SEQUENCER_SPECIFIC => "Sequencer-Specific",
        _ => tr!("file-undefined-type"),
    }
}

/// One line, with control characters spelled out.
pub fn describe(kind: u8, data: &[u8], encoding: &'static Encoding) -> String {
    match (Meta::of(kind, data), kind, data) {
        (Meta::Tempo(0), ..) => tr!("meta-tempo-zero").to_owned(),
        (Meta::Tempo(microseconds), ..) => {
            let bpm = language::decimal(format_args!("{:.2}", beats_per_minute(microseconds)));
            tr!("meta-tempo", bpm, microseconds)
        }
        (Meta::Meter(meter), ..) => tr!("meta-meter", meter),
        (Meta::Key(key), ..) => names::key_signature(key.sharps, key.minor).unwrap_or_else(|| match key.sharps {
            ..0 => tr!("meta-impossible-flat-key", flats = key.sharps.unsigned_abs()),
            sharps => tr!("meta-impossible-key", sharps),
        }),
        (Meta::Port(port), ..) => tr!("meta-port", number = u16::from(port) + 1),
        _ if is_text(kind) => printable(&encoding.decode_without_bom_handling(data).0),
        (_, SEQUENCE_NUMBER, &[high, low]) => tr!("meta-sequence-number", number = u16::from_be_bytes([high, low])),
        (_, SEQUENCE_NUMBER, _) => tr!("meta-sequence-by-place").to_owned(),
        (_, CHANNEL_PREFIX, &[channel, ..]) => tr!("meta-channel-prefix", channel = u16::from(channel) + 1),
        (_, END_OF_TRACK, _) => tr!("meta-end-of-track").to_owned(),
        (Meta::Offset(time), ..) => tr!("meta-offset", time, rate = time.rate.label()),
        (_, SEQUENCER_SPECIFIC, _) => tr!("meta-sequencer-specific", count = data.len()),
        _ => tr!("meta-unknown", kind = format!("{kind:02X}"), count = data.len()),
    }
}

/// The data of a meta event of fixed length that changes nothing.
pub fn defaults(kind: u8) -> &'static [u8] {
    match kind {
        CHANNEL_PREFIX | PORT => &[0],
        TEMPO => &DEFAULT_TEMPO_DATA,
        SMPTE_OFFSET => &[0; 5],
        METER => &DEFAULT_METER_DATA,
        KEY => &[0, 0],
        _ => &[],
    }
}
