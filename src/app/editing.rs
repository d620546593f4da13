//! Edits as the user makes them: with undo, a selection and a clipboard, and heard at once.

use super::App;
use super::history::History;
use super::note_entry::{VELOCITY, typical_key};
use super::notices::{Level, Topic};
use crate::engine::Command;
use crate::formats::smf::convert::split_by_channel;
use crate::midi::{Channel, Message, Nanos};
use crate::ports::now;
use crate::song::cursor::EventRef;
use crate::song::edit::notes::Shape;
use crate::song::edit::sound::{Setting, scope};
use crate::song::edit::{Change, Draft, Loose, text, tracks};
use crate::song::parts::Part;
use crate::song::{Body, Format, Song, Tick};
use std::sync::Arc;

/// How long a touched note sounds.
const TOUCH: Nanos = Nanos::millis(300);

pub struct Editing {
    pub history: History,
    /// Note Ons, sorted.
    pub selection: Vec<EventRef>,
    /// What the last change of sound sent.
    pub sent: Vec<Message>,
    /// From tick 0, in quarters of `clipboard_quarter` ticks, each with its track.
    clipboard: Vec<(usize, Shape)>,
    clipboard_quarter: u32,
    touched: Option<(Command, Nanos)>,
}

impl Default for Editing {
    fn default() -> Self {
        Self {
            history: History::of_saved_song(),
            selection: Vec::new(),
            sent: Vec::new(),
            clipboard: Vec::new(),
            clipboard_quarter: 1,
            touched: None,
        }
    }
}

impl App {
    pub fn selected_part(&self) -> Option<Part> {
        self.mixer.selected.map(|part| self.document.song.parts.all()[part])
    }

    fn refuse(&mut self, reason: &str) {
        self.notices.post(Topic::Editing, Level::Brief, reason);
    }

    /// The new notes become the selection. With `continues` it joins the step before, as a drag does.
    pub fn change(&mut self, name: &'static str, continues: bool, change: Change) {
        if self.is_recording() {
            return self.refuse("Stop recording first; then the song can be edited.");
        }
        if !change.is_empty() {
            let inserted: Vec<EventRef> = change.inserted().collect();
            let song = self.editing.history.apply(&self.document.song, name, change, continues);
            self.set_song(Arc::new(song), true);
            self.editing.selection = inserted
                .iter()
                .copied()
                .filter(|event| self.document.song.tracks[event.track].note(event.index).is_some())
                .collect();
            self.selected_event =
                self.editing.selection.first().or(inserted.first()).copied().filter(|_| inserted.len() <= 2);
        }
    }

