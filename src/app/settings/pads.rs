//! The banks of drum pads, and the drum machine's pattern.

use crate::engine::pads::{CLOSED_HI_HAT, PADS, Pad, PadKind};
use serde::{Deserialize, Serialize};

pub const BANKS: usize = 10;
/// General MIDI drum keys for all banks but the last; the closed hi-hat stands for the one with a pedal.
const USUAL_DRUMS: [[u8; PADS]; BANKS - 1] = [
    [36, 38, 42, 39, 45, 48, 49, 51],
    [35, 40, 42, 37, 44, 46, 54, 56],
    [36, 38, 41, 43, 45, 47, 48, 50],
    [36, 49, 57, 52, 55, 51, 53, 59],
    [60, 61, 62, 63, 64, 65, 66, 56],
    [67, 68, 69, 70, 73, 74, 75, 58],
    [76, 77, 80, 81, 71, 72, 78, 79],
    [35, 37, 42, 44, 38, 51, 53, 49],
    [36, 40, 42, 46, 39, 70, 75, 54],
];
/// The last bank: controllers and their values.
const USUAL_CONTROLS: [(u8, u8); PADS] = [(64, 127), (64, 0), (1, 127), (1, 0), (7, 64), (7, 100), (91, 127), (91, 40)];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct PadSettings {
    pub banks: [[Pad; PADS]; BANKS],
    /// From 0.
    pub bank: usize,
    /// The drum machine's: for each pad, a bit for each step, the first lowest.
    pub steps: [u16; PADS],
}

impl Default for PadSettings {
    fn default() -> Self {
        let kind = |bank: usize, pad: usize| match (USUAL_DRUMS.get(bank).map(|keys| keys[pad]), USUAL_CONTROLS[pad]) {
            (Some(CLOSED_HI_HAT), _) => PadKind::HiHat,
            (Some(key), _) => PadKind::Drum(key),
            (None, (number, value)) => PadKind::Control { channel: 1, number, value },
        };
        let banks = std::array::from_fn(|bank| std::array::from_fn(|pad| Pad { kind: kind(bank, pad), learned: None }));
        Self { banks, bank: 0, steps: [0x0501, 0x1010, 0x5555, 0, 0, 0, 0, 0] }
    }
}

impl PadSettings {
    pub fn current(&self) -> [Pad; PADS] {
        self.banks[self.bank]
    }

    pub(super) fn bring_into_range(&mut self) {
        self.bank = self.bank.min(BANKS - 1);
        for pad in self.banks.as_flattened_mut() {
            pad.learned.take_if(|key| *key > 127);
            pad.kind = match pad.kind {
                PadKind::Drum(key) => PadKind::Drum(key.min(127)),
                PadKind::Control { channel, number, value } => {
                    PadKind::Control { channel: channel.clamp(1, 16), number: number.min(127), value: value.min(127) }
                }
                PadKind::HiHat => PadKind::HiHat,
            };
        }
    }
}
