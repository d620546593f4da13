//! What must hold for any bytes that claim to be a bank. The fuzzer and the tests both run it.

use super::{Bank, Library, Synth, VoiceSet, peak};

const RATE: u32 = 44_100;

/// Panics unless the bytes are refused, or give a bank whose first presets play within full scale.
pub fn read_and_play(file: &[u8]) {
    let Ok(bank) = Bank::embedded(file.into(), 0) else { return };
    let mut synth = Synth::new(RATE);
    synth.swap_voices(VoiceSet::new(&Library::blocking(bank.clone().into()), RATE, 1).dry());
    for (number, _) in bank.named_presets().take(4) {
        let channel = if number.is_kit { 9 } else { 0 };
        let mut play = |messages: &[&[u8]]| {
            for message in messages {
                synth.send(0, &[&[message[0] | channel], &message[1..]].concat());
            }
            for _ in 0..10 {
                assert!(peak(&synth.render(1.0)) <= 1.0);
            }
        };
        play(&[&[0xB0, 0, number.msb], &[0xB0, 32, number.lsb], &[0xC0, number.program]]);
        play(&[&[0x90, 0, 1], &[0x90, 60, 100], &[0x90, 127, 127]]);
        play(&[&[0xE0, 127, 127], &[0xB0, 1, 127], &[0xD0, 127], &[0x80, 60, 64], &[0x80, 127, 64]]);
    }
}
