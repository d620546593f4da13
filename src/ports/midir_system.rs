//! The system's ports through midir.

use super::driver_clock::DriverClock;
use super::port_namer::PortNamer;
use super::{Connection, Direction, Intake, MidiSystem, OpenOutput, PortError, SystemPort, Target, Wire, now};
use crate::midi::Nanos;
#[cfg(unix)]
use midir::os::unix::{VirtualInput, VirtualOutput};
use midir::{Ignore, MidiIO, MidiInput, MidiInputConnection, MidiOutput, MidiOutputConnection};
use parking_lot::Mutex;
use std::sync::Arc;

pub const CLIENT: &str = "MIDI Loupe";
/// Our end of a connection, which ALSA lists like any port though it is none to choose.
const OUR_END: &str = "connection";

/// The clients that list ports are kept, since other programs are told of each new one.
#[derive(Default)]
pub struct Midir {
    inputs: Mutex<Option<(MidiInput, PortNamer)>>,
    outputs: Mutex<Option<(MidiOutput, PortNamer)>>,
}

pub fn first_client() -> Option<MidiInput> {
    MidiInput::new(CLIENT).ok()
}

fn failed(error: impl ToString) -> PortError {
    let words = error.to_string();
    // Most of Windows' ports are for one program at a time, and midir tells of that only in words.
    if words.contains("MMSYSERR_ALLOCATED") { PortError::Held } else { PortError::Failed(words) }
}

/// On Windows the ports of one device share their address, so the name must match too.
fn find<T: MidiIO>(client: &T, address_of: fn(&T::Port) -> String, wanted: &SystemPort) -> Result<T::Port, PortError> {
    let is_it = |port: &T::Port| {
        address_of(port) == wanted.address && client.port_name(port).is_ok_and(|name| name == wanted.long_name)
    };
    client.ports().into_iter().find(is_it).ok_or(PortError::Gone)
}

impl<'a> Target<'a> {
    /// Tools such as aconnect find a virtual port by its client's name.
    pub(super) fn client_name(self) -> &'a str {
        match self {
            Self::Existing(_) => CLIENT,
            Self::New(name) => name,
        }
    }

    pub(super) fn port_name(self) -> &'a str {
        match self {
            Self::Existing(_) => OUR_END,
            Self::New(name) => name,
        }
    }
}

/// ALSA's names read `client:port 20:0`, and the numbers change with each plugging in.
fn lasting_name(long_name: &str, address: &str) -> String {
    let name = long_name.strip_suffix(address).unwrap_or(long_name).trim();
    match name.split_once(':') {
        Some((client, port)) if port.starts_with(client) => port.to_owned(),
        _ if name.is_empty() => long_name.to_owned(),
        _ => name.to_owned(),
    }
}

fn list<T: MidiIO>(
    kept: &Mutex<Option<(T, PortNamer)>>,
    create: fn(&str) -> Result<T, midir::InitError>,
    address_of: fn(&T::Port) -> String,
) -> Result<Vec<SystemPort>, PortError> {
    let mut kept = kept.lock();
    let (client, namer) = match &mut *kept {
        Some(kept) => kept,
        None => kept.insert((create(CLIENT).map_err(|_| PortError::NoMidiSystem)?, PortNamer::default())),
    };
    let mut ports = Vec::new();
    for port in client.ports() {
        let Ok(long_name) = client.port_name(&port) else { continue };
        let address = address_of(&port);
        let name = lasting_name(&long_name, &address);
        // Windows cuts long names short, and of ports that then look alike midir can open only the first.
        let is_hidden = ports.iter().any(|port: &SystemPort| port.address == address && port.long_name == long_name);
        if !is_hidden && name != format!("{CLIENT}:{OUR_END}") {
            ports.push(SystemPort { name, long_name, address });
        }
    }
    Ok(namer.name(ports))
}

impl MidiSystem for Midir {
    fn serial_lines(&self) -> Vec<String> {
        super::serial::list()
    }

