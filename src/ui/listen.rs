//! The middle of the Listen workspace: the words over the falling notes. Nothing here changes the song.

mod falling;
pub mod parts;
mod practice;
mod words;

use super::action::Actions;
use super::commands::Command;
use super::editor::roll::notes::Picture;
use super::playback::scrub::Scrub;
use super::playback::transport;
use super::theme::{CONTROL_HEIGHT, MARGIN, palette};
use super::widgets::{self, on_the_right};
use crate::app::library::playlist::Way;
use crate::app::settings::SettingsAction;
use crate::app::{App, library};
use crate::tr;
use egui::{CentralPanel, Frame, Key, Margin, Modifiers, Panel, Rect, Ui};

/// Of the stage's height, when the notes fall under them.
const WORDS_SHARE: f32 = 0.38;
/// On the full screen the controls show for this many seconds after the pointer has moved.
const CONTROLS_TIME: f32 = 2.5;

#[derive(Default)]
pub struct Stage {
    picture: Picture,
    scrub: Scrub,
    words: words::WordsView,
}

pub fn show(ui: &mut Ui, app: &App, stage: &mut Stage, actions: &mut Actions) {
    Frame::new().inner_margin(Margin { left: MARGIN, right: MARGIN, top: 8, bottom: 0 }).show(ui, |ui| {
        ui.horizontal(|ui| {
            view_switches(ui, app, actions);
            on_the_right(ui, |ui| {
                command_button(
                    ui,
                    app,
                    Command::FullScreen,
                    tr!("listen-full-screen"),
                    tr!("listen-full-screen-tip"),
                    actions,
                );
                command_button(ui, app, Command::WaitForMe, tr!("practice-wait"), tr!("practice-wait-tip"), actions);
            });
        });
        if is_practising(app) {
            ui.horizontal_wrapped(|ui| practice::show(ui, app, actions));
        }
    });
    widgets::steady(ui, "stage", |ui| stage.show(ui, app, actions));
}

/// Returns the room for notices.
pub fn full_screen(ui: &mut Ui, app: &App, stage: &mut Stage, is_covered: bool, actions: &mut Actions) -> Rect {
    if !is_covered && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape)) {
        actions.push(Command::FullScreen);
    }
    let whole = ui.available_rect_before_wrap();
    let idle = ui.input(|input| input.pointer.time_since_last_movement().min(input.pointer.time_since_last_click()));
    if idle > CONTROLS_TIME && app.playback().is_playing() {
        ui.ctx().set_cursor_icon(egui::CursorIcon::None);
    } else {
        let bar = Panel::top("controls").resizable(false).frame(palette(ui).panel_frame());
        bar.show(ui, |ui| controls(ui, app, &mut stage.scrub, actions));
    }
    let middle = CentralPanel::no_frame().frame(Frame::new().fill(palette(ui).canvas));
    middle.show(ui, |ui| widgets::steady(ui, "whole stage", |ui| stage.show(ui, app, actions)));
    whole
}

fn controls(ui: &mut Ui, app: &App, scrub: &mut Scrub, actions: &mut Actions) {
    ui.horizontal(|ui| {
        transport::show(ui, app, None, actions);
        ui.spacing_mut().interact_size.y = CONTROL_HEIGHT;
        on_the_right(ui, |ui| {
            command_button(ui, app, Command::FullScreen, tr!("listen-leave"), tr!("listen-leave-tip"), actions);
            transport::speed_and_pitch(ui, app, actions);
        });
    });
    ui.horizontal_wrapped(|ui| {
        view_switches(ui, app, actions);
        parts::tune_button(ui, app, actions);
        command_button(ui, app, Command::WaitForMe, tr!("practice-wait"), tr!("practice-wait-tip"), actions);
        if is_practising(app) {
            practice::show(ui, app, actions);
        } else {
            titles(ui, app);
        }
    });
    transport::seek_bar(ui, app, scrub, actions);
}

fn is_practising(app: &App) -> bool {
    app.practice().waits() || app.playback().is_looping()
}

/// Of the open song and the next.
fn titles(ui: &mut Ui, app: &App) {
    let playlist = app.library().playlist();
    let title_of = |id| Some(playlist.entry(id?)?.title());
    widgets::heading(ui, &title_of(playlist.current()).unwrap_or_else(|| app.editor().document().name()));
    if let Some(title) = title_of(playlist.neighbour(Way::Next, library::order(app.settings()))) {
        widgets::weak(ui, tr!("listen-next", title));
    }
}

fn command_button(ui: &mut Ui, app: &App, command: Command, text: &str, tip: &str, actions: &mut Actions) {
    if widgets::toggle(ui, &mut command.is_on(app), text, &command.tip(tip)).clicked() {
        actions.push(command);
    }
}

fn view_switches(ui: &mut Ui, app: &App, actions: &mut Actions) {
    actions.edit(&app.settings().listen, SettingsAction::Listen, |options| {
        widgets::toggle(ui, &mut options.shows_words, tr!("listen-words"), tr!("listen-words-tip"));
        widgets::toggle(ui, &mut options.shows_falling_notes, tr!("listen-falling"), tr!("listen-falling-tip"));
        widgets::toggle(ui, &mut options.shows_staff, tr!("listen-staff"), tr!("listen-staff-tip"));
    });
}

/// Those that are practised, or else the tune, or else both hands of a keyboard piece.
fn staff_parts(app: &App) -> Vec<usize> {
    let song = app.editor().song();
    let pitched = crate::app::practice::pitched_parts(song);
    let mut parts = if app.practice().waits() { Vec::new() } else { app.editor().tune() };
    parts.extend(app.practice().part().filter(|_| parts.is_empty()));
    parts.retain(|part| pitched.contains(part));
    if parts.is_empty() { pitched } else { parts }
}

impl Stage {
    fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let options = app.settings().listen;
        let has_words = options.shows_words && !app.editor().document().words.lyrics.lines.is_empty();
        let mut whole = ui.available_rect_before_wrap();
        if options.shows_staff {
            let others = u8::from(has_words) + u8::from(options.shows_falling_notes);
            let (staff, rest) = whole.split_top_bottom_at_fraction([1.0, 0.5, 0.36][usize::from(others)]);
            super::staff::passing(ui, app, staff.shrink2(egui::vec2(MARGIN.into(), 0.0)), &staff_parts(app), false);
            whole = rest;
        } else if !options.shows_falling_notes && !has_words {
            return widgets::advice(
                ui,
                if options.shows_words { tr!("lyrics-none") } else { tr!("listen-nothing-shown") },
            );
        }
        let share = match (has_words, options.shows_falling_notes) {
            (true, true) => WORDS_SHARE,
            (true, false) => 1.0,
            (false, _) => 0.0,
        };
        let (above, below) = whole.split_top_bottom_at_fraction(share);
        if has_words {
            self.words.show(ui, app, above, actions);
        }
        if options.shows_falling_notes {
            falling::show(ui, app, below, &mut self.picture, actions);
        }
    }
}
