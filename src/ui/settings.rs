//! The dialog of the language, the theme, and how notes and bytes are written.

use crate::app::settings::{Settings, SettingsAction, Theme};
use crate::language::Language;
use crate::midi::style::{NoteNames, Radix, Style};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::widgets::weak;
use egui::{Grid, Ui};

pub fn show(ui: &mut Ui, settings: &Settings, actions: &mut Actions) {
    Grid::new("notation").spacing([24.0, 8.0]).show(ui, |ui| {
        actions.edit(&settings.style, SettingsAction::Style, |style| style_options(ui, style));
        let themes = [(Theme::Dark, tr!("notation-dark")), (Theme::Light, tr!("notation-light"))];
        actions.edit(&settings.theme, SettingsAction::Theme, |theme| options(ui, tr!("notation-theme"), theme, themes));
    });
}

fn style_options(ui: &mut Ui, style: &mut Style) {
    let languages = Language::all().map(|language| (Some(language), language.name()));
    let languages = [(None, tr!("notation-system-language"))].into_iter().chain(languages);
    options(ui, tr!("notation-language"), &mut style.language, languages);

    let names =
        [(NoteNames::Letters, "C D E"), (NoteNames::DoReMi, "Do Re Mi"), (NoteNames::German, tr!("notation-german"))];
    options(ui, tr!("notation-note-names"), &mut style.note_names, names);

    let octaves = [3, 4, 5].map(|octave| (octave, tr!("notation-c", octave)));
    options(ui, tr!("notation-middle-c"), &mut style.middle_c, octaves);

    let radixes = [
        (Radix::Hex, tr!("notation-hex")),
        (Radix::Decimal, tr!("notation-decimal")),
        (Radix::Binary, tr!("notation-binary")),
    ];
    options(ui, tr!("notation-bytes"), &mut style.radix, radixes);

    let starts = [(false, tr!("notation-from-one")), (true, tr!("notation-from-zero"))];
    options(ui, tr!("notation-programs"), &mut style.programs_from_zero, starts);
}

fn options<T: PartialEq>(
    ui: &mut Ui,
    title: &str,
    current: &mut T,
    choices: impl IntoIterator<Item = (T, impl AsRef<str>)>,
) {
    weak(ui, title);
    ui.horizontal(|ui| {
        for (choice, text) in choices {
            ui.radio_value(current, choice, text.as_ref()).on_hover_text(title);
        }
    });
    ui.end_row();
}
