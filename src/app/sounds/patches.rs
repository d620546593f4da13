//! The sounds that the program picker offers.

use super::Sounds;
use crate::app::document::file_name;
use crate::app::notices::{Notices, Topic};
use crate::formats::patch_names;
use crate::midi::names::{self, NamedPatch};
use crate::midi::state::bank;
use crate::platform::plain_io_error;
use crate::synth::bank::{Bank, PresetNumber};
use crate::tr;
use std::io::Read;
use std::path::Path;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SoundSet {
    #[default]
    Gm,
    Gm2,
    Gs,
    Xg,
    SoundFont,
    Device,
}

fn family(program: u8) -> String {
    crate::language::text(&format!("sounds-family-{}", program / 8)).to_owned()
}

/// A set's bank for its plain sounds and for its kits, and its variations of a program with theirs.
fn standard(set: SoundSet, current: u8) -> Vec<NamedPatch> {
    let (plain, kits) = match set {
        SoundSet::Gm2 => (Some((bank::GM2_MELODIC, 0)), Some((bank::GM2_DRUMS, 0))),
        SoundSet::Gs => (Some((0, 0)), Some((0, 0))),
        SoundSet::Xg => (Some((0, 0)), Some((bank::XG_DRUMS, 0))),
        _ => (None, None),
    };
    let variation = |program: u8, number: u8| match set {
        SoundSet::Gm2 if number < 10 => {
            Some((names::variation(&format!("gm2 {program} {number}"))?, (bank::GM2_MELODIC, number)))
        }
        SoundSet::Gs => Some((names::variation(&format!("gs {program} {number}"))?, (number, 0))),
        // XG's banks are ways of varying any sound, so they are listed for the one in use.
        SoundSet::Xg if program == current => Some((names::variation(&format!("xg {number}"))?, (0, number))),
        _ => None,
    };
    let of_program = |program: u8| {
        let patch = move |name: String, bank| NamedPatch { name, group: family(program), bank, program };
        let variations = (1..128).filter_map(move |number| variation(program, number));
        [patch(names::program(program).to_owned(), plain)].into_iter().chain(
            variations.map(move |(name, bank)| patch(format!("{}, {name}", names::program(program)), Some(bank))),
        )
    };
    let kit = |program: u8, bank: Option<(u8, u8)>| {
        let own = match (set, bank) {
            (SoundSet::Gs, _) => names::variation(&format!("gs kit {program}")),
            (SoundSet::Xg, Some((msb, _))) => names::variation(&format!("xg kit {msb} {program}")),
            _ => None,
        };
        Some(NamedPatch {
            name: own.or(names::kit(program).filter(|_| bank == kits))?.to_owned(),
            group: tr!("sounds-kits").to_owned(),
            bank,
            program,
        })
    };
    let effects =
        (0..2).filter(|_| set == SoundSet::Xg).filter_map(|program| kit(program, Some((bank::XG_EFFECT_KITS, 0))));
    (0..128).flat_map(of_program).chain((0..128).filter_map(|program| kit(program, kits))).chain(effects).collect()
}

impl Sounds {
    /// `current` is the program in use.
    pub fn patches(&self, set: SoundSet, current: u8) -> Vec<NamedPatch> {
        let of_bank = |(number, name): (PresetNumber, &str)| NamedPatch {
            name: name.to_owned(),
            group: if number.is_kit { tr!("sounds-kits").to_owned() } else { family(number.program) },
            bank: Some((number.msb, number.lsb)),
            program: number.program,
        };
        match set {
            SoundSet::SoundFont => {
                let mut presets: Vec<_> = self.banks().flat_map(Bank::named_presets).collect();
                presets.sort_by_key(|(number, _)| *number);
                presets.dedup_by_key(|(number, _)| *number);
                presets.into_iter().map(of_bank).collect()
            }
            SoundSet::Device => self.device_patches.clone(),
            _ => standard(set, current),
        }
    }

    /// The names that a device has given of its own sounds.
    pub fn set_device_patches(&mut self, patches: Vec<NamedPatch>) {
        self.device_patches = patches;
    }

    /// Returns whether they were read.
    pub(super) fn load_patch_names(&mut self, path: &Path, notices: &mut Notices) -> bool {
        let mut bytes = Vec::new();
        let file = if path.is_file() { std::fs::File::open(path) } else { Err(std::io::ErrorKind::NotFound.into()) };
        let read = file.and_then(|file| file.take(patch_names::LONGEST_FILE).read_to_end(&mut bytes));
        match read.map_err(|error| plain_io_error(&error)).and_then(|_| patch_names::read(&bytes)) {
            Ok(patches) => {
                self.device_patches = patches;
                true
            }
            Err(reason) => {
                notices.problem(Topic::Sounds, tr!("sounds-names-refused", name = file_name(path), reason));
                false
            }
        }
    }
}
