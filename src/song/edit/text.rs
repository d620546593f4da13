//! An event's value as a person types it.

use super::OwnedBody;
use super::lanes::tempo_event;
use crate::midi::message::{hex, status};
use crate::midi::text::parse_hex;
use crate::midi::{Message, names};
use crate::song::meta::{self, Meta};
use crate::song::tempo::beats_per_minute;
use crate::song::{Body, KeySignature};
use crate::{language, tr};
use encoding_rs::Encoding;

/// What to type for an event like this.
pub fn hint(body: Body<'_>) -> &'static str {
    match body {
        Body::Meta { kind: meta::TEMPO, .. } => tr!("event-text-hint-tempo"),
        Body::Meta { kind: meta::METER, .. } => tr!("event-text-hint-meter"),
        Body::Meta { kind: meta::KEY, .. } => tr!("event-text-hint-key"),
        Body::Meta { kind, .. } if meta::is_text(kind) => tr!("event-text-hint-text"),
        Body::Meta { .. } => tr!("event-text-hint-meta"),
        _ => tr!("event-text-hint-bytes"),
    }
}

pub fn to_text(body: Body<'_>, encoding: &'static Encoding) -> String {
    let Body::Meta { kind, data } = body else { return hex(&body.bytes()) };
    match Meta::of(kind, data) {
        Meta::Tempo(tempo) => language::decimal((beats_per_minute(tempo) * 1000.0).round() / 1000.0),
        Meta::Meter(meter) => meter.to_string(),
        Meta::Key(key) => names::key_signature(key.sharps, key.minor).unwrap_or_default(),
        _ if meta::is_text(kind) => {
            encoding.decode_without_bom_handling(data).0.replace('\r', "\\r").replace('\n', "\\n")
        }
        _ => hex(&[&[kind], data].concat()),
    }
}

pub fn encoded(text: &str, encoding: &'static Encoding) -> Result<Box<[u8]>, String> {
    match encoding.encode(text) {
        (bytes, _, false) => Ok(bytes.into()),
        _ => Err(tr!("event-text-lacks-letters", encoding = encoding.name())),
    }
}

/// An event of the same sort as `like`. Text that was not changed changes no byte.
pub fn from_text(text: &str, like: Body<'_>, encoding: &'static Encoding) -> Result<OwnedBody, String> {
    if text == to_text(like, encoding) {
        return Ok(like.into());
    }
    let bytes = || parse_hex(text).map_err(|error| error.to_string());
    let event = match like {
        Body::Meta { kind: meta::TEMPO, .. } => parse_tempo(text).ok_or(tr!("event-text-wrong-tempo")),
        Body::Meta { kind: meta::METER, .. } => parse_meter(text).ok_or(tr!("event-text-wrong-meter")),
        Body::Meta { kind: meta::KEY, .. } => parse_key(text).ok_or(tr!("event-text-wrong-key")),
        Body::Meta { kind, .. } if meta::is_text(kind) => {
            Ok(OwnedBody::Meta(kind, encoded(&text.replace("\\r", "\r").replace("\\n", "\n"), encoding)?))
        }
        Body::Meta { .. } => meta_of_bytes(&bytes()?).ok_or(tr!("event-text-wrong-meta")),
        _ => message_of_bytes(&bytes()?, like).ok_or(tr!("event-text-wrong-message")),
    };
    event.map_err(str::to_owned)
}

/// A tempo, a meter, a key or a text, where there is no event to be like.
pub fn meta_from_text(kind: u8, text: &str, encoding: &'static Encoding) -> Result<OwnedBody, String> {
    from_text(text, Body::Meta { kind, data: meta::defaults(kind) }, encoding)
}

fn parse_tempo(text: &str) -> Option<OwnedBody> {
    let bpm = text.trim().replace(',', ".").parse().ok()?;
    (4.0..=6000.0).contains(&bpm).then(|| tempo_event(bpm))
}

fn parse_meter(text: &str) -> Option<OwnedBody> {
    let (beats, unit) = text.split_once('/')?;
    let beats: u8 = beats.trim().parse().ok()?;
    let unit: u8 = unit.trim().parse().ok()?;
    (beats > 0 && unit.is_power_of_two())
        .then(|| OwnedBody::Meta(meta::METER, [beats, unit.ilog2() as u8, 24, 8].into()))
}

/// The tonics by their sharps, from seven flats in major to seven sharps in minor.
const FIFTHS: [&str; 18] =
    ["Cb", "Gb", "Db", "Ab", "Eb", "Bb", "F", "C", "G", "D", "A", "E", "B", "F#", "C#", "G#", "D#", "A#"];

/// A key is typed as it is shown, in full or in short, or as a chord symbol in any language.
fn parse_key(text: &str) -> Option<OwnedBody> {
    let plain = |text: &str| text.replace(' ', "").replace('♯', "#").replace('♭', "b").to_lowercase();
    let is_typed = |KeySignature { sharps, minor }: &KeySignature| {
        let symbol =
            format!("{}{}", FIFTHS[(sharps + if *minor { 10 } else { 7 }) as usize], if *minor { "m" } else { "" });
        let names = [names::key_signature(*sharps, *minor), names::short_key_signature(*sharps, *minor), Some(symbol)];
        names.into_iter().flatten().any(|name| plain(&name) == plain(text))
    };
    let mut keys = (-7..=7).flat_map(|sharps| [false, true].map(|minor| KeySignature { sharps, minor }));
    let key = keys.find(is_typed)?;
    Some(OwnedBody::Meta(meta::KEY, [key.sharps as u8, key.minor.into()].into()))
}

fn meta_of_bytes(bytes: &[u8]) -> Option<OwnedBody> {
    let (&kind, data) = bytes.split_first()?;
    let is_valid = kind < 0x80 && kind != meta::END_OF_TRACK && data.len() >= meta::defaults(kind).len();
    is_valid.then(|| OwnedBody::Meta(kind, data.into()))
}

fn message_of_bytes(bytes: &[u8], like: Body<'_>) -> Option<OwnedBody> {
    match (bytes, like) {
        ([status::SYSEX, data @ .., status::END_OF_SYSEX], _) if data.is_ascii() => {
            Some(OwnedBody::Sysex(bytes[1..].into()))
        }
        ([status::END_OF_SYSEX, data @ ..], Body::Escape(_)) => Some(OwnedBody::Escape(data.into())),
        _ => Message::from_bytes(bytes)
            .filter(|message| message.channel().is_some() && message.bytes() == bytes)
            .map(OwnedBody::from),
    }
}
