//! The workspaces, and how the user has arranged each.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Workspace {
    Listen,
    Produce,
    #[default]
    #[serde(other)]
    Monitor,
}

/// What the middle panel shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SongView {
    Events,
    Bytes,
    Lyrics,
    Playlist,
    #[default]
    #[serde(other)]
    Roll,
}

/// What the panel of messages shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SideView {
    Channels,
    Sync,
    Send,
    Inspect,
    #[default]
    #[serde(other)]
    Monitor,
}

/// What is shown of the selected track.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TrackView {
    Mix,
    #[default]
    #[serde(other)]
    Sound,
}

/// What the bottom panel shows, and so what the computer's keys play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Instrument {
    Pads,
    DrumMachine,
    #[default]
    #[serde(other)]
    Keys,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Layout {
    pub shows_tracks: bool,
    pub shows_monitor: bool,
    pub shows_keys: bool,
    pub song_view: SongView,
    pub side_view: SideView,
    pub track_view: TrackView,
    pub instrument: Instrument,
    /// In points, by the panel's name; only of those whose divider has been dragged.
    pub sizes: BTreeMap<String, u16>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Layouts {
    pub listen: Layout,
    pub monitor: Layout,
    pub produce: Layout,
}

/// In the desktop's points, whatever the zoom.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct WindowPlace {
    /// While it is not maximised.
    pub size: [u16; 2],
    /// Of the frame's corner. `None` where the desktop does not tell.
    pub position: Option<[i32; 2]>,
    pub is_maximised: bool,
}

impl Workspace {
    pub const ALL: [Self; 3] = [Self::Listen, Self::Monitor, Self::Produce];
}

impl Default for Layout {
    fn default() -> Self {
        Self {
            shows_tracks: true,
            shows_monitor: true,
            shows_keys: true,
            song_view: SongView::default(),
            side_view: SideView::default(),
            track_view: TrackView::default(),
            instrument: Instrument::default(),
            sizes: BTreeMap::new(),
        }
    }
}

impl Default for Layouts {
    fn default() -> Self {
        Self {
            listen: Layout { shows_monitor: false, shows_keys: false, ..Layout::default() },
            monitor: Layout::default(),
            produce: Layout { shows_monitor: false, shows_keys: false, side_view: SideView::Sync, ..Layout::default() },
        }
    }
}

impl Layouts {
    pub fn of(&self, workspace: Workspace) -> &Layout {
        match workspace {
            Workspace::Listen => &self.listen,
            Workspace::Monitor => &self.monitor,
            Workspace::Produce => &self.produce,
        }
    }

    pub(super) fn of_mut(&mut self, workspace: Workspace) -> &mut Layout {
        match workspace {
            Workspace::Listen => &mut self.listen,
            Workspace::Monitor => &mut self.monitor,
            Workspace::Produce => &mut self.produce,
        }
    }
}

impl WindowPlace {
    pub(super) fn is_plausible(&self) -> bool {
        const FURTHEST: u32 = 16_384;
        self.size.iter().all(|length| (100..=FURTHEST).contains(&u32::from(*length)))
            && self.position.iter().flatten().all(|place| place.unsigned_abs() <= FURTHEST)
    }
}
