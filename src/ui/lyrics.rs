//! The Lyrics view: the words by line, with the syllable being sung lit.

use super::row_list::{RowList, Rows};
use super::theme::{self, LYRICS, palette};
use super::widgets;
use crate::app::App;
use crate::midi::text::printable;
use egui::text::{LayoutJob, TextFormat};
use egui::{Align2, Stroke, Ui};

/// How many coming lines are kept in view.
const LINES_AHEAD: usize = 2;

#[derive(Default)]
pub struct LyricsView {
    list: RowList,
    followed: Option<usize>,
}

impl LyricsView {
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
        ui.horizontal(|ui| {
            widgets::heading(
                ui,
                &printable(
                    app.document
                        .words
                        .title
                        .as_deref()
                        .unwrap_or_default()
                        .chars()
                        .take(40)
                        .collect::<String>()
                        .as_str(),
                ),
            );
            widgets::on_the_right(ui, |ui| {
                let encoding = app.document.words.encoding.name();
                widgets::picker(
                    ui,
                    130.0,
                    "Text encoding",
                    encoding,
                    "If the letters look wrong, choose another encoding",
                    false,
                    |ui| {
                        super::menus::encodings(ui, &mut app.document);
                    },
                );
            });
        });
        let (lyrics, tick, palette) = (&app.document.words.lyrics, app.position().tick(), palette(ui));
        if lyrics.lines.is_empty() {
            return widgets::advice(ui, "This song has no lyrics. Karaoke files (.kar) and many .mid files do.");
        }
        let current = lyrics.line_at(tick);
        if let Some(line) = current.filter(|_| app.settings.follows_playhead && self.followed != current) {
            self.list.reveal_around(line, LINES_AHEAD);
        }
        self.followed = current;
        let size = (ui.available_width() / 25.0).clamp(LYRICS * 0.6, LYRICS * 1.6);
        let rows = Rows {
            name: "Lyric lines",
            count: lyrics.lines.len(),
            height: size * 1.7,
            selected: None,
            sticks_to_end: false,
        };
        let chosen = self.list.show(ui, rows, |ui, row, rect| {
            let (line, is_current) = (&lyrics.lines[row], current == Some(row));
            let pieces = line.split_at(tick).map(printable);
            let layout = |size: f32| {
                let mut job = LayoutJob::default();
                for (index, piece) in pieces.iter().enumerate() {
                    let ink = if !is_current {
                        palette.weak
                    } else if index < 2 {
                        palette.accent
                    } else {
                        palette.text
                    };
                    let underline = if is_current && index == 1 { Stroke::new(2.0, ink) } else { Stroke::NONE };
                    job.append(
                        piece,
                        0.0,
                        TextFormat {
                            underline,
                            ..TextFormat::simple(if is_current { theme::strong(size) } else { theme::text(size) }, ink)
                        },
                    );
                }
                ui.painter().layout_job(job)
            };
            let galley = layout((size * rect.width() * 0.95 / layout(size).size().x).min(size).floor().max(8.0));
            ui.painter().galley(
                Align2::CENTER_CENTER.align_size_within_rect(galley.size(), rect).min,
                galley,
                palette.text,
            );
            if line.starts_verse && row > 0 {
                ui.painter().hline(
                    rect.center().x - 20.0..=rect.center().x + 20.0,
                    rect.top(),
                    Stroke::new(1.0, palette.line),
                );
            }
            if is_current { format!("{}[{}]{}", pieces[0], pieces[1], pieces[2]) } else { pieces.concat() }
        });
        if let Some(start) = chosen.map(|row| lyrics.lines[row].start()) {
            app.seek(start.into());
        }
    }
}
