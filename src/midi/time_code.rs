//! MIDI Time Code: frame rates, their numbering, and the messages that carry a time.

use super::message::status;
use super::{Message, Nanos};
use crate::tr;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A whole time takes this many quarter frames, which is two frames.
pub const PIECES: u64 = 8;
/// Drop-frame numbering skips two numbers in each minute but every tenth.
const DROP_MINUTE: u64 = 60 * 30 - 2;
const DROP_TEN_MINUTES: u64 = 10 * DROP_MINUTE + 2;

/// Numbered as on the wire.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Rate {
    #[serde(rename = "24")]
    Film = 0,
    #[default]
    #[serde(rename = "25")]
    Pal = 1,
    #[serde(rename = "29.97")]
    Drop = 2,
    #[serde(rename = "30")]
    Thirty = 3,
}

impl Rate {
    pub const ALL: [Self; 4] = [Self::Film, Self::Pal, Self::Drop, Self::Thirty];

    pub fn label(self) -> &'static str {
        match self {
            Self::Film => "24 fps",
            Self::Pal => "25 fps",
            Self::Drop => tr!("midi-rate-drop"),
            Self::Thirty => "30 fps",
        }
    }

    /// How many frame numbers a second has.
    pub fn numbers(self) -> u64 {
        match self {
            Self::Film => 24,
            Self::Pal => 25,
            Self::Drop | Self::Thirty => 30,
        }
    }

    /// A quarter frame's length in microseconds, as a numerator and a denominator.
    pub fn quarter_frame_micros(self) -> (i128, i128) {
        (if self == Self::Drop { 1_001_000 } else { 1_000_000 }, 4 * i128::from(self.numbers()))
    }

    pub fn time_of_quarter_frame(self, count: u64) -> Nanos {
        let (micros, per) = self.quarter_frame_micros();
        Nanos::saturating(i128::from(count) * micros * 1000 / per)
    }

    /// The quarter frame nearest to a time.
    pub fn quarter_frame_at(self, time: Nanos) -> u64 {
        let (micros, per) = self.quarter_frame_micros();
        ((i128::from(time.0.max(0)) * per + micros * 500) / (micros * 1000)) as u64
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TimeCode {
    pub rate: Rate,
    pub hours: u8,
    pub minutes: u8,
    pub seconds: u8,
    pub frames: u8,
}

impl fmt::Display for TimeCode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:02}:{:02}:{:02}:{:02}", self.hours, self.minutes, self.seconds, self.frames)
    }
}

/// `HH:MM:SS:FF`, or without the frames. The rate is not part of it, and is left at its default.
impl std::str::FromStr for TimeCode {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let fields: Option<Vec<u8>> = text.split([':', ';', '.']).map(|field| field.trim().parse().ok()).collect();
        let (hours, minutes, seconds, frames) = match fields.as_deref() {
            Some(&[hours, minutes, seconds]) => (hours, minutes, seconds, 0),
            Some(&[hours, minutes, seconds, frames]) => (hours, minutes, seconds, frames),
            _ => return Err(tr!("midi-time-code-malformed")),
        };
        if hours > 23 || minutes > 59 || seconds > 59 || frames > 29 {
            return Err(tr!("midi-time-code-too-late"));
        }
        Ok(Self { rate: Rate::default(), hours, minutes, seconds, frames })
    }
}

impl TimeCode {
    /// The hours byte carries the rate. Flags in the other bytes' high bits are dropped.
    pub fn from_bytes([hours, minutes, seconds, frames]: [u8; 4]) -> Self {
        let rate = Rate::ALL[usize::from(hours >> 5 & 3)];
        Self { rate, hours: hours & 0x1F, minutes: minutes & 0x3F, seconds: seconds & 0x3F, frames: frames & 0x1F }
    }

    pub fn bytes(self) -> [u8; 4] {
        [(self.rate as u8) << 5 | self.hours, self.minutes, self.seconds, self.frames]
    }

    /// The name of the frame that `count` frames precede. It starts again after 24 hours.
    pub fn of_frame(count: u64, rate: Rate) -> Self {
        let skipped = count / DROP_TEN_MINUTES * 18 + (count % DROP_TEN_MINUTES).saturating_sub(2) / DROP_MINUTE * 2;
        let number = count + if rate == Rate::Drop { skipped } else { 0 };
        let seconds = number / rate.numbers();
        let frames = (number % rate.numbers()) as u8;
        Self {
            rate,
            hours: (seconds / 3600 % 24) as u8,
            minutes: (seconds / 60 % 60) as u8,
            seconds: (seconds % 60) as u8,
            frames,
        }
    }

    pub fn at(time: Nanos, rate: Rate) -> Self {
        Self::of_frame(rate.quarter_frame_at(time) / 4, rate)
    }

