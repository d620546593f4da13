//! RMID: a Standard MIDI File in a RIFF wrapper, often with its own sound bank.

use super::repair::{Fault, Repairs};
use super::smf::{HEADER_TAG, find};
use std::ops::Range;
use std::sync::Arc;

const RIFF_HEADER: usize = 12;
const CHUNK_HEADER: usize = 8;

/// The chunks around the song, each whole with its header, to be saved again.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Riff {
    chunks: Vec<Arc<[u8]>>,
    chunks_before_song: usize,
}

fn declared_length(chunk: &[u8]) -> Option<u32> {
    Some(u32::from_le_bytes(*chunk.get(4..)?.first_chunk()?))
}

/// The chunks from `start`, each cut to the bytes that are there.
fn chunks(bytes: &[u8], mut start: usize) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let length = declared_length(bytes.get(start..)?)? as usize;
        let chunk = start..bytes.len().min((start + CHUNK_HEADER).saturating_add(length));
        // Odd chunks are padded, by the programs that know the rule.
        start = chunk.end + usize::from(length % 2 == 1 && bytes.get(chunk.end) == Some(&0));
        Some(chunk)
    })
}

impl Riff {
    /// Also returns where the song is.
    pub(super) fn read(bytes: &[u8], repairs: &mut Repairs) -> Option<(Self, Range<usize>)> {
        let mut riff = Self::default();
        let mut song = None;
        let mut end = RIFF_HEADER;
        for range in chunks(bytes, RIFF_HEADER) {
            let chunk = &bytes[range.clone()];
            let declared = declared_length(chunk)?;
            let found = chunk.len() - CHUNK_HEADER;
            let is_named = chunk[..4].iter().all(|byte| (b' '..=b'~').contains(byte));
            if song.is_none() && chunk.starts_with(b"data") && chunk[CHUNK_HEADER..].starts_with(HEADER_TAG) {
                if declared as usize != found {
                    repairs.add(range.start + 4, Fault::ChunkLength { declared, found });
                }
                song = Some(range.start + CHUNK_HEADER..range.end);
                riff.chunks_before_song = riff.chunks.len();
            } else if is_named && declared as usize == found {
                riff.chunks.push(chunk.into());
            } else {
                break;
            }
            end = range.end;
        }
        let Some(mut song) = song else {
            let start = find(bytes, HEADER_TAG)?;
            repairs.add(RIFF_HEADER, Fault::Junk(start.saturating_sub(RIFF_HEADER)));
            return Some((Self::default(), start..bytes.len()));
        };
        if bytes.len() > end + 1 {
            if end == song.end {
                // What follows is no chunk, so the length may have been too short.
                let found = bytes.len() - song.start;
                repairs.add(song.start - 4, Fault::ChunkLength { declared: song.len() as u32, found });
                song.end = bytes.len();
            } else {
                repairs.add(end, Fault::Junk(bytes.len() - end));
            }
        }
        Some((riff, song))
    }

    fn inner(&self, tag: &[u8], form: &[u8]) -> Option<&Arc<[u8]>> {
        self.chunks.iter().find(|chunk| chunk.starts_with(tag) && chunk[CHUNK_HEADER..].starts_with(form))
    }

    /// The bytes of an embedded SoundFont or DLS bank.
    pub fn bank(&self) -> Option<&Arc<[u8]>> {
        self.soundfont().or_else(|| self.inner(b"RIFF", b"DLS "))
    }

    fn soundfont(&self) -> Option<&Arc<[u8]>> {
        self.inner(b"RIFF", b"sfbk")
    }

    /// What to add to the embedded bank's melodic banks to get the ones the song selects: its DBNK
    /// chunk, or without one 1 for a SoundFont and 0 for DLS.
    pub fn bank_offset(&self) -> u8 {
        let offset = self.inner(b"LIST", b"INFO").and_then(|info| {
            let mut fields = chunks(info, RIFF_HEADER).map(|range| &info[range]);
            fields.find(|field| field.starts_with(b"DBNK"))?.get(CHUNK_HEADER).copied()
        });
        offset.unwrap_or(self.soundfont().is_some().into()).min(127)
    }

    /// Whether every chunk of `other` is here too.
    pub fn holds_all_of(&self, other: &Self) -> bool {
        other.chunks.iter().all(|chunk| self.chunks.contains(chunk))
    }

    pub fn wrap(&self, smf: &[u8]) -> Vec<u8> {
        let song = [b"data".as_slice(), &(smf.len() as u32).to_le_bytes(), smf].concat();
        let (before, after) = self.chunks.split_at(self.chunks_before_song);
        let mut bytes = b"RIFF\0\0\0\0RMID".to_vec();
        for chunk in before.iter().map(|chunk| &**chunk).chain([&*song]).chain(after.iter().map(|chunk| &**chunk)) {
            bytes.extend_from_slice(chunk);
            bytes.resize(bytes.len().next_multiple_of(2), 0);
        }
        let length = (bytes.len() - CHUNK_HEADER) as u32;
        bytes[4..8].copy_from_slice(&length.to_le_bytes());
        bytes
    }
}
