//! Tells the words from the marks, tags, readings and chords among them.

use crate::song::Tick;
use crate::song::chords::Chord;

/// A bracket that is still open after this many characters was never a reading.
const LONGEST_READING: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Lyric events, with a return at a line's end.
    Plain,
    /// The same with RP-026's tags in braces, its escapes, and readings in brackets.
    Tagged,
    /// Text events, where `/` begins a line and `\` a verse.
    Karaoke,
    /// Yamaha's, where `^` is a space, `/` ends a line and `<` begins a page.
    Xf,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Syllable(Tick, String),
    /// Of so many characters before it; `None` is the whole syllable.
    Reading(Option<usize>, String),
    LineEnd,
    VerseEnd,
}

#[derive(Default)]
pub struct Marked {
    pub tokens: Vec<Token>,
    pub chords: Vec<(Tick, Chord)>,
    pub title: Option<String>,
}

struct Reader {
    dialect: Dialect,
    marked: Marked,
    tick: Tick,
    syllable: String,
    last_letter: char,
    /// The bracket that will end the reading, which may go on through several events.
    reading: Option<(char, String)>,
}

/// Chinese and Japanese characters, and their punctuation.
pub fn is_ideographic(letter: char) -> bool {
    letter >= '\u{2E80}' && !('\u{AC00}'..='\u{D7AF}').contains(&letter)
}

impl Dialect {
    /// Lyric events may have the others' marks, with nothing to announce them.
    pub fn as_shown_by(self, events: &[(Tick, String)]) -> Self {
        let texts = || events.iter().map(|(_, text)| text);
        match self {
            Self::Plain if texts().filter(|text| text.ends_with('^')).nth(1).is_some() => Self::Xf,
            Self::Plain if texts().any(|text| text.len() > 2 && text.starts_with(['/', '\\'])) => Self::Karaoke,
            own => own,
        }
    }
}

pub fn read(events: &[(Tick, String)], dialect: Dialect) -> Marked {
    let mut reader = Reader {
        dialect,
        marked: Marked::default(),
        tick: Tick(0),
        syllable: String::new(),
        last_letter: ' ',
        reading: None,
    };
    for (tick, text) in events {
        reader.tick = *tick;
        reader.event(text);
        reader.end_syllable();
    }
    reader.marked
}

impl Reader {
    fn event(&mut self, text: &str) {
        // Arranger keyboards write a chord as a lyric after a percent sign.
        if let Some(names) = text.strip_prefix('%').filter(|_| self.dialect != Dialect::Xf) {
            let chords = names.split_whitespace().filter_map(Chord::parse);
            return self.marked.chords.extend(chords.map(|chord| (self.tick, chord)));
        }
        let mut rest = text;
        if matches!(self.dialect, Dialect::Plain | Dialect::Karaoke) && !matches!(text, "\\r" | "\\n") {
            rest = text.trim_start_matches(['/', '\\']);
            if rest.len() < text.len() {
                let marks = &text[..text.len() - rest.len()];
                self.push(if marks.contains('\\') { Token::VerseEnd } else { Token::LineEnd });
            }
        }
        while let Some(letter) = rest.chars().next() {
            rest = self.take(letter, &rest[letter.len_utf8()..]);
        }
    }

    /// Returns what is left of `rest`.
    fn take<'a>(&mut self, letter: char, rest: &'a str) -> &'a str {
        if self.continue_reading(letter) {
            return rest;
        }
        let is_xf = self.dialect == Dialect::Xf;
        let has_escapes = is_xf || self.dialect == Dialect::Tagged;
        match letter {
            '\r' | '\n' | '\u{B}' => self.push(Token::LineEnd),
            '/' if is_xf || rest.is_empty() || self.syllable.is_empty() => self.push(Token::LineEnd),
            '<' if is_xf => self.push(Token::VerseEnd),
            '^' | '>' if is_xf => self.write(' '),
            // Where a narrow display may break the line.
            '%' if is_xf => {}
            '\t' => self.write(' '),
            '\\' if has_escapes || matches!(rest, "r" | "n") => {
                let mut letters = rest.chars();
                match letters.next() {
                    Some('r') => self.push(Token::LineEnd),
                    Some('n') | None => self.push(Token::VerseEnd),
                    Some('t') => self.write(' '),
                    Some(escaped) => self.write(escaped),
                }
                return letters.as_str();
            }
            '{' if rest.starts_with(['@', '#']) => {
                let (tag, after) = rest.split_once('}').unwrap_or((rest, ""));
                if let Some((_, title)) =
                    tag.split_once('=').filter(|(name, _)| name.trim().eq_ignore_ascii_case("#title"))
                {
                    self.marked.title = Some(title.trim().to_owned()).filter(|title| !title.is_empty());
                }
                return after;
            }
            '[' | '［' if is_ideographic(self.last_letter) => {
                self.begin_reading(if letter == '[' { ']' } else { '］' })
            }
            '(' if is_xf && is_ideographic(self.last_letter) => self.begin_reading(')'),
            '[' => match rest.split_once(']').and_then(|(name, after)| Some((Chord::parse(name)?, after))) {
                Some((chord, after)) => {
                    self.marked.chords.push((self.tick, chord));
                    return after;
                }
                None if has_escapes && self.last_letter != ' ' => self.begin_reading(']'),
                None => self.write(letter),
            },
            _ => self.write(letter),
        }
        rest
    }

    fn begin_reading(&mut self, closer: char) {
        self.end_syllable();
        self.reading = Some((closer, String::new()));
    }

    /// Returns whether the letter belonged to one.
    fn continue_reading(&mut self, letter: char) -> bool {
        let Some((closer, mut text)) = self.reading.take() else { return false };
        if letter == closer {
            self.marked.tokens.push(Token::Reading((closer == ')').then_some(1), text));
        } else if matches!(letter, '/' | '\r' | '\n') || text.chars().count() >= LONGEST_READING {
            self.syllable = text;
            return false;
        } else {
            text.push(letter);
            self.reading = Some((closer, text));
        }
        true
    }

    fn write(&mut self, letter: char) {
        self.syllable.push(letter);
        self.last_letter = letter;
    }

    fn push(&mut self, token: Token) {
        self.end_syllable();
        self.marked.tokens.push(token);
        self.last_letter = ' ';
    }

    fn end_syllable(&mut self) {
        if !self.syllable.is_empty() {
            self.marked.tokens.push(Token::Syllable(self.tick, std::mem::take(&mut self.syllable)));
        }
    }
}
