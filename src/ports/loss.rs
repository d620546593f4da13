//! Messages that never arrived, which are told of in their place.

use crate::midi::context::Context;
use std::num::NonZeroU32;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A gap in a stream of messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Loss {
    /// `None` where the system kept no count.
    pub count: Option<u32>,
}

impl Loss {
    pub const UNCOUNTED: Self = Self { count: None };
    pub const ONE: Self = Self { count: Some(1) };

    /// For a queue's tag; it takes 30 bits.
    pub fn bits(self) -> u64 {
        self.count.map_or(0, |count| count.min((1 << 30) - 1).into())
    }

    pub fn from_bits(bits: u64) -> Self {
        Self { count: Some(bits as u32).filter(|count| *count > 0) }
    }

    pub fn and(self, other: Self) -> Self {
        Self { count: self.count.zip(other.count).map(|(ours, theirs)| ours.saturating_add(theirs)) }
    }
}

impl From<Loss> for Context {
    fn from(loss: Loss) -> Self {
        Self::Lost(loss.count.and_then(NonZeroU32::new))
    }
}

/// What has been lost and not yet told of. Any thread may use it, and none waits.
#[derive(Debug, Default)]
pub struct PendingLoss(AtomicU64);

impl PendingLoss {
    const UNCOUNTED: u64 = 1 << 63;

    pub fn add(&self, loss: Loss) {
        match loss.count {
            Some(count) => self.0.fetch_add(count.into(), Relaxed),
            None => self.0.fetch_or(Self::UNCOUNTED, Relaxed),
        };
    }

    pub fn take(&self) -> Option<Loss> {
        // Asked for every message, and a load costs much less than a swap.
        if self.0.load(Relaxed) == 0 {
            return None;
        }
        match self.0.swap(0, Relaxed) {
            0 => None,
            count => Some(Loss { count: count.try_into().ok() }),
        }
    }
}
