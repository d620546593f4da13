//! Drum pads. The engine plays them, so that a learned note sounds without waiting for the window.

use super::Route;
use crate::midi::{Channel, Message, Voice, cc};
use serde::{Deserialize, Serialize};

pub const PADS: usize = 8;
pub const CLOSED_HI_HAT: u8 = 42;
pub const OPEN_HI_HAT: u8 = 46;
const PEDAL_HI_HAT: u8 = 44;
const PEDAL_VELOCITY: u8 = 80;
const FOOT_CONTROLLER: u8 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PadKind {
    Drum(u8),
    /// Closed or open, as the pedal says.
    HiHat,
    /// The channel counts from 1.
    Control {
        channel: u8,
        number: u8,
        value: u8,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pad {
    pub kind: PadKind,
    /// The incoming key that plays it.
    pub learned: Option<u8>,
}

/// The bank in use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PadBank {
    pub pads: [Option<Pad>; PADS],
    pub route: Route,
    /// Whether an input's foot controller or sustain pedal works the hi-hat.
    pub hears_pedal: bool,
}

#[derive(Default)]
pub(super) struct Pads {
    pub bank: PadBank,
    pub is_hi_hat_open: bool,
    /// The key that each pad holds down.
    sounding: [Option<u8>; PADS],
    /// The incoming key that holds each pad down, which stays right if the bank changes meanwhile.
    held_by: [Option<u8>; PADS],
}

/// What a pad sends: the end of its last note, then its new message.
pub(super) type Stroke = [Option<Message>; 2];

impl Pads {
    /// A velocity of 0 lets go.
    pub fn strike(&mut self, index: usize, velocity: u8) -> Stroke {
        let ending = self.sounding[index].take().map(|key| Message::note_off(Channel::DRUMS, key));
        let key = match self.bank.pads[index].filter(|_| velocity > 0).map(|pad| pad.kind) {
            None => return [ending, None],
            Some(PadKind::Control { channel, number, value }) => {
                return [ending, Some(Message::control(Channel::new(channel.saturating_sub(1)), number, value))];
            }
            Some(PadKind::Drum(key)) => key,
            Some(PadKind::HiHat) => {
                if self.is_hi_hat_open {
                    OPEN_HI_HAT
                } else {
                    CLOSED_HI_HAT
                }
            }
        };
        self.sounding[index] = Some(key);
        [ending, Some(Message::note_on(Channel::DRUMS, key, velocity))]
    }

    /// Closing sounds, as a real pedal does, and that silences the open hi-hat.
    pub fn set_hi_hat(&mut self, is_open: bool) -> Stroke {
        let closes = std::mem::replace(&mut self.is_hi_hat_open, is_open) && !is_open;
        [
            Message::note_on(Channel::DRUMS, PEDAL_HI_HAT, PEDAL_VELOCITY),
            Message::note_off(Channel::DRUMS, PEDAL_HI_HAT),
        ]
        .map(|message| closes.then_some(message))
    }

    /// What an incoming message plays, and whether the pads have taken it for themselves.
    pub fn hear(&mut self, message: Message) -> (Stroke, bool) {
        let [first, second] = message.data();
        let index = match message.voice().map(|(_, voice)| voice) {
            Some(Voice::Control { number: FOOT_CONTROLLER | cc::SUSTAIN, value }) if self.bank.hears_pedal => {
                return (self.set_hi_hat(value < cc::SWITCH_ON), false);
            }
            Some(Voice::NoteOn { .. }) => {
                self.bank.pads.iter().position(|pad| pad.is_some_and(|pad| pad.learned == Some(first)))
            }
            Some(Voice::NoteOff { .. }) => self.held_by.iter().position(|key| *key == Some(first)),
            _ => None,
        };
        let Some(index) = index else { return (Stroke::default(), false) };
        self.held_by[index] = message.is_note_on().then_some(first);
        (self.strike(index, if message.is_note_on() { second } else { 0 }), true)
    }
}
