//! Names of programs, drums, controllers, makers and commands. The tables are in `assets/names`,
//! numbered as on the wire.

use super::language::{Table, table};
use std::sync::LazyLock;

macro_rules! look_up {
    ($file:literal, $key:expr) => {{
        static TABLE: LazyLock<Table> =
            LazyLock::new(|| table(include_str!(concat!("../../assets/names/", $file, ".tsv"))));
        TABLE.get($key.to_string().as_str()).copied()
    }};
}

pub fn program(number: u8) -> &'static str {
    look_up!("programs", number).unwrap_or_default()
}

pub fn drum(key: u8) -> Option<&'static str> {
    look_up!("drums", key)
}

pub fn kit(program: u8) -> Option<&'static str> {
    look_up!("kits", program)
}

pub fn controller(number: u8) -> Option<&'static str> {
    look_up!("controllers", number)
}

/// By its ID in hex.
pub fn maker(id: &str) -> Option<&'static str> {
    look_up!("makers", id)
}

/// A GM2, GS or XG sound or bank.
pub fn variation(key: &str) -> Option<&'static str> {
    look_up!("variations", key)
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

/// A key signature from its sharps, or flats when negative.
pub fn key_signature(sharps: i8, minor: bool) -> Option<String> {
    const FIFTHS: [&str; 18] =
        ["Cb", "Gb", "Db", "Ab", "Eb", "Bb", "F", "C", "G", "D", "A", "E", "B", "F#", "C#", "G#", "D#", "A#"];
    let place = (-7..=7).contains(&sharps).then(|| (sharps + 7) as usize)?;
    Some(if minor { format!("{} minor", FIFTHS[place + 3]) } else { format!("{} major", FIFTHS[place]) })
}

/// The distance from the centre that "left 20", "centre" or a plain number names.
pub fn parse_pan(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase();
    let number =
        || text.trim_start_matches(char::is_alphabetic).trim().parse::<f64>().ok().filter(|pan| pan.is_finite());
    match text.chars().next()? {
        'c' => Some(0.0),
        'l' => number().map(|left| -left),
        _ => number(),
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
