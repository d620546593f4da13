//! Devices and named pipes, opened without waiting for their other end.

use super::Stream;
use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;
use std::os::unix::fs::{FileTypeExt, OpenOptionsExt};
use std::path::Path;
use std::time::Duration;

/// A pipe that nothing reads yet gives [`io::ErrorKind::NotConnected`].
pub fn open_stream_to_write(path: &Path) -> io::Result<(File, Stream)> {
    let kind = std::fs::metadata(path)?.file_type();
    let opened = File::options().append(true).custom_flags(libc::O_NONBLOCK | libc::O_NOCTTY).open(path);
    let file = opened.map_err(|error| match error.raw_os_error() {
        Some(libc::ENXIO) if kind.is_fifo() => io::ErrorKind::NotConnected.into(),
        _ => error,
    })?;
    // SAFETY: the descriptor is open. From here on a full pipe makes the writer wait.
    if unsafe { libc::fcntl(file.as_raw_fd(), libc::F_SETFL, libc::O_APPEND) } < 0 {
        return Err(io::Error::last_os_error());
    }
    let stream = match kind {
        _ if kind.is_fifo() => Stream::Pipe,
        _ if kind.is_file() => Stream::File,
        _ => Stream::Device,
    };
    Ok((file, stream))
}

pub fn open_stream_to_read(path: &Path) -> io::Result<File> {
    File::options().read(true).custom_flags(libc::O_NONBLOCK | libc::O_NOCTTY).open(path)
}

/// Whether to try a read now, for bytes or the stream's end. A pipe has no end before its first writer.
pub fn wait_for_bytes(file: &File, longest: Duration, has_begun: bool) -> bool {
    let mut watched = libc::pollfd { fd: file.as_raw_fd(), events: libc::POLLIN, revents: 0 };
    // SAFETY: `watched` is one valid entry and outlives the call.
    let is_ready = unsafe { libc::poll(&raw mut watched, 1, longest.as_millis() as i32) > 0 };
    // macOS does not tell `poll` that a named pipe's last writer has gone; only a read finds that out.
    is_ready
        || (cfg!(target_os = "macos") && has_begun && file.metadata().is_ok_and(|about| about.file_type().is_fifo()))
}
