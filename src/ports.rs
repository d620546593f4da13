//! The outside: the system's MIDI ports, JACK, streams of bytes and the synth.
//!
//! Opening a port gives two halves. The engine gets the one that carries messages and never waits;
//! the opener keeps the one that says how the port is doing and closes it when dropped.

pub mod ableton;
#[cfg(target_os = "linux")]
mod alsa_seq;
pub mod audio;
mod connection;
mod driver_clock;
pub mod drum_machine;
mod error;
mod inlet;
mod jack_ports;
mod link;
pub mod loss;
mod midir_system;
mod outlet;
pub mod pacer;
mod port;
mod port_namer;
pub mod queue;
mod raw;
mod sample_clock;
mod sender;
pub mod serial;
mod shedder;
mod spec;
mod system;
#[cfg(windows)]
mod winmm;
#[cfg(any(windows, test))]
mod winmm_wire;

pub use audio::{AudioChoice, AudioSystem, SynthControl};
pub use connection::{Connection, Presence, Wire};
pub use error::{AudioError, JackError, PortError};
pub use inlet::{Arrival, Inlet, Intake};
pub use link::Link;
pub use loss::Loss;
pub use outlet::{Lane, Lanes, Outlet, PerLane, Wiring};
pub use port::{Port, PortWatch};
pub use spec::PortSpec;
pub use system::{Direction, MidiSystem, OpenOutput, SystemPort, Target};

use crate::midi::Nanos;
use crate::platform;
use pacer::Pace;
use std::sync::{Arc, LazyLock};
use std::thread::Thread;
use std::time::Instant;

/// The one clock that every timestamp is read from. It starts near 0 and never goes back.
pub fn now() -> Nanos {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed().into()
}

/// The systems that ports are opened on.
#[derive(Clone)]
pub struct Ports {
    pub midi: Arc<dyn MidiSystem>,
    pub audio: Arc<dyn AudioSystem>,
    /// For the synth, when it is next opened.
    pub audio_choice: AudioChoice,
    /// Whether a Link input starts by itself once it has a peer, for a user who has no Play button.
    pub starts_with_link: bool,
}

impl Ports {
    pub fn of_this_machine() -> Self {
        platform::hush_sound_library();
        platform::keep_midi_devices_current(midir_system::first_client);
        #[cfg(target_os = "linux")]
        let midi = alsa_seq::AlsaSeq::default();
        #[cfg(windows)]
        let midi = winmm::WinMm::default();
        #[cfg(not(any(target_os = "linux", windows)))]
        let midi = midir_system::Midir::default();
        Self::new(Arc::new(midi), audio::of_this_machine())
    }

    pub fn new(midi: Arc<dyn MidiSystem>, audio: Arc<dyn AudioSystem>) -> Self {
        Self { midi, audio, audio_choice: AudioChoice::default(), starts_with_link: true }
    }

    /// The whole name of the one audio output that has `text` in its name.
    pub fn resolve_audio(&self, text: &str) -> Result<String, PortError> {
        let outputs = self.audio.outputs().into_iter().map(|output| SystemPort::named(output.name));
        match system::find(outputs.collect(), text) {
            Ok(output) => Ok(output.name),
            Err(PortError::NoMatch(names)) => Err(PortError::NoAudioMatch(names)),
            Err(PortError::SeveralMatch(names)) => Err(PortError::SeveralAudioMatch(names)),
            Err(error) => Err(error),
        }
    }

    /// The same port under its whole name, so that two spellings of it compare equal.
    pub fn resolve(&self, spec: &PortSpec, direction: Direction) -> Result<PortSpec, PortError> {
        Ok(match spec {
            PortSpec::System(text) => PortSpec::System(system::find(self.midi.list(direction)?, text)?.name),
            // Windows finds a whole name by opening the file, which would use up a pipe's connection.
            PortSpec::Raw(path) if path.to_string_lossy().starts_with(r"\\.\") => spec.clone(),
            PortSpec::Raw(path) => PortSpec::Raw(path.canonicalize().unwrap_or_else(|_| path.clone())),
            PortSpec::DrumMachine => return Err(PortError::WindowOnly),
            other => other.clone(),
        })
    }

    /// A system port must have its whole name. A pipe is paced like a cable that is `speed` times
    /// as fast, so that a song played fast still fits.
    pub fn open_output(&self, spec: &PortSpec, speed: f64) -> Result<(Port, Outlet), PortError> {
        let (wire, connection) = match spec {
            PortSpec::Synth => return self.open_synth(),
            PortSpec::DrumMachine => return Err(PortError::WindowOnly),
            PortSpec::Link => return ableton::lead(ableton::join()?),
            PortSpec::Serial { path, baud } => return serial::open_output(path, *baud, speed),
            PortSpec::Jack(text) => return jack_ports::open_output(text),
            PortSpec::Raw(path) => return raw::open_output(path, speed),
            PortSpec::Virtual(name) => self.midi.open_output(Target::New(name))?,
            PortSpec::System(name) => {
                let port = self.listed(name, Direction::Output)?;
                let (wire, connection) = self.midi.open_output(Target::Existing(&port))?;
                (wire, system::while_listed(&self.midi, Direction::Output, port, connection))
            }
        };
        sender::start(wire, Pace::system(speed), connection)
    }

    fn open_synth(&self) -> Result<(Port, Outlet), PortError> {
        let (outlet, lanes) = Outlet::new(Wiring::SYNTH);
        let mut port = Port::new(lanes.link.clone(), Arc::new(()));
        port.synth = Some(audio::open(&self.audio, &self.audio_choice, lanes)?);
        Ok((port, outlet))
    }

    /// `reader` is woken whenever something arrives.
    pub fn open_input(&self, spec: &PortSpec, reader: Thread) -> Result<(Port, Inlet), PortError> {
        let (intake, inlet) = inlet::new(reader);
        let connection = match spec {
            PortSpec::Synth | PortSpec::DrumMachine => return Err(PortError::NoInput),
            PortSpec::Link => return Ok((ableton::follow(ableton::join()?, intake, self.starts_with_link)?, inlet)),
            PortSpec::Serial { path, baud } => serial::open_input(path, *baud, intake)?,
            PortSpec::Jack(text) => jack_ports::open_input(text, intake)?,
            PortSpec::Raw(path) => raw::open_input(path, intake)?,
            PortSpec::Virtual(name) => self.midi.open_input(Target::New(name), intake)?,
            PortSpec::System(name) => {
                let port = self.listed(name, Direction::Input)?;
                let connection = self.midi.open_input(Target::Existing(&port), intake)?;
                system::while_listed(&self.midi, Direction::Input, port, connection)
            }
        };
        Ok((Port::new(inlet.link().clone(), connection), inlet))
    }

    fn listed(&self, name: &str, direction: Direction) -> Result<SystemPort, PortError> {
        self.midi.list(direction)?.into_iter().find(|port| port.name == name).ok_or(PortError::Gone)
    }
}
