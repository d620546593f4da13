//! Long work on a thread of its own, so that the window stays live.

use crate::formats::progress::Progress;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread::JoinHandle;

/// Asks the window to look at the app again. Any thread may call it.
pub type Wake = Arc<dyn Fn() + Send + Sync>;

/// Dropping it cancels the work.
pub struct Job<T> {
    pub progress: Arc<Progress>,
    result: Receiver<T>,
    thread: Option<JoinHandle<()>>,
}

impl<T: Send + 'static> Job<T> {
    pub fn spawn(wake: &Wake, work: impl FnOnce(&Progress) -> T + Send + 'static) -> Self {
        let ((sender, result), progress) = (sync_channel(1), Arc::new(Progress::default()));
        let (theirs, wake) = (progress.clone(), wake.clone());
        let thread = std::thread::spawn(move || {
            if sender.send(work(&theirs)).is_ok() {
                wake();
            }
        });
        Self { progress, result, thread: Some(thread) }
    }

    /// Empties the slot when its job is done.
    pub fn take_result(slot: &mut Option<Self>) -> Option<T> {
        let result = slot.as_ref()?.result.try_recv().ok()?;
        *slot = None;
        Some(result)
    }

    /// For work that must not be cut off by the program's end, such as writing a file.
    pub fn wait(mut self) {
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
