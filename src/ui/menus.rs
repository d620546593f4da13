//! The menu bar, with the song's name, its speed and its transposition.

use super::Window;
use super::actions::{Action, MENUS};
use super::theme::{self, HEADING, palette};
use super::widgets::{self, on_the_right, put_text, renamed, weak};
use crate::app::document::file_name;
use crate::app::mixer::TRANSPOSITIONS;
use crate::app::playback::SPEEDS;
use crate::song::words::ENCODINGS;
use egui::{Align2, Button, Ui};

impl Window {
    pub(super) fn menu_bar(&mut self, ui: &mut Ui) {
        let outer = ui.style().clone();
        egui::MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = 8.0;
            for (title, actions) in MENUS {
                ui.menu_button(title, |ui| {
                    (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (0.0, 22.0);
                    actions.iter().for_each(|action| self.menu_entry(ui, *action));
                });
            }
            let (left, middle) = (ui.cursor().left(), ui.max_rect());
            on_the_right(ui, |ui| {
                ui.set_style(outer);
                if super::widgets::button(
                    ui,
                    "Classroom",
                    &Action::Classroom.tip("The monitor, large, for a projector"),
                )
                .clicked()
                {
                    self.perform(ui.ctx(), Action::Classroom);
                }
                self.speed_and_pitch(ui);
                let room = middle.with_min_x(left + theme::GAP).with_max_x(ui.cursor().right() - theme::GAP);
                let reach = (middle.center().x - room.left()).min(room.right() - middle.center().x);
                let place = if reach > 120.0 {
                    egui::Rect::from_center_size(middle.center(), egui::vec2(2.0 * reach, middle.height()))
                } else {
                    room
                };
                put_text(
                    ui.painter(),
                    place,
                    Align2::CENTER_CENTER,
                    self.song_title(),
                    theme::strong(HEADING),
                    palette(ui).text,
                );
            });
        });
    }

    fn menu_entry(&mut self, ui: &mut Ui, action: Option<Action>) {
        let Some(action) = action else {
            ui.separator();
            return;
        };
        let [undone, redone] = self.app.editing.history.names().map(Option::unwrap_or_default);
        let name = match action {
            Action::Change(super::edit_actions::Edit::Undo) => format!("Undo {undone}"),
            Action::Change(super::edit_actions::Edit::Redo) => format!("Redo {redone}"),
            _ => action.name().to_owned(),
        };
        let tick = if self.is_on(action) { "✓  " } else { "" };
        if ui
            .add_enabled(self.is_possible(action), Button::new(name).shortcut_text(format!("{tick}{}", action.keys())))
            .clicked()
        {
            self.perform(ui.ctx(), action);
        }
        match action {
            Action::Open => drop(ui.add_enabled_ui(!self.app.settings.recent.is_empty(), |ui| {
                ui.menu_button("Open Recent", |ui| self.recent_files(ui))
            })),
            Action::Show(super::Dialog::Repairs) => {
                drop(ui.menu_button("Text Encoding", |ui| encodings(ui, &mut self.app.document)))
            }
            _ => {}
        }
    }

    fn recent_files(&mut self, ui: &mut Ui) {
        for path in self.app.settings.recent.clone() {
            if ui.button(file_name(&path)).on_hover_text(path.display().to_string()).clicked() {
                self.app.open(vec![path]);
            }
        }
    }

    fn speed_and_pitch(&mut self, ui: &mut Ui) {
        let signed = |value: f64, _| if value == 0.0 { "0".to_owned() } else { format!("{value:+}") };
        let transpose = widgets::number(&mut self.app.mixer.transpose, TRANSPOSITIONS)
            .speed(0.08)
            .custom_formatter(signed)
            .update_while_editing(false);
        renamed(
            ui.add_sized([44.0, theme::CONTROL_HEIGHT], transpose),
            "Transpose",
            "Semitones up or down; drums stay as they are. Drag, or click and type.",
        );
        weak(ui, "Transpose");
        let mut percent = self.app.speed * 100.0;
        let speed = widgets::number(&mut percent, SPEEDS.start() * 100.0..=SPEEDS.end() * 100.0)
            .speed(0.5)
            .max_decimals(0)
            .suffix(" %")
            .update_while_editing(false);
        if renamed(
            ui.add_sized([60.0, theme::CONTROL_HEIGHT], speed),
            "Speed",
            "How fast the song plays; its pitch stays. Drag, or click and type.",
        )
        .changed()
        {
            self.app.speed = percent / 100.0;
        }
        weak(ui, "Speed");
    }
}

pub fn encodings(ui: &mut Ui, document: &mut crate::app::document::Document) {
    let mut chosen = document.chosen_encoding;
    ui.selectable_value(&mut chosen, None, "Guess from the text");
    for (encoding, scripts) in ENCODINGS {
        ui.selectable_value(&mut chosen, Some(encoding), format!("{scripts} ({})", encoding.name()));
    }
    if chosen != document.chosen_encoding {
        document.choose_encoding(chosen);
    }
}
