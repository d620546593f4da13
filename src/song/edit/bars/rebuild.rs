//! One track's events after an edit of bars.

use super::Replacement;
use crate::midi::{Message, Voice, sysex};
use crate::song::cursor::EventRef;
use crate::song::edit::excerpt::{Margins, Scope, off_of, travels};
use crate::song::edit::lanes::is_played;
use crate::song::edit::tracks::channel_prefix;
use crate::song::edit::{OwnedBody, conductor};
use crate::song::notes::Note;
use crate::song::{Body, Tick, Track, TrackBuilder};
use std::collections::HashMap;

/// Where an event comes from, which is also their order on one tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Piece {
    Before,
    New,
    After,
}

type Place = (Tick, Piece);

/// A key that is still down from one piece is let go when another strikes it, or its Note Off would end the wrong note.
fn join(events: &[(Place, Body<'_>)], track: &mut TrackBuilder) {
    let mut down = vec![(Piece::Before, 0_u32); 16 * 128];
    let mut ended = HashMap::<(usize, Piece), u32>::new();
    for &((tick, piece), body) in events {
        let voice = if let Body::Message(message) = body { message.voice() } else { None };
        match voice {
            Some((channel, Voice::NoteOn { key, .. })) => {
                let slot = channel.index() * 128 + usize::from(key);
                let (holder, count) = down[slot];
                if holder != piece && count > 0 {
                    *ended.entry((slot, holder)).or_default() += count;
                    for _ in 0..count {
                        track.push(tick, Body::Message(Message::note_off(channel, key)));
                    }
                }
                down[slot] = (piece, if holder == piece { count + 1 } else { 1 });
            }
            Some((channel, Voice::NoteOff { key })) => {
                let slot = channel.index() * 128 + usize::from(key);
                if let Some(count @ 1..) = ended.get_mut(&(slot, piece)) {
                    *count -= 1;
                    continue;
                }
                down[slot].1 = down[slot].1.saturating_sub(1);
            }
            _ => {}
        }
        track.push(tick, body);
    }
}

impl Replacement<'_> {
    /// Of the Note On and the Note Off of a note that touches the span, and whether it is struck again after it.
    fn fate(&self, note: &Note) -> (Option<[Place; 2]>, bool) {
        let margins = Margins::of(self.song);
        let (start, end) = (self.span.start, self.span.end);
        if !margins.is_before(note, end) {
            return (Some([note.start, note.end].map(|tick| (self.moved(tick), Piece::After))), false);
        } else if !margins.is_before(note, start) {
            return (None, margins.is_struck_again(note, end));
        }
        let is_gap_closed = self.excerpt.length == 0;
        let ends_at = match is_gap_closed {
            true if note.end > end => self.moved(note.end),
            false if !margins.goes_on_after(note, start) => note.end,
            _ => note.end.min(start),
        };
        let places = [note.start, ends_at].map(|tick| (tick, Piece::Before));
        (Some(places), !is_gap_closed && margins.is_struck_again(note, end))
    }

    /// Of an event that is no such note's. What outlasts its bar stays when that goes.
    fn place(&self, event: EventRef) -> Option<Place> {
        let tick = self.song.tick_of(event);
        let body = self.song.body(event);
        let is_the_songs = || !matches!(body, Body::Message(_)) && !travels(self.song, event);
        let lasts = || matches!(body, Body::Escape(_)) || matches!(body, Body::Sysex(_)) && sysex::lasts(&body.bytes());
        if tick < self.span.start || tick == Tick(0) && is_the_songs() {
            Some((tick, Piece::Before))
        } else if tick >= self.span.end {
            Some((self.moved(tick), Piece::After))
        } else {
            (is_the_songs() || lasts()).then_some((tick.min(self.seam()), Piece::Before))
        }
    }

    /// Where an event with no channel lands that came from this track.
    fn track_for(&self, own: usize, owned: &OwnedBody) -> Option<usize> {
        let mut landings = self.excerpt.strands.iter().zip(self.landings);
        let with_part = landings.find(|(strand, _)| strand.origin.track == own).map(|(_, landing)| landing.track);
        match owned {
            OwnedBody::Meta(kind, _) if conductor::KINDS.contains(kind) => Some(0),
            _ if *self.scope == Scope::All => with_part.or(Some(own.min(self.song.tracks.len() - 1))),
            _ => with_part,
        }
    }

    /// On a tick, notes end first and begin last.
    fn new_events(&self, number: usize) -> Vec<(Place, Body<'_>)> {
        let mut events = Vec::new();
        let mut add = |at: i64, rank: u8, body| {
            events.push(((Tick((i64::from(self.span.start.0) + at).max(0) as u32), rank), body));
        };
        for (own, at, owned) in &self.excerpt.others {
            if self.track_for(*own, owned) == Some(number) {
                add(*at, 1, owned.body());
            }
        }
        let strands = self.excerpt.strands.iter().zip(self.landings);
        for (strand, landing) in strands.filter(|(_, landing)| landing.track == number) {
            let landed = |message: Message| Body::Message(message.on_channel(landing.channel));
            for note in &strand.notes {
                let start = note.start.max(-i64::from(self.span.start.0));
                add(start, 2, landed(note.on));
                add(note.end.max(start + 1), 0, landed(note.off));
            }
            for (at, message) in
                strand.controls.iter().filter(|(_, message)| landing.brings_sound || is_played(*message))
            {
                add(*at, 1, landed(*message));
            }
        }
        events.sort_by_key(|(order, _)| *order);
        events.into_iter().map(|((tick, _), body)| ((tick, Piece::New), body)).collect()
    }

    fn end_of(&self, track: &Track) -> Tick {
        let end = track.end();
        match self.scope {
            // A track that was longer than all others gives back what it has lost.
            Scope::Parts(_) if self.excerpt.length == 0 && end >= self.span.end => {
                let others = self.song.tracks.iter().filter(|other| !std::ptr::eq(other.as_ref(), track));
                others.map(|other| other.end()).fold(self.moved(end), Tick::max).min(end)
            }
            Scope::Parts(_) => end.max(self.seam()),
            Scope::All if end >= self.span.end => self.moved(end),
            Scope::All if self.excerpt.length > 0 => self.seam(),
            Scope::All => end.min(self.span.start),
        }
    }

    /// `takes` says of each part whether it is in the scope.
    pub(super) fn rebuilt(&self, number: usize, takes: &[bool]) -> Track {
        let song = self.song;
        let track = &song.tracks[number];
        let mut events = self.new_events(number);
        let mut fates = HashMap::new();
        let near = Tick(self.span.start.0.saturating_sub(Margins::of(song).early))..self.span.end;
        for note in track.notes_in(near).filter(|note| takes[song.parts.of_event(number, track, note.on, note.channel)])
        {
            let (places, is_struck_again) = self.fate(&note);
            fates.insert(note.on, places.map(|[on, _]| on));
            fates.extend(note.off.map(|off| (off, places.map(|[_, off]| off))));
            let off = Body::Message(off_of(song, number, &note));
            if is_struck_again {
                events.push(((self.seam(), Piece::After), track.body(note.on)));
                events.push(((self.moved(note.end), Piece::After), off));
            }
            // A note that hung would go on into the new bars.
            events.extend(places.filter(|_| note.off.is_none()).map(|[_, place]| (place, off)));
        }
        for index in 0..track.events().len() - 1 {
            let event = EventRef { track: number, index };
            let tick = song.tick_of(event);
            let is_taken =
                song.part_of(event).map_or_else(|| self.scope.takes_other(song, takes, event), |part| takes[part]);
            let place = match fates.get(&index) {
                Some(place) => *place,
                None if is_taken => self.place(event),
                None => Some((tick, Piece::Before)),
            };
            events.extend(place.map(|place| (place, track.body(index))));
        }
        // A track that has lost all its notes must not lose its row as well.
        let is_bare = !events.iter().any(|(_, body)| matches!(body, Body::Message(_)));
        let only = track.usage().first().filter(|usage| is_bare && usage.has_messages && track.usage().len() == 1);
        let prefix = only.map(|usage| channel_prefix(usage.channel));
        events.extend(prefix.as_ref().map(|prefix| ((Tick(0), Piece::Before), prefix.body())));
        events.sort_by_key(|(place, _)| *place);
        let mut rebuilt = TrackBuilder::starting_at(Tick(0), events.len() + 1);
        join(&events, &mut rebuilt);
        rebuilt.finish(self.end_of(track))
    }
}
