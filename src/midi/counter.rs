//! How a slave counts its place from clock, Start, Stop, Continue and Song Position alone.

use super::message::{join_14, status};

pub const CLOCKS_PER_SIXTEENTH: u64 = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ClockCounter {
    pub is_running: bool,
    /// What it takes the next clock for, counted from the song's top.
    pub next: u64,
    /// Whether a clock has moved it since it was last placed.
    has_moved: bool,
}

impl ClockCounter {
    /// Returns the clock that this message plays, if it does.
    pub fn hear(&mut self, bytes: &[u8]) -> Option<u64> {
        match *bytes {
            [status::CLOCK] if self.is_running => {
                self.next += 1;
                self.has_moved = true;
                return Some(self.current());
            }
            [status::START] if !self.is_running => *self = Self { is_running: true, ..Self::default() },
            [status::CONTINUE] => self.is_running = true,
            [status::STOP] => self.is_running = false,
            [status::SONG_POSITION, low, high] => {
                self.next = u64::from(join_14(high, low)) * CLOCKS_PER_SIXTEENTH;
                self.has_moved = false;
            }
            [status::SONG_SELECT, _] if !self.is_running => *self = Self::default(),
            _ => {}
        }
        None
    }

    /// The clock that it is playing, or will start on.
    pub fn current(&self) -> u64 {
        self.next - u64::from(self.has_moved)
    }
}
