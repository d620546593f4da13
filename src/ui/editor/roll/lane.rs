//! The lane under the roll: the selected track's velocities, a controller, its bend or its pressure,
//! or the song's tempo. Dragging draws; dragging with the right button erases.

use super::geometry::Geometry;
use super::grid::KEYS_WIDTH;
use super::notes::Shown;
use crate::app::editor::{Editor, EditorAction};
use crate::midi::style::Style;
use crate::song::edit::lanes::Lane;
use crate::song::edit::notes::Grid;
use crate::song::parts::Part;
use crate::song::{Song, Tick};
use crate::tr;
use crate::ui::action::Actions;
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
    pub fn picker(&mut self, ui: &mut Ui, style: Style) {
        let others = [
            (Lane::Velocity, tr!("roll-lane-velocity")),
            (Lane::Bend, tr!("roll-lane-bend")),
            (Lane::Pressure, tr!("roll-lane-pressure")),
            (Lane::Tempo, tr!("roll-lane-tempo")),
        ]
        .map(|(lane, name)| (lane, name.to_owned()));
        let controllers = widgets::controllers(style, 0..120).map(|(number, name)| (Lane::Control(number), name));
        widgets::choice(ui, 104.0, tr!("roll-lane-choice"), &mut self.lane, others.into_iter().chain(controllers));
    }

    fn heights(rect: Rect) -> std::ops::RangeInclusive<f64> {
        f64::from(rect.bottom() - 4.0)..=f64::from(rect.top() + 6.0)
    }

    fn y(&self, rect: Rect, value: f64) -> f32 {
        egui::remap_clamp(value, self.lane.range(), Self::heights(rect)) as f32
    }

    fn value(&self, rect: Rect, y: f32) -> f64 {
        let range = self.lane.range();
        let value = egui::remap(f64::from(y), Self::heights(rect), range.clone());
        // A bend is hard to bring back to its very centre by hand.
        let is_centred = self.lane == Lane::Bend && (y - self.y(rect, self.lane.default_value())).abs() < 2.0;
        if is_centred { self.lane.default_value() } else { value.clamp(*range.start(), *range.end()) }
    }

    pub fn paint(&self, ui: &Ui, editor: &Editor, rect: Rect, view: &Geometry, shown: &[Shown], colour: Color32) {
        let palette = palette(ui);
        ui.painter().hline(rect.left() - KEYS_WIDTH..=rect.right(), rect.top(), Stroke::new(1.0, palette.line));
        let (least, most) = self.lane.range().into_inner();
        for (value, align) in [(most, Align2::RIGHT_TOP), (least, Align2::RIGHT_BOTTOM)] {
            let place = pos2(rect.left() - 4.0, self.y(rect, value));
            ui.painter().text(place, align, value, theme::text(SMALL - 1.0), palette.weak);
        }
        let Some(part) = editor.selected_part() else { return };
        let painter = ui.painter_at(rect);
        painter.add(match self.lane {
            Lane::Velocity => self.velocities(shown, editor.mixer().selected(), rect, view, colour),
            _ => self.curve(editor.song(), part, rect, view, colour),
        });
        let points = self.stroke.iter().map(|(tick, value)| pos2(view.x_of(*tick), self.y(rect, *value)));
        painter.line(points.collect(), Stroke::new(1.5, palette.text));
    }

    fn velocities(&self, shown: &[Shown], part: Option<usize>, rect: Rect, view: &Geometry, colour: Color32) -> Mesh {
        let mut mesh = Mesh::default();
        for Shown { note, .. } in shown.iter().filter(|shown| Some(shown.part) == part) {
            let left = view.x_of(note.start);
            let top = self.y(rect, note.velocity.into()) - 1.0;
            mesh.add_colored_rect(Rect::from_x_y_ranges(left..=left + 3.0, top..=rect.bottom() - 4.0), colour);
        }
        mesh
    }

    fn curve(&self, song: &Song, part: Part, rect: Rect, view: &Geometry, colour: Color32) -> Mesh {
        let mut mesh = Mesh::default();
        let mut left = rect.left();
        let mut y = self.y(rect, self.lane.default_value());
        let points =
            self.lane.points(song, part).into_iter().map(|(tick, value, _)| (view.x_of(tick), self.y(rect, value)));
        for (x, next) in points.take_while(|(x, _)| *x < rect.right()).chain([(rect.right(), 0.0)]) {
            if x >= left + 1.0 {
                let below = Rect::from_x_y_ranges(left..=x, y..=rect.bottom() - 4.0);
                mesh.add_colored_rect(below, colour.gamma_multiply(0.25));
                mesh.add_colored_rect(Rect::from_x_y_ranges(left..=x, y - 1.0..=y + 1.0), colour);
                left = x;
            }
            y = next;
        }
        mesh
    }

    pub fn interact(
        &mut self,
        ui: &Ui,
        editor: &Editor,
        grid: Grid,
        rect: Rect,
        view: &Geometry,
        actions: &mut Actions,
    ) {
        let response =
            named(ui.interact(rect, ui.scope_id().with("lane"), Sense::DRAG), Role::Canvas, tr!("roll-lane"));
        if let Some(point) = response.interact_pointer_pos() {
            self.extend_stroke(editor.song(), grid, rect, view, point);
        }
        if !response.is_pointer_button_down_on() {
            self.last = None;
            self.end_stroke(ui, editor, actions);
        }
        if let Some(point) = response.hover_pos() {
            let value = format!("{:.0}", self.value(rect, point.y));
            response.on_hover_text_at_pointer(tr!("roll-lane-tip", value));
        }
    }

    fn extend_stroke(&mut self, song: &Song, grid: Grid, rect: Rect, view: &Geometry, point: Pos2) {
        let from = self.last.replace(point).unwrap_or(point);
        let steps = ((point.x - from.x).abs() / SPACING).ceil().max(1.0);
        for along in (0..=steps as u16).map(|step| from.lerp(point, f32::from(step) / steps)) {
            let value = self.value(rect, along.y);
            if self.lane == Lane::Velocity {
                for x in [along.x - SPACING, along.x + 1.0] {
                    self.stroke.insert(Tick(view.ticks_at(x) as u32), value);
                }
            } else {
                self.stroke.insert(grid.snap(song, view.ticks_at(along.x), f64::round), value);
            }
        }
    }

    fn end_stroke(&mut self, ui: &Ui, editor: &Editor, actions: &mut Actions) {
        let stroke = std::mem::take(&mut self.stroke);
        let Some((&first, &last)) = stroke.keys().next().zip(stroke.keys().next_back()) else { return };
        let Some(part) = editor.selected_part() else { return };
        if ui.input(|input| input.pointer.secondary_released()) {
            actions.push(editor.draft("edit-erase-in-lane", |draft| draft.erase(self.lane, part, first..=last)));
        } else {
            let selection = editor.selection();
            let notes = if selection.len() > 1 { selection.to_vec() } else { editor.notes_of_selected_part() };
            actions.push(
                editor.draft("edit-draw-in-lane", |draft| draft.draw(self.lane, part, &stroke, notes.into_iter())),
            );
            actions.push(EditorAction::SelectNotes(Vec::new()));
        }
    }
}
