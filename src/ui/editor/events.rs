//! The Events view: the song as a list.

use super::event_editor::{self, EventEditor};
use super::packet_list::PacketList;
use crate::app::App;
use crate::app::editor::event_list::{EventFilter, EventList};
use crate::app::editor::{Editor, EditorAction};
use crate::app::job::Job;
use crate::formats::progress::Cancelled;
use crate::midi::kind::Family;
use crate::song::cursor::EventRef;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, BODY, ROW_HEIGHT, palette};
use crate::ui::widgets::row_list::{self, RowList, Rows};
use crate::ui::widgets::{self, Closes, columns, pill, put_text};
use egui::{Align2, Rect, Ui};
use encoding_rs::Encoding;

const FAMILIES: [Family; 6] =
    [Family::Notes, Family::Controls, Family::Programs, Family::Bend, Family::Sysex, Family::Meta];

/// How a MIDI 2.0 clip is listed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum ClipTab {
    #[default]
    Packets,
    Midi1,
}

#[derive(Default)]
pub struct EventsView {
    filter: EventFilter,
    asked: Option<(EventFilter, &'static Encoding, u64)>,
    editor: EventEditor,
    job: Option<Job<Result<EventList, Cancelled>>>,
    events: Option<EventList>,
    list: RowList,
    packets: PacketList,
    clip_tab: ClipTab,
    revealed: Option<EventRef>,
    /// It opens at the playhead.
    is_placed: bool,
}

impl EventsView {
    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let editor = app.editor();
        if editor.document().has_packets() {
            let tabs = [(ClipTab::Packets, tr!("events-packets")), (ClipTab::Midi1, tr!("events-as-midi-1"))];
            ui.horizontal(|ui| widgets::tabs(ui, &mut self.clip_tab, &tabs));
            if self.clip_tab == ClipTab::Packets {
                return self.packets.show(ui, editor, app.style(), actions);
            }
        }
        ui.horizontal_wrapped(|ui| {
            self.track_picker(ui, editor);
            event_editor::insert_menu(ui, editor, app.playback(), self.filter.track, actions);
            widgets::search(ui, &mut self.filter.text, tr!("events-find"), tr!("events-find-tip"));
            widgets::family_chips(ui, FAMILIES, &mut self.filter.hidden);
        });
        let frame = egui::Frame::new().inner_margin(egui::Margin::symmetric(0, 6));
        let panel = egui::Panel::bottom("event editor").exact_size(66.0).frame(frame);
        panel.show(ui, |ui| self.editor.show(ui, editor, actions));
        self.refresh(app);
        self.table(ui, app, actions);
    }

    fn track_picker(&mut self, ui: &mut Ui, editor: &Editor) {
        let document = editor.document();
        let count = document.song.tracks.len();
        let listed = &mut self.filter.track;
        listed.take_if(|track| *track >= count);
        let all = tr!("events-all-tracks");
        let value = listed.map_or(all.to_owned(), |track| document.track_name(track));
        let width = (widgets::width_of(ui, all, theme::text(BODY)) + 30.0).max(110.0);
        widgets::picker(ui, width, tr!("events-of"), &value, tr!("events-of-tip"), Closes::AtAChoice, |ui| {
            ui.selectable_value(listed, None, all);
            for track in 0..count {
                ui.selectable_value(listed, Some(track), format!("{}  {}", track + 1, document.track_name(track)));
            }
        });
    }

    fn refresh(&mut self, app: &App) {
        let editor = app.editor();
        self.filter.style = app.settings().style;
        let wanted = Some((self.filter.clone(), editor.document().words.encoding, editor.revision()));
        if self.asked != wanted {
            let document = editor.document().clone();
            let filter = self.filter.clone();
            self.asked = wanted;
            self.job = Some(Job::spawn(app.wake(), move |progress| EventList::build(&document, &filter, progress)));
        }
        if let Some(Ok(events)) = Job::take_result(&mut self.job) {
            self.events = Some(events);
            self.revealed = None;
        }
    }

