//! Builds a Universal MIDI Packet field by field. Ports are MIDI 1.0, so its translation is sent.

use super::hex_field;
use crate::midi::style::Style;
use crate::midi::text::parse_hex;
use crate::midi::ump::{Packet, layout};
use crate::monitor::example::Form;
use crate::ui::action::Actions;
use crate::ui::messages::typed::Typed;
use crate::ui::sheet;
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
        let first = parse_hex(&self.text).ok().and_then(|bytes| Packet::take(&mut &bytes[..])).unwrap_or_default();
        let built = ui.horizontal_wrapped(|ui| form(ui, first)).inner;
        if built != first {
            self.text = built.words_text();
        }
        let typed = Typed::read(&self.text, Form::Packets, &[], style);
        ui.horizontal(|ui| hex_field::show(ui, &mut self.text, tr!("send-packet-words"), typed.messages(), actions));
        if let Some(reason) = &typed.refusal {
            ui.label(RichText::new(reason).color(palette(ui).danger));
        } else if let Some(item) = typed.items.first() {
            sheet::show(ui, &item.explanation, style);
        }
    }
}
