//! Passes each action to the part that owns its state, and what that part reports to the others.

use super::editor::{self, BarsAction, EditorAction, EditorEvent};
use super::library::{self, LibraryAction, LibraryEvent};
use super::playback::{self, PlaybackAction, Routing};
use super::recorder::{self, RecorderAction};
use super::settings::SettingsAction;
use super::{Action, App, instruments, messages};
use crate::engine::Route;
use crate::ports::ableton::Request;
use crate::song::edit::notes::shifted;

impl App {
    /// The one way to change the app. The engine and the ports have been told by the time that it returns.
    pub fn perform(&mut self, action: impl Into<Action>) {
        self.pass_on(action.into());
        self.note_desk();
        self.remember_preferences();
        self.bring_up_to_date();
    }

    pub(super) fn pass_on(&mut self, action: Action) {
        if self.lesson_forbids(&action) || self.listening_forbids(&action) {
            return;
        }
        match action {
            Action::Lessons(action) => self.teach(action),
            Action::Practice(action) => self.practise(action),
            Action::Editor(action) => self.edit(action),
            Action::Playback(action) => self.work_transport(action),
            Action::Recorder(action) => self.record(action),
            Action::Library(action) => self.use_library(action),
            Action::Settings(action) => self.change_settings(action),
            Action::Measuring(action) => {
                self.work_transport(PlaybackAction::Pause);
                self.measuring.perform(action);
            }
            Action::Notices(action) => self.notices.perform(action),
            Action::Sounds(action) => self.sounds.perform(action, &mut self.settings, &mut self.notices),
            Action::Instruments(action) => {
                let (instruments, mut context) = self.instruments_in_context();
                instruments.perform(action, &mut context);
            }
            Action::Messages(action) => {
                let (messages, mut context) = self.messages_in_context();
                messages.perform(action, &mut context);
            }
        }
    }

    fn edit(&mut self, action: EditorAction) {
        if matches!(action, EditorAction::Undo | EditorAction::Redo) {
            self.stop_recording();
        }
        let context = editor::Context {
            playhead: self.playback.position(),
            grid: self.settings.grid,
            quantising: self.settings.quantising,
            is_playing: self.playback.is_playing(),
        };
        let rereads_text = matches!(action, EditorAction::ChooseEncoding(_));
        let replaces_device = matches!(action, EditorAction::ReplaceDevice(..));
        let may_choose_output = replaces_device || matches!(action, EditorAction::SetStrip { .. });
        let outputs: Option<Vec<_>> =
            may_choose_output.then(|| self.editor.mixer().chosen_outputs().cloned().collect());
        match action {
            // A rest, or a step back.
            EditorAction::Nudge(steps) if self.recorder.enters_steps() => self.step_playhead(steps),
            action => self.editor.perform(action, context),
        }
        if let Some(before) = outputs {
            self.remember_outputs(&before);
        }
        if replaces_device && !self.settings.is_listening() {
            self.name_missing_devices();
        }
        if rereads_text {
            self.library.retitle(self.editor.document());
        }
        self.take_editor_events();
    }

    /// By the length of a new note. The song grows to hold the playhead.
    pub(super) fn step_playhead(&mut self, steps: i8) {
        let song = self.editor.song().clone();
        let grid = self.settings.grid;
        let from = grid.snap(&song, self.playback.position().ticks(), f64::round);
        let Some(note) = self.editor.new_note(from, grid) else { return };
        let to = shifted(from, i64::from(steps) * i64::from(note.end.0 - from.0));
        if to > song.end() {
            self.pass_on(EditorAction::Bars(BarsAction::SetEnd(song.meter.bar_at(to.into()).end.tick())).into());
        }
        self.work_transport(PlaybackAction::Seek(to.into()));
    }

