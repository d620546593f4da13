//! Where a device stands that obeys the sync bytes of one port, and nothing else.

use crate::engine::pulse_tracker::PulseTracker;
use crate::midi::message::status;
use crate::midi::time_code::{Assembler, TimeCode};
use crate::midi::{Message, Nanos};
use crate::song::time::{ClockPulse, PULSES_PER_SIXTEENTH};
use std::collections::VecDeque;

/// Eight beats.
const ERRORS: usize = 192;

#[derive(Clone, Debug, Default)]
pub struct Slave {
    pub is_running: bool,
    /// What it takes the next clock for.
    pub next_pulse: ClockPulse,
    /// Whether a clock has moved it since it was last placed.
    has_moved: bool,
    pub tracker: PulseTracker,
    /// How far each of the latest clocks was from the steady beat, oldest first.
    pub errors: VecDeque<Nanos>,
    pub time_code: Option<TimeCode>,
    assembler: Assembler,
}

impl Slave {
    pub fn hear(&mut self, at: Nanos, bytes: &[u8]) {
        match *bytes {
            [status::CLOCK] => {
                self.errors.extend(self.tracker.hear(at));
                self.errors.drain(..self.errors.len().saturating_sub(ERRORS));
                self.next_pulse.0 += u64::from(self.is_running);
                self.has_moved |= self.is_running;
            }
            [go @ (status::START | status::CONTINUE)] if !self.is_running => {
                self.is_running = true;
                self.tracker.allow_shift();
                if go == status::START {
                    self.place(0);
                }
            }
            [status::STOP] => self.is_running = false,
            [status::SONG_POSITION, low, high] => self.place(Message::new(bytes[0], low, high).value_14()),
            [status::SONG_SELECT, _] if !self.is_running => self.place(0),
            [status::QUARTER_FRAME, data] => self.time_code = self.assembler.push_running(data).or(self.time_code),
            _ => self.time_code = TimeCode::of_full_frame(bytes).or(self.time_code),
        }
    }

    fn place(&mut self, sixteenth: u16) {
        (self.next_pulse, self.has_moved) = (ClockPulse(u64::from(sixteenth) * PULSES_PER_SIXTEENTH), false);
    }

    /// The clock that it is playing, or will start on.
    pub fn pulse(&self) -> ClockPulse {
        ClockPulse(self.next_pulse.0 - u64::from(self.has_moved))
    }
}
