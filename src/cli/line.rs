//! JSON on standard output, and the keys that every message has in it.

use crate::midi::kind::Kind;
use serde::Serialize;
use std::io::{self, Write};

#[derive(Serialize)]
pub struct MessageKeys {
    pub bytes: String,
    pub kind: Kind,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub channel: Option<u8>,
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub meaning: Option<String>,
}

impl MessageKeys {
    /// The columns for people, after whatever says when and where.
    pub fn columns(&self, label: &str) -> String {
        const SHOWN: usize = 3 * 12 - 1;
        let channel = self.channel.map_or(String::new(), |channel| format!("ch {channel}"));
        let bytes = if self.bytes.len() > SHOWN { format!("{} …", &self.bytes[..SHOWN]) } else { self.bytes.clone() };
        let meaning = self.meaning.as_ref().map_or(String::new(), |meaning| format!("  = {meaning}"));
        format!("{channel:<5}  {label:<12}  {bytes:<8}  {}{meaning}", self.text)
    }
}

/// One line. JSON leaves DEL and the C1 controls as they are, and a terminal may act on those.
pub fn write_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    let json = serde_json::to_string(value)?;
    if !json.contains(crate::midi::describe::steers_terminal) {
        return writeln!(out, "{json}");
    }
    let escape = |c: char| {
        if crate::midi::describe::steers_terminal(c) { format!("\\u{:04x}", u32::from(c)) } else { c.to_string() }
    };
    writeln!(out, "{}", json.chars().map(escape).collect::<String>())
}
