//! Changing single events, and a track's sound.

use super::notes::{VELOCITY, typical_key};
use super::{Context, Editor, EditorEvent, Join};
use crate::app::instruments::InstrumentsAction;
use crate::midi::Voice;
use crate::song::cursor::EventRef;
use crate::song::edit::OwnedBody;
use crate::song::edit::notes::Shape;
use crate::song::edit::sound::{Setting, scope};
use crate::song::meta::{KEY, MARKER, METER, TEMPO};
use crate::song::{Body, Format, Tick};

impl Editor {
    /// While the song plays, the engine sends what has changed.
    pub(super) fn set_sound(&mut self, at: Option<Tick>, setting: Setting, join: Join, context: Context) {
        let Some(part) = self.selected_part() else { return };
        let sent = setting.messages(part.channel);
        // Before the edit, or catching the device up with the song would send the same messages first.
        if !context.is_playing {
            let key = typical_key(part.channel);
            let velocity = VELOCITY;
            self.events.push(EditorEvent::Asks(InstrumentsAction::Preview(sent.clone())));
            self.events.push(EditorEvent::Asks(match join {
                Join::Apart => InstrumentsAction::Audition { key, velocity },
                Join::WithLast => InstrumentsAction::KeepAuditioning { key, velocity },
            }));
        }
        self.edit_joined("edit-change-sound", join, |draft| draft.set_sound(part, scope(part, at), setting));
        self.sent = sent;
        self.selected_event = None;
    }

    /// A note's other half follows it.
    pub(super) fn change_event(&mut self, event: EventRef, tick: Tick, owned: OwnedBody) {
        if !self.has_event(event) {
            return;
        }
        let track = &self.song().tracks[event.track];
        let is_last = event.index + 1 == track.events().len();
        let note = track.note_with(event.index);
        let stays = tick == self.song().tick_of(event);
        let voice = if let OwnedBody::Message(message) = owned { message.voice() } else { None };
        self.edit("edit-change-event", |draft| match (note, voice) {
            _ if is_last => draft.set_end(event.track, tick),
            (Some(note), Some((channel, Voice::NoteOn { key, velocity }))) if note.on == event.index => {
                let ticks = i64::from(tick.0) - i64::from(note.start.0);
                draft.reshape(event, |shape| Shape { channel, key, velocity, ..shape }.moved(ticks, 0));
            }
            (Some(note), Some((channel, Voice::NoteOff { key })))
                if note.on != event.index && (tick, channel, key) != (note.end, note.channel, note.key) =>
            {
                draft.reshape(event, |shape| Shape { channel, key, end: tick, ..shape });
            }
            _ if stays => draft.replace(event, owned),
            _ => {
                draft.remove(event);
                draft.insert(event.track, tick, owned);
            }
        });
    }

    /// At the playhead: what rules the whole song in the first track, the rest in `track`.
    pub(super) fn insert_event(&mut self, track: usize, owned: OwnedBody, context: Context) {
        let song = self.song().clone();
        if track >= song.tracks.len() {
            return;
        }
        let tick = context.playhead_on_grid(&song);
        let rules_all = matches!(owned.body(), Body::Meta { kind: TEMPO | METER | KEY | MARKER, .. })
            && song.header.format != Format::Sequences;
        self.edit("edit-insert-event", |draft| match owned {
            OwnedBody::Message(message) if message.is_note_on() => {
                let [key, velocity] = message.data();
                let end = Tick(tick.0.saturating_add(song.ticks_per_quarter()));
                let channel = message.channel().unwrap_or_default();
                draft.add_note(track, Shape { start: tick, end, channel, key, velocity });
            }
            _ => draft.insert(if rules_all { 0 } else { track }, tick, owned),
        });
    }
}
