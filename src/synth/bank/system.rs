//! Finds the General MIDI bank that the system already has.

use super::{Bank, EXTENSIONS, PresetNumber};
use crate::platform;
use std::path::{Path, PathBuf};

/// The best first. Debian's two defaults are links to the best that is installed.
const KNOWN_FILES: [&str; 11] = [
    "default-GM.sf3",
    "default-GM.sf2",
    "default.sf2",
    "default.sf3",
    "GeneralUser-GS.sf2",
    "MuseScore_General.sf3",
    "MS Basic.sf3",
    "FluidR3_GM.sf2",
    "FluidR3_GM2-2.sf2",
    "FluidR3Mono_GM.sf3",
    "TimGM6mb.sf2",
];

fn is_general_midi(bank: &Bank) -> bool {
    let programs = (0..128).map(|program| PresetNumber::melodic(0, 0, program));
    programs.chain([PresetNumber::kit(0)]).all(|number| bank.find(number).is_some())
}

impl Bank {
    /// By its ending.
    pub fn is_named_by(path: &Path) -> bool {
        path.extension().is_some_and(|ending| EXTENSIONS.iter().any(|known| ending.eq_ignore_ascii_case(known)))
    }
}

pub fn find() -> Option<Bank> {
    find_in(&platform::bank_folders(), platform::system_bank())
}

/// The system's `own` comes last, since whoever has installed another wants that.
fn find_in(folders: &[PathBuf], own: Option<PathBuf>) -> Option<Bank> {
    let known = KNOWN_FILES.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name)));
    let others = folders.iter().flat_map(|folder| {
        let mut paths: Vec<PathBuf> =
            folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        paths.sort();
        paths
    });
    let mut paths = known.chain(others.filter(|path| Bank::is_named_by(path))).chain(own);
    paths.find_map(|path| Bank::open(&path).ok().filter(is_general_midi))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_known_bank_goes_before_another_and_that_before_the_systems_own_and_a_damaged_one_is_passed_over() {
        let folder = tempfile::tempdir().unwrap();
        let banks = folder.path().join("banks");
        let own = folder.path().join("gm.dls");
        std::fs::create_dir(&banks).unwrap();
        std::fs::write(banks.join("default-GM.sf3"), b"RIFF\0\0\0\0sfbk").unwrap();
        let found =
            || find_in(std::slice::from_ref(&banks), Some(own.clone())).map(|bank| bank.name.as_str().to_owned());
        assert_eq!(found(), None);
        for path in [own.clone(), banks.join("Mine.SF2"), banks.join("TimGM6mb.sf2")] {
            std::fs::write(&path, crate::synth::builtin_soundfont()).unwrap();
            assert_eq!(found().as_deref(), path.file_name().unwrap().to_str());
        }
    }
}
