//! The messages that take a receiver from the state it is in to another.

use super::parameters::{Parameter, Parameters, Selection};
use super::{ChannelState, DeviceState, MPE_MASTERS};
use crate::midi::cc::{self, rpn};
use crate::midi::message::{CENTRE_14, split_14};
use crate::midi::{Channel, Message};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resend {
    /// All that the goal sets, in case someone has touched the device since.
    Everything,
    Changes,
}

#[derive(Clone, Copy)]
pub struct Goal<'a> {
    pub state: &'a DeviceState,
    /// `state` after the messages that will be sent anyway before each channel's next note. No default is
    /// put back that those overwrite.
    pub soon: &'a DeviceState,
    pub resend: Resend,
    /// False leaves the pedals up.
    pub pedals: bool,
}

impl<'a> Goal<'a> {
    pub fn changes_to(state: &'a DeviceState) -> Self {
        Self { state, soon: state, resend: Resend::Changes, pedals: true }
    }
}

impl DeviceState {
    /// Calls `send` with channel messages that reach the goal, and applies them to `self`.
    pub fn steer(&mut self, goal: Goal<'_>, send: &mut dyn FnMut(Message)) {
        let mut steering = Steering { device: self, goal, send, channel: Channel::default() };
        // Opening an MPE zone overwrites bend ranges, so it comes before them.
        for master in MPE_MASTERS {
            steering.channel = master;
            steering.parameter(Parameter::Registered(rpn::MPE_ZONE));
        }
        for channel in Channel::all() {
            steering.channel = channel;
            steering.patch();
            steering.modes();
            steering.parameters();
            steering.controls();
            steering.bend_and_pressure();
        }
    }

    /// Whether a parameter is set that `goal` leaves alone and that only a reset can put back.
    pub fn has_parameters_beyond(&self, goal: &Self) -> bool {
        self.channels.iter().zip(&goal.channels).any(|(mine, theirs)| {
            let mut set = mine.parameters.entries.iter();
            set.any(|entry| theirs.parameters.value(entry.parameter).is_none())
        })
    }
}

struct Steering<'a> {
    device: &'a mut DeviceState,
    goal: Goal<'a>,
    send: &'a mut dyn FnMut(Message),
    channel: Channel,
}

impl<'a> Steering<'a> {
    fn now(&self) -> &ChannelState {
        self.device.channel(self.channel)
    }

