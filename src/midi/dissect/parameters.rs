//! What is written to an address of a GS or XG device. `assets/names/parameters.tsv` has a line for each:
//! the address with `x` for a part or a drum map, the name in the maker's manual, and the form of the value.

use super::{Knife, ascii, listed, semitones};
use crate::language::decimal;
use crate::midi::message::{hex, join_14};
use crate::midi::names;
use crate::midi::style::Style;
use crate::midi::sysex::{from_centre, gs_part};
use crate::tr;

/// Whose addresses they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum AddressMap {
    Gs,
    /// Of a Sound Canvas.
    Display,
    Xg,
}

pub(super) struct Address {
    pub map: AddressMap,
    pub bytes: [u8; 3],
}

impl Address {
    /// Its line's key, and the part or the drum that it belongs to.
    fn resolve(&self, style: Style) -> (String, Option<String>) {
        let part = |number: u8| Some(tr!("dissect-part", number));
        let drum = |map: u8, key: u8| Some(tr!("dissect-drum-map", map = map + 1, key = style.note(key)));
        match (self.map, self.bytes) {
            (AddressMap::Gs, [0x40, block @ (0x10..=0x2F | 0x40..=0x4F), low]) => {
                (format!("gs 40 {:X}x {low:02X}", block >> 4), part(gs_part(block).number()))
            }
            (AddressMap::Gs, [0x41, middle, key]) => {
                let owner = drum(middle >> 4, key).filter(|_| middle & 0x0F != 0);
                (format!("gs 41 {:02X}", middle & 0x0F), owner)
            }
            (AddressMap::Gs, bytes) => (format!("gs {}", hex(&bytes)), None),
            (AddressMap::Display, bytes) => (format!("display {}", hex(&bytes)), None),
            (AddressMap::Xg, [0x08, index, low]) => (format!("xg 08 {low:02X}"), part(index + 1)),
            (AddressMap::Xg, [map @ 0x30..=0x3F, key, low]) => (format!("xg 3x {low:02X}"), drum(map & 0x0F, key)),
            (AddressMap::Xg, bytes) => (format!("xg {}", hex(&bytes)), None),
        }
    }

    /// Its name with its owner, and the form of its value.
    fn parameter(&self, style: Style) -> Option<(String, &'static str)> {
        let (key, owner) = self.resolve(style);
        let (name, form) = names::parameter(&key)?.split_once('\t')?;
        Some((owner.map_or(name.to_owned(), |owner| format!("{name} ({owner})")), form))
    }

    pub fn name(&self, style: Style) -> Option<String> {
        self.parameter(style).map(|(name, _)| name)
    }
}

/// `None` takes all that follows.
fn size_of_form(form: &str) -> Option<usize> {
    match form {
        "tuning" => Some(4),
        "detune" | "wide" | "pair" | "effect" => Some(2),
        "text" | "data" | "numbers" => None,
        _ => Some(1),
    }
}

/// `form` lists names between bars, counted from 0 unless one says its number, as in `127=Exit GS`.
fn choice(form: &str, value: u8) -> Option<&str> {
    form.split('|').enumerate().find_map(|(index, entry)| match entry.split_once('=') {
        Some((number, name)) => (number.parse() == Ok(value)).then_some(name),
        None => (index == usize::from(value)).then_some(entry),
    })
}

fn value_text(style: Style, form: &str, bytes: &[u8]) -> String {
    let tenths_from = |centre: i32| {
        let tenths = bytes.iter().fold(0, |sum, nibble| sum << 4 | i32::from(nibble & 0x0F)) - centre;
        decimal(format_args!("{:+.1}", f64::from(tenths) / 10.0))
    };
    let cents = |cents: String| tr!("midi-cents", count = cents.trim_start_matches(['+', '-']), cents);
    match (form, bytes) {
        ("text", _) => format!("\"{}\"", ascii(bytes).trim_end()),
        ("numbers", _) => bytes.iter().take(16).map(u8::to_string).collect::<Vec<_>>().join(" "),
        ("data", _) => tr!("dissect-bytes", count = bytes.len()),
        ("tuning", _) => cents(tenths_from(0x400)),
        ("detune", _) => format!("{} Hz", tenths_from(0x80)),
        ("wide", &[msb, lsb]) => join_14(msb, lsb).to_string(),
        ("effect", &[msb, lsb]) => {
            names::command(&format!("xg-effect {msb:02X}"), lsb).map_or_else(|| hex(bytes), str::to_owned)
        }
        ("signed", &[value]) => format!("{:+}", from_centre(value)),
        ("semitones", &[value]) => semitones(value),
        ("cents", &[value]) => cents(format!("{:+}", from_centre(value))),
        ("pan", [0]) => tr!("dissect-random").to_owned(),
        ("pan", &[value]) => style.pan(value).to_lowercase(),
        ("key", &[key]) => style.note(key),
        ("program", &[program]) => style.program_number(program).to_string(),
        ("channel", &[index @ 0..16]) => (index + 1).to_string(),
        ("channel", [0x10 | 0x7F]) | ("switch", [0]) => tr!("dissect-off").to_owned(),
        ("switch", [1]) => tr!("dissect-on").to_owned(),
        (_, &[value]) if form.contains('|') => choice(form, value).map_or_else(|| value.to_string(), str::to_owned),
        (_, &[value]) => value.to_string(),
        _ => hex(bytes),
    }
}

impl Knife<'_> {
    /// Takes `count` bytes of data, which fill one address after another. Returns what they set, if the first is known.
    pub(super) fn parameters(&mut self, mut address: Address, mut count: usize) -> Option<String> {
        let style = self.style;
        let mut settings = Vec::new();
        while let Some((name, form)) = address.parameter(style).filter(|_| count > 0 && address.bytes[2] < 0x80) {
            let size = size_of_form(form).unwrap_or(count);
            if size > count {
                break;
            }
            let is_first = settings.is_empty();
            let mut setting = name.clone();
            self.take(size, |bytes| {
                let value = value_text(style, form, bytes);
                if form != "none" {
                    setting = format!("{name}: {value}");
                }
                // The address has named the first.
                if is_first { value } else { setting.clone() }
            });
            settings.push(setting);
            count -= size;
            address.bytes[2] = address.bytes[2].saturating_add(size.min(128) as u8);
        }
        self.data(count);
        (!settings.is_empty()).then(|| listed(settings))
    }
}
