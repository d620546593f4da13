//! Copying, pasting and duplicating notes, and what is kept for that. Bars have the same clipboard.

use super::{Context, Editor, Join};
use crate::song::edit::excerpt::Excerpt;
use crate::song::edit::gestures::Gestures;
use crate::song::edit::landing::{self, Landing, Origin};
use crate::song::edit::notes::{Grid, Shape, shifted};
use crate::song::edit::{Change, Draft};
use crate::song::parts::Part;
use crate::song::{Song, Tick};

#[derive(Clone)]
pub(super) enum Clipboard {
    Notes {
        phrases: Vec<Phrase>,
        /// The tick that lands on the playhead.
        from: Tick,
        ticks_per_quarter: u32,
    },
    Bars(Excerpt),
}

/// One part's notes.
#[derive(Clone)]
pub(super) struct Phrase {
    origin: Origin,
    notes: Vec<Shape>,
    gestures: Gestures,
}

impl Phrase {
    fn lay(&self, draft: &mut Draft<'_>, part: Part, place: impl Fn(Tick) -> Tick) {
        let placed =
            |note: &Shape| Shape { start: place(note.start), end: place(note.end), channel: part.channel, ..*note };
        draft.put_notes(part.track, &self.notes.iter().map(placed).collect::<Vec<_>>());
        draft.lay_gestures(part, &self.gestures.placed(place), None);
    }
}

impl Editor {
    pub fn can_paste(&self) -> bool {
        self.clipboard.is_some()
    }

    fn phrases(&self) -> Vec<(Part, Phrase)> {
        let song = self.song();
        let phrase = |(part, notes): (Part, Vec<Shape>)| {
            (part, Phrase { origin: Origin::of(song, part), gestures: Gestures::of(song, part, &notes), notes })
        };
        self.selection_by_part().into_iter().map(phrase).collect()
    }

    /// From the grid line before the first note.
    pub(super) fn copy_notes(&mut self, grid: Grid) {
        let Some(first) = self.selected_shapes().map(|(_, shape)| shape.start).min() else { return };
        self.clipboard = Some(Clipboard::Notes {
            phrases: self.phrases().into_iter().map(|(_, phrase)| phrase).collect(),
            from: grid.snap(self.song(), first.0.into(), f64::floor).min(first),
            ticks_per_quarter: self.song().ticks_per_quarter(),
        });
    }

    /// As many origins as there are chosen tracks go onto those; others find their like.
    pub(super) fn find_landings(&self, origins: &[&Origin], may_use_chosen: bool) -> Vec<Option<Landing>> {
        let song = self.song();
        let chosen = self.mixer.chosen();
        if may_use_chosen && chosen.len() == origins.len() {
            let landing =
                |(origin, part): (&&Origin, usize)| Some(origin.landing_on(&Origin::of(song, song.parts.all()[part])));
            return origins.iter().zip(chosen).map(landing).collect();
        }
        let mut parts: Vec<usize> = (0..song.parts.all().len()).collect();
        parts.sort_by_key(|part| self.mixer.rows().binary_search(part).is_err());
        landing::find(song, &parts, origins)
    }

    pub(super) fn choose_landings(&mut self, landings: &[Landing]) {
        let parts: Vec<usize> = landings.iter().filter_map(|landing| landing.part_in(self.song())).collect();
        if let Some(part) = self.mixer.selected().filter(|part| parts.contains(part)).or(parts.first().copied()) {
            self.choose_parts(part, parts);
        }
    }

    pub(super) fn paste(&mut self, context: Context) {
        match self.clipboard.clone() {
            Some(Clipboard::Bars(excerpt)) => self.paste_bars(excerpt, context),
            Some(Clipboard::Notes { phrases, from, ticks_per_quarter }) => {
                let at = self.bars.as_ref().map_or(context.playhead_on_grid(self.song()), |bars| bars.span.start);
                let scale = f64::from(self.song().ticks_per_quarter()) / f64::from(ticks_per_quarter);
                self.paste_notes(&phrases, |tick| {
                    shifted(at, (f64::from(tick.0 - from.0.min(tick.0)) * scale).round() as i64)
                });
            }
            None => {}
        }
    }

    fn paste_notes(&mut self, phrases: &[Phrase], place: impl Fn(Tick) -> Tick) {
        const NAME: &str = "edit-paste";
        let origins: Vec<&Origin> = phrases.iter().map(|phrase| &phrase.origin).collect();
        let found = self.find_landings(&origins, origins.len() == 1);
        let mut join = Join::Apart;
        let mut landings: Vec<Landing> = found.iter().flatten().copied().collect();
        if landings.len() < origins.len() {
            let grown: Song;
            (grown, landings) = landing::with_tracks_for(self.song(), &origins, found);
            let change = Change::to(&grown, self.song());
            if !(self.tracks_can_change() && self.may_change(&change)) {
                return;
            }
            self.apply(NAME, join, change);
            join = Join::WithLast;
        }
        self.edit_joined(NAME, join, |draft| {
            for (phrase, landing) in phrases.iter().zip(&landings) {
                if let Some(part) = landing.part_in(draft.song) {
                    phrase.lay(draft, draft.song.parts.all()[part], &place);
                }
            }
        });
        self.choose_landings(&landings);
    }

    /// Right after the selection: by whole bars if it is over half a bar long, else by beats.
    pub(super) fn duplicate_notes(&mut self) {
        let Some(first) = self.selected_shapes().map(|(_, shape)| shape.start).min() else { return };
        let last = self.selected_shapes().map(|(_, shape)| shape.end).fold(first, Tick::max);
        let length = f64::from(last.0 - first.0).max(1.0);
        let bar = self.song().meter.bar_at(first.into());
        let unit =
            if length * 2.0 > (bar.end - bar.start).ticks() { bar.end - bar.start } else { bar.beat_length }.ticks();
        let phrases = self.phrases();
        self.edit("edit-duplicate", |draft| {
            for (part, phrase) in phrases {
                phrase.lay(draft, part, |tick| shifted(tick, ((length / unit).ceil() * unit) as i64));
            }
        });
    }
}
