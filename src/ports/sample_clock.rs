//! Ties an audio device's count of frames to our clock.
//!
//! Callbacks come at uneven times, so following each would shake the rhythm. The tie stays fixed,
//! which places messages exactly, and moves only when the two clocks have drifted apart.

use crate::midi::Nanos;

/// Drift is left alone up to here.
const SLACK: Nanos = Nanos::millis(3);
/// Beyond this the device has stalled, and the tie is made anew.
const STALL: Nanos = Nanos::millis(150);
/// A buffer reaches no further into the future than the engine has surely planned.
const REACH: Nanos = Nanos::millis(12);

#[derive(Debug)]
pub struct SampleClock {
    rate: i128,
    time_of_frame_0: Option<Nanos>,
    /// Smoothed.
    drift: Nanos,
    lag: Nanos,
}

impl SampleClock {
    pub fn new(rate: u32) -> Self {
        Self { rate: rate.max(1).into(), time_of_frame_0: None, drift: Nanos::ZERO, lag: Nanos::ZERO }
    }

    fn length(&self, frames: i64) -> Nanos {
        Nanos::saturating(i128::from(frames) * i128::from(Nanos::SECOND.0) / self.rate)
    }

    /// Called at `now` for a buffer of `frames` that begins with frame `first`.
    pub fn begin_buffer(&mut self, now: Nanos, first: i64, frames: usize) {
        self.lag = (self.length(frames as i64) - REACH).max(Nanos::ZERO);
        let seen = now - self.lag - self.length(first);
        let Some(tie) = self.time_of_frame_0.filter(|tie| (seen - *tie).abs() < STALL) else {
            (self.time_of_frame_0, self.drift) = (Some(seen), Nanos::ZERO);
            return;
        };
        self.drift += (seen - tie - self.drift) / 32;
        let correction = (self.drift - self.drift.clamp(SLACK * -1, SLACK)) / 8;
        (self.time_of_frame_0, self.drift) = (Some(tie + correction), self.drift - correction);
    }

    /// How far a long buffer is moved into the past, to end within reach.
    pub fn lag(&self) -> Nanos {
        self.lag
    }

    /// The nearest frame.
    pub fn frame_at(&self, time: Nanos) -> i64 {
        let (since, second) = (time - self.time_of_frame_0.unwrap_or_default(), i128::from(Nanos::SECOND.0));
        (i128::from(since.0) * self.rate + second / 2).div_euclid(second) as i64
    }

    pub fn time_of(&self, frame: i64) -> Nanos {
        self.time_of_frame_0.unwrap_or_default() + self.length(frame)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn uneven_callbacks_move_nothing() {
        let mut clock = SampleClock::new(48_000);
        for buffer in 0..2000 {
            let jitter = Nanos::micros(buffer * 7919 % 2000);
            clock.begin_buffer(Nanos(buffer * 512 * 62_500 / 3) + jitter, buffer * 512, 512);
            assert_eq!(clock.frame_at(Nanos(buffer * 62_500_000 / 3)), buffer * 1000);
        }
    }

    #[test]
    fn a_device_that_runs_fast_is_followed() {
        let mut clock = SampleClock::new(48_000);
        for buffer in 0..300_000 {
            let now = Nanos::from_seconds((buffer * 512) as f64 / 48_010.0);
            clock.begin_buffer(now, buffer * 512, 512);
            assert!((clock.time_of(buffer * 512) - now).abs() < Nanos::millis(4));
        }
    }
}
