//! One message for a learner: its bits, the arithmetic, a sentence, and its time on the cable.

pub use super::explanation::{Byte, Comparison, Explanation, Field, Role};

use super::comparison::compare;
use super::log::Log;
use crate::language::{self, decimal};
use crate::midi::cc::{self, rpn};
use crate::midi::ci::Envelope;
use crate::midi::ci::conversation::{Conversation, Json, Overheard};
use crate::midi::context::Context;
use crate::midi::describe::bend_cents;
use crate::midi::kind::Kind;
use crate::midi::message::{CENTRE_14, split_14, status};
use crate::midi::parser::Marks;
use crate::midi::state::Parameter;
use crate::midi::style::Style;
use crate::midi::sysex::fine_tuning_cents;
use crate::midi::{Message, Nanos, Voice, names};
use crate::tr;

/// Of a SysEx, the bytes that are shown bit by bit, and those that are shown of each part.
const BYTES_AS_BITS: usize = 3;
const BYTES_OF_PART: usize = 256;
/// How many messages back an inquiry or a chunk is looked for.
const CONVERSATION_REACH: u64 = 20_000;

pub fn explain(style: Style, bytes: &[u8], context: Context, marks: Marks) -> Explanation {
    if let Context::Lost(count) = context {
        let sentence = if count.is_some() { tr!("explain-says-lost") } else { tr!("explain-says-lost-uncounted") };
        return Explanation { sentence: sentence.to_owned(), ..Explanation::default() };
    }
    let kind = Kind::of(bytes);
    let travelled = &bytes[usize::from(marks.implied_status).min(bytes.len())..];
    let millis = (Nanos::CABLE_BYTE * travelled.len() as i64).seconds() * 1e3;
    let remarks = [
        (marks.implied_status, tr!("explain-mark-implied")),
        (marks.inside_another, tr!("explain-mark-inside")),
        (marks.interrupted, tr!("explain-mark-interrupted")),
        (marks.suppressed, tr!("explain-mark-suppressed")),
    ];
    let mut explanation = Explanation {
        remarks: remarks.into_iter().filter(|(is_so, _)| *is_so).map(|(_, remark)| remark.to_owned()).collect(),
        frames: travelled.iter().take(BYTES_AS_BITS).copied().collect(),
        cable: tr!("explain-cable", count = travelled.len(), millis = decimal(format_args!("{millis:.2}"))),
        comparison: style.shows_midi2.then(|| compare(style, bytes, context)),
        ..Explanation::default()
    };
    let names = match Message::from_bytes(bytes).filter(|_| kind != Kind::Invalid) {
        Some(message) => {
            explanation.sentence = sentence(style, message, context);
            explanation.arithmetic = arithmetic(message, context);
            data_names(style, message, context)
        }
        None if kind == Kind::Sysex => explain_sysex(style, bytes, &mut explanation),
        None => {
            explanation.sentence = tr!("explain-says-invalid", summary = style.describe(bytes, context));
            Default::default()
        }
    };
    let opens_with_status = bytes.first().is_some_and(|byte| *byte >= 0x80);
    let explained = |(index, &value): (usize, &u8)| match index + usize::from(!opens_with_status) {
        _ if value >= 0x80 => status_byte(value, kind, marks.implied_status),
        number => data_byte(value, number, &names[(number - 1) % 2], kind),
    };
    Explanation { bytes: bytes.iter().take(BYTES_AS_BITS).enumerate().map(explained).collect(), ..explanation }
}

/// Returns the names of the first two data bytes.
fn explain_sysex(style: Style, bytes: &[u8], explanation: &mut Explanation) -> [String; 2] {
    let dissection = style.dissect(bytes);
    explanation.sentence = tr!("explain-says-sysex", summary = dissection.summary);
    explanation.arithmetic.extend(dissection.arithmetic);
    for (range, name) in &dissection.parts {
        explanation.parts.push((style.bytes(&bytes[range.clone()], BYTES_OF_PART), name.clone()));
    }
    [1, 2].map(|offset| {
        let part = dissection.parts.iter().find(|(range, _)| range.contains(&offset));
        part.map_or(String::new(), |(_, name)| name.clone())
    })
}

