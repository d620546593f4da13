//! Editing whole notes: a Note On with its Note Off.

use super::Draft;
use crate::midi::{Channel, Message};
use crate::song::cursor::EventRef;
use crate::song::notes::Note;
use crate::song::{Body, Song, Tick};
use crate::tr;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub start: Tick,
    pub end: Tick,
    pub channel: Channel,
    pub key: u8,
    pub velocity: u8,
}

impl From<Note> for Shape {
    fn from(Note { start, end, channel, key, velocity, .. }: Note) -> Self {
        Self { start, end, channel, key, velocity }
    }
}

pub fn shifted(tick: Tick, by: i64) -> Tick {
    Tick((i64::from(tick.0) + by).clamp(0, i64::from(u32::MAX - 1)) as u32)
}

impl Shape {
    pub fn moved(self, ticks: i64, semitones: i16) -> Self {
        let ticks = ticks.max(-i64::from(self.start.0));
        Self {
            start: shifted(self.start, ticks),
            end: shifted(self.end, ticks),
            key: (i16::from(self.key) + semitones).clamp(0, 127) as u8,
            ..self
        }
    }

    /// A note is not made shorter than `least`, unless it already was.
    pub fn resized(self, ticks: i64, least: u32) -> Self {
        Self { end: shifted(self.end, ticks).max(shifted(self.start, least.into()).min(self.end)), ..self }
    }
}

/// A grid of this many lines in a whole note; 0 is none. A multiple of 3 gives triplets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Grid(pub u8);

impl Grid {
    pub const ALL: [Self; 10] =
        [Self(0), Self(1), Self(2), Self(4), Self(8), Self(16), Self(32), Self(6), Self(12), Self(24)];

    pub fn label(self) -> String {
        match self.0 {
            0 => tr!("grid-off").to_owned(),
            lines if lines % 3 == 0 => tr!("grid-triplets", unit = lines / 3 * 2),
            lines => format!("1/{lines}"),
        }
    }

    /// In ticks.
    pub fn step(self, song: &Song) -> f64 {
        if self.0 == 0 { 1.0 } else { (4.0 * f64::from(song.ticks_per_quarter()) / f64::from(self.0)).max(1.0) }
    }

    /// Lines are counted from the bar's start. `round` chooses among them.
    pub fn snap(self, song: &Song, ticks: f64, round: fn(f64) -> f64) -> Tick {
        let bar = song.meter.bar_at(crate::song::Position::from_ticks(ticks)).start.ticks();
        let step = self.step(song);
        Tick((bar + round((ticks - bar).max(0.0) / step) * step).round() as u32)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Quantising {
    pub strength_percent: u8,
    /// At 100, every second line falls on the last third of its pair.
    pub swing_percent: u8,
}

impl Default for Quantising {
    fn default() -> Self {
        Self { strength_percent: 100, swing_percent: 0 }
    }
}

impl Quantising {
    /// The note keeps its length.
    pub fn apply(self, shape: Shape, grid: Grid, song: &Song) -> Shape {
        let start = f64::from(shape.start.0);
        let step = grid.step(song);
        let pair = f64::from(grid.snap(song, start, |lines| (lines / 2.0).floor() * 2.0).0);
        let lines =
            [0.0, 1.0 + f64::from(self.swing_percent.min(100)) / 300.0, 2.0].map(|line| pair + line * step - start);
        let nearest = lines.into_iter().min_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0);
        shape.moved((nearest * f64::from(self.strength_percent.min(100)) / 100.0).round() as i64, 0)
    }
}

impl Draft<'_> {
    pub fn add_note(&mut self, track: usize, shape: Shape) {
        self.add_pair(track, shape, Message::note_off(shape.channel, shape.key));
    }

    /// In place of the notes on their keys that would lie hidden under them.
    pub fn put_notes(&mut self, number: usize, shapes: &[Shape]) {
        let track = &self.song.tracks[number];
        for shape in shapes {
            let begun = (track.index_at(shape.start)..track.index_at(shape.end)).filter_map(|on| track.note(on));
            for note in begun.filter(|note| (note.channel, note.key) == (shape.channel, shape.key)) {
                if note.start == shape.start || note.end <= shape.end {
                    self.remove_whole(EventRef { track: number, index: note.on });
                }
            }
            self.add_note(number, *shape);
        }
    }

    fn add_pair(&mut self, track: usize, shape: Shape, off: Message) {
        let end = self.within(track, shape.end.max(shifted(shape.start, 1)));
        let start = self.within(track, shape.start.min(shifted(end, -1)));
        if start < end {
            self.insert(track, start, Message::note_on(shape.channel, shape.key, shape.velocity.max(1)));
            self.insert(track, end, off.on_channel(shape.channel).on_key(shape.key));
        }
    }

    /// Any event, and with half of a note its other half.
    pub fn remove_whole(&mut self, event: EventRef) {
        let note = self.song.tracks[event.track].note_with(event.index);
        for index in note.into_iter().flat_map(|note| [Some(note.on), note.off]).flatten().chain([event.index]) {
            self.remove(EventRef { index, ..event });
        }
    }

    /// The Note Off keeps its form and its velocity. The note is taken out and put in again even if
    /// it stays as it is, so that the change knows where all the chosen notes have got to.
    pub fn reshape(&mut self, event: EventRef, reshaped: impl FnOnce(Shape) -> Shape) {
        let Some(note) = self.song.tracks[event.track].note_with(event.index) else { return };
        let shape = reshaped(note.into());
        let on = EventRef { index: note.on, ..event };
        if (Shape { velocity: note.velocity, ..shape }) == note.into() {
            self.remove(on);
            return self.insert_after(on, Message::note_on(shape.channel, shape.key, shape.velocity.max(1)));
        }
        let old_off = note.off.map(|index| self.song.tracks[event.track].body(index));
        self.remove_whole(on);
        self.add_pair(
            event.track,
            shape,
            if let Some(Body::Message(off)) = old_off { off } else { Message::note_off(shape.channel, shape.key) },
        );
    }
}
