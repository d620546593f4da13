//! Messages of the log as text, as CSV or as a song.

use super::filter::{Filter, Sieve};
use super::log::{Entry, Log};
use super::traffic::Place;
use crate::formats::smf;
use crate::midi::kind::Kind;
use crate::midi::text::printable;
use crate::midi::{Message, Nanos};
use crate::ports::Direction;
use crate::song::{Body, Division, Format, Header, Song, Tick, TrackBuilder, meta};
use std::collections::BTreeMap;
use std::io;
use std::ops::Range;
use std::sync::Arc;

const COLUMNS: [&str; 8] = ["time", "direction", "port", "channel", "kind", "bytes", "text", "meaning"];
/// At the default tempo, a tick is about half a millisecond.
const TICKS_PER_QUARTER: u16 = 960;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Text,
    Csv,
    Song,
}

impl Form {
    pub fn extension(self) -> &'static str {
        ["txt", "csv", "mid"][self as usize]
    }
}

/// Some of the log's messages, each by itself.
pub struct Excerpt<'a> {
    pub log: &'a Log,
    pub numbers: Range<u64>,
    pub filter: &'a Filter,
    /// By label.
    pub port_names: &'a [String],
}

impl Excerpt<'_> {
    fn entries(&self) -> impl Iterator<Item = &Entry> {
        let mut sieve = Sieve::new(self.filter.clone());
        self.numbers
            .clone()
            .filter_map(|number| self.log.get(number))
            .filter(move |entry| sieve.admits(self.log, entry))
    }

    fn port_name(&self, entry: &Entry) -> String {
        self.port_names.get(usize::from(entry.tag.port().0)).map_or(String::new(), |name| printable(name))
    }

    fn cells(&self, entry: &Entry) -> [String; 8] {
        let (bytes, style) = (self.log.bytes(entry), self.filter.style);
        [
            format!("{:.6}", entry.at.seconds()),
            if entry.tag.direction() == Direction::Input { "in" } else { "out" }.to_owned(),
            self.port_name(entry),
            entry.channel().map_or(String::new(), |channel| channel.number().to_string()),
            entry.kind.label().to_owned(),
            style.bytes(&bytes, usize::MAX),
            style.describe(&bytes, entry.context),
            style.meaning(&bytes, entry.context).unwrap_or_default(),
        ]
    }

    /// A line for each, with tabs between its columns.
    pub fn text(&self) -> String {
        self.entries().map(|entry| self.cells(entry).join("\t").trim_end().to_owned() + "\n").collect()
    }

    pub fn write(&self, form: Form) -> io::Result<Vec<u8>> {
        match form {
            Form::Text => Ok(self.text().into_bytes()),
            Form::Csv => self.csv(),
            Form::Song => smf::write(&self.song()).map_err(io::Error::other),
        }
    }

    /// With a byte-order mark, without which Excel misreads UTF-8.
    fn csv(&self) -> io::Result<Vec<u8>> {
        // A spreadsheet runs a cell that begins like a formula, as "+25 cents" does.
        let defused =
            |cell: String| if cell.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell };
        let mut csv = csv::WriterBuilder::new()
            .quote_style(csv::QuoteStyle::NonNumeric)
            .from_writer("\u{FEFF}".as_bytes().to_vec());
        csv.write_record(COLUMNS)?;
        self.entries().try_for_each(|entry| csv.write_record(self.cells(entry).map(defused)))?;
        csv.into_inner().map_err(|error| error.into_error())
    }

    /// A track for each side of each port. Clock and other system messages have no place in a song.
    fn song(&self) -> Song {
        let (mut tracks, mut start) = (BTreeMap::<Place, (TrackBuilder, Tick)>::new(), None::<Nanos>);
        for entry in self
            .entries()
            .filter(|entry| entry.kind == Kind::Sysex || entry.channel().is_some() && entry.kind != Kind::Invalid)
        {
            let (track, tick) = tracks.entry(Place::of(entry.tag)).or_default();
            if track.event_count() == 0 {
                track.push(Tick(0), Body::Meta { kind: meta::NAME, data: self.port_name(entry).as_bytes() });
            }
            let seconds = (entry.at - *start.get_or_insert(entry.at)).seconds();
            *tick = Tick((seconds * 2.0 * f64::from(TICKS_PER_QUARTER)).round() as u32).max(*tick);
            let bytes = self.log.bytes(entry);
            track.push(*tick, Message::from_bytes(&bytes).map_or(Body::Sysex(&bytes[1..]), Body::Message));
        }
        let tracks = tracks.into_values().map(|(track, end)| Arc::new(track.finish(end)));
        Song::new(Header::new(Format::Simultaneous, Division::PerQuarter(TICKS_PER_QUARTER)), tracks.collect())
    }
}
