//! Serial lines, for home-made controllers.

use super::pacer::Pace;
use super::{Connection, Intake, PortError, Presence, Wire, now};
use crate::midi::Nanos;
use parking_lot::Mutex;
use serialport::SerialPort;
use std::collections::BTreeMap;
use std::io::{self, ErrorKind, Read};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

pub const MIDI_BAUD: u32 = 31_250;
/// A message that has not been finished after this long was cut off by a reset.
const SILENCE: Duration = Duration::from_millis(250);
/// On Windows a read that waits holds up every write on the line, so there the reader looks this often
/// and reads only what has come.
const POLL: Option<Duration> = if cfg!(windows) { Some(Duration::from_millis(1)) } else { None };

/// One opening of a line, which its input and its output share: some systems allow no second, and
/// each opening resets an Arduino.
struct Line(Mutex<Box<dyn SerialPort>>);

impl Connection for Line {
    fn presence(&self) -> Presence {
        Presence::of(self.0.lock().bytes_to_read().is_ok())
    }
}

/// `exists` tells a line that is in use from one that is missing, which the crate reports alike.
fn refusal(error: &serialport::Error, exists: impl FnOnce() -> bool) -> PortError {
    match error.kind() {
        serialport::ErrorKind::Io(ErrorKind::PermissionDenied) => {
            PortError::Failed(format!("permission was denied; {}", crate::platform::serial_advice()))
        }
        serialport::ErrorKind::NoDevice if exists() => PortError::Held,
        serialport::ErrorKind::NoDevice | serialport::ErrorKind::Io(ErrorKind::NotFound) => {
            PortError::Failed("there is no such serial line; plug it in".to_owned())
        }
        _ => PortError::Failed(format!("it does not open as a serial line ({})", error.description.to_lowercase())),
    }
}

fn exists(path: &str) -> bool {
    let name = path.trim_start_matches(r"\\.\");
    cfg!(unix) && std::path::Path::new(path).exists() || list().iter().any(|line| line.eq_ignore_ascii_case(name))
}

/// Boards with USB of their own, such as the Leonardo and the Pico, send nothing until DTR is on.
fn settings(path: &str, baud: u32) -> serialport::SerialPortBuilder {
    let settings = serialport::new(path, baud).timeout(SILENCE).dtr_on_open(true);
    #[cfg(unix)]
    let settings = settings.exclusive(false);
    settings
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
    let refused = |error| refusal(&error, || exists(path));
    let line = match lines.get(&key).and_then(Weak::upgrade).filter(|line| line.presence() == Presence::Connected) {
        Some(line) => line,
        None => Arc::new(Line(Mutex::new(settings(path, baud).open().map_err(refused)?))),
    };
    lines.insert(key, Arc::downgrade(&line));
    let handle = line.0.lock().try_clone().map_err(refused)?;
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

/// What reading needs of a line.
trait Incoming: Read {
    fn has_bytes(&self) -> io::Result<bool>;
}

impl Incoming for Box<dyn SerialPort> {
    fn has_bytes(&self) -> io::Result<bool> {
        Ok(self.bytes_to_read()? > 0)
    }
}

/// Times out after a [`SILENCE`].
fn read(line: &mut impl Incoming, buffer: &mut [u8], poll: Option<Duration>) -> io::Result<usize> {
    let Some(poll) = poll else { return line.read(buffer) };
    let start = Instant::now();
    while !line.has_bytes()? {
        if start.elapsed() > SILENCE {
            return Err(ErrorKind::TimedOut.into());
        }
        std::thread::sleep(poll);
    }
    line.read(buffer)
}

pub fn open_input(path: &str, baud: u32, mut intake: Intake) -> Result<Arc<dyn Connection>, PortError> {
    let (line, mut handle) = open(path, baud)?;
    std::thread::Builder::new().name("serial-in".to_owned()).spawn(move || {
        crate::platform::make_thread_punctual(1);
        let mut buffer = [0; 1024];
        while !intake.link.is_closed() {
            match read(&mut handle, &mut buffer, POLL) {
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

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    /// As a line on Windows, where reading with nothing there would hold up the writer.
    struct SharedHandle {
        looks_until_bytes: Cell<u32>,
    }

    impl Read for SharedHandle {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            assert_eq!(self.looks_until_bytes.get(), 0, "a read waited");
            buffer[0] = 0xF8;
            Ok(1)
        }
    }

    impl Incoming for SharedHandle {
        fn has_bytes(&self) -> io::Result<bool> {
            self.looks_until_bytes.update(|looks| looks - 1);
            Ok(self.looks_until_bytes.get() == 0)
        }
    }

    #[test]
    fn a_polled_line_is_read_only_when_it_has_bytes_and_still_times_out() {
        let result = |looks: u32| {
            let mut line = SharedHandle { looks_until_bytes: looks.into() };
            read(&mut line, &mut [0], Some(Duration::from_millis(1))).map_err(|error| error.kind())
        };
        assert_eq!([result(2), result(u32::MAX)], [Ok(1), Err(ErrorKind::TimedOut)]);
    }

    #[test]
    fn busy_and_missing_are_told_apart_and_dtr_is_raised() {
        // Windows' "access denied" and "not found" both come as this.
        let error = serialport::Error::new(serialport::ErrorKind::NoDevice, "");
        assert_eq!(refusal(&error, || true), PortError::Held);
        assert!(refusal(&error, || false).to_string().contains("no such serial line"));
        assert_ne!(settings("COM3", 9600), settings("COM3", 9600).preserve_dtr_on_open());
        assert_ne!(settings("COM3", 9600), settings("COM3", 9600).dtr_on_open(false));
    }
}
