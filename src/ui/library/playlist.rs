//! The files that were opened together.

use crate::app::App;
use crate::app::document::file_name;
use crate::app::library::LibraryAction;
use crate::app::library::playlist::Playlist;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::Command;
use crate::ui::theme::{self, BODY, palette};
use crate::ui::widgets::row_list::{RowList, Rows};
use crate::ui::widgets::{self, columns, put_text};
use egui::{Align2, Ui};

/// As a panel of its own.
pub fn panel(ui: &mut Ui, app: &App, list: &mut RowList, actions: &mut Actions) {
    ui.horizontal(|ui| {
        ui.set_height(28.0);
        widgets::heading(ui, tr!("command-playlist"));
        widgets::on_the_right(ui, |ui| {
            if widgets::button(ui, Command::Open.name(), &Command::Open.tip(tr!("playlist-open-tip"))).clicked() {
                actions.push(Command::Open);
            }
        });
    });
    if app.library().playlist().paths.is_empty() {
        return widgets::advice(ui, tr!("playlist-empty"));
    }
    show(ui, app, list, actions);
}

pub fn show(ui: &mut Ui, app: &App, list: &mut RowList, actions: &mut Actions) {
    ui.horizontal_wrapped(|ui| {
        for (text, command) in
            [(tr!("playlist-previous"), Command::PreviousSong), (tr!("playlist-next"), Command::NextSong)]
        {
            let tip = command.tip(command.name());
            if ui
                .add_enabled(command.is_possible(app), egui::Button::new(text))
                .on_hover_text(&tip)
                .on_disabled_hover_text(&tip)
                .clicked()
            {
                actions.push(command);
            }
        }
        if widgets::toggle(
            ui,
            &mut Command::RepeatPlaylist.is_on(app),
            tr!("playlist-repeat"),
            tr!("playlist-repeat-tip"),
        )
        .clicked()
        {
            actions.push(Command::RepeatPlaylist);
        }
    });
    if let Some(row) = songs(ui, app.library().playlist(), list) {
        actions.push(LibraryAction::GoToSong(row));
    }
}

/// Returns the one that was chosen.
fn songs(ui: &mut Ui, playlist: &Playlist, list: &mut RowList) -> Option<usize> {
    let palette = palette(ui);
    let count = playlist.paths.len();
    let rows = Rows {
        name: tr!("playlist-songs"),
        count,
        height: 28.0,
        selected: Some(playlist.current),
        sticks_to_end: false,
    };
    list.show(ui, rows, |ui, row, rect| {
        let [number, name] = columns(rect, [8.0 * count.to_string().len() as f32 + 2.0, 0.0]);
        let text = file_name(&playlist.paths[row]);
        let font = if row == playlist.current { theme::strong(BODY) } else { theme::text(BODY) };
        put_text(
            ui.painter(),
            number,
            Align2::RIGHT_CENTER,
            (row + 1).to_string(),
            theme::mono(BODY - 1.0),
            palette.weak,
        );
        put_text(ui.painter(), name, Align2::LEFT_CENTER, &text, font, palette.text);
        text
    })
}
