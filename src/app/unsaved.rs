//! Unsaved work is never dropped unasked, and is offered back after a crash.

use super::App;
use super::document::Document;
use super::files::Attempt;
use super::history::History;
use super::job::Job;
use super::notices::{Level, Topic};
use super::recovery::{self, Slot};
use super::saving::{Loss, Saving};
use crate::midi::Nanos;
use crate::platform::plain_io_error;
use std::path::PathBuf;

/// Between two writes of the recovery file.
const PERIOD: Nanos = Nanos::millis(300);

/// What would drop the open song.
pub enum Leaving {
    Load(Attempt),
    NewSong,
    Import(super::scores::Import),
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
    Recover(Slot, Box<Document>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// Replace, save or recover.
    Yes,
    /// Drop the work.
    Discard,
    Cancel,
}

#[derive(Default)]
pub(super) struct Unsaved {
    pub folder: Option<PathBuf>,
    /// Goes ahead once the song has been saved.
    pub after_saving: Option<Leaving>,
    pub may_quit: bool,
    slot: Option<Slot>,
    writing: Option<Job<std::io::Result<()>>>,
    /// The generation and the state that the file holds, and when the next may be written.
    kept: (u64, u64),
    next_write: Nanos,
    put_off: Vec<PathBuf>,
}

impl App {
    pub fn is_unsaved(&self) -> bool {
        self.editing.history.is_unsaved()
    }

    pub fn leave(&mut self, leaving: Leaving) {
        self.stop_recording();
        if self.is_unsaved() { self.question = Some(Question::Unsaved(leaving)) } else { self.go_ahead(leaving) }
    }

    pub(super) fn go_ahead(&mut self, leaving: Leaving) {
        match leaving {
            Leaving::Load(attempt) => self.load(attempt),
            Leaving::NewSong => {
                self.playlist = Default::default();
                self.set_document(Document::made(&crate::song::edit::tracks::new_song()), Ok(None));
            }
            Leaving::Import(import) => self.import(import),
            Leaving::Quit => self.unsaved.may_quit = true,
        }
    }

    /// Whether the user has asked to quit, and nothing stands against it.
    pub fn may_quit(&self) -> bool {
        self.unsaved.may_quit
    }

    pub fn answer(&mut self, answer: Answer) {
        match (self.question.take(), answer) {
            (Some(Question::Replace { saving, .. }), Answer::Yes) => {
                self.save_as(Saving { accepts_loss: true, ..saving })
            }
            (Some(Question::ReplaceAudio { path, .. }), Answer::Yes) => self.start_export(path),
            (Some(Question::Unsaved(leaving)), Answer::Yes) => {
                self.unsaved.after_saving = Some(leaving);
                self.save();
            }
            (Some(Question::Unsaved(leaving)), Answer::Discard) => self.go_ahead(leaving),
            (Some(Question::Recover(slot, document)), Answer::Yes) => {
                let bank = document.embedded_bank();
                self.cancel_loading();
                self.set_document(*document, bank);
                (self.editing.history, self.unsaved.slot, self.playlist) =
                    (History::default(), Some(slot), Default::default());
            }
            (Some(Question::Recover(slot, _)), _) => {
                self.unsaved.put_off.push(slot.path().to_owned());
                if answer == Answer::Discard {
                    slot.discard();
                }
                self.offer_recovery();
            }
            _ => self.unsaved.after_saving = None,
        }
    }

    pub(super) fn offer_recovery(&mut self) {
        let Some(slot) = self.unsaved.folder.as_deref().and_then(|folder| Slot::orphan(folder, &self.unsaved.put_off))
        else {
            return;
        };
        match slot.read() {
            Ok(document) => self.question = Some(Question::Recover(slot, Box::new(document))),
            Err(error) => {
                self.notices.post(
                    Topic::Recovery,
                    Level::Problem,
                    format!("Unsaved work in {} cannot be read: {}.", slot.path().display(), plain_io_error(&error)),
                );
                self.unsaved.put_off.push(slot.path().to_owned());
                self.offer_recovery();
            }
        }
    }

    /// Returns when it must be called again.
    pub(super) fn keep_unsaved(&mut self, time: Nanos) -> Option<Nanos> {
        if let Some(Err(error)) = Job::take_result(&mut self.unsaved.writing) {
            self.warn_of_recovery(&error);
        }
        let (state, is_unsaved, unsaved) =
            ((self.generation, self.editing.history.state()), self.is_unsaved(), &mut self.unsaved);
        if unsaved.writing.is_some() {
            return None;
        }
        if !is_unsaved {
            unsaved.slot.take().into_iter().for_each(Slot::discard);
            unsaved.kept = Default::default();
        }
        let folder = unsaved.folder.as_deref().filter(|_| is_unsaved && unsaved.kept != state)?;
        if time < unsaved.next_write {
            return Some(unsaved.next_write);
        }
        (unsaved.kept, unsaved.next_write) = (state, time + PERIOD);
        match unsaved.slot.take().map_or_else(|| Slot::new(folder), Ok) {
            Ok(slot) => {
                let (path, document) = (unsaved.slot.insert(slot).path().to_owned(), self.document.clone());
                unsaved.writing = Some(Job::spawn(&self.wake, move |_| recovery::write(&path, &document)));
            }
            Err(error) => self.warn_of_recovery(&error),
        }
        None
    }

    fn warn_of_recovery(&mut self, error: &std::io::Error) {
        self.notices.post(
            Topic::Recovery,
            Level::Problem,
            format!("Your work cannot be kept against a crash: {}. Save it soon.", plain_io_error(error)),
        );
    }

    /// Work that the user has not chosen to drop, as at a signal, stays for the next start.
    pub(super) fn finish_unsaved(&mut self) {
        if self.unsaved.may_quit {
            self.editing.history = History::of_saved_song();
        }
        for _ in 0..2 {
            self.unsaved.writing.take().into_iter().for_each(Job::wait);
            self.keep_unsaved(Nanos::MAX);
        }
    }
}
