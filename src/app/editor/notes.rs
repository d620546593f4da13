//! Selecting, writing and reshaping notes, and the clipboard.

use super::{Context, Editor, EditorEvent, Side};
use crate::app::instruments::InstrumentsAction;
use crate::midi::Channel;
use crate::song::Tick;
use crate::song::cursor::EventRef;
use crate::song::edit::notes::{Grid, Shape};

pub(super) const VELOCITY: u8 = 96;
const MIDDLE_C: u8 = 60;
const SNARE: u8 = 38;

#[derive(Default)]
pub(super) struct Clipboard {
    /// From tick 0, each with its track.
    notes: Vec<(usize, Shape)>,
    ticks_per_quarter: u32,
}

/// A key that shows what the channel sounds like.
pub(super) fn typical_key(channel: Channel) -> u8 {
    if channel == Channel::DRUMS { SNARE } else { MIDDLE_C }
}

impl Editor {
    /// Each with its track.
    pub fn selected_shapes(&self) -> impl Iterator<Item = (usize, Shape)> {
        let shape_of =
            |event: &EventRef| Some((event.track, self.song().tracks[event.track].note(event.index)?.into()));
        self.selection.iter().filter_map(shape_of)
    }

    pub fn notes_of_selected_part(&self) -> Vec<EventRef> {
        let Some(part) = self.selected_part() else { return Vec::new() };
        let notes = self.song().tracks[part.track].notes_in(Tick(0)..Tick(u32::MAX));
        notes
            .filter(|note| note.channel == part.channel)
            .map(|note| EventRef { track: part.track, index: note.on })
            .collect()
    }

    /// No further than keeps every selected note in the song and on the keyboard.
    pub fn within_reach(&self, ticks: i64, semitones: i16) -> (i64, i16) {
        self.selected_shapes().fold((ticks, semitones), |(ticks, semitones), (_, shape)| {
            (ticks.max(-i64::from(shape.start.0)), semitones.clamp(-i16::from(shape.key), 127 - i16::from(shape.key)))
        })
    }

    /// For the selected track, a grid step long, or a quarter where there is no grid.
    pub fn new_note(&self, start: Tick, grid: Grid) -> Option<Shape> {
        let channel = self.selected_part()?.channel;
        let length = if grid.0 == 0 { self.song().ticks_per_quarter() } else { grid.step(self.song()).round() as u32 };
        let end = Tick(start.0.saturating_add(length));
        Some(Shape { start, end, channel, key: typical_key(channel), velocity: VELOCITY })
    }

    pub(super) fn select_notes(&mut self, mut notes: Vec<EventRef>) {
        notes.retain(|note| self.has_event(*note));
        notes.sort_unstable();
        notes.dedup();
        self.select_event(notes.first().copied().filter(|_| notes.len() == 1));
        self.selection = notes;
    }

    /// In the selected track, from the selection or else the playhead. At either end nothing changes.
    pub(super) fn select_neighbour(&mut self, side: Side, context: Context) {
        let Some(part) = self.selected_part() else { return };
        let track = &self.song().tracks[part.track];
        let note_at = |index: usize| track.note(index).filter(|note| note.channel == part.channel);
        let own = self.selection.iter().filter(|event| event.track == part.track && note_at(event.index).is_some());
        let mut selected = own.map(|event| event.index);
        let playhead = track.index_at(context.playhead.tick());
        let found = match side {
            Side::After => {
                (selected.next_back().map_or(playhead, |last| last + 1)..track.events().len()).find_map(note_at)
            }
            Side::Before => (0..selected.next().unwrap_or(playhead)).rev().find_map(note_at),
        };
        if let Some(note) = found {
            self.select_notes(vec![EventRef { track: part.track, index: note.on }]);
        }
    }

    pub(super) fn audition_selection(&mut self) {
        let first = self.selected_shapes().next();
        if let Some((_, Shape { key, velocity, .. })) = first {
            self.events.push(EditorEvent::Asks(InstrumentsAction::Audition { key, velocity }));
        }
    }

    pub(super) fn add_note(&mut self, shape: Shape) {
        if let Some(part) = self.selected_part() {
            self.edit("edit-add-note", |draft| draft.add_note(part.track, shape));
        }
    }

    /// Like the selected note that ends last and right after it, else at the playhead.
    pub(super) fn add_next_note(&mut self, context: Context) {
        let Some(part) = self.selected_part() else { return };
        let own = self.selected_shapes().filter(|(track, shape)| *track == part.track && shape.channel == part.channel);
        let last = own.map(|(_, shape)| shape).max_by_key(|shape| shape.end);
        let following = last.map(|last| last.moved((last.end.0 - last.start.0).into(), 0));
        if let Some(shape) = following.or_else(|| self.new_note(context.playhead_on_grid(self.song()), context.grid)) {
            self.add_note(shape);
        }
    }

