//! The dialog in which a score's voices, their instruments and the tempo are chosen.

use crate::app::App;
use crate::app::document::Import;
use crate::app::library::LibraryAction;
use crate::formats::score::{Arrangement, TEMPOS};
use crate::language::grouped;
use crate::midi::names;
use crate::midi::style::Style;
use crate::midi::text::printable;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::widgets::{self, renamed, weak};
use egui::{Align, Button, Layout, ScrollArea, Ui};

const ROW_HEIGHT: f32 = 26.0;

pub fn show(ui: &mut Ui, app: &App, import: &mut Import, actions: &mut Actions) {
    ui.horizontal_wrapped(|ui| whole_score(ui, &mut import.arrangement));
    let count = import.score.voices.len();
    let height = ((ROW_HEIGHT + 6.0) * count as f32).min((ui.ctx().content_rect().height() - 340.0).max(90.0));
    ScrollArea::vertical().auto_shrink(false).show_rows(
        &mut widgets::strip(ui, height),
        ROW_HEIGHT,
        count,
        |ui, rows| {
            for row in rows {
                ui.horizontal(|ui| {
                    ui.set_height(ROW_HEIGHT);
                    widgets::on_the_right(ui, |ui| voice_row(ui, import, row, app.settings().style));
                });
            }
        },
    );
    if !import.score.skipped.is_empty() {
        widgets::heading(ui, tr!("import-skipped"));
        for what in &import.score.skipped {
            weak(ui, what.to_string());
        }
    }
    let has_voices = import.arrangement.voices.iter().any(|(is_played, _)| *is_played);
    let button = ui.add_enabled(has_voices, Button::new(tr!("import-button")).selected(true));
    let button = button.on_disabled_hover_text(tr!("import-no-voice-tip")).on_hover_text(tr!("import-button-tip"));
    if button.clicked() || has_voices && widgets::is_entered(ui) {
        actions.push(LibraryAction::Import(import.clone()));
        ui.close();
    }
}

fn whole_score(ui: &mut Ui, arrangement: &mut Arrangement) {
    weak(ui, tr!("import-tempo"));
    // A click on Import must find the typed tempo already there.
    let tempo = widgets::number(&mut arrangement.bpm, TEMPOS).update_while_editing(true).max_decimals(1).suffix(" bpm");
    renamed(ui.add(tempo), tr!("import-score-tempo"), tr!("import-score-tempo-tip"));
    for (text, are_played) in [(tr!("import-all-voices"), true), (tr!("import-no-voices"), false)] {
        if widgets::button(ui, text, tr!("import-voices-tip")).clicked() {
            for (is_played, _) in &mut arrangement.voices {
                *is_played = are_played;
            }
        }
    }
}

/// From right to left, so that the name gets what room is left.
fn voice_row(ui: &mut Ui, import: &mut Import, row: usize, style: Style) {
    let voice = &import.score.voices[row];
    let (is_played, program) = &mut import.arrangement.voices[row];
    let name = printable(&voice.id);
    ui.add_space(10.0);
    let programs = (0..128).filter(|number| !voice.is_drums || names::kit(*number).is_some());
    let instruments = programs.map(|number| (number, style.instrument(number, voice.is_drums)));
    widgets::choice(ui, 200.0, &tr!("import-instrument", voice = name), program, instruments);
    let count = voice.note_count() as u64;
    weak(ui, tr!("import-notes", count, number = grouped(count)));
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        ui.checkbox(is_played, &name).on_hover_text(tr!("import-voice-tip"));
    });
}
