//! The operating system's MIDI ports, behind a trait so that tests can plug and unplug their own.

use super::{Connection, Intake, PortError, Wire};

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

pub trait MidiSystem: Send + Sync {
    /// No two have the same name.
    fn list(&self, direction: Direction) -> Result<Vec<SystemPort>, PortError>;
    /// Their paths.
    fn serial_lines(&self) -> Vec<String> {
        Vec::new()
    }
    fn open_output(&self, target: Target<'_>) -> Result<Box<dyn Wire>, PortError>;
    fn open_input(&self, target: Target<'_>, intake: Intake) -> Result<Box<dyn Connection>, PortError>;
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
