//! Selecting and editing whole bars, on the chosen tracks or on all.

use super::clipboard::Clipboard;
use super::{Context, Editor, Join};
use crate::song::edit::Change;
use crate::song::edit::bars::{self, BarsError, Replacement};
use crate::song::edit::excerpt::{Excerpt, Scope};
use crate::song::edit::landing::{self, Landing, Origin};
use crate::song::{Song, Tick};
use crate::tr;
use std::ops::{Range, RangeInclusive};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SelectedBars {
    pub span: Range<Tick>,
    /// Otherwise they are those of the chosen tracks.
    pub is_of_all: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BarsAction {
    Select(Range<Tick>, Scope),
    Deselect,
    /// From the marker that holds at the playhead to the next.
    SelectSection,
    /// Moves the selection's start and its end by so many bars.
    Adjust(i64, i64),
    InsertEmpty,
    /// What follows moves up.
    Delete,
    /// It leaves silence.
    Clear,
    /// To begin there afterwards.
    MoveTo(Tick),
    CopyTo(Tick),
    SetEnd(Tick),
}

impl BarsAction {
    pub fn changes_song(&self) -> bool {
        !matches!(self, Self::Select(..) | Self::Deselect | Self::SelectSection | Self::Adjust(..))
    }
}

impl SelectedBars {
    pub fn numbers(&self, song: &Song) -> RangeInclusive<u64> {
        song.meter.bar_at(self.span.start.into()).number..=song.meter.bar_at(Tick(self.span.end.0 - 1).into()).number
    }

    pub fn at(&self, start: Tick) -> Self {
        Self { span: start..Tick(start.0.saturating_add(self.span.end.0 - self.span.start.0)), ..*self }
    }
}

impl Editor {
    pub fn selected_bars(&self) -> Option<&SelectedBars> {
        self.bars.as_ref()
    }

    /// From each marker's nearest bar line to the next's.
    pub fn sections(&self) -> Vec<(Range<Tick>, Tick, &str)> {
        let song = self.song();
        let markers = &self.document.words.markers;
        let line = |tick: Tick| song.meter.nearest_bar_line(tick.into()).tick();
        let ends = markers.iter().skip(1).map(|(tick, _)| line(*tick)).chain([song.last_bar_line()]);
        let sections = markers.iter().zip(ends).map(|((tick, name), end)| (line(*tick)..end, *tick, name.as_str()));
        sections.filter(|(span, ..)| !span.is_empty()).collect()
    }

    fn scope(&self, bars: &SelectedBars) -> Scope {
        if bars.is_of_all { Scope::All } else { Scope::Parts(self.mixer.chosen()) }
    }

    fn select_bars(&mut self, span: Range<Tick>, scope: Scope) {
        self.select_event(None);
        self.bars = (!span.is_empty()).then_some(SelectedBars { span, is_of_all: scope == Scope::All });
        if let Scope::Parts(parts) = scope
            && let Some(part) = self.mixer.selected().filter(|part| parts.contains(part)).or(parts.first().copied())
        {
            self.choose_parts(part, parts);
        }
    }

    pub(super) fn work_on_bars(&mut self, action: BarsAction, context: Context) {
        match (action, self.bars.clone()) {
            (BarsAction::Select(span, scope), _) => self.select_bars(span, scope),
            (BarsAction::Deselect, _) => self.bars = None,
            (BarsAction::SelectSection, _) => {
                let bar = self.song().meter.bar_at(context.playhead);
                let section =
                    self.sections().into_iter().map(|(span, ..)| span).find(|span| span.contains(&bar.start.tick()));
                self.select_bars(section.unwrap_or(bar.start.tick()..bar.end.tick()), Scope::All);
            }
            (BarsAction::SetEnd(end), _) => self.set_end(end),
            (_, None) => {}
            (BarsAction::Adjust(start, end), Some(bars)) => {
                let numbers = bars.numbers(self.song());
                let first = numbers.start().saturating_add_signed(start);
                let last = numbers.end().saturating_add_signed(end).max(first);
                let span = self.song().meter.bar(first).start.tick()..self.song().meter.bar(last).end.tick();
                self.bars = Some(if first == 0 || span.is_empty() { bars } else { SelectedBars { span, ..bars } });
            }
            (BarsAction::InsertEmpty, Some(bars)) => self.edit_bars("edit-insert-bars", bars::insert_empty, Some(bars)),
            (BarsAction::Delete, _) => self.edit_bars("edit-delete-bars", bars::delete, None),
            (BarsAction::Clear, bars) => self.edit_bars("edit-clear-bars", bars::clear, bars),
            (BarsAction::MoveTo(to), Some(bars)) if to == bars.span.start => {}
            (BarsAction::MoveTo(to), Some(bars)) => {
                self.edit_bars(
                    "edit-move-bars",
                    |song, span, scope| bars::move_to(song, span, scope, to),
                    Some(bars.at(to)),
                );
            }
            (BarsAction::CopyTo(to), Some(bars)) => {
                let copy = |song: &Song, span, scope: &Scope| bars::copy_to(song, span, scope, to);
                self.edit_bars("edit-duplicate-bars", copy, Some(bars.at(to)));
            }
        }
    }

    /// Returns whether the song is now that.
    pub(super) fn become_song(&mut self, name: &'static str, song: Result<Song, BarsError>) -> bool {
        let revision = self.revision;
        match song {
            Ok(song) => self.apply(name, Join::Apart, Change::to(&song, self.song())),
            Err(error) => self.refuse(error.to_string()),
        }
        revision != self.revision
    }

    /// `then` is selected afterwards.
    fn edit_bars(
        &mut self,
        name: &'static str,
        edit: impl FnOnce(&Song, Range<Tick>, &Scope) -> Result<Song, BarsError>,
        then: Option<SelectedBars>,
    ) {
        let Some(bars) = &self.bars else { return };
        let edited = edit(self.song(), bars.span.clone(), &self.scope(bars));
        if self.become_song(name, edited) {
            self.bars = then;
        }
    }

    pub(super) fn copy_bars(&mut self, bars: &SelectedBars) {
        self.clipboard = Some(Clipboard::Bars(Excerpt::of(self.song(), bars.span.clone(), &self.scope(bars))));
    }

    /// At the selected bars, else at the playhead's.
    pub(super) fn paste_bars(&mut self, mut excerpt: Excerpt, context: Context) {
        let playhead = self.song().meter.bar_at(context.playhead).start.tick();
        let at = self.bars.as_ref().map_or(playhead, |bars| bars.span.start);
        let is_aimed = excerpt.strands.len() == 1 || self.bars.as_ref().is_some_and(|bars| !bars.is_of_all);
        // An empty track's silence must not wipe out another that merely has its sound.
        let song = self.song();
        let own: Vec<Origin> = song.parts.all().iter().map(|part| Origin::of(song, *part)).collect();
        let is_aimed = is_aimed && !excerpt.is_of_all() && self.mixer.chosen().len() == excerpt.strands.len();
        excerpt.strands.retain(|strand| is_aimed || strand.has_notes() || own.contains(&strand.origin));
        let found = self.find_landings(&excerpt.origins(), is_aimed);
        self.bars = self.land("edit-paste", excerpt, found, at).or(self.bars.take());
    }

    /// A strand with no landing gets a new track, unless it is silent. Returns where the excerpt now is.
    pub(super) fn land(
        &mut self,
        name: &'static str,
        mut excerpt: Excerpt,
        found: Vec<Option<Landing>>,
        at: Tick,
    ) -> Option<SelectedBars> {
        let strands = std::mem::take(&mut excerpt.strands).into_iter().zip(found);
        let (strands, found): (Vec<_>, Vec<_>) =
            strands.filter(|(strand, found)| found.is_some() || !strand.is_silent()).unzip();
        excerpt.strands = strands;
        let excerpt = excerpt.at_resolution_of(self.song());
        if !self.tracks_can_change() {
            return None;
        }
        let (song, landings) = landing::with_tracks_for(self.song(), &excerpt.origins(), found);
        let parts = landings.iter().filter_map(|landing| landing.part_in(&song));
        let scope = if excerpt.is_of_all() { Scope::All } else { Scope::Parts(parts.collect()) };
        let span = bars::room(at, excerpt.length, &scope);
        let landed = Replacement { song: &song, span, scope: &scope, excerpt: &excerpt, landings: &landings }.applied();
        let first_new = self.song().tracks.len();
        self.become_song(name, landed).then_some(())?;
        if landings.iter().any(|landing| landing.track >= first_new && !landing.brings_sound) {
            self.tell(tr!("edit-drums-shared").to_owned());
        }
        if !excerpt.is_of_all() {
            self.choose_landings(&landings);
        }
        (excerpt.length > 0)
            .then(|| SelectedBars { span: at..Tick(at.0 + excerpt.length), is_of_all: excerpt.is_of_all() })
    }

    /// It takes no event away.
    fn set_end(&mut self, end: Tick) {
        self.edit("edit-move-end", |draft| {
            for (number, track) in draft.song.tracks.iter().enumerate() {
                let last_event = track.events().iter().nth_back(1).map_or(Tick(0), |event| event.tick);
                if end.max(last_event) != track.end() {
                    draft.set_end(number, end.max(last_event));
                }
            }
        });
    }
}
