//! `--soundfont`, for the commands that have the synth play a song.

use super::{Stop, warn};
use crate::app::document::Document;
use crate::synth::{Bank, Library, Sounds};
use std::path::{Path, PathBuf};

const BUILTIN: &str = "builtin";

#[derive(clap::Args)]
pub struct SoundArguments {
    /// An .sf2, .sf3 or .dls bank for the synth; of several, the first has priority [default: the song's own,
    /// over one found on the system, else the built-in bank]
    #[arg(long, value_name = "FILE|builtin")]
    soundfont: Vec<PathBuf>,
}

impl SoundArguments {
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.soundfont.iter().map(PathBuf::as_path).filter(|path| path.as_os_str() != BUILTIN)
    }

    /// Banks that are asked for take the place of the song's own.
    pub fn load(&self, document: &Document) -> Result<Sounds, Stop> {
        if self.soundfont.is_empty() {
            let own = document.embedded_bank();
            let own = own.inspect_err(|error| warn(format_args!("the song's own sound bank is not used: {error}")));
            return Ok(Sounds { banks: own.ok().flatten().into_iter().chain([Bank::best_available()]).collect() });
        }
        let open = |path: &PathBuf| match path.as_os_str() == BUILTIN {
            true => Ok(Bank::builtin()),
            false => {
                Bank::open(path).map_err(|error| Stop::because(format_args!("cannot use {}", path.display()), error))
            }
        };
        Ok(Sounds { banks: self.soundfont.iter().map(open).collect::<Result<_, _>>()? })
    }
}

/// Damage to a sample shows only once a note has needed it.
pub fn mention_trouble(library: &Library) {
    if let Some(trouble) = library.take_trouble() {
        warn(trouble);
    }
}
