//! `midiloupe play`

use super::range::RangeArguments;
use super::session::{Session, port_failure};
use super::sounds::{self, SoundArguments};
use super::{Outcome, Stop, interrupt, number_in, warn};
use crate::app::document::Document;
use crate::engine::{Command, InputOptions, Loop, Mix, OutputOptions, Speed, TimeCodeOptions};
use crate::formats::collection;
use crate::midi::time_code::{Rate, TimeCode};
use crate::ports::{AudioChoice, PortSpec};
use crate::song::Song;
use crate::synth::{Library, VoiceSet};
use std::io::IsTerminal;
use std::ops::Range;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// Songs, folders with their subfolders, .m3u playlists or .zip archives, in order
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Where the notes go [default: synth]
    #[arg(long, value_name = "PORT")]
    out: Vec<PortSpec>,
    /// Send clock, Start, Stop, Continue and Song Position here
    #[arg(long, value_name = "PORT")]
    clock: Vec<PortSpec>,
    /// Send MIDI Time Code here
    #[arg(long, value_name = "PORT")]
    mtc: Vec<PortSpec>,
    /// Frames a second of the time code that is sent
    #[arg(long, value_name = "24|25|29.97|30", default_value = "25", value_parser = rate)]
    mtc_rate: Rate,
    /// The time code of the song's start, sent or followed [default: the song's own, else 00:00:00:00]
    #[arg(long, value_name = "HH:MM:SS:FF")]
    mtc_start: Option<TimeCode>,
    /// Send MIDI Machine Control here
    #[arg(long, value_name = "PORT")]
    mmc: Vec<PortSpec>,
    /// Wait for a master on this input, and follow its clock, time code or machine control
    #[arg(long, value_name = "PORT")]
    follow: Option<PortSpec>,
    /// Play this many milliseconds after the master; below 0, ahead of it
    #[arg(long, value_name = "MS", requires = "follow", allow_negative_numbers = true, value_parser = clap::value_parser!(i16).range(-200..=200))]
    follow_offset: Option<i16>,
    #[command(flatten)]
    range: RangeArguments,
    /// Play the range this many times in all
    #[arg(long = "loop", value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    passes: u64,
    /// From 0.1 to 100
    #[arg(long, value_name = "X", default_value_t = 1.0, value_parser = number_in(0.1..=100.0))]
    speed: f64,
    /// Semitones; drums are spared
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true, value_parser = clap::value_parser!(i8).range(-48..=48))]
    transpose: i8,
    #[command(flatten)]
    sounds: SoundArguments,
    /// For the synth: the audio output whose name contains TEXT [default: the system's]
    #[arg(long, value_name = "TEXT")]
    audio: Option<String>,
    /// For the synth: the audio buffer in milliseconds, from 3 to 80 [default: 10, and more if the sound drops out]
    #[arg(long, value_name = "MS", value_parser = clap::value_parser!(u16).range(3..=80))]
    buffer: Option<u16>,
}

fn rate(text: &str) -> Result<Rate, &'static str> {
    serde_json::from_value(text.trim().into()).map_err(|_| "give 24, 25, 29.97 or 30")
}

fn range(arguments: &Arguments, song: &Song) -> Result<Loop, Stop> {
    let Range { start, end } = arguments.range.positions(song)?;
    let loops_whole = arguments.passes > 1 && !arguments.range.has_end() && start < song.last_bar_line().into();
    let end = if loops_whole { song.last_bar_line().into() } else { end };
    Ok(Loop {
        start,
        end,
        passes: Some(arguments.passes),
        keeps_last_events: !arguments.range.has_end() && end >= song.end().into(),
    })
}

fn time_code(arguments: &Arguments, song: &Song) -> Result<TimeCodeOptions, Stop> {
    let rate = arguments.mtc_rate;
    let is_sent = !(arguments.mtc.is_empty() && arguments.mmc.is_empty());
    if let Some(start) = arguments.mtc_start.filter(|start| is_sent && u64::from(start.frames) >= rate.numbers()) {
        return Err(Stop::because(
            "--mtc-start",
            format_args!("there is no frame {} at {}", start.frames, rate.label()),
        ));
    }
    Ok(TimeCodeOptions { rate, origin: arguments.mtc_start.unwrap_or(song.time_code_origin()) })
}

fn audio_choice(arguments: &Arguments, session: &Session) -> Result<AudioChoice, Stop> {
    let resolve = |text: &String| {
        session.rig.ports.resolve_audio(text).map_err(|error| Stop::because(format_args!("--audio {text}"), error))
    };
    Ok(AudioChoice { output: arguments.audio.as_ref().map(resolve).transpose()?, buffer_ms: arguments.buffer })
}

