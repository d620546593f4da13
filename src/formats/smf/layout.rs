//! Where everything is in the file that a song was read from, as rows that cover every byte once.
//! Events are found again from checkpoints, so the map stays small for any size of file.

use super::scanner::Scanner;
use crate::formats::repair::Repairs;
use crate::song::cursor::EventRef;
use crate::song::{Body, Division, Tick, meta};
use std::ops::Range;

pub(super) const EVENTS_PER_CHECKPOINT: usize = 512;
/// A piece that is not an event is cut into rows of this many bytes.
const BYTES_PER_ROW: usize = 16;

/// A run of bytes that is not a track's event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    HeaderStart {
        declared: u32,
    },
    Format(u16),
    TrackCount(u16),
    Division(Division),
    HeaderExtra,
    TrackStart {
        track: usize,
        declared: u32,
    },
    ForeignChunk,
    /// A message of a .syx file, and its index in the song's one track.
    BareMessage(usize),
    ClipSignature,
    /// With the track and the index of the last event that it became.
    Packet {
        tick: Tick,
        event: Option<(u8, u32)>,
    },
    /// A wrapper, an embedded sound bank, padding or junk.
    Outside,
}

/// The offsets at which an event's fields begin, after its delta time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EventFields {
    pub event: EventRef,
    pub status_at: usize,
    pub length_at: usize,
    pub data_at: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// `whole` is all of the piece, of which the row may be a part.
    Piece {
        piece: Piece,
        whole: Range<usize>,
    },
    Event(EventFields),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    pub bytes: Range<usize>,
    pub content: Content,
}

impl Row {
    pub fn event(&self) -> Option<EventRef> {
        match self.content {
            Content::Event(fields) => Some(fields.event),
            Content::Piece { piece: Piece::BareMessage(index), .. } => Some(EventRef { track: 0, index }),
            Content::Piece { piece: Piece::Packet { event, .. }, .. } => {
                event.map(|(track, index)| EventRef { track: track.into(), index: index as usize })
            }
            Content::Piece { .. } => None,
        }
    }
}

#[derive(Debug)]
enum RegionKind {
    Piece(Piece),
    Events { track: usize, count: usize, checkpoints: Vec<Scanner> },
}

#[derive(Debug)]
struct Region {
    bytes: Range<usize>,
    kind: RegionKind,
    first_row: usize,
}

impl Region {
    fn row_count(&self) -> usize {
        match self.kind {
            RegionKind::Piece(_) => self.bytes.len().div_ceil(BYTES_PER_ROW),
            RegionKind::Events { count, .. } => count,
        }
    }

    fn rows_from<'a>(&'a self, file: &'a [u8], first: usize) -> Box<dyn Iterator<Item = Row> + 'a> {
        let (track, count, checkpoints) = match &self.kind {
            RegionKind::Events { track, count, checkpoints } => (*track, *count, checkpoints),
            &RegionKind::Piece(piece) => {
                return Box::new(self.bytes.clone().step_by(BYTES_PER_ROW).skip(first).map(move |start| Row {
                    bytes: start..self.bytes.end.min(start + BYTES_PER_ROW),
                    content: Content::Piece { piece, whole: self.bytes.clone() },
                }));
            }
        };
        let bytes = &file[..self.bytes.end];
        let mut scanner = checkpoints[first / EVENTS_PER_CHECKPOINT];
        let mut ignored = Repairs::default();
        let skipped = first % EVENTS_PER_CHECKPOINT;
        let rows = (first - skipped..count).map_while(move |index| {
            let start = scanner.offset;
            // A misplaced End of Track is no event of the song, so it joins the row after it.
            let scanned = std::iter::from_fn(|| Some((scanner.next(bytes, &mut ignored)?, scanner.offset))).find(
                |(scanned, end)| {
                    *end == bytes.len() || !matches!(scanned.body, Body::Meta { kind: meta::END_OF_TRACK, .. })
                },
            );
            let (scanned, end) = scanned?;
            let status_at = scanned.status_at;
            let length_at = scanned.length_at;
            let data_at = scanned.data_at;
            let fields = EventFields { event: EventRef { track, index }, status_at, length_at, data_at };
            Some(Row { bytes: start..end, content: Content::Event(fields) })
        });
        Box::new(rows.skip(skipped))
    }
}

#[derive(Debug, Default)]
pub struct Layout {
    regions: Vec<Region>,
}

impl Layout {
    pub(crate) fn add(&mut self, bytes: Range<usize>, piece: Piece) {
        self.regions.push(Region { bytes, kind: RegionKind::Piece(piece), first_row: 0 });
    }

    pub(super) fn add_events(&mut self, track: usize, bytes: Range<usize>, count: usize, checkpoints: Vec<Scanner>) {
        self.regions.push(Region { bytes, kind: RegionKind::Events { track, count, checkpoints }, first_row: 0 });
    }

    /// Finishes the map: marks all bytes that nothing has claimed, and numbers the rows.
    pub(crate) fn fill_gaps(&mut self, file_length: usize) {
        self.regions.retain(|region| region.row_count() > 0);
        self.regions.sort_by_key(|region| region.bytes.start);
        let ends = std::iter::once(0).chain(self.regions.iter().map(|region| region.bytes.end));
        let starts = self.regions.iter().map(|region| region.bytes.start).chain([file_length]);
        let gaps: Vec<_> = ends.zip(starts).map(|(end, start)| end..start).filter(|gap| !gap.is_empty()).collect();
        for gap in gaps {
            self.add(gap, Piece::Outside);
        }
        self.regions.sort_by_key(|region| region.bytes.start);
        let mut rows = 0;
        for region in &mut self.regions {
            region.first_row = rows;
            rows += region.row_count();
        }
    }

    pub fn row_count(&self) -> usize {
        self.regions.last().map_or(0, |last| last.first_row + last.row_count())
    }

    /// `file` is the bytes that were read.
    pub fn rows_from<'a>(&'a self, file: &'a [u8], first: usize) -> impl Iterator<Item = Row> + 'a {
        let past = self.regions.partition_point(|region| region.first_row + region.row_count() <= first);
        self.regions[past..]
            .iter()
            .flat_map(move |region| region.rows_from(file, first.saturating_sub(region.first_row)))
    }

    /// `None` for an End of Track that the reader had to add.
    pub fn row_of_event(&self, event: EventRef) -> Option<usize> {
        self.regions.iter().find_map(|region| match region.kind {
            RegionKind::Events { track, count, .. } if track == event.track && event.index < count => {
                Some(region.first_row + event.index)
            }
            RegionKind::Piece(Piece::Packet { event: Some((track, last)), .. })
                if usize::from(track) == event.track && last as usize >= event.index =>
            {
                Some(region.first_row)
            }
            RegionKind::Piece(Piece::BareMessage(index)) if index == event.index => Some(region.first_row),
            _ => None,
        })
    }

    /// The row that holds a byte, or the last row.
    pub fn row_of_offset(&self, file: &[u8], offset: usize) -> usize {
        let Some(region) = self.regions.get(self.regions.partition_point(|region| region.bytes.end <= offset)) else {
            return self.row_count().saturating_sub(1);
        };
        let near = match &region.kind {
            RegionKind::Piece(_) => (offset - region.bytes.start) / BYTES_PER_ROW,
            RegionKind::Events { checkpoints, .. } => {
                (checkpoints.partition_point(|point| point.offset <= offset) - 1) * EVENTS_PER_CHECKPOINT
            }
        };
        let further = region.rows_from(file, near).take_while(|row| row.bytes.end <= offset).count();
        region.first_row + (near + further).min(region.row_count() - 1)
    }
}
