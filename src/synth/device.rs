//! All that sixteen parts have been set to, by whichever standard's messages. A part goes by the
//! channel that it listens to after a reset.

mod drums;
mod gs;
mod part;
mod tuning;
mod universal;
mod xg;

pub use drums::Drum;
pub use part::{Part, Performer};

use super::effects::Settings;
use super::sounds::Selection;
use crate::midi::cc::{self, rpn};
use crate::midi::message::{MAX_14, join_14};
use crate::midi::state::{ChannelState, DeviceState, Parameter};
use crate::midi::{Channel, Message, Voice, sysex};
use drums::DrumMaps;
use tuning::Tunings;

const ALL_PARTS: u16 = u16::MAX;

/// Only creating one allocates.
pub struct Device {
    state: DeviceState,
    parts: [Part; 16],
    drum_maps: DrumMaps,
    tunings: Tunings,
    pub effects: Settings,
    /// From -1 to 1.
    balance: f32,
    /// The parts whose settings their voices have yet to adopt.
    changed: u16,
}

impl Default for Device {
    fn default() -> Self {
        Self {
            state: DeviceState::default(),
            parts: std::array::from_fn(|index| Part::new(Channel::new(index as u8))),
            drum_maps: DrumMaps::default(),
            tunings: Tunings::default(),
            effects: Settings::default(),
            balance: 0.0,
            changed: ALL_PARTS,
        }
    }
}

impl Device {
    pub fn part(&self, part: Channel) -> &Part {
        &self.parts[part.index()]
    }

    fn part_mut(&mut self, part: Channel) -> &mut Part {
        &mut self.parts[part.index()]
    }

    pub fn channel(&self, part: Channel) -> &ChannelState {
        self.state.channel(part)
    }

    pub fn take_changed(&mut self) -> u16 {
        std::mem::take(&mut self.changed)
    }

    /// The set of parts that take a message on `channel`.
    pub fn parts_reached(&self, channel: Channel, voice: Voice) -> u16 {
        let set_of =
            |is_in: &dyn Fn(Channel) -> bool| Channel::all().filter(|part| is_in(*part)).map(Channel::bit).sum();
        let listeners: u16 = set_of(&|part| self.part(part).listens_to == Some(channel));
        match voice {
            // A program, a bank or a mode claims its channel, whatever part is in Omni mode.
            Voice::Program(_) | Voice::Control { number: cc::BANK_MSB | cc::BANK_LSB | cc::OMNI_OFF.., .. } => {
                listeners
            }
            Voice::Control { number, .. } if reaches_mpe_members(number) && self.is_mpe_master(channel) => {
                listeners | set_of(&|part| self.state.mpe_master(part) == Some(channel))
            }
            _ if self.part(channel).is_claimed || self.state.is_drums(channel) => listeners,
            _ => Channel::all().find(|part| self.part(*part).omni == Some(true)).map_or(listeners, Channel::bit),
        }
    }

    fn is_mpe_master(&self, part: Channel) -> bool {
        self.channel(part).registered(rpn::MPE_ZONE) >> 7 > 0
    }

    pub fn mpe_master(&self, part: Channel) -> Option<Channel> {
        self.state.mpe_master(part)
    }

    pub fn is_drums(&self, part: Channel) -> bool {
        self.state.is_drums(part) && self.mpe_master(part).is_none()
    }

    pub fn selection(&self, part: Channel) -> Selection {
        let patch = self.channel(self.mpe_master(part).unwrap_or(part)).patch();
        Selection { patch, is_drums: self.is_drums(part), standard: self.state.master.standard }
    }

    /// The key and velocity that choose a note's samples; `None` if the part does not play it.
    pub fn as_played(&self, part: Channel, key: u8, velocity: u8) -> Option<(u8, u8)> {
        let (key, velocity) = self.part(part).as_played(key, velocity, self.is_drums(part))?;
        self.drum(part, key).is_none_or(|drum| drum.sounds).then_some((key, velocity))
    }

    /// `None` unless the part plays drums.
    pub fn drum(&self, part: Channel, key: u8) -> Option<&Drum> {
        self.is_drums(part).then(|| self.drum_maps.get(self.part(part).drum_map, key))
    }

    /// How far every tuning together moves a key, in cents. The bend is left to the bank.
    pub fn detune_cents(&self, part: Channel, key: u8) -> f32 {
        let channel = self.channel(part);
        let own = channel.tuning_cents() + self.part(part).detune_cents(key);
        if self.is_drums(part) {
            return own;
        }
        let master = self.state.master.fine_cents + f32::from(self.state.master.coarse_semitones) * 100.0;
        let zone = self.mpe_master(part).map_or(0.0, |master| self.channel(master).detune_cents());
        let [bank, program] =
            [rpn::TUNING_BANK, rpn::TUNING_PROGRAM].map(|number| (channel.registered(number) >> 7) as u8);
        own + master + zone + self.tunings.cents(bank, program, key)
    }

    /// Of left and right.
    pub fn master_gains(&self) -> [f32; 2] {
        // Squared, like a channel's volume.
        let volume = (f32::from(self.state.master.volume) / f32::from(MAX_14)).powi(2);
        super::units::balance(self.balance).map(|side| side * volume)
    }

