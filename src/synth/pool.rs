//! The voices that sound, in room that was reserved for them.

use super::MOST_VOICES;
use super::keyboard::NoteId;
use super::lanes::{Buses, LANES, Lanes};
use super::library::Library;
use super::voice::Voice;

/// The quarter more is for voices that are fading to make way.
const ROOM: usize = MOST_VOICES + MOST_VOICES / 4;

pub struct Pool {
    /// A voice stays in its slot, since it is large.
    slots: Vec<Voice>,
    /// The slots in use, in the order of their notes.
    used: Vec<usize>,
    free: Vec<usize>,
    /// For choosing among the voices.
    by_loudness: Vec<(f32, usize)>,
    has_waiting: bool,
}

impl Pool {
    pub fn new() -> Self {
        Self {
            slots: Vec::with_capacity(ROOM),
            used: Vec::with_capacity(ROOM),
            free: Vec::with_capacity(ROOM),
            by_loudness: Vec::with_capacity(ROOM),
            has_waiting: false,
        }
    }

    pub fn count(&self) -> usize {
        self.used.len()
    }

    /// With no room it is not heard.
    pub fn add(&mut self, voice: Voice) {
        if let Some(slot) = self.free.pop() {
            self.slots[slot] = voice;
            self.used.push(slot);
        } else if self.slots.len() < ROOM {
            self.used.push(self.slots.len());
            self.slots.push(voice);
        }
        self.has_waiting = true;
    }

    pub fn change_all(&mut self, mut change: impl FnMut(&mut Voice)) {
        for slot in &self.used {
            change(&mut self.slots[*slot]);
        }
    }

    pub fn change_note(&mut self, note: NoteId, mut change: impl FnMut(&mut Voice)) {
        let first = self.used.partition_point(|slot| self.slots[*slot].note.id < note);
        for slot in &self.used[first..] {
            if self.slots[*slot].note.id != note {
                break;
            }
            change(&mut self.slots[*slot]);
        }
    }

    pub fn damp_quietest_beyond(&mut self, limit: usize) {
        if self.count() <= limit {
            return;
        }
        self.by_loudness.clear();
        self.by_loudness.extend(self.used.iter().filter_map(|slot| Some((self.slots[*slot].claim()?, *slot))));
        if self.by_loudness.len() > limit {
            self.by_loudness.select_nth_unstable_by(limit, |a, b| b.0.total_cmp(&a.0));
            for (_, slot) in &self.by_loudness[limit..] {
                self.slots[*slot].damp();
            }
        }
    }

    /// A note's voices begin together, once each has some of its sample; else a stereo pair would drift apart.
    fn begin_notes(&mut self, library: &Library) {
        self.has_waiting = false;
        let mut rest = &self.used[..];
        while let Some(first) = rest.first() {
            let note = self.slots[*first].note.id;
            let (voices, later) =
                rest.split_at(rest.iter().take_while(|slot| self.slots[**slot].note.id == note).count());
            rest = later;
            if !self.slots[*first].is_waiting {
                continue;
            }
            let is_waiting = voices.iter().any(|slot| library.wave(self.slots[*slot].sample()).is_none());
            for slot in voices {
                self.slots[*slot].is_waiting = is_waiting;
            }
            self.has_waiting |= is_waiting;
        }
    }

    pub fn render(&mut self, library: &Library, lanes: &mut Lanes) -> Buses {
        if self.has_waiting {
            self.begin_notes(library);
        }
        let mut in_lanes = [0; LANES];
        let mut has_ended = false;
        for (place, slot) in self.used.iter().enumerate() {
            in_lanes[lanes.used()] = *slot;
            let voice = &mut self.slots[*slot];
            voice.render(library, lanes);
            has_ended |= voice.has_ended();
            if lanes.used() == LANES || place + 1 == self.used.len() {
                for (slot, filter) in in_lanes.iter().zip(lanes.run()) {
                    self.slots[*slot].filter_state = filter;
                }
            }
        }
        if has_ended {
            self.free.extend(self.used.extract_if(.., |slot| self.slots[*slot].has_ended()));
        }
        lanes.take_sum()
    }
}
