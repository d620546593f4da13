//! The playlist: finding, choosing and arranging its songs.

mod row;
mod selection;

use crate::app::App;
use crate::app::library::LibraryAction;
use crate::app::library::dialogs::Purpose;
use crate::app::library::playlist::{Entry, EntryId, Playlist, PlaylistAction};
use crate::language::grouped;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::Command;
use crate::ui::theme::{self, BODY, palette};
use crate::ui::widgets::icons::{self, Icon};
use crate::ui::widgets::row_list::{RowList, Rows};
use crate::ui::widgets::{self, Closes, renamed, weak};
use egui::{Button, Key, Modifiers, Response, Sense, Stroke, Ui};
use selection::Selection;

/// While a song is dragged past the list's edge, in rows a second.
const EDGE_SCROLL: f64 = 20.0;

#[derive(Default)]
pub struct PlaylistView {
    list: RowList,
    search: String,
    /// The places of the songs that are shown, and how long those last in seconds.
    found: Vec<usize>,
    found_ids: Vec<EntryId>,
    seconds: u64,
    /// The playlist's revision and the search that `found` was made for.
    found_for: Option<(u64, String)>,
    selection: Selection,
    dragged: Option<EntryId>,
    /// The open song, as it was last scrolled to.
    revealed: Option<EntryId>,
}

fn arrange(action: PlaylistAction) -> LibraryAction {
    LibraryAction::Playlist(action)
}

