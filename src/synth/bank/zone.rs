//! Which notes sound a sample, and how.

use super::generator::Generators;
use super::modulator::{Input, Modulator};
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

/// In one zone. Each is worked out again whenever a controller moves.
pub const MOST_MODULATORS: usize = 96;
/// In one preset. Each is looked at for every note.
pub const MOST_REGIONS: usize = 50_000;

#[derive(Clone, Debug)]
pub struct Zone {
    pub keys: RangeInclusive<u8>,
    pub velocities: RangeInclusive<u8>,
    pub generators: Generators,
    pub modulators: Arc<[Modulator]>,
}

/// A preset's use of an instrument. Its generators and modulators add to those of the regions.
#[derive(Clone, Debug)]
pub struct Layer {
    pub zone: Zone,
    pub regions: Range<usize>,
}

/// An instrument's use of a sample.
#[derive(Clone, Debug)]
pub struct Region {
    pub zone: Zone,
    pub sample: usize,
    /// Whether the modulation envelope rises in a straight line, as in DLS, or in a SoundFont's curve.
    pub rises_straight: bool,
}

impl Zone {
    /// It takes every note and changes nothing.
    pub fn neutral() -> Self {
        Self { keys: 0..=127, velocities: 0..=127, generators: Generators::ZERO, modulators: Arc::new([]) }
    }

    pub fn of_instrument() -> Self {
        Self { generators: Generators::defaults(), modulators: Modulator::defaults().into(), ..Self::neutral() }
    }

    pub fn takes(&self, key: u8, velocity: u8) -> bool {
        self.keys.contains(&key) && self.velocities.contains(&velocity)
    }

    pub fn reads(&self, input: Input) -> bool {
        self.modulators.iter().any(|modulator| modulator.reads(input))
    }

    /// Each replaces an identical one, so an amount of 0 removes it.
    pub fn add_modulators(&mut self, added: Vec<Modulator>) {
        if added.is_empty() {
            return;
        }
        let mut all = self.modulators.to_vec();
        for modulator in added {
            all.retain(|known| !known.is_identical(&modulator));
            if modulator.amount != 0.0 && all.len() < MOST_MODULATORS {
                all.push(modulator);
            }
        }
        self.modulators = all.into();
    }
}
