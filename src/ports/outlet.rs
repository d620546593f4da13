//! The engine's half of an output: a queue for each lane of traffic.

use super::Link;
use super::queue::{self, Reader, Stamp, Writer};
use super::shedder::{Load, Shedder};
use crate::midi::Nanos;
use std::ops::{Index, IndexMut};
use std::sync::Arc;
use std::thread::Thread;

/// Each lane keeps its own order. Where messages are due together, the lane listed first goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lane {
    /// Clock, Start, Stop, Continue and Song Position.
    Clock,
    /// MTC and MMC.
    TimeCode,
    /// What a person plays or sends, which must not wait for the song's look-ahead.
    Live,
    Song,
}

impl Lane {
    pub const ALL: [Self; 4] = [Self::Clock, Self::TimeCode, Self::Live, Self::Song];

    /// In bytes. The longest SysEx fits a lane that is not yet heavily loaded.
    fn capacity(self) -> usize {
        match self {
            Self::Clock | Self::TimeCode => 256 << 10,
            Self::Live => 2 << 20,
            Self::Song => 4 << 20,
        }
    }
}

/// One value for each lane.
#[derive(Clone, Copy, Debug)]
pub struct PerLane<T> {
    clock: T,
    time_code: T,
    live: T,
    song: T,
}

impl<T> PerLane<T> {
    pub fn from_fn(mut make: impl FnMut(Lane) -> T) -> Self {
        Self {
            clock: make(Lane::Clock),
            time_code: make(Lane::TimeCode),
            live: make(Lane::Live),
            song: make(Lane::Song),
        }
    }
}

impl<A, B> PerLane<(A, B)> {
    fn unzip(self) -> (PerLane<A>, PerLane<B>) {
        let Self { clock, time_code, live, song } = self;
        (
            PerLane { clock: clock.0, time_code: time_code.0, live: live.0, song: song.0 },
            PerLane { clock: clock.1, time_code: time_code.1, live: live.1, song: song.1 },
        )
    }
}

impl<T> Index<Lane> for PerLane<T> {
    type Output = T;

    fn index(&self, lane: Lane) -> &T {
        match lane {
            Lane::Clock => &self.clock,
            Lane::TimeCode => &self.time_code,
            Lane::Live => &self.live,
            Lane::Song => &self.song,
        }
    }
}

impl<T> IndexMut<Lane> for PerLane<T> {
    fn index_mut(&mut self, lane: Lane) -> &mut T {
        match lane {
            Lane::Clock => &mut self.clock,
            Lane::TimeCode => &mut self.time_code,
            Lane::Live => &mut self.live,
            Lane::Song => &mut self.song,
        }
    }
}

/// What the engine must know of the thing behind an output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wiring {
    /// How many sets of sixteen channels it has.
    pub units: usize,
    /// How long each byte keeps it busy.
    pub byte_time: Nanos,
    /// How long it is deaf after a reset.
    pub reset_time: Nanos,
}

impl Wiring {
    pub const SYNTH: Self = Self { units: crate::synth::UNITS, byte_time: Nanos::ZERO, reset_time: Nanos::ZERO };
    /// Roland and Yamaha both ask for 50 ms after a reset.
    pub const CABLE: Self = Self { units: 1, byte_time: Nanos::CABLE_BYTE, reset_time: Nanos::millis(50) };
}

/// Never waits or allocates. Dropping it lets the port send what is queued and close.
pub struct Outlet {
    pub wiring: Wiring,
    lanes: PerLane<Writer>,
    /// One for each unit.
    live_shedders: Vec<Shedder>,
    song_shedders: Vec<Shedder>,
    link: Arc<Link>,
    sender: Option<Thread>,
    has_news: bool,
}

/// The port's end of an [`Outlet`].
pub struct Lanes {
    lanes: PerLane<Reader>,
    pub link: Arc<Link>,
}

impl Outlet {
    pub fn new(wiring: Wiring) -> (Self, Lanes) {
        let (writers, readers) = PerLane::from_fn(|lane| queue::new(lane.capacity())).unzip();
        let link = Arc::new(Link::default());
        let outlet = Self {
            wiring,
            lanes: writers,
            live_shedders: vec![Shedder::default(); wiring.units],
            song_shedders: vec![Shedder::default(); wiring.units],
            link: link.clone(),
            sender: None,
            has_news: false,
        };
        (outlet, Lanes { lanes: readers, link })
    }

    pub(super) fn wakes(&mut self, sender: Thread) {
        self.sender = Some(sender);
    }

    /// The last part of each queue is kept for Note Offs, so a stuck port is left with none missing.
    pub fn push(&mut self, lane: Lane, at: Nanos, unit: usize, bytes: &[u8]) {
        let queue = &mut self.lanes[lane];
        let load = match queue.fullness() {
            ..0.5 => Load::Light,
            ..0.75 => Load::Heavy,
            _ => Load::Full,
        };
        let admitted = match lane {
            Lane::Clock | Lane::TimeCode => true,
            Lane::Live => self.live_shedders[unit].admits(bytes, load),
            Lane::Song => self.song_shedders[unit].admits(bytes, load),
        };
        if !(admitted && queue.push(Stamp { at, tag: unit as u64 }, bytes)) {
            self.link.count_lost();
        }
        self.has_news = true;
    }

    /// Whether no more than a few messages wait in a lane.
    pub fn is_idle(&self, lane: Lane) -> bool {
        self.lanes[lane].fullness() * (lane.capacity() as f32) < 1024.0
    }

    /// Tells the port of what was pushed.
    pub fn flush(&mut self) {
        if let Some(sender) = self.sender.as_ref().filter(|_| std::mem::take(&mut self.has_news)) {
            sender.unpark();
        }
    }
}

impl Drop for Outlet {
    fn drop(&mut self) {
        self.link.close();
        if let Some(sender) = &self.sender {
            sender.unpark();
        }
    }
}

impl Lanes {
    pub fn lane(&mut self, lane: Lane) -> &mut Reader {
        &mut self.lanes[lane]
    }

    /// The lane whose message is due first, and when.
    pub fn earliest(&mut self) -> Option<(Lane, Nanos)> {
        Lane::ALL.into_iter().filter_map(|lane| Some((lane, self.lane(lane).peek()?.0.at))).min_by_key(|(_, at)| *at)
    }

    /// Whether the engine has let go and nothing is left.
    pub fn is_finished(&mut self) -> bool {
        self.link.is_closed() && self.earliest().is_none()
    }
}
