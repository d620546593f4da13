//! Long work on a thread of its own, so that the window stays live.

use crate::formats::progress::Progress;
use crate::language::Language;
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
        let (sender, result) = sync_channel(1);
        let progress = Arc::new(Progress::default());
        let theirs = progress.clone();
        let wake = wake.clone();
        let language = Language::current();
        let thread = std::thread::spawn(move || {
            language.use_on_this_thread();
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
    pub fn wait_for(slot: &mut Option<Self>) {
        if let Some(mut job) = slot.take()
            && let Some(thread) = job.thread.take()
        {
            // If it has panicked, that has been printed already.
            let _ = thread.join();
        }
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