impl PlaylistView {
    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let playlist = app.library().playlist();
        self.refresh(playlist);
        // Elsewhere the key is the song's.
        let undoes = app.settings().is_listening() && !ui.ctx().text_edit_focused();
        if undoes && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::Z)) {
            actions.push(arrange(PlaylistAction::PutBack));
        }
        ui.horizontal(|ui| {
            ui.set_height(28.0);
            widgets::heading(ui, tr!("command-playlist"));
            widgets::on_the_right(ui, |ui| self.menus(ui, playlist, actions));
        });
        if playlist.entries().is_empty() {
            return invite(ui, actions);
        }
        ui.horizontal_wrapped(|ui| order_buttons(ui, app, actions));
        self.search_field(ui, playlist, actions);
        let frame = egui::Frame::new().inner_margin(egui::Margin { top: 4, ..Default::default() });
        egui::Panel::bottom("playlist total").resizable(false).frame(frame).show(ui, |ui| weak(ui, self.total()));
        if self.found.is_empty() {
            return widgets::advice(ui, tr!("playlist-none-found"));
        }
        self.songs(ui, playlist, actions);
    }

    fn refresh(&mut self, playlist: &Playlist) {
        let wanted = Some((playlist.revision(), self.search.clone()));
        if self.found_for != wanted {
            self.found = playlist.find(&self.search);
            self.found_ids = self.found.iter().map(|place| playlist.entries()[*place].id).collect();
            let lengths = self.found.iter().filter_map(|place| playlist.entries()[*place].facts()?.seconds);
            self.seconds = lengths.map(u64::from).sum();
            self.found_for = wanted;
        }
    }

    fn total(&self) -> String {
        let count = self.found.len();
        let songs = tr!("playlist-count", count, number = grouped(count as u64));
        match self.seconds.div_ceil(60) {
            0 => songs,
            minutes @ ..60 => tr!("playlist-minutes", songs, minutes),
            minutes => tr!("playlist-hours", songs, hours = grouped(minutes / 60), minutes = minutes % 60),
        }
    }

    fn row_of(&self, playlist: &Playlist, id: Option<EntryId>) -> Option<usize> {
        self.found.binary_search(&playlist.place_of(id?)?).ok()
    }

    /// From the right.
    fn menus(&mut self, ui: &mut Ui, playlist: &Playlist, actions: &mut Actions) {
        let width = |ui: &Ui, text: &str| widgets::width_of(ui, text, theme::text(BODY)) + 30.0;
        let more = tr!("playlist-more");
        widgets::picker(ui, width(ui, more), more, more, tr!("playlist-more-tip"), Closes::AtAChoice, |ui| {
            let ids = |wanted: &dyn Fn(&Entry) -> bool| {
                playlist.entries().iter().filter(|entry| wanted(entry)).map(|entry| entry.id).collect()
            };
            let has_songs = !playlist.entries().is_empty();
            if ui.add_enabled(has_songs, Button::new(tr!("playlist-save"))).clicked() {
                actions.push(LibraryAction::Ask(Purpose::SavePlaylist));
            }
            if ui.add_enabled(has_songs, Button::new(tr!("playlist-sort"))).clicked() {
                actions.push(arrange(PlaylistAction::SortByTitle));
            }
            ui.separator();
            if ui
                .add_enabled(playlist.entries().iter().any(Entry::is_bad), Button::new(tr!("playlist-remove-bad")))
                .clicked()
            {
                actions.push(arrange(PlaylistAction::Remove(ids(&Entry::is_bad))));
            }
            if ui.add_enabled(!self.search.trim().is_empty(), Button::new(tr!("playlist-remove-found"))).clicked() {
                actions.push(arrange(PlaylistAction::Remove(self.found_ids.clone())));
                self.search.clear();
            }
            if ui.add_enabled(has_songs, Button::new(tr!("playlist-clear"))).clicked() {
                actions.push(arrange(PlaylistAction::Remove(ids(&|_| true))));
                self.search.clear();
            }
            if ui.add_enabled(playlist.can_put_back(), Button::new(tr!("playlist-put-back"))).clicked() {
                actions.push(arrange(PlaylistAction::PutBack));
            }
        });
        let add = tr!("playlist-add");
        widgets::picker(
            ui,
            width(ui, add),
            tr!("playlist-add-name"),
            add,
            tr!("playlist-add-tip"),
            Closes::AtAChoice,
            |ui| {
                for (text, purpose) in
                    [(tr!("playlist-add-songs"), Purpose::AddSongs), (tr!("playlist-add-folder"), Purpose::AddFolder)]
                {
                    if ui.button(text).clicked() {
                        actions.push(LibraryAction::Ask(purpose));
                    }
                }
            },
        );
    }

    /// Enter plays the first song that is found.
    fn search_field(&mut self, ui: &mut Ui, playlist: &Playlist, actions: &mut Actions) {
        let field = egui::TextEdit::singleline(&mut self.search)
            .hint_text(tr!("playlist-find"))
            .desired_width(f32::INFINITY)
            .char_limit(200)
            .margin(egui::Margin::symmetric(6, 4));
        let response = widgets::steady(ui, "find a song", |ui| {
            renamed(ui.add(field), tr!("playlist-find"), tr!("playlist-find-tip"))
        });
        self.refresh(playlist);
        if response.changed() {
            self.list.reveal(0);
            self.revealed.take_if(|_| self.search.is_empty());
        }
        let is_entered = response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if let Some(first) = self.found.first().filter(|_| is_entered && !self.search.trim().is_empty()) {
            actions.push(LibraryAction::GoToSong(playlist.entries()[*first].id));
        }
    }

    fn songs(&mut self, ui: &mut Ui, playlist: &Playlist, actions: &mut Actions) {
        if std::mem::replace(&mut self.revealed, playlist.current()) != playlist.current()
            && let Some(row) = self.row_of(playlist, playlist.current())
        {
            self.list.reveal(row);
        }
        let selected = self.row_of(playlist, self.selection.cursor);
        if let Some(row) = selected.filter(|_| self.list.has_focus()) {
            self.take_keys(ui, row, actions);
        }
        let area = ui.available_rect_before_wrap();
        let rows = Rows {
            name: tr!("playlist-songs"),
            count: self.found.len(),
            height: row::HEIGHT,
            selected,
            sticks_to_end: false,
        };
        let mut list = std::mem::take(&mut self.list);
        let chosen = list.show_sensing(ui, rows, Sense::CLICK | Sense::DRAG, |ui, row, response| {
            let place = self.found[row];
            let entry = &playlist.entries()[place];
            self.take_pointer(ui, playlist, place, response, actions);
            if self.selection.contains(entry.id) && selected != Some(row) {
                ui.painter().rect_filled(response.rect, theme::RADIUS - 1, palette(ui).selected);
            }
            row::paint(ui, entry, playlist.current() == Some(entry.id), response)
        });
        self.list = list;
        if let Some(row) = chosen {
            self.selection.choose(&self.found_ids, row, ui.input(|input| input.modifiers));
        }
        self.dragged.take_if(|_| !ui.input(|input| input.pointer.any_down()));
        if let Some(pointer) = ui
            .ctx()
            .pointer_latest_pos()
            .filter(|pointer| self.dragged.is_some() && !area.y_range().contains(pointer.y))
        {
            let way = f64::from((pointer.y - area.top()).signum());
            self.list.scroll_by(way * EDGE_SCROLL * f64::from(ui.input(|input| input.stable_dt)));
            ui.ctx().request_repaint();
        }
    }

    fn take_keys(&mut self, ui: &Ui, row: usize, actions: &mut Actions) {
        let is_pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        let id = self.found_ids[row];
        if is_pressed(Modifiers::NONE, Key::Enter) {
            actions.push(LibraryAction::GoToSong(id));
        } else if is_pressed(Modifiers::NONE, Key::Delete) {
            actions.push(arrange(PlaylistAction::Remove(self.selection.among(&self.found_ids))));
            let (before, after) = self.found_ids.split_at(row);
            let nearest = after.iter().chain(before.iter().rev()).copied().find(|id| !self.selection.contains(*id));
            self.selection = Selection::only(nearest);
        } else if is_pressed(Modifiers::COMMAND, Key::A) {
            self.selection.take_all(&self.found_ids);
        } else if is_pressed(Modifiers::ALT, Key::ArrowUp) && row > 0 {
            actions.push(arrange(PlaylistAction::Move(id, self.found[row - 1])));
            self.list.reveal(row - 1);
        } else if is_pressed(Modifiers::ALT, Key::ArrowDown) && row + 1 < self.found.len() {
            actions.push(arrange(PlaylistAction::Move(id, self.found[row + 1] + 1)));
            self.list.reveal(row + 1);
        }
    }

    fn take_pointer(&mut self, ui: &Ui, playlist: &Playlist, place: usize, response: &Response, actions: &mut Actions) {
        let id = playlist.entries()[place].id;
        if response.double_clicked() && self.selection.cursor == Some(id) {
            actions.push(LibraryAction::GoToSong(id));
        }
        if response.secondary_clicked() && self.selection.contains(id) {
            self.selection.cursor = Some(id);
        } else if response.secondary_clicked() || response.drag_started() {
            self.selection = Selection::only(Some(id));
        }
        if response.drag_started_by(egui::PointerButton::Primary) {
            self.dragged = Some(id);
        }
        // The list may scroll under an open menu, which is still about the song that was clicked.
        if let Some(chosen) = self.selection.cursor {
            response.context_menu(|ui| song_menu(ui, chosen, self.selection.among(&self.found_ids), actions));
        }
        let rect = response.rect;
        let pointer =
            ui.ctx().pointer_latest_pos().filter(|pointer| rect.contains(*pointer) && pointer.y < rect.bottom());
        if let Some((dragged, pointer)) = self.dragged.zip(pointer) {
            let (before, y) =
                if pointer.y < rect.center().y { (place, rect.top()) } else { (place + 1, rect.bottom()) };
            ui.painter().hline(rect.x_range(), y, Stroke::new(2.0, palette(ui).accent));
            if ui.input(|input| input.pointer.primary_released()) {
                actions.push(arrange(PlaylistAction::Move(dragged, before)));
            }
        }
    }
}

