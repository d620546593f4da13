//! How a port is named on the command line and in the settings.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PortSpec {
    Synth,
    System(String),
    Virtual(String),
    Jack(String),
    Raw(PathBuf),
}

impl FromStr for PortSpec {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.contains('\0') {
            return Err("a port's name cannot hold a null character");
        }
        let (kind, rest) = text.split_once(':').unwrap_or(("", text));
        match (kind.trim().to_ascii_lowercase().as_str(), rest.trim()) {
            ("virtual", "") => Err("a virtual port needs a name, as in virtual:Loupe"),
            ("raw", "") => Err("a raw port needs a path, as in raw:/dev/snd/midiC1D0"),
            ("", "") => Err("a port needs a name"),
            ("virtual", name) => Ok(Self::Virtual(name.to_owned())),
            ("jack", name) => Ok(Self::Jack(name.to_owned())),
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
            Self::System(name) => write!(formatter, "{name}"),
            Self::Virtual(name) => write!(formatter, "virtual:{name}"),
            Self::Jack(text) => write!(formatter, "jack:{text}"),
            Self::Raw(path) => write!(formatter, "raw:{}", path.display()),
        }
    }
}

impl PortSpec {
    /// What the window calls it.
    pub fn label(&self) -> String {
        match self {
            Self::Synth => "Built-in synth".to_owned(),
            Self::System(name) | Self::Virtual(name) => name.clone(),
            Self::Jack(text) => format!("JACK {text}"),
            Self::Raw(path) => path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned(),
        }
    }

    /// For a narrow column.
    pub fn short_label(&self) -> String {
        if *self == Self::Synth { "Synth".to_owned() } else { self.label() }
    }

    pub fn takes_sync(&self) -> bool {
        *self != Self::Synth
    }

    /// Whether what goes out through it comes straight back in.
    pub fn is_loopback(&self) -> bool {
        matches!(self, Self::System(name) if ["Midi Through", "IAC Driver", "loopMIDI"].iter().any(|known| name.contains(known)))
    }
}
