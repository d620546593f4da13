//! The stretches of a song that a take has moved over. A loop's end, a seek and a stop each end one.

use crate::song::Tick;
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Passes {
    /// With their numbers, oldest first.
    spans: Vec<(u16, Range<Tick>)>,
    /// The pass that was under way when the take began, and where it was.
    joined: Option<(u16, Tick)>,
}

impl Passes {
    pub fn joining(joined: Option<(u16, Tick)>) -> Self {
        Self { spans: Vec::new(), joined }
    }

    /// Widens a pass, or adds it.
    pub fn cover(&mut self, pass: u16, span: Range<Tick>) {
        let earliest = self.joined.filter(|(joined, _)| *joined == pass).map_or(Tick(0), |(_, tick)| tick);
        let span = span.start.max(earliest)..span.end;
        match self.spans.iter_mut().rfind(|(number, _)| *number == pass) {
            Some((_, known)) => *known = known.start.min(span.start)..known.end.max(span.end),
            None => self.spans.push((pass, span)),
        }
    }

    pub fn newest(&self) -> Option<u16> {
        self.spans.last().map(|(number, _)| *number)
    }

    pub(super) fn end_of(&self, pass: u16) -> Option<Tick> {
        self.spans.iter().rfind(|(number, _)| *number == pass).map(|(_, span)| span.end)
    }

    /// With `looks_ahead`, the newest pass counts as going on for ever.
    pub(super) fn reaches(&self, looks_ahead: bool) -> impl DoubleEndedIterator<Item = (u16, Range<Tick>)> {
        self.spans.iter().enumerate().map(move |(index, (pass, span))| {
            (*pass, span.start..if looks_ahead && index + 1 == self.spans.len() { Tick(u32::MAX) } else { span.end })
        })
    }
}

/// Spans that do not overlap, so that a thousand passes of a loop are one.
#[derive(Default)]
pub(super) struct SpanSet(pub Vec<Range<Tick>>);

impl SpanSet {
    pub fn add(&mut self, mut span: Range<Tick>) {
        if span.is_empty() {
            return;
        }
        self.0.retain(|other| {
            let is_apart = other.end < span.start || span.end < other.start;
            if !is_apart {
                span = span.start.min(other.start)..span.end.max(other.end);
            }
            is_apart
        });
        self.0.push(span);
    }

    pub fn contains(&self, tick: Tick) -> bool {
        self.0.iter().any(|span| span.contains(&tick))
    }
}
