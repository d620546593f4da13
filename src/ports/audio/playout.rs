//! What an audio stream is given: the sound to take, and someone to tell of its troubles.

use super::source::SynthSource;
use crate::midi::Nanos;
use parking_lot::Mutex;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU64, Ordering::Relaxed};
use std::thread::Thread;

/// A device may take this long to get going, which is no dropout.
const STARTING_TIME: Nanos = Nanos::SECOND;
/// The device's account of its delay is averaged over about this many.
const DELAY_SMOOTHING: i64 = 8;

/// One for each stream. Only the open stream locks the source, so no method here waits.
pub struct Playout {
    source: Arc<Mutex<SynthSource>>,
    keeper: Thread,
    opened_at: Nanos,
    fills: AtomicU64,
    has_underrun: AtomicBool,
    is_broken: AtomicBool,
    /// In nanoseconds; 0 until the device has given one.
    delay: AtomicI64,
    moved_to: Mutex<Option<String>>,
}

impl Playout {
    /// Called by the keeper's thread, which it will wake.
    pub(super) fn new(source: Arc<Mutex<SynthSource>>, now: Nanos) -> Self {
        source.lock().lose_time();
        Self {
            source,
            keeper: std::thread::current(),
            opened_at: now,
            fills: AtomicU64::new(0),
            has_underrun: AtomicBool::new(false),
            is_broken: AtomicBool::new(false),
            delay: AtomicI64::new(0),
            moved_to: Mutex::new(None),
        }
    }

    /// Hands `put` the left and right sample of each frame. It does not allocate.
    pub fn fill(&self, now: Nanos, frames: usize, put: impl FnMut([f32; 2])) {
        let has_slipped = self.source.lock().fill(now, frames, put);
        self.fills.fetch_add(1, Relaxed);
        // Some systems report no underruns, but the time that they cost shows.
        if has_slipped && now - self.opened_at > STARTING_TIME {
            self.tell_keeper(&self.has_underrun);
        }
    }

    /// All that has been filled so far will have been heard at this time.
    pub fn will_be_heard_at(&self, time: Nanos) {
        let Some(due) = self.source.lock().time_of_next_frame() else { return };
        let old = self.delay.load(Relaxed);
        let new = (time - due).0.clamp(1, Nanos::SECOND.0);
        self.delay.store(if old == 0 { new } else { old + (new - old) / DELAY_SMOOTHING }, Relaxed);
    }

    /// The device ran dry, and plays on.
    pub fn underran(&self) {
        self.source.lock().lose_time();
        self.tell_keeper(&self.has_underrun);
    }

    /// The stream will play no more. Any thread may call this.
    pub fn broke(&self) {
        self.tell_keeper(&self.is_broken);
    }

    /// The system has put the stream on the output of this id.
    pub fn moved_to(&self, id: String) {
        *self.moved_to.lock() = Some(id);
        self.keeper.unpark();
    }

    fn tell_keeper(&self, flag: &AtomicBool) {
        flag.store(true, Relaxed);
        self.keeper.unpark();
    }

    pub(super) fn fills(&self) -> u64 {
        self.fills.load(Relaxed)
    }

    pub(super) fn take_underrun(&self) -> bool {
        self.has_underrun.swap(false, Relaxed)
    }

    pub(super) fn is_broken(&self) -> bool {
        self.is_broken.load(Relaxed)
    }

    pub(super) fn delay(&self) -> Option<Nanos> {
        Some(Nanos(self.delay.load(Relaxed))).filter(|delay| *delay > Nanos::ZERO)
    }

    pub(super) fn take_move(&self) -> Option<String> {
        self.moved_to.lock().take()
    }
}
