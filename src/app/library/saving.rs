//! Saves the song, and writes other files, behind the window.

use super::dialogs::Purpose;
use super::{Context, Library, LibraryEvent, Question, Song};
use crate::app::document::saving::{SaveError, Saving};
use crate::app::document::{Document, file_name};
use crate::app::editor::State;
use crate::app::job::Job;
use crate::app::notices::{Level, Topic};
use crate::app::playback::Origin;
use crate::formats::{Container, atomic, clip};
use crate::platform::plain_io_error;
use crate::song::Format;
use crate::tr;
use std::io;
use std::path::PathBuf;

pub(super) struct Saved {
    saving: Saving,
    state: State,
    result: Result<Document, SaveError>,
    /// Whether the file has other tracks than the song, and must be opened in its place.
    is_converted: bool,
}

impl Library {
    /// `contents` runs on another thread.
    pub fn write_file(&mut self, path: PathBuf, contents: impl FnOnce() -> io::Result<Vec<u8>> + Send + 'static) {
        Job::wait_for(&mut self.writing);
        self.writing = Some(Job::spawn(&self.wake, |_| {
            let result = contents().and_then(|bytes| atomic::replace(&path, &bytes));
            (path, result)
        }));
    }

    pub(super) fn save(&mut self, context: &mut Context<'_>) {
        match context.editor.document().song_path() {
            Some(path) => self.save_as(Saving::to(path.to_owned()), context),
            None => self.ask_for_file(Purpose::SaveAs(None), context),
        }
    }

    pub(super) fn save_as(&mut self, saving: Saving, context: &mut Context<'_>) {
        if saving.is_clip() && context.editor.document().container != Container::Clip {
            return self.export_clip(saving.path, context);
        }
        Job::wait_for(&mut self.saving);
        let document = context.editor.document().clone();
        let state = context.editor.state();
        let desk = context.editor.desk().clone();
        self.saving = Some(Job::spawn(&self.wake, move |_| {
            // Merged into one track, the names of devices would each seem to hold for all of it.
            let document = document.with_desk(&desk, saving.format != Some(Format::SingleTrack));
            let result = saving.save(&document);
            let is_converted = result.as_ref().is_ok_and(|saved| !saved.is_laid_out_like(&document.song));
            Saved { saving, state, result, is_converted }
        }));
    }

    /// A clip has no tracks, so the open song stays what it is.
    pub(super) fn export_clip(&mut self, path: PathBuf, context: &Context<'_>) {
        let document = context.editor.document().clone();
        self.write_file(path, move || clip::write(&document.song, &document.words).map_err(io::Error::other));
    }

    /// It tells of the song as it was imported, whatever has been edited since.
    pub(super) fn annotate(&mut self, path: PathBuf, context: &mut Context<'_>) {
        let document = context.editor.document();
        let Some(import) = document.import.clone() else { return };
        let song = document.song_path().map_or_else(|| path.with_extension("mid"), PathBuf::from);
        if document.song_path().is_none() {
            context.notices.post(Topic::Editing, Level::Quiet, tr!("library-score-refers", name = file_name(&song)));
        }
        let format = document.song.header.format;
        self.write_file(path.clone(), move || import.annotated(&path, &song, format));
    }

    pub(super) fn poll_saving(&mut self, context: &mut Context<'_>) {
        if let Some((path, result)) = Job::take_result(&mut self.writing) {
            let name = file_name(&path);
            match result {
                Ok(()) => context.notices.brief(Topic::Saving, tr!("library-saved", name)),
                Err(error) => context
                    .notices
                    .problem(Topic::Saving, tr!("library-not-written", name, reason = plain_io_error(&error))),
            }
        }
        let Some(Saved { saving, state, result, is_converted }) = Job::take_result(&mut self.saving) else { return };
        let name = file_name(&saving.path);
        match result {
            Err(SaveError::WouldLose(loss)) => self.question = Some(Question::Replace { saving, loss }),
            Err(error) => {
                self.after_saving = None;
                context.notices.problem(Topic::Saving, tr!("library-not-saved", name, error));
            }
            Ok(saved) => {
                context.notices.brief(Topic::Saving, tr!("library-saved", name));
                self.adopt_saved(saved, state, is_converted, context);
            }
        }
    }

    fn adopt_saved(&mut self, saved: Document, state: State, is_converted: bool, context: &mut Context<'_>) {
        let is_all_saved = state == context.editor.state();
        if context.editor.has_had(state) {
            if let Some(path) = &saved.path {
                context.settings.remember_file(path);
            }
            context.notices.withdraw(&Topic::Repairs);
            if is_converted && is_all_saved {
                self.hand_over(Song::new(saved, Origin::Chosen));
            } else {
                self.events.push(LibraryEvent::Saved { document: Box::new(saved), state });
            }
        }
        match self.after_saving.take() {
            Some(leaving) if is_all_saved => self.go_ahead(leaving, context),
            Some(leaving) => self.leave(leaving, context),
            None => {}
        }
    }
}
