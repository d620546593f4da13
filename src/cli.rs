//! The command line. Its names, flags, JSON keys and exit codes are an offered interface.

mod clock;
mod convert;
mod decode;
mod events;
mod info;
mod inputs;
mod interrupt;
mod line;
mod manual;
mod measure;
mod monitor;
mod play;
mod ports;
mod range;
mod record;
mod render;
mod send;
mod session;
mod sounds;

use crate::app::document::Document;
use crate::formats::ReadError;
use crate::midi::text::printable;
use crate::ui::Launch;
use clap::{Parser, Subcommand};
use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const PORTS_HELP: &str = "\
A PORT is one of:
  synth          the built-in synth
  TEXT           the system port whose name contains TEXT, in any letter case
  virtual:NAME   a new port that other programs connect to; not on Windows
  jack:TEXT      a JACK port of ours, connected to the one whose name contains TEXT
  raw:PATH       a stream of MIDI bytes: a raw device, a named pipe or, as input, a file
  serial:PATH[@BAUD]  a serial line, at 31250 baud unless said
  link:          Ableton Link, to follow or to clock; only in a build with the feature link";

/// A MIDI monitor and sequencer. With no command it opens the window.
#[derive(Parser)]
#[command(name = "midiloupe", version, args_conflicts_with_subcommands = true, after_help = PORTS_HELP)]
pub struct Arguments {
    /// Songs, folders, playlists or a lesson; a window that is already open takes them
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Open another window for them
    #[arg(long)]
    new_window: bool,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// List the MIDI ports and the audio outputs
    Ports(ports::Arguments),
    /// Describe a song, and list what was mended in it
    Info(info::Arguments),
    /// List every event of a song
    Events(events::Arguments),
    /// Write a song as a strictly valid file
    Convert(convert::Arguments),
    /// Write a song's sound as WAV, FLAC or Ogg Vorbis
    Render(render::Arguments),
    /// Play songs, folders and playlists
    #[command(after_help = PORTS_HELP)]
    Play(play::Arguments),
    /// Send Start, clocks in 4/4 and Stop
    #[command(after_help = PORTS_HELP)]
    Clock(clock::Arguments),
    /// Show what comes in, until Ctrl-C or the end of a raw file
    #[command(after_help = PORTS_HELP)]
    Monitor(monitor::Arguments),
    /// Record what comes in, until Ctrl-C
    #[command(after_help = PORTS_HELP)]
    Record(record::Arguments),
    /// Time the notes or clocks that a device sends back
    #[command(after_help = PORTS_HELP)]
    Measure(measure::Arguments),
    /// Say what bytes mean
    Decode(decode::Arguments),
    /// Send messages, a dump, or a program with its bank and tuning
    #[command(after_help = PORTS_HELP)]
    Send(send::Arguments),
    /// Print the man page, or a shell's completions
    Manual(manual::Arguments),
}

/// Why a command ends early.
enum Stop {
    /// A closed pipe or Ctrl-C, which need no word.
    Quietly,
    Failed(String),
}

impl Stop {
    fn because(what: impl Display, why: impl Display) -> Self {
        Self::Failed(format!("{what}: {why}"))
    }
}

/// Errors of standard output.
impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::Quietly,
            _ => Self::Failed(crate::platform::plain_io_error(&error)),
        }
    }
}

type Outcome = Result<(), Stop>;

fn warn(text: impl Display) {
    // There is nowhere else to say it if this fails.
    let _ = writeln!(io::stderr(), "midiloupe: {}", printable(&text.to_string()));
}

fn open(path: &Path) -> Result<Document, Stop> {
    Document::open(path, interrupt::progress()).map_err(|error| match error {
        ReadError::Cancelled(_) => Stop::Quietly,
        error => Stop::because(format_args!("cannot open {}", path.display()), error),
    })
}

/// For the commands that do not list repairs themselves.
fn open_and_mention_repairs(path: &Path) -> Result<Document, Stop> {
    let document = open(path)?;
    if let count @ 1.. = document.source.repairs.count() {
        warn(format_args!("{} was mended; `midiloupe info` lists its faults ({count})", path.display()));
    }
    for what in document.skipped() {
        warn(format_args!("left out or changed: {what}"));
    }
    Ok(document)
}

pub fn run() -> ExitCode {
    let asks_as_on_windows = |word: &OsString| cfg!(windows) && word == "/?";
    let words = std::env::args_os().map(|word| if asks_as_on_windows(&word) { "--help".into() } else { word });
    let arguments = Arguments::parse_from(words);
    crate::platform::prepare_process();
    interrupt::catch();
    let outcome = match arguments.command {
        None => crate::ui::run(
            Launch { files: arguments.files, is_new_window: arguments.new_window },
            interrupt::on_request,
        )
        .map_err(|error| Stop::because("cannot open the window", error)),
        Some(Command::Ports(arguments)) => ports::run(&arguments),
        Some(Command::Info(arguments)) => info::run(&arguments),
        Some(Command::Events(arguments)) => events::run(&arguments),
        Some(Command::Convert(arguments)) => convert::run(&arguments),
        Some(Command::Render(arguments)) => render::run(&arguments),
        Some(Command::Play(arguments)) => play::run(&arguments),
        Some(Command::Clock(arguments)) => clock::run(&arguments),
        Some(Command::Monitor(arguments)) => monitor::run(&arguments),
        Some(Command::Record(arguments)) => record::run(&arguments),
        Some(Command::Measure(arguments)) => measure::run(&arguments),
        Some(Command::Decode(arguments)) => decode::run(&arguments),
        Some(Command::Manual(arguments)) => manual::run(&arguments),
        Some(Command::Send(arguments)) => send::run(&arguments),
    };
    match outcome {
        Ok(()) | Err(Stop::Quietly) => ExitCode::SUCCESS,
        Err(Stop::Failed(text)) => {
            warn(text);
            ExitCode::FAILURE
        }
    }
}

/// Parses a number for clap, refusing what is outside `range`.
fn number_in(range: std::ops::RangeInclusive<f64>) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let number = text.trim().parse().ok().filter(|number| range.contains(number));
        number.ok_or_else(|| format!("give a number from {} to {}", range.start(), range.end()))
    }
}
