//! The piano roll. It draws only what is in view.

mod follower;
mod geometry;
mod gestures;
mod grid;
mod lane;
pub mod notes;
mod ruler;

use crate::app::App;
use crate::app::editor::Editor;
use crate::app::settings::SettingsAction;
use crate::midi::sounds::Kit;
use crate::song::cursor::EventRef;
use crate::song::parts::Part;
use crate::song::{Song, Tick};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::{Command, Tool};
use crate::ui::recorder::grid_choice;
use crate::ui::theme::{self, BODY, palette};
use crate::ui::widgets::{self, named};
use egui::{Align2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui};
use follower::{Follower, Moment, PAGE_TURN};
use geometry::{Geometry, KEY_HEIGHTS};
use grid::KEYS_WIDTH;
use notes::{Picture, Shown};
use ruler::Ruler;

const LANE_HEIGHT: f32 = 72.0;
/// A quarter note's width when a song is opened.
const QUARTER_WIDTH: f64 = 40.0;

#[derive(Default)]
pub struct Roll {
    /// `None` until it is first laid out.
    view: Option<Geometry>,
    gestures: gestures::Gestures,
    lane: lane::LaneView,
    revision: u64,
    ruler: Ruler,
    picture: Picture,
    follower: Follower,
    revealed: Option<EventRef>,
    /// The last frame had a gesture. What that selected is under the pointer, and must not be scrolled to.
    was_pointing: bool,
}

impl Roll {
    pub fn zoom(&mut self, app: &App, factor: f64) {
        if let Some(view) = &mut self.view {
            let x = view.x_of(app.playback().position());
            view.zoom(factor, if view.rect.x_range().contains(x) { x } else { view.rect.center().x });
        }
    }

    pub fn show_whole(&mut self, song: &Song) {
        if let Some(view) = &mut self.view {
            let ticks_per_point = f64::from(song.end().0.max(1)) * 1.02 / f64::from(view.rect.width());
            *view = Geometry { ticks_per_point, ..fitted(song, view.rect) };
        }
    }

    pub fn use_tool(&mut self, tool: Tool) {
        self.gestures.tool = tool;
    }

    pub fn buttons(&mut self, ui: &mut Ui, app: &App) {
        if widgets::button(ui, tr!("roll-whole"), &Command::RollWhole.tip(tr!("roll-whole-tip"))).clicked() {
            self.show_whole(app.editor().song());
        }
        for (text, command, factor) in [("+", Command::RollIn, 1.5), ("−", Command::RollOut, 1.0 / 1.5)] {
            if widgets::renamed(ui.button(text), command.name(), &command.tip(tr!("roll-zoom-tip"))).clicked() {
                self.zoom(app, factor);
            }
        }
    }

    pub fn tools(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        if ui.available_width() < 420.0 {
            ui.spacing_mut().button_padding.x = 6.0;
            ui.spacing_mut().item_spacing.x = 4.0;
        }
        for (tool, name, tip) in [
            (Tool::Select, tr!("roll-select"), tr!("roll-select-tip")),
            (Tool::Draw, tr!("roll-draw"), tr!("roll-draw-tip")),
            (Tool::Erase, tr!("roll-erase"), tr!("roll-erase-tip")),
        ] {
            if widgets::toggle(ui, &mut (self.gestures.tool == tool), name, &Command::Use(tool).tip(tip)).clicked() {
                self.use_tool(tool);
            }
        }
        let mut grid = app.settings().grid;
        grid_choice(ui, 92.0, tr!("roll-snap"), &mut grid);
        if grid != app.settings().grid {
            self.gestures.forget_length();
            actions.push(SettingsAction::Grid(grid));
        }
        self.lane.picker(ui, app.settings().style);
    }

    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let editor = app.editor();
        if std::mem::replace(&mut self.revision, editor.revision()) != editor.revision() {
            self.picture = Picture::default();
            self.gestures.abandon();
        }
        if std::mem::take(&mut self.was_pointing) {
            self.revealed = editor.selected_event();
        }
        let whole = ui.available_rect_before_wrap();
        let ruler_height = ruler::LINE_HEIGHT * if editor.document().words.markers.is_empty() { 1.0 } else { 2.0 };
        let lane_height = if whole.height() > 5.0 * LANE_HEIGHT { LANE_HEIGHT } else { LANE_HEIGHT / 2.0 };
        let right = whole.with_min_x(whole.left() + KEYS_WIDTH);
        let lane = right.with_min_y(whole.bottom() - lane_height);
        let body = right.with_min_y(whole.top() + ruler_height).with_max_y(lane.top());
        if body.width() < 20.0 || body.height() < 20.0 {
            return;
        }
        let response = named(ui.allocate_rect(body, Sense::CLICK | Sense::DRAG), Role::Canvas, tr!("roll-notes"));
        let mut view = self.view.map_or_else(|| fitted(editor.song(), body), |view| view.resized(body));
        self.steer(ui, app, &mut view, whole, &response);
        self.view = Some(view);

