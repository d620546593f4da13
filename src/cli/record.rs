//! `midiloupe record`

use super::inputs::{self, Hearer};
use super::{Outcome, Stop, warn};
use crate::engine::master_grid::MasterGrid;
use crate::formats::{atomic, smf};
use crate::midi::keys::{Keys, each_key};
use crate::midi::parser::Marks;
use crate::midi::{Channel, Message, Nanos};
use crate::platform::awake::Awake;
use crate::platform::plain_io_error;
use crate::ports::{Loss, PortSpec, now};
use crate::song::edit::OwnedBody;
use crate::song::meta;
use crate::song::timed::TimedTracks;
use std::path::PathBuf;

/// The file is replaced this often, so a kill loses no more.
const PERIOD: Nanos = Nanos::millis(400);

#[derive(clap::Args)]
pub struct Arguments {
    /// Each gets a track
    #[arg(long = "in", value_name = "PORT", required = true)]
    inputs: Vec<PortSpec>,
    /// Take the beats and the tempo from this port's clock; it may also be an --in
    #[arg(long, value_name = "PORT")]
    follow: Option<PortSpec>,
    /// The file to write. Any words before it are further ports
    #[arg(value_name = "OUT.mid", required = true)]
    words: Vec<PathBuf>,
}

struct Recorder<'a> {
    path: &'a PathBuf,
    /// Of the inputs that are recorded. A master that is not comes after them.
    names: Vec<String>,
    /// Which input it is, and its beats.
    master: Option<(usize, MasterGrid)>,
    tracks: TimedTracks<usize>,
    keys: Vec<[Keys; 16]>,
    /// When the oldest message came that the file lacks.
    unwritten: Option<Nanos>,
    has_warned: bool,
}

fn end_notes(tracks: &mut TimedTracks<usize>, input: usize, keys: &[Keys; 16], at: Nanos) {
    for channel in Channel::all() {
        for key in each_key(keys[channel.index()].down()) {
            tracks.push(input, String::new, at, Message::note_off(channel, key).bytes());
        }
    }
}

impl Recorder<'_> {
    /// Notes that are still down are ended in the file.
    fn write(&mut self) -> Outcome {
        let mut tracks = self.tracks.clone();
        for (input, keys) in self.keys.iter().enumerate() {
            end_notes(&mut tracks, input, keys, now());
        }
        self.unwritten = None;
        let song = match &self.master {
            Some((_, grid)) => tracks.song_on(|at| grid.quarters_at(at), &grid.tempos()),
            None => tracks.song(),
        };
        let written =
            smf::write(&song).map_err(std::io::Error::other).and_then(|bytes| atomic::replace(self.path, &bytes));
        written.map_err(|error| {
            Stop::because(format_args!("cannot write {}", self.path.display()), plain_io_error(&error))
        })
    }

    fn warn_of_missing_beats(&self) {
        match &self.master {
            Some((_, grid)) if !grid.has_clock() => {
                warn("the master sent no clock, so the take is at 120 beats a minute")
            }
            Some((_, grid)) if !grid.has_started() => {
                warn("the master sent no Start or Continue, so the take has its tempo but may not have its beats");
            }
            _ => {}
        }
    }
}

impl Hearer for Recorder<'_> {
    fn hear(&mut self, input: usize, at: Nanos, bytes: &[u8], _: Marks) -> Outcome {
        let message = Message::from_bytes(bytes);
        let is_recorded = input < self.names.len();
        if let Some((master, grid)) = &mut self.master {
            if input == *master {
                grid.hear(at, bytes);
            }
            if is_recorded && message.is_some_and(Message::is_note_on) {
                grid.note_played(at);
            }
        }
        if is_recorded {
            self.tracks.push(input, || self.names[input].clone(), at, bytes);
            if let Some((channel, voice)) = message.and_then(Message::voice) {
                self.keys[input][channel.index()].apply(voice);
            }
            self.unwritten.get_or_insert(at);
        }
        Ok(())
    }

    /// A marker shows the place. Notes end there, since their Note Offs may have been lost.
    fn miss(&mut self, input: usize, at: Nanos, _: Loss) -> Outcome {
        let track = input.min(self.names.len() - 1);
        let marker = OwnedBody::Meta(meta::MARKER, b"Messages lost".as_slice().into());
        self.tracks.push_event(track, || self.names[track].clone(), at, marker);
        if let Some(keys) = self.keys.get_mut(input) {
            end_notes(&mut self.tracks, input, &std::mem::take(keys), at);
        }
        self.unwritten.get_or_insert(at);
        Ok(())
    }

    /// A disk that is full for a while must not end the take.
    fn rest(&mut self) -> Outcome {
        if self.unwritten.is_some_and(|since| now() - since >= PERIOD)
            && let Err(Stop::Failed(text)) = self.write()
            && !std::mem::replace(&mut self.has_warned, true)
        {
            warn(format_args!("{text}; recording goes on"));
        }
        Ok(())
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Some((path, further)) = arguments.words.split_last() else { return Ok(()) };
    let further = further
        .iter()
        .map(|word| word.to_string_lossy().parse().map_err(|reason| Stop::because(word.display(), reason)));
    let mut inputs =
        inputs::open(&arguments.inputs.iter().cloned().map(Ok).chain(further).collect::<Result<Vec<_>, _>>()?)?;
    let (names, keys) = inputs.iter().map(|input| (input.name.clone(), [Keys::default(); 16])).unzip();
    let master = match &arguments.follow {
        Some(port) => Some((inputs::open_beside(&mut inputs, port)?, MasterGrid::default())),
        None => None,
    };
    let mut recorder =
        Recorder { path, names, master, tracks: TimedTracks::default(), keys, unwritten: None, has_warned: false };
    recorder.write()?;
    let _awake = Awake::keep();
    let outcome = inputs::listen(inputs, &mut recorder);
    recorder.warn_of_missing_beats();
    recorder.write().and(outcome)
}
