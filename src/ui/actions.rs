//! Everything that a menu or a shortcut can do, each with its name and its keys.

use super::edit_actions::Edit;
use super::roll::Tool;
use super::{Dialog, SideTab, SongTab, Window};
use crate::app::dialogs::Purpose;
use crate::app::pads::Instrument;
use crate::app::playlist::Way;
use crate::app::settings::{Theme, ZOOMS};
use crate::app::unsaved::Leaving;
use crate::engine::Command;
use crate::monitor::export::Form;
use crate::song::Format;
use egui::{Context, Key, KeyboardShortcut, Modifiers};

const ZOOM_STEP: f32 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    New,
    Open,
    Change(Edit),
    Record,
    Click,
    KeepPlayed,
    Save,
    SaveAs,
    SaveAsFormat0,
    SaveAsFormat1,
    Quit,
    PlayOrPause,
    Stop,
    Rewind,
    BarBack,
    BarForward,
    Loop,
    LoopFromHere,
    LoopToHere,
    ForgetLoop,
    PreviousSong,
    NextSong,
    RepeatPlaylist,
    Panic,
    ResendSetUp,
    Song(SongTab),
    Side(SideTab),
    Play(Instrument),
    Annotate,
    ShowTracks,
    ShowMonitor,
    ShowKeys,
    Follow,
    RollIn,
    RollOut,
    RollWhole,
    Larger,
    Smaller,
    ActualSize,
    LightTheme,
    Classroom,
    StepSong,
    Freeze,
    BothProtocols,
    ExportClip,
    ClearMonitor,
    CopyRows,
    ExportLog(Form),
    Show(Dialog),
}

use Action::*;

/// The menus; `None` is a separator. The shortcuts and Help are made from this too.
pub const MENUS: [(&str, &[Option<Action>]); 8] = [
    (
        "File",
        &[
            Some(New),
            Some(Open),
            None,
            Some(Save),
            Some(SaveAs),
            Some(SaveAsFormat0),
            Some(SaveAsFormat1),
            Some(Show(Dialog::Export)),
            Some(ExportClip),
            None,
            Some(Show(Dialog::Import)),
            Some(Annotate),
            None,
            Some(Show(Dialog::Repairs)),
            None,
            Some(Quit),
        ],
    ),
    (
        "Edit",
        &[
            Some(Change(Edit::Undo)),
            Some(Change(Edit::Redo)),
            None,
            Some(Change(Edit::Cut)),
            Some(Change(Edit::Copy)),
            Some(Change(Edit::Paste)),
            Some(Change(Edit::Duplicate)),
            Some(Change(Edit::Delete)),
            None,
            Some(Change(Edit::AddNote)),
            Some(Change(Edit::SelectNeighbour { later: false })),
            Some(Change(Edit::SelectNeighbour { later: true })),
            Some(Change(Edit::SelectAll)),
            None,
            Some(Change(Edit::Quantise)),
            Some(Change(Edit::Transpose(1))),
            Some(Change(Edit::Transpose(-1))),
            Some(Change(Edit::Transpose(12))),
            Some(Change(Edit::Transpose(-12))),
            Some(Change(Edit::Nudge(-1))),
            Some(Change(Edit::Nudge(1))),
            Some(Change(Edit::Resize(-1))),
            Some(Change(Edit::Resize(1))),
            Some(Change(Edit::Velocity(8))),
            Some(Change(Edit::Velocity(-8))),
            None,
            Some(Change(Edit::Use(Tool::Select))),
            Some(Change(Edit::Use(Tool::Draw))),
            Some(Change(Edit::Use(Tool::Erase))),
        ],
    ),
    (
        "Track",
        &[
            Some(Change(Edit::AddTrack)),
            Some(Change(Edit::AddDrums)),
            None,
            Some(Change(Edit::DeleteTrack)),
            Some(Change(Edit::MoveTrack { down: false })),
            Some(Change(Edit::MoveTrack { down: true })),
            Some(Change(Edit::SplitTrack)),
            Some(Show(Dialog::Program)),
        ],
    ),
    (
        "Playback",
        &[
            Some(PlayOrPause),
            Some(Stop),
            Some(Rewind),
            Some(BarBack),
            Some(BarForward),
            Some(StepSong),
            None,
            Some(Record),
            Some(Click),
            Some(KeepPlayed),
            Some(Show(Dialog::Recording)),
            None,
            Some(Loop),
            Some(LoopFromHere),
            Some(LoopToHere),
            Some(ForgetLoop),
            None,
            Some(PreviousSong),
            Some(NextSong),
            Some(RepeatPlaylist),
            None,
            Some(Panic),
        ],
    ),
    (
        "View",
        &[
            Some(Song(SongTab::Roll)),
            Some(Song(SongTab::Events)),
            Some(Song(SongTab::Bytes)),
            Some(Song(SongTab::Lyrics)),
            Some(Side(SideTab::Monitor)),
            Some(Side(SideTab::Channels)),
            Some(Side(SideTab::Sync)),
            Some(Side(SideTab::Send)),
            Some(Side(SideTab::Inspect)),
            Some(Play(Instrument::Keys)),
            Some(Play(Instrument::Pads)),
            Some(Play(Instrument::DrumMachine)),
            Some(Classroom),
            None,
            Some(ShowTracks),
            Some(ShowMonitor),
            Some(ShowKeys),
            None,
            Some(Follow),
            Some(RollIn),
            Some(RollOut),
            Some(RollWhole),
            None,
            Some(Larger),
            Some(Smaller),
            Some(ActualSize),
            Some(LightTheme),
            Some(Show(Dialog::Notation)),
        ],
    ),
    (
        "Messages",
        &[
            Some(Freeze),
            Some(ClearMonitor),
            Some(BothProtocols),
            None,
            Some(CopyRows),
            Some(ExportLog(Form::Text)),
            Some(ExportLog(Form::Csv)),
            Some(ExportLog(Form::Song)),
        ],
    ),
    ("Devices", &[Some(Show(Dialog::Devices)), Some(ResendSetUp)]),
    ("Help", &[Some(Show(Dialog::Shortcuts)), Some(Show(Dialog::About))]),
];

