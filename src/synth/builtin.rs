//! A small General MIDI bank, computed into a SoundFont so that one player serves every bank.

mod drums;
mod programs;
mod sf2;
mod waves;

use super::bank::generator::{self, Generator};
use super::bank::{Bank, BankName, KIT_BANK, system};
use programs::Tone;
use sf2::{Writer, Zone};
use std::collections::HashMap;
use std::sync::LazyLock;

impl Bank {
    pub fn builtin() -> Self {
        static BANK: LazyLock<Bank> =
            LazyLock::new(|| Bank::of_bytes(BankName::BuiltIn, soundfont()).expect("our own SoundFont is valid"));
        BANK.clone()
    }

    /// A General MIDI bank of the system, else the built-in one.
    pub fn best_available() -> Self {
        system::find().unwrap_or_else(Self::builtin)
    }
}

pub fn soundfont() -> Vec<u8> {
    let mut writer = Writer::default();
    let mut samples = HashMap::new();
    for program in 0..128 {
        let mut zones = Vec::new();
        for tone in programs::tones(program) {
            for octave in 0..waves::OCTAVES {
                let sample =
                    *samples.entry((tone.wave, octave)).or_insert_with(|| writer.add_sample(&tone.wave.sample(octave)));
                zones.push(Zone { keys: waves::keys(octave), sample, generators: generators(&tone) });
            }
        }
        writer.add_preset(crate::midi::names::program(program), 0, program, &zones);
    }
    let kit: Vec<Zone> = drums::kit()
        .map(|(key, sample, generators)| Zone { keys: key..=key, sample: writer.add_sample(&sample), generators })
        .collect();
    writer.add_preset("Standard Kit", KIT_BANK, 0, &kit);
    writer.finish()
}

fn generators(tone: &Tone) -> Vec<(Generator, i16)> {
    let cents_of_hertz = |hertz: f32| (1200.0 * (hertz / 8.176).log2()) as i16;
    let mut generators = vec![
        (generator::LOOP_MODE, 1),
        sf2::attenuation(tone.decibels),
        (generator::ATTACK, sf2::time(tone.attack)),
        (generator::DECAY, sf2::time(tone.decay)),
        (generator::SUSTAIN, (tone.sustain_decibels * -10.0) as i16),
        (generator::RELEASE, sf2::time(tone.release)),
        (generator::FINE_TUNE, tone.cents),
        (generator::PAN, tone.pan * 10),
        (generator::VIBRATO_TO_PITCH, tone.vibrato_cents),
        (generator::VIBRATO_DELAY, sf2::time(0.25)),
        (generator::VIBRATO_RATE, cents_of_hertz(5.4)),
    ];
    if tone.dies_away() {
        // As on a string or a bar, high notes die sooner.
        generators.push((generator::KEY_TO_DECAY, 35));
    }
    if let Some(sweep) = tone.sweep {
        generators.extend([
            (generator::CUTOFF, cents_of_hertz(sweep.from_hertz)),
            (generator::MOD_ENVELOPE_TO_CUTOFF, cents_of_hertz(sweep.to_hertz) - cents_of_hertz(sweep.from_hertz)),
            (generator::MOD_ATTACK, sf2::time(sweep.seconds)),
        ]);
    }
    generators
}
