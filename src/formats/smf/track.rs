//! Turns one track's bytes into events, mending what it must.

use super::TOO_MANY_TICKS;
use super::layout::EVENTS_PER_CHECKPOINT;
use super::scanner::Scanner;
use crate::formats::progress::Progress;
use crate::formats::repair::{Fault, Repairs};
use crate::formats::{Limit, ReadError};
use crate::song::event::MAX_PAYLOADS;
use crate::song::{Body, Tick, TrackBuilder, meta};
use std::ops::Range;

/// What reading a track learnt about its bytes.
pub struct Findings {
    pub repairs: Repairs,
    /// The bytes that became events, and how many events they became.
    pub extent: Range<usize>,
    pub events: usize,
    pub checkpoints: Vec<Scanner>,
}

/// Reads from `start` to the end of `bytes`. Returns the events but for End of Track, and its tick.
pub fn read(bytes: &[u8], start: usize, progress: &Progress) -> Result<(TrackBuilder, Tick, Findings), ReadError> {
    let mut track = TrackBuilder::default();
    // A note under running status takes three bytes. Pages that stay unused cost nothing.
    track.try_reserve((bytes.len() - start) / 3 + 2).map_err(|_| ReadError::out_of_memory(bytes.len() as u64))?;
    let mut repairs = Repairs::default();
    let mut scanner = Scanner::at(start);
    let mut checkpoints = Vec::new();
    let mut tick = Tick(0);
    let mut reported = start;
    let mut rest_is_music = false;
    let (end, has_end_of_track) = loop {
        let event_start = scanner.offset;
        if track.event_count() == checkpoints.len() * EVENTS_PER_CHECKPOINT {
            checkpoints.push(scanner);
            progress.advance((event_start - std::mem::replace(&mut reported, event_start)) as u64)?;
        }
        let Some(event) = scanner.next(bytes, &mut repairs) else {
            if event_start < bytes.len() {
                repairs.add(event_start, Fault::CutShort(bytes.len() - event_start));
            }
            repairs.add(bytes.len(), Fault::NoEndOfTrack);
            break (event_start, false);
        };
        tick.0 = tick.0.checked_add(event.delta).ok_or(TOO_MANY_TICKS)?;
        match event.body {
            Body::Message(_) => track.push(tick, event.body),
            Body::Meta { kind: meta::END_OF_TRACK, data } => {
                if !data.is_empty() {
                    repairs.add(event.data_at, Fault::LongEndOfTrack(data.len()));
                }
                if scanner.offset == bytes.len() {
                    break (scanner.offset, true);
                }
                rest_is_music = rest_is_music || is_music(bytes, scanner);
                if !rest_is_music {
                    repairs.add(scanner.offset, Fault::Junk(bytes.len() - scanner.offset));
                    break (scanner.offset, true);
                }
                repairs.add(event.status_at, Fault::EarlyEndOfTrack);
            }
            _ if track.payload_count() + 1 >= MAX_PAYLOADS => {
                return Err(ReadError::PastLimit(Limit::MetaEvents));
            }
            Body::Meta { kind, data } if data.len() < meta::defaults(kind).len() => {
                let needed = meta::defaults(kind).len();
                repairs.add(event.status_at, Fault::ShortMeta { kind, found: data.len(), needed });
                track.push(tick, Body::Meta { kind, data: &[data, &meta::defaults(kind)[data.len()..]].concat() });
            }
            body => track.push(tick, body),
        }
    };
    progress.advance((bytes.len() - reported) as u64)?;
    let events = track.event_count() + usize::from(has_end_of_track);
    Ok((track, tick, Findings { repairs, extent: start..end, events, checkpoints }))
}

/// Whether what follows an End of Track is more of the track rather than padding or leftovers:
/// it must name a status of its own, and read without a fault to the last byte.
fn is_music(bytes: &[u8], mut scanner: Scanner) -> bool {
    let mut repairs = Repairs::default();
    let mut names_a_status = false;
    while scanner.offset < bytes.len() {
        let Some(event) = scanner.next(bytes, &mut repairs) else { return false };
        names_a_status |= event.length_at > event.status_at;
    }
    names_a_status && repairs.listed().iter().all(|repair| repair.fault == Fault::RunningStatusAcross)
}