fn open_ports(arguments: &Arguments) -> Result<Session, Stop> {
    let mut session = Session::new()?;
    session.rig.ports.audio_choice = audio_choice(arguments, &session)?;
    session.want(&arguments.out, |output| output.plays = true)?;
    session.want(&arguments.clock, |output| output.options = output.options.with_sync(true))?;
    session.want(&arguments.mtc, |output| output.options.time_code = true)?;
    session.want(&arguments.mmc, |output| output.options.machine_control = true)?;
    session.open_outputs(arguments.speed)?;
    if arguments.out.is_empty() {
        match session.rig.open_output(&PortSpec::Synth, true, OutputOptions::default(), 1.0) {
            Err(error) if session.rig.outputs.is_empty() => return Err(port_failure(&PortSpec::Synth, error)),
            Err(error) => warn(format_args!("playing without sound: {error}")),
            Ok(()) => {}
        }
    }
    let chosen = session.rig.ports.audio_choice.output.as_ref();
    if let Some(name) = chosen.filter(|name| session.rig.synth().is_some_and(|synth| **name != synth.state().output)) {
        return Err(Stop::because(format_args!("audio output {name}"), "it does not open"));
    }
    Ok(session)
}

/// A song, and how the flags have it played.
struct Plan {
    document: Document,
    range: Loop,
    time_code: TimeCodeOptions,
}

impl Plan {
    fn of(arguments: &Arguments, path: &Path) -> Result<Self, Stop> {
        let document = super::open_and_mention_repairs(path)?;
        Ok(Self {
            range: range(arguments, &document.song)?,
            time_code: time_code(arguments, &document.song)?,
            document,
        })
    }

    fn skip_silent_end(&mut self) {
        if let Some(end) = self.document.song.early_end().filter(|end| (self.range.start..self.range.end).contains(end))
        {
            self.range = Loop { end, keeps_last_events: false, ..self.range };
        }
    }

    fn play(&self, arguments: &Arguments, session: &mut Session) -> Outcome {
        let song = &self.document.song;
        let mut library = None;
        if let Some(synth) = session.rig.synth() {
            let library = library.insert(Library::streaming(arguments.sounds.load(&self.document)?));
            library.prepare(song, self.range.start);
            synth.set_voices(VoiceSet::new(library, synth.sample_rate, song.parts.port_count()));
        }
        session.rig.tidy();
        let commands = [
            Command::load(song.clone(), Mix { transpose: arguments.transpose, ..session.rig.plain_mix(song) }),
            Command::SetTimeCode(self.time_code),
            Command::SetSpeed(Speed::new(arguments.speed)),
            Command::SetLoop(Some(self.range)),
            Command::SetStandby(true),
            // With a loop set, this goes to its start without telling any slave.
            Command::Stop,
        ];
        for command in commands {
            session.rig.engine.send(command);
        }
        match &arguments.follow {
            Some(_) if session.rig.has_master() => {}
            Some(master) => {
                let offset_ms = arguments.follow_offset.unwrap_or(0);
                let options = InputOptions { follow: true, machine_control: true, offset_ms, ..Default::default() };
                session.open_input(master, options)?;
            }
            None => session.rig.engine.send(Command::Play),
        }
        let outcome = session.wait_for_end(song, self.time_code);
        if let Some(library) = &library {
            sounds::mention_trouble(library);
        }
        outcome
    }
}

/// A song that cannot be played is named and passed over, and makes the command fail in the end.
fn play_list(arguments: &Arguments) -> Outcome {
    let collection = collection::gather(&arguments.files, interrupt::progress()).map_err(|_| Stop::Quietly)?;
    for (path, error) in &collection.failures {
        warn(format_args!("cannot open {}: {error}", path.display()));
    }
    if collection.songs.is_empty() {
        return Err(Stop::Failed("there is nothing to play".to_owned()));
    }
    let mut failures = collection.failures.len();
    let mut session = open_ports(arguments)?;
    let mut outcome = Ok(());
    for path in &collection.songs {
        let mut plan = match Plan::of(arguments, path) {
            Ok(plan) => plan,
            Err(Stop::Quietly) => break,
            Err(Stop::Failed(text)) => {
                warn(text);
                failures += 1;
                continue;
            }
        };
        if std::io::stderr().is_terminal() {
            warn(format_args!("playing {}", path.display()));
        }
        if !arguments.range.has_end() {
            plan.skip_silent_end();
        }
        outcome = plan.play(arguments, &mut session);
        if outcome.is_err() || arguments.follow.is_some() && !session.rig.has_master() {
            break;
        }
    }
    session.close(outcome)?;
    if failures > 0 { Err(Stop::Failed(format!("not all could be played ({failures} passed over)"))) } else { Ok(()) }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let plan = match &arguments.files[..] {
        [only] if !collection::is_collection(only) => Plan::of(arguments, only)?,
        _ => return play_list(arguments),
    };
    let mut session = open_ports(arguments)?;
    let outcome = plan.play(arguments, &mut session);
    session.close(outcome)
}
