//! A song made of messages as they passed, with no tempo of its own.

use super::{Body, Division, Format, Header, Song, Tick, TrackBuilder, meta};
use crate::midi::kind::Kind;
use crate::midi::{Message, Nanos};
use std::collections::BTreeMap;
use std::sync::Arc;

/// At the default tempo, a tick is about half a millisecond.
const TICKS_PER_QUARTER: u16 = 960;

/// A track for each key. Time starts at the first message.
#[derive(Clone)]
pub struct TimedTracks<Key> {
    tracks: BTreeMap<Key, (TrackBuilder, Tick)>,
    start: Option<Nanos>,
}

impl<Key> Default for TimedTracks<Key> {
    fn default() -> Self {
        Self { tracks: BTreeMap::new(), start: None }
    }
}

impl<Key: Ord> TimedTracks<Key> {
    /// Clock and the other system messages have no place in a song, and are left out.
    pub fn push(&mut self, key: Key, name: impl FnOnce() -> String, at: Nanos, bytes: &[u8]) {
        let body = match Message::from_bytes(bytes) {
            Some(message) if message.channel().is_some() => Body::Message(message),
            None if Kind::of(bytes) == Kind::Sysex => Body::Sysex(&bytes[1..]),
            _ => return,
        };
        let (track, tick) = self.tracks.entry(key).or_default();
        if track.event_count() == 0 {
            track.push(Tick(0), Body::Meta { kind: meta::NAME, data: name().as_bytes() });
        }
        let seconds = (at - *self.start.get_or_insert(at)).seconds();
        *tick = Tick((seconds * 2.0 * f64::from(TICKS_PER_QUARTER)).round() as u32).max(*tick);
        track.push(*tick, body);
    }

    pub fn song(self) -> Song {
        let tracks = self.tracks.into_values().map(|(track, end)| Arc::new(track.finish(end)));
        Song::new(Header::new(Format::Simultaneous, Division::PerQuarter(TICKS_PER_QUARTER)), tracks.collect())
    }
}
