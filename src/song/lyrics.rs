//! Lyrics by line and syllable, from Lyric events or from the Text events of a karaoke file.

use super::time::Tick;
use super::{Song, meta};
use encoding_rs::Encoding;

/// Where a file marks no line ends, a line ends at the first word break past this many characters.
const LONG_LINE: usize = 42;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    pub text: String,
    /// When each syllable is sung, and where it ends in `text`. Never empty.
    pub syllables: Vec<(Tick, usize)>,
    pub starts_verse: bool,
}

impl Line {
    pub fn start(&self) -> Tick {
        self.syllables.first().map_or(Tick(0), |(tick, _)| *tick)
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
    pub lines: Vec<Line>,
}

impl Lyrics {
    pub(super) fn of(song: &Song, encoding: &'static Encoding) -> Self {
        // Decoded first: the second byte of a Shift-JIS character may be a backslash.
        let mut decoder = encoding.new_decoder_with_bom_removal();
        let decode = |(tick, bytes): (Tick, &[u8])| {
            let mut text = String::with_capacity(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
            let _ = decoder.decode_to_string(bytes, &mut text, false);
            (tick, text.replace('\0', ""))
        };
        let syllables: Vec<(Tick, String)> = sung_events(song).into_iter().map(decode).collect();
        let has_breaks = |text: &str| text.starts_with(['/', '\\']) || text.contains(['\r', '\n']);
        let mut writer = LineWriter {
            wraps: !syllables.iter().any(|(_, text)| has_breaks(text)),
            // Notation programs write bare syllables and hyphenate the ones that go on.
            adds_spaces: !syllables.iter().any(|(_, text)| text.starts_with(' ') || text.ends_with(' ')),
            rest: song.ticks_per_quarter() * 4,
            ..LineWriter::default()
        };
        for (tick, text) in &syllables {
            writer.event(*tick, text);
        }
        writer.end_line();
        Self { lines: writer.lines }
    }

    /// The index of the line being sung, or last sung.
    pub fn line_at(&self, tick: Tick) -> Option<usize> {
        self.lines.partition_point(|line| line.start() <= tick).checked_sub(1)
    }
}

/// A choir has the words in several tracks, and some files have them in both forms: the fullest
/// single run is taken.
fn sung_events(song: &Song) -> Vec<(Tick, &[u8])> {
    let texts = || song.tracks.iter().flat_map(|track| track.metas()).filter(|(_, kind, _)| *kind == meta::TEXT);
    let is_karaoke = texts().any(|(.., text)| text.starts_with(b"@K") || text.starts_with(b"@T"))
        || texts().filter(|(.., text)| matches!(text, [b'/' | b'\\', ..])).nth(1).is_some();
    let mut fullest = Vec::new();
    for wanted in [meta::TEXT, meta::LYRIC].into_iter().filter(|kind| *kind == meta::LYRIC || is_karaoke) {
        for track in &song.tracks {
            let mut run: Vec<(Tick, &[u8])> = track
                .metas()
                .filter(|(_, kind, text)| *kind == wanted && !(is_karaoke && text.starts_with(b"@")))
                .map(|(tick, _, text)| (tick, text))
                .collect();
            // Remarks at the very top, before the first line mark, are not sung.
            let first_mark = run.iter().position(|(_, text)| matches!(text, [b'/' | b'\\', ..]));
            let remarks =
                first_mark.filter(|mark| wanted == meta::TEXT && run[..*mark].iter().all(|(tick, _)| tick.0 == 0));
            run.drain(..remarks.unwrap_or(0));
            if run.len() > fullest.len() {
                fullest = run;
            }
        }
    }
    fullest
}

#[derive(Default)]
struct LineWriter {
    lines: Vec<Line>,
    line: Line,
    wraps: bool,
    adds_spaces: bool,
    /// Ticks of silence that end a line when wrapping.
    rest: u32,
    word_is_open: bool,
}

impl LineWriter {
    fn event(&mut self, tick: Tick, text: &str) {
        let unmarked = text.trim_start_matches(['/', '\\']);
        let mark = &text[..text.len() - unmarked.len()];
        let rested = self.line.syllables.last().is_some_and(|(last, _)| tick.0 - last.0 > self.rest);
        let between_words = !self.word_is_open || text.starts_with(' ');
        if !mark.is_empty() || self.wraps && between_words && (rested || self.line.text.chars().count() > LONG_LINE) {
            self.end_line();
        }
        self.line.starts_verse |= mark.contains('\\');
        for (index, piece) in unmarked.split(['\r', '\n']).enumerate() {
            if index > 0 {
                self.end_line();
            }
            self.syllable(tick, piece);
        }
    }

    fn syllable(&mut self, tick: Tick, text: &str) {
        let text = if self.line.text.is_empty() { text.trim_start() } else { text };
        if text.is_empty() {
            return;
        }
        let runs_on = text.strip_suffix('-').filter(|_| self.adds_spaces);
        // Chinese and Japanese are written without spaces.
        let is_spaced = |c: char| c < '\u{2E80}' || ('\u{AC00}'..='\u{D7AF}').contains(&c);
        if self.adds_spaces && self.wraps && !self.word_is_open && self.line.text.ends_with(is_spaced) {
            self.line.text.push(' ');
        }
        self.line.text.push_str(runs_on.unwrap_or(text));
        self.line.syllables.push((tick, self.line.text.len()));
        self.word_is_open = if self.adds_spaces { runs_on.is_some() } else { !text.ends_with(' ') };
    }

    fn end_line(&mut self) {
        if self.line.syllables.is_empty() {
            return;
        }
        let mut line = std::mem::take(&mut self.line);
        line.text.truncate(line.text.trim_end().len());
        for (_, end) in &mut line.syllables {
            *end = line.text.len().min(*end);
        }
        self.lines.push(line);
    }
}
