//! The File bytes view: the file in hex, a row for each event or field, explained.

use super::row_list::{RowList, Rows};
use super::theme::{self, BODY, Palette, palette};
use super::widgets::{column_titles, columns, put_text, weak};
use crate::app::App;
use crate::app::file_rows::{Explained, Field, explain};
use crate::midi::kind::Family;
use crate::midi::message::hex_start;
use crate::song::cursor::EventRef;
use egui::text::{LayoutJob, TextFormat, TextWrapping};
use egui::{Align2, Ui};

const ROW_HEIGHT: f32 = 21.0;
const DETAILS_HEIGHT: f32 = 112.0;
/// Of one field, in a row.
const MOST_BYTES: usize = 16;

#[derive(Default)]
pub struct BytesView {
    list: RowList,
    selected: Option<usize>,
    revealed: Option<EventRef>,
}

impl BytesView {
    pub fn go_to_offset(&mut self, app: &mut App, offset: usize) {
        if app.document.is_source_stale {
            return;
        }
        let source = &app.document.source;
        let row = source.layout.row_of_offset(&source.bytes, offset);
        self.select(app, row);
        self.list.reveal(row);
    }

    fn select(&mut self, app: &mut App, row: usize) {
        let source = app.document.source.clone();
        (self.selected, self.revealed) =
            (Some(row), source.layout.rows_from(&source.bytes, row).next().and_then(|row| row.event()));
        app.select_event(self.revealed);
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
        if app.is_recording() || !app.document.refresh_source() {
            return super::widgets::advice(ui, "These bytes show once the take has ended and the song can be saved.");
        }
        let (document, source, palette) = (&app.document, &app.document.source, palette(ui));
        if std::mem::replace(&mut self.revealed, app.selected_event) != app.selected_event {
            self.selected = app.selected_event.and_then(|event| source.layout.row_of_event(event));
            self.selected.into_iter().for_each(|row| self.list.reveal(row));
        }
        let frame = egui::Frame::new().inner_margin(egui::Margin::symmetric(6, 8));
        egui::Panel::bottom("byte details").exact_size(DETAILS_HEIGHT).frame(frame).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            match self.selected.and_then(|row| source.layout.rows_from(&source.bytes, row).next()) {
                Some(row) => drop(egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| explain(document, &row, app.style()).details.into_iter().for_each(|line| drop(ui.label(line))))),
                None => drop(weak(ui, "Select a row to see what each of its bytes means. A status in brackets is implied, and not in the file.")),
            }
        });
        let (left, widths) = (Align2::LEFT_CENTER, [48.0, 0.1, (ui.available_width() * 0.4).min(360.0), 0.0]);
        column_titles(ui, widths, [("Offset", Align2::RIGHT_CENTER), ("", left), ("Bytes", left), ("Meaning", left)]);
        let rows = Rows {
            name: "File rows",
            count: source.layout.row_count(),
            height: ROW_HEIGHT,
            selected: self.selected,
            sticks_to_end: false,
        };
        // The rows in view are consecutive, so the file is scanned once for them all.
        let mut scan = None;
        let chosen = self.list.show(ui, rows, |ui, number, rect| {
            let Some(row) = scan.get_or_insert_with(|| source.layout.rows_from(&source.bytes, number)).next() else {
                return String::new();
            };
            let (explained, [offset, _, bytes, meaning]) =
                (explain(document, &row, app.style()), columns(rect, widths));
            let start = row.bytes.start.to_string();
            put_text(
                ui.painter(),
                offset,
                Align2::RIGHT_CENTER,
                &start,
                theme::mono((78.0 / start.len() as f32).min(BODY - 1.0)),
                palette.weak,
            );
            let galley = ui.painter().layout_job(coloured(&explained, &source.bytes, bytes.width(), palette));
            ui.painter().galley(left.align_size_within_rect(galley.size(), bytes).min, galley, palette.text);
            let is_chunk = explained.fields[0].0 == Field::Tag;
            let (text, ink) = if explained.is_mended {
                (format!("Mended. {}", explained.summary), palette.danger)
            } else {
                (explained.summary, palette.text)
            };
            put_text(
                ui.painter(),
                meaning,
                left,
                &text,
                if is_chunk { theme::strong(BODY - 0.5) } else { theme::text(BODY - 0.5) },
                ink,
            );
            format!("Byte {start}: {text}")
        });
        drop(scan);
        chosen.into_iter().for_each(|row| self.select(app, row));
    }
}

fn coloured(explained: &Explained, file: &[u8], width: f32, palette: &Palette) -> LayoutJob {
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
            if job.text.is_empty() { 0.0 } else { 10.0 },
            TextFormat::simple(theme::mono(BODY - 1.0), colour),
        );
    }
    job
}
