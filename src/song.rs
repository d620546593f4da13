//! The document: a file's events in their order, and the indexes that make them quick to play
//! and to draw. A song never changes, so threads share it freely.

mod arrangements;
pub mod chords;
pub mod coverage;
pub mod cursor;
pub mod demo;
pub mod desk;
pub mod edit;
pub mod encoding;
pub mod event;
pub mod listing;
pub mod lyrics;
pub mod meta;
pub mod meter;
pub mod notes;
pub mod parts;
pub mod port;
pub mod position;
pub mod tempo;
pub mod time;
pub mod timed;
pub mod track;
mod tune;
pub mod words;
mod xf;

pub use event::Body;
pub use time::{Division, Position, Tick};
pub use track::{Track, TrackBuilder};

use crate::midi::time_code::TimeCode;
use crate::midi::{Nanos, Voice, cc};
use meta::Meta;
use meter::{Meter, MeterMap};
use parts::{Control, Parts};
use std::sync::Arc;
use tempo::{DEFAULT_TEMPO, TempoMap};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    SingleTrack = 0,
    Simultaneous = 1,
    /// Each track is a sequence of its own; they play one after another.
    Sequences = 2,
}

/// A chunk of the file that is neither header nor track, kept to be saved again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ForeignChunk {
    pub tracks_before: usize,
    pub tag: [u8; 4],
    pub data: Arc<[u8]>,
}

/// All that a file holds beside its tracks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Header {
    pub format: Format,
    pub division: Division,
    /// What a header longer than six bytes goes on to say.
    pub extra: Vec<u8>,
    pub foreign_chunks: Vec<ForeignChunk>,
}

