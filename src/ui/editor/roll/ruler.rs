//! Bar numbers, markers, the loop range and the song's end. A click seeks; a drag with Shift sets the loop.

use super::geometry::Geometry;
use crate::app::App;
use crate::app::editor::{BarsAction, Editor, EditorAction};
use crate::app::playback::{Playback, PlaybackAction};
use crate::midi::text::printable;
use crate::song::meter::Bar;
use crate::song::tempo::beats_per_minute;
use crate::song::{Position, Song, Tick};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::Command;
use crate::ui::menus;
use crate::ui::playback::scrub::Scrub;
use crate::ui::theme::{self, SMALL, palette};
use crate::ui::widgets::{self, named, put_text};
use egui::{Align2, CursorIcon, Rect, Role, Sense, Stroke, Ui, pos2};

pub const LINE_HEIGHT: f32 = 18.0;
/// How near a loop's edge a drag takes hold of it, in points.
const GRIP: f32 = 5.0;
/// The end's flag stands beyond it, so that a loop's edge on the same line can still be held.
const FLAG_WIDTH: f32 = 14.0;
const CLOSEST_MARKERS: f32 = 14.0;

#[derive(Default)]
pub struct Ruler {
    scrub: Scrub,
    /// The end of the loop that stays put while the other is dragged.
    anchor: Option<Position>,
    /// Where the last press was, on the grid.
    pressed: Tick,
    end: EndHandle,
}

/// Drags the song's end from bar line to bar line.
#[derive(Default)]
pub struct EndHandle {
    dragged_to: Option<Tick>,
}

impl EndHandle {
    /// Returns whether the pointer is busy with it.
    pub fn interact(
        &mut self,
        ui: &Ui,
        editor: &Editor,
        numbers: Rect,
        view: &Geometry,
        actions: &mut Actions,
    ) -> bool {
        let song = editor.song();
        let x = view.x_of(song.end());
        let flag = Rect::from_x_y_ranges(x + 2.0..=x + FLAG_WIDTH, numbers.y_range());
        if !flag.intersects(numbers) && self.dragged_to.is_none() {
            return false;
        }
        let response = ui.interact(flag, ui.scope_id().with("end of song"), Sense::DRAG);
        let response = named(response, Role::Slider, tr!("roll-end")).on_hover_cursor(CursorIcon::ResizeHorizontal);
        if let Some(pointer) =
            response.interact_pointer_pos().filter(|_| self.dragged_to.is_some() || response.drag_delta().x != 0.0)
        {
            let line =
                song.meter.nearest_bar_line(view.position_at(pointer.x - FLAG_WIDTH / 2.0)).max(song.meter.bar(1).end);
            self.dragged_to = Some(line.tick());
            let heights = numbers.top()..=view.rect.bottom();
            ui.painter_at(numbers.union(view.rect)).vline(
                view.x_of(line),
                heights,
                Stroke::new(2.0, palette(ui).warning),
            );
        }
        if let Some(end) = self.dragged_to.take_if(|_| !response.dragged()) {
            actions.push(EditorAction::Bars(BarsAction::SetEnd(end)));
        }
        let is_busy = response.contains_pointer() || response.dragged();
        response.on_hover_text(tr!("roll-end-tip"));
        is_busy
    }
}

impl Ruler {
    pub fn interact(&mut self, ui: &Ui, app: &App, rect: Rect, view: &Geometry, actions: &mut Actions) {
        let playback = app.playback();
        let response = ui.interact(rect, ui.scope_id().with("ruler"), Sense::CLICK | Sense::DRAG);
        let response = named(response, Role::Slider, tr!("roll-ruler"));
        self.end.interact(ui, app.editor(), rect.with_min_y(rect.bottom() - LINE_HEIGHT), view, actions);
        let range = playback.loop_range();
        let snapped =
            |x: f32| Position::from(app.settings().grid.snap(app.editor().song(), view.ticks_at(x), f64::round));
        let far_end = |x: f32| {
            let is_held = |edge: Position| playback.is_looping() && (view.x_of(edge) - x).abs() <= GRIP;
            if is_held(range.start) { Some(range.end) } else { is_held(range.end).then_some(range.start) }
        };
        if response.hover_pos().is_some_and(|pointer| far_end(pointer.x).is_some()) {
            ui.ctx().set_cursor_icon(CursorIcon::ResizeHorizontal);
        }
        if let Some(point) = widgets::pressed_at(ui, &response) {
            let mut markers = app.editor().document().words.markers.iter().map(|(tick, _)| *tick);
            self.pressed =
                markers.find(|tick| (view.x_of(*tick) - point.x).abs() <= GRIP).unwrap_or(snapped(point.x).tick());
        }
        if let Some(origin) = ui.input(|input| input.pointer.press_origin()).filter(|_| response.drag_started()) {
            let draws_loop = ui.input(|input| input.modifiers.shift || input.pointer.secondary_down());
            self.anchor = if draws_loop { Some(snapped(origin.x)) } else { far_end(origin.x) };
        }
        match self.anchor.zip(response.interact_pointer_pos()) {
            Some((anchor, pointer)) => {
                let line = snapped(pointer.x);
                actions.push(PlaybackAction::ChooseLoop(anchor.min(line)..anchor.max(line)));
            }
            None => self.scrub.follow(playback, &response, snapped, actions),
        }
        if !response.dragged() {
            self.anchor = None;
        }
        if response.double_clicked() {
            actions.push(Command::MarkAt(self.pressed));
        }
        let looping = [Command::Loop, Command::LoopFromHere, Command::LoopToHere, Command::ForgetLoop];
        response.context_menu(|ui| menus::groups(ui, &[&[Command::MarkAt(self.pressed)], &looping], app, actions));
        response.on_hover_text(tr!("roll-ruler-tip"));
    }
}

