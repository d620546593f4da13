//! What was wrong with a file, where, and what was done about it.

use std::fmt;

/// More repairs than this are counted but not listed.
pub const MAX_LISTED: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("skipped a MacBinary wrapper")]
    MacBinary,
    #[error("skipped {0} bytes that are not MIDI")]
    Junk(usize),
    #[error("a chunk's name is misspelt; read as {0}")]
    ChunkName(&'static str),
    #[error("the header is missing; assumed 96 ticks a quarter")]
    NoHeader,
    #[error("the header claims {0} bytes; read as 6")]
    HeaderLength(u32),
    #[error("format {0} does not exist; read as format 1")]
    UnknownFormat(u16),
    #[error("format 0 allows one track but there are {0}; they play together")]
    SeveralTracksInFormat0(usize),
    #[error("the division {0:04X} is impossible; assumed 96 ticks a quarter")]
    Division(u16),
    #[error("the header counts {declared} tracks but there are {found}")]
    TrackCount { declared: u16, found: usize },
    #[error("a chunk claims {declared} bytes but has {found}")]
    ChunkLength { declared: u32, found: usize },
    #[error("a second file is joined on here; its {0} bytes were not read")]
    SecondFile(usize),
    #[error("End of Track is missing; added")]
    NoEndOfTrack,
    #[error("End of Track comes before the track's last event; moved to the end")]
    EarlyEndOfTrack,
    #[error("the track ends inside an event; dropped its {0} bytes")]
    CutShort(usize),
    #[error("running status carries on after a meta or system event; accepted")]
    RunningStatusAcross,
    #[error("skipped {0} data bytes that have no status")]
    NoStatus(usize),
    #[error("the data byte {0:02X} is over 127; read as 127")]
    DataByte(u8),
    #[error("the system message {0:02X} does not belong in a track; kept as an escape")]
    SystemMessage(u8),
    #[error("a meta event of type {kind:02X} has {found} of its {needed} bytes; filled with defaults")]
    ShortMeta { kind: u8, found: usize, needed: usize },
    #[error("End of Track carries {0} bytes; dropped them")]
    LongEndOfTrack(usize),
    #[error("a number runs over four bytes; read as no more than four can hold")]
    LongQuantity,
    #[error("a SysEx has no closing F7; added")]
    OpenSysex,
    #[error("End of Clip is missing; added")]
    NoEndOfClip,
    #[error("this packet goes on with a message that has not begun; ignored")]
    PacketOrder,
}

impl Fault {
    /// Whether a saved copy lacks bytes of the original that could have meant something.
    pub fn drops_bytes(self) -> bool {
        matches!(self, Self::Junk(_) | Self::SecondFile(_) | Self::NoStatus(_))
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
        write!(formatter, "byte {}: {}", self.offset, self.fault)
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
        other.listed.into_iter().for_each(|repair| self.add(repair.offset, repair.fault));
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
