//! How a second start of the program hands its files to the window that is already open.
//!
//! It leaves a letter in a folder that only the user can enter, and the window that holds the folder's lock takes it.
//! Unlike a socket or a pipe, that is the same on every system and needs no access rules of its own.

use super::desktop::Desktop;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

const POLL: Duration = Duration::from_millis(200);
/// A window that has not taken a letter by then is hung, and gets none.
const PATIENCE: Duration = Duration::from_secs(4);
/// Its sender was killed.
const STALE: Duration = Duration::from_secs(30);
const LETTER: &str = "letter";

pub struct Inbox {
    folder: PathBuf,
    lock: File,
}

/// A window on another screen, as over SSH, is of no use.
fn screen_name() -> String {
    let name = ["WAYLAND_DISPLAY", "DISPLAY"].map(|name| std::env::var(name).unwrap_or_default()).concat();
    format!("screen-{}", name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "-"))
}

impl Inbox {
    /// `settings` is the user's own folder.
    pub fn open(settings: &Path) -> io::Result<Self> {
        let private = settings.join("inbox");
        fs::create_dir_all(&private)?;
        #[cfg(unix)]
        fs::set_permissions(&private, std::os::unix::fs::PermissionsExt::from_mode(0o700))?;
        let folder = private.join(screen_name());
        fs::create_dir_all(&folder)?;
        Ok(Self { lock: File::create(folder.join("lock"))?, folder })
    }

    /// Returns whether a window has taken them.
    pub fn hand_over(&self, files: &[PathBuf]) -> bool {
        // A name such as /dev/stdin means something else to another process.
        let is_ours_alone = |path: &PathBuf| path.starts_with("/dev") || path.starts_with("/proc");
        if files.iter().any(is_ours_alone) {
            return false;
        }
        let is_held = match self.lock.try_lock() {
            Err(fs::TryLockError::WouldBlock) => true,
            Err(fs::TryLockError::Error(_)) => false,
            Ok(()) => self.lock.unlock().is_err(),
        };
        is_held && self.post(files).is_ok_and(|letter| is_taken(&letter))
    }

    fn post(&self, files: &[PathBuf]) -> io::Result<PathBuf> {
        let paths: Vec<OsString> =
            files.iter().map(|path| Ok(std::path::absolute(path)?.into())).collect::<io::Result<_>>()?;
        let since = std::time::UNIX_EPOCH.elapsed().unwrap_or_default();
        let draft = self.folder.join(format!("{}-{}", since.as_nanos(), std::process::id()));
        let letter = draft.with_extension(LETTER);
        fs::write(&draft, serde_json::to_vec(&paths)?)?;
        fs::rename(&draft, &letter)?;
        Ok(letter)
    }

    /// Of several windows the oldest takes the letters, and another once that has closed.
    pub fn deliver_to(self, desktop: &Arc<Desktop>) {
        let mut has_lock = self.lock.try_lock().is_ok();
        let desktop = Arc::downgrade(desktop);
        std::thread::spawn(move || {
            while let Some(desktop) = desktop.upgrade() {
                has_lock = has_lock || self.lock.try_lock().is_ok();
                // A file manager starts the program once for each file, and these come together.
                let files = if has_lock { self.take_letters() } else { Vec::new() };
                if !files.is_empty() {
                    desktop.open(files);
                }
                std::thread::sleep(POLL);
            }
        });
    }

    fn take_letters(&self) -> Vec<PathBuf> {
        let mut letters: Vec<PathBuf> =
            self.folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        letters.retain(|path| path.extension().is_some_and(|extension| extension == LETTER));
        letters.sort();
        letters.iter().filter_map(|letter| take(letter).ok()).flatten().map(PathBuf::from).collect()
    }
}

/// Whoever removes a letter has it, so its files are never opened twice.
fn take(letter: &Path) -> io::Result<Vec<OsString>> {
    let is_stale = letter.metadata()?.modified()?.elapsed().is_ok_and(|age| age > STALE);
    let bytes = fs::read(letter)?;
    fs::remove_file(letter)?;
    Ok(if is_stale { Vec::new() } else { serde_json::from_slice(&bytes)? })
}

fn is_taken(letter: &Path) -> bool {
    let start = Instant::now();
    while letter.exists() && start.elapsed() < PATIENCE {
        std::thread::sleep(POLL / 10);
    }
    fs::remove_file(letter).is_err()
}
