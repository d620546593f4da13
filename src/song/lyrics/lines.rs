//! Joins syllables into words and lines.

use super::Line;
use super::marks::{Dialect, Token, is_ideographic};
use crate::song::Tick;

/// Where a file marks no line ends, a line ends at the first word break past this many characters.
const LONG_LINE: usize = 42;
/// Where it does, or has no word breaks, a line is still no longer than this.
const LONGEST_LINE: usize = 100;
/// Where marks say where words end, fewer syllables with no space may well be one word.
const FEWEST_BARE_WORDS: usize = 8;

#[derive(Default)]
struct Writer {
    lines: Vec<Line>,
    line: Line,
    wraps: bool,
    adds_spaces: bool,
    /// Ticks of silence that end a line when wrapping.
    rest: u32,
    word_is_open: bool,
    /// In the line's text.
    syllable_start: usize,
}

pub fn write(tokens: &[Token], dialect: Dialect, ticks_per_quarter: u32) -> Vec<Line> {
    let texts =
        || tokens.iter().filter_map(|token| if let Token::Syllable(_, text) = token { Some(text) } else { None });
    let has_spaces = texts().any(|text| text.starts_with(' ') || text.ends_with(' '));
    let may_be_bare = matches!(dialect, Dialect::Plain | Dialect::Tagged) || texts().count() >= FEWEST_BARE_WORDS;
    let mut writer = Writer {
        wraps: !tokens.iter().any(|token| matches!(token, Token::LineEnd | Token::VerseEnd)),
        // Notation programs write bare words, and hyphenate a syllable that goes on.
        adds_spaces: !has_spaces && may_be_bare,
        rest: ticks_per_quarter * 4,
        ..Writer::default()
    };
    for token in tokens {
        match token {
            Token::Syllable(tick, text) => writer.syllable(*tick, text),
            Token::Reading(letters, text) => writer.reading(*letters, text),
            Token::LineEnd => writer.end_line(),
            Token::VerseEnd => {
                writer.end_line();
                writer.line.starts_verse = true;
            }
        }
    }
    writer.end_line();
    writer.lines
}

/// Chinese, Japanese, Thai and Lao are written without spaces.
fn is_spaced(letter: char) -> bool {
    !is_ideographic(letter) && !('\u{E00}'..='\u{EFF}').contains(&letter)
}

impl Writer {
    fn syllable(&mut self, tick: Tick, text: &str) {
        let has_rested = !self.line.syllables.is_empty() && tick.0.saturating_sub(self.line.end().0) > self.rest;
        let is_between_words = !self.word_is_open || text.starts_with(' ') || !self.line.text.ends_with(is_spaced);
        let length = self.line.text.chars().count();
        if is_between_words && (length > LONGEST_LINE || self.wraps && (has_rested || length > LONG_LINE))
            || length > 2 * LONGEST_LINE
        {
            self.end_line();
        }
        let text = if self.line.text.is_empty() { text.trim_start() } else { text };
        if text.is_empty() {
            return;
        }
        let runs_on = text.strip_suffix('-').filter(|_| self.adds_spaces);
        if self.adds_spaces && !self.word_is_open && self.line.text.ends_with(is_spaced) {
            self.line.text.push(' ');
        }
        self.syllable_start = self.line.text.len();
        self.line.text.push_str(runs_on.unwrap_or(text));
        self.line.syllables.push((tick, self.line.text.len()));
        self.word_is_open = if self.adds_spaces { runs_on.is_some() } else { !text.ends_with(' ') };
    }

    fn reading(&mut self, letters: Option<usize>, text: &str) {
        let syllable = self.line.text.get(self.syllable_start..).unwrap_or_default();
        let word = syllable.char_indices().rev().take_while(|(_, letter)| *letter != ' ');
        if let Some((start, _)) = word.take(letters.unwrap_or(usize::MAX)).last() {
            self.line.readings.push((self.syllable_start + start..self.line.text.len(), text.to_owned()));
        }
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
        line.readings.retain(|(range, _)| range.end <= line.text.len());
        self.lines.push(line);
    }
}
