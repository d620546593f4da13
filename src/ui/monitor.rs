//! The monitor: every message in and out as it passes, and the explanation of one.

mod filters;
pub mod model;

use super::explanation;
use super::row_list::{RowList, Rows};
use super::theme::{self, BODY, ROW_HEIGHT, SMALL, palette};
use super::widgets::{self, column_titles, columns, pill, put_text};
use crate::app::App;
use crate::app::dialogs::Purpose;
use crate::midi::kind::Family;
use crate::midi::style::Radix;
use crate::monitor::export::{Excerpt, Form};
use egui::{Align2, Rect, Stroke, Ui, vec2};
use model::{Cells, Model};

const EXPLANATION_HEIGHT: f32 = 176.0;
/// More than this is better exported.
const MOST_COPIED: usize = 10_000;

#[derive(Default)]
pub struct MonitorPanel {
    pub model: Model,
    list: RowList,
    dropped: usize,
    was_selected: Option<usize>,
    shows_filters: bool,
}

impl MonitorPanel {
    pub fn pause(&mut self, app: &App, paused: bool) {
        self.model.set_paused(app, paused);
        self.list.go_to_end();
    }

    /// The selected row, or else all that are on show.
    pub fn copy(&mut self, context: &egui::Context, app: &App, only_selected: bool) {
        let (log, port_names, view) = (&app.monitor.traffic().log, app.port_names(), &self.model.view);
        let excerpt = |numbers| Excerpt { log, numbers, filter: &app.sending.filter, port_names: &port_names }.text();
        let text = match self.model.selected_index().filter(|_| only_selected).map(|index| self.model.line(index).row) {
            Some(row) => {
                self.model.view.members(log, row).into_iter().map(|number| excerpt(number..number + 1)).collect()
            }
            None if view.row_count() == 0 => return,
            None => excerpt(
                view.row(view.row_count().saturating_sub(MOST_COPIED)).first
                    ..view.paused_at().unwrap_or(log.numbers().end),
            ),
        };
        context.copy_text(text);
    }

    fn buttons(&mut self, ui: &mut Ui, app: &mut App) {
        let mut is_paused = self.model.view.paused_at().is_some();
        if widgets::toggle(ui, &mut is_paused, "Pause", "Hold the list still; messages are still kept").changed() {
            self.pause(app, is_paused);
        }
        if widgets::button(ui, "Clear", "Empty the monitor").clicked() {
            app.monitor.traffic().clear();
        }
        let text = if filters::is_narrowed(&app.sending.filter) { "Filter is on" } else { "Filter" };
        widgets::toggle(ui, &mut self.shows_filters, text, "By port, direction, channel, controller or text");
        widgets::toggle(
            ui,
            &mut app.settings.style.shows_midi2,
            "2.0",
            &super::actions::Action::BothProtocols.tip("Show the MIDI 2.0 form beside each explanation"),
        );
        widgets::picker(ui, 76.0, "Export", "Export", "Copy or save the messages that are on show", false, |ui| {
            for (text, only_selected) in [("Copy the selected row", true), ("Copy the rows on show", false)] {
                if ui
                    .add_enabled(!only_selected || self.model.selected_index().is_some(), egui::Button::new(text))
                    .clicked()
                {
                    self.copy(ui.ctx(), app, only_selected);
                }
            }
            for (text, form) in
                [("Save as text…", Form::Text), ("Save as CSV…", Form::Csv), ("Save as a MIDI file…", Form::Song)]
            {
                if ui.button(text).clicked() {
                    app.ask_for_file(Purpose::ExportLog(form));
                }
            }
        });
        if self.model.selected_index().is_some()
            && widgets::button(ui, "Newest", "Follow the newest message again").clicked()
        {
            self.model.select(app, None);
            self.list.go_to_end();
        }
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
        ui.horizontal_wrapped(|ui| self.buttons(ui, app));
        ui.horizontal_wrapped(|ui| widgets::family_chips(ui, Family::LIVE, &mut app.settings.hidden_kinds));
        if self.shows_filters {
            ui.horizontal_wrapped(|ui| filters::show(ui, app));
        }
        if !self.model.update(app) {
            ui.ctx().request_repaint();
        }
        if self.model.line_count() == 0 {
            let is_empty = app.monitor.traffic().log.count() == 0;
            return widgets::advice(
                ui,
                if is_empty {
                    "Nothing has passed yet. Press Play, play the keys below, or choose an input under Devices."
                } else {
                    "Every message is hidden. Show more kinds, or loosen the filter."
                },
            );
        }
        let (style, room) = (app.style(), ui.available_height());
        let frame = egui::Frame::new().inner_margin(egui::Margin { top: 8, ..Default::default() });
        let panel = egui::Panel::bottom(if style.shows_midi2 { "comparison" } else { "explanation" })
            .resizable(true)
            .default_size(if style.shows_midi2 {
                (2.0 * EXPLANATION_HEIGHT).min(room * 0.65)
            } else {
                EXPLANATION_HEIGHT.min(room * 0.45)
            })
            .size_range(24.0..=(room - 70.0).max(24.0));
        panel.frame(frame).show(ui, |ui| {
            let explained = self.model.explanation(&app.monitor.traffic().log, style);
            egui::ScrollArea::vertical()
                .auto_shrink(false)
                .show(ui, |ui| explained.iter().for_each(|explained| explanation::show(ui, explained, style)));
        });
        self.rows(ui, app);
    }

