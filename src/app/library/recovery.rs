//! Unsaved work on disk, so that a crash or a kill loses a second of it at most.
//!
//! A recovery file is one line of JSON, then the song as a Standard MIDI File. Each window has its
//! own, and holds a lock beside it; a file whose lock is free has lost its window.

use crate::app::document::{Document, FileStamp};
use crate::formats::progress::Progress;
use crate::formats::{atomic, smf};
use serde::{Deserialize, Serialize};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

const VERSION: u32 = 1;
const EXTENSION: &str = "recovery";

#[derive(Serialize, Deserialize)]
struct Heading {
    version: u32,
    /// Of the file that the work belongs in, if it has one.
    path: Option<String>,
    /// Of that file, when the work began.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    stamp: Option<FileStamp>,
}

/// A recovery file's name, held by this window. The file itself may not exist yet.
pub struct Slot {
    path: PathBuf,
    _lock: File,
}

impl Slot {
    fn take(path: PathBuf) -> io::Result<Self> {
        let lock = File::create(path.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { path, _lock: lock })
    }

    pub fn new(folder: &Path) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        let since = std::time::UNIX_EPOCH.elapsed().unwrap_or_default();
        Self::take(folder.join(format!("{}-{}.{EXTENSION}", since.as_nanos(), std::process::id())))
    }

    /// The newest that no window holds.
    pub fn orphan(folder: &Path, skipped: &[PathBuf]) -> Option<Self> {
        let mut paths: Vec<PathBuf> = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path()).collect();
        paths
            .retain(|path| path.extension().is_some_and(|extension| extension == EXTENSION) && !skipped.contains(path));
        paths.sort();
        paths.into_iter().rev().find_map(|path| Self::take(path).ok())
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The work, with the sound bank of its file if that is still there.
    pub fn read(&self) -> io::Result<Document> {
        let mut bytes = fs::read(&self.path)?;
        let song = bytes.split_off(bytes.iter().position(|byte| *byte == b'\n').map_or(0, |end| end + 1));
        let Heading { path, stamp, .. } = serde_json::from_slice(&bytes)?;
        let path = path.map(PathBuf::from);
        let original = path
            .as_deref()
            .filter(|path| path.is_file())
            .and_then(|path| Document::open(path, &Progress::default()).ok());
        let document =
            Document { stamp, ..Document::read(path, song, &Progress::default()).map_err(io::Error::other)? };
        Ok(original.map_or(document.clone(), |Document { container, has_unread_bytes, is_decoded, losses, .. }| {
            Document { is_decoded, losses, container, has_unread_bytes, ..document }
        }))
    }

    pub fn discard(self) {
        let _ = fs::remove_file(&self.path);
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        let _ = fs::remove_file(self.path.with_extension("lock"));
    }
}

pub fn write(path: &Path, document: &Document) -> io::Result<()> {
    let original = document.path.as_deref().and_then(|path| Some(std::path::absolute(path).ok()?.to_str()?.to_owned()));
    let heading = serde_json::to_vec(&Heading { version: VERSION, path: original, stamp: document.stamp })?;
    atomic::replace(path, &[heading, b"\n".to_vec(), smf::write(&document.song).map_err(io::Error::other)?].concat())
}