    fn list(&self, direction: Direction) -> Result<Vec<SystemPort>, PortError> {
        match direction {
            Direction::Input => list(&self.inputs, MidiInput::new, midir::MidiInputPort::id),
            Direction::Output => list(&self.outputs, MidiOutput::new, midir::MidiOutputPort::id),
        }
    }

    fn open_output(&self, target: Target<'_>) -> Result<OpenOutput, PortError> {
        let client = MidiOutput::new(target.client_name()).map_err(|_| PortError::NoMidiSystem)?;
        let connection = match target {
            Target::Existing(port) => {
                let port = find(&client, midir::MidiOutputPort::id, port)?;
                client.connect(&port, target.port_name())
            }
            #[cfg(unix)]
            Target::New(name) => client.create_virtual(name),
            #[cfg(not(unix))]
            Target::New(_) => return Err(PortError::NoVirtualPorts),
        };
        Ok((Box::new(connection.map_err(failed)?), Arc::new(())))
    }

    fn open_input(&self, target: Target<'_>, intake: Intake) -> Result<Arc<dyn Connection>, PortError> {
        let mut client = MidiInput::new(target.client_name()).map_err(|_| PortError::NoMidiSystem)?;
        client.ignore(Ignore::None);
        let mut clock = DriverClock::default();
        let receive = move |micros: u64, bytes: &[u8], intake: &mut Intake| {
            intake.receive(clock.time_of(Nanos::micros(1) * micros as i64, now()), bytes);
        };
        let connection = match target {
            Target::Existing(port) => {
                let port = find(&client, midir::MidiInputPort::id, port)?;
                client.connect(&port, target.port_name(), receive, intake)
            }
            #[cfg(unix)]
            Target::New(name) => client.create_virtual(name, receive, intake),
            #[cfg(not(unix))]
            Target::New(_) => return Err(PortError::NoVirtualPorts),
        };
        Ok(Arc::new(Mutex::new(connection.map_err(failed)?)))
    }
}

impl Connection for Mutex<MidiInputConnection<Intake>> {}

impl Wire for MidiOutputConnection {
    /// A refusal says only that this message was lost; a device that left shows in the list.
    fn write(&mut self, bytes: &[u8]) -> Result<bool, PortError> {
        Ok(self.send(bytes).is_ok())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_loses_its_address_and_its_repeated_client() {
        assert_eq!(lasting_name("TD-27:TD-27 MIDI 1 24:0", "24:0"), "TD-27 MIDI 1");
        assert_eq!(lasting_name("VMPK Output:out 128:0", "128:0"), "VMPK Output:out");
        assert_eq!(lasting_name("Piano", "Piano"), "Piano");
    }

    /// As midir on WinMM: each port is its device's path and its own name.
    struct TwoPortDevice;

    impl MidiIO for TwoPortDevice {
        type Port = (&'static str, &'static str);

        fn ports(&self) -> Vec<Self::Port> {
            vec![("usb#1", "Keys"), ("usb#1", "MIDIIN2 (Keys)"), ("usb#2", "Keys")]
        }

        fn port_count(&self) -> usize {
            self.ports().len()
        }

        fn port_name(&self, port: &Self::Port) -> Result<String, midir::PortInfoError> {
            Ok(port.1.to_owned())
        }
    }

    #[test]
    fn ports_that_share_an_address_or_a_name_are_each_found() {
        let address_of = |port: &(&str, &str)| port.0.to_owned();
        let listed = list(&Mutex::new(None), |_| Ok(TwoPortDevice), address_of).unwrap();
        let found: Vec<_> = listed.iter().map(|port| find(&TwoPortDevice, address_of, port).unwrap()).collect();
        assert_eq!(found, TwoPortDevice.ports());
        assert_eq!(listed.iter().map(|port| &port.name).collect::<Vec<_>>(), ["Keys", "MIDIIN2 (Keys)", "Keys #2"]);
    }

    #[test]
    fn a_port_that_another_program_holds_is_told_apart() {
        assert_eq!(failed("could not create Windows MM MIDI input port (MMSYSERR_ALLOCATED)"), PortError::Held);
        assert_ne!(failed("could not create Windows MM MIDI input port"), PortError::Held);
    }
}
