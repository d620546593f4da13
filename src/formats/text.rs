//! Text files as editors save them.

use crate::song::encoding;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

/// By its byte-order mark; else UTF-16 if half its bytes are zero; else UTF-8 or a guessed code page.
pub fn decode(bytes: &[u8]) -> String {
    let is_wide = |high: usize| {
        let zeros = bytes.iter().skip(high).step_by(2).filter(|byte| **byte == 0).count();
        zeros * 4 > bytes.len()
    };
    let encoding = match Encoding::for_bom(bytes) {
        Some((declared, _)) => declared,
        None if is_wide(1) => UTF_16LE,
        None if is_wide(0) => UTF_16BE,
        None if str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        None => encoding::guess(bytes, encoding::user_locale()),
    };
    // DOS ends a file with Ctrl+Z.
    encoding.decode(bytes).0.trim_end_matches(['\u{1A}', '\0']).replace("\r\n", "\n").replace('\r', "\n")
}
