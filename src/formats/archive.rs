//! Songs in ZIP and gzip files. They are unpacked in memory, never to disk.

use super::progress::Progress;
use super::{Limit, READ_STEP, ReadError, is_named_as_song};
use std::cell::RefCell;
use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use zip::ZipArchive;
use zip::result::ZipError;

pub const MOST_UNPACKED_BYTES: usize = 256 << 20;
const ZIP: &[u8] = b"PK\x03\x04";
const GZIP: &[u8] = b"\x1F\x8B";

struct OpenArchive {
    path: PathBuf,
    modified: Option<SystemTime>,
    archive: ZipArchive<BufReader<File>>,
}

thread_local! {
    /// Whoever goes through an archive's songs would otherwise read its whole index for each.
    static LAST: RefCell<Option<OpenArchive>> = const { RefCell::new(None) };
}

impl From<ZipError> for ReadError {
    fn from(error: ZipError) -> Self {
        match error {
            ZipError::FileNotFound => Self::Io(io::ErrorKind::NotFound.into()),
            ZipError::UnsupportedArchive(_)
            | ZipError::InvalidPassword
            | ZipError::CompressionMethodNotSupported(_) => Self::ArchiveUnsupported,
            _ => Self::ArchiveDamaged,
        }
    }
}

pub fn is_named_as_zip(path: &Path) -> bool {
    super::has_extension(path, &["zip"])
}

/// The archive that a path leads into, and the name inside it.
pub fn split(path: &Path) -> Option<(&Path, String)> {
    let archive = path.ancestors().skip(1).find(|outer| is_named_as_zip(outer) && outer.is_file())?;
    let names: Option<Vec<&str>> = path.strip_prefix(archive).ok()?.iter().map(|name| name.to_str()).collect();
    Some((archive, names?.join("/")))
}

/// Those that are named as songs, with no way out of the archive in their names.
fn song_names<R: Read + Seek>(archive: &ZipArchive<R>) -> Vec<String> {
    let is_plain =
        |name: &str| name.split('/').all(|part| !matches!(part, "" | "." | ".." | "__MACOSX") && !part.contains(':'));
    let names = archive.file_names().flatten().map(|name| name.replace('\\', "/"));
    names.filter(|name| is_plain(name) && is_named_as_song(Path::new(name))).collect()
}

pub fn songs_in(path: &Path) -> Result<Vec<PathBuf>, ReadError> {
    let archive = ZipArchive::new(BufReader::new(File::open(path)?))?;
    Ok(song_names(&archive).into_iter().map(|name| path.join(name)).collect())
}

fn read_within_limit(mut packed: impl Read, progress: &Progress) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    while (&mut packed).take(READ_STEP).read_to_end(&mut bytes).map_err(|_| ReadError::ArchiveDamaged)? > 0 {
        if bytes.len() > MOST_UNPACKED_BYTES {
            return Err(ReadError::PastLimit(Limit::Unpacked));
        }
        progress.advance(0)?;
    }
    Ok(bytes)
}

fn read_named<R: Read + Seek>(
    archive: &mut ZipArchive<R>,
    name: &str,
    progress: &Progress,
) -> Result<Vec<u8>, ReadError> {
    let is_it = |own: &str| own.replace('\\', "/") == name;
    let index =
        archive.index_for_name(name).or_else(|| archive.file_names().position(|own| own.is_ok_and(|own| is_it(&own))));
    read_within_limit(archive.by_index(index.ok_or(ZipError::FileNotFound)?)?, progress)
}

pub fn read_member(path: &Path, name: &str, progress: &Progress) -> Result<Vec<u8>, ReadError> {
    let modified = path.metadata()?.modified().ok();
    let mut open = match LAST.take().filter(|last| last.path == path && last.modified == modified) {
        Some(last) => last,
        None => OpenArchive {
            path: path.to_owned(),
            modified,
            archive: ZipArchive::new(BufReader::new(File::open(path)?))?,
        },
    };
    let bytes = read_named(&mut open.archive, name, progress);
    LAST.set(Some(open));
    bytes
}

/// The one song in a file, or `None` if that is no archive.
pub fn unpack(file: &[u8], progress: &Progress) -> Result<Option<Vec<u8>>, ReadError> {
    if file.starts_with(GZIP) {
        return read_within_limit(flate2::read::MultiGzDecoder::new(file), progress).map(Some);
    }
    if !file.starts_with(ZIP) {
        return Ok(None);
    }
    let mut archive = ZipArchive::new(Cursor::new(file))?;
    match &song_names(&archive)[..] {
        [] => Err(ReadError::NoSongs),
        [only] => read_named(&mut archive, only, progress).map(Some),
        names => Err(ReadError::SeveralSongs { count: names.len(), first: crate::midi::text::printable(&names[0]) }),
    }
}
