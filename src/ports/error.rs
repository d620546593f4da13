//! Why a port does not open or no longer works. An error is put into words only where it is shown, so
//! any thread may make one.

use crate::midi::text::printable;
use crate::{platform, tr};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PortError {
    #[error("{}", tr!("port-no-midi-system", advice = platform::no_midi_advice()))]
    NoMidiSystem,
    #[error("{}", tr!("port-no-audio", reason = .0))]
    NoAudio(AudioError),
    #[error(transparent)]
    Jack(#[from] JackError),
    #[error("{}", tr!("port-no-match", choices = listed(.0)))]
    NoMatch(Vec<String>),
    #[error("{}", tr!("port-several-match", choices = listed(.0)))]
    SeveralMatch(Vec<String>),
    #[error("{}", tr!("port-no-audio-match", choices = listed(.0)))]
    NoAudioMatch(Vec<String>),
    #[error("{}", tr!("port-several-audio-match", choices = listed(.0)))]
    SeveralAudioMatch(Vec<String>),
    #[error("{}", tr!("port-no-input"))]
    NoInput,
    #[error("{}", tr!("port-window-only"))]
    WindowOnly,
    #[error("{}", tr!("port-no-link"))]
    NoLink,
    #[error("{}", tr!("port-no-reader"))]
    NoReader,
    #[error("{}", tr!("port-held"))]
    Held,
    #[error("{}", tr!("port-no-virtual-ports"))]
    NoVirtualPorts,
    #[error("{}", tr!("port-stuck"))]
    Stuck,
    #[error("{}", tr!("port-gone"))]
    Gone,
    /// A file was read to its end, or a pipe's other side closed it.
    #[error("{}", tr!("port-ended"))]
    Ended,
    #[error("{}", tr!("port-is-song"))]
    IsSong,
    #[error("{}", tr!("port-is-folder"))]
    IsFolder,
    #[error("{}", tr!("port-serial-denied", advice = platform::serial_advice()))]
    SerialDenied,
    #[error("{}", tr!("port-no-serial-line"))]
    NoSerialLine,
    #[error("{}", tr!("port-not-serial", detail = .0))]
    NotSerial(String),
    #[error("{}", tr!("port-driver-refused", code = .0))]
    DriverRefused(u32),
    /// In the words of the system, or of whoever opens the port.
    #[error("{0}")]
    Failed(String),
}

/// Why there is no audio device.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AudioError {
    #[error("{}", tr!("port-audio-none-listed"))]
    NoneListed,
    #[error("{}", tr!("port-audio-held"))]
    Held,
    #[error("{}", tr!("port-audio-denied"))]
    Denied,
    #[error("{}", tr!("port-audio-does-not-open"))]
    DoesNotOpen,
    #[error("{}", tr!("port-audio-stopped-working"))]
    StoppedWorking,
    #[error("{}", tr!("port-audio-server-silent"))]
    ServerSilent,
    #[error("{}", tr!("port-audio-server-has-no-output"))]
    ServerHasNoOutput,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum JackError {
    #[error("{}", tr!("port-jack-not-installed"))]
    NotInstalled,
    #[error("{}", tr!("port-jack-not-running"))]
    NotRunning,
    #[error("{}", tr!("port-jack-stopped"))]
    Stopped,
    #[error("{}", tr!("port-jack-refused", detail = .0))]
    Refused(String),
}

fn listed(names: &[String]) -> String {
    match names {
        [] => tr!("port-no-choices").to_owned(),
        _ => tr!("port-choices", names = printable(&names.join(", "))),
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
