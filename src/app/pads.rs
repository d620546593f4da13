//! The banks of drum pads, learning their notes, and the drum machine's pattern.

use super::App;
use crate::engine::pads::{CLOSED_HI_HAT, PADS, Pad, PadBank, PadKind};
use crate::engine::{Command, Route};
use crate::midi::counter::ClockCounter;
use crate::midi::kind::Kind;
use crate::ports::{Direction, PortSpec, now};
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

/// What the bottom panel shows, and so what the computer's keys play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Instrument {
    #[default]
    Keys,
    Pads,
    DrumMachine,
}

#[derive(Default)]
pub struct PadWork {
    pub shown: Instrument,
    /// The pad that waits for a note, and the monitor's next entry.
    learning: Option<(usize, u64)>,
    told: PadBank,
    down: [bool; PADS],
}

impl App {
    /// A velocity of 0 lets go.
    pub fn strike_pad(&mut self, pad: usize, velocity: u8) {
        if std::mem::replace(&mut self.pads.down[pad], velocity > 0) || velocity > 0 {
            self.rig.engine.send(Command::Pad(pad, velocity));
        }
    }

    pub fn is_pad_down(&self, pad: usize) -> bool {
        self.pads.down[pad]
    }

    pub fn is_hi_hat_open(&self) -> bool {
        self.status.is_hi_hat_open
    }

    pub fn learning_pad(&self) -> Option<usize> {
        self.pads.learning.map(|(pad, _)| pad)
    }

    pub fn learn_pad(&mut self, pad: Option<usize>) {
        self.pads.learning = pad.map(|pad| (pad, self.monitor.traffic().log.numbers().end));
    }

    /// `None` while it is sent no clock.
    pub fn drum_machine(&self) -> Option<ClockCounter> {
        self.rig.output(&PortSpec::DrumMachine).map(|_| self.rig.drum_machine.sequencer.lock().state_at(now()))
    }

    fn learned_key(&mut self) -> Option<(usize, u8)> {
        let ((pad, next), log) = (self.pads.learning.as_mut()?, &self.monitor.traffic().log);
        let mut new =
            (std::mem::replace(next, log.numbers().end)..log.numbers().end).filter_map(|number| log.get(number));
        new.find(|entry| {
            entry.kind == Kind::NoteOn && entry.tag.direction() == Direction::Input && !entry.tag.marks().suppressed
        })
        .map(|entry| (*pad, log.bytes(entry)[1]))
    }

    pub(super) fn poll_pads(&mut self) {
        if let Some((pad, key)) = self.learned_key() {
            let bank = &mut self.settings.pads.banks[self.settings.pads.bank];
            bank.iter_mut().for_each(|other| _ = other.learned.take_if(|known| *known == key));
            (bank[pad].learned, self.pads.learning) = (Some(key), None);
        }
        let pads = self.settings.pads.current();
        let hears_pedal = pads
            .iter()
            .any(|pad| pad.kind == PadKind::HiHat && (pad.learned.is_some() || self.pads.shown == Instrument::Pads));
        let bank =
            PadBank { pads: pads.map(Some), route: Route { channel: None, ..self.selected_part_route() }, hears_pedal };
        if std::mem::replace(&mut self.pads.told, bank) != bank {
            self.rig.engine.send(Command::SetPads(bank));
        }
        let row = |(pad, steps): (Pad, u16)| match pad.kind {
            PadKind::Drum(key) => Some((key, steps)),
            PadKind::HiHat => Some((CLOSED_HI_HAT, steps)),
            PadKind::Control { .. } => None,
        };
        self.rig.drum_machine.sequencer.lock().pattern =
            pads.into_iter().zip(self.settings.pads.steps).filter_map(row).collect();
    }
}
