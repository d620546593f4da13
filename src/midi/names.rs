//! Names of programs, drums, controllers, makers and commands. Those that no language changes are in the
//! tables in `assets/names`, numbered as on the wire.

use crate::{language, tr};
use std::collections::HashMap;
use std::sync::LazyLock;

/// Each line of a table, cut at its first tab.
pub fn rows(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.lines().filter_map(|line| line.split_once('\t'))
}

macro_rules! look_up {
    ($file:literal, $key:expr) => {{
        static TABLE: LazyLock<HashMap<&str, &str>> =
            LazyLock::new(|| rows(include_str!(concat!("../../assets/names/", $file, ".tsv"))).collect());
        TABLE.get($key.to_string().as_str()).copied()
    }};
}

pub fn program(number: u8) -> &'static str {
    look_up!("programs", number).unwrap_or_default()
}

/// In General MIDI's own kit.
pub fn drum(key: u8) -> Option<&'static str> {
    drum_of("gm", 0, key)
}

/// A kit's own line names the kit that has the keys which it does not list.
pub(super) fn drum_of(set: &str, program: u8, key: u8) -> Option<&'static str> {
    let line = |key: String| look_up!("drums", key);
    line(format!("{set} {program} {key}")).or_else(|| line(format!("{} {key}", line(format!("{set} {program}"))?)))
}

/// Of General MIDI 2.
pub fn kit(program: u8) -> Option<&'static str> {
    kit_of("gm", program)
}

pub(super) fn kit_of(set: &str, program: u8) -> Option<&'static str> {
    look_up!("kits", format!("{set} {program}"))
}

pub fn controller(number: u8) -> Option<&'static str> {
    language::find(&format!("midi-controller-{number}"))
}

/// By its ID in hex.
pub fn maker(id: &str) -> Option<&'static str> {
    look_up!("makers", id)
}

/// By its set, its program and its variation.
pub(super) fn voice(key: &str) -> Option<&'static str> {
    look_up!("voices", key)
}

/// A GS or XG address: its name, a tab, and the form of its value.
pub(super) fn parameter(key: &str) -> Option<&'static str> {
    look_up!("parameters", key)
}

pub fn command(protocol: &str, code: u8) -> Option<&'static str> {
    look_up!("commands", format!("{protocol} {code:02X}"))
}

pub fn is_black_key(key: u8) -> bool {
    matches!(key % 12, 1 | 3 | 6 | 8 | 10)
}

pub fn hertz(key: u8) -> f64 {
    440.0 * ((f64::from(key) - 69.0) / 12.0).exp2()
}

/// The note that a letter from A to G stands for, as the language calls it.
pub fn note_of_letter(letter: char) -> Option<&'static str> {
    language::find(&format!("midi-letter-{}", letter.to_ascii_lowercase()))
}

/// A key signature's tonic in no language: its letter, and `#`, `b` or nothing. Flats are negative `sharps`.
pub fn tonic(sharps: i8, minor: bool) -> Option<(char, &'static str)> {
    const FIFTHS: [&str; 18] =
        ["Cb", "Gb", "Db", "Ab", "Eb", "Bb", "F", "C", "G", "D", "A", "E", "B", "F#", "C#", "G#", "D#", "A#"];
    let place = (-7..=7).contains(&sharps).then(|| (sharps + 7) as usize)?;
    let mut name = FIFTHS[if minor { place + 3 } else { place }].chars();
    Some((name.next()?, name.as_str()))
}

/// As in `Bb minor` or `Si bemolle minore`.
pub fn key_signature(sharps: i8, minor: bool) -> Option<String> {
    let (letter, accidental) = tonic(sharps, minor)?;
    let note = note_of_letter(letter)?;
    let tonic = match accidental {
        "#" => tr!("midi-sharp", note),
        "b" => tr!("midi-flat", note),
        _ => note.to_owned(),
    };
    Some(if minor { tr!("midi-minor", tonic) } else { tr!("midi-major", tonic) })
}

/// As in `Bbm` or `Sib m`.
pub fn short_key_signature(sharps: i8, minor: bool) -> Option<String> {
    let (letter, accidental) = tonic(sharps, minor)?;
    let tonic = format!("{}{accidental}", note_of_letter(letter)?);
    Some(if minor { tr!("midi-minor-short", tonic) } else { tonic })
}

/// The distance from the centre that "left 20", "centre" or a plain number names. The word may be cut short,
/// and be in the current language or in English.
pub fn parse_pan(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase();
    let digits = text.trim_start_matches(char::is_alphabetic);
    let word = &text[..text.len() - digits.len()];
    let number =
        digits.trim().replace(tr!("decimal-mark"), ".").parse::<f64>().ok().filter(|number| number.is_finite());
    let begins = |name: &str| !word.is_empty() && name.to_lowercase().starts_with(word);
    if begins(&tr!("midi-pan-right", distance = "")) {
        number
    } else if begins(&tr!("midi-pan-left", distance = "")) || word.starts_with('l') {
        number.map(|left| -left)
    } else if begins(tr!("midi-centre")) || word.starts_with('c') {
        Some(0.0)
    } else {
        number
    }
}

/// A sound by name, and how to select it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedPatch {
    pub name: String,
    /// Its family, or its bank's name.
    pub group: String,
    pub bank: Option<(u8, u8)>,
    pub program: u8,
}