pub fn paint_playhead(ui: &Ui, playback: &Playback, rect: Rect, view: &Geometry) {
    let x = view.x_of(playback.position());
    if x >= rect.left() {
        ui.painter_at(rect).vline(x.max(rect.left() + 1.0), rect.y_range(), Stroke::new(2.0, palette(ui).text));
    }
}

/// `rect` begins with the line of numbers. What lies beyond the end is shaded.
pub fn paint_end(ui: &Ui, song: &Song, rect: Rect, view: &Geometry) {
    let painter = ui.painter_at(rect);
    let palette = palette(ui);
    let x = view.x_of(song.end());
    painter.rect_filled(rect.with_min_x(x), 0, palette.raised.gamma_multiply(0.45));
    painter.vline(x, rect.y_range(), Stroke::new(1.0, palette.warning));
    let corners = [
        pos2(x, rect.top() + 2.0),
        pos2(x + FLAG_WIDTH - 2.0, rect.top() + 2.0),
        pos2(x, rect.top() + LINE_HEIGHT - 2.0),
    ];
    painter.add(egui::Shape::convex_polygon(corners.into(), palette.warning, Stroke::NONE));
}

/// The tempo and the meter of a bar, where they differ from an earlier one's.
fn changes(song: &Song, before: &Bar, bar: &Bar) -> String {
    let bpm = |bar: &Bar| beats_per_minute(song.tempo.tempo_at(bar.start)).round();
    let tempo = (bpm(bar) != bpm(before)).then(|| tr!("transport-tempo", bpm = bpm(bar)));
    let meter = (bar.meter != before.meter).then(|| bar.meter.to_string());
    meter.into_iter().chain(tempo).collect::<Vec<_>>().join("  ")
}

pub fn paint_numbers(ui: &Ui, app: &App, numbers: Rect, view: &Geometry, bars: &[Bar]) {
    let playback = app.playback();
    let painter = ui.painter_at(numbers);
    let palette = palette(ui);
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
    let mut free_from = f32::MIN;
    for (place, bar) in bars.iter().enumerate().filter(|(_, bar)| view.x_of(bar.start) < numbers.right()) {
        let point = pos2(view.x_of(bar.start) + 4.0, numbers.center().y);
        if point.x < free_from {
            continue;
        }
        let number = painter.text(point, Align2::LEFT_CENTER, bar.number, theme::text(SMALL), palette.weak);
        let news = changes(app.editor().song(), &bars[place.saturating_sub(1)], bar);
        let beside = pos2(number.right() + 5.0, point.y);
        free_from = painter.text(beside, Align2::LEFT_CENTER, news, theme::text(SMALL), palette.warning).right() + 2.0;
    }
}

/// The one that holds at the left edge, then those in view that have room.
pub fn paint_markers(ui: &Ui, editor: &Editor, rect: Rect, view: &Geometry) {
    let painter = ui.painter_at(rect);
    let palette = palette(ui);
    let markers = &editor.document().words.markers;
    let mut index = markers.partition_point(|(tick, _)| view.x_of(*tick) <= rect.left()).saturating_sub(1);
    while let Some((tick, text)) = markers.get(index).filter(|(tick, _)| view.x_of(*tick) < rect.right()) {
        let left = view.x_of(*tick).max(rect.left());
        index += markers[index + 1..].partition_point(|(tick, _)| view.x_of(*tick) < left + CLOSEST_MARKERS) + 1;
        let right = markers.get(index).map_or(rect.right(), |(tick, _)| view.x_of(*tick));
        let place = Rect::from_x_y_ranges(left + 5.0..=right - 3.0, rect.y_range());
        painter.vline(view.x_of(*tick) + 1.0, place.y_range().shrink(3.0), Stroke::new(2.0, palette.warning));
        put_text(&painter, place, Align2::LEFT_CENTER, printable(text), theme::text(SMALL), palette.text);
    }
}
