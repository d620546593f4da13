//! `midiloupe render`

use super::range::RangeArguments;
use super::sounds::SoundArguments;
use super::{Outcome, Stop, interrupt, warn};
use crate::engine::render::{Export, Rendering};
use crate::formats::progress::Progress;
use crate::formats::repair::Repairs;
use crate::formats::{FileKind, ReadError, sniff};
use std::fs::File;
use std::io::{IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const PROGRESS_PERIOD: Duration = Duration::from_millis(100);
/// They get a WAV file like any other ending, but that is hardly what was meant.
const OTHER_AUDIO: [&str; 7] = ["mp3", "m4a", "aac", "opus", "aif", "aiff", "wma"];

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    /// FLAC if it ends in .flac, Ogg Vorbis if in .ogg, else WAV
    #[arg(value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    sounds: SoundArguments,
    #[command(flatten)]
    range: RangeArguments,
    /// No reverb or chorus
    #[arg(long)]
    dry: bool,
    /// End the file where the sound ends
    #[arg(long)]
    trim: bool,
    /// Also write a file for each track, beside OUT
    #[arg(long)]
    stems: bool,
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

/// What a file holds that audio must not replace; a pattern such as `render *.rmi` may name one. A pipe is not
/// read, since that would wait.
fn work_in(path: &Path) -> Option<&'static str> {
    if !path.is_file() {
        return None;
    }
    let mut start = Vec::new();
    File::open(path).ok()?.take(sniff::SEARCHED as u64).read_to_end(&mut start).ok()?;
    match sniff::find_song(&start, &mut Repairs::default()) {
        // An RMID's song may lie beyond what was read.
        Ok(_) | Err(ReadError::NotMidi(FileKind::RmidWithoutSong)) => Some("another song"),
        Err(ReadError::NotMidi(FileKind::SoundFont | FileKind::Dls)) => Some("a sound bank"),
        Err(ReadError::NotMidi(FileKind::Archive(_))) => Some("an archive"),
        Err(_) => None,
    }
}

/// Shows how far `work` has come, if a person is watching.
fn with_progress<T>(work: impl FnOnce(&Progress) -> T) -> T {
    let progress = &Progress::default();
    if !std::io::stderr().is_terminal() {
        return work(progress);
    }
    std::thread::scope(|scope| {
        let (_is_working, done) = mpsc::channel::<()>();
        scope.spawn(move || {
            let show = |text: &str| {
                // Progress that cannot be shown is no reason to stop.
                let _ = write!(std::io::stderr(), "{text:<16}\r");
            };
            loop {
                show(&format!("Rendering {:>3.0} %", progress.fraction() * 100.0));
                if done.recv_timeout(PROGRESS_PERIOD) != Err(RecvTimeoutError::Timeout) {
                    return show("");
                }
            }
        });
        work(progress)
    })
}

pub fn run(arguments: &Arguments) -> Outcome {
    let document = super::open_and_mention_repairs(&arguments.file)?;
    let path = arguments.output.clone();
    let failed =
        |why: &dyn std::fmt::Display| Stop::because(format_args!("cannot write {}", arguments.output.display()), why);
    let rendering = Rendering {
        range: arguments.range.given(&document.song)?,
        is_dry: arguments.dry,
        ..Rendering::new(document.song.clone(), arguments.sounds.load(&document)?)
    };
    let stems = if arguments.stems { document.stems(&rendering.mix) } else { Vec::new() };
    for written in stems.iter().map(|stem| stem.path_beside(&path)).chain([path.clone()]) {
        if is_same_file(&written, &arguments.file) {
            return Err(failed(&"that would replace the song itself"));
        }
        if arguments.sounds.files().any(|bank| is_same_file(&written, bank)) {
            return Err(failed(&"that would replace the sound bank"));
        }
        if let Some(work) = work_in(&written) {
            return Err(failed(&format_args!("that would replace {work}")));
        }
    }
    if path.extension().is_some_and(|ending| OTHER_AUDIO.iter().any(|other| ending.eq_ignore_ascii_case(other))) {
        warn(format_args!("{} will hold WAV audio; the other formats are .flac and .ogg", path.display()));
    }
    let library = rendering.library.clone();
    let export = Export { rendering, path, trims: arguments.trim, stems };
    with_progress(|progress| export.write(progress, interrupt::is_requested)).map_err(|error| failed(&error))?;
    super::sounds::mention_trouble(&library);
    Ok(())
}
