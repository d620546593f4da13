//! The outside: the system's MIDI ports, JACK, streams of bytes and the synth.
//!
//! Opening a port gives two halves. The engine gets the one that carries messages and never waits;
//! the opener keeps the one that says how the port is doing and closes it when dropped.

mod cpal_audio;
pub mod drum_machine;
mod inlet;
mod jack_ports;
mod link;
mod midir_system;
mod outlet;
pub mod pacer;
pub mod queue;
mod raw;
mod sample_clock;
mod sender;
pub mod serial;
mod shedder;
mod speaker;
mod spec;
mod system;

pub use cpal_audio::SHORT_BUFFER;
pub use inlet::{Inlet, Intake};
pub use link::Link;
pub use outlet::{Lane, Lanes, Outlet, Wiring};
pub use sender::Wire;
pub use speaker::{AudioSystem, SynthControl, SynthSource};
pub use spec::PortSpec;
pub use system::{Direction, MidiSystem, SystemPort, Target};

use crate::midi::Nanos;
use crate::midi::text::printable;
use crate::platform;
use pacer::Pace;
use std::sync::{Arc, LazyLock};
use std::thread::Thread;
use std::time::Instant;

/// The one clock that every timestamp is read from. It starts near 0 and never goes back.
pub fn now() -> Nanos {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    Nanos(START.elapsed().as_nanos() as i64)
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PortError {
    #[error("there is no MIDI system; {}", platform::NO_MIDI_ADVICE)]
    NoMidiSystem,
    #[error("there is no audio device ({0})")]
    NoAudio(String),
    #[error("JACK is {0}")]
    NoJack(&'static str),
    #[error("no port has that in its name; {}", listed(.0))]
    NoMatch(Vec<String>),
    #[error("several ports have that in their names; {}", listed(.0))]
    SeveralMatch(Vec<String>),
    #[error("it is an output, and no input")]
    NoInput,
    #[error("the drum machine is in the window only")]
    WindowOnly,
    #[error("nothing reads from the pipe")]
    NoReader,
    #[error("it stopped taking messages")]
    Stuck,
    #[error("it was disconnected")]
    Gone,
    /// A file was read to its end, or a pipe's other side closed it.
    #[error("its other end was closed")]
    Ended,
    #[error("{0}")]
    Failed(String),
}

fn listed(names: &[String]) -> String {
    match names {
        [] => "there are none".to_owned(),
        _ => format!("choose from: {}", printable(&names.join(", "))),
    }
}

impl From<std::io::Error> for PortError {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::NotConnected => Self::NoReader,
            std::io::ErrorKind::BrokenPipe => Self::Ended,
            _ => Self::Failed(platform::plain_io_error(&error)),
        }
    }
}

/// Keeps a port open for as long as it lives.
pub trait Connection {
    /// Closes an audio stream, or opens it again.
    fn set_resting(&mut self, _rests: bool) {}

    /// Asks the system, for the kinds of port that vanish without a word.
    fn is_present(&self) -> bool {
        true
    }
}

impl Connection for () {}

/// The opener's half of a port.
pub struct Port {
    pub link: Arc<Link>,
    pub synth: Option<SynthControl>,
    connection: Box<dyn Connection>,
    rests: bool,
    /// A system port as it was listed.
    listed: Option<Listed>,
}

impl Port {
    fn new(link: Arc<Link>, connection: Box<dyn Connection>) -> Self {
        Self { link, synth: None, connection, rests: false, listed: None }
    }

    pub fn set_resting(&mut self, rests: bool) {
        if std::mem::replace(&mut self.rests, rests) != rests {
            self.connection.set_resting(rests);
        }
    }

    /// Why it no longer works. This may ask the system, so a few times a second is enough.
    pub fn failure(&self) -> Option<PortError> {
        let is_listed = self.listed.as_ref().is_none_or(|(system, direction, port)| {
            system.list(*direction).is_ok_and(|ports| ports.iter().any(|other| other.address == port.address))
        });
        self.link.failure().or_else(|| (!is_listed || !self.connection.is_present()).then_some(PortError::Gone))
    }
}

