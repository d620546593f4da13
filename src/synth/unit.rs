//! Sixteen parts that understand MIDI. They pass each message to the settings or to the keys.

use super::device::Device;
use super::keyboard::{Keyboard, Manner, NoteId, Player, Stroke};
use super::voices::Voices;
use crate::midi::{Channel, Message, Voice, cc};

#[derive(Default)]
pub struct Unit {
    pub device: Device,
    keyboards: [Keyboard; 16],
    last_note: NoteId,
    /// For each channel, the parts that its notes have ever reached.
    reached: [u16; 16],
}

/// Plays one part's strokes, if there are voices to play them on.
struct PartPlayer<'a> {
    part: Channel,
    device: &'a Device,
    voices: Option<&'a mut Voices>,
    last_note: &'a mut NoteId,
}

impl Player for PartPlayer<'_> {
    fn new_note(&mut self) -> NoteId {
        self.last_note.0 += 1;
        *self.last_note
    }

    fn play(&mut self, stroke: Stroke) {
        if let Some(voices) = &mut self.voices {
            voices.play(self.device, self.part, stroke);
        }
    }
}

impl Unit {
    pub fn send(&mut self, bytes: &[u8], mut voices: Option<&mut Voices>) {
        let Some(message) = Message::from_bytes(bytes) else {
            if self.device.take_sysex(bytes) {
                for part in Channel::all() {
                    let (keyboard, mut player) = self.keyboard(part, voices.as_deref_mut());
                    keyboard.reset(&mut player);
                }
            }
            return;
        };
        let Some((channel, voice)) = message.voice() else { return };
        let parts = self.device.parts_reached(channel, voice);
        self.reached[channel.index()] |= parts;
        // A part that no longer listens to the channel must still let its notes go.
        let lets_go = match voice {
            Voice::Control { number: cc::SUSTAIN | cc::SOSTENUTO, value } => value < cc::SWITCH_ON,
            Voice::NoteOff { .. } | Voice::Control { number: cc::ALL_SOUND_OFF | cc::ALL_NOTES_OFF, .. } => true,
            _ => false,
        };
        let earlier = if lets_go { self.reached[channel.index()] } else { 0 };
        for part in Channel::all() {
            if parts & part.bit() != 0
                || earlier & part.bit() != 0 && self.keyboards[part.index()].holds_key_from(channel)
            {
                self.device.take(message.on_channel(part));
                self.play(part, channel, voice, voices.as_deref_mut());
            }
        }
    }

    fn keyboard<'a>(&'a mut self, part: Channel, voices: Option<&'a mut Voices>) -> (&'a mut Keyboard, PartPlayer<'a>) {
        let player = PartPlayer { part, device: &self.device, voices, last_note: &mut self.last_note };
        (&mut self.keyboards[part.index()], player)
    }

    fn manner(&self, part: Channel) -> Manner {
        if self.device.is_drums(part) {
            return Manner::default();
        }
        let is_on = |switch: u8| self.device.channel(part).control(switch) >= cc::SWITCH_ON;
        Manner { is_mono: self.device.part(part).is_mono, is_legato: is_on(cc::LEGATO), glides: is_on(cc::PORTAMENTO) }
    }

    fn play(&mut self, part: Channel, channel: Channel, voice: Voice, mut voices: Option<&mut Voices>) {
        match (voice, &mut voices) {
            (Voice::NoteOn { key, .. }, _) => self.device.forget_key_pressure(part, key),
            (Voice::Program(_), Some(voices)) => voices.expect_notes(&self.device, part),
            (Voice::Control { number: cc::ALL_SOUND_OFF, .. }, Some(voices)) => voices.damp_part(part),
            _ => {}
        }
        let manner = self.manner(part);
        let (keyboard, mut player) = self.keyboard(part, voices);
        match voice {
            Voice::NoteOn { key, velocity } => keyboard.press(channel, key, velocity, manner, &mut player),
            Voice::NoteOff { key } => keyboard.lift(channel, key, manner, &mut player),
            Voice::Control { number, value } => keyboard.control(number, value, &mut player),
            _ => {}
        }
    }
}
