//! From our clock to the session's beat: our tempo holds, and the peers' bars are moved onto ours.

use super::Session;
use crate::midi::Nanos;
use crate::midi::counter::{CLOCKS_PER_SIXTEENTH, ClockCounter};
use crate::midi::message::status;

const CLOCKS_PER_BEAT: f64 = 24.0;
const QUANTUM: f64 = 4.0;
/// In beats a minute, and in beats.
const LEAST_TEMPO_CHANGE: f64 = 0.005;
const MOST_DRIFT: f64 = 0.005;
/// A Stop that Continue follows within this time is a loop's end or a seek, and no stop for the peers.
const LOOP_GAP: Nanos = Nanos::millis(100);

#[derive(Default)]
pub struct Leader {
    counter: ClockCounter,
    /// Of an unbroken run of clocks.
    last_clock: Option<Nanos>,
    stopped_at: Option<Nanos>,
    /// How many there were when they were told to start.
    started_peers: Option<u64>,
}

impl Leader {
    pub fn hear(&mut self, session: &dyn Session, at: Nanos, bytes: &[u8]) {
        let clock = self.counter.hear(bytes);
        match bytes {
            [status::CLOCK] => {}
            [status::STOP] => self.stopped_at = Some(at),
            _ => self.stopped_at = self.stopped_at.filter(|_| !self.counter.is_running),
        }
        let last = std::mem::replace(&mut self.last_clock, (bytes == [status::CLOCK]).then_some(at));
        if let Some(last) = last.filter(|last| bytes == [status::CLOCK] && at > *last) {
            let bpm = 60.0 / CLOCKS_PER_BEAT / (at - last).seconds();
            if (bpm - session.tempo()).abs() > LEAST_TEMPO_CHANGE {
                session.set_tempo(bpm, last);
            }
        }
        let Some(clock) = clock.filter(|clock| clock.is_multiple_of(CLOCKS_PER_SIXTEENTH)) else { return };
        let beat = clock as f64 / CLOCKS_PER_BEAT;
        let drift = (session.beat_at(at, QUANTUM) - beat + QUANTUM / 2.0).rem_euclid(QUANTUM) - QUANTUM / 2.0;
        if drift.abs() > MOST_DRIFT {
            session.force_beat(beat, at, QUANTUM);
        }
        // A session that we join knows nothing of an earlier start.
        if self.started_peers.replace(session.peers()) < self.started_peers {
            session.set_playing(true, at);
        }
    }

    /// When nothing is left to hear.
    pub fn rest(&mut self, session: &dyn Session, time: Nanos) {
        if let Some(at) = self.stopped_at.take_if(|at| *at + LOOP_GAP < time) {
            self.started_peers = None;
            session.set_playing(false, at);
        }
    }
}
