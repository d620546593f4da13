//! The playlist as it is kept from one start to the next.

use super::{Facts, Playlist, Reading};
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const VERSION: u32 = 1;

/// JSON's strings cannot hold a name that is not Unicode.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum StoredPath {
    Text(String),
    Raw(OsString),
}

#[derive(Serialize, Deserialize)]
struct StoredSong {
    path: StoredPath,
    /// `None` is read at the next start, so that a song which was missing gets another chance.
    facts: Option<Facts>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct PlaylistFile {
    version: u32,
    /// The open song's place.
    current: Option<usize>,
    songs: Vec<StoredSong>,
}

impl PlaylistFile {
    pub fn of(playlist: &Playlist) -> Self {
        let stored = |path: &Path| {
            path.to_str().map_or_else(|| StoredPath::Raw(path.into()), |text| StoredPath::Text(text.to_owned()))
        };
        let songs = playlist
            .entries
            .iter()
            .map(|entry| StoredSong { path: stored(&entry.path), facts: entry.facts().cloned() });
        Self {
            version: VERSION,
            current: playlist.current.and_then(|id| playlist.place_of(id)),
            songs: songs.collect(),
        }
    }

    pub fn into_playlist(self) -> Playlist {
        let mut playlist = Playlist::default();
        for StoredSong { path, facts } in self.songs {
            let path = match path {
                StoredPath::Text(text) => PathBuf::from(text),
                StoredPath::Raw(name) => PathBuf::from(name),
            };
            playlist.push(path, facts.map_or(Reading::NotYet, Reading::Done), 1);
        }
        if let Some(entry) = self.current.and_then(|place| playlist.entries.get_mut(place)) {
            entry.rank = 0;
            playlist.current = Some(entry.id);
        }
        playlist
    }
}
