//! Bytes that were typed, as a book prints them, made into rows with their explanations.

use super::explain::{self, Explanation};
use super::file_parts::{self, FileEvent};
use super::filter::Filter;
use super::packets;
use super::row::RowWords;
use super::traffic::Traffic;
use super::view::View;
use crate::engine::feed::Tag;
use crate::midi::context::{Context, Interpreter};
use crate::midi::kind::Kind;
use crate::midi::message::{hex_start, status};
use crate::midi::parser::StreamParser;
use crate::midi::style::Style;
use crate::midi::ump::{Packet, size_of_packet};
use crate::midi::{Channel, Message, Nanos};
use crate::song::event::META;
use crate::song::{Body, meta};
use crate::tr;
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use serde::{Deserialize, Serialize};

/// Of a long example, only the last are explained.
const MOST_ITEMS: usize = 64;
const CHUNK_START: usize = 8;

/// What the bytes are taken for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Form {
    /// As they travel on a cable.
    #[default]
    Messages,
    /// Chunks and events, with or without delta times.
    File,
    /// A variable-length number.
    Number,
    Packets,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub words: RowWords,
    pub explanation: Explanation,
}

/// A piece of a file that was typed, with the bytes that it took.
pub enum FilePiece<'a> {
    Chunk(&'a [u8]),
    Event(&'a [u8], FileEvent<'a>),
}

impl Form {
    /// No cable carries a meta event or a chunk, so these are a file's whatever was chosen for messages.
    pub fn for_bytes(self, bytes: &[u8]) -> Self {
        let is_of_file = |piece: &FilePiece<'_>| match piece {
            FilePiece::Chunk(_) => true,
            FilePiece::Event(_, event) => matches!(event.body, Body::Meta { .. }),
        };
        let is_file = self == Self::Messages && file_pieces(bytes).is_ok_and(|pieces| pieces.iter().any(is_of_file));
        if is_file { Self::File } else { self }
    }
}

fn take_number<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    rest.split_off(..=rest.iter().take(4).position(|byte| *byte < 0x80)?)
}

/// `running` is the status that an event without one has.
fn take_event<'a>(rest: &mut &'a [u8], has_delta: bool, running: &mut Option<u8>) -> Option<FileEvent<'a>> {
    let delta = if has_delta { take_number(rest)? } else { &[] };
    let has_running_status = *rest.first()? < 0x80;
    let lead = if has_running_status { (*running)? } else { *rest.split_off_first()? };
    *running = (lead < status::SYSEX).then_some(lead);
    if lead < status::SYSEX {
        let data = rest.split_off(..status::data_len(lead)).filter(|data| data.iter().all(|byte| *byte < 0x80))?;
        let body = Body::Message(Message::from_bytes(&[&[lead], data].concat())?);
        return Some(FileEvent { delta, body, length: &[], has_running_status });
    }
    let kind = if lead == META { *rest.split_off_first().filter(|kind| **kind < 0x80)? } else { 0 };
    let length = take_number(rest)?;
    let data = rest.split_off(..file_parts::value_of_number(length) as usize)?;
    let body = match lead {
        META => Body::Meta { kind, data },
        status::SYSEX => Body::Sysex(data),
        status::END_OF_SYSEX => Body::Escape(data),
        _ => return None,
    };
    Some(FileEvent { delta, body, length, has_running_status })
}

/// Events may all have delta times, or none of them.
pub fn file_pieces(bytes: &[u8]) -> Result<Vec<FilePiece<'_>>, String> {
    let read = |has_deltas: bool| {
        let mut pieces = Vec::new();
        let mut running = None;
        let mut rest = bytes;
        while !rest.is_empty() {
            let before = rest;
            let chunk_length = match rest {
                [b'M', b'T', b'h', b'd', _, _, _, length, ..] => CHUNK_START + usize::from(*length),
                [b'M', b'T', b'r', b'k', _, _, _, _, ..] => CHUNK_START,
                _ => 0,
            };
            if chunk_length > 0 {
                pieces.extend(rest.split_off(..chunk_length.min(rest.len())).map(FilePiece::Chunk));
                continue;
            }
            let event = take_event(&mut rest, has_deltas, &mut running).ok_or(before)?;
            pieces.push(FilePiece::Event(&before[..before.len() - rest.len()], event));
        }
        Ok::<_, &[u8]>(pieces)
    };
    let bare = if bytes.first().is_some_and(|byte| *byte >= 0x80) { read(false) } else { Err(bytes) };
    // The reading that got further knows better what is wrong.
    let either =
        bare.or_else(|first| read(true).map_err(|second| if first.len() <= second.len() { first } else { second }));
    either.map_err(|rest| tr!("example-event-cut", bytes = hex_start(rest, 6)))
}

