//! Lyrics by line and syllable, from Lyric events, a karaoke file's Text events or XF's chunk.

mod lines;
mod marks;
mod runs;
mod wrap;

use super::Song;
use super::chords::{self, Chord};
use super::time::Tick;
use encoding_rs::Encoding;
use std::ops::Range;

/// More tracks with words are not looked at.
const MOST_SINGERS: usize = 16;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    pub text: String,
    /// When each syllable is sung, and where it ends in `text`. Never empty.
    pub syllables: Vec<(Tick, usize)>,
    /// Ruby: how a stretch of `text` is pronounced.
    pub readings: Vec<(Range<usize>, String)>,
    pub starts_verse: bool,
    /// From 0, who has the most to sing.
    pub singer: usize,
}

impl Line {
    pub fn start(&self) -> Tick {
        self.syllables.first().map_or(Tick(0), |(tick, _)| *tick)
    }

    /// When its last syllable begins.
    pub fn end(&self) -> Tick {
        self.syllables.last().map_or(Tick(0), |(tick, _)| *tick)
    }

    /// The text that is past, the syllable being sung at `tick`, and the text to come.
    pub fn split_at(&self, tick: Tick) -> [&str; 3] {
        let begun = self.syllables.partition_point(|(from, _)| *from <= tick);
        let end_of = |count: usize| count.checked_sub(1).map_or(0, |last| self.syllables[last].1);
        let (from, to) = (end_of(begun.saturating_sub(1)), end_of(begun));
        [&self.text[..from], &self.text[from..to], &self.text[to..]]
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lyrics {
    /// In the order of their starts.
    pub lines: Vec<Line>,
    /// In time order.
    pub chords: Vec<(Tick, Chord)>,
    /// From an RP-026 tag.
    pub(super) title: Option<String>,
    /// For each singer, the track that holds the words.
    pub(super) tracks: Vec<Option<usize>>,
}

impl Lyrics {
    pub(super) fn of(song: &Song, encoding: &'static Encoding) -> Self {
        let mut lyrics = Self::default();
        for (singer, run) in runs::of(song).into_iter().enumerate().take(MOST_SINGERS) {
            let texts = run.decoded(encoding);
            let dialect = run.dialect.as_shown_by(&texts);
            let marked = marks::read(&texts, dialect);
            let lines = lines::write(&marked.tokens, dialect, song.ticks_per_quarter());
            lyrics.add_singer(lines.into_iter().map(|line| Line { singer, ..line }).collect());
            lyrics.tracks.push(run.track);
            lyrics.title = lyrics.title.or(marked.title);
            if lyrics.chords.is_empty() {
                lyrics.chords = marked.chords;
            }
        }
        if lyrics.chords.is_empty() && !lyrics.lines.is_empty() {
            lyrics.chords = chords::of_song(song);
        }
        lyrics.chords.sort_by_key(|(tick, _)| *tick);
        lyrics
    }

    /// A choir has much the same words in each track, so only lines that are sung mostly alone are taken.
    fn add_singer(&mut self, mut lines: Vec<Line>) {
        let is_taken = |tick: Tick| self.line_at(tick).is_some_and(|line| tick <= self.lines[line].end());
        lines.retain(|line| {
            let shared = line.syllables.iter().filter(|(tick, _)| is_taken(*tick)).count();
            let is_echo = |tick: Tick| self.line_at(tick).is_some_and(|other| self.lines[other].text == line.text);
            shared == 0 || shared * 3 <= line.syllables.len() && !is_echo(line.start()) && !is_echo(line.end())
        });
        self.lines.extend(lines);
        self.lines.sort_by_key(Line::start);
    }

    /// The index of the line being sung, or last sung.
    pub fn line_at(&self, tick: Tick) -> Option<usize> {
        self.lines.partition_point(|line| line.start() <= tick).checked_sub(1)
    }
}
