//! The user's list of songs, and the order in which they are played.

mod action;
mod facts;
mod file;

pub use action::PlaylistAction;
pub use facts::Facts;
pub(super) use facts::Reader;
pub(super) use file::PlaylistFile;

use crate::app::document::file_name;
use crate::formats::ReadError;
use crate::midi::text::{printable, searchable};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// It stays with an entry wherever that is moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EntryId(u64);

#[derive(Debug)]
pub enum Reading {
    NotYet,
    Done(Facts),
    Failed(ReadError),
}

#[derive(Debug)]
pub struct Entry {
    pub id: EntryId,
    pub path: PathBuf,
    pub reading: Reading,
    /// Shuffled, the songs play in the order of these.
    rank: u64,
    /// Its title, its name and its folder's, in small letters.
    searched: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Next,
    Previous,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Order {
    pub repeats: bool,
    pub shuffles: bool,
}

#[derive(Debug, Default)]
pub struct Playlist {
    entries: Vec<Entry>,
    /// `None` while the open song is not one of the list's.
    current: Option<EntryId>,
    /// What followed the open song, if that has been taken off the list.
    successor: Option<EntryId>,
    /// What each removal took off, each song with the place that it had.
    removed: Vec<Vec<(usize, Entry)>>,
    ids_given: u64,
    revision: u64,
}

impl Entry {
    pub fn facts(&self) -> Option<&Facts> {
        if let Reading::Done(facts) = &self.reading { Some(facts) } else { None }
    }

    pub fn is_bad(&self) -> bool {
        matches!(self.reading, Reading::Failed(_))
    }

    pub fn is_missing(&self) -> bool {
        matches!(&self.reading, Reading::Failed(ReadError::Io(error)) if error.kind() == std::io::ErrorKind::NotFound)
    }

    /// The song's own, else its file's name.
    pub fn title(&self) -> String {
        match self.facts() {
            Some(Facts { title: Some(title), .. }) => printable(title),
            Some(_) => file_name(&self.path.with_extension("")),
            None => file_name(&self.path),
        }
    }

    fn set_reading(&mut self, reading: Reading) {
        self.reading = reading;
        let folder = self.path.parent().map(file_name).unwrap_or_default();
        self.searched = searchable(&format!("{} {folder} {}", self.title(), file_name(&self.path)));
    }
}

impl Playlist {
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn has_several(&self) -> bool {
        self.entries.len() > 1
    }

    pub fn current(&self) -> Option<EntryId> {
        self.current
    }

    /// Whether the end of the open song leads on to another.
    pub fn is_under_way(&self) -> bool {
        self.current.or(self.successor).is_some()
    }

    /// Changes with the list, and with what is known of its songs.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn can_put_back(&self) -> bool {
        !self.removed.is_empty()
    }

    pub fn place_of(&self, id: EntryId) -> Option<usize> {
        self.entries.iter().position(|entry| entry.id == id)
    }

    pub fn entry(&self, id: EntryId) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.id == id)
    }

    /// The places of the songs that have every word of `text`.
    pub fn find(&self, text: &str) -> Vec<usize> {
        let text = searchable(text);
        let words: Vec<&str> = text.split_whitespace().collect();
        (0..self.entries.len())
            .filter(|place| words.iter().all(|word| self.entries[*place].searched.contains(word)))
            .collect()
    }

    /// Of the open song.
    pub fn neighbour(&self, way: Way, order: Order) -> Option<EntryId> {
        match (self.current, self.successor.filter(|id| self.entry(*id).is_some()), way) {
            (None, Some(successor), Way::Next) => Some(successor),
            (current, successor, _) => self.beside(current.or(successor), way, order),
        }
    }

    /// Songs that are known not to open are passed over. From none, the first is next.
    pub fn beside(&self, from: Option<EntryId>, way: Way, order: Order) -> Option<EntryId> {
        let turn = |place: usize| (if order.shuffles { self.entries[place].rank } else { 0 }, place);
        let own = from.and_then(|id| self.place_of(id)).map(turn);
        let turns = || (0..self.entries.len()).filter(|place| !self.entries[*place].is_bad()).map(turn);
        let found = match way {
            Way::Next => {
                turns().filter(|other| Some(*other) > own).min().or_else(|| turns().min().filter(|_| order.repeats))
            }
            Way::Previous => {
                turns().filter(|other| Some(*other) < own).max().or_else(|| turns().max().filter(|_| order.repeats))
            }
        };
        found.map(|(_, place)| self.entries[place].id)
    }

    pub(super) fn set_current(&mut self, id: Option<EntryId>) {
        if self.current.is_some() || self.successor.is_some() || id.is_some() {
            self.current = id;
            self.successor = None;
            self.revision += 1;
        }
    }

    fn current_rank(&self) -> u64 {
        self.current.and_then(|id| self.entry(id)).map_or(0, |entry| entry.rank)
    }

    /// A song that is picked by hand takes the next turn of a shuffle, which then goes on as it was.
    pub(super) fn give_next_turn(&mut self, id: EntryId) {
        let rank = self.current_rank().saturating_add(1);
        if let Some(place) = self.place_of(id).filter(|_| self.current != Some(id)) {
            self.entries[place].rank = rank;
        }
    }

    fn push(&mut self, path: PathBuf, reading: Reading, after_rank: u64) {
        self.ids_given += 1;
        let rank = fastrand::u64(after_rank..=u64::MAX);
        let mut entry =
            Entry { id: EntryId(self.ids_given), path, reading: Reading::NotYet, rank, searched: String::new() };
        entry.set_reading(reading);
        self.entries.push(entry);
    }

    /// Returns the first of them. One song that is there already stays in its place; several come to the end in
    /// their new order.
    pub(super) fn add(&mut self, paths: Vec<PathBuf>) -> Option<EntryId> {
        if let [only] = &paths[..]
            && let Some(known) = self.entries.iter().find(|entry| entry.path == *only)
        {
            return Some(known.id);
        }
        let open = self.current.and_then(|id| self.entry(id)).map(|entry| entry.path.clone());
        let rank = self.current_rank();
        let new: HashSet<&Path> = paths.iter().map(PathBuf::as_path).collect();
        self.entries.retain(|entry| !new.contains(entry.path.as_path()));
        let first = self.entries.len();
        for path in paths {
            self.push(path, Reading::NotYet, rank);
        }
        if let Some(again) = self.entries[first..].iter_mut().find(|entry| Some(&entry.path) == open.as_ref()) {
            again.rank = rank;
            self.current = Some(again.id);
        }
        self.revision += 1;
        self.entries.get(first).map(|entry| entry.id)
    }

    pub(super) fn set_reading(&mut self, id: EntryId, reading: Reading) {
        if let Some(place) = self.place_of(id) {
            self.entries[place].set_reading(reading);
            self.revision += 1;
        }
    }
}
