//! Editing notes with the pointer. A gesture is only drawn until it ends, and is then one edit.

use super::geometry::Geometry;
use super::notes::{self, Shown};
use crate::app::editor::{Editor, EditorAction};
use crate::app::instruments::InstrumentsAction;
use crate::song::Tick;
use crate::song::cursor::EventRef;
use crate::song::edit::notes::{Grid, Shape};
use crate::ui::action::Actions;
use crate::ui::commands::Tool;
use crate::ui::theme::palette;
use egui::{CursorIcon, PointerButton, Pos2, Rect, Response, Stroke, StrokeKind, Ui};

/// How much of a note's right end resizes it, in points.
const GRIP: f32 = 6.0;
const MOST_OUTLINED: usize = 4000;

/// `from` is the tick where it began, which stays right while the view scrolls.
enum Gesture {
    /// `kept` stays selected, whatever is in the box.
    Box {
        from: f64,
        first_key: u8,
        kept: Vec<EventRef>,
    },
    Move {
        from: f64,
        held: Shape,
    },
    Resize {
        from: f64,
        held: Shape,
    },
    Draw(Shape),
    Erase {
        erased: Vec<EventRef>,
        last: Pos2,
    },
}

/// The roll and the pointer, in one frame.
struct Scene<'a> {
    ui: &'a Ui,
    editor: &'a Editor,
    grid: Grid,
    view: &'a Geometry,
    pointer: Pos2,
    has_moved: bool,
    is_released: bool,
    /// Shift or Ctrl is held.
    adds_to_selection: bool,
}

#[derive(Default)]
pub struct Gestures {
    pub tool: Tool,
    gesture: Option<Gesture>,
    auditioned_key: u8,
    /// For the next note.
    length: Option<u32>,
    /// The pointer as it was last seen, which holds while it is outside the window.
    pointer: Pos2,
    has_moved: bool,
}

impl Scene<'_> {
    fn ticks(&self) -> f64 {
        self.view.ticks_at(self.pointer.x)
    }

    fn key(&self) -> u8 {
        self.view.key_at(self.pointer.y)
    }

    /// Only the chosen tracks' notes can be touched.
    fn note_at(&self, point: Pos2) -> Option<Shown> {
        let mixer = self.editor.mixer();
        notes::at(self.editor.song(), self.view, point, mixer.selected(), |part| mixer.is_chosen(part))
    }

    /// What a click on no note leaves selected.
    fn kept_selection(&self) -> &[EventRef] {
        if self.adds_to_selection { self.editor.selection() } else { &[] }
    }

    /// Shows where notes would be if the button were released.
    fn preview(&self, shapes: impl IntoIterator<Item = Shape>) {
        let painter = self.ui.painter_at(self.view.rect);
        let ink = palette(self.ui).text;
        for shape in shapes.into_iter().filter(|shape| self.view.rows >> shape.key & 1 == 1).take(MOST_OUTLINED) {
            let rect = self.view.note_rect(shape.start, shape.end, shape.key);
            painter.rect(rect, 2, ink.gamma_multiply(0.3), Stroke::new(1.0, ink), StrokeKind::Inside);
        }
    }

    fn erase(&self, erased: &mut Vec<EventRef>, last: Pos2, actions: &mut Actions) {
        // Along the whole way since the last frame, so that a quick stroke skips nothing.
        let steps = (last.distance(self.pointer) / 3.0).ceil().clamp(1.0, 64.0);
        let way = (0..=steps as u8).map(|step| last.lerp(self.pointer, f32::from(step) / steps));
        erased.extend(way.filter_map(|point| self.note_at(point)).map(|shown| shown.event()));
        erased.sort_unstable();
        erased.dedup();
        let painter = self.ui.painter_at(self.view.rect);
        let veil = palette(self.ui).canvas.gamma_multiply(0.85);
        for note in erased.iter().filter_map(|event| self.editor.song().tracks[event.track].note(event.index)) {
            painter.rect_filled(self.view.note_rect(note.start, note.end, note.key), 2, veil);
        }
        if self.is_released {
            actions.push(self.editor.draft("edit-erase-notes", |draft| {
                for event in erased {
                    draft.remove_whole(*event);
                }
            }));
        }
    }

    fn select_box(&self, from: f64, first_key: u8, kept: &[EventRef], actions: &mut Actions) {
        let view = self.view;
        let span = Tick(from.min(self.ticks()) as u32)..Tick(from.max(self.ticks()) as u32);
        let keys = self.key().min(first_key)..=self.key().max(first_key);
        let rect = Rect::from_x_y_ranges(
            view.x_of(span.start)..=view.x_of(span.end),
            view.row(*keys.end()).min..=view.row(*keys.start()).max,
        );
        let accent = palette(self.ui).accent;
        let painter = self.ui.painter_at(view.rect);
        painter.rect(rect, 0, accent.gamma_multiply(0.12), Stroke::new(1.0, accent), StrokeKind::Inside);
        if self.is_released {
            let inside = notes::touching(self.editor.song(), span)
                .filter(|shown| keys.contains(&shown.note.key) && self.editor.mixer().is_chosen(shown.part));
            let selection = inside.map(|shown| shown.event()).chain(kept.iter().copied());
            actions.push(EditorAction::SelectNotes(selection.collect()));
        }
    }
}

