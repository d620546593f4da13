//! A low-frequency oscillator: a triangle that starts at nothing and rises.

#[derive(Clone, Copy, Debug)]
pub struct Timing {
    pub delay_seconds: f32,
    pub hertz: f32,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Oscillator {
    /// From -0.25, the trough before its start, to 0.75.
    cycles: f32,
}

impl Oscillator {
    /// From -1 to 1.
    #[inline]
    pub fn advance(&mut self, timing: &Timing, age_seconds: f32, seconds: f32) -> f32 {
        if age_seconds > timing.delay_seconds {
            self.cycles += (timing.hertz * seconds).min(0.5);
        }
        if self.cycles > 0.75 {
            self.cycles -= 1.0;
        }
        1.0 - 4.0 * (self.cycles - 0.25).abs()
    }
}