    /// Returns whether nothing is left to do: under Link, playing begins with the session's next bar.
    fn ask_link(&mut self, action: &PlaybackAction) -> bool {
        let Some(link) = self.rig.followed_link() else { return false };
        let bar = self.editor.song().meter.bar_at(self.playback.position());
        let quarter = f64::from(self.editor.song().ticks_per_quarter());
        match action {
            PlaybackAction::Play | PlaybackAction::PlayOrPause if !self.playback.is_playing() => {
                let sixteenth = (bar.start.ticks() * 4.0 / quarter) as u16;
                link.ask(Request::Start { sixteenth, quantum: (bar.end - bar.start).ticks() / quarter });
                return true;
            }
            PlaybackAction::PlayOrPause | PlaybackAction::Pause | PlaybackAction::Stop => link.ask(Request::Stop),
            _ => {}
        }
        false
    }

    fn work_transport(&mut self, action: PlaybackAction) {
        let is_playing = self.playback.is_playing();
        if action.leaves_take(is_playing) {
            self.stop_recording();
        }
        match action {
            _ if self.ask_link(&action) => return,
            // Play pressed during a load is meant for the new song.
            PlaybackAction::PlayOrPause if !is_playing && self.library.play_when_loaded() => return,
            PlaybackAction::Play | PlaybackAction::PlayOrPause => self.devices.retry_audio(),
            PlaybackAction::Panic => {
                self.pass_on(instruments::InstrumentsAction::ReleaseAll.into());
                self.messages.traffic().forget_all_keys();
            }
            _ => {}
        }
        let (playback, mut context) = self.playback_in_context();
        playback.perform(action, &mut context);
    }

    fn record(&mut self, action: RecorderAction) {
        if action == RecorderAction::Start && !self.recorder.is_recording() {
            self.work_transport(PlaybackAction::StopClock);
        }
        let (recorder, mut context) = self.recorder_in_context();
        let wanted = recorder.perform(action, &mut context);
        self.take_editor_events();
        if let Some(action) = wanted {
            self.work_transport(action);
        }
    }

    pub(super) fn stop_recording(&mut self) {
        if self.recorder.is_recording() {
            self.record(RecorderAction::Stop);
        }
    }

    fn use_library(&mut self, action: LibraryAction) {
        if action.needs_finished_song() {
            self.stop_recording();
        }
        let (library, mut context) = self.library_in_context();
        library.perform(action, &mut context);
        self.take_library_events();
    }

    fn change_settings(&mut self, action: SettingsAction) {
        let old_order = library::order(&self.settings);
        let was_listening = self.settings.is_listening();
        let workspace = self.settings.workspace;
        self.settings.perform(action);
        if workspace != self.settings.workspace {
            // Only Produce shows them.
            self.edit(EditorAction::Bars(BarsAction::Deselect));
        }
        if self.settings.listen.shuffles && !old_order.shuffles {
            self.use_library(LibraryAction::Playlist(library::playlist::PlaylistAction::Deal));
        }
        match (was_listening, self.settings.is_listening()) {
            (false, true) => self.begin_listening(),
            (true, false) => self.end_listening(),
            _ => {}
        }
        self.settings_keeper.language(&self.settings).use_on_this_thread();
    }

    pub(super) fn take_editor_events(&mut self) {
        for event in self.editor.take_events() {
            match event {
                EditorEvent::SongChanged(catch_up) => {
                    let song = self.editor.song().clone();
                    self.practice = super::practice::Practice::of(self.editor.document());
                    self.messages.traffic().song = Some(song.clone());
                    let (playback, mut context) = self.playback_in_context();
                    playback.replace_song(song, catch_up, &mut context);
                }
                EditorEvent::Asks(action) => self.pass_on(action.into()),
                EditorEvent::Says(reason) => self.notices.brief(super::notices::Topic::Editing, reason),
            }
        }
    }

