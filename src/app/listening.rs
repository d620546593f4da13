//! What holds between the parts in Listen: the song cannot be changed, and is heard as it was last time.

use super::editor::EditorAction;
use super::library::LibraryAction;
use super::library::preferences::Preferences;
use super::notices::{Level, Topic};
use super::playback::{Origin, PlaybackAction};
use super::practice::PracticeAction;
use super::recorder::RecorderAction;
use super::{Action, App};
use crate::tr;

impl App {
    /// Says so, if it does.
    pub(super) fn listening_forbids(&mut self, action: &Action) -> bool {
        let changes_song = match action {
            Action::Editor(action) => action.changes_song(),
            Action::Recorder(action) => !matches!(action, RecorderAction::Stop | RecorderAction::StepEntry(false)),
            // Even the same song is written anew, and mended.
            Action::Library(LibraryAction::Save) => !self.editor.is_unsaved(),
            _ => false,
        };
        let forbids = changes_song && self.settings.is_listening();
        if forbids {
            self.notices.brief(Topic::Editing, tr!("listen-no-edits"));
        }
        forbids
    }

    pub(super) fn begin_listening(&mut self) {
        self.stop_recording();
        self.notices.withdraw(&Topic::Words);
        // What the user has set meanwhile in another workspace stays.
        if Preferences::of(&self.editor, self.playback.speed()) == Preferences::default() {
            self.take_up_preferences();
        }
    }

    /// With none, the song keeps the mix that it was saved with.
    fn take_up_preferences(&mut self) {
        let preferences = self.editor.document().path.as_deref().map(|path| self.library.preferences_for(path));
        if let Some(preferences) = preferences.filter(|preferences| *preferences != Preferences::default()) {
            for action in preferences.actions(&self.editor) {
                self.pass_on(action);
            }
        }
    }

    /// Elsewhere nothing would show why the song waits or hurries.
    pub(super) fn end_listening(&mut self) {
        self.pass_on(PracticeAction::Wait(false).into());
        self.pass_on(PlaybackAction::SpeedUp(false).into());
    }

    pub(super) fn greet_song(&mut self, origin: Origin) {
        let document = self.editor.document();
        let is_karaoke = origin == Origin::Chosen && document.path.is_some() && !document.words.lyrics.lines.is_empty();
        if self.settings.is_listening() {
            self.notices.withdraw(&Topic::Words);
            self.take_up_preferences();
        } else if is_karaoke && !self.settings.listen.has_been_used {
            self.notices.post(Topic::Words, Level::Quiet, tr!("listen-suggested"));
        } else {
            self.notices.withdraw(&Topic::Words);
        }
    }

    pub(super) fn remember_preferences(&mut self) {
        if let Some(path) = self.editor.document().path.as_deref().filter(|_| self.settings.is_listening()) {
            // The speed of a loop that speeds up is a step in practising, and no choice.
            let speed = if self.playback.speeds_up() {
                self.library.preferences_for(path).speed()
            } else {
                self.playback.speed()
            };
            self.library.set_preferences(path, Preferences::of(&self.editor, speed));
        }
    }

    /// The user's keys then sound as the part that they stand in for.
    pub(super) fn practise(&mut self, action: PracticeAction) {
        self.practice.perform(action);
        if let Some((part, _)) = self.practice.keys(self.editor.song()).first() {
            self.pass_on(EditorAction::SelectPart(*part).into());
        }
    }
}
