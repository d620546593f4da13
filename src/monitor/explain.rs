//! One message for a learner: its bits, the arithmetic, a sentence, and its time on the cable.

use crate::midi::cc::{self, rpn};
use crate::midi::ci::Envelope;
use crate::midi::ci::conversation::Conversation;
use crate::midi::context::Context;
use crate::midi::describe::bend_cents;
use crate::midi::kind::Kind;
use crate::midi::message::{CENTRE_14, split_14, status};
use crate::midi::parser::Marks;
use crate::midi::state::Parameter;
use crate::midi::style::Style;
use crate::midi::sysex::fine_tuning_cents;
use crate::midi::{Message, Nanos, Voice, names};
use crate::say;

/// Of a SysEx, the bytes that are shown bit by bit, and those that are shown of each part.
const BYTES_AS_BITS: usize = 3;
const BYTES_OF_PART: usize = 256;
/// How many messages back an inquiry or a chunk is looked for.
const CONVERSATION_REACH: u64 = 20_000;

/// Decides a field's colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The top bit, which tells status from data.
    Flag,
    Kind(Kind),
    Channel,
    First,
    Second,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    pub bits: u8,
    pub role: Role,
    pub name: String,
}

/// Or a packet's word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Byte {
    pub value: u32,
    pub title: String,
    /// From the highest bit; they add up to 8, or to 32.
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Explanation {
    pub bytes: Vec<Byte>,
    pub sentence: String,
    pub arithmetic: Vec<String>,
    /// Running status, and messages inside others.
    pub remarks: Vec<String>,
    /// Of a SysEx: some bytes, and what they are.
    pub parts: Vec<(String, String)>,
    /// The first bytes as they travelled.
    pub frames: Vec<u8>,
    pub cable: String,
    /// The lines of the MIDI-CI property that it completes.
    pub property: Vec<String>,
    pub comparison: Option<super::packets::Comparison>,
}

pub fn explain(style: Style, bytes: &[u8], context: Context, marks: Marks) -> Explanation {
    if let Context::Lost(count) = context {
        let sentence = say!(style, if count.is_some() { "says.lost" } else { "says.lost.uncounted" });
        return Explanation { sentence, ..Explanation::default() };
    }
    let (kind, travelled) = (Kind::of(bytes), &bytes[usize::from(marks.implied_status).min(bytes.len())..]);
    let millis = (Nanos::CABLE_BYTE * travelled.len() as i64).seconds() * 1e3;
    let remarks = [
        (marks.implied_status, "mark.implied"),
        (marks.inside_another, "mark.inside"),
        (marks.interrupted, "mark.interrupted"),
        (marks.suppressed, "mark.suppressed"),
    ];
    let mut explanation = Explanation {
        remarks: remarks.into_iter().filter(|(is_so, _)| *is_so).map(|(_, key)| say!(style, key)).collect(),
        frames: travelled.iter().take(BYTES_AS_BITS).copied().collect(),
        cable: say!(style, "cable", travelled.len(), style.decimal(format_args!("{millis:.2}"))),
        comparison: style.shows_midi2.then(|| super::packets::compare(style, bytes, context)),
        ..Explanation::default()
    };
    let names = match Message::from_bytes(bytes).filter(|_| kind != Kind::Invalid) {
        Some(message) => {
            (explanation.sentence, explanation.arithmetic) =
                (sentence(style, message, context), arithmetic(style, message, context));
            data_names(style, message, context)
        }
        None if kind == Kind::Sysex => {
            let dissection = style.dissect(bytes);
            let name_at = |offset| {
                dissection
                    .parts
                    .iter()
                    .find(|(range, _)| range.contains(&offset))
                    .map_or(String::new(), |(_, name)| name.clone())
            };
            explanation.sentence = format!("{}. {}", dissection.summary, say!(style, "says.sysex"));
            explanation.arithmetic.extend(dissection.arithmetic.clone());
            explanation.parts = dissection
                .parts
                .iter()
                .map(|(range, name)| (style.bytes(&bytes[range.clone()], BYTES_OF_PART), name.clone()))
                .collect();
            [1, 2].map(name_at)
        }
        None => {
            explanation.sentence = format!("{}. {}", style.describe(bytes, context), say!(style, "says.invalid"));
            Default::default()
        }
    };
    let opens_with_status = bytes.first().is_some_and(|byte| *byte >= 0x80);
    let explained = |(index, &value): (usize, &u8)| match index + usize::from(!opens_with_status) {
        _ if value >= 0x80 => status_byte(style, value, kind, marks.implied_status),
        number => data_byte(style, value, number, &names[(number - 1) % 2], kind),
    };
    Explanation { bytes: bytes.iter().take(BYTES_AS_BITS).enumerate().map(explained).collect(), ..explanation }
}

