//! The dialog in which a score's voices, their instruments and the tempo are chosen.

use super::widgets::{self, grouped, renamed, weak};
use crate::app::App;
use crate::app::scores::Import;
use crate::app::unsaved::Leaving;
use crate::formats::score::TEMPOS;
use crate::midi::text::printable;
use egui::{Button, Ui};

const ROW_HEIGHT: f32 = 26.0;

pub fn show(ui: &mut Ui, app: &mut App, import: &mut Import) {
    let Import { score, arrangement } = import;
    ui.horizontal(|ui| {
        weak(ui, "Tempo");
        let tempo = widgets::number(&mut arrangement.bpm, TEMPOS).max_decimals(1).suffix(" bpm");
        renamed(ui.add(tempo), "Tempo of the score", "Quarter notes a minute; few scores state one");
        for (text, is_played) in [("All voices", true), ("No voices", false)] {
            if widgets::button(ui, text, "Tick or untick them all").clicked() {
                arrangement.voices.iter_mut().for_each(|voice| voice.0 = is_played);
            }
        }
    });
    let height =
        ((ROW_HEIGHT + 6.0) * score.voices.len() as f32).min((ui.ctx().content_rect().height() - 340.0).max(90.0));
    egui::ScrollArea::vertical().auto_shrink(false).show_rows(
        &mut widgets::strip(ui, height),
        ROW_HEIGHT,
        score.voices.len(),
        |ui, rows| {
            for row in rows {
                let (voice, (is_played, program), name) =
                    (&score.voices[row], &mut arrangement.voices[row], printable(&score.voices[row].id));
                ui.horizontal(|ui| {
                    ui.set_height(ROW_HEIGHT);
                    widgets::on_the_right(ui, |ui| {
                        ui.add_space(10.0);
                        let programs =
                            (0..128).filter(|number| !voice.is_drums || crate::midi::names::kit(*number).is_some());
                        widgets::choice(
                            ui,
                            200.0,
                            &format!("Instrument of {name}"),
                            program,
                            programs.map(|number| (number, app.settings.style.instrument(number, voice.is_drums))),
                        );
                        weak(ui, format!("{} notes", grouped(voice.note_count() as u64)));
                        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                        ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                            ui.checkbox(is_played, &name).on_hover_text("It gets a track")
                        });
                    });
                });
            }
        },
    );
    if !score.skipped.is_empty() {
        widgets::heading(ui, "Not played as written");
        score.skipped.iter().for_each(|what| drop(weak(ui, what)));
    }
    let has_voices = arrangement.voices.iter().any(|(is_played, _)| *is_played);
    let button =
        ui.add_enabled(has_voices, Button::new("Import").selected(true)).on_disabled_hover_text("Tick a voice first");
    if button.on_hover_text("Make the song; the score's file stays as it is").clicked()
        || has_voices && widgets::is_entered(ui)
    {
        app.leave(Leaving::Import(import.clone()));
        ui.close();
    }
}
