//! The dialog of how takes are recorded and notes are quantised.

use crate::app::App;
use crate::app::settings::{RecordOptions, SettingsAction};
use crate::song::edit::notes::Grid;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, BODY};
use crate::ui::widgets::{self, renamed, weak};
use egui::Ui;

pub fn grid_choice(ui: &mut Ui, least_width: f32, name: &str, grid: &mut Grid) {
    let text = |grid: Grid| tr!("recorder-snap", grid = grid.label());
    let width = (widgets::width_of(ui, &text(*grid), theme::text(BODY)) + 28.0).max(least_width);
    widgets::choice(ui, width, name, grid, Grid::ALL.map(|grid| (grid, text(grid))));
}

pub fn show(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let settings = app.settings();
    widgets::heading(ui, tr!("recorder-heading"));
    weak(ui, tr!("recorder-where"));
    let mut options = settings.record;
    ui.horizontal_wrapped(|ui| {
        count_in(ui, &mut options.count_in_bars);
        click_output(ui, app, actions);
    });
    switches(ui, &mut options);
    if options != settings.record {
        actions.push(SettingsAction::Record(options));
    }
    ui.separator();
    widgets::heading(ui, tr!("recorder-quantising"));
    ui.horizontal_wrapped(|ui| {
        actions.edit(&settings.grid, SettingsAction::Grid, |grid| grid_choice(ui, 150.0, tr!("recorder-grid"), grid));
        actions.edit(&settings.quantising, SettingsAction::Quantising, |quantising| {
            percentage(ui, &mut quantising.strength_percent, tr!("recorder-strength"), tr!("recorder-strength-tip"));
            percentage(ui, &mut quantising.swing_percent, tr!("recorder-swing"), tr!("recorder-swing-tip"));
        });
    });
}

fn count_in(ui: &mut Ui, bars: &mut u8) {
    let choices = [0, 1, 2].map(|count| (count, tr!("recorder-count-in-bars", count)));
    let widest = choices.iter().map(|(_, text)| widgets::width_of(ui, text, theme::text(BODY))).fold(0.0, f32::max);
    widgets::choice(ui, widest + 36.0, tr!("recorder-count-in"), bars, choices);
}

fn click_output(ui: &mut Ui, app: &App, actions: &mut Actions) {
    weak(ui, format!("  {}", tr!("recorder-click-on")));
    let usual = (None, tr!("recorder-song-outputs").to_owned());
    let ports = app.note_outputs().into_iter().map(|port| (Some(port.clone()), port.label()));
    actions.edit(&app.settings().click_output, SettingsAction::ClickOutput, |output| {
        widgets::choice(ui, 200.0, tr!("recorder-click-output"), output, [usual].into_iter().chain(ports));
    });
}

fn switches(ui: &mut Ui, options: &mut RecordOptions) {
    for (is_on, text, tip) in [
        (&mut options.starts_on_first_note, tr!("recorder-first-note"), tr!("recorder-first-note-tip")),
        (&mut options.replaces, tr!("recorder-replace"), tr!("recorder-replace-tip")),
        (&mut options.punches, tr!("recorder-punch"), tr!("recorder-punch-tip")),
        (&mut options.quantises, tr!("recorder-quantise"), tr!("recorder-quantise-tip")),
        (&mut options.keeps_channels, tr!("recorder-keep-channels"), tr!("recorder-keep-channels-tip")),
    ] {
        ui.checkbox(is_on, text).on_hover_text(tip);
    }
}

fn percentage(ui: &mut Ui, percent: &mut u8, name: &str, tip: &str) {
    weak(ui, format!("  {name}"));
    renamed(ui.add(widgets::number(percent, 0..=100).suffix(" %")), name, tip);
}
