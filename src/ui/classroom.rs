//! The classroom view: a few large rows, the explanation and the keyboard, for a projector.

use super::actions::Action;
use super::explanation::{self, fitting};
use super::monitor::model::Cells;
use super::piano::Piano;
use super::theme::{self, BODY, palette};
use super::widgets::{self, columns, named, pill, put_text};
use super::{Dialog, Window, keys};
use egui::{Align2, Key, Margin, Modifiers, Role, Sense, Ui, vec2};

/// Sizes are those of the monitor, scaled so that this many points fill the screen's height.
const HEIGHT: f32 = 350.0;
const ROW_HEIGHT: f32 = 30.0;
const EXPLANATION_HEIGHT: f32 = 158.0;
const COMPARISON_HEIGHT: f32 = 140.0;
const KEYS_HEIGHT: f32 = 56.0;
const MOST_ROWS: usize = 4;
/// Narrower than this, as at a high zoom, a row takes two lines.
const WIDE: f32 = 380.0;

impl Window {
    pub(super) fn classroom(&mut self, ui: &mut Ui) {
        let (size, zoom, palette) = (ui.available_size(), self.app.settings.zoom, palette(ui));
        // Zooming in leaves fewer points on the screen, which by itself would undo the zoom.
        let scale = (size.y / HEIGHT).min(size.x / (HEIGHT * 1.6)) * zoom;
        if !self.monitor.model.update(&mut self.app) {
            ui.ctx().request_repaint();
        }
        if self.dialog.is_none() {
            self.step_by_keys(ui);
        }
        let margin = (size.x * 0.025).min(32.0) as i8;
        let frame = egui::Frame::new().fill(palette.canvas).inner_margin(Margin {
            left: margin,
            right: margin,
            top: 4,
            bottom: 6,
        });
        egui::Panel::bottom("lesson controls").resizable(false).show_separator_line(false).frame(frame).show(
            ui,
            |ui| {
                egui::ScrollArea::horizontal().show(ui, |ui| ui.horizontal(|ui| self.lesson_controls(ui)));
            },
        );
        let explanation_height =
            EXPLANATION_HEIGHT + if self.app.settings.style.shows_midi2 { COMPARISON_HEIGHT } else { 0.0 };
        if ui.available_height() > (2.0 * ROW_HEIGHT + explanation_height + KEYS_HEIGHT) * scale {
            egui::Panel::bottom("lesson keys")
                .exact_size(KEYS_HEIGHT * scale + 10.0)
                .show_separator_line(false)
                .frame(frame)
                .show(ui, |ui| {
                    let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::DRAG);
                    let first = (12 * self.app.settings.octave.clamp(1, 6)) as u8;
                    keys::play(ui, &mut self.app, &Piano { rect, keys: first..=first + 48 }, response);
                });
        }
        egui::CentralPanel::no_frame().frame(frame).show(ui, |ui| {
            let rows =
                (((ui.available_height() / scale - explanation_height) / ROW_HEIGHT) as usize).clamp(1, MOST_ROWS);
            egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| self.lesson(ui, rows, scale));
        });
    }

    fn step_by_keys(&mut self, ui: &Ui) {
        let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) as isize;
        match presses(Key::ArrowRight) - presses(Key::ArrowLeft) {
            0 => {}
            step => self.step_through_log(step),
        }
        if presses(Key::Escape) > 0 {
            self.perform(ui.ctx(), Action::Classroom);
        }
    }

    /// Freezes the view, so that the message stays while it is talked about.
    fn step_through_log(&mut self, step: isize) {
        let model = &mut self.monitor.model;
        if model.view.paused_at().is_none() {
            model.set_paused(&self.app, true);
        }
        let index = model.current().map(|index| index.saturating_add_signed(step).min(model.line_count() - 1));
        model.select(&mut self.app, index);
    }

    fn lesson_controls(&mut self, ui: &mut Ui) {
        let play = if self.app.is_playing() { "Pause" } else { "Play" };
        let actions = [
            (play, Action::PlayOrPause),
            ("Next message", Action::StepSong),
            ("Rewind", Action::Rewind),
            ("Freeze", Action::Freeze),
            ("MIDI 2.0", Action::BothProtocols),
        ];
        for (text, action) in actions {
            if widgets::toggle(ui, &mut self.is_on(action), text, &action.tip(action.name())).clicked() {
                self.perform(ui.ctx(), action);
            }
        }
        for (text, tip, step) in [("← Back", "The message before (Left)", -1), ("On →", "The message after (Right)", 1)]
        {
            if widgets::button(ui, text, tip).clicked() {
                self.step_through_log(step);
            }
        }
        for (text, action) in [
            ("Smaller", Action::Smaller),
            ("Larger", Action::Larger),
            ("Notation", Action::Show(Dialog::Notation)),
            ("Leave", Action::Classroom),
        ] {
            if widgets::button(ui, text, &action.tip(action.name())).clicked() {
                self.perform(ui.ctx(), action);
            }
        }
    }

    fn lesson(&mut self, ui: &mut Ui, rows: usize, scale: f32) {
        let (style, model) = (self.app.style(), &mut self.monitor.model);
        let Some(current) = model.current() else {
            return explanation::line(ui, crate::tr!("explain-classroom-empty"), BODY * scale * 1.2, true);
        };
        let (traffic, mut clicked) = (self.app.monitor.traffic(), None);
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.add_space((rows - 1).saturating_sub(current) as f32 * ROW_HEIGHT * scale);
        for index in (current + 1).saturating_sub(rows)..=current {
            let cells = model.cells(index, &traffic.log, &[], style);
            clicked = cells.filter(|cells| row(ui, cells, index == current, scale)).map(|_| index).or(clicked);
        }
        ui.spacing_mut().item_spacing.y = 2.0 * scale;
        ui.add_space(8.0 * scale);
        if let Some(explained) = model.explanation(&traffic.log, style) {
            explanation::bits(ui, &explained.bytes, style, scale);
            explanation::line(ui, &explained.sentence, (BODY + 1.5) * scale, false);
            explanation::comparison(ui, &explained, style, scale * 0.85);
            explanation::details(ui, &explained, style, scale * 0.85);
        }
        if let Some(line) = clicked.map(|index| model.line(index)) {
            model.open_or_close(line, &traffic.log);
            drop(traffic);
            model.select(&mut self.app, clicked.filter(|_| line.row.count == 1));
        }
    }
}

