//! The user's choice of banks, and opening them.

use crate::app::settings::{Settings, SoundChoice};
use crate::synth::Bank;
use crate::synth::bank::BankError;
use std::path::PathBuf;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stack {
    /// The first has priority.
    pub on_top: Vec<PathBuf>,
    pub main: SoundChoice,
}

/// A stack's banks, but for those that did not open.
pub(super) struct Opened {
    pub stack: Stack,
    on_top: Vec<Bank>,
    main: Bank,
    pub failures: Vec<(PathBuf, BankError)>,
}

impl Stack {
    pub fn of(settings: &Settings) -> Self {
        Self { on_top: settings.banks_on_top.clone(), main: settings.sounds.clone() }
    }

    pub(super) fn open(self) -> Opened {
        let mut failures = Vec::new();
        let mut open = |path: &PathBuf| Bank::open(path).map_err(|error| failures.push((path.clone(), error))).ok();
        let main = match &self.main {
            SoundChoice::Automatic => None,
            SoundChoice::Builtin => Some(Bank::builtin()),
            SoundChoice::File(path) => open(path),
        };
        let on_top = self.on_top.iter().filter_map(open).collect();
        Opened { stack: self, on_top, main: main.unwrap_or_else(Bank::best_available), failures }
    }

    pub(super) fn has(&self, path: &PathBuf) -> bool {
        self.on_top.contains(path) || matches!(&self.main, SoundChoice::File(main) if main == path)
    }
}

impl Opened {
    pub fn into_banks(mut self) -> Vec<Bank> {
        self.on_top.push(self.main);
        self.on_top
    }
}
