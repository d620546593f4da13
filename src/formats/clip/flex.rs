//! Between Flex Data and the meta events that say the same.

use crate::midi::ump::join::{self, Joined};
use crate::midi::ump::{Packet, types};
use crate::song::KeySignature;
use crate::song::edit::OwnedBody;
use crate::song::meta::{self, Meta};

/// A status bank in the high byte, and a status in the low.
const TEMPO: u32 = 0x0000;
const METER: u32 = 0x0001;
const KEY: u32 = 0x0005;
/// Each with its meta event; the first that fits is taken.
const TEXTS: [(u32, u8); 7] = [
    (0x0100, meta::TEXT),
    (0x0103, meta::NAME),
    (0x0102, meta::NAME),
    (0x0104, meta::COPYRIGHT),
    (0x0201, meta::LYRIC),
    (0x0200, meta::MARKER),
    (0x0200, meta::CUE),
];
const TEXT_ROOM: usize = 12;
/// A tempo counts in 10 ns.
const UNITS_PER_MICROSECOND: u32 = 100;

/// A key's letter, from 1 for A.
fn tonic(key: KeySignature) -> Option<u32> {
    // C major is the third letter and A minor the first; each sharp moves the tonic up four.
    let without_sharps = if key.minor { 0 } else { 2 };
    (-7..=7).contains(&key.sharps).then(|| (without_sharps + 4 * i32::from(key.sharps)).rem_euclid(7) as u32 + 1)
}

pub fn to_meta(packet: Packet, joined: &Joined) -> Option<OwnedBody> {
    let status = packet.bits(16, 16);
    let [first, second, third, _] = packet.bits(32, 32).to_be_bytes();
    Some(match (status, joined) {
        (_, Joined::Whole(text)) => OwnedBody::Meta(
            TEXTS.iter().find(|(known, _)| *known == status).map_or(meta::TEXT, |(_, kind)| *kind),
            text[..].into(),
        ),
        (TEMPO, _) => OwnedBody::Meta(
            meta::TEMPO,
            (packet.bits(32, 32).saturating_add(UNITS_PER_MICROSECOND / 2) / UNITS_PER_MICROSECOND)
                .min(0xFF_FFFF)
                .to_be_bytes()[1..]
                .into(),
        ),
        (METER, _) => OwnedBody::Meta(meta::METER, [first, second, 24, third].into()),
        (KEY, _) => {
            let sharps = first as i8 >> 4;
            let is_minor = tonic(KeySignature { sharps, minor: true })? == u32::from(first & 0x0F);
            OwnedBody::Meta(meta::KEY, [sharps as u8, is_minor.into()].into())
        }
        _ => return None,
    })
}

/// Addressed to the whole of the first group.
fn packet(form: u8, status: u32, data: &[u8]) -> Packet {
    Packet::new(&[&[types::FLEX << 4, form << 6 | 0x10, 0, 0], data].concat()).with_bits(16, 16, status)
}

pub fn of_tempo(microseconds: u32) -> Packet {
    packet(0, TEMPO, &microseconds.saturating_mul(UNITS_PER_MICROSECOND).to_be_bytes())
}

/// A text must be in UTF-8.
pub fn of_meta(kind: u8, data: &[u8]) -> Vec<Packet> {
    match Meta::of(kind, data) {
        Meta::Tempo(tempo @ 1..) => vec![of_tempo(tempo)],
        Meta::Meter(meter) => vec![packet(0, METER, &[meter.beats, meter.halvings, data.get(3).copied().unwrap_or(8)])],
        Meta::Key(key) => {
            tonic(key).map(|tonic| packet(0, KEY, &[(key.sharps as u8) << 4 | tonic as u8])).into_iter().collect()
        }
        _ => {
            let status = TEXTS.iter().find(|(_, known)| *known == kind).map(|(status, _)| *status);
            status
                .into_iter()
                .flat_map(|status| join::parts(data, TEXT_ROOM).map(move |(form, text)| packet(form, status, text)))
                .collect()
        }
    }
}
