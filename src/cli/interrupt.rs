//! Ctrl-C, SIGTERM and a closing console ask a command to end cleanly.

use crate::formats::progress::Progress;
use parking_lot::Mutex;
use std::sync::{LazyLock, OnceLock};
use std::thread::Thread;
use std::time::Duration;

/// A command that has not ended by then is blocked, as on reading a pipe that nobody writes to.
const GRACE: Duration = Duration::from_secs(8);

static PROGRESS: LazyLock<Progress> = LazyLock::new(Progress::default);
static MAIN: OnceLock<Thread> = OnceLock::new();
static LISTENER: Mutex<Option<Box<dyn Fn() + Send>>> = Mutex::new(None);

/// The calling thread is woken by a request.
pub fn catch() {
    MAIN.get_or_init(std::thread::current);
    // Without a handler the signal simply ends the program.
    let _ = ctrlc::set_handler(|| {
        request();
        std::thread::sleep(GRACE);
        super::warn("gave up waiting for a file or a port");
        std::process::exit(1);
    });
    crate::platform::outlast_console(request);
}

fn request() {
    PROGRESS.cancel();
    if let Some(main) = MAIN.get() {
        main.unpark();
    }
    if let Some(listener) = &*LISTENER.lock() {
        listener();
    }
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
