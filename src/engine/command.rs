//! What the player can be told. Whatever must be allocated comes with the command, and whatever it
//! replaces goes back in the same box, to be freed outside the engine's thread.

use super::output::Output;
use super::router::Held;
use super::{
    InputId, InputOptions, Loop, Mix, OutputId, OutputOptions, OutputSet, Route, Source, Speed, TimeCodeOptions,
};
use crate::midi::Message;
use crate::song::cursor::Cursor;
use crate::song::{Position, Song};
use std::sync::Arc;

pub struct Loaded {
    pub(super) song: Arc<Song>,
    pub(super) cursor: Cursor,
    pub(super) held: Held,
    pub(super) mix: Mix,
}

pub enum Command {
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
    AddOutput(Box<Output>),
    /// Its notes end and its slave stops.
    RemoveOutput(OutputId),
    SetOutput(OutputId, OutputOptions),
    SetInput(InputId, InputOptions),
    SetThru(Route),
    /// From the virtual keyboard.
    Key(Route, Message),
    Release(Source),
    /// One whole message, as it is.
    Send(OutputSet, Box<Vec<u8>>),
    /// Stops, ends every note, and puts back what the song had set.
    Finish,
}

impl Command {
    pub fn load(song: Arc<Song>, mix: Mix) -> Self {
        Self::Load(Box::new(Loaded { cursor: Cursor::new(&song), held: Held::new(&song), song, mix }))
    }
}

pub type Garbage = Box<dyn Send>;
