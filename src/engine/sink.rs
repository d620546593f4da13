//! Where the player's messages go: to real ports, to a rendering, or to a test.

use super::{InputId, OutputId};
use crate::midi::Nanos;
use crate::midi::time_code::TimeCode;
use crate::ports::queue::Stamp;
use crate::ports::{Lane, Loss, PerLane};
use crate::song::Position;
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
    /// It only gets a device ready for what a person is about to play.
    pub is_preparation: bool,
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
    InputLost(InputId, Loss),
    MasterOutside(Outside),
    /// The MMC commands that begin and end a take.
    RecordStrobe,
    RecordExit,
}

/// Where a master is that has nothing of the song to play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outside {
    TimeCodeBeforeStart(TimeCode),
    TimeCodePastEnd(TimeCode),
    PositionPastEnd(Position),
}

/// When and how a person played a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gesture {
    pub at: Nanos,
    /// The song's position and pass, unless it stood still.
    pub place: Option<(Position, u16)>,
    /// A pad's message keeps its own channel on any track.
    pub is_pad: bool,
}

impl Gesture {
    const NO_PLACE: u64 = u64::MAX >> 1;

    pub(super) fn stamp(self) -> Stamp {
        let place = self.place.map_or(Self::NO_PLACE, |(position, pass)| position.0 << 16 | u64::from(pass));
        Stamp { at: self.at, tag: place << 1 | u64::from(self.is_pad) }
    }

    pub(super) fn of(Stamp { at, tag }: Stamp) -> Self {
        let place =
            Some(tag >> 1).filter(|place| *place != Self::NO_PLACE).map(|place| (Position(place >> 16), place as u16));
        Self { at, place, is_pad: tag & 1 == 1 }
    }
}

/// A stretch of playing that has ended: at a loop's end, by a seek or by a stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Passed {
    pub pass: u16,
    pub start: Position,
    pub end: Position,
}

pub trait Sink {
    fn send(&mut self, dispatch: Dispatch, bytes: &[u8]);
    fn report(&mut self, report: Report);
    fn played(&mut self, _gesture: Gesture, _bytes: &[u8]) {}
    fn passed(&mut self, _passed: Passed) {}
}

/// Marks all that is sent through it as preparation.
pub(super) struct Preparing<'a>(pub &'a mut dyn Sink);

impl Sink for Preparing<'_> {
    fn send(&mut self, dispatch: Dispatch, bytes: &[u8]) {
        self.0.send(Dispatch { is_preparation: true, ..dispatch }, bytes);
    }

    fn report(&mut self, report: Report) {
        self.0.report(report);
    }
}

/// Sends to one output, delayed by its offset and with each lane's times in order.
#[derive(Debug)]
pub(super) struct Dispatcher {
    pub output: OutputId,
    pub delay: Nanos,
    /// For each lane, before the delay and after it.
    latest: PerLane<(Nanos, Nanos)>,
}

impl Dispatcher {
    pub fn new(output: OutputId) -> Self {
        Self { output, delay: Nanos::ZERO, latest: PerLane::from_fn(|_| (Nanos(i64::MIN), Nanos(i64::MIN))) }
    }

    pub fn latest(&self, lane: Lane) -> Nanos {
        self.latest[lane].0
    }

    /// Nothing more goes in the lane before `time`.
    pub fn hold(&mut self, lane: Lane, time: Nanos) {
        self.latest[lane].0 = time.max(self.latest(lane));
    }

    pub fn send(&mut self, sink: &mut dyn Sink, lane: Lane, at: Nanos, bytes: &[u8]) {
        self.dispatch(
            sink,
            Dispatch { output: self.output, unit: 0, lane, at, origin: None, is_preparation: false },
            bytes,
        );
    }

    #[inline]
    pub fn dispatch(&mut self, sink: &mut dyn Sink, dispatch: Dispatch, bytes: &[u8]) {
        let (planned, delayed) = &mut self.latest[dispatch.lane];
        *planned = dispatch.at.max(*planned);
        *delayed = (*planned + if dispatch.lane == Lane::Live { Nanos::ZERO } else { self.delay }).max(*delayed);
        sink.send(Dispatch { at: *delayed, ..dispatch }, bytes);
    }
}
