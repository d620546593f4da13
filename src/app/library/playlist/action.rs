//! Rearranging the playlist. No file is touched, and the open song plays on.

use super::{EntryId, Playlist};
use crate::formats::collection::sort_key;
use std::collections::HashSet;
use std::path::Path;

/// So many can be undone.
const MOST_REMOVALS: usize = 50;

pub enum PlaylistAction {
    Remove(Vec<EntryId>),
    /// To before the entry that is at this place now.
    Move(EntryId, usize),
    PlayNext(EntryId),
    /// Undoes the last removal.
    PutBack,
    SortByTitle,
    /// Draws a new order for shuffling, which begins with the open song.
    Deal,
}

impl Playlist {
    pub fn perform(&mut self, action: PlaylistAction) {
        match action {
            PlaylistAction::Remove(ids) => self.remove(&ids.into_iter().collect()),
            PlaylistAction::PutBack => self.put_back(),
            PlaylistAction::Move(id, before) => self.move_entry(id, before),
            PlaylistAction::PlayNext(id) => {
                self.give_next_turn(id);
                match self.current.and_then(|current| self.place_of(current)) {
                    Some(place) => self.move_entry(id, place + 1),
                    None => self.successor = Some(id),
                }
            }
            PlaylistAction::SortByTitle => {
                self.entries.sort_by_cached_key(|entry| sort_key(Path::new(&format!("{}.mid", entry.title()))));
            }
            PlaylistAction::Deal => {
                for entry in &mut self.entries {
                    entry.rank = if Some(entry.id) == self.current { 0 } else { fastrand::u64(1..) };
                }
            }
        }
        self.revision += 1;
    }

    fn remove(&mut self, ids: &HashSet<EntryId>) {
        let leaving = self.current.or(self.successor).filter(|id| ids.contains(id));
        if let Some(place) = leaving.and_then(|id| self.place_of(id)) {
            self.current = None;
            self.successor = self.entries[place..].iter().map(|entry| entry.id).find(|id| !ids.contains(id));
        }
        let placed = std::mem::take(&mut self.entries).into_iter().enumerate();
        let (removed, kept): (Vec<_>, Vec<_>) = placed.partition(|(_, entry)| ids.contains(&entry.id));
        self.entries = kept.into_iter().map(|(_, entry)| entry).collect();
        if self.removed.len() == MOST_REMOVALS {
            self.removed.remove(0);
        }
        self.removed.push(removed);
    }

    fn put_back(&mut self) {
        let mut removed = self.removed.pop().unwrap_or_default();
        let listed: HashSet<&Path> = self.entries.iter().map(|entry| entry.path.as_path()).collect();
        removed.retain(|(_, entry)| !listed.contains(entry.path.as_path()));
        let mut kept = std::mem::take(&mut self.entries).into_iter();
        for (place, entry) in removed {
            self.entries.extend(kept.by_ref().take(place.saturating_sub(self.entries.len())));
            self.entries.push(entry);
        }
        self.entries.extend(kept);
    }

    fn move_entry(&mut self, id: EntryId, before: usize) {
        if let Some(from) = self.place_of(id) {
            let entry = self.entries.remove(from);
            self.entries.insert((before - usize::from(from < before)).min(self.entries.len()), entry);
        }
    }
}
