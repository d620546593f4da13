//! The classroom: one view at a time, large enough for a projector, under the step of the lesson.

mod bar;
mod board;
mod channels;
mod clock;
mod file;
mod heading;
mod messages;
mod ports;
mod roll;
mod send;
mod statuses;

use super::action::Actions;
use super::commands::Command;
use super::instruments::keys;
use super::lessons::Capture;
use super::messages::monitor::model::Model;
use super::theme::palette;
use super::{staff, widgets};
use crate::app::App;
use crate::app::lessons::{LessonsAction, Session};
use crate::app::practice::pitched_parts;
use crate::lesson::{Step, View};
use crate::midi::kind::Family;
use crate::monitor::explain::Explanation;
use crate::monitor::filter::Filter;
use crate::tr;
use board::Board;
use egui::{Key, Margin, Modifiers, Rect, Sense, Ui, vec2};
use std::sync::Arc;

/// Sizes are pixels of a projector of this size, and are scaled to the screen.
const PROJECTOR: egui::Vec2 = vec2(1280.0, 720.0);
const BAR_HEIGHT: f32 = 48.0;
const KEYS_HEIGHT: f32 = 104.0;
const LOW_KEYS_HEIGHT: f32 = 60.0;
/// The top line, one row and its explanation.
const LEAST_FOR_MESSAGE: f32 = 370.0;
/// They stay, whatever octave the computer's keys play.
const KEYS: std::ops::RangeInclusive<u8> = 36..=96;

#[derive(Default)]
pub struct Classroom {
    view: View,
    /// How many steps had begun when it was last set up for one.
    steps_begun: u64,
    generation: u64,
    model: Model,
    shows_preparation: bool,
    /// What is on show, for a picture.
    explanation: Option<Arc<Explanation>>,
    heading: heading::Heading,
    send: send::SendForm,
    /// What the user had typed there before the lesson.
    own_send: Option<send::SendForm>,
    file: file::FileForm,
    roll: roll::RollForm,
    channels: channels::ChannelsForm,
    /// Whether the second cable of the Ports view is in OUT rather than THRU.
    is_from_out: bool,
    /// Whose notes pass on the staff; `None` is what is played.
    staff_part: Option<usize>,
}

impl Classroom {
    pub fn is_frozen(&self) -> bool {
        self.model.view.paused_at().is_some()
    }

    pub fn set_frozen(&mut self, is_frozen: bool, app: &App) {
        if is_frozen { self.model.freeze(app.messages()) } else { self.model.thaw(app.messages()) }
    }

    pub fn shows_clock(&self) -> bool {
        self.view == View::Clock
    }

    /// The monitor's, from the start of the step.
    fn filter(&self, app: &App) -> Filter {
        let since = app.lessons().session().map(Session::since);
        let mut filter = app.messages().filter(app.settings());
        if self.view == View::Clock && since.is_none() {
            filter.hidden.extend([Family::Notes, Family::Controls, Family::Programs, Family::Bend]);
        }
        Filter { since, hides_preparation: !self.shows_preparation || since.is_some(), ..filter }
    }

    /// What is on show, as a step that has no words yet.
    pub fn capture(&mut self, app: &App) -> Capture {
        let style = app.style();
        let hidden = app.settings().hidden_kinds.clone();
        let mut step =
            Step { view: self.view, hidden, radix: style.radix, shows_midi2: style.shows_midi2, ..Step::default() };
        let mut messages = Vec::new();
        match self.view {
            View::Send => (step.example, step.form) = self.send.example(),
            View::File => step.byte = self.file.offset(app),
            View::Roll | View::Clock => {}
            _ => (step.prepare, messages) = messages::current_bytes(&mut self.model, app),
        }
        step.is_from_out = self.is_from_out && self.view == View::Ports;
        step.channel = app.instruments().keyboard().channel().number();
        Capture::new(step, messages)
    }

    fn follow_lesson(&mut self, app: &App) {
        if std::mem::replace(&mut self.generation, app.editor().generation()) != self.generation {
            self.file = Default::default();
            self.roll = Default::default();
            self.staff_part = None;
        }
        if let Some(own) = self.own_send.take_if(|_| app.lessons().session().is_none()) {
            self.send = own;
        }
        if std::mem::replace(&mut self.steps_begun, app.lessons().steps_begun()) == self.steps_begun {
            return;
        }
        let Some(step) = app.lessons().session().map(Session::step) else { return };
        self.view = step.view;
        self.is_from_out = step.is_from_out;
        self.model.thaw(app.messages());
        self.heading = Default::default();
        self.roll = Default::default();
        self.channels = Default::default();
        self.own_send.get_or_insert_with(|| std::mem::take(&mut self.send));
        self.send.set_example(step);
        self.file.go_to_offset(app, step.byte);
        self.staff_part = pitched_parts(app.editor().song()).first().copied().filter(|_| step.plays);
    }