/// The systems that ports are opened on.
#[derive(Clone)]
pub struct Ports {
    pub midi: Arc<dyn MidiSystem>,
    pub audio: Arc<dyn AudioSystem>,
}

impl Ports {
    pub fn of_this_machine() -> Self {
        platform::hush_sound_library();
        Self { midi: Arc::new(midir_system::Midir::default()), audio: Arc::new(cpal_audio::Cpal) }
    }

    /// The same port under its whole name, so that two spellings of it compare equal.
    pub fn resolve(&self, spec: &PortSpec, direction: Direction) -> Result<PortSpec, PortError> {
        Ok(match spec {
            PortSpec::System(text) => PortSpec::System(system::find(self.midi.list(direction)?, text)?.name),
            PortSpec::Raw(path) => PortSpec::Raw(path.canonicalize().unwrap_or_else(|_| path.clone())),
            PortSpec::DrumMachine => return Err(PortError::WindowOnly),
            other => other.clone(),
        })
    }

    /// A system port must have its whole name. A pipe is paced like a cable that is `speed` times
    /// as fast, so that a song played fast still fits.
    pub fn open_output(&self, spec: &PortSpec, speed: f64) -> Result<(Port, Outlet), PortError> {
        let listed = self.listed(spec, Direction::Output)?;
        let (wire, pace) = match (spec, &listed) {
            (PortSpec::Synth, _) => return speaker::open(&*self.audio),
            (PortSpec::DrumMachine, _) => return Err(PortError::WindowOnly),
            (PortSpec::Serial { path, baud }, _) => return serial::open_output(path, *baud, speed),
            (PortSpec::Jack(text), _) => return jack_ports::open_output(text),
            (PortSpec::Raw(path), _) => raw::open_output(path, speed)?,
            (_, Some((.., port))) => (self.midi.open_output(Target::Existing(port))?, Pace::system(speed)),
            (PortSpec::System(name) | PortSpec::Virtual(name), None) => {
                (self.midi.open_output(Target::New(name))?, Pace::system(speed))
            }
        };
        let (link, outlet) = sender::start(wire, pace)?;
        Ok((Port { listed, ..Port::new(link, Box::new(())) }, outlet))
    }

    /// `reader` is woken whenever something arrives.
    pub fn open_input(&self, spec: &PortSpec, reader: Thread) -> Result<(Port, Inlet), PortError> {
        let listed = self.listed(spec, Direction::Input)?;
        let (intake, inlet) = inlet::new(reader);
        let connection = match (spec, &listed) {
            (PortSpec::Synth | PortSpec::DrumMachine, _) => return Err(PortError::NoInput),
            (PortSpec::Serial { path, baud }, _) => serial::open_input(path, *baud, intake)?,
            (PortSpec::Jack(text), _) => jack_ports::open_input(text, intake)?,
            (PortSpec::Raw(path), _) => raw::open_input(path, intake)?,
            (_, Some((.., port))) => self.midi.open_input(Target::Existing(port), intake)?,
            (PortSpec::System(name) | PortSpec::Virtual(name), None) => {
                self.midi.open_input(Target::New(name), intake)?
            }
        };
        Ok((Port { listed, ..Port::new(inlet.link().clone(), connection) }, inlet))
    }

    fn listed(&self, spec: &PortSpec, direction: Direction) -> Result<Option<Listed>, PortError> {
        let PortSpec::System(name) = spec else { return Ok(None) };
        let port = self.midi.list(direction)?.into_iter().find(|port| port.name == *name).ok_or(PortError::Gone)?;
        Ok(Some((self.midi.clone(), direction, port)))
    }
}

type Listed = (Arc<dyn MidiSystem>, Direction, SystemPort);
