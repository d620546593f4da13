//! Explains the rows of a file's map: which byte is what, and why.

use super::document::Document;
use crate::formats::Container;
use crate::formats::smf::layout::{Content, EventFields, Piece, Row};
use crate::midi::kind::Kind;
use crate::midi::message::hex;
use crate::midi::style::Style;
use crate::midi::text::printable;
use crate::midi::ump::{Packet, layout};
use crate::song::Body;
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
    explained.details.extend(repairs[first..last].iter().take(3).map(|repair| format!("Mended at {repair}.")));
    Explained { is_mended: last > first, ..explained }
}

/// A variable-length number, worked out.
fn quantity(bytes: &[u8]) -> String {
    if bytes.len() == 1 || bytes.len() > 4 {
        return String::new();
    }
    let weights = ["", " × 128", " × 16384", " × 2097152"];
    let terms: Vec<String> = bytes
        .iter()
        .zip(weights[..bytes.len()].iter().rev())
        .map(|(byte, weight)| format!("{}{weight}", byte & 0x7F))
        .collect();
    format!(" ({}; a top bit means that another byte follows)", terms.join(" + "))
}

fn explain_event(
    document: &Document,
    row: &Row,
    EventFields { event, status_at, length_at, data_at }: EventFields,
    style: Style,
) -> Explained {
    let (song, file) = (&document.song, &document.source.bytes);
    let (body, delta) = (song.body(event), song.tracks[event.track].delta(event.index));
    let shown = |range: Range<usize>| crate::midi::message::hex_start(&file[range], 8);
    let text = song.describe(event, song.drum_context(event), document.words.encoding, style);
    let (deltas, lengths, data) = (row.bytes.start..status_at, length_at..data_at, data_at..row.bytes.end);
    let channel = body.channel().map_or(String::new(), |channel| format!(" on channel {}", channel.number()));
    let (status, about_status) = match body {
        Body::Message(message) if status_at == length_at => (
            Field::ImpliedStatus(message.status()),
            format!(
                "No status byte: running status implies {} again, {}{channel}.",
                hex(&[message.status()]),
                body.label()
            ),
        ),
        Body::Meta { .. } => (
            Field::Status(Kind::Meta),
            format!("{}: a meta event of the type {}, which is never sent.", shown(status_at..length_at), body.label()),
        ),
        _ => (
            Field::Status(body.kind()),
            format!("{}: the status, {}{channel}.", shown(status_at..length_at), body.label()),
        ),
    };
    let details = [
        Some(format!("{}: a delta time of {delta} ticks{}.", shown(deltas.clone()), quantity(&file[deltas.clone()]))),
        Some(about_status),
        (!lengths.is_empty()).then(|| {
            format!("{}: a length of {} bytes{}.", shown(lengths.clone()), data.len(), quantity(&file[lengths.clone()]))
        }),
        (!data.is_empty()).then(|| format!("{}: {text}.", shown(data.clone()))),
    ];
    Explained {
        fields: vec![
            (Field::Delta, deltas),
            (status, status_at..length_at),
            (Field::Length, lengths),
            (Field::Data, data),
        ],
        summary: format!("+{delta}  {}: {text}", body.label()),
        details: details.into_iter().flatten().collect(),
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
        format!(
            "Bits {}-{}, {:X}: {}.",
            field.start + 1,
            field.start + field.bits,
            field.of(packet),
            style.packet_field(packet, *field)
        )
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

fn explain_piece(document: &Document, row: &Row, piece: Piece, whole: &Range<usize>) -> Explained {
    let (start, file) = (row.bytes.start, &document.source.bytes);
    let tag = || printable(&String::from_utf8_lossy(&file[whole.start..whole.end.min(whole.start + 4)]));
    let chunk = "A chunk begins with four letters, then its length in four bytes, the highest first.";
    let (summary, detail) = match piece {
        Piece::HeaderStart { declared } => (format!("MThd: the header, {declared} bytes"), chunk),
        Piece::TrackStart { track, declared } => (format!("MTrk: track {}, {declared} bytes", track + 1), chunk),
        Piece::Format(format) => (
            format!("Format {format}"),
            "0 is one track, 1 is tracks that play together, 2 is sequences that stand apart.",
        ),
        Piece::TrackCount(count) => (format!("{count} tracks"), "How many MTrk chunks follow."),
        Piece::Division(division) => {
            (division.to_string(), "What a tick is: a part of a quarter note, or of a frame if the top bit is set.")
        }
        Piece::ClipSignature => (
            "SMF2CLIP: a MIDI 2.0 clip".to_owned(),
            "Packets follow, each after a Delta Clockstamp that says how long to wait.",
        ),
        Piece::HeaderExtra => {
            ("More of the header".to_owned(), "No standard says what these bytes mean. They are kept when saving.")
        }
        Piece::ForeignChunk => (
            format!("{}: an unknown chunk, {} bytes", tag(), whole.len() - 8),
            "Players skip a chunk that they do not know. It is kept when saving.",
        ),
        Piece::BareMessage(index) => {
            let event = crate::song::cursor::EventRef { track: 0, index };
            (
                document.song.describe(event, Default::default(), document.words.encoding, Style::default()),
                "A .syx file holds messages as they travel, from F0 to F7.",
            )
        }
        Piece::Outside if matches!(document.container, Container::Rmid(_)) => (
            "RIFF wrapper".to_owned(),
            "An RMID file wraps the song in chunks of its own, which may hold a sound bank.",
        ),
        Piece::Outside | Piece::Packet { .. } => {
            (format!("Outside the song, {} bytes", whole.len()), "A wrapper, padding or leftovers.")
        }
    };
    let opens_chunk = start == whole.start
        && matches!(piece, Piece::HeaderStart { .. } | Piece::TrackStart { .. } | Piece::ForeignChunk);
    let fields = match opens_chunk {
        true => vec![
            (Field::Tag, start..start + 4),
            (Field::Length, start + 4..start + 8),
            (Field::Data, start + 8..row.bytes.end),
        ],
        false => vec![(Field::Data, row.bytes.clone())],
    };
    Explained {
        fields,
        details: vec![format!("{summary}."), detail.to_owned()],
        summary: if start == whole.start { summary } else { String::new() },
        is_mended: false,
    }
}
