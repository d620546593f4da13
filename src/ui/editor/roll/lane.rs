//! One lane under the roll: the selected track's velocities, a controller, its bend or its pressure,
//! or the song's tempo. Dragging draws; dragging with the right button erases.

use super::geometry::Geometry;
use super::notes::Shown;
use crate::app::App;
use crate::app::editor::{Editor, EditorAction};
use crate::language::decimal;
use crate::midi::cc;
use crate::midi::message::CENTRE_14;
use crate::midi::state::DeviceState;
use crate::midi::style::Style;
use crate::song::edit::lanes::Lane;
use crate::song::edit::notes::Grid;
use crate::song::edit::sound::state_at;
use crate::song::parts::Part;
use crate::song::{Song, Tick};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, SMALL, palette};
use crate::ui::widgets::named;
use egui::{Align2, Color32, Mesh, Pos2, Rect, Role, Sense, Stroke, Ui, pos2};
use std::collections::BTreeMap;

/// A free stroke has an event this many points apart.
const SPACING: f32 = 2.0;
/// A line or a curve has this many in a quarter note, wherever its value changes.
const STEPS_PER_QUARTER: f64 = 48.0;
const MOST_STEPS: f64 = 20_000.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pen {
    #[default]
    Free,
    /// These two begin and end on the grid.
    Line,
    /// It eases in and out.
    Curve,
}

#[derive(Default)]
pub struct LaneView {
    pub lane: Lane,
    pub pen: Pen,
    stroke: BTreeMap<Tick, f64>,
    /// Where the stroke began, in ticks and as a value, and where the pointer last was.
    held: Option<((f64, f64), Pos2)>,
    /// In cents, with the revision and the part that it is of.
    bend_range: Option<(u64, Part, u16)>,
}

impl LaneView {
    pub fn of(lane: Lane) -> Self {
        Self { lane, ..Self::default() }
    }

    pub fn is_drawing(&self) -> bool {
        self.held.is_some()
    }

    /// As it is at the part's first note.
    fn find_bend_range(&mut self, editor: &Editor, part: Part) {
        let is_known = self.bend_range.is_some_and(|(revision, of, _)| (revision, of) == (editor.revision(), part));
        if self.lane == Lane::Bend && !is_known {
            let mut state = DeviceState::default();
            state_at(editor.song(), part, part.first_note, &mut state);
            self.bend_range = Some((editor.revision(), part, state.channel(part.channel).bend_range_cents()));
        }
    }

    /// In its musical unit, which is left out of a scale's ends.
    fn text(&self, value: f64, is_short: bool) -> String {
        match self.lane {
            Lane::Bend => {
                let range = self.bend_range.map_or(200, |(.., cents)| cents);
                let semitones = (value / f64::from(CENTRE_14) - 1.0) * f64::from(range) / 100.0;
                let written = decimal(format_args!("{semitones:+.2}"));
                if is_short {
                    decimal(format_args!("{:+}", (semitones * 10.0).round() / 10.0))
                } else {
                    tr!("roll-lane-semitones", written)
                }
            }
            Lane::Control(cc::PAN) if is_short && value < 64.0 => tr!("roll-lane-left").to_owned(),
            Lane::Control(cc::PAN) if is_short => tr!("roll-lane-right").to_owned(),
            Lane::Control(cc::PAN) => Style::default().pan(value as u8),
            Lane::Tempo if !is_short => tr!("transport-tempo", bpm = value.round()),
            lane if lane.is_switch() && value < 64.0 => tr!("roll-lane-up").to_owned(),
            lane if lane.is_switch() => tr!("roll-lane-down").to_owned(),
            _ => format!("{value:.0}"),
        }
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
        match value {
            _ if is_centred => self.lane.default_value(),
            ..64.0 if self.lane.is_switch() => *range.start(),
            _ if self.lane.is_switch() => *range.end(),
            _ => value.clamp(*range.start(), *range.end()),
        }
    }