        let palette = palette(ui);
        let bars = grid::bars(&view, &editor.song().meter);
        let ruler = right.with_max_y(body.top());
        self.ruler.interact(ui, editor.song(), app.playback(), ruler, &view, actions);
        ruler::paint(ui, editor, app.playback(), ruler, &view, &bars);
        grid::paint_rows(&ui.painter_at(body), &view, palette);
        grid::paint_lines(&ui.painter_at(body.union(lane)), &view, &bars, palette);
        let keys = body.with_min_x(whole.left()).with_max_x(body.left());
        grid::paint_keys(&ui.painter_at(keys), &view, palette, app.settings().style);
        self.show_notes(ui, app, &view, lane, &response);

        self.was_pointing = self.gestures.interact(ui, editor, app.settings().grid, &view, &response, actions);
        self.lane.interact(ui, editor, app.settings().grid, lane, &view, actions);
        if response.contains_pointer() || response.dragged() {
            self.revealed = editor.selected_event();
        }
        let playhead = view.x_of(app.playback().position());
        if playhead >= right.left() {
            ui.painter_at(right).vline(
                playhead.max(right.left() + 1.0),
                right.y_range(),
                Stroke::new(2.0, palette.text),
            );
        }
    }

    fn show_notes(&mut self, ui: &Ui, app: &App, view: &Geometry, lane: Rect, response: &Response) {
        let editor = app.editor();
        let song = editor.song();
        let palette = palette(ui);
        let painter = ui.painter_at(view.rect);
        let is_editing = response.contains_pointer() || self.gestures.tool == Tool::Draw;
        if is_editing && let Some(kit) = editor.selected_part().and_then(|part| kit_at(song, part, part.first_note)) {
            grid::name_drums(&painter, view, palette, kit);
        }
        let selected = editor.mixer().selected();
        let colours = notes::colours(editor.mixer(), palette);
        let shown = notes::in_view(song, view.span(), selected);
        match &shown {
            Some(shown) => notes::paint(&painter, view, shown, &colours),
            None => self.picture.paint(&painter, view, song, &colours, selected),
        }
        let one_by_one = shown.as_deref().unwrap_or_default();
        self.lane.paint(ui, editor, lane, view, one_by_one, selected.map_or(palette.weak, |part| colours[part]));
        gestures::outline_selection(ui, editor, view, one_by_one);
        mark_selected_event(ui, editor, view);
        if shown.is_some() {
            self.describe_hovered(ui, app, view, response);
        }
    }

    /// Scrolling, zooming, and following the playhead and the selection.
    fn steer(&mut self, ui: &Ui, app: &App, view: &mut Geometry, whole: Rect, response: &Response) {
        let song = app.editor().song();
        let span = view.span();
        if let Some(pointer) = ui.input(|input| input.pointer.hover_pos()).filter(|_| ui.rect_contains_pointer(whole)) {
            let scroll = ui.input_mut(|input| std::mem::take(&mut input.smooth_scroll_delta));
            view.zoom(ui.input(|input| input.zoom_delta()).into(), pointer.x);
            if ui.input(|input| input.modifiers.alt) {
                view.zoom_keys(((scroll.x + scroll.y) / 200.0).exp(), pointer.y);
            } else {
                view.scroll(scroll);
            }
        }
        if response.dragged_by(egui::PointerButton::Middle) {
            view.scroll(response.drag_delta());
        }
        if let Some(event) = app.editor().selected_event()
            && self.revealed.replace(event) != Some(event)
        {
            reveal(song, event, view);
        }
        let moment = Moment {
            playhead: app.playback().position().ticks(),
            is_on: app.settings().follows_playhead,
            is_playing: app.playback().is_playing(),
            is_steered: view.span() != span,
            is_held: ui.input(|input| input.pointer.any_down()),
        };
        self.follower.follow(view, moment);
        view.keep_within(f64::from(song.end().0).max(moment.playhead), song.ticks_per_quarter().into());
    }

    /// Tells of the note under the pointer, or of the one that would be drawn there.
    fn describe_hovered(&self, ui: &Ui, app: &App, view: &Geometry, response: &Response) {
        let Some(pointer) = response.hover_pos() else { return };
        let editor = app.editor();
        let song = editor.song();
        let under = notes::at(song, view, pointer, editor.mixer().selected());
        self.gestures.set_cursor(ui, view, pointer, under.as_ref());
        if let Some(Shown { part, note, .. }) = under {
            let kit = kit_at(song, song.parts.all()[part], note.start);
            response.clone().on_hover_text_at_pointer(tr!(
                "roll-note-tip",
                note = app.style().key(note.key, kit),
                velocity = note.velocity,
                track = editor.document().part_name(part),
                place = song.meter.bar_beat(note.start.into()),
            ));
        } else if self.gestures.tool == Tool::Draw {
            let tick = view.position_at(pointer.x).tick();
            let kit = editor.selected_part().and_then(|part| kit_at(song, part, tick));
            let name = app.style().key(view.key_at(pointer.y), kit);
            let place = pointer + egui::vec2(14.0, -6.0);
            ui.painter_at(view.rect).text(place, Align2::LEFT_BOTTOM, name, theme::text(BODY), palette(ui).text);
        }
    }
}

