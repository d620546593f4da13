//! The sounds that the program picker offers.

use super::Sounds;
use crate::app::document::file_name;
use crate::app::notices::{Notices, Topic};
use crate::formats::patch_names;
use crate::midi::names::{self, NamedPatch};
use crate::midi::sounds::BankChoice;
use crate::midi::state::bank;
use crate::midi::sysex::Standard;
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

/// Every bank that may hold a sound of the set, and those of its kits.
fn banks(set: SoundSet) -> Vec<BankChoice> {
    let bank = |standard, msb, lsb, drums| BankChoice { standard, msb, lsb, is_selected: true, drums };
    let (voices, others): (Vec<_>, Vec<_>) = match set {
        SoundSet::Gm2 => (
            (0..10).map(|lsb| bank(Standard::Gm2, bank::GM2_MELODIC, lsb, false)).collect(),
            vec![bank(Standard::Gm2, bank::GM2_DRUMS, 0, true)],
        ),
        SoundSet::Gs => {
            ((0..128).map(|msb| bank(Standard::Gs, msb, 0, false)).collect(), vec![bank(Standard::Gs, 0, 0, true)])
        }
        SoundSet::Xg => (
            (0..128).map(|lsb| bank(Standard::Xg, 0, lsb, false)).collect(),
            vec![
                bank(Standard::Xg, bank::XG_EFFECTS, 0, false),
                bank(Standard::Xg, bank::XG_DRUMS, 0, true),
                bank(Standard::Xg, bank::XG_EFFECT_KITS, 0, true),
            ],
        ),
        _ => (vec![BankChoice::plain(false)], vec![BankChoice::plain(true)]),
    };
    [voices, others].concat()
}

/// A program's variations follow it. Banks with a numbering of their own come after all those, each as a group.
fn standard(set: SoundSet) -> Vec<NamedPatch> {
    let patch = |bank: BankChoice, program: u8| {
        let is_plain = bank == BankChoice::default();
        let name = if is_plain { names::program(program) } else { bank.own_name(program)? };
        let group = match bank.set_name() {
            _ if bank.drums => tr!("sounds-kits").to_owned(),
            Some(name) if !bank.falls_back() => name.to_owned(),
            _ => family(program),
        };
        Some(NamedPatch {
            name: name.to_owned(),
            group,
            bank: bank.is_selected.then_some((bank.msb, bank.lsb)),
            program,
        })
    };
    let (variations, others): (Vec<_>, Vec<_>) = banks(set).into_iter().partition(|bank| bank.falls_back());
    let by_program = (0..128).flat_map(|program| variations.iter().filter_map(move |bank| patch(*bank, program)));
    let by_bank = others.iter().flat_map(|bank| (0..128).filter_map(move |program| patch(*bank, program)));
    by_program.chain(by_bank).collect()
}

impl Sounds {
    pub fn patches(&self, set: SoundSet) -> Vec<NamedPatch> {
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
            _ => standard(set),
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
