//! Ties the timestamps of a MIDI driver, which count from a moment that it does not tell, to our clock.
//!
//! A message can reach us late but never early, so the quickest one gives the best tie.

use crate::midi::Nanos;

/// The tie may slide later by one part in this many, for a driver whose clock is slower than ours.
const DRIFT: i64 = 2000;
/// No message waits this long for us; the driver's clock has jumped, as after a sleep.
const LONGEST_WAIT: Nanos = Nanos::millis(30_000);

#[derive(Default)]
pub struct DriverClock {
    /// The latest stamp, and our time for it.
    latest: Option<(Nanos, Nanos)>,
}

impl DriverClock {
    /// Our time for a message with this stamp that is read at `now`.
    pub fn time_of(&mut self, stamp: Nanos, now: Nanos) -> Nanos {
        let expected = self.latest.filter(|(last, _)| stamp >= *last).map(|(last, time)| {
            let step = stamp - last;
            time + step + step / DRIFT
        });
        let time = expected.filter(|expected| now - *expected < LONGEST_WAIT).map_or(now, |expected| expected.min(now));
        self.latest = Some((stamp, time));
        time
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn messages_that_are_read_late_keep_their_rhythm() {
        let mut clock = DriverClock::default();
        for sent in (0..3000).step_by(2).map(Nanos::millis) {
            let pause = Nanos::millis(1000)..Nanos::millis(2000);
            let read = if pause.contains(&sent) { pause.end } else { sent };
            let time = clock.time_of(Nanos::SECOND * 77 + sent, read);
            assert!((time - sent).abs() < Nanos::millis(1) && time <= read, "{sent:?}");
        }
    }

    #[test]
    fn a_driver_that_drifts_or_jumps_is_followed() {
        for rate in [0.9999, 1.0001] {
            let mut clock = DriverClock::default();
            for now in (0..36_000).map(|tenth| Nanos::millis(100 * tenth)) {
                assert_eq!(clock.time_of(Nanos::from_seconds(now.seconds() * rate), now), now);
            }
            let later = Nanos::SECOND * 9000;
            assert_eq!([Nanos::SECOND * 3601, Nanos::ZERO].map(|stamp| clock.time_of(stamp, later)), [later; 2]);
        }
    }
}
