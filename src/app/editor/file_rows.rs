//! Explains the rows of a file's map: which byte is what, and why.

use crate::app::document::Document;
use crate::formats::Container;
use crate::formats::smf::layout::{Content, EventFields, Piece, Row};
use crate::midi::kind::Kind;
use crate::midi::message::{hex, hex_start};
use crate::midi::style::Style;
use crate::midi::text::printable;
use crate::midi::ump::{Packet, layout};
use crate::monitor::explain::Explanation;
use crate::monitor::file_parts::{self, FileEvent};
use crate::monitor::packets;
use crate::song::Body;
use crate::song::cursor::EventRef;
use crate::tr;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Delta,
    Status(Kind),
    /// Left out of the file, under running status.
    ImpliedStatus(u8),
    Length,
    Data,
    Tag,
}

pub struct Explained {
    /// In file order. An implied status has no bytes.
    pub fields: Vec<(Field, Range<usize>)>,
    pub summary: String,
    /// A sentence for each field, and one for each repair.
    pub details: Vec<String>,
    pub is_mended: bool,
}

pub fn explain(document: &Document, row: &Row, style: Style) -> Explained {
    let mut explained = match &row.content {
        Content::Event(fields) => explain_event(document, row, *fields, style),
        Content::Piece { piece: Piece::Packet { .. }, whole } => explain_packet(&document.source.bytes, whole, style),
        Content::Piece { piece, whole } => explain_piece(document, row, *piece, whole),
    };
    let repairs = document.source.repairs.listed();
    // What is missing at the file's very end belongs to its last row.
    let end = row.bytes.end + usize::from(row.bytes.end == document.source.bytes.len());
    let [first, last] = [row.bytes.start, end].map(|offset| repairs.partition_point(|repair| repair.offset < offset));
    explained.details.extend(repairs[first..last].iter().take(3).map(|repair| tr!("bytes-mended-at", repair)));
    Explained { is_mended: last > first, ..explained }
}

/// A row's event or chunk taken apart, as a message is. Each field of the header explains the whole header.
pub fn take_apart(document: &Document, row: &Row, style: Style) -> Explanation {
    let file = &document.source.bytes;
    let song = &document.song;
    let parts = match &row.content {
        &Content::Event(EventFields { event, status_at, length_at, data_at }) => {
            let as_written = FileEvent {
                delta: &file[row.bytes.start..status_at],
                body: song.body(event),
                length: &file[length_at..data_at],
                has_running_status: status_at == length_at,
            };
            let mut parts = file_parts::event(style, &as_written, song.sound_context(event), document.words.encoding);
            let delta = song.tracks[event.track].delta(event.index);
            parts.arithmetic.extend(file_parts::seconds(song, song.tick_of(event), delta));
            Some(parts)
        }
        Content::Piece { piece, whole } => {
            let chunk_from = |before: usize| file_parts::chunk(style, &file[whole.start.checked_sub(before)?..]);
            match piece {
                Piece::HeaderStart { .. } | Piece::TrackStart { .. } | Piece::ForeignChunk => chunk_from(0),
                Piece::Format(_) => chunk_from(8),
                Piece::TrackCount(_) => chunk_from(10),
                Piece::Division(_) => chunk_from(12),
                Piece::Packet { .. } => Some(packets::explain(style, Packet::new(&file[whole.clone()]))),
                _ => None,
            }
        }
    };
    parts.unwrap_or_else(|| Explanation {
        sentence: explain(document, row, style).details.join(" "),
        ..Default::default()
    })
}

/// A variable-length number as a sum, if it has several bytes.
fn worked_out(bytes: &[u8]) -> Option<String> {
    if !(2..=4).contains(&bytes.len()) {
        return None;
    }
    let weights = ["", " × 128", " × 16384", " × 2097152"];
    let terms = bytes.iter().zip(weights[..bytes.len()].iter().rev());
    Some(terms.map(|(byte, weight)| format!("{}{weight}", byte & 0x7F)).collect::<Vec<_>>().join(" + "))
}

/// `bytes` is empty under running status.
fn explain_status(body: Body<'_>, bytes: &[u8]) -> (Field, String) {
    let name = body.label();
    let kind = match body.channel() {
        Some(channel) => tr!("bytes-kind-on-channel", name, channel = channel.number()),
        None => name.to_owned(),
    };
    match body {
        Body::Message(message) if bytes.is_empty() => (
            Field::ImpliedStatus(message.status()),
            tr!("bytes-running-status", status = hex(&[message.status()]), kind),
        ),
        Body::Meta { .. } => (Field::Status(Kind::Meta), tr!("bytes-meta", bytes = hex(bytes), name)),
        _ => (Field::Status(body.kind()), tr!("bytes-status", bytes = hex(bytes), kind)),
    }
}

