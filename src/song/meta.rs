//! What meta events say.

use super::KeySignature;
use super::meter::Meter;
use super::tempo::beats_per_minute;
use crate::midi::names;
use crate::midi::text::printable;
use crate::midi::time_code::TimeCode;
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
        SEQUENCE_NUMBER => "Sequence",
        COPYRIGHT => "Copyright",
        NAME => "Name",
        INSTRUMENT => "Instrument",
        LYRIC => "Lyric",
        MARKER => "Marker",
        CUE => "Cue",
        0x08 => "Program name",
        0x09 => "Device",
        TEXT..=0x0F => "Text",
        CHANNEL_PREFIX => "Prefix",
        PORT => "Port",
        END_OF_TRACK => "End",
        TEMPO => "Tempo",
        SMPTE_OFFSET => "Offset",
        METER => "Meter",
        KEY => "Key",
        SEQUENCER_SPECIFIC => "Sequencer",
        _ => "Meta",
    }
}

/// One line, with control characters spelled out.
pub fn describe(kind: u8, data: &[u8], encoding: &'static Encoding) -> String {
    match (Meta::of(kind, data), kind, data) {
        (Meta::Tempo(0), ..) => "Tempo of 0, ignored".to_owned(),
        (Meta::Tempo(tempo), ..) => format!("{:.2} bpm, {tempo} µs a quarter", beats_per_minute(tempo)),
        (Meta::Meter(meter), ..) => format!("{meter} time"),
        (Meta::Key(key), ..) => names::key_signature(key.sharps, key.minor)
            .unwrap_or_else(|| format!("Key with {} sharps, which no music has", key.sharps)),
        (Meta::Port(port), ..) => format!("Port {}", u16::from(port) + 1),
        _ if is_text(kind) => printable(&encoding.decode_without_bom_handling(data).0),
        (_, SEQUENCE_NUMBER, &[high, low]) => format!("Sequence number {}", u16::from_be_bytes([high, low])),
        (_, SEQUENCE_NUMBER, _) => "Sequence numbered by its place in the file".to_owned(),
        (_, CHANNEL_PREFIX, &[channel, ..]) => format!("What follows is about channel {}", u16::from(channel) + 1),
        (_, END_OF_TRACK, _) => "End of Track".to_owned(),
        (Meta::Offset(time), ..) => format!("Starts at {time}, {}", time.rate.label()),
        (_, SEQUENCER_SPECIFIC, _) => format!("{} bytes for one sequencer's own use", data.len()),
        _ => format!("Unknown type {kind:02X}, {} bytes", data.len()),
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
