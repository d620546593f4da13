//! An open song, with its words and what is known of the file that it came from.

mod import;
pub mod saving;

pub use import::Import;

use crate::engine::render::Stem;
use crate::engine::{Mix, OutputSet};
use crate::formats::progress::Progress;
use crate::formats::repair::Repairs;
use crate::formats::score::{self, Score};
use crate::formats::smf::layout::{Content, Layout, Piece};
use crate::formats::{self, Container, ReadError, smf};
use crate::midi::text::printable;
use crate::midi::ump::Packet;
use crate::song::cursor::EventRef;
use crate::song::desk::Desk;
use crate::song::words::Words;
use crate::song::{Song, Tick, demo};
use crate::synth::Bank;
use crate::synth::bank::BankError;
use crate::tr;
use encoding_rs::Encoding;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The file as it was read.
#[derive(Debug)]
pub struct Source {
    pub bytes: Vec<u8>,
    pub layout: Layout,
    pub repairs: Repairs,
}

impl Source {
    /// A clip's, from a row of its map on: each with its tick, and the last event that it became.
    pub fn packets_from(&self, row: usize) -> impl Iterator<Item = (Tick, Packet, Option<EventRef>)> {
        self.layout.rows_from(&self.bytes, row).filter_map(|row| match row.content {
            Content::Piece { piece: Piece::Packet { tick, .. }, .. } => {
                Some((tick, Packet::new(&self.bytes[row.bytes.clone()]), row.event()))
            }
            _ => None,
        })
    }
}

/// Cheap to clone, but for its words.
#[derive(Clone, Debug)]
pub struct Document {
    /// `None` for the demo song.
    pub path: Option<PathBuf>,
    pub song: Arc<Song>,
    pub words: Words,
    /// The encoding that the user chose over our guess.
    pub chosen_encoding: Option<&'static Encoding>,
    pub container: Container,
    pub import: Option<Import>,
    /// What the song lacks of the clip that it was read from.
    pub losses: Vec<formats::Omission>,
    pub source: Arc<Source>,
    /// Whether the song has been edited since `source` was made.
    pub is_source_stale: bool,
    /// Whether its file holds bytes that a save would drop.
    pub has_unread_bytes: bool,
    /// Whether it came out of an archive or hex text.
    pub is_decoded: bool,
    /// Of its file, when that was read or written.
    pub stamp: Option<FileStamp>,
}

/// Tells whether a file has been written since.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct FileStamp {
    length: u64,
    /// Since 1970.
    modified: std::time::Duration,
}

impl FileStamp {
    pub fn of(path: &Path) -> Option<Self> {
        let facts = path.metadata().ok().filter(std::fs::Metadata::is_file)?;
        Some(Self { length: facts.len(), modified: facts.modified().ok()?.duration_since(std::time::UNIX_EPOCH).ok()? })
    }
}

/// A path's last part, safe to show.
pub fn file_name(path: &Path) -> String {
    printable(&path.file_name().unwrap_or(path.as_os_str()).to_string_lossy())
}

impl Document {
    pub fn open(path: &Path, progress: &Progress) -> Result<Self, ReadError> {
        // First, so that a write during the reading counts as later.
        let stamp = FileStamp::of(path);
        let formats::Contents { bytes, is_decoded } = formats::open(path, progress)?;
        let document = Self::read(Some(path.to_owned()), bytes, progress)?;
        Ok(Self { stamp, is_decoded, has_unread_bytes: document.has_unread_bytes || is_decoded, ..document })
    }

    pub fn read(path: Option<PathBuf>, bytes: Vec<u8>, progress: &Progress) -> Result<Self, ReadError> {
        if score::is_xml(&bytes) {
            let score = Arc::new(Score::read(&bytes)?);
            return Self::of_score(Import { arrangement: score.usual_arrangement(), score }, path);
        }
        let formats::Reading { song, container, repairs, layout, losses } = formats::read(&bytes, progress)?;
        let words = Words::of(&song, None);
        let source = Arc::new(Source { bytes, layout, repairs });
        Ok(Self {
            path,
            song: Arc::new(song),
            words,
            chosen_encoding: None,
            import: None,
            losses,
            container,
            is_source_stale: false,
            is_decoded: false,
            stamp: None,
            has_unread_bytes: source.repairs.listed().iter().any(|repair| repair.fault.drops_bytes()),
            source,
        })
    }

    pub fn of_score(import: Import, path: Option<PathBuf>) -> Result<Self, ReadError> {
        let bytes = smf::write(&import.score.song(&import.arrangement)).map_err(std::io::Error::other)?;
        let mut document = Self::read(path, bytes, &Progress::default())?;
        document.choose_encoding(Some(encoding_rs::UTF_8));
        Ok(Self { container: Container::Score, import: Some(import), ..document })
    }

    pub fn demo() -> Self {
        Self::made(&demo::song())
    }

