//! Changing a song. A change holds only the events that it takes out and puts in, so it can be
//! turned round for undo; applying it copies just the tracks that it touches.

pub mod bars;
pub mod conductor;
pub mod excerpt;
pub mod gestures;
pub mod landing;
pub mod lanes;
pub mod notes;
pub mod passes;
pub mod sound;
pub mod take;
pub mod text;
pub mod tracks;

use super::cursor::EventRef;
use super::{Body, Format, Header, Song, Tick, Track, TrackBuilder};
use crate::midi::{Channel, Message, Voice};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// What an event says, apart from any track.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OwnedBody {
    Message(Message),
    Sysex(Box<[u8]>),
    Escape(Box<[u8]>),
    Meta(u8, Box<[u8]>),
}

impl From<Body<'_>> for OwnedBody {
    fn from(body: Body<'_>) -> Self {
        match body {
            Body::Message(message) => Self::Message(message),
            Body::Sysex(data) => Self::Sysex(data.into()),
            Body::Escape(data) => Self::Escape(data.into()),
            Body::Meta { kind, data } => Self::Meta(kind, data.into()),
        }
    }
}

impl From<Message> for OwnedBody {
    fn from(message: Message) -> Self {
        Self::Message(message)
    }
}

impl OwnedBody {
    fn voice(&self) -> Option<(Channel, Voice)> {
        if let Self::Message(message) = self { message.voice() } else { None }
    }

    pub fn body(&self) -> Body<'_> {
        match self {
            Self::Message(message) => Body::Message(*message),
            Self::Sysex(data) => Body::Sysex(data),
            Self::Escape(data) => Body::Escape(data),
            Self::Meta(kind, data) => Body::Meta { kind: *kind, data },
        }
    }
}

/// Events with their indexes, in order: in the old track for those removed, in the new for the others.
type Placed = Vec<(usize, Tick, OwnedBody)>;

/// The indexes of the two states that a change holds.
const BEFORE: usize = 0;
const AFTER: usize = 1;

#[derive(Clone, Debug)]
pub struct Splice {
    track: usize,
    /// Before and after.
    events: [Placed; 2],
    ends: [Tick; 2],
}

#[derive(Clone, Debug)]
pub enum Change {
    Events(Vec<Splice>),
    /// The tracks and the format, before and after. The tracks that stay are shared.
    Tracks([(Vec<Arc<Track>>, Format); 2]),
}

impl Change {
    /// For an edit that has made its tracks anew.
    pub fn to(new: &Song, old: &Song) -> Self {
        Self::Tracks([(old.tracks.clone(), old.header.format), (new.tracks.clone(), new.header.format)])
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Events(splices) if splices.is_empty())
    }

    /// `song` must be the one that the change was made for.
    pub fn applied(&self, song: &Song) -> Song {
        self.between(song, BEFORE, AFTER)
    }

    /// `song` must be the one that the change led to.
    pub fn reverted(&self, song: &Song) -> Song {
        self.between(song, AFTER, BEFORE)
    }

    fn between(&self, song: &Song, from: usize, to: usize) -> Song {
        let mut tracks = song.tracks.clone();
        let mut format = song.header.format;
        match self {
            Self::Tracks(states) => (tracks, format) = states[to].clone(),
            Self::Events(splices) => {
                for Splice { track, events, ends } in splices {
                    tracks[*track] = Arc::new(spliced(&tracks[*track], &events[from], &events[to], ends[to]));
                }
            }
        }
        Song::new(Header { format, ..song.header.clone() }, tracks)
    }

    /// Where the new events are, once it is applied.
    pub fn inserted(&self) -> impl Iterator<Item = EventRef> {
        let splices = if let Self::Events(splices) = self { &splices[..] } else { &[] };
        splices.iter().flat_map(|splice| {
            splice.events[AFTER].iter().map(|(index, ..)| EventRef { track: splice.track, index: *index })
        })
    }
}

fn spliced(old: &Track, removed: &Placed, inserted: &Placed, end: Tick) -> Track {
    let last = old.events().len() - 1;
    let mut track = TrackBuilder::starting_at(old.start(), last + 1 + inserted.len() - removed.len());
    let first = [removed, inserted].into_iter().filter_map(|events| Some(events.first()?.0)).min().unwrap_or(last);
    // The old index up to which the events are dealt with.
    let mut done = 0;
    let mut inserted = inserted.iter().peekable();
    for stop in removed.iter().map(|(index, ..)| Some(*index)).chain([None]) {
        while let Some((place, tick, owned)) =
            inserted.next_if(|(place, ..)| done + place - track.event_count() <= stop.unwrap_or(last))
        {
            let between = done..done + place - track.event_count();
            done = between.end;
            track.copy(old, between);
            track.push(*tick, owned.body());
        }
        if let Some(stop) = stop {
            track.copy(old, done..stop);
            done = stop + 1;
        }
    }
    track.copy(old, done..last);
    track.finish_edit(end, old, first..done.max(first))
}

