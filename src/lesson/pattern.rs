//! The messages that a step waits for: hex with `?` for any digit, and `|` between alternatives.

use crate::midi::message::hex;
use crate::midi::text::printable;
use crate::tr;
use std::fmt;
use std::str::FromStr;

/// Each alternative has two digits for each byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern(Vec<Vec<[Option<u8>; 2]>>);

impl Pattern {
    pub fn exactly(bytes: &[u8]) -> Self {
        Self(vec![bytes.iter().map(|byte| [Some(byte >> 4), Some(byte & 0x0F)]).collect()])
    }

    /// A key counts on any channel and at any velocity, since a person cannot choose those exactly.
    pub fn like(bytes: &[u8]) -> Self {
        match *bytes {
            [status @ 0x80..=0x9F, key, _] => {
                Self(vec![vec![[Some(status >> 4), None], [Some(key >> 4), Some(key & 0x0F)], [None, None]]])
            }
            _ => Self::exactly(bytes),
        }
    }

    /// A Note On of velocity 0 counts as the Note Off that it is, unless that 0 is asked for.
    pub fn matches(&self, bytes: &[u8]) -> bool {
        let fits = |digits: &[[Option<u8>; 2]], bytes: &[u8]| {
            let is_same = |([high, low], byte): (&[Option<u8>; 2], &u8)| {
                high.is_none_or(|high| high == byte >> 4) && low.is_none_or(|low| low == byte & 0x0F)
            };
            digits.len() == bytes.len() && digits.iter().zip(bytes).all(is_same)
        };
        self.0.iter().any(|digits| match *bytes {
            [status @ 0x90..=0x9F, key, 0] if digits.last() != Some(&[Some(0); 2]) => {
                fits(digits, &[status - 0x10, key, 0])
            }
            _ => fits(digits, bytes),
        })
    }

    /// The index of the first byte that the first alternative does not have.
    pub fn first_difference(&self, bytes: &[u8]) -> usize {
        let is_same = |(digits, byte): &(&[Option<u8>; 2], &u8)| Self(vec![vec![**digits]]).matches(&[**byte]);
        self.0[0].iter().zip(bytes).take_while(is_same).count()
    }

    /// A message that matches.
    pub fn sample(&self) -> Vec<u8> {
        let byte = |(index, [high, low]): (usize, &[Option<u8>; 2])| {
            high.unwrap_or(if index == 0 { 9 } else { 6 }) << 4 | low.unwrap_or(0)
        };
        self.0[0].iter().enumerate().map(byte).collect()
    }
}

impl FromStr for Pattern {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let byte = |word: &str| {
            let digit = |letter: char| if letter == '?' { Some(None) } else { Some(Some(letter.to_digit(16)? as u8)) };
            let digits: Option<Vec<Option<u8>>> = word.chars().map(digit).collect();
            digits
                .and_then(|digits| <[Option<u8>; 2]>::try_from(digits).ok())
                .ok_or_else(|| tr!("lesson-bad-pattern", word = printable(&word.chars().take(24).collect::<String>())))
        };
        let alternative = |text: &str| match text.split_whitespace().map(byte).collect::<Result<Vec<_>, _>>()? {
            bytes if bytes.is_empty() => Err(tr!("midi-hex-empty").to_owned()),
            bytes => Ok(bytes),
        };
        text.split('|').map(alternative).collect::<Result<_, _>>().map(Self)
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digit = |digit: Option<u8>| digit.map_or("?".to_owned(), |digit| hex(&[digit])[1..].to_owned());
        let written = |bytes: &Vec<[Option<u8>; 2]>| {
            bytes.iter().map(|byte| byte.map(digit).concat()).collect::<Vec<_>>().join(" ")
        };
        formatter.write_str(&self.0.iter().map(written).collect::<Vec<_>>().join(" | "))
    }
}
