//! Whether a command can be given just now, and whether what it switches is on.

use super::{Command, Dialog, Edit};
use crate::app::App;
use crate::app::editor::Editor;
use crate::app::library::playlist::Way;
use crate::app::settings::Theme;
use crate::app::settings::layout::{SongView, Workspace};

impl Edit {
    pub fn is_possible(self, editor: &Editor) -> bool {
        let has_notes = !editor.selection().is_empty();
        let has_bars = editor.selected_bars().is_some();
        match self {
            Self::Undo => editor.undo_name().is_some(),
            Self::Redo => editor.redo_name().is_some(),
            Self::Cut | Self::Copy | Self::Duplicate | Self::Nudge(_) | Self::Resize(_) => has_notes || has_bars,
            Self::Transpose(_) | Self::Velocity(_) => has_notes,
            Self::Delete => has_notes || has_bars || editor.selected_event().is_some(),
            Self::Paste => editor.can_paste(),
            Self::InsertBars | Self::DeleteBars | Self::ClearBars => has_bars,
            Self::MergeTracks => editor.mixer().chosen().len() > 1,
            Self::AddTrack(_) => true,
            _ => editor.selected_part().is_some(),
        }
    }
}

impl Command {
    pub fn is_possible(self, app: &App) -> bool {
        let playlist = app.library().playlist();
        let has_song = |way: Way| playlist.neighbour(way, crate::app::library::order(app.settings())).is_some();
        let document = app.editor().document();
        match self {
            Self::PreviousSong => has_song(Way::Previous),
            Self::NextSong => has_song(Way::Next),
            Self::MuteTune => !app.editor().tune().is_empty(),
            Self::WaitForMe => app.settings().is_listening(),
            Self::Edit(_)
            | Self::Use(_)
            | Self::Song(_)
            | Self::Record
            | Self::KeepPlayed
            | Self::Show(Dialog::Program | Dialog::Mark | Dialog::Vary)
            | Self::ImportTracks
            | Self::StepEntry
            | Self::RollIn
            | Self::RollOut
            | Self::RollWhole
                if app.settings().is_listening() =>
            {
                false
            }
            Self::Song(SongView::Playlist) => playlist.has_several(),
            Self::Edit(Edit::SelectSection) => app.settings().workspace == Workspace::Produce,
            Self::Edit(Edit::Nudge(_)) if app.recorder().enters_steps() => true,
            Self::LoopBars => app.editor().selected_bars().is_some(),
            Self::Edit(edit) => edit.is_possible(app.editor()),
            Self::Show(Dialog::Program) => app.editor().selected_part().is_some(),
            Self::Show(Dialog::Import) | Self::Annotate => document.import.is_some(),
            Self::Show(Dialog::Repairs) => document.source.repairs.count() > 0,
            Self::ForgetLoop => app.playback().has_chosen_loop(),
            _ => true,
        }
    }

    /// Freezing is the monitor view's own state, and not known here.
    pub fn is_on(self, app: &App) -> bool {
        let settings = app.settings();
        match self {
            Self::Click => settings.clicks,
            Self::BothProtocols => settings.style.shows_midi2,
            Self::Loop => app.playback().is_looping(),
            Self::RepeatPlaylist => settings.repeats_playlist,
            Self::Shuffle => settings.listen.shuffles,
            Self::MuteTune => app.editor().is_tune_muted(),
            Self::WaitForMe => app.practice().waits(),
            Self::ShowTracks => settings.layout().shows_tracks,
            Self::ShowMonitor => settings.layout().shows_monitor,
            Self::ShowKeys => settings.layout().shows_keys,
            Self::Follow => settings.follows_playhead,
            Self::StepEntry => app.recorder().enters_steps(),
            Self::HideOtherTracks => settings.hides_other_tracks,
            Self::LightTheme => settings.theme == Theme::Light,
            Self::Switch(workspace) => settings.workspace == workspace,
            _ => false,
        }
    }
}
