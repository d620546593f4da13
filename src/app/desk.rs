//! What holds between the parts for the desk that is saved with a song: its outputs, its mix and its loop.

use super::App;
use super::editor::EditorAction;
use super::notices::Topic;
use super::playback::PlaybackAction;
use super::settings::layout::Workspace;
use super::settings::{Settings, SettingsAction};
use crate::midi::text::printable;
use crate::ports::PortSpec;
use crate::song::Tick;
use crate::song::desk::Desk;
use crate::tr;

/// A song only ever chooses among the ports that the user has set up.
fn find(settings: &Settings, name: &str) -> Option<PortSpec> {
    let ports = settings.outputs.iter().map(|output| &output.port).chain([&PortSpec::Synth]);
    ports.filter(|port| port.takes_notes()).find(|port| port.device_name() == name).cloned()
}

impl App {
    /// Of a song that has just been opened. A loop would trap a list that `plays_on`.
    pub(super) fn take_up_desk(&mut self, plays_on: bool) {
        let desk = Desk::of(self.editor.song());
        self.editor.adopt_desk(&desk, |name| find(&self.settings, name));
        if let Some([start, end]) = desk.loop_range {
            self.pass_on(PlaybackAction::ChooseLoop(Tick(start).into()..Tick(end).into()).into());
        }
        self.pass_on(PlaybackAction::SetLooping(desk.is_looping && !plays_on && !self.settings.is_listening()).into());
        self.note_desk();
        self.editor.take_desk_as_saved();
        if !self.settings.is_listening() {
            self.name_missing_devices();
        }
    }

    pub(super) fn name_missing_devices(&mut self) {
        let names: Vec<String> = self.editor.mixer().missing_devices().into_iter().map(printable).collect();
        if !names.is_empty() {
            self.notices.problem(Topic::Outputs, tr!("desk-missing", names = names.join(", "), count = names.len()));
        }
    }

    pub(super) fn note_desk(&mut self) {
        if self.set_aside.is_some() {
            return;
        }
        for name in self.editor.mixer().missing_devices().into_iter().map(str::to_owned).collect::<Vec<_>>() {
            if let Some(port) = find(&self.settings, &name) {
                self.pass_on(EditorAction::ReplaceDevice(name, Some(port)).into());
            }
        }
        if self.editor.mixer().missing_devices().is_empty() {
            self.notices.withdraw(&Topic::Outputs);
        }
        let range = self.playback.loop_range();
        let looping = Desk {
            loop_range: self.playback.has_chosen_loop().then(|| [range.start.tick().0, range.end.tick().0]),
            is_looping: self.playback.is_looping(),
            ..Desk::default()
        };
        self.editor.note_desk(looping, self.settings.workspace == Workspace::Produce);
    }

    /// A port that a track has been given counts as set up from then on. A device that is new among `before` no longer
    /// gets the rest of the song, if that has somewhere else to go.
    pub(super) fn remember_outputs(&mut self, before: &[PortSpec]) {
        for port in self.editor.mixer().chosen_outputs().filter(|port| !before.contains(port)) {
            let mut output = self.settings.output(port);
            let has_other = self.settings.outputs.iter().any(|other| other.plays && other.port != *port);
            if output.plays && has_other && *port != PortSpec::Synth {
                output.plays = false;
                self.notices.brief(Topic::Editing, tr!("desk-own-tracks", name = printable(&port.label())));
            }
            self.settings.perform(SettingsAction::Output(output));
        }
    }
}
