//! The virtual keyboard, without its picture.

use crate::midi::message::CENTRE_14;
use crate::midi::{Channel, Message, cc};

/// Of a typed note.
pub const TYPED_VELOCITY: u8 = 96;

/// What holds a key down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finger {
    Pointer,
    /// A computer key, by its semitones above the octave's C.
    Typed(u8),
}

/// What one finger can play: the key of a name, and semitones above its key.
pub const CHORDS: [(&str, &[u8]); 8] = [
    ("chord-single", &[0]),
    ("chord-major", &[0, 4, 7]),
    ("chord-minor", &[0, 3, 7]),
    ("chord-diminished", &[0, 3, 6]),
    ("chord-suspended", &[0, 5, 7]),
    ("chord-seventh", &[0, 4, 7, 10]),
    ("chord-major-seventh", &[0, 4, 7, 11]),
    ("chord-minor-seventh", &[0, 3, 7, 10]),
];

pub struct Keyboard {
    chord: usize,
    channel: Channel,
    sustain: bool,
    bend: u16,
    modulation: u8,
    /// Each with what it started, whatever the octave and the channel are by now.
    fingers: Vec<(Finger, Channel, u8)>,
}

impl Default for Keyboard {
    fn default() -> Self {
        Self {
            chord: 0,
            channel: Channel::default(),
            sustain: false,
            bend: CENTRE_14,
            modulation: 0,
            fingers: Vec::new(),
        }
    }
}

/// `send` takes each message that is played.
impl Keyboard {
    /// Which of [`CHORDS`].
    pub fn chord(&self) -> usize {
        self.chord
    }

    pub fn channel(&self) -> Channel {
        self.channel
    }

    pub fn is_sustained(&self) -> bool {
        self.sustain
    }

    pub fn bend(&self) -> u16 {
        self.bend
    }

    pub fn modulation(&self) -> u8 {
        self.modulation
    }

    /// The lowest of its chord.
    pub fn key_under(&self, finger: Finger) -> Option<u8> {
        self.fingers.iter().find(|(other, ..)| *other == finger).map(|(.., key)| *key)
    }

    pub(super) fn press(&mut self, finger: Finger, root: u8, velocity: u8, send: &mut impl FnMut(Message)) {
        if self.key_under(finger) == Some(root) {
            return;
        }
        self.lift(finger, send);
        // Stopping the song lifts every pedal, ours too.
        if self.sustain && self.fingers.is_empty() {
            self.set_sustain(true, send);
        }
        for key in CHORDS[self.chord].1.iter().map(|step| root + step).filter(|key| *key < 128) {
            self.fingers.push((finger, self.channel, key));
            send(Message::note_on(self.channel, key, velocity.max(1)));
        }
    }

    pub(super) fn press_typed(&mut self, semitones: u8, octave: i8, send: &mut impl FnMut(Message)) {
        let finger = Finger::Typed(semitones);
        if let Ok(key @ ..128) = u8::try_from(12 * (i16::from(octave) + 1) + i16::from(semitones))
            && self.key_under(finger).is_none()
        {
            self.press(finger, key, TYPED_VELOCITY, send);
        }
    }

    pub(super) fn lift(&mut self, finger: Finger, send: &mut impl FnMut(Message)) {
        let lifted: Vec<_> = self.fingers.extract_if(.., |(other, ..)| *other == finger).collect();
        for (_, channel, key) in lifted {
            if !self.fingers.iter().any(|(_, its_channel, its_key)| *its_channel == channel && *its_key == key) {
                send(Message::note_off(channel, key));
            }
        }
    }

    /// Returns whether anything was held, which the engine must then release.
    pub(super) fn let_go(&mut self) -> bool {
        let was_held = !self.fingers.is_empty() || self.sustain || self.bend != CENTRE_14;
        self.fingers.clear();
        self.sustain = false;
        self.bend = CENTRE_14;
        was_held
    }

    pub(super) fn set_chord(&mut self, chord: usize) {
        self.chord = chord.min(CHORDS.len() - 1);
    }

    pub(super) fn set_channel(&mut self, channel: Channel, send: &mut impl FnMut(Message)) {
        if self.sustain {
            self.set_sustain(false, send);
        }
        self.channel = channel;
    }

    pub(super) fn set_sustain(&mut self, is_down: bool, send: &mut impl FnMut(Message)) {
        self.sustain = is_down;
        send(Message::control(self.channel, cc::SUSTAIN, if is_down { 127 } else { 0 }));
    }

    pub(super) fn set_bend(&mut self, bend: u16, send: &mut impl FnMut(Message)) {
        if std::mem::replace(&mut self.bend, bend) != bend {
            send(Message::bend(self.channel, bend));
        }
    }

    pub(super) fn set_modulation(&mut self, amount: u8, send: &mut impl FnMut(Message)) {
        if std::mem::replace(&mut self.modulation, amount) != amount {
            send(Message::control(self.channel, cc::MODULATION, amount));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_that_two_fingers_hold_ends_with_the_last_and_on_the_channel_that_it_began_on() {
        let mut keyboard = Keyboard::default();
        let mut sent = Vec::new();
        let mut send = |message: Message| sent.push(crate::midi::message::hex(message.bytes()));
        keyboard.press_typed(0, 4, &mut send);
        keyboard.press(Finger::Pointer, 60, 10, &mut send);
        keyboard.set_channel(Channel::new(3), &mut send);
        keyboard.lift(Finger::Typed(0), &mut send);
        keyboard.lift(Finger::Pointer, &mut send);
        assert_eq!(sent, ["90 3C 60", "90 3C 0A", "80 3C 40"]);
    }
}
