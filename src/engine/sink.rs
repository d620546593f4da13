//! Where the player's messages go: to real ports, to a rendering, or to a test.

use super::{InputId, OutputId};
use crate::midi::Nanos;
use crate::ports::Lane;
use crate::song::cursor::EventRef;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dispatch {
    pub output: OutputId,
    /// Which of the output's sets of sixteen channels.
    pub unit: usize,
    pub lane: Lane,
    /// Never earlier than the message before it in the lane.
    pub at: Nanos,
    pub origin: Option<EventRef>,
}

/// Something that the user should hear of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    /// `led` is true if a master was being followed.
    Finished {
        led: bool,
    },
    PastSongPositionLimit,
    ClockLost,
    SensingLost(InputId),
    /// By MMC: true for Record Strobe, false for Record Exit.
    RecordAsked(bool),
}

pub trait Sink {
    fn send(&mut self, dispatch: Dispatch, bytes: &[u8]);
    fn report(&mut self, report: Report);
    /// What a person played, with its position and pass if the song was moving.
    fn played(&mut self, _at: Nanos, _place: super::Place, _bytes: &[u8]) {}
}

/// Sends to one output, delayed by its offset and with each lane's times in order.
#[derive(Debug)]
pub(super) struct Tap {
    pub output: OutputId,
    pub delay: Nanos,
    /// For each lane, before the delay and after it.
    latest: [(Nanos, Nanos); 4],
}

impl Tap {
    pub fn new(output: OutputId) -> Self {
        Self { output, delay: Nanos::ZERO, latest: [(Nanos(i64::MIN), Nanos(i64::MIN)); 4] }
    }

    pub fn latest(&self, lane: Lane) -> Nanos {
        self.latest[lane as usize].0
    }

    /// Nothing more goes in the lane before `time`.
    pub fn hold(&mut self, lane: Lane, time: Nanos) {
        self.latest[lane as usize].0 = time.max(self.latest(lane));
    }

    pub fn send(&mut self, sink: &mut dyn Sink, lane: Lane, at: Nanos, bytes: &[u8]) {
        self.dispatch(sink, Dispatch { output: self.output, unit: 0, lane, at, origin: None }, bytes);
    }

    #[inline]
    pub fn dispatch(&mut self, sink: &mut dyn Sink, dispatch: Dispatch, bytes: &[u8]) {
        let (planned, delayed) = &mut self.latest[dispatch.lane as usize];
        *planned = dispatch.at.max(*planned);
        *delayed = (*planned + if dispatch.lane == Lane::Live { Nanos::ZERO } else { self.delay }).max(*delayed);
        sink.send(Dispatch { at: *delayed, ..dispatch }, bytes);
    }
}
