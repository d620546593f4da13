//! Which keys of a channel are down, and which only a pedal keeps sounding.

use super::{Voice, cc};

pub const MIDDLE_C: u8 = 60;

/// The members of a set of keys, lowest first. Bit n stands for key n.
pub fn each_key(mut set: u128) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let key = (set != 0).then(|| set.trailing_zeros() as u8)?;
        set &= set - 1;
        Some(key)
    })
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Keys {
    down: u128,
    sounding: u128,
    sustain: bool,
    /// The keys that were down when the sostenuto pedal went down.
    sostenuto: Option<u128>,
}

impl Keys {
    pub fn down(&self) -> u128 {
        self.down
    }

    pub fn sounding(&self) -> u128 {
        self.sounding
    }

    /// Returns the keys that this message silences.
    pub fn apply(&mut self, voice: Voice) -> u128 {
        match voice {
            Voice::NoteOn { key, .. } => {
                self.down |= 1 << key;
                self.sounding |= 1 << key;
            }
            Voice::NoteOff { key } => self.down &= !(1 << key),
            Voice::Control { number, value } => self.control(number, value >= cc::SWITCH_ON),
            _ => {}
        }
        let kept = if self.sustain { u128::MAX } else { self.down | self.sostenuto.unwrap_or(0) };
        let ended = self.sounding & !kept;
        self.sounding &= kept;
        ended
    }

    fn control(&mut self, number: u8, on: bool) {
        match number {
            cc::SUSTAIN => self.sustain = on,
            cc::SOSTENUTO => self.sostenuto = on.then(|| self.sostenuto.unwrap_or(self.down)),
            cc::RESET_CONTROLLERS => {
                self.sustain = false;
                self.sostenuto = None;
            }
            cc::ALL_SOUND_OFF => {
                self.down = 0;
                self.sounding = 0;
            }
            cc::ALL_NOTES_OFF.. => self.down = 0,
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on(key: u8) -> Voice {
        Voice::NoteOn { key, velocity: 90 }
    }

    fn control(number: u8, value: u8) -> Voice {
        Voice::Control { number, value }
    }

    #[test]
    fn sustain_defers_note_off_and_all_notes_off() {
        let mut keys = Keys::default();
        for voice in [on(60), on(62), control(64, 127), Voice::NoteOff { key: 60 }, control(123, 0)] {
            assert_eq!(keys.apply(voice), 0);
        }
        assert_eq!(each_key(keys.apply(control(64, 0))).collect::<Vec<_>>(), [60, 62]);
    }

    #[test]
    fn sostenuto_keeps_only_the_keys_that_were_down() {
        let mut keys = Keys::default();
        for voice in [on(48), control(66, 127), on(60), control(66, 127)] {
            keys.apply(voice);
        }
        assert_eq!(keys.apply(Voice::NoteOff { key: 48 }), 0);
        assert_eq!(keys.apply(Voice::NoteOff { key: 60 }), 1 << 60);
        assert_eq!(keys.apply(control(66, 0)), 1 << 48);
    }
}
