//! Builds a Universal MIDI Packet field by field. Ports are MIDI 1.0, so its translation is sent.

use crate::app::App;
use crate::midi::text::parse_hex;
use crate::midi::ump::join::Joiner;
use crate::midi::ump::{Packet, layout, translate};
use crate::ui::theme::palette;
use crate::ui::widgets::{self, renamed};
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
        Err(format!("its last packet has {} of its {} bytes", rest.len(), crate::midi::ump::size_of_packet(rest[0])))
    }
}

fn in_midi1(packets: &[Packet]) -> Vec<Vec<u8>> {
    let mut joiner = Joiner::default();
    packets.iter().flat_map(|packet| translate::messages(*packet, &joiner.push(*packet))).collect()
}

/// Returns the packet as the user has left it.
fn form(ui: &mut Ui, mut packet: Packet) -> Packet {
    let mut chosen = layout::of(packet);
    widgets::choice(
        ui,
        180.0,
        "Packet to build",
        &mut chosen,
        layout::all().iter().map(|layout| (Some(layout), layout.name.to_owned())),
    );
    let Some(layout) = chosen else { return packet };
    if chosen != layout::of(packet) {
        return layout.blank();
    }
    for field in layout.fields.iter().filter(|field| field.fixed.is_none() && field.name != "_") {
        let (name, first) = (field.name.replace('_', " "), u64::from(matches!(field.name, "group" | "channel")));
        let (mut value, most) = (u64::from(field.of(packet)) + first, (1_u64 << field.bits) - 1);
        let drag = widgets::number(&mut value, first..=most + first)
            .speed((most as f64 / 400.0).max(0.1))
            .prefix(format!("{name} "));
        renamed(ui.add(drag), &format!("{name} of the packet"), "Drag, or click and type");
        packet = packet.with_bits(field.start, field.bits, (value - first) as u32);
    }
    packet
}

impl PacketForm {
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
        let mut all = packets(&self.text);
        let first = all.as_ref().map_or(Packet::default(), |all| all[0]);
        let built = ui.horizontal_wrapped(|ui| form(ui, first)).inner;
        if built != first {
            (self.text, all) = (built.words_text(), Ok(vec![built]));
        }
        let messages = all.as_deref().map_or(Vec::new(), in_midi1);
        if ui
            .horizontal(|ui| super::hex_and_button(ui, &mut self.text, "Words of the packet", !messages.is_empty()).1)
            .inner
        {
            messages.into_iter().for_each(|message| app.send_now(message));
        }
        match all {
            Ok(all) => drop(ui.scope(|ui| {
                crate::ui::explanation::show(ui, &crate::monitor::packets::explain(app.style(), all[0]), app.style())
            })),
            Err(reason) => {
                drop(ui.label(RichText::new(format!("This is no packet: {reason}.")).color(palette(ui).danger)))
            }
        }
    }
}