impl Gestures {
    /// After another edit, such as an undo in mid-drag, what it held means nothing.
    pub fn abandon(&mut self) {
        self.gesture = None;
    }

    /// Where the pointer is, while it drags something.
    pub fn dragged_to(&self) -> Option<Pos2> {
        self.gesture.as_ref().filter(|_| self.has_moved).map(|_| self.pointer)
    }

    /// A new grid brings its own length for the next note.
    pub fn forget_length(&mut self) {
        self.length = None;
    }

    /// Returns whether a gesture was under way, and so may have changed the selection.
    pub fn interact(
        &mut self,
        ui: &Ui,
        editor: &Editor,
        grid: Grid,
        view: &Geometry,
        response: &Response,
        actions: &mut Actions,
    ) -> bool {
        self.has_moved = self.has_moved && self.gesture.is_some() || response.dragged() || response.drag_stopped();
        let has_moved = self.has_moved;
        let scene_at = |pointer| Scene {
            ui,
            editor,
            grid,
            view,
            pointer,
            has_moved,
            is_released: !ui.input(|input| input.pointer.any_down()),
            adds_to_selection: ui.input(|input| input.modifiers.shift || input.modifiers.command),
        };
        // The middle button only scrolls.
        if let Some((point, button)) = crate::ui::widgets::press_on(ui, response)
            && button != PointerButton::Middle
            && view.rect.contains(point)
        {
            self.gesture = self.begin(&scene_at(point), button, actions);
        }
        let is_under_way = self.gesture.is_some();
        self.pointer = ui.input(|input| input.pointer.latest_pos()).unwrap_or(self.pointer);
        let scene = scene_at(self.pointer);
        if let Some(mut gesture) = self.gesture.take() {
            self.go_on(&scene, &mut gesture, actions);
            self.gesture = (!scene.is_released).then_some(gesture);
        }
        if response.double_clicked()
            && self.tool == Tool::Select
            && scene.note_at(scene.pointer).is_none()
            && scene.kept_selection().is_empty()
            && let Some(shape) = self.new_note(&scene)
        {
            self.audition(shape, actions);
            actions.push(EditorAction::AddNote(shape));
        }
        is_under_way
    }

    fn new_note(&self, scene: &Scene<'_>) -> Option<Shape> {
        let start = scene.grid.snap(scene.editor.song(), scene.ticks(), f64::floor);
        let shape = scene.editor.new_note(start, scene.grid)?;
        let end = self.length.map_or(shape.end, |length| Tick(start.0.saturating_add(length)));
        Some(Shape { end, key: scene.key(), ..shape })
    }

    fn audition(&mut self, Shape { key, velocity, .. }: Shape, actions: &mut Actions) {
        self.auditioned_key = key;
        actions.push(InstrumentsAction::Audition { key, velocity });
    }

    fn begin(&mut self, scene: &Scene<'_>, button: PointerButton, actions: &mut Actions) -> Option<Gesture> {
        if button == PointerButton::Secondary && self.tool == Tool::Select {
            // The menu is for the note under it.
            let under = scene.note_at(scene.pointer).map(|shown| shown.event());
            if let Some(note) = under.filter(|note| scene.editor.selection().binary_search(note).is_err()) {
                actions.push(EditorAction::SelectNotes(vec![note]));
            }
            return None;
        } else if button == PointerButton::Secondary || self.tool == Tool::Erase {
            return Some(Gesture::Erase { erased: Vec::new(), last: scene.pointer });
        }
        let from = scene.ticks();
        match scene.note_at(scene.pointer) {
            Some(shown) => {
                let mut selection = scene.editor.selection().to_vec();
                let was_selected = selection.binary_search(&shown.event()).is_ok();
                selection.retain(|event| if scene.adds_to_selection { *event != shown.event() } else { was_selected });
                if !was_selected {
                    selection.push(shown.event());
                }
                actions.push(EditorAction::SelectNotes(selection));
                let held = Shape::from(shown.note);
                self.audition(held, actions);
                let resizes = is_on_grip(scene.view, &shown, scene.pointer);
                Some(if resizes { Gesture::Resize { from, held } } else { Gesture::Move { from, held } })
            }
            None if self.tool == Tool::Draw => {
                let shape = self.new_note(scene)?;
                self.audition(shape, actions);
                Some(Gesture::Draw(shape))
            }
            None => {
                let kept = scene.kept_selection().to_vec();
                actions.push(EditorAction::SelectNotes(kept.clone()));
                Some(Gesture::Box { from, first_key: scene.key(), kept })
            }
        }
    }