fn field(bits: u8, role: Role, name: impl Into<String>) -> Field {
    Field { bits, role, name: name.into() }
}

fn status_byte(value: u8, kind: Kind, is_implied: bool) -> Byte {
    // The bits say Note On even where a velocity of 0 makes it an Off.
    let kind = if value >> 4 == 9 { Kind::NoteOn } else { kind };
    let fields = match value < status::SYSEX {
        true => [
            field(3, Role::Kind(kind), kind.label()),
            field(4, Role::Channel, tr!("explain-field-channel", channel = (value & 0x0F) + 1)),
        ],
        false => [field(3, Role::Channel, tr!("explain-field-system")), field(4, Role::Kind(kind), kind.label())],
    };
    Byte {
        value: value.into(),
        title: if is_implied { tr!("explain-byte-implied") } else { tr!("explain-byte-status") }.to_owned(),
        fields: [&[field(1, Role::Flag, "")], &fields[..]].concat(),
    }
}

fn data_byte(value: u8, number: usize, name: &str, kind: Kind) -> Byte {
    let fields = match kind {
        Kind::QuarterFrame => vec![
            field(3, Role::First, tr!("explain-field-piece", number = value >> 4)),
            field(4, Role::Second, tr!("explain-field-value", value = value & 0x0F)),
        ],
        _ => vec![field(7, if number == 1 { Role::First } else { Role::Second }, name)],
    };
    Byte {
        value: value.into(),
        title: tr!("explain-byte-data", number),
        fields: [vec![field(1, Role::Flag, "")], fields].concat(),
    }
}

fn hertz(key: u8) -> String {
    decimal(format_args!("{:.2}", names::hertz(key)))
}

fn data_names(style: Style, message: Message, context: Context) -> [String; 2] {
    let [first, second] = message.data();
    let drums = context == Context::Drums;
    let key = || {
        let name = style.key(first, drums);
        if drums {
            tr!("explain-field-key", number = first, name)
        } else {
            tr!("explain-field-pitched-key", number = first, name, hertz = hertz(first))
        }
    };
    match message.voice().map(|(_, voice)| voice) {
        Some(Voice::NoteOn { .. } | Voice::NoteOff { .. }) => [key(), tr!("explain-field-velocity", velocity = second)],
        Some(Voice::KeyPressure { .. }) => [key(), tr!("midi-pressure", pressure = second)],
        Some(Voice::Control { .. }) => {
            [format!("{first}: {}", style.controller(first)), tr!("explain-field-value", value = second)]
        }
        _ if message.bytes().len() == 3 => {
            [tr!("explain-field-low", value = first), tr!("explain-field-high", value = second)]
        }
        _ => [style.describe(message.bytes(), context), String::new()],
    }
}

fn loudness(velocity: u8) -> &'static str {
    match velocity {
        ..28 => tr!("explain-very-soft"),
        28..56 => tr!("explain-soft"),
        56..84 => tr!("explain-moderate"),
        84..112 => tr!("explain-loud"),
        112.. => tr!("explain-very-loud"),
    }
}

