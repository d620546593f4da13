//! Striking the drum pads, and teaching one a note.

use crate::app::messages::Messages;
use crate::app::rig::Rig;
use crate::app::settings::Settings;
use crate::app::settings::layout::Instrument;
use crate::app::settings::pads::PadSettings;
use crate::engine::pads::{CLOSED_HI_HAT, PADS, Pad, PadBank, PadKind};
use crate::engine::{Command, Engine, Route};
use crate::midi::kind::Kind;
use crate::monitor::log::Entry;
use crate::ports::Direction;

#[derive(Default)]
pub struct Pads {
    /// The pad that waits for a note, and the monitor's next entry.
    learning: Option<(usize, u64)>,
    sent: PadBank,
    down: [bool; PADS],
}

impl Pads {
    pub fn is_down(&self, pad: usize) -> bool {
        self.down[pad]
    }

    /// The pad that waits for a note.
    pub fn learning(&self) -> Option<usize> {
        self.learning.map(|(pad, _)| pad)
    }

    pub(super) fn strike(&mut self, pad: usize, velocity: u8, engine: &mut Engine) {
        if std::mem::replace(&mut self.down[pad], velocity > 0) || velocity > 0 {
            engine.send(Command::Pad(pad, velocity));
        }
    }

    pub(super) fn release_all(&mut self, engine: &mut Engine) {
        for pad in 0..PADS {
            self.strike(pad, 0, engine);
        }
    }

    pub(super) fn learn(&mut self, pad: Option<usize>, messages: &Messages) {
        self.learning = pad.map(|pad| (pad, messages.traffic().log.numbers().end));
    }

    pub(super) fn take_learned_note(&mut self, messages: &Messages, settings: &mut PadSettings) {
        let Some((pad, next)) = &mut self.learning else { return };
        let log = &messages.traffic().log;
        let new = std::mem::replace(next, log.numbers().end)..log.numbers().end;
        let is_played = |entry: &&Entry| {
            entry.kind == Kind::NoteOn && entry.tag.direction() == Direction::Input && !entry.tag.marks().suppressed
        };
        let Some(key) = new.filter_map(|number| log.get(number)).find(is_played).map(|entry| log.bytes(entry)[1])
        else {
            return;
        };
        let bank = &mut settings.banks[settings.bank];
        for other in bank.iter_mut() {
            other.learned.take_if(|known| *known == key);
        }
        bank[*pad].learned = Some(key);
        self.learning = None;
    }

    pub(super) fn update_engine(&mut self, rig: &mut Rig, settings: &Settings, route: Route) {
        let pads = settings.pads.current();
        let are_shown = settings.layout().instrument == Instrument::Pads;
        let hears_pedal = pads.iter().any(|pad| pad.kind == PadKind::HiHat && (pad.learned.is_some() || are_shown));
        let bank = PadBank { pads: pads.map(Some), route: Route { channel: None, ..route }, hears_pedal };
        if std::mem::replace(&mut self.sent, bank) != bank {
            rig.engine.send(Command::SetPads(bank));
        }
        let row = |(pad, steps): (Pad, u16)| match pad.kind {
            PadKind::Drum(key) => Some((key, steps)),
            PadKind::HiHat => Some((CLOSED_HI_HAT, steps)),
            PadKind::Control { .. } => None,
        };
        rig.drum_machine.sequencer.lock().pattern = pads.into_iter().zip(settings.pads.steps).filter_map(row).collect();
    }
}