pub fn all() -> impl Iterator<Item = Action> {
    MENUS.into_iter().flat_map(|(_, actions)| actions).flatten().copied()
}

impl Action {
    /// Plain letters are left to the typed piano.
    fn row(self) -> (&'static str, Option<(Modifiers, Key)>) {
        let (plain, command) = (|key| Some((Modifiers::NONE, key)), |key| Some((Modifiers::COMMAND, key)));
        match self {
            New => ("New Song", command(Key::N)),
            Change(edit) => edit.row(),
            Record => ("Record", command(Key::R)),
            Click => ("Metronome", command(Key::M)),
            KeepPlayed => ("Keep What I Just Played", Some((Modifiers::COMMAND | Modifiers::SHIFT, Key::R))),
            Show(Dialog::Recording) => ("Recording and Quantising…", None),
            Show(Dialog::Program) => ("Choose Its Program…", command(Key::P)),
            Show(Dialog::Import) => ("Import the Score Again…", None),
            Annotate => ("Save the Score with Its Performance…", None),
            Play(instrument) => (
                super::instruments::NAMES[instrument as usize].1,
                [Some((Modifiers::SHIFT, Key::F5)), plain(Key::F5), plain(Key::F6)][instrument as usize],
            ),
            Open => ("Open…", command(Key::O)),
            Save => ("Save", command(Key::S)),
            SaveAs => ("Save As…", Some((Modifiers::COMMAND | Modifiers::SHIFT, Key::S))),
            SaveAsFormat0 => ("Save As Format 0, one track…", None),
            SaveAsFormat1 => ("Save As Format 1, several tracks…", None),
            Show(Dialog::Export) => ("Export Audio…", command(Key::E)),
            ExportClip => ("Export a MIDI 2.0 Clip…", None),
            BothProtocols => ("MIDI 2.0 Beside MIDI 1.0", command(Key::B)),
            Quit => ("Quit", command(Key::Q)),
            PlayOrPause => ("Play or Pause", plain(Key::Space)),
            Stop => ("Stop", Some((Modifiers::SHIFT, Key::Space))),
            Rewind => ("Rewind", plain(Key::Home)),
            BarBack => ("Back a Bar", command(Key::ArrowLeft)),
            BarForward => ("Forward a Bar", command(Key::ArrowRight)),
            Loop => ("Loop", command(Key::L)),
            LoopFromHere => ("Loop From the Playhead", plain(Key::F7)),
            LoopToHere => ("Loop To the Playhead", plain(Key::F8)),
            ForgetLoop => ("Forget the Loop Range", None),
            PreviousSong => ("Previous Song", command(Key::PageUp)),
            NextSong => ("Next Song", command(Key::PageDown)),
            RepeatPlaylist => ("Repeat the Playlist", None),
            ResendSetUp => ("Send the Song's Set-up Again", Some((Modifiers::SHIFT, Key::F12))),
            Panic => ("Panic", plain(Key::F12)),
            Song(tab) => (tab.name(), command([Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num9][tab as usize])),
            Side(tab) => (tab.name(), command([Key::Num5, Key::Num6, Key::Num7, Key::Num8, Key::I][tab as usize])),
            ShowTracks => ("Tracks Panel", plain(Key::F2)),
            ShowMonitor => ("Monitor Panel", plain(Key::F3)),
            ShowKeys => ("Keyboard Panel", plain(Key::F4)),
            Follow => ("Follow the Playhead", command(Key::F)),
            RollIn => ("Zoom the Roll In", command(Key::ArrowUp)),
            RollOut => ("Zoom the Roll Out", command(Key::ArrowDown)),
            RollWhole => ("Show the Whole Song", command(Key::W)),
            Larger => ("Larger", command(Key::Plus)),
            Smaller => ("Smaller", command(Key::Minus)),
            ActualSize => ("Actual Size", command(Key::Num0)),
            LightTheme => ("Light Theme", None),
            Classroom => ("Classroom", plain(Key::F11)),
            StepSong => ("Play the Next Message Only", plain(Key::F10)),
            Freeze => ("Freeze the Monitor", plain(Key::F9)),
            ClearMonitor => ("Clear the Monitor", command(Key::K)),
            CopyRows => ("Copy the Selected Row, or All", None),
            ExportLog(form) => (["Export as Text…", "Export as CSV…", "Export as a MIDI File…"][form as usize], None),
            Show(Dialog::Notation) => ("Notation and Language…", None),
            Show(Dialog::Devices) => ("Ports and Sounds…", command(Key::Comma)),
            Show(Dialog::Repairs) => ("What Was Mended…", None),
            Show(Dialog::Shortcuts) => ("Keys and Mouse", plain(Key::F1)),
            Show(Dialog::About) => ("About MIDI Loupe", None),
        }
    }

