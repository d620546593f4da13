//! What a person plays in the window: the keys, the pads, and the short note that lets an edit be heard.

pub mod keyboard;
mod pads;

pub use pads::Pads;

use super::messages::Messages;
use super::rig::Rig;
use super::settings::Settings;
use crate::engine::{Command, Route};
use crate::midi::{Channel, Message, Nanos};
use crate::ports::now;
use keyboard::{Finger, Keyboard};

const AUDITION_LENGTH: Nanos = Nanos::millis(300);

pub enum InstrumentsAction {
    /// A finger that is on another key slides to this one.
    Press {
        finger: Finger,
        key: u8,
        velocity: u8,
    },
    /// A computer key, by its semitones above the octave's C.
    PressTyped(u8),
    Lift(Finger),
    SetChannel(Channel),
    /// Which of [`keyboard::CHORDS`].
    SetChord(usize),
    SetSustain(bool),
    SetBend(u16),
    SetModulation(u8),
    /// For when the keys' releases may never arrive, as when the window has lost the focus.
    ReleaseAll,

    /// A velocity of 0 lets go.
    StrikePad {
        pad: usize,
        velocity: u8,
    },
    OpenHiHat(bool),
    /// The pad that is to take the next note of an input.
    LearnPad(Option<usize>),

    /// Sounds a note briefly on the selected track.
    Audition {
        key: u8,
        velocity: u8,
    },
    /// The same, unless one still sounds.
    KeepAuditioning {
        key: u8,
        velocity: u8,
    },
    /// Sends settings to where the selected track goes.
    Preview(Vec<Message>),
}

pub struct Context<'a> {
    pub rig: &'a mut Rig,
    pub settings: &'a mut Settings,
    pub messages: &'a Messages,
    /// Where the selected track's notes go.
    pub route: Route,
}

#[derive(Default)]
pub struct Instruments {
    keyboard: Keyboard,
    pads: Pads,
    /// What ends the auditioned note, and when.
    audition: Option<(Command, Nanos)>,
}

impl Instruments {
    pub fn keyboard(&self) -> &Keyboard {
        &self.keyboard
    }

    pub fn pads(&self) -> &Pads {
        &self.pads
    }

    pub fn perform(&mut self, action: InstrumentsAction, context: &mut Context<'_>) {
        use InstrumentsAction::*;
        let engine = &mut context.rig.engine;
        let mut send = |message| engine.send(Command::Key(Route { channel: None, ..context.route }, message));
        match action {
            Press { finger, key, velocity } => self.keyboard.press(finger, key, velocity, &mut send),
            PressTyped(semitones) => self.keyboard.press_typed(semitones, context.settings.octave, &mut send),
            Lift(finger) => self.keyboard.lift(finger, &mut send),
            SetChannel(channel) => self.keyboard.set_channel(channel, &mut send),
            SetChord(chord) => self.keyboard.set_chord(chord),
            SetSustain(is_down) => self.keyboard.set_sustain(is_down, &mut send),
            SetBend(bend) => self.keyboard.set_bend(bend, &mut send),
            SetModulation(amount) => self.keyboard.set_modulation(amount, &mut send),
            ReleaseAll => {
                self.pads.release_all(engine);
                if self.keyboard.let_go() {
                    engine.send(Command::Release(crate::engine::Source::Keyboard));
                }
            }

            StrikePad { pad, velocity } => self.pads.strike(pad, velocity, engine),
            OpenHiHat(is_open) => engine.send(Command::OpenHiHat(is_open)),
            LearnPad(pad) => self.pads.learn(pad, context.messages),

            KeepAuditioning { .. } if self.audition.is_some() => {}
            Audition { key, velocity } | KeepAuditioning { key, velocity } => {
                if let Some((off, _)) = self.audition.take() {
                    engine.send(off);
                }
                engine.send(Command::Preview(context.route, Message::note_on(Channel::default(), key, velocity)));
                let off = Command::Preview(context.route, Message::note_off(Channel::default(), key));
                self.audition = Some((off, now() + AUDITION_LENGTH));
            }
            Preview(messages) => {
                for message in messages {
                    engine.send(Command::Preview(context.route, message));
                }
            }
        }
    }

    /// Returns when it must be called again.
    pub fn poll(&mut self, time: Nanos, context: &mut Context<'_>) -> Option<Nanos> {
        self.pads.take_learned_note(context.messages, &mut context.settings.pads);
        if let Some((off, _)) = self.audition.take_if(|(_, until)| *until <= time) {
            context.rig.engine.send(off);
        }
        self.audition.as_ref().map(|(_, until)| *until)
    }

    pub fn update_engine(&mut self, context: &mut Context<'_>) {
        self.pads.update_engine(context.rig, context.settings, context.route);
    }
}
