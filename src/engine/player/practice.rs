//! Waiting for a person to play a part's notes.

use super::Player;
use crate::engine::status::Motion;
use crate::midi::keys::each_key;
use crate::midi::{Message, Nanos, Voice};
use crate::song::Tick;

/// A key that was struck and let go this long before its note still counts.
const EARLY: Nanos = Nanos::millis(300);

/// The strokes that no note has used yet.
pub(super) struct Strokes {
    unused: u128,
    down: u128,
    struck_at: [Nanos; 128],
}

impl Default for Strokes {
    fn default() -> Self {
        Self { unused: 0, down: 0, struck_at: [Nanos::ZERO; 128] }
    }
}

impl Strokes {
    pub fn hear(&mut self, at: Nanos, message: Message) {
        match message.voice() {
            Some((_, Voice::NoteOn { key, .. })) => {
                self.unused |= 1 << key;
                self.down |= 1 << key;
                self.struck_at[usize::from(key)] = at;
            }
            Some((_, Voice::NoteOff { key })) => self.down &= !(1 << key),
            _ => {}
        }
    }

    /// A beginner holds one key of a chord while looking for the next, so a key that is down counts too.
    fn missing(&self, wanted: u128, due: Nanos) -> u128 {
        let counts = |key: &u8| self.down >> key & 1 == 1 || self.struck_at[usize::from(*key)] >= due - EARLY;
        each_key(wanted & self.unused).filter(counts).fold(wanted, |missing, key| missing & !(1 << key))
    }
}

impl Player {
    /// Under a master, or in a take, the song cannot wait.
    pub(super) fn is_practising(&self) -> bool {
        self.status.motion == Motion::Playing && !self.transport.is_endless && self.router.awaits_keys()
    }

    /// The time before which the song must stop for now, since the keys of its next notes have not been struck.
    /// Once they have, it goes on from there, however long it has waited.
    pub(super) fn wait_for_keys(&mut self, now: Nanos) -> Option<Nanos> {
        let (tick, due) = self.transport.next_tick_due()?;
        let missing = self.strokes.missing(self.router.keys_awaited_at(&self.transport.song, tick), due);
        if missing != 0 {
            self.status.awaited = Some((tick, missing));
            return Some(due);
        }
        self.end_wait(now);
        None
    }

    pub(super) fn end_wait(&mut self, now: Nanos) {
        let resumed = now.max(self.horizon);
        if self.status.awaited.take().is_some()
            && let Some((_, due)) = self.transport.next_tick_due().filter(|(_, due)| *due < resumed)
        {
            self.transport.delay(resumed - due);
            self.mark_segment(now);
        }
    }

    pub(super) fn use_strokes(&mut self, tick: Tick) {
        self.strokes.unused &= !self.router.keys_awaited_at(&self.transport.song, tick);
    }
}
