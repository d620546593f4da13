//! .syx: System Exclusive messages back to back, sometimes with others between them or a wrapper around them.

use super::repair::{Fault, Repairs};
use super::smf::layout::{Layout, Piece};
use super::{Limit, ReadError};
use crate::midi::message::status;
use crate::midi::{Message, Nanos};
use crate::song::event::{MAX_PAYLOADS, MAX_QUANTITY};
use crate::song::{Body, Division, Format, Header, Song, Tick, TrackBuilder};
use std::sync::Arc;

/// With the default tempo a tick is then a millisecond.
const TICKS_PER_QUARTER: u16 = 500;
/// Time for a device to store one message before the next.
const PAUSE: Nanos = Nanos::millis(50);

/// What a librarian program may put around a dump, however short that is.
const LONGEST_WRAPPER: usize = 512;
/// A shorter one could be chance.
const SHORTEST_SURE_SYSEX: usize = 6;

/// For a file that does not begin with one.
pub(super) fn is_mostly_sysex(bytes: &[u8]) -> bool {
    let length = |rest: &[u8]| {
        let inside = rest.iter().take_while(|byte| **byte < 0x80).count();
        (rest.get(inside) == Some(&status::END_OF_SYSEX)).then_some(inside + 2)
    };
    let lengths = bytes.split(|byte| *byte == status::SYSEX).skip(1).filter_map(length);
    let sysex: usize = lengths.filter(|length| *length >= SHORTEST_SURE_SYSEX).sum();
    sysex > 0 && bytes.len() - sysex <= sysex.max(LONGEST_WRAPPER)
}

/// With their lengths, and only if all the bytes are such: a wrapper's must not reach a device.
fn channel_messages(mut bytes: &[u8]) -> Option<Vec<(Message, usize)>> {
    let mut messages = Vec::new();
    while let [0x80..0xF0, rest @ ..] = bytes {
        let length = 1 + rest.iter().take_while(|byte| **byte < 0x80).count();
        let message =
            Message::from_bytes(bytes.split_off(..length)?).filter(|message| message.bytes().len() == length)?;
        messages.push((message, length));
    }
    bytes.is_empty().then_some(messages)
}

/// Makes a song in which each message waits until the one before has crossed a cable.
pub(super) fn read(bytes: &[u8], repairs: &mut Repairs) -> Result<(Song, Layout), ReadError> {
    let mut track = TrackBuilder::default();
    let mut layout = Layout::default();
    let mut offset = 0;
    let mut time = Nanos::ZERO;
    let tick_at = |time: Nanos| Tick((time.0 / Nanos::millis(1).0) as u32);
    while offset < bytes.len() {
        let rest = &bytes[offset..];
        let junk = rest.iter().take_while(|byte| **byte != status::SYSEX).count();
        if junk > 0 {
            let is_outside = (offset == 0 || junk == rest.len()) && rest[junk - 1] != status::END_OF_SYSEX;
            let Some(messages) = channel_messages(&rest[..junk]) else {
                repairs.add(offset, if is_outside { Fault::Wrapper(junk) } else { Fault::Junk(junk) });
                offset += junk;
                continue;
            };
            for (message, length) in messages {
                track.push(tick_at(time), Body::Message(message));
                time += Nanos::CABLE_BYTE * length as i64;
                layout.add(offset..offset + length, Piece::BareMessage(track.event_count() - 1));
                offset += length;
            }
            continue;
        }
        // A capture may have clocks inside a message.
        let inside = rest[1..].iter().take_while(|byte| **byte < 0x80 || status::is_real_time(**byte)).count();
        let mut data: Vec<u8> = rest[1..=inside].iter().copied().filter(|byte| *byte < 0x80).collect();
        if data.len() < inside {
            repairs.add(offset, Fault::Junk(inside - data.len()));
        }
        let closed = rest.get(inside + 1) == Some(&status::END_OF_SYSEX);
        if !closed {
            repairs.add(offset + inside + 1, Fault::OpenSysex);
        }
        data.push(status::END_OF_SYSEX);
        if track.payload_count() + 1 >= MAX_PAYLOADS || data.len() > MAX_QUANTITY as usize {
            return Err(ReadError::PastLimit(Limit::SysexData));
        }
        track.push(tick_at(time), Body::Sysex(&data));
        time += Nanos::CABLE_BYTE * (data.len() as i64 + 1) + PAUSE;
        let length = 1 + inside + usize::from(closed);
        layout.add(offset..offset + length, Piece::BareMessage(track.event_count() - 1));
        offset += length;
    }
    let header = Header::new(Format::SingleTrack, Division::PerQuarter(TICKS_PER_QUARTER));
    layout.fill_gaps(bytes.len());
    Ok((Song::new(header, vec![Arc::new(track.finish(tick_at(time)))]), layout))
}

/// Whether [`write`] loses nothing but timing.
pub fn can_hold(song: &Song) -> bool {
    song.parts.all().is_empty() && song.tracks.iter().all(|track| track.metas().count() == 1)
}

/// The song's SysEx messages in playing order.
pub fn write(song: &Song) -> Vec<u8> {
    let messages = song.merged().flat_map(|event| {
        let track = &song.tracks[event.track];
        track.system_messages_at(event.index).map(|number| track.system_message(number))
    });
    messages.filter(|message| message[0] == status::SYSEX).flatten().copied().collect()
}

/// All that a .syx file held, for a song that was read from one.
pub fn messages(song: &Song) -> Vec<Vec<u8>> {
    let message = |event| match song.body(event) {
        Body::Message(message) => Some(message.bytes().to_vec()),
        Body::Sysex(data) => Some([&[status::SYSEX], data].concat()),
        Body::Escape(_) | Body::Meta { .. } => None,
    };
    song.merged().filter_map(message).collect()
}
