//! The banks of the built-in synth.

use crate::app::App;
use crate::app::dialogs::Purpose;
use crate::app::document::file_name;
use crate::app::settings::{MOST_BANKS_ON_TOP, SoundChoice};
use crate::app::sounds::Stack;
use crate::midi::text::printable;
use crate::ui::widgets::{self, renamed, weak};
use egui::{Button, Label, Ui};

pub fn show(ui: &mut Ui, app: &mut App) {
    widgets::heading(ui, "Sounds of the built-in synth");
    ui.horizontal(|ui| main_bank(ui, app));
    for place in 0..app.settings.banks_on_top.len() {
        ui.horizontal(|ui| bank_on_top(ui, app, place));
    }
    ui.horizontal(|ui| {
        let has_room = app.settings.banks_on_top.len() < MOST_BANKS_ON_TOP;
        let button = ui.add_enabled(has_room, Button::new("Add a bank on top…"));
        let button =
            button.on_hover_text("Its instruments replace those with the same numbers, such as a better piano");
        if button.on_disabled_hover_text("Remove one first").clicked() {
            app.ask_for_file(Purpose::BankOnTop);
        }
        let text = match app.bank_names().join(", then ") {
            names if names.is_empty() => "Loading…".to_owned(),
            names => format!("In use: {}", printable(&names)),
        };
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
        weak(ui, text);
    });
}

fn main_bank(ui: &mut Ui, app: &mut App) {
    let choices = [
        (SoundChoice::Automatic, "The system's bank", "One found on this computer, else the built-in bank"),
        (SoundChoice::Builtin, "Built-in bank", "Small, and always there"),
    ];
    for (choice, text, tip) in choices {
        if ui.radio(app.settings.sounds == choice, text).on_hover_text(tip).clicked() {
            app.choose_main_bank(choice);
        }
    }
    let is_file = matches!(app.settings.sounds, SoundChoice::File(_));
    if ui.radio(is_file, "A SoundFont or DLS file…").on_hover_text("Choose an .sf2, .sf3 or .dls file").clicked() {
        app.ask_for_file(Purpose::MainBank);
    }
}

fn bank_on_top(ui: &mut Ui, app: &mut App, place: usize) {
    let mut stack = Stack::of(&app.settings);
    let name = file_name(&stack.on_top[place]);
    widgets::on_the_right(ui, |ui| {
        if renamed(ui.button("Remove"), &format!("Remove {name}"), "The file itself stays").clicked() {
            stack.on_top.remove(place);
        } else if renamed(
            ui.add_enabled(place > 0, Button::new("Up")),
            &format!("Move {name} up"),
            "The higher bank has priority",
        )
        .clicked()
        {
            stack.on_top.swap(place - 1, place);
        }
        ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
            weak(ui, "On top:");
            ui.add(Label::new(&name).truncate());
        });
    });
    if stack != Stack::of(&app.settings) {
        app.choose_sounds(stack);
    }
}
