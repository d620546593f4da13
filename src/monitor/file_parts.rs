//! The parts of a Standard MIDI File for a learner: chunks, variable-length numbers and events.

use super::explain::explain;
use super::explanation::{Byte, Explanation, Field, Role};
use crate::language::decimal;
use crate::midi::context::Context;
use crate::midi::message::{hex, status};
use crate::midi::parser::Marks;
use crate::midi::style::Style;
use crate::midi::text::printable;
use crate::song::meta::{self, Meta};
use crate::song::tempo::beats_per_minute;
use crate::song::{Body, Division, Song, Tick};
use crate::tr;
use encoding_rs::Encoding;

/// Of text and other long data.
const BYTES_SHOWN: usize = 12;

/// An event as it stands in a file.
pub struct FileEvent<'a> {
    /// Empty where only the event was given.
    pub delta: &'a [u8],
    pub body: Body<'a>,
    /// The bytes that say how long a meta event or a SysEx is.
    pub length: &'a [u8],
    pub has_running_status: bool,
}

fn place(names: &[&str]) -> Vec<String> {
    [tr!("file-place")].iter().chain(names).map(|name| (*name).to_owned()).collect()
}

/// Bytes of so many `bits` each, the highest first.
fn value_of(bytes: &[u8], bits: u32) -> u64 {
    bytes.iter().take(8).fold(0, |sum, byte| sum << bits | u64::from(*byte) & ((1 << bits) - 1))
}

/// The same as a sum, if it has several terms.
fn sum_of(bytes: &[u8], bits: u32) -> Option<String> {
    let bytes = &bytes[bytes.iter().take_while(|byte| **byte == 0).count()..];
    let term = |(place, byte): (usize, &u8)| match (value_of(&[*byte], bits), bytes.len() - 1 - place) {
        (digit, 0) => digit.to_string(),
        (digit, power) => format!("{digit} × {}", 1_u64 << (bits * power as u32)),
    };
    let terms = || bytes.iter().enumerate().map(term).collect::<Vec<_>>().join(" + ");
    (2..=4).contains(&bytes.len()).then(|| format!("{} = {}", terms(), value_of(bytes, bits)))
}

pub fn value_of_number(bytes: &[u8]) -> u64 {
    value_of(bytes, 7)
}

/// A variable-length number.
pub fn number(bytes: &[u8]) -> Explanation {
    let byte = |(index, &value): (usize, &u8)| {
        let flag = if value < 0x80 { tr!("file-last-byte") } else { tr!("file-more-bytes") };
        let name = tr!("file-seven-bits", flag, value = value & 0x7F);
        Byte {
            value: value.into(),
            title: tr!("file-byte", number = index + 1),
            fields: vec![
                Field { bits: 1, role: Role::Channel, name: String::new() },
                Field { bits: 7, role: if index % 2 == 0 { Role::First } else { Role::Second }, name },
            ],
        }
    };
    Explanation {
        place: place(&[tr!("file-place-number")]),
        bytes: bytes.iter().take(4).enumerate().map(byte).collect(),
        sentence: tr!("file-says-number", value = value_of_number(bytes)),
        arithmetic: sum_of(bytes, 7).into_iter().collect(),
        ..Explanation::default()
    }
}

