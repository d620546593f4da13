//! A few bars of the song as a piano roll, with the two messages that one of its notes is.

use super::board::{Board, ROW_HEIGHT};
use crate::app::App;
use crate::midi::kind::Kind;
use crate::midi::names::is_black_key;
use crate::monitor::explain::{Explanation, explain};
use crate::monitor::row::RowWords;
use crate::song::cursor::EventRef;
use crate::song::{Position, Tick};
use crate::tr;
use crate::ui::editor::roll::notes::{self, Shown};
use crate::ui::theme::{self, ON_FIELD, palette};
use crate::ui::widgets::{named, width_of};
use egui::{Align2, Rect, Role, Sense, Stroke, StrokeKind, pos2, vec2};
use std::ops::Range;
use std::sync::Arc;

/// On each page.
const BARS: u64 = 2;
const FEWEST_KEYS: u8 = 13;
const NAMES_WIDTH: f32 = 70.0;

#[derive(Default)]
pub struct RollForm {
    /// Its Note On. With none, it is the latest that the playhead has reached.
    chosen: Option<EventRef>,
}

/// The bars that the playhead is in.
fn page(app: &App) -> Range<Position> {
    let meter = &app.editor().song().meter;
    let first = meter.bar_at(app.playback().position()).number.saturating_sub(1) / BARS * BARS + 1;
    meter.bar(first).start..meter.bar(first + BARS).start
}

/// Drums are left out where there are pitches, which they would crowd. In the order that they begin.
fn shown_notes(app: &App) -> Vec<Shown> {
    let song = app.editor().song();
    let page = page(app);
    let mut shown = notes::in_view(song, page.start.tick()..page.end.tick(), None).unwrap_or_default();
    shown.retain(|shown| Position::from(shown.note.end) > page.start || shown.note.start == shown.note.end);
    let is_pitch = |shown: &Shown| song.sound_context(shown.event()).kit().is_none();
    if shown.iter().any(is_pitch) {
        shown.retain(is_pitch);
    }
    shown.sort_by_key(|shown| (shown.note.start, shown.note.key));
    shown
}

impl RollForm {
    fn current(&self, shown: &[Shown], app: &App) -> Option<usize> {
        let chosen = shown.iter().position(|shown| Some(shown.event()) == self.chosen);
        let reached = shown.iter().rposition(|shown| Position::from(shown.note.start) <= app.playback().position());
        chosen.or(reached).or((!shown.is_empty()).then_some(0))
    }

    pub fn move_by(&mut self, notes: isize, app: &App) {
        let shown = shown_notes(app);
        let index = self.current(&shown, app).map(|index| index.saturating_add_signed(notes).min(shown.len() - 1));
        self.chosen = index.map(|index| shown[index].event());
    }

    pub fn show(&mut self, board: &mut Board<'_>) -> Option<Arc<Explanation>> {
        let app = board.app;
        let shown = shown_notes(app);
        let Some(current) = self.current(&shown, app).map(|index| shown[index]) else {
            board.advice(tr!("classroom-no-notes"));
            return None;
        };
        let rows = board.take_bottom(2.0 * board.row_height());
        board.take_bottom(8.0);
        self.paint(board, &shown, current.event());

        let song = app.editor().song();
        let style = app.style();
        let halves: [Rect; 2] = rows.split_top_bottom_at_fraction(0.5).into();
        for (index, room) in [Some(current.note.on), current.note.off].into_iter().flatten().zip(halves) {
            let event = EventRef { index, ..current.event() };
            let bytes = song.body(event).bytes();
            let tick = song.tick_of(event);
            let seconds = crate::language::decimal(format_args!("{:.3}", song.tempo.time_at(tick.into()).seconds()));
            let what = style.describe(&bytes, song.sound_context(event));
            let meaning = tr!("classroom-note-at", what, tick = tick.0, seconds);
            let kind = Kind::of(&bytes);
            let channel = Some(current.note.channel.number());
            board.row(
                room,
                &RowWords { kind, label: kind.label(), channel, bytes: style.bytes(&bytes, 3), meaning },
                None,
                false,
            );
        }
        let event = current.event();
        Some(Arc::new(explain(style, &song.body(event).bytes(), song.sound_context(event), Default::default())))
    }

