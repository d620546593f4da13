//! Sixteen channels that understand MIDI: pedals, resets, drum parts and tuning.

use super::voices::Voices;
use super::{BLOCK, Block};
use crate::midi::keys::{Keys, each_key};
use crate::midi::message::MAX_14;
use crate::midi::state::DeviceState;
use crate::midi::{Channel, Message, Voice, cc, sysex};

/// Past this many a second, notes only steal each other's voices before they are heard.
const NOTES_PER_SECOND: f32 = 1500.0;
const NOTES_AT_ONCE: f32 = 256.0;
/// As the allowance runs low, the softest notes are shed first.
const SOFT_NOTES_NEED: f32 = 64.0;

pub struct Unit {
    device: DeviceState,
    keys: [Keys; 16],
    /// The channels whose settings the voices have yet to adopt.
    changed: u16,
    allowance: f32,
    allowance_per_block: f32,
}

impl Unit {
    pub fn new(sample_rate: u32) -> Self {
        Self {
            device: DeviceState::default(),
            keys: Default::default(),
            changed: u16::MAX,
            allowance: NOTES_AT_ONCE,
            allowance_per_block: NOTES_PER_SECOND * BLOCK as f32 / sample_rate as f32,
        }
    }

    pub fn forget_voices(&mut self) {
        self.changed = u16::MAX;
    }

    pub fn send(&mut self, bytes: &[u8], mut voices: Option<&mut Voices>) {
        let Some((channel, voice)) = Message::from_bytes(bytes).and_then(Message::voice) else {
            if sysex::is_reset(bytes) {
                for (channel, number) in Channel::all()
                    .flat_map(|channel| [cc::RESET_CONTROLLERS, cc::ALL_NOTES_OFF].map(|number| (channel, number)))
                {
                    self.press(channel, Voice::Control { number, value: 0 }, voices.as_deref_mut());
                }
            }
            self.device.apply_bytes(bytes);
            self.changed = u16::MAX;
            return;
        };
        match voice {
            Voice::NoteOn { velocity, .. }
                if self.allowance < 1.0 + SOFT_NOTES_NEED * f32::from(127 - velocity) / 127.0 =>
            {
                return;
            }
            Voice::NoteOn { .. } => self.allowance -= 1.0,
            Voice::NoteOff { .. } | Voice::KeyPressure { .. } => {}
            _ => {
                self.device.apply_bytes(bytes);
                // An MPE zone changes other channels too.
                let is_data_entry = matches!(voice, Voice::Control { number: cc::DATA_MSB, .. });
                self.changed |= if is_data_entry { u16::MAX } else { channel.bit() };
            }
        }
        self.press(channel, voice, voices);
    }

    fn press(&mut self, channel: Channel, voice: Voice, voices: Option<&mut Voices>) {
        let ended = self.keys[channel.index()].apply(voice);
        let Some(voices) = voices else { return };
        each_key(ended).for_each(|key| voices.release(channel, key));
        match voice {
            Voice::NoteOn { key, velocity } => voices.start(&self.device, channel, key, velocity),
            Voice::Control { number: cc::ALL_SOUND_OFF, .. } => voices.cut(channel),
            _ => {}
        }
    }

    pub fn add_to(&mut self, mix: &mut Block, voices: &mut Voices) {
        self.allowance = NOTES_AT_ONCE.min(self.allowance + self.allowance_per_block);
        let changed = std::mem::take(&mut self.changed);
        for channel in Channel::all().filter(|channel| changed & channel.bit() != 0) {
            voices.adopt_settings(&self.device, channel);
        }
        // Squared, like channel volume.
        let gain = (f32::from(self.device.master.volume) / f32::from(MAX_14)).powi(2);
        voices.add_to(mix, gain, self.keys.iter().any(|keys| keys.sounding() != 0));
    }
}