    pub fn name(self) -> &'static str {
        self.row().0
    }

    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        self.row().1.map(|(modifiers, key)| KeyboardShortcut::new(modifiers, key))
    }

    pub fn keys(self) -> String {
        self.shortcut()
            .map_or(String::new(), |shortcut| shortcut.format(&egui::ModifierNames::NAMES, cfg!(target_os = "macos")))
    }

    /// A tooltip: what it does, and its shortcut.
    pub fn tip(self, what: &str) -> String {
        if self.shortcut().is_some() { format!("{what} ({})", self.keys()) } else { what.to_owned() }
    }
}

impl Window {
    /// The setting that an action flips.
    pub(super) fn switch(&mut self, action: Action) -> Option<&mut bool> {
        let settings = &mut self.app.settings;
        Some(match action {
            Click => &mut settings.clicks,
            BothProtocols => &mut settings.style.shows_midi2,
            Loop => &mut settings.looping,
            RepeatPlaylist => &mut settings.repeats_playlist,
            ShowTracks => &mut settings.shows_tracks,
            ShowMonitor => &mut settings.shows_monitor,
            ShowKeys => &mut settings.shows_keys,
            Follow => &mut settings.follows_playhead,
            _ => return None,
        })
    }

    pub(super) fn is_on(&mut self, action: Action) -> bool {
        match action {
            LightTheme => self.app.settings.theme == Theme::Light,
            Freeze => self.monitor.model.view.paused_at().is_some(),
            _ => self.switch(action).is_some_and(|on| *on),
        }
    }

