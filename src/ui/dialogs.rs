//! What covers the window: ports, repairs, help, and the question before a save that loses something.

use super::row_list::Rows;
use super::theme::{self, BODY, palette};
use super::widgets::{self, on_the_right, put_text, weak};
use super::{Dialog, SongTab, Window, actions};
use crate::app::document::file_name;
use crate::app::saving::Loss;
use crate::app::unsaved::{Answer, Question};
use egui::{Align2, Context, Grid, Id, Modal, ScrollArea, Ui};

const WIDTH: f32 = 620.0;
const OTHER_CONTROLS: [(&str, &str); 12] = [
    ("Copy the monitor's selected row", "Ctrl+C"),
    ("Step through the classroom's messages", "Left, Right"),
    ("Play the keys, by position", "A W S E D F T G Y H U J K O L P"),
    ("Octave down, octave up, sustain", "Z, X, C"),
    ("Play the pads, while they are on show", "A S D F G H J K"),
    ("Bank before, next bank, hi-hat pedal", "Z, X, C"),
    ("Set the loop", "Shift and drag on the ruler"),
    ("Scroll the roll", "Wheel, Shift and wheel, middle button"),
    ("Zoom the roll in time, in pitch", "Ctrl and wheel, Alt and wheel"),
    ("Go from control to control", "Tab, Shift+Tab, arrows"),
    ("Press the control", "Enter"),
    ("Close a dialog or a menu", "Escape"),
];

/// Returns whether the user has closed it.
fn modal(context: &Context, title: &str, contents: impl FnOnce(&mut Ui)) -> bool {
    let frame = egui::Frame::window(&context.global_style()).inner_margin(18);
    let response = Modal::new(Id::unique(title)).frame(frame).show(context, |ui| {
        ui.set_width(WIDTH.min(context.content_rect().width() - 60.0));
        ui.horizontal(|ui| {
            ui.heading(title);
            on_the_right(ui, |ui| {
                if widgets::button(ui, "Close", "Close (Escape)").clicked() {
                    ui.close();
                }
            });
        });
        ui.add_space(4.0);
        let height = context.content_rect().height() - 140.0;
        ScrollArea::both().max_height(height).min_scrolled_height(height).show(ui, contents);
    });
    response.should_close()
}

impl Window {
    pub(super) fn dialogs(&mut self, context: &Context) {
        let is_closed = match self.dialog {
            None => false,
            Some(Dialog::Devices) => modal(context, "Ports and sounds", |ui| self.devices.show(ui, &mut self.app)),
            Some(Dialog::Export) => modal(context, "Export audio", |ui| super::export::show(ui, &mut self.app)),
            Some(Dialog::Repairs) => modal(context, "What was mended", |ui| self.repairs(ui)),
            Some(Dialog::Shortcuts) => modal(context, "Keys and mouse", shortcuts),
            Some(Dialog::Notation) => {
                modal(context, "Notation and language", |ui| super::notation::show(ui, &mut self.app.settings))
            }
            Some(Dialog::Recording) => {
                modal(context, "Recording and quantising", |ui| super::record::show(ui, &mut self.app))
            }
            Some(Dialog::Program) => {
                modal(context, "Choose a program", |ui| self.tracks.sound.picker(ui, &mut self.app))
            }
            Some(Dialog::Import) => self.views.import.as_mut().is_none_or(|import| {
                modal(context, "Import the score", |ui| super::import::show(ui, &mut self.app, import))
            }),
            Some(Dialog::About) => modal(context, "MIDI Loupe", about),
        };
        self.dialog.take_if(|_| is_closed);
        self.question(context);
    }

