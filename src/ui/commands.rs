//! Everything that a menu or a shortcut can do, each with its name and its keys.

mod state;

use crate::app::editor::{Side, TrackKind};
use crate::app::settings::layout::{Instrument, SideView, SongView, Workspace};
use crate::monitor::export::Form;
use crate::tr;
use egui::{Key, KeyboardShortcut, ModifierNames, Modifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Devices,
    Export,
    Import,
    Lessons,
    AddStep,
    OwnLesson,
    /// A marker, a tempo, a meter or a key at the playhead.
    Mark,
    Notation,
    Outputs,
    Vary,
    Program,
    Recording,
    Repairs,
    Shortcuts,
    About,
}

/// What the pointer does in the roll.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Select,
    Draw,
    Erase,
}

/// The commands that change the song or its selection.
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
    SelectNeighbour(Side),
    Resize(i8),
    Velocity(i8),
    AddTrack(TrackKind),
    DeleteTrack,
    MoveTrack(Side),
    SplitTrack,
    DuplicateTrack,
    MergeTracks,
    ChooseAllTracks,
    Legato,
    RemoveDuplicates,
    SelectSection,
    InsertBars,
    DeleteBars,
    ClearBars,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    New,
    Open,
    OpenFolder,
    OpenDemo,
    Save,
    SaveAs,
    SaveAsFormat0,
    SaveAsFormat1,
    ExportClip,
    Annotate,
    Quit,
    PlayOrPause,
    Stop,
    Rewind,
    BarBack,
    BarForward,
    StepSong,
    Record,
    Click,
    KeepPlayed,
    Loop,
    LoopFromHere,
    LoopToHere,
    ForgetLoop,
    PreviousSong,
    NextSong,
    RepeatPlaylist,
    Shuffle,
    MuteTune,
    WaitForMe,
    FullScreen,
    Panic,
    ResetLayout,
    Classroom,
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
    Freeze,
    ClearMonitor,
    BothProtocols,
    CopyRows,
    ResendSetUp,
    ImportTracks,
    LoopBars,
    StepEntry,
    HideOtherTracks,
    /// As [`Dialog::Mark`], at a place of its own.
    MarkAt(crate::song::Tick),
    Edit(Edit),
    Use(Tool),
    Switch(Workspace),
    Song(SongView),
    Side(SideView),
    Play(Instrument),
    ExportLog(Form),
    Show(Dialog),
}

fn key_name(key: Key) -> &'static str {
    match key {
        Key::Space => tr!("key-space"),
        Key::Enter => tr!("key-enter"),
        Key::Delete => tr!("key-delete"),
        Key::ArrowUp => tr!("key-up"),
        Key::ArrowDown => tr!("key-down"),
        Key::ArrowLeft => tr!("key-left"),
        Key::ArrowRight => tr!("key-right"),
        Key::Home => tr!("key-home"),
        Key::PageUp => tr!("key-page-up"),
        Key::PageDown => tr!("key-page-down"),
        Key::Plus => tr!("key-plus"),
        Key::Minus => tr!("key-minus"),
        Key::Comma => tr!("key-comma"),
        _ => key.name(),
    }
}

