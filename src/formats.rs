//! Between bytes and songs. Reading is lenient and reports what it mends; writing is strict.

pub mod archive;
pub mod atomic;
pub mod audio;
pub mod check;
pub mod clip;
pub mod collection;
mod error;
mod hex_text;
pub mod m3u;
mod omission;
pub mod patch_names;
pub mod progress;
pub mod repair;
pub mod rmid;
pub mod score;
pub mod smf;
pub mod sniff;
pub mod syx;
mod text;
pub mod xml;

pub use error::{FileKind, Limit, ReadError};
pub use omission::{Omission, Omitted};

use crate::song::Song;
use progress::Progress;
use repair::Repairs;
use rmid::Riff;
use smf::layout::Layout;
use std::fs::File;
use std::io::Read;
use std::path::Path;

pub const MAX_FILE_BYTES: u64 = 1 << 30;
/// The file, eight bytes for each event of three, and the indexes.
const MEMORY_PER_FILE_BYTE: u64 = 4;
const READ_STEP: u64 = 4 << 20;

/// A dump is left out, since a folder's should not be sent to a device unasked.
const SONG_EXTENSIONS: [&str; 7] = ["mid", "midi", "midi2", "smf", "kar", "rmi", "rmid"];

pub fn has_extension(path: &Path, wanted: &[&str]) -> bool {
    path.extension().is_some_and(|extension| wanted.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted)))
}

/// For choosing among a folder's or an archive's files. macOS leaves a hidden namesake beside each.
fn is_named_as_song(path: &Path) -> bool {
    has_extension(path, &SONG_EXTENSIONS)
        && !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"._"))
}

/// What the song came in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Container {
    Smf,
    Rmid(Riff),
    Syx,
    Clip,
    /// It is imported, and never written over.
    Score,
}

#[derive(Debug)]
pub struct Reading {
    pub song: Song,
    pub container: Container,
    pub repairs: Repairs,
    pub layout: Layout,
    /// What MIDI 1.0 cannot hold of a clip.
    pub losses: Vec<Omission>,
}

/// A file's bytes, as the readers take them.
pub struct Contents {
    pub bytes: Vec<u8>,
    /// Whether they were unpacked, or read from hex. The file itself is then never saved to.
    pub is_decoded: bool,
}

/// The path may go on inside a ZIP archive, as in `songs.zip/waltz.mid`.
pub fn open(path: &Path, progress: &Progress) -> Result<Contents, ReadError> {
    let (bytes, is_unpacked) = match archive::split(path) {
        Some((archive, member)) => (archive::read_member(archive, &member, progress)?, true),
        None => {
            let bytes = read_file(path, progress)?;
            archive::unpack(&bytes, progress)?.map_or((bytes, false), |unpacked| (unpacked, true))
        }
    };
    Ok(match hex_text::read(&bytes)? {
        Some(bytes) => Contents { bytes, is_decoded: true },
        None => Contents { bytes, is_decoded: is_unpacked },
    })
}

/// Reads a whole file, or a pipe to its end.
pub fn read_file(path: &Path, progress: &Progress) -> Result<Vec<u8>, ReadError> {
    // Asked first, since Windows answers "access denied" to opening one.
    if path.is_dir() {
        return Err(ReadError::NotMidi(FileKind::Folder));
    }
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    check_size(metadata.len(), crate::platform::free_memory())?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(metadata.len() as usize + 1).map_err(|_| ReadError::out_of_memory(metadata.len()))?;
    // Reading counts as much as parsing.
    progress.set_total(metadata.len() * 2);
    while let count @ 1.. = (&file).take(READ_STEP).read_to_end(&mut bytes)? {
        check_size(bytes.len() as u64, None)?;
        progress.advance(count as u64)?;
    }
    Ok(bytes)
}

pub fn check_size(file_bytes: u64, free_memory: Option<u64>) -> Result<(), ReadError> {
    if file_bytes > MAX_FILE_BYTES {
        Err(ReadError::TooLarge)
    } else if free_memory.is_some_and(|free| file_bytes * MEMORY_PER_FILE_BYTE > free) {
        Err(ReadError::out_of_memory(file_bytes))
    } else {
        Ok(())
    }
}

/// Recognises the format by content; a file's name says nothing.
pub fn read(bytes: &[u8], progress: &Progress) -> Result<Reading, ReadError> {
    let mut repairs = Repairs::default();
    let mut losses = Vec::new();
    let (container, (song, layout)) = match sniff::find_song(bytes, &mut repairs)? {
        sniff::Found::Smf(range) => (Container::Smf, smf::read(bytes, range, &mut repairs, progress)?),
        sniff::Found::Rmid(riff, range) => (Container::Rmid(riff), smf::read(bytes, range, &mut repairs, progress)?),
        sniff::Found::Clip => {
            let (song, layout, lost) = clip::read(bytes, &mut repairs)?;
            losses = lost;
            (Container::Clip, (song, layout))
        }
        sniff::Found::Syx => (Container::Syx, syx::read(bytes, &mut repairs)?),
    };
    repairs.sort();
    Ok(Reading { song, container, repairs, layout, losses })
}
