//! Bar numbers, markers and the loop range. A click seeks; a drag with Shift sets the loop.

use super::geometry::Geometry;
use crate::app::editor::Editor;
use crate::app::playback::{Playback, PlaybackAction};
use crate::midi::text::printable;
use crate::song::meter::Bar;
use crate::song::{Position, Song};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::playback::scrub::Scrub;
use crate::ui::theme::{self, SMALL, palette};
use crate::ui::widgets::{named, put_text};
use egui::{Align2, CursorIcon, Rect, Role, Sense, Stroke, Ui};

pub const LINE_HEIGHT: f32 = 18.0;
/// How near a loop's edge a drag takes hold of it, in points.
const GRIP: f32 = 5.0;
const CLOSEST_MARKERS: f32 = 14.0;

#[derive(Default)]
pub struct Ruler {
    scrub: Scrub,
    /// The end of the loop that stays put while the other is dragged.
    anchor: Option<Position>,
}

impl Ruler {
    pub fn interact(
        &mut self,
        ui: &Ui,
        song: &Song,
        playback: &Playback,
        rect: Rect,
        view: &Geometry,
        actions: &mut Actions,
    ) {
        let response = ui.interact(rect, ui.scope_id().with("ruler"), Sense::CLICK | Sense::DRAG);
        let response = named(response, Role::Slider, tr!("roll-ruler"));
        let range = playback.loop_range();
        let beat_at = |x: f32| song.meter.nearest_beat(view.position_at(x));
        let far_end = |x: f32| {
            let is_held = |edge: Position| playback.is_looping() && (view.x_of(edge) - x).abs() <= GRIP;
            if is_held(range.start) { Some(range.end) } else { is_held(range.end).then_some(range.start) }
        };
        if response.hover_pos().is_some_and(|pointer| far_end(pointer.x).is_some()) {
            ui.ctx().set_cursor_icon(CursorIcon::ResizeHorizontal);
        }
        if let Some(origin) = ui.input(|input| input.pointer.press_origin()).filter(|_| response.drag_started()) {
            let draws_loop = ui.input(|input| input.modifiers.shift || input.pointer.secondary_down());
            self.anchor = if draws_loop { Some(beat_at(origin.x)) } else { far_end(origin.x) };
        }
        match self.anchor.zip(response.interact_pointer_pos()) {
            Some((anchor, pointer)) => {
                let beat = beat_at(pointer.x);
                actions.push(PlaybackAction::ChooseLoop(anchor.min(beat)..anchor.max(beat)));
            }
            None => self.scrub.follow(playback, &response, |x| view.position_at(x), actions),
        }
        if !response.dragged() {
            self.anchor = None;
        }
        response.on_hover_text(tr!("roll-ruler-tip"));
    }
}

pub fn paint(ui: &Ui, editor: &Editor, playback: &Playback, rect: Rect, view: &Geometry, bars: &[Bar]) {
    let painter = ui.painter_at(rect);
    let palette = palette(ui);
    let numbers = rect.with_min_y(rect.bottom() - LINE_HEIGHT);
    if playback.is_looping() || playback.has_chosen_loop() {
        let range = playback.loop_range();
        let strength = if playback.is_looping() { 1.0 } else { 0.35 };
        let band = Rect::from_x_y_ranges(view.x_of(range.start)..=view.x_of(range.end), numbers.y_range());
        painter.rect(
            band,
            3,
            palette.accent.gamma_multiply(0.25 * strength),
            Stroke::new(1.0, palette.accent.gamma_multiply(strength)),
            egui::StrokeKind::Inside,
        );
    }
    for bar in bars {
        painter.text(
            egui::pos2(view.x_of(bar.start) + 4.0, numbers.center().y),
            Align2::LEFT_CENTER,
            bar.number,
            theme::text(SMALL),
            palette.weak,
        );
    }
    // The marker that holds at the left edge, then those in view that have room.
    let markers = &editor.document().words.markers;
    let mut index = markers.partition_point(|(tick, _)| view.x_of(*tick) <= rect.left()).saturating_sub(1);
    while let Some((tick, text)) = markers.get(index).filter(|(tick, _)| view.x_of(*tick) < rect.right()) {
        let left = view.x_of(*tick).max(rect.left());
        index += markers[index + 1..].partition_point(|(tick, _)| view.x_of(*tick) < left + CLOSEST_MARKERS) + 1;
        let right = markers.get(index).map_or(rect.right(), |(tick, _)| view.x_of(*tick));
        let place = Rect::from_x_y_ranges(left + 5.0..=right - 3.0, rect.top()..=numbers.top());
        painter.vline(view.x_of(*tick) + 1.0, place.y_range().shrink(3.0), Stroke::new(2.0, palette.warning));
        put_text(&painter, place, Align2::LEFT_CENTER, printable(text), theme::text(SMALL), palette.text);
    }
}
