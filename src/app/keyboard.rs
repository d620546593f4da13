//! The virtual keyboard, without its picture.

use super::App;
use crate::engine::{Command, Route, Source};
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

/// What one finger can play: a name, and semitones above its key.
pub const CHORDS: [(&str, &[u8]); 8] = [
    ("Single notes", &[0]),
    ("Major", &[0, 4, 7]),
    ("Minor", &[0, 3, 7]),
    ("Diminished", &[0, 3, 6]),
    ("Suspended", &[0, 5, 7]),
    ("Seventh", &[0, 4, 7, 10]),
    ("Major seventh", &[0, 4, 7, 11]),
    ("Minor seventh", &[0, 3, 7, 10]),
];

pub struct Keyboard {
    /// Which of [`CHORDS`].
    pub chord: usize,
    pub channel: Channel,
    pub sustain: bool,
    pub bend: u16,
    pub modulation: u8,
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

impl App {
    fn send_key(&mut self, message: Message) {
        self.rig.engine.send(Command::Key(Route { channel: None, ..self.selected_route() }, message));
    }

    /// A finger that is on another key slides to this one.
    pub fn press(&mut self, finger: Finger, key: u8, velocity: u8) {
        if self.keyboard.fingers.iter().find(|(other, ..)| *other == finger).is_none_or(|(.., root)| *root != key) {
            self.lift(finger);
            // Stopping the song lifts every pedal, ours too.
            if self.keyboard.sustain && self.keyboard.fingers.is_empty() {
                self.set_sustain(true);
            }
            for key in CHORDS[self.keyboard.chord].1.iter().map(|step| key + step).filter(|key| *key < 128) {
                self.keyboard.fingers.push((finger, self.keyboard.channel, key));
                self.send_key(Message::note_on(self.keyboard.channel, key, velocity.max(1)));
            }
        }
    }

    pub fn press_typed(&mut self, semitones: u8) {
        let key = u8::try_from(12 * (i16::from(self.settings.octave) + 1) + i16::from(semitones))
            .ok()
            .filter(|key| *key < 128);
        if let Some(key) =
            key.filter(|_| self.keyboard.fingers.iter().all(|(finger, ..)| *finger != Finger::Typed(semitones)))
        {
            self.press(Finger::Typed(semitones), key, TYPED_VELOCITY);
        }
    }

    pub fn lift(&mut self, finger: Finger) {
        for (_, channel, key) in
            self.keyboard.fingers.extract_if(.., |(other, ..)| *other == finger).collect::<Vec<_>>()
        {
            if self
                .keyboard
                .fingers
                .iter()
                .all(|(_, other_channel, other_key)| (*other_channel, *other_key) != (channel, key))
            {
                self.send_key(Message::note_off(channel, key));
            }
        }
    }

    /// For when the keys' releases may never arrive: the window has lost the focus.
    pub fn release_keyboard(&mut self) {
        (0..crate::engine::pads::PADS).for_each(|pad| self.strike_pad(pad, 0));
        let keyboard = &mut self.keyboard;
        if !keyboard.fingers.is_empty() || keyboard.sustain || keyboard.bend != CENTRE_14 {
            *keyboard = Keyboard {
                chord: keyboard.chord,
                channel: keyboard.channel,
                modulation: keyboard.modulation,
                ..Keyboard::default()
            };
            self.rig.engine.send(Command::Release(Source::Keyboard));
        }
    }

    pub fn set_keyboard_channel(&mut self, channel: Channel) {
        if self.keyboard.sustain {
            self.set_sustain(false);
        }
        self.keyboard.channel = channel;
    }

    pub fn set_sustain(&mut self, down: bool) {
        self.keyboard.sustain = down;
        self.send_key(Message::control(self.keyboard.channel, cc::SUSTAIN, if down { 127 } else { 0 }));
    }

    pub fn set_bend(&mut self, bend: u16) {
        if std::mem::replace(&mut self.keyboard.bend, bend) != bend {
            self.send_key(Message::bend(self.keyboard.channel, bend));
        }
    }

    pub fn set_modulation(&mut self, amount: u8) {
        if std::mem::replace(&mut self.keyboard.modulation, amount) != amount {
            self.send_key(Message::control(self.keyboard.channel, cc::MODULATION, amount));
        }
    }
}
