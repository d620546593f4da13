//! The classroom view: a few large rows, the explanation and the keyboard, for a projector.

use crate::app::App;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::{Command, Dialog};
use crate::ui::instruments::keys;
use crate::ui::instruments::piano::Piano;
use crate::ui::messages::explanation;
use crate::ui::messages::monitor::MonitorPanel;
use crate::ui::messages::monitor::model::Cells;
use crate::ui::theme::{self, BODY, palette};
use crate::ui::widgets::{self, columns, fitting, named, pill, put_text};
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

/// It shows the monitor's rows, and shares its selection.
struct Classroom<'a> {
    app: &'a App,
    monitor: &'a mut MonitorPanel,
    actions: &'a mut Actions,
}

/// While a dialog covers it, the keys are the dialog's.
pub fn show(ui: &mut Ui, app: &App, monitor: &mut MonitorPanel, is_covered: bool, actions: &mut Actions) {
    if !monitor.model.update(app) {
        ui.ctx().request_repaint();
    }
    let mut classroom = Classroom { app, monitor, actions };
    if !is_covered {
        classroom.step_by_keys(ui);
    }
    classroom.panels(ui);
}

impl Classroom<'_> {
    fn panels(&mut self, ui: &mut Ui) {
        let settings = self.app.settings();
        let size = ui.available_size();
        // Zooming in leaves fewer points on the screen, which by itself would undo the zoom.
        let scale = (size.y / HEIGHT).min(size.x / (HEIGHT * 1.6)) * settings.classroom_zoom;
        let side = (size.x * 0.025).min(32.0) as i8;
        let margin = Margin { left: side, right: side, top: 4, bottom: 6 };
        let frame = egui::Frame::new().fill(palette(ui).canvas).inner_margin(margin);
        let bottom_panel = |id| egui::Panel::bottom(id).show_separator_line(false).frame(frame);
        bottom_panel("lesson controls").resizable(false).show(ui, |ui| {
            ui.horizontal(|ui| {
                // The way out stays in view at any zoom.
                let leave = tr!("classroom-leave");
                let room = ui.available_width() - widgets::width_of(ui, leave, theme::text(BODY)) - 32.0;
                egui::ScrollArea::horizontal().max_width(room).show(ui, |ui| self.controls(ui));
                self.button(ui, leave, Command::Classroom);
            });
        });
        let explanation_height = EXPLANATION_HEIGHT + if settings.style.shows_midi2 { COMPARISON_HEIGHT } else { 0.0 };
        if ui.available_height() > (2.0 * ROW_HEIGHT + explanation_height + KEYS_HEIGHT) * scale {
            bottom_panel("lesson keys").exact_size(KEYS_HEIGHT * scale + 10.0).show(ui, |ui| {
                let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::DRAG);
                let first = (12 * settings.octave.clamp(1, 6)) as u8;
                keys::play(ui, self.app, &Piano { rect, keys: first..=first + 48 }, response, self.actions);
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
            self.actions.push(Command::Classroom);
        }
    }

    /// Freezes the view, so that the message stays while it is talked about.
    fn step_through_log(&mut self, step: isize) {
        if !self.monitor.is_frozen() {
            self.monitor.freeze(self.app);
        }
        let model = &mut self.monitor.model;
        let index = model.current().map(|index| index.saturating_add_signed(step).min(model.line_count() - 1));
        model.select(self.app, index, self.actions);
    }

    fn controls(&mut self, ui: &mut Ui) {
        let play = if self.app.playback().is_playing() { tr!("classroom-pause") } else { tr!("classroom-play") };
        self.button(ui, play, Command::PlayOrPause);
        self.button(ui, tr!("classroom-next-message"), Command::StepSong);
        self.button(ui, tr!("classroom-rewind"), Command::Rewind);
        self.button(ui, tr!("classroom-freeze"), Command::Freeze);
        self.button(ui, "MIDI 2.0", Command::BothProtocols);
        if widgets::button(ui, tr!("classroom-back"), tr!("classroom-back-tip")).clicked() {
            self.step_through_log(-1);
        }
        if widgets::button(ui, tr!("classroom-on"), tr!("classroom-on-tip")).clicked() {
            self.step_through_log(1);
        }
        self.button(ui, tr!("classroom-smaller"), Command::Smaller);
        self.button(ui, tr!("classroom-larger"), Command::Larger);
        self.button(ui, tr!("classroom-notation"), Command::Show(Dialog::Notation));
    }

    fn button(&mut self, ui: &mut Ui, text: &str, command: Command) {
        let tip = command.tip(command.name());
        let response = match command {
            Command::Freeze => widgets::toggle(ui, &mut self.monitor.is_frozen(), text, &tip),
            Command::BothProtocols => widgets::toggle(ui, &mut self.app.style().shows_midi2, text, &tip),
            _ => widgets::button(ui, text, &tip),
        };
        if response.clicked() {
            self.actions.push(command);
        }
    }

    fn lesson(&mut self, ui: &mut Ui, rows: usize, scale: f32) {
        let style = self.app.style();
        let model = &mut self.monitor.model;
        let Some(current) = model.current() else {
            return explanation::weak_line(ui, tr!("explain-classroom-empty"), BODY * scale * 1.2);
        };
        let traffic = self.app.messages().traffic();
        let mut clicked = None;
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.add_space((rows - 1).saturating_sub(current) as f32 * ROW_HEIGHT * scale);
        for index in (current + 1).saturating_sub(rows)..=current {
            let Some(cells) = model.cells(index, &traffic.log, &[], style) else { continue };
            if row(ui, &cells, index == current, scale) {
                clicked = Some(index);
            }
        }
        ui.spacing_mut().item_spacing.y = 2.0 * scale;
        ui.add_space(8.0 * scale);
        if let Some(explained) = model.explanation(&traffic.log, style) {
            explanation::bits(ui, &explained.bytes, style, scale);
            explanation::plain_line(ui, &explained.sentence, (BODY + 1.5) * scale);
            explanation::comparison(ui, &explained, style, scale * 0.85);
            explanation::details(ui, &explained, scale * 0.85);
        }
        if let Some(line) = clicked.map(|index| model.line(index)) {
            model.open_or_close(line, &traffic.log);
            drop(traffic);
            model.select(self.app, clicked.filter(|_| line.row.count == 1), self.actions);
        }
    }
}

/// Returns whether it was clicked.
fn row(ui: &mut Ui, cells: &Cells, is_current: bool, scale: f32) -> bool {
    let palette = palette(ui);
    let is_wide = ui.available_width() >= WIDE * scale;
    let height = ROW_HEIGHT * scale;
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
        bytes.max.x = rect.right();
        meaning = rect.with_min_y(line.bottom()).shrink2(vec2(6.0, 0.0));
    }
    pill(ui, kind.shrink2(vec2(0.0, scale)), cells.label, palette.kind(cells.kind));
    let channel_text = cells.channel.map_or(String::new(), |number| tr!("classroom-channel", number));
    let font = fitting(ui, &channel_text, theme::text, 14.0 * scale, channel.width() - 8.0 * scale);
    put_text(ui.painter(), channel, Align2::CENTER_CENTER, channel_text, font, palette.weak);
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
