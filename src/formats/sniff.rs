//! Finds the song in a file, or says what the file is instead.

use super::repair::{Fault, Repairs};
use super::rmid::Riff;
use super::smf::{HEADER_TAG, TRACK_TAG, find};
use super::{FileKind, ReadError};
use crate::midi::message::status;
use std::ops::Range;

const MACBINARY_HEADER: usize = 128;
/// Where a MacBinary header keeps the length of the data fork.
const MACBINARY_LENGTH: Range<usize> = 83..87;
/// How far into a file of no known kind a song is looked for.
pub const SEARCHED: usize = 4096;

/// A signature, where it stands, and what it marks.
const OTHER_KINDS: [(&[u8], usize, FileKind); 29] = [
    (b"WAVE", 8, FileKind::Audio("WAV")),
    (b"AIFF", 8, FileKind::Audio("AIFF")),
    (b"ID3", 0, FileKind::Audio("MP3")),
    (b"\xFF\xFB", 0, FileKind::Audio("MP3")),
    (b"OggS", 0, FileKind::Audio("Ogg")),
    (b"fLaC", 0, FileKind::Audio("FLAC")),
    (b"ftyp", 4, FileKind::Mp4),
    (b"sfbk", 8, FileKind::SoundFont),
    (b"DLS ", 8, FileKind::Dls),
    (b"PK\x03\x04", 0, FileKind::Archive("ZIP")),
    (b"\x1F\x8B", 0, FileKind::Archive("gzip")),
    (b"Rar!", 0, FileKind::Archive("RAR")),
    (b"7z\xBC\xAF", 0, FileKind::Archive("7-Zip")),
    (b"\xFD7zXZ", 0, FileKind::Archive("xz")),
    (b"ustar", 257, FileKind::Archive("tar")),
    (b"%PDF", 0, FileKind::Pdf),
    (b"\x89PNG", 0, FileKind::Picture("PNG")),
    (b"\xFF\xD8\xFF", 0, FileKind::Picture("JPEG")),
    (b"GIF8", 0, FileKind::Picture("GIF")),
    (b"\x7FELF", 0, FileKind::Program),
    (b"MZ", 0, FileKind::Program),
    (b"XDIR", 8, FileKind::GameMusic("XMI")),
    (b"XMID", 8, FileKind::GameMusic("XMI")),
    (b"MUS\x1A", 0, FileKind::GameMusic("MUS")),
    (b"HMIMIDIP", 0, FileKind::GameMusic("HMP")),
    (b"HMI-MIDI", 0, FileKind::GameMusic("HMI")),
    (b"CTMF", 0, FileKind::GameMusic("CMF")),
    (b"CAKEWALK", 0, FileKind::Cakewalk),
    (b"\x00\x05\x16\x07", 0, FileKind::MacResources),
];

pub enum Found {
    Smf(Range<usize>),
    Rmid(Riff, Range<usize>),
    Syx,
    Clip,
}

pub fn find_song(bytes: &[u8], repairs: &mut Repairs) -> Result<Found, ReadError> {
    let has = |signature: &[u8], offset: usize| bytes.get(offset..).is_some_and(|rest| rest.starts_with(signature));
    if has(HEADER_TAG, 0) {
        return Ok(Found::Smf(0..bytes.len()));
    }
    if has(super::clip::SIGNATURE, 0) {
        return Ok(Found::Clip);
    }
    if has(b"RIFF", 0) && has(b"RMID", 8) {
        let (riff, range) = Riff::read(bytes, repairs).ok_or(ReadError::NotMidi(FileKind::RmidWithoutSong))?;
        return Ok(Found::Rmid(riff, range));
    }
    if has(&[0], 0) && has(HEADER_TAG, MACBINARY_HEADER) {
        repairs.add(0, Fault::MacBinary);
        let declared = bytes[MACBINARY_LENGTH].iter().fold(0, |length, byte| length << 8 | usize::from(*byte));
        let end = MACBINARY_HEADER.saturating_add(declared);
        return Ok(Found::Smf(MACBINARY_HEADER..if declared == 0 { bytes.len() } else { end.min(bytes.len()) }));
    }
    if matches!(bytes, [status::SYSEX, 0..0x80, ..]) {
        return Ok(Found::Syx);
    }
    if let Some((.., kind)) = OTHER_KINDS.iter().find(|(signature, offset, _)| has(signature, *offset)) {
        return Err(ReadError::NotMidi(*kind));
    }
    let start = &bytes[..bytes.len().min(SEARCHED)];
    if let Some(offset) = find(start, b"MThd\0\0\0\x06") {
        repairs.add(0, Fault::Junk(offset));
        return Ok(Found::Smf(offset..bytes.len()));
    }
    if has(TRACK_TAG, 0) && has(&[0], 4) || has(b"\0\0\0\x06", 4) && has(TRACK_TAG, 14) {
        return Ok(Found::Smf(0..bytes.len()));
    }
    if super::syx::is_mostly_sysex(bytes) {
        return Ok(Found::Syx);
    }
    Err(ReadError::NotMidi(kind_of_text(start)))
}

fn kind_of_text(start: &[u8]) -> FileKind {
    let text = encoding_rs::WINDOWS_1252.decode(start).0.to_lowercase();
    if start.is_empty() {
        FileKind::Empty
    } else if text.contains(|c: char| c.is_ascii_control() && !c.is_ascii_whitespace()) {
        FileKind::Binary
    } else if text.contains("<html") || text.contains("<!doctype html") {
        FileKind::WebPage
    } else {
        FileKind::Text
    }
}
