//! Keeps unsaved work on disk, and finds what a crash has left there.

use super::recovery::{self, Slot};
use crate::app::document::Document;
use crate::app::editor::{Editor, State};
use crate::app::job::{Job, Wake};
use crate::app::notices::{Notices, Topic};
use crate::midi::Nanos;
use crate::platform::plain_io_error;
use crate::tr;
use std::io;
use std::path::PathBuf;

/// Between two writes of the recovery file.
const PERIOD: Nanos = Nanos::millis(300);

#[derive(Default)]
pub struct Keeper {
    folder: Option<PathBuf>,
    slot: Option<Slot>,
    writing: Option<Job<io::Result<()>>>,
    /// What the file holds, and when the next may be written.
    kept: Option<State>,
    next_write: Nanos,
    /// The files that are not to be offered again today.
    put_off: Vec<PathBuf>,
}

fn warn(error: &io::Error, notices: &mut Notices) {
    notices.problem(Topic::Recovery, tr!("recovery-not-kept", reason = plain_io_error(error)));
}

impl Keeper {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { folder, ..Self::default() }
    }

    /// Work that no running window has.
    pub fn next_orphan(&mut self, notices: &mut Notices) -> Option<(Slot, Document)> {
        loop {
            let slot = Slot::orphan(self.folder.as_deref()?, &self.put_off)?;
            match slot.read() {
                Ok(document) => return Some((slot, document)),
                Err(error) => {
                    let text =
                        tr!("recovery-unreadable", path = slot.path().display(), reason = plain_io_error(&error));
                    notices.problem(Topic::Recovery, text);
                    self.put_off(&slot);
                }
            }
        }
    }

    pub fn put_off(&mut self, slot: &Slot) {
        self.put_off.push(slot.path().to_owned());
    }

    /// Its song is now the open one.
    pub fn adopt(&mut self, slot: Slot) {
        self.slot = Some(slot);
    }

    /// With no editor there is nothing to keep. Returns when it must be called again.
    pub fn keep(&mut self, time: Nanos, editor: Option<&Editor>, wake: &Wake, notices: &mut Notices) -> Option<Nanos> {
        if let Some(Err(error)) = Job::take_result(&mut self.writing) {
            warn(&error, notices);
        }
        if self.writing.is_some() {
            return None;
        }
        let Some(editor) = editor.filter(|editor| editor.is_unsaved()) else {
            self.kept = None;
            self.slot.take()?.discard();
            return None;
        };
        let folder = self.folder.as_deref().filter(|_| self.kept != Some(editor.state()))?;
        if time < self.next_write {
            return Some(self.next_write);
        }
        self.kept = Some(editor.state());
        self.next_write = time + PERIOD;
        match self.slot.take().map_or_else(|| Slot::new(folder), Ok) {
            Ok(slot) => {
                let path = self.slot.insert(slot).path().to_owned();
                let document = editor.document().clone();
                let desk = editor.desk().clone();
                self.writing =
                    Some(Job::spawn(wake, move |_| recovery::write(&path, &document.with_desk(&desk, true))));
            }
            Err(error) => warn(&error, notices),
        }
        None
    }

    /// The file is up to date afterwards, or gone.
    pub fn finish(&mut self, editor: Option<&Editor>, wake: &Wake, notices: &mut Notices) {
        Job::wait_for(&mut self.writing);
        self.keep(self.next_write, editor, wake, notices);
        Job::wait_for(&mut self.writing);
    }
}
