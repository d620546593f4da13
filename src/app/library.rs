//! Files: opening, saving and exporting, each off the window's thread; the playlist; and unsaved work.
//!
//! It changes no other part. What it has opened or been given, it reports as [`LibraryEvent`]s.

mod action;
pub mod dialogs;
mod export;
mod gathering;
mod loading;
pub mod playlist;
pub mod preferences;
pub mod recovery;
mod saving;
mod store;
mod unsaved;

pub use action::{Answer, Contents, LibraryAction};
pub use export::{ExportRange, stems};

use super::document::saving::{Loss, Saving};
use super::document::{Document, Import, file_name};
use super::editor::{Editor, State};
use super::job::{Job, Wake};
use super::notices::{Level, Notices, Topic};
use super::playback::{Origin, Playback};
use super::settings::Settings;
use super::sounds::{Sounds, SoundsAction};
use crate::formats::progress::Progress;
use crate::midi::Nanos;
use crate::monitor::export::Form;
use crate::synth::Bank;
use crate::synth::bank::BankError;
use crate::tr;
use dialogs::{Dialogs, Purpose};
use playlist::{Order, Playlist, PlaylistFile};
use preferences::Preferences;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use store::Store;

pub struct Context<'a> {
    pub editor: &'a Editor,
    pub playback: &'a Playback,
    pub sounds: &'a Sounds,
    pub settings: &'a mut Settings,
    pub notices: &'a mut Notices,
}

/// One that is to take the open song's place.
pub struct Song {
    pub document: Document,
    /// Its own sounds.
    pub bank: Result<Option<Bank>, BankError>,
    pub origin: Origin,
    pub then_plays: bool,
}

pub enum LibraryEvent {
    Opened(Box<Song>),
    /// The open song, as it was in `state`.
    Saved {
        document: Box<Document>,
        state: State,
    },
    ForSounds(SoundsAction),
    /// Its tracks are to join the open song.
    Imported(Arc<crate::song::Song>),
    OpenLesson(PathBuf),
    SendDump(PathBuf),
    SaveDump(PathBuf),
    ExportLog(PathBuf, Form),
}

/// What would drop the open song.
pub enum Leaving {
    Load(loading::Attempt),
    NewSong,
    Demo,
    Import(Import),
    Quit,
}

/// What waits for the user's word.
pub enum Question {
    Replace {
        saving: Saving,
        loss: Loss,
    },
    /// The export to `path` would replace these files.
    ReplaceAudio {
        path: PathBuf,
        existing: Vec<PathBuf>,
    },
    Unsaved(Leaving),
    Recover(recovery::Slot, Box<Document>),
}

/// Long work, for the window to show.
pub struct Busy<'a> {
    pub text: String,
    /// `None` for work that cannot be cancelled.
    pub progress: Option<&'a Progress>,
}

pub struct Library {
    playlist: Playlist,
    playlist_reader: playlist::Reader,
    playlist_store: Store,
    /// The playlist's revision that is on disk.
    stored_revision: u64,
    preferences: preferences::Keeper,
    gatherings: Vec<gathering::Gathering>,
    question: Option<Question>,
    /// Goes ahead once the song has been saved.
    after_saving: Option<Leaving>,
    may_quit: bool,
    /// Whether the open song is a score that was opened by hand.
    offers_import: bool,
    dialogs: Dialogs,
    dialog: Option<(Purpose, Option<Job<Vec<PathBuf>>>)>,
    loading: Option<loading::Loading>,
    importing: Option<Job<loading::Imported>>,
    saving: Option<Job<saving::Saved>>,
    writing: Option<Job<(PathBuf, std::io::Result<()>)>>,
    export: Option<Job<export::Exported>>,
    export_range: ExportRange,
    /// What the open dialog is choosing a file for.
    contents: Option<Contents>,
    unsaved: unsaved::Keeper,
    events: Vec<LibraryEvent>,
    wake: Wake,
}

impl Song {
    pub fn new(document: Document, origin: Origin) -> Self {
        Self { bank: document.embedded_bank(), document, origin, then_plays: false }
    }

    pub fn unasked(document: Document) -> Self {
        Self::new(document, Origin::Unasked)
    }
}

pub fn order(settings: &Settings) -> Order {
    Order { repeats: settings.repeats_playlist, shuffles: settings.listen.shuffles }
}

pub fn tell_of_faults(document: &Document, bank: &Result<Option<Bank>, BankError>, notices: &mut Notices) {
    let name = document.name();
    match document.source.repairs.count() {
        0 => notices.withdraw(&Topic::Repairs),
        count => notices.post(Topic::Repairs, Level::Quiet, tr!("library-mended", name, count)),
    }
    if let Err(error) = bank {
        notices.post(Topic::Opening, Level::Quiet, tr!("library-own-bank-refused", name, error));
    }
}

