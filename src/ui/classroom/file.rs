//! A few rows of the song's file, with one taken apart.

use super::board::Board;
use crate::app::App;
use crate::app::editor::EditorAction;
use crate::app::editor::file_rows::{Field, explain, take_apart};
use crate::formats::smf::layout::Row;
use crate::monitor::explain::Explanation;
use crate::song::cursor::EventRef;
use crate::tr;
use crate::ui::editor::file_bytes::{coloured, row_at};
use crate::ui::theme::{self, palette};
use crate::ui::widgets::{self, named};
use egui::{Align2, Rect, Role, Sense, vec2};
use std::sync::Arc;

const ROW_HEIGHT: f32 = 40.0;
const MOST_TRACKS_LISTED: usize = 256;
/// What is kept for the explanation.
const SHEET_HEIGHT: f32 = 290.0;

#[derive(Default)]
pub struct FileForm {
    selected: usize,
    first: usize,
    revealed: Option<EventRef>,
    /// The wheel's movement that has not made a row yet.
    scrolled: f32,
    /// The revision whose bytes have been asked for.
    asked: Option<u64>,
}

impl FileForm {
    pub fn offset(&self, app: &App) -> usize {
        row_at(app.editor().document(), self.selected).map_or(0, |row| row.bytes.start)
    }

    pub fn go_to_offset(&mut self, app: &App, offset: usize) {
        let source = &app.editor().document().source;
        self.selected = source.layout.row_of_offset(&source.bytes, offset);
        self.first = self.selected.saturating_sub(2);
        self.revealed = app.editor().selected_event();
    }

    pub fn move_by(&mut self, rows: isize, app: &App) {
        let count = app.editor().document().source.layout.row_count();
        self.selected = self.selected.saturating_add_signed(rows).min(count.saturating_sub(1));
    }

    fn track_menu(&mut self, board: &mut Board<'_>) {
        let document = board.app.editor().document();
        let room = board.take_top(36.0);
        board.controls(room, "file", |ui, _| {
            widgets::menu(ui, tr!("classroom-file-track"), tr!("classroom-file-track-tip"), |ui| {
                for track in 0..document.song.tracks.len().min(MOST_TRACKS_LISTED) {
                    if ui.button(format!("{}.  {}", track + 1, document.track_name(track))).clicked()
                        && let Some(row) = document.source.layout.row_of_event(EventRef { track, index: 0 })
                    {
                        // The chunk's own row is just before its first event.
                        self.selected = row.saturating_sub(1);
                        self.first = self.selected;
                    }
                }
            });
        });
    }

    /// In the track that is on show, or from the header in the selected one.
    fn follow_playhead(&mut self, app: &App) {
        let document = app.editor().document();
        let shown = (self.selected..self.selected + 2).find_map(|row| row_at(document, row)?.event());
        let Some(track) = shown.map(|event| event.track).or(app.editor().selected_part().map(|part| part.track)) else {
            return;
        };
        let index = document.song.tracks[track].index_at(app.playback().position().tick()).saturating_sub(1);
        self.selected = document.source.layout.row_of_event(EventRef { track, index }).unwrap_or(self.selected);
    }

    pub fn show(&mut self, board: &mut Board<'_>) -> Option<Arc<Explanation>> {
        let app = board.app;
        let editor = app.editor();
        let document = editor.document();
        if document.is_source_stale {
            if !app.recorder().is_recording() && self.asked.replace(editor.revision()) != Some(editor.revision()) {
                board.actions.push(EditorAction::RefreshSource);
            }
            board.advice(tr!("bytes-not-yet"));
            return None;
        }
        let layout = &document.source.layout;
        if std::mem::replace(&mut self.revealed, editor.selected_event()) != self.revealed {
            self.selected = self.revealed.and_then(|event| layout.row_of_event(event)).unwrap_or(self.selected);
        }
        if app.lessons().session().is_none() {
            self.track_menu(board);
        }
        if app.playback().is_playing() {
            self.follow_playhead(app);
        }
        self.scrolled -= board.ui.input(|input| input.smooth_scroll_delta.y) / ROW_HEIGHT;
        self.move_by(self.scrolled as isize, app);
        self.scrolled = self.scrolled.fract();

        let count = (((board.rect.height() / board.unit - SHEET_HEIGHT) / ROW_HEIGHT) as usize).clamp(1, 8);
        self.first = self.first.clamp((self.selected + 1).saturating_sub(count), self.selected);
        let mut rows = layout.rows_from(&document.source.bytes, self.first);
        for number in self.first..self.first + count {
            let room = board.take_top(ROW_HEIGHT);
            if rows.next().is_some_and(|row| paint_row(board, room, &row, number == self.selected)) {
                self.selected = number;
            }
        }
        let explanation = take_apart(document, &row_at(document, self.selected)?, app.style());
        board.explain(&explanation);
        Some(Arc::new(explanation))
    }
}

/// Returns whether it was clicked.
fn paint_row(board: &Board<'_>, room: Rect, row: &Row, is_selected: bool) -> bool {
    let palette = palette(board.ui);
    let painter = board.ui.painter();
    let unit = board.unit;
    let document = board.app.editor().document();
    let mut explained = explain(document, row, board.app.style());
    explained.fields.retain(|(field, _)| !(board.is_veiled && matches!(field, Field::ImpliedStatus(_))));
    if is_selected {
        painter.rect_filled(room.expand2(vec2(8.0 * unit, 0.0)), 6.0 * unit, palette.selected);
    }
    let (offset, rest) = room.split_left_right_at_x(room.left() + 70.0 * unit);
    let (bytes, meaning) = rest.with_min_x(rest.left() + 24.0 * unit).split_left_right_at_fraction(0.44);
    board.text(offset, Align2::RIGHT_CENTER, &row.bytes.start.to_string(), theme::mono, 22.0, palette.weak);
    let job = coloured(&explained, &document.source.bytes, bytes.width() - 16.0 * unit, (26.0 * unit).round(), palette);
    let galley = painter.layout_job(job);
    painter.galley(Align2::LEFT_CENTER.align_size_within_rect(galley.size(), bytes).min, galley, palette.text);
    let summary = if board.is_veiled { "" } else { &explained.summary };
    board.text(
        meaning,
        Align2::LEFT_CENTER,
        summary,
        theme::text,
        26.0,
        if explained.is_mended { palette.danger } else { palette.text },
    );
    let response = board.ui.interact(room, board.id("file row", room), Sense::CLICK);
    named(response, Role::ListItem, &tr!("bytes-row", offset = row.bytes.start, summary)).clicked()
}
