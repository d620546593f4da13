//! How notes, programs and bytes are written, which differs between countries and makers.

use super::message::hex;
use super::sounds::{BankChoice, Kit};
use super::spelling::Spelling;
use super::sysex::Standard;
use super::{cc, names};
use crate::language::Language;
use crate::tr;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum NoteNames {
    #[default]
    Letters,
    DoReMi,
    German,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Radix {
    #[default]
    Hex,
    Decimal,
    Binary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Style {
    /// Only the stored choice, with `None` for the system's. Words are in [`Language::current`].
    pub language: Option<Language>,
    pub note_names: NoteNames,
    /// The octave number of key 60.
    pub middle_c: u8,
    pub radix: Radix,
    pub programs_from_zero: bool,
    /// Whether an explanation has the MIDI 2.0 form beside it.
    pub shows_midi2: bool,
    /// From the song's key signature.
    #[serde(skip)]
    pub flats: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            language: None,
            note_names: NoteNames::default(),
            middle_c: 4,
            radix: Radix::default(),
            programs_from_zero: false,
            shows_midi2: false,
            flats: false,
        }
    }
}

impl Style {
    pub fn pitch_class(self, key: u8) -> &'static str {
        let names = match (self.note_names, self.flats) {
            (NoteNames::Letters, false) => "C C# D D# E F F# G G# A A# B",
            (NoteNames::Letters, true) => "C Db D Eb E F Gb G Ab A Bb B",
            (NoteNames::DoReMi, false) => "Do Do# Re Re# Mi Fa Fa# Sol Sol# La La# Si",
            (NoteNames::DoReMi, true) => "Do Reb Re Mib Mi Fa Solb Sol Lab La Sib Si",
            (NoteNames::German, false) => "C Cis D Dis E F Fis G Gis A B H",
            (NoteNames::German, true) => "C Des D Es E F Ges G As A B H",
        };
        names.split(' ').nth(usize::from(key % 12)).unwrap_or_default()
    }

    pub fn octave(self, key: u8) -> i16 {
        i16::from(key / 12) - 5 + i16::from(self.middle_c)
    }

    pub fn note(self, key: u8) -> String {
        format!("{}{}", self.pitch_class(key), self.octave(key))
    }

    /// The drum on a drum channel, else the note.
    pub fn key(self, key: u8, kit: Option<Kit>) -> String {
        kit.and_then(|kit| kit.drum(key)).map_or_else(|| self.note(key), str::to_owned)
    }

    /// A note as a staff writes it, without its octave.
    pub fn spelled(self, note: Spelling) -> String {
        let letter = self.pitch_class(note.natural_key().rem_euclid(12) as u8);
        let count = note.alteration.unsigned_abs() as usize;
        match (self.note_names, letter, note.alteration) {
            (NoteNames::German, "H", -1) => "B".to_owned(),
            (NoteNames::German, "E" | "A", ..0) => format!("{letter}s{}", "es".repeat(count - 1)),
            (NoteNames::German, _, ..0) => format!("{letter}{}", "es".repeat(count)),
            (NoteNames::German, ..) => format!("{letter}{}", "is".repeat(count)),
            (_, _, ..0) => format!("{letter}{}", "b".repeat(count)),
            _ => format!("{letter}{}", "#".repeat(count)),
        }
    }

    pub fn program_number(self, program: u8) -> u16 {
        u16::from(program) + u16::from(!self.programs_from_zero)
    }

    /// Of General MIDI.
    pub fn instrument(self, program: u8, drums: bool) -> String {
        self.sound(program, BankChoice::plain(drums))
    }

    /// As musicians list it: `74 Flute`, or `Standard Kit`.
    pub fn sound(self, program: u8, bank: BankChoice) -> String {
        let number = self.program_number(program);
        match (bank.own_name(program), bank.drums) {
            (Some(kit), true) => kit.to_owned(),
            (None, true) => tr!("midi-drum-kit", number),
            (Some(name), false) => format!("{number} {name}"),
            (None, false) if bank.falls_back() => format!("{number} {}", names::program(program)),
            (None, false) => tr!("midi-no-sound", number),
        }
    }

    pub fn controller_under(self, standard: Standard, number: u8) -> String {
        match (number, standard) {
            (cc::EFFECT_4, Standard::Gs) => tr!("midi-delay-send").to_owned(),
            (cc::EFFECT_4, Standard::Xg) => tr!("midi-variation-send").to_owned(),
            _ => self.controller(number),
        }
    }

    pub fn controller(self, number: u8) -> String {
        let coarse = number.checked_sub(cc::LSB_OFFSET).filter(|msb| *msb < cc::LSB_OFFSET);
        match (names::controller(number), coarse.and_then(names::controller)) {
            (Some(name), _) => name.to_owned(),
            (None, Some(name)) => tr!("midi-low-byte-of-controller", controller = name),
            (None, None) => tr!("midi-undefined-controller", number),
        }
    }

    pub fn pan(self, value: u8) -> String {
        match i16::from(value) - 64 {
            0 => tr!("midi-centre").to_owned(),
            left @ ..0 => tr!("midi-pan-left", distance = -left),
            right => tr!("midi-pan-right", distance = right),
        }
    }

    /// Ends in an ellipsis after `most`.
    pub fn bytes(self, bytes: &[u8], most: usize) -> String {
        let byte = |byte: &u8| match self.radix {
            Radix::Hex => hex(&[*byte]),
            Radix::Decimal => byte.to_string(),
            Radix::Binary => format!("{byte:08b}"),
        };
        bytes
            .iter()
            .take(most)
            .map(byte)
            .chain((bytes.len() > most).then(|| "…".to_owned()))
            .collect::<Vec<_>>()
            .join(" ")
    }
}
