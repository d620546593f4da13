//! MIDI-CI: a two-way conversation in SysEx, in which a device says what it is and can do.

pub mod conversation;
pub mod initiator;
pub mod property;

use super::message::{hex, status};
use crate::tr;

/// A message's sub-ID. A reply's is one more than its inquiry's.
pub mod kind {
    pub const PROFILE_INQUIRY: u8 = 0x20;
    pub const PROFILE_REPLY: u8 = 0x21;
    pub const PROFILE_ON: u8 = 0x22;
    pub const PROFILE_OFF: u8 = 0x23;
    pub const PROFILE_ENABLED: u8 = 0x24;
    pub const PROFILE_DISABLED: u8 = 0x25;
    pub const PROFILE_ADDED: u8 = 0x26;
    pub const PROFILE_REMOVED: u8 = 0x27;
    pub const PROPERTY_INQUIRY: u8 = 0x30;
    pub const PROPERTY_REPLY: u8 = 0x31;
    pub const GET: u8 = 0x34;
    pub const GET_REPLY: u8 = 0x35;
    pub const SET: u8 = 0x36;
    pub const NOTIFY: u8 = 0x3F;
    pub const DISCOVERY: u8 = 0x70;
    pub const DISCOVERY_REPLY: u8 = 0x71;
    pub const ACK: u8 = 0x7D;
    pub const INVALIDATE: u8 = 0x7E;
    pub const NAK: u8 = 0x7F;
}

pub const BROADCAST: u32 = 0x0FFF_FFFF;
/// The address of a whole port; 0 to 15 are its channels.
pub const PORT: u8 = 0x7F;
/// MIDI-CI 1.2.
pub const VERSION: u8 = 2;
/// Bits of what a device can do.
pub const HAS_PROFILES: u8 = 1 << 2;
pub const HAS_PROPERTIES: u8 = 1 << 3;
/// The longest SysEx that we ask for: short enough for any system's MIDI ports.
pub const LONGEST_MESSAGE: u32 = 512;
pub const IDENTITY_REQUEST: [u8; 6] = [0xF0, 0x7E, 0x7F, 0x06, 0x01, 0xF7];
/// Maker, family, model and revision. The maker is the non-commercial one.
pub const OUR_IDENTITY: [u8; 11] = [0x7D, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0];
pub const MONO_PROFILE: Profile = [0x7D, 0, 0, 1, 0];

pub type Profile = [u8; 5];

/// Seven bits a byte, lowest first.
pub fn number(bytes: &[u8]) -> u32 {
    bytes.iter().rev().fold(0, |sum, byte| sum << 7 | u32::from(*byte))
}

pub fn septets<const COUNT: usize>(number: u32) -> [u8; COUNT] {
    std::array::from_fn(|index| (number >> (7 * index)) as u8 & 0x7F)
}

/// Takes a length of two bytes off `rest`, and then that many times `unit` bytes.
pub fn take_counted<'a>(rest: &mut &'a [u8], unit: usize) -> Option<&'a [u8]> {
    let count = number(rest.split_off(..2)?) as usize;
    rest.split_off(..count * unit)
}

/// The highest 256 are reserved.
pub fn random_muid() -> u32 {
    use std::hash::BuildHasher;
    (std::hash::RandomState::new().hash_one(0) % u64::from(BROADCAST - 255)) as u32
}

pub fn profile_name(profile: &[u8]) -> String {
    if profile == MONO_PROFILE { tr!("ci-mono-profile", id = hex(profile)) } else { hex(profile) }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Envelope {
    pub address: u8,
    pub kind: u8,
    pub version: u8,
    /// MUIDs.
    pub from: u32,
    pub to: u32,
}

impl Envelope {
    /// A message's envelope, and its data.
    pub fn open(bytes: &[u8]) -> Option<(Self, &[u8])> {
        let &[status::SYSEX, 0x7E, address, 0x0D, kind, version, ref rest @ .., status::END_OF_SYSEX] = bytes else {
            return None;
        };
        let (ends, data) = rest.split_at_checked(8)?;
        Some((Self { address, kind, version, from: number(&ends[..4]), to: number(&ends[4..]) }, data))
    }

    /// `newer` is the data that version 2 added, and is left out for version 1.
    pub fn seal(self, data: &[u8], newer: &[u8]) -> Vec<u8> {
        let head = [status::SYSEX, 0x7E, self.address, 0x0D, self.kind, self.version];
        let newer = if self.version >= 2 { newer } else { &[] };
        [&head[..], &septets::<4>(self.from), &septets::<4>(self.to), data, newer, &[status::END_OF_SYSEX]].concat()
    }

    /// `newer` is the output path, and in a reply the function block too.
    pub fn seal_discovery(self, newer: &[u8]) -> Vec<u8> {
        self.seal(
            &[&OUR_IDENTITY[..], &[HAS_PROFILES | HAS_PROPERTIES], &septets::<4>(LONGEST_MESSAGE)].concat(),
            newer,
        )
    }
}
