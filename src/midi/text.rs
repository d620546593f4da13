//! Text that comes from outside: made safe to show, or read as hex.

use crate::tr;
use std::fmt;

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

#[derive(Debug, PartialEq, Eq)]
pub enum HexError {
    Empty,
    NotHex(String),
    Odd(String),
}

impl fmt::Display for HexError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => formatter.write_str(tr!("midi-hex-empty")),
            Self::NotHex(word) => formatter.write_str(&tr!("midi-hex-wrong", word)),
            Self::Odd(word) => formatter.write_str(&tr!("midi-hex-odd", word)),
        }
    }
}

impl std::error::Error for HexError {}

/// Bytes as people paste them: in any letter case, with commas, `0x`, `&h`, `$`, a trailing `H`, or
/// nothing between them.
pub fn parse_hex(text: &str) -> Result<Vec<u8>, HexError> {
    let mut bytes = Vec::new();
    for word in text.split(|c: char| c.is_whitespace() || ",;:-[]{}()\"'“”‘’\u{FEFF}\u{200B}".contains(c)) {
        let shown = || printable(&word.chars().take(24).collect::<String>());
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
