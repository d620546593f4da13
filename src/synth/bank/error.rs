//! Why a bank cannot be played with.

use crate::platform::plain_io_error;

#[derive(Debug, thiserror::Error)]
pub enum BankError {
    #[error("{}", plain_io_error(.0))]
    Io(#[from] std::io::Error),
    #[error("it is not a SoundFont or a DLS bank (.sf2, .sf3, .dls)")]
    NotABank,
    #[error("its file has changed since it was opened")]
    Changed,
    #[error("it is damaged: {0}")]
    Damaged(#[from] Damage),
    #[error("its sample “{name}” has the encoding {format}, and only PCM, float, A-law and µ-law can be played")]
    Encoding { name: String, format: u16 },
}

/// A chunk is named by its four letters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Damage {
    #[error("its {chunk} chunk is cut short, with {found} of {declared} bytes")]
    CutShort { chunk: String, declared: u64, found: u64 },
    #[error("its {0} chunk is missing")]
    Missing(String),
    #[error("its {chunk} chunk cannot be {length} bytes long")]
    Length { chunk: String, length: u64 },
    #[error("entry {entry} of its {chunk} chunk points to something that is not there")]
    Dangling { chunk: String, entry: usize },
    #[error("its sample “{0}” lies outside the audio data")]
    SampleOutside(String),
    #[error("its sample “{0}” cannot be decoded")]
    Undecodable(String),
    #[error("its preset “{0}” has far too many zones")]
    TooManyZones(String),
    #[error("it has no presets")]
    NoPresets,
}
