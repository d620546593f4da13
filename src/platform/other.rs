//! Devices and named pipes where the standard library is all there is.

use super::Stream;
use std::fs::File;
use std::io;
use std::path::Path;
use std::time::Duration;

pub fn open_stream_to_write(path: &Path) -> io::Result<(File, Stream)> {
    let file = File::options().append(true).open(path)?;
    let stream = match file.metadata() {
        _ if path.starts_with(r"\\.\pipe") => Stream::Pipe,
        Ok(metadata) if metadata.is_file() => Stream::File,
        _ => Stream::Device,
    };
    Ok((file, stream))
}

pub fn open_stream_to_read(path: &Path) -> io::Result<File> {
    File::open(path)
}

/// The read itself does the waiting here.
pub fn wait_for_bytes(_file: &File, _longest: Duration, _has_begun: bool) -> bool {
    true
}
