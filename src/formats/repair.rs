//! What was wrong with a file, where, and what was done about it.

use crate::tr;
use std::fmt;

/// More repairs than this are counted but not listed.
pub const MAX_LISTED: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    MacBinary,
    Junk(usize),
    ChunkName(&'static str),
    NoHeader,
    HeaderLength(u32),
    UnknownFormat(u16),
    SeveralTracksInFormat0(usize),
    Division(u16),
    TrackCount {
        declared: u16,
        found: usize,
    },
    ChunkLength {
        declared: u32,
        found: usize,
    },
    SecondFile(usize),
    StaleTracks(usize),
    /// Before or after all of a dump's messages.
    Wrapper(usize),
    NoEndOfTrack,
    EarlyEndOfTrack,
    CutShort(usize),
    RunningStatusAcross,
    NoStatus(usize),
    DataByte(u8),
    SystemMessage(u8),
    ShortMeta {
        kind: u8,
        found: usize,
        needed: usize,
    },
    LongEndOfTrack(usize),
    LongQuantity,
    OpenSysex,
    NoEndOfClip,
    PacketOrder,
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hex = |byte: u8| format!("{byte:02X}");
        formatter.write_str(&match *self {
            Self::MacBinary => tr!("repair-macbinary").to_owned(),
            Self::Junk(count) => tr!("repair-junk", count),
            Self::ChunkName(name) => tr!("repair-chunk-name", name),
            Self::NoHeader => tr!("repair-no-header").to_owned(),
            Self::HeaderLength(count) => tr!("repair-header-length", count),
            Self::UnknownFormat(format) => tr!("repair-unknown-format", format),
            Self::SeveralTracksInFormat0(count) => tr!("repair-several-tracks", count),
            Self::Division(division) => tr!("repair-division", division = format!("{division:04X}")),
            Self::TrackCount { declared, found } => tr!("repair-track-count", declared, found),
            Self::ChunkLength { declared, found } => tr!("repair-chunk-length", count = declared, found),
            Self::SecondFile(count) => tr!("repair-second-file", count),
            Self::StaleTracks(count) => tr!("repair-stale-tracks", count),
            Self::Wrapper(count) => tr!("repair-wrapper", count),
            Self::NoEndOfTrack => tr!("repair-no-end-of-track").to_owned(),
            Self::EarlyEndOfTrack => tr!("repair-early-end-of-track").to_owned(),
            Self::CutShort(count) => tr!("repair-cut-short", count),
            Self::RunningStatusAcross => tr!("repair-running-status").to_owned(),
            Self::NoStatus(count) => tr!("repair-no-status", count),
            Self::DataByte(byte) => tr!("repair-data-byte", byte = hex(byte)),
            Self::SystemMessage(status) => tr!("repair-system-message", status = hex(status)),
            Self::ShortMeta { kind, found, needed } => {
                tr!("repair-short-meta", kind = hex(kind), found, count = needed)
            }
            Self::LongEndOfTrack(count) => tr!("repair-long-end-of-track", count),
            Self::LongQuantity => tr!("repair-long-quantity").to_owned(),
            Self::OpenSysex => tr!("repair-open-sysex").to_owned(),
            Self::NoEndOfClip => tr!("repair-no-end-of-clip").to_owned(),
            Self::PacketOrder => tr!("repair-packet-order").to_owned(),
        })
    }
}

impl Fault {
    /// Whether a saved copy lacks bytes of the original that could have meant something.
    pub fn drops_bytes(self) -> bool {
        matches!(
            self,
            Self::Junk(_) | Self::SecondFile(_) | Self::NoStatus(_) | Self::StaleTracks(_) | Self::Wrapper(_)
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repair {
    /// From the start of the file.
    pub offset: usize,
    pub fault: Fault,
}

impl fmt::Display for Repair {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&tr!("repair-at-offset", offset = self.offset, fault = self.fault))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Repairs {
    listed: Vec<Repair>,
    unlisted: usize,
}

impl Repairs {
    #[cold]
    pub fn add(&mut self, offset: usize, fault: Fault) {
        if self.listed.len() < MAX_LISTED {
            self.listed.push(Repair { offset, fault });
        } else {
            self.unlisted += 1;
        }
    }

    pub fn append(&mut self, other: Self) {
        for repair in other.listed {
            self.add(repair.offset, repair.fault);
        }
        self.unlisted += other.unlisted;
    }

    pub fn sort(&mut self) {
        self.listed.sort_by_key(|repair| repair.offset);
    }

    pub fn listed(&self) -> &[Repair] {
        &self.listed
    }

    pub fn count(&self) -> usize {
        self.listed.len() + self.unlisted
    }
}