/// What each of a meta event's data bytes is, and the arithmetic on them.
fn meta_data(kind: u8, data: &[u8], summary: &str) -> (Vec<(usize, String)>, Vec<String>) {
    let single = |names: Vec<String>| names.into_iter().map(|name| (1, name)).collect();
    match (Meta::of(kind, data), data) {
        (Meta::Tempo(microseconds @ 1..), [_, _, _]) => {
            let bpm = decimal(format_args!("{:.2}", beats_per_minute(microseconds)));
            let sums = sum_of(data, 8).into_iter().chain([tr!("file-sum-tempo", microseconds, bpm)]);
            (vec![(3, tr!("file-microseconds", microseconds))], sums.collect())
        }
        (Meta::Meter(_), &[beats, halvings @ 0..32, clocks, thirty_seconds]) => {
            let unit = 1_u32 << halvings;
            let names = vec![
                tr!("file-numerator", beats),
                tr!("file-denominator", power = halvings, unit),
                tr!("file-click", clocks),
                tr!("file-thirty-seconds", count = thirty_seconds),
            ];
            let quarters = decimal((f32::from(clocks) / 24.0 * 1000.0).round() / 1000.0);
            (single(names), vec![format!("2^{halvings} = {unit}"), tr!("file-sum-click", clocks, quarters)])
        }
        (Meta::Key(key), &[byte, 0 | 1]) => {
            let count = key.sharps.unsigned_abs();
            let accidentals =
                if key.sharps < 0 { tr!("ump-flats", count) } else { tr!("ump-field-sharps", value = count) };
            let mode = if key.minor { tr!("file-minor") } else { tr!("file-major") };
            let sum = (key.sharps < 0).then(|| tr!("file-sum-flats", byte, count));
            (single(vec![accidentals, mode.to_owned()]), sum.into_iter().collect())
        }
        (Meta::Offset(_), [_, _, _, _, _]) => {
            let names = [
                tr!("file-hours"),
                tr!("file-minutes"),
                tr!("file-seconds"),
                tr!("file-frames"),
                tr!("file-hundredths"),
            ];
            (single(names.map(str::to_owned).into()), Vec::new())
        }
        _ => (vec![(data.len(), summary.chars().take(60).collect())], Vec::new()),
    }
}

fn length_part(style: Style, length: &[u8]) -> (String, String) {
    (style.bytes(length, 4), tr!("file-length", count = value_of_number(length)))
}

fn meta_event(style: Style, kind: u8, length: &[u8], mut data: &[u8], encoding: &'static Encoding) -> Explanation {
    let summary = meta::describe(kind, data, encoding);
    let (names, sums) = meta_data(kind, data, &summary);
    let name = meta::full_name(kind);
    let mut parts = vec![
        (style.bytes(&[crate::song::event::META], 1), tr!("file-meta-event").to_owned()),
        (style.bytes(&[kind], 1), tr!("file-type", name)),
        length_part(style, length),
    ];
    for (count, name) in names.into_iter().filter(|(count, _)| *count > 0) {
        parts.push((style.bytes(data.split_off(..count).unwrap_or_default(), BYTES_SHOWN), name));
    }
    Explanation {
        place: place(&[tr!("file-meta-event"), name]),
        parts,
        sentence: tr!("file-says-meta", summary = summary.chars().take(200).collect::<String>()),
        arithmetic: sum_of(length, 7).into_iter().chain(sums).collect(),
        ..Explanation::default()
    }
}

/// A file has the length of a SysEx after its F0, and a cable has not.
fn sysex_event(style: Style, lead: u8, length: &[u8], data: &[u8]) -> Explanation {
    let whole = [&[lead], data].concat();
    let mut explanation = if lead == status::SYSEX && data.ends_with(&[status::END_OF_SYSEX]) {
        explain(style, &whole, Context::None, Marks::default())
    } else {
        let name = if lead == status::SYSEX { tr!("dissect-sysex-start") } else { "Escape" };
        let sentence = tr!("meta-escaped-bytes", count = data.len());
        let parts =
            vec![(style.bytes(&[lead], 1), name.to_owned()), (style.bytes(data, BYTES_SHOWN), sentence.clone())];
        Explanation { place: place(&[name]), parts, sentence, ..Explanation::default() }
    };
    explanation.parts.insert(explanation.parts.len().min(1), length_part(style, length));
    explanation
}

