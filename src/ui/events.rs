//! The Events view: the song as a list.

use super::row_list::{RowList, Rows};
use super::theme::{self, BODY, ROW_HEIGHT, palette};
use super::widgets::{self, column_titles, columns, pill, put_text};
use crate::app::App;
use crate::app::event_list::{EventFilter, EventList};
use crate::app::job::Job;
use crate::formats::progress::Cancelled;
use crate::midi::kind::Family;
use crate::song::cursor::EventRef;
use egui::{Align2, Ui};
use encoding_rs::Encoding;

const FAMILIES: [Family; 6] =
    [Family::Notes, Family::Controls, Family::Programs, Family::Bend, Family::Sysex, Family::Meta];

#[derive(Default)]
pub struct EventsView {
    filter: EventFilter,
    asked: Option<(EventFilter, &'static Encoding, u64)>,
    editor: super::event_editor::EventEditor,
    job: Option<Job<Result<EventList, Cancelled>>>,
    events: Option<EventList>,
    list: RowList,
    packets: super::packet_list::PacketList,
    /// For a clip.
    shows_translation: bool,
    revealed: Option<EventRef>,
    /// It opens at the playhead.
    is_placed: bool,
}

impl EventsView {
    fn filters(&mut self, ui: &mut Ui, app: &mut App) {
        self.filter.track.take_if(|track| *track >= app.document.song.tracks.len());
        ui.horizontal_wrapped(|ui| {
            let value = self.filter.track.map_or("All tracks".to_owned(), |track| app.document.track_name(track));
            widgets::picker(ui, 110.0, "Events of", &value, "List one track, or all merged", false, |ui| {
                ui.selectable_value(&mut self.filter.track, None, "All tracks");
                for track in 0..app.document.song.tracks.len() {
                    ui.selectable_value(
                        &mut self.filter.track,
                        Some(track),
                        format!("{}  {}", track + 1, app.document.track_name(track)),
                    );
                }
            });
            super::event_editor::insert_menu(ui, app, self.filter.track);
            widgets::search(
                ui,
                &mut self.filter.text,
                "Find events",
                "Show only events with this in their words or bytes",
            );
            widgets::family_chips(ui, FAMILIES, &mut self.filter.hidden);
        });
    }

    fn refresh(&mut self, app: &App) {
        self.filter.style = app.settings.style;
        let wanted = Some((self.filter.clone(), app.document.words.encoding, app.revision));
        if self.asked != wanted {
            let (document, filter) = (app.document.clone(), self.filter.clone());
            (self.asked, self.job) =
                (wanted, Some(Job::spawn(&app.wake, move |progress| EventList::build(&document, &filter, progress))));
        }
        if let Some(Ok(events)) = Job::take_result(&mut self.job) {
            (self.events, self.revealed) = (Some(events), None);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
        if app.document.has_packets() {
            ui.horizontal(|ui| {
                widgets::tabs(ui, &mut self.shows_translation, &[(false, "Packets"), (true, "As MIDI 1.0")])
            });
            if !self.shows_translation {
                return self.packets.show(ui, app);
            }
        }
        self.filters(ui, app);
        let frame = egui::Frame::new().inner_margin(egui::Margin::symmetric(0, 6));
        egui::Panel::bottom("event editor").exact_size(66.0).frame(frame).show(ui, |ui| self.editor.show(ui, app));
        self.refresh(app);
        let Some(events) = self.events.as_ref().filter(|events| events.row_count() > 0) else {
            return widgets::advice(
                ui,
                if self.job.is_some() {
                    "Listing the events…"
                } else {
                    "No event matches. Clear the search, or show more kinds."
                },
            );
        };
        let (document, song, palette) = (&app.document, events.song(), palette(ui));
        // After an edit, the old list stands until the new one is ready.
        let is_current = events.is_of(&document.song);
        let near =
            app.selected_event.filter(|_| is_current).map(|event| events.row_near(event).min(events.row_count() - 1));
        if self.revealed != app.selected_event {
            near.into_iter().for_each(|row| self.list.reveal(row));
        } else if app.is_playing() && app.settings.follows_playhead {
            self.list.reveal(events.row_at(app.position().tick()));
        }
        if !self.is_placed && near.is_none() {
            self.list.reveal(events.row_at(app.position().tick()));
        }
        self.is_placed = true;
        let is_wide = ui.available_width() > 600.0;
        let widths = if is_wide {
            [56.0, 42.0, 72.0, 64.0, 32.0, 18.0, 76.0, 0.0]
        } else if ui.available_width() > 480.0 {
            [46.0, 34.0, 62.0, 56.0, 20.0, 16.0, 62.0, 0.0]
        } else {
            [42.0, 32.0, 58.0, 0.0, 0.0, 16.0, 62.0, 0.0]
        };
        let (left, right) = (Align2::LEFT_CENTER, Align2::RIGHT_CENTER);
        let titles = [
            ("Tick", right),
            ("Delta", right),
            ("Bar", right),
            ("Time", right),
            (if is_wide { "Track" } else { "Trk" }, right),
            ("Ch", right),
            ("Event", left),
            ("Meaning", left),
        ];
        column_titles(ui, widths, titles);
        let selected = near.filter(|row| Some(events.row(*row).0) == app.selected_event);
        let rows =
            Rows { name: "Event list", count: events.row_count(), height: ROW_HEIGHT, selected, sticks_to_end: false };
        let chosen = self.list.show(ui, rows, |ui, row, rect| {
            let (event, context) = events.row(row);
            let (body, tick, cells) = (song.body(event), song.tick_of(event), columns(rect, widths));
            let numbers = [
                tick.0.to_string(),
                song.tracks[event.track].delta(event.index).to_string(),
                song.meter.bar_beat(tick.into()).to_string(),
                song.tempo.time_at(tick.into()).minutes_text(3),
                (event.track + 1).to_string(),
                body.channel().map_or(String::new(), |channel| channel.number().to_string()),
            ];
            for (column, (cell, number)) in cells.iter().zip(&numbers).enumerate() {
                let font = theme::mono((cell.width() / (number.len() as f32 * 0.61)).clamp(6.0, BODY - 1.0));
                put_text(
                    ui.painter(),
                    *cell,
                    right,
                    number,
                    font,
                    if matches!(column, 2 | 5) { palette.text } else { palette.weak },
                );
            }
            let text = song
                .meaning(event, context, app.style())
                .unwrap_or_else(|| song.describe(event, context, document.words.encoding, app.style()));
            pill(ui, cells[6], body.label(), palette.kind(body.kind()));
            put_text(ui.painter(), cells[7], left, &text, theme::text(BODY - 0.5), palette.text);
            format!("{} {}: {text}", numbers[2], body.label())
        });
        chosen.filter(|_| is_current).into_iter().for_each(|row| app.select_event(Some(events.row(row).0)));
        self.revealed = app.selected_event;
    }
}
