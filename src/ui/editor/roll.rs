//! The piano roll. It draws only what is in view.

mod drums;
mod follower;
mod framing;
pub(super) mod geometry;
mod gestures;
pub(super) mod grid;
mod lane;
mod lanes;
pub mod notes;
pub(super) mod ruler;
mod tools;

use crate::app::App;
use crate::app::editor::{Editor, EditorAction};
use crate::app::recorder::RecorderAction;
use crate::app::settings::layout::Workspace;
use crate::midi::sounds::Kit;
use crate::song::cursor::EventRef;
use crate::song::parts::Part;
use crate::song::{Song, Tick};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::{Command, Dialog, Edit, Tool};
use crate::ui::menus;
use crate::ui::theme::{self, BODY, palette};
use crate::ui::widgets::{named, scroll_bar};
use egui::{Align2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui};
use follower::{Follower, Moment};
use framing::{fitted, reveal};
use geometry::Geometry;
use grid::KEYS_WIDTH;
use notes::{Picture, Shown};
use ruler::Ruler;

const MENU: [&[Command]; 3] = [
    &[
        Command::Edit(Edit::Cut),
        Command::Edit(Edit::Copy),
        Command::Edit(Edit::Paste),
        Command::Edit(Edit::Duplicate),
        Command::Edit(Edit::Delete),
    ],
    &[
        Command::Edit(Edit::Quantise),
        Command::Edit(Edit::Legato),
        Command::Show(Dialog::Vary),
        Command::Edit(Edit::RemoveDuplicates),
    ],
    &[Command::Edit(Edit::SelectAll), Command::HideOtherTracks],
];

#[derive(Clone, Copy)]
struct Areas {
    whole: Rect,
    ruler: Rect,
    /// Where the notes are.
    body: Rect,
    lanes: Rect,
    time_bar: Rect,
    key_bar: Rect,
}

