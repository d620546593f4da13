//! A tempo from the latest taps.

use crate::app::settings::TEMPOS;
use crate::midi::Nanos;

/// Taps further apart start a new count.
const LONGEST_TAP: Nanos = Nanos::millis(2500);
const TAPS: usize = 8;

#[derive(Default)]
pub struct Taps(Vec<Nanos>);

impl Taps {
    /// In beats a minute, to a tenth, from the second tap on.
    pub fn tap(&mut self, at: Nanos) -> Option<f64> {
        if self.0.last().is_some_and(|last| at - *last > LONGEST_TAP) {
            self.0.clear();
        }
        self.0.push(at);
        self.0.drain(..self.0.len().saturating_sub(TAPS));
        let bpm = (at > self.0[0]).then(|| 60.0 * (self.0.len() - 1) as f64 / (at - self.0[0]).seconds())?;
        Some(((bpm * 10.0).round() / 10.0).clamp(*TEMPOS.start(), *TEMPOS.end()))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }
}
