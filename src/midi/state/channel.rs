//! The settings of one channel. `None` means that nothing has set the value since the last reset.

use super::parameters::{Parameter, Parameters};
use crate::midi::Voice;
use crate::midi::cc::{self, rpn};
use crate::midi::message::{CENTRE_14, split_14};
use crate::midi::sysex::{fine_tuning_cents, from_centre};

/// A program with the bank that was selected when it arrived.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Patch {
    pub bank_msb: Option<u8>,
    pub bank_lsb: Option<u8>,
    pub program: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mode {
    /// From 1 to 4.
    pub number: u8,
    /// How many channels mono mode takes; 0 is all up to 16.
    pub channels: u8,
}

#[derive(Debug, PartialEq)]
pub struct ChannelState {
    pub(super) controls: [Option<u8>; 128],
    pub(super) patch: Option<Patch>,
    pub(super) bend: Option<u16>,
    pub(super) pressure: Option<u8>,
    /// Set by GS or XG SysEx.
    pub(super) drum_part: Option<bool>,
    pub(super) parameters: Parameters,
}

impl Default for ChannelState {
    fn default() -> Self {
        let parameters = Parameters::default();
        Self { controls: [None; 128], patch: None, bend: None, pressure: None, drum_part: None, parameters }
    }
}

impl ChannelState {
    pub fn patch(&self) -> Patch {
        self.patch.unwrap_or_default()
    }

    pub fn control(&self, number: u8) -> u8 {
        self.controls[usize::from(number & 0x7F)].unwrap_or(cc::default_value(number))
    }

    /// The controllers that have been set, modes and bank aside.
    pub fn set_controls(&self) -> impl Iterator<Item = (u8, u8)> {
        (1..cc::OMNI_OFF)
            .filter(|number| *number != cc::BANK_LSB)
            .filter_map(|number| Some((number, self.controls[usize::from(number)]?)))
    }

    pub fn set_parameters(&self) -> impl Iterator<Item = (Parameter, u16)> {
        self.parameters.entries.iter().map(|entry| (entry.parameter, entry.value))
    }

    /// Until told otherwise, a channel of a multitimbral synth is in mode 3.
    pub fn mode(&self) -> Mode {
        let [omni, mono] = [cc::OMNI_ON, cc::MONO].map(|number| self.controls[usize::from(number)]);
        Mode { number: if omni.is_some() { 1 } else { 3 } + u8::from(mono.is_some()), channels: mono.unwrap_or(0) }
    }

    pub fn bend(&self) -> u16 {
        self.bend.unwrap_or(CENTRE_14)
    }

    pub fn pressure(&self) -> u8 {
        self.pressure.unwrap_or(0)
    }

    /// The parameter that Data Entry reaches, and its value where that is known.
    pub fn selected_parameter(&self) -> Option<(Parameter, Option<u16>)> {
        self.parameters.selected().map(|parameter| (parameter, self.parameters.value(parameter)))
    }

    pub fn registered(&self, number: u16) -> u16 {
        self.parameters.value(Parameter::Registered(number)).unwrap_or(0)
    }

    pub fn bend_range_cents(&self) -> u16 {
        let (semitones, cents) = split_14(self.registered(rpn::BEND_RANGE));
        u16::from(semitones) * 100 + u16::from(cents)
    }

    /// Bend, coarse tuning and fine tuning together.
    pub fn detune_cents(&self) -> f32 {
        let bend = f32::from(self.bend()) / f32::from(CENTRE_14) - 1.0;
        bend * f32::from(self.bend_range_cents()) + self.tuning_cents()
    }

    /// Coarse and fine together.
    pub fn tuning_cents(&self) -> f32 {
        let coarse = from_centre(split_14(self.registered(rpn::COARSE_TUNING)).0);
        f32::from(coarse) * 100.0 + fine_tuning_cents(self.registered(rpn::FINE_TUNING))
    }

    pub(super) fn clear(&mut self) {
        self.controls = [None; 128];
        self.patch = None;
        self.bend = None;
        self.pressure = None;
        self.drum_part = None;
        self.parameters.clear();
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.controls = other.controls;
        self.patch = other.patch;
        self.bend = other.bend;
        self.pressure = other.pressure;
        self.drum_part = other.drum_part;
        self.parameters.copy_from(&other.parameters);
    }

    pub(super) fn apply(&mut self, voice: Voice) {
        match voice {
            Voice::Control { number, value } => self.set_control(number, value),
            Voice::Program(program) => {
                let [bank_msb, bank_lsb] =
                    [cc::BANK_MSB, cc::BANK_LSB].map(|number| self.controls[usize::from(number)]);
                self.patch = Some(Patch { bank_msb, bank_lsb, program });
            }
            Voice::Pressure(pressure) => self.pressure = Some(pressure),
            Voice::Bend(bend) => self.bend = Some(bend),
            Voice::NoteOn { .. } | Voice::NoteOff { .. } | Voice::KeyPressure { .. } => {}
        }
    }

    fn set_control(&mut self, number: u8, value: u8) {
        let cancelled = match number {
            cc::DATA_MSB | cc::DATA_LSB | cc::DATA_INCREMENT..=cc::RPN_MSB => {
                return self.parameters.control(number, value);
            }
            cc::RESET_CONTROLLERS => return self.reset_controllers(),
            // These act once and leave nothing set.
            cc::PORTAMENTO_CONTROL | cc::VELOCITY_PREFIX | cc::ALL_SOUND_OFF | cc::ALL_NOTES_OFF => return,
            // A lone MSB means an LSB of 0. The bank's two bytes stand apart.
            1..cc::LSB_OFFSET => Some(number + cc::LSB_OFFSET),
            cc::OMNI_OFF..=cc::POLY => Some(number ^ 1),
            _ => None,
        };
        self.controls[usize::from(number)] = Some(value);
        if let Some(other) = cancelled {
            self.controls[usize::from(other)] = None;
        }
    }

    /// As RP-015 has it: volume, pan, bank, program, effects and parameter values stay.
    fn reset_controllers(&mut self) {
        let pairs = [cc::MODULATION, cc::EXPRESSION].into_iter().flat_map(|msb| [msb, msb + cc::LSB_OFFSET]);
        for number in pairs.chain(cc::SUSTAIN..=cc::SOFT) {
            self.controls[usize::from(number)] = None;
        }
        self.bend = None;
        self.pressure = None;
        self.parameters.selection = Default::default();
    }
}
