//! Which of a part's notes sound: pedals, mono mode, legato and portamento.

use crate::midi::{Channel, cc};

/// A song that never ends its notes loses the oldest.
const MOST_KEYS: usize = 1024;
/// In semitones. A sample stretched further no longer sounds like its instrument.
const WIDEST_SLIDE: u8 = 12;

/// Each note has a higher one than those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct NoteId(pub u64);

/// What the voices are to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Start {
        note: NoteId,
        key: u8,
        velocity: u8,
        glides_from: Option<u8>,
    },
    /// The note goes on at another key, with no new attack.
    Slide {
        note: NoteId,
        key: u8,
        glides: bool,
    },
    Release(NoteId),
    /// It makes way for the next, whatever its release time.
    Damp(NoteId),
}

/// How the part is set to play.
#[derive(Clone, Copy, Debug, Default)]
pub struct Manner {
    pub is_mono: bool,
    pub is_legato: bool,
    pub glides: bool,
}

/// Where the strokes go.
pub trait Player {
    fn new_note(&mut self) -> NoteId;
    fn play(&mut self, stroke: Stroke);
}

#[derive(Clone, Copy, Debug)]
struct Key {
    /// What it came on, which need not be the part's own.
    channel: Channel,
    number: u8,
    velocity: u8,
    is_down: bool,
    /// By the sostenuto pedal.
    is_caught: bool,
    /// With the key that began it. `None` once a later key has taken over.
    note: Option<(NoteId, u8)>,
}

/// Only creating one allocates.
pub struct Keyboard {
    /// Those that are down or that a pedal holds, the oldest first.
    keys: Vec<Key>,
    sustain: bool,
    sostenuto: bool,
    last_key: Option<u8>,
    last_note: Option<NoteId>,
    /// From Portamento Control, for the next note only.
    source_key: Option<u8>,
}

impl Default for Keyboard {
    fn default() -> Self {
        let keys = Vec::with_capacity(MOST_KEYS);
        Self { keys, sustain: false, sostenuto: false, last_key: None, last_note: None, source_key: None }
    }
}

impl Keyboard {
    pub fn holds_key_from(&self, channel: Channel) -> bool {
        self.keys.iter().any(|key| key.channel == channel)
    }

    pub fn press(&mut self, channel: Channel, number: u8, velocity: u8, manner: Manner, player: &mut impl Player) {
        // A string that is struck again does not sound twice.
        self.end_where(player, |key| key.number == number && !key.is_down);
        if self.keys.len() == MOST_KEYS {
            end(self.keys.remove(0), player);
        }
        let source_key = self.source_key.take();
        let glides_from = source_key.or(self.last_key.filter(|_| manner.glides));
        let hands_over = |key: &&mut Key| {
            let is_tied = match source_key {
                Some(source) => key.number == source,
                None => key.is_down && (manner.is_legato || manner.is_mono && manner.glides),
            };
            is_tied && key.note.is_some_and(|(_, first)| first.abs_diff(number) <= WIDEST_SLIDE)
        };
        let carried = self.keys.iter_mut().rev().find(hands_over).and_then(|key| key.note.take());
        if manner.is_mono || manner.is_legato {
            let sounding = self.keys.iter_mut().filter_map(|key| key.note.take()).map(|(note, _)| note);
            let fading = self.last_note.filter(|_| manner.is_mono && carried.is_none());
            for note in sounding.chain(fading) {
                player.play(if manner.is_mono { Stroke::Damp(note) } else { Stroke::Release(note) });
            }
        }
        let (note, first) = carried.unwrap_or_else(|| (player.new_note(), number));
        player.play(match carried {
            Some(_) => Stroke::Slide { note, key: number, glides: glides_from.is_some() },
            None => Stroke::Start { note, key: number, velocity, glides_from },
        });
        self.keys.push(Key { channel, number, velocity, is_down: true, is_caught: false, note: Some((note, first)) });
        self.last_key = Some(number);
        self.last_note = Some(note);
    }

    /// It ends the oldest note on its key. With one voice, that goes back to the last key that is still down.
    pub fn lift(&mut self, channel: Channel, number: u8, manner: Manner, player: &mut impl Player) {
        let Some(index) =
            self.keys.iter().position(|key| (key.channel, key.number) == (channel, number) && key.is_down)
        else {
            return;
        };
        let is_only_voice = (manner.is_mono || manner.is_legato) && self.keys[index].note.is_some();
        if is_only_voice
            && let Some(earlier) = self.keys[..index].iter().rposition(|key| key.is_down && key.note.is_none())
        {
            let earlier = self.keys.remove(earlier);
            self.press(earlier.channel, earlier.number, earlier.velocity, manner, player);
            return self.lift(channel, number, Manner::default(), player);
        }
        self.keys[index].is_down = false;
        if !(self.sustain || self.keys[index].is_caught) || self.keys[index].note.is_none() {
            end(self.keys.remove(index), player);
        }
    }

    pub fn control(&mut self, number: u8, value: u8, player: &mut impl Player) {
        let is_on = value >= cc::SWITCH_ON;
        match number {
            cc::PORTAMENTO_CONTROL => return self.source_key = Some(value),
            cc::SUSTAIN => self.sustain = is_on,
            cc::SOSTENUTO => self.set_sostenuto(is_on),
            cc::RESET_CONTROLLERS => {
                self.sustain = false;
                self.set_sostenuto(false);
                self.source_key = None;
            }
            cc::ALL_SOUND_OFF => self.keys.clear(),
            cc::ALL_NOTES_OFF.. => {
                for key in &mut self.keys {
                    key.is_down = false;
                }
            }
            _ => return,
        }
        if !self.sustain {
            self.end_where(player, |key| !key.is_down && !key.is_caught);
        }
    }

    pub fn reset(&mut self, player: &mut impl Player) {
        self.control(cc::RESET_CONTROLLERS, 0, player);
        self.control(cc::ALL_NOTES_OFF, 0, player);
        self.last_key = None;
    }

    fn set_sostenuto(&mut self, is_on: bool) {
        if std::mem::replace(&mut self.sostenuto, is_on) != is_on {
            for key in &mut self.keys {
                key.is_caught = is_on && key.is_down;
            }
        }
    }

    fn end_where(&mut self, player: &mut impl Player, is_ended: impl Fn(&Key) -> bool) {
        for key in self.keys.extract_if(.., |key| is_ended(key)) {
            end(key, player);
        }
    }
}

fn end(key: Key, player: &mut impl Player) {
    if let Some((note, _)) = key.note {
        player.play(Stroke::Release(note));
    }
}