    pub(super) fn take_library_events(&mut self) {
        for event in self.library.take_events() {
            match event {
                LibraryEvent::Opened(song) => self.begin_song(*song),
                LibraryEvent::Saved { document, state } => {
                    self.set_aside
                        .as_mut()
                        .map_or(&mut self.editor, |own| &mut own.editor)
                        .adopt_saved(*document, state);
                }
                LibraryEvent::Imported(song) => self.pass_on(EditorAction::ImportTracks(song).into()),
                LibraryEvent::OpenLesson(path) => self.lessons.open(path, &self.wake),
                LibraryEvent::ForSounds(action) => self.pass_on(action.into()),
                LibraryEvent::SendDump(path) => self.pass_on(messages::MessagesAction::SendFile(path).into()),
                LibraryEvent::SaveDump(path) => self.library.write_file(path, self.messages.captured_file()),
                LibraryEvent::ExportLog(path, form) => {
                    self.library.write_file(path, self.messages.log_file(form, &self.settings, &self.rig));
                }
            }
        }
    }

    pub(super) fn begin_song(&mut self, song: library::Song) {
        self.stop_recording();
        self.end_lesson();
        let library::Song { document, bank, origin, then_plays } = song;
        library::tell_of_faults(&document, &bank, &mut self.notices);
        self.sounds.begin_song(bank.ok().flatten());
        self.messages.traffic().song = Some(document.song.clone());
        let song = document.song.clone();
        self.practice = super::practice::Practice::of(&document);
        self.editor.open(document, origin);
        let (playback, mut context) = self.playback_in_context();
        playback.begin_song(song, origin, &mut context);
        self.take_editor_events();
        crate::song::track::prepare_for_edits(self.editor.song());
        self.take_up_desk(then_plays);
        self.greet_song(origin);
        if then_plays {
            self.work_transport(PlaybackAction::Play);
        }
    }

    /// Where the song and the hands play to, as the mix and the open ports have it now.
    fn routing(&self) -> Routing {
        let song = self.editor.song();
        let mut mix = self.editor.mixer().mix(song, &self.rig);
        self.practice.lay_over(song, &mut mix);
        let selected = match self.editor.mixer().selected().map(|part| (song.parts.all()[part], mix.parts[part])) {
            Some((part, mix)) => Route { outputs: mix.outputs, port: part.port, channel: Some(part.channel) },
            None => Route { outputs: mix.ports[0], port: 0, channel: None },
        };
        let is_playlist =
            (self.settings.is_listening() || self.library.playlist().is_under_way()) && self.set_aside.is_none();
        let skips_silent_end = is_playlist && !self.recorder.is_recording() && !self.rig.has_master();
        Routing {
            mix,
            selected,
            skips_silent_end,
            keeps_channels: self.settings.record.keeps_channels
                || self.messages.has_mpe_input()
                || self.set_aside.is_some(),
        }
    }

    pub(super) fn playback_in_context(&mut self) -> (&mut playback::Playback, playback::Context<'_>) {
        let routing = self.routing();
        let Self { playback, rig, settings, notices, .. } = self;
        (playback, playback::Context { rig, settings, notices, routing })
    }

    pub(super) fn recorder_in_context(&mut self) -> (&mut recorder::Recorder, recorder::Context<'_>) {
        let keeps_channels = self.settings.record.keeps_channels || self.messages.has_mpe_input();
        let Self { recorder, editor, playback, rig, settings, notices, .. } = self;
        (recorder, recorder::Context { editor, playback, rig, settings, notices, keeps_channels })
    }

    pub(super) fn library_in_context(&mut self) -> (&mut library::Library, library::Context<'_>) {
        let Self { library, editor, set_aside, playback, sounds, settings, notices, .. } = self;
        let editor = set_aside.as_ref().map_or(&*editor, |own| &own.editor);
        (library, library::Context { editor, playback, sounds, settings, notices })
    }

    pub(super) fn instruments_in_context(&mut self) -> (&mut instruments::Instruments, instruments::Context<'_>) {
        let route = self.routing().selected;
        let Self { instruments, rig, settings, messages, .. } = self;
        (instruments, instruments::Context { rig, settings, messages, route })
    }

    pub(super) fn messages_in_context(&mut self) -> (&mut messages::Messages, messages::Context<'_>) {
        let route = self.routing().selected;
        let Self { messages, rig, settings, sounds, notices, .. } = self;
        (messages, messages::Context { rig, settings, sounds, notices, route })
    }
}
