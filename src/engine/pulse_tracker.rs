//! Finds the steady beat behind pulses that arrive unevenly.
//!
//! It fits a line to the latest pulses (an alpha-beta filter whose memory grows), and starts afresh
//! when two in a row miss the line on the same side. A filter of fixed strength would have to choose
//! between passing jitter on and lagging behind a change of tempo.

use crate::midi::Nanos;

/// The most pulses that the line is fitted to.
const MEMORY: f64 = 64.0;
/// Slower than this, 5 beats a minute, is no clock.
const LONGEST_PERIOD: Nanos = Nanos::millis(500);
/// A silence is a gap only from this length, since a busy sender can stall for a while.
const SHORTEST_GAP: Nanos = Nanos::millis(250);
/// All in nanoseconds.
const LEAST_TOLERANCE: f64 = 0.5e6;
const FIRST_ROUGHNESS: f64 = 1e6;
const SHORTEST_PERIOD: f64 = 1e4;

#[derive(Clone, Copy, Debug)]
pub struct PulseTracker {
    heard: Option<Nanos>,
    /// Where the line puts the latest pulse, from when it was heard.
    correction: f64,
    period: Option<f64>,
    /// How many pulses the line rests on.
    count: f64,
    last_interval: f64,
    /// The usual difference between one interval and the next.
    roughness: f64,
    /// The side on which the last pulse missed: -1, 0 or 1.
    missed: f64,
    may_shift: bool,
}

impl Default for PulseTracker {
    fn default() -> Self {
        let roughness = FIRST_ROUGHNESS;
        Self {
            heard: None,
            correction: 0.0,
            period: None,
            count: 0.0,
            last_interval: 0.0,
            roughness,
            missed: 0.0,
            may_shift: false,
        }
    }
}

impl PulseTracker {
    /// Returns how far the pulse is from where it was expected, once that is known.
    pub fn hear(&mut self, at: Nanos) -> Option<Nanos> {
        let interval = self.heard.filter(|_| self.is_alive(at)).map(|heard| (at - heard).0 as f64);
        let may_shift = std::mem::take(&mut self.may_shift);
        self.heard = Some(at);
        let Some(interval) = interval else {
            self.correction = 0.0;
            self.count = 1.0;
            self.missed = 0.0;
            return None;
        };
        let Some(period) = self.period.filter(|_| self.count >= 2.0) else {
            self.restart(interval);
            return None;
        };
        let error = interval - self.correction - period;
        let tolerance = LEAST_TOLERANCE + 2.0 * self.roughness;
        let side = if error.abs() > tolerance { error.signum() } else { 0.0 };
        if side != 0.0 && may_shift {
            self.correction = 0.0;
            return None;
        }
        let step = (interval - std::mem::replace(&mut self.last_interval, interval)).abs();
        self.roughness += (step.min(2.0 * tolerance) - self.roughness) / 24.0;
        if side != 0.0 && side == std::mem::replace(&mut self.missed, side) {
            self.restart(interval);
        } else {
            self.count = (self.count + 1.0).min(MEMORY);
            self.missed = side;
            let trusted = error.clamp(-tolerance, tolerance);
            let weight = self.count * (self.count + 1.0);
            self.correction = trusted * 2.0 * (2.0 * self.count - 1.0) / weight - error;
            self.period = Some((period + trusted * 6.0 / weight).max(SHORTEST_PERIOD));
        }
        Some(Nanos(error as i64))
    }

    fn restart(&mut self, interval: f64) {
        self.period = Some(interval.max(SHORTEST_PERIOD));
        self.last_interval = interval;
        self.correction = 0.0;
        self.count = 2.0;
        self.missed = 0.0;
    }

    /// After Start or Continue the beat may go on from anywhere, at the same tempo.
    pub fn allow_shift(&mut self) {
        self.may_shift = true;
    }

    /// When the latest pulse should have come. It is never much later than it did.
    pub fn time(&self) -> Nanos {
        self.heard.unwrap_or_default() + Nanos(self.correction.min(LEAST_TOLERANCE + 2.0 * self.roughness) as i64)
    }

    /// The last known, even across a gap.
    pub fn period(&self) -> Option<Nanos> {
        self.period.map(|period| Nanos(period.round() as i64))
    }

    /// Whether pulses are still coming at `now`.
    pub fn is_alive(&self, now: Nanos) -> bool {
        let patience =
            self.period().filter(|_| self.count >= 2.0).map_or(LONGEST_PERIOD, |period| (period * 4).max(SHORTEST_GAP));
        self.heard.is_some_and(|heard| now - heard <= patience)
    }

    /// `None` while there is no clock.
    pub fn beats_per_minute(&self, now: Nanos) -> Option<f64> {
        self.period.filter(|_| self.count >= 2.0 && self.is_alive(now)).map(|period| 60e9 / 24.0 / period)
    }
}
