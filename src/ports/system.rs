//! The operating system's MIDI ports, behind a trait so that tests can plug and unplug their own.

use super::{Connection, Intake, PortError, Presence, Wire};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Direction {
    Input,
    Output,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SystemPort {
    /// What stays the same when the device is plugged in again.
    pub name: String,
    /// The name as the system gives it, which may hold the address.
    pub long_name: String,
    /// What the system finds it by until it is unplugged.
    pub address: String,
}

impl SystemPort {
    /// For a system whose ports have nothing but a name.
    pub fn named(name: String) -> Self {
        Self { long_name: name.clone(), address: name.clone(), name }
    }

    /// Whether it is how other programs see a virtual port that we made under `name`.
    pub fn is_virtual_port(&self, name: &str) -> bool {
        self.long_name == name || self.long_name == format!("{name}:{name} {}", self.address)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Target<'a> {
    Existing(&'a SystemPort),
    /// A port of our own, by name, that other programs connect to.
    New(&'a str),
}

pub type OpenOutput = (Box<dyn Wire>, Arc<dyn Connection>);

pub trait MidiSystem: Send + Sync {
    /// No two have the same name.
    fn list(&self, direction: Direction) -> Result<Vec<SystemPort>, PortError>;
    /// Their paths.
    fn serial_lines(&self) -> Vec<String> {
        Vec::new()
    }
    fn open_output(&self, target: Target<'_>) -> Result<OpenOutput, PortError>;
    fn open_input(&self, target: Target<'_>, intake: Intake) -> Result<Arc<dyn Connection>, PortError>;
}

struct WhileListed {
    system: Arc<dyn MidiSystem>,
    direction: Direction,
    port: SystemPort,
    connection: Arc<dyn Connection>,
}

impl Connection for WhileListed {
    fn presence(&self) -> Presence {
        let ports = self.system.list(self.direction).unwrap_or_default();
        let is_listed = ports.iter().any(|port| port.address == self.port.address);
        if is_listed { self.connection.presence() } else { Presence::Gone }
    }
}

/// The connection, which also counts as gone once its port has left the list.
pub(super) fn while_listed(
    system: &Arc<dyn MidiSystem>,
    direction: Direction,
    port: SystemPort,
    connection: Arc<dyn Connection>,
) -> Arc<dyn Connection> {
    Arc::new(WhileListed { system: system.clone(), direction, port, connection })
}

/// The one port that has `text` in its name, in any letter case. A whole name always finds its port,
/// even when another's name contains it.
pub(super) fn find(mut ports: Vec<SystemPort>, text: &str) -> Result<SystemPort, PortError> {
    let text = text.to_lowercase();
    if let Some(exact) = ports.iter().position(|port| port.name.to_lowercase() == text) {
        return Ok(ports.swap_remove(exact));
    }
    let contains =
        |port: &SystemPort| [&port.name, &port.long_name].iter().any(|name| name.to_lowercase().contains(&text));
    let (mut matches, others): (Vec<_>, Vec<_>) = ports.into_iter().partition(contains);
    let names = |ports: Vec<SystemPort>| ports.into_iter().map(|port| port.name).collect();
    match matches.len() {
        0 => Err(PortError::NoMatch(names(others))),
        1 => Ok(matches.remove(0)),
        _ => Err(PortError::SeveralMatch(names(matches))),
    }
}
