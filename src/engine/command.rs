//! What the player can be told. Whatever must be allocated comes with the command, and whatever it
//! replaces goes back in the same box, to be freed outside the engine's thread.

use super::loaded::Loaded;
use super::output::Output;
use super::{
    InputId, InputOptions, Loop, Mix, OutputId, OutputOptions, OutputSet, Route, Source, Speed, TimeCodeOptions,
};
use crate::midi::{Message, Nanos};
use crate::song::{Position, Song};
use std::sync::Arc;

/// How the next start comes about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Begin {
    #[default]
    AtOnce,
    AfterBars(u8),
    /// With no Play: a person's first note starts the song.
    AtFirstNote,
}

pub enum Command {
    /// Another state of the loaded song, which plays on.
    Replace(Box<Loaded>, CatchUp),
    /// Plays on past the song's end, for recording.
    SetEndless(bool),
    SetBegin(Begin),
    /// Where clicks go, and whether they sound beyond the count-in.
    SetMetronome(OutputSet, bool),
    /// As `Key`, but never recorded.
    Preview(Route, Message),
    /// Stops, and ends the loop.
    Load(Box<Loaded>),
    /// It must be made for the loaded song.
    SetMix(Box<Mix>),
    Play,
    /// Stays where it is.
    Pause,
    PlayOrPause,
    /// Returns to the start, or to the loop's.
    Stop,
    Seek(Position),
    /// Pauses, and sends the song's next message alone.
    Step,
    SetLoop(Option<Loop>),
    SetSpeed(Speed),
    SetTimeCode(TimeCodeOptions),
    Panic,
    /// Sends all that the song has set, for a device that someone has touched.
    ResendSetUp,
    /// Whether devices are set up while a master is awaited, rather than when it starts.
    SetStandby(bool),
    /// How long after its time the song is heard, which a person who plays along is late by.
    SetHearingDelay(Nanos),
    AddOutput(Box<Output>),
    /// Its notes end and its slave stops.
    RemoveOutput(OutputId),
    SetOutput(OutputId, OutputOptions),
    SetInput(InputId, InputOptions),
    SetThru(Route),
    /// From the virtual keyboard.
    Key(Route, Message),
    SetPads(super::pads::PadBank),
    /// Strikes a pad of the bank, or with a velocity of 0 lets it go.
    Pad(usize, u8),
    OpenHiHat(bool),
    Release(Source),
    /// One whole message, as it is.
    Send(OutputSet, Box<Vec<u8>>),
    /// The same, marked as preparation.
    Prepare(OutputSet, Box<Vec<u8>>),
    /// Each at its time, with no offset and no set-up before it.
    Schedule(OutputSet, Box<Vec<(Nanos, Message)>>),
    /// Stops, ends every note, and puts back what the song had set.
    Finish,
}

impl Command {
    pub fn load(song: Arc<Song>, mix: Mix) -> Self {
        Self::Load(Loaded::new(song, mix))
    }

    pub fn replace(song: Arc<Song>, mix: Mix, catch_up: CatchUp) -> Self {
        Self::Replace(Loaded::new(song, mix), catch_up)
    }
}

/// Whether devices are sent the settings that an edit has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CatchUp {
    Yes,
    No,
}

pub type Garbage = Box<dyn Send>;
