//! The built-in drum machine: its sixteen steps, and where its clock has put it.

use super::theme::{self, SMALL, palette};
use super::widgets::{self, focus_ring, put_text, weak};
use crate::app::App;
use crate::engine::pads::{PADS, PadKind};
use crate::ports::PortSpec;
use crate::ports::drum_machine::{STEPS, step_of};
use egui::{Align2, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

const NAMES_WIDTH: f32 = 130.0;

pub fn switches(ui: &mut Ui, app: &mut App) {
    super::pads::bank_choice(ui, app);
    let mut output = app.settings.output(&PortSpec::DrumMachine);
    let mut has_sync = output.options.has_sync();
    if widgets::toggle(
        ui,
        &mut has_sync,
        "Send it clock",
        "The same as ticking it under Clock to; the Sync tab has its options",
    )
    .changed()
    {
        output.options = output.options.with_sync(has_sync);
        app.settings.set_output(output);
    }
    weak(
        ui,
        match app.drum_machine() {
            None => "  It moves only when it is sent clock".to_owned(),
            Some(counter) => format!(
                "  {} on step {}, clock {}",
                if counter.is_running { "Running" } else { "Stopped" },
                step_of(counter) + 1,
                counter.current()
            ),
        },
    );
}

pub fn show(ui: &mut Ui, app: &mut App) {
    let ((whole, _), palette, counter) =
        (ui.allocate_exact_size(ui.available_size(), Sense::hover()), palette(ui), app.drum_machine());
    let size = vec2((whole.width() - NAMES_WIDTH) / STEPS as f32, whole.height() / PADS as f32);
    let cell = |row: usize, step: usize| {
        Rect::from_min_size(whole.min + vec2(NAMES_WIDTH + size.x * step as f32, size.y * row as f32), size)
    };
    for (row, pad) in app.settings.pads.current().into_iter().enumerate() {
        let ((_, colour, name), is_drum) = (
            super::pads::look(pad.kind, app.settings.style, false, palette),
            !matches!(pad.kind, PadKind::Control { .. }),
        );
        let label = cell(row, 0).with_min_x(whole.left()).with_max_x(whole.left() + NAMES_WIDTH - theme::GAP);
        put_text(
            ui.painter(),
            label,
            Align2::LEFT_CENTER,
            if is_drum { &name } else { "Not a drum" },
            theme::text(SMALL.min(size.y.floor())),
            palette.weak,
        );
        for step in (0..STEPS).filter(|_| is_drum) {
            let (response, steps) = (
                ui.interact(cell(row, step), ui.scope_id().with((row, step)), Sense::click()),
                &mut app.settings.pads.steps[row],
            );
            *steps ^= u16::from(response.clicked()) << step;
            let is_on = *steps >> step & 1 == 1;
            let rest = if response.hovered() {
                palette.hovered
            } else {
                palette.raised.gamma_multiply(if step / 4 % 2 == 0 { 1.0 } else { 0.55 })
            };
            ui.painter().rect_filled(cell(row, step).shrink2(vec2(2.0, 1.0)), 3, if is_on { colour } else { rest });
            response.widget_info(|| {
                WidgetInfo::selected(Role::CheckBox, true, is_on, format!("{name} on step {}", step + 1))
            });
            focus_ring(ui, &response);
        }
    }
    if let Some(counter) = counter {
        let column = cell(0, step_of(counter)).with_max_y(whole.bottom());
        ui.painter().rect_stroke(
            column,
            4,
            Stroke::new(2.0, if counter.is_running { palette.text } else { palette.weak }),
            StrokeKind::Inside,
        );
    }
}
