//! What the user can set.

use super::layout::{Layout, WindowPlace, Workspace};
use super::pads::PadSettings;
use super::{ExportOptions, InputSetting, ListenOptions, OutputSetting, RecordOptions, Settings, Theme};
use crate::midi::kind::Family;
use crate::midi::style::Style;
use crate::midi::time_code::{Rate, TimeCode};
use crate::ports::{AudioChoice, Direction, PortSpec};
use crate::song::edit::notes::{Grid, Quantising};
use std::collections::BTreeSet;

/// Most replace the field of that name. A value that is out of range is brought into it.
pub enum SettingsAction {
    Volume(f32),
    Audio(AudioChoice),
    RepeatPlaylist(bool),
    Listen(ListenOptions),
    TimeCodeRate(Rate),
    ClockTempo(f64),
    Record(RecordOptions),
    Export(ExportOptions),
    Clicks(bool),
    ClickOutput(Option<PortSpec>),
    Grid(Grid),
    Quantising(Quantising),
    Pads(Box<PadSettings>),
    Octave(i8),
    FollowPlayhead(bool),
    HideOtherTracks(bool),
    HiddenKinds(BTreeSet<Family>),
    Style(Style),
    Sliders([u8; 4]),
    Theme(Theme),
    Zoom(f32),
    ClassroomZoom(f32),
    Workspace(Workspace),
    Layout(Workspace, Layout),
    /// Of the workspace that is open.
    PanelSize(&'static str, u16),
    Window(WindowPlace),
    /// `None` takes the song's own.
    TimeCodeStart(Option<TimeCode>),
    Output(OutputSetting),
    Input(InputSetting),
    /// An input is listened to, and an output is played to.
    AddPort(Direction, PortSpec),
    ForgetPort(Direction, PortSpec),
    /// A serial line has one rate, for its input and its output.
    Baud(PortSpec, u32),
}

impl Settings {
    pub fn perform(&mut self, action: SettingsAction) {
        match action {
            SettingsAction::Volume(value) => self.volume = value,
            SettingsAction::Audio(value) => self.audio = value,
            SettingsAction::RepeatPlaylist(value) => self.repeats_playlist = value,
            SettingsAction::TimeCodeRate(value) => self.time_code_rate = value,
            SettingsAction::ClockTempo(value) => self.clock_bpm = value,
            SettingsAction::Record(value) => self.record = value,
            SettingsAction::Export(value) => self.export = value,
            SettingsAction::Clicks(value) => self.clicks = value,
            SettingsAction::ClickOutput(value) => self.click_output = value,
            SettingsAction::Grid(value) => self.grid = value,
            SettingsAction::Quantising(value) => self.quantising = value,
            SettingsAction::Pads(value) => self.pads = *value,
            SettingsAction::Octave(value) => self.octave = value,
            SettingsAction::FollowPlayhead(value) => self.follows_playhead = value,
            SettingsAction::HideOtherTracks(value) => self.hides_other_tracks = value,
            SettingsAction::HiddenKinds(value) => self.hidden_kinds = value,
            SettingsAction::Style(value) => self.style = value,
            SettingsAction::Sliders(value) => self.sliders = value,
            SettingsAction::Theme(value) => self.theme = value,
            SettingsAction::Zoom(value) => self.zoom = value,
            SettingsAction::ClassroomZoom(value) => self.classroom_zoom = value,
            SettingsAction::Listen(value) => self.listen = value,
            SettingsAction::Workspace(value) => {
                self.workspace = value;
                self.listen.has_been_used |= self.is_listening();
            }
            SettingsAction::Layout(workspace, layout) => *self.layouts.of_mut(workspace) = layout,
            SettingsAction::PanelSize(name, size) => {
                self.layouts.of_mut(self.workspace).sizes.insert(name.to_owned(), size);
            }
            SettingsAction::Window(place) => self.window = Some(place),
            SettingsAction::TimeCodeStart(start) => self.choose_time_code_start(start),
            SettingsAction::Output(setting) => self.set_output(setting),
            SettingsAction::Input(setting) => self.set_input(setting),
            SettingsAction::AddPort(Direction::Input, port) => {
                self.set_input(InputSetting { listens: true, ..self.input(&port) })
            }
            SettingsAction::AddPort(Direction::Output, port) => {
                self.set_output(OutputSetting { plays: true, ..self.output(&port) })
            }
            SettingsAction::ForgetPort(Direction::Input, port) => self.inputs.retain(|input| input.port != port),
            SettingsAction::ForgetPort(Direction::Output, port) => self.outputs.retain(|output| output.port != port),
            SettingsAction::Baud(port, rate) => self.set_baud(&port, rate),
        }
        self.bring_into_range();
    }

    fn set_baud(&mut self, line: &PortSpec, rate: u32) {
        let outputs = self.outputs.iter_mut().map(|output| &mut output.port);
        let inputs = self.inputs.iter_mut().map(|input| &mut input.port);
        for port in outputs.chain(inputs).filter(|port| *port == line) {
            if let PortSpec::Serial { baud, .. } = port {
                *baud = rate;
            }
        }
    }
}
