//! Standard MIDI Files. The reader is our own because we need byte offsets, and must never end a
//! track without a word.

mod chunks;
pub mod convert;
pub mod layout;
mod scanner;
mod track;
mod write;

pub use write::{WriteError, write};

use super::progress::Progress;
use super::repair::Repairs;
use super::{Limit, ReadError};
use crate::song::{Format, Song, Tick};
use layout::Layout;
use rayon::prelude::*;
use std::ops::Range;
use std::sync::Arc;

pub const HEADER_TAG: &[u8; 4] = b"MThd";
pub const TRACK_TAG: &[u8; 4] = b"MTrk";
/// A chunk's tag and length.
const CHUNK_HEADER: usize = 8;
/// Format, track count and division.
const HEADER_DATA: usize = 6;
const TOO_MANY_TICKS: ReadError = ReadError::PastLimit(Limit::Ticks);

pub(super) fn find(bytes: &[u8], wanted: &[u8]) -> Option<usize> {
    bytes.windows(wanted.len()).position(|window| window == wanted)
}

/// Reads the song that `range` of a file holds. Offsets count from the start of the file.
pub(super) fn read(
    file: &[u8],
    range: Range<usize>,
    repairs: &mut Repairs,
    progress: &Progress,
) -> Result<(Song, Layout), ReadError> {
    let mut layout = Layout::default();
    let (header, bodies) = chunks::read(&file[..range.end], range.start, repairs, &mut layout)?;
    let read_one = |body: &Range<usize>| track::read(&file[..body.end], body.start, progress);
    let mut tracks = Vec::with_capacity(bodies.len());
    let mut start = Tick(0);
    let mut note_findings = |number: usize, findings: track::Findings| {
        repairs.append(findings.repairs);
        layout.add_events(number, findings.extent, findings.events, findings.checkpoints);
    };
    if header.format == Format::Sequences {
        for (number, body) in bodies.iter().enumerate() {
            let (mut builder, length, findings) = read_one(body)?;
            builder.delay_to(start);
            start.0 = start.0.checked_add(length.0).ok_or(TOO_MANY_TICKS)?;
            tracks.push(Arc::new(builder.finish(start)));
            note_findings(number, findings);
        }
    } else {
        let read_and_index = |body| read_one(body).map(|(builder, end, findings)| (builder.finish(end), findings));
        let read: Vec<_> = bodies.par_iter().with_max_len(1).map(read_and_index).collect::<Result<_, _>>()?;
        for (number, (track, findings)) in read.into_iter().enumerate() {
            tracks.push(Arc::new(track));
            note_findings(number, findings);
        }
    }
    layout.fill_gaps(file.len());
    Ok((Song::new(header, tracks), layout))
}
