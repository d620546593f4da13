//! Which of the playlist's songs are selected.

use crate::app::library::playlist::EntryId;
use egui::Modifiers;
use std::collections::HashSet;

#[derive(Default)]
pub struct Selection {
    /// The one that was last clicked or stepped to.
    pub cursor: Option<EntryId>,
    /// Where a range begins.
    anchor: Option<EntryId>,
    all: HashSet<EntryId>,
}

impl Selection {
    pub fn contains(&self, id: EntryId) -> bool {
        self.all.contains(&id)
    }

    pub fn only(id: Option<EntryId>) -> Self {
        Self { cursor: id, anchor: id, all: id.into_iter().collect() }
    }

    pub fn take_all(&mut self, shown: &[EntryId]) {
        self.all = shown.iter().copied().collect();
    }

    /// Shift takes a range of the songs that are `shown`, and Ctrl adds or drops one.
    pub fn choose(&mut self, shown: &[EntryId], row: usize, modifiers: Modifiers) {
        let id = shown[row];
        match shown.iter().position(|other| Some(*other) == self.anchor) {
            Some(anchor) if modifiers.shift => self.take_all(&shown[anchor.min(row)..=anchor.max(row)]),
            _ if modifiers.command => {
                self.anchor = Some(id);
                if !self.all.remove(&id) {
                    self.all.insert(id);
                }
            }
            _ => *self = Self::only(Some(id)),
        }
        self.cursor = self.contains(id).then_some(id).or_else(|| shown.iter().copied().find(|id| self.contains(*id)));
    }

    /// A song that a search hides is not among them.
    pub fn among(&self, shown: &[EntryId]) -> Vec<EntryId> {
        shown.iter().copied().filter(|id| self.contains(*id)).collect()
    }
}
