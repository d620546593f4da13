//! Editing notes with the pointer. A gesture is only drawn until it ends, and is then one edit.

use super::geometry::Geometry;
use super::notes::{self, Shown};
use crate::app::App;
use crate::song::Tick;
use crate::song::cursor::EventRef;
use crate::song::edit::notes::Shape;
use crate::ui::theme::palette;
use egui::{CursorIcon, PointerButton, Pos2, Rect, Response, Stroke, StrokeKind, Ui};

/// How much of a note's right end resizes it, in points.
const GRIP: f32 = 6.0;
const MOST_OUTLINED: usize = 4000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Select,
    Draw,
    Erase,
}

/// Each with the tick and the key where it began, which stay right while the view scrolls.
enum Gesture {
    Box(f64, u8),
    Move(f64, Shape),
    Resize(f64, Shape),
    Draw(Shape),
    Erase(Vec<EventRef>, Pos2),
}

#[derive(Default)]
pub struct Gestures {
    pub tool: Tool,
    gesture: Option<Gesture>,
    /// The last key that was sounded, and the length for the next note.
    touched: u8,
    length: Option<u32>,
}

impl Gestures {
    /// After another edit, such as an undo in mid-drag, what it held means nothing.
    pub fn abandon(&mut self) {
        self.gesture = None;
    }

    fn new_note(&self, app: &App, view: &Geometry, point: Pos2) -> Option<Shape> {
        let shape = app.new_note(app.settings.grid.snap(&app.document.song, view.ticks_at(point.x), f64::floor))?;
        let end = self.length.map_or(shape.end, |length| Tick(shape.start.0.saturating_add(length)));
        Some(Shape { end, key: view.key_at(point.y), ..shape })
    }

    fn touch(&mut self, app: &mut App, shape: Shape) {
        self.touched = shape.key;
        app.touch(shape.key, shape.velocity);
    }

    fn begin(&mut self, ui: &Ui, app: &mut App, view: &Geometry, point: Pos2, erases: bool) -> Option<Gesture> {
        let (under, adds) = (
            notes::at(&app.document.song, view, point, app.mixer.selected),
            ui.input(|input| input.modifiers.shift || input.modifiers.command),
        );
        let ticks = view.ticks_at(point.x);
        match (self.tool, under) {
            _ if erases || self.tool == Tool::Erase => Some(Gesture::Erase(Vec::new(), point)),
            (_, Some(shown)) => {
                let (mut selection, shape) = (app.editing.selection.clone(), Shape::from(shown.note));
                let was_selected = selection.binary_search(&shown.event()).is_ok();
                selection.retain(|event| if adds { *event != shown.event() } else { was_selected });
                selection.extend((!was_selected).then(|| shown.event()));
                app.select_notes(selection);
                self.touch(app, shape);
                Some(if is_on_grip(view, &shown, point) {
                    Gesture::Resize(ticks, shape)
                } else {
                    Gesture::Move(ticks, shape)
                })
            }
            (Tool::Draw, None) => {
                self.new_note(app, view, point).inspect(|shape| self.touch(app, *shape)).map(Gesture::Draw)
            }
            (_, None) => {
                app.select_notes(if adds { app.editing.selection.clone() } else { Vec::new() });
                Some(Gesture::Box(ticks, view.key_at(point.y)))
            }
        }
    }

    pub fn interact(&mut self, ui: &Ui, app: &mut App, view: &Geometry, response: &Response) {
        let pressed = ui.input(|input| {
            input.events.iter().find_map(|event| match event {
                egui::Event::PointerButton { pos, button, pressed: true, .. } if *button != PointerButton::Middle => {
                    Some((*pos, *button))
                }
                _ => None,
            })
        });
        if let Some((point, button)) =
            pressed.filter(|(point, _)| response.contains_pointer() && view.rect.contains(*point))
        {
            self.gesture = self.begin(ui, app, view, point, button == PointerButton::Secondary);
        }
        let Some(point) = ui.input(|input| input.pointer.latest_pos()) else { return };
        let (is_over, has_moved) =
            (!ui.input(|input| input.pointer.any_down()), response.dragged() || response.drag_stopped());
        if let Some(gesture) = self.gesture.take() {
            self.gesture = self.go_on(ui, app, view, gesture, (point, has_moved, is_over)).filter(|_| !is_over);
        }
        if response.double_clicked() && self.tool == Tool::Select && app.editing.selection.is_empty() {
            self.new_note(app, view, point)
                .inspect(|shape| self.touch(app, *shape))
                .into_iter()
                .for_each(|shape| app.add_note(shape));
        }
    }

