//! Standard output: JSON or columns, and the keys that every message has.

use crate::midi::Channel;
use crate::midi::context::Context;
use crate::midi::kind::Kind;
use crate::midi::language::Language;
use crate::midi::message::hex;
use crate::midi::parser::Marks;
use crate::midi::style::Style;
use crate::midi::text::steers_terminal;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::Serialize;
use std::io::{self, Write};
use std::ops::Not;

/// The flags of the commands that list messages.
#[derive(clap::Args)]
pub struct Look {
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
    /// Of the explanations
    #[arg(long, value_name = "CODE", default_value = "en", value_parser = PossibleValuesParser::new(Language::all().map(Language::code)).map(Language::from))]
    language: Language,
}

impl Look {
    pub fn style(&self) -> Style {
        Style { language: self.language, ..Style::default() }
    }

    pub fn write(
        &self,
        out: &mut impl Write,
        line: &impl Serialize,
        columns: impl FnOnce() -> String,
    ) -> io::Result<()> {
        if self.json { write_json(out, line) } else { writeln!(out, "{}", columns()) }
    }
}

#[derive(Serialize)]
pub struct MessageKeys {
    pub bytes: String,
    pub kind: Kind,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub channel: Option<u8>,
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub meaning: Option<String>,
    #[serde(skip_serializing_if = "Not::not")]
    pub running_status: bool,
    #[serde(skip_serializing_if = "Not::not")]
    pub inside_another: bool,
}

impl MessageKeys {
    pub fn of(bytes: &[u8], context: Context, marks: Marks, style: Style) -> Self {
        Self {
            bytes: hex(bytes),
            kind: Kind::of(bytes),
            channel: bytes.first().and_then(|status| Channel::of_status(*status)).map(Channel::number),
            text: style.describe(bytes, context),
            meaning: style.meaning(bytes, context),
            running_status: marks.implied_status,
            inside_another: marks.inside_another,
        }
    }

    /// The columns for people, after whatever says when and where.
    pub fn columns(&self, label: &str) -> String {
        const SHOWN: usize = 3 * 12 - 1;
        let channel = self.channel.map_or(String::new(), |channel| format!("ch {channel}"));
        let bytes = if self.bytes.len() > SHOWN { format!("{} …", &self.bytes[..SHOWN]) } else { self.bytes.clone() };
        let meaning = self.meaning.as_ref().map_or(String::new(), |meaning| format!("  = {meaning}"));
        let remark = [(self.running_status, "  (running status)"), (self.inside_another, "  (inside another message)")];
        format!(
            "{channel:<5}  {label:<12}  {bytes:<8}  {}{meaning}{}",
            self.text,
            remark.iter().find(|(is_so, _)| *is_so).map_or("", |(_, text)| text)
        )
    }
}

/// One line. JSON leaves DEL and the C1 controls as they are, and a terminal may act on those.
pub fn write_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    let json = serde_json::to_string(value)?;
    if !json.contains(steers_terminal) {
        return writeln!(out, "{json}");
    }
    let escape = |c: char| if steers_terminal(c) { format!("\\u{:04x}", u32::from(c)) } else { c.to_string() };
    writeln!(out, "{}", json.chars().map(escape).collect::<String>())
}