    pub fn paint(&mut self, ui: &Ui, editor: &Editor, rect: Rect, view: &Geometry, shown: &[Shown]) {
        let palette = palette(ui);
        let Some((index, part)) = editor.mixer().selected().zip(editor.selected_part()) else { return };
        let colour = palette.track(editor.mixer(), index);
        self.find_bend_range(editor, part);
        let (least, most) = self.lane.range().into_inner();
        let ends = [(most, Align2::RIGHT_TOP, rect.top()), (least, Align2::RIGHT_BOTTOM, rect.bottom())];
        for (value, align, y) in ends.into_iter().filter(|_| rect.height() >= 2.0 * SMALL) {
            ui.painter().text(
                pos2(rect.left() - 4.0, y),
                align,
                self.text(value, true),
                theme::text(SMALL - 1.0),
                palette.weak,
            );
        }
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
        let is_centred = matches!(self.lane, Lane::Bend | Lane::Control(cc::PAN));
        let ground = self.y(rect, if is_centred { self.lane.default_value() } else { *self.lane.range().start() });
        let mut left = rect.left();
        let mut y = self.y(rect, self.lane.default_value());
        let points =
            self.lane.points(song, part).into_iter().map(|(tick, value, _)| (view.x_of(tick), self.y(rect, value)));
        for (x, next) in points.take_while(|(x, _)| *x < rect.right()).chain([(rect.right(), 0.0)]) {
            if x >= left + 1.0 {
                let below = Rect::from_x_y_ranges(left..=x, y.min(ground)..=y.max(ground));
                mesh.add_colored_rect(below, colour.gamma_multiply(0.25));
                mesh.add_colored_rect(Rect::from_x_y_ranges(left..=x, y - 1.0..=y + 1.0), colour);
                left = x;
            }
            y = next;
        }
        mesh
    }

    /// `number` counts the lanes from 1.
    pub fn interact(
        &mut self,
        ui: &Ui,
        app: &App,
        (rect, number): (Rect, usize),
        view: &Geometry,
        actions: &mut Actions,
    ) {
        let response = ui.interact(rect, ui.scope_id().with(("lane's body", number)), Sense::DRAG);
        let response = named(response, Role::Canvas, &tr!("roll-lane", number));
        if let Some(point) = response.interact_pointer_pos() {
            self.extend_stroke(app.editor().song(), app.settings().grid, rect, view, point);
        }
        if !response.is_pointer_button_down_on() {
            self.held = None;
            self.end_stroke(ui, app.editor(), actions);
        }
        if let Some(point) = response.hover_pos() {
            response
                .on_hover_text_at_pointer(tr!("roll-lane-tip", value = self.text(self.value(rect, point.y), false)));
        }
    }

    fn extend_stroke(&mut self, song: &Song, grid: Grid, rect: Rect, view: &Geometry, point: Pos2) {
        let here = (view.ticks_at(point.x), self.value(rect, point.y));
        let (start, from) = self.held.unwrap_or((here, point));
        self.held = Some((start, point));
        let is_click = start.0 == here.0 && self.stroke.len() <= 1;
        if self.lane != Lane::Velocity && is_click || self.pen != Pen::Free && !is_click {
            return self.rule(song, grid, start, here);
        }
        let steps = ((point.x - from.x).abs() / SPACING).ceil().max(1.0);
        for along in (0..=steps as u16).map(|step| from.lerp(point, f32::from(step) / steps)) {
            let value = self.value(rect, along.y);
            // A velocity's stem is wider than its tick.
            let reach: &[f32] = if self.lane == Lane::Velocity { &[-4.0, 1.0] } else { &[0.0] };
            self.stroke.extend(reach.iter().map(|by| (Tick(view.ticks_at(along.x + by) as u32), value)));
        }
    }

    /// Makes the stroke a line or a curve between two places, each in ticks and as a value.
    fn rule(&mut self, song: &Song, grid: Grid, from: (f64, f64), to: (f64, f64)) {
        let [first, last] = [from.0, to.0].map(|ticks| f64::from(grid.snap(song, ticks, f64::round).0));
        let quarters = (last - first).abs() / f64::from(song.ticks_per_quarter());
        let steps = (quarters * STEPS_PER_QUARTER).ceil().clamp(1.0, MOST_STEPS);
        let point = |step: u32| {
            let along = f64::from(step) / steps;
            let risen =
                if self.pen == Pen::Curve { egui::emath::easing::sin_in_out(along as f32).into() } else { along };
            (Tick(egui::lerp(first..=last, along).round() as u32), egui::lerp(from.1..=to.1, risen))
        };
        self.stroke = (0..=steps as u32).map(point).collect();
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
