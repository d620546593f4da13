//! The banks of the built-in synth.

use crate::app::document::file_name;
use crate::app::library::LibraryAction;
use crate::app::library::dialogs::Purpose;
use crate::app::settings::{MOST_BANKS_ON_TOP, Settings, SoundChoice};
use crate::app::sounds::{Sounds, SoundsAction, Stack};
use crate::midi::text::printable;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::widgets::{self, renamed, weak};
use egui::{Button, Label, Ui};

pub fn show(ui: &mut Ui, settings: &Settings, sounds: &Sounds, actions: &mut Actions) {
    widgets::heading(ui, tr!("banks-heading"));
    ui.horizontal_wrapped(|ui| main_bank(ui, &settings.sounds, actions));
    for place in 0..settings.banks_on_top.len() {
        actions.edit(&Stack::of(settings), SoundsAction::Choose, |stack| {
            ui.horizontal(|ui| bank_on_top(ui, stack, place));
        });
    }
    ui.horizontal(|ui| {
        let has_room = settings.banks_on_top.len() < MOST_BANKS_ON_TOP;
        let button = ui.add_enabled(has_room, Button::new(tr!("banks-add")));
        if button.on_hover_text(tr!("banks-add-tip")).on_disabled_hover_text(tr!("banks-full-tip")).clicked() {
            actions.push(LibraryAction::Ask(Purpose::BankOnTop));
        }
        let names = sounds.banks().map(|bank| printable(bank.name.as_str()));
        let text = match names.reduce(|earlier, next| tr!("banks-then", earlier, next)) {
            Some(names) => tr!("banks-in-use", names),
            None => tr!("banks-loading").to_owned(),
        };
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
        weak(ui, text);
    });
}

fn main_bank(ui: &mut Ui, chosen: &SoundChoice, actions: &mut Actions) {
    let choices = [
        (SoundChoice::Automatic, tr!("banks-system"), tr!("banks-system-tip")),
        (SoundChoice::Builtin, tr!("banks-builtin"), tr!("banks-builtin-tip")),
    ];
    for (choice, text, tip) in choices {
        if ui.radio(*chosen == choice, text).on_hover_text(tip).clicked() {
            actions.push(SoundsAction::ChooseMain(choice));
        }
    }
    let is_file = matches!(chosen, SoundChoice::File(_));
    if ui.radio(is_file, tr!("banks-file")).on_hover_text(tr!("banks-file-tip")).clicked() {
        actions.push(LibraryAction::Ask(Purpose::MainBank));
    }
}

fn bank_on_top(ui: &mut Ui, stack: &mut Stack, place: usize) {
    let name = file_name(&stack.on_top[place]);
    widgets::on_the_right(ui, |ui| {
        let remove = renamed(ui.button(tr!("banks-remove")), &tr!("banks-remove-name", name), tr!("banks-remove-tip"));
        let up = ui.add_enabled(place > 0, Button::new(tr!("banks-up")));
        let up = renamed(up, &tr!("banks-up-name", name), tr!("banks-up-tip"));
        if remove.clicked() {
            stack.on_top.remove(place);
        } else if up.clicked() {
            stack.on_top.swap(place - 1, place);
        }
        ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
            weak(ui, tr!("banks-on-top"));
            ui.add(Label::new(&name).truncate());
        });
    });
}
