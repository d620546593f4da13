//! The dialog of what an audio file is to hold.

use super::tracks::field;
use super::widgets::{self, weak};
use crate::app::App;
use crate::app::dialogs::Purpose;
use crate::formats::audio::AudioFormat;
use crate::song::Position;
use egui::{Button, RadioButton, Ui};

const FORMATS: [(AudioFormat, &str, &str); 3] = [
    (AudioFormat::Wav, "WAV", "16 bits, uncompressed; every program reads it"),
    (AudioFormat::Flac, "FLAC", "The same sound in about half the room"),
    (AudioFormat::Ogg, "Ogg Vorbis", "About an eighth of the room, with a slight loss"),
];

pub fn show(ui: &mut Ui, app: &mut App) {
    weak(ui, "The built-in synth plays it as you hear it: with the mix, speed and transposition.");
    field(ui, "Format", |ui, _| {
        for (format, name, tip) in FORMATS {
            ui.radio_value(&mut app.settings.export.format, format, name).on_hover_text(tip);
        }
    });
    field(ui, "Range", |ui, _| range(ui, app));
    let stems = format!("Also a file for each track that is heard ({})", app.stems().len());
    let options = &mut app.settings.export;
    ui.checkbox(&mut options.stems, stems)
        .on_hover_text("They go beside the whole, with its length, and are named after the tracks");
    ui.checkbox(&mut options.trims, "Trim a silent end").on_hover_text("The file ends where the sound has died away");
    ui.checkbox(&mut options.dry, "No reverb or chorus").on_hover_text("For adding your own later");
    ui.add_space(4.0);
    let is_free = !app.is_exporting();
    let button = ui.add_enabled(is_free, Button::new("Export…").selected(true));
    let button =
        button.on_hover_text("Choose where the file goes (Enter)").on_disabled_hover_text("An export is still running");
    if button.clicked() || is_free && widgets::is_entered(ui) {
        app.ask_for_file(Purpose::ExportAudio(app.settings.export.format));
        ui.close();
    }
}

fn range(ui: &mut Ui, app: &mut App) {
    let (song, range) = (&app.document.song, app.loop_range());
    let has_loop = range != (Position::ZERO..song.end().into());
    let text = match has_loop {
        true => format!("The loop, {} to {}", song.meter.bar_beat(range.start), song.meter.bar_beat(range.end)),
        false => "The loop".to_owned(),
    };
    app.exports_loop &= has_loop;
    ui.radio_value(&mut app.exports_loop, false, "The whole song").on_hover_text("From its start to its end");
    let choice = ui.add_enabled(has_loop, RadioButton::new(app.exports_loop, text));
    let choice = choice.on_disabled_hover_text("Set one first, with Shift and a drag on the ruler");
    app.exports_loop |= choice.on_hover_text("Once through, and its last notes ring out").clicked();
}