fn song_menu(ui: &mut Ui, id: EntryId, selected: Vec<EntryId>, actions: &mut Actions) {
    let entries = [
        (tr!("playlist-play"), tr!("key-enter"), LibraryAction::GoToSong(id)),
        (tr!("playlist-play-next"), "", arrange(PlaylistAction::PlayNext(id))),
        (tr!("playlist-remove"), tr!("key-delete"), arrange(PlaylistAction::Remove(selected))),
    ];
    for (text, key, action) in entries {
        if ui.add(Button::new(text).shortcut_text(key)).clicked() {
            actions.push(action);
        }
    }
}

fn order_buttons(ui: &mut Ui, app: &App, actions: &mut Actions) {
    for (icon, name, command) in [
        (Icon::Rewind, tr!("playlist-previous"), Command::PreviousSong),
        (Icon::Next, tr!("playlist-next"), Command::NextSong),
    ] {
        let button = ui.add_enabled_ui(command.is_possible(app), |ui| {
            icons::button(ui, icon, name, &command.tip(command.name()), None)
        });
        if button.inner.clicked() {
            actions.push(command);
        }
    }
    for (text, tip, command) in [
        (tr!("playlist-shuffle"), tr!("playlist-shuffle-tip"), Command::Shuffle),
        (tr!("playlist-repeat"), tr!("playlist-repeat-tip"), Command::RepeatPlaylist),
    ] {
        if widgets::toggle(ui, &mut command.is_on(app), text, tip).clicked() {
            actions.push(command);
        }
    }
}

fn invite(ui: &mut Ui, actions: &mut Actions) {
    ui.add_space(ui.available_height() * 0.3);
    ui.vertical_centered(|ui| {
        weak(ui, tr!("playlist-empty"));
        for command in [Command::OpenFolder, Command::Open] {
            if widgets::button(ui, command.name(), &command.tip(tr!("playlist-open-tip"))).clicked() {
                actions.push(command);
            }
        }
    });
}
