//! A straight line between the song and real time. Every time is derived from it and none is
//! accumulated, so nothing drifts.

use crate::midi::Nanos;
use crate::song::Position;
use crate::song::tempo::{Elapsed, TempoMap};

/// In millionths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Speed(u32);

impl Speed {
    pub const NORMAL: Self = Self(1_000_000);

    pub fn new(factor: f64) -> Self {
        Self(((factor * f64::from(Self::NORMAL.0)).round() as u32).max(1))
    }

    pub fn factor(self) -> f64 {
        f64::from(self.0) / f64::from(Self::NORMAL.0)
    }
}

/// How the song is measured along the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Measure {
    /// By its tempo map.
    Elapsed,
    /// By its beats, when a master's clock sets the tempo.
    Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timeline {
    measure: Measure,
    /// The song stands at `origin` at time `at`, and moves `units` in `nanos`.
    origin: i128,
    at: Nanos,
    units: i128,
    nanos: i128,
}

impl Timeline {
    pub fn at_speed(tempo: &TempoMap, from: Elapsed, at: Nanos, speed: Speed) -> Self {
        let units = tempo.elapsed_per_microsecond() * i128::from(speed.0);
        Self { measure: Measure::Elapsed, origin: from.0, at, units, nanos: 1000 * i128::from(Speed::NORMAL.0) }
    }

    pub fn over_time(from: Elapsed, to: Elapsed, at: Nanos, length: Nanos) -> Self {
        Self {
            measure: Measure::Elapsed,
            origin: from.0,
            at,
            units: (to.0 - from.0).max(1),
            nanos: length.0.max(1).into(),
        }
    }

    pub fn over_beats(from: Position, to: Position, at: Nanos, length: Nanos) -> Self {
        let units = (to - from).0.max(1).into();
        Self { measure: Measure::Position, origin: from.0.into(), at, units, nanos: length.0.max(1).into() }
    }

    fn measured(&self, tempo: &TempoMap, position: Position) -> i128 {
        match self.measure {
            Measure::Elapsed => tempo.elapsed_at(position).0,
            Measure::Position => position.0.into(),
        }
    }

    fn time_of_measured(&self, measured: i128) -> Nanos {
        self.at + Nanos::saturating((measured - self.origin).saturating_mul(self.nanos).div_euclid(self.units))
    }

    fn measured_at(&self, time: Nanos) -> i128 {
        self.origin.saturating_add(i128::from((time - self.at).0).saturating_mul(self.units).div_euclid(self.nanos))
    }

    pub fn time_of(&self, tempo: &TempoMap, position: Position) -> Nanos {
        self.time_of_measured(self.measured(tempo, position))
    }

    pub fn time_of_elapsed(&self, tempo: &TempoMap, elapsed: Elapsed) -> Nanos {
        match self.measure {
            Measure::Elapsed => self.time_of_measured(elapsed.0),
            Measure::Position => self.time_of(tempo, tempo.position_of(elapsed)),
        }
    }

    /// Rounds down.
    pub fn position_at(&self, tempo: &TempoMap, time: Nanos) -> Position {
        match self.measure {
            Measure::Elapsed => tempo.position_of(Elapsed(self.measured_at(time))),
            Measure::Position => Position(self.measured_at(time).clamp(0, Position::MAX.0.into()) as u64),
        }
    }

    /// Puts `to` where `from` was, for the next pass of a loop.
    pub fn jump(&mut self, tempo: &TempoMap, from: Position, to: Position) {
        self.origin += self.measured(tempo, to) - self.measured(tempo, from);
    }

    pub fn delay(&mut self, by: Nanos) {
        self.at += by;
    }

    /// Bends the line at `time`, or at its start if that is still to come.
    pub fn with_speed(self, tempo: &TempoMap, time: Nanos, speed: Speed) -> Self {
        let time = time.max(self.at);
        Self::at_speed(tempo, Elapsed(self.measured_at(time)), time, speed)
    }
}
