//! Playlists in .m3u and .m3u8, from any system.

use super::progress::Progress;
use super::{Limit, ReadError, archive, text};
use crate::platform::path_of_url;
use std::collections::HashMap;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

pub const EXTENSIONS: [&str; 2] = ["m3u", "m3u8"];
const LONGEST_FILE: u64 = 32 << 20;
/// Of a path from another machine, no more folders than this are looked for here.
const DEEPEST: usize = 8;

/// Finds files by names that were written on Windows, where letter case does not count.
#[derive(Default)]
struct Finder {
    /// Each folder's names, by their small letters.
    folders: HashMap<PathBuf, HashMap<String, OsString>>,
}

impl Finder {
    fn within(&mut self, folder: &Path, names: &[&str]) -> Option<PathBuf> {
        let mut path = folder.to_owned();
        for name in names {
            let listed = self.folders.entry(path.clone()).or_insert_with(|| {
                let names = path.join(".").read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
                names.map(|name| (name.to_string_lossy().to_lowercase(), name)).collect()
            });
            path.push(if *name == ".." { name.as_ref() } else { listed.get(&name.to_lowercase())?.as_os_str() });
        }
        Some(path)
    }

    /// A list that has moved with its songs still names the old drive, so the path's ends are tried too.
    fn locate(&mut self, folder: &Path, entry: &str) -> PathBuf {
        let written = folder.join(entry);
        if written.exists() || archive::split(&written).is_some() {
            return written.components().collect();
        }
        let entry = entry.replace('\\', "/");
        let names: Vec<&str> = entry.split('/').filter(|name| !matches!(*name, "" | ".")).collect();
        let is_absolute = entry.starts_with('/') || entry.get(1..2) == Some(":");
        let starts = if is_absolute { names.len().saturating_sub(DEEPEST)..names.len() } else { 0..1 };
        let found = starts.into_iter().find_map(|start| self.within(folder, &names[start..]));
        found.unwrap_or_else(|| folder.join(&entry))
    }
}

/// An entry that is not found is kept, so that it can be named. Nothing is ever fetched from a network address.
pub fn read(path: &Path, progress: &Progress) -> Result<Vec<PathBuf>, ReadError> {
    if path.metadata()?.len() > LONGEST_FILE {
        return Err(ReadError::PastLimit(Limit::PlaylistBytes));
    }
    let text = text::decode(&super::read_file(path, progress)?);
    if text.contains('\0') {
        return Err(ReadError::NotAPlaylist);
    }
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut finder = Finder::default();
    let mut songs = Vec::new();
    for line in
        text.lines().map(|line| line.trim_matches(|letter: char| letter.is_whitespace() || letter == '\u{FEFF}'))
    {
        if !line.is_empty() && !line.starts_with('#') {
            let entry = line.trim_matches('"');
            songs.push(finder.locate(folder, path_of_url(entry).as_deref().unwrap_or(entry)));
            progress.advance(0)?;
        }
    }
    Ok(songs)
}

/// In UTF-8, for a file at `path`. Songs in its folder are named from there, so that they can move together.
pub fn write(songs: &[PathBuf], path: &Path) -> io::Result<Vec<u8>> {
    let path = std::path::absolute(path)?;
    // Windows' players take an .m3u for their own code page unless it has a byte-order mark.
    let needs_mark = !super::has_extension(&path, &["m3u8"]) && songs.iter().any(|song| !song.as_os_str().is_ascii());
    let mut text = String::from(if needs_mark { "\u{FEFF}#EXTM3U\n" } else { "#EXTM3U\n" });
    for song in songs {
        let near = path.parent().and_then(|folder| song.strip_prefix(folder).ok()).unwrap_or(song);
        let Some(name) = near.to_str().filter(|name| !name.contains(['\n', '\r'])) else {
            let name = crate::midi::text::printable(&near.to_string_lossy());
            return Err(io::Error::other(crate::tr!("playlist-unwritable-name", name)));
        };
        text += if name.starts_with(['#', ' ', '"']) { "./" } else { "" };
        text += name;
        text += "\n";
    }
    Ok(text.into_bytes())
}
