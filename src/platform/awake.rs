//! Keeps the computer from going to sleep. The screen may still go dark.

use crate::tr;
use std::sync::mpsc::{Sender, channel};

/// The computer stays awake while it lives. A system that refuses is not complained of.
pub struct Awake {
    _until_dropped: Sender<()>,
}

impl Awake {
    /// It has a thread of its own, since Linux is asked over D-Bus and Windows ties the request to a thread.
    pub fn keep() -> Self {
        let (until_dropped, dropped) = channel();
        let reason = tr!("platform-awake-reason");
        std::thread::spawn(move || {
            #[cfg(target_os = "macos")]
            let _no_nap = super::macos::NoNap::begin(reason);
            // Linux desktops sleep by their own timers, and heed only a lock on sleep itself. Elsewhere
            // that would also overrule the user.
            let hold = |sleep| {
                keepawake::Builder::default().idle(true).sleep(sleep).app_name("MIDI Loupe").reason(reason).create()
            };
            let _held = hold(super::IS_LINUX).or_else(|_| hold(false));
            let _ = dropped.recv();
        });
        Self { _until_dropped: until_dropped }
    }
}
