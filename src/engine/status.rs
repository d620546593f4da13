//! What the engine is doing, for whoever shows it.

use super::timeline::Timeline;
use crate::midi::Nanos;
use crate::song::{Position, Song, Tick};

/// A note this much before the downbeat of a count-in is meant for it.
pub(super) const EARLY_NOTE: Nanos = Nanos::millis(120);
/// Enough to cover the look-ahead and the longest offset when each clock of a master starts one.
const SEGMENTS: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Motion {
    #[default]
    Stopped,
    Playing,
    FollowingClock,
    FollowingTimeCode,
}

impl Motion {
    pub fn is_following(self) -> bool {
        matches!(self, Self::FollowingClock | Self::FollowingTimeCode)
    }
}

/// A stretch of time in which the song stands still or moves along one line.
#[derive(Clone, Copy, Debug, Default)]
struct Segment {
    from: Nanos,
    start: Position,
    timeline: Option<Timeline>,
    pass: u16,
}

/// The engine plans ahead, so it tells where the song will be and readers work out where it is.
#[derive(Clone, Copy, Debug, Default)]
pub struct Status {
    pub motion: Motion,
    /// How many commands it reflects.
    pub commands_done: u64,
    pub is_hi_hat_open: bool,
    /// Where the song stops until a person has struck these keys.
    pub awaited: Option<(Tick, u128)>,
    /// Counts loop ends, wrapping.
    pub wraps: u16,
    /// How much later than planned the song is heard, to let an output with an offset go early.
    pub(super) delay: Nanos,
    /// Counts loop ends and stops, wrapping.
    pub(super) passes: u16,
    pub(super) pass_start: Position,
    segments: [Segment; SEGMENTS],
    count: usize,
}

impl Status {
    pub(super) fn begin_segment(&mut self, from: Nanos, start: Position, timeline: Option<Timeline>) {
        self.segments[self.count % SEGMENTS] = Segment { from, start, timeline, pass: self.passes };
        self.count += 1;
    }

    pub(super) fn forget_segments(&mut self) {
        self.count = 0;
    }

    fn newest_first(&self) -> impl Iterator<Item = &Segment> {
        (self.count.saturating_sub(SEGMENTS)..self.count).rev().map(|index| &self.segments[index % SEGMENTS])
    }

    pub(super) fn differs_from(&self, other: &Self) -> bool {
        (self.motion, self.commands_done, self.count, self.is_hi_hat_open, self.awaited)
            != (other.motion, other.commands_done, other.count, other.is_hi_hat_open, other.awaited)
    }

    pub fn delay(&self) -> Nanos {
        self.delay
    }

    pub fn is_playing(&self) -> bool {
        self.motion != Motion::Stopped
    }

    /// False in a status from before that pass began, though the song stood still then too.
    pub fn has_stopped_after(&self, pass: u16) -> bool {
        !self.is_playing() && self.passes.wrapping_sub(pass).cast_signed() > 0
    }

    /// Whether the position will change without a further command.
    pub fn is_moving(&self, now: Nanos) -> bool {
        self.is_playing() || self.newest_first().next().is_some_and(|segment| segment.from > now - self.delay)
    }

    fn segment_at(&self, time: Nanos) -> Option<&Segment> {
        self.newest_first().find(|segment| segment.from <= time).or(self.newest_first().last())
    }

    pub fn position(&self, song: &Song, now: Nanos) -> Position {
        let time = now - self.delay;
        let Some(segment) = self.segment_at(time) else { return Position::ZERO };
        let position = segment.timeline.map_or(segment.start, |timeline| timeline.position_at(&song.tempo, time));
        let limit = self.awaited.filter(|_| segment.pass == self.passes).map_or(Position::MAX, |(tick, _)| tick.into());
        position.min(limit).max(segment.start)
    }

    /// The position and the pass, unless the song stands still or is being counted in.
    pub fn place_at(&self, song: &Song, now: Nanos) -> Option<(Position, u16)> {
        let segment = self.segment_at(now - self.delay)?;
        (segment.timeline?.time_of(&song.tempo, segment.start) - (now - self.delay) < EARLY_NOTE)
            .then(|| (self.position(song, now), segment.pass))
    }

    /// Where a pass began, while it is the one that plays.
    pub fn start_of(&self, pass: u16) -> Option<Position> {
        (self.is_playing() && pass == self.passes).then_some(self.pass_start)
    }
}
