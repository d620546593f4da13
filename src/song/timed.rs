//! A song made of messages as they passed.

use super::edit::OwnedBody;
use super::edit::lanes::tempo_event;
use super::{Division, Format, Header, Song, Tick, TrackBuilder, meta};
use crate::midi::kind::Kind;
use crate::midi::{Message, Nanos};
use std::collections::BTreeMap;
use std::sync::Arc;

/// At the default tempo, a tick is about half a millisecond.
const TICKS_PER_QUARTER: u16 = 960;

/// A track for each key, with its name.
#[derive(Clone)]
pub struct TimedTracks<Key> {
    tracks: BTreeMap<Key, (String, Vec<(Nanos, OwnedBody)>)>,
}

impl<Key> Default for TimedTracks<Key> {
    fn default() -> Self {
        Self { tracks: BTreeMap::new() }
    }
}

fn tick_of(quarters: f64) -> Tick {
    Tick((quarters * f64::from(TICKS_PER_QUARTER)).round() as u32)
}

impl<Key: Ord> TimedTracks<Key> {
    /// Clock and the other system messages have no place in a song, and are left out.
    pub fn push(&mut self, key: Key, name: impl FnOnce() -> String, at: Nanos, bytes: &[u8]) {
        match Message::from_bytes(bytes) {
            Some(message) if message.channel().is_some() => self.push_event(key, name, at, message.into()),
            None if Kind::of(bytes) == Kind::Sysex => {
                self.push_event(key, name, at, OwnedBody::Sysex(bytes[1..].into()))
            }
            _ => {}
        }
    }

    pub fn push_event(&mut self, key: Key, name: impl FnOnce() -> String, at: Nanos, event: OwnedBody) {
        self.tracks.entry(key).or_insert_with(|| (name(), Vec::new())).1.push((at, event));
    }

    /// At the default tempo, from the first message.
    pub fn song(&self) -> Song {
        let start = self.tracks.values().filter_map(|(_, events)| Some(events.first()?.0)).min().unwrap_or_default();
        self.song_on(|at| (at - start).seconds() * 2.0, &[])
    }

    /// `tempos` are places in quarters, with beats a minute; if there are any they get the first track.
    pub fn song_on(&self, quarters_at: impl Fn(Nanos) -> f64, tempos: &[(f64, f64)]) -> Song {
        let mut tracks = Vec::new();
        if !tempos.is_empty() {
            let mut conductor = TrackBuilder::default();
            for (quarters, bpm) in tempos {
                conductor.push(tick_of(*quarters), tempo_event(*bpm).body());
            }
            tracks.push(Arc::new(conductor.finish(Tick(0))));
        }
        for (name, events) in self.tracks.values() {
            let mut track = TrackBuilder::default();
            let mut tick = Tick(0);
            track.push(tick, OwnedBody::Meta(meta::NAME, name.as_bytes().into()).body());
            for (at, event) in events {
                tick = tick_of(quarters_at(*at)).max(tick);
                track.push(tick, event.body());
            }
            tracks.push(Arc::new(track.finish(tick)));
        }
        Song::new(Header::new(Format::Simultaneous, Division::PerQuarter(TICKS_PER_QUARTER)), tracks)
    }
}
