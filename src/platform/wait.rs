//! Waiting for a deadline, or until the thread is unparked.

use std::thread;
use std::time::Duration;

/// A wait that must be exact ends this much early, and the rest is spun: waking is seldom later.
pub const WAKE_MARGIN: Duration = Duration::from_micros(if cfg!(windows) { 800 } else { 200 });
/// On Windows a parked thread wakes only at a tick of the system's timer, which may be this far apart.
const TICK: Duration = Duration::from_millis(16);
/// A sleep cannot be cut short by new messages, so it is taken in pieces.
const LONGEST_SLEEP: Duration = Duration::from_millis(1);

#[derive(Debug, PartialEq, Eq)]
enum Wait {
    Park(Duration),
    /// The standard library does this on a high-resolution timer.
    Sleep(Duration),
}

fn under_coarse_ticks(left: Duration) -> Wait {
    if left > TICK + LONGEST_SLEEP { Wait::Park(left - TICK) } else { Wait::Sleep(left.min(LONGEST_SLEEP)) }
}

/// It may return early, so the caller looks at the time and waits again.
pub fn at_most(left: Duration) {
    match if cfg!(windows) { under_coarse_ticks(left) } else { Wait::Park(left) } {
        Wait::Park(time) => thread::park_timeout(time),
        Wait::Sleep(time) => thread::sleep(time),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_deadline_is_missed_though_parking_ends_only_at_a_tick() {
        let tick = 15_625;
        let timer_error = 500;
        for deadline in (1000..200_000_u64).step_by(777) {
            let mut now = 0;
            let early = deadline - 800;
            while now < early {
                now = match under_coarse_ticks(Duration::from_micros(early - now)) {
                    Wait::Park(time) => (now + time.as_micros() as u64).next_multiple_of(tick),
                    Wait::Sleep(time) => now + time.as_micros() as u64 + timer_error,
                };
            }
            assert!(now <= deadline, "{now} for {deadline}");
        }
    }
}
