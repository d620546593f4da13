//! Step entry: keys that overlap are one chord, which is complete when the last is let go.

use crate::midi::{Message, Voice};
use std::collections::VecDeque;

#[derive(Default)]
pub(super) struct Steps {
    down: u128,
    chord: Vec<(u8, u8)>,
    complete: VecDeque<Vec<(u8, u8)>>,
}

impl Steps {
    /// A key that is struck while the song plays does not count.
    pub fn hear(&mut self, message: Message, is_song_still: bool) {
        match message.voice() {
            Some((_, Voice::NoteOn { key, velocity })) if is_song_still => {
                self.down |= 1 << key;
                self.chord.retain(|(other, _)| *other != key);
                self.chord.push((key, velocity));
            }
            Some((_, Voice::NoteOff { key })) => self.down &= !(1 << key),
            _ => {}
        }
        if self.down == 0 && !self.chord.is_empty() {
            self.complete.push_back(std::mem::take(&mut self.chord));
        }
    }

    pub fn next_chord(&mut self) -> Option<Vec<(u8, u8)>> {
        self.complete.pop_front()
    }
}