/// Of text that was typed as bytes.
fn encoding_of(body: Body<'_>) -> &'static Encoding {
    if matches!(body, Body::Meta { data, .. } if str::from_utf8(data).is_ok()) { UTF_8 } else { WINDOWS_1252 }
}

/// One for each piece.
pub fn file_items(pieces: &[FilePiece<'_>], style: Style) -> Vec<Item> {
    let mut interpreter = Interpreter::default();
    let item = |piece: &FilePiece<'_>| match piece {
        FilePiece::Chunk(bytes) => {
            let explanation = file_parts::chunk(style, bytes).unwrap_or_default();
            let meaning = explanation.parts.iter().map(|(_, name)| name.as_str()).collect::<Vec<_>>().join(", ");
            let words = RowWords {
                kind: Kind::Meta,
                label: tr!("example-chunk"),
                channel: None,
                bytes: style.bytes(bytes, 4),
                meaning,
            };
            Item { words, explanation }
        }
        FilePiece::Event(bytes, event) => {
            let body = event.body;
            let encoding = encoding_of(body);
            let context = if let Body::Meta { .. } = body { Context::None } else { interpreter.follow(&body.bytes()) };
            let meaning = match body {
                Body::Meta { kind, data } => meta::describe(kind, data, encoding),
                Body::Escape(data) => tr!("meta-escaped-bytes", count = data.len()),
                _ => style.summary(&body.bytes(), context),
            };
            let channel = body.channel().map(Channel::number);
            let words =
                RowWords { kind: body.kind(), label: body.label(), channel, bytes: style.bytes(bytes, 5), meaning };
            Item { words, explanation: file_parts::event(style, event, context, encoding) }
        }
    };
    pieces.iter().map(item).collect()
}

/// Folded as the monitor would, had they come in. `before` sets the receiver up, and has no rows.
fn message_items(before: &[u8], bytes: &[u8], style: Style) -> Vec<Item> {
    let mut traffic = Traffic::default();
    for stream in [before, bytes] {
        traffic.clear();
        for (message, marks) in StreamParser::split(stream) {
            traffic.take(Nanos::ZERO, Tag::input(Default::default(), marks), &message);
        }
    }
    let log = &traffic.log;
    let mut view = View::default();
    while !view.update(log, &Filter::default()) {}
    let count = view.row_count();
    let item = |index: usize| {
        let row = view.row(index);
        let explanation = explain::explain_row(style, log, &view.members(log, row), row.shown)?;
        Some(Item { words: RowWords::of(log, row, false, style)?, explanation })
    };
    (count.saturating_sub(MOST_ITEMS)..count).filter_map(item).collect()
}

fn number_item(bytes: &[u8], style: Style) -> Result<Item, String> {
    take_number(&mut &*bytes).filter(|number| number.len() == bytes.len()).ok_or(tr!("example-number-cut"))?;
    let meaning = file_parts::value_of_number(bytes).to_string();
    let words = RowWords {
        kind: Kind::Meta,
        label: tr!("example-number"),
        channel: None,
        bytes: style.bytes(bytes, 4),
        meaning,
    };
    Ok(Item { words, explanation: file_parts::number(bytes) })
}

pub fn whole_packets(bytes: &[u8]) -> Result<Vec<Packet>, String> {
    let mut rest = bytes;
    let packets = std::iter::from_fn(|| Packet::take(&mut rest)).collect();
    match rest.first() {
        None => Ok(packets),
        Some(first) => Err(tr!("send-packet-short", present = rest.len(), size = size_of_packet(*first))),
    }
}

fn packet_item(packet: Packet, style: Style) -> Item {
    let words = RowWords {
        kind: packet.kind(),
        label: packet.kind().label(),
        channel: packet.channel().map(Channel::number),
        bytes: packet.words_text(),
        meaning: style.describe_packet(packet),
    };
    Item { words, explanation: packets::explain(style, packet) }
}

/// `before` is messages that the receiver has already had.
pub fn items(form: Form, before: &[u8], bytes: &[u8], style: Style) -> Result<Vec<Item>, String> {
    Ok(match form {
        Form::Messages => message_items(before, bytes, style),
        Form::File => file_items(&file_pieces(bytes)?, style),
        Form::Number => vec![number_item(bytes, style)?],
        Form::Packets => whole_packets(bytes)?.into_iter().map(|packet| packet_item(packet, style)).collect(),
    })
}