fn sentence(style: Style, message: Message, context: Context) -> String {
    let Some((channel, voice)) = message.voice() else {
        return language::text(&format!("explain-system-{:02x}", message.status())).to_owned();
    };
    let channel = channel.number();
    let key = style.key(message.data()[0], context == Context::Drums);
    let summary = style.summary(message.bytes(), context);
    match voice {
        Voice::NoteOn { velocity, .. } => tr!("explain-says-note-on", key, channel, loudness = loudness(velocity)),
        Voice::NoteOff { .. } if message.status() >> 4 == 9 => tr!("explain-says-silent-on", key, channel),
        Voice::NoteOff { .. } => tr!("explain-says-note-off", key, channel),
        Voice::KeyPressure { .. } => tr!("explain-says-key-pressure", key, channel),
        Voice::Control { number: cc::BANK_MSB | cc::BANK_LSB, .. } => tr!("explain-says-bank", channel),
        Voice::Control { number: cc::NRPN_LSB..=cc::RPN_MSB, .. } if context != Context::NoParameter => {
            tr!("explain-says-select", channel)
        }
        Voice::Control { number: cc::ALL_SOUND_OFF.., .. } => tr!("explain-says-mode", mode = summary, channel),
        Voice::Control { .. } => tr!("explain-says-control", setting = summary, channel),
        Voice::Program(_) => tr!("explain-says-program", sound = summary, channel),
        Voice::Pressure(_) => tr!("explain-says-pressure", channel),
        Voice::Bend(_) => tr!("explain-says-bend", bend = summary, channel),
    }
}

fn arithmetic(message: Message, context: Context) -> Vec<String> {
    let joined = |value: u16| tr!("explain-sum-join", msb = split_14(value).0, lsb = split_14(value).1, value);
    let signed = |number: f32| decimal(format_args!("{number:+.2}"));
    match (message.voice().map(|(_, voice)| voice), context) {
        (Some(Voice::NoteOn { key, .. } | Voice::NoteOff { key } | Voice::KeyPressure { key, .. }), Context::None) => {
            vec![tr!("explain-sum-hertz", key, hertz = hertz(key))]
        }
        (Some(Voice::Bend(value)), _) => {
            let (cents, range) = bend_cents(value, context);
            let offset = i32::from(value) - i32::from(CENTRE_14);
            vec![
                joined(value),
                tr!("explain-sum-bend", value, offset = format!("{offset:+}"), range, cents = signed(cents)),
            ]
        }
        (Some(Voice::Program(program)), _) => vec![tr!("explain-sum-program", sent = program, listed = program + 1)],
        (_, Context::Parameter(Parameter::Registered(rpn::FINE_TUNING), value)) => {
            vec![joined(value), tr!("explain-sum-fine", value, cents = signed(fine_tuning_cents(value)))]
        }
        (_, Context::Parameter(_, value) | Context::Pair(value) | Context::Bank(value)) => vec![joined(value)],
        (Some(Voice::Control { number: 1..cc::LSB_OFFSET, value }), _) => {
            vec![tr!("explain-sum-lone", value, wide = u16::from(value) << 7)]
        }
        (_, Context::Tempo { tenths }) => {
            let bpm = f64::from(tenths.max(1)) / 10.0;
            vec![tr!(
                "explain-sum-clock",
                millis = decimal(format_args!("{:.2}", 2500.0 / bpm)),
                bpm = decimal(format_args!("{bpm:.1}"))
            )]
        }
        _ if message.status() == status::SONG_POSITION => {
            let count = message.value_14();
            vec![
                joined(count),
                tr!(
                    "explain-sum-position",
                    sixteenths = count,
                    clocks = u32::from(count) * 6,
                    bars = count / 16,
                    rest = count % 16
                ),
            ]
        }
        _ => Vec::new(),
    }
}

/// As [`explain`], with what the MIDI-CI messages before it add.
pub fn explain_entry(style: Style, log: &Log, number: u64) -> Option<Explanation> {
    let entry = log.get(number)?;
    let mut explanation = explain(style, &log.bytes(entry), entry.context, entry.tag.marks());
    if Envelope::open(&log.bytes(entry)).is_some() {
        let mut conversation = Conversation::default();
        let mut heard = Overheard::default();
        let before = (number.saturating_sub(CONVERSATION_REACH)..=number).filter_map(|number| log.get(number));
        for entry in before.filter(|entry| entry.kind == Kind::Sysex) {
            heard = conversation.follow(&log.bytes(entry));
        }
        explanation.property = heard.property(Json::Indented);
        explanation.remarks.extend(heard.remarks);
    }
    Some(explanation)
}
