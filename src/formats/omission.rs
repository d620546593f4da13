//! What a song lacks of the score or the clip that it was read from.

use crate::tr;
use std::collections::BTreeMap;
use std::fmt;

/// In the order that they are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Omitted {
    ChordsOffSpine,
    Dynamics,
    GraceNotes,
    KeySignatures,
    NotesOutOfRange,
    Ornaments,
    QuarterTones,
    Repeats,
    LaterVerses,
    StraySyllables,
    Tablature,
    TimeSignatures,
    UnnamedDrums,
    NoteAttribute,
    /// A kind of MIDI 2.0 message, by its name.
    Message(&'static str),
    ReservedMessages,
    FinerSteps,
}

impl Omitted {
    fn label(self) -> &'static str {
        match self {
            Self::ChordsOffSpine => tr!("omitted-chords-off-spine"),
            Self::Dynamics => tr!("omitted-dynamics"),
            Self::GraceNotes => tr!("omitted-grace-notes"),
            Self::KeySignatures => tr!("omitted-key-signatures"),
            Self::NotesOutOfRange => tr!("omitted-notes-out-of-range"),
            Self::Ornaments => tr!("omitted-ornaments"),
            Self::QuarterTones => tr!("omitted-quarter-tones"),
            Self::Repeats => tr!("omitted-repeats"),
            Self::LaterVerses => tr!("omitted-later-verses"),
            Self::StraySyllables => tr!("omitted-stray-syllables"),
            Self::Tablature => tr!("omitted-tablature"),
            Self::TimeSignatures => tr!("omitted-time-signatures"),
            Self::UnnamedDrums => tr!("omitted-unnamed-drums"),
            Self::NoteAttribute => tr!("omitted-note-attribute"),
            Self::Message(name) => name,
            Self::ReservedMessages => tr!("omitted-reserved-messages"),
            Self::FinerSteps => tr!("omitted-finer-steps"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Omission {
    pub what: Omitted,
    pub count: usize,
}

impl fmt::Display for Omission {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} × {}", self.count, self.what.label())
    }
}

/// As its text.
impl serde::Serialize for Omission {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Counts them while a file is read.
#[derive(Default)]
pub struct OmissionCounter(BTreeMap<Omitted, usize>);

impl OmissionCounter {
    pub fn add(&mut self, what: Omitted) {
        *self.0.entry(what).or_default() += 1;
    }

    pub fn finish(self) -> Vec<Omission> {
        self.0.into_iter().map(|(what, count)| Omission { what, count }).collect()
    }
}
