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
use crate::midi::sysex::{fine_tuning_cents, from_centre};
use crate::midi::{Message, Nanos, Voice, names};
use crate::tr;

/// The bytes that are shown bit by bit, as frames, and of each part of a SysEx.
const BYTES_AS_BITS: usize = 3;
const BYTES_ON_CABLE: usize = 6;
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
    let remarks = [
        (marks.implied_status, tr!("explain-mark-implied")),
        (marks.inside_another, tr!("explain-mark-inside")),
        (marks.interrupted, tr!("explain-mark-interrupted")),
        (marks.suppressed, tr!("explain-mark-suppressed")),
    ];
    let mut explanation = Explanation {
        remarks: remarks.into_iter().filter(|(is_so, _)| *is_so).map(|(_, remark)| remark.to_owned()).collect(),
        place: place(style, bytes),
        frames: travelled.iter().take(BYTES_ON_CABLE).copied().collect(),
        cable: cable_time(travelled.len()),
        comparison: style.shows_midi2.then(|| compare(style, bytes, context)),
        ..Explanation::default()
    };
    let names = match Message::from_bytes(bytes).filter(|_| kind != Kind::Invalid) {
        Some(message) => {
            explanation.sentence = sentence(style, message, context);
            explanation.arithmetic = arithmetic(message, context);
            data_names(style, message, context)
        }
        None if kind == Kind::Sysex => return explain_sysex(style, bytes, explanation),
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

pub fn cable_time(count: usize) -> String {
    let millis = (Nanos::CABLE_BYTE * count as i64).seconds() * 1e3;
    tr!("explain-cable", count, millis = decimal(format_args!("{millis:.2}")))
}

fn place(style: Style, bytes: &[u8]) -> Vec<String> {
    let of_channel = |class: &str, name: &str| [tr!("explain-place-channel"), class, name].map(str::to_owned).into();
    let of_system = |class: &str, name: &str| [tr!("explain-place-system"), class, name].map(str::to_owned).into();
    match (Kind::of(bytes), bytes) {
        (Kind::Invalid, _) => Vec::new(),
        (Kind::Mode, &[_, number, _]) => of_channel("Channel Mode", &style.controller(number)),
        (_, [0x90..=0x9F, ..]) => of_channel("Channel Voice", Kind::NoteOn.label()),
        (kind, [0x80..status::SYSEX, ..]) => of_channel("Channel Voice", kind.full_name()),
        (_, [status::SYSEX, body @ ..]) => {
            of_system("System Exclusive", &crate::midi::dissect::maker_of(body).unwrap_or_default())
        }
        (kind, [status::CLOCK..=0xFF]) => of_system("System Real Time", kind.full_name()),
        (kind, _) => of_system("System Common", kind.full_name()),
    }
}

/// Its parts say more than its bits would.
fn explain_sysex(style: Style, bytes: &[u8], explanation: Explanation) -> Explanation {
    let dissection = style.dissect(bytes);
    let parts = dissection.parts.into_iter().map(|(range, name)| (style.bytes(&bytes[range], BYTES_OF_PART), name));
    Explanation {
        sentence: match bytes {
            [_, 0x7E | 0x7F, ..] => tr!("explain-says-universal", summary = dissection.summary),
            _ => tr!("explain-says-sysex", summary = dissection.summary),
        },
        arithmetic: dissection.arithmetic.into_iter().collect(),
        parts: parts.collect(),
        ..explanation
    }
}

/// `explanation` is that of the message which completes the group.
fn of_group(style: Style, explanation: Explanation, members: &[(Vec<u8>, Context)]) -> Explanation {
    let Some((last, _)) = members.last().filter(|(bytes, _)| members.len() > 1 && Kind::of(bytes) != Kind::Clock)
    else {
        return explanation;
    };
    let parts = members.iter().map(|(bytes, context)| (style.bytes(bytes, 3), style.describe(bytes, *context)));
    let travelled: Vec<u8> = members.iter().flat_map(|(bytes, _)| bytes).copied().collect();
    let sentence = match members.iter().find(|(_, context)| matches!(context, Context::TimeCode(_))) {
        Some((_, context)) => tr!("explain-says-time-code", time = style.summary(last, *context)),
        None => explanation.sentence,
    };
    Explanation {
        bytes: Vec::new(),
        parts: parts.collect(),
        sentence,
        cable: cable_time(travelled.len()),
        frames: travelled.into_iter().take(BYTES_ON_CABLE).collect(),
        ..explanation
    }
}

fn field(bits: u8, role: Role, name: impl Into<String>) -> Field {
    Field { bits, role, name: name.into() }
}

fn status_byte(value: u8, kind: Kind, is_implied: bool) -> Byte {
    // The bits say Note On even where a velocity of 0 makes it an Off.
    let kind = match value >> 4 {
        0x9 => Kind::NoteOn,
        // And Control Change where the first data byte makes it a mode.
        0xB => Kind::Control,
        _ => kind,
    };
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
    let key = || {
        let name = style.key(first, context.kit());
        if context.kit().is_some() {
            tr!("explain-field-key", number = first, name)
        } else {
            tr!("explain-field-pitched-key", number = first, name, hertz = hertz(first))
        }
    };
    match message.voice().map(|(_, voice)| voice) {
        Some(Voice::NoteOn { .. } | Voice::NoteOff { .. }) => [key(), tr!("explain-field-velocity", velocity = second)],
        Some(Voice::KeyPressure { .. }) => [key(), tr!("midi-pressure", pressure = second)],
        Some(Voice::Control { .. }) => {
            let standard = if let Context::Standard(standard) = context { standard } else { Default::default() };
            [
                format!("{first}: {}", style.controller_under(standard, first)),
                tr!("explain-field-value", value = second),
            ]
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
    let key = style.key(message.data()[0], context.kit());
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
        Voice::Bend(CENTRE_14) => tr!("explain-says-bend-centre", channel),
        Voice::Bend(_) => tr!("explain-says-bend", bend = summary, channel),
    }
}

fn joined(value: u16) -> String {
    tr!("explain-sum-join", msb = split_14(value).0, lsb = split_14(value).1, value)
}

fn signed(number: f32) -> String {
    decimal(format_args!("{number:+.2}"))
}

/// Only some parameters join their two bytes into one number.
fn parameter_arithmetic(parameter: Parameter, value: u16) -> Vec<String> {
    let (msb, lsb) = split_14(value);
    let from_centre = || vec![tr!("explain-sum-centred", msb, offset = format!("{:+}", from_centre(msb)))];
    match parameter {
        Parameter::Registered(rpn::BEND_RANGE) => vec![tr!("explain-sum-range", semitones = msb, cents = lsb)],
        Parameter::Registered(rpn::FINE_TUNING) => {
            vec![joined(value), tr!("explain-sum-fine", value, cents = signed(fine_tuning_cents(value)))]
        }
        Parameter::Registered(rpn::COARSE_TUNING) => from_centre(),
        Parameter::Registered(rpn::MODULATION_RANGE) => {
            let cents = decimal(format_args!("{:.1}", f32::from(value) * 100.0 / 128.0));
            vec![tr!("explain-sum-modulation", msb, lsb, cents)]
        }
        Parameter::Registered(rpn::TUNING_PROGRAM | rpn::TUNING_BANK | rpn::MPE_ZONE) => Vec::new(),
        // By the high byte of its number: a part's or a drum's, of GS and XG.
        Parameter::NonRegistered(number) if matches!(number >> 7, 0x01 | 0x14..=0x19) => from_centre(),
        Parameter::NonRegistered(number) if matches!(number >> 7, 0x1A | 0x1C..=0x1F) => Vec::new(),
        _ => vec![joined(value)],
    }
}

fn arithmetic(message: Message, context: Context) -> Vec<String> {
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
        (_, Context::Parameter(parameter, value, _)) => parameter_arithmetic(parameter, value),
        (_, Context::Pair(value) | Context::Bank(value)) => vec![joined(value)],
        (Some(Voice::Control { number: number @ 1..cc::LSB_OFFSET, value }), _) if number != cc::DATA_MSB => {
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
fn explain_entry(style: Style, log: &Log, number: u64) -> Option<Explanation> {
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

/// `members` are the entries of a row, and `shown` the one that stands for them.
pub fn explain_row(style: Style, log: &Log, members: &[u64], shown: u64) -> Option<Explanation> {
    let entries = members.iter().filter_map(|number| log.get(*number));
    let members: Vec<_> = entries.map(|entry| (log.bytes(entry).into_owned(), entry.context)).collect();
    Some(of_group(style, explain_entry(style, log, shown)?, &members))
}
