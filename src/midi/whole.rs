//! Refuses bytes that should not be sent.

use super::context::Context;
use super::kind::Kind;
use super::message::hex_start;
use super::parser::StreamParser;
use super::style::Style;
use crate::tr;

/// The messages in `bytes`, or what is wrong with the first that is not whole.
pub fn whole_messages(bytes: &[u8]) -> Result<Vec<Vec<u8>>, String> {
    let messages: Vec<Vec<u8>> = StreamParser::split(bytes).into_iter().map(|(message, _)| message).collect();
    match messages.iter().find(|message| Kind::of(message) == Kind::Invalid) {
        Some(bad) => Err(tr!(
            "dump-not-whole",
            bytes = hex_start(bad, 8),
            reason = Style::default().describe(bad, Context::None)
        )),
        None => Ok(messages),
    }
}
