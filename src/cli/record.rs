//! `midiloupe record`

use super::inputs::{self, Hearer};
use super::{Outcome, Stop, warn};
use crate::formats::{atomic, smf};
use crate::midi::keys::{Keys, each_key};
use crate::midi::parser::Marks;
use crate::midi::{Channel, Message, Nanos};
use crate::platform::plain_io_error;
use crate::ports::{PortSpec, now};
use crate::song::timed::TimedTracks;
use std::path::PathBuf;

/// The file is replaced this often, so a kill loses no more.
const PERIOD: Nanos = Nanos::millis(400);

#[derive(clap::Args)]
pub struct Arguments {
    /// Each gets a track
    #[arg(long = "in", value_name = "PORT", required = true)]
    inputs: Vec<PortSpec>,
    /// The file to write. Any words before it are further ports
    #[arg(value_name = "OUT.mid", required = true)]
    words: Vec<PathBuf>,
}

struct Recorder<'a> {
    path: &'a PathBuf,
    names: Vec<String>,
    tracks: TimedTracks<usize>,
    keys: Vec<[Keys; 16]>,
    /// When the oldest message came that the file lacks.
    unwritten: Option<Nanos>,
    has_warned: bool,
}

impl Recorder<'_> {
    /// Notes that are still down are ended in the file.
    fn write(&mut self) -> Outcome {
        let mut tracks = self.tracks.clone();
        for (input, channel) in
            (0..self.keys.len()).flat_map(|input| Channel::all().map(move |channel| (input, channel)))
        {
            each_key(self.keys[input][channel.index()].down())
                .for_each(|key| tracks.push(input, String::new, now(), Message::note_off(channel, key).bytes()));
        }
        self.unwritten = None;
        let written = smf::write(&tracks.song())
            .map_err(std::io::Error::other)
            .and_then(|bytes| atomic::replace(self.path, &bytes));
        written.map_err(|error| {
            Stop::because(format_args!("cannot write {}", self.path.display()), plain_io_error(&error))
        })
    }
}

impl Hearer for Recorder<'_> {
    fn hear(&mut self, input: usize, at: Nanos, bytes: &[u8], _: Marks) -> Outcome {
        self.tracks.push(input, || self.names[input].clone(), at, bytes);
        if let Some((channel, voice)) = Message::from_bytes(bytes).and_then(Message::voice) {
            self.keys[input][channel.index()].apply(voice);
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
    let inputs =
        inputs::open(&arguments.inputs.iter().cloned().map(Ok).chain(further).collect::<Result<Vec<_>, _>>()?)?;
    let (names, keys) = inputs.iter().map(|input| (input.name.clone(), [Keys::default(); 16])).unzip();
    let mut recorder =
        Recorder { path, names, tracks: TimedTracks::default(), keys, unwritten: None, has_warned: false };
    recorder.write()?;
    let outcome = inputs::listen(inputs, &mut recorder);
    recorder.write().and(outcome)
}
