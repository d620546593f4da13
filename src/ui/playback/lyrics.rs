//! The Lyrics view: the words by line, with the syllable being sung lit.

use crate::app::App;
use crate::app::editor::{Editor, EditorAction};
use crate::app::playback::PlaybackAction;
use crate::midi::text::printable;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, LYRICS, Palette, palette};
use crate::ui::widgets::row_list::{RowList, Rows};
use crate::ui::widgets::{self, Closes};
use egui::text::{LayoutJob, TextFormat};
use egui::{Align2, Rect, Stroke, Ui};

/// How many coming lines are kept in view.
const LINES_AHEAD: usize = 2;

#[derive(Default)]
pub struct LyricsView {
    list: RowList,
    followed: Option<usize>,
}

impl LyricsView {
    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        ui.horizontal(|ui| heading(ui, app.editor(), actions));
        let lyrics = &app.editor().document().words.lyrics;
        if lyrics.lines.is_empty() {
            return widgets::advice(ui, tr!("lyrics-none"));
        }
        let tick = app.playback().position().tick();
        let current = lyrics.line_at(tick);
        if let Some(line) = current.filter(|_| app.settings().follows_playhead && self.followed != current) {
            self.list.reveal_around(line, LINES_AHEAD);
        }
        self.followed = current;
        let palette = palette(ui);
        let size = (ui.available_width() / 25.0).clamp(LYRICS * 0.6, LYRICS * 1.6);
        let rows = Rows {
            name: tr!("lyrics-list"),
            count: lyrics.lines.len(),
            height: size * 1.7,
            selected: None,
            sticks_to_end: false,
        };
        let chosen = self.list.show(ui, rows, |ui, row, rect| {
            let line = &lyrics.lines[row];
            if line.starts_verse && row > 0 {
                let middle = rect.center().x;
                ui.painter().hline(middle - 20.0..=middle + 20.0, rect.top(), Stroke::new(1.0, palette.line));
            }
            let pieces = line.split_at(tick).map(printable);
            if current == Some(row) {
                paint_fitted(ui, rect, size, |size| current_line(&pieces, size, palette));
                let [sung, syllable, coming] = pieces;
                format!("{sung}[{syllable}]{coming}")
            } else {
                let text = pieces.concat();
                paint_fitted(ui, rect, size, |size| {
                    LayoutJob::simple_singleline(text.clone(), theme::text(size), palette.weak)
                });
                text
            }
        });
        if let Some(row) = chosen {
            actions.push(PlaybackAction::Seek(lyrics.lines[row].start().into()));
        }
    }
}

fn heading(ui: &mut Ui, editor: &Editor, actions: &mut Actions) {
    let words = &editor.document().words;
    let title: String = words.title.as_deref().unwrap_or_default().chars().take(40).collect();
    widgets::heading(ui, &printable(&title));
    widgets::on_the_right(ui, |ui| {
        let menu = |ui: &mut Ui| encodings(ui, editor, actions);
        widgets::picker(
            ui,
            130.0,
            tr!("lyrics-encoding"),
            words.encoding.name(),
            tr!("lyrics-encoding-tip"),
            Closes::AtAChoice,
            menu,
        );
    });
}

/// The entries of a menu.
pub fn encodings(ui: &mut Ui, editor: &Editor, actions: &mut Actions) {
    actions.edit(&editor.document().chosen_encoding, EditorAction::ChooseEncoding, |chosen| {
        ui.selectable_value(chosen, None, tr!("lyrics-guess-encoding"));
        for (encoding, scripts) in crate::song::encoding::encodings() {
            ui.selectable_value(chosen, Some(encoding), format!("{scripts} ({})", encoding.name()));
        }
    });
}

fn current_line([sung, syllable, coming]: &[String; 3], size: f32, palette: &Palette) -> LayoutJob {
    let inked = |ink| TextFormat::simple(theme::strong(size), ink);
    let mut job = LayoutJob::default();
    job.append(sung, 0.0, inked(palette.accent));
    job.append(syllable, 0.0, TextFormat { underline: Stroke::new(2.0, palette.accent), ..inked(palette.accent) });
    job.append(coming, 0.0, inked(palette.text));
    job
}

/// In the middle of `rect`, smaller than `size` if it must be.
fn paint_fitted(ui: &Ui, rect: Rect, size: f32, line: impl Fn(f32) -> LayoutJob) {
    let painter = ui.painter();
    let width = painter.layout_job(line(size)).size().x;
    let galley = painter.layout_job(line((size * rect.width() * 0.95 / width).min(size).floor().max(8.0)));
    painter.galley(Align2::CENTER_CENTER.align_size_within_rect(galley.size(), rect).min, galley, palette(ui).text);
}
