//! The system's ports through midir.

use super::{Connection, Direction, Intake, MidiSystem, PortError, SystemPort, Target, Wire};
#[cfg(unix)]
use midir::os::unix::{VirtualInput, VirtualOutput};
use midir::{Ignore, MidiIO, MidiInput, MidiInputConnection, MidiOutput, MidiOutputConnection};
use parking_lot::Mutex;

const CLIENT: &str = "MIDI Loupe";
/// Our end of a connection, which ALSA lists like any port though it is none to choose.
const OUR_END: &str = "connection";

/// The clients that list ports are kept, since other programs are told of each new one.
#[derive(Default)]
pub struct Midir {
    inputs: Mutex<Option<MidiInput>>,
    outputs: Mutex<Option<MidiOutput>>,
}

fn failed(error: impl ToString) -> PortError {
    PortError::Failed(error.to_string())
}

/// Tools such as aconnect find a virtual port by its client's name.
fn client_name(target: Target<'_>) -> &str {
    match target {
        Target::Existing(_) => CLIENT,
        Target::New(name) => name,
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
    kept: &Mutex<Option<T>>,
    create: fn(&str) -> Result<T, midir::InitError>,
    address_of: fn(&T::Port) -> String,
) -> Result<Vec<SystemPort>, PortError> {
    let mut kept = kept.lock();
    let client = match &mut *kept {
        Some(client) => client,
        None => kept.insert(create(CLIENT).map_err(|_| PortError::NoMidiSystem)?),
    };
    let mut ports: Vec<SystemPort> = Vec::new();
    for port in client.ports() {
        let (Ok(long_name), address) = (client.port_name(&port), address_of(&port)) else { continue };
        let first = lasting_name(&long_name, &address);
        let mut names = std::iter::once(first.clone()).chain((2..).map(|twin| format!("{first} #{twin}")));
        let name = names.find(|name| ports.iter().all(|port| port.name != *name)).unwrap_or_default();
        if first != format!("{CLIENT}:{OUR_END}") {
            ports.push(SystemPort { name, long_name, address });
        }
    }
    Ok(ports)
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

    fn open_output(&self, target: Target<'_>) -> Result<Box<dyn Wire>, PortError> {
        let client = MidiOutput::new(client_name(target)).map_err(|_| PortError::NoMidiSystem)?;
        let connection = match target {
            Target::Existing(port) => {
                let port = client.find_port_by_id(&port.address).ok_or(PortError::Gone)?;
                client.connect(&port, OUR_END)
            }
            #[cfg(unix)]
            Target::New(name) => client.create_virtual(name),
            #[cfg(not(unix))]
            Target::New(_) => return Err(failed("this system has no virtual ports")),
        };
        Ok(Box::new(connection.map_err(failed)?))
    }

    fn open_input(&self, target: Target<'_>, intake: Intake) -> Result<Box<dyn Connection>, PortError> {
        let mut client = MidiInput::new(client_name(target)).map_err(|_| PortError::NoMidiSystem)?;
        client.ignore(Ignore::None);
        let receive = |_, bytes: &[u8], intake: &mut Intake| intake.receive(super::now(), bytes);
        let connection = match target {
            Target::Existing(port) => {
                let port = client.find_port_by_id(&port.address).ok_or(PortError::Gone)?;
                client.connect(&port, OUR_END, receive, intake)
            }
            #[cfg(unix)]
            Target::New(name) => client.create_virtual(name, receive, intake),
            #[cfg(not(unix))]
            Target::New(_) => return Err(failed("this system has no virtual ports")),
        };
        Ok(Box::new(connection.map_err(failed)?))
    }
}

impl Connection for MidiInputConnection<Intake> {}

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
}