    pub(super) fn reshape_selection(&mut self, name: &'static str, reshaped: impl Fn(Shape) -> Shape) {
        if self.selected_shapes().all(|(_, shape)| reshaped(shape) == shape) {
            return;
        }
        let selection = self.selection.clone();
        self.edit(name, |draft| {
            for event in selection {
                draft.reshape(event, &reshaped);
            }
        });
    }

    pub(super) fn move_selection(&mut self, ticks: i64, semitones: i16) {
        let (ticks, semitones) = self.within_reach(ticks, semitones);
        let name = if ticks == 0 { "edit-transpose" } else { "edit-move-notes" };
        self.reshape_selection(name, |shape| shape.moved(ticks, semitones));
    }

    /// By grid steps, and never to less than one.
    pub(super) fn resize_selection(&mut self, steps: i8, grid: Grid) {
        let step = grid.step(self.song()).round() as u32;
        self.reshape_selection("edit-resize-notes", |shape| shape.resized(i64::from(steps) * i64::from(step), step));
    }

    pub(super) fn change_velocities(&mut self, by: i8) {
        let changed =
            |shape: Shape| Shape { velocity: shape.velocity.saturating_add_signed(by).clamp(1, 127), ..shape };
        self.reshape_selection("edit-change-velocity", changed);
    }

    /// The selected notes, or with none all of the selected track.
    pub(super) fn quantise(&mut self, context: Context) {
        if self.selection.is_empty() {
            self.select_notes(self.notes_of_selected_part());
        }
        let song = self.song().clone();
        self.reshape_selection("edit-quantise", |shape| context.quantising.apply(shape, context.grid, &song));
    }

    pub(super) fn delete_selection(&mut self) {
        let events: Vec<EventRef> = self.selection.iter().copied().chain(self.selected_event).collect();
        self.edit("edit-delete", |draft| {
            for event in events {
                draft.remove_whole(event);
            }
        });
    }

    /// From the grid line before the first note.
    pub(super) fn copy(&mut self, grid: Grid) {
        let Some(first) = self.selected_shapes().map(|(_, shape)| shape.start).min() else { return };
        let origin = grid.snap(self.song(), first.0.into(), f64::floor).min(first);
        let notes =
            self.selected_shapes().map(|(track, shape)| (track, shape.moved(-i64::from(origin.0), 0))).collect();
        self.clipboard = Clipboard { notes, ticks_per_quarter: self.song().ticks_per_quarter() };
    }

    /// At the playhead. Notes of one track go to the selected track, and others back to their own.
    pub(super) fn paste(&mut self, context: Context) {
        let Some(part) = self.selected_part() else { return };
        let notes = self.clipboard.notes.clone();
        let at = context.playhead_on_grid(self.song());
        let track_count = self.song().tracks.len();
        let scale = f64::from(self.song().ticks_per_quarter()) / f64::from(self.clipboard.ticks_per_quarter);
        let is_one_part = notes.windows(2).all(|pair| pair[0].0 == pair[1].0 && pair[0].1.channel == pair[1].1.channel);
        self.edit("edit-paste", |draft| {
            for (track, shape) in notes {
                let [start, end] =
                    [shape.start, shape.end].map(|tick| Tick((f64::from(tick.0) * scale).round() as u32));
                let goes_to_selected = is_one_part || track >= track_count;
                let (track, channel) =
                    if goes_to_selected { (part.track, part.channel) } else { (track, shape.channel) };
                draft.add_note(track, Shape { start, end, channel, ..shape }.moved(at.0.into(), 0));
            }
        });
    }

    /// Right after the selection: by whole bars if it is over half a bar long, else by beats.
    pub(super) fn duplicate(&mut self) {
        let notes: Vec<_> = self.selected_shapes().collect();
        let Some(first) = notes.iter().map(|(_, shape)| shape.start).min() else { return };
        let last = notes.iter().map(|(_, shape)| shape.end).fold(first, Tick::max);
        let length = f64::from(last.0 - first.0).max(1.0);
        let bar = self.song().meter.bar_at(first.into());
        let unit =
            if length * 2.0 > (bar.end - bar.start).ticks() { bar.end - bar.start } else { bar.beat_length }.ticks();
        self.edit("edit-duplicate", |draft| {
            for (track, shape) in notes {
                draft.add_note(track, shape.moved(((length / unit).ceil() * unit) as i64, 0));
            }
        });
    }
}
