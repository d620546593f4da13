//! Why a bank cannot be played with.

use crate::platform::plain_io_error;
use crate::tr;

#[derive(Debug, thiserror::Error)]
pub enum BankError {
    #[error("{}", plain_io_error(.0))]
    Io(#[from] std::io::Error),
    #[error("{}", tr!("bank-not-a-bank"))]
    NotABank,
    #[error("{}", tr!("bank-changed"))]
    Changed,
    #[error("{}", tr!("bank-damaged", damage = .0))]
    Damaged(#[from] Damage),
    #[error("{}", tr!("bank-encoding", name, format))]
    Encoding { name: String, format: u16 },
}

/// A chunk is named by its four letters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Damage {
    #[error("{}", tr!("bank-chunk-cut-short", chunk, found, count = declared))]
    CutShort { chunk: String, declared: u64, found: u64 },
    #[error("{}", tr!("bank-chunk-missing", chunk = .0))]
    Missing(String),
    #[error("{}", tr!("bank-chunk-length", chunk, count = length))]
    Length { chunk: String, length: u64 },
    #[error("{}", tr!("bank-dangling-entry", entry, chunk))]
    Dangling { chunk: String, entry: usize },
    #[error("{}", tr!("bank-sample-outside", name = .0))]
    SampleOutside(String),
    #[error("{}", tr!("bank-sample-undecodable", name = .0))]
    Undecodable(String),
    #[error("{}", tr!("bank-too-many-zones", name = .0))]
    TooManyZones(String),
    #[error("{}", tr!("bank-no-presets"))]
    NoPresets,
}
