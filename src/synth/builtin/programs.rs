//! The 128 General MIDI programs, each a few tones played together.

use super::waves::Wave::{self, *};

const SILENT: f32 = -100.0;

/// A low-pass filter that moves once, from the start of the note.
#[derive(Clone, Copy, Debug)]
pub struct Sweep {
    pub from_hertz: f32,
    pub to_hertz: f32,
    pub seconds: f32,
}

/// Times are in seconds; a decay or a release is the time to fall by 80 dB.
#[derive(Clone, Copy, Debug)]
pub struct Tone {
    pub wave: Wave,
    pub decibels: f32,
    pub attack: f32,
    pub decay: f32,
    pub sustain_decibels: f32,
    pub release: f32,
    pub cents: i16,
    /// From -50 to 50.
    pub pan: i16,
    pub vibrato_cents: i16,
    pub sweep: Option<Sweep>,
}

fn held(wave: Wave, decibels: f32, attack: f32, release: f32) -> Tone {
    Tone {
        wave,
        decibels,
        attack,
        decay: 6.0,
        sustain_decibels: -2.0,
        release,
        cents: 0,
        pan: 0,
        vibrato_cents: 0,
        sweep: None,
    }
}

fn struck(wave: Wave, decibels: f32, decay: f32) -> Tone {
    Tone { decay, sustain_decibels: SILENT, ..held(wave, decibels, 0.002, 0.35_f32.min(decay)) }
}

/// Nothing damps it when the key comes up.
fn ringing(wave: Wave, decibels: f32, decay: f32) -> Tone {
    Tone { release: decay * 0.6, ..struck(wave, decibels, decay) }
}

impl Tone {
    pub fn dies_away(&self) -> bool {
        self.sustain_decibels <= SILENT
    }

    fn vibrato(self, vibrato_cents: i16) -> Self {
        Self { vibrato_cents, ..self }
    }

    fn sweep(self, from_hertz: f32, to_hertz: f32, seconds: f32) -> Self {
        Self { sweep: Some(Sweep { from_hertz, to_hertz, seconds }), ..self }
    }

    /// Two players, a little apart in pitch and place.
    fn doubled(self, cents: i16) -> Vec<Self> {
        [-1, 1].map(|side| Self { cents: cents * side, pan: 35 * side, decibels: self.decibels - 3.0, ..self }).into()
    }
}