impl Library {
    /// The playlist, each song's preferences and unsaved work are kept in `folder`, if there is one.
    pub fn new(dialogs: Dialogs, folder: Option<&Path>, notices: &mut Notices, wake: Wake) -> Self {
        let within = |name: &str| folder.map(|folder| folder.join(name));
        let (playlist_store, stored) = Store::open::<PlaylistFile>(within("playlist.json"), notices);
        let playlist = stored.into_playlist();
        Self {
            stored_revision: playlist.revision(),
            playlist,
            playlist_reader: playlist::Reader::default(),
            playlist_store,
            preferences: preferences::Keeper::open(within("songs.json"), notices),
            gatherings: Vec::new(),
            question: None,
            after_saving: None,
            may_quit: false,
            offers_import: false,
            dialogs,
            dialog: None,
            loading: None,
            importing: None,
            saving: None,
            writing: None,
            export: None,
            export_range: ExportRange::WholeSong,
            contents: None,
            unsaved: unsaved::Keeper::new(within("recovery")),
            events: Vec::new(),
            wake,
        }
    }

    pub fn playlist(&self) -> &Playlist {
        &self.playlist
    }

    pub fn preferences_for(&self, song: &Path) -> Preferences {
        self.preferences.of(song)
    }

    /// For when the open song's text is read in another encoding.
    pub fn retitle(&mut self, document: &Document) {
        if let Some(id) = self.playlist.current() {
            self.playlist.set_reading(id, playlist::Reading::Done(playlist::Facts::of(document)));
        }
    }

    pub fn set_preferences(&mut self, song: &Path, preferences: Preferences) {
        self.preferences.set(song, preferences);
    }

    pub fn question(&self) -> Option<&Question> {
        self.question.as_ref()
    }

    /// Whether the user has asked to quit, and nothing stands against it.
    pub fn may_quit(&self) -> bool {
        self.may_quit
    }

    /// Whether the open song is a score that was opened by hand, whose voices the user may want to choose.
    pub fn offers_import(&self) -> bool {
        self.offers_import
    }

    pub fn withdraw_import_offer(&mut self) {
        self.offers_import = false;
    }

    pub fn is_opening(&self) -> bool {
        self.loading.is_some() || self.gatherings.iter().any(|gathering| gathering.aim == gathering::Aim::Open)
    }

    pub fn is_exporting(&self) -> bool {
        self.export.is_some()
    }

    pub fn busy(&self) -> Vec<Busy<'_>> {
        let mut busy = Vec::new();
        for gathering in &self.gatherings {
            let progress = gathering.job.as_ref().map(|job| &*job.progress);
            busy.push(Busy { text: tr!("library-opening", name = file_name(&gathering.first)), progress });
        }
        if let Some((path, progress)) = self.loading.as_ref().and_then(loading::Loading::shown) {
            busy.push(Busy { text: tr!("library-opening", name = file_name(path)), progress: Some(progress) });
        }
        if self.saving.is_some() {
            busy.push(Busy { text: tr!("library-saving").to_owned(), progress: None });
        }
        if let Some(job) = &self.export {
            busy.push(Busy { text: tr!("library-exporting").to_owned(), progress: Some(&job.progress) });
        }
        busy
    }

    pub fn take_events(&mut self) -> Vec<LibraryEvent> {
        std::mem::take(&mut self.events)
    }

    pub fn poll(&mut self, context: &mut Context<'_>) {
        self.poll_dialog(context);
        self.poll_gatherings(context);
        self.poll_loading(context);
        self.poll_importing(context.notices);
        self.playlist_reader.poll(&mut self.playlist, &self.wake);
        self.poll_saving(context);
        self.poll_export(context.notices);
    }

    /// A save is seen through; an export is given up, and removes its unfinished file. Work that the user
    /// has not chosen to drop, as at a signal, stays for the next start.
    pub fn finish(&mut self, editor: &Editor, notices: &mut Notices) {
        if let Some(job) = &self.export {
            job.progress.cancel();
        }
        Job::wait_for(&mut self.export);
        Job::wait_for(&mut self.saving);
        Job::wait_for(&mut self.writing);
        if self.stored_revision != self.playlist.revision() {
            self.store_playlist();
        }
        self.playlist_store.finish();
        self.preferences.finish(&self.wake);
        self.unsaved.finish(Some(editor).filter(|_| !self.may_quit), &self.wake, notices);
    }

    /// Returns when it must be called again.
    pub fn keep_on_disk(&mut self, time: Nanos, editor: &Editor, notices: &mut Notices) -> Option<Nanos> {
        if self.playlist_store.is_due(time, self.stored_revision != self.playlist.revision(), notices) {
            self.store_playlist();
        }
        let times = [
            self.unsaved.keep(time, Some(editor), &self.wake, notices),
            self.preferences.keep(time, &self.wake, notices),
            self.playlist_store.next_check(),
        ];
        times.into_iter().flatten().min()
    }

    fn store_playlist(&mut self) {
        let file = PlaylistFile::of(&self.playlist);
        self.playlist_store.write(&self.wake, |_| file);
        self.stored_revision = self.playlist.revision();
    }

    pub fn offer_recovery(&mut self, notices: &mut Notices) {
        if let Some((slot, document)) = self.unsaved.next_orphan(notices) {
            self.question = Some(Question::Recover(slot, Box::new(document)));
        }
    }

    fn hand_over(&mut self, song: Song) {
        self.offers_import = false;
        self.importing = None;
        self.events.push(LibraryEvent::Opened(Box::new(song)));
    }
}
