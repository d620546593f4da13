//! Writing notes and moving among them without a pointer.

use super::App;
use crate::midi::Channel;
use crate::song::Tick;
use crate::song::cursor::EventRef;
use crate::song::edit::notes::Shape;

pub(super) const VELOCITY: u8 = 96;
const MIDDLE_C: u8 = 60;
const SNARE: u8 = 38;

/// A key that shows what the channel sounds like.
pub(super) fn typical_key(channel: Channel) -> u8 {
    if channel == Channel::DRUMS { SNARE } else { MIDDLE_C }
}

impl App {
    /// For the selected track, a grid step long, or a quarter where there is no grid.
    pub fn new_note(&self, start: Tick) -> Option<Shape> {
        let (song, grid, channel) = (&self.document.song, self.settings.grid, self.selected_part()?.channel);
        let length = if grid.0 == 0 { song.ticks_per_quarter() } else { grid.step(song).round() as u32 };
        let end = Tick(start.0.saturating_add(length));
        Some(Shape { start, end, channel, key: typical_key(channel), velocity: VELOCITY })
    }

    pub fn add_note(&mut self, shape: Shape) {
        if let Some(part) = self.selected_part() {
            self.edit("Add Note", |draft| draft.add_note(part.track, shape));
        }
    }

    /// Like the selected note that ends last and right after it, else at the playhead.
    pub fn add_next_note(&mut self) {
        let Some(part) = self.selected_part() else { return };
        let own = self.selected_shapes().filter(|(track, shape)| (*track, shape.channel) == (part.track, part.channel));
        let last = own.map(|(_, shape)| shape).max_by_key(|shape| shape.end);
        let following = last.map(|last| last.moved((last.end.0 - last.start.0).into(), 0));
        if let Some(shape) = following.or_else(|| self.new_note(self.playhead_on_grid())) {
            self.add_note(shape);
        }
    }

    /// In the selected track, from the selection or else the playhead. At either end nothing changes.
    pub fn select_neighbour(&mut self, later: bool) {
        let (song, Some(part)) = (self.document.song.clone(), self.selected_part()) else { return };
        let track = &song.tracks[part.track];
        let note_at = |index: usize| track.note(index).filter(|note| note.channel == part.channel);
        let mut selected = (self.editing.selection.iter())
            .filter(|event| event.track == part.track && note_at(event.index).is_some())
            .map(|event| event.index);
        let playhead = track.index_at(self.position().tick());
        let found = if later {
            (selected.next_back().map_or(playhead, |last| last + 1)..track.events().len()).find_map(note_at)
        } else {
            (0..selected.next().unwrap_or(playhead)).rev().find_map(note_at)
        };
        if let Some(note) = found {
            self.select_notes(vec![EventRef { track: part.track, index: note.on }]);
        }
    }

    /// By grid steps, and never to less than one.
    pub fn resize_selection(&mut self, steps: i8) {
        let step = self.settings.grid.step(&self.document.song).round() as u32;
        self.reshape_selection("Resize Notes", |shape| shape.resized(i64::from(steps) * i64::from(step), step));
    }

    pub fn change_velocities(&mut self, by: i8) {
        self.reshape_selection("Change Velocity", |shape| Shape {
            velocity: shape.velocity.saturating_add_signed(by).clamp(1, 127),
            ..shape
        });
    }
}