pub fn event(style: Style, event: &FileEvent<'_>, context: Context, encoding: &'static Encoding) -> Explanation {
    let style = Style { shows_midi2: false, ..style };
    let mut explanation = match event.body {
        Body::Meta { kind, data } => meta_event(style, kind, event.length, data, encoding),
        Body::Sysex(data) => sysex_event(style, status::SYSEX, event.length, data),
        Body::Escape(data) => sysex_event(style, status::END_OF_SYSEX, event.length, data),
        Body::Message(message) => {
            let mut explanation = explain(style, message.bytes(), context, Marks::default());
            for (index, byte) in std::mem::take(&mut explanation.bytes).into_iter().enumerate() {
                let written = style.bytes(&[byte.value as u8], 1);
                let name = byte.fields[1..].iter().map(|field| field.name.as_str()).collect::<Vec<_>>().join(", ");
                explanation.parts.push(match event.has_running_status && index == 0 {
                    true => (format!("[{written}]"), tr!("file-running-status", name)),
                    false => (written, name),
                });
            }
            Explanation { arithmetic: Vec::new(), ..explanation }
        }
    };
    if !event.delta.is_empty() {
        let ticks = value_of_number(event.delta);
        explanation.parts.insert(0, (style.bytes(event.delta, 4), tr!("file-delta", count = ticks)));
        explanation.arithmetic.splice(..0, sum_of(event.delta, 7).map(|sum| tr!("file-sum-delta", sum)));
    }
    Explanation { frames: Vec::new(), cable: String::new(), ..explanation }
}

/// How long the `delta` ticks before `tick` take.
pub fn seconds(song: &Song, tick: Tick, delta: u32) -> Option<String> {
    let from = Tick(tick.0.checked_sub(delta).filter(|_| delta > 0)?);
    let time = |tick: Tick| song.tempo.time_at(tick.into());
    let text = |seconds: f64| decimal(format_args!("{seconds:.3}"));
    let wait = (time(tick) - time(from)).seconds();
    let (seconds, total) = (text(wait), text(time(tick).seconds()));
    let microseconds = song.tempo.tempo_at(from.into());
    let quarter = song.ticks_per_quarter();
    let is_one_tempo = (f64::from(delta) / f64::from(quarter) * f64::from(microseconds) / 1e6 - wait).abs() < 1e-6;
    Some(match song.header.division {
        Division::PerQuarter(_) if is_one_tempo => {
            tr!("file-sum-seconds", delta, quarter, microseconds, seconds, total)
        }
        _ => tr!("file-sum-mixed", delta, seconds, total),
    })
}

fn division(bytes: [u8; 2]) -> (Division, Option<String>) {
    match bytes {
        [0..0x80, _] => (Division::PerQuarter(u16::from_be_bytes(bytes)), sum_of(&bytes, 8)),
        [high, ticks_per_frame] => {
            let rate = high.wrapping_neg();
            (Division::Smpte { rate, ticks_per_frame }, Some(format!("{high} − 256 = −{rate}")))
        }
    }
}

/// `bytes` begins with a chunk, of which only the start is looked at.
pub fn chunk(style: Style, bytes: &[u8]) -> Option<Explanation> {
    let (tag, rest) = bytes.split_first_chunk::<4>()?;
    let (length, data) = rest.split_first_chunk::<4>()?;
    let letters = printable(&String::from_utf8_lossy(tag));
    let count = u32::from_be_bytes(*length);
    let mut explanation = Explanation {
        place: place(&["Chunk", &letters]),
        parts: vec![
            (style.bytes(tag, 4), tr!("file-tag", letters)),
            (style.bytes(length, 4), tr!("file-length", count)),
        ],
        arithmetic: sum_of(length, 8).into_iter().collect(),
        ..Explanation::default()
    };
    explanation.sentence = match (tag, data.as_chunks::<2>().0) {
        (b"MThd", [format, tracks, timing, ..]) => {
            let (division, sum) = division(*timing);
            let names = [
                tr!("bytes-format", format = u16::from_be_bytes(*format)),
                tr!("bytes-track-count", count = u16::from_be_bytes(*tracks)),
                division.to_string(),
            ];
            explanation
                .parts
                .extend([format, tracks, timing].map(|field| style.bytes(field, 2)).into_iter().zip(names));
            explanation.arithmetic.extend(sum);
            tr!("file-says-header").to_owned()
        }
        (b"MThd", _) => tr!("file-says-header").to_owned(),
        (b"MTrk", _) => tr!("file-says-track", count),
        _ => tr!("file-says-other-chunk", tag = hex(tag)),
    };
    Some(explanation)
}