    /// A channel message, for the part of its channel. Notes are none of its business.
    pub fn take(&mut self, message: Message) {
        let Some((part, voice)) = message.voice() else { return };
        match voice {
            Voice::NoteOn { .. } | Voice::NoteOff { .. } => return,
            Voice::KeyPressure { key, pressure } => self.part_mut(part).key_pressures[usize::from(key)] = pressure,
            Voice::Program(_) => self.part_mut(part).is_claimed = true,
            Voice::Control { number, value } => self.take_mode(part, number, value),
            _ => {}
        }
        self.state.apply(message);
        self.changed |= if self.is_mpe_master(part) { ALL_PARTS } else { part.bit() };
        if let Voice::Control { number: cc::DATA_MSB | cc::DATA_LSB, .. } = voice
            && let Some((parameter, Some(value))) = self.channel(part).selected_parameter()
        {
            self.take_parameter(part, parameter, value);
        }
    }

    /// A new note's pressure begins at nothing.
    pub fn forget_key_pressure(&mut self, part: Channel, key: u8) {
        self.part_mut(part).key_pressures[usize::from(key)] = 0;
    }

    fn take_mode(&mut self, part: Channel, number: u8, value: u8) {
        match number {
            cc::RESET_CONTROLLERS => self.part_mut(part).key_pressures = [0; 128],
            cc::PAN => self.part_mut(part).has_random_pan = false,
            cc::OMNI_OFF | cc::OMNI_ON => {
                self.part_mut(part).omni = Some(number == cc::OMNI_ON);
                self.part_mut(part).is_claimed = true;
            }
            cc::MONO | cc::POLY => {
                // In mode 4 the value counts the channels. Songs that only want one voice give it any value.
                let is_mode_4 = number == cc::MONO && self.part(part).omni == Some(false);
                let count = if is_mode_4 { usize::from(value.max(1)) } else { 1 };
                for part in self.parts.iter_mut().skip(part.index()).take(count) {
                    part.is_mono = number == cc::MONO;
                }
            }
            _ => {}
        }
    }

    fn take_parameter(&mut self, part: Channel, parameter: Parameter, value: u16) {
        match parameter {
            Parameter::NonRegistered(number) => gs::take_nrpn(self, part, number, (value >> 7) as u8),
            // MPE gives all members of a zone the range that one of them is sent.
            Parameter::Registered(rpn::BEND_RANGE) if self.mpe_master(part).is_some() => {
                for member in Channel::all() {
                    if self.mpe_master(member) == self.mpe_master(part) {
                        self.state.set_registered(member, rpn::BEND_RANGE, value);
                    }
                }
            }
            Parameter::Registered(_) => {}
        }
        self.changed = ALL_PARTS;
    }

    /// Returns whether it was a reset.
    pub fn take_sysex(&mut self, bytes: &[u8]) -> bool {
        self.changed = ALL_PARTS;
        self.state.apply_bytes(bytes);
        if sysex::is_reset(bytes) {
            self.parts = std::array::from_fn(|index| Part::new(Channel::new(index as u8)));
            self.drum_maps = DrumMaps::default();
            self.tunings = Tunings::default();
            self.effects = Settings::of(self.state.master.standard);
            self.balance = 0.0;
            return true;
        }
        // Device numbers are ignored, as the files' authors could not know the listener's.
        match *bytes {
            [0xF0, 0x7E | 0x7F, _, ref body @ .., 0xF7] => universal::take(self, body),
            [0xF0, 0x41, _, 0x42, 0x12, high, middle, low, ref data @ .., _checksum, 0xF7] => {
                self.write([high, middle, low], data, gs::write);
            }
            [0xF0, 0x43, 0x10..=0x1F, 0x4C, high, middle, low, ref data @ .., 0xF7]
            | [0xF0, 0x43, 0x00..=0x0F, 0x4C, _, _, high, middle, low, ref data @ .., _, 0xF7] => {
                self.write([high, middle, low], data, xg::write);
            }
            _ => {}
        }
        false
    }

    /// GS and XG write each byte to the address after the one before.
    fn write(&mut self, [high, middle, low]: [u8; 3], data: &[u8], write: fn(&mut Self, [u8; 3], u8)) {
        for (low, value) in (low..0x80).zip(data) {
            write(self, [high, middle, low], value & 0x7F);
        }
    }

    /// For a SysEx or an NRPN that means the same as a controller.
    fn control(&mut self, part: Channel, number: u8, value: u8) {
        self.take(Message::control(part, number, value));
    }

    /// As GS and XG give it, where 0 is a random place for each note.
    fn set_pan(&mut self, part: Channel, value: u8) {
        self.control(part, cc::PAN, if value == 0 { 64 } else { value });
        self.part_mut(part).has_random_pan = value == 0;
    }

    /// One of the six things that a wheel, pressure or controller can move, in the order of GM2 and XG.
    fn route(&mut self, part: Channel, performer: Performer, target: u8, value: u8) {
        match (performer, target) {
            (Performer::Bend, part::PITCH) => {
                self.state.set_registered(part, rpn::BEND_RANGE, join_14(value.abs_diff(64).min(24), 0));
                self.part_mut(part).bends_backwards = value < 64;
            }
            // 127 is six semitones, in 128ths of one.
            (Performer::Modulation, part::VIBRATO) => {
                self.state.set_registered(part, rpn::MODULATION_RANGE, (u32::from(value) * 6 * 128 / 127) as u16);
            }
            _ => self.part_mut(part).route(performer, target, value),
        }
    }
}

/// What an MPE zone's master is sent for all of its notes: not parameters, nor a note's own brightness.
fn reaches_mpe_members(controller: u8) -> bool {
    !matches!(controller, cc::DATA_MSB | cc::DATA_LSB | cc::DATA_INCREMENT..=cc::RPN_MSB | cc::BRIGHTNESS)
}
