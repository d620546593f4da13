//! Opens a song behind the window, and goes on past the files of a list that do not open.

use super::playlist::{Playlist, Way};
use super::{Context, Leaving, Library, Song};
use crate::app::document::{Document, file_name};
use crate::app::job::Job;
use crate::app::notices::Topic;
use crate::app::playback::Origin;
use crate::formats::ReadError;
use crate::formats::progress::Progress;
use crate::tr;
use std::path::Path;

/// A load on its way through a list.
pub struct Attempt {
    /// It becomes the playlist once one of its files has opened.
    pub(super) list: Playlist,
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
    pub(super) fn new(list: Playlist, way: Option<Way>) -> Self {
        Self { list, way, origin: Origin::Chosen, then_plays: false, failures: Vec::new() }
    }

    fn path(&self) -> &Path {
        &self.list.paths[self.list.current]
    }
}

impl Loading {
    pub fn shown(&self) -> Option<(&Path, &Progress)> {
        Some((self.attempt.path(), &*self.job.as_ref()?.progress))
    }
}

impl Library {
    /// Play pressed during a load is meant for the new song. Returns whether one is loading.
    pub fn play_when_loaded(&mut self) -> bool {
        if let Some(loading) = &mut self.loading {
            loading.attempt.then_plays ^= true;
        }
        self.loading.is_some()
    }

    pub(super) fn resume(&mut self, context: &mut Context<'_>) {
        if let Some(path) = context.settings.last_song.clone() {
            let list = Playlist { paths: vec![path], current: 0 };
            self.load(Attempt { origin: Origin::Unasked, ..Attempt::new(list, None) }, context);
        }
    }

    /// From the song that is on its way, if one of this playlist is.
    pub(super) fn step(&mut self, way: Way, then_plays: bool, context: &mut Context<'_>) {
        let coming = self
            .loading
            .as_ref()
            .map(|loading| &loading.attempt)
            .filter(|attempt| attempt.list.paths == self.playlist.paths);
        let from = coming.map_or(self.playlist.current, |attempt| attempt.list.current);
        let then_plays = coming.map_or(then_plays, |attempt| attempt.then_plays);
        if let Some(current) = self.playlist.neighbour(from, way, context.settings.repeats_playlist) {
            let list = Playlist { paths: self.playlist.paths.clone(), current };
            self.leave(Leaving::Load(Attempt { then_plays, ..Attempt::new(list, Some(way)) }), context);
        }
    }

    pub(super) fn load(&mut self, attempt: Attempt, context: &Context<'_>) {
        let path = attempt.path().to_owned();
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
            Err(error) => self.pass_over(attempt, &error, context),
            // An edit made during a long load is asked about like any other.
            Ok(_) if is_edited => self.leave(Leaving::Load(attempt), context),
            Ok(song) => self.adopt(song, attempt, context),
        }
    }

    fn adopt(&mut self, song: Song, attempt: Attempt, context: &mut Context<'_>) {
        if attempt.failures.is_empty() {
            context.notices.withdraw(&Topic::Opening);
        }
        context.settings.remember_file(attempt.path());
        let offers_import = song.document.import.is_some() && attempt.origin == Origin::Chosen && !attempt.then_plays;
        self.hand_over(Song { then_plays: attempt.then_plays, ..song });
        self.offers_import = offers_import;
        self.playlist = attempt.list;
    }

    fn pass_over(&mut self, mut attempt: Attempt, error: &ReadError, context: &mut Context<'_>) {
        attempt.failures.push(tr!("library-not-opened", name = file_name(attempt.path()), error));
        let text = match attempt.failures.len() - 1 {
            0 => attempt.failures[0].clone(),
            count => tr!("library-more-not-opened", first = attempt.failures[0], count),
        };
        context.notices.problem(Topic::Opening, text);
        let repeats = context.settings.repeats_playlist;
        if let Some(next) = attempt.way.and_then(|way| attempt.list.neighbour(attempt.list.current, way, repeats))
            && attempt.failures.len() < attempt.list.paths.len()
        {
            attempt.list.current = next;
            self.load(attempt, context);
        }
    }
}
