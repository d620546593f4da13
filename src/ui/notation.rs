//! The dialog that says how notes, bytes and explanations are written.

use super::widgets::weak;
use crate::app::settings::{Settings, Theme};
use crate::language::Language;
use crate::midi::style::{NoteNames, Radix};
use egui::{Grid, Ui};

fn options<T: PartialEq>(
    ui: &mut Ui,
    title: &str,
    current: &mut T,
    choices: impl IntoIterator<Item = (T, &'static str)>,
) {
    weak(ui, title);
    ui.horizontal(|ui| {
        for (choice, text) in choices {
            ui.radio_value(current, choice, text).on_hover_text(title);
        }
    });
    ui.end_row();
}

pub fn show(ui: &mut Ui, Settings { style, theme, .. }: &mut Settings) {
    Grid::new("notation").spacing([24.0, 8.0]).show(ui, |ui| {
        options(
            ui,
            "Explanations in",
            &mut style.language,
            Language::all().map(|language| (Some(language), language.name())),
        );
        options(
            ui,
            "Note names",
            &mut style.note_names,
            [(NoteNames::Letters, "C D E"), (NoteNames::DoReMi, "Do Re Mi"), (NoteNames::German, "German, with H")],
        );
        options(ui, "Middle C is", &mut style.middle_c, [(3, "C3"), (4, "C4"), (5, "C5")]);
        options(
            ui,
            "Bytes in",
            &mut style.radix,
            [(Radix::Hex, "Hex"), (Radix::Decimal, "Decimal"), (Radix::Binary, "Binary")],
        );
        options(ui, "Programs count", &mut style.programs_from_zero, [(false, "From 1"), (true, "From 0")]);
        options(ui, "Theme", theme, [(Theme::Dark, "Dark"), (Theme::Light, "Light")]);
    });
}
