//! Between formats 0 and 1, and out of format 2. The song sounds the same afterwards.

use super::WriteError;
use crate::midi::message::status;
use crate::midi::{Channel, Message};
use crate::song::event::MAX_PAYLOADS;
use crate::song::meta::{self, Meta};
use crate::song::port::PortKey;
use crate::song::{Body, Format, Header, Song, Tick, Track, TrackBuilder};
use std::collections::BTreeMap;
use std::sync::Arc;

/// `format` is 0 or 1.
pub fn to_format(song: &Song, format: Format) -> Result<Song, WriteError> {
    let tracks = match (song.header.format, format) {
        (Format::Sequences, Format::SingleTrack) => return to_format(&to_format(song, Format::Simultaneous)?, format),
        (Format::Sequences, _) => {
            song.tracks.iter().enumerate().map(|(number, track)| placed_in_time(track, number > 0)).collect()
        }
        (_, Format::SingleTrack) if song.tracks.len() > 1 => vec![merged(song)?],
        (Format::SingleTrack, Format::Simultaneous) if song.tracks.len() == 1 => split_by_channel(&song.tracks[0]),
        _ => song.tracks.clone(),
    };
    Ok(Song::new(Header { format, ..song.header.clone() }, tracks))
}

fn port_event(port: &u8) -> Body<'_> {
    Body::Meta { kind: meta::PORT, data: std::slice::from_ref(port) }
}

/// All events but End of Track, with their indexes.
fn events(track: &Track) -> impl Iterator<Item = (usize, Tick, Body<'_>)> {
    (0..track.events().len() - 1).map(|index| (index, track.events()[index].tick, track.body(index)))
}

/// A later sequence must not inherit the tempo and meter of the one before.
fn placed_in_time(sequence: &Track, follows_another: bool) -> Arc<Track> {
    let mut track = TrackBuilder::default();
    for (kind, data) in [(meta::TEMPO, &meta::DEFAULT_TEMPO_DATA[..]), (meta::METER, &meta::DEFAULT_METER_DATA)] {
        let counts = |data: &[u8]| Meta::of(kind, data) != Meta::Tempo(0);
        let sets_its_own =
            sequence.metas().any(|(tick, its_kind, data)| (tick, its_kind) == (sequence.start(), kind) && counts(data));
        if follows_another && !sets_its_own {
            track.push(sequence.start(), Body::Meta { kind, data });
        }
    }
    for (_, tick, body) in events(sequence) {
        track.push(tick, body);
    }
    Arc::new(track.finish(sequence.end()))
}

fn merged(song: &Song) -> Result<Arc<Track>, WriteError> {
    let mut all = TrackBuilder::default();
    let has_ports = song.parts.port_count() > 1;
    let mut port = None;
    // Packets from two tracks could interleave and be taken for one message, so these are joined.
    let sends_sysex = |track: &&Arc<Track>| track.has_system_messages();
    let joins_packets = song.tracks.iter().filter(sends_sysex).count() > 1;
    let mut awaits_packet = vec![false; song.tracks.len()];
    for event in song.merged() {
        let track = &song.tracks[event.track];
        let tick = song.tick_of(event);
        let mut body = track.body(event.index);
        if all.payload_count() + 2 >= MAX_PAYLOADS {
            return Err(WriteError::TooLarge);
        }
        match body {
            Body::Meta { kind: meta::END_OF_TRACK, .. } => continue,
            Body::Meta { kind, data } => {
                if let Meta::Port(named) = Meta::of(kind, data) {
                    port = Some(named);
                }
                all.push(tick, body);
                continue;
            }
            Body::Sysex(data) if joins_packets => {
                awaits_packet[event.track] = data.last() != Some(&status::END_OF_SYSEX);
                if awaits_packet[event.track] {
                    body = Body::Sysex(&track.system_message(track.system_messages_at(event.index).start)[1..]);
                }
            }
            Body::Escape(data) if awaits_packet[event.track] => {
                awaits_packet[event.track] = data.last() != Some(&status::END_OF_SYSEX);
                continue;
            }
            _ => {}
        }
        let needed = song.parts.port_number(track.port_at(event.index));
        if has_ports && port.replace(needed) != Some(needed) {
            all.push(tick, port_event(&needed));
        }
        all.push(tick, body);
    }
    Ok(Arc::new(all.finish(song.end())))
}

/// The first track takes all that has no channel.
pub fn split_by_channel(all: &Track) -> Vec<Arc<Track>> {
    let has_numbers = all.named_ports().any(PortKey::is_number);
    let mut tracks = BTreeMap::<Option<(PortKey, Channel)>, TrackBuilder>::from([(None, TrackBuilder::default())]);
    for (index, tick, body) in events(all) {
        let channel = all.events()[index].message().and_then(Message::channel);
        let port = all.port_at(index);
        let track = tracks.entry(channel.map(|channel| (port, channel))).or_default();
        if channel.is_some() && track.event_count() == 0 {
            let naming = all.metas().find(|(_, kind, data)| PortKey::of(*kind, data) == Some(port));
            match naming {
                Some((_, kind, data)) => track.push(Tick(0), Body::Meta { kind, data }),
                None if has_numbers => track.push(Tick(0), port_event(&0)),
                None => {}
            }
        }
        track.push(tick, body);
    }
    tracks.into_values().map(|track| Arc::new(track.finish(all.end()))).collect()
}
