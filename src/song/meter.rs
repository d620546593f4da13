//! Bars and beats.

use super::time::{PULSES_PER_QUARTER, Position, Tick};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Meter {
    pub beats: u8,
    /// The beat is a whole note halved this often.
    pub halvings: u8,
}

impl Meter {
    pub const COMMON: Self = Self { beats: 4, halvings: 2 };

    /// Nothing shorter than a 128th note is a beat.
    fn is_playable(self) -> bool {
        self.beats > 0 && self.halvings <= 7
    }
}

impl fmt::Display for Meter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.beats, 1_u64 << self.halvings.min(63))
    }
}

/// Bars and beats count from 1, ticks from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BarBeat {
    pub bar: u64,
    pub beat: u64,
    pub tick: u64,
}

impl fmt::Display for BarBeat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}.{}.{:03}", self.bar, self.beat, self.tick)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bar {
    /// From 1.
    pub number: u64,
    pub start: Position,
    /// Early where the meter changes inside the bar.
    pub end: Position,
    pub beat_length: Position,
    pub meter: Meter,
}

#[derive(Debug)]
struct Segment {
    from: Position,
    first_bar: u64,
    meter: Meter,
}

#[derive(Debug)]
pub struct MeterMap {
    /// Never empty, and the first is at position 0.
    segments: Vec<Segment>,
    ticks_per_quarter: u32,
}

impl MeterMap {
    /// A change inside a bar starts a new one.
    pub fn new(ticks_per_quarter: u32, mut changes: Vec<(Tick, Meter)>) -> Self {
        changes.retain(|(_, meter)| meter.is_playable());
        changes.sort_by_key(|(tick, _)| *tick);
        let first = Segment { from: Position::ZERO, first_bar: 1, meter: Meter::COMMON };
        let mut map = Self { segments: vec![first], ticks_per_quarter };
        for (tick, meter) in changes {
            let from = tick.into();
            let bar = map.bar_at(tick.into());
            map.segments.push(Segment { from, first_bar: bar.number + u64::from(bar.start != from), meter });
        }
        map
    }

    fn beat_length(&self, meter: Meter) -> u64 {
        ((4 * PULSES_PER_QUARTER * u64::from(self.ticks_per_quarter)) >> meter.halvings).max(1)
    }

    fn bar_in(&self, index: usize, bars_in: impl FnOnce(&Segment, u64) -> u64) -> Bar {
        let segment = &self.segments[index];
        let beat_length = self.beat_length(segment.meter);
        let length = beat_length * u64::from(segment.meter.beats);
        let bars = bars_in(segment, length);
        let start = segment.from + Position(bars.saturating_mul(length));
        let next_change = self.segments.get(index + 1).map_or(Position(u64::MAX), |next| next.from);
        let end = (start + Position(length)).min(next_change);
        Bar { number: segment.first_bar + bars, start, end, beat_length: Position(beat_length), meter: segment.meter }
    }

    pub fn bar_at(&self, position: Position) -> Bar {
        let index = self.segments.partition_point(|segment| segment.from <= position) - 1;
        self.bar_in(index, |segment, length| (position - segment.from).0 / length)
    }

    /// Bar 0 reads as bar 1.
    pub fn bar(&self, number: u64) -> Bar {
        let number = number.max(1);
        let index = self.segments.partition_point(|segment| segment.first_bar <= number) - 1;
        self.bar_in(index, |segment, _| number - segment.first_bar)
    }

    pub fn bar_beat(&self, position: Position) -> BarBeat {
        let bar = self.bar_at(position);
        let inside = (position - bar.start).0;
        let tick = inside % bar.beat_length.0 / PULSES_PER_QUARTER;
        BarBeat { bar: bar.number, beat: inside / bar.beat_length.0 + 1, tick }
    }

    pub fn nearest_bar_line(&self, position: Position) -> Position {
        let bar = self.bar_at(position);
        if position - bar.start <= bar.end - position { bar.start } else { bar.end }
    }

    /// The nearest line of a grid of beats.
    pub fn nearest_beat(&self, position: Position) -> Position {
        let bar = self.bar_at(position);
        let beats = ((position - bar.start).0 + bar.beat_length.0 / 2) / bar.beat_length.0;
        (bar.start + Position(beats * bar.beat_length.0)).min(bar.end)
    }
}
