//! Which messages belong together, and so share a row.

use super::log::Entry;
use super::traffic::Place;
use crate::midi::context::Context;
use crate::midi::kind::Kind;
use crate::midi::{Channel, Nanos, cc};

/// Messages further apart are no group.
const LONGEST_PAUSE: Nanos = Nanos::millis(1000);
/// A bar of 4/4.
const MOST_CLOCKS: u8 = 96;
const MOST_OTHERS: u8 = 12;

/// The messages among which a group forms; any other message of the strand ends it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strand {
    Channel(Channel),
    TimeCode,
    Clock,
}

pub fn strand(entry: &Entry) -> Option<(Place, Strand)> {
    let strand = match entry.kind {
        Kind::QuarterFrame => Strand::TimeCode,
        Kind::Clock | Kind::Start | Kind::Continue | Kind::Stop | Kind::SongPosition => Strand::Clock,
        _ => Strand::Channel(entry.channel()?),
    };
    Some((Place::of(entry.tag), strand))
}

/// What a group that is still open can take next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Awaits {
    SelectorOrData,
    LowByteOrNull,
    Null,
    BankOrProgram,
    LowByte(u8),
    Piece(u8),
    Clock,
}

#[derive(Clone, Copy, Debug)]
pub struct Group {
    awaits: Option<Awaits>,
    latest: Nanos,
    count: u8,
}

impl Group {
    pub fn opened_by(entry: &Entry) -> Self {
        let awaits = match (entry.kind, entry.controller()) {
            (_, Some((cc::NRPN_LSB..=cc::RPN_MSB, _))) => Some(Awaits::SelectorOrData),
            (_, Some((cc::DATA_MSB, _))) => Some(Awaits::LowByteOrNull),
            (_, Some((cc::BANK_MSB | cc::BANK_LSB, _))) => Some(Awaits::BankOrProgram),
            (_, Some((number @ 1..cc::LSB_OFFSET, _))) => Some(Awaits::LowByte(number + cc::LSB_OFFSET)),
            (Kind::QuarterFrame, _) => entry.piece().filter(|piece| *piece < 7).map(|piece| Awaits::Piece(piece + 1)),
            (Kind::Clock, _) => Some(Awaits::Clock),
            _ => None,
        };
        Self { awaits, latest: entry.at, count: 1 }
    }

    /// `None` if the message is no member. Else whether it now stands for the group.
    pub fn take(&mut self, entry: &Entry) -> Option<bool> {
        let most = if entry.kind == Kind::Clock { MOST_CLOCKS } else { MOST_OTHERS };
        let awaits = self.awaits.filter(|_| self.count < most && entry.at - self.latest <= LONGEST_PAUSE)?;
        let (next, stands_for_group) = match (awaits, entry.controller(), entry.kind) {
            (Awaits::SelectorOrData, Some((cc::NRPN_LSB..=cc::RPN_MSB, _)), _) => (Some(awaits), true),
            (Awaits::SelectorOrData, Some((cc::DATA_MSB, _)), _) => (Some(Awaits::LowByteOrNull), true),
            (
                Awaits::SelectorOrData | Awaits::LowByteOrNull,
                Some((cc::DATA_LSB | cc::DATA_INCREMENT | cc::DATA_DECREMENT, _)),
                _,
            ) => (Some(Awaits::Null), true),
            (Awaits::LowByteOrNull | Awaits::Null, Some((cc::NRPN_LSB..=cc::RPN_MSB, 127)), _) => {
                (Some(Awaits::Null), false)
            }
            (Awaits::BankOrProgram, Some((cc::BANK_MSB | cc::BANK_LSB, _)), _) if self.count == 1 => {
                (Some(awaits), true)
            }
            (Awaits::BankOrProgram, _, Kind::Program) => (None, true),
            (Awaits::LowByte(wanted), Some((number, _)), _) if number == wanted => (None, true),
            (Awaits::Piece(next), ..) if entry.piece() == Some(next) => (Some(Awaits::Piece(next + 1)), true),
            // A clock with no tempo is the first after a gap.
            (Awaits::Clock, _, Kind::Clock) if entry.context != Context::None => (Some(awaits), true),
            _ => return None,
        };
        *self = Self { awaits: next, latest: entry.at, count: self.count + 1 };
        Some(stands_for_group)
    }
}

/// What the row of a group is called.
pub fn label(entry: &Entry) -> &'static str {
    match (entry.context, entry.controller()) {
        (Context::Parameter(crate::midi::state::Parameter::NonRegistered(_), ..), _)
        | (_, Some((cc::NRPN_LSB | cc::NRPN_MSB, _))) => "NRPN",
        (Context::Parameter(..), _) | (_, Some((cc::RPN_LSB | cc::RPN_MSB, _))) => "RPN",
        _ => entry.kind.label(),
    }
}