    /// One of our own small songs, through a file's bytes so that every view has something to show.
    pub fn made(song: &Song) -> Self {
        Self::read(None, smf::write(song).expect("our own song fits a file"), &Progress::default())
            .expect("our own file reads back")
    }

    /// The text stays in its encoding, whatever is typed.
    pub fn set_song(&mut self, song: Arc<Song>) {
        self.words = Words::of(&song, Some(self.words.encoding));
        self.song = song;
        self.is_source_stale = true;
    }

    /// To be saved. A dump or a clip has no room for a desk.
    pub fn with_desk(mut self, desk: &Desk, names_devices: bool) -> Self {
        let has_room = !matches!(self.container, Container::Syx | Container::Clip);
        if let Some(song) = has_room.then(|| desk.written_into(&self.song, names_devices)).flatten() {
            self.song = Arc::new(song);
        }
        self
    }

    /// Whether its song has the same format, tracks and numbers of events.
    pub fn is_laid_out_like(&self, other: &Song) -> bool {
        let lengths = |song: &Song| song.tracks.iter().map(|track| track.events().len()).collect::<Vec<_>>();
        lengths(&self.song) == lengths(other) && self.song.header.format == other.header.format
    }

    /// Makes `source` the file that saving would write, for the File bytes view. It stays stale if none can be.
    pub fn refresh_source(&mut self) {
        let written = self
            .is_source_stale
            .then(|| Self::read(None, smf::write(&self.song).ok()?, &Progress::default()).ok())
            .flatten();
        if let Some(written) = written.filter(|written| written.song.tracks.len() == self.song.tracks.len()) {
            self.source = written.source;
            self.is_source_stale = false;
        }
    }

    /// Whether `source` is a clip, and the song is still what was read from it.
    pub fn has_packets(&self) -> bool {
        !self.is_source_stale && self.source.bytes.starts_with(formats::clip::SIGNATURE)
    }

    /// What its file holds and the song does not play as written.
    pub fn skipped(&self) -> &[formats::Omission] {
        self.import.as_ref().map_or(&self.losses, |import| &import.score.skipped)
    }

    pub fn name(&self) -> String {
        self.path
            .as_deref()
            .map(file_name)
            .or_else(|| self.words.title.clone())
            .unwrap_or_else(|| tr!("document-untitled").to_owned())
    }

    pub fn choose_encoding(&mut self, encoding: Option<&'static Encoding>) {
        self.chosen_encoding = encoding;
        self.words = Words::of(&self.song, encoding);
    }

    pub fn track_name(&self, track: usize) -> String {
        match self.words.track_names[track].as_str() {
            "" => tr!("document-track", number = track + 1),
            name => printable(name),
        }
    }

    /// The track's name, or the channel's where one track plays several.
    pub fn part_name(&self, index: usize) -> String {
        let parts = self.song.parts.all();
        let part = parts[index];
        let has_siblings = parts[self.song.parts.of_track(part.track)].iter().filter(|part| part.notes > 0).count() > 1;
        match (has_siblings, self.song.tracks.len()) {
            (false, _) => self.track_name(part.track),
            (true, 1) => tr!("document-channel", number = part.channel.number()),
            (true, _) => tr!("document-part", track = self.track_name(part.track), channel = part.channel.number()),
        }
    }

    /// One for each track that `mix` lets the synth hear; in a song of one track, for each channel.
    pub fn stems(&self, mix: &Mix) -> Vec<Stem> {
        let parts = self.song.parts.all();
        let is_heard = |part: &usize| {
            parts[*part].notes > 0 && mix.parts[*part].audible && mix.parts[*part].outputs != OutputSet::NONE
        };
        let heard: Vec<usize> = (0..parts.len()).filter(is_heard).collect();
        if self.song.tracks.len() == 1 {
            let number = |part: usize| parts[part].port * 16 + usize::from(parts[part].channel.number());
            return heard
                .into_iter()
                .map(|part| Stem { number: number(part), name: self.part_name(part), parts: vec![part] })
                .collect();
        }
        let of_track = |heard: &[usize]| {
            let track = parts[heard[0]].track;
            Stem { number: track + 1, name: self.words.track_names[track].clone(), parts: heard.to_vec() }
        };
        heard.chunk_by(|a, b| parts[*a].track == parts[*b].track).map(of_track).collect()
    }

    /// The file that the song itself is in. A score's is not that, nor an archive.
    pub fn song_path(&self) -> Option<&Path> {
        self.path.as_deref().filter(|_| self.container != Container::Score && !self.is_decoded)
    }

    /// The sounds that an RMID file brings.
    pub fn embedded_bank(&self) -> Result<Option<Bank>, BankError> {
        match &self.container {
            Container::Rmid(riff) => {
                riff.bank().map(|bytes| Bank::embedded(bytes.clone(), riff.bank_offset())).transpose()
            }
            _ => Ok(None),
        }
    }
}
