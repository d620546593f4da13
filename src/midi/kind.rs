//! Sorts any bytes into the kinds that the monitor labels, colours and filters.

use super::context::Context;
use super::message::status;
use super::{Message, Voice, cc};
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
        self.words().0
    }

    pub fn contents(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Notes => ("Notes", "Note On and Note Off"),
            Self::Controls => ("Controls", "controllers, pressure and channel modes"),
            Self::Programs => ("Programs", "Program Change"),
            Self::Bend => ("Bend", "Pitch Bend"),
            Self::Sysex => ("SysEx", "System Exclusive and bytes that are no message"),
            Self::Transport => ("Transport", "Start, Stop, Continue, Song Position and other system messages"),
            Self::Clock => ("Clock", "clock, time code and Active Sensing"),
            Self::Meta => ("Meta", "tempo, meter, text and other meta events"),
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

    pub fn label(self) -> &'static str {
        self.row().0
    }

    pub fn family(self) -> Family {
        self.row().1
    }

    fn row(self) -> (&'static str, Family) {
        match self {
            Self::NoteOn => ("Note On", Family::Notes),
            Self::NoteOff => ("Note Off", Family::Notes),
            Self::KeyPressure => ("Key Press.", Family::Controls),
            Self::Control => ("Control", Family::Controls),
            Self::Mode => ("Mode", Family::Controls),
            Self::Program => ("Program", Family::Programs),
            Self::Pressure => ("Pressure", Family::Controls),
            Self::Bend => ("Bend", Family::Bend),
            Self::Sysex => ("SysEx", Family::Sysex),
            Self::QuarterFrame => ("Time Code", Family::Clock),
            Self::SongPosition => ("Song Pos", Family::Transport),
            Self::SongSelect => ("Song Sel", Family::Transport),
            Self::TuneRequest => ("Tune", Family::Transport),
            Self::Clock => ("Clock", Family::Clock),
            Self::Start => ("Start", Family::Transport),
            Self::Continue => ("Continue", Family::Transport),
            Self::Stop => ("Stop", Family::Transport),
            Self::ActiveSensing => ("Sensing", Family::Clock),
            Self::Reset => ("Reset", Family::Transport),
            Self::Invalid => ("Invalid", Family::Sysex),
            Self::Lost => ("Lost", Family::Sysex),
            Self::Meta => ("Meta", Family::Meta),
            Self::Utility => ("Utility", Family::Clock),
            Self::Data => ("Data", Family::Sysex),
            Self::FlexData => ("Flex Data", Family::Meta),
            Self::Stream => ("Stream", Family::Transport),
            Self::Reserved => ("Reserved", Family::Sysex),
            Self::Escape => ("Escape", Family::Sysex),
        }
    }
}
