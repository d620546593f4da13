//! Streams of MIDI bytes: raw devices, named pipes and files.

use super::pacer::Pace;
use super::{Connection, Intake, Outlet, Port, PortError, Wire, now, sender};
use crate::platform::{self, Stream};
use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::path::Path;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

/// How soon a reader notices that it is no longer wanted.
const CLOSING_DELAY: Duration = Duration::from_millis(250);

impl Wire for File {
    fn write(&mut self, bytes: &[u8]) -> Result<bool, PortError> {
        self.write_all(bytes)?;
        Ok(true)
    }
}

pub fn open_output(path: &Path, speed: f64) -> Result<(Port, Outlet), PortError> {
    let (file, stream) = platform::open_stream_to_write(path)?;
    let pace = match stream {
        Stream::Device => Pace::cable(1.0),
        Stream::Pipe => Pace::cable(speed),
        Stream::File if is_song(path) => return Err(PortError::IsSong),
        Stream::File => Pace::UNPACED,
    };
    sender::start(Box::new(file), pace, Arc::new(()))
}

fn is_song(path: &Path) -> bool {
    let mut tag = [0; 4];
    File::open(path).and_then(|mut file| file.read_exact(&mut tag)).is_ok() && matches!(&tag, b"MThd" | b"RIFF")
}

pub fn open_input(path: &Path, mut intake: Intake) -> Result<Arc<dyn Connection>, PortError> {
    let file = platform::open_stream_to_read(path)?;
    if file.metadata()?.is_dir() {
        return Err(PortError::IsFolder);
    }
    // A stream that is always ready, such as a file, must not take a core at real-time priority.
    let can_flood = file.metadata()?.is_file();
    thread::Builder::new().name("midi-in".to_owned()).spawn(move || {
        if !can_flood {
            platform::make_thread_punctual(1);
        }
        let reason = read_all(file, &mut intake);
        intake.end(reason);
    })?;
    Ok(Arc::new(()))
}

fn read_all(mut file: File, intake: &mut Intake) -> PortError {
    let mut buffer = [0; 4096];
    let mut has_begun = false;
    while !intake.link.is_closed() {
        if intake.is_crowded() {
            thread::sleep(Duration::from_millis(1));
        } else if platform::wait_for_bytes(&file, CLOSING_DELAY, has_begun) {
            match file.read(&mut buffer) {
                Ok(0) => break,
                Ok(count) => {
                    has_begun = true;
                    intake.receive(now(), &buffer[..count]);
                }
                Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {}
                Err(error) => return error.into(),
            }
        }
    }
    PortError::Ended
}
