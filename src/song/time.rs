//! Musical time as integers.

use crate::{language, tr};
use std::ops::{Add, Sub};

/// Clocks in a quarter note.
pub const PULSES_PER_QUARTER: u64 = 24;
/// Song Position counts sixteenth notes.
pub const PULSES_PER_SIXTEENTH: u64 = 6;

/// A time in the file's own resolution, from the start of the song.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tick(pub u32);

/// A time in 24ths of a tick, so that every tick and every clock falls on a whole number at any
/// resolution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position(pub u64);

/// A clock counted from the start of the song.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClockPulse(pub u64);

impl From<Tick> for Position {
    fn from(tick: Tick) -> Self {
        Self(u64::from(tick.0) * PULSES_PER_QUARTER)
    }
}

impl Position {
    pub const ZERO: Self = Self(0);
    /// The last tick.
    pub const MAX: Self = Self(u32::MAX as u64 * PULSES_PER_QUARTER);

    pub fn from_ticks(ticks: f64) -> Self {
        Self((ticks * PULSES_PER_QUARTER as f64).round() as u64).min(Self::MAX)
    }

    pub fn ticks(self) -> f64 {
        self.0 as f64 / PULSES_PER_QUARTER as f64
    }

    /// The tick that this falls in.
    pub fn tick(self) -> Tick {
        Tick((self.min(Self::MAX).0 / PULSES_PER_QUARTER) as u32)
    }

    pub fn nearest_tick(self) -> Tick {
        (self + Self(PULSES_PER_QUARTER / 2)).tick()
    }

    /// The first clock that is not before this.
    pub fn next_pulse(self, ticks_per_quarter: u32) -> ClockPulse {
        ClockPulse(self.0.div_ceil(ticks_per_quarter.into()))
    }

    /// The start of the sixteenth note that this falls in.
    pub fn sixteenth_floor(self, ticks_per_quarter: u32) -> Self {
        Self(self.0 - self.0 % (PULSES_PER_SIXTEENTH * u64::from(ticks_per_quarter)))
    }

    pub fn sixteenth_ceil(self, ticks_per_quarter: u32) -> Self {
        Self(self.0.next_multiple_of(PULSES_PER_SIXTEENTH * u64::from(ticks_per_quarter)))
    }
}

impl Add for Position {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Position {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl ClockPulse {
    pub fn position(self, ticks_per_quarter: u32) -> Position {
        Position(self.0 * u64::from(ticks_per_quarter))
    }

    /// The Song Position of a clock that starts a sixteenth note.
    pub fn sixteenth(self) -> Option<u64> {
        self.0.is_multiple_of(PULSES_PER_SIXTEENTH).then_some(self.0 / PULSES_PER_SIXTEENTH)
    }
}

/// What a tick is. The reader lets no zero through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Division {
    PerQuarter(u16),
    /// A rate of 29 stands for 30000/1001 frames a second.
    Smpte {
        rate: u8,
        ticks_per_frame: u8,
    },
}

impl Division {
    /// A file timed in frames has no beat, so it is given one of half a second, or of a second
    /// where the ticks do not halve.
    pub fn ticks_per_quarter(self) -> u32 {
        self.beat().0
    }

    /// The microseconds in a quarter of a file timed in frames, where tempo events do not count.
    pub fn fixed_tempo(self) -> Option<u32> {
        self.beat().1
    }

    fn beat(self) -> (u32, Option<u32>) {
        match self {
            Self::PerQuarter(ticks) => (ticks.max(1).into(), None),
            Self::Smpte { rate, ticks_per_frame } => {
                let (frames, micros) = if rate == 29 { (30, 1_001_000) } else { (u32::from(rate), 1_000_000) };
                let ticks = (frames * u32::from(ticks_per_frame)).max(1);
                let beats = if ticks.is_multiple_of(2) { 2 } else { 1 };
                (ticks / beats, Some(micros / beats))
            }
        }
    }
}

impl std::fmt::Display for Division {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&match *self {
            Self::PerQuarter(count) => tr!("division-per-quarter", count),
            Self::Smpte { rate, ticks_per_frame } => {
                let rate = if rate == 29 { language::decimal(29.97) } else { rate.to_string() };
                tr!("division-per-frame", rate, count = ticks_per_frame)
            }
        })
    }
}
