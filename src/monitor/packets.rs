//! A packet for a learner, and any message beside its form in the other protocol.

use super::explain::{self, Byte, Explanation, Field, Role};
use crate::midi::context::Context;
use crate::midi::kind::Kind;
use crate::midi::message::split_14;
use crate::midi::style::Style;
use crate::midi::ump::{Packet, join, layout, translate, types};
use crate::midi::{Message, Voice};
use crate::say;

/// Of a long SysEx.
const MOST_PACKETS: usize = 3;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Comparison {
    /// MIDI 1.0, then MIDI 2.0: the numbers, and what they say or why there are none.
    pub sides: [(String, String); 2],
    /// The other protocol's form, bit by bit.
    pub bits: Vec<Byte>,
}

fn words(style: Style, packet: Packet) -> Vec<Byte> {
    let fields = layout::of(packet).map_or(&[][..], |layout| &layout.fields);
    let field = |(index, field): (usize, &layout::Field)| {
        let role = match field.name {
            "_" | "zero" | "type" => Role::Flag,
            "group" | "channel" => Role::Channel,
            "status" | "opcode" | "system" | "form" => Role::Kind(packet.kind()),
            _ => [Role::First, Role::Second][index % 2],
        };
        let words = style.packet_field(packet, *field);
        let mut letters = words.chars();
        Field {
            bits: field.bits,
            role,
            name: letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect(),
        }
    };
    let word = |number: u8| {
        let own: Vec<Field> =
            fields.iter().enumerate().filter(|(_, field)| field.start / 32 == number).map(field).collect();
        let fields = if own.is_empty() { vec![Field { bits: 32, role: Role::Flag, name: String::new() }] } else { own };
        Byte { value: packet.bits(32 * number, 32), title: say!(style, "ump.word", number + 1), fields }
    };
    (0..packet.bytes().len() as u8 / 4).map(word).collect()
}

pub(super) fn compare(style: Style, bytes: &[u8], context: Context) -> Comparison {
    let voice = Message::from_bytes(bytes).and_then(|message| Some((message, message.voice()?)));
    let packets: Vec<Packet> = match (voice, context) {
        (Some((_, (channel, _))), Context::Parameter(parameter, value)) => {
            vec![translate::of_parameter(0, channel, parameter, value)]
        }
        (Some((message, (_, Voice::Program(_)))), Context::Patch { bank, .. }) => {
            translate::of_message(0, message, Some(split_14(bank))).into_iter().collect()
        }
        (Some((message, _)), _) => translate::of_message(0, message, None).into_iter().collect(),
        (None, _) => translate::carry(0, bytes).take(MOST_PACKETS + 1).collect(),
    };
    let numbers = packets
        .iter()
        .enumerate()
        .map(|(index, packet)| if index < MOST_PACKETS { packet.words_text() } else { "…".to_owned() });
    let none = || say!(style, if voice.is_some() { "compare.folded" } else { "compare.no_packet" });
    let other = (
        numbers.collect::<Vec<_>>().join("\n"),
        packets.first().map_or_else(none, |packet| style.describe_packet(*packet)),
    );
    let own = (style.bytes(bytes, 18), format!("{}: {}", Kind::of(bytes).label(), style.summary(bytes, context)));
    Comparison { sides: [own, other], bits: packets.first().map_or(Vec::new(), |packet| words(style, *packet)) }
}

pub fn explain(style: Style, packet: Packet) -> Explanation {
    let (messages, mut interpreter) = (
        translate::messages(packet, &join::Joiner::default().push(packet)),
        crate::midi::context::Interpreter::default(),
    );
    let last = messages.iter().map(|bytes| (bytes, interpreter.follow(bytes))).collect::<Vec<_>>().pop();
    let none = match (packet.message_type(), packet.bits(16, 16)) {
        (types::SYSEX_7, _) => "compare.part",
        (types::FLEX, 0x0000 | 0x0001 | 0x0005 | 0x0100..=0x02FF) => "compare.file_only",
        _ => "compare.no_form",
    };
    let said = last.map_or_else(
        || say!(style, none),
        |(bytes, context)| format!("{}: {}", Kind::of(bytes).label(), style.summary(bytes, context)),
    );
    let older = (messages.iter().map(|bytes| style.bytes(bytes, 8)).collect::<Vec<_>>().join("\n"), said);
    let bits = last.map_or(Vec::new(), |(bytes, context)| {
        explain::explain(Style { shows_midi2: false, ..style }, bytes, context, Default::default()).bytes
    });
    let place = [
        packet.group().map(|group| say!(style, "ump.group", group + 1)),
        packet.channel().map(|channel| say!(style, "ump.channel", channel.number())),
    ];
    Explanation {
        bytes: words(style, packet),
        sentence: place
            .into_iter()
            .flatten()
            .chain([say!(style, "ump.size", 8 * packet.bytes().len())])
            .collect::<Vec<_>>()
            .join(". "),
        remarks: translate::has_attribute(packet).then(|| say!(style, "compare.attribute")).into_iter().collect(),
        comparison: Some(Comparison { sides: [older, (packet.words_text(), style.describe_packet(packet))], bits }),
        ..Explanation::default()
    }
}