fn field(bits: u8, role: Role, name: impl Into<String>) -> Field {
    Field { bits, role, name: name.into() }
}

fn status_byte(style: Style, value: u8, kind: Kind, is_implied: bool) -> Byte {
    // The bits say Note On even where a velocity of 0 makes it an Off.
    let kind = if value >> 4 == 9 { Kind::NoteOn } else { kind };
    let fields = match value < status::SYSEX {
        true => [
            field(3, Role::Kind(kind), kind.label()),
            field(4, Role::Channel, say!(style, "field.channel", (value & 0x0F) + 1)),
        ],
        false => [field(3, Role::Channel, say!(style, "field.system")), field(4, Role::Kind(kind), kind.label())],
    };
    Byte {
        value: value.into(),
        title: say!(style, if is_implied { "byte.implied" } else { "byte.status" }),
        fields: [&[field(1, Role::Flag, "")], &fields[..]].concat(),
    }
}

fn data_byte(style: Style, value: u8, number: usize, name: &str, kind: Kind) -> Byte {
    let fields = match kind {
        Kind::QuarterFrame => vec![
            field(3, Role::First, say!(style, "field.piece", value >> 4)),
            field(4, Role::Second, say!(style, "field.value", value & 0x0F)),
        ],
        _ => vec![field(7, if number == 1 { Role::First } else { Role::Second }, name)],
    };
    Byte {
        value: value.into(),
        title: say!(style, "byte.data", number),
        fields: [vec![field(1, Role::Flag, "")], fields].concat(),
    }
}

fn hertz(style: Style, key: u8) -> String {
    style.decimal(format_args!("{:.2}", names::hertz(key)))
}

fn data_names(style: Style, message: Message, context: Context) -> [String; 2] {
    let ([first, second], drums) = (message.data(), context == Context::Drums);
    let key = || {
        say!(style, "field.key", first, style.key(first, drums))
            + &if drums { String::new() } else { format!(" = {} Hz", hertz(style, first)) }
    };
    match message.voice().map(|(_, voice)| voice) {
        Some(Voice::NoteOn { .. } | Voice::NoteOff { .. }) => [key(), say!(style, "field.velocity", second)],
        Some(Voice::KeyPressure { .. }) => [key(), say!(style, "pressure", second)],
        Some(Voice::Control { .. }) => {
            [say!(style, "field.controller", first, style.controller(first)), say!(style, "field.value", second)]
        }
        _ if message.bytes().len() == 3 => [say!(style, "field.low", first), say!(style, "field.high", second)],
        _ => [style.describe(message.bytes(), context), String::new()],
    }
}

