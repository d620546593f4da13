//! What belongs to the user and to each workspace, and is remembered. A field that a file lacks takes
//! its default.

mod action;
pub mod file;
mod keeper;
pub mod layout;
pub mod pads;

pub use action::SettingsAction;
pub use keeper::SettingsKeeper;

use crate::engine::{InputOptions, OutputOptions};
use crate::formats::audio::AudioFormat;
use crate::midi::kind::Family;
use crate::midi::style::Style;
use crate::midi::time_code::{Rate, TimeCode};
use crate::ports::{AudioChoice, PortSpec};
use crate::song::edit::notes::{Grid, Quantising};
use layout::{Layout, Layouts, WindowPlace, Workspace};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

pub const VERSION: u32 = 2;
pub const ZOOMS: RangeInclusive<f32> = 0.5..=4.0;
pub const OCTAVES: RangeInclusive<i8> = -1..=8;
pub const TEMPOS: RangeInclusive<f64> = 10.0..=999.0;
pub const USUAL_VOLUME: f32 = 0.8;
pub const MOST_BANKS_ON_TOP: usize = 8;
const RECENT_FILES: usize = 10;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SoundChoice {
    /// One found on the system, else the built-in bank.
    #[default]
    Automatic,
    Builtin,
    File(PathBuf),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Theme {
    #[default]
    Dark,
    Light,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OutputSetting {
    pub port: PortSpec,
    /// Whether the song's notes go to it.
    pub plays: bool,
    #[serde(default)]
    pub options: OutputOptions,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct InputSetting {
    pub port: PortSpec,
    /// Whether it is open.
    pub listens: bool,
    #[serde(default)]
    pub options: InputOptions,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct RecordOptions {
    pub count_in_bars: u8,
    pub starts_on_first_note: bool,
    pub replaces: bool,
    /// Only inside the loop range.
    pub punches: bool,
    pub quantises: bool,
    pub keeps_channels: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct ExportOptions {
    pub format: AudioFormat,
    pub trims: bool,
    pub stems: bool,
    pub dry: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct ListenOptions {
    pub shuffles: bool,
    pub shows_words: bool,
    pub shows_falling_notes: bool,
    pub shows_staff: bool,
    /// Until it has, a song with words suggests it.
    pub has_been_used: bool,
}

impl Default for ListenOptions {
    fn default() -> Self {
        Self { shuffles: false, shows_words: true, shows_falling_notes: true, shows_staff: false, has_been_used: false }
    }
}

/// The ports that should be open.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WantedPorts {
    pub outputs: Vec<OutputSetting>,
    pub inputs: Vec<InputSetting>,
}

/// Where the system keeps a user's settings for us.
pub fn folder() -> Option<PathBuf> {
    directories::ProjectDirs::from("", "", "midiloupe").map(|dirs| dirs.config_dir().to_owned())
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub version: u32,
    pub recent: Vec<PathBuf>,
    /// It is opened again at the next start.
    pub last_song: Option<PathBuf>,
    pub sounds: SoundChoice,
    /// Their presets go before those of `sounds`, and the first's before the second's.
    pub banks_on_top: Vec<PathBuf>,
    pub export: ExportOptions,
    pub audio: AudioChoice,
    /// From 0 to 1.
    pub volume: f32,
    pub repeats_playlist: bool,
    pub listen: ListenOptions,
    pub outputs: Vec<OutputSetting>,
    pub inputs: Vec<InputSetting>,
    pub time_code_rate: Rate,
    /// The time code of a song's start in seconds; `None` takes the song's own, else 0.
    pub time_code_start: Option<u32>,
    /// The frames beyond those seconds.
    pub time_code_start_frames: u8,
    /// Of the clock with no song.
    pub clock_bpm: f64,
    pub record: RecordOptions,
    pub clicks: bool,
    /// `None` is wherever the song goes.
    pub click_output: Option<PortSpec>,
    pub grid: Grid,
    pub quantising: Quantising,
    /// A .midnam or .ins file.
    pub patch_names: Option<PathBuf>,
    pub pads: pads::PadSettings,
    pub octave: i8,
    pub follows_playhead: bool,
    /// In the roll, those that are not being edited; otherwise they are dimmed.
    pub hides_other_tracks: bool,
    pub hidden_kinds: BTreeSet<Family>,
    pub style: Style,
    /// The controllers of the Send panel's sliders.
    pub sliders: [u8; 4],
    pub theme: Theme,
    pub zoom: f32,
    pub classroom_zoom: f32,
    pub workspace: Workspace,
    pub layouts: Layouts,
    /// `None` until the window has been open.
    pub window: Option<WindowPlace>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION,
            recent: Vec::new(),
            last_song: None,
            sounds: SoundChoice::default(),
            banks_on_top: Vec::new(),
            export: Default::default(),
            audio: AudioChoice::default(),
            volume: USUAL_VOLUME,
            repeats_playlist: false,
            listen: ListenOptions::default(),
            outputs: vec![OutputSetting { port: PortSpec::Synth, plays: true, options: OutputOptions::default() }],
            inputs: Vec::new(),
            time_code_rate: Rate::default(),
            time_code_start: None,
            time_code_start_frames: 0,
            clock_bpm: 120.0,
            record: RecordOptions { count_in_bars: 1, ..Default::default() },
            clicks: false,
            click_output: None,
            grid: Grid(16),
            quantising: Quantising::default(),
            patch_names: None,
            pads: Default::default(),
            octave: 4,
            follows_playhead: true,
            hides_other_tracks: false,
            hidden_kinds: [Family::Clock].into(),
            style: Style::default(),
            sliders: [1, 7, 10, 74],
            theme: Theme::default(),
            zoom: 1.0,
            classroom_zoom: 1.0,
            workspace: Workspace::default(),
            layouts: Layouts::default(),
            window: None,
        }
    }
}

impl Settings {
    /// A file edited by hand may say anything.
    fn bring_into_range(&mut self) {
        self.click_output.take_if(|port| port.to_string().parse::<PortSpec>().is_err());
        self.volume = self.volume.clamp(0.0, 1.0);
        self.zoom = self.zoom.clamp(*ZOOMS.start(), *ZOOMS.end());
        self.classroom_zoom = self.classroom_zoom.clamp(*ZOOMS.start(), *ZOOMS.end());
        self.window.take_if(|window| !window.is_plausible());
        self.octave = self.octave.clamp(*OCTAVES.start(), *OCTAVES.end());
        self.clock_bpm = self.clock_bpm.clamp(*TEMPOS.start(), *TEMPOS.end());
        self.style.middle_c = self.style.middle_c.clamp(3, 5);
        self.sliders = self.sliders.map(|number| number.min(crate::midi::cc::ALL_SOUND_OFF - 1));
        self.pads.bring_into_range();
        self.banks_on_top.truncate(MOST_BANKS_ON_TOP);
        self.recent.truncate(RECENT_FILES);
        let mut outputs = BTreeSet::new();
        let mut inputs = BTreeSet::new();
        let is_nameable = |port: &PortSpec| port.to_string().parse::<PortSpec>().is_ok();
        self.outputs.retain(|output| is_nameable(&output.port) && outputs.insert(output.port.clone()));
        self.inputs.retain(|input| is_nameable(&input.port) && inputs.insert(input.port.clone()));
    }

    /// These settings, with `other`'s in all that a lesson sets for itself.
    pub fn with_teaching_of(&self, other: &Self) -> Self {
        let is_machine = |output: &OutputSetting| output.port == PortSpec::DrumMachine;
        let mut outputs: Vec<_> = self.outputs.iter().filter(|output| !is_machine(output)).cloned().collect();
        if let Some(place) = other.outputs.iter().position(is_machine) {
            outputs.insert(place.min(outputs.len()), other.outputs[place].clone());
        }
        Self {
            style: Style { language: self.style.language, ..other.style },
            hidden_kinds: other.hidden_kinds.clone(),
            octave: other.octave,
            clicks: other.clicks,
            pads: other.pads.clone(),
            workspace: other.workspace,
            outputs,
            ..self.clone()
        }
    }

    pub fn is_listening(&self) -> bool {
        self.workspace == Workspace::Listen
    }

    /// Of the workspace that is open.
    pub fn layout(&self) -> &Layout {
        self.layouts.of(self.workspace)
    }

    /// `borrowed` are outputs that something other than a setting needs just now.
    pub fn wanted_ports(&self, borrowed: &[&PortSpec]) -> WantedPorts {
        let mut outputs: Vec<_> = self.outputs.iter().filter(|output| output.is_used()).cloned().collect();
        let speaker = outputs.iter().any(|output| output.port == PortSpec::DrumMachine).then_some(PortSpec::Synth);
        for port in borrowed.iter().copied().chain(&speaker).chain(&self.click_output) {
            if outputs.iter().all(|output| output.port != *port) {
                outputs.push(self.output(port));
            }
        }
        WantedPorts { outputs, inputs: self.inputs.iter().filter(|input| input.listens).cloned().collect() }
    }

    pub fn chosen_time_code_start(&self) -> Option<TimeCode> {
        let whole = TimeCode::of_frame(u64::from(self.time_code_start?) * Rate::Thirty.numbers(), Rate::Thirty);
        Some(TimeCode { frames: self.time_code_start_frames.min(29), ..whole })
    }

    fn choose_time_code_start(&mut self, start: Option<TimeCode>) {
        let seconds =
            |time: TimeCode| (u32::from(time.hours) * 60 + u32::from(time.minutes)) * 60 + u32::from(time.seconds);
        self.time_code_start = start.map(seconds);
        self.time_code_start_frames = start.map_or(0, |time| time.frames);
    }

    /// It is the open song's.
    pub fn remember_file(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        // JSON cannot hold a name that is not Unicode.
        self.last_song = path.to_str().map(PathBuf::from);
        if path.to_str().is_some() {
            self.recent.retain(|known| *known != path);
            self.recent.insert(0, path);
            self.recent.truncate(RECENT_FILES);
        }
    }

    /// The port's setting, or what it would be if it were added.
    pub fn output(&self, port: &PortSpec) -> OutputSetting {
        let unused = || OutputSetting { port: port.clone(), plays: false, options: OutputOptions::default() };
        self.outputs.iter().find(|output| output.port == *port).cloned().unwrap_or_else(unused)
    }

    /// Link is led or followed; both at once would chase our own beat.
    fn set_output(&mut self, setting: OutputSetting) {
        if setting.port == PortSpec::Link && setting.options.has_sync() {
            self.inputs.retain(|input| input.port != PortSpec::Link);
        }
        match self.outputs.iter_mut().find(|output| output.port == setting.port) {
            Some(output) => *output = setting,
            None => self.outputs.push(setting),
        }
    }

    /// The port's setting, or what it would be if it were added.
    pub fn input(&self, port: &PortSpec) -> InputSetting {
        // Thru from a loopback could come straight back in, for ever.
        let options = InputOptions { thru: !port.is_loopback(), ..InputOptions::default() };
        let unused = || InputSetting { port: port.clone(), listens: false, options };
        self.inputs.iter().find(|input| input.port == *port).cloned().unwrap_or_else(unused)
    }

    /// There is only one master to follow.
    fn set_input(&mut self, setting: InputSetting) {
        if setting.port == PortSpec::Link && setting.listens {
            self.outputs.retain(|output| output.port != PortSpec::Link);
        }
        for input in &mut self.inputs {
            input.options.follow &= !setting.options.follow;
        }
        match self.inputs.iter_mut().find(|input| input.port == setting.port) {
            Some(input) => *input = setting,
            None => self.inputs.push(setting),
        }
    }
}

impl OutputSetting {
    pub fn is_used(&self) -> bool {
        let options = self.options;
        self.plays || options.has_sync() || options.time_code || options.machine_control || options.active_sensing
    }
}
