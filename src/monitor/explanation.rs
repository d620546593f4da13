//! What an explanation is made of.

use crate::midi::kind::Kind;

/// Decides a field's colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The top bit, which tells status from data.
    Flag,
    Kind(Kind),
    Channel,
    First,
    Second,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    pub bits: u8,
    pub role: Role,
    pub name: String,
}

/// Or a packet's word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Byte {
    pub value: u32,
    pub title: String,
    /// From the highest bit; they add up to 8, or to 32.
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Explanation {
    /// Where a textbook files it, from the widest class to its own name.
    pub place: Vec<String>,
    pub bytes: Vec<Byte>,
    pub sentence: String,
    pub arithmetic: Vec<String>,
    /// Running status, and messages inside others.
    pub remarks: Vec<String>,
    /// Of a SysEx, a group of messages or a piece of a file: some bytes, and what they are.
    pub parts: Vec<(String, String)>,
    /// The first bytes as they travelled.
    pub frames: Vec<u8>,
    pub cable: String,
    /// The lines of the MIDI-CI property that it completes.
    pub property: Vec<String>,
    pub comparison: Option<Comparison>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Comparison {
    /// MIDI 1.0, then MIDI 2.0: the numbers, and what they say or why there are none.
    pub sides: [(String, String); 2],
    /// The other protocol's form, bit by bit.
    pub bits: Vec<Byte>,
}
