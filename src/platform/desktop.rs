//! What the desktop asks of the program from outside its window, and what it is told of the song.

use parking_lot::Mutex;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Instant;

/// In seconds. A playhead this far from where it was expected has been moved.
const JUMP: f64 = 0.5;

#[derive(Debug, PartialEq)]
pub enum Request {
    Open(Vec<PathBuf>),
    Raise,
    Quit,
    Player(PlayerRequest),
}

/// From a media key, or the desktop's own controls. Times are the song's, in seconds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PlayerRequest {
    Play,
    Pause,
    PlayOrPause,
    Stop,
    Next,
    Previous,
    SeekTo(f64),
    Speed(f64),
    Volume(f64),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct NowPlaying {
    /// Differs from one song to the next.
    pub number: u64,
    pub title: String,
    pub seconds: f64,
    pub is_playing: bool,
    pub is_at_start: bool,
    pub has_next: bool,
    pub has_previous: bool,
    pub speed: f64,
    pub volume: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Facts,
    Jumped,
}

/// Requests may come before the window exists, and wait here for it.
#[derive(Default)]
pub struct Desktop {
    requests: Mutex<Vec<Request>>,
    has_unsaved_work: AtomicBool,
    /// With the playhead's time in seconds, and when that was so.
    now_playing: Mutex<(NowPlaying, Option<(f64, Instant)>)>,
    watcher: OnceLock<Sender<Change>>,
    wake: OnceLock<Box<dyn Fn() + Send + Sync>>,
}

impl Desktop {
    /// `wake` makes the window come for its requests.
    pub fn on_request(&self, wake: impl Fn() + Send + Sync + 'static) {
        self.wake.get_or_init(|| Box::new(wake));
    }

    pub fn post(&self, request: Request) {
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

    pub fn now_playing(&self) -> NowPlaying {
        self.now_playing.lock().0.clone()
    }

    /// In seconds. A hidden window reports seldom, so it is worked out from the last report.
    pub fn playhead(&self) -> f64 {
        let (now, playhead) = &*self.now_playing.lock();
        let speed = if now.is_playing { now.speed } else { 0.0 };
        playhead.map_or(0.0, |(seconds, at)| (seconds + at.elapsed().as_secs_f64() * speed).min(now.seconds))
    }

    pub fn set_now_playing(&self, now: NowPlaying, playhead: f64) {
        let has_jumped = (self.playhead() - playhead).abs() > JUMP;
        let (old, _) =
            std::mem::replace(&mut *self.now_playing.lock(), (now.clone(), Some((playhead, Instant::now()))));
        let Some(watcher) = self.watcher.get() else { return };
        for change in
            [(old != now).then_some(Change::Facts), has_jumped.then_some(Change::Jumped)].into_iter().flatten()
        {
            // A watcher that has ended needs no word.
            let _ = watcher.send(change);
        }
    }

    /// Only the first to ask hears anything.
    pub fn watch(&self) -> Receiver<Change> {
        let (sender, receiver) = channel();
        self.watcher.get_or_init(|| sender);
        receiver
    }

    pub fn take_requests(&self) -> Vec<Request> {
        std::mem::take(&mut self.requests.lock())
    }
}
