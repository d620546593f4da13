//! Finds the song in a file, or says what the file is instead.

use super::ReadError;
use super::repair::{Fault, Repairs};
use super::rmid::Riff;
use super::smf::{HEADER_TAG, TRACK_TAG, find};
use crate::midi::message::status;
use std::ops::Range;

const MACBINARY_HEADER: usize = 128;
/// Where a MacBinary header keeps the length of the data fork.
const MACBINARY_LENGTH: Range<usize> = 83..87;
/// How far into a file of no known kind a song is looked for.
const SEARCHED: usize = 4096;

/// A signature, where it stands, and how to finish the sentence "it …".
const OTHER_KINDS: [(&[u8], usize, &str); 23] = [
    (b"WAVE", 8, "looks like WAV audio, which holds sound and no notes"),
    (b"AIFF", 8, "looks like AIFF audio, which holds sound and no notes"),
    (b"ID3", 0, "looks like MP3 audio, which holds sound and no notes"),
    (b"\xFF\xFB", 0, "looks like MP3 audio, which holds sound and no notes"),
    (b"OggS", 0, "looks like Ogg audio, which holds sound and no notes"),
    (b"fLaC", 0, "looks like FLAC audio, which holds sound and no notes"),
    (b"ftyp", 4, "looks like MP4 audio or video"),
    (b"sfbk", 8, "is a SoundFont, which holds instruments and no song"),
    (b"DLS ", 8, "is a DLS sound bank, which holds instruments and no song"),
    (b"PK\x03\x04", 0, "looks like a ZIP archive; unpack it first"),
    (b"\x1F\x8B", 0, "looks like a gzip archive; unpack it first"),
    (b"Rar!", 0, "looks like a RAR archive; unpack it first"),
    (b"7z\xBC\xAF", 0, "looks like a 7-Zip archive; unpack it first"),
    (b"\xFD7zXZ", 0, "looks like an xz archive; unpack it first"),
    (b"ustar", 257, "looks like a tar archive; unpack it first"),
    (b"%PDF", 0, "looks like a PDF document"),
    (b"\x89PNG", 0, "looks like a PNG picture"),
    (b"\xFF\xD8\xFF", 0, "looks like a JPEG picture"),
    (b"GIF8", 0, "looks like a GIF picture"),
    (b"\x7FELF", 0, "looks like a program"),
    (b"MZ", 0, "looks like a program"),
    (b"CAKEWALK", 0, "looks like a Cakewalk project; export it as MIDI first"),
    (b"\x00\x05\x16\x07", 0, "is the resource file that macOS leaves beside the real one"),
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
        let (riff, range) =
            Riff::read(bytes, repairs).ok_or(ReadError::NotMidi("is an RMID file with no song inside"))?;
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
        return Err(ReadError::NotMidi(kind));
    }
    let start = &bytes[..bytes.len().min(SEARCHED)];
    if let Some(offset) = find(start, b"MThd\0\0\0\x06") {
        repairs.add(0, Fault::Junk(offset));
        return Ok(Found::Smf(offset..bytes.len()));
    }
    if has(TRACK_TAG, 0) && has(&[0], 4) || has(b"\0\0\0\x06", 4) && has(TRACK_TAG, 14) {
        return Ok(Found::Smf(0..bytes.len()));
    }
    Err(ReadError::NotMidi(kind_of_text(start)))
}

fn kind_of_text(start: &[u8]) -> &'static str {
    let text = encoding_rs::WINDOWS_1252.decode(start).0.to_lowercase();
    if start.is_empty() {
        "is empty"
    } else if text.contains(|c: char| c.is_ascii_control() && !c.is_ascii_whitespace()) {
        "holds binary data of an unknown kind"
    } else if text.contains("<html") || text.contains("<!doctype html") {
        "looks like a web page, as a failed download leaves"
    } else {
        "looks like plain text"
    }
}
