//! Under the Events view: inserting an event, and changing or deleting the selected one.

use crate::app::editor::{Editor, EditorAction};
use crate::app::playback::Playback;
use crate::midi::message::CENTRE_14;
use crate::midi::{Message, cc, sysex};
use crate::song::cursor::EventRef;
use crate::song::edit::lanes::tempo_event;
use crate::song::edit::{OwnedBody, text};
use crate::song::position::Place;
use crate::song::tempo::beats_per_minute;
use crate::song::{Song, meta};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, BODY, palette};
use crate::ui::widgets::{self, Closes, renamed, weak, width_of};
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
pub fn insert_menu(ui: &mut Ui, editor: &Editor, playback: &Playback, listed: Option<usize>, actions: &mut Actions) {
    let song = editor.song();
    let selected = editor.selected_part();
    let track = listed.or(selected.map(|part| part.track)).unwrap_or(0);
    let used = song.tracks.get(track).and_then(|track| track.usage().first()).map(|usage| usage.channel);
    let channel = selected.filter(|part| part.track == track).map(|part| part.channel).or(used).unwrap_or_default();
    let words = |kind, text: &str| OwnedBody::Meta(kind, text.as_bytes().into());
    let choices: [(&str, OwnedBody); 13] = [
        (tr!("events-new-note"), Message::note_on(channel, 60, 96).into()),
        (tr!("events-new-controller"), Message::control(channel, cc::VOLUME, 100).into()),
        (tr!("events-new-program"), Message::program(channel, 0).into()),
        (tr!("events-new-bend"), Message::bend(channel, CENTRE_14).into()),
        (tr!("events-new-pressure"), Message::pressure(channel, 0).into()),
        ("SysEx", OwnedBody::Sysex([0x7D, 0x00, sysex::GM_ON[5]].into())),
        (tr!("events-new-tempo"), tempo_event(beats_per_minute(song.tempo.tempo_at(playback.position())))),
        (tr!("events-new-meter"), OwnedBody::Meta(meta::METER, meta::DEFAULT_METER_DATA.into())),
        (tr!("events-new-key"), OwnedBody::Meta(meta::KEY, [0, 0].into())),
        (tr!("events-new-marker"), words(meta::MARKER, "Marker")),
        (tr!("events-new-lyric"), words(meta::LYRIC, "la ")),
        (tr!("events-new-text"), words(meta::TEXT, "Text")),
        (tr!("events-new-meta"), OwnedBody::Meta(meta::SEQUENCER_SPECIFIC, [0x7D].into())),
    ];
    let title = tr!("events-insert");
    let width = (width_of(ui, title, theme::text(BODY)) + 30.0).max(76.0);
    widgets::picker(ui, width, title, title, tr!("events-insert-tip"), Closes::AtAChoice, |ui| {
        for (name, owned) in choices {
            if ui.button(name).clicked() {
                actions.push(EditorAction::InsertEvent { track, owned });
            }
        }
    });
}

fn place_of(song: &Song, event: EventRef) -> String {
    song.meter.bar_beat(song.tick_of(event).into()).to_string()
}

/// Returns whether Enter was pressed in it.
fn text_field(ui: &mut Ui, text: &mut String, width: f32, name: &str, tip: &str) -> bool {
    let edit = TextEdit::singleline(text)
        .desired_width(width)
        .margin(egui::Margin::symmetric(6, 4))
        .background_color(palette(ui).raised);
    renamed(ui.add(edit), name, tip).lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
}

impl EventEditor {
    pub fn show(&mut self, ui: &mut Ui, editor: &Editor, actions: &mut Actions) {
        let Some(event) = editor.selected_event() else {
            weak(ui, tr!("events-select-one"));
            return;
        };
        let body = editor.song().body(event);
        let wanted = (event, editor.revision());
        if self.filled.replace(wanted) != Some(wanted) {
            self.place = place_of(editor.song(), event);
            self.value = text::to_text(body, editor.document().words.encoding);
            self.refusal = None;
        }
        ui.horizontal(|ui| {
            let apply = tr!("events-apply");
            let delete = tr!("events-delete");
            let buttons = width_of(ui, apply, theme::text(BODY)) + width_of(ui, delete, theme::text(BODY)) + 72.0;
            let mut is_entered = text_field(ui, &mut self.place, 72.0, tr!("events-place"), tr!("events-place-tip"));
            is_entered |=
                text_field(ui, &mut self.value, ui.available_width() - buttons, tr!("events-value"), text::hint(body));
            if widgets::button(ui, apply, tr!("events-apply-tip")).clicked() || is_entered {
                self.refusal = None;
                match self.typed_change(editor, event) {
                    Ok(change) => actions.push(change),
                    Err(reason) => self.refusal = Some(reason),
                }
            }
            if widgets::button(ui, delete, tr!("events-delete-tip")).clicked() {
                actions.push(EditorAction::Delete);
            }
        });
        match &self.refusal {
            Some(reason) => ui.label(RichText::new(tr!("events-refused", reason)).color(palette(ui).danger)),
            None => weak(ui, format!("{}: {}", body.label(), text::hint(body))),
        };
    }

    fn typed_change(&self, editor: &Editor, event: EventRef) -> Result<EditorAction, String> {
        let song = editor.song();
        let tick = if self.place == place_of(song, event) {
            song.tick_of(event)
        } else {
            let position = self.place.parse().and_then(|place: Place| place.position_in(song));
            position.map_err(|error| error.to_string())?.nearest_tick()
        };
        let owned = text::from_text(&self.value, song.body(event), editor.document().words.encoding)?;
        Ok(EditorAction::ChangeEvent { event, tick, owned })
    }
}
