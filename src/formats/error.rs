//! Why a file cannot be read.

use super::MEMORY_PER_FILE_BYTE;
use super::progress::Cancelled;
use super::score::ScoreError;
use crate::midi::text::HexError;
use crate::tr;
use std::io;

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("{}", crate::platform::plain_io_error(.0))]
    Io(#[from] io::Error),
    #[error("{}", tr!("read-not-midi", reason = .0))]
    NotMidi(FileKind),
    #[error(transparent)]
    Score(#[from] ScoreError),
    #[error("{}", tr!("read-too-large"))]
    TooLarge,
    #[error(transparent)]
    PastLimit(Limit),
    #[error("{}", tr!("read-out-of-memory", mebibytes = .0))]
    OutOfMemory(u64),
    #[error("{}", tr!("read-hex", line, error))]
    Hex { line: usize, error: HexError },
    #[error("{}", tr!("read-archive-damaged"))]
    ArchiveDamaged,
    #[error("{}", tr!("read-archive-unsupported"))]
    ArchiveUnsupported,
    #[error("{}", tr!("read-no-songs"))]
    NoSongs,
    #[error("{}", tr!("read-several-songs", count, first))]
    SeveralSongs { count: usize, first: String },
    #[error("{}", tr!("read-not-playlist"))]
    NotAPlaylist,
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

impl ReadError {
    pub(super) fn out_of_memory(file_bytes: u64) -> Self {
        Self::OutOfMemory((file_bytes * MEMORY_PER_FILE_BYTE) >> 20)
    }
}

/// What a file has too much of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Limit {
    #[error("{}", tr!("read-limit-ticks"))]
    Ticks,
    #[error("{}", tr!("read-limit-chunks"))]
    Chunks,
    #[error("{}", tr!("read-limit-meta-events"))]
    MetaEvents,
    #[error("{}", tr!("read-limit-sysex"))]
    SysexData,
    #[error("{}", tr!("read-limit-clip-bytes"))]
    ClipBytes,
    #[error("{}", tr!("read-limit-clip-ticks"))]
    ClipTicks,
    #[error("{}", tr!("read-limit-unpacked"))]
    Unpacked,
    #[error("{}", tr!("read-limit-playlist"))]
    PlaylistBytes,
    #[error("{}", tr!("read-limit-songs"))]
    Songs,
}

/// What a file is, if it holds no song.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FileKind {
    #[error("{}", tr!("file-kind-folder"))]
    Folder,
    #[error("{}", tr!("file-kind-empty"))]
    Empty,
    #[error("{}", tr!("file-kind-cut-off"))]
    CutOffHeader,
    #[error("{}", tr!("file-kind-rmid-without-song"))]
    RmidWithoutSong,
    #[error("{}", tr!("file-kind-audio", format = .0))]
    Audio(&'static str),
    #[error("{}", tr!("file-kind-mp4"))]
    Mp4,
    #[error("{}", tr!("file-kind-soundfont"))]
    SoundFont,
    #[error("{}", tr!("file-kind-dls"))]
    Dls,
    #[error("{}", tr!("file-kind-archive", format = .0))]
    Archive(&'static str),
    #[error("{}", tr!("file-kind-pdf"))]
    Pdf,
    #[error("{}", tr!("file-kind-picture", format = .0))]
    Picture(&'static str),
    #[error("{}", tr!("file-kind-program"))]
    Program,
    #[error("{}", tr!("file-kind-cakewalk"))]
    Cakewalk,
    #[error("{}", tr!("file-kind-game", format = .0))]
    GameMusic(&'static str),
    #[error("{}", tr!("file-kind-mac-resources"))]
    MacResources,
    #[error("{}", tr!("file-kind-web-page"))]
    WebPage,
    #[error("{}", tr!("file-kind-text"))]
    Text,
    #[error("{}", tr!("file-kind-binary"))]
    Binary,
}