#[derive(Default)]
struct TrackDraft {
    removed: BTreeSet<usize>,
    /// Each with the old index that it goes before, and its rank among new events on its tick.
    inserted: Vec<(usize, Tick, u8, OwnedBody)>,
    end: Tick,
}

/// A change in the making.
pub struct Draft<'a> {
    pub song: &'a Song,
    tracks: BTreeMap<usize, TrackDraft>,
}

impl<'a> Draft<'a> {
    pub fn new(song: &'a Song) -> Self {
        Self { song, tracks: BTreeMap::new() }
    }

    /// End of Track stays.
    pub fn remove(&mut self, event: EventRef) {
        if event.index + 1 < self.song.tracks[event.track].events().len() {
            self.tracks.entry(event.track).or_default().removed.insert(event.index);
        }
    }

    /// A sequence of format 2 cannot grow, since the next begins where it ends.
    fn within(&self, track: usize, tick: Tick) -> Tick {
        let track = &self.song.tracks[track];
        if self.song.header.format == Format::Sequences { tick.clamp(track.start(), track.end()) } else { tick }
    }

    /// On its tick, a Note Off goes first, a Note On last, and anything else before the first note.
    pub fn insert(&mut self, number: usize, tick: Tick, owned: impl Into<OwnedBody>) {
        let track = &self.song.tracks[number];
        let tick = self.within(number, tick);
        let owned = owned.into();
        let events = &track.events()[..track.events().len() - 1];
        let first = events.partition_point(|event| event.tick < tick);
        let past = events.partition_point(|event| event.tick <= tick);
        let is_note_on = |index: &usize| matches!(events[*index].voice(), Some(Voice::NoteOn { .. }));
        let (before, rank) = match owned.voice() {
            Some((_, Voice::NoteOff { .. })) => (first, 0),
            Some((_, Voice::NoteOn { .. })) => (past, 2),
            _ => ((first..past).find(is_note_on).unwrap_or(past), 1),
        };
        self.tracks.entry(number).or_default().inserted.push((before, tick, rank, owned));
    }

    /// After all that is on its tick, so that what was played keeps its order.
    pub fn append(&mut self, number: usize, tick: Tick, owned: OwnedBody) {
        let events = self.song.tracks[number].events();
        let tick = self.within(number, tick);
        let before = events[..events.len() - 1].partition_point(|event| event.tick <= tick);
        self.tracks.entry(number).or_default().inserted.push((before, tick, 2, owned));
    }

    /// Before all that the track has, and after what was prepended earlier.
    pub fn prepend(&mut self, number: usize, owned: OwnedBody) {
        self.tracks.entry(number).or_default().inserted.push((0, self.song.tracks[number].start(), 0, owned));
    }

    /// Right after another event, on its tick.
    pub fn insert_after(&mut self, event: EventRef, owned: impl Into<OwnedBody>) {
        self.tracks.entry(event.track).or_default().inserted.push((
            event.index + 1,
            self.song.tick_of(event),
            0,
            owned.into(),
        ));
    }

    pub fn replace(&mut self, event: EventRef, owned: impl Into<OwnedBody>) {
        let owned = owned.into();
        if owned.body() != self.song.body(event) {
            self.remove(event);
            self.insert_after(event, owned);
        }
    }

    /// A track ends no earlier than its last event.
    pub fn set_end(&mut self, track: usize, end: Tick) {
        self.tracks.entry(track).or_default().end = self.within(track, end).max(Tick(1));
    }

    pub fn finish(self) -> Change {
        let splice = |(number, mut draft): (usize, TrackDraft)| {
            let track = &self.song.tracks[number];
            draft.inserted.sort_by_key(|(before, tick, rank, _)| (*before, *tick, *rank));
            let removed: Placed = draft
                .removed
                .iter()
                .map(|index| (*index, track.events()[*index].tick, track.body(*index).into()))
                .collect();
            let place = |(count, (before, tick, _, owned))| {
                (before + count - removed.partition_point(|(index, ..)| *index < before), tick, owned)
            };
            let inserted: Placed = draft.inserted.into_iter().enumerate().map(place).collect();
            let is_fixed = draft.end == Tick(0) || self.song.header.format == Format::Sequences;
            Splice {
                track: number,
                events: [removed, inserted],
                ends: [track.end(), if is_fixed { track.end() } else { draft.end }],
            }
        };
        Change::Events(self.tracks.into_iter().map(splice).collect())
    }
}
