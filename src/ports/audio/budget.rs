//! How many voices this computer can play in time. A song that wants more loses its quietest, and
//! the sound does not break up.

use crate::midi::Nanos;
use crate::synth::MOST_VOICES;

/// More than an ordinary song uses. If these are late, the cause is not their number.
const FEWEST_VOICES: usize = 256;
/// Shares of a buffer's own length that filling it may take.
const TOO_BUSY: f64 = 0.7;
const ROOM_TO_GROW: f64 = 0.5;
const GROWTH_PER_SECOND: f64 = 2000.0;

pub struct VoiceBudget {
    limit: usize,
}

impl Default for VoiceBudget {
    fn default() -> Self {
        Self { limit: MOST_VOICES }
    }
}

impl VoiceBudget {
    /// Returns the limit, now that `voices` have taken `spent` to fill a buffer of `length`.
    pub fn after(&mut self, voices: usize, spent: Nanos, length: Nanos) -> usize {
        let load = spent.seconds() / length.seconds();
        if load > TOO_BUSY && voices > FEWEST_VOICES {
            // One late buffer may be the system's doing, so it costs a quarter at most.
            let kept = (ROOM_TO_GROW / load).max(0.75);
            self.limit = ((voices.min(self.limit) as f64 * kept) as usize).max(FEWEST_VOICES);
        } else if load < ROOM_TO_GROW {
            self.limit = (self.limit + (GROWTH_PER_SECOND * length.seconds()).ceil() as usize).min(MOST_VOICES);
        }
        self.limit
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BUFFER: Nanos = Nanos::millis(10);

    #[test]
    fn a_slow_computer_settles_on_the_voices_that_it_has_time_for() {
        let mut budget = VoiceBudget::default();
        let mut voices = MOST_VOICES;
        for buffer in 0..500 {
            // A thousand voices take all of the time.
            voices = budget.after(voices, Nanos(10_000 * voices as i64), BUFFER);
            assert!(buffer < 20 || (490..=700).contains(&voices), "{voices}");
        }
    }

    #[test]
    fn a_pause_costs_an_ordinary_song_nothing_and_a_dense_one_little() {
        let mut budget = VoiceBudget::default();
        assert_eq!(budget.after(200, Nanos::SECOND, BUFFER), MOST_VOICES);
        assert_eq!(budget.after(2000, Nanos::SECOND, BUFFER), 1500);
    }
}
