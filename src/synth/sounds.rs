//! A stack of banks, and which of their presets a channel gets.

use super::bank::{Bank, PresetNumber};
use crate::midi::state::Patch;
use crate::midi::state::bank::{GM2_DRUMS, GM2_MELODIC, XG_EFFECT_KITS};
use crate::midi::sysex::Standard;

/// The GS kit of sound effects.
const EFFECTS_KIT: u8 = 56;
/// From this program on, a variation is another sound altogether.
const FIRST_EFFECT: u8 = 120;

/// What a channel has selected.
#[derive(Clone, Copy, Debug)]
pub(super) struct Selection {
    pub patch: Patch,
    pub is_drums: bool,
    pub standard: Standard,
}

/// The indexes of a bank in the stack and of a preset in that bank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct PresetId {
    pub bank: usize,
    pub preset: usize,
}

/// The banks that a song plays with.
#[derive(Clone, Debug)]
pub struct Sounds {
    /// The first that has a preset gives it.
    pub banks: Vec<Bank>,
}

impl From<Bank> for Sounds {
    fn from(bank: Bank) -> Self {
        Self { banks: vec![bank] }
    }
}

impl Sounds {
    pub(super) fn find(&self, number: PresetNumber) -> Option<PresetId> {
        let mut banks = self.banks.iter().enumerate();
        banks.find_map(|(index, bank)| Some(PresetId { bank: index, preset: bank.find(number)? }))
    }

    /// The preset that is asked for in any bank, else the nearest that stands in for it.
    pub(super) fn preset(&self, selection: Selection) -> Option<PresetId> {
        let candidates = if selection.is_drums { kits(selection.patch) } else { melodic_presets(selection) };
        let found = candidates.into_iter().flatten().find_map(|number| self.find(number));
        // A bank of one instrument plays every part with it, but no drums.
        let last_resort = self.banks.len().checked_sub(1).map(|bank| PresetId { bank, preset: 0 });
        found.or(last_resort.filter(|_| !selection.is_drums))
    }
}

/// The best first.
type Candidates = [Option<PresetNumber>; 4];

fn kits(patch: Patch) -> Candidates {
    let program = patch.program;
    if patch.bank_msb == Some(XG_EFFECT_KITS) {
        let own = PresetNumber { msb: XG_EFFECT_KITS, ..PresetNumber::kit(program) };
        return [own, PresetNumber { is_kit: false, ..own }, PresetNumber::kit(EFFECTS_KIT), PresetNumber::kit(0)]
            .map(Some);
    }
    let exact = PresetNumber { lsb: patch.bank_lsb.unwrap_or(0), ..PresetNumber::kit(program) };
    [exact, PresetNumber::kit(program), PresetNumber::kit(program & !7), PresetNumber::kit(0)].map(Some)
}

/// A SoundFont has one number for a bank: GS's MSB, or the LSB of XG or GM2.
fn melodic_presets(selection: Selection) -> Candidates {
    let program = selection.patch.program;
    let msb = selection.patch.bank_msb.unwrap_or(if selection.standard == Standard::Gm2 { GM2_MELODIC } else { 0 });
    let lsb = selection.patch.bank_lsb.unwrap_or(0);
    let by_lsb = Some(lsb).filter(|lsb| *lsb < GM2_DRUMS);
    let [nearest, next] = match (selection.standard, msb) {
        (_, GM2_MELODIC) => [gs_bank_of_gm2(program, lsb), by_lsb],
        (Standard::Xg, 0) => [by_lsb.filter(|_| program < FIRST_EFFECT), None],
        // GS groups its variations in eights.
        (Standard::Gs, ..64) if program < FIRST_EFFECT => [Some(msb), Some(msb & !7)],
        // Only under GS do the highest banks hold the MT-32's sounds.
        (standard, _) if standard == Standard::Gs || msb < GM2_DRUMS => [Some(msb), None],
        _ => [None, None],
    };
    let is_exact = selection.standard == Standard::Gs || msb <= GM2_MELODIC;
    let exact = is_exact.then_some(PresetNumber::melodic(msb, lsb, program));
    let [nearest, next, capital] = [nearest, next, Some(0)].map(|bank| Some(PresetNumber::melodic(bank?, 0, program)));
    [exact, nearest, next, capital]
}

/// GM2 took most of its variations from GS, and numbered them anew from 1.
fn gs_bank_of_gm2(program: u8, variation: u8) -> Option<u8> {
    let banks: &[u8] = match program {
        1..=3 | 11 | 12 | 21 | 26 | 27 | 30 | 31 | 40 | 48 | 50 | 61 | 107 | 115..=117 => &[8],
        0 | 5 | 19 | 25 | 28 | 62 | 63 => &[8, 16],
        4 | 6 => &[8, 16, 24],
        14 | 118 => &[8, 9],
        16 | 24 => &[8, 16, 32],
        17 => &[8, 32],
        38 | 80 => &[1, 8],
        39 => &[1, 8, 16],
        52 => &[32],
        81 => &[1, 8],
        _ => &[],
    };
    banks.get(usize::from(variation).checked_sub(1)?).copied()
}
