//! Bar numbers, markers and the loop range. A click seeks; a drag with Shift sets the loop.

use super::geometry::Geometry;
use crate::app::App;
use crate::midi::text::printable;
use crate::song::Position;
use crate::song::meter::Bar;
use crate::ui::theme::{self, SMALL, palette};
use crate::ui::transport::Scrub;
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
    pub fn show(&mut self, ui: &Ui, app: &mut App, rect: Rect, view: &Geometry, bars: &[Bar]) {
        self.interact(ui, app, rect, view);
        let (painter, palette) = (ui.painter_at(rect), palette(ui));
        let numbers = rect.with_min_y(rect.bottom() - LINE_HEIGHT);
        if app.settings.looping || app.chosen_loop.is_some() {
            let (range, strength) = (app.loop_range(), if app.settings.looping { 1.0 } else { 0.35 });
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
        let markers = &app.document.words.markers;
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

    fn interact(&mut self, ui: &Ui, app: &mut App, rect: Rect, view: &Geometry) {
        let response =
            named(ui.interact(rect, ui.scope_id().with("ruler"), Sense::CLICK | Sense::DRAG), Role::Slider, "Ruler");
        let (song, range) = (app.document.song.clone(), app.loop_range());
        let beat_at = |x: f32| song.meter.nearest_beat(view.position_at(x));
        let far_end = |x: f32| {
            let edges =
                [(range.start, range.end), (range.end, range.start)].into_iter().filter(|_| app.settings.looping);
            edges.into_iter().find(|(edge, _)| (view.x_of(*edge) - x).abs() <= GRIP).map(|(_, other)| other)
        };
        if response.hover_pos().is_some_and(|pointer| far_end(pointer.x).is_some()) {
            ui.ctx().set_cursor_icon(CursorIcon::ResizeHorizontal);
        }
        if let Some(origin) = ui.input(|input| input.pointer.press_origin()).filter(|_| response.drag_started()) {
            let draws_loop = ui.input(|input| input.modifiers.shift || input.pointer.secondary_down());
            self.anchor = if draws_loop { Some(beat_at(origin.x)) } else { far_end(origin.x) };
        }
        match self.anchor.zip(response.interact_pointer_pos()) {
            Some((anchor, pointer)) => app.choose_loop(anchor.min(beat_at(pointer.x))..anchor.max(beat_at(pointer.x))),
            None => self.scrub.follow(app, &response, |x| view.position_at(x)),
        }
        self.anchor.take_if(|_| !response.dragged());
        response.on_hover_text("Click or drag to seek. Drag with Shift to set the loop.");
    }
}
