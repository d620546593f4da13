//! The ports that the window offers, and what is known of each.

use super::App;
use super::settings::{InputSetting, OutputSetting};
use crate::monitor::slave::Slave;
use crate::monitor::traffic::Place;
use crate::ports::{Direction, PortSpec};

impl App {
    /// The system's, and those of the settings that are of the user's own making or are awaited.
    pub fn known_ports(&self, direction: Direction) -> Vec<PortSpec> {
        let remembered: Vec<(PortSpec, bool)> = match direction {
            Direction::Input => self.settings.inputs.iter().map(|input| (input.port.clone(), input.listens)).collect(),
            Direction::Output => {
                self.settings.outputs.iter().map(|output| (output.port.clone(), output.is_used())).collect()
            }
        };
        let mut ports = self.devices.listed(direction).unwrap_or_default();
        ports.extend(
            remembered
                .into_iter()
                .filter(|(port, is_used)| *is_used || !matches!(port, PortSpec::System(_)))
                .map(|(port, _)| port),
        );
        if direction == Direction::Output {
            ports.extend(self.mixer.chosen_outputs().cloned().chain([PortSpec::Synth, PortSpec::DrumMachine]));
        }
        for line in self.devices.serial_lines() {
            if !ports.iter().any(|port| matches!(port, PortSpec::Serial { path, .. } if *path == line)) {
                ports.push(PortSpec::serial(&line));
            }
        }
        ports.sort();
        ports.dedup();
        ports
    }

    /// The outputs that notes can go to.
    pub fn note_outputs(&self) -> Vec<PortSpec> {
        self.known_ports(Direction::Output).into_iter().filter(PortSpec::takes_notes).collect()
    }

    /// A line has one rate, for its input and its output.
    pub fn set_baud(&mut self, port: &PortSpec, rate: u32) {
        let outputs = self.settings.outputs.iter_mut().map(|output| &mut output.port);
        for used in
            outputs.chain(self.settings.inputs.iter_mut().map(|input| &mut input.port)).filter(|used| *used == port)
        {
            if let PortSpec::Serial { baud, .. } = used {
                *baud = rate;
            }
        }
        self.settings.bring_into_range();
    }

    pub fn add_port(&mut self, direction: Direction, port: &PortSpec) {
        match direction {
            Direction::Input => self.settings.set_input(InputSetting { listens: true, ..self.settings.input(port) }),
            Direction::Output => self.settings.set_output(OutputSetting { plays: true, ..self.settings.output(port) }),
        }
    }

    pub fn forget_port(&mut self, direction: Direction, port: &PortSpec) {
        match direction {
            Direction::Input => self.settings.inputs.retain(|input| input.port != *port),
            Direction::Output => self.settings.outputs.retain(|output| output.port != *port),
        }
    }

    /// Where the port's sync bytes have put a device that obeys them.
    pub fn slave(&self, direction: Direction, port: &PortSpec) -> Option<Slave> {
        let place = Place { port: self.rig.label(port)?, direction, unit: 0 };
        Some(self.monitor.traffic().ports.get(&place)?.slave.clone())
    }
}