fn sentence(style: Style, message: Message, context: Context) -> String {
    let Some((channel, voice)) = message.voice() else { return say!(style, format!("says.{:02X}", message.status())) };
    let (key, summary) =
        (style.key(message.data()[0], context == Context::Drums), style.summary(message.bytes(), context));
    let (kind, subject) = match voice {
        Voice::NoteOn { velocity, .. } => {
            let loudness = [28, 56, 84, 112].iter().filter(|limit| velocity >= **limit).count();
            return say!(style, "says.note_on", key, channel.number(), say!(style, format!("loudness.{loudness}")));
        }
        Voice::NoteOff { .. } => (if message.status() >> 4 == 9 { "silent_on" } else { "note_off" }, key),
        Voice::KeyPressure { .. } => ("key_pressure", key),
        Voice::Control { number: cc::BANK_MSB | cc::BANK_LSB, .. } => ("bank", summary),
        Voice::Control { number: cc::NRPN_LSB..=cc::RPN_MSB, .. } if context != Context::NoParameter => {
            ("select", summary)
        }
        Voice::Control { number: cc::ALL_SOUND_OFF.., .. } => ("mode", summary),
        Voice::Control { .. } => ("control", summary),
        Voice::Program(_) => ("program", summary),
        Voice::Pressure(_) => ("pressure", summary),
        Voice::Bend(_) => ("bend", summary),
    };
    say!(style, format!("says.{kind}"), subject, channel.number())
}

fn arithmetic(style: Style, message: Message, context: Context) -> Vec<String> {
    let joined = |value: u16| say!(style, "sum.join", split_14(value).0, split_14(value).1, value);
    let signed = |number: f32| style.decimal(format_args!("{number:+.2}"));
    match (message.voice().map(|(_, voice)| voice), context) {
        (Some(Voice::NoteOn { key, .. } | Voice::NoteOff { key } | Voice::KeyPressure { key, .. }), Context::None) => {
            vec![say!(style, "sum.hertz", key, hertz(style, key))]
        }
        (Some(Voice::Bend(value)), _) => {
            let ((cents, range), offset) = (bend_cents(value, context), i32::from(value) - i32::from(CENTRE_14));
            vec![joined(value), say!(style, "sum.bend", value, format!("{offset:+}"), range, signed(cents))]
        }
        (Some(Voice::Program(program)), _) => vec![say!(style, "sum.program", program, program + 1)],
        (_, Context::Parameter(Parameter::Registered(rpn::FINE_TUNING), value)) => {
            vec![joined(value), say!(style, "sum.fine", value, signed(fine_tuning_cents(value)))]
        }
        (_, Context::Parameter(_, value) | Context::Pair(value) | Context::Bank(value)) => vec![joined(value)],
        (Some(Voice::Control { number: 1..cc::LSB_OFFSET, value }), _) => {
            vec![say!(style, "sum.lone", value, u16::from(value) << 7)]
        }
        (_, Context::Tempo { tenths }) => {
            let bpm = f64::from(tenths.max(1)) / 10.0;
            vec![say!(
                style,
                "sum.clock",
                style.decimal(format_args!("{:.2}", 2500.0 / bpm)),
                style.decimal(format_args!("{bpm:.1}"))
            )]
        }
        _ if message.status() == status::SONG_POSITION => {
            let count = message.value_14();
            vec![joined(count), say!(style, "sum.position", count, u32::from(count) * 6, count / 16, count % 16)]
        }
        _ => Vec::new(),
    }
}

/// As [`explain`], with what the MIDI-CI messages before it add.
pub fn explain_entry(style: Style, log: &super::log::Log, number: u64) -> Option<Explanation> {
    let entry = log.get(number)?;
    let mut explanation = explain(style, &log.bytes(entry), entry.context, entry.tag.marks());
    if Envelope::open(&log.bytes(entry)).is_some() {
        let (mut conversation, before) = (
            Conversation::default(),
            (number.saturating_sub(CONVERSATION_REACH)..=number).filter_map(|number| log.get(number)),
        );
        let heard = before
            .filter(|entry| entry.kind == Kind::Sysex)
            .fold(Default::default(), |_, entry| conversation.follow(style, &log.bytes(entry)));
        explanation.property = heard.property(true);
        explanation.remarks.extend(heard.remarks);
    }
    Some(explanation)
}