#[derive(Default)]
pub struct Roll {
    /// `None` until it is first laid out.
    view: Option<Geometry>,
    gestures: gestures::Gestures,
    lanes: lanes::Lanes,
    drums: drums::DrumRows,
    /// The top and the height of the keys, while drums have their place.
    pitches: Option<(f32, f32)>,
    /// To be brought into view in the next frame.
    wanted: Option<Tick>,
    /// The part that was last brought into view, in Produce.
    framed: Option<usize>,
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
            let keys = if view.rows == u128::MAX { fitted(song, view.rect) } else { *view };
            *view = Geometry { first_tick: 0.0, ticks_per_point, ..keys };
        }
    }

    pub fn use_tool(&mut self, tool: Tool) {
        self.gestures.tool = tool;
    }

    pub fn look_at(&mut self, tick: Tick) {
        self.wanted = Some(tick);
    }

    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let editor = app.editor();
        if std::mem::replace(&mut self.revision, editor.revision()) != editor.revision() {
            self.picture = Picture::default();
            self.gestures.abandon();
        }
        let worked_on = editor.mixer().selected().filter(|_| app.settings().workspace == Workspace::Produce);
        let is_new = std::mem::replace(&mut self.framed, worked_on) != worked_on || self.wanted.is_some();
        let to_frame =
            editor.selected_part().filter(|_| worked_on.is_some() && is_new && editor.selection().is_empty());
        if std::mem::take(&mut self.was_pointing) {
            self.revealed = editor.selected_event();
        }
        let kit = drums::chosen_kit(editor);
        let Some(areas) = self.areas(ui.available_rect_before_wrap(), editor, kit) else { return };
        let Areas { whole, ruler, body, lanes, .. } = areas;
        let response = named(ui.allocate_rect(body, Sense::CLICK | Sense::DRAG), Role::Canvas, tr!("roll-notes"));
        let mut view = self.view.map_or_else(
            || fitted(editor.song(), body),
            |view| if worked_on.is_some() { Geometry { rect: body, ..view } } else { view.resized(body) },
        );
        self.choose_rows(&mut view, editor, kit);
        self.steer(ui, app, &mut view, &areas, &response);
        if let Some(part) = to_frame.filter(|_| kit.is_none()) {
            framing::work_on(editor.song(), part, &mut view);
            ui.ctx().request_repaint();
        }
        self.view = Some(view);

        let palette = palette(ui);
        let bars = grid::bars(&view, &editor.song().meter);
        let (markers, numbers) = ruler.split_top_bottom_at_y(ruler.bottom() - ruler::LINE_HEIGHT);
        let timed = numbers.with_max_y(lanes.bottom());
        ruler::paint_numbers(ui, app, numbers, &view, &bars);
        ruler::paint_markers(ui, editor, markers, &view);
        grid::paint_rows(&ui.painter_at(body), &view, palette);
        grid::paint_lines(&ui.painter_at(timed.with_min_y(body.top())), &view, &bars, palette);
        ruler::paint_end(ui, editor.song(), timed, &view);
        self.ruler.interact(ui, app, ruler, &view, actions);
        let keys = ui.painter_at(body.with_min_x(whole.left()).with_max_x(body.left()));
        match kit {
            Some(kit) => drums::paint_names(&keys, &view, palette, app.settings().style, kit),
            None => grid::paint_keys(&keys, &view, palette, app.settings().style),
        }
        let shown = self.show_notes(ui, app, &view);

        self.was_pointing = self.gestures.interact(ui, editor, app.settings().grid, &view, &response, actions);
        if let Some(pointer) = response.hover_pos().filter(|_| !shown.is_empty() || self.gestures.tool == Tool::Draw) {
            self.point_at(ui, app, &view, (&response, pointer), actions);
        }
        if self.gestures.tool == Tool::Select {
            response.context_menu(|ui| menus::groups(ui, &MENU, app, actions));
        }
        ruler::paint_playhead(ui, app.playback(), ruler.union(timed), &view);
        self.lanes.show(ui, app, lanes, &view, &shown, actions);
        if app.recorder().is_recording() && (self.was_pointing || self.lanes.is_drawing()) {
            actions.push(RecorderAction::PutOffLaying);
        }
        if response.contains_pointer() || response.dragged() {
            self.revealed = editor.selected_event();
        }
    }

    /// `None` if there is no room for notes.
    fn areas(&self, whole: Rect, editor: &Editor, kit: Option<Kit>) -> Option<Areas> {
        let ruler_height = ruler::LINE_HEIGHT * if editor.document().words.markers.is_empty() { 1.0 } else { 2.0 };
        let left = whole.left() + if kit.is_some() { drums::NAMES_WIDTH.min(whole.width() / 3.0) } else { KEYS_WIDTH };
        let (rest, time_bar) = whole.split_top_bottom_at_y(whole.bottom() - scroll_bar::THICKNESS);
        let (rest, lanes) = rest.split_top_bottom_at_y(rest.bottom() - self.lanes.height(whole.height()));
        let (rest, key_bar) = rest.with_min_x(left).split_left_right_at_x(whole.right() - scroll_bar::THICKNESS);
        let (ruler, body) = rest.split_top_bottom_at_y(whole.top() + ruler_height);
        let time_bar = Rect::from_x_y_ranges(body.x_range(), time_bar.y_range());
        let key_bar = key_bar.with_min_y(body.top());
        (body.width() >= 20.0 && body.height() >= 20.0).then_some(Areas {
            whole,
            ruler,
            body,
            lanes,
            time_bar,
            key_bar,
        })
    }

    fn choose_rows(&mut self, view: &mut Geometry, editor: &Editor, kit: Option<Kit>) {
        let rows = kit.map_or(u128::MAX, |kit| self.drums.rows(editor, kit));
        let is_resized = self.view.is_some_and(|old| old.rect.height() != view.rect.height());
        if std::mem::replace(&mut view.rows, rows) == rows && !(is_resized && kit.is_some()) {
            return;
        }
        if kit.is_some() {
            self.pitches.get_or_insert((view.top, view.key_height));
            drums::fit(view);
        } else if let Some((top, key_height)) = self.pitches.take() {
            view.top = top;
            view.key_height = key_height;
        }
    }

    /// Returns those that were drawn one by one.
    fn show_notes(&mut self, ui: &Ui, app: &App, view: &Geometry) -> Vec<Shown> {
        let editor = app.editor();
        let song = editor.song();
        let painter = ui.painter_at(view.rect);
        let selected = editor.mixer().selected();
        let colours = notes::colours_for_editing(editor.mixer(), palette(ui), hides_others(app, view));
        let shown = notes::in_view(song, view.span(), selected);
        match &shown {
            Some(shown) => notes::paint(&painter, view, shown, &colours),
            None => self.picture.paint(&painter, view, song, &colours, selected),
        }
        gestures::outline_selection(ui, editor, view, shown.as_deref().unwrap_or_default());
        mark_selected_event(ui, editor, view);
        shown.unwrap_or_default()
    }

    /// Scrolling, zooming, and following the playhead and the selection.
    fn steer(&mut self, ui: &Ui, app: &App, view: &mut Geometry, areas: &Areas, response: &Response) {
        let song = app.editor().song();
        let span = view.span();
        if let Some(pointer) =
            ui.input(|input| input.pointer.hover_pos()).filter(|_| ui.rect_contains_pointer(areas.whole))
        {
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
        if let Some(pointer) = self.gestures.dragged_to() {
            view.scroll_towards(ui, pointer);
        }
        if let Some(tick) = self.wanted.take().filter(|tick| !(0.0..0.75).contains(&view.across(tick.0.into()))) {
            view.first_tick = tick.0.into();
        }
        scroll_by_bars(ui, song, view, areas);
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
    /// Only a click, which changes nothing, reaches another track's note.
    fn point_at(
        &self,
        ui: &Ui,
        app: &App,
        view: &Geometry,
        (response, pointer): (&Response, egui::Pos2),
        actions: &mut Actions,
    ) {
        let editor = app.editor();
        let song = editor.song();
        let mixer = editor.mixer();
        let own = notes::at(song, view, pointer, mixer.selected(), |part| mixer.is_chosen(part));
        self.gestures.set_cursor(ui, view, pointer, own.as_ref());
        let may_choose = self.gestures.tool == Tool::Select && !hides_others(app, view) && own.is_none();
        let other = may_choose.then(|| notes::at(song, view, pointer, None, |_| true)).flatten();
        if let Some(other) = other.filter(|_| response.clicked()) {
            actions.push(EditorAction::SelectEvent(Some(other.event())));
        }
        let under = own.or(other);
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

/// Among drums a pitch has no row.
fn hides_others(app: &App, view: &Geometry) -> bool {
    app.settings().hides_other_tracks || view.rows != u128::MAX
}

fn scroll_by_bars(ui: &Ui, song: &Song, view: &mut Geometry, areas: &Areas) {
    let ticks = view.first_tick..view.first_tick + view.width_in_ticks();
    let total = f64::from(song.end().0) + view.width_in_ticks() / 4.0;
    view.first_tick =
        scroll_bar::show(ui, areas.time_bar, tr!("roll-scroll-time"), ticks, total).unwrap_or(view.first_tick);
    let above = f64::from(view.row_count() - view.top);
    let rows = above..above + f64::from(view.rows_in_view());
    if let Some(above) = scroll_bar::show(ui, areas.key_bar, tr!("roll-scroll-keys"), rows, view.row_count().into()) {
        view.top = view.row_count() - above as f32;
    }
}

fn kit_at(song: &Song, part: Part, tick: Tick) -> Option<Kit> {
    song.parts.sound_at(part.port, part.channel, tick).kit()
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