/// `program` counts from 0. Each family has a sound of its own, varied where its members differ.
pub fn tones(program: u8) -> Vec<Tone> {
    let breath = |decibels| struck(Noise, decibels, 0.35).sweep(3000.0, 1500.0, 0.1);
    match program {
        // Piano
        4 | 5 => vec![struck(Flute, -1.0, 9.0), struck(Bell, -14.0, 2.2)],
        6 | 7 => vec![struck(Twang, -4.0, 5.0), struck(Saw, -12.0, 2.5)],
        0..8 => vec![struck(Round, -4.0, 13.0), struck(Hammered, -1.0, 6.0), breath(-24.0)],
        // Chromatic percussion
        12 | 13 => vec![ringing(Sine, 0.0, 1.8), ringing(Bar, -4.0, 0.4)],
        14 => vec![ringing(Sine, -6.0, 8.0), ringing(Bell, -3.0, 6.0)],
        8..16 => vec![ringing(Sine, -1.0, 6.0), ringing(Bar, -7.0, 2.5)],
        // Organ
        19 => [held(Pipes, -6.0, 0.04, 0.7).doubled(1), vec![held(Sine, -12.0, 0.04, 0.7)]].concat(),
        20..24 => held(Reed, -7.0, 0.03, 0.12).doubled(5),
        16..24 => vec![Tone { sustain_decibels: 0.0, ..held(Drawbars, -7.0, 0.004, 0.06) }],
        // Guitar
        28 => vec![struck(Plucked, 0.0, 0.9).sweep(2500.0, 600.0, 0.1)],
        29 | 30 => vec![struck(Square, -8.0, 22.0).sweep(4000.0, 2500.0, 1.0), struck(Brass, -9.0, 16.0)],
        24..32 => vec![struck(Plucked, 0.0, 5.0).sweep(6000.0, 1100.0, 0.7), struck(Twang, -12.0, 0.9)],
        // Bass
        36..40 => vec![struck(Sine, -3.0, 9.0), struck(Saw, -3.0, 6.0).sweep(3500.0, 500.0, 0.2)],
        32..40 => vec![
            Tone { release: 0.12, ..struck(Round, 0.0, 7.0).sweep(1100.0, 450.0, 0.4) },
            struck(Plucked, -9.0, 0.5),
        ],
        // Strings
        45 => vec![ringing(Plucked, 0.0, 1.1).sweep(2500.0, 700.0, 0.15)],
        46 => vec![ringing(Round, -1.0, 5.0), ringing(Plucked, -8.0, 1.5)],
        47 => vec![ringing(Round, 0.0, 1.8), ringing(Noise, -4.0, 0.5).sweep(500.0, 150.0, 0.1)],
        40..48 => vec![held(Bowed, -6.0, 0.09, 0.4).vibrato(16)],
        // Ensemble
        52..55 => held(Vowel, -5.0, 0.16, 0.9).vibrato(9).doubled(6),
        55 => [struck(Brass, 0.0, 1.3).doubled(8), vec![breath(-8.0)]].concat(),
        48..56 => held(Saw, -6.0, if program == 49 { 0.45 } else { 0.2 }, 1.2).sweep(2400.0, 3200.0, 0.3).doubled(8),
        // Brass
        57 | 58 | 60 => vec![held(Brass, -4.0, 0.05, 0.25).sweep(400.0, 1300.0, 0.08)],
        61..64 => held(Brass, -6.0, 0.03, 0.25).sweep(700.0, 5000.0, 0.09).doubled(5),
        56..64 => vec![held(Brass, -6.0, 0.03, 0.2).sweep(700.0, 5500.0, 0.08)],
        // Reed
        71 => vec![held(Hollow, -5.0, 0.035, 0.15)],
        64..72 => vec![held(Reed, -6.0, 0.025, 0.15).vibrato(7), breath(-28.0)],
        // Pipe
        78 | 79 => vec![held(Sine, -5.0, 0.04, 0.25).vibrato(14)],
        72..80 => vec![held(Flute, -4.0, 0.06, 0.25).vibrato(10), Tone { attack: 0.03, ..breath(-18.0) }],
        // Synth lead
        81 | 84 | 86 | 87 => vec![held(Saw, -8.0, 0.004, 0.12)],
        80..88 => vec![held(Square, -8.0, 0.004, 0.12)],
        // Synth pad
        88..96 => held(Hollow, -5.0, 0.6, 2.5).sweep(500.0, 2200.0, 1.2).doubled(7),
        // Synth effects
        96..104 => [ringing(Bell, -5.0, 7.0).vibrato(22).doubled(11), vec![held(Sine, -8.0, 0.3, 2.5)]].concat(),
        // Ethnic
        108 => vec![ringing(Sine, 0.0, 2.2), ringing(Bell, -9.0, 0.3)],
        109..112 => vec![held(Twang, -8.0, 0.03, 0.15).vibrato(8)],
        104..112 => vec![ringing(Twang, -2.0, 3.2), ringing(Sine, -9.0, 2.0)],
        // Percussive
        119 => vec![held(Noise, -10.0, 1.6, 0.05)],
        112..120 => vec![ringing(Round, 0.0, 0.9), ringing(Bell, -7.0, 0.45), ringing(Noise, -9.0, 0.12)],
        // Sound effects
        123 | 124 => vec![held(Sine, -8.0, 0.01, 0.1).vibrato(250)],
        120 | 121 | 127 => vec![ringing(Noise, -2.0, 0.9).sweep(7000.0, 900.0, 0.3)],
        _ => vec![held(Noise, -8.0, 0.5, 1.8).sweep(600.0, 4000.0, 1.2), held(Sine, -22.0, 0.5, 1.8)],
    }
}
