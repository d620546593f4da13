//! The dialog of what an audio file is to hold.

use crate::app::App;
use crate::app::library::{self, ExportRange, LibraryAction};
use crate::app::settings::{ExportOptions, SettingsAction};
use crate::formats::audio::AudioFormat;
use crate::song::Position;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::widgets::{self, field, weak};
use egui::{Button, RadioButton, Ui};

pub fn show(ui: &mut Ui, app: &App, range: &mut ExportRange, actions: &mut Actions) {
    weak(ui, tr!("export-as-heard"));
    field(ui, tr!("export-range"), |ui, _| range_choice(ui, app, range));
    let stems = library::stems(app.editor()).len();
    actions.edit(&app.settings().export, SettingsAction::Export, |options| choices(ui, options, stems));
    ui.add_space(4.0);
    let is_free = !app.library().is_exporting();
    let button = ui.add_enabled(is_free, Button::new(tr!("export-go")).selected(true));
    let button = button.on_hover_text(tr!("export-go-tip")).on_disabled_hover_text(tr!("export-busy-tip"));
    if button.clicked() || is_free && widgets::is_entered(ui) {
        actions.push(LibraryAction::ExportAudio(*range));
        ui.close();
    }
}

fn choices(ui: &mut Ui, options: &mut ExportOptions, stems: usize) {
    let formats = [
        (AudioFormat::Wav, "WAV", tr!("export-wav-tip")),
        (AudioFormat::Flac, "FLAC", tr!("export-flac-tip")),
        (AudioFormat::Ogg, "Ogg Vorbis", tr!("export-ogg-tip")),
    ];
    field(ui, tr!("export-format"), |ui, _| {
        for (format, name, tip) in formats {
            ui.radio_value(&mut options.format, format, name).on_hover_text(tip);
        }
    });
    ui.checkbox(&mut options.stems, tr!("export-stems", count = stems)).on_hover_text(tr!("export-stems-tip"));
    ui.checkbox(&mut options.trims, tr!("export-trim")).on_hover_text(tr!("export-trim-tip"));
    ui.checkbox(&mut options.dry, tr!("export-dry")).on_hover_text(tr!("export-dry-tip"));
}

fn range_choice(ui: &mut Ui, app: &App, choice: &mut ExportRange) {
    let song = app.editor().song();
    let range = app.playback().loop_range();
    let has_loop = range != (Position::ZERO..song.end().into());
    let text = if has_loop {
        tr!("export-loop-range", start = song.meter.bar_beat(range.start), end = song.meter.bar_beat(range.end))
    } else {
        *choice = ExportRange::WholeSong;
        tr!("export-loop").to_owned()
    };
    ui.radio_value(choice, ExportRange::WholeSong, tr!("export-whole")).on_hover_text(tr!("export-whole-tip"));
    let button = ui.add_enabled(has_loop, RadioButton::new(*choice == ExportRange::Loop, text));
    if button.on_disabled_hover_text(tr!("export-no-loop-tip")).on_hover_text(tr!("export-loop-tip")).clicked() {
        *choice = ExportRange::Loop;
    }
}
