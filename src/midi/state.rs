//! What a receiver remembers of the messages it was sent. Seeking, stopping, the synth and the
//! monitor all use this one model.

mod channel;
mod parameters;
mod steer;

pub use channel::{ChannelState, Mode, Patch};
pub use parameters::Parameter;
pub use steer::{Goal, Resend};

use super::cc::{self, rpn};
use super::message::{MAX_14, join_14};
use super::sysex::{Setup, Standard};
use super::{Channel, Message, Voice};

/// Bank Select MSB values with a fixed meaning.
pub mod bank {
    pub const XG_EFFECTS: u8 = 64;
    pub const GM2_DRUMS: u8 = 120;
    pub const GM2_MELODIC: u8 = 121;
    pub const XG_EFFECT_KITS: u8 = 126;
    pub const XG_DRUMS: u8 = 127;
}

/// The master channels of MPE's lower and upper zone.
const MPE_MASTERS: [Channel; 2] = [Channel::new(0), Channel::new(15)];

/// The settings that belong to no channel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Master {
    pub standard: Standard,
    pub volume: u16,
    pub fine_cents: f32,
    pub coarse_semitones: i8,
}

impl Default for Master {
    fn default() -> Self {
        Self { standard: Standard::Gm, volume: MAX_14, fine_cents: 0.0, coarse_semitones: 0 }
    }
}

/// Sixteen channels of one device. Only creating one allocates, within the room that
/// `parameters` reserves.
#[derive(Debug, Default, PartialEq)]
pub struct DeviceState {
    pub master: Master,
    channels: [ChannelState; 16],
}

impl DeviceState {
    pub fn channel(&self, channel: Channel) -> &ChannelState {
        &self.channels[channel.index()]
    }

    pub fn clear(&mut self) {
        self.master = Master::default();
        for channel in &mut self.channels {
            channel.clear();
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.master = other.master;
        for (mine, theirs) in self.channels.iter_mut().zip(&other.channels) {
            mine.copy_from(theirs);
        }
    }

    /// Takes any message, SysEx included.
    pub fn apply_bytes(&mut self, bytes: &[u8]) {
        if let Some(message) = Message::from_bytes(bytes) {
            self.apply(message);
        } else if let Some(setup) = Setup::of(bytes) {
            self.set_up(setup);
        }
    }

    pub fn apply(&mut self, message: Message) {
        let Some((channel, voice)) = message.voice() else { return };
        let state = &mut self.channels[channel.index()];
        state.apply(voice);
        if let Voice::Control { number: cc::DATA_MSB, value } = voice
            && state.parameters.selected() == Some(Parameter::Registered(rpn::MPE_ZONE))
            && MPE_MASTERS.contains(&channel)
            && value > 0
        {
            self.open_mpe_zone(channel, value.min(15));
        }
    }

    /// MPE gives a new zone's members a bend range of 48 semitones, and its master 2.
    fn open_mpe_zone(&mut self, master: Channel, members: u8) {
        for channel in Channel::all().filter(|channel| channel.number().abs_diff(master.number()) <= members) {
            let semitones = if channel == master { 2 } else { 48 };
            self.set_registered(channel, rpn::BEND_RANGE, join_14(semitones, 0));
        }
    }

    /// For a message other than an RPN that sets the same.
    pub fn set_registered(&mut self, channel: Channel, number: u16, value: u16) {
        self.channels[channel.index()].parameters.set_registered(number, value);
    }

    fn set_up(&mut self, setup: Setup) {
        match setup {
            Setup::Reset(standard) => {
                self.clear();
                self.master.standard = standard;
            }
            Setup::GmOff => {}
            Setup::DrumPart { channel, drums } => self.channels[channel.index()].drum_part = Some(drums),
            Setup::MasterVolume(volume) => self.master.volume = volume,
            Setup::MasterFineTuning { cents } => self.master.fine_cents = cents,
            Setup::MasterCoarseTuning { semitones } => self.master.coarse_semitones = semitones,
        }
    }

    /// Whether a setting says only what the receiver is known to have.
    pub fn already_has(&self, message: Message) -> bool {
        let Some((channel, voice)) = message.voice() else { return false };
        let state = self.channel(channel);
        let control = |number: u8| state.controls[usize::from(number)];
        match voice {
            Voice::Program(program) => {
                let next = Patch { bank_msb: control(cc::BANK_MSB), bank_lsb: control(cc::BANK_LSB), program };
                state.patch == Some(next)
            }
            Voice::Control { number: cc::ALL_SOUND_OFF.., .. } => false,
            // It would also clear its low byte.
            Voice::Control { number: number @ 1..cc::LSB_OFFSET, .. } if control(number + cc::LSB_OFFSET).is_some() => {
                false
            }
            Voice::Control { number, value } => control(number) == Some(value),
            Voice::Bend(bend) => state.bend == Some(bend),
            Voice::Pressure(pressure) => state.pressure == Some(pressure),
            Voice::NoteOn { .. } | Voice::NoteOff { .. } | Voice::KeyPressure { .. } => false,
        }
    }

    /// From now on it counts as never set, and so is not put back.
    pub fn forget_program(&mut self, channel: Channel) {
        self.channels[channel.index()].patch = None;
    }

    /// As [`Self::forget_program`].
    pub fn forget_bank(&mut self, channel: Channel) {
        let state = &mut self.channels[channel.index()];
        state.controls[usize::from(cc::BANK_MSB)] = None;
        state.controls[usize::from(cc::BANK_LSB)] = None;
        state.patch = state.patch.map(|patch| Patch { program: patch.program, ..Patch::default() });
    }

    /// The master channel of the MPE zone that a channel is a member of.
    pub fn mpe_master(&self, channel: Channel) -> Option<Channel> {
        let members = |master: &Channel| (self.channel(*master).registered(rpn::MPE_ZONE) >> 7) as u8;
        MPE_MASTERS
            .into_iter()
            .find(|master| (1..=members(master)).contains(&channel.number().abs_diff(master.number())))
    }

    /// Whether the channel's keys are drums rather than pitches.
    pub fn is_drums(&self, channel: Channel) -> bool {
        let state = self.channel(channel);
        match (self.master.standard, state.patch().bank_msb) {
            // GS chooses drums by SysEx alone; its bank 127 holds melodic MT-32 sounds.
            (Standard::Gs, _) => {}
            (_, Some(bank::GM2_DRUMS)) => return true,
            (_, Some(bank::GM2_MELODIC)) | (Standard::Xg, Some(bank::XG_EFFECTS)) => return false,
            (Standard::Xg | Standard::Gm2, Some(bank::XG_EFFECT_KITS | bank::XG_DRUMS)) => return true,
            _ => {}
        }
        state.drum_part.unwrap_or(channel == Channel::DRUMS)
    }

    /// The value of a controller that nothing has set since the last reset.
    fn default_control(&self, channel: Channel, number: u8) -> u8 {
        match (number, self.master.standard, channel == Channel::DRUMS) {
            (cc::BANK_MSB, Standard::Gm2, true) => bank::GM2_DRUMS,
            (cc::BANK_MSB, Standard::Gm2, false) => bank::GM2_MELODIC,
            (cc::BANK_MSB, Standard::Xg, true) => bank::XG_DRUMS,
            _ => cc::default_value(number),
        }
    }
}
