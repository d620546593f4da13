//! The piano roll. It draws only what is in view.

mod follower;
mod geometry;
mod gestures;
mod grid;
mod lane;
mod notes;
mod ruler;

pub use gestures::Tool;

use super::actions::Action;
use super::edit_actions::Edit;
use super::theme::palette;
use super::widgets::{self, named};
use crate::app::App;
use crate::song::Song;
use crate::song::cursor::EventRef;
use egui::{Rect, Response, Role, Sense, Stroke, StrokeKind, Ui};
use follower::{Follower, Moment, PAGE_TURN};
use geometry::{Geometry, KEY_HEIGHTS};
use notes::{Picture, Shown};
use ruler::Ruler;

const KEYS_WIDTH: f32 = 40.0;
const LANE_HEIGHT: f32 = 72.0;
/// A quarter note's width when a song is opened.
const QUARTER_WIDTH: f64 = 40.0;

#[derive(Default)]
pub struct Roll {
    /// `None` until it is first laid out.
    view: Option<Geometry>,
    pub gestures: gestures::Gestures,
    lane: lane::LaneView,
    revision: u64,
    ruler: Ruler,
    picture: Picture,
    follower: Follower,
    revealed: Option<EventRef>,
}

impl Roll {
    pub fn zoom(&mut self, app: &App, factor: f64) {
        if let Some(view) = &mut self.view {
            let x = view.x_of(app.position());
            view.zoom(factor, if view.rect.x_range().contains(x) { x } else { view.rect.center().x });
        }
    }

    pub fn show_whole(&mut self, song: &Song) {
        if let Some(view) = &mut self.view {
            let ticks_per_point = f64::from(song.end().0.max(1)) * 1.02 / f64::from(view.rect.width());
            *view = Geometry { ticks_per_point, ..fitted(song, view.rect) };
        }
    }

    pub fn buttons(&mut self, ui: &mut Ui, app: &App) {
        if widgets::button(ui, "All", &Action::RollWhole.tip("Show the whole song")).clicked() {
            self.show_whole(&app.document.song);
        }
        for (text, action, factor) in [("+", Action::RollIn, 1.5), ("−", Action::RollOut, 1.0 / 1.5)] {
            if widgets::renamed(
                ui.button(text),
                action.name(),
                &action.tip("Zoom; or Ctrl and the wheel, or Alt and the wheel for pitch"),
            )
            .clicked()
            {
                self.zoom(app, factor);
            }
        }
    }

    pub fn tools(&mut self, ui: &mut Ui, app: &mut App) {
        if ui.available_width() < 420.0 {
            (ui.spacing_mut().button_padding.x, ui.spacing_mut().item_spacing.x) = (6.0, 4.0);
        }
        for (tool, name, tip) in [
            (Tool::Select, "Select", "Select, move and resize; a double click adds a note"),
            (Tool::Draw, "Draw", "Click or drag to add a note to the selected track"),
            (Tool::Erase, "Erase", "Erase notes, as the right button does with any tool"),
        ] {
            if widgets::toggle(ui, &mut (self.gestures.tool == tool), name, &Action::Change(Edit::Use(tool)).tip(tip))
                .clicked()
            {
                self.gestures.tool = tool;
            }
        }
        let grid = app.settings.grid;
        super::record::grid_choice(ui, 92.0, "Snap", &mut app.settings.grid);
        if grid != app.settings.grid {
            self.gestures.forget_length();
        }
        self.lane.picker(ui, app);
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
        if std::mem::replace(&mut self.revision, app.revision) != app.revision {
            self.picture = Picture::default();
            self.gestures.abandon();
        }
        let (song, palette, whole) = (app.document.song.clone(), palette(ui), ui.available_rect_before_wrap());
        let ruler_height = ruler::LINE_HEIGHT * if app.document.words.markers.is_empty() { 1.0 } else { 2.0 };
        let right = whole.with_min_x(whole.left() + KEYS_WIDTH);
        let lane = right.with_min_y(
            whole.bottom() - if whole.height() > 5.0 * LANE_HEIGHT { LANE_HEIGHT } else { LANE_HEIGHT / 2.0 },
        );
        let body = right.with_min_y(whole.top() + ruler_height).with_max_y(lane.top());
        if body.width() < 20.0 || body.height() < 20.0 {
            return;
        }
        let response = named(ui.allocate_rect(body, Sense::CLICK | Sense::DRAG), Role::Canvas, "Notes");
        let mut view = self.view.map_or_else(|| fitted(&song, body), |view| view.resized(body));
        self.steer(ui, app, &mut view, whole, &response);
        self.view = Some(view);

        let (bars, colours, selected) =
            (grid::bars(&view, &song.meter), notes::colours(app, palette), app.mixer.selected);
        self.ruler.show(ui, app, right.with_max_y(body.top()), &view, &bars);
        let painter = ui.painter_at(body);
        grid::paint_rows(&painter, &view, palette);
        grid::paint_lines(&ui.painter_at(body.union(lane)), &view, &bars, palette);
        grid::paint_keys(
            &ui.painter_at(body.with_min_x(whole.left()).with_max_x(body.left())),
            &view,
            palette,
            app.settings.style,
        );
        let is_editing = response.contains_pointer() || self.gestures.tool == Tool::Draw;
        if is_editing
            && app
                .selected_part()
                .is_some_and(|part| song.parts.sound_at(part.port, part.channel, part.first_note).drums)
        {
            grid::name_drums(&painter, &view, palette);
        }
        let shown = notes::in_view(&song, &view, selected);
        match &shown {
            Some(shown) => notes::paint(&painter, &view, shown, &colours),
            None => self.picture.paint(&painter, &view, &song, &colours, selected),
        }
        let colour = selected.map_or(palette.weak, |part| colours[part]);
        self.lane.paint(ui, app, lane, &view, shown.as_deref().unwrap_or_default(), colour);
        gestures::outline_selection(ui, app, &view, shown.as_deref().unwrap_or_default());
        self.point(ui, app, &view, response.clone(), shown.is_some());
        // Last, since these may change the song that all above was drawn from.
        self.gestures.interact(ui, app, &view, &response);
        self.lane.interact(ui, app, lane, &view);
        if response.contains_pointer() || response.dragged() {
            self.revealed = app.selected_event;
        }
        let x = view.x_of(app.position());
        ui.painter_at(right).vline(
            x.max(right.left() + 1.0),
            right.y_range(),
            Stroke::new(if x < right.left() { 0.0 } else { 2.0 }, palette.text),
        );
    }

