//! Walks a file's chunks, trusting a declared length only where the bytes bear it out.

use super::layout::{Layout, Piece};
use super::{CHUNK_HEADER, HEADER_DATA, HEADER_TAG, TRACK_TAG, find};
use crate::formats::repair::{Fault, Repairs};
use crate::formats::{FileKind, Limit, ReadError};
use crate::song::{Division, ForeignChunk, Format, Header};
use std::ops::Range;

const END_OF_TRACK: [u8; 3] = [0xFF, 0x2F, 0x00];
/// What the specification's own examples use.
const FALLBACK_DIVISION: Division = Division::PerQuarter(96);
/// The header counts tracks in 16 bits.
const MAX_CHUNKS: usize = u16::MAX as usize;

struct Chunk {
    tag: [u8; 4],
    declared: u32,
    /// As declared; it may run past the end of the file.
    body: Range<usize>,
}

fn chunk_at(bytes: &[u8], offset: usize) -> Option<Chunk> {
    let (tag, rest) = bytes.get(offset..)?.split_first_chunk()?;
    let declared = u32::from_be_bytes(*rest.first_chunk()?);
    let start = offset + CHUNK_HEADER;
    Some(Chunk { tag: *tag, declared, body: start..start.saturating_add(declared as usize) })
}

impl Chunk {
    fn is_believable(&self, bytes: &[u8]) -> bool {
        let is_named = self.tag.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b' ');
        self.tag == *TRACK_TAG || is_named && self.body.end <= bytes.len()
    }

    fn ends_like_a_track(&self, bytes: &[u8]) -> bool {
        bytes.get(self.body.clone()).is_some_and(|body| body.ends_with(&END_OF_TRACK))
    }
}

fn is_boundary(bytes: &[u8], offset: usize) -> bool {
    offset == bytes.len() || chunk_at(bytes, offset).is_some_and(|chunk| chunk.is_believable(bytes))
}

fn next_track(bytes: &[u8], from: usize) -> usize {
    find(&bytes[from..], TRACK_TAG).map_or(bytes.len(), |distance| from + distance)
}

/// Returns the header and where each track's events are.
pub fn read(
    bytes: &[u8],
    start: usize,
    repairs: &mut Repairs,
    layout: &mut Layout,
) -> Result<(Header, Vec<Range<usize>>), ReadError> {
    let (mut header, declared_tracks, mut offset) = read_header(bytes, start, repairs, layout)?;
    let mut tracks = Vec::new();
    // A chunk is taken for a misspelt track only while the header counts more than are spelt right.
    let walk = std::iter::successors(chunk_at(bytes, offset), |chunk| chunk_at(bytes, chunk.body.end));
    let mut missing =
        usize::from(declared_tracks.unwrap_or(0)).saturating_sub(walk.filter(|chunk| chunk.tag == *TRACK_TAG).count());
    while offset < bytes.len() {
        let Some(chunk) = chunk_at(bytes, offset).filter(|chunk| chunk.is_believable(bytes)) else {
            let next = next_track(bytes, offset + 1);
            repairs.add(offset, Fault::Junk(next - offset));
            // A shorter song was once saved over a longer one, whose end is still there.
            if next < bytes.len() && !tracks.is_empty() && declared_tracks.map(usize::from) == Some(tracks.len()) {
                let stale = bytes[next..].windows(TRACK_TAG.len()).filter(|tag| tag == TRACK_TAG).count();
                repairs.add(next, Fault::StaleTracks(stale));
                break;
            }
            offset = next;
            continue;
        };
        if chunk.tag == *HEADER_TAG {
            repairs.add(offset, Fault::SecondFile(bytes.len() - offset));
            break;
        }
        let shared_letters = chunk.tag.iter().zip(TRACK_TAG).filter(|(a, b)| a.eq_ignore_ascii_case(b)).count();
        let is_misspelt = missing > 0 && shared_letters >= 3 && chunk.ends_like_a_track(bytes);
        let is_track = chunk.tag == *TRACK_TAG || is_misspelt;
        if (if is_track { tracks.len() } else { header.foreign_chunks.len() }) == MAX_CHUNKS {
            return Err(ReadError::PastLimit(Limit::Chunks));
        }
        if is_track {
            if chunk.tag != *TRACK_TAG {
                repairs.add(offset, Fault::ChunkName("MTrk"));
                missing -= 1;
            }
            let body = track_body(bytes, &chunk, repairs);
            layout.add(offset..body.start, Piece::TrackStart { track: tracks.len(), declared: chunk.declared });
            offset = body.end;
            tracks.push(body);
        } else {
            layout.add(offset..chunk.body.end, Piece::ForeignChunk);
            offset = chunk.body.end;
            let data = bytes[chunk.body].into();
            header.foreign_chunks.push(ForeignChunk { tracks_before: tracks.len(), tag: chunk.tag, data });
        }
    }
    if let Some(declared) = declared_tracks.filter(|declared| usize::from(*declared) != tracks.len()) {
        repairs.add(start + CHUNK_HEADER + 2, Fault::TrackCount { declared, found: tracks.len() });
    }
    if header.format == Format::SingleTrack && tracks.len() > 1 {
        repairs.add(start + CHUNK_HEADER, Fault::SeveralTracksInFormat0(tracks.len()));
    }
    Ok((header, tracks))
}

