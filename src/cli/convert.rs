//! `midiloupe convert`

use super::{Outcome, Stop, warn};
use crate::app::document::Document;
use crate::app::document::Import;
use crate::app::document::saving::{SaveError, Saving};
use crate::formats::rmid::Riff;
use crate::formats::score::TEMPOS;
use crate::formats::{Container, atomic};
use crate::song::Format;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// Ending in .midi2, .rmi or .syx, it is written as that; else as a Standard MIDI File
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// 0 merges the tracks into one; 1 gives each channel of a single track its own
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u8).range(0..=1))]
    format: Option<u8>,
    /// For a score: quarter notes a minute [default: the score's, else 120]
    #[arg(long, value_name = "N", value_parser = super::number_in(TEMPOS))]
    bpm: Option<f64>,
    /// For a score: take only this voice, or this part's; `info` lists them
    #[arg(long = "voice", value_name = "ID")]
    voices: Vec<String>,
    /// For a score: the program, from 1 to 128, of a voice or a part
    #[arg(long = "program", value_name = "ID=N", value_parser = program)]
    programs: Vec<(String, u8)>,
    /// For a score: also write a copy of it, with a performance layer that refers to OUT
    #[arg(long, value_name = "OUT.xml")]
    annotate: Option<PathBuf>,
    /// Replace OUT even if it holds lyrics or sounds that would be lost
    #[arg(long)]
    force: bool,
}

fn program(text: &str) -> Result<(String, u8), &'static str> {
    let parsed = text
        .rsplit_once('=')
        .and_then(|(id, number)| Some((id.trim().to_owned(), number.trim().parse::<u8>().ok()?.checked_sub(1)?)));
    parsed.filter(|(_, program)| *program < 128).ok_or("give a voice and a program from 1 to 128, as in violino_i1=41")
}

fn arranged(document: Document, arguments: &Arguments) -> Result<Document, Stop> {
    let Some(Import { score, mut arrangement }) = document.import.clone() else {
        let is_for_score = arguments.bpm.is_some()
            || arguments.annotate.is_some()
            || !arguments.voices.is_empty()
            || !arguments.programs.is_empty();
        return if is_for_score {
            Err(Stop::because(
                arguments.input.display(),
                "it is no IEEE 1599 score, which --bpm, --voice, --program and --annotate are for",
            ))
        } else {
            Ok(document)
        };
    };
    let named = |id: &str| {
        let places: Vec<usize> = (0..score.voices.len())
            .filter(|place| score.voices[*place].id == id || score.voices[*place].part == id)
            .collect();
        let known = || score.voices.iter().map(|voice| voice.id.as_str()).collect::<Vec<_>>().join(", ");
        Some(places)
            .filter(|places| !places.is_empty())
            .ok_or_else(|| Stop::because(id, format_args!("no voice with notes has that ID; choose from: {}", known())))
    };
    arrangement.bpm = arguments.bpm.unwrap_or(arrangement.bpm);
    for (is_taken, _) in &mut arrangement.voices {
        *is_taken = arguments.voices.is_empty();
    }
    for id in &arguments.voices {
        for place in named(id)? {
            arrangement.voices[place].0 = true;
        }
    }
    for (id, program) in &arguments.programs {
        for place in named(id)? {
            arrangement.voices[place].1 = *program;
        }
    }
    Document::of_score(Import { score, arrangement }, document.path)
        .map_err(|error| Stop::because(arguments.input.display(), error))
}

pub fn run(arguments: &Arguments) -> Outcome {
    let document = arranged(super::open_and_mention_repairs(&arguments.input)?, arguments)?;
    if arguments.annotate.as_ref() == Some(&arguments.output) {
        return Err(Stop::because("--annotate", "the score and the song need different names"));
    }
    let format = arguments.format.map(|number| if number == 0 { Format::SingleTrack } else { Format::Simultaneous });
    let saving = Saving { path: arguments.output.clone(), format, accepts_loss: arguments.force };
    // What a copy lacks has been said, and the clip itself keeps it.
    let is_copy = arguments.output.canonicalize().ok() != arguments.input.canonicalize().ok();
    let document = if is_copy && !saving.is_clip() { Document { losses: Vec::new(), ..document } } else { document };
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
    if let Some((path, import)) = arguments.annotate.as_ref().zip(document.import) {
        let written = import
            .annotated(path, &arguments.output, saved.song.header.format)
            .and_then(|bytes| atomic::replace(path, &bytes));
        written.map_err(|error| {
            Stop::because(format_args!("cannot write {}", path.display()), crate::platform::plain_io_error(&error))
        })?;
    }
    Ok(())
}
