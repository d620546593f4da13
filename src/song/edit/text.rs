//! An event's value as a person types it.

use super::Loose;
use super::lanes::tempo_event;
use crate::midi::message::{hex, status};
use crate::midi::text::parse_hex;
use crate::midi::{Message, names};
use crate::song::Body;
use crate::song::meta::{self, Meta};
use crate::song::tempo::beats_per_minute;
use encoding_rs::Encoding;

/// What to type for an event like this.
pub fn hint(body: Body<'_>) -> &'static str {
    match body {
        Body::Meta { kind: meta::TEMPO, .. } => "Beats a minute",
        Body::Meta { kind: meta::METER, .. } => "A meter, as in 6/8",
        Body::Meta { kind: meta::KEY, .. } => "A key, as in Eb major",
        Body::Meta { kind, .. } if meta::is_text(kind) => "Text; \\r ends a line of lyrics",
        Body::Meta { .. } => "Its type, then its data, in hex",
        _ => "Its bytes in hex",
    }
}

pub fn to_text(body: Body<'_>, encoding: &'static Encoding) -> String {
    let Body::Meta { kind, data } = body else { return hex(&body.bytes()) };
    match Meta::of(kind, data) {
        Meta::Tempo(tempo) => format!("{}", (beats_per_minute(tempo) * 1000.0).round() / 1000.0),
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
        _ => Err(format!("the song's text is in {}, which lacks some of these letters", encoding.name())),
    }
}

/// An event of the same sort as `like`. Text that was not changed changes no byte.
pub fn from_text(text: &str, like: Body<'_>, encoding: &'static Encoding) -> Result<Loose, String> {
    let (bytes, wrong) =
        (|| parse_hex(text).map_err(|error| error.to_string()), || format!("type {}", hint(like).to_lowercase()));
    let kind = match like {
        _ if text == to_text(like, encoding) => return Ok(like.into()),
        Body::Meta { kind, .. } => kind,
        _ => {
            return match (bytes()?.as_slice(), like) {
                ([status::SYSEX, data @ ..], _)
                    if data
                        .split_last()
                        .is_some_and(|(last, data)| *last == status::END_OF_SYSEX && data.is_ascii()) =>
                {
                    Ok(Loose::Sysex(data.into()))
                }
                ([status::END_OF_SYSEX, data @ ..], Body::Escape(_)) => Ok(Loose::Escape(data.into())),
                (bytes, _) => Message::from_bytes(bytes)
                    .filter(|message| message.channel().is_some() && message.bytes() == bytes)
                    .map(Loose::from)
                    .ok_or_else(|| "that is not one whole channel message or SysEx".to_owned()),
            };
        }
    };
    match kind {
        meta::TEMPO => text
            .trim()
            .replace(',', ".")
            .parse()
            .ok()
            .filter(|bpm| (4.0..=6000.0).contains(bpm))
            .map(tempo_event)
            .ok_or_else(|| "type a tempo from 4 to 6000".to_owned()),
        meta::METER => {
            let numbers = text
                .split_once('/')
                .and_then(|(beats, unit)| Some((beats.trim().parse::<u8>().ok()?, unit.trim().parse::<u8>().ok()?)));
            let (beats, unit) =
                numbers.filter(|(beats, unit)| *beats > 0 && unit.is_power_of_two()).ok_or_else(wrong)?;
            Ok(Loose::Meta(kind, [beats, unit.ilog2() as u8, 24, 8].into()))
        }
        meta::KEY => {
            let is_named = |(sharps, minor): &(i8, bool)| {
                names::key_signature(*sharps, *minor).is_some_and(|name| name.eq_ignore_ascii_case(text.trim()))
            };
            let (sharps, minor) =
                (-7..=7).flat_map(|sharps| [(sharps, false), (sharps, true)]).find(is_named).ok_or_else(wrong)?;
            Ok(Loose::Meta(kind, [sharps as u8, minor.into()].into()))
        }
        _ if meta::is_text(kind) => {
            Ok(Loose::Meta(kind, encoded(&text.replace("\\r", "\r").replace("\\n", "\n"), encoding)?))
        }
        _ => match bytes()?.split_first() {
            Some((&kind, data))
                if kind < 0x80 && kind != meta::END_OF_TRACK && data.len() >= meta::defaults(kind).len() =>
            {
                Ok(Loose::Meta(kind, data.into()))
            }
            _ => Err("no meta event has that type and length".to_owned()),
        },
    }
}