impl Command {
    /// The key of its name, and its shortcut. Plain letters are left to the typed piano.
    fn row(self) -> (&'static str, Option<KeyboardShortcut>) {
        let with = |modifiers: Modifiers| move |key: Key| Some(KeyboardShortcut::new(modifiers, key));
        let plain = with(Modifiers::NONE);
        let shift = with(Modifiers::SHIFT);
        let alt = with(Modifiers::ALT);
        let command = with(Modifiers::COMMAND);
        let command_shift = with(Modifiers::COMMAND | Modifiers::SHIFT);
        match self {
            Self::New => ("command-new", command(Key::N)),
            Self::Open => ("command-open", command(Key::O)),
            Self::OpenFolder => ("command-open-folder", command_shift(Key::O)),
            Self::Shuffle => ("command-shuffle", None),
            Self::MuteTune => ("command-mute-tune", command_shift(Key::M)),
            Self::WaitForMe => ("command-wait-for-me", command_shift(Key::W)),
            Self::FullScreen => ("command-full-screen", shift(Key::F11)),
            Self::OpenDemo => ("command-open-demo", None),
            Self::Save => ("command-save", command(Key::S)),
            Self::SaveAs => ("command-save-as", command_shift(Key::S)),
            Self::SaveAsFormat0 => ("command-save-as-format-0", None),
            Self::SaveAsFormat1 => ("command-save-as-format-1", None),
            Self::Show(Dialog::Export) => ("command-export-audio", command(Key::E)),
            Self::ExportClip => ("command-export-clip", None),
            Self::Show(Dialog::Import) => ("command-import", None),
            Self::Annotate => ("command-annotate", None),
            Self::Show(Dialog::Repairs) => ("command-repairs", None),
            Self::Quit => ("command-quit", command(Key::Q)),
            Self::Edit(Edit::Undo) => ("command-undo", command(Key::Z)),
            Self::Edit(Edit::Redo) => ("command-redo", command_shift(Key::Z)),
            Self::Edit(Edit::Cut) => ("command-cut", command(Key::X)),
            Self::Edit(Edit::Copy) => ("command-copy", command(Key::C)),
            Self::Edit(Edit::Paste) => ("command-paste", command(Key::V)),
            Self::Edit(Edit::Duplicate) => ("command-duplicate", command(Key::D)),
            Self::Edit(Edit::Delete) => ("command-delete", plain(Key::Delete)),
            Self::Edit(Edit::SelectAll) => ("command-select-all", command(Key::A)),
            Self::Edit(Edit::Quantise) => ("command-quantise", command(Key::U)),
            Self::Edit(Edit::Transpose(1)) => ("command-semitone-up", plain(Key::ArrowUp)),
            Self::Edit(Edit::Transpose(-1)) => ("command-semitone-down", plain(Key::ArrowDown)),
            Self::Edit(Edit::Transpose(0..)) => ("command-octave-up", shift(Key::ArrowUp)),
            Self::Edit(Edit::Transpose(_)) => ("command-octave-down", shift(Key::ArrowDown)),
            Self::Edit(Edit::Nudge(0..)) => ("command-later", plain(Key::ArrowRight)),
            Self::Edit(Edit::Nudge(_)) => ("command-earlier", plain(Key::ArrowLeft)),
            Self::Edit(Edit::AddNote) => ("command-add-note", command(Key::Enter)),
            Self::Edit(Edit::SelectNeighbour(Side::After)) => ("command-next-note", alt(Key::ArrowRight)),
            Self::Edit(Edit::SelectNeighbour(Side::Before)) => ("command-previous-note", alt(Key::ArrowLeft)),
            Self::Edit(Edit::Resize(0..)) => ("command-longer", shift(Key::ArrowRight)),
            Self::Edit(Edit::Resize(_)) => ("command-shorter", shift(Key::ArrowLeft)),
            Self::Edit(Edit::Velocity(0..)) => ("command-louder", alt(Key::ArrowUp)),
            Self::Edit(Edit::Velocity(_)) => ("command-softer", alt(Key::ArrowDown)),
            Self::Use(Tool::Select) => ("command-select-tool", plain(Key::Num1)),
            Self::Use(Tool::Draw) => ("command-draw-tool", plain(Key::Num2)),
            Self::Use(Tool::Erase) => ("command-erase-tool", plain(Key::Num3)),
            Self::Edit(Edit::AddTrack(TrackKind::Instrument)) => ("command-add-track", command(Key::T)),
            Self::Edit(Edit::AddTrack(TrackKind::Drums)) => ("command-add-drums", None),
            Self::Edit(Edit::DeleteTrack) => ("command-delete-track", None),
            Self::Edit(Edit::MoveTrack(Side::Before)) => ("command-track-up", None),
            Self::Edit(Edit::MoveTrack(Side::After)) => ("command-track-down", None),
            Self::Edit(Edit::SplitTrack) => ("command-split-track", None),
            Self::Edit(Edit::DuplicateTrack) => ("command-duplicate-track", command_shift(Key::D)),
            Self::Edit(Edit::MergeTracks) => ("command-merge-tracks", None),
            Self::Edit(Edit::ChooseAllTracks) => ("command-choose-all-tracks", None),
            Self::Edit(Edit::Legato) => ("command-legato", command_shift(Key::L)),
            Self::Edit(Edit::RemoveDuplicates) => ("command-remove-duplicates", None),
            Self::Edit(Edit::SelectSection) => ("command-select-section", command_shift(Key::B)),
            Self::Edit(Edit::InsertBars) => ("command-insert-bars", command_shift(Key::I)),
            Self::Edit(Edit::DeleteBars) => ("command-delete-bars", None),
            Self::Edit(Edit::ClearBars) => ("command-clear-bars", None),
            Self::LoopBars => ("command-loop-bars", None),
            Self::ImportTracks => ("command-import-tracks", None),
            Self::StepEntry => ("command-step-entry", command_shift(Key::E)),
            Self::HideOtherTracks => ("command-hide-other-tracks", None),
            Self::Show(Dialog::Mark) => ("command-mark", command_shift(Key::K)),
            Self::MarkAt(_) => ("command-mark-here", None),
            Self::Show(Dialog::Vary) => ("command-vary", command(Key::H)),
            Self::Show(Dialog::Outputs) => ("command-outputs", None),
            Self::Show(Dialog::Program) => ("command-program", command(Key::P)),
            Self::PlayOrPause => ("command-play", plain(Key::Space)),
            Self::Stop => ("command-stop", shift(Key::Space)),
            Self::Rewind => ("command-rewind", plain(Key::Home)),
            Self::BarBack => ("command-bar-back", command(Key::ArrowLeft)),
            Self::BarForward => ("command-bar-forward", command(Key::ArrowRight)),
            Self::StepSong => ("command-step", plain(Key::F10)),
            Self::Record => ("command-record", command(Key::R)),
            Self::Click => ("command-click", command(Key::M)),
            Self::KeepPlayed => ("command-keep-played", command_shift(Key::R)),
            Self::Show(Dialog::Recording) => ("command-recording", None),
            Self::Loop => ("command-loop", command(Key::L)),
            Self::LoopFromHere => ("command-loop-from", plain(Key::F7)),
            Self::LoopToHere => ("command-loop-to", plain(Key::F8)),
            Self::ForgetLoop => ("command-forget-loop", None),
            Self::PreviousSong => ("command-previous-song", command(Key::PageUp)),
            Self::NextSong => ("command-next-song", command(Key::PageDown)),
            Self::RepeatPlaylist => ("command-repeat", None),
            Self::Panic => ("command-panic", plain(Key::F12)),
            Self::Switch(Workspace::Listen) => ("command-listen", alt(Key::Num1)),
            Self::Switch(Workspace::Monitor) => ("command-monitor", alt(Key::Num2)),
            Self::Switch(Workspace::Produce) => ("command-produce", alt(Key::Num3)),
            Self::ResetLayout => ("command-reset-layout", None),
            Self::Song(SongView::Roll) => ("command-roll", command(Key::Num1)),
            Self::Song(SongView::Events) => ("command-events", command(Key::Num2)),
            Self::Song(SongView::Bytes) => ("command-bytes", command(Key::Num3)),
            Self::Song(SongView::Lyrics) => ("command-lyrics", command(Key::Num4)),
            Self::Song(SongView::Playlist) => ("command-playlist", command(Key::Num9)),
            Self::Side(SideView::Monitor) => ("command-messages", command(Key::Num5)),
            Self::Side(SideView::Channels) => ("command-channels", command(Key::Num6)),
            Self::Side(SideView::Sync) => ("command-sync", command(Key::Num7)),
            Self::Side(SideView::Send) => ("command-send", command(Key::Num8)),
            Self::Side(SideView::Inspect) => ("command-inspect", command(Key::I)),
            Self::Play(Instrument::Keys) => ("command-keys", shift(Key::F5)),
            Self::Play(Instrument::Pads) => ("command-pads", plain(Key::F5)),
            Self::Play(Instrument::DrumMachine) => ("command-drum-machine", plain(Key::F6)),
            Self::Classroom => ("command-classroom", plain(Key::F11)),
            Self::ShowTracks => ("command-tracks-panel", plain(Key::F2)),
            Self::ShowMonitor => ("command-monitor-panel", plain(Key::F3)),
            Self::ShowKeys => ("command-keys-panel", plain(Key::F4)),
            Self::Follow => ("command-follow", command(Key::F)),
            Self::RollIn => ("command-roll-in", command(Key::ArrowUp)),
            Self::RollOut => ("command-roll-out", command(Key::ArrowDown)),
            Self::RollWhole => ("command-roll-whole", command(Key::W)),
            Self::Larger => ("command-larger", command(Key::Plus)),
            Self::Smaller => ("command-smaller", command(Key::Minus)),
            Self::ActualSize => ("command-actual-size", command(Key::Num0)),
            Self::LightTheme => ("command-light-theme", None),
            Self::Show(Dialog::Notation) => ("command-notation", None),
            Self::Freeze => ("command-freeze", plain(Key::F9)),
            Self::ClearMonitor => ("command-clear", command(Key::K)),
            Self::BothProtocols => ("command-both-protocols", command(Key::B)),
            Self::CopyRows => ("command-copy-rows", None),
            Self::ExportLog(Form::Text) => ("command-export-text", None),
            Self::ExportLog(Form::Csv) => ("command-export-csv", None),
            Self::ExportLog(Form::Song) => ("command-export-song", None),
            Self::Show(Dialog::Devices) => ("command-devices", command(Key::Comma)),
            Self::ResendSetUp => ("command-resend", shift(Key::F12)),
            Self::Show(Dialog::Lessons) => ("command-lessons", shift(Key::F1)),
            Self::Show(Dialog::AddStep) => ("command-add-step", command_shift(Key::A)),
            Self::Show(Dialog::OwnLesson) => ("command-own-lesson", None),
            Self::Show(Dialog::Shortcuts) => ("command-shortcuts", plain(Key::F1)),
            Self::Show(Dialog::About) => ("command-about", None),
        }
    }

    pub fn name(self) -> &'static str {
        crate::language::text(self.row().0)
    }

    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        self.row().1
    }

    /// Empty if it has no shortcut.
    pub fn keys(self) -> String {
        let Some(shortcut) = self.shortcut() else { return String::new() };
        let names = ModifierNames { shift: tr!("key-shift"), ..ModifierNames::NAMES };
        match names.format(&shortcut.modifiers, cfg!(target_os = "macos")) {
            held if held.is_empty() => key_name(shortcut.logical_key).to_owned(),
            held => format!("{held}+{}", key_name(shortcut.logical_key)),
        }
    }

    /// A tooltip: what it does, and its shortcut.
    pub fn tip(self, what: &str) -> String {
        if self.shortcut().is_some() { tr!("command-tip", what, keys = self.keys()) } else { what.to_owned() }
    }
}
