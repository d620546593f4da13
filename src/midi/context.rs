//! What earlier messages add to the meaning of one.

use super::message::{join_14, status};
use super::sounds::{BankChoice, Kit, KitSet};
use super::state::{DeviceState, Mode, Parameter, bank};
use super::sysex::Standard;
use super::time_code::{Assembler, TimeCode};
use super::{Channel, Message, Voice, cc};

/// Small enough to store with each message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Context {
    #[default]
    None,
    /// Of a key on a drum channel.
    Drums(Kit),
    BendRange {
        cents: u16,
    },
    /// With the kit whose drum an NRPN may name.
    Parameter(Parameter, u16, Kit),
    /// Of the message that completes the null RPN.
    NoParameter,
    Bank(u16),
    /// Of a program that is not simply General MIDI's.
    Patch(BankChoice),
    /// Of a controller that this standard has its own use for.
    Standard(Standard),
    /// Of a controller's low byte.
    Pair(u16),
    Mode(Mode),
    TimeCode(TimeCode),
    Tempo {
        tenths: u32,
    },
    Place {
        bar: u16,
        beat: u8,
    },
    /// In place of messages that never arrived; how many, if that is known.
    Lost(Option<std::num::NonZeroU32>),
}

impl Context {
    pub fn kit(self) -> Option<Kit> {
        if let Self::Drums(kit) = self { Some(kit) } else { None }
    }

    /// Messages that give a receiver fresh from a reset the same context for a message on `channel`.
    pub fn set_up(self, channel: Channel) -> Vec<u8> {
        let bytes =
            |messages: &[Message]| messages.iter().flat_map(|message| message.bytes().to_vec()).collect::<Vec<u8>>();
        let control = |number, value| Message::control(channel, number, value);
        match self {
            Self::Standard(standard) | Self::Patch(BankChoice { standard, .. }) => standard.reset().to_vec(),
            Self::Drums(Kit { set, program }) => {
                let msb = match set {
                    KitSet::Gm => bank::GM2_DRUMS,
                    KitSet::Gs => 0,
                    KitSet::Xg => bank::XG_DRUMS,
                    KitSet::XgEffects => bank::XG_EFFECT_KITS,
                };
                [set.standard().reset(), &bytes(&[control(cc::BANK_MSB, msb), Message::program(channel, program)])]
                    .concat()
            }
            Self::BendRange { cents } => {
                let (semitones, cents) = ((cents / 100).min(127) as u8, (cents % 100) as u8);
                bytes(&[
                    control(cc::RPN_MSB, 0),
                    control(cc::RPN_LSB, 0),
                    control(cc::DATA_MSB, semitones),
                    control(cc::DATA_LSB, cents),
                ])
            }
            _ => Vec::new(),
        }
    }

    /// Of a program.
    pub fn of_bank(bank: BankChoice) -> Self {
        if bank == BankChoice::default() { Self::None } else { Self::Patch(bank) }
    }
}

/// Follows one stream of messages.
#[derive(Debug, Default)]
pub struct Interpreter {
    pub device: DeviceState,
    assembler: Assembler,
}

impl Interpreter {
    pub fn follow(&mut self, bytes: &[u8]) -> Context {
        self.device.apply_bytes(bytes);
        match (Message::from_bytes(bytes).and_then(Message::voice), bytes) {
            (Some((channel, voice)), _) => self.of_voice(channel, voice),
            (None, &[status::QUARTER_FRAME, data]) => {
                self.assembler.push(data).map_or(Context::None, Context::TimeCode)
            }
            _ => Context::None,
        }
    }

    fn of_voice(&self, channel: Channel, voice: Voice) -> Context {
        let state = self.device.channel(channel);
        let number = match voice {
            Voice::Control { number, .. } => number,
            Voice::Bend(_) => return Context::BendRange { cents: state.bend_range_cents() },
            Voice::Program(_) => return self.of_patch(channel),
            _ => return self.kit(channel).map_or(Context::None, Context::Drums),
        };
        match (number, state.selected_parameter()) {
            (cc::DATA_MSB | cc::DATA_LSB | cc::DATA_INCREMENT | cc::DATA_DECREMENT, Some((parameter, Some(value)))) => {
                Context::Parameter(parameter, value, self.kit(channel).unwrap_or_default())
            }
            (cc::NRPN_LSB..=cc::RPN_MSB, None) => Context::NoParameter,
            (cc::DATA_LSB, _) => Context::None,
            (cc::BANK_LSB, _) => Context::Bank(join_14(state.control(cc::BANK_MSB), state.control(cc::BANK_LSB))),
            (33..64, _) => Context::Pair(join_14(state.control(number - cc::LSB_OFFSET), state.control(number))),
            (cc::EFFECT_4, _) => Context::Standard(self.device.master.standard),
            (cc::OMNI_OFF.., _) => Context::Mode(state.mode()),
            _ => Context::None,
        }
    }

    /// Of the channel's program as it stands.
    pub fn of_patch(&self, channel: Channel) -> Context {
        Context::of_bank(BankChoice::of(&self.device, channel))
    }

    pub fn kit(&self, channel: Channel) -> Option<Kit> {
        BankChoice::of(&self.device, channel).kit(self.device.channel(channel).patch().program)
    }
}
