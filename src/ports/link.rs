//! What the threads around one port tell each other.

use super::PortError;
use crate::midi::Nanos;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU64, Ordering::*};
use std::time::Duration;

/// How many of the latest clocks' timing errors are kept: eight beats.
const ERRORS: usize = 192;
/// An output that has taken nothing for this long is stuck.
const PATIENCE: Nanos = Nanos::millis(2000);

/// Only [`Link::fail`] and [`Link::wait_until_drained`] can block.
#[derive(Debug)]
pub struct Link {
    failure: OnceLock<PortError>,
    closed: AtomicBool,
    hurried: AtomicBool,
    drained: AtomicBool,
    delivered: AtomicU64,
    sysex_delivered: AtomicU64,
    cuts_sysex: AtomicBool,
    lost: AtomicU64,
    errors: [AtomicI32; ERRORS],
    clocks: AtomicU64,
}

impl Default for Link {
    fn default() -> Self {
        Self {
            failure: OnceLock::new(),
            closed: AtomicBool::new(false),
            hurried: AtomicBool::new(false),
            drained: AtomicBool::new(false),
            delivered: AtomicU64::new(0),
            sysex_delivered: AtomicU64::new(0),
            cuts_sysex: AtomicBool::new(false),
            lost: AtomicU64::new(0),
            errors: std::array::from_fn(|_| AtomicI32::new(0)),
            clocks: AtomicU64::new(0),
        }
    }
}

impl Link {
    pub fn fail(&self, error: PortError) {
        let _ = self.failure.set(error);
    }

    pub fn failure(&self) -> Option<PortError> {
        self.failure.get().cloned()
    }

    /// The engine's half is gone: nothing more will be sent or read.
    pub(super) fn close(&self) {
        self.closed.store(true, Release);
    }

    pub(super) fn is_closed(&self) -> bool {
        self.closed.load(Acquire)
    }

    /// Asks an output to skip the notes and dumps that still wait, since the user wants to leave.
    pub fn hurry(&self) {
        self.hurried.store(true, Relaxed);
    }

    pub(super) fn is_hurried(&self) -> bool {
        self.hurried.load(Relaxed)
    }

    pub(super) fn mark_drained(&self) {
        self.drained.store(true, Release);
    }

    pub fn is_drained(&self) -> bool {
        self.drained.load(Acquire) || self.failure.get().is_some()
    }

    /// Returns false if the port got stuck before it had sent everything. `poll` is called meanwhile.
    pub fn wait_until_drained(&self, mut poll: impl FnMut()) -> bool {
        let mut seen = self.delivered();
        let mut since = super::now();
        while !self.is_drained() {
            if self.delivered() != seen {
                seen = self.delivered();
                since = super::now();
            } else if super::now() - since > PATIENCE {
                return false;
            }
            poll();
            std::thread::sleep(Duration::from_millis(1));
        }
        true
    }

    /// `bytes` is a message, or a piece of a SysEx.
    pub(super) fn count_delivered(&self, bytes: &[u8]) {
        self.delivered.fetch_add(bytes.len() as u64, Relaxed);
        if matches!(bytes, [0..0x80 | 0xF0 | 0xF7, ..]) {
            self.sysex_delivered.fetch_add(bytes.len() as u64, Relaxed);
        }
    }

    /// SysEx bytes that have passed, for showing a dump's progress.
    pub fn sysex_delivered(&self) -> u64 {
        self.sysex_delivered.load(Relaxed)
    }

    /// Asks an output to close the SysEx that is under way, if one is.
    pub fn cut_sysex(&self) {
        self.cuts_sysex.store(true, Relaxed);
    }

    pub(super) fn take_cut(&self) -> bool {
        self.cuts_sysex.swap(false, Relaxed)
    }

    fn delivered(&self) -> u64 {
        self.delivered.load(Relaxed)
    }

    pub(super) fn count_lost(&self) {
        self.lost.fetch_add(1, Relaxed);
    }

    /// Messages that an output shed or had no room for.
    pub fn lost(&self) -> u64 {
        self.lost.load(Relaxed)
    }

    /// How late a clock was. One thread at a time may call this.
    pub fn note_clock_error(&self, error: Nanos) {
        let count = self.clocks.load(Relaxed);
        self.errors[count as usize % ERRORS].store(error.0.clamp(i32::MIN.into(), i32::MAX.into()) as i32, Relaxed);
        self.clocks.store(count + 1, Release);
    }

    /// The latest errors, oldest first.
    pub fn clock_errors(&self) -> Vec<Nanos> {
        let count = self.clocks.load(Acquire) as usize;
        (count.saturating_sub(ERRORS)..count)
            .map(|index| Nanos(self.errors[index % ERRORS].load(Relaxed).into()))
            .collect()
    }
}
