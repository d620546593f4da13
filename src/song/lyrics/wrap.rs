//! Divides long lines, so that each can be shown large.

use super::Line;

/// In Latin letters, of which an East Asian character takes two.
fn width(text: &str) -> usize {
    text.chars().map(|letter| if letter >= '\u{2E80}' { 2 } else { 1 }).sum()
}

impl Line {
    /// Pieces of about equal width and at most about `widest`, cut between words where it has any.
    pub fn wrapped(&self, widest: usize) -> Vec<Line> {
        let whole = width(self.text.trim());
        let aim = whole / whole.div_ceil(widest).max(1);
        let mut pieces = Vec::new();
        let mut first = 0;
        let mut start = 0;
        let mut taken = 0;
        for (index, &(_, end)) in self.syllables.iter().enumerate().take(self.syllables.len() - 1) {
            taken += width(&self.text[index.checked_sub(1).map_or(0, |last| self.syllables[last].1)..end]);
            let (before, after) = self.text.split_at(end);
            let is_word_end =
                before.ends_with(|letter: char| letter == ' ' || letter >= '\u{2E80}') || after.starts_with(' ');
            let is_worth_a_line = after.len() > widest || width(after.trim()) > widest / 5;
            if whole > widest && taken >= if is_word_end { aim } else { widest + widest / 2 } && is_worth_a_line {
                pieces.push(self.piece(first..index + 1, start..end));
                first = index + 1;
                start = end;
                taken = 0;
            }
        }
        pieces.push(self.piece(first..self.syllables.len(), start..self.text.len()));
        pieces
    }

    fn piece(&self, syllables: std::ops::Range<usize>, text: std::ops::Range<usize>) -> Line {
        let readings = self.readings.iter().filter(|(range, _)| text.contains(&range.start));
        Line {
            starts_verse: self.starts_verse && syllables.start == 0,
            syllables: self.syllables[syllables].iter().map(|(tick, end)| (*tick, end - text.start)).collect(),
            readings: readings
                .map(|(range, reading)| {
                    (range.start - text.start..range.end.clamp(range.start, text.end) - text.start, reading.clone())
                })
                .collect(),
            text: self.text[text].to_owned(),
            singer: self.singer,
        }
    }
}