fn kit_at(song: &Song, part: Part, tick: Tick) -> Option<Kit> {
    song.parts.sound_at(part.port, part.channel, tick).kit()
}

/// Scrolls only if the event is out of view.
fn reveal(song: &Song, event: EventRef, view: &mut Geometry) {
    let ticks = f64::from(song.tick_of(event).0);
    if !(0.0..PAGE_TURN).contains(&view.across(ticks)) {
        view.first_tick = ticks - view.width_in_ticks() / 3.0;
    }
    if let Some(note) = song.tracks[event.track].note_with(event.index)
        && !view.keys().contains(&note.key)
    {
        view.top = f32::from(note.key) + view.rect.height() / view.key_height / 2.0;
    }
}

fn mark_selected_event(ui: &Ui, editor: &Editor, view: &Geometry) {
    let Some(event) = editor.selected_event() else { return };
    let song = editor.song();
    let painter = ui.painter_at(view.rect);
    let stroke = Stroke::new(1.5, palette(ui).text);
    if let Some(note) = song.tracks[event.track].note_with(event.index) {
        painter.rect_stroke(view.note_rect(note.start, note.end, note.key), 2, stroke, StrokeKind::Outside);
    } else {
        let ends = [view.rect.top(), view.rect.bottom()].map(|y| egui::pos2(view.x_of(song.tick_of(event)), y));
        painter.add(egui::Shape::dashed_line(&ends, stroke, 4.0, 4.0));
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
