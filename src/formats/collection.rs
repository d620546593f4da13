//! The songs that folders, playlists and archives stand for.

use super::progress::{Cancelled, Progress};
use super::{Limit, ReadError, archive, has_extension, is_named_as_song, m3u};
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

pub const MOST_SONGS: usize = 200_000;

#[derive(Debug, Default)]
pub struct Collection {
    pub songs: Vec<PathBuf>,
    /// The folders, lists and archives that could not be read, or hold no song.
    pub failures: Vec<(PathBuf, ReadError)>,
}

/// Sorts without regard to letter case, with "2" before "10" and a folder's files together.
pub fn sort_key(path: &Path) -> String {
    // Enough for any number in a name.
    const DIGITS: usize = 20;
    let text = path.with_extension("").to_string_lossy().to_lowercase();
    let mut key = String::with_capacity(text.len() + DIGITS);
    let mut rest = text.as_str();
    while !rest.is_empty() {
        let (words, after) = rest.split_at(rest.find(|letter: char| letter.is_ascii_digit()).unwrap_or(rest.len()));
        let (number, after) =
            after.split_at(after.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(after.len()));
        key.extend(words.chars().map(|letter| if std::path::is_separator(letter) { '\0' } else { letter }));
        if !number.is_empty() {
            key += &format!("{number:0>DIGITS$}");
        }
        rest = after;
    }
    key
}

fn sorted(mut paths: Vec<PathBuf>) -> Vec<PathBuf> {
    paths.sort_by_cached_key(|path| (sort_key(path), path.clone()));
    paths
}

/// With its subfolders and its archives. Hidden folders and all other files are passed over.
fn of_folder(folder: &Path, progress: &Progress) -> Result<Vec<PathBuf>, ReadError> {
    folder.read_dir()?;
    let is_visible =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let mut songs = Vec::new();
    for entry in WalkDir::new(folder).follow_links(true).into_iter().filter_entry(is_visible).flatten() {
        progress.advance(0)?;
        let path = entry.path();
        if !entry.file_type().is_file() {
            continue;
        }
        if is_named_as_song(path) || has_extension(path, &["gz"]) && is_named_as_song(&path.with_extension("")) {
            songs.push(entry.into_path());
        } else if archive::is_named_as_zip(path) {
            songs.extend(archive::songs_in(path).unwrap_or_default());
        }
        if songs.len() > MOST_SONGS {
            return Err(ReadError::PastLimit(Limit::Songs));
        }
    }
    Ok(sorted(songs))
}

/// Whether it stands for other files.
pub fn is_collection(path: &Path) -> bool {
    path.is_dir() || archive::is_named_as_zip(path) || has_extension(path, &m3u::EXTENSIONS)
}

fn of_list(list: &Path, progress: &Progress) -> Result<Vec<PathBuf>, ReadError> {
    let mut songs = Vec::new();
    for entry in m3u::read(list, progress)? {
        if entry.is_file() && archive::is_named_as_zip(&entry) {
            songs.extend(songs_of(&entry, progress).unwrap_or(vec![entry]));
        } else if entry.is_file() || entry.is_dir() || !entry.exists() {
            // Not a pipe or a device, whose reading might never end. A folder is not searched, since a stray "/"
            // would be the whole disk.
            songs.push(entry);
        }
        if songs.len() > MOST_SONGS {
            return Err(ReadError::PastLimit(Limit::Songs));
        }
    }
    Ok(songs)
}

fn songs_of(path: &Path, progress: &Progress) -> Result<Vec<PathBuf>, ReadError> {
    let songs = if !is_collection(path) {
        vec![path.to_owned()]
    } else if path.is_dir() {
        of_folder(path, progress)?
    } else if archive::is_named_as_zip(path) {
        sorted(archive::songs_in(path)?)
    } else {
        of_list(path, progress)?
    };
    match songs.len() {
        0 => Err(ReadError::NoSongs),
        count if count > MOST_SONGS => Err(ReadError::PastLimit(Limit::Songs)),
        _ => Ok(songs),
    }
}

/// In the order given. No song is opened.
pub fn gather(paths: &[PathBuf], progress: &Progress) -> Result<Collection, Cancelled> {
    let mut collection = Collection::default();
    for path in paths {
        match songs_of(path, progress) {
            Ok(songs) => collection.songs.extend(songs),
            Err(error) => collection.failures.push((path.clone(), error)),
        }
        progress.advance(0)?;
    }
    Ok(collection)
}
