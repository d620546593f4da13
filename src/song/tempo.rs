//! From musical time to real time and back, exactly.

use super::time::{Division, PULSES_PER_QUARTER, Position, Tick};
use crate::midi::Nanos;

/// Microseconds in a quarter note until a file says otherwise: 120 beats a minute.
pub const DEFAULT_TEMPO: u32 = 500_000;

/// Time since the song's start with no rounding: positions multiplied by their tempo.
/// [`TempoMap::elapsed_per_microsecond`] of these make a microsecond.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Elapsed(pub i128);

pub fn beats_per_minute(tempo: u32) -> f64 {
    60e6 / f64::from(tempo.max(1))
}

#[derive(Debug, PartialEq, Eq)]
struct Segment {
    from: Position,
    elapsed: Elapsed,
    tempo: u32,
}

#[derive(Debug, PartialEq, Eq)]
pub struct TempoMap {
    /// Never empty, and the first is at position 0.
    segments: Vec<Segment>,
    ticks_per_quarter: u32,
}

impl TempoMap {
    /// Of several changes on one tick, the last holds. No tempo may be 0.
    pub fn new(division: Division, mut changes: Vec<(Tick, u32)>) -> Self {
        let fixed = division.fixed_tempo();
        changes.retain(|_| fixed.is_none());
        changes.sort_by_key(|(tick, _)| *tick);
        let first = Segment { from: Position::ZERO, elapsed: Elapsed(0), tempo: fixed.unwrap_or(DEFAULT_TEMPO) };
        let mut map = Self { segments: vec![first], ticks_per_quarter: division.ticks_per_quarter() };
        for (tick, tempo) in changes {
            let elapsed = map.elapsed_at(tick.into());
            map.segments.push(Segment { from: tick.into(), elapsed, tempo });
        }
        map
    }

    fn segment_at(&self, position: Position) -> &Segment {
        &self.segments[self.segments.partition_point(|segment| segment.from <= position) - 1]
    }

    pub fn elapsed_per_microsecond(&self) -> i128 {
        i128::from(self.ticks_per_quarter) * i128::from(PULSES_PER_QUARTER)
    }

    /// Microseconds in a quarter note.
    pub fn tempo_at(&self, position: Position) -> u32 {
        self.segment_at(position).tempo
    }

    pub fn elapsed_at(&self, position: Position) -> Elapsed {
        let segment = self.segment_at(position);
        Elapsed(segment.elapsed.0 + i128::from((position - segment.from).0) * i128::from(segment.tempo))
    }

    /// Rounds down.
    pub fn position_of(&self, elapsed: Elapsed) -> Position {
        let elapsed = elapsed.max(Elapsed(0));
        let segment = &self.segments[self.segments.partition_point(|segment| segment.elapsed <= elapsed) - 1];
        let further = (elapsed.0 - segment.elapsed.0) / i128::from(segment.tempo);
        (segment.from + Position(further.try_into().unwrap_or(u64::MAX))).min(Position::MAX)
    }

    pub fn elapsed_in(&self, time: Nanos) -> Elapsed {
        Elapsed(i128::from(time.0) * self.elapsed_per_microsecond() / 1000)
    }

    pub fn time_at(&self, position: Position) -> Nanos {
        Nanos::saturating(self.elapsed_at(position).0 * 1000 / self.elapsed_per_microsecond())
    }

    pub fn position_at(&self, time: Nanos) -> Position {
        self.position_of(self.elapsed_in(time))
    }
}