    fn paint(&mut self, board: &mut Board<'_>, shown: &[Shown], current: EventRef) {
        let app = board.app;
        let song = app.editor().song();
        let palette = palette(board.ui);
        let unit = board.unit;
        let ruler = board.take_top(ROW_HEIGHT / 2.0);
        let grid = board.rect.with_min_x(board.rect.left() + NAMES_WIDTH * unit);
        let painter = board.ui.painter_at(board.rect.union(ruler));
        let page = page(app);
        let x = |at: Position| {
            egui::remap_clamp(
                at.ticks(),
                page.start.ticks()..=page.end.ticks(),
                grid.left().into()..=grid.right().into(),
            ) as f32
        };
        let low = shown.iter().map(|shown| shown.note.key).min().unwrap_or(60).saturating_sub(1).min(127 - FEWEST_KEYS);
        let high = (shown.iter().map(|shown| shown.note.key).max().unwrap_or(60) + 1).clamp(low + FEWEST_KEYS - 1, 127);
        let height = grid.height() / f32::from(high - low + 1);
        let row = |key: u8| {
            let top = grid.top() + f32::from(high - key) * height;
            grid.with_min_y(top).with_max_y(top + height)
        };
        let font = theme::text((20.0 * unit).round());
        for key in low..=high {
            painter.rect_filled(
                row(key).shrink2(vec2(0.0, 0.5)),
                0,
                if is_black_key(key) { palette.black_row } else { palette.selected },
            );
            if key % 12 == 0 || height >= 18.0 * unit && !is_black_key(key) {
                painter.text(
                    pos2(board.rect.left(), row(key).center().y),
                    Align2::LEFT_CENTER,
                    app.style().note(key),
                    font.clone(),
                    palette.weak,
                );
            }
        }
        let first_bar = song.meter.bar_at(page.start).number;
        for bar in (first_bar..first_bar + BARS).map(|number| song.meter.bar(number)) {
            for beat in 0..u64::from(bar.meter.beats) {
                let stroke = Stroke::new(unit, if beat == 0 { palette.weak } else { palette.line });
                painter.vline(x(bar.start + Position(bar.beat_length.0 * beat)), grid.y_range(), stroke);
            }
            let text = tr!("classroom-bar-at", bar = bar.number, tick = bar.start.tick().0);
            painter.text(pos2(x(bar.start), ruler.center().y), Align2::LEFT_CENTER, text, font.clone(), palette.weak);
        }
        let place = |start: Tick, end: Tick, key: u8| {
            row(key).with_min_x(x(start.into())).with_max_x(x(end.into()).max(x(start.into()) + 3.0))
        };
        for note in shown {
            let rect = place(note.note.start, note.note.end, note.note.key);
            painter.rect(
                rect,
                3.0 * unit,
                theme::DARK.track(app.editor().mixer(), note.part),
                Stroke::new(1.0, palette.canvas),
                StrokeKind::Inside,
            );
            let name = app.style().note(note.note.key);
            let font = theme::strong((height * 0.8).min(22.0 * unit).floor().max(4.0));
            if height >= 14.0 * unit && !board.is_veiled && width_of(board.ui, &name, font.clone()) < rect.width() - 6.0
            {
                painter.text(rect.left_center() + vec2(4.0 * unit, 0.0), Align2::LEFT_CENTER, name, font, ON_FIELD);
            }
            if note.event() == current {
                painter.rect_stroke(rect, 3.0 * unit, Stroke::new(3.0 * unit, palette.text), StrokeKind::Outside);
            }
        }
        painter.vline(x(app.playback().position()), grid.y_range(), Stroke::new(2.0 * unit, palette.accent));
        let response =
            named(board.ui.interact(grid, board.id("roll", grid), Sense::CLICK), Role::Canvas, tr!("roll-notes"));
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.clicked()) {
            let is_under =
                |shown: &&Shown| place(shown.note.start, shown.note.end, shown.note.key).expand(3.0).contains(pointer);
            self.chosen = shown.iter().rfind(is_under).map(Shown::event);
        }
    }
}
