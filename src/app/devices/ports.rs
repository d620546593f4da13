//! The ports that the window offers.

use super::Devices;
use crate::app::settings::Settings;
use crate::ports::{Direction, PortSpec};

impl Devices {
    /// The system's, those of the settings that are of the user's own making or are awaited, and the
    /// outputs that tracks have chosen.
    pub fn known_ports<'a>(
        &self,
        direction: Direction,
        settings: &Settings,
        of_tracks: impl Iterator<Item = &'a PortSpec>,
    ) -> Vec<PortSpec> {
        let remembered: Vec<(&PortSpec, bool)> = match direction {
            Direction::Input => settings.inputs.iter().map(|input| (&input.port, input.listens)).collect(),
            Direction::Output => settings.outputs.iter().map(|output| (&output.port, output.is_used())).collect(),
        };
        let mut ports = self.listed(direction).unwrap_or_default();
        for (port, is_used) in remembered {
            if is_used || !matches!(port, PortSpec::System(_)) {
                ports.push(port.clone());
            }
        }
        if direction == Direction::Output {
            ports.extend(of_tracks.cloned().chain([PortSpec::Synth, PortSpec::DrumMachine]));
        }
        ports.extend(cfg!(feature = "link").then_some(PortSpec::Link));
        for line in self.serial_lines() {
            if !ports.iter().any(|port| matches!(port, PortSpec::Serial { path, .. } if *path == line)) {
                ports.push(PortSpec::serial(&line));
            }
        }
        ports.sort();
        ports.dedup();
        ports
    }
}