    fn table(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let Some(events) = self.events.as_ref().filter(|events| events.row_count() > 0) else {
            return widgets::advice(ui, if self.job.is_some() { tr!("events-listing") } else { tr!("events-none") });
        };
        let playback = app.playback();
        let selected_event = app.editor().selected_event();
        // After an edit, the old list stands until the new one is ready.
        let is_current = events.is_of(app.editor().song());
        let near =
            selected_event.filter(|_| is_current).map(|event| events.row_near(event).min(events.row_count() - 1));
        let is_newly_selected = std::mem::replace(&mut self.revealed, selected_event) != selected_event;
        let follows = !is_newly_selected && playback.is_playing() && app.settings().follows_playhead;
        if let Some(row) = near.filter(|_| is_newly_selected) {
            self.list.reveal(row);
        } else if follows || !self.is_placed && near.is_none() {
            self.list.reveal(events.row_at(playback.position().tick()));
        }
        self.is_placed = true;
        let widths = titles(ui);
        let selected = near.filter(|row| Some(events.row(*row).0) == selected_event);
        let rows = Rows {
            name: tr!("events-list"),
            count: events.row_count(),
            height: ROW_HEIGHT,
            selected,
            sticks_to_end: false,
        };
        let chosen = self.list.show(ui, rows, |ui, row, rect| paint_row(ui, app, events, row, columns(rect, widths)));
        if let Some(row) = chosen.filter(|_| is_current) {
            self.revealed = Some(events.row(row).0);
            actions.push(EditorAction::SelectEvent(self.revealed));
        }
    }
}

/// Returns the columns' widths.
fn titles(ui: &mut Ui) -> [f32; 8] {
    let (widths, track) = match ui.available_width() {
        width if width > 600.0 => ([56.0, 42.0, 72.0, 64.0, 32.0, 18.0, 76.0, 0.0], tr!("events-track")),
        width if width > 480.0 => ([46.0, 34.0, 62.0, 56.0, 20.0, 16.0, 62.0, 0.0], tr!("events-track-short")),
        _ => ([42.0, 32.0, 58.0, 0.0, 0.0, 16.0, 62.0, 0.0], ""),
    };
    let (left, right) = (Align2::LEFT_CENTER, Align2::RIGHT_CENTER);
    let titles = [
        (tr!("events-tick"), right),
        (tr!("events-delta"), right),
        (tr!("events-bar"), right),
        (tr!("events-time"), right),
        (track, right),
        (tr!("events-channel"), right),
        (tr!("events-event"), left),
        (tr!("events-meaning"), left),
    ];
    row_list::titles(ui, widths, titles)
}

/// Returns the row in words.
fn paint_row(ui: &Ui, app: &App, events: &EventList, row: usize, cells: [Rect; 8]) -> String {
    let palette = palette(ui);
    let song = events.song();
    let (event, context) = events.row(row);
    let body = song.body(event);
    let tick = song.tick_of(event);
    let place = song.meter.bar_beat(tick.into());
    let numbers = [
        (tick.0.to_string(), palette.weak),
        (song.tracks[event.track].delta(event.index).to_string(), palette.weak),
        (place.to_string(), palette.text),
        (song.tempo.time_at(tick.into()).minutes_text(3), palette.weak),
        ((event.track + 1).to_string(), palette.weak),
        (body.channel().map_or(String::new(), |channel| channel.number().to_string()), palette.text),
    ];
    for (cell, (number, ink)) in cells.into_iter().zip(numbers) {
        let font = theme::mono((cell.width() / (number.len() as f32 * 0.61)).clamp(6.0, BODY - 1.0));
        put_text(ui.painter(), cell, Align2::RIGHT_CENTER, number, font, ink);
    }
    let style = app.style();
    let encoding = app.editor().document().words.encoding;
    let text = song.meaning(event, context, style).unwrap_or_else(|| song.describe(event, context, encoding, style));
    let [.., kind, meaning] = cells;
    pill(ui, kind, body.label(), palette.kind(body.kind()));
    put_text(ui.painter(), meaning, Align2::LEFT_CENTER, &text, theme::text(BODY - 0.5), palette.text);
    format!("{place} {}: {text}", body.label())
}
