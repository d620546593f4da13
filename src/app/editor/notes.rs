//! Selecting, writing and moving notes.

use super::{Context, Editor, EditorEvent, Side};
use crate::app::instruments::InstrumentsAction;
use crate::midi::Channel;
use crate::midi::keys::MIDDLE_C;
use crate::song::Tick;
use crate::song::cursor::EventRef;
use crate::song::edit::gestures::Gestures;
use crate::song::edit::notes::{Grid, Shape, shifted};
use crate::song::parts::Part;
use crate::tr;
use std::collections::BTreeMap;

pub(super) const VELOCITY: u8 = 96;
const SNARE: u8 = 38;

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
        self.mixer.selected().map_or(Vec::new(), |part| self.notes_of(part))
    }

    pub(super) fn notes_of_chosen_parts(&self) -> Vec<EventRef> {
        self.mixer.chosen().into_iter().flat_map(|part| self.notes_of(part)).collect()
    }

    fn notes_of(&self, part: usize) -> Vec<EventRef> {
        let part = self.song().parts.all()[part];
        let notes = self.song().tracks[part.track].notes_in(Tick(0)..Tick(u32::MAX));
        notes
            .filter(|note| note.channel == part.channel)
            .map(|note| EventRef { track: part.track, index: note.on })
            .collect()
    }

    pub(super) fn selection_by_part(&self) -> Vec<(Part, Vec<Shape>)> {
        let song = self.song();
        let mut by_part = BTreeMap::<usize, Vec<Shape>>::new();
        for event in &self.selection {
            if let Some((part, note)) = song.part_of(*event).zip(song.tracks[event.track].note(event.index)) {
                by_part.entry(part).or_default().push(note.into());
            }
        }
        by_part.into_iter().map(|(part, shapes)| (song.parts.all()[part], shapes)).collect()
    }

    /// Finds them by their start and their key.
    pub(super) fn select_shapes(&mut self, shapes: &[(usize, Shape)]) {
        let find = |(number, shape): &(usize, Shape)| {
            let track = self.song().tracks.get(*number)?;
            let on_tick = track.index_at(shape.start)..track.index_at(Tick(shape.start.0.saturating_add(1)));
            let note = on_tick
                .filter_map(|on| track.note(on))
                .find(|note| (note.channel, note.key) == (shape.channel, shape.key))?;
            Some(EventRef { track: *number, index: note.on })
        };
        self.selection = shapes.iter().filter_map(find).collect();
        self.selection.dedup();
    }

    fn is_drum(&self, track: usize, shape: Shape) -> bool {
        let parts = &self.song().parts;
        let port = parts.port_rank(self.song().tracks[track].port_at(0));
        parts.sound_at(port, shape.channel, shape.start).is_drums()
    }

    /// Where the selected notes would be. Drums change their key only with no other note beside them.
    pub fn moved_selection(&self, ticks: i64, semitones: i16) -> Vec<Shape> {
        let spares_drums = self.selected_shapes().any(|(track, shape)| !self.is_drum(track, shape));
        let (ticks, semitones) = self.within_reach(ticks, semitones);
        let moved = |(track, shape): (usize, Shape)| {
            shape.moved(ticks, if spares_drums && self.is_drum(track, shape) { 0 } else { semitones })
        };
        self.selected_shapes().map(moved).collect()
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
        self.bars = None;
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
            self.edit("edit-add-note", |draft| draft.put_notes(part.track, &[shape]));
        }
    }

    /// Each key with its velocity, for one grid step from the playhead.
    pub(super) fn add_chord(&mut self, keys: &[(u8, u8)], context: Context) {
        let note = self.new_note(context.playhead_on_grid(self.song()), context.grid);
        if let Some((part, note)) = self.selected_part().zip(note) {
            let shapes: Vec<Shape> = keys.iter().map(|&(key, velocity)| Shape { key, velocity, ..note }).collect();
            self.edit("edit-add-note", |draft| draft.put_notes(part.track, &shapes));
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
        let moved = self.moved_selection(ticks, semitones);
        if self.selected_shapes().map(|(_, shape)| shape).eq(moved.iter().copied()) {
            return;
        }
        let (ticks, _) = self.within_reach(ticks, 0);
        let selection = self.selection.clone();
        let passages = if ticks == 0 { Vec::new() } else { self.selection_by_part() };
        self.edit(if ticks == 0 { "edit-transpose" } else { "edit-move-notes" }, |draft| {
            for (event, shape) in selection.into_iter().zip(moved) {
                draft.reshape(event, |_| shape);
            }
            for (part, shapes) in passages {
                let gestures = Gestures::of(draft.song, part, &shapes);
                draft.lay_gestures(part, &gestures.placed(|tick| shifted(tick, ticks)), Some(&gestures));
            }
        });
    }

    /// The notes of one drum may go to another, but a beat has no pitch.
    pub(super) fn transpose_selection(&mut self, semitones: i8) {
        let shapes: Vec<_> = self.selected_shapes().collect();
        let is_beat = shapes.iter().all(|(track, shape)| self.is_drum(*track, *shape))
            && shapes.windows(2).any(|pair| pair[0].1.key != pair[1].1.key);
        if is_beat { self.refuse(tr!("edit-drums-spared")) } else { self.move_selection(0, semitones.into()) }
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

    /// With no notes selected: those of the selected bars, else all of the chosen tracks.
    pub(super) fn select_something(&mut self) {
        if !self.selection.is_empty() {
            return;
        }
        let mut notes = self.notes_of_chosen_parts();
        notes.retain(|note| self.bars.as_ref().is_none_or(|bars| bars.span.contains(&self.song().tick_of(*note))));
        self.select_notes(notes);
    }

    pub(super) fn quantise(&mut self, context: Context) {
        self.select_something();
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
}
