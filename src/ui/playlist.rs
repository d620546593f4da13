//! The files that were opened together.

use super::Window;
use super::actions::Action;
use super::row_list::{RowList, Rows};
use super::theme::{self, BODY, palette};
use super::widgets::{self, columns, put_text};
use crate::app::document::file_name;
use egui::{Align2, Ui};

impl Window {
    pub(super) fn playlist(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            for (text, action) in [("Previous", Action::PreviousSong), ("Next", Action::NextSong)] {
                if ui
                    .add_enabled_ui(self.is_possible(action), |ui| {
                        widgets::button(ui, text, &action.tip(action.name()))
                    })
                    .inner
                    .clicked()
                {
                    self.perform(ui.ctx(), action);
                }
            }
            widgets::toggle(
                ui,
                &mut self.app.settings.repeats_playlist,
                "Repeat",
                "After the last song, go on with the first",
            );
        });
        let (playlist, palette) = (&self.app.playlist, palette(ui));
        let rows = Rows {
            name: "Songs",
            count: playlist.paths.len(),
            height: 28.0,
            selected: Some(playlist.current),
            sticks_to_end: false,
        };
        let list: &mut RowList = &mut self.playlist_rows;
        let chosen = list.show(ui, rows, |ui, row, rect| {
            let ([number, name], text) = (columns(rect, [32.0, 0.0]), file_name(&playlist.paths[row]));
            put_text(
                ui.painter(),
                number,
                Align2::RIGHT_CENTER,
                (row + 1).to_string(),
                theme::mono(BODY - 1.0),
                palette.weak,
            );
            put_text(
                ui.painter(),
                name,
                Align2::LEFT_CENTER,
                &text,
                if row == playlist.current { theme::strong(BODY) } else { theme::text(BODY) },
                palette.text,
            );
            text
        });
        chosen.into_iter().for_each(|row| self.app.go_to_song(row));
    }
}
