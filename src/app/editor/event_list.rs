//! The rows of the Events view. They are found off the window's thread, and cost four bytes each.

use crate::app::document::Document;
use crate::formats::progress::{Cancelled, Progress};
use crate::midi::context::Context;
use crate::midi::kind::Family;
use crate::midi::message::hex_start;
use crate::midi::text::searchable;
use crate::song::cursor::EventRef;
use crate::song::{Body, Song};
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

const EVENTS_PER_STEP: usize = 1 << 16;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct EventFilter {
    /// `None` merges them all.
    pub track: Option<usize>,
    pub hidden: BTreeSet<Family>,
    pub text: String,
    pub style: crate::midi::style::Style,
}

pub struct EventList {
    song: Arc<Song>,
    /// Events are numbered through all tracks; these are the numbers of each track's first.
    firsts: Vec<usize>,
    rows: Vec<u32>,
    /// By row, for the few whose meaning needs more than the song's index of sounds.
    contexts: Vec<(u32, Context)>,
}

impl EventList {
    pub fn build(document: &Document, filter: &EventFilter, progress: &Progress) -> Result<Self, Cancelled> {
        let song = &document.song;
        let lengths = song.tracks.iter().map(|track| track.events().len());
        let firsts = lengths.clone().scan(0, |sum, length| Some(std::mem::replace(sum, *sum + length))).collect();
        progress.set_total(lengths.sum::<usize>() as u64);
        let mut list = Self { song: song.clone(), firsts, rows: Vec::new(), contexts: Vec::new() };
        let wanted = searchable(filter.text.trim());
        let has_text = |event: EventRef, context: Context| {
            let body = song.body(event);
            let text = song.describe(event, context, document.words.encoding, filter.style);
            let meaning = song.meaning(event, context, filter.style).unwrap_or_default();
            searchable(&format!("{} {text} {meaning} {}", body.label(), hex_start(&body.bytes(), 32))).contains(&wanted)
        };
        // Millions of notes are only a few thousand different messages.
        let mut verdicts = HashMap::new();
        for (count, (event, context)) in song.listed().enumerate() {
            if count % EVENTS_PER_STEP == 0 {
                progress.advance(EVENTS_PER_STEP as u64)?;
            }
            let body = song.body(event);
            let is_shown = filter.track.is_none_or(|track| track == event.track)
                && (filter.hidden.is_empty() || !filter.hidden.contains(&body.kind().family()))
                && match body {
                    _ if wanted.is_empty() => true,
                    Body::Message(message) => {
                        *verdicts.entry((message, context)).or_insert_with(|| has_text(event, context))
                    }
                    _ => has_text(event, context),
                };
            if is_shown {
                if !matches!(context, Context::None | Context::Drums(_)) {
                    list.contexts.push((list.rows.len() as u32, context));
                }
                list.rows.push((list.firsts[event.track] + event.index) as u32);
            }
        }
        Ok(list)
    }

    pub fn is_of(&self, song: &Arc<Song>) -> bool {
        Arc::ptr_eq(&self.song, song)
    }

    pub fn song(&self) -> &Song {
        &self.song
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    fn event_numbered(&self, number: u32) -> EventRef {
        let track = self.firsts.partition_point(|first| *first <= number as usize) - 1;
        EventRef { track, index: number as usize - self.firsts[track] }
    }

    pub fn row(&self, row: usize) -> (EventRef, Context) {
        let event = self.event_numbered(self.rows[row]);
        let stored = self.contexts.binary_search_by_key(&(row as u32), |(row, _)| *row).ok();
        (event, stored.map_or_else(|| self.song.sound_context(event), |index| self.contexts[index].1))
    }

    /// The event's row, or that of the next one on show.
    pub fn row_near(&self, event: EventRef) -> usize {
        let order = |event: EventRef| (self.song.tick_of(event), event);
        self.rows.partition_point(|number| order(self.event_numbered(*number)) < order(event))
    }

    /// The first row that is not before `tick`, or the last.
    pub fn row_at(&self, tick: crate::song::Tick) -> usize {
        self.rows
            .partition_point(|number| self.song.tick_of(self.event_numbered(*number)) < tick)
            .min(self.rows.len().saturating_sub(1))
    }
}
