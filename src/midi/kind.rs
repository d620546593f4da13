//! Sorts any bytes into the kinds that the monitor labels, colours and filters.

use super::context::Context;
use super::message::status;
use super::{Message, Voice, cc};
use crate::tr;
use serde::{Deserialize, Serialize};

/// The serialised names are the `kind` values of the command line's JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    NoteOn,
    NoteOff,
    KeyPressure,
    Control,
    Mode,
    Program,
    Pressure,
    Bend,
    Sysex,
    QuarterFrame,
    SongPosition,
    SongSelect,
    TuneRequest,
    Clock,
    Start,
    Continue,
    Stop,
    ActiveSensing,
    Reset,
    Invalid,
    /// No message, but a gap where some never arrived.
    Lost,
    /// Only in files.
    Meta,
    /// Only in files: the rest of a split SysEx, or bytes to send as they are.
    Escape,
    /// These and the following only as packets.
    Utility,
    /// SysEx8 and Mixed Data Set.
    Data,
    FlexData,
    Stream,
    Reserved,
}

/// The kinds that are shown or hidden together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Family {
    Notes,
    Controls,
    Programs,
    Bend,
    Sysex,
    Transport,
    Clock,
    Meta,
}

impl Family {
    /// The families that can travel on a cable.
    pub const LIVE: [Self; 7] =
        [Self::Notes, Self::Controls, Self::Programs, Self::Bend, Self::Sysex, Self::Transport, Self::Clock];

    pub fn label(self) -> &'static str {
        match self {
            Self::Notes => tr!("midi-family-notes"),
            Self::Controls => tr!("midi-family-controls"),
            Self::Programs => tr!("midi-family-programs"),
            Self::Bend => tr!("midi-family-bend"),
            Self::Sysex => tr!("midi-family-sysex"),
            Self::Transport => tr!("midi-family-transport"),
            Self::Clock => tr!("midi-family-clock"),
            Self::Meta => tr!("midi-family-meta"),
        }
    }

    pub fn contents(self) -> &'static str {
        match self {
            Self::Notes => tr!("midi-family-notes-tip"),
            Self::Controls => tr!("midi-family-controls-tip"),
            Self::Programs => tr!("midi-family-programs-tip"),
            Self::Bend => tr!("midi-family-bend-tip"),
            Self::Sysex => tr!("midi-family-sysex-tip"),
            Self::Transport => tr!("midi-family-transport-tip"),
            Self::Clock => tr!("midi-family-clock-tip"),
            Self::Meta => tr!("midi-family-meta-tip"),
        }
    }
}

impl Kind {
    /// The kind of one message as it travels on a cable.
    pub fn of(bytes: &[u8]) -> Self {
        let Some(message) = Message::from_bytes(bytes) else {
            return match bytes {
                [status::SYSEX, .., status::END_OF_SYSEX] => Self::Sysex,
                _ => Self::Invalid,
            };
        };
        match message.voice() {
            Some((_, Voice::NoteOn { .. })) => Self::NoteOn,
            Some((_, Voice::NoteOff { .. })) => Self::NoteOff,
            Some((_, Voice::KeyPressure { .. })) => Self::KeyPressure,
            Some((_, Voice::Control { number: cc::ALL_SOUND_OFF.., .. })) => Self::Mode,
            Some((_, Voice::Control { .. })) => Self::Control,
            Some((_, Voice::Program(_))) => Self::Program,
            Some((_, Voice::Pressure(_))) => Self::Pressure,
            Some((_, Voice::Bend(_))) => Self::Bend,
            None => match message.status() {
                status::QUARTER_FRAME => Self::QuarterFrame,
                status::SONG_POSITION => Self::SongPosition,
                status::SONG_SELECT => Self::SongSelect,
                status::TUNE_REQUEST => Self::TuneRequest,
                status::CLOCK => Self::Clock,
                status::START => Self::Start,
                status::CONTINUE => Self::Continue,
                status::STOP => Self::Stop,
                status::ACTIVE_SENSING => Self::ActiveSensing,
                status::RESET => Self::Reset,
                _ => Self::Invalid,
            },
        }
    }

    /// For a row of a log, which may stand for a loss.
    pub fn of_row(bytes: &[u8], context: Context) -> Self {
        if matches!(context, Context::Lost(_)) { Self::Lost } else { Self::of(bytes) }
    }

    /// Names of messages are English in every language.
    pub fn label(self) -> &'static str {
        match self {
            Self::NoteOn => "Note On",
            Self::NoteOff => "Note Off",
            Self::KeyPressure => "Key Press.",
            Self::Control => "Control",
            Self::Mode => "Mode",
            Self::Program => "Program",
            Self::Pressure => "Pressure",
            Self::Bend => "Bend",
            Self::Sysex => "SysEx",
            Self::QuarterFrame => "Time Code",
            Self::SongPosition => "Song Pos",
            Self::SongSelect => "Song Sel",
            Self::TuneRequest => "Tune",
            Self::Clock => "Clock",
            Self::Start => "Start",
            Self::Continue => "Continue",
            Self::Stop => "Stop",
            Self::ActiveSensing => "Sensing",
            Self::Reset => "Reset",
            Self::Invalid => tr!("midi-kind-invalid"),
            Self::Lost => tr!("midi-kind-lost"),
            Self::Meta => "Meta",
            Self::Utility => "Utility",
            Self::Data => "Data",
            Self::FlexData => "Flex Data",
            Self::Stream => "Stream",
            Self::Reserved => tr!("midi-kind-reserved"),
            Self::Escape => "Escape",
        }
    }

    /// As the specification writes it.
    pub fn full_name(self) -> &'static str {
        match self {
            Self::KeyPressure => "Polyphonic Key Pressure",
            Self::Control => "Control Change",
            Self::Program => "Program Change",
            Self::Pressure => "Channel Pressure",
            Self::Bend => "Pitch Bend",
            Self::QuarterFrame => "MTC Quarter Frame",
            Self::SongPosition => "Song Position Pointer",
            Self::SongSelect => "Song Select",
            Self::TuneRequest => "Tune Request",
            Self::Clock => "Timing Clock",
            Self::ActiveSensing => "Active Sensing",
            Self::Reset => "System Reset",
            _ => self.label(),
        }
    }

    pub fn family(self) -> Family {
        match self {
            Self::NoteOn | Self::NoteOff => Family::Notes,
            Self::KeyPressure | Self::Control | Self::Mode | Self::Pressure => Family::Controls,
            Self::Program => Family::Programs,
            Self::Bend => Family::Bend,
            Self::Sysex | Self::Invalid | Self::Lost | Self::Data | Self::Reserved | Self::Escape => Family::Sysex,
            Self::SongPosition
            | Self::SongSelect
            | Self::TuneRequest
            | Self::Start
            | Self::Continue
            | Self::Stop
            | Self::Reset
            | Self::Stream => Family::Transport,
            Self::QuarterFrame | Self::Clock | Self::ActiveSensing | Self::Utility => Family::Clock,
            Self::Meta | Self::FlexData => Family::Meta,
        }
    }
}
