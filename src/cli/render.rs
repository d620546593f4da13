//! `midiloupe render`

use super::{Outcome, Stop, interrupt, warn};
use crate::app::document::Document;
use crate::app::settings::SoundChoice;
use crate::engine::render::Rendering;
use crate::formats::progress::Progress;
use crate::synth::Sounds;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    #[arg(value_name = "OUT.wav")]
    output: PathBuf,
    /// By default the song's own, else one found on the system, else the built-in bank
    #[arg(long, value_name = "FILE|builtin")]
    soundfont: Option<PathBuf>,
}

/// A SoundFont that is asked for goes before the song's own.
pub fn sounds(document: &Document, soundfont: Option<&Path>) -> Result<Sounds, Stop> {
    let choice = match soundfont {
        None => SoundChoice::Automatic,
        Some(name) if name.as_os_str() == "builtin" => SoundChoice::Builtin,
        Some(path) => SoundChoice::File(path.to_owned()),
    };
    let named = soundfont.unwrap_or(Path::new("a SoundFont")).display();
    let main = choice.load().map_err(|error| Stop::because(format_args!("cannot use {named}"), error))?;
    let embedded = if soundfont.is_some() { Ok(None) } else { document.embedded_bank() };
    let embedded = embedded.inspect_err(|error| warn(format_args!("the song's own sound bank is not used: {error}")));
    Ok(Sounds { main, embedded: embedded.ok().flatten() })
}

pub fn run(arguments: &Arguments) -> Outcome {
    let document = super::open_and_mention_repairs(&arguments.file)?;
    let failed =
        |why: &dyn std::fmt::Display| Stop::because(format_args!("cannot write {}", arguments.output.display()), why);
    if arguments
        .output
        .canonicalize()
        .is_ok_and(|output| arguments.file.canonicalize().is_ok_and(|input| input == output))
    {
        return Err(failed(&"that would replace the song itself"));
    }
    let rendering = Rendering::new(document.song.clone(), sounds(&document, arguments.soundfont.as_deref())?);
    rendering
        .write_wav(&arguments.output, &Progress::default(), interrupt::is_requested)
        .map_err(|error| failed(&error))
}
