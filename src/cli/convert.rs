//! `midiloupe convert`

use super::{Outcome, Stop, warn};
use crate::app::saving::{SaveError, Saving};
use crate::formats::Container;
use crate::formats::rmid::Riff;
use crate::song::Format;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// Ending in .rmi or .syx, it is written as that; else as a Standard MIDI File
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// 0 merges the tracks into one; 1 gives each channel of a single track its own
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u8).range(0..=1))]
    format: Option<u8>,
    /// Replace OUT even if it holds lyrics or sounds that would be lost
    #[arg(long)]
    force: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let document = super::open_and_mention_repairs(&arguments.input)?;
    let format = arguments.format.map(|number| if number == 0 { Format::SingleTrack } else { Format::Simultaneous });
    let saving = Saving { path: arguments.output.clone(), format, accepts_loss: arguments.force };
    let saved = saving.save(&document).map_err(|error| {
        let advice =
            if matches!(error, SaveError::WouldLose(_)) { "; choose another name, or add --force" } else { "" };
        Stop::because(format_args!("cannot write {}", arguments.output.display()), format_args!("{error}{advice}"))
    })?;
    if matches!(&document.container, Container::Rmid(riff) if *riff != Riff::default())
        && saved.container == Container::Smf
    {
        warn("the copy has the song alone; end its name in .rmi to keep the sound bank and other RMID data");
    }
    Ok(())
}
