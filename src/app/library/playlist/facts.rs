//! Reads the playlist's songs behind the window, for their titles and lengths.

use super::{EntryId, Playlist, Reading};
use crate::app::document::Document;
use crate::app::job::{Job, Wake};
use crate::formats::progress::Progress;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// What has been read is handed over this often.
const BATCH_TIME: Duration = Duration::from_millis(250);
const BATCH_SONGS: usize = 2000;
/// A larger file is read only when it is played.
const LARGEST_FILE: u64 = 16 << 20;
const LONGEST_TITLE: usize = 120;
/// How programs and people name a first track when they do not name the song.
const NO_TITLES: [&str; 14] = [
    "",
    "untitled",
    "track",
    "master track",
    "control track",
    "conductor",
    "conductor track",
    "tempo",
    "tempo track",
    "piano",
    "seq",
    "sequence",
    "words",
    "soft karaoke",
];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Facts {
    pub title: Option<String>,
    /// Without a long silent end.
    pub seconds: Option<u32>,
    pub has_words: bool,
}

impl Facts {
    pub fn of(document: &Document) -> Self {
        let song = &document.song;
        let end = song.early_end().unwrap_or(song.end().into());
        Self {
            title: Self::title_of(document),
            seconds: Some(song.tempo.time_at(end).seconds() as u32),
            has_words: !document.words.lyrics.lines.is_empty(),
        }
    }

    pub fn title_of(document: &Document) -> Option<String> {
        let title: String = document.words.title.as_ref()?.chars().take(LONGEST_TITLE).collect();
        let is_generic = NO_TITLES.contains(&title.to_lowercase().trim_matches(|letter: char| !letter.is_alphabetic()));
        (!is_generic).then_some(title)
    }
}

fn read(path: &Path, progress: &Progress) -> Reading {
    // A pipe can be read only once.
    if path.metadata().is_ok_and(|file| file.len() > LARGEST_FILE || !file.is_file()) {
        return Reading::Done(Facts::default());
    }
    Document::open(path, progress).map_or_else(Reading::Failed, |document| Reading::Done(Facts::of(&document)))
}

#[derive(Default)]
pub struct Reader {
    job: Option<Job<HashMap<EntryId, Reading>>>,
    /// The playlist's revision when nothing was left to read.
    done_at: Option<u64>,
}

impl Reader {
    pub fn poll(&mut self, playlist: &mut Playlist, wake: &Wake) {
        if let Some(mut readings) = Job::take_result(&mut self.job) {
            for entry in &mut playlist.entries {
                if let Some(reading) = readings.remove(&entry.id) {
                    entry.set_reading(reading);
                }
            }
            playlist.revision += 1;
        }
        if self.job.is_some() || self.done_at == Some(playlist.revision) {
            return;
        }
        // From the open song on, since that is where the list is scrolled to.
        let (before, after) =
            playlist.entries.split_at(playlist.current.and_then(|id| playlist.place_of(id)).unwrap_or(0));
        let unread = after.iter().chain(before).filter(|entry| matches!(entry.reading, Reading::NotYet));
        let batch: Vec<(EntryId, PathBuf)> =
            unread.take(BATCH_SONGS).map(|entry| (entry.id, entry.path.clone())).collect();
        if batch.is_empty() {
            self.done_at = Some(playlist.revision);
            return;
        }
        self.job = Some(Job::spawn(wake, move |progress| {
            let start = Instant::now();
            let in_time = batch.into_iter().take_while(|_| start.elapsed() < BATCH_TIME && !progress.is_cancelled());
            in_time.map(|(id, path)| (id, read(&path, progress))).collect()
        }));
    }
}
