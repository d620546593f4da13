//! Names of notes, programs, drums and controllers. The tables are in `assets/names`, numbered as
//! on the wire.

use super::cc;
use std::sync::LazyLock;

type Table = LazyLock<[Option<&'static str>; 128]>;

static PROGRAMS: Table = LazyLock::new(|| table(include_str!("../../assets/names/programs.tsv")));
static DRUMS: Table = LazyLock::new(|| table(include_str!("../../assets/names/drums.tsv")));
static KITS: Table = LazyLock::new(|| table(include_str!("../../assets/names/kits.tsv")));
static CONTROLLERS: Table = LazyLock::new(|| table(include_str!("../../assets/names/controllers.tsv")));

fn table(text: &'static str) -> [Option<&'static str>; 128] {
    let mut names = [None; 128];
    for (number, name) in text.lines().filter_map(|line| line.split_once('\t')) {
        if let Some(slot) = number.parse().ok().and_then(|number: usize| names.get_mut(number)) {
            *slot = Some(name);
        }
    }
    names
}

fn look_up(table: &Table, number: u8) -> Option<&'static str> {
    table[usize::from(number & 0x7F)]
}

pub fn is_black_key(key: u8) -> bool {
    matches!(key % 12, 1 | 3 | 6 | 8 | 10)
}

/// Middle C, key 60, is C4.
pub fn note(key: u8) -> String {
    const LETTERS: [&str; 12] = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];
    format!("{}{}", LETTERS[usize::from(key % 12)], i32::from(key / 12) - 1)
}

pub fn hertz(key: u8) -> f64 {
    440.0 * ((f64::from(key) - 69.0) / 12.0).exp2()
}

/// The drum on a drum channel, else the note.
pub fn key(key: u8, drums: bool) -> String {
    look_up(&DRUMS, key).filter(|_| drums).map_or_else(|| note(key), str::to_owned)
}

/// The General MIDI name of a program or a kit, without its number.
pub fn sound(program: u8, drums: bool) -> &'static str {
    look_up(if drums { &KITS } else { &PROGRAMS }, program).unwrap_or("Drum Kit")
}

/// As musicians list it: `74 Flute`, or `Standard Kit`.
pub fn instrument(program: u8, drums: bool) -> String {
    match look_up(&KITS, program).filter(|_| drums) {
        Some(kit) => kit.to_owned(),
        None => format!("{} {}", u16::from(program) + 1, sound(program, drums)),
    }
}

pub fn controller(number: u8) -> String {
    let coarse = number.checked_sub(cc::LSB_OFFSET).filter(|msb| *msb < cc::LSB_OFFSET);
    match (look_up(&CONTROLLERS, number), coarse.and_then(|msb| look_up(&CONTROLLERS, msb))) {
        (Some(name), _) => name.to_owned(),
        (None, Some(name)) => format!("{name} LSB"),
        (None, None) => format!("Undefined controller {number}:"),
    }
}

/// A key signature from its sharps, or flats when negative.
pub fn key_signature(sharps: i8, minor: bool) -> Option<String> {
    const FIFTHS: [&str; 18] =
        ["Cb", "Gb", "Db", "Ab", "Eb", "Bb", "F", "C", "G", "D", "A", "E", "B", "F#", "C#", "G#", "D#", "A#"];
    let place = (-7..=7).contains(&sharps).then(|| (sharps + 7) as usize)?;
    Some(if minor { format!("{} minor", FIFTHS[place + 3]) } else { format!("{} major", FIFTHS[place]) })
}

pub fn pan(value: u8) -> String {
    match i16::from(value) - 64 {
        0 => "Centre".to_owned(),
        left @ ..0 => format!("Left {}", -left),
        right => format!("Right {right}"),
    }
}

/// The distance from the centre that [`pan`]'s words or a plain number name.
pub fn parse_pan(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase();
    let number = || text.trim_start_matches(char::is_alphabetic).trim().parse::<f64>().ok();
    match text.chars().next()? {
        'c' => Some(0.0),
        'l' => number().map(|left| -left),
        _ => number(),
    }
}
