//! The Events view of a clip: its packets as the file holds them, and one of them explained.

use super::row_list::{RowList, Rows};
use super::theme::{self, BODY, ROW_HEIGHT, palette};
use super::widgets::{column_titles, columns, pill, put_text, weak};
use crate::app::App;
use crate::song::cursor::EventRef;
use egui::{Align2, Ui};

#[derive(Default)]
pub struct PacketList {
    list: RowList,
    selected: Option<usize>,
    revealed: Option<EventRef>,
}

impl PacketList {
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
        let (source, style, palette) = (app.document.source.clone(), app.style(), palette(ui));
        // The file's first row is its signature.
        let packet_at = |index: usize| source.packets_from(index + 1).next();
        if std::mem::replace(&mut self.revealed, app.selected_event) != app.selected_event {
            self.selected = app.selected_event.and_then(|event| source.layout.row_of_event(event)).map(|row| row - 1);
            self.selected.into_iter().for_each(|index| self.list.reveal(index));
        }
        let (room, frame) = (ui.available_height(), egui::Frame::new().inner_margin(egui::Margin::symmetric(0, 6)));
        egui::Panel::bottom("packet")
            .resizable(true)
            .default_size(room * 0.5)
            .size_range(24.0..=(room - 70.0).max(24.0))
            .frame(frame)
            .show(ui, |ui| {
                egui::ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
                    match self.selected.and_then(packet_at) {
                        Some((_, packet, _)) => {
                            super::explanation::show(ui, &crate::monitor::packets::explain(style, packet), style)
                        }
                        None => drop(weak(ui, "Select a packet to see its fields, and its MIDI 1.0 form.")),
                    }
                });
            });
        let (left, right, widths) = (
            Align2::LEFT_CENTER,
            Align2::RIGHT_CENTER,
            [44.0, 24.0, 16.0, 68.0, if ui.available_width() > 520.0 { 136.0 } else { 0.0 }, 0.0],
        );
        column_titles(
            ui,
            widths,
            [("Tick", right), ("Grp", right), ("Ch", right), ("Packet", left), ("Words", left), ("Meaning", left)],
        );
        let count = source.layout.row_count() - 1;
        let rows = Rows {
            name: "Packets",
            count: count - usize::from(count > 0 && packet_at(count - 1).is_none()),
            height: ROW_HEIGHT,
            selected: self.selected,
            sticks_to_end: false,
        };
        let chosen = self.list.show(ui, rows, |ui, index, rect| {
            let Some((tick, packet, _)) = packet_at(index) else { return String::new() };
            let ([at, group, channel, kind, words, meaning], text) =
                (columns(rect, widths), style.describe_packet(packet));
            let numbers = [
                (at, Some(tick.0)),
                (group, packet.group().map(|group| u32::from(group) + 1)),
                (channel, packet.channel().map(|channel| channel.number().into())),
            ];
            for (cell, number) in numbers {
                put_text(
                    ui.painter(),
                    cell,
                    right,
                    number.map_or(String::new(), |number| number.to_string()),
                    theme::mono(BODY - 1.0),
                    palette.weak,
                );
            }
            pill(ui, kind, packet.kind().label(), palette.kind(packet.kind()));
            put_text(ui.painter(), words, left, packet.words_text(), theme::mono(BODY - 1.0), palette.text);
            put_text(ui.painter(), meaning, left, &text, theme::text(BODY - 0.5), palette.text);
            format!("{} {text}", tick.0)
        });
        if let Some((.., event)) = chosen.and_then(packet_at) {
            (self.selected, self.revealed) = (chosen, event);
            app.select_event(event);
        }
    }
}
