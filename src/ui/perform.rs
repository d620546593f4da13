//! Carries out what a menu, a key or a click has asked for.

use super::action::Action;
use super::commands::{Command, Dialog, Edit};
use super::editor::mark::MarkDialog;
use super::workspace::top_bar;
use super::{Screen, Window};
use crate::app::editor::{BarsAction, EditorAction, Reshaping};
use crate::app::lessons::LessonsAction;
use crate::app::library::LibraryAction;
use crate::app::library::dialogs::Purpose;
use crate::app::library::playlist::Way;
use crate::app::messages::MessagesAction;
use crate::app::playback::PlaybackAction;
use crate::app::practice::PracticeAction;
use crate::app::recorder::RecorderAction;
use crate::app::settings::layout::{Layout, Layouts, SongView, Workspace};
use crate::app::settings::{ListenOptions, SettingsAction, Theme};
use crate::app::{self, App};
use crate::midi::style::Style;
use crate::song::Format;
use crate::tr;
use egui::{Context, ViewportCommand};

const ZOOM_STEP: f32 = 0.25;
const ROLL_ZOOM_STEP: f64 = 1.5;

/// `None` for a command that is the window's own business.
fn action_of(command: Command, app: &App) -> Option<app::Action> {
    let settings = app.settings();
    let flipped = !command.is_on(app);
    let ask = |purpose: Purpose| LibraryAction::Ask(purpose).into();
    let arrange = |layout: Layout| SettingsAction::Layout(settings.workspace, layout).into();
    let layout = settings.layout().clone();
    Some(match command {
        Command::New => LibraryAction::NewSong.into(),
        Command::Open => ask(Purpose::Open),
        Command::OpenFolder => ask(Purpose::OpenFolder),
        Command::Shuffle => SettingsAction::Listen(ListenOptions { shuffles: flipped, ..settings.listen }).into(),
        Command::WaitForMe => PracticeAction::Wait(flipped).into(),
        Command::MuteTune => EditorAction::MuteTune(flipped).into(),
        Command::OpenDemo => LibraryAction::Demo.into(),
        Command::Save => LibraryAction::Save.into(),
        Command::SaveAs => ask(Purpose::SaveAs(None)),
        Command::SaveAsFormat0 => ask(Purpose::SaveAs(Some(Format::SingleTrack))),
        Command::SaveAsFormat1 => ask(Purpose::SaveAs(Some(Format::Simultaneous))),
        Command::ExportClip => ask(Purpose::ExportClip),
        Command::Annotate => ask(Purpose::Annotate),
        Command::ExportLog(form) => ask(Purpose::ExportLog(form)),
        Command::PreviousSong => LibraryAction::Step(Way::Previous).into(),
        Command::NextSong => LibraryAction::Step(Way::Next).into(),
        Command::Quit => LibraryAction::Quit.into(),

        Command::PlayOrPause => PlaybackAction::PlayOrPause.into(),
        Command::Stop => PlaybackAction::Stop.into(),
        Command::BarBack => PlaybackAction::StepBars(-1).into(),
        Command::BarForward => PlaybackAction::StepBars(1).into(),
        Command::Loop => PlaybackAction::SetLooping(flipped).into(),
        Command::LoopFromHere => PlaybackAction::LoopFromPlayhead.into(),
        Command::LoopToHere => PlaybackAction::LoopToPlayhead.into(),
        Command::ForgetLoop => PlaybackAction::ForgetLoop.into(),
        Command::Panic => PlaybackAction::Panic.into(),
        Command::ResendSetUp => PlaybackAction::ResendSetUp.into(),
        Command::Record if app.recorder().is_recording() => RecorderAction::Stop.into(),
        Command::Record => RecorderAction::Start.into(),
        Command::KeepPlayed => RecorderAction::KeepWhatWasPlayed.into(),
        Command::StepEntry => RecorderAction::StepEntry(flipped).into(),
        Command::ImportTracks => ask(Purpose::ImportTracks),
        Command::HideOtherTracks => SettingsAction::HideOtherTracks(flipped).into(),
        Command::LoopBars => {
            let span = app.editor().selected_bars().map_or(Default::default(), |bars| bars.span.clone());
            PlaybackAction::ChooseLoop(span.start.into()..span.end.into()).into()
        }
        Command::ClearMonitor => MessagesAction::Clear.into(),

        Command::Click => SettingsAction::Clicks(flipped).into(),
        Command::RepeatPlaylist => SettingsAction::RepeatPlaylist(flipped).into(),
        Command::Follow => SettingsAction::FollowPlayhead(flipped).into(),
        Command::BothProtocols => SettingsAction::Style(Style { shows_midi2: flipped, ..settings.style }).into(),
        Command::LightTheme => SettingsAction::Theme(if flipped { Theme::Light } else { Theme::Dark }).into(),
        Command::Switch(workspace) => SettingsAction::Workspace(workspace).into(),
        Command::ResetLayout => arrange(Layouts::default().of(settings.workspace).clone()),
        Command::Song(song_view) => arrange(Layout { song_view, ..layout }),
        Command::Side(side_view) => arrange(Layout { side_view, shows_monitor: true, ..layout }),
        Command::Play(instrument) => arrange(Layout { instrument, shows_keys: true, ..layout }),
        Command::ShowTracks => arrange(Layout { shows_tracks: flipped, ..layout }),
        Command::ShowMonitor => arrange(Layout { shows_monitor: flipped, ..layout }),
        Command::ShowKeys => arrange(Layout { shows_keys: flipped, ..layout }),
        _ => return None,
    })
}

