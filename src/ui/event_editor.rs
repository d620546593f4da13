//! Under the Events view: inserting an event, and changing or deleting the selected one.

use super::theme::palette;
use super::widgets::{self, renamed, weak};
use crate::app::App;
use crate::midi::{Message, cc, sysex};
use crate::song::cursor::EventRef;
use crate::song::edit::lanes::tempo_event;
use crate::song::edit::{Loose, text};
use crate::song::meta;
use crate::song::position::Place;
use egui::{Key, RichText, TextEdit, Ui};

#[derive(Default)]
pub struct EventEditor {
    /// The event that the fields were filled from, and the song's revision then.
    filled: Option<(EventRef, u64)>,
    place: String,
    value: String,
    refusal: Option<String>,
}

/// In the listed track, else the selected one.
pub fn insert_menu(ui: &mut Ui, app: &mut App, listed: Option<usize>) {
    let track = listed.or(app.selected_part().map(|part| part.track)).unwrap_or(0);
    let usage = app.document.song.tracks.get(track).and_then(|track| track.usage().first()).map(|usage| usage.channel);
    let channel =
        app.selected_part().filter(|part| part.track == track).map(|part| part.channel).or(usage).unwrap_or_default();
    let words = |kind, text: &str| Loose::Meta(kind, text.as_bytes().into());
    let choices: [(&str, Loose); 13] = [
        ("Note", Message::note_on(channel, 60, 96).into()),
        ("Controller", Message::control(channel, cc::VOLUME, 100).into()),
        ("Program", Message::program(channel, 0).into()),
        ("Bend", Message::bend(channel, crate::midi::message::CENTRE_14).into()),
        ("Pressure", Message::pressure(channel, 0).into()),
        ("SysEx", Loose::Sysex([0x7D, 0x00, sysex::GM_ON[5]].into())),
        ("Tempo", tempo_event(crate::song::tempo::beats_per_minute(app.document.song.tempo.tempo_at(app.position())))),
        ("Meter", Loose::Meta(meta::METER, meta::DEFAULT_METER_DATA.into())),
        ("Key", Loose::Meta(meta::KEY, [0, 0].into())),
        ("Marker", words(meta::MARKER, "Marker")),
        ("Lyric", words(meta::LYRIC, "la ")),
        ("Text", words(meta::TEXT, "Text")),
        ("Other meta event", Loose::Meta(meta::SEQUENCER_SPECIFIC, [0x7D].into())),
    ];
    widgets::picker(ui, 76.0, "Insert", "Insert", "A new event at the playhead, to be changed below", false, |ui| {
        for (name, loose) in choices {
            if ui.button(name).clicked() {
                app.insert_event(track, loose);
            }
        }
    });
}

impl EventEditor {
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
        let Some(event) = app.selected_event else {
            weak(ui, "Select an event to change or delete it.");
            return;
        };
        let (song, encoding) = (app.document.song.clone(), app.document.words.encoding);
        let (body, place) = (song.body(event), song.meter.bar_beat(song.tick_of(event).into()).to_string());
        if self.filled.replace((event, app.revision)) != Some((event, app.revision)) {
            (self.place, self.value, self.refusal) = (place.clone(), text::to_text(body, encoding), None);
        }
        ui.horizontal(|ui| {
            let field = |ui: &mut Ui, text, width, name, tip| {
                let edit = TextEdit::singleline(text)
                    .desired_width(width)
                    .margin(egui::Margin::symmetric(6, 4))
                    .background_color(palette(ui).raised);
                renamed(ui.add(edit), name, tip).lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
            };
            let mut applies =
                field(ui, &mut self.place, 72.0, "Place of the event", "Bar.beat.tick, or seconds as in 83.5s");
            applies |= field(ui, &mut self.value, ui.available_width() - 150.0, "Value of the event", text::hint(body));
            if widgets::button(ui, "Apply", "Change the event (Enter)").clicked() || applies {
                let typed = || {
                    self.place
                        .parse()
                        .and_then(|place: Place| place.position_in(&song))
                        .map(|position| position.nearest_tick())
                };
                let tick = if self.place == place {
                    Ok(song.tick_of(event))
                } else {
                    typed().map_err(|error| error.to_string())
                };
                self.refusal = tick
                    .and_then(|tick| Ok((tick, text::from_text(&self.value, body, encoding)?)))
                    .map(|(tick, loose)| app.change_event(event, tick, loose))
                    .err();
            }
            if widgets::button(ui, "Delete", "Delete the event; a note goes whole (Delete)").clicked() {
                app.delete_selection();
            }
        });
        match &self.refusal {
            Some(reason) => {
                ui.label(RichText::new(format!("Nothing was changed: {reason}.")).color(palette(ui).danger))
            }
            None => weak(ui, format!("{}: {}", body.label(), text::hint(body))),
        };
    }
}
