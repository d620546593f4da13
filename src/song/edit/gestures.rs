//! The bend, pressure and controllers of a passage of notes, which go where the notes go.

use super::Draft;
use super::lanes::Lane;
use super::notes::Shape;
use crate::midi::cc;
use crate::song::parts::Part;
use crate::song::{Song, Tick};
use std::ops::Range;

type Points = Vec<(Tick, f64)>;

#[derive(Clone, Debug, Default)]
pub struct Gestures {
    span: Range<Tick>,
    /// Each begins with its value at the span's start.
    curves: Vec<(Lane, Points)>,
}

/// Whether it shapes one note rather than many.
fn is_of_a_note(lane: Lane) -> bool {
    matches!(lane, Lane::Bend | Lane::Pressure | Lane::Control(cc::MODULATION))
}

/// On a passage's first tick any other controller is a setting, and stays.
fn springs_back(lane: Lane) -> bool {
    is_of_a_note(lane) || lane.is_switch()
}

fn value_at(points: &[(Tick, f64)], lane: Lane, tick: Tick) -> f64 {
    points[..points.partition_point(|(at, _)| *at <= tick)].last().map_or(lane.default_value(), |(_, value)| *value)
}

/// Puts `new` in place of the span's points. The value after the span stays, unless the next point comes within `slack`.
fn overwrite(points: &mut Points, lane: Lane, span: Range<Tick>, new: &[(Tick, f64)], slack: u32) {
    let after = value_at(points, lane, span.end);
    let [first, past] = [span.start, span.end].map(|tick| points.partition_point(|(at, _)| *at < tick));
    let before = points[..first].last().map_or(lane.default_value(), |(_, value)| *value);
    let mut new: Points = new.iter().copied().skip_while(|(_, value)| *value == before).collect();
    let is_set_soon = points.get(past).is_some_and(|(at, _)| at.0 - span.end.0 <= slack);
    if !is_set_soon && new.last().map_or(before, |(_, value)| *value) != after {
        new.push((span.end, after));
    }
    points.splice(first..past, new);
}

impl Gestures {
    /// There are none unless `notes` are all that the part begins from the first of them to the last.
    pub fn of(song: &Song, part: Part, notes: &[Shape]) -> Self {
        let track = &song.tracks[part.track];
        let starts = || notes.iter().map(|note| note.start);
        let Some((first, last)) = starts().min().zip(starts().max()) else { return Self::default() };
        let end = notes.iter().map(|note| note.end).fold(last, Tick::max);
        let own =
            |range: Range<usize>| range.filter_map(|on| track.note(on)).filter(|note| note.channel == part.channel);
        let past_last = track.index_at(Tick(last.0.saturating_add(1)));
        if own(track.index_at(first)..past_last).nth(notes.len()).is_some() {
            return Self::default();
        }
        let span = first..own(past_last..track.index_at(end).max(past_last)).next().map_or(end, |next| next.start);
        let mut lanes = Vec::new();
        for event in &track.events()[track.index_at(span.start)..track.index_at(span.end)] {
            let lane = event.message().filter(|message| message.channel() == Some(part.channel)).and_then(Lane::of);
            lanes.extend(lane.filter(|lane| {
                !lanes.contains(lane)
                    && (event.tick > first || springs_back(*lane))
                    && (first < last || is_of_a_note(*lane))
            }));
        }
        let curve = |lane: Lane| {
            let points: Points = lane.points(song, part).into_iter().map(|(tick, value, _)| (tick, value)).collect();
            let inside = points.iter().copied().filter(|(tick, _)| *tick > span.start && *tick < span.end);
            (lane, [(span.start, value_at(&points, lane, span.start))].into_iter().chain(inside).collect())
        };
        Self { curves: lanes.into_iter().map(curve).collect(), span }
    }

    /// `place` must keep the order of ticks.
    pub fn placed(&self, place: impl Fn(Tick) -> Tick) -> Self {
        let curve = |(lane, points): &(Lane, Points)| {
            (*lane, points.iter().map(|(tick, value)| (place(*tick), *value)).collect())
        };
        Self { span: place(self.span.start)..place(self.span.end), curves: self.curves.iter().map(curve).collect() }
    }
}

impl Draft<'_> {
    /// `moved_from` is the same gestures where they were, to be taken out.
    pub fn lay_gestures(&mut self, part: Part, gestures: &Gestures, moved_from: Option<&Gestures>) {
        for (lane, curve) in &gestures.curves {
            let old = lane.points(self.song, part);
            let mut points: Points = old.iter().map(|(tick, value, _)| (*tick, *value)).collect();
            if let Some(Gestures { span, .. }) = moved_from {
                let start = Tick(span.start.0 + u32::from(!springs_back(*lane))).min(span.end);
                // A wheel often comes to rest just after its note, and need not be pushed up again for that.
                let slack = if springs_back(*lane) { self.song.ticks_per_quarter() / 4 } else { 0 };
                overwrite(&mut points, *lane, start..span.end, &[], slack);
            }
            overwrite(&mut points, *lane, gestures.span.clone(), curve, 0);
            let pairs = || old.iter().map(|(tick, value, _)| (*tick, *value));
            let same_before = pairs().zip(&points).take_while(|(old, new)| old == *new).count();
            let rest = pairs().skip(same_before).rev().zip(points[same_before..].iter().rev());
            let same_after = rest.take_while(|(old, new)| old == *new).count();
            for (.., event) in &old[same_before..old.len() - same_after] {
                self.remove(*event);
            }
            for (tick, value) in &points[same_before..points.len() - same_after] {
                self.insert(part.track, *tick, lane.event(part.channel, *value));
            }
        }
    }
}
