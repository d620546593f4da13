//! What earlier messages add to the meaning of one.

use super::message::{join_14, status};
use super::state::{DeviceState, Mode, Parameter};
use super::sysex::Standard;
use super::time_code::{Assembler, TimeCode};
use super::{Channel, Message, Voice, cc};

/// Small enough to store with each message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Context {
    #[default]
    None,
    Drums,
    BendRange {
        cents: u16,
    },
    Parameter(Parameter, u16),
    /// Of the message that completes the null RPN.
    NoParameter,
    Bank(u16),
    /// Of a program that comes with a bank.
    Patch {
        bank: u16,
        drums: bool,
        standard: Standard,
    },
    /// Of a controller's low byte.
    Pair(u16),
    Mode(Mode),
    TimeCode(TimeCode),
    Tempo {
        tenths: u32,
    },
    Place {
        bar: u32,
        beat: u8,
    },
    /// In place of messages that never arrived; how many, if that is known.
    Lost(Option<std::num::NonZeroU32>),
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
        let drums = || self.device.is_drums(channel);
        let number = match voice {
            Voice::Control { number, .. } => number,
            Voice::Bend(_) => return Context::BendRange { cents: state.bend_range_cents() },
            Voice::Program(_) => return self.of_patch(channel),
            _ => return if drums() { Context::Drums } else { Context::None },
        };
        match (number, state.selected_parameter()) {
            (cc::DATA_MSB | cc::DATA_LSB | cc::DATA_INCREMENT | cc::DATA_DECREMENT, Some((parameter, Some(value)))) => {
                Context::Parameter(parameter, value)
            }
            (cc::NRPN_LSB..=cc::RPN_MSB, None) => Context::NoParameter,
            (cc::DATA_LSB, _) => Context::None,
            (cc::BANK_LSB, _) => Context::Bank(join_14(state.control(cc::BANK_MSB), state.control(cc::BANK_LSB))),
            (33..64, _) => Context::Pair(join_14(state.control(number - cc::LSB_OFFSET), state.control(number))),
            (cc::OMNI_OFF.., _) => Context::Mode(state.mode()),
            _ => Context::None,
        }
    }

    /// Of the channel's program as it stands.
    pub fn of_patch(&self, channel: Channel) -> Context {
        let patch = self.device.channel(channel).patch();
        let drums = self.device.is_drums(channel);
        match (patch.bank_msb, patch.bank_lsb) {
            (None, None) if drums => Context::Drums,
            (None, None) => Context::None,
            (msb, lsb) => Context::Patch {
                bank: join_14(msb.unwrap_or(0), lsb.unwrap_or(0)),
                drums,
                standard: self.device.master.standard,
            },
        }
    }
}