    /// Scrolling, zooming, and following the playhead and the selection.
    fn steer(&mut self, ui: &Ui, app: &App, view: &mut Geometry, whole: Rect, response: &Response) {
        let (song, span) = (&app.document.song, view.span());
        if let Some(pointer) = ui.input(|input| input.pointer.hover_pos()).filter(|_| ui.rect_contains_pointer(whole)) {
            let (scroll, zoom, is_alt) = ui.input_mut(|input| {
                (std::mem::take(&mut input.smooth_scroll_delta), input.zoom_delta(), input.modifiers.alt)
            });
            view.zoom(zoom.into(), pointer.x);
            if is_alt { view.zoom_keys(((scroll.x + scroll.y) / 200.0).exp(), pointer.y) } else { view.scroll(scroll) }
        }
        view.scroll(if response.dragged_by(egui::PointerButton::Middle) {
            response.drag_delta()
        } else {
            egui::Vec2::ZERO
        });
        if let Some(event) = app.selected_event.filter(|event| self.revealed.replace(*event) != Some(*event)) {
            let ticks = f64::from(song.tick_of(event).0);
            if !(0.0..PAGE_TURN).contains(&view.across(ticks)) {
                view.first_tick = ticks - view.width_in_ticks() / 3.0;
            }
            if let Some(note) =
                song.tracks[event.track].note_with(event.index).filter(|note| !view.keys().contains(&note.key))
            {
                view.top = f32::from(note.key) + view.rect.height() / view.key_height / 2.0;
            }
        }
        let moment = Moment {
            playhead: app.position().ticks(),
            is_on: app.settings.follows_playhead,
            is_playing: app.is_playing(),
            is_steered: view.span() != span,
            is_held: ui.input(|input| input.pointer.any_down()),
        };
        self.follower.follow(view, moment);
        view.keep_within(f64::from(song.end().0).max(moment.playhead), song.ticks_per_quarter().into());
    }

    /// Marks the selected event, and tells of the note under the pointer where notes can be told apart.
    fn point(&self, ui: &Ui, app: &App, view: &Geometry, response: Response, is_sparse: bool) {
        let song = &app.document.song;
        let pointer = response.hover_pos().filter(|_| is_sparse);
        let under = pointer.and_then(|pointer| notes::at(song, view, pointer, app.mixer.selected));
        pointer.into_iter().for_each(|pointer| self.gestures.set_cursor(ui, view, pointer, under.as_ref()));
        if let Some(event) = app.selected_event {
            let (painter, stroke) = (ui.painter_at(view.rect), Stroke::new(1.5, palette(ui).text));
            match song.tracks[event.track].note_with(event.index) {
                Some(note) => {
                    painter.rect_stroke(view.note_rect(note.start, note.end, note.key), 2, stroke, StrokeKind::Outside)
                }
                None => painter.add(egui::Shape::dashed_line(
                    &[view.rect.top(), view.rect.bottom()].map(|y| egui::pos2(view.x_of(song.tick_of(event)), y)),
                    stroke,
                    4.0,
                    4.0,
                )),
            };
        }
        if let Some(Shown { part, note, .. }) = under {
            let drums = song.parts.sound_at(song.parts.all()[part].port, note.channel, note.start).drums;
            let (name, place) = (app.style().key(note.key, drums), song.meter.bar_beat(note.start.into()));
            response.on_hover_text_at_pointer(format!(
                "{name}, velocity {}\n{} at {place}",
                note.velocity,
                app.document.part_name(part)
            ));
        } else if let Some(pointer) = pointer.filter(|_| self.gestures.tool == Tool::Draw) {
            let drums = app.selected_part().is_some_and(|part| {
                song.parts.sound_at(part.port, part.channel, view.position_at(pointer.x).tick()).drums
            });
            let name = app.style().key(view.key_at(pointer.y), drums);
            ui.painter_at(view.rect).text(
                pointer + egui::vec2(14.0, -6.0),
                egui::Align2::LEFT_BOTTOM,
                name,
                super::theme::text(super::theme::BODY),
                palette(ui).text,
            );
        }
    }
}

/// The song's start, with all its pitches in view if they fit.
fn fitted(song: &Song, rect: Rect) -> Geometry {
    let used = Some(song.tracks.iter().fold(0, |keys, track| keys | track.keys_used()))
        .filter(|keys| *keys != 0)
        .unwrap_or(1 << 36 | 1 << 81);
    let (low, high) = (used.trailing_zeros() as f32, 128.0 - used.leading_zeros() as f32);
    let key_height = (rect.height() / (high - low + 4.0)).clamp(*KEY_HEIGHTS.start(), 14.0);
    let top = (low + high + rect.height() / key_height) / 2.0;
    Geometry {
        rect,
        first_tick: 0.0,
        ticks_per_point: f64::from(song.ticks_per_quarter()) / QUARTER_WIDTH,
        top,
        key_height,
    }
}