    fn go_on(&mut self, scene: &Scene<'_>, gesture: &mut Gesture, actions: &mut Actions) {
        match gesture {
            Gesture::Erase { erased, last } => scene.erase(erased, std::mem::replace(last, scene.pointer), actions),
            Gesture::Draw(shape) => self.draw(scene, shape, actions),
            _ if !scene.has_moved => {}
            Gesture::Box { from, first_key, kept } => scene.select_box(*from, *first_key, kept, actions),
            Gesture::Move { from, held } => self.move_notes(scene, *from, *held, actions),
            Gesture::Resize { from, held } => self.resize_notes(scene, *from, *held, actions),
        }
    }

    fn draw(&mut self, scene: &Scene<'_>, shape: &mut Shape, actions: &mut Actions) {
        if scene.has_moved {
            let ticks = scene.ticks().max(f64::from(shape.start.0) + 1.0);
            shape.end = scene.grid.snap(scene.editor.song(), ticks, f64::ceil);
        }
        scene.preview([*shape]);
        if scene.is_released {
            if scene.has_moved {
                self.length = Some(shape.end.0 - shape.start.0);
            }
            actions.push(EditorAction::AddNote(*shape));
        }
    }

    fn move_notes(&mut self, scene: &Scene<'_>, from: f64, held: Shape, actions: &mut Actions) {
        let step = scene.grid.step(scene.editor.song());
        let ticks = (((scene.ticks() - from) / step).round() * step).round() as i64;
        let semitones = i16::from(scene.key()) - i16::from(held.key);
        let (_, higher) = scene.editor.within_reach(ticks, semitones);
        if held.moved(0, higher).key != self.auditioned_key {
            self.audition(held.moved(0, higher), actions);
        }
        scene.preview(scene.editor.moved_selection(ticks, semitones));
        if scene.is_released {
            // The editor limits it, by a selection that may be newer than this frame's.
            actions.push(EditorAction::Move { ticks, semitones });
        }
    }

    fn resize_notes(&mut self, scene: &Scene<'_>, from: f64, held: Shape, actions: &mut Actions) {
        let song = scene.editor.song();
        let end = scene.grid.snap(song, f64::from(held.end.0) + scene.ticks() - from, f64::round);
        let shortest = scene.grid.step(song) as u32;
        let resized = move |shape: Shape| shape.resized(i64::from(end.0) - i64::from(held.end.0), shortest);
        scene.preview(scene.editor.selected_shapes().map(|(_, shape)| resized(shape)));
        if scene.is_released {
            self.length = Some(resized(held).end.0 - held.start.0).filter(|length| *length > 0);
            actions.push(EditorAction::Reshape("edit-resize-notes", Box::new(resized)));
        }
    }

    pub fn set_cursor(&self, ui: &Ui, view: &Geometry, point: Pos2, under: Option<&Shown>) {
        ui.ctx().set_cursor_icon(match (self.tool, under) {
            (Tool::Erase, _) => CursorIcon::NotAllowed,
            (_, Some(shown)) if is_on_grip(view, shown, point) => CursorIcon::ResizeHorizontal,
            (Tool::Draw, None) => CursorIcon::Crosshair,
            _ => CursorIcon::Default,
        });
    }
}

fn is_on_grip(view: &Geometry, shown: &Shown, point: Pos2) -> bool {
    let rect = view.note_rect(shown.note.start, shown.note.end, shown.note.key);
    point.x > rect.right() - GRIP.min(rect.width() / 3.0)
}

pub fn outline_selection(ui: &Ui, editor: &Editor, view: &Geometry, shown: &[Shown]) {
    let painter = ui.painter_at(view.rect);
    let stroke = Stroke::new(1.5, palette(ui).text);
    let selected = shown.iter().filter(|shown| editor.selection().binary_search(&shown.event()).is_ok());
    for Shown { note, .. } in selected.take(MOST_OUTLINED) {
        painter.rect_stroke(view.note_rect(note.start, note.end, note.key), 2, stroke, StrokeKind::Outside);
    }
}
