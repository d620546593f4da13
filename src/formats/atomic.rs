//! Replaces a file all at once, so that a full disk or a kill leaves the old one whole.

use crate::tr;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;
use tempfile::NamedTempFile;

#[derive(Debug, thiserror::Error)]
#[error("{}", tr!("write-read-only"))]
struct ReadOnly;

/// `fill` writes the new contents. If it or anything else fails, `path` is untouched.
pub fn replace_with<E: From<io::Error>>(path: &Path, fill: impl FnOnce(&mut File) -> Result<(), E>) -> Result<(), E> {
    // Through a link to the file it names, so that the link survives.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    match &old {
        // A device or a pipe cannot be swapped for another file.
        Some(old) if !old.is_file() => return fill(&mut File::options().write(true).open(&path)?),
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, ReadOnly).into());
        }
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Created as any new file is, so that the user's umask decides who may read it.
    let mut new = tempfile::Builder::new()
        .prefix(".midiloupe-")
        .suffix(".part")
        .make_in(folder, |path| File::create_new(path))?;
    fill(new.as_file_mut())?;
    if let Some(old) = old {
        // Some file systems have no permissions to copy.
        let _ = new.as_file().set_permissions(old.permissions());
    }
    new.as_file().sync_all()?;
    Ok(put_in_place(new, &path)?)
}

/// Windows refuses while anything has either file open, as a virus scanner or the search index briefly does.
fn put_in_place(mut new: NamedTempFile, path: &Path) -> io::Result<()> {
    let mut retries = if cfg!(windows) { 40 } else { 0 };
    loop {
        match new.persist(path) {
            Ok(_) => return Ok(()),
            Err(refusal) if retries == 0 => return Err(refusal.error),
            Err(refusal) => new = refusal.file,
        }
        retries -= 1;
        std::thread::sleep(Duration::from_millis(50));
    }
}

pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    replace_with(path, |file| file.write_all(bytes))
}
