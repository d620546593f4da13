//! What the desktop asks of the program from outside its window: on macOS, the Finder's Open and Cmd+Q.

use parking_lot::Mutex;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[derive(Debug, PartialEq, Eq)]
pub enum Request {
    Open(Vec<PathBuf>),
    Quit,
}

/// Requests may come before the window exists, and wait here for it.
#[derive(Default)]
pub struct Desktop {
    requests: Mutex<Vec<Request>>,
    has_unsaved_work: AtomicBool,
    wake: OnceLock<Box<dyn Fn() + Send + Sync>>,
}

impl Desktop {
    /// `wake` makes the window come for its requests.
    pub fn on_request(&self, wake: impl Fn() + Send + Sync + 'static) {
        self.wake.get_or_init(|| Box::new(wake));
    }

    fn post(&self, request: Request) {
        self.requests.lock().push(request);
        if let Some(wake) = self.wake.get() {
            wake();
        }
    }

    pub fn open(&self, paths: Vec<PathBuf>) {
        self.post(Request::Open(paths));
    }

    /// The system wants its answer at once. If that is no, the window asks the user and quits by itself.
    pub fn may_quit_now(&self) -> bool {
        let must_ask = self.has_unsaved_work.load(Relaxed);
        if must_ask {
            self.post(Request::Quit);
        }
        !must_ask
    }

    pub fn set_has_unsaved_work(&self, has_any: bool) {
        self.has_unsaved_work.store(has_any, Relaxed);
    }

    pub fn take_requests(&self) -> Vec<Request> {
        std::mem::take(&mut self.requests.lock())
    }
}
