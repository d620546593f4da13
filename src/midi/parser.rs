//! Cuts a stream of bytes into messages. Every input goes through it.

use super::message::status;

/// A longer SysEx is handed on unfinished, which marks it invalid, and the rest is skipped.
pub const MAX_SYSEX: usize = 1 << 20;

/// How a message travelled, which its bytes alone do not show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    pub implied_status: bool,
    /// A real-time byte that came in the middle of another message, and a message that one came into.
    pub inside_another: bool,
    pub interrupted: bool,
    /// By its input's threshold or retrigger guard.
    pub suppressed: bool,
}

impl Marks {
    pub fn bits(self) -> u8 {
        u8::from(self.implied_status)
            | u8::from(self.inside_another) << 1
            | u8::from(self.interrupted) << 2
            | u8::from(self.suppressed) << 3
    }

    pub fn from_bits(bits: u8) -> Self {
        Self {
            implied_status: bits & 1 != 0,
            inside_another: bits & 2 != 0,
            interrupted: bits & 4 != 0,
            suppressed: bits & 8 != 0,
        }
    }
}

/// Bytes that form no message are handed on too, for the monitor to show.
#[derive(Debug, Default)]
pub struct StreamParser {
    pending: Vec<u8>,
    running_status: Option<u8>,
    skipping_sysex: bool,
    marks: Marks,
}

impl StreamParser {
    /// All the messages of a stream that has ended.
    pub fn split(bytes: &[u8]) -> Vec<(Vec<u8>, Marks)> {
        let mut parser = Self::default();
        let mut found = Vec::new();
        let mut keep = |message: &[u8], marks| found.push((message.to_vec(), marks));
        parser.feed(bytes, &mut keep);
        parser.flush(keep);
        found
    }

    /// Calls `emit` with each message that `bytes` completes, an implied status filled in.
    pub fn feed(&mut self, bytes: &[u8], mut emit: impl FnMut(&[u8], Marks)) {
        for &byte in bytes {
            if status::is_real_time(byte) {
                self.marks.interrupted = !self.pending.is_empty();
                emit(&[byte], Marks { inside_another: self.marks.interrupted, ..Marks::default() });
            } else if byte >= 0x80 {
                self.status_byte(byte, &mut emit);
            } else if !self.skipping_sysex {
                self.data_byte(byte, &mut emit);
            }
        }
    }

    /// Hands on an unfinished message: at the end of the stream, or when a new one cuts it off.
    pub fn flush(&mut self, mut emit: impl FnMut(&[u8], Marks)) {
        if !self.pending.is_empty() {
            emit(&self.pending, std::mem::take(&mut self.marks));
            self.pending.clear();
        }
    }

    pub fn in_sysex(&self) -> bool {
        self.pending.first() == Some(&status::SYSEX)
    }

    fn status_byte(&mut self, byte: u8, emit: &mut impl FnMut(&[u8], Marks)) {
        let ends_sysex = byte == status::END_OF_SYSEX;
        if std::mem::take(&mut self.skipping_sysex) && ends_sysex {
            return;
        }
        if !(ends_sysex && self.in_sysex()) {
            self.flush(&mut *emit);
        }
        self.running_status = (byte < status::SYSEX).then_some(byte);
        self.pending.push(byte);
        if byte != status::SYSEX && status::data_len(byte) == 0 {
            self.flush(emit);
        }
    }

    fn data_byte(&mut self, byte: u8, emit: &mut impl FnMut(&[u8], Marks)) {
        if self.pending.is_empty() {
            self.pending.extend(self.running_status);
            self.marks.implied_status = self.running_status.is_some();
        }
        self.pending.push(byte);
        if self.in_sysex() {
            self.skipping_sysex = self.pending.len() >= MAX_SYSEX;
            if self.skipping_sysex {
                self.flush(emit);
            }
        } else if self.pending.len() > status::data_len(self.pending[0]) {
            self.flush(emit);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::midi::message::hex;

    fn parse(bytes: &[u8]) -> Vec<String> {
        StreamParser::split(bytes).iter().map(|(message, _)| hex(message)).collect()
    }

    #[test]
    fn running_status_survives_a_clock_but_not_a_common_message() {
        assert_eq!(parse(&[0x90, 60, 0xF8, 100, 62, 0, 0xF6, 64]), ["F8", "90 3C 64", "90 3E 00", "F6", "40"]);
    }

    #[test]
    fn a_clock_is_lifted_out_of_a_sysex() {
        assert_eq!(parse(&[0xF0, 0x7E, 0xF8, 0x01, 0xF7]), ["F8", "F0 7E 01 F7"]);
    }

    #[test]
    fn a_new_status_cuts_off_what_came_before() {
        assert_eq!(parse(&[0xF0, 0x41, 0x90, 60, 0xC0, 5, 0xF7, 0xB0]), ["F0 41", "90 3C", "C0 05", "F7", "B0"]);
    }

    #[test]
    fn an_endless_sysex_is_cut_once_and_the_stream_goes_on() {
        let mut bytes = vec![0x01; MAX_SYSEX * 3];
        bytes[0] = 0xF0;
        bytes.extend([0xF7, 0xFA]);
        let mut lengths = Vec::new();
        StreamParser::default().feed(&bytes, |message, _| lengths.push(message.len()));
        assert_eq!(lengths, [MAX_SYSEX, 1]);
    }
}
