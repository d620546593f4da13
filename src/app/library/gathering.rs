//! Finds the songs in what the user has chosen, and opens them or adds them to the playlist.

use super::loading::Attempt;
use super::playlist::Way;
use super::{Context, Leaving, Library, LibraryEvent};
use crate::app::document::file_name;
use crate::app::job::Job;
use crate::app::notices::Topic;
use crate::app::sounds::SoundsAction;
use crate::formats::collection::{self, Collection};
use crate::formats::progress::Cancelled;
use crate::synth::Bank;
use crate::tr;
use std::path::PathBuf;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aim {
    Open,
    /// The open song plays on.
    Add,
}

pub(super) struct Gathering {
    pub first: PathBuf,
    pub job: Option<Job<Result<Collection, Cancelled>>>,
    pub aim: Aim,
    pub then_plays: bool,
}

impl Library {
    pub(super) fn gather(&mut self, paths: Vec<PathBuf>, aim: Aim, context: &Context<'_>) {
        let paths = paths.into_iter().map(|path| std::path::absolute(&path).unwrap_or(path));
        let (banks, paths): (Vec<_>, Vec<_>) = paths.partition(|path| Bank::is_named_by(path));
        self.events.push(LibraryEvent::ForSounds(SoundsAction::Open(banks)));
        let (lessons, paths): (Vec<_>, Vec<_>) =
            paths.into_iter().partition(|path| crate::formats::has_extension(path, &[crate::lesson::file::EXTENSION]));
        self.events.extend(lessons.into_iter().next().map(LibraryEvent::OpenLesson));
        if let Some(first) = paths.first().cloned() {
            let job = Some(Job::spawn(&self.wake, move |progress| collection::gather(&paths, progress)));
            self.gatherings.push(Gathering { first, job, aim, then_plays: context.settings.is_listening() });
        }
    }

    pub(super) fn poll_gatherings(&mut self, context: &mut Context<'_>) {
        for mut gathering in std::mem::take(&mut self.gatherings) {
            match Job::take_result(&mut gathering.job) {
                Some(Ok(collection)) => self.take_collection(collection, &gathering, context),
                None if gathering.job.as_ref().is_some_and(|job| !job.progress.is_cancelled()) => {
                    self.gatherings.push(gathering)
                }
                _ => {}
            }
        }
    }

    fn take_collection(
        &mut self,
        Collection { mut songs, failures }: Collection,
        gathering: &Gathering,
        context: &mut Context<'_>,
    ) {
        let failures: Vec<String> =
            failures.iter().map(|(path, error)| tr!("library-not-opened", name = file_name(path), error)).collect();
        super::loading::tell_of(&failures, context.notices);
        let count = songs.len();
        // One song that is opened to be looked at or edited is no business of the playlist's.
        let is_apart = gathering.aim == Aim::Open && count == 1 && !context.settings.is_listening();
        let attempt = if is_apart {
            songs.pop().map(Attempt::of_file)
        } else {
            let first = self.playlist.add(songs);
            first.and_then(|id| Attempt::of_entry(&self.playlist, id, (count > 1).then_some(Way::Next)))
        };
        let Some(attempt) = attempt else { return };
        if gathering.aim == Aim::Add {
            return context
                .notices
                .brief(Topic::Playlist, tr!("playlist-added", count, number = crate::language::grouped(count as u64)));
        }
        if let Some(id) = attempt.entry {
            self.playlist.give_next_turn(id);
        }
        self.leave(Leaving::Load(Attempt { then_plays: gathering.then_plays, failures, ..attempt }), context);
    }
}
