//! The open song: its document, its history, its mix, what is selected in it, and the clipboard.
//!
//! It knows nothing of the engine. What should be heard or told, it reports as [`EditorEvent`]s.

mod action;
mod bars;
mod clipboard;
mod desk;
pub mod event_list;
mod events;
pub mod file_rows;
mod history;
pub mod mixer;
mod notes;
mod reshaping;
mod tracks;

pub use action::{EditorAction, Side};
pub use bars::{BarsAction, SelectedBars};
pub use history::{History, Join};
pub use reshaping::Reshaping;
pub use tracks::TrackKind;

use super::document::Document;
use super::instruments::InstrumentsAction;
use super::playback::Origin;
use crate::engine::CatchUp;
use crate::midi::{Message, Nanos};
use crate::monitor::log::Entry;
use crate::ports::now;
use crate::song::cursor::EventRef;
use crate::song::edit::notes::{Grid, Quantising};
use crate::song::edit::{Change, Draft};
use crate::song::parts::Part;
use crate::song::{Position, Song, Tick};
use crate::tr;
use mixer::Mixer;
use std::sync::Arc;

/// What an edit may need to know of the other parts.
#[derive(Clone, Copy, Debug)]
pub struct Context {
    pub playhead: Position,
    pub grid: Grid,
    pub quantising: Quantising,
    pub is_playing: bool,
}

pub enum EditorEvent {
    SongChanged(CatchUp),
    /// Something is to be heard, or the keys are to follow the selected track.
    Asks(InstrumentsAction),
    /// Why nothing was done, or what was where that cannot be seen.
    Says(String),
}

/// Names one state of one song, for a file that holds it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct State {
    generation: u64,
    step: u64,
    desk: u64,
}

/// It is laid into `base` anew as it grows. An edit meanwhile makes what has been laid part of the base.
struct Take {
    base: Arc<Song>,
    is_in_history: bool,
    /// A take that replaces has erased notes for now that it may yet give back.
    allows_edits: bool,
    was_edited: bool,
}

pub struct Editor {
    document: Document,
    history: History,
    mixer: Mixer,
    generation: u64,
    revision: u64,
    changed_at: Nanos,
    selection: Vec<EventRef>,
    selected_event: Option<EventRef>,
    /// Never while notes are selected.
    bars: Option<SelectedBars>,
    clipboard: Option<clipboard::Clipboard>,
    desk: desk::DeskKeeper,
    sent: Vec<Message>,
    take: Option<Take>,
    events: Vec<EditorEvent>,
}

impl Context {
    fn playhead_on_grid(&self, song: &Song) -> Tick {
        self.grid.snap(song, self.playhead.ticks(), f64::round)
    }
}

impl Editor {
    pub fn new(document: Document) -> Self {
        Self {
            mixer: Mixer::new(&document.song),
            document,
            history: History::of_saved_song(),
            generation: 0,
            revision: 0,
            changed_at: Nanos::ZERO,
            selection: Vec::new(),
            selected_event: None,
            bars: None,
            clipboard: None,
            desk: Default::default(),
            sent: Vec::new(),
            take: None,
            events: Vec::new(),
        }
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn song(&self) -> &Arc<Song> {
        &self.document.song
    }

    pub fn mixer(&self) -> &Mixer {
        &self.mixer
    }

    /// Changes with each song that is opened, so that views know to start afresh.
    pub fn generation(&self) -> u64 {
        self.generation
    }

    /// Changes with each edit too.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn state(&self) -> State {
        State { generation: self.generation, step: self.history.state(), desk: self.desk.changes }
    }

    pub fn is_unsaved(&self) -> bool {
        self.history.is_unsaved() || self.desk.is_unsaved()
    }