    /// While a dialog covers it, the keys are the dialog's. Returns the room for notices.
    pub fn show(&mut self, ui: &mut Ui, app: &App, is_covered: bool, actions: &mut Actions) -> Rect {
        self.follow_lesson(app);
        if !self.model.update(app, &self.filter(app)) {
            ui.ctx().request_repaint();
        }
        if !is_covered {
            self.take_keys(ui, app, actions);
        }
        let size = ui.available_size();
        let zoom = app.settings().classroom_zoom;
        // Zooming in leaves fewer points on the screen, which by itself would undo the zoom.
        let fitting = (size / PROJECTOR).min_elem();
        let unit = fitting * zoom;
        let side = (28.0 * fitting) as i8;
        let frame = egui::Frame::new().fill(palette(ui).canvas).inner_margin(Margin::symmetric(side, 0));
        let bar =
            egui::Panel::bottom("classroom bar").show_separator_line(false).exact_size(BAR_HEIGHT * fitting.min(unit));
        bar.frame(frame).show(ui, |ui| self.bar(ui, app, fitting.min(unit), actions));
        let room = ui.available_rect_before_wrap();
        egui::CentralPanel::no_frame().frame(frame).show(ui, |ui| {
            // Messages give up their older rows and their keys before they scroll.
            let least = match (self.view, app.lessons().session()) {
                (View::Messages, None) => LEAST_FOR_MESSAGE,
                (View::Messages, Some(_)) => LEAST_FOR_MESSAGE + heading::STEP_HEIGHT,
                _ => PROJECTOR.y - BAR_HEIGHT,
            };
            let height = room.height().max((least * unit - 1.0) * (zoom / 2.0).max(1.0));
            egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
                let is_veiled = app.lessons().session().is_some_and(Session::is_veiled);
                let mut board = Board { ui, app, actions, rect, unit, is_veiled };
                self.heading(&mut board);
                self.body(&mut board);
            });
        });
        room
    }

    fn body(&mut self, board: &mut Board<'_>) {
        let app = board.app;
        let height = board.rect.height() / board.unit;
        let is_low = app.style().shows_midi2 || matches!(self.view, View::Channels | View::Ports) || height < 480.0;
        if !matches!(self.view, View::File | View::Roll | View::Clock | View::Send) && height >= 360.0 {
            let room = board.take_bottom(if is_low { LOW_KEYS_HEIGHT } else { KEYS_HEIGHT });
            board.take_bottom(8.0);
            board.controls(room, "keys", |ui, actions| keys::show(ui, app, KEYS, actions));
        }
        self.explanation = match self.view {
            View::Messages => messages::show(board, &mut self.model, self.send.steps_example(app).as_ref()),
            View::Cable => messages::cable(board, &mut self.model, self.send.steps_example(app).as_ref()),
            View::File => self.file.show(board),
            View::Roll => self.roll.show(board),
            View::Channels => self.channels.show(board, &mut self.model),
            View::Clock => clock::show(board, &mut self.model),
            View::Ports => ports::show(board, &mut self.model, &mut self.is_from_out),
            View::Send => self.send.show(board),
            View::Staff => {
                self.staff(board);
                None
            }
        };
    }

    fn staff(&mut self, board: &mut Board<'_>) {
        let app = board.app;
        let parts = pitched_parts(app.editor().song());
        self.staff_part.take_if(|part| !parts.contains(part));
        if !parts.is_empty() {
            let room = board.take_top(34.0);
            let name = |part: Option<usize>| {
                part.map_or(tr!("staff-played").to_owned(), |part| app.editor().document().part_name(part))
            };
            board.controls(room, "staff", |ui, _| {
                widgets::menu(ui, &tr!("staff-of", name = name(self.staff_part)), tr!("staff-of-tip"), |ui| {
                    for part in [None].into_iter().chain(parts.iter().copied().map(Some)) {
                        ui.selectable_value(&mut self.staff_part, part, name(part));
                    }
                });
            });
        }
        match self.staff_part {
            Some(part) => staff::passing(board.ui, app, board.rect, &[part], !board.is_veiled),
            None => staff::played(board.ui, app, board.rect, self.filter(app).since, true, !board.is_veiled),
        }
    }

    /// Page Up and Page Down are what a presenter's clicker sends.
    fn take_keys(&mut self, ui: &Ui, app: &App, actions: &mut Actions) {
        let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) as isize;
        if let Some(session) = app.lessons().session() {
            match presses(Key::PageDown) - presses(Key::PageUp) {
                1.. if session.step().has_secret() && !session.is_revealed() => actions.push(LessonsAction::Reveal),
                1.. => heading::go_on(session, actions),
                ..0 => actions.push(LessonsAction::GoTo(session.index().saturating_sub(1))),
                0 => {}
            }
        }
        // There the arrows move the cursor, and Escape only ends the typing or closes the menu.
        if self.heading.was_typing(ui) || egui::Popup::is_any_open(ui.ctx()) {
            return;
        }
        match presses(Key::ArrowRight) + presses(Key::ArrowDown) - presses(Key::ArrowLeft) - presses(Key::ArrowUp) {
            0 => {}
            rows => {
                ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
                self.move_by(rows, app, actions);
            }
        }
        if presses(Key::Escape) > 0 {
            actions.push(Command::Classroom);
        }
    }

    fn move_by(&mut self, rows: isize, app: &App, actions: &mut Actions) {
        match self.view {
            View::File => self.file.move_by(rows, app),
            View::Send => self.send.move_by(rows),
            View::Roll => self.roll.move_by(rows, app),
            _ => {
                // The message stays while it is talked about, until the newest is passed.
                let count = self.model.line_count();
                let index =
                    self.model.current().map(|index| index.saturating_add_signed(rows)).filter(|index| *index < count);
                if index.is_some() != self.is_frozen() {
                    self.set_frozen(index.is_some(), app);
                }
                self.model.select(app, index, actions);
            }
        }
    }
}
