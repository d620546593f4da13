//! The monitor: every message in and out as it passes, and the explanation of one.

mod filters;
pub mod model;

use crate::app::App;
use crate::app::library::LibraryAction;
use crate::app::library::dialogs::Purpose;
use crate::app::messages::MessagesAction;
use crate::app::settings::SettingsAction;
use crate::midi::kind::Family;
use crate::midi::style::Radix;
use crate::monitor::explain::Explanation;
use crate::monitor::export::{Excerpt, Form};
use crate::ports::Direction;
use crate::ui::action::Actions;
use crate::ui::commands::Command;
use crate::ui::theme::{self, BODY, ROW_HEIGHT, SMALL, palette};
use crate::ui::widgets::row_list::{RowList, Rows};
use crate::ui::widgets::{self, Closes, column_titles, columns, pill, put_text, width_of};
use crate::ui::{picture, sheet};
use crate::{language, tr};
use egui::{Align2, Button, Pos2, Rect, Stroke, Ui, vec2};
use model::{Cells, Model};
use std::ops::Range;

const EXPLANATION_HEIGHT: f32 = 204.0;
/// More than this is better exported.
const MOST_COPIED: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum RowKind {
    Message,
    ClosedGroup,
    OpenGroup,
    /// Of the open group.
    Member,
}

#[derive(Default)]
pub struct MonitorPanel {
    model: Model,
    list: RowList,
    dropped: usize,
    was_selected: Option<usize>,
    shows_filters: bool,
}

impl MonitorPanel {
    pub fn is_frozen(&self) -> bool {
        self.model.view.paused_at().is_some()
    }

    pub fn freeze(&mut self, app: &App) {
        self.model.freeze(app.messages());
        self.list.go_to_end();
    }

    pub fn thaw(&mut self, app: &App) {
        self.model.thaw(app.messages());
        self.list.go_to_end();
    }

    pub fn copy_selected_or_all(&mut self, context: &egui::Context, app: &App) {
        let Some(index) = self.model.selected_index() else { return self.copy_all(context, app) };
        let row = self.model.line(index).row;
        let members = self.model.view.members(&app.messages().traffic().log, row);
        context.copy_text(text_of(app, members.into_iter().map(|number| number..number + 1)));
    }