    /// In the user's language.
    pub fn undo_name(&self) -> Option<&'static str> {
        self.history.undo_name().map(crate::language::text)
    }

    pub fn redo_name(&self) -> Option<&'static str> {
        self.history.redo_name().map(crate::language::text)
    }

    /// Note Ons, sorted.
    pub fn selection(&self) -> &[EventRef] {
        &self.selection
    }

    pub fn selected_event(&self) -> Option<EventRef> {
        self.selected_event
    }

    pub fn selected_part(&self) -> Option<Part> {
        self.mixer.selected().map(|part| self.song().parts.all()[part])
    }

    /// The parts that the user has marked, or else those that the words follow.
    pub fn tune(&self) -> Vec<usize> {
        let marked: Vec<usize> =
            self.mixer.rows().iter().copied().filter(|part| self.mixer.strip(*part).is_tune).collect();
        if marked.is_empty() { self.document.words.tune.clone() } else { marked }
    }

    pub fn is_tune_muted(&self) -> bool {
        let tune = self.tune();
        !tune.is_empty() && tune.iter().all(|part| self.mixer.strip(*part).mute)
    }

    /// What the last change of sound sent.
    pub fn sent(&self) -> &[Message] {
        &self.sent
    }

    /// The event of the open song that a message in the monitor came from.
    pub fn origin_of(&self, entry: &Entry) -> Option<EventRef> {
        let is_its = |event: &EventRef| self.has_event(*event) && self.song().body(*event).channel() == entry.channel();
        entry.tag.origin().filter(|event| entry.at >= self.changed_at && is_its(event))
    }

    fn has_event(&self, event: EventRef) -> bool {
        self.song().tracks.get(event.track).is_some_and(|track| event.index < track.events().len())
    }

    /// An edit of a view's own making. `name` is the key of its words in the Edit menu.
    pub fn draft(&self, name: &'static str, make: impl FnOnce(&mut Draft<'_>)) -> EditorAction {
        let mut draft = Draft::new(self.song());
        make(&mut draft);
        EditorAction::Apply { name, change: draft.finish(), revision: self.revision }
    }

    pub fn take_events(&mut self) -> Vec<EditorEvent> {
        std::mem::take(&mut self.events)
    }

    pub fn open(&mut self, document: Document, origin: Origin) {
        let history = if origin == Origin::Recovered { History::default() } else { History::of_saved_song() };
        *self = Self {
            history,
            generation: self.generation + 1,
            revision: self.revision + 1,
            changed_at: now(),
            clipboard: std::mem::take(&mut self.clipboard),
            ..Self::new(document)
        };
        if let Some(part) = self.mixer.selected() {
            self.select_part(part);
        }
    }

    /// Opens a song for a while. Returns all that the editor was, for [`Self::take_back`].
    pub fn lend_to(&mut self, document: Document) -> Self {
        let borrower = Self { generation: self.generation, revision: self.revision, ..Self::new(document.clone()) };
        let lender = std::mem::replace(self, borrower);
        self.open(document, Origin::Unasked);
        lender
    }

    pub fn take_back(&mut self, lender: Self) {
        // No message in the monitor is of this song any more.
        *self = Self { changed_at: now(), ..lender };
    }

    /// Whether `state` is one of the song that is open.
    pub fn has_had(&self, state: State) -> bool {
        state.generation == self.generation
    }

    /// The song plays on, and stays as it has been edited since.
    pub fn adopt_saved(&mut self, saved: Document, state: State) {
        self.document = Document {
            // The file may have events for the desk that the song has not.
            is_source_stale: state.step != self.history.state() || !saved.is_laid_out_like(self.song()),
            song: self.document.song.clone(),
            words: self.document.words.clone(),
            ..saved
        };
        self.history.mark_saved(state.step);
        self.desk.mark_saved(state.desk);
    }

    pub fn begin_take(&mut self) {
        self.take =
            Some(Take { base: self.song().clone(), is_in_history: false, allows_edits: true, was_edited: false });
    }

    /// Whether an edit has made what was laid so far part of the song, since this was last asked.
    pub fn has_kept_take(&mut self) -> bool {
        self.take.as_mut().is_some_and(|take| std::mem::take(&mut take.was_edited))
    }

    /// The take so far is laid into the song as it was before, as one step. The same notes stay selected.
    pub fn lay_take(&mut self, replaces: bool, lay: impl FnOnce(&mut Draft<'_>)) {
        let selected: Vec<_> = self.selected_shapes().collect();
        let bars = self.bars.clone();
        let Some(take) = &mut self.take else { return };
        take.allows_edits = !replaces;
        let mut draft = Draft::new(&take.base);
        lay(&mut draft);
        let change = draft.finish();
        let was_in_history = std::mem::replace(&mut take.is_in_history, !change.is_empty());
        if was_in_history {
            self.history.drop_last();
        }
        let song = match (take.is_in_history, was_in_history) {
            (true, _) => Arc::new(self.history.apply(&take.base, "edit-record", change, Join::Apart)),
            (false, true) => take.base.clone(),
            (false, false) => return,
        };
        // The player's own pedal and wheels are newer than the song's.
        self.set_song(song, CatchUp::No);
        self.select_shapes(&selected);
        self.bars = bars;
    }

    pub fn end_take(&mut self) {
        self.take = None;
    }

    fn refuse(&mut self, reason: impl Into<String>) {
        self.tell(reason.into());
    }

    fn tell(&mut self, text: String) {
        self.events.push(EditorEvent::Says(text));
    }

    fn select_part(&mut self, part: usize) {
        self.choose_parts(part, []);
    }

    /// Notes of other parts are no longer selected.
    fn choose_parts(&mut self, part: usize, also: impl IntoIterator<Item = usize>) {
        let song = self.song().clone();
        let Some(channel) = song.parts.all().get(part).map(|part| part.channel) else { return };
        self.mixer.select(part, also);
        let is_chosen = |event: &EventRef| song.part_of(*event).is_none_or(|part| self.mixer.is_chosen(part));
        self.selection.retain(is_chosen);
        self.selected_event = self.selected_event.filter(is_chosen);
        self.events.push(EditorEvent::Asks(InstrumentsAction::SetChannel(channel)));
    }

    /// The last chosen part stays.
    fn choose_also(&mut self, part: usize) {
        let mut chosen = self.mixer.chosen();
        chosen.retain(|other| *other != part);
        match chosen.first() {
            _ if !self.mixer.is_chosen(part) => self.choose_parts(part, chosen),
            Some(&first) => self.choose_parts(first, chosen),
            None => {}
        }
    }

    fn select_event(&mut self, event: Option<EventRef>) {
        let event = event.filter(|event| self.has_event(*event));
        let note_of = |event: EventRef| {
            Some(EventRef { index: self.song().tracks[event.track].note_with(event.index)?.on, ..event })
        };
        self.selection = event.and_then(note_of).into_iter().collect();
        self.selected_event = event;
        if let Some(part) = event.and_then(|event| self.song().part_of(event))
            && self.mixer.rows().contains(&part)
        {
            self.bars = None;
            self.choose_parts(part, if self.mixer.is_chosen(part) { self.mixer.chosen() } else { Vec::new() });
        }
    }

    /// Says why not. A take holds on to its tracks.
    fn may_change(&mut self, change: &Change) -> bool {
        let is_refused =
            self.take.as_ref().is_some_and(|take| !take.allows_edits || matches!(change, Change::Tracks(_)));
        if is_refused {
            self.refuse(tr!("edit-while-recording"));
        }
        !is_refused
    }

    /// The new notes become the selection.
    fn apply(&mut self, name: &'static str, join: Join, change: Change) {
        if !self.may_change(&change) {
            return;
        }
        if change.is_empty() {
            return;
        }
        let inserted: Vec<EventRef> = change.inserted().collect();
        let song = Arc::new(self.history.apply(&self.document.song, name, change, join));
        if let Some(take) = &mut self.take {
            *take = Take { base: song.clone(), is_in_history: false, was_edited: true, ..*take };
        }
        self.set_song(song.clone(), CatchUp::Yes);
        let is_note = |event: &EventRef| song.tracks[event.track].note(event.index).is_some();
        self.selection = inserted.iter().copied().filter(is_note).collect();
        self.selected_event = self.selection.first().or(inserted.first()).copied().filter(|_| inserted.len() <= 2);
    }

    fn edit(&mut self, name: &'static str, make: impl FnOnce(&mut Draft<'_>)) {
        self.edit_joined(name, Join::Apart, make);
    }

    fn edit_joined(&mut self, name: &'static str, join: Join, make: impl FnOnce(&mut Draft<'_>)) {
        let song = self.song().clone();
        let mut draft = Draft::new(&song);
        make(&mut draft);
        self.apply(name, join, draft.finish());
    }

    fn step_history(&mut self, step: fn(&mut History, &Arc<Song>) -> Option<Arc<Song>>) {
        if let Some(song) = step(&mut self.history, &self.document.song) {
            self.sent.clear();
            self.set_song(song, CatchUp::Yes);
        }
    }

    /// Puts another state of the same song in place.
    fn set_song(&mut self, song: Arc<Song>, catch_up: CatchUp) {
        self.mixer = self.mixer.carried_over(&self.document.song, &song);
        self.document.set_song(song);
        self.selected_event = None;
        self.selection.clear();
        self.bars = None;
        self.revision += 1;
        self.changed_at = now();
        self.events.push(EditorEvent::SongChanged(catch_up));
    }
}
