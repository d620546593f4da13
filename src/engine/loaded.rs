//! A song with all that playing it needs, which is allocated outside the engine's thread.

use super::Mix;
use super::held::Held;
use crate::song::Song;
use crate::song::cursor::Cursor;
use std::sync::Arc;

pub struct Loaded {
    pub(super) song: Arc<Song>,
    pub(super) cursor: Cursor,
    pub(super) held: Held,
    pub(super) mix: Mix,
}

impl Loaded {
    pub(super) fn new(song: Arc<Song>, mix: Mix) -> Box<Self> {
        Box::new(Self { cursor: Cursor::new(&song), held: Held::new(&song), song, mix })
    }
}