    fn copy_all(&self, context: &egui::Context, app: &App) {
        let view = &self.model.view;
        if view.row_count() > 0 {
            let first = view.row(view.row_count().saturating_sub(MOST_COPIED)).first;
            let end = view.paused_at().unwrap_or_else(|| app.messages().traffic().log.numbers().end);
            context.copy_text(text_of(app, std::iter::once(first..end)));
        }
    }

    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        ui.horizontal_wrapped(|ui| self.buttons(ui, app, actions));
        actions.edit(&app.settings().hidden_kinds, SettingsAction::HiddenKinds, |hidden| {
            ui.horizontal_wrapped(|ui| widgets::family_chips(ui, Family::LIVE, hidden));
        });
        if self.shows_filters {
            actions.edit(&app.messages().filter(app.settings()), MessagesAction::SetFilter, |filter| {
                ui.horizontal_wrapped(|ui| filters::show(ui, filter, app.rig().port_names()));
            });
        }
        if !self.model.update(app, &app.messages().filter(app.settings())) {
            ui.ctx().request_repaint();
        }
        if self.model.line_count() == 0 {
            let is_empty = app.messages().traffic().log.count() == 0;
            return widgets::advice(ui, if is_empty { tr!("monitor-empty") } else { tr!("monitor-all-hidden") });
        }
        self.explanation(ui, app);
        self.rows(ui, app, actions);
    }

    fn buttons(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let mut is_frozen = self.is_frozen();
        if widgets::toggle(ui, &mut is_frozen, tr!("monitor-pause"), tr!("monitor-pause-tip")).changed() {
            if is_frozen { self.freeze(app) } else { self.thaw(app) }
        }
        if widgets::button(ui, tr!("monitor-clear"), tr!("monitor-clear-tip")).clicked() {
            actions.push(MessagesAction::Clear);
        }
        let is_narrowed = app.messages().filter(app.settings()).is_narrowed();
        let text = if is_narrowed { tr!("monitor-filter-on") } else { tr!("monitor-filter") };
        widgets::toggle(ui, &mut self.shows_filters, text, tr!("monitor-filter-tip"));
        actions.edit(&app.settings().style, SettingsAction::Style, |style| {
            widgets::toggle(ui, &mut style.shows_midi2, "2.0", &Command::BothProtocols.tip(tr!("monitor-midi2-tip")));
        });
        let export = tr!("monitor-export");
        let width = width_of(ui, export, theme::text(BODY)) + 36.0;
        widgets::picker(ui, width, export, export, tr!("monitor-export-tip"), Closes::AtAChoice, |ui| {
            self.export_menu(ui, app, actions);
        });
        if self.model.selected_index().is_some()
            && widgets::button(ui, tr!("monitor-newest"), tr!("monitor-newest-tip")).clicked()
        {
            self.model.select(app, None, actions);
            self.list.go_to_end();
        }
    }

    fn export_menu(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        if ui.add_enabled(self.model.selected_index().is_some(), Button::new(tr!("monitor-copy-selected"))).clicked() {
            self.copy_selected_or_all(ui.ctx(), app);
        }
        if ui.button(tr!("monitor-copy-all")).clicked() {
            self.copy_all(ui.ctx(), app);
        }
        let forms = [
            (tr!("monitor-save-text"), Form::Text),
            (tr!("monitor-save-csv"), Form::Csv),
            (tr!("monitor-save-song"), Form::Song),
        ];
        for (text, form) in forms {
            if ui.button(text).clicked() {
                actions.push(LibraryAction::Ask(Purpose::ExportLog(form)));
            }
        }
        picture::buttons(ui, self.explained(app).as_deref(), app.style(), actions);
    }

    fn explained(&mut self, app: &App) -> Option<std::sync::Arc<Explanation>> {
        self.model.explanation(self.model.current()?, &app.messages().traffic().log, app.style())
    }

    fn explanation(&mut self, ui: &mut Ui, app: &App) {
        let style = app.style();
        let room = ui.available_height();
        let panel = if style.shows_midi2 {
            egui::Panel::bottom("comparison").default_size((2.0 * EXPLANATION_HEIGHT).min(room * 0.65))
        } else {
            egui::Panel::bottom("explanation").default_size(EXPLANATION_HEIGHT.min(room * 0.45))
        };
        let frame = egui::Frame::new().inner_margin(egui::Margin { top: 8, ..Default::default() });
        let explained = self.explained(app);
        panel.resizable(true).size_range(24.0..=(room - 70.0).max(24.0)).frame(frame).show(ui, |ui| {
            egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                if let Some(explained) = &explained {
                    sheet::show(ui, explained, style);
                }
            });
        });
    }

    fn rows(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let style = app.style();
        let port_names = app.rig().port_names();
        let selected = self.model.selected_index();
        let aged = self.model.view.dropped() - std::mem::replace(&mut self.dropped, self.model.view.dropped());
        self.list.shift(aged);
        if let Some(index) = selected.filter(|index| self.was_selected != Some(index + aged)) {
            self.list.reveal(index);
        }
        let widths = header(ui, style.radix, &port_names);
        let rows = Rows {
            name: tr!("monitor-list"),
            count: self.model.line_count(),
            height: ROW_HEIGHT,
            selected,
            sticks_to_end: selected.is_none(),
        };
        let traffic = app.messages().traffic();
        let chosen = self.list.show(ui, rows, |ui, index, rect| {
            let Some(cells) = self.model.cells(index, &traffic.log, &port_names, style) else { return String::new() };
            let row_kind = match self.model.line(index) {
                line if line.is_member => RowKind::Member,
                line if line.row.count <= 1 => RowKind::Message,
                line if self.model.is_open(line) => RowKind::OpenGroup,
                _ => RowKind::ClosedGroup,
            };
            paint_row(ui, columns(rect, widths), &cells, row_kind);
            format!("{} {} {}: {}", cells.port, cells.words.label, cells.words.bytes, cells.words.meaning)
        });
        drop(traffic);
        if let Some(index) = chosen {
            let line = self.model.line(index);
            self.model.select(app, chosen, actions);
            if ui.input(|input| input.pointer.primary_clicked() || input.key_pressed(egui::Key::Enter)) {
                self.model.open_or_close(line, &app.messages().traffic().log);
            }
        }
        self.was_selected = self.model.selected_index();
    }
}

