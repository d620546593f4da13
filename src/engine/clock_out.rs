//! Keeps one slave on the song's position, with clock, Start, Stop, Continue and Song Position.
//!
//! It is told of each clock well before that is due, and puts what the slave needs into the gap
//! before it. So a loop's end, a seek and a device plugged in mid-song are all one case: the slave
//! is not where the next clock is.

use super::OutputOptions;
use super::sink::{Dispatcher, Sink};
use crate::midi::message::{MAX_14, status};
use crate::midi::{Message, Nanos};
use crate::ports::Lane;
use crate::song::time::ClockPulse;

/// How far before a clock its gap is used. The engine always plans further ahead than this.
const REACH_BACK: Nanos = Nanos::millis(24);
/// From Start or Continue to the downbeat: the byte itself, the slave's millisecond, and room for
/// a late wake-up.
pub const BEFORE_DOWNBEAT: Nanos = Nanos::millis(4);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Entry {
    Start,
    Continue,
    Locate(u16),
    /// Nothing can put the slave on this clock.
    Later,
}

pub fn is_past_song_position_limit(pulse: ClockPulse) -> bool {
    pulse.0 / crate::song::time::PULSES_PER_SIXTEENTH > u64::from(MAX_14)
}

fn entry(options: OutputOptions, pulse: ClockPulse, starts_bar: bool) -> Entry {
    let by_bar = options.starts_on_bar || options.song_position && is_past_song_position_limit(pulse);
    match pulse.sixteenth() {
        Some(0) => Entry::Start,
        _ if by_bar && starts_bar => Entry::Start,
        Some(sixteenth) if !by_bar && options.song_position => Entry::Locate(sixteenth as u16),
        Some(_) if !by_bar => Entry::Continue,
        _ => Entry::Later,
    }
}

#[derive(Debug, Default)]
pub struct ClockOut {
    is_running: bool,
    /// What the slave will take the next clock for.
    expects: Option<ClockPulse>,
}

impl ClockOut {
    pub fn is_running(&self) -> bool {
        self.is_running
    }

    pub fn stop(&mut self, dispatcher: &mut Dispatcher, sink: &mut dyn Sink, at: Nanos) {
        if std::mem::take(&mut self.is_running) {
            dispatcher.send(sink, Lane::Clock, at, &[status::STOP]);
        }
        self.expects = None;
    }

    /// Tells the stopped slave where playing will begin. Returns how long it wants before then.
    pub fn announce(
        &mut self,
        options: OutputOptions,
        dispatcher: &mut Dispatcher,
        sink: &mut dyn Sink,
        at: Nanos,
        pulse: ClockPulse,
    ) -> Nanos {
        // A bar line only decides when Start is sent, never Song Position.
        let starts_bar = false;
        let Entry::Locate(sixteenth) = entry(options, pulse, starts_bar) else { return Nanos::ZERO };
        dispatcher.send(sink, Lane::Clock, at, Message::song_position(sixteenth).bytes());
        self.expects = Some(pulse);
        options.wait()
    }

    pub fn pulse(
        &mut self,
        options: OutputOptions,
        dispatcher: &mut Dispatcher,
        sink: &mut dyn Sink,
        at: Nanos,
        pulse: ClockPulse,
        starts_bar: impl FnOnce() -> bool,
    ) {
        if options.transport && !(self.is_running && self.expects == Some(pulse)) {
            self.bring_to(options, dispatcher, sink, at, pulse, starts_bar());
        }
        self.expects = self.is_running.then_some(ClockPulse(pulse.0 + 1));
        if options.clock {
            dispatcher.send(sink, Lane::Clock, at, &[status::CLOCK]);
        }
    }

    fn bring_to(
        &mut self,
        options: OutputOptions,
        dispatcher: &mut Dispatcher,
        sink: &mut dyn Sink,
        at: Nanos,
        pulse: ClockPulse,
        starts_bar: bool,
    ) {
        let entry = entry(options, pulse, starts_bar);
        // Stopping a slave that cannot be sent anywhere would gain nothing.
        if self.is_running && (options.runs_on || entry == Entry::Continue) {
            return;
        }
        let gap = (at - dispatcher.latest(Lane::Clock)).clamp(Nanos::ZERO, REACH_BACK);
        let early = at - gap * 7 / 8;
        let is_located = self.expects == Some(pulse);
        self.stop(dispatcher, sink, early);
        let go = match entry {
            Entry::Later => return,
            Entry::Start => status::START,
            Entry::Locate(sixteenth) if !is_located => {
                dispatcher.send(sink, Lane::Clock, early, Message::song_position(sixteenth).bytes());
                status::CONTINUE
            }
            Entry::Locate(_) | Entry::Continue => status::CONTINUE,
        };
        dispatcher.send(sink, Lane::Clock, at - BEFORE_DOWNBEAT.min(gap / 2), &[go]);
        self.is_running = true;
    }
}
