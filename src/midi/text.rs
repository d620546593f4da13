//! Text that comes from outside: made safe to show, searched, or read as bytes.

use super::style::Radix;
use crate::tr;
use std::fmt;
use unicode_normalization::UnicodeNormalization;

/// Text from a file or a device with its control characters spelled out, so that it cannot steer
/// a terminal or break a row.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if steers_terminal(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown
}

/// Control characters, and those that break lines or reorder text.
pub fn steers_terminal(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// For both sides of a search: without case, accents or full-width forms, so that "fur" finds "Für".
pub fn searchable(text: &str) -> String {
    const ACCENTS: std::ops::RangeInclusive<char> = '\u{300}'..='\u{36F}';
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    text.nfkd().flat_map(char::to_lowercase).filter(|letter| !ACCENTS.contains(letter)).collect()
}

#[derive(Debug, PartialEq, Eq)]
pub enum HexError {
    Empty,
    NotHex(String),
    Odd(String),
    NotDecimal(String),
}

impl fmt::Display for HexError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => formatter.write_str(tr!("midi-hex-empty")),
            Self::NotHex(word) => formatter.write_str(&tr!("midi-hex-wrong", word)),
            Self::Odd(word) => formatter.write_str(&tr!("midi-hex-odd", word)),
            Self::NotDecimal(word) => formatter.write_str(&tr!("midi-not-decimal", word)),
        }
    }
}

impl std::error::Error for HexError {}

/// Without the marks that people put between bytes. A minus before a decimal number is no such mark.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_mark = |c: char| c.is_whitespace() || ",;:[]{}()\"'“”‘’\u{FEFF}\u{200B}".contains(c);
    text.split(is_mark).filter(|word| !word.is_empty())
}

fn start_of(word: &str) -> String {
    printable(&word.chars().take(24).collect::<String>())
}

/// `None` unless every word is eight binary digits.
pub fn parse_binary(text: &str) -> Option<Vec<u8>> {
    let byte = |word: &str| {
        let digits = word.strip_prefix("0b").unwrap_or(word);
        u8::from_str_radix(digits, 2).ok().filter(|_| digits.len() == 8 && !digits.starts_with('+'))
    };
    words(text).map(byte).collect::<Option<Vec<u8>>>().filter(|bytes| !bytes.is_empty())
}

pub fn parse_decimal(text: &str) -> Result<Vec<u8>, HexError> {
    let bytes = words(text).map(|word| word.parse().map_err(|_| HexError::NotDecimal(start_of(word))));
    bytes
        .collect::<Result<Vec<u8>, _>>()
        .and_then(|bytes| if bytes.is_empty() { Err(HexError::Empty) } else { Ok(bytes) })
}

/// Binary where it can be, else hex.
pub fn parse_binary_or_hex(text: &str) -> Result<Vec<u8>, HexError> {
    parse_binary(text).map_or_else(|| parse_hex(text), Ok)
}

/// As books print them. A status byte has three digits in decimal, which is never hex, so a message cannot be
/// mistaken. Books also part a byte's two halves in binary, where the first begins with a 1.
pub fn parse_printed(text: &str) -> Result<(Vec<u8>, Radix), HexError> {
    let halves: Vec<&str> = words(text).collect();
    let are_halves = text.trim_start().starts_with('1') && halves.iter().all(|half| half.len() == 4);
    let joined = || halves.chunks(2).map(<[&str]>::concat).collect::<Vec<_>>().join(" ");
    if let Some(bytes) = parse_binary(text).or_else(|| parse_binary(&joined()).filter(|_| are_halves)) {
        return Ok((bytes, Radix::Binary));
    }
    match parse_hex(text) {
        Err(HexError::Odd(_)) if halves.iter().all(|word| word.bytes().all(|digit| digit.is_ascii_digit())) => {
            parse_decimal(text).map(|bytes| (bytes, Radix::Decimal))
        }
        result => result.map(|bytes| (bytes, Radix::Hex)),
    }
}

/// Bytes as people paste them: in any letter case, with commas, `0x`, `&h`, `$`, a trailing `H`, or
/// nothing between them.
pub fn parse_hex(text: &str) -> Result<Vec<u8>, HexError> {
    let mut bytes = Vec::new();
    for word in words(text).flat_map(|word| word.split('-')) {
        let shown = || start_of(word);
        let spaced =
            ["0x", "&h", "\\x", "$", "h"].iter().fold(word.to_ascii_lowercase(), |word, mark| word.replace(mark, " "));
        if !spaced.chars().all(|c| c == ' ' || c.is_ascii_hexdigit()) || !word.is_empty() && spaced.trim().is_empty() {
            return Err(HexError::NotHex(shown()));
        }
        for digits in spaced.split_whitespace() {
            // Assemblers write 0F0H, so that it does not read as a name.
            let digits =
                digits.strip_prefix('0').filter(|rest| rest.len() == 2 && word.ends_with(['h', 'H'])).unwrap_or(digits);
            if digits.len() > 1 && digits.len() % 2 == 1 {
                return Err(HexError::Odd(shown()));
            }
            bytes.extend(
                (0..digits.len())
                    .step_by(2)
                    .filter_map(|at| u8::from_str_radix(&digits[at..digits.len().min(at + 2)], 16).ok()),
            );
        }
    }
    if bytes.is_empty() { Err(HexError::Empty) } else { Ok(bytes) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hex_is_taken_as_people_paste_it() {
        for text in [
            "f0 7E 0a",
            "F0,7e,0A",
            "0xF0, 0X7e, 0xA",
            "&hF0 &H7E &h0A",
            "F0H 7Eh 0AH",
            "0F0H 7EH 0AH",
            "f07e0a",
            "0xF07E0A",
            "[$F0\t7E\r\n0A]",
        ] {
            assert_eq!(parse_hex(text), Ok(vec![0xF0, 0x7E, 0x0A]), "{text}");
        }
    }

    #[test]
    fn a_message_is_the_same_in_every_way_that_books_print_it() {
        for (text, radix) in [
            ("90 3C 64", Radix::Hex),
            ("144, 60, 100", Radix::Decimal),
            ("10010000 00111100 01100100", Radix::Binary),
            ("1001 0000  0011 1100  0110 0100", Radix::Binary),
        ] {
            assert_eq!(parse_printed(text), Ok((vec![0x90, 0x3C, 0x64], radix)), "{text}");
        }
        assert_eq!(parse_printed("144 60 256"), Err(HexError::NotDecimal("256".to_owned())));
        assert_eq!(parse_decimal("144 -60"), Err(HexError::NotDecimal("-60".to_owned())));
    }

    #[test]
    fn what_is_not_hex_is_named() {
        let named = |text: &str| text.to_owned();
        assert_eq!(
            [" ", "90 3G", "144 60", "0x", "é"].map(parse_hex),
            [
                HexError::Empty,
                HexError::NotHex(named("3G")),
                HexError::Odd(named("144")),
                HexError::NotHex(named("0x")),
                HexError::NotHex(named("é"))
            ]
            .map(Err)
        );
    }
}
