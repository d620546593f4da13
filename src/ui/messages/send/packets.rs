//! Builds a Universal MIDI Packet field by field. Ports are MIDI 1.0, so its translation is sent.

use super::hex_field;
use crate::midi::style::Style;
use crate::midi::text::parse_hex;
use crate::midi::ump::join::Joiner;
use crate::midi::ump::{Packet, layout, size_of_packet, translate};
use crate::monitor::packets::explain;
use crate::ui::action::Actions;
use crate::ui::messages::explanation;
use crate::ui::theme::palette;
use crate::ui::widgets::{self, renamed};
use crate::{language, tr};
use egui::{RichText, Ui};

pub struct PacketForm {
    /// One packet or several; the form changes the first.
    text: String,
}

impl Default for PacketForm {
    fn default() -> Self {
        Self { text: "40903C00 C0000000".to_owned() }
    }
}

fn packets(text: &str) -> Result<Vec<Packet>, String> {
    let bytes = parse_hex(text).map_err(|error| error.to_string())?;
    let mut rest = &bytes[..];
    let packets = std::iter::from_fn(|| Packet::take(&mut rest)).collect();
    if rest.is_empty() {
        Ok(packets)
    } else {
        Err(tr!("send-packet-short", present = rest.len(), size = size_of_packet(rest[0])))
    }
}

fn in_midi1(packets: &[Packet]) -> Vec<Vec<u8>> {
    let mut joiner = Joiner::default();
    packets.iter().flat_map(|packet| translate::messages(*packet, &joiner.push(*packet))).collect()
}

/// Returns the packet as the user has left it.
fn form(ui: &mut Ui, mut packet: Packet) -> Packet {
    let mut chosen = layout::of(packet);
    let layouts = layout::all().iter().map(|layout| (Some(layout), layout.name.to_owned()));
    widgets::choice(ui, 180.0, tr!("send-packet-kind"), &mut chosen, layouts);
    let Some(layout) = chosen else { return packet };
    if chosen != layout::of(packet) {
        return layout.blank();
    }
    for field in layout.fields.iter().filter(|field| field.fixed.is_none() && field.name != "_") {
        let name = language::text(&format!("send-field-{}", field.name.replace('_', "-")));
        let first = u64::from(matches!(field.name, "group" | "channel"));
        let most = (1_u64 << field.bits) - 1;
        let mut value = u64::from(field.of(packet)) + first;
        let number = widgets::number(&mut value, first..=most + first)
            .speed((most as f64 / 400.0).max(0.1))
            .prefix(format!("{name} "));
        renamed(ui.add(number), &tr!("send-packet-field", name), tr!("send-packet-field-tip"));
        packet = packet.with_bits(field.start, field.bits, (value - first) as u32);
    }
    packet
}

impl PacketForm {
    pub fn show(&mut self, ui: &mut Ui, style: Style, actions: &mut Actions) {
        let mut all = packets(&self.text);
        let first = all.as_ref().map_or(Packet::default(), |all| all[0]);
        let built = ui.horizontal_wrapped(|ui| form(ui, first)).inner;
        if built != first {
            self.text = built.words_text();
            all = Ok(vec![built]);
        }
        let messages = all.as_deref().ok().map(in_midi1).filter(|messages| !messages.is_empty());
        ui.horizontal(|ui| hex_field::show(ui, &mut self.text, tr!("send-packet-words"), messages.as_deref(), actions));
        match all {
            Ok(all) => {
                ui.scope(|ui| explanation::show(ui, &explain(style, all[0]), style));
            }
            Err(reason) => {
                ui.label(RichText::new(tr!("send-packet-refused", reason)).color(palette(ui).danger));
            }
        }
    }
}
