//! The menus.

mod table;

use super::action::Actions;
use super::commands::{Command, Edit};
use super::messages::monitor::MonitorPanel;
use super::playback::lyrics;
use super::theme::{self, BODY};
use super::widgets::width_of;
use crate::app::App;
use crate::app::document::file_name;
use crate::app::editor::Editor;
use crate::app::library::LibraryAction;
use crate::language::text;
use crate::tr;
use egui::{Button, Ui};
use table::{BARS, Entry, MENUS, PANELS};

const PADDING: f32 = 8.0;

/// How the menus are offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Bar,
    /// For a narrow window.
    OneButton,
}

/// Every one that a menu has.
pub fn commands() -> impl Iterator<Item = Command> {
    let of_entry = |entry: &'static Entry| match entry {
        Entry::Does(command) => std::slice::from_ref(command),
        Entry::Panels => &PANELS,
        Entry::Bars => &BARS,
        Entry::Separator | Entry::Recent | Entry::Encodings => &[],
    };
    MENUS.into_iter().flat_map(|(_, entries)| entries).flat_map(of_entry).copied()
}

pub fn song_title(editor: &Editor) -> String {
    let name = editor.document().name();
    if editor.is_unsaved() { tr!("window-unsaved", name) } else { name }
}

/// As a bar.
pub fn width(ui: &Ui) -> f32 {
    MENUS
        .iter()
        .map(|(title, _)| width_of(ui, text(title), theme::text(BODY)) + 2.0 * PADDING + ui.spacing().item_spacing.x)
        .sum()
}

pub fn show(ui: &mut Ui, form: Form, app: &App, monitor: &MonitorPanel, actions: &mut Actions) {
    ui.spacing_mut().button_padding.x = PADDING;
    let mut menus = |ui: &mut Ui| {
        for (title, entries) in MENUS {
            ui.menu_button(text(title), |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.spacing_mut().interact_size.y = 22.0;
                // A low window would otherwise hide a long menu's end.
                let height = ui.ctx().content_rect().height() - 60.0;
                egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
                    for entry in entries {
                        show_entry(ui, *entry, app, monitor, actions);
                    }
                });
            });
        }
    };
    match form {
        Form::Bar => menus(ui),
        Form::OneButton => {
            ui.menu_button(tr!("menu-all"), menus);
        }
    }
}

fn show_entry(ui: &mut Ui, entry: Entry, app: &App, monitor: &MonitorPanel, actions: &mut Actions) {
    match entry {
        Entry::Does(command) => {
            show_command(ui, command, app, command == Command::Freeze && monitor.is_frozen(), actions)
        }
        Entry::Separator => {
            ui.separator();
        }
        Entry::Recent => {
            let recent = &app.settings().recent;
            ui.add_enabled_ui(!recent.is_empty(), |ui| {
                ui.menu_button(tr!("menu-recent"), |ui| recent_files(ui, recent, actions))
            });
        }
        Entry::Encodings => {
            ui.menu_button(tr!("menu-encoding"), |ui| lyrics::encodings(ui, app.editor(), actions));
        }
        Entry::Panels => {
            ui.menu_button(tr!("menu-views"), |ui| groups(ui, &[&PANELS], app, actions));
        }
        Entry::Bars => {
            ui.menu_button(tr!("menu-bars"), |ui| groups(ui, &[&BARS], app, actions));
        }
    }
}

/// The entries of a submenu or a context menu, with a line between the groups.
pub fn groups(ui: &mut Ui, groups: &[&[Command]], app: &App, actions: &mut Actions) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.spacing_mut().interact_size.y = 22.0;
    for (place, group) in groups.iter().enumerate() {
        if place > 0 {
            ui.separator();
        }
        for command in *group {
            show_command(ui, *command, app, false, actions);
        }
    }
}

/// `is_on` is for what the app does not know to be.
fn show_command(ui: &mut Ui, command: Command, app: &App, is_on: bool, actions: &mut Actions) {
    let name = match (command, app.editor().undo_name(), app.editor().redo_name()) {
        (Command::Edit(Edit::Undo), Some(step), _) => tr!("command-undo-named", step),
        (Command::Edit(Edit::Redo), _, Some(step)) => tr!("command-redo-named", step),
        _ => command.name().to_owned(),
    };
    let is_on = is_on || command.is_on(app);
    let button = Button::new(name).shortcut_text(format!("{}{}", if is_on { "✓  " } else { "" }, command.keys()));
    if ui.add_enabled(command.is_possible(app), button).clicked() {
        actions.push(command);
    }
}

fn recent_files(ui: &mut Ui, recent: &[std::path::PathBuf], actions: &mut Actions) {
    for path in recent {
        if ui.button(file_name(path)).on_hover_text(path.display().to_string()).clicked() {
            actions.push(LibraryAction::Open(vec![path.clone()]));
        }
    }
}
