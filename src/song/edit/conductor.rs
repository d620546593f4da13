//! The events that hold for the whole song until the next of their kind: tempo, meter, key and markers.

use super::{Draft, OwnedBody};
use crate::song::cursor::EventRef;
use crate::song::meta::{self, KEY, MARKER, METER, TEMPO};
use crate::song::{Body, Format, Song, Tick};

pub const KINDS: [u8; 4] = [TEMPO, METER, KEY, MARKER];

/// A marker that only steers a player names no section.
pub(super) fn is_loop_marker(text: &[u8]) -> bool {
    [&b"loopStart"[..], b"loopEnd"].iter().any(|name| text.trim_ascii().eq_ignore_ascii_case(name))
}

fn events_of(song: &Song, wanted: u8) -> impl Iterator<Item = EventRef> {
    let others = (0..song.tracks.len())
        .flat_map(|track| song.tracks[track].other_events().map(move |index| EventRef { track, index }));
    others.filter(move |event| {
        matches!(song.body(*event), Body::Meta { kind, data } if kind == wanted && !(kind == MARKER && is_loop_marker(data)))
    })
}

/// The last of its kind that is not after `tick`.
pub fn in_force(song: &Song, kind: u8, tick: Tick) -> Option<EventRef> {
    events_of(song, kind).filter(|event| song.tick_of(*event) <= tick).max_by_key(|event| song.tick_of(*event))
}

/// As an event. Only tempo and meter have a value where nothing sets one.
pub fn value_at(song: &Song, kind: u8, tick: Tick) -> Option<OwnedBody> {
    let usual = || matches!(kind, TEMPO | METER).then(|| OwnedBody::Meta(kind, meta::defaults(kind).into()));
    in_force(song, kind, tick).map(|event| song.body(event).into()).or_else(usual)
}

impl Draft<'_> {
    /// In place of those of its kind on the tick; `None` only takes those out.
    pub fn conduct(&mut self, tick: Tick, kind: u8, owned: Option<OwnedBody>) {
        let song = self.song;
        let old: Vec<EventRef> = events_of(song, kind).filter(|event| song.tick_of(*event) == tick).collect();
        for event in old.iter().rev().skip(owned.is_some().into()) {
            self.remove(*event);
        }
        let sequence = song.tracks.iter().rposition(|track| track.start() <= tick);
        match (old.last(), owned, sequence) {
            (Some(event), Some(owned), _) => self.replace(*event, owned),
            (None, Some(owned), Some(track)) => {
                self.insert(if song.header.format == Format::Sequences { track } else { 0 }, tick, owned)
            }
            _ => {}
        }
    }

    /// Changes the one that holds at `tick`, from where it begins.
    pub fn conduct_in_force(&mut self, tick: Tick, owned: OwnedBody) {
        let OwnedBody::Meta(kind, _) = owned else { return };
        let from = in_force(self.song, kind, tick).map_or(Tick(0), |event| self.song.tick_of(event));
        self.conduct(from, kind, Some(owned));
    }
}
