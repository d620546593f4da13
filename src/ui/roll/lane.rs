//! The lane under the roll: the selected track's velocities, a controller, its bend or its pressure,
//! or the song's tempo. Dragging draws; dragging with the right button erases.

use super::geometry::Geometry;
use super::notes::Shown;
use crate::app::App;
use crate::song::Tick;
use crate::song::edit::lanes::Lane;
use crate::ui::theme::{self, SMALL, palette};
use crate::ui::widgets::{self, named};
use egui::{Align2, Color32, Mesh, Pos2, Rect, Role, Sense, Stroke, Ui, pos2};
use std::collections::BTreeMap;

/// A stroke has an event this many points apart, or on each line of the grid if that is further.
const SPACING: f32 = 4.0;

#[derive(Default)]
pub struct LaneView {
    lane: Lane,
    stroke: BTreeMap<Tick, f64>,
    last: Option<Pos2>,
}

impl LaneView {
    pub fn picker(&mut self, ui: &mut Ui, app: &App) {
        let others = [
            (Lane::Velocity, "Velocity"),
            (Lane::Bend, "Pitch bend"),
            (Lane::Pressure, "Pressure"),
            (Lane::Tempo, "Tempo"),
        ]
        .map(|(lane, name)| (lane, name.to_owned()));
        let controllers =
            widgets::controllers(app.settings.style, 0..120).map(|(number, name)| (Lane::Control(number), name));
        widgets::choice(ui, 104.0, "Lane under the roll", &mut self.lane, others.into_iter().chain(controllers));
    }

    fn heights(rect: Rect) -> std::ops::RangeInclusive<f64> {
        f64::from(rect.bottom() - 4.0)..=f64::from(rect.top() + 6.0)
    }

    fn y(&self, rect: Rect, value: f64) -> f32 {
        egui::remap_clamp(value, self.lane.range(), Self::heights(rect)) as f32
    }

    fn value(&self, rect: Rect, y: f32) -> f64 {
        let (range, value) = (self.lane.range(), egui::remap(f64::from(y), Self::heights(rect), self.lane.range()));
        // A bend is hard to bring back to its very centre by hand.
        let is_centred = self.lane == Lane::Bend && (y - self.y(rect, self.lane.default_value())).abs() < 2.0;
        if is_centred { self.lane.default_value() } else { value.clamp(*range.start(), *range.end()) }
    }

    pub fn paint(&self, ui: &Ui, app: &App, rect: Rect, view: &Geometry, shown: &[Shown], colour: Color32) {
        let (palette, painter, mut mesh) = (palette(ui), ui.painter_at(rect), Mesh::default());
        ui.painter().hline(rect.left() - super::KEYS_WIDTH..=rect.right(), rect.top(), Stroke::new(1.0, palette.line));
        for (value, align) in
            [(*self.lane.range().end(), Align2::RIGHT_TOP), (*self.lane.range().start(), Align2::RIGHT_BOTTOM)]
        {
            ui.painter().text(
                pos2(rect.left() - 4.0, self.y(rect, value)),
                align,
                value,
                theme::text(SMALL - 1.0),
                palette.weak,
            );
        }
        let Some(part) = app.selected_part() else { return };
        if self.lane == Lane::Velocity {
            for Shown { note, .. } in shown.iter().filter(|shown| Some(shown.part) == app.mixer.selected) {
                let x = view.x_of(note.start);
                mesh.add_colored_rect(
                    Rect::from_x_y_ranges(x..=x + 3.0, self.y(rect, note.velocity.into()) - 1.0..=rect.bottom() - 4.0),
                    colour,
                );
            }
        } else {
            let (mut left, mut y) = (rect.left(), self.y(rect, self.lane.default_value()));
            let points = self
                .lane
                .points(&app.document.song, part)
                .into_iter()
                .map(|(tick, value, _)| (view.x_of(tick), self.y(rect, value)));
            for (x, next) in points.take_while(|(x, _)| *x < rect.right()).chain([(rect.right(), 0.0)]) {
                if x >= left + 1.0 {
                    mesh.add_colored_rect(
                        Rect::from_x_y_ranges(left..=x, y..=rect.bottom() - 4.0),
                        colour.gamma_multiply(0.25),
                    );
                    mesh.add_colored_rect(Rect::from_x_y_ranges(left..=x, y - 1.0..=y + 1.0), colour);
                    left = x;
                }
                y = next;
            }
        }
        painter.add(mesh);
        painter.line(
            self.stroke.iter().map(|(tick, value)| pos2(view.x_of(*tick), self.y(rect, *value))).collect(),
            Stroke::new(1.5, palette.text),
        );
    }

    pub fn interact(&mut self, ui: &Ui, app: &mut App, rect: Rect, view: &Geometry) {
        let response = named(ui.interact(rect, ui.scope_id().with("lane"), Sense::DRAG), Role::Canvas, "Lane");
        let (song, grid) = (app.document.song.clone(), app.settings.grid);
        if let Some(point) = response.interact_pointer_pos() {
            let from = self.last.replace(point).unwrap_or(point);
            let steps = ((point.x - from.x).abs() / SPACING).ceil().max(1.0);
            for along in (0..=steps as u16).map(|step| from.lerp(point, f32::from(step) / steps)) {
                let reach = if self.lane == Lane::Velocity { &[-SPACING, 1.0][..] } else { &[0.0] };
                for ticks in reach.iter().map(|by| view.ticks_at(along.x + by)) {
                    let tick = if self.lane == Lane::Velocity {
                        Tick(ticks as u32)
                    } else {
                        grid.snap(&song, ticks, f64::round)
                    };
                    self.stroke.insert(tick, self.value(rect, along.y));
                }
            }
        }
        if let Some(part) =
            app.selected_part().filter(|_| !response.is_pointer_button_down_on() && !self.stroke.is_empty())
        {
            let (stroke, lane, selection) =
                (std::mem::take(&mut self.stroke), self.lane, app.editing.selection.clone());
            if ui.input(|input| input.pointer.secondary_released()) {
                let span = stroke.keys().next().copied().unwrap_or_default()
                    ..=stroke.keys().next_back().copied().unwrap_or_default();
                app.edit("Erase in Lane", |draft| draft.erase(lane, part, span));
            } else {
                let notes = if selection.len() > 1 { selection } else { app.notes_of_selected_part() };
                app.edit("Draw in Lane", |draft| draft.draw(lane, part, &stroke, notes.into_iter()));
                app.select_notes(Vec::new());
            }
        }
        self.last.take_if(|_| !response.is_pointer_button_down_on());
        if let Some(point) = response.hover_pos() {
            response.on_hover_text_at_pointer(format!(
                "{:.0}. Drag to draw; drag with the right button to erase.",
                self.value(rect, point.y)
            ));
        }
    }
}
