//! A MIDI 1.0 message beside its packets, and a packet's words bit by bit.

use super::explanation::{Byte, Comparison, Field, Role};
use crate::midi::context::Context;
use crate::midi::kind::Kind;
use crate::midi::style::Style;
use crate::midi::ump::{Packet, layout, translate};
use crate::midi::{Message, Voice};
use crate::tr;

/// Of a long SysEx.
const MOST_PACKETS: usize = 3;

pub fn words(style: Style, packet: Packet) -> Vec<Byte> {
    let fields = layout::of(packet).map_or(&[][..], |layout| &layout.fields);
    let field = |(index, field): (usize, &layout::Field)| {
        let role = match field.name {
            "_" | "zero" | "type" => Role::Flag,
            "group" | "channel" => Role::Channel,
            "status" | "opcode" | "system" | "form" => Role::Kind(packet.kind()),
            _ if index % 2 == 0 => Role::First,
            _ => Role::Second,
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
        Byte { value: packet.bits(32 * number, 32), title: tr!("ump-word", number = number + 1), fields }
    };
    (0..packet.bytes().len() as u8 / 4).map(word).collect()
}

pub fn compare(style: Style, bytes: &[u8], context: Context) -> Comparison {
    let voice = Message::from_bytes(bytes).and_then(|message| Some((message, message.voice()?)));
    let packets: Vec<Packet> = match (voice, context) {
        (Some((_, (channel, _))), Context::Parameter(parameter, value, _)) => {
            vec![translate::of_parameter(0, channel, parameter, value)]
        }
        (Some((message, (_, Voice::Program(_)))), Context::Patch(bank)) if bank.is_selected => {
            translate::of_message(0, message, Some((bank.msb, bank.lsb))).into_iter().collect()
        }
        (Some((message, _)), _) => translate::of_message(0, message, None).into_iter().collect(),
        (None, _) => translate::carry(0, bytes).take(MOST_PACKETS + 1).collect(),
    };
    let numbers = packets
        .iter()
        .enumerate()
        .map(|(index, packet)| if index < MOST_PACKETS { packet.words_text() } else { "…".to_owned() });
    let none = || {
        if voice.is_some() {
            tr!("explain-compare-folded").to_owned()
        } else {
            tr!("explain-compare-no-packet").to_owned()
        }
    };
    let other = (
        numbers.collect::<Vec<_>>().join("\n"),
        packets.first().map_or_else(none, |packet| style.describe_packet(*packet)),
    );
    let own = (style.bytes(bytes, 18), format!("{}: {}", Kind::of(bytes).label(), style.summary(bytes, context)));
    Comparison { sides: [own, other], bits: packets.first().map_or(Vec::new(), |packet| words(style, *packet)) }
}