    pub fn edit(&mut self, name: &'static str, make: impl FnOnce(&mut Draft<'_>)) {
        self.edit_on(name, false, make);
    }

    pub fn edit_on(&mut self, name: &'static str, continues: bool, make: impl FnOnce(&mut Draft<'_>)) {
        let song = self.document.song.clone();
        let mut draft = Draft::new(&song);
        make(&mut draft);
        self.change(name, continues, draft.finish());
    }

    pub fn undo(&mut self, redo: bool) {
        self.stop_recording();
        let (history, song) = (&mut self.editing.history, &self.document.song);
        if let Some(song) = if redo { history.redo(song) } else { history.undo(song) } {
            self.set_song(song, true);
        }
    }

    /// Puts another state of the same song in place, while it plays on.
    pub(super) fn set_song(&mut self, song: Arc<Song>, chases: bool) {
        self.mixer = self.mixer.carried_over(&self.document.song, &song);
        self.document.set_song(song);
        (self.selected_event, self.editing.selection) = (None, Vec::new());
        self.note_song();
        self.replace_in_engine(chases);
    }

    pub fn selected_shapes(&self) -> impl Iterator<Item = (usize, Shape)> {
        self.editing
            .selection
            .iter()
            .filter_map(|event| Some((event.track, self.document.song.tracks[event.track].note(event.index)?.into())))
    }

    pub fn select_notes(&mut self, mut notes: Vec<EventRef>) {
        notes.sort_unstable();
        notes.dedup();
        self.select_event(notes.first().copied().filter(|_| notes.len() == 1));
        self.editing.selection = notes;
    }

    pub fn notes_of_selected_part(&self) -> Vec<EventRef> {
        let (song, Some(part)) = (&self.document.song, self.selected_part()) else { return Vec::new() };
        let notes =
            song.tracks[part.track].notes_in(Tick(0)..Tick(u32::MAX)).filter(|note| note.channel == part.channel);
        notes.map(|note| EventRef { track: part.track, index: note.on }).collect()
    }

    pub fn reshape_selection(&mut self, name: &'static str, reshaped: impl Fn(Shape) -> Shape) {
        let selection = self.editing.selection.clone();
        if self.selected_shapes().any(|(_, shape)| reshaped(shape) != shape) {
            self.edit(name, |draft| selection.iter().for_each(|event| draft.reshape(*event, &reshaped)));
        }
    }

    /// No further than keeps every note in the song and on the keyboard.
    pub fn within_reach(&self, ticks: i64, semitones: i16) -> (i64, i16) {
        self.selected_shapes().fold((ticks, semitones), |(ticks, semitones), (_, shape)| {
            (ticks.max(-i64::from(shape.start.0)), semitones.clamp(-i16::from(shape.key), 127 - i16::from(shape.key)))
        })
    }

    pub fn move_selection(&mut self, ticks: i64, semitones: i16) {
        let (ticks, semitones) = self.within_reach(ticks, semitones);
        self.reshape_selection(if ticks == 0 { "Transpose" } else { "Move Notes" }, |shape| {
            shape.moved(ticks, semitones)
        });
    }

    /// The selected notes, or with none all of the selected track.
    pub fn quantise(&mut self) {
        if self.editing.selection.is_empty() {
            self.select_notes(self.notes_of_selected_part());
        }
        let (song, grid, quantising) = (self.document.song.clone(), self.settings.grid, self.settings.quantising);
        self.reshape_selection("Quantise", |shape| quantising.apply(shape, grid, &song));
    }

    pub fn delete_selection(&mut self) {
        let events: Vec<EventRef> = self.editing.selection.iter().copied().chain(self.selected_event).collect();
        self.edit("Delete", |draft| events.into_iter().for_each(|event| draft.remove_whole(event)));
    }

    /// From the grid line before the first note. Returns how many notes.
    pub fn copy_selection(&mut self) -> usize {
        let Some(first) = self.selected_shapes().map(|(_, shape)| shape.start).min() else { return 0 };
        let origin = self.settings.grid.snap(&self.document.song, first.0.into(), f64::floor).min(first);
        self.editing.clipboard =
            self.selected_shapes().map(|(track, shape)| (track, shape.moved(-i64::from(origin.0), 0))).collect();
        self.editing.clipboard_quarter = self.document.song.ticks_per_quarter();
        self.editing.clipboard.len()
    }

    pub(super) fn playhead_on_grid(&self) -> Tick {
        self.settings.grid.snap(&self.document.song, self.position().ticks(), f64::round)
    }

    /// At the playhead. Notes of one track go to the selected track, and others back to their own.
    pub fn paste(&mut self) {
        let (song, notes, Some(part)) =
            (self.document.song.clone(), self.editing.clipboard.clone(), self.selected_part())
        else {
            return;
        };
        let at = self.playhead_on_grid();
        let scale = f64::from(song.ticks_per_quarter()) / f64::from(self.editing.clipboard_quarter);
        let is_one_part =
            notes.iter().all(|(track, shape)| (*track, shape.channel) == (notes[0].0, notes[0].1.channel));
        self.edit("Paste", |draft| {
            for (track, shape) in notes.iter().copied() {
                let [start, end] =
                    [shape.start, shape.end].map(|tick| Tick((f64::from(tick.0) * scale).round() as u32));
                let (track, channel) = if is_one_part || track >= song.tracks.len() {
                    (part.track, part.channel)
                } else {
                    (track, shape.channel)
                };
                draft.add_note(track, Shape { start, end, channel, ..shape }.moved(at.0.into(), 0));
            }
        });
    }

    /// Right after the selection: by whole bars if it is over half a bar long, else by beats.
    pub fn duplicate(&mut self) {
        let notes: Vec<_> = self.selected_shapes().collect();
        let Some((first, last)) =
            notes.iter().map(|(_, shape)| shape.start).min().zip(notes.iter().map(|(_, shape)| shape.end).max())
        else {
            return;
        };
        let (bar, length) = (self.document.song.meter.bar_at(first.into()), f64::from(last.0 - first.0).max(1.0));
        let unit =
            if length * 2.0 > (bar.end - bar.start).ticks() { bar.end - bar.start } else { bar.beat_length }.ticks();
        self.edit("Duplicate", |draft| {
            notes.into_iter().for_each(|(track, shape)| {
                draft.add_note(track, shape.moved(((length / unit).ceil() * unit) as i64, 0))
            })
        });
    }

    /// Sounds a note briefly on the selected track.
    pub fn touch(&mut self, key: u8, velocity: u8) {
        self.end_touch(Nanos::MAX);
        let route = self.selected_part_route();
        self.rig.engine.send(Command::Preview(route, Message::note_on(Channel::default(), key, velocity)));
        self.editing.touched =
            Some((Command::Preview(route, Message::note_off(Channel::default(), key)), now() + TOUCH));
    }

    /// Returns when it must be called again.
    pub(super) fn end_touch(&mut self, time: Nanos) -> Option<Nanos> {
        self.editing
            .touched
            .take_if(|(_, until)| *until <= time)
            .into_iter()
            .for_each(|(off, _)| self.rig.engine.send(off));
        self.editing.touched.as_ref().map(|(_, until)| *until)
    }

    /// For the song's start, or at a tick. While the song plays, the engine sends what has changed.
    pub fn set_sound(&mut self, at: Option<Tick>, setting: Setting, continues: bool) {
        let Some(part) = self.selected_part() else { return };
        let sent = setting.messages(part.channel);
        // Before the edit, or catching the device up with the song would send the same messages first.
        if !self.is_playing() {
            let route = self.selected_part_route();
            sent.iter().for_each(|message| self.rig.engine.send(Command::Preview(route, *message)));
            if self.editing.touched.is_none() || !continues {
                self.touch(typical_key(part.channel), VELOCITY);
            }
        }
        self.edit_on("Change Sound", continues, |draft| draft.set_sound(part, scope(part, at), setting));
        (self.editing.sent, self.selected_event) = (sent, None);
    }

    /// A note's other half follows it.
    pub fn change_event(&mut self, event: EventRef, tick: Tick, loose: Loose) {
        let (song, is_last) =
            (self.document.song.clone(), event.index + 1 == self.document.song.tracks[event.track].events().len());
        let note = song.tracks[event.track].note_with(event.index);
        let voice = if let Loose::Message(message) = loose { message.voice() } else { None };
        self.edit("Change Event", |draft| match (note, voice) {
            _ if is_last => draft.set_end(event.track, tick),
            (Some(note), Some((channel, crate::midi::Voice::NoteOn { key, velocity }))) if note.on == event.index => {
                draft.reshape(event, |shape| {
                    Shape { channel, key, velocity, ..shape }.moved(i64::from(tick.0) - i64::from(note.start.0), 0)
                });
            }
            (Some(note), Some((channel, crate::midi::Voice::NoteOff { key })))
                if note.on != event.index && (tick, channel, key) != (note.end, note.channel, note.key) =>
            {
                draft.reshape(event, |shape| Shape { channel, key, end: tick, ..shape });
            }
            _ if tick == song.tick_of(event) => draft.replace(event, loose),
            _ => {
                draft.remove(event);
                draft.insert(event.track, tick, loose);
            }
        });
    }

    /// At the playhead: what rules the whole song in the first track, the rest in `track`.
    pub fn insert_event(&mut self, track: usize, loose: Loose) {
        use crate::song::meta::{KEY, MARKER, METER, TEMPO};
        let song = self.document.song.clone();
        let tick = self.playhead_on_grid();
        let rules_all = matches!(loose.body(), Body::Meta { kind: TEMPO | METER | KEY | MARKER, .. })
            && song.header.format != Format::Sequences;
        self.edit("Insert Event", |draft| match loose {
            _ if song.tracks.is_empty() => {}
            Loose::Message(message) if message.is_note_on() => {
                let (end, [key, velocity]) = (Tick(tick.0.saturating_add(song.ticks_per_quarter())), message.data());
                draft.add_note(
                    track,
                    Shape { start: tick, end, channel: message.channel().unwrap_or_default(), key, velocity },
                );
            }
            _ => draft.insert(if rules_all { 0 } else { track }, tick, loose),
        });
    }

    pub(super) fn can_rearrange(&mut self) -> bool {
        let is_sequences = self.document.song.header.format == Format::Sequences;
        if is_sequences {
            self.refuse("The tracks of a format 2 file play in turn, so they stay as they are. Use File, Save As Format 1 first.");
        }
        !is_sequences
    }

    pub(super) fn rearrange(&mut self, name: &'static str, rearrange: impl FnOnce(&mut Vec<Arc<crate::song::Track>>)) {
        if self.can_rearrange() {
            self.change(name, false, tracks::rearranged(&self.document.song, rearrange));
        }
    }

    /// For the selected track alone, from its start to its end. The bank goes with the program.
    pub fn send_no_program(&mut self) {
        if let Some(part) = self.mixer.selected {
            self.edit_on("Send No Program", false, |draft| draft.send_no_program(part));
        }
    }

    pub fn send_no_bank(&mut self) {
        if let Some(part) = self.mixer.selected {
            self.edit_on("Send No Bank", false, |draft| draft.send_no_bank(part));
        }
    }

    pub fn add_track(&mut self, drums: bool) {
        let song = self.document.song.clone();
        let (name, channel) = if drums {
            ("Drums".to_owned(), Channel::DRUMS)
        } else {
            (format!("Track {}", self.mixer.rows.len() + 1), tracks::free_channel(&song))
        };
        self.rearrange("Add Track", |all| all.push(tracks::new_track(&name, tracks::opening(channel, 0), song.end())));
        self.mixer.rows.last().copied().into_iter().for_each(|part| self.select_part(part));
    }

    pub fn delete_track(&mut self) {
        if let Some(part) = self.mixer.selected {
            self.change("Delete Track", false, tracks::without_part(&self.document.song, part));
        }
    }

    /// Swaps it with the next track up or down that has a row.
    pub fn move_track(&mut self, down: bool) {
        let Some(Part { track, .. }) = self.selected_part() else { return };
        let others = self.mixer.rows.iter().map(|row| self.document.song.parts.all()[*row].track);
        if let Some(other) =
            others.filter(|other| *other != track && (*other > track) == down).min_by_key(|other| other.abs_diff(track))
        {
            self.rearrange("Move Track", |all| all.swap(track, other));
        }
    }

    pub fn split_track(&mut self) {
        match self
            .selected_part()
            .map(|part| part.track)
            .filter(|track| self.document.song.parts.of_track(*track).len() > 1)
        {
            Some(track) => self
                .rearrange("Split Track", |all| drop(all.splice(track..=track, split_by_channel(&all[track].clone())))),
            None => self.refuse("This track has one channel, so there is nothing to split."),
        }
    }

    pub fn set_track_channel(&mut self, channel: Channel) {
        let Some((index, part)) = self.mixer.selected.zip(self.selected_part()) else { return };
        self.edit("Change Channel", |draft| draft.set_channel(index, channel));
        let moved = self
            .document
            .song
            .parts
            .of_track(part.track)
            .find(|index| self.document.song.parts.all()[*index].channel == channel);
        self.editing.selection.clear();
        moved.into_iter().for_each(|index| self.select_part(index));
    }

    pub fn rename_track(&mut self, track: usize, name: &str) {
        match text::encoded(name, self.document.words.encoding) {
            Ok(bytes) => self.edit("Rename Track", |draft| draft.rename(track, &bytes)),
            Err(reason) => self.refuse(&format!("The track keeps its name: {reason}.")),
        }
    }
}
