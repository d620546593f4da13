//! The modulators of one SoundFont zone: section 8.2. One that is not valid is ignored, as it asks.

use crate::synth::bank::generator::{self, Generator};
use crate::synth::bank::modulator::{Curve, Input, Modulator, Source};
use crate::synth::bank::riff::u16_at;
use crate::synth::bank::zone::MOST_MODULATORS;

/// With this bit a destination is another modulator of the zone.
const LINKED: u16 = 0x8000;
/// The specification gives "initial pitch" no number, and some editors use this spare one.
const INITIAL_PITCH: u16 = 59;
const ABSOLUTE_VALUE: u16 = 2;

fn source(bits: u16) -> Option<Source> {
    let is_controller = bits & 0x80 != 0;
    let input = match (is_controller, (bits & 0x7F) as u8) {
        (true, 0 | 6 | 32 | 38 | 98..=101 | 120..) => return None,
        (true, number) => Input::Controller(number),
        (false, 0) => return Some(Source::CONSTANT),
        (false, 2) => Input::Velocity,
        (false, 3) => Input::Key,
        (false, 10) => Input::KeyPressure,
        (false, 13) => Input::ChannelPressure,
        (false, 14) => Input::Bend,
        (false, 16) => Input::BendRange,
        (false, 127) => Input::Link,
        (false, _) => return None,
    };
    let curve = Curve::numbered(bits >> 10)?;
    Some(Source { input, curve, is_inverted: bits & 0x100 != 0, is_bipolar: bits & 0x200 != 0 })
}

/// Each has one destination, so a ring of links is never reached from one that ends at a generator.
fn modulator(entries: &[&[u8]], index: usize, destination: Generator) -> Option<Modulator> {
    let entry = entries[index];
    let source = source(u16_at(entry, 0)).filter(|source| source.input != Input::Constant)?;
    let control = self::source(u16_at(entry, 6)).filter(|control| control.input != Input::Link)?;
    let mut links = Vec::new();
    if source.input == Input::Link {
        let feeding = (0..entries.len()).filter(|other| u16_at(entries[*other], 2) == LINKED | index as u16);
        links.extend(feeding.filter_map(|other| modulator(entries, other, destination)));
        links.first()?;
    }
    let amount = f32::from(u16_at(entry, 4) as i16);
    Some(Modulator { source, control, destination, amount, is_absolute: u16_at(entry, 8) == ABSOLUTE_VALUE, links })
}

pub fn read(entries: &[&[u8]]) -> Vec<Modulator> {
    let entries = &entries[..entries.len().min(MOST_MODULATORS)];
    let ending_at_generator = |index: usize| {
        let destination = match u16_at(entries[index], 2) {
            INITIAL_PITCH => generator::FINE_TUNE,
            number => Generator::numbered(number)?,
        };
        modulator(entries, index, destination)
    };
    (0..entries.len()).filter_map(ending_at_generator).collect()
}
