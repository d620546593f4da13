//! A thread that makes CoreMIDI's first client and then runs its run loop, as CoreMIDI wants.

use std::sync::Once;
use std::sync::mpsc::sync_channel;

/// Returns once the client exists. Only the first call does anything.
pub fn start<Client: 'static>(first_client: fn() -> Client, run_for_a_while: fn()) {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        let (tell, made) = sync_channel(1);
        std::thread::spawn(move || {
            let _client = first_client();
            let _ = tell.send(());
            loop {
                run_for_a_while();
            }
        });
        let _ = made.recv();
    });
}

#[cfg(test)]
mod tests {
    use parking_lot::Mutex;
    use std::thread::{self, ThreadId};
    use std::time::Duration;

    /// As CoreMIDI: news of an unplugging waits for the run loop of the thread that made the first client.
    static FIRST_THREAD: Mutex<Option<ThreadId>> = Mutex::new(None);
    static IS_LISTED: Mutex<bool> = Mutex::new(true);

    fn client() {
        FIRST_THREAD.lock().get_or_insert(thread::current().id());
    }

    fn run_loop() {
        if *FIRST_THREAD.lock() == Some(thread::current().id()) {
            *IS_LISTED.lock() = false;
        }
        thread::park();
    }

    #[test]
    fn a_command_that_runs_no_loop_still_sees_a_device_go() {
        super::start(client, run_loop);
        client();
        let is_gone = |_| {
            thread::sleep(Duration::from_millis(10));
            !*IS_LISTED.lock()
        };
        assert!((0..6000).any(is_gone));
    }
}
