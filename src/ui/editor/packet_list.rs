//! The Events view of a clip: its packets as the file holds them, and one of them explained.

use crate::app::editor::{Editor, EditorAction};
use crate::midi::style::Style;
use crate::midi::ump::Packet;
use crate::monitor::packets;
use crate::song::Tick;
use crate::song::cursor::EventRef;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::sheet;
use crate::ui::theme::{self, BODY, ROW_HEIGHT, palette};
use crate::ui::widgets::row_list::{self, RowList, Rows};
use crate::ui::widgets::{columns, pill, put_text, weak};
use egui::{Align2, Rect, Ui};

#[derive(Default)]
pub struct PacketList {
    list: RowList,
    selected: Option<usize>,
    revealed: Option<EventRef>,
}

impl PacketList {
    pub fn show(&mut self, ui: &mut Ui, editor: &Editor, style: Style, actions: &mut Actions) {
        let source = &editor.document().source;
        // The file's first row is its signature.
        let packet_at = |index: usize| source.packets_from(index + 1).next();
        if std::mem::replace(&mut self.revealed, editor.selected_event()) != editor.selected_event() {
            self.selected = self.revealed.and_then(|event| source.layout.row_of_event(event)).map(|row| row - 1);
            if let Some(index) = self.selected {
                self.list.reveal(index);
            }
        }
        details(ui, self.selected.and_then(packet_at).map(|(_, packet, _)| packet), style);
        let widths = titles(ui);
        let count = source.layout.row_count() - 1;
        let rows = Rows {
            name: tr!("events-packets"),
            count: count - usize::from(count > 0 && packet_at(count - 1).is_none()),
            height: ROW_HEIGHT,
            selected: self.selected,
            sticks_to_end: false,
        };
        let chosen = self.list.show(ui, rows, |ui, index, rect| match packet_at(index) {
            Some((tick, packet, _)) => paint_row(ui, tick, packet, style, columns(rect, widths)),
            None => String::new(),
        });
        if let Some((.., event)) = chosen.and_then(packet_at) {
            self.selected = chosen;
            self.revealed = event;
            actions.push(EditorAction::SelectEvent(event));
        }
    }
}

fn details(ui: &mut Ui, packet: Option<Packet>, style: Style) {
    let room = ui.available_height();
    let frame = egui::Frame::new().inner_margin(egui::Margin::symmetric(0, 6));
    let panel = egui::Panel::bottom("packet").resizable(true).frame(frame);
    panel.default_size(room * 0.5).size_range(24.0..=(room - 70.0).max(24.0)).show(ui, |ui| {
        egui::ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
            if let Some(packet) = packet {
                sheet::show(ui, &packets::explain(style, packet), style);
            } else {
                weak(ui, tr!("events-select-packet"));
            }
        });
    });
}

/// Returns the columns' widths.
fn titles(ui: &mut Ui) -> [f32; 6] {
    let (left, right) = (Align2::LEFT_CENTER, Align2::RIGHT_CENTER);
    let titles = [
        (tr!("events-tick"), right),
        (tr!("events-group"), right),
        (tr!("events-channel"), right),
        (tr!("events-packet"), left),
        (tr!("events-words"), left),
        (tr!("events-meaning"), left),
    ];
    let words = if ui.available_width() > 520.0 { 136.0 } else { 0.0 };
    row_list::titles(ui, [44.0, 24.0, 16.0, 68.0, words, 0.0], titles)
}

/// Returns the row in words.
fn paint_row(ui: &Ui, tick: Tick, packet: Packet, style: Style, cells: [Rect; 6]) -> String {
    let palette = palette(ui);
    let [at, group, channel, kind, words, meaning] = cells;
    let numbers = [
        (at, Some(tick.0)),
        (group, packet.group().map(|group| u32::from(group) + 1)),
        (channel, packet.channel().map(|channel| channel.number().into())),
    ];
    let font = theme::mono(BODY - 1.0);
    for (cell, number) in numbers {
        if let Some(number) = number {
            put_text(ui.painter(), cell, Align2::RIGHT_CENTER, number.to_string(), font.clone(), palette.weak);
        }
    }
    let text = style.describe_packet(packet);
    pill(ui, kind, packet.kind().label(), palette.kind(packet.kind()));
    put_text(ui.painter(), words, Align2::LEFT_CENTER, packet.words_text(), font, palette.text);
    put_text(ui.painter(), meaning, Align2::LEFT_CENTER, &text, theme::text(BODY - 0.5), palette.text);
    format!("{} {text}", tick.0)
}
