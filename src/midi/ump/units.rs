//! A packet's numbers in a musician's units.

use super::{Packet, translate};
use crate::language::{self, decimal};
use crate::midi::state::Parameter;
use crate::midi::style::Style;
use crate::midi::{cc, names};
use crate::tr;

/// In a count of sharps: unknown for a key, and "as the tonic" for a chord's bass.
pub const UNSAID: i8 = -8;
/// Statuses of MIDI 2.0's channel voice messages.
const PER_NOTE_CONTROLLER: u32 = 0x0;
const PER_NOTE_BEND: u32 = 0x6;
const CONTROL_CHANGE: u32 = 0xB;
const PER_NOTE_PITCH: u8 = 3;
const HALF: f64 = (1_u64 << 31) as f64;

fn percent(share: f64) -> String {
    decimal(format_args!("{:.2} %", share * 100.0))
}

pub fn velocity(value: u32) -> String {
    tr!("ump-velocity", value, percent = decimal(format_args!("{:.1}", f64::from(value) * 100.0 / 65535.0)))
}

/// A packet does not say the range, so a channel's is taken to be the usual one. A single note's has no default.
pub fn bend(packet: Packet, value: u32) -> String {
    let share = f64::from(value) / HALF - 1.0;
    let offset = format!("{:+}", i64::from(value) - (1 << 31));
    if packet.bits(8, 4) == PER_NOTE_BEND {
        tr!("ump-bend-share", offset, percent = decimal(format_args!("{:+.2}", share * 100.0)))
    } else {
        tr!("ump-bend-cents", offset, cents = decimal(format_args!("{:+.2}", share * 200.0)))
    }
}

fn signed_high_nibble(byte: u8) -> i8 {
    byte as i8 >> 4
}

/// The letter is counted from A as 1.
fn note(letter: u8, sharps: i8) -> Option<String> {
    let letter = "ABCDEFG".chars().nth(usize::from(letter).checked_sub(1)?)?;
    let mut note = names::note_of_letter(letter)?.to_owned();
    for _ in 0..sharps.unsigned_abs() {
        note = if sharps > 0 { tr!("midi-sharp", note) } else { tr!("midi-flat", note) };
    }
    Some(note)
}

/// The high half of the byte is the signature, which says whether the letter in the low half is altered.
pub fn tonic_of_key(byte: u8) -> String {
    let letter = byte & 0x0F;
    let alteration = match signed_high_nibble(byte) {
        UNSAID => 0,
        // A is two steps below C.
        sharps => crate::midi::spelling::alteration_in_key(i32::from(letter) - 3, sharps),
    };
    note(letter, alteration as i8).unwrap_or("?".to_owned())
}

/// The high half of the byte is the letter's own accidental.
pub fn chord_note(byte: u8) -> Option<String> {
    note(byte & 0x0F, Some(signed_high_nibble(byte)).filter(|sharps| sharps.unsigned_abs() <= 2).unwrap_or(0))
}

/// Empty for none.
pub fn alteration(byte: u8) -> String {
    let degree = byte & 0x0F;
    match byte >> 4 {
        0 => String::new(),
        1 => tr!("ump-add", degree),
        2 => tr!("ump-omit", degree),
        3 => format!("#{degree}"),
        4 => format!("b{degree}"),
        _ => tr!("ump-field-alteration", value = format!("{byte:02X}")),
    }
}

pub fn chord(packet: Packet) -> String {
    // A note, a kind of chord, and its alterations.
    let named = |bytes: &[u8]| {
        let kind = language::find(&format!("ump-name-chord-{:02x}", bytes[1])).filter(|_| bytes[1] != 0);
        let alterations = bytes[2..].iter().map(|byte| alteration(*byte)).filter(|text| !text.is_empty());
        chord_note(bytes[0]).into_iter().chain(kind.map(str::to_owned)).chain(alterations).collect::<Vec<_>>().join(" ")
    };
    let bytes = packet.bytes();
    match named(&bytes[12..]) {
        _ if bytes[5] == 0 => tr!("ump-name-chord-00").to_owned(),
        bass if bass.is_empty() => named(&bytes[4..10]),
        bass => tr!("ump-over-bass", chord = named(&bytes[4..10]), bass),
    }
}

impl Style {
    /// `semitones` counts as keys do.
    pub(super) fn pitch(self, semitones: f64) -> String {
        let key = semitones.round().min(127.0);
        tr!(
            "ump-pitch",
            semitones = decimal((semitones * 1e4).round() / 1e4),
            note = self.note(key as u8),
            cents = decimal(format_args!("{:+.1}", (semitones - key) * 100.0)),
            hertz = decimal(format_args!("{:.2}", names::hertz(69) * ((semitones - 69.0) / 12.0).exp2()))
        )
    }

    /// A value of 32 bits.
    pub(super) fn packet_value(self, packet: Packet, value: u32) -> String {
        if let Some((parameter @ Parameter::Registered(0..=6), value)) = translate::parameter(packet) {
            return self.parameter(packet.channel().unwrap_or_default(), parameter, value);
        }
        let status = packet.bits(8, 4);
        let controller = match status {
            CONTROL_CHANGE => Some(packet.bits(16, 8) as u8),
            PER_NOTE_CONTROLLER => Some(packet.bits(24, 8) as u8),
            _ => None,
        };
        let from_centre = f64::from(value) / HALF - 1.0;
        match controller {
            Some(PER_NOTE_PITCH) if status == PER_NOTE_CONTROLLER => self.pitch(f64::from(value) / f64::from(1 << 25)),
            Some(cc::PAN | cc::BALANCE) if value == 1 << 31 => tr!("midi-centre").to_lowercase(),
            Some(cc::PAN | cc::BALANCE) if from_centre < 0.0 => {
                tr!("midi-pan-left", distance = percent(-from_centre)).to_lowercase()
            }
            Some(cc::PAN | cc::BALANCE) => tr!("midi-pan-right", distance = percent(from_centre)).to_lowercase(),
            Some(cc::SUSTAIN..=cc::HOLD_2) if from_centre < 0.0 => tr!("dissect-off").to_owned(),
            Some(cc::SUSTAIN..=cc::HOLD_2) => tr!("dissect-on").to_owned(),
            _ => percent(f64::from(value) / f64::from(u32::MAX)),
        }
    }
}