fn track_body(bytes: &[u8], chunk: &Chunk, repairs: &mut Repairs) -> Range<usize> {
    if chunk.ends_like_a_track(bytes) && is_boundary(bytes, chunk.body.end) {
        return chunk.body.clone();
    }
    let next = next_track(bytes, chunk.body.start);
    let is_whole = chunk.ends_like_a_track(bytes) || is_boundary(bytes, chunk.body.end);
    let end = if is_whole { next.min(chunk.body.end) } else { next };
    if end != chunk.body.end {
        repairs
            .add(chunk.body.start - 4, Fault::ChunkLength { declared: chunk.declared, found: end - chunk.body.start });
    }
    chunk.body.start..end
}

/// Returns the header, the number of tracks that it declares, and where it ends.
fn read_header(
    bytes: &[u8],
    start: usize,
    repairs: &mut Repairs,
    layout: &mut Layout,
) -> Result<(Header, Option<u16>, usize), ReadError> {
    if bytes[start..].starts_with(TRACK_TAG) {
        repairs.add(start, Fault::NoHeader);
        return Ok((Header::new(Format::Simultaneous, FALLBACK_DIVISION), None, start));
    }
    let fields_end = start + CHUNK_HEADER + HEADER_DATA;
    let chunk = chunk_at(bytes, start).filter(|_| fields_end <= bytes.len());
    let chunk = chunk.ok_or(ReadError::NotMidi(FileKind::CutOffHeader))?;
    if chunk.tag != *HEADER_TAG {
        repairs.add(start, Fault::ChunkName("MThd"));
    }
    let [format_at, tracks_at, division_at] = [0, 2, 4].map(|field| chunk.body.start + field);
    let field = |offset: usize| u16::from_be_bytes([bytes[offset], bytes[offset + 1]]);
    let format = match field(format_at) {
        0 => Format::SingleTrack,
        1 => Format::Simultaneous,
        2 => Format::Sequences,
        unknown => {
            repairs.add(format_at, Fault::UnknownFormat(unknown));
            Format::Simultaneous
        }
    };
    let division = division(field(division_at)).unwrap_or_else(|| {
        repairs.add(division_at, Fault::Division(field(division_at)));
        FALLBACK_DIVISION
    });
    let mut header = Header::new(format, division);
    if chunk.body.end > fields_end && is_boundary(bytes, chunk.body.end) && !bytes[fields_end..].starts_with(TRACK_TAG)
    {
        header.extra = bytes[fields_end..chunk.body.end].to_vec();
    } else if chunk.body.end != fields_end {
        repairs.add(start + 4, Fault::HeaderLength(chunk.declared));
    }
    layout.add(start..format_at, Piece::HeaderStart { declared: chunk.declared });
    layout.add(format_at..tracks_at, Piece::Format(field(format_at)));
    layout.add(tracks_at..division_at, Piece::TrackCount(field(tracks_at)));
    layout.add(division_at..fields_end, Piece::Division(division));
    let end = fields_end + header.extra.len();
    layout.add(fields_end..end, Piece::HeaderExtra);
    Ok((header, Some(field(tracks_at)), end))
}

fn division(field: u16) -> Option<Division> {
    match field.to_be_bytes() {
        [0, 0] => None,
        [0..0x80, _] => Some(Division::PerQuarter(field)),
        [negated, ticks_per_frame] => {
            let rate = negated.wrapping_neg();
            (ticks_per_frame > 0 && matches!(rate, 24 | 25 | 29 | 30))
                .then_some(Division::Smpte { rate, ticks_per_frame })
        }
    }
}