    fn repairs(&mut self, ui: &mut Ui) {
        let source = self.app.document.source.clone();
        let listed = source.repairs.listed();
        weak(ui, "The file itself is untouched; a saved copy has none of these faults. Click one to see its bytes.");
        if source.repairs.count() > listed.len() {
            weak(ui, format!("These are the first {} of {}.", listed.len(), source.repairs.count()));
        }
        let ui = &mut widgets::strip(ui, theme::ROW_HEIGHT * listed.len().min(14) as f32);
        let rows = Rows {
            name: "Repairs",
            count: listed.len(),
            height: theme::ROW_HEIGHT,
            selected: None,
            sticks_to_end: false,
        };
        let chosen = self.views.repairs.show(ui, rows, |ui, row, rect| {
            let text = format!("At {}.", listed[row]);
            put_text(
                ui.painter(),
                rect.shrink2(egui::vec2(6.0, 0.0)),
                Align2::LEFT_CENTER,
                &text,
                theme::text(BODY),
                palette(ui).text,
            );
            text
        });
        if let Some(row) = chosen {
            self.views.bytes.go_to_offset(&mut self.app, listed[row].offset);
            (self.song_tab, self.dialog) = (SongTab::Bytes, None);
        }
    }

    fn question(&mut self, context: &Context) {
        let (title, text, answers): (_, _, &[_]) = match &self.app.question {
            None => return,
            Some(Question::Replace { saving, loss: loss @ Loss::Packets(_) }) => (
                "Save it in MIDI 1.0?",
                format!("{} would lose {loss}.", file_name(&saving.path)),
                &[("Go back", Answer::Cancel), ("Save it so", Answer::Yes)],
            ),
            Some(Question::Replace { saving, loss }) => (
                "Replace it with less?",
                format!("{} holds more than would be saved: it would lose {loss}.", file_name(&saving.path)),
                &[("Keep the file", Answer::Cancel), ("Replace it", Answer::Yes)],
            ),
            Some(Question::ReplaceAudio { existing, .. }) => (
                "Replace earlier files?",
                match existing.len() - 1 {
                    0 => format!("{} is already there.", file_name(&existing[0])),
                    more => format!("{} and {more} more are already there.", file_name(&existing[0])),
                },
                &[("Keep what is there", Answer::Cancel), ("Replace and export", Answer::Yes)],
            ),
            Some(Question::Unsaved(_)) => (
                "Save your changes?",
                format!("{} has changes that are not saved.", self.app.document.name()),
                &[("Save them", Answer::Yes), ("Discard them", Answer::Discard), ("Go back", Answer::Cancel)],
            ),
            Some(Question::Recover(_, document)) => (
                "Recover unsaved work?",
                format!(
                    "MIDI Loupe ended with unsaved changes to {}, which has {} notes.",
                    document.name(),
                    document.song.note_count()
                ),
                &[("Recover it", Answer::Yes), ("Discard it", Answer::Discard), ("Ask next time", Answer::Cancel)],
            ),
        };
        let mut given = None;
        let is_closed = modal(context, title, |ui| {
            ui.label(text);
            ui.horizontal(|ui| {
                for (text, answer) in answers {
                    // The first answer loses nothing, so Enter may give it.
                    let is_default = *answer == answers[0].1;
                    let button = ui.add(egui::Button::new(*text).selected(is_default));
                    let is_entered = is_default && widgets::is_entered(ui);
                    given = given.or((button.clicked() || is_entered).then_some(*answer));
                }
            });
        });
        given.or(is_closed.then_some(Answer::Cancel)).into_iter().for_each(|answer| self.app.answer(answer));
    }
}

fn shortcuts(ui: &mut Ui) {
    let bound = actions::all()
        .filter(|action| action.shortcut().is_some())
        .map(|action| (action.name().trim_end_matches('…'), action.keys()));
    Grid::new("shortcuts").striped(true).min_col_width(WIDTH / 2.0 - 10.0).min_row_height(18.0).show(ui, |ui| {
        for (what, how) in OTHER_CONTROLS.map(|(what, how)| (what, how.to_owned())).into_iter().chain(bound) {
            ui.label(what);
            weak(ui, how);
            ui.end_row();
        }
    });
}

fn about(ui: &mut Ui) {
    ui.label(format!("A MIDI monitor and sequencer. Version {}.", env!("CARGO_PKG_VERSION")));
    weak(
        ui,
        "Licensed under MIT or Apache 2.0, as you choose. The fonts Inter and JetBrains Mono are under the SIL Open Font License 1.1.",
    );
}
