//! How a port is named on the command line and in the settings.

use super::serial::MIDI_BAUD;
use crate::tr;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PortSpec {
    Synth,
    DrumMachine,
    System(String),
    Virtual(String),
    Jack(String),
    Raw(PathBuf),
    Serial {
        path: String,
        baud: u32,
    },
    /// Ableton Link.
    Link,
}

impl FromStr for PortSpec {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.contains('\0') {
            return Err(tr!("port-name-has-null"));
        }
        let (kind, rest) = text.split_once(':').unwrap_or(("", text));
        match (kind.trim().to_ascii_lowercase().as_str(), rest.trim()) {
            ("virtual", "") => Err(tr!("port-name-virtual")),
            ("raw", "") => Err(tr!("port-name-raw")),
            ("", "") => Err(tr!("port-name-missing")),
            ("virtual", name) => Ok(Self::Virtual(name.to_owned())),
            ("jack", name) => Ok(Self::Jack(name.to_owned())),
            ("link", "") => Ok(Self::Link),
            ("builtin", "drums") => Ok(Self::DrumMachine),
            ("serial", line) => Self::parse_serial(line).ok_or(tr!("port-name-serial")),
            ("raw", _) => Ok(Self::Raw(rest.into())),
            ("", name) if name.eq_ignore_ascii_case("synth") => Ok(Self::Synth),
            _ => Ok(Self::System(text.trim().to_owned())),
        }
    }
}

impl fmt::Display for PortSpec {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Synth => write!(formatter, "synth"),
            Self::Link => write!(formatter, "link:"),
            Self::DrumMachine => write!(formatter, "builtin:drums"),
            Self::Serial { path, baud: MIDI_BAUD } if !path.contains('@') => write!(formatter, "serial:{path}"),
            Self::Serial { path, baud } => write!(formatter, "serial:{path}@{baud}"),
            Self::System(name) => write!(formatter, "{name}"),
            Self::Virtual(name) => write!(formatter, "virtual:{name}"),
            Self::Jack(text) => write!(formatter, "jack:{text}"),
            Self::Raw(path) => write!(formatter, "raw:{}", path.display()),
        }
    }
}

impl PortSpec {
    /// What the window calls it. Unlike `Display`, it changes with the language.
    pub fn label(&self) -> String {
        match self {
            Self::Synth => tr!("port-synth").to_owned(),
            Self::DrumMachine => tr!("port-drum-machine").to_owned(),
            Self::Link => "Ableton Link".to_owned(),
            Self::Serial { path, .. } => Self::Raw(path.into()).label(),
            Self::System(name) | Self::Virtual(name) => name.clone(),
            Self::Jack(text) => format!("JACK {text}"),
            Self::Raw(path) => path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned(),
        }
    }

    /// What a song calls it: the same in every language, and with no path in it.
    pub fn device_name(&self) -> String {
        if *self == Self::Synth { "MIDI Loupe synth".to_owned() } else { self.label() }
    }

    /// For a narrow column.
    pub fn short_label(&self) -> String {
        match self {
            Self::Synth => tr!("port-synth-short").to_owned(),
            Self::DrumMachine => tr!("port-drum-machine-short").to_owned(),
            _ => self.label(),
        }
    }

    pub fn serial(path: &str) -> Self {
        Self::Serial { path: path.to_owned(), baud: MIDI_BAUD }
    }

    /// A path, and perhaps `@` and a baud rate.
    fn parse_serial(line: &str) -> Option<Self> {
        let (path, baud) = match line.rsplit_once('@') {
            Some((path, baud)) => (path.trim(), baud.trim().parse().ok()?),
            None => (line, MIDI_BAUD),
        };
        (baud > 0 && !path.is_empty()).then(|| Self::Serial { path: path.to_owned(), baud })
    }

    pub fn takes_notes(&self) -> bool {
        !matches!(self, Self::DrumMachine | Self::Link)
    }

    pub fn takes_sync(&self) -> bool {
        *self != Self::Synth
    }

    /// Whether what goes out through it comes straight back in.
    pub fn is_loopback(&self) -> bool {
        matches!(self, Self::System(name) if ["Midi Through", "IAC Driver", "loopMIDI"].iter().any(|known| name.contains(known)))
    }
}