    fn go_on(
        &mut self,
        ui: &Ui,
        app: &mut App,
        view: &Geometry,
        mut gesture: Gesture,
        (point, has_moved, is_over): (Pos2, bool, bool),
    ) -> Option<Gesture> {
        let (song, grid, key, ticks) =
            (app.document.song.clone(), app.settings.grid, view.key_at(point.y), view.ticks_at(point.x));
        let (painter, palette, step) = (ui.painter_at(view.rect), palette(ui), grid.step(&song));
        let ghost = |shape: Shape| {
            painter.rect(
                view.note_rect(shape.start, shape.end, shape.key),
                2,
                palette.text.gamma_multiply(0.3),
                Stroke::new(1.0, palette.text),
                StrokeKind::Inside,
            )
        };
        match &mut gesture {
            Gesture::Erase(erased, last) => {
                // Along the whole way since the last frame, so that a quick stroke skips nothing.
                let steps = (last.distance(point) / 3.0).ceil().clamp(1.0, 64.0);
                erased.extend(
                    (0..=steps as u8)
                        .filter_map(|index| {
                            notes::at(&song, view, last.lerp(point, f32::from(index) / steps), app.mixer.selected)
                        })
                        .map(|shown| shown.event()),
                );
                erased.sort_unstable();
                erased.dedup();
                *last = point;
                for note in erased.iter().filter_map(|event| song.tracks[event.track].note(event.index)) {
                    painter.rect_filled(
                        view.note_rect(note.start, note.end, note.key),
                        2,
                        palette.canvas.gamma_multiply(0.85),
                    );
                }
                if is_over {
                    app.edit("Erase Notes", |draft| erased.iter().for_each(|event| draft.remove_whole(*event)));
                }
            }
            Gesture::Draw(shape) => {
                shape.end = if has_moved {
                    grid.snap(&song, ticks.max(f64::from(shape.start.0) + 1.0), f64::ceil)
                } else {
                    shape.end
                };
                ghost(*shape);
                if is_over {
                    self.length = Some(shape.end.0 - shape.start.0).filter(|_| has_moved).or(self.length);
                    app.add_note(*shape);
                }
            }
            _ if !has_moved => {}
            Gesture::Box(from, first_key) => {
                let (span, keys) = (
                    Tick(from.min(ticks) as u32)..Tick(from.max(ticks) as u32),
                    key.min(*first_key)..=key.max(*first_key),
                );
                let rect = Rect::from_x_y_ranges(
                    view.x_of(span.start)..=view.x_of(span.end),
                    view.row(*keys.end()).min..=view.row(*keys.start()).max,
                );
                painter.rect(
                    rect,
                    0,
                    palette.accent.gamma_multiply(0.12),
                    Stroke::new(1.0, palette.accent),
                    StrokeKind::Inside,
                );
                if is_over {
                    let inside = notes::touching(&song, span)
                        .filter(|shown| keys.contains(&shown.note.key))
                        .map(|shown| shown.event());
                    app.select_notes(inside.chain(app.editing.selection.iter().copied()).collect());
                }
            }
            Gesture::Move(from, held) => {
                let (by, semitones) = app.within_reach(
                    (((ticks - *from) / step).round() * step).round() as i64,
                    i16::from(key) - i16::from(held.key),
                );
                if held.moved(0, semitones).key != self.touched {
                    self.touch(app, held.moved(0, semitones));
                }
                for (_, shape) in app.selected_shapes().take(MOST_OUTLINED) {
                    ghost(shape.moved(by, semitones));
                }
                if is_over {
                    app.move_selection(by, semitones);
                }
            }
            Gesture::Resize(from, held) => {
                let end = grid.snap(&song, f64::from(held.end.0) + ticks - *from, f64::round);
                let resized = |shape: Shape| shape.resized(i64::from(end.0) - i64::from(held.end.0), step as u32);
                for (_, shape) in app.selected_shapes().take(MOST_OUTLINED) {
                    ghost(resized(shape));
                }
                if is_over {
                    self.length = Some(resized(*held).end.0 - held.start.0).filter(|length| *length > 0);
                    app.reshape_selection("Resize Notes", resized);
                }
            }
        }
        Some(gesture)
    }

    /// A new grid brings its own length for the next note.
    pub fn forget_length(&mut self) {
        self.length = None;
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

pub fn outline_selection(ui: &Ui, app: &App, view: &Geometry, shown: &[Shown]) {
    let (painter, stroke) = (ui.painter_at(view.rect), Stroke::new(1.5, palette(ui).text));
    for Shown { note, .. } in
        shown.iter().filter(|shown| app.editing.selection.binary_search(&shown.event()).is_ok()).take(MOST_OUTLINED)
    {
        painter.rect_stroke(view.note_rect(note.start, note.end, note.key), 2, stroke, StrokeKind::Outside);
    }
}
