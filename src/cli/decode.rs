//! `midiloupe decode`

use super::line::{Look, MessageKeys};
use super::{Outcome, Stop};
use crate::app::library::dialogs::PictureFormat;
use crate::formats::atomic;
use crate::midi::ci::conversation::Conversation;
use crate::midi::context::Interpreter;
use crate::midi::message::hex;
use crate::midi::parser::StreamParser;
use crate::midi::style::Style;
use crate::midi::text::{parse_binary_or_hex, parse_decimal, parse_hex};
use crate::midi::ump::join::Joiner;
use crate::midi::ump::{Packet, size_of_packet};
use crate::monitor::example::{self, FilePiece, Form, Item};
use crate::tr;
use crate::ui::picture;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// Bytes in hex, as in "90 3C 64", or each as eight binary digits
    #[arg(value_name = "HEX", required = true)]
    hex: Vec<String>,
    /// Read them as Universal MIDI Packets
    #[arg(long)]
    ump: bool,
    /// Read them as they stand in a file: meta events and others, with or without delta times, and chunks
    #[arg(long, conflicts_with = "ump")]
    meta: bool,
    /// The bytes are in decimal, as in "144 60 100"
    #[arg(long)]
    decimal: bool,
    /// Also write the explanation of the last message, as .svg or .png
    #[arg(long, value_name = "OUT", value_parser = picture_path)]
    picture: Option<PathBuf>,
    #[command(flatten)]
    look: Look,
}

fn picture_path(text: &str) -> Result<PathBuf, &'static str> {
    PictureFormat::of_path(text.as_ref()).map(|_| text.into()).ok_or("give a name that ends in .svg or .png")
}

fn write_picture(path: &Path, form: Form, bytes: &[u8], style: Style) -> Result<(), String> {
    let item = example::items(form, &[], bytes, style)?.pop().ok_or("there is no message")?;
    let file =
        picture::of_explanation(&item.explanation, style, PictureFormat::of_path(path).unwrap_or(PictureFormat::Png));
    file.and_then(|file| atomic::replace(path, &file)).map_err(|error| crate::platform::plain_io_error(&error))
}

pub fn run(arguments: &Arguments) -> Outcome {
    arguments.look.use_language();
    let text = arguments.hex.join(" ");
    let parsed = match (arguments.decimal, arguments.ump) {
        (true, _) => parse_decimal(&text),
        (_, true) => parse_hex(&text),
        _ => parse_binary_or_hex(&text),
    };
    let hint = if parse_decimal(&text).is_ok() { "; for decimal, add --decimal" } else { "" };
    let bytes = parsed.map_err(|error| Stop::because("cannot decode", format_args!("{error}{hint}")))?;
    let style = Style::default();
    let (form, lines) = match (arguments.ump, arguments.meta) {
        (true, _) => (Form::Packets, packets(&bytes, style)),
        (_, true) => (Form::File, file_pieces(&bytes, style).map_err(|error| Stop::because("cannot decode", error))?),
        _ => (Form::Messages, messages(&bytes, style)),
    };
    if let Some(path) = &arguments.picture {
        write_picture(path, form, &bytes, style)
            .map_err(|error| Stop::because(format_args!("cannot write {}", path.display()), error))?;
    }
    let mut out = std::io::stdout().lock();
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

/// What each byte is, and the arithmetic, are the piece's `meaning`.
fn file_pieces(bytes: &[u8], style: Style) -> Result<Vec<MessageKeys>, String> {
    let pieces = example::file_pieces(bytes)?;
    let keys = |(piece, Item { words, explanation }): (&FilePiece<'_>, Item)| {
        let (FilePiece::Chunk(bytes) | FilePiece::Event(bytes, _)) = piece;
        let parts = explanation.parts.into_iter().map(|(bytes, name)| format!("{bytes} {name}"));
        MessageKeys {
            bytes: hex(bytes),
            kind: words.kind,
            channel: words.channel,
            text: words.meaning,
            meaning: Some(parts.chain(explanation.arithmetic).collect::<Vec<_>>().join("; ")),
            running_status: matches!(piece, FilePiece::Event(_, event) if event.has_running_status),
            ..MessageKeys::of(&[], Default::default(), Default::default(), style)
        }
    };
    Ok(pieces.iter().zip(example::file_items(&pieces, style)).map(keys).collect())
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
