//! Opens a song behind the window, and goes on past the files of a list that do not open.

use super::playlist::{EntryId, Facts, Playlist, Reading, Way};
use super::{Context, Leaving, Library, Song};
use crate::app::document::{Document, file_name};
use crate::app::job::Job;
use crate::app::notices::{Notices, Topic};
use crate::app::playback::Origin;
use crate::formats::progress::Progress;
use crate::formats::{Container, ReadError};
use crate::tr;
use std::path::{Path, PathBuf};

/// A song whose tracks are to join the open one, and its path.
pub(super) type Imported = (Result<std::sync::Arc<crate::song::Song>, ReadError>, PathBuf);

/// A load on its way through a list.
pub struct Attempt {
    pub(super) path: PathBuf,
    /// `None` for a song that is not in the playlist.
    pub(super) entry: Option<EntryId>,
    /// Where to go on to if a file does not open.
    pub(super) way: Option<Way>,
    pub(super) origin: Origin,
    pub(super) then_plays: bool,
    pub(super) failures: Vec<String>,
}

pub(super) struct Loading {
    attempt: Attempt,
    job: Option<Job<Result<Song, ReadError>>>,
    /// The open song's revision when the load began.
    left_at: u64,
}

impl Attempt {
    pub(super) fn of_file(path: PathBuf) -> Self {
        Self { path, entry: None, way: None, origin: Origin::Chosen, then_plays: false, failures: Vec::new() }
    }

    pub(super) fn of_entry(playlist: &Playlist, id: EntryId, way: Option<Way>) -> Option<Self> {
        Some(Self { entry: Some(id), way, ..Self::of_file(playlist.entry(id)?.path.clone()) })
    }
}

pub(super) fn tell_of(failures: &[String], notices: &mut Notices) {
    match failures {
        [] => {}
        [only] => notices.problem(Topic::Opening, only),
        [first, more @ ..] => {
            notices.problem(Topic::Opening, tr!("library-more-not-opened", first, count = more.len()))
        }
    }
}

impl Loading {
    pub fn shown(&self) -> Option<(&Path, &Progress)> {
        Some((self.attempt.path.as_path(), &*self.job.as_ref()?.progress))
    }
}

impl Library {
    /// Play pressed during a load is meant for the new song. Returns whether one is loading.
    pub fn play_when_loaded(&mut self) -> bool {
        let opening = self.gatherings.iter_mut().rfind(|gathering| gathering.aim == super::gathering::Aim::Open);
        let loading = self.loading.as_mut().map(|loading| &mut loading.attempt.then_plays);
        let Some(then_plays) = opening.map(|gathering| &mut gathering.then_plays).or(loading) else { return false };
        *then_plays ^= true;
        true
    }

    pub(super) fn resume(&mut self, context: &mut Context<'_>) {
        if let Some(path) = context.settings.last_song.clone() {
            let entry =
                self.playlist.current().filter(|id| self.playlist.entry(*id).is_some_and(|entry| entry.path == path));
            self.load(Attempt { origin: Origin::Unasked, entry, ..Attempt::of_file(path) }, context);
        }
    }

    /// From the song that is on its way, if one of this playlist is.
    pub(super) fn step(&mut self, way: Way, then_plays: bool, context: &mut Context<'_>) {
        let coming = self.loading.as_ref().map(|loading| &loading.attempt).filter(|attempt| attempt.entry.is_some());
        let order = super::order(context.settings);
        let (next, then_plays) = match coming {
            Some(attempt) => (self.playlist.beside(attempt.entry, way, order), attempt.then_plays),
            None => (self.playlist.neighbour(way, order), then_plays),
        };
        if let Some(attempt) = next.and_then(|id| Attempt::of_entry(&self.playlist, id, Some(way))) {
            self.leave(Leaving::Load(Attempt { then_plays, ..attempt }), context);
        }
    }

    pub(super) fn load(&mut self, attempt: Attempt, context: &Context<'_>) {
        let path = attempt.path.clone();
        let origin = attempt.origin;
        let job = Job::spawn(&self.wake, move |progress| Ok(Song::new(Document::open(&path, progress)?, origin)));
        self.loading = Some(Loading { attempt, job: Some(job), left_at: context.editor.revision() });
    }

    pub(super) fn poll_loading(&mut self, context: &mut Context<'_>) {
        // A read that hangs, as on a dead network drive, must not outlast its cancel.
        self.loading.take_if(|loading| loading.shown().is_some_and(|(_, progress)| progress.is_cancelled()));
        let Some(result) = self.loading.as_mut().and_then(|loading| Job::take_result(&mut loading.job)) else { return };
        let Some(Loading { attempt, left_at, .. }) = self.loading.take() else { return };
        let is_edited = left_at != context.editor.revision() && context.editor.is_unsaved();
        match result {
            Err(ReadError::Cancelled(_)) => {}
            // Nobody has asked for it today.
            Err(_) if attempt.origin == Origin::Unasked => {}
            Ok(_) if attempt.origin == Origin::Unasked && is_edited => {}
            Err(error) => self.pass_over(attempt, error, context),
            // An edit made during a long load is asked about like any other.
            Ok(_) if is_edited => self.leave(Leaving::Load(attempt), context),
            Ok(song) => self.adopt(song, attempt, context),
        }
    }

    pub(super) fn poll_importing(&mut self, notices: &mut Notices) {
        match Job::take_result(&mut self.importing) {
            Some((Ok(song), _)) => self.events.push(super::LibraryEvent::Imported(song)),
            Some((Err(error), path)) => tell_of(&[tr!("library-not-opened", name = file_name(&path), error)], notices),
            None => {}
        }
    }

    fn adopt(&mut self, song: Song, attempt: Attempt, context: &mut Context<'_>) {
        if attempt.failures.is_empty() {
            context.notices.withdraw(&Topic::Opening);
        }
        context.settings.remember_file(&attempt.path);
        if let Some(id) = attempt.entry {
            self.playlist.set_reading(id, Reading::Done(Facts::of(&song.document)));
        }
        // A dump changes a device, so it waits for Play.
        let then_plays = attempt.then_plays && (attempt.way.is_some() || song.document.container != Container::Syx);
        let offers_import = song.document.import.is_some() && attempt.origin == Origin::Chosen && !attempt.then_plays;
        self.hand_over(Song { then_plays, ..song });
        self.offers_import = offers_import;
        self.playlist.set_current(attempt.entry);
    }

    fn pass_over(&mut self, mut attempt: Attempt, error: ReadError, context: &mut Context<'_>) {
        attempt.failures.push(tr!("library-not-opened", name = file_name(&attempt.path), error));
        tell_of(&attempt.failures, context.notices);
        let Some(id) = attempt.entry else { return };
        self.playlist.set_reading(id, Reading::Failed(error));
        let next = attempt.way.and_then(|way| self.playlist.beside(Some(id), way, super::order(context.settings)));
        if let Some(entry) = next.and_then(|id| self.playlist.entry(id)) {
            self.load(Attempt { path: entry.path.clone(), entry: Some(entry.id), ..attempt }, context);
        }
    }
}