    pub(super) fn is_possible(&self, action: Action) -> bool {
        let (playlist, repeats) = (&self.app.playlist, self.app.settings.repeats_playlist);
        match action {
            PreviousSong => playlist.neighbour(playlist.current, Way::Previous, repeats).is_some(),
            NextSong => playlist.neighbour(playlist.current, Way::Next, repeats).is_some(),
            Change(edit) => self.can_edit(edit),
            Show(Dialog::Program) => self.app.mixer.selected.is_some(),
            Show(Dialog::Import) | Annotate => self.app.document.import.is_some(),
            ForgetLoop => self.app.chosen_loop.is_some(),
            Show(Dialog::Repairs) => self.app.document.source.repairs.count() > 0,
            _ => true,
        }
    }

    pub(super) fn perform(&mut self, context: &Context, action: Action) {
        self.switch(action).into_iter().for_each(|on| *on = !*on);
        let app = &mut self.app;
        let (range, beat) = (app.loop_range(), app.document.song.meter.nearest_beat(app.position()));
        let zoomed = |by: f32| (app.settings.zoom + by).clamp(*ZOOMS.start(), *ZOOMS.end());
        match action {
            New => app.leave(Leaving::NewSong),
            Change(edit) => self.edit(context, edit),
            Record if app.is_recording() => app.stop_recording(),
            Record => app.start_recording(),
            KeepPlayed => app.keep_what_was_played(),
            Open => app.ask_for_file(Purpose::Open),
            Save => app.save(),
            SaveAs => app.ask_for_file(Purpose::SaveAs(None)),
            SaveAsFormat0 => app.ask_for_file(Purpose::SaveAs(Some(Format::SingleTrack))),
            SaveAsFormat1 => app.ask_for_file(Purpose::SaveAs(Some(Format::Simultaneous))),
            ExportClip => app.ask_for_file(Purpose::ExportClip),
            Quit => app.leave(Leaving::Quit),
            PlayOrPause => app.transport(Command::PlayOrPause),
            Stop => app.transport(Command::Stop),
            Rewind => app.rewind(),
            BarBack => app.step_bars(-1),
            BarForward => app.step_bars(1),
            LoopFromHere => {
                app.choose_loop(beat..if range.end > beat { range.end } else { app.document.song.end().into() })
            }
            LoopToHere => app.choose_loop(if range.start < beat { range.start } else { Default::default() }..beat),
            ForgetLoop => app.chosen_loop = None,
            PreviousSong => app.step_playlist(Way::Previous, app.is_playing()),
            NextSong => app.step_playlist(Way::Next, app.is_playing()),
            Panic => app.panic(),
            ResendSetUp => app.rig.engine.send(Command::ResendSetUp),
            Song(tab) => self.song_tab = tab,
            Play(instrument) => (app.pads.shown, app.settings.shows_keys) = (instrument, true),
            Annotate => app.ask_for_file(Purpose::Annotate),
            Side(tab) => (self.side_tab, app.settings.shows_monitor) = (tab, true),
            RollIn => self.views.roll.zoom(app, 1.5),
            RollOut => self.views.roll.zoom(app, 1.0 / 1.5),
            RollWhole => self.views.roll.show_whole(&app.document.song),
            Larger => app.settings.zoom = zoomed(ZOOM_STEP),
            Smaller => app.settings.zoom = zoomed(-ZOOM_STEP),
            ActualSize => app.settings.zoom = 1.0,
            LightTheme => {
                app.settings.theme = if app.settings.theme == Theme::Light { Theme::Dark } else { Theme::Light }
            }
            Classroom => {
                // Stepping back freezes the view, which would otherwise be found dead afterwards.
                if std::mem::take(&mut self.is_classroom) {
                    self.monitor.pause(app, false);
                } else {
                    self.is_classroom = true;
                }
                context.send_viewport_cmd(egui::ViewportCommand::Fullscreen(self.is_classroom));
            }
            StepSong => {
                self.monitor.pause(app, false);
                app.transport(Command::Step);
            }
            Freeze => self.monitor.pause(app, self.monitor.model.view.paused_at().is_none()),
            ClearMonitor => app.monitor.traffic().clear(),
            CopyRows => self.monitor.copy(context, app, true),
            ExportLog(form) => app.ask_for_file(Purpose::ExportLog(form)),
            Show(dialog) => self.dialog = Some(dialog),
            BothProtocols | Click | Loop | RepeatPlaylist | ShowTracks | ShowMonitor | ShowKeys | Follow => {}
        }
        context.request_repaint();
    }
}
