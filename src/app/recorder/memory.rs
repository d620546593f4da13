//! What has been played lately, recorded or not.

use crate::engine::Gesture;
use crate::midi::Nanos;
use crate::song::edit::OwnedBody;
use crate::song::edit::take::Played;
use crate::song::{Position, Song};
use std::collections::VecDeque;

const REACH: Nanos = Nanos::millis(5 * 60 * 1000);
const MOST_MESSAGES: usize = 200_000;
const LONGEST_BYTES: usize = 256;

#[derive(Default)]
pub struct Memory(VecDeque<(Gesture, OwnedBody)>);

impl Memory {
    pub fn remember(&mut self, gesture: Gesture, owned: OwnedBody, bytes: usize) {
        if bytes <= LONGEST_BYTES {
            self.0.push_back((gesture, owned));
        }
        while self.0.len() > MOST_MESSAGES || self.0.front().is_some_and(|(first, _)| gesture.at - first.at > REACH) {
            self.0.pop_front();
        }
    }

    /// Where it was played if that was along with the song, else from the playhead's bar at the song's
    /// tempo. `None` if there is no note.
    pub fn as_take(&self, song: &Song, playhead: Position) -> Option<Vec<Played>> {
        let first = self
            .0
            .iter()
            .position(|(_, owned)| matches!(owned, OwnedBody::Message(message) if message.is_note_on()))?;
        let began = self.0[first].0.at;
        let start = song.tempo.time_at(song.meter.bar_at(playhead).start);
        let passes: Vec<_> = self.0.range(first..).map(|(gesture, _)| gesture.place.map(|(_, pass)| pass)).collect();
        let is_along = passes.iter().all(|pass| pass.is_some() && *pass == passes[0]);
        let played = |(gesture, owned): &(Gesture, OwnedBody)| {
            let position = match gesture.place.filter(|_| is_along) {
                Some((position, _)) => position,
                None => song.tempo.position_at(start + (gesture.at - began).max(Nanos::ZERO)),
            };
            Played { tick: position.nearest_tick(), pass: 0, keeps_channel: gesture.is_pad, owned: owned.clone() }
        };
        Some(self.0.iter().map(played).collect())
    }
}