    fn wanted(&self) -> &'a ChannelState {
        self.goal.state.channel(self.channel)
    }

    fn soon(&self) -> &'a ChannelState {
        self.goal.soon.channel(self.channel)
    }

    fn emit(&mut self, message: Message) {
        self.device.apply(message);
        (self.send)(message);
    }

    fn emit_control(&mut self, number: u8, value: u8) {
        self.emit(Message::control(self.channel, number, value));
    }

    fn is_overwritten<T>(&self, read: impl Fn(&ChannelState) -> Option<T>) -> bool {
        read(self.wanted()).is_none() && read(self.soon()).is_some()
    }

    /// The value to send, if any.
    fn needed<T: Copy + PartialEq>(&self, default: T, read: impl Fn(&ChannelState) -> Option<T>) -> Option<T> {
        let now = read(self.now());
        match read(self.wanted()) {
            Some(wanted) => (self.goal.resend == Resend::Everything || now != Some(wanted)).then_some(wanted),
            None => now.is_some_and(|now| now != default).then_some(default),
        }
    }

    fn patch(&mut self) {
        const BANK: [u8; 2] = [cc::BANK_MSB, cc::BANK_LSB];
        let defaults = BANK.map(|number| self.device.default_control(self.channel, number));
        let bank_of = |state: &ChannelState| [state.patch().bank_msb, state.patch().bank_lsb];
        let sound = |state: &ChannelState| {
            let [msb, lsb] = bank_of(state);
            state.patch.map(|patch| (msb.unwrap_or(defaults[0]), lsb.unwrap_or(defaults[1]), patch.program))
        };
        // A device that was sent no bank may be in any.
        let lacks_bank =
            (0..2).any(|byte| bank_of(self.wanted())[byte].is_some() && bank_of(self.now())[byte].is_none());
        let needed = if lacks_bank { sound(self.wanted()) } else { self.needed((defaults[0], defaults[1], 0), sound) };
        let mut selected = [None; 2];
        if !self.is_overwritten(sound)
            && let Some((msb, lsb, program)) = needed
        {
            for (byte, value) in [msb, lsb].into_iter().enumerate() {
                let pending = self.now().controls[usize::from(BANK[byte])];
                if bank_of(self.wanted())[byte].is_some() || pending.is_some_and(|pending| pending != value) {
                    self.emit_control(BANK[byte], value);
                    selected[byte] = Some(value);
                }
            }
            self.emit(Message::program(self.channel, program));
        }
        // A bank may have been selected since, to wait for the next program.
        for (byte, number) in BANK.into_iter().enumerate() {
            let read = |state: &ChannelState| state.controls[usize::from(number)];
            let comes_with_program = self.is_overwritten(read) && bank_of(self.soon())[byte] == read(self.soon());
            let needed = self.needed(defaults[byte], read);
            if let Some(value) = needed.filter(|_| !comes_with_program && needed != selected[byte]) {
                self.emit_control(number, value);
            }
        }
    }

    /// A mode message ends the channel's notes, so it is sent only for a change.
    fn modes(&mut self) {
        for (usual, other) in [(cc::OMNI_OFF, cc::OMNI_ON), (cc::POLY, cc::MONO)] {
            let read = |state: &ChannelState| {
                [usual, other].into_iter().find_map(|number| Some((number, state.controls[usize::from(number)]?)))
            };
            let needed = self.needed((usual, 0), read).filter(|mode| Some(*mode) != read(self.now()));
            if let Some((number, value)) = needed {
                self.emit_control(number, value);
            }
        }
    }

    /// In rising order, which puts each MSB before its LSB.
    fn controls(&mut self) {
        for number in (1..=cc::LOCAL_CONTROL).filter(|number| *number != cc::BANK_LSB) {
            let read = |state: &ChannelState| state.controls[usize::from(number)];
            if !self.is_overwritten(read)
                && (self.goal.pedals || !cc::PEDALS.contains(&number))
                && let Some(value) = self.needed(cc::default_value(number), read)
            {
                self.emit_control(number, value);
            }
        }
    }

    fn bend_and_pressure(&mut self) {
        if !self.is_overwritten(|state| state.bend)
            && let Some(bend) = self.needed(CENTRE_14, |state| state.bend)
        {
            self.emit(Message::bend(self.channel, bend));
        }
        if !self.is_overwritten(|state| state.pressure)
            && let Some(pressure) = self.needed(0, |state| state.pressure)
        {
            self.emit(Message::pressure(self.channel, pressure));
        }
    }

    fn parameters(&mut self) {
        let is_zone = |parameter: Parameter, channel: Channel| {
            parameter == Parameter::Registered(rpn::MPE_ZONE) && MPE_MASTERS.contains(&channel)
        };
        let wanted: &Parameters = &self.wanted().parameters;
        let mut sent = false;
        // By index, since sending borrows the state; these parameters keep their places.
        for index in 0..self.now().parameters.entries.len() {
            let parameter = self.now().parameters.entries[index].parameter;
            sent |= wanted.entry(parameter).is_none() && !is_zone(parameter, self.channel) && self.parameter(parameter);
        }
        for entry in &wanted.entries {
            sent |= !is_zone(entry.parameter, self.channel) && self.parameter(entry.parameter);
        }
        if sent {
            self.select(Parameter::Registered(rpn::NULL));
        }
        self.restore_selection(wanted.selection);
    }

    /// Returns whether anything was sent.
    fn parameter(&mut self, parameter: Parameter) -> bool {
        let read = |state: &ChannelState| state.parameters.entry(parameter).map(|entry| entry.value);
        let value = match (read(self.wanted()), parameter.default_value()) {
            (Some(wanted), _) => self.needed(wanted, read),
            (None, _) if self.soon().parameters.entry(parameter).is_some_and(|entry| entry.whole) => None,
            (None, default) => default.and_then(|default| self.needed(default, read)),
        };
        let Some((msb, lsb)) = value.map(split_14) else { return false };
        self.select(parameter);
        self.emit_control(cc::DATA_MSB, msb);
        // Many devices' NRPNs have seven bits and misread a low byte.
        if lsb != 0 || matches!(parameter, Parameter::Registered(_)) {
            self.emit_control(cc::DATA_LSB, lsb);
        }
        true
    }

    fn select(&mut self, parameter: Parameter) {
        for (number, value) in parameter.selectors() {
            self.emit_control(number, value);
        }
    }

    /// The song may go on with a bare Data Entry, so its selection is put back, the active one last.
    fn restore_selection(&mut self, wanted: Selection) {
        let now = self.now().parameters.selection;
        let registered = (Parameter::Registered(wanted.registered), now.registered != wanted.registered);
        let other = (Parameter::NonRegistered(wanted.non_registered), now.non_registered != wanted.non_registered);
        let (active, (idle, idle_differs)) =
            if wanted.registered_is_active { (registered.0, other) } else { (other.0, registered) };
        if idle_differs {
            self.select(idle);
        }
        if self.now().parameters.selection != wanted {
            self.select(active);
        }
    }
}