impl Window {
    pub(super) fn perform(&mut self, context: &Context, action: Action) {
        match action {
            Action::App(action) => self.app.perform(action),
            Action::Command(command) => match action_of(command, &self.app) {
                Some(action) => self.app.perform(action),
                None => self.perform_own(context, command),
            },
        }
        if self.screen == Screen::Stage && !self.app.settings().is_listening() {
            self.flip_screen(context, Screen::Stage);
        }
        context.request_repaint();
    }

    fn perform_own(&mut self, context: &Context, command: Command) {
        let is_classroom = self.is_classroom();
        let Self { app, views, .. } = self;
        match command {
            // A step is made of what the classroom shows.
            Command::Show(Dialog::AddStep) if !is_classroom => self.flip_screen(context, Screen::Classroom),
            Command::Show(Dialog::AddStep) => {
                views.capture = views.classroom.capture(app);
                self.dialog = Some(Dialog::AddStep);
            }
            Command::Freeze if is_classroom => views.classroom.set_frozen(!views.classroom.is_frozen(), app),
            Command::Edit(edit) => perform_edit(context, edit, app),
            Command::Rewind => {
                app.perform(PlaybackAction::Rewind);
                views.song.roll.look_at(app.playback().position().tick());
            }
            Command::Show(Dialog::Mark) => {
                let playhead =
                    app.settings().grid.snap(app.editor().song(), app.playback().position().ticks(), f64::round);
                let tick = app.editor().selected_bars().map_or(playhead, |bars| bars.span.start);
                self.perform_own(context, Command::MarkAt(tick));
            }
            Command::MarkAt(tick) => {
                views.song.mark = MarkDialog::at(tick, app.editor());
                self.dialog = Some(Dialog::Mark);
            }
            Command::Show(dialog) => self.dialog = Some(dialog),
            Command::Use(tool) => {
                views.song.roll.use_tool(tool);
                self.perform(context, Command::Song(SongView::Roll).into());
            }
            Command::RollIn => views.song.roll.zoom(app, ROLL_ZOOM_STEP),
            Command::RollOut => views.song.roll.zoom(app, 1.0 / ROLL_ZOOM_STEP),
            Command::RollWhole => views.song.roll.show_whole(app.editor().song()),
            Command::Larger => self.zoom(context, |zoom| zoom + ZOOM_STEP),
            Command::Smaller => self.zoom(context, |zoom| zoom - ZOOM_STEP),
            Command::ActualSize => self.zoom(context, |_| 1.0),
            Command::Classroom => self.flip_screen(context, Screen::Classroom),
            Command::FullScreen => {
                app.perform(LessonsAction::End);
                app.perform(SettingsAction::Workspace(Workspace::Listen));
                self.flip_screen(context, Screen::Stage);
            }
            Command::StepSong => {
                views.monitor.thaw(app);
                views.classroom.set_frozen(false, app);
                app.perform(PlaybackAction::Step);
            }
            Command::Freeze if views.monitor.is_frozen() => views.monitor.thaw(app),
            Command::Freeze => views.monitor.freeze(app),
            Command::CopyRows => views.monitor.copy_selected_or_all(context, app),
            other => debug_assert!(false, "{other:?} does nothing"),
        }
    }

