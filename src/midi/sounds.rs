//! Which sound a program is, and which drum a key: that depends on the bank and on the standard in force.

use super::state::{DeviceState, bank};
use super::sysex::Standard;
use super::{Channel, names};

/// GS keeps the sounds of the CM-32P and the MT-32 in these banks.
const GS_CM_32P: u8 = 126;
const GS_MT_32: u8 = 127;

/// Whose numbering a drum kit has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum KitSet {
    #[default]
    Gm,
    Gs,
    Xg,
    XgEffects,
}

/// The default is General MIDI's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Kit {
    pub set: KitSet,
    pub program: u8,
}

/// All that decides what a channel's programs mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BankChoice {
    pub standard: Standard,
    pub msb: u8,
    pub lsb: u8,
    /// Whether a Bank Select was sent at all.
    pub is_selected: bool,
    pub drums: bool,
}

impl KitSet {
    /// As the tables of names write it.
    fn code(self) -> &'static str {
        match self {
            Self::Gm => "gm",
            Self::Gs => "gs",
            Self::Xg => "xg",
            Self::XgEffects => "xg-sfx",
        }
    }

    pub fn standard(self) -> Standard {
        match self {
            Self::Gm => Standard::Gm2,
            Self::Gs => Standard::Gs,
            Self::Xg | Self::XgEffects => Standard::Xg,
        }
    }
}

impl Kit {
    pub fn name(self) -> Option<&'static str> {
        names::kit_of(self.set.code(), self.program)
    }

    /// `None` also where we have no list of the kit's keys.
    pub fn drum(self, key: u8) -> Option<&'static str> {
        // General MIDI 1 has one kit, whatever the program.
        let program = if self.set == KitSet::Gm && self.name().is_none() { 0 } else { self.program };
        names::drum_of(self.set.code(), program, key)
    }
}

impl BankChoice {
    /// As it was at the channel's last Program Change.
    pub fn of(device: &DeviceState, channel: Channel) -> Self {
        let patch = device.channel(channel).patch();
        Self {
            standard: device.master.standard,
            msb: patch.bank_msb.unwrap_or(0),
            lsb: patch.bank_lsb.unwrap_or(0),
            is_selected: patch.bank_msb.or(patch.bank_lsb).is_some(),
            drums: device.is_drums(channel),
        }
    }

    /// General MIDI, with no bank.
    pub fn plain(drums: bool) -> Self {
        Self { drums, ..Self::default() }
    }

    pub fn kit(self, program: u8) -> Option<Kit> {
        let set = match (self.standard, self.msb) {
            (Standard::Gs, _) => KitSet::Gs,
            (_, bank::GM2_DRUMS) => KitSet::Gm,
            (_, bank::XG_EFFECT_KITS) => KitSet::XgEffects,
            (Standard::Xg, _) | (_, bank::XG_DRUMS) => KitSet::Xg,
            _ => KitSet::Gm,
        };
        self.drums.then_some(Kit { set, program })
    }

    /// The name of the set of sounds that the bank belongs to, if that is known.
    pub fn set_name(self) -> Option<&'static str> {
        Some(match (self.standard, self.msb, self.lsb) {
            (Standard::Gs, GS_MT_32, _) if !self.drums => "GS MT-32",
            (Standard::Gs, GS_CM_32P, _) if !self.drums => "GS CM-32P",
            (Standard::Gs, _, 1) => "GS SC-55",
            (Standard::Gs, _, 2) => "GS SC-88",
            (Standard::Gs, _, 3) => "GS SC-88Pro",
            (Standard::Gs, ..) => "GS",
            (_, bank::GM2_DRUMS | bank::GM2_MELODIC, _) => "GM2",
            (_, bank::XG_EFFECT_KITS | bank::XG_DRUMS, _) if self.drums => "XG",
            (Standard::Xg, bank::XG_EFFECTS, _) => "XG SFX",
            (Standard::Xg, 0, _) => "XG",
            _ => return None,
        })
    }

    /// The name that the set has for this very program and bank.
    pub fn own_name(self, program: u8) -> Option<&'static str> {
        if let Some(kit) = self.kit(program) {
            return kit.name();
        }
        let Self { msb, lsb, .. } = self;
        match (self.standard, msb, lsb) {
            // The low byte asks a later Sound Canvas for an earlier one's sounds.
            (Standard::Gs, ..GS_CM_32P, 1) => names::voice(&format!("sc55 {program} {msb}")),
            (Standard::Gs, ..GS_CM_32P, 2) => names::voice(&format!("sc88 {program} {msb}")),
            (Standard::Gs, ..GS_CM_32P, 3) => names::voice(&format!("sc88pro {program} {msb}")),
            (Standard::Gs, ..) => names::voice(&format!("gs {program} {msb}")),
            (_, bank::GM2_MELODIC, 0) => Some(names::program(program)),
            (_, bank::GM2_MELODIC, _) => names::voice(&format!("gm2 {program} {lsb}")),
            (Standard::Xg, bank::XG_EFFECTS, _) => names::voice(&format!("xg-sfx {program}")),
            (Standard::Xg, 0, _) => names::voice(&format!("xg {program} {lsb}")),
            _ => None,
        }
    }

    /// Whether a program that has no name of its own here is still General MIDI's, or a variation of it.
    pub fn falls_back(self) -> bool {
        !self.drums
            && !matches!((self.standard, self.msb), (Standard::Gs, GS_CM_32P..) | (Standard::Xg, bank::XG_EFFECTS))
    }
}