fn explain_event(document: &Document, row: &Row, fields: EventFields, style: Style) -> Explained {
    let EventFields { event, status_at, length_at, data_at } = fields;
    let song = &document.song;
    let file = &document.source.bytes;
    let body = song.body(event);
    let ticks = song.tracks[event.track].delta(event.index);
    let text = song.describe(event, song.sound_context(event), document.words.encoding, style);
    let delta = row.bytes.start..status_at;
    let status = status_at..length_at;
    let length = length_at..data_at;
    let data = data_at..row.bytes.end;
    let shown = |range: &Range<usize>| hex_start(&file[range.clone()], 8);

    let about_delta = match worked_out(&file[delta.clone()]) {
        Some(sum) => tr!("bytes-long-delta", bytes = shown(&delta), count = ticks, sum),
        None => tr!("bytes-delta", bytes = shown(&delta), count = ticks),
    };
    let (status_field, about_status) = explain_status(body, &file[status.clone()]);
    let mut details = vec![about_delta, about_status];
    if !length.is_empty() {
        details.push(match worked_out(&file[length.clone()]) {
            Some(sum) => tr!("bytes-long-length", bytes = shown(&length), count = data.len(), sum),
            None => tr!("bytes-length", bytes = shown(&length), count = data.len()),
        });
    }
    if !data.is_empty() {
        details.push(format!("{}: {text}.", shown(&data)));
    }
    Explained {
        fields: vec![(Field::Delta, delta), (status_field, status), (Field::Length, length), (Field::Data, data)],
        summary: format!("+{ticks}  {}: {text}", body.label()),
        details,
        is_mended: false,
    }
}

fn explain_packet(file: &[u8], bytes: &Range<usize>, style: Style) -> Explained {
    let packet = Packet::new(&file[bytes.clone()]);
    let fields = layout::of(packet)
        .into_iter()
        .flat_map(|layout| &layout.fields)
        .filter(|field| !matches!(field.name, "_" | "zero"));
    let bits = |field: &layout::Field| {
        let value = format!("{:X}", field.of(packet));
        let meaning = style.packet_field(packet, *field);
        tr!("bytes-bits", first = field.start + 1, last = field.start + field.bits, value, meaning)
    };
    let summary = style.describe_packet(packet);
    Explained {
        fields: vec![
            (Field::Status(packet.kind()), bytes.start..bytes.start + 2),
            (Field::Data, bytes.start + 2..bytes.end),
        ],
        details: [format!("{summary}.")].into_iter().chain(fields.map(bits)).collect(),
        summary,
        is_mended: false,
    }
}

/// What it is, and a sentence about it.
fn describe_piece(document: &Document, piece: Piece, whole: &Range<usize>) -> (String, &'static str) {
    match piece {
        Piece::HeaderStart { declared } => (tr!("bytes-header", count = declared), tr!("bytes-chunk-detail")),
        Piece::TrackStart { track, declared } => {
            (tr!("bytes-track", track = track + 1, count = declared), tr!("bytes-chunk-detail"))
        }
        Piece::Format(format) => (tr!("bytes-format", format), tr!("bytes-format-detail")),
        Piece::TrackCount(count) => (tr!("bytes-track-count", count), tr!("bytes-track-count-detail")),
        Piece::Division(division) => (division.to_string(), tr!("bytes-division-detail")),
        Piece::ClipSignature => (tr!("bytes-clip").to_owned(), tr!("bytes-clip-detail")),
        Piece::HeaderExtra => (tr!("bytes-header-extra").to_owned(), tr!("bytes-header-extra-detail")),
        Piece::ForeignChunk => {
            let letters = &document.source.bytes[whole.start..whole.end.min(whole.start + 4)];
            let tag = printable(&String::from_utf8_lossy(letters));
            (tr!("bytes-unknown-chunk", tag, count = whole.len() - 8), tr!("bytes-unknown-chunk-detail"))
        }
        Piece::BareMessage(index) => {
            let event = EventRef { track: 0, index };
            let text = document.song.describe(event, Default::default(), document.words.encoding, Style::default());
            (text, tr!("bytes-syx-detail"))
        }
        Piece::Outside if matches!(document.container, Container::Rmid(_)) => {
            (tr!("bytes-riff").to_owned(), tr!("bytes-riff-detail"))
        }
        Piece::Outside | Piece::Packet { .. } => {
            (tr!("bytes-outside", count = whole.len()), tr!("bytes-outside-detail"))
        }
    }
}

fn explain_piece(document: &Document, row: &Row, piece: Piece, whole: &Range<usize>) -> Explained {
    let start = row.bytes.start;
    let (summary, detail) = describe_piece(document, piece, whole);
    let opens_chunk = start == whole.start
        && matches!(piece, Piece::HeaderStart { .. } | Piece::TrackStart { .. } | Piece::ForeignChunk);
    let fields = if opens_chunk {
        vec![
            (Field::Tag, start..start + 4),
            (Field::Length, start + 4..start + 8),
            (Field::Data, start + 8..row.bytes.end),
        ]
    } else {
        vec![(Field::Data, row.bytes.clone())]
    };
    Explained {
        fields,
        details: vec![format!("{summary}."), detail.to_owned()],
        summary: if start == whole.start { summary } else { String::new() },
        is_mended: false,
    }
}
