//! The RPNs and NRPNs of one channel.

use crate::midi::cc::{self, rpn};
use crate::midi::message::{CENTRE_14, MAX_14, join_14, split_14};

/// Reserved up front so that playing does not allocate; a GS drum set-up fills a few hundred.
const ROOM: usize = 512;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Parameter {
    Registered(u16),
    NonRegistered(u16),
}

impl Parameter {
    /// The value after a reset, where a standard gives one.
    pub fn default_value(self) -> Option<u16> {
        match self {
            Self::Registered(rpn::BEND_RANGE) => Some(join_14(2, 0)),
            Self::Registered(rpn::FINE_TUNING | rpn::COARSE_TUNING) => Some(CENTRE_14),
            Self::Registered(rpn::TUNING_PROGRAM | rpn::TUNING_BANK | rpn::MPE_ZONE) => Some(0),
            // Half a semitone.
            Self::Registered(rpn::MODULATION_RANGE) => Some(64),
            _ => None,
        }
    }

    /// The two controllers that select it, high byte first.
    pub fn selectors(self) -> [(u8, u8); 2] {
        let (high, low, number) = match self {
            Self::Registered(number) => (cc::RPN_MSB, cc::RPN_LSB, number),
            Self::NonRegistered(number) => (cc::NRPN_MSB, cc::NRPN_LSB, number),
        };
        let (msb, lsb) = split_14(number);
        [(high, msb), (low, lsb)]
    }
}

/// Both numbers are kept, because a song may change one byte and rely on the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Selection {
    pub registered: u16,
    pub non_registered: u16,
    pub registered_is_active: bool,
}

impl Default for Selection {
    fn default() -> Self {
        Self { registered: rpn::NULL, non_registered: rpn::NULL, registered_is_active: true }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    pub parameter: Parameter,
    pub value: u16,
    /// Whether Data Entry's high byte set it, so that it owes nothing to an earlier value.
    pub whole: bool,
}

#[derive(Debug, PartialEq)]
pub(super) struct Parameters {
    pub selection: Selection,
    /// Sorted by parameter.
    pub entries: Vec<Entry>,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { selection: Selection::default(), entries: Vec::with_capacity(ROOM) }
    }
}

impl Parameters {
    pub fn clear(&mut self) {
        self.selection = Selection::default();
        self.entries.clear();
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.selection = other.selection;
        self.entries.clone_from(&other.entries);
    }

    pub fn selected(&self) -> Option<Parameter> {
        let Selection { registered, non_registered, registered_is_active } = self.selection;
        match registered_is_active {
            true => (registered != rpn::NULL).then_some(Parameter::Registered(registered)),
            false => (non_registered != rpn::NULL).then_some(Parameter::NonRegistered(non_registered)),
        }
    }

    fn find(&self, parameter: Parameter) -> Result<usize, usize> {
        self.entries.binary_search_by_key(&parameter, |entry| entry.parameter)
    }

    pub fn entry(&self, parameter: Parameter) -> Option<Entry> {
        self.find(parameter).ok().map(|index| self.entries[index])
    }

    pub fn value(&self, parameter: Parameter) -> Option<u16> {
        self.entry(parameter).map(|entry| entry.value).or(parameter.default_value())
    }

    pub fn set_registered(&mut self, number: u16, value: u16) {
        self.set(Entry { parameter: Parameter::Registered(number), value, whole: true });
    }

    fn set(&mut self, entry: Entry) {
        match self.find(entry.parameter) {
            Ok(index) => self.entries[index] = entry,
            Err(index) => self.entries.insert(index, entry),
        }
    }

    pub fn control(&mut self, number: u8, byte: u8) {
        let registered = match number {
            cc::RPN_MSB | cc::RPN_LSB => true,
            cc::NRPN_MSB | cc::NRPN_LSB => false,
            _ => return self.enter_data(number, byte),
        };
        let selection = &mut self.selection;
        selection.registered_is_active = registered;
        let selected = if registered { &mut selection.registered } else { &mut selection.non_registered };
        let (msb, lsb) = split_14(*selected);
        *selected = if matches!(number, cc::RPN_MSB | cc::NRPN_MSB) { join_14(byte, lsb) } else { join_14(msb, byte) };
    }

    fn enter_data(&mut self, number: u8, byte: u8) {
        let Some(parameter) = self.selected() else { return };
        if number == cc::DATA_MSB {
            return self.set(Entry { parameter, value: join_14(byte, 0), whole: true });
        }
        let Some(old) = self.value(parameter) else { return };
        // RP-018: these three use the high byte alone, so that is what a step moves.
        let step = match parameter {
            Parameter::Registered(rpn::COARSE_TUNING..=rpn::TUNING_BANK) => 128,
            _ => 1,
        };
        let value = match number {
            cc::DATA_LSB => join_14(split_14(old).0, byte),
            cc::DATA_INCREMENT => (old + step).min(MAX_14),
            _ => old.saturating_sub(step),
        };
        let whole = self.entry(parameter).is_some_and(|entry| entry.whole);
        self.set(Entry { parameter, value, whole });
    }
}
