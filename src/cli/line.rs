//! Standard output: JSON or columns, and the keys that every message has.

use crate::language::Language;
use crate::midi::Channel;
use crate::midi::ci::conversation::Conversation;
use crate::midi::context::Context;
use crate::midi::kind::Kind;
use crate::midi::message::hex;
use crate::midi::parser::Marks;
use crate::midi::style::Style;
use crate::midi::text::steers_terminal;
use crate::midi::ump::join::Joiner;
use crate::midi::ump::{Packet, translate};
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
    /// Comes first in a command, so that all its words are in one language.
    pub fn use_language(&self) {
        self.language.use_in_program();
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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<u8>,
    pub text: String,
    /// A packet's translation; empty where it has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub midi1: Option<Vec<String>>,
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
            kind: Kind::of_row(bytes, context),
            channel: bytes.first().and_then(|status| Channel::of_status(*status)).map(Channel::number),
            group: None,
            midi1: None,
            text: style.describe(bytes, context),
            meaning: style.meaning(bytes, context),
            running_status: marks.implied_status,
            inside_another: marks.inside_another,
        }
    }

    pub fn of_packet(packet: Packet, joiner: &mut Joiner, style: Style) -> Self {
        let joined = joiner.push(packet);
        Self {
            bytes: hex(packet.bytes()),
            kind: packet.kind(),
            channel: packet.channel().map(Channel::number),
            group: packet.group().map(|group| group + 1),
            text: style.describe_packet(packet),
            midi1: Some(translate::messages(packet, &joined).iter().map(|message| hex(message)).collect()),
            meaning: style.packet_meaning(packet, &joined),
            running_status: false,
            inside_another: false,
        }
    }

    /// Adds what a MIDI-CI message answers and completes.
    pub fn overheard(self, conversation: &mut Conversation, bytes: &[u8]) -> Self {
        Self { meaning: conversation.follow(bytes).line().or(self.meaning), ..self }
    }

    /// The columns for people, after whatever says when and where.
    pub fn columns(&self, label: &str) -> String {
        const SHOWN: usize = 3 * 12 - 1;
        let channel = self.channel.map_or(String::new(), |channel| format!("ch {channel}"));
        let bytes = if self.bytes.len() > SHOWN { format!("{} …", &self.bytes[..SHOWN]) } else { self.bytes.clone() };
        let group = self.group.map_or(String::new(), |group| format!("  (group {group})"));
        let meaning = self.meaning.as_ref().map_or(String::new(), |meaning| format!("  = {meaning}"));
        let remark = [(self.running_status, "  (running status)"), (self.inside_another, "  (inside another message)")];
        format!(
            "{channel:<5}  {label:<12}  {bytes:<8}  {}{meaning}{group}{}",
            self.text,
            remark.iter().find(|(is_so, _)| *is_so).map_or("", |(_, text)| text)
        )
    }
}

/// One line. JSON leaves DEL and the C1 controls as they are, and a terminal may act on those.
/// Windows' shells read a pipe in an old code page, so there all but ASCII is escaped as well.
pub fn write_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    let json = serde_json::to_string(value)?;
    let is_escaped = |c: char| steers_terminal(c) || cfg!(windows) && !c.is_ascii();
    if !json.contains(is_escaped) {
        return writeln!(out, "{json}");
    }
    for c in json.chars() {
        if is_escaped(c) {
            for unit in c.encode_utf16(&mut [0; 2]) {
                write!(out, "\\u{unit:04x}")?;
            }
        } else {
            write!(out, "{c}")?;
        }
    }
    writeln!(out)
}
