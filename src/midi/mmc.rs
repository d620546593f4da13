//! MIDI Machine Control: transport buttons as SysEx.

use super::time_code::TimeCode;

pub const STOP: u8 = 0x01;
pub const PLAY: u8 = 0x02;
pub const DEFERRED_PLAY: u8 = 0x03;
pub const REWIND: u8 = 0x05;
pub const RECORD_STROBE: u8 = 0x06;
pub const RECORD_EXIT: u8 = 0x07;
pub const PAUSE: u8 = 0x09;
pub const LOCATE: u8 = 0x44;
/// These commands are followed by a count and that many bytes.
const WITH_DATA: std::ops::Range<u8> = 0x40..0x78;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Command<'a> {
    pub code: u8,
    pub data: &'a [u8],
}

impl Command<'_> {
    pub fn length(self) -> usize {
        1 + usize::from(WITH_DATA.contains(&self.code)) + self.data.len()
    }

    /// Where a Locate goes.
    pub fn target(self) -> Option<TimeCode> {
        let (LOCATE, &[0x01, hours, minutes, seconds, frames, _]) = (self.code, self.data) else { return None };
        Some(TimeCode::from_bytes([hours, minutes, seconds, frames]))
    }
}

/// The commands of a message, whichever device it names; none if it is not MMC.
pub fn commands(bytes: &[u8]) -> impl Iterator<Item = Command<'_>> {
    commands_in(if let [0xF0, 0x7F, _, 0x06, body @ .., 0xF7] = bytes { body } else { &[] })
}

pub fn commands_in(mut rest: &[u8]) -> impl Iterator<Item = Command<'_>> {
    std::iter::from_fn(move || {
        let (&code, mut after) = rest.split_first()?;
        let count = if WITH_DATA.contains(&code) { *after.split_off_first()? } else { 0 };
        let data = after.split_off(..usize::from(count))?;
        rest = after;
        Some(Command { code, data })
    })
}

/// A command without data, to all devices.
pub fn message(code: u8) -> [u8; 6] {
    [0xF0, 0x7F, 0x7F, 0x06, code, 0xF7]
}

pub fn locate(time: TimeCode) -> [u8; 13] {
    let [hours, minutes, seconds, frames] = time.bytes();
    [0xF0, 0x7F, 0x7F, 0x06, LOCATE, 0x06, 0x01, hours, minutes, seconds, frames, 0, 0xF7]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_message_can_stop_locate_and_play() {
        let bytes = [0xF0, 0x7F, 0x10, 0x06, 0x01, 0x44, 0x06, 0x01, 0x61, 0x23, 0x02, 0x1A, 0x00, 0x03, 0xF7];
        let found: Vec<_> =
            commands(&bytes).map(|command| (command.code, command.target().map(|time| time.to_string()))).collect();
        assert_eq!(found, [(STOP, None), (LOCATE, Some("01:35:02:26".to_owned())), (DEFERRED_PLAY, None)]);
        assert_eq!(commands(&[0xF0, 0x7E, 0x7F, 0x06, 0x01, 0xF7]).count(), 0, "an Identity Request is not Stop");
    }
}
