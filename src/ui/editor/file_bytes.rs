//! The File bytes view: the file in hex, a row for each event or field, explained.

use crate::app::App;
use crate::app::document::Document;
use crate::app::editor::file_rows::{Explained, Field, explain, take_apart};
use crate::app::editor::{Editor, EditorAction};
use crate::formats::smf::layout::Row;
use crate::midi::kind::Family;
use crate::midi::message::hex_start;
use crate::midi::style::Style;
use crate::song::cursor::EventRef;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, BODY, Palette, palette};
use crate::ui::widgets::row_list::{self, RowList, Rows};
use crate::ui::widgets::{advice, columns, put_text, weak};
use egui::text::{LayoutJob, TextFormat, TextWrapping};
use egui::{Align2, Rect, Ui};

const ROW_HEIGHT: f32 = 21.0;
const DETAILS_HEIGHT: f32 = 176.0;
/// Of one field, in a row.
const MOST_BYTES: usize = 16;

#[derive(Default)]
pub struct BytesView {
    list: RowList,
    selected: Option<usize>,
    revealed: Option<EventRef>,
    /// The revision whose bytes have been asked for, and have not come.
    asked: Option<u64>,
}

impl BytesView {
    pub fn go_to_offset(&mut self, editor: &Editor, offset: usize, actions: &mut Actions) {
        let document = editor.document();
        if document.is_source_stale {
            return;
        }
        let row = document.source.layout.row_of_offset(&document.source.bytes, offset);
        self.select(document, row, actions);
        self.list.reveal(row);
    }

    fn select(&mut self, document: &Document, row: usize, actions: &mut Actions) {
        self.selected = Some(row);
        self.revealed = row_at(document, row).and_then(|row| row.event());
        actions.push(EditorAction::SelectEvent(self.revealed));
    }

    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let editor = app.editor();
        let document = editor.document();
        let source = &document.source;
        let is_stale = document.is_source_stale;
        if app.recorder().is_recording() || is_stale && self.asked == Some(editor.revision()) {
            return advice(ui, tr!("bytes-not-yet"));
        }
        self.asked = is_stale.then_some(editor.revision());
        if is_stale {
            // The list is still laid out, with blank rows, so that it keeps the focus.
            actions.push(EditorAction::RefreshSource);
            ui.ctx().request_discard("the file's bytes are out of date");
        } else if std::mem::replace(&mut self.revealed, editor.selected_event()) != editor.selected_event() {
            self.selected = self.revealed.and_then(|event| source.layout.row_of_event(event));
            if let Some(row) = self.selected {
                self.list.reveal(row);
            }
        }
        let style = app.style();
        let selected = self.selected.filter(|_| !is_stale).and_then(|row| row_at(document, row));
        let frame = egui::Frame::new().inner_margin(egui::Margin::symmetric(6, 8));
        let panel = egui::Panel::bottom("byte details")
            .exact_size(DETAILS_HEIGHT.min(ui.available_height() * 0.45))
            .frame(frame);
        panel.show(ui, |ui| details(ui, document, selected, style));

        let (left, right) = (Align2::LEFT_CENTER, Align2::RIGHT_CENTER);
        let titles =
            [(tr!("bytes-offset"), right), ("", left), (tr!("bytes-bytes"), left), (tr!("events-meaning"), left)];
        let widths = row_list::titles(ui, [48.0, 0.1, (ui.available_width() * 0.4).min(360.0), 0.0], titles);
        let count = source.layout.row_count();
        let rows =
            Rows { name: tr!("bytes-list"), count, height: ROW_HEIGHT, selected: self.selected, sticks_to_end: false };
        // The rows in view are consecutive, so the file is scanned once for them all.
        let mut scan = None;
        let chosen = self.list.show(ui, rows, |ui, number, rect| {
            match scan.get_or_insert_with(|| source.layout.rows_from(&source.bytes, number)).next() {
                Some(row) if !is_stale => paint_row(ui, document, &row, style, columns(rect, widths)),
                _ => String::new(),
            }
        });
        if let Some(row) = chosen.filter(|_| !is_stale) {
            self.select(document, row, actions);
        }
    }
}

pub fn row_at(document: &Document, number: usize) -> Option<Row> {
    document.source.layout.rows_from(&document.source.bytes, number).next()
}

fn details(ui: &mut Ui, document: &Document, row: Option<Row>, style: Style) {
    let Some(row) = row else {
        weak(ui, tr!("bytes-select-one"));
        return;
    };
    ui.spacing_mut().item_spacing.y = 3.0;
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        crate::ui::sheet::show(ui, &take_apart(document, &row, style), style);
        for line in explain(document, &row, style).details {
            ui.label(line);
        }
    });
}

/// Returns the row in words.
fn paint_row(ui: &Ui, document: &Document, row: &Row, style: Style, [offset, _, bytes, meaning]: [Rect; 4]) -> String {
    let palette = palette(ui);
    let painter = ui.painter();
    let explained = explain(document, row, style);
    let start = row.bytes.start.to_string();
    let font = theme::mono((78.0 / start.len() as f32).min(BODY - 1.0));
    put_text(painter, offset, Align2::RIGHT_CENTER, &start, font, palette.weak);
    let galley = painter.layout_job(coloured(&explained, &document.source.bytes, bytes.width(), BODY - 1.0, palette));
    painter.galley(Align2::LEFT_CENTER.align_size_within_rect(galley.size(), bytes).min, galley, palette.text);
    let is_chunk = explained.fields[0].0 == Field::Tag;
    let font = if is_chunk { theme::strong(BODY - 0.5) } else { theme::text(BODY - 0.5) };
    let ink = if explained.is_mended { palette.danger } else { palette.text };
    let summary =
        if explained.is_mended { tr!("bytes-mended", summary = explained.summary) } else { explained.summary };
    put_text(painter, meaning, Align2::LEFT_CENTER, &summary, font, ink);
    tr!("bytes-row", offset = start, summary)
}

pub fn coloured(explained: &Explained, file: &[u8], width: f32, size: f32, palette: &Palette) -> LayoutJob {
    let mut job = LayoutJob { wrap: TextWrapping::truncate_at_width(width), ..LayoutJob::default() };
    for (field, range) in &explained.fields {
        let text = if let Field::ImpliedStatus(status) = field {
            format!("[{status:02X}]")
        } else {
            hex_start(&file[range.clone()], MOST_BYTES)
        };
        let colour = match *field {
            _ if text.is_empty() => continue,
            Field::ImpliedStatus(_) => palette.note_off,
            Field::Delta => palette.weak,
            Field::Status(kind) => palette.family(kind.family()),
            Field::Length => palette.family(Family::Clock),
            Field::Tag => palette.accent,
            Field::Data => palette.text,
        };
        job.append(
            &text,
            if job.text.is_empty() { 0.0 } else { size * 0.8 },
            TextFormat::simple(theme::mono(size), colour),
        );
    }
    job
}
