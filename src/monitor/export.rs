//! Messages of the log as text, as CSV or as a song.

use super::filter::{Filter, Sieve};
use super::log::{Entry, Log};
use super::traffic::Place;
use crate::formats::smf;
use crate::midi::text::printable;
use crate::ports::Direction;
use crate::song::Song;
use crate::song::timed::TimedTracks;
use std::io;
use std::ops::Range;

/// These and the directions are codes for scripts, the same in every language.
const COLUMNS: [&str; 8] = ["time", "direction", "port", "channel", "kind", "bytes", "text", "meaning"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Text,
    Csv,
    Song,
}

impl Form {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Csv => "csv",
            Self::Song => "mid",
        }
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
        let bytes = self.log.bytes(entry);
        let style = self.filter.style;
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
        for entry in self.entries() {
            csv.write_record(self.cells(entry).map(defused))?;
        }
        csv.into_inner().map_err(|error| error.into_error())
    }

    /// A track for each side of each port.
    fn song(&self) -> Song {
        let mut tracks = TimedTracks::default();
        for entry in self.entries() {
            tracks.push(Place::of(entry.tag), || self.port_name(entry), entry.at, &self.log.bytes(entry));
        }
        tracks.song()
    }
}
