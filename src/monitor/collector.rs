//! The thread that empties the engine's feed, so that a stalled or hidden window loses nothing.

use super::traffic::Traffic;
use crate::engine::Listener;
use crate::engine::feed::{self, Feed, Tag};
use crate::midi::kind::{Family, Kind};
use crate::midi::{Message, Nanos};
use crate::ports::now;
use parking_lot::{Mutex, MutexGuard};
use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::{self, Thread};

/// Messages are gathered this long, since no screen shows them sooner.
const ROUND: Nanos = Nanos::millis(4);
/// Messages taken under one lock, so that the window never waits long for it.
const BATCH: usize = 2048;

enum Bytes {
    Short(Message),
    Other(Box<[u8]>),
}

#[derive(Default)]
struct Shared {
    traffic: Mutex<Traffic>,
    shows_clocks: AtomicBool,
    is_closed: AtomicBool,
}

pub struct Monitor {
    shared: Arc<Shared>,
    thread: Thread,
}

impl Monitor {
    /// `wake` is called when there is something new to show, from the engine too.
    pub fn start(wake: impl Fn() + Send + 'static) -> std::io::Result<(Self, Listener)> {
        let (writer, feed) = feed::new();
        let shared = Arc::new(Shared::default());
        let theirs = shared.clone();
        let thread = thread::Builder::new()
            .name("monitor".to_owned())
            .spawn(move || collect(feed, &theirs, wake))?
            .thread()
            .clone();
        Ok((Self { shared, thread: thread.clone() }, Listener { thread, feed: Some(writer) }))
    }

    pub fn traffic(&self) -> MutexGuard<'_, Traffic> {
        self.shared.traffic.lock()
    }

    /// While nothing shows them, clocks alone do not redraw the window.
    pub fn set_shows_clocks(&self, shows: bool) {
        self.shared.shows_clocks.store(shows, Relaxed);
    }
}

impl Drop for Monitor {
    fn drop(&mut self) {
        self.shared.is_closed.store(true, Relaxed);
        self.thread.unpark();
    }
}

fn collect(mut feed: Feed, shared: &Shared, wake: impl Fn()) {
    // What goes out is known before it is due, and enters the log only then.
    let mut pending: VecDeque<(Nanos, Tag, Bytes)> = VecDeque::new();
    while !shared.is_closed.load(Relaxed) {
        let mut has_clocks = false;
        let mut has_others = false;
        let mut note = |bytes: &[u8]| {
            if Kind::of(bytes).family() == Family::Clock {
                has_clocks = true;
            } else {
                has_others = true;
            }
        };
        while let Some((at, tag, bytes)) = feed.pop() {
            note(bytes);
            pending.push_back((
                at,
                tag,
                Message::from_bytes(bytes).map_or_else(|| Bytes::Other(bytes.into()), Bytes::Short),
            ));
        }
        pending.make_contiguous().sort_by_key(|(at, ..)| *at);
        let time = now();
        while pending.front().is_some_and(|(at, ..)| *at <= time) {
            let mut traffic = shared.traffic.lock();
            for (at, tag, bytes) in std::iter::from_fn(|| pending.pop_front_if(|(at, ..)| *at <= time)).take(BATCH) {
                let bytes = match &bytes {
                    Bytes::Short(message) => message.bytes(),
                    Bytes::Other(bytes) => bytes,
                };
                note(bytes);
                traffic.take(at, tag, bytes);
            }
            MutexGuard::unlock_fair(traffic);
        }
        if has_others || !has_clocks || shared.shows_clocks.load(Relaxed) {
            wake();
        }
        thread::sleep(ROUND.duration());
        match pending.front() {
            Some((at, ..)) => thread::park_timeout((*at - now()).duration()),
            None => thread::park(),
        }
    }
}
