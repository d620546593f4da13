//! Where a device stands that obeys the sync bytes of one port, and nothing else.

use crate::engine::pulse_tracker::PulseTracker;
use crate::midi::Nanos;
use crate::midi::counter::ClockCounter;
use crate::midi::message::status;
use crate::midi::time_code::{Assembler, TimeCode};
use crate::song::time::ClockPulse;
use std::collections::VecDeque;

/// Eight beats.
const ERRORS: usize = 192;

#[derive(Clone, Debug, Default)]
pub struct Slave {
    pub counter: ClockCounter,
    pub tracker: PulseTracker,
    /// How far each of the latest clocks was from the steady beat, oldest first.
    pub errors: VecDeque<Nanos>,
    pub time_code: Option<TimeCode>,
    assembler: Assembler,
}

impl Slave {
    pub fn hear(&mut self, at: Nanos, bytes: &[u8]) {
        let was_running = self.counter.is_running;
        self.counter.hear(bytes);
        match *bytes {
            [status::CLOCK] => {
                self.errors.extend(self.tracker.hear(at));
                self.errors.drain(..self.errors.len().saturating_sub(ERRORS));
            }
            [status::START | status::CONTINUE] if !was_running => self.tracker.allow_shift(),
            [status::QUARTER_FRAME, data] => self.time_code = self.assembler.push_running(data).or(self.time_code),
            _ => self.time_code = TimeCode::of_full_frame(bytes).or(self.time_code),
        }
    }

    /// The clock that it is playing, or will start on.
    pub fn pulse(&self) -> ClockPulse {
        ClockPulse(self.counter.current())
    }
}
