//! Serial lines, for home-made controllers.

use super::pacer::Pace;
use super::{Connection, Intake, PortError, Presence, Wire, now};
use crate::midi::Nanos;
use parking_lot::Mutex;
use serialport::SerialPort;
use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::sync::{Arc, Weak};
use std::time::Duration;

pub const MIDI_BAUD: u32 = 31_250;
/// A message that has not been finished after this long was cut off by a reset.
const SILENCE: Duration = Duration::from_millis(250);

/// One opening of a line, which its input and its output share: some systems allow no second, and
/// each opening resets an Arduino.
struct Line(Mutex<Box<dyn SerialPort>>);

impl Connection for Line {
    fn presence(&self) -> Presence {
        Presence::of(self.0.lock().bytes_to_read().is_ok())
    }
}

impl From<serialport::Error> for PortError {
    fn from(error: serialport::Error) -> Self {
        match error.kind() {
            serialport::ErrorKind::Io(ErrorKind::PermissionDenied) => {
                Self::Failed(format!("permission was denied; {}", crate::platform::SERIAL_ADVICE))
            }
            serialport::ErrorKind::Io(ErrorKind::NotFound) => {
                Self::Failed("there is no such serial line; plug it in".to_owned())
            }
            _ => Self::Failed(format!("it does not open as a serial line ({})", error.description.to_lowercase())),
        }
    }
}

/// Linux lists up to 32 built-in lines whether they exist or not, so those must be added by path.
pub fn list() -> Vec<String> {
    serialport::available_ports()
        .unwrap_or_default()
        .into_iter()
        .map(|port| port.port_name)
        .filter(|path| !path.starts_with("/dev/ttyS"))
        .collect()
}

fn open(path: &str, baud: u32) -> Result<(Arc<Line>, Box<dyn SerialPort>), PortError> {
    static LINES: Mutex<BTreeMap<(String, u32), Weak<Line>>> = Mutex::new(BTreeMap::new());
    let (mut lines, key) = (LINES.lock(), (path.to_owned(), baud));
    let line = match lines.get(&key).and_then(Weak::upgrade).filter(|line| line.presence() == Presence::Connected) {
        Some(line) => line,
        None => Arc::new(Line(Mutex::new(serialport::new(path, baud).exclusive(false).timeout(SILENCE).open()?))),
    };
    lines.insert(key, Arc::downgrade(&line));
    let handle = line.0.lock().try_clone()?;
    Ok((line, handle))
}

impl Wire for Box<dyn SerialPort> {
    fn write(&mut self, mut bytes: &[u8]) -> Result<bool, PortError> {
        while !bytes.is_empty() {
            match std::io::Write::write(self, bytes) {
                Ok(count) => bytes = &bytes[count..],
                Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) => {}
                Err(_) => return Err(PortError::Gone),
            }
        }
        Ok(true)
    }
}

pub fn open_output(path: &str, baud: u32, speed: f64) -> Result<(super::Port, super::Outlet), PortError> {
    let (line, handle) = open(path, baud)?;
    super::sender::start(Box::new(handle), Pace::line(Nanos::SECOND * 10 / i64::from(baud.max(1)), speed), line)
}

pub fn open_input(path: &str, baud: u32, mut intake: Intake) -> Result<Arc<dyn Connection>, PortError> {
    let (line, mut handle) = open(path, baud)?;
    std::thread::Builder::new().name("serial-in".to_owned()).spawn(move || {
        crate::platform::make_thread_punctual(1);
        let mut buffer = [0; 1024];
        while !intake.link.is_closed() {
            match handle.read(&mut buffer) {
                Ok(count @ 1..) => intake.receive(now(), &buffer[..count]),
                Err(error) if error.kind() == ErrorKind::TimedOut => intake.give_up_waiting(),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                _ => break,
            }
        }
        intake.end(PortError::Gone);
    })?;
    Ok(line)
}