/// The entries with these numbers that the filter lets through.
fn text_of(app: &App, ranges: impl Iterator<Item = Range<u64>>) -> String {
    let filter = &app.messages().filter(app.settings());
    let port_names = &app.rig().port_names();
    let log = &app.messages().traffic().log;
    ranges.map(|numbers| Excerpt { log, numbers, filter, port_names }.text()).collect()
}

/// Writes the columns' titles, and returns their widths.
fn header(ui: &mut Ui, radix: Radix, port_names: &[String]) -> [f32; 6] {
    let measure = |text: &str| width_of(ui, text, theme::text(SMALL)).ceil();
    let room = ui.available_width();
    let port = port_names.iter().map(|name| measure(&model::port_cell(Direction::Output, name))).fold(0.0, f32::max);
    let (bytes, narrow_bytes) = match radix {
        Radix::Hex => (74.0, 62.0),
        Radix::Decimal => (84.0, 62.0),
        Radix::Binary => (190.0, 130.0),
    };
    // A long name of a port must leave room for the meaning.
    let mut widths = if room > 386.0 + bytes {
        [52.0, port.min(56.0 + (room - 386.0 - bytes) * 0.6), 16.0, 72.0, bytes, 0.0]
    } else {
        [40.0, port.min(56.0), 16.0, 62.0, narrow_bytes, 0.0]
    };
    let titles = [
        (tr!("monitor-column-time"), Align2::LEFT_CENTER),
        (tr!("monitor-column-port"), Align2::LEFT_CENTER),
        (tr!("monitor-column-channel"), Align2::RIGHT_CENTER),
        (tr!("monitor-column-message"), Align2::LEFT_CENTER),
        (tr!("monitor-column-bytes"), Align2::LEFT_CENTER),
        (tr!("monitor-column-meaning"), Align2::LEFT_CENTER),
    ];
    for (width, (title, _)) in widths.iter_mut().zip(titles) {
        *width = width.max(measure(title));
    }
    column_titles(ui, widths, titles);
    widths
}

fn paint_row(
    ui: &Ui,
    [time, port, channel, mut kind, mut bytes, meaning]: [Rect; 6],
    cells: &Cells,
    row_kind: RowKind,
) {
    let painter = ui.painter();
    let palette = palette(ui);
    let left = Align2::LEFT_CENTER;
    if row_kind == RowKind::Member {
        painter.vline(kind.left() + 3.0, kind.y_range(), Stroke::new(2.0, palette.kind(cells.words.kind)));
        kind.min.x += 9.0;
    } else {
        let seconds = language::decimal(format_args!("{:.3}", cells.time));
        let size = (time.width() / (seconds.len() as f32 * 0.61)).min(BODY - 1.0).floor();
        put_text(painter, time, left, seconds, theme::mono(size), palette.weak);
        put_text(painter, port, left, &cells.port, theme::text(SMALL), palette.weak);
        let number = cells.words.channel.map_or(String::new(), |number| number.to_string());
        put_text(painter, channel, Align2::RIGHT_CENTER, number, theme::mono(BODY - 1.0), palette.text);
    }
    pill(ui, kind, cells.words.label, palette.kind(cells.words.kind));
    let arrow = match row_kind {
        RowKind::OpenGroup => Some([(0.0, -2.5), (8.0, -2.5), (4.0, 3.5)]),
        RowKind::ClosedGroup => Some([(1.0, -4.0), (7.0, 0.0), (1.0, 4.0)]),
        RowKind::Message | RowKind::Member => None,
    };
    if let Some(corners) = arrow {
        let corners: Vec<Pos2> = corners.map(|(x, y)| bytes.left_center() + vec2(x, y)).into();
        painter.add(egui::Shape::convex_polygon(corners, palette.text, Stroke::NONE));
        bytes.min.x += 12.0;
    }
    let font = if arrow.is_some() { theme::text } else { theme::mono };
    let font = widgets::fitting(ui, &cells.words.bytes, font, BODY - 1.0, bytes.width());
    put_text(painter, bytes, left, &cells.words.bytes, font, palette.text);
    put_text(painter, meaning, left, &cells.words.meaning, theme::text(BODY - 0.5), palette.text);
}
