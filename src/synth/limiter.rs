//! The master volume, and a limiter that turns loud passages down before they clip.

use super::{BLOCK, Block, SILENCE, fade, peak};

/// About half a decibel under full scale.
const CEILING: f32 = 0.94;
const RECOVERY_SECONDS: f32 = 0.3;

pub struct Limiter {
    held: Block,
    /// The highest gain that the held block can take.
    held_limit: f32,
    gain: Option<f32>,
    recovery: f32,
}

impl Limiter {
    pub fn new(sample_rate: u32) -> Self {
        let recovery = BLOCK as f32 / (RECOVERY_SECONDS * sample_rate as f32);
        Self { held: SILENCE, held_limit: f32::MAX, gain: None, recovery }
    }

    /// Returns the block before `next`. The gain slides across it to one that suits both.
    pub fn process(&mut self, next: &Block, wanted_gain: f32) -> Block {
        let (next, peak) = match peak(next) {
            peak if peak.is_finite() => (*next, peak.max(f32::MIN_POSITIVE)),
            _ => (SILENCE, f32::MIN_POSITIVE),
        };
        let from = self.gain.unwrap_or(wanted_gain);
        let eased = from + (wanted_gain - from) * if wanted_gain < from { 0.1 } else { self.recovery };
        let to = eased.min(self.held_limit).min(CEILING / peak);
        let mut block = std::mem::replace(&mut self.held, next);
        fade(&mut block, from, to);
        self.gain = Some(to);
        self.held_limit = CEILING / peak;
        block
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sudden_peak_stays_under_full_scale_and_quiet_sound_is_untouched() {
        let mut limiter = Limiter::new(44_100);
        let levels = [0.25, 0.25, 40.0, f32::NAN, 3.0, 0.25];
        let peaks = levels.map(|level| limiter.process(&[[level; BLOCK]; 2], 1.0)[0].into_iter().fold(0.0, f32::max));
        assert_eq!(peaks[1], 0.25);
        assert!(peaks.iter().all(|peak| *peak <= CEILING + 1e-4), "{peaks:?}");
        assert!(peaks[3] > 0.9);
    }
}
