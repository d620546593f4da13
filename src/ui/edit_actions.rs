//! The actions that change the song.

use super::Window;
use super::roll::Tool;
use egui::{Context, Key, Modifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
    Duplicate,
    Delete,
    SelectAll,
    Quantise,
    Transpose(i8),
    Nudge(i8),
    AddNote,
    SelectNeighbour { later: bool },
    Resize(i8),
    Velocity(i8),
    Use(Tool),
    AddTrack,
    AddDrums,
    DeleteTrack,
    MoveTrack { down: bool },
    SplitTrack,
}

impl Edit {
    pub(super) fn row(self) -> (&'static str, Option<(Modifiers, Key)>) {
        let (plain, command, shift, alt) = (
            |key| Some((Modifiers::NONE, key)),
            |key| Some((Modifiers::COMMAND, key)),
            |key| Some((Modifiers::SHIFT, key)),
            |key| Some((Modifiers::ALT, key)),
        );
        match self {
            Self::Undo => ("Undo", command(Key::Z)),
            Self::Redo => ("Redo", Some((Modifiers::COMMAND | Modifiers::SHIFT, Key::Z))),
            Self::Cut => ("Cut", command(Key::X)),
            Self::Copy => ("Copy", command(Key::C)),
            Self::Paste => ("Paste at the Playhead", command(Key::V)),
            Self::Duplicate => ("Duplicate", command(Key::D)),
            Self::Delete => ("Delete", plain(Key::Delete)),
            Self::SelectAll => ("Select the Track's Notes", command(Key::A)),
            Self::Quantise => ("Quantise", command(Key::U)),
            Self::Transpose(1) => ("Up a Semitone", plain(Key::ArrowUp)),
            Self::Transpose(-1) => ("Down a Semitone", plain(Key::ArrowDown)),
            Self::Transpose(0..) => ("Up an Octave", shift(Key::ArrowUp)),
            Self::Transpose(_) => ("Down an Octave", shift(Key::ArrowDown)),
            Self::Nudge(0..) => ("Nudge Later", plain(Key::ArrowRight)),
            Self::Nudge(_) => ("Nudge Earlier", plain(Key::ArrowLeft)),
            Self::AddNote => ("Add a Note", command(Key::Enter)),
            Self::SelectNeighbour { later: true } => ("Select the Next Note", alt(Key::ArrowRight)),
            Self::SelectNeighbour { later: false } => ("Select the Previous Note", alt(Key::ArrowLeft)),
            Self::Resize(0..) => ("Longer", shift(Key::ArrowRight)),
            Self::Resize(_) => ("Shorter", shift(Key::ArrowLeft)),
            Self::Velocity(0..) => ("Louder", alt(Key::ArrowUp)),
            Self::Velocity(_) => ("Softer", alt(Key::ArrowDown)),
            Self::Use(tool) => (
                ["Select Tool", "Draw Tool", "Erase Tool"][tool as usize],
                plain([Key::Num1, Key::Num2, Key::Num3][tool as usize]),
            ),
            Self::AddTrack => ("Add a Track", command(Key::T)),
            Self::AddDrums => ("Add a Drum Track", None),
            Self::DeleteTrack => ("Delete the Track", None),
            Self::MoveTrack { down } => (if down { "Move It Down" } else { "Move It Up" }, None),
            Self::SplitTrack => ("Split It by Channel", None),
        }
    }
}

impl Window {
    pub(super) fn can_edit(&self, edit: Edit) -> bool {
        let (app, has_notes) = (&self.app, !self.app.editing.selection.is_empty());
        match edit {
            Edit::Undo | Edit::Redo => app.editing.history.names()[usize::from(edit == Edit::Redo)].is_some(),
            Edit::Cut | Edit::Copy | Edit::Duplicate => has_notes,
            Edit::Transpose(_) | Edit::Nudge(_) | Edit::Resize(_) | Edit::Velocity(_) => has_notes,
            Edit::Delete => has_notes || app.selected_event.is_some(),
            Edit::AddTrack | Edit::AddDrums | Edit::Use(_) => true,
            _ => app.mixer.selected.is_some(),
        }
    }

    pub(super) fn edit(&mut self, context: &Context, edit: Edit) {
        let app = &mut self.app;
        match edit {
            Edit::Undo | Edit::Redo => app.undo(edit == Edit::Redo),
            Edit::Cut | Edit::Copy => {
                // The system reports Ctrl+V only while its own clipboard holds text.
                context.copy_text(format!("{} notes in MIDI Loupe", app.copy_selection()));
                if edit == Edit::Cut {
                    app.delete_selection();
                }
            }
            Edit::Paste => app.paste(),
            Edit::Duplicate => app.duplicate(),
            Edit::Delete => app.delete_selection(),
            Edit::SelectAll => app.select_notes(app.notes_of_selected_part()),
            Edit::Quantise => app.quantise(),
            Edit::Transpose(semitones) => app.move_selection(0, semitones.into()),
            Edit::Velocity(by) => app.change_velocities(by),
            Edit::Resize(steps) => app.resize_selection(steps),
            Edit::AddNote => app.add_next_note(),
            Edit::SelectNeighbour { later } => app.select_neighbour(later),
            Edit::Nudge(way) => {
                app.move_selection((app.settings.grid.step(&app.document.song) * f64::from(way)).round() as i64, 0)
            }
            Edit::Use(tool) => (self.views.roll.gestures.tool, self.song_tab) = (tool, super::SongTab::Roll),
            Edit::AddTrack | Edit::AddDrums => app.add_track(edit == Edit::AddDrums),
            Edit::DeleteTrack => app.delete_track(),
            Edit::MoveTrack { down } => app.move_track(down),
            Edit::SplitTrack => app.split_track(),
        }
        let is_choosing = matches!(edit, Edit::AddNote | Edit::SelectNeighbour { .. });
        if is_choosing {
            // A control that kept the focus would take the arrows that shape the note.
            context.memory_mut(|memory| memory.focused().into_iter().for_each(|id| memory.surrender_focus(id)));
        }
        if is_choosing || matches!(edit, Edit::Transpose(_) | Edit::Velocity(_)) {
            let first = self.app.selected_shapes().next();
            first.into_iter().for_each(|(_, shape)| self.app.touch(shape.key, shape.velocity));
        }
    }
}
