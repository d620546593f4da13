//! The tuning programs of the MIDI Tuning Standard, which give each key a pitch of its own.

use crate::midi::message::join_14;

/// One for each channel. A further one takes the place of the last.
const PROGRAMS: usize = 16;

#[derive(Clone, Copy)]
struct Tuning {
    /// Bank and program.
    number: (u8, u8),
    /// From equal temperament.
    cents: [f32; 128],
}

#[derive(Default)]
pub struct Tunings([Option<Tuning>; PROGRAMS]);

impl Tunings {
    pub fn cents(&self, bank: u8, program: u8, key: u8) -> f32 {
        let mut known = self.0.iter().map_while(Option::as_ref);
        known.find(|tuning| tuning.number == (bank, program)).map_or(0.0, |tuning| tuning.cents[usize::from(key)])
    }

    pub fn cents_mut(&mut self, bank: u8, program: u8) -> &mut [f32; 128] {
        let number = (bank, program);
        let place = self.0.iter().position(|tuning| tuning.as_ref().is_none_or(|tuning| tuning.number == number));
        let slot = &mut self.0[place.unwrap_or(PROGRAMS - 1)];
        slot.take_if(|tuning| tuning.number != number);
        &mut slot.get_or_insert(Tuning { number, cents: [0.0; 128] }).cents
    }

    /// `pitch` is a key and 14 bits of the semitone above it.
    pub fn tune(&mut self, bank: u8, program: u8, key: u8, pitch: [u8; 3]) {
        const NO_CHANGE: [u8; 3] = [0x7F; 3];
        if pitch != NO_CHANGE && key < 128 {
            let semitones = f32::from(pitch[0]) + f32::from(join_14(pitch[1], pitch[2])) / 16_384.0;
            self.cents_mut(bank, program)[usize::from(key)] = (semitones - f32::from(key)) * 100.0;
        }
    }
}
