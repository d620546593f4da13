//! What lets velocity, a key or a controller move a generator: SoundFont 2.04, sections 8.2 to 8.4.

use super::generator::{self, Generator};
use crate::midi::cc;

/// The depth in cents of the default vibrato at its fullest.
pub const VIBRATO_CENTS: f32 = 50.0;
/// The range of an amount, which is what a linked modulator passes on.
const LINK_RANGE: f32 = 32_768.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// Always 1, whatever the curve.
    Constant,
    Velocity,
    Key,
    KeyPressure,
    ChannelPressure,
    Bend,
    BendRange,
    Controller(u8),
    /// The sum of [`Modulator::links`].
    Link,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Curve {
    Linear,
    Concave,
    Convex,
    Switch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Source {
    pub input: Input,
    pub curve: Curve,
    /// From -1 to 1, and not from 0.
    pub is_bipolar: bool,
    pub is_inverted: bool,
}

#[derive(Clone, Debug)]
pub struct Modulator {
    pub source: Source,
    /// It scales the amount.
    pub control: Source,
    pub destination: Generator,
    pub amount: f32,
    pub is_absolute: bool,
    pub links: Vec<Modulator>,
}

/// From 0 to 1. As 96 dB of attenuation, it makes amplitude follow the square of `1 - x`.
fn concave(x: f32) -> f32 {
    if x >= 1.0 { 1.0 } else { (-40.0 / 96.0 * (1.0 - x).log10()).min(1.0) }
}

pub fn convex(x: f32) -> f32 {
    1.0 - concave(1.0 - x)
}

impl Curve {
    /// SoundFonts and DLS number them alike.
    pub fn numbered(number: u16) -> Option<Self> {
        [Self::Linear, Self::Concave, Self::Convex, Self::Switch].get(usize::from(number)).copied()
    }
}

impl Source {
    pub const CONSTANT: Self = Self::linear(Input::Constant);

    pub const fn linear(input: Input) -> Self {
        Self { input, curve: Curve::Linear, is_bipolar: false, is_inverted: false }
    }

    pub const fn bipolar(input: Input) -> Self {
        Self { is_bipolar: true, ..Self::linear(input) }
    }

    /// The way that velocity and volume attenuate.
    pub const fn loudness(input: Input) -> Self {
        Self { curve: Curve::Concave, is_inverted: true, ..Self::linear(input) }
    }

    /// `value` runs from 0 to 127 with its centre at 64; the bend has fractions in between.
    fn shape(self, value: f32) -> f32 {
        const TOP: f32 = 127.0;
        let bend = |x: f32| if self.curve == Curve::Concave { concave(x) } else { convex(x) };
        if self.is_bipolar {
            let x = (value - 64.0) / if self.is_inverted { -64.0 } else { 64.0 };
            return match self.curve {
                Curve::Linear => x,
                Curve::Switch if (value >= 64.0) != self.is_inverted => 1.0,
                Curve::Switch => -1.0,
                Curve::Concave | Curve::Convex => bend(x.abs()).copysign(x),
            };
        }
        let value = if self.is_inverted { (TOP - value).max(0.0) } else { value };
        match self.curve {
            // The default bend counts on a range of 127 semitones being exactly 1.
            Curve::Linear if self.input == Input::BendRange => value / TOP,
            Curve::Linear => value / 128.0,
            Curve::Switch => f32::from(value >= 64.0),
            Curve::Concave | Curve::Convex => bend(value / TOP),
        }
    }
}

impl Modulator {
    pub const fn new(source: Source, destination: Generator, amount: f32) -> Self {
        Self { source, control: Source::CONSTANT, destination, amount, is_absolute: false, links: Vec::new() }
    }

    /// Section 8.4, with the changes that docs/synth.md gives reasons for.
    pub fn defaults() -> Vec<Self> {
        let controller = Input::Controller;
        let vibrato = |input| Self::new(Source::linear(input), generator::VIBRATO_TO_PITCH, VIBRATO_CENTS);
        let loudness = |input| Self::new(Source::loudness(input), generator::ATTENUATION, 960.0);
        let bend = Self::new(Source::bipolar(Input::Bend), generator::FINE_TUNE, 12_700.0);
        vec![
            loudness(Input::Velocity),
            loudness(controller(cc::VOLUME)),
            loudness(controller(cc::EXPRESSION)),
            vibrato(controller(cc::MODULATION)),
            vibrato(Input::ChannelPressure),
            vibrato(Input::KeyPressure),
            Self::new(Source::bipolar(controller(cc::PAN)), generator::PAN, 500.0),
            Self::new(Source::linear(controller(cc::REVERB)), generator::REVERB, 1000.0),
            Self::new(Source::linear(controller(cc::CHORUS)), generator::CHORUS, 1000.0),
            Self { control: Source::linear(Input::BendRange), ..bend },
        ]
    }

    /// Whether one of them replaces the other.
    pub fn is_identical(&self, other: &Self) -> bool {
        (self.source, self.control, self.destination) == (other.source, other.control, other.destination)
    }

    pub fn reads(&self, input: Input) -> bool {
        self.source.input == input || self.control.input == input
    }

    /// What it adds to its destination.
    pub fn output(&self, read: &impl Fn(Input) -> f32) -> f32 {
        let value = |source: Source| match source.input {
            Input::Constant => 1.0,
            Input::Link => {
                let sum = self.links.iter().map(|link| link.output(read)).sum::<f32>() / LINK_RANGE;
                source.shape(if source.is_bipolar { 64.0 + 64.0 * sum } else { 128.0 * sum }.clamp(0.0, 128.0))
            }
            input => source.shape(read(input)),
        };
        let output = self.amount * value(self.source) * value(self.control);
        if self.is_absolute { output.abs() } else { output }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn output(source: Source, value: f32) -> f32 {
        Modulator::new(source, generator::ATTENUATION, 960.0).output(&|_| value)
    }

    #[test]
    fn velocity_111_is_2_34_decibels_below_127() {
        let source = Source::loudness(Input::Velocity);
        assert_eq!([output(source, 127.0), output(source, 0.0)], [0.0, 960.0]);
        assert!((output(source, 111.0) - 23.4).abs() < 0.05);
    }

    #[test]
    fn every_bipolar_curve_but_the_switch_is_nothing_at_the_centre_and_whole_at_the_bottom() {
        for curve in [Curve::Linear, Curve::Concave, Curve::Convex] {
            let source = Source { curve, ..Source::bipolar(Input::Bend) };
            assert_eq!([output(source, 0.0), output(source, 64.0)], [-960.0, 0.0], "{curve:?}");
            assert_eq!(output(Source { is_inverted: true, ..source }, 0.0), 960.0);
        }
        let switch = Source { curve: Curve::Switch, ..Source::bipolar(Input::Key) };
        assert_eq!([output(switch, 63.0), output(switch, 64.0)], [-960.0, 960.0]);
    }
}