impl Header {
    pub fn new(format: Format, division: Division) -> Self {
        Self { format, division, extra: Vec::new(), foreign_chunks: Vec::new() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeySignature {
    /// Flats when negative.
    pub sharps: i8,
    pub minor: bool,
}

impl KeySignature {
    /// With at most six flats or five sharps, unless it only moves by octaves.
    pub fn transposed(self, semitones: i8) -> Self {
        if semitones % 12 == 0 {
            return self;
        }
        // A semitone is seven fifths.
        let sharps = (i32::from(self.sharps) + 7 * i32::from(semitones) + 6).rem_euclid(12) - 6;
        Self { sharps: sharps as i8, ..self }
    }
}

/// How long the last notes get to die away, and so the least silence that is worth skipping.
const RING_OUT: Nanos = Nanos::millis(3000);
/// How many of a track's last notes are asked when they end.
const LAST_NOTES: usize = 64;

#[derive(Debug)]
pub struct Song {
    pub header: Header,
    pub tracks: Vec<Arc<Track>>,
    pub tempo: TempoMap,
    pub meter: MeterMap,
    pub parts: Parts,
    /// It stands in for no song at all, so devices keep the settings that they have.
    pub is_only_clock: bool,
    keys: Vec<(Tick, KeySignature)>,
    end: Tick,
    time_code_origin: TimeCode,
}

impl Song {
    /// The ticks of all tracks count from the song's start, in format 2 as well.
    pub fn new(header: Header, tracks: Vec<Arc<Track>>) -> Self {
        let mut tempos = Vec::new();
        let mut meters = Vec::new();
        let mut keys = Vec::new();
        let mut time_code_origin = None;
        for track in &tracks {
            if header.format == Format::Sequences {
                tempos.push((track.start(), DEFAULT_TEMPO));
                meters.push((track.start(), Meter::COMMON));
            }
            for (tick, kind, data) in track.metas() {
                match Meta::of(kind, data) {
                    Meta::Tempo(tempo @ 1..) => tempos.push((tick, tempo)),
                    Meta::Meter(meter) => meters.push((tick, meter)),
                    Meta::Key(key) => keys.push((tick, key)),
                    Meta::Offset(time) => time_code_origin = time_code_origin.or(Some(time)),
                    _ => {}
                }
            }
        }
        keys.sort_by_key(|(tick, _)| *tick);
        Self {
            tempo: TempoMap::new(header.division, tempos),
            meter: MeterMap::new(header.division.ticks_per_quarter(), meters),
            parts: Parts::new(&tracks),
            is_only_clock: false,
            end: tracks.iter().map(|track| track.end()).max().unwrap_or_default(),
            keys,
            time_code_origin: time_code_origin.unwrap_or_default(),
            header,
            tracks,
        }
    }

    /// No events: bars of 4/4 at 120 beats a minute, by default for years.
    pub fn clock_only(bars: Option<u32>) -> Self {
        const QUARTER: u16 = 24;
        let end = Tick(bars.unwrap_or(u32::MAX).saturating_mul(4 * u32::from(QUARTER)));
        let header = Header::new(Format::Simultaneous, Division::PerQuarter(QUARTER));
        Self { is_only_clock: true, ..Self::new(header, vec![Arc::new(TrackBuilder::default().finish(end))]) }
    }

    /// The last End of Track.
    pub fn end(&self) -> Tick {
        self.end
    }

    /// The bar line at which the whole song loops. An end that only just overhangs one, with no note begun, does not count.
    pub fn last_bar_line(&self) -> Tick {
        let bar = self.meter.bar_at(self.end.into());
        let line = bar.start.tick();
        let is_struck = |track: &Arc<Track>| {
            track.events()[track.index_at(line)..]
                .iter()
                .any(|event| matches!(event.voice(), Some(Voice::NoteOn { .. })))
        };
        let overhangs = line > Tick(0) && self.end.0 - line.0 < self.ticks_per_quarter() / 4;
        if self.end == Tick(0) || overhangs && !self.tracks.iter().any(is_struck) { line } else { bar.end.tick() }
    }

    pub fn duration(&self) -> Nanos {
        self.tempo.time_at(self.end.into())
    }

    /// Soon after the last note, if a long silence follows that.
    pub fn early_end(&self) -> Option<Position> {
        let last_sound = |track: &Arc<Track>| {
            let events = track.events();
            let last = events
                .iter()
                .rposition(|event| matches!(event.voice(), Some(Voice::NoteOn { .. } | Voice::NoteOff { .. })))?;
            let ends = (0..=last).rev().filter_map(|on| track.note(on)).take(LAST_NOTES).map(|note| note.end);
            ends.chain([events[last].tick]).max()
        };
        let with_notes = self.tracks.iter().filter(|track| track.keys_used() != 0);
        let end = self.tempo.time_at(with_notes.filter_map(last_sound).max()?.into()) + RING_OUT;
        (end + RING_OUT < self.duration()).then(|| self.tempo.position_at(end))
    }

    pub fn ticks_per_quarter(&self) -> u32 {
        self.header.division.ticks_per_quarter()
    }

    pub fn note_count(&self) -> u64 {
        self.parts.all().iter().map(|part| part.notes).sum()
    }

    pub fn key_at(&self, tick: Tick) -> Option<KeySignature> {
        self.keys[..self.keys.partition_point(|(from, _)| *from <= tick)].last().map(|(_, key)| *key)
    }

    /// The time code at which the file says that it starts.
    pub fn time_code_origin(&self) -> TimeCode {
        self.time_code_origin
    }

    /// The loop that the file itself asks for: from controller 111 or a `loopStart` marker, to a
    /// `loopEnd` marker or the end.
    pub fn marked_loop(&self) -> Option<std::ops::Range<Tick>> {
        let marker = |name: &str| {
            let mut metas = self.tracks.iter().flat_map(|track| track.metas());
            let found = metas.find(|(_, kind, text)| {
                *kind == meta::MARKER && text.trim_ascii().eq_ignore_ascii_case(name.as_bytes())
            });
            found.map(|(tick, ..)| tick)
        };
        let by_controller = self.parts.controls().iter().find(|(_, control)| {
            let Control::Voice { message, .. } = control else { return false };
            matches!(message.voice(), Some((_, Voice::Control { number: cc::LOOP_START, .. })))
        });
        let start = marker("loopStart").or(by_controller.map(|(tick, _)| *tick))?;
        Some(start..marker("loopEnd").unwrap_or(self.end)).filter(|range| !range.is_empty())
    }
}
