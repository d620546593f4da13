//! MIDI 2.0 clip files: a signature, then packets, each after a delta clockstamp.

mod flex;
mod write;

pub use write::write;

use super::omission::{Omission, OmissionCounter, Omitted};
use super::repair::{Fault, Repairs};
use super::smf::layout::{Layout, Piece};
use super::{Limit, ReadError};
use crate::midi::ump::join::{Joined, Joiner};
use crate::midi::ump::{Packet, layout, translate, types};
use crate::song::edit::OwnedBody;
use crate::song::event::MAX_QUANTITY;
use crate::song::{Body, Division, Format, Header, Song, Tick, TrackBuilder, meta};
use std::sync::Arc;

pub const SIGNATURE: &[u8; 8] = b"SMF2CLIP";
const LONGEST: usize = 64 << 20;
/// The statuses of two utility messages, and of two Stream messages.
const TICKS_PER_QUARTER: u32 = 3;
const DELTA: u32 = 4;
const START_OF_CLIP: u32 = 0x20;
const END_OF_CLIP: u32 = 0x21;
const USUAL_QUARTER: u16 = 96;
const FINEST_QUARTER: u32 = 0x7FFF;

/// The song so far: a conductor's track, then a track for each group.
struct Translation {
    tracks: Vec<TrackBuilder>,
    track_of_group: [Option<usize>; 16],
    losses: OmissionCounter,
}

impl Translation {
    fn track_of(&mut self, group: u8) -> usize {
        *self.track_of_group[usize::from(group)].get_or_insert_with(|| {
            let mut track = TrackBuilder::default();
            track.push(Tick(0), Body::Meta { kind: meta::NAME, data: format!("Group {}", group + 1).as_bytes() });
            track.push(Tick(0), Body::Meta { kind: meta::PORT, data: &[group] });
            self.tracks.push(track);
            self.tracks.len() - 1
        })
    }

    fn events_of(&mut self, packet: Packet, joined: &Joined) -> Vec<OwnedBody> {
        let message = |message: crate::midi::Message| {
            if message.channel().is_some() { message.into() } else { OwnedBody::Escape(message.bytes().into()) }
        };
        let events: Vec<OwnedBody> = match (packet.message_type(), joined) {
            (types::SYSEX_7, Joined::Whole(data)) => vec![OwnedBody::Sysex(translate::framed(data)[1..].into())],
            (types::FLEX, _) => flex::to_meta(packet, joined).into_iter().collect(),
            _ => translate::to_midi1(packet).into_iter().map(message).collect(),
        };
        let is_part = crate::midi::ump::join::part(&packet).is_some() && !matches!(joined, Joined::Whole(_));
        if events.is_empty() && !is_part {
            self.losses
                .add(layout::of(packet).map_or(Omitted::ReservedMessages, |layout| Omitted::Message(layout.name)));
        }
        if translate::is_finer_than_midi1(packet) {
            self.losses.add(Omitted::FinerSteps);
        }
        if translate::has_attribute(packet) {
            self.losses.add(Omitted::NoteAttribute);
        }
        events
    }

    /// Returns the track and the index of its last event.
    fn add(&mut self, tick: Tick, packet: Packet, joined: &Joined) -> Option<(u8, u32)> {
        let events = Some(self.events_of(packet, joined)).filter(|events| !events.is_empty())?;
        let track = if packet.message_type() == types::FLEX { 0 } else { self.track_of(packet.group()?) };
        for event in &events {
            self.tracks[track].push(tick, event.body());
        }
        Some((track as u8, self.tracks[track].event_count() as u32 - 1))
    }
}

fn utility_status(packet: Packet) -> Option<u32> {
    (packet.message_type() == types::UTILITY).then(|| packet.bits(8, 4))
}

/// The ticks in a quarter note, as the clip counts them.
fn stated_quarter(mut packets: &[u8], repairs: &mut Repairs) -> u32 {
    let stated = std::iter::from_fn(|| Packet::take(&mut packets))
        .find(|packet| utility_status(*packet) == Some(TICKS_PER_QUARTER));
    stated.map(|packet| packet.bits(16, 16)).filter(|ticks| *ticks > 0).unwrap_or_else(|| {
        repairs.add(SIGNATURE.len(), Fault::NoHeader);
        USUAL_QUARTER.into()
    })
}

/// Also gives what the song lacks of the clip.
pub(super) fn read(bytes: &[u8], repairs: &mut Repairs) -> Result<(Song, Layout, Vec<Omission>), ReadError> {
    if bytes.len() > LONGEST {
        return Err(ReadError::PastLimit(Limit::ClipBytes));
    }
    let mut rest = &bytes[SIGNATURE.len()..];
    let mut layout = Layout::default();
    let mut joiner = Joiner::default();
    let mut ticks = 0_u64;
    let mut has_ended = false;
    let mut song = Translation {
        tracks: vec![TrackBuilder::default()],
        track_of_group: [None; 16],
        losses: OmissionCounter::default(),
    };
    let quarter = stated_quarter(rest, repairs);
    // A clip's ticks may be twice as fine as a MIDI file's.
    let our_quarter = if quarter > FINEST_QUARTER { quarter / 2 } else { quarter };
    let tick_of = |ticks: u64| {
        u32::try_from(ticks * u64::from(our_quarter) / u64::from(quarter))
            .ok()
            .filter(|tick| *tick <= MAX_QUANTITY)
            .map(Tick)
    };
    let mut tick = Tick(0);
    layout.add(0..SIGNATURE.len(), Piece::ClipSignature);
    while !has_ended {
        let offset = bytes.len() - rest.len();
        let Some(packet) = Packet::take(&mut rest) else { break };
        let joined = joiner.push(packet);
        let stream_status = (packet.message_type() == types::STREAM).then(|| packet.bits(6, 10));
        ticks += if utility_status(packet) == Some(DELTA) { packet.bits(12, 20).into() } else { 0 };
        tick = tick_of(ticks).ok_or(ReadError::PastLimit(Limit::ClipTicks))?;
        has_ended = stream_status == Some(END_OF_CLIP);
        if joined == Joined::OutOfOrder {
            repairs.add(offset, Fault::PacketOrder);
        }
        let is_framing = utility_status(packet).is_some() || matches!(stream_status, Some(START_OF_CLIP | END_OF_CLIP));
        let event = if is_framing { None } else { song.add(tick, packet, &joined) };
        layout.add(offset..offset + packet.bytes().len(), Piece::Packet { tick, event });
    }
    if !rest.is_empty() {
        repairs.add(
            bytes.len() - rest.len(),
            if has_ended { Fault::Junk(rest.len()) } else { Fault::CutShort(rest.len()) },
        );
    }
    if !has_ended {
        repairs.add(bytes.len(), Fault::NoEndOfClip);
    }
    layout.fill_gaps(bytes.len());
    let tracks = song.tracks.into_iter().map(|track| Arc::new(track.finish(tick))).collect();
    let losses = song.losses.finish();
    Ok((Song::new(Header::new(Format::Simultaneous, Division::PerQuarter(our_quarter as u16)), tracks), layout, losses))
}
