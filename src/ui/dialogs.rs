//! What covers the window when it is asked for.

use super::action::Actions;
use super::commands::Dialog;
use super::library::{export, import, repairs};
use super::views::Views;
use super::widgets::{modal, weak};
use super::{lessons, menus, recorder, settings};
use crate::app::App;
use crate::language::text;
use crate::tr;
use egui::{Context, Grid, Ui};

/// What no menu has. Each has the keys `help-what-…` and `help-how-…`.
const OTHER_CONTROLS: [&str; 13] =
    ["copy", "step", "lesson", "keys", "octave", "pads", "bank", "loop", "scroll", "zoom", "focus", "press", "close"];

/// Returns whether the user has closed it.
pub fn show(context: &Context, dialog: Dialog, app: &App, views: &mut Views, actions: &mut Actions) -> bool {
    let title = match dialog {
        Dialog::Devices => tr!("dialog-devices"),
        Dialog::Export => tr!("dialog-export"),
        Dialog::Import => tr!("dialog-import"),
        Dialog::Lessons => tr!("dialog-lessons"),
        Dialog::AddStep => tr!("dialog-add-step"),
        Dialog::OwnLesson => tr!("dialog-own-lesson"),
        Dialog::Mark => tr!("dialog-mark"),
        Dialog::Outputs => tr!("dialog-outputs"),
        Dialog::Vary => tr!("dialog-vary"),
        Dialog::Notation => tr!("dialog-notation"),
        Dialog::Program => tr!("dialog-program"),
        Dialog::Recording => tr!("dialog-recording"),
        Dialog::Repairs => tr!("dialog-repairs"),
        Dialog::Shortcuts => tr!("dialog-shortcuts"),
        Dialog::About => "MIDI Loupe",
    };
    let song = &mut views.song;
    modal::show(context, &format!("{dialog:?}"), title, |ui| match dialog {
        Dialog::Devices => views.devices.show(ui, app, actions),
        Dialog::Export => export::show(ui, app, &mut song.export_range, actions),
        Dialog::Import => match &mut song.import {
            Some(choices) => import::show(ui, app, choices, actions),
            None => ui.close(),
        },
        Dialog::Lessons => views.lessons.show(ui, app, actions),
        Dialog::AddStep => views.capture.show(ui, app, actions),
        Dialog::OwnLesson => lessons::own(ui, app, actions),
        Dialog::Mark => song.mark.show(ui, app.editor(), actions),
        Dialog::Outputs => super::editor::outputs::show(ui, app, actions),
        Dialog::Vary => views.vary.show(ui, app.editor(), actions),
        Dialog::Notation => settings::show(ui, app.settings(), actions),
        Dialog::Program => views.tracks.sound.picker(ui, app, actions),
        Dialog::Recording => recorder::show(ui, app, actions),
        Dialog::Repairs => repairs::show(ui, app.editor(), &mut song.repairs, &mut song.bytes, actions),
        Dialog::Shortcuts => shortcuts(ui),
        Dialog::About => about(ui),
    })
}

fn shortcuts(ui: &mut Ui) {
    let others =
        OTHER_CONTROLS.map(|name| (text(&format!("help-what-{name}")), text(&format!("help-how-{name}")).to_owned()));
    let bound = menus::commands().filter(|command| command.shortcut().is_some());
    let bound = bound.map(|command| (command.name().trim_end_matches('…'), command.keys()));
    Grid::new("shortcuts").striped(true).min_col_width(modal::WIDTH / 2.0 - 60.0).min_row_height(18.0).show(ui, |ui| {
        for (what, how) in others.into_iter().chain(bound) {
            ui.label(what);
            weak(ui, how);
            ui.end_row();
        }
    });
}

fn about(ui: &mut Ui) {
    ui.label(tr!("help-about", version = env!("CARGO_PKG_VERSION")));
    weak(ui, tr!("help-licence"));
}
