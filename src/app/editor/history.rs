//! Undo and redo, without limit. A step holds what it changed and no more.

use crate::song::Song;
use crate::song::edit::Change;
use std::sync::Arc;

/// Whether an edit is a step of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Join {
    Apart,
    /// As in a drag. It joins the last step if that has the same name.
    WithLast,
}

struct Step {
    /// The key of its words.
    name: &'static str,
    changes: Vec<Change>,
    /// Names the state that it leads to.
    state: u64,
}

#[derive(Default)]
pub struct History {
    done: Vec<Step>,
    undone: Vec<Step>,
    states: u64,
    /// `None` for a song that no file holds in any state, such as a recovered one.
    saved: Option<u64>,
}

impl History {
    pub fn of_saved_song() -> Self {
        Self { saved: Some(0), ..Self::default() }
    }

    pub fn state(&self) -> u64 {
        self.done.last().map_or(0, |step| step.state)
    }

    pub fn mark_saved(&mut self, state: u64) {
        self.saved = Some(state);
    }

    pub fn is_unsaved(&self) -> bool {
        self.saved != Some(self.state())
    }

    pub fn apply(&mut self, song: &Song, name: &'static str, change: Change, join: Join) -> Song {
        let mut changes = self
            .done
            .pop_if(|step| join == Join::WithLast && step.name == name)
            .map_or(Vec::new(), |step| step.changes);
        let changed = change.applied(song);
        changes.push(change);
        self.states += 1;
        self.done.push(Step { name, changes, state: self.states });
        self.undone.clear();
        changed
    }

    pub fn undo_name(&self) -> Option<&'static str> {
        self.done.last().map(|step| step.name)
    }

    pub fn redo_name(&self) -> Option<&'static str> {
        self.undone.last().map(|step| step.name)
    }

    pub fn undo(&mut self, song: &Arc<Song>) -> Option<Arc<Song>> {
        let step = self.done.pop()?;
        let song = step.changes.iter().rev().fold(song.clone(), |song, change| Arc::new(change.reverted(&song)));
        self.undone.push(step);
        Some(song)
    }

    pub fn redo(&mut self, song: &Arc<Song>) -> Option<Arc<Song>> {
        let step = self.undone.pop()?;
        let song = step.changes.iter().fold(song.clone(), |song, change| Arc::new(change.applied(&song)));
        self.done.push(step);
        Some(song)
    }

    /// Forgets the last step without undoing it, for a take that is laid down afresh as it grows.
    pub fn drop_last(&mut self) {
        self.done.pop();
    }
}
