//! Ties an audio device's count of frames to our clock.
//!
//! Callbacks come at uneven times, so following each would shake the rhythm. The tie stays fixed,
//! which places messages exactly, and moves only when the two clocks have drifted apart. A callback
//! can be late but never early, so the earliest ones tell where the device stands.

use crate::midi::Nanos;

/// Drift is left alone up to here.
const SLACK: Nanos = Nanos::millis(3);
/// If every callback over this long is late, the device has fallen behind.
const WINDOW: Nanos = Nanos::millis(200);
/// One callback that is this late says so by itself.
const STALL: Nanos = Nanos::millis(150);
/// A buffer reaches no further into the future than the engine has surely planned.
const REACH: Nanos = Nanos::millis(12);

#[derive(Debug)]
pub struct SampleClock {
    rate: i128,
    time_of_frame_0: Option<Nanos>,
    lag: Nanos,
    window_start: Nanos,
    /// Of the callbacks since then.
    least_late: Nanos,
}

impl SampleClock {
    pub fn new(rate: u32) -> Self {
        let rate = rate.max(1).into();
        Self { rate, time_of_frame_0: None, lag: Nanos::ZERO, window_start: Nanos::ZERO, least_late: Nanos::MAX }
    }

    fn length(&self, frames: i64) -> Nanos {
        Nanos::saturating(i128::from(frames) * i128::from(Nanos::SECOND.0) / self.rate)
    }

    /// Called at `now` for a buffer of `frames` that begins with frame `first`. Returns whether the
    /// device turns out to have stood still for a while.
    pub fn begin_buffer(&mut self, now: Nanos, first: i64, frames: usize) -> bool {
        self.lag = (self.length(frames as i64) - REACH).max(Nanos::ZERO);
        let seen = now - self.lag - self.length(first);
        let Some(tie) = self.time_of_frame_0.filter(|tie| seen - *tie < STALL) else {
            let was_tied = self.is_tied();
            self.tie(seen, now);
            return was_tied;
        };
        let tie = tie.min(seen + SLACK);
        self.time_of_frame_0 = Some(tie);
        self.least_late = self.least_late.min(seen - tie);
        if now - self.window_start < WINDOW {
            return false;
        }
        let has_stalled = self.least_late > SLACK * 3;
        let behind = if has_stalled { self.least_late } else { (self.least_late - SLACK).max(Nanos::ZERO) };
        self.tie(tie + behind, now);
        has_stalled
    }

    fn tie(&mut self, time_of_frame_0: Nanos, now: Nanos) {
        self.time_of_frame_0 = Some(time_of_frame_0);
        self.window_start = now;
        self.least_late = Nanos::MAX;
    }

    /// The next buffer makes the tie anew.
    pub fn untie(&mut self) {
        self.time_of_frame_0 = None;
    }

    pub fn is_tied(&self) -> bool {
        self.time_of_frame_0.is_some()
    }

    /// How far a long buffer is moved into the past, to end within reach.
    pub fn lag(&self) -> Nanos {
        self.lag
    }

    /// The nearest frame.
    pub fn frame_at(&self, time: Nanos) -> i64 {
        let since = time - self.time_of_frame_0.unwrap_or_default();
        let second = i128::from(Nanos::SECOND.0);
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
    fn a_device_that_runs_fast_or_slow_is_followed() {
        for rate in [48_010.0, 47_990.0] {
            let mut clock = SampleClock::new(48_000);
            for buffer in 0..300_000 {
                let now = Nanos::from_seconds((buffer * 512) as f64 / rate);
                assert!(!clock.begin_buffer(now, buffer * 512, 512));
                assert!((clock.time_of(buffer * 512) - now).abs() < Nanos::millis(4));
            }
        }
    }

    #[test]
    fn a_stall_that_nobody_reports_is_found_once_and_time_is_right_again() {
        for stall in [20, 80, 500].map(Nanos::millis) {
            let mut clock = SampleClock::new(48_000);
            let mut found = 0;
            for buffer in 0..200 {
                let now = Nanos::millis(10 * buffer) + if buffer < 105 { Nanos::ZERO } else { stall };
                found += usize::from(clock.begin_buffer(now, buffer * 480, 480));
                assert!(clock.time_of(buffer * 480) == now || (105..145).contains(&buffer));
            }
            assert_eq!(found, 1);
        }
    }

    #[test]
    fn buffers_that_are_asked_for_at_once_never_reach_past_what_is_planned() {
        let mut clock = SampleClock::new(48_000);
        for buffer in 0..3 {
            clock.begin_buffer(Nanos::SECOND, buffer * 3840, 3840);
            assert!(clock.time_of((buffer + 1) * 3840) <= Nanos::SECOND + REACH + SLACK);
        }
    }
}
