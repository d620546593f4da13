//! The dialog of how takes are recorded and notes are quantised.

use super::widgets::{self, renamed, weak};
use crate::app::App;

use crate::song::edit::notes::Grid;
use egui::Ui;

pub fn grid_choice(ui: &mut Ui, width: f32, name: &str, grid: &mut Grid) {
    widgets::choice(ui, width, name, grid, Grid::ALL.map(|grid| (grid, format!("Snap {}", grid.label()))));
}

pub fn show(ui: &mut Ui, app: &mut App) {
    let ports: Vec<_> = app.note_outputs().into_iter().map(|port| (Some(port.clone()), port.label())).collect();
    let settings = &mut app.settings;
    widgets::heading(ui, "Recording");
    weak(ui, "A take goes onto the tracks whose R is lit, or else onto the selected one.");
    ui.horizontal(|ui| {
        let bars = [(0, "No count-in"), (1, "Count in 1 bar"), (2, "Count in 2 bars")]
            .map(|(bars, text)| (bars, text.to_owned()));
        widgets::choice(ui, 140.0, "Count-in", &mut settings.record.count_in_bars, bars);
        weak(ui, "  Click sounds on");
        widgets::choice(
            ui,
            200.0,
            "Output of the click",
            &mut settings.click_output,
            [(None, "The song's outputs".to_owned())].into_iter().chain(ports),
        );
    });
    let options = &mut settings.record;
    let switches = [
        (&mut options.starts_on_first_note, "Start on the first note", "The song waits until you play"),
        (
            &mut options.replaces,
            "Replace what is there",
            "Otherwise the take is added to it. In a loop, the last pass that you play counts.",
        ),
        (&mut options.punches, "Only inside the loop range", "Punch in and out at its ends, whether Loop is on or not"),
        (&mut options.quantises, "Quantise as it is recorded", "With the settings below"),
        (
            &mut options.keeps_channels,
            "Keep the channels that are played (MPE)",
            "Otherwise all goes to the track's channel, unless the input has opened an MPE zone",
        ),
    ];
    switches.into_iter().for_each(|(on, text, tip)| drop(ui.checkbox(on, text).on_hover_text(tip)));
    ui.separator();
    widgets::heading(ui, "Quantising");
    ui.horizontal(|ui| {
        grid_choice(ui, 150.0, "Grid to quantise to", &mut settings.grid);
        let amounts = [
            ("Strength", &mut settings.quantising.strength_percent, "How far a note moves towards its line"),
            ("Swing", &mut settings.quantising.swing_percent, "At 100 %, every second line falls on the triplet"),
        ];
        for (name, amount, tip) in amounts {
            weak(ui, format!("  {name}"));
            renamed(ui.add(widgets::number(amount, 0..=100).suffix(" %")), name, tip);
        }
    });
}
