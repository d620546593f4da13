//! Chooses what an overloaded port can do without. The Note Off of a sounding note is never it.

use crate::midi::{Message, Voice};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Load {
    Light,
    /// New notes are shed.
    Heavy,
    /// Only what ends a sound gets through.
    Full,
}

#[derive(Clone, Debug, Default)]
pub struct Shedder {
    /// For each channel, the keys whose last Note On was let through, and those whose last was not.
    sounding: [u128; 16],
    shed: [u128; 16],
}

impl Shedder {
    pub fn admits(&mut self, bytes: &[u8], load: Load) -> bool {
        let Some(message) = Message::from_bytes(bytes) else { return load < Load::Full };
        match message.voice() {
            Some((channel, Voice::NoteOn { key, .. })) => {
                let keys = if load == Load::Light { &mut self.sounding } else { &mut self.shed };
                keys[channel.index()] |= 1 << key;
                load == Load::Light
            }
            Some((channel, Voice::NoteOff { key })) => {
                let take = |keys: &mut u128| {
                    let had = *keys >> key & 1 == 1;
                    *keys &= !(1 << key);
                    had
                };
                let was_sounding = take(&mut self.sounding[channel.index()]);
                let was_shed = take(&mut self.shed[channel.index()]);
                was_sounding || load == Load::Light && !was_shed
            }
            _ => load < Load::Full || message.ends_sound(),
        }
    }
}