    pub fn frame(self) -> u64 {
        let minutes = u64::from(self.hours) * 60 + u64::from(self.minutes);
        let number = (minutes * 60 + u64::from(self.seconds)) * self.rate.numbers() + u64::from(self.frames);
        number - if self.rate == Rate::Drop { 2 * (minutes - minutes / 10) } else { 0 }
    }

    pub fn time(self) -> Nanos {
        self.rate.time_of_quarter_frame(self.frame() * 4)
    }

    pub fn full_frame(self) -> [u8; 10] {
        let [hours, minutes, seconds, frames] = self.bytes();
        [0xF0, 0x7F, 0x7F, 0x01, 0x01, hours, minutes, seconds, frames, 0xF7]
    }

    pub fn of_full_frame(bytes: &[u8]) -> Option<Self> {
        let [0xF0, 0x7F, _, 0x01, 0x01, hours, minutes, seconds, frames, 0xF7] = *bytes else { return None };
        Some(Self::from_bytes([hours, minutes, seconds, frames]))
    }
}

/// The message that goes out `count` quarter frames after 00:00:00:00.
pub fn quarter_frame(count: u64, rate: Rate) -> Message {
    let piece = (count % PIECES) as u8;
    let byte = TimeCode::of_frame(count / PIECES * 2, rate).bytes()[3 - usize::from(piece / 2)];
    Message::new(status::QUARTER_FRAME, piece << 4 | byte >> (piece % 2 * 4) & 0x0F, 0)
}

/// Joins quarter frames into times.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Assembler {
    nibbles: [u8; 8],
    last_piece: u8,
    /// How many pieces have come in order.
    run: u8,
    backwards: bool,
}

impl Assembler {
    /// Takes a quarter frame's data byte. The time is that of piece 0, so going forwards it is two
    /// frames old when whole.
    pub fn push(&mut self, data: u8) -> Option<TimeCode> {
        let piece = data >> 4 & 7;
        let step = piece.wrapping_sub(self.last_piece) & 7;
        let backwards = step == 7;
        self.run = match step {
            1 | 7 if self.run > 0 && backwards == self.backwards => self.run.saturating_add(1),
            1 | 7 if self.run > 0 => 2,
            _ => 1,
        };
        self.last_piece = piece;
        self.backwards = backwards;
        self.nibbles[usize::from(piece)] = data & 0x0F;
        let byte = |low: usize| self.nibbles[low] | self.nibbles[low + 1] << 4;
        (u64::from(self.run) >= PIECES && piece == if backwards { 0 } else { 7 })
            .then(|| TimeCode::from_bytes([6, 4, 2, 0].map(byte)))
    }

    /// As [`Self::push`], with the time that a display should show by then.
    pub fn push_running(&mut self, data: u8) -> Option<TimeCode> {
        let time = self.push(data)?;
        Some(TimeCode::of_frame(time.frame() + if self.backwards { 0 } else { 2 }, time.rate))
    }

    /// Whether the last piece followed the one before it, going forwards.
    pub fn runs_forwards(&self) -> bool {
        self.run > 1 && !self.backwards
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drop_frame_skips_two_numbers_a_minute_but_not_in_the_tenth() {
        let name = |count| TimeCode::of_frame(count, Rate::Drop).to_string();
        assert_eq!([name(1799), name(1800)], ["00:00:59:29", "00:01:00:02"]);
        assert_eq!([name(17_981), name(17_982), name(107_892)], ["00:09:59:29", "00:10:00:00", "01:00:00:00"]);
    }

    #[test]
    fn every_frame_keeps_its_count_through_its_name_and_its_quarter_frames() {
        for (rate, count) in
            Rate::ALL.into_iter().flat_map(|rate| (0..40_000).step_by(2).map(move |count| (rate, count)))
        {
            let mut assembler = Assembler::default();
            let times: Vec<_> =
                (0..8).map(|piece| assembler.push(quarter_frame(count * 4 + piece, rate).data()[0])).collect();
            assert_eq!(times[..7], [None; 7]);
            assert_eq!(times[7].map(|time| (time.frame(), time.rate)), Some((count, rate)));
        }
    }

    #[test]
    fn pieces_join_in_either_direction() {
        let pieces = [0x0A, 0x11, 0x22, 0x30, 0x43, 0x52, 0x61, 0x76];
        for order in [pieces.to_vec(), pieces.into_iter().rev().collect()] {
            let mut assembler = Assembler::default();
            let time = order.into_iter().find_map(|piece| assembler.push(piece)).unwrap();
            assert_eq!((time.to_string().as_str(), time.rate), ("01:35:02:26", Rate::Thirty));
        }
    }
}
