//! The built-in drum machine: its sixteen steps, and where its clock has put it.

use super::pads;
use crate::app::App;
use crate::app::settings::{OutputSetting, SettingsAction};
use crate::engine::pads::PadKind;
use crate::ports::PortSpec;
use crate::ports::drum_machine::{STEPS, step_of};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, SMALL, palette};
use crate::ui::widgets::{self, focus_ring, put_text, weak};
use egui::{Align2, Color32, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

const NAMES_WIDTH: f32 = 130.0;

pub fn switches(ui: &mut Ui, app: &App, actions: &mut Actions) {
    pads::bank_choice(ui, app.settings(), actions);
    clock_switch(ui, app, actions);
    weak(ui, format!("  {}", state(app)));
}

pub fn clock_switch(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let output = app.settings().output(&PortSpec::DrumMachine);
    let mut has_sync = output.options.has_sync();
    if widgets::toggle(ui, &mut has_sync, tr!("drum-machine-clock"), tr!("drum-machine-clock-tip")).changed() {
        actions.push(SettingsAction::Output(OutputSetting { options: output.options.with_sync(has_sync), ..output }));
    }
}

pub fn state(app: &App) -> String {
    match app.rig().drum_machine_state() {
        None => tr!("drum-machine-no-clock").to_owned(),
        Some(counter) if counter.is_running => {
            tr!("drum-machine-running", step = step_of(counter) + 1, clock = counter.current())
        }
        Some(counter) => tr!("drum-machine-stopped", step = step_of(counter) + 1, clock = counter.current()),
    }
}

/// Only the first `rows` pads are shown.
pub fn show(ui: &mut Ui, app: &App, rows: usize, scale: f32, actions: &mut Actions) {
    let (whole, _) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
    let palette = palette(ui);
    let names_width = NAMES_WIDTH * scale;
    let size = vec2((whole.width() - names_width) / STEPS as f32, whole.height() / rows as f32);
    let cell = |row: usize, step: usize| {
        Rect::from_min_size(whole.min + vec2(names_width + size.x * step as f32, size.y * row as f32), size)
    };
    let settings = app.settings();
    for (row, pad) in settings.pads.current().into_iter().take(rows).enumerate() {
        let is_drum = !matches!(pad.kind, PadKind::Control { .. });
        let drum = if is_drum { pads::sends(pad.kind, settings.style) } else { tr!("drum-machine-no-drum").to_owned() };
        let label = cell(row, 0).with_min_x(whole.left()).with_max_x(whole.left() + names_width - theme::GAP);
        put_text(
            ui.painter(),
            label,
            Align2::LEFT_CENTER,
            &drum,
            theme::text((SMALL * scale).min(size.y.floor())),
            palette.weak,
        );
        if !is_drum {
            continue;
        }
        for step in 0..STEPS {
            let response = ui.interact(cell(row, step), ui.scope_id().with((row, step)), Sense::click());
            if response.clicked() {
                pads::edit(settings, actions, |pads| pads.steps[row] ^= 1 << step);
            }
            let is_on = settings.pads.steps[row] >> step & 1 == 1;
            let fill = if is_on { pads::colour(pad.kind, palette) } else { silent_colour(ui, &response, step) };
            ui.painter().rect_filled(cell(row, step).shrink2(vec2(2.0, 1.0)), 3, fill);
            response.widget_info(|| {
                WidgetInfo::selected(Role::CheckBox, true, is_on, tr!("drum-machine-step", drum, step = step + 1))
            });
            focus_ring(ui, &response);
        }
    }
    if let Some(counter) = app.rig().drum_machine_state() {
        let column = cell(0, step_of(counter)).with_max_y(whole.bottom());
        let ink = if counter.is_running { palette.text } else { palette.weak };
        ui.painter().rect_stroke(column, 4, Stroke::new(2.0, ink), StrokeKind::Inside);
    }
}

/// Every second beat is darker.
fn silent_colour(ui: &Ui, response: &Response, step: usize) -> Color32 {
    let palette = palette(ui);
    match step / 4 % 2 {
        _ if response.hovered() => palette.hovered,
        0 => palette.raised,
        _ => palette.raised.gamma_multiply(0.55),
    }
}
