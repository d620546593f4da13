//! `midiloupe decode`

use super::line::{Look, MessageKeys};
use super::{Outcome, Stop};
use crate::midi::ci::conversation::Conversation;
use crate::midi::context::Interpreter;
use crate::midi::message::hex;
use crate::midi::parser::StreamParser;
use crate::midi::style::Style;
use crate::midi::text::parse_hex;
use crate::midi::ump::join::Joiner;
use crate::midi::ump::{Packet, size_of_packet};
use crate::tr;

#[derive(clap::Args)]
pub struct Arguments {
    /// Bytes in hex, as in "90 3C 64"
    #[arg(value_name = "HEX", required = true)]
    hex: Vec<String>,
    /// Read them as Universal MIDI Packets
    #[arg(long)]
    ump: bool,
    #[command(flatten)]
    look: Look,
}

pub fn run(arguments: &Arguments) -> Outcome {
    arguments.look.use_language();
    let bytes = parse_hex(&arguments.hex.join(" ")).map_err(|error| Stop::because("cannot decode", error))?;
    let style = Style::default();
    let mut out = std::io::stdout().lock();
    let lines = if arguments.ump { packets(&bytes, style) } else { messages(&bytes, style) };
    for keys in &lines {
        arguments.look.write(&mut out, keys, || keys.columns(keys.kind.label()))?;
    }
    Ok(())
}

fn messages(bytes: &[u8], style: Style) -> Vec<MessageKeys> {
    let mut interpreter = Interpreter::default();
    let mut conversation = Conversation::default();
    let keys = |(message, marks): (Vec<u8>, _)| {
        MessageKeys::of(&message, interpreter.follow(&message), marks, style).overheard(&mut conversation, &message)
    };
    StreamParser::split(bytes).into_iter().map(keys).collect()
}

fn packets(mut bytes: &[u8], style: Style) -> Vec<MessageKeys> {
    let mut joiner = Joiner::default();
    let mut lines: Vec<_> = std::iter::from_fn(|| Packet::take(&mut bytes))
        .map(|packet| MessageKeys::of_packet(packet, &mut joiner, style))
        .collect();
    if let Some(first) = bytes.first() {
        let text = tr!("ump-cut", count = bytes.len(), size = size_of_packet(*first));
        lines.push(MessageKeys {
            bytes: hex(bytes),
            text,
            ..MessageKeys::of(&[], Default::default(), Default::default(), style)
        });
    }
    lines
}
