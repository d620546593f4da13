//! The session as Ableton's own library has it.

use super::Session;
use crate::midi::Nanos;
use crate::ports::now;
use rusty_link::{AblLink, SessionState};

/// Until a peer's or ours is known.
const FIRST_TEMPO: f64 = 120.0;

pub struct Library(AblLink);

impl Library {
    pub fn join() -> Self {
        let link = AblLink::new(FIRST_TEMPO);
        link.enable_start_stop_sync(true);
        link.enable(true);
        Self(link)
    }

    fn state(&self) -> SessionState {
        let mut state = SessionState::new();
        self.0.capture_app_session_state(&mut state);
        state
    }

    fn change(&self, change: impl FnOnce(&mut SessionState)) {
        let mut state = self.state();
        change(&mut state);
        self.0.commit_app_session_state(&state);
    }

    /// How far its clock is ahead of ours. The two drift, and of three readings one is not interrupted.
    fn lead(&self) -> Nanos {
        let read = |_| {
            let before = now();
            let theirs = Nanos::micros(self.0.clock_micros());
            (now() - before, theirs - before)
        };
        (0..3).map(read).min().map_or(Nanos::ZERO, |(_, lead)| lead)
    }

    fn micros(&self, time: Nanos) -> i64 {
        (time + self.lead()).0 / 1000
    }
}

impl Session for Library {
    fn peers(&self) -> u64 {
        self.0.num_peers()
    }

    fn tempo(&self) -> f64 {
        self.state().tempo()
    }

    fn is_playing(&self) -> bool {
        self.state().is_playing()
    }

    fn beat_at(&self, time: Nanos, quantum: f64) -> f64 {
        self.state().beat_at_time(self.micros(time), quantum)
    }

    fn time_at(&self, beat: f64, quantum: f64) -> Nanos {
        Nanos::micros(self.state().time_at_beat(beat, quantum)) - self.lead()
    }

    fn set_tempo(&self, bpm: f64, at: Nanos) {
        self.change(|state| state.set_tempo(bpm, self.micros(at)));
    }

    fn force_beat(&self, beat: f64, at: Nanos, quantum: f64) {
        self.change(|state| state.force_beat_at_time(beat, self.micros(at), quantum));
    }

    fn set_playing(&self, is_playing: bool, at: Nanos) {
        self.change(|state| state.set_is_playing(is_playing, self.micros(at)));
    }
}