    pub(super) fn flip_screen(&mut self, context: &Context, screen: Screen) {
        // Stepping back freezes the view, which would otherwise be found dead afterwards.
        if self.is_classroom() {
            self.views.classroom.set_frozen(false, &self.app);
            self.app.perform(LessonsAction::End);
        }
        self.screen = if self.screen == screen { Screen::Workspace } else { screen };
        context.send_viewport_cmd(ViewportCommand::Fullscreen(self.screen != Screen::Workspace));
    }

    /// The classroom has a zoom of its own. The window's goes on from what is seen, which its width may limit.
    fn zoom(&mut self, context: &Context, zoomed: impl Fn(f32) -> f32) {
        let settings = self.app.settings();
        self.app.perform(match self.is_classroom() {
            true => SettingsAction::ClassroomZoom(zoomed(settings.classroom_zoom)),
            false => SettingsAction::Zoom(zoomed(settings.zoom.min(top_bar::highest_zoom(context)))),
        });
    }
}

fn perform_edit(context: &Context, edit: Edit, app: &mut App) {
    if matches!(edit, Edit::Cut | Edit::Copy) {
        // The system reports Ctrl+V only while its own clipboard holds text.
        let editor = app.editor();
        let bars = editor.selected_bars().map(|bars| super::editor::overview::bars_text(bars, editor.song()));
        context.copy_text(bars.unwrap_or_else(|| tr!("command-copied", count = editor.selection().len())));
        app.perform(EditorAction::Copy);
    }
    app.perform(match edit {
        Edit::Copy => return,
        Edit::Undo => EditorAction::Undo,
        Edit::Redo => EditorAction::Redo,
        Edit::Cut | Edit::Delete => EditorAction::Delete,
        Edit::Paste => EditorAction::Paste,
        Edit::Duplicate => EditorAction::Duplicate,
        Edit::SelectAll => EditorAction::SelectTrack,
        Edit::Quantise => EditorAction::Quantise,
        Edit::Transpose(semitones) => EditorAction::Transpose(semitones),
        Edit::Velocity(by) => EditorAction::ChangeVelocity(by),
        Edit::Resize(steps) => EditorAction::Resize(steps),
        Edit::Nudge(steps) => EditorAction::Nudge(steps),
        Edit::AddNote => EditorAction::AddNextNote,
        Edit::SelectNeighbour(side) => EditorAction::SelectNeighbour(side),
        Edit::AddTrack(kind) => EditorAction::AddTrack(kind),
        Edit::DeleteTrack => EditorAction::DeleteTrack,
        Edit::MoveTrack(side) => EditorAction::MoveTrack(side),
        Edit::SplitTrack => EditorAction::SplitTrack,
        Edit::DuplicateTrack => EditorAction::DuplicateTrack,
        Edit::MergeTracks => EditorAction::MergeTracks,
        Edit::ChooseAllTracks => EditorAction::ChooseAll,
        Edit::Legato => EditorAction::Rework(Reshaping::Legato),
        Edit::RemoveDuplicates => EditorAction::Rework(Reshaping::RemoveDuplicates),
        Edit::SelectSection => EditorAction::Bars(BarsAction::SelectSection),
        Edit::InsertBars => EditorAction::Bars(BarsAction::InsertEmpty),
        Edit::DeleteBars => EditorAction::Bars(BarsAction::Delete),
        Edit::ClearBars => EditorAction::Bars(BarsAction::Clear),
    });
    let is_choosing = matches!(edit, Edit::AddNote | Edit::SelectNeighbour(_));
    // A control that kept the focus would take the arrows that shape the note.
    if is_choosing && let Some(focused) = context.memory(|memory| memory.focused()) {
        context.memory_mut(|memory| memory.surrender_focus(focused));
    }
    if is_choosing || matches!(edit, Edit::Transpose(_) | Edit::Velocity(_)) {
        app.perform(EditorAction::Audition);
    }
}
