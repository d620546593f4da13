//! Controller numbers, and the registered parameters that some of them reach.

pub const BANK_MSB: u8 = 0;
pub const MODULATION: u8 = 1;
pub const PORTAMENTO_TIME: u8 = 5;
pub const DATA_MSB: u8 = 6;
pub const VOLUME: u8 = 7;
pub const BALANCE: u8 = 8;
pub const PAN: u8 = 10;
pub const EXPRESSION: u8 = 11;
/// Controllers 0-31 have their low seven bits this much higher.
pub const LSB_OFFSET: u8 = 32;
pub const BANK_LSB: u8 = 32;
pub const DATA_LSB: u8 = 38;
pub const SUSTAIN: u8 = 64;
pub const PORTAMENTO: u8 = 65;
pub const SOSTENUTO: u8 = 66;
pub const SOFT: u8 = 67;
pub const LEGATO: u8 = 68;
pub const HOLD_2: u8 = 69;
pub const RESONANCE: u8 = 71;
pub const RELEASE_TIME: u8 = 72;
pub const ATTACK_TIME: u8 = 73;
pub const BRIGHTNESS: u8 = 74;
pub const DECAY_TIME: u8 = 75;
pub const VIBRATO_RATE: u8 = 76;
pub const VIBRATO_DEPTH: u8 = 77;
pub const VIBRATO_DELAY: u8 = 78;
pub const PORTAMENTO_CONTROL: u8 = 84;
pub const VELOCITY_PREFIX: u8 = 88;
pub const REVERB: u8 = 91;
pub const CHORUS: u8 = 93;
/// Detune at first; GS sends to its delay with it, and XG to its variation effect.
pub const EFFECT_4: u8 = 94;
pub const DATA_INCREMENT: u8 = 96;
pub const DATA_DECREMENT: u8 = 97;
pub const NRPN_LSB: u8 = 98;
pub const NRPN_MSB: u8 = 99;
pub const RPN_LSB: u8 = 100;
pub const RPN_MSB: u8 = 101;
/// Undefined by MIDI; game music marks the start of its loop with it.
pub const LOOP_START: u8 = 111;
pub const ALL_SOUND_OFF: u8 = 120;
pub const RESET_CONTROLLERS: u8 = 121;
pub const LOCAL_CONTROL: u8 = 122;
pub const ALL_NOTES_OFF: u8 = 123;
pub const OMNI_OFF: u8 = 124;
pub const OMNI_ON: u8 = 125;
pub const MONO: u8 = 126;
pub const POLY: u8 = 127;

/// The controllers that keep notes sounding after their Note Off.
pub const PEDALS: [u8; 3] = [SUSTAIN, SOSTENUTO, HOLD_2];
/// A switch is on from this value.
pub const SWITCH_ON: u8 = 64;

/// The value after a General MIDI reset.
pub const fn default_value(number: u8) -> u8 {
    match number {
        VOLUME => 100,
        EXPRESSION | LOCAL_CONTROL => 127,
        BALANCE | PAN | 70..=79 => 64,
        REVERB => 40,
        _ => 0,
    }
}

/// Registered parameter numbers.
pub mod rpn {
    pub const BEND_RANGE: u16 = 0;
    pub const FINE_TUNING: u16 = 1;
    pub const COARSE_TUNING: u16 = 2;
    pub const TUNING_PROGRAM: u16 = 3;
    pub const TUNING_BANK: u16 = 4;
    pub const MODULATION_RANGE: u16 = 5;
    pub const MPE_ZONE: u16 = 6;
    /// Selects nothing, so that a stray Data Entry does no harm.
    pub const NULL: u16 = 0x3FFF;
}
