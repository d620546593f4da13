//! A dump that was saved as hex text.

use super::{ReadError, text};
use crate::midi::message::status;
use crate::midi::text::{HexError, parse_hex};

const LONGEST_FILE: usize = 32 << 20;
/// How far into a file the first message must begin.
const SEARCHED: usize = 4096;

/// A semicolon may part bytes as well as begin a remark.
fn bytes_of(line: &str) -> Result<Vec<u8>, HexError> {
    let before = |text: &'_ str, mark: &str| text.split(mark).next().unwrap_or_default().to_owned();
    let line = before(&before(line, "#"), "//");
    let has_remark = line.split_once(';').is_some_and(|(bytes, _)| bytes.is_empty() || bytes.trim().contains(' '));
    parse_hex(&if has_remark { before(&line, ";") } else { line })
}

fn begins_sysex(line: &str) -> bool {
    let first =
        line.split(|letter: char| letter.is_whitespace() || ",;".contains(letter)).find(|word| !word.is_empty());
    first.and_then(|word| parse_hex(word).ok()).is_some_and(|bytes| bytes[0] == status::SYSEX)
}

/// `None` if it is no such text. Lines of other words may stand between the messages, but not inside one.
pub fn read(file: &[u8]) -> Result<Option<Vec<u8>>, ReadError> {
    let is_binary = |text: &str| text.contains(|letter: char| letter.is_control() && !letter.is_whitespace());
    if file.len() > LONGEST_FILE {
        return Ok(None);
    }
    let start = text::decode(&file[..file.len().min(SEARCHED)]);
    let has_sysex = |line: &str| begins_sysex(line) || bytes_of(line).is_ok_and(|bytes| bytes.contains(&status::SYSEX));
    if is_binary(&start) || start.trim_start().starts_with('<') || !start.lines().any(has_sysex) {
        return Ok(None);
    }
    let mut bytes = Vec::new();
    let mut is_inside = false;
    for (number, line) in (1..).zip(text::decode(file).lines()) {
        match bytes_of(line) {
            // A title such as "2024" is hex too.
            Ok(more) if !is_inside && more[0] < 0x80 && bytes.is_empty() => {}
            Ok(more) => {
                let last_status = more.iter().rfind(|byte| matches!(**byte, status::SYSEX | status::END_OF_SYSEX));
                is_inside = last_status.map_or(is_inside, |byte| *byte == status::SYSEX);
                bytes.extend(more);
            }
            Err(HexError::Empty) => {}
            Err(error) if is_inside || line.split_whitespace().any(begins_sysex) => {
                return Err(ReadError::Hex { line: number, error });
            }
            Err(_) => {}
        }
    }
    Ok(Some(bytes).filter(|bytes| !bytes.is_empty()))
}