    fn rows(&mut self, ui: &mut Ui, app: &mut App) {
        let (style, port_names, selected) = (app.style(), app.port_names(), self.model.selected_index());
        let aged = self.model.view.dropped() - std::mem::replace(&mut self.dropped, self.model.view.dropped());
        self.list.shift(aged);
        if let Some(index) = selected.filter(|index| self.was_selected != Some(index + aged)) {
            self.list.reveal(index);
        }
        let bytes_width = [74.0, 84.0, 190.0][style.radix as usize];
        let is_roomy = ui.available_width() > 386.0 + bytes_width;
        let widths = if is_roomy {
            [52.0, 56.0, 16.0, 72.0, bytes_width, 0.0]
        } else {
            [40.0, 32.0, 16.0, 62.0, if style.radix == Radix::Binary { 130.0 } else { 62.0 }, 0.0]
        };
        let left = Align2::LEFT_CENTER;
        column_titles(
            ui,
            widths,
            [
                ("Time", left),
                ("Port", left),
                ("Ch", Align2::RIGHT_CENTER),
                ("Message", left),
                ("Bytes", left),
                ("Meaning", left),
            ],
        );
        let traffic = app.monitor.traffic();
        let rows = Rows {
            name: "Messages",
            count: self.model.line_count(),
            height: ROW_HEIGHT,
            selected,
            sticks_to_end: selected.is_none(),
        };
        let chosen = self.list.show(ui, rows, |ui, index, rect| {
            let (line, Some(cells)) =
                (self.model.line(index), self.model.cells(index, &traffic.log, &port_names, style))
            else {
                return String::new();
            };
            paint_row(
                ui,
                columns(rect, widths),
                &cells,
                line.is_member,
                (line.row.count > 1).then(|| self.model.is_open(line)),
            );
            format!("{} {} {}: {}", cells.port, cells.label, cells.bytes, cells.meaning)
        });
        drop(traffic);
        if let Some(index) = chosen {
            let line = self.model.line(index);
            self.model.select(app, chosen);
            if ui.input(|input| input.pointer.primary_clicked() || input.key_pressed(egui::Key::Enter)) {
                self.model.open_or_close(line, &app.monitor.traffic().log);
            }
        }
        self.was_selected = self.model.selected_index();
    }
}

/// `is_open` is given for a group.
fn paint_row(
    ui: &Ui,
    [time, port, channel, kind, mut bytes, meaning]: [Rect; 6],
    cells: &Cells,
    is_member: bool,
    is_open: Option<bool>,
) {
    let (painter, palette, left) = (ui.painter(), palette(ui), Align2::LEFT_CENTER);
    if is_member {
        painter.vline(kind.left() + 3.0, kind.y_range(), Stroke::new(2.0, palette.kind(cells.kind)));
    } else {
        let seconds = format!("{:.3}", cells.time);
        put_text(
            painter,
            time,
            left,
            &seconds,
            theme::mono((time.width() / (seconds.len() as f32 * 0.61)).min(BODY - 1.0).floor()),
            palette.weak,
        );
        put_text(painter, port, left, &cells.port, theme::text(SMALL), palette.weak);
        put_text(
            painter,
            channel,
            Align2::RIGHT_CENTER,
            cells.channel.map_or(String::new(), |number| number.to_string()),
            theme::mono(BODY - 1.0),
            palette.text,
        );
    }
    pill(ui, kind.with_min_x(kind.left() + if is_member { 9.0 } else { 0.0 }), cells.label, palette.kind(cells.kind));
    if let Some(is_open) = is_open {
        let corners =
            if is_open { [(0.0, -2.5), (8.0, -2.5), (4.0, 3.5)] } else { [(1.0, -4.0), (7.0, 0.0), (1.0, 4.0)] };
        painter.add(egui::Shape::convex_polygon(
            corners.map(|(x, y)| bytes.left_center() + vec2(x, y)).into(),
            palette.text,
            Stroke::NONE,
        ));
        bytes.min.x += 12.0;
    }
    let font = if is_open.is_some() { theme::text } else { theme::mono };
    put_text(
        painter,
        bytes,
        left,
        &cells.bytes,
        explanation::fitting(ui, &cells.bytes, font, BODY - 1.0, bytes.width()),
        palette.text,
    );
    put_text(painter, meaning, left, &cells.meaning, theme::text(BODY - 0.5), palette.text);
}
