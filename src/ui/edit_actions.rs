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
    Use(Tool),
    AddTrack,
    AddDrums,
    DeleteTrack,
    MoveTrack { down: bool },
    SplitTrack,
}

impl Edit {
    pub(super) fn row(self) -> (&'static str, Option<(Modifiers, Key)>) {
        let (plain, command, shift) = (
            |key| Some((Modifiers::NONE, key)),
            |key| Some((Modifiers::COMMAND, key)),
            |key| Some((Modifiers::SHIFT, key)),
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
            Edit::Cut | Edit::Copy | Edit::Duplicate | Edit::Transpose(_) | Edit::Nudge(_) => has_notes,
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
            Edit::Transpose(semitones) => {
                app.move_selection(0, semitones.into());
                let first = app.selected_shapes().next();
                first.into_iter().for_each(|(_, shape)| app.touch(shape.key, shape.velocity));
            }
            Edit::Nudge(way) => {
                app.move_selection((app.settings.grid.step(&app.document.song) * f64::from(way)).round() as i64, 0)
            }
            Edit::Use(tool) => (self.views.roll.gestures.tool, self.song_tab) = (tool, super::SongTab::Roll),
            Edit::AddTrack | Edit::AddDrums => app.add_track(edit == Edit::AddDrums),
            Edit::DeleteTrack => app.delete_track(),
            Edit::MoveTrack { down } => app.move_track(down),
            Edit::SplitTrack => app.split_track(),
        }
    }
}
