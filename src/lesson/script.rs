//! What a step sends: messages in hex, with pauses such as `500 ms` between commas.

use crate::midi::message::hex;
use crate::midi::text::parse_binary_or_hex;
use crate::midi::{Nanos, whole_messages};
use crate::tr;
use std::fmt;
use std::str::FromStr;

const LONGEST_PAUSE_MS: u32 = 60_000;

/// Each message with the milliseconds of silence before it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Script(Vec<(u32, Vec<u8>)>);

impl Script {
    /// With no pauses.
    pub fn of(bytes: &[u8]) -> Result<Self, String> {
        Ok(Self(whole_messages(bytes)?.into_iter().map(|message| (0, message)).collect()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each message with its time from the start.
    pub fn timed(&self) -> impl Iterator<Item = (Nanos, &[u8])> {
        self.0.iter().scan(Nanos::ZERO, |time, (pause, message)| {
            *time += Nanos::millis((*pause).into());
            Some((*time, &message[..]))
        })
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.0.iter().flat_map(|(_, message)| message).copied().collect()
    }
}

impl FromStr for Script {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut script = Vec::new();
        let mut pause = 0;
        // Books put commas between bytes too, so the bytes are read from one pause to the next.
        let pieces: Vec<&str> = text.split([',', '\n']).map(str::trim).filter(|piece| !piece.is_empty()).collect();
        for run in pieces.chunk_by(|first, second| !first.ends_with("ms") && !second.ends_with("ms")) {
            if let Some(number) = run[0].strip_suffix("ms") {
                let longer = number.trim().parse::<u32>().ok().and_then(|millis| millis.checked_add(pause));
                pause = longer.filter(|millis| *millis <= LONGEST_PAUSE_MS).ok_or(tr!("lesson-bad-pause"))?;
                continue;
            }
            let bytes = parse_binary_or_hex(&run.join(" ")).map_err(|error| error.to_string())?;
            for message in whole_messages(&bytes)? {
                script.push((std::mem::take(&mut pause), message));
            }
        }
        Ok(Self(script))
    }
}

impl fmt::Display for Script {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = |(pause, message): &(u32, Vec<u8>)| match pause {
            0 => hex(message),
            _ => format!("{pause} ms, {}", hex(message)),
        };
        formatter.write_str(&self.0.iter().map(written).collect::<Vec<_>>().join(", "))
    }
}
