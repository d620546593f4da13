//! Writes a document to a file, unless that would destroy something the user has not agreed to lose.

use super::{Document, FileStamp};
use crate::formats::progress::Progress;
use crate::formats::rmid::Riff;
use crate::formats::smf::{self, WriteError, convert};
use crate::formats::{Container, atomic, clip, has_extension, syx};
use crate::platform::plain_io_error;
use crate::song::Format;
use crate::tr;
use std::path::{Path, PathBuf};

/// What the file that is already there holds, and the new one would not.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Loss {
    #[error("{}", tr!("loss-other-changes"))]
    OthersChanges,
    #[error("{}", tr!("loss-riff-chunks"))]
    RiffChunks,
    #[error("{}", tr!("loss-lyrics"))]
    Lyrics,
    #[error("{}", tr!("loss-unread-bytes"))]
    UnreadBytes,
    #[error("{}", tr!("loss-packets", list = .0.join("; ")))]
    Packets(Vec<String>),
}

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("{}", plain_io_error(.0))]
    Io(#[from] std::io::Error),
    #[error(transparent)]
    Write(#[from] WriteError),
    #[error("{}", tr!("save-not-only-sysex"))]
    NotOnlySysex,
    #[error("{}", tr!("save-would-lose", loss = .0))]
    WouldLose(Loss),
    #[error("{}", tr!("save-as-score"))]
    AsScore,
}

#[derive(Clone, Debug)]
pub struct Saving {
    pub path: PathBuf,
    /// `None` keeps the song's own.
    pub format: Option<Format>,
    pub accepts_loss: bool,
}

impl Saving {
    pub fn to(path: PathBuf) -> Self {
        Self { path, format: None, accepts_loss: false }
    }

    pub fn is_clip(&self) -> bool {
        has_extension(&self.path, &["midi2"])
    }

    /// The name's extension chooses the container, except that a file saved onto itself keeps its own.
    fn container(&self, document: &Document) -> Container {
        match &document.container {
            _ if has_extension(&self.path, &["xml"]) => Container::Score,
            own if document.path.as_ref() == Some(&self.path) => own.clone(),
            Container::Rmid(riff) if has_extension(&self.path, &["rmi", "rmid"]) => Container::Rmid(riff.clone()),
            _ if has_extension(&self.path, &["rmi", "rmid"]) => Container::Rmid(Riff::default()),
            _ if self.is_clip() => Container::Clip,
            _ if has_extension(&self.path, &["syx"]) => Container::Syx,
            _ => Container::Smf,
        }
    }

    /// Returns the document as the new file holds it.
    pub fn save(&self, document: &Document) -> Result<Document, SaveError> {
        let converted = self.format.filter(|format| *format != document.song.header.format);
        let converted = converted.map(|format| convert::to_format(&document.song, format)).transpose()?;
        let song = converted.as_ref().unwrap_or(&document.song);
        let bytes = match self.container(document) {
            Container::Smf => smf::write(song)?,
            Container::Clip
                if document.has_packets() && (document.source.repairs.count() == 0 || !document.losses.is_empty()) =>
            {
                document.source.bytes.clone()
            }
            Container::Clip => clip::write(song, &document.words)?,
            Container::Rmid(riff) => riff.wrap(&smf::write(song)?),
            Container::Syx if syx::can_hold(song) && song.tracks.iter().any(|track| track.has_system_messages()) => {
                syx::write(song)
            }
            Container::Syx => return Err(SaveError::NotOnlySysex),
            Container::Score => return Err(SaveError::AsScore),
        };
        drop(converted);
        // Reading it back first proves that what replaces the old file will open.
        let mut saved =
            Document::read(Some(self.path.clone()), bytes, &Progress::default()).map_err(std::io::Error::other)?;
        saved.import = document.import.clone();
        if document.chosen_encoding.is_some() && saved.container != Container::Clip {
            saved.choose_encoding(document.chosen_encoding);
        }
        if let Some(loss) = self.loss(document, &saved).filter(|_| !self.accepts_loss) {
            return Err(SaveError::WouldLose(loss));
        }
        atomic::replace(&self.path, &saved.source.bytes)?;
        Ok(Document { stamp: FileStamp::of(&self.path), ..saved })
    }

    fn loss(&self, document: &Document, new: &Document) -> Option<Loss> {
        let real = |path: &Path| path.canonicalize().ok();
        let is_own_file = real(&self.path).is_some() && document.path.as_deref().and_then(real) == real(&self.path);
        if is_own_file && document.stamp.is_some_and(|stamp| FileStamp::of(&self.path) != Some(stamp)) {
            return Some(Loss::OthersChanges);
        }
        if is_own_file && document.has_unread_bytes {
            return Some(Loss::UnreadBytes);
        }
        if !document.losses.is_empty() && new.losses != document.losses {
            return Some(Loss::Packets(document.losses.iter().map(ToString::to_string).collect()));
        }
        let is_guarded =
            has_extension(&self.path, &["rmi", "rmid", "kar"]) || is_own_file && document.container != Container::Smf;
        let old =
            (is_guarded && self.path.is_file()).then(|| Document::open(&self.path, &Progress::default()).ok())??;
        let syllables =
            |document: &Document| document.words.lyrics.lines.iter().map(|line| line.syllables.len()).sum::<usize>();
        match (&old.container, &new.container) {
            (Container::Rmid(old), Container::Rmid(new)) if !new.holds_all_of(old) => Some(Loss::RiffChunks),
            (Container::Rmid(old), Container::Smf | Container::Syx) if *old != Riff::default() => {
                Some(Loss::RiffChunks)
            }
            _ => (!is_own_file && syllables(new) < syllables(&old)).then_some(Loss::Lyrics),
        }
    }
}
