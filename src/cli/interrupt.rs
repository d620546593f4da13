//! Ctrl-C and SIGTERM ask a command to end cleanly.

use crate::formats::progress::Progress;
use parking_lot::Mutex;
use std::sync::LazyLock;
use std::time::Duration;

/// A command that has not ended by then is blocked, as on reading a pipe that nobody writes to.
const GRACE: Duration = Duration::from_secs(8);

static PROGRESS: LazyLock<Progress> = LazyLock::new(Progress::default);
static LISTENER: Mutex<Option<Box<dyn Fn() + Send>>> = Mutex::new(None);

/// The calling thread is woken by a request.
pub fn catch() {
    let main = std::thread::current();
    // Without a handler the signal simply ends the program.
    let _ = ctrlc::set_handler(move || {
        PROGRESS.cancel();
        main.unpark();
        LISTENER.lock().iter().for_each(|listener| listener());
        std::thread::sleep(GRACE);
        super::warn("gave up waiting for a file or a port");
        std::process::exit(1);
    });
}

pub fn on_request(listener: Box<dyn Fn() + Send>) {
    if is_requested() {
        listener();
    }
    *LISTENER.lock() = Some(listener);
}

pub fn is_requested() -> bool {
    PROGRESS.is_cancelled()
}

/// Work that is given this is cancelled by a request.
pub fn progress() -> &'static Progress {
    &PROGRESS
}
