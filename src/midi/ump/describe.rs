//! Says what a packet and each of its fields mean.

use super::join::{self, Joined};
use super::layout::{self, Field};
use super::units;
use super::{Packet, translate, types};
use crate::language::{self, decimal};
use crate::midi::Channel;
use crate::midi::context::Context;
use crate::midi::message::{hex, hex_start, join_14};
use crate::midi::sounds::Kit;
use crate::midi::state::Parameter;
use crate::midi::style::Style;
use crate::midi::text::printable;
use crate::tr;

const PITCH_ATTRIBUTE: u32 = 3;
const JR_TICKS_PER_SECOND: f64 = 31_250.0;
/// Fields that are worth a word only when they are not 0.
const OPTIONAL: [&str; 6] = ["attribute_type", "form", "accent", "subdivision", "hint", "speed"];

const SET_CHORD_NAME: u32 = 6;

/// A packet by itself knows only General MIDI's rule.
fn kit_of(packet: Packet) -> Option<Kit> {
    (packet.channel() == Some(Channel::DRUMS)).then(Kit::default)
}

fn quoted(bytes: &[u8]) -> String {
    format!("\"{}\"", printable(&String::from_utf8_lossy(bytes)))
}

impl Style {
    pub fn packet_field(self, packet: Packet, field: Field) -> String {
        let value = field.of(packet);
        let [.., high, low] = value.to_be_bytes();
        let signed_nibble = (value as i8) << 4 >> 4;
        let in_hex = || hex(&value.to_be_bytes()[4 - usize::from(field.bits.div_ceil(8))..]);
        let named = |table: &str| {
            language::find(&format!("ump-name-{table}-{low:02x}")).map_or_else(|| value.to_string(), str::to_owned)
        };
        let shown = match field.name {
            "_" | "zero" => return String::new(),
            "form" => return language::text(&format!("ump-form-{value}")).to_owned(),
            "address" => return language::text(&format!("ump-address-{value}")).to_owned(),
            "metadata" | "performance" => return named(field.name),
            "attribute" if packet.bits(24, 8) == PITCH_ATTRIBUTE => return self.pitch(f64::from(value) / 512.0),
            "velocity" => return units::velocity(value),
            "bend" => return units::bend(packet, value),
            "alteration" => return units::alteration(low),
            "sharps" | "bass_sharps" if signed_nibble == units::UNSAID => return tr!("ump-unsaid").to_owned(),
            "time" => {
                return tr!(
                    "ump-time",
                    ticks = value,
                    seconds = decimal(format_args!("{:.3}", f64::from(value) / JR_TICKS_PER_SECOND))
                );
            }
            "tempo" => {
                return tr!(
                    "ump-tempo",
                    period = value,
                    bpm = decimal(format_args!("{:.2}", 6e9 / f64::from(value.max(1))))
                );
            }
            "sharps" | "bass_sharps" if signed_nibble < 0 => return tr!("ump-flats", count = -signed_nibble),
            "bass_sharps" => return tr!("ump-field-sharps", value),
            "type" | "status" | "opcode" | "system" => format!("{value:X}"),
            "group" | "channel" | "first_group" => (value + 1).to_string(),
            "key" => format!("{value} = {}", self.key(low & 0x7F, kit_of(packet))),
            "controller" => format!("{value} = {}", self.controller(low & 0x7F)),
            "program" => self.instrument(low & 0x7F, packet.channel() == Some(Channel::DRUMS)),
            "value" => format!("{value} = {}", self.packet_value(packet, value)),
            "change" => format!("{:+}", value as i32),
            "unit" => 2_f64.powi(value as i32).to_string(),
            "tonic" if packet.bits(16, 16) != SET_CHORD_NAME => units::tonic_of_key(packet.bits(32, 8) as u8),
            "tonic" | "bass" => units::chord_note(packet.bits(field.start - 4, 8) as u8).unwrap_or("–".to_owned()),
            "chord" | "bass_chord" => named("chord"),
            "note_controller" => named("note-controller"),
            "hint" | "direction" => language::text(&format!("ump-way-{value}")).to_owned(),
            "version" => format!("{high}.{low}"),
            "family" | "model" => join_14(low, high).to_string(),
            "maker" | "revision" | "sub_id" => in_hex(),
            _ => value.to_string(),
        };
        language::fill(&format!("ump-field-{}", field.name.replace('_', "-")), &[("value", &shown)])
    }

    /// Its name and its values, but not its group or its channel.
    pub fn describe_packet(self, packet: Packet) -> String {
        if let Some(message) = packet.carried() {
            let context = kit_of(packet).map_or(Context::None, Context::Drums);
            return format!("MIDI 1.0 {}: {}", packet.kind().label(), self.describe(message.bytes(), context));
        }
        let Some(layout) =
            layout::of(packet).filter(|_| !matches!(packet.message_type(), types::SYSTEM | types::VOICE_1))
        else {
            return tr!("ump-unknown", kind = format!("{:X}", packet.message_type()), bits = 8 * packet.bytes().len());
        };
        if (packet.message_type(), packet.bits(16, 16)) == (types::FLEX, SET_CHORD_NAME) {
            return format!("{}: {}", layout.name, units::chord(packet));
        }
        let is_told = |field: &&Field| match field.name {
            "_" | "group" | "channel" | "address" | "data" | "text" | "has_bank" => false,
            "attribute" => packet.bits(24, 8) != 0,
            "bank_msb" | "bank_lsb" => packet.bits(31, 1) == 1,
            name => field.fixed.is_none() && (field.of(packet) != 0 || field.bits > 1 && !OPTIONAL.contains(&name)),
        };
        let fields = layout.fields.iter().filter(is_told).map(|field| self.packet_field(packet, *field));
        let payload = join::part(&packet).map(|part| if part.is_text { quoted(part.bytes) } else { hex(part.bytes) });
        let values = fields.chain(payload).collect::<Vec<_>>().join(", ");
        if values.is_empty() { layout.name.to_owned() } else { format!("{}: {values}", layout.name) }
    }

    /// What the message that a packet completes means, or an RPN in its musical unit.
    pub fn packet_meaning(self, packet: Packet, joined: &Joined) -> Option<String> {
        match joined {
            Joined::Whole(bytes) if packet.message_type() == types::SYSEX_7 => {
                Some(self.describe(&translate::framed(bytes), Context::None))
            }
            Joined::Whole(bytes) if packet.message_type() == types::DATA_8 => Some(hex_start(bytes, 64)),
            Joined::Whole(bytes) => Some(quoted(bytes)),
            Joined::OutOfOrder => Some(tr!("ump-out-of-order").to_owned()),
            Joined::Time(ticks) => Some(tr!(
                "ump-unwrapped",
                seconds = decimal(format_args!("{:.6}", *ticks as f64 / JR_TICKS_PER_SECOND))
            )),
            Joined::Nothing => {
                let (parameter, value) = translate::parameter(packet)
                    .filter(|(parameter, _)| matches!(parameter, Parameter::Registered(0..=6)))?;
                Some(self.parameter(packet.channel()?, parameter, value))
            }
        }
    }
}
