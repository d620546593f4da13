//! Delay, attack, hold, decay, sustain and release: SoundFont 2.04, section 9.1.7.
//!
//! The level runs from 0 to 1 in straight lines. For volume it is amplitude during the attack, and
//! after that a share of 96 dB.

use crate::synth::bank::modulator::convex;
use crate::synth::units::gain;

/// The centibels that a volume envelope falls through.
pub const RANGE: f32 = 960.0;
/// The release of a voice that must make way. It is 30 dB down after 8 ms.
const DAMPING_SECONDS: f32 = 0.025;

/// In seconds. A decay or a release is the time for the whole way from 1 to 0.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub delay: f32,
    pub attack: f32,
    pub hold: f32,
    pub decay: f32,
    pub sustain_level: f32,
    pub release: f32,
    /// For modulation.
    pub rises_straight: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Delay,
    Attack,
    Hold,
    Decay,
    Sustain,
    Release,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Envelope {
    stage: Stage,
    /// Spent in a stage that has no slope.
    seconds: f32,
    level: f32,
    /// Of a volume envelope, as it last moved.
    amplitude: f32,
}

impl Envelope {
    pub fn is_delayed(&self) -> bool {
        self.stage == Stage::Delay
    }

    fn is_rising(&self) -> bool {
        matches!(self.stage, Stage::Delay | Stage::Attack)
    }

    pub fn is_over(&self) -> bool {
        !self.is_rising() && self.level <= 0.0
    }

    /// The highest amplitude that is still to come.
    pub fn peak_ahead(&self) -> f32 {
        if self.is_rising() { 1.0 } else { self.amplitude }
    }

    pub fn release_volume(&mut self) {
        if self.is_rising() {
            self.level = (1.0 + 200.0 * self.level.log10() / RANGE).max(0.0);
        }
        self.stage = Stage::Release;
    }

    pub fn release_modulation(&mut self, shape: &Shape) {
        self.level = self.modulation(shape);
        self.stage = Stage::Release;
    }

    /// Returns the amplitude.
    #[inline]
    pub fn advance_volume(&mut self, shape: &Shape, seconds: f32, is_damped: bool) -> f32 {
        if self.stage != Stage::Sustain {
            self.advance(shape, seconds, if is_damped { DAMPING_SECONDS.min(shape.release) } else { shape.release });
            self.amplitude = if self.is_rising() { self.level } else { gain(RANGE * (1.0 - self.level)) };
        }
        self.amplitude
    }

    #[inline]
    pub fn advance_modulation(&mut self, shape: &Shape, seconds: f32) -> f32 {
        self.advance(shape, seconds, shape.release);
        self.modulation(shape)
    }

    #[inline]
    fn modulation(&self, shape: &Shape) -> f32 {
        if self.stage == Stage::Attack && !shape.rises_straight { convex(self.level) } else { self.level }
    }

    /// What a stage leaves of the time goes to the next.
    #[inline]
    fn advance(&mut self, shape: &Shape, mut seconds: f32, release: f32) {
        loop {
            let (left_over, next) = match self.stage {
                Stage::Sustain => return,
                Stage::Release => return self.level = (self.level - seconds / release).max(0.0),
                Stage::Delay => (self.wait(seconds, shape.delay), Stage::Attack),
                Stage::Hold => (self.wait(seconds, shape.hold), Stage::Decay),
                Stage::Attack => {
                    self.level += seconds / shape.attack;
                    ((self.level - 1.0) * shape.attack, Stage::Hold)
                }
                Stage::Decay => {
                    self.level -= seconds / shape.decay;
                    ((shape.sustain_level - self.level) * shape.decay, Stage::Sustain)
                }
            };
            if left_over < 0.0 {
                return;
            }
            self.level = match next {
                Stage::Attack => 0.0,
                Stage::Sustain => shape.sustain_level,
                _ => 1.0,
            };
            self.stage = next;
            self.seconds = 0.0;
            seconds = left_over.min(seconds);
        }
    }

    fn wait(&mut self, seconds: f32, length: f32) -> f32 {
        self.seconds += seconds;
        self.seconds - length
    }
}