/// Returns whether it was clicked.
fn row(ui: &mut Ui, cells: &Cells, is_current: bool, scale: f32) -> bool {
    let (palette, is_wide, height) = (palette(ui), ui.available_width() >= WIDE * scale, ROW_HEIGHT * scale);
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), if is_wide { height } else { 2.0 * height }), Sense::CLICK);
    if is_current {
        ui.painter().rect_filled(rect, 4.0 * scale, palette.selected);
    }
    let bytes_width = if cells.bytes.len() > 14 { 190.0 } else { 96.0 };
    let line = rect.with_max_y(rect.top() + height);
    let [kind, channel, mut bytes, mut meaning] =
        columns(line, [84.0, 50.0, bytes_width, 0.0].map(|width| width * scale));
    if !is_wide {
        (bytes.max.x, meaning) = (rect.right(), rect.with_min_y(line.bottom()).shrink2(vec2(6.0, 0.0)));
    }
    pill(ui, kind.shrink2(vec2(0.0, scale)), cells.label, palette.kind(cells.kind));
    let channel_text = cells.channel.map_or(String::new(), |number| format!("Ch {number}"));
    put_text(ui.painter(), channel, Align2::CENTER_CENTER, channel_text, theme::text(14.0 * scale), palette.weak);
    for (cell, text, font) in
        [(bytes, &cells.bytes, theme::mono as fn(f32) -> egui::FontId), (meaning, &cells.meaning, theme::text)]
    {
        put_text(
            ui.painter(),
            cell,
            Align2::LEFT_CENTER,
            text,
            fitting(ui, text, font, 16.0 * scale, cell.width()),
            palette.text,
        );
    }
    named(response, Role::ListItem, &format!("{} {}: {}", cells.label, cells.bytes, cells.meaning)).clicked()
}
