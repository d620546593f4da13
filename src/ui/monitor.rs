//! The monitor: every message in and out, as it passes.

use super::row_list::{RowList, Rows};
use super::theme::{self, BODY, ROW_HEIGHT, SMALL, palette};
use super::widgets::{self, column_titles, columns, pill, put_text};
use crate::app::App;
use crate::midi::describe::summary;
use crate::midi::kind::Family;
use crate::midi::message::hex_start;
use crate::monitor::view::View;
use crate::ports::Direction;
use egui::{Align2, Ui};

#[derive(Default)]
pub struct MonitorPanel {
    view: View,
    list: RowList,
    selected: Option<u64>,
}

impl MonitorPanel {
    pub fn buttons(&mut self, ui: &mut Ui, app: &App) {
        if widgets::button(ui, "Clear", "Empty the monitor").clicked() {
            app.monitor.traffic().log.clear();
        }
        let mut is_paused = self.view.is_paused();
        if widgets::toggle(ui, &mut is_paused, "Pause", "Hold the list still; messages are still kept").changed() {
            self.view.set_paused(is_paused, &app.monitor.traffic().log);
            self.list.go_to_end();
        }
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
        ui.horizontal_wrapped(|ui| widgets::family_chips(ui, Family::LIVE, &mut app.settings.hidden_kinds));
        let (traffic, palette) = (app.monitor.traffic(), palette(ui));
        let first = self.view.rows().front().copied();
        if !self.view.update(&traffic.log, &app.settings.hidden_kinds) {
            ui.ctx().request_repaint();
        }
        let rows = self.view.rows();
        self.list.shift(rows.front().zip(first).map_or(0, |(new, old)| new.saturating_sub(old)) as usize);
        if rows.is_empty() {
            return widgets::advice(
                ui,
                "Nothing has passed yet. Press Play, play the keys below, or choose an input under Devices.",
            );
        }
        let widths = if ui.available_width() > 460.0 {
            [52.0, 58.0, 16.0, 72.0, 76.0, 0.0]
        } else {
            [46.0, 36.0, 16.0, 62.0, 62.0, 0.0]
        };
        let (left, right) = (Align2::LEFT_CENTER, Align2::RIGHT_CENTER);
        column_titles(
            ui,
            widths,
            [("Time", left), ("Port", left), ("Ch", right), ("Message", left), ("Bytes", left), ("Meaning", left)],
        );
        let selected = self.selected.and_then(|number| rows.binary_search(&number).ok());
        let list = Rows { name: "Messages", count: rows.len(), height: ROW_HEIGHT, selected, sticks_to_end: true };
        let chosen = self.list.show(ui, list, |ui, row, rect| {
            let Some(entry) = traffic.log.get(rows[row]) else { return String::new() };
            let (bytes, painter) = (traffic.log.bytes(entry), ui.painter());
            let [time, port, channel, kind, hex, meaning] = columns(rect, widths);
            let name = app
                .rig
                .labelled()
                .get(usize::from(entry.tag.port().0))
                .map_or(String::new(), |port| port.short_label());
            let way = if entry.tag.direction() == Direction::Input { "←" } else { "→" };
            let (number, text) = (
                entry.channel().map_or(String::new(), |channel| channel.number().to_string()),
                summary(&bytes, entry.context),
            );
            put_text(
                painter,
                time,
                left,
                format!("{:.3}", entry.at.seconds() % 1000.0),
                theme::mono(time.width() / 4.4),
                palette.weak,
            );
            put_text(painter, port, left, format!("{way} {name}"), theme::text(SMALL), palette.weak);
            put_text(painter, channel, right, &number, theme::mono(BODY - 1.0), palette.text);
            pill(ui, kind, entry.kind.label(), palette.kind(entry.kind));
            put_text(painter, hex, left, hex_start(&bytes, 3), theme::mono(BODY - 1.0), palette.text);
            put_text(painter, meaning, left, &text, theme::text(BODY - 0.5), palette.text);
            format!("{way} {name} {} {}: {text}", entry.kind.label(), hex_start(&bytes, 8))
        });
        self.selected = chosen.map(|row| rows[row]).or(self.selected);
    }
}
