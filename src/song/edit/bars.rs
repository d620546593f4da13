//! Editing whole bars. Every such edit puts an excerpt, which may be empty, in place of a span, which may be empty too.
//! What follows moves up, and is heard as it was.

mod rebuild;
mod restore;

use super::excerpt::{Excerpt, Scope};
use super::landing::{Landing, Origin};
use super::{OwnedBody, conductor};
use crate::song::meta::MARKER;
use crate::song::{Format, Song, Tick, Track};
use crate::tr;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BarsError {
    #[error("{}", tr!("edit-format-2"))]
    Sequences,
    #[error("{}", tr!("bars-several-ports"))]
    SeveralPorts,
    #[error("{}", tr!("bars-too-long"))]
    TooLong,
}

/// One edit.
pub struct Replacement<'a> {
    pub song: &'a Song,
    pub span: Range<Tick>,
    pub scope: &'a Scope,
    pub excerpt: &'a Excerpt,
    /// One for each of its strands.
    pub landings: &'a [Landing],
}

impl Replacement<'_> {
    /// Where the excerpt will end.
    fn seam(&self) -> Tick {
        Tick(self.span.start.0 + self.excerpt.length)
    }

    /// Of a tick at the span's end or later, or a little before it.
    fn moved(&self, tick: Tick) -> Tick {
        Tick((tick.0 + self.seam().0).saturating_sub(self.span.end.0))
    }

    pub fn applied(&self) -> Result<Song, BarsError> {
        let song = self.song;
        let furthest = 2 * u64::from(song.end().max(self.span.end).0) + 2 * u64::from(self.excerpt.length);
        if song.header.format == Format::Sequences {
            return Err(BarsError::Sequences);
        } else if song.tracks.iter().any(|track| track.usage().iter().any(|usage| usage.port != track.port_at(0))) {
            return Err(BarsError::SeveralPorts);
        } else if furthest >= u64::from(u32::MAX) {
            return Err(BarsError::TooLong);
        }
        let takes = self.scope.takes(song);
        let rebuilt = |(number, track): (usize, &Arc<Track>)| {
            let is_touched = *self.scope == Scope::All
                || takes[song.parts.of_track(number)].contains(&true)
                || self.landings.iter().any(|landing| landing.track == number);
            if is_touched { Arc::new(self.rebuilt(number, &takes)) } else { track.clone() }
        };
        let spliced = Song::new(song.header.clone(), song.tracks.iter().enumerate().map(rebuilt).collect());
        Ok(self.restore_after(self.open(spliced), &takes))
    }
}

/// With an excerpt of the song itself.
fn put(song: &Song, span: Range<Tick>, scope: &Scope, excerpt: &Excerpt) -> Result<Song, BarsError> {
    let landings: Vec<Landing> = excerpt.origins().into_iter().map(Origin::home).collect();
    Replacement { song, span, scope, excerpt, landings: &landings }.applied()
}

/// What an excerpt at `at` takes the place of: nothing if all tracks move up, else as many ticks.
pub fn room(at: Tick, length: u32, scope: &Scope) -> Range<Tick> {
    at..if *scope == Scope::All { at } else { Tick(at.0.saturating_add(length)) }
}

pub fn delete(song: &Song, span: Range<Tick>, scope: &Scope) -> Result<Song, BarsError> {
    put(song, span, scope, &Excerpt::default())
}

pub fn clear(song: &Song, span: Range<Tick>, scope: &Scope) -> Result<Song, BarsError> {
    put(song, span.clone(), scope, &Excerpt::silence(song, span, scope, true))
}

/// As many as the span has, before it.
pub fn insert_empty(song: &Song, span: Range<Tick>, scope: &Scope) -> Result<Song, BarsError> {
    put(song, span.start..span.start, scope, &Excerpt::silence(song, span, scope, false))
}

pub fn copy_to(song: &Song, span: Range<Tick>, scope: &Scope, to: Tick) -> Result<Song, BarsError> {
    let section_at = |tick: Tick| conductor::in_force(song, MARKER, tick);
    let mut excerpt = Excerpt::of(song, span.clone(), scope);
    // Repeating a section's first bars makes it longer, and begins no other.
    if to > span.start && to < song.end() && section_at(to) == section_at(span.start) {
        excerpt.others.retain(|(_, at, owned)| !matches!((at, owned), (0, OwnedBody::Meta(MARKER, _))));
    }
    put(song, room(to, excerpt.length, scope), scope, &excerpt)
}

/// `to` is where the bars begin afterwards.
pub fn move_to(song: &Song, span: Range<Tick>, scope: &Scope, to: Tick) -> Result<Song, BarsError> {
    let excerpt = Excerpt::of(song, span.clone(), scope);
    let without = if *scope == Scope::All { delete(song, span, scope) } else { clear(song, span, scope) }?;
    // A part of a track of several may have gone with its notes, which renumbers the others.
    let scope = match scope {
        Scope::All => Scope::All,
        Scope::Parts(_) => {
            Scope::Parts(excerpt.origins().iter().filter_map(|origin| origin.home().part_in(&without)).collect())
        }
    };
    put(&without, room(to, excerpt.length, &scope), &scope, &excerpt)
}
