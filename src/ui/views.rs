//! What the views keep for themselves: scroll, typed text, a drag under way. Workspaces share them.

use super::classroom::Classroom;
use super::devices::DevicesDialog;
use super::editor::events::EventsView;
use super::editor::file_bytes::BytesView;
use super::editor::mark::MarkDialog;
use super::editor::overview::Overview;
use super::editor::roll::Roll;
use super::editor::tracks::TracksPanel;
use super::editor::vary::VaryDialog;
use super::instruments::pads::PadsView;
use super::lessons::{Capture, LessonsDialog};
use super::library::playlist::PlaylistView;
use super::listen::Stage;
use super::messages::channels::ChannelsPanel;
use super::messages::monitor::MonitorPanel;
use super::messages::send::SendPanel;
use super::playback::lyrics::LyricsView;
use super::playback::scrub::Scrub;
use super::playback::sync::SyncPanel;
use super::widgets::row_list::RowList;
use crate::app::document::Import;
use crate::app::editor::Editor;
use crate::app::library::ExportRange;
use crate::app::playback::taps::Taps;

/// What starts afresh with each song.
#[derive(Default)]
pub struct SongViews {
    pub generation: u64,
    pub roll: Roll,
    pub overview: Overview,
    pub mark: MarkDialog,
    pub events: EventsView,
    pub bytes: BytesView,
    pub lyrics: LyricsView,
    pub stage: Stage,
    pub repairs: RowList,
    /// The choices in the import dialog, and in the export dialog.
    pub import: Option<Import>,
    pub export_range: ExportRange,
}

#[derive(Default)]
pub struct Views {
    pub song: SongViews,
    pub tracks: TracksPanel,
    pub monitor: MonitorPanel,
    pub channels: ChannelsPanel,
    pub send: SendPanel,
    pub sync: SyncPanel,
    pub pads: PadsView,
    pub devices: DevicesDialog,
    pub playlist: PlaylistView,
    pub scrub: Scrub,
    pub taps: Taps,
    pub vary: VaryDialog,
    pub classroom: Classroom,
    pub lessons: LessonsDialog,
    /// The step that is being added.
    pub capture: Capture,
}

impl SongViews {
    pub fn new(editor: &Editor) -> Self {
        Self { generation: editor.generation(), import: editor.document().import.clone(), ..Self::default() }
    }
}
