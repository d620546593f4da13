//! Ableton Link's follower and leader, with a session of the test's own on a fake clock. `tests/link` has the real one.

use crate::support::bytes;
use midiloupe::midi::Nanos;
use midiloupe::midi::message::hex;
use midiloupe::ports::ableton::{Follower, Leader, Request, Session};
use parking_lot::Mutex;

struct State {
    bpm: f64,
    /// A time, and the beat then.
    anchor: (Nanos, f64),
    is_playing: bool,
    forced: usize,
}

struct Band(Mutex<State>);

impl Band {
    fn at(bpm: f64) -> Self {
        Self(Mutex::new(State { bpm, anchor: (Nanos::ZERO, 0.0), is_playing: false, forced: 0 }))
    }
}

impl Session for Band {
    fn peers(&self) -> u64 {
        1
    }

    fn tempo(&self) -> f64 {
        self.0.lock().bpm
    }

    fn is_playing(&self) -> bool {
        self.0.lock().is_playing
    }

    fn beat_at(&self, time: Nanos, _: f64) -> f64 {
        let state = self.0.lock();
        state.anchor.1 + (time - state.anchor.0).seconds() * state.bpm / 60.0
    }

    fn time_at(&self, beat: f64, _: f64) -> Nanos {
        let state = self.0.lock();
        state.anchor.0 + Nanos::from_seconds((beat - state.anchor.1) * 60.0 / state.bpm)
    }

    fn set_tempo(&self, bpm: f64, at: Nanos) {
        let beat = self.beat_at(at, 4.0);
        let mut state = self.0.lock();
        state.anchor = (at, beat);
        state.bpm = bpm;
    }

    fn force_beat(&self, beat: f64, at: Nanos, _: f64) {
        let mut state = self.0.lock();
        state.anchor = (at, beat);
        state.forced += 1;
    }

    fn set_playing(&self, is_playing: bool, _: Nanos) {
        self.0.lock().is_playing = is_playing;
    }
}

/// What is sent in these milliseconds, with the time at which the engine plays it.
fn run(
    follower: &mut Follower,
    band: &Band,
    millis: std::ops::Range<i64>,
    mut request: Option<Request>,
) -> Vec<(f64, String)> {
    let mut sent = Vec::new();
    for time in millis.step_by(5).map(Nanos::millis) {
        follower.run(band, time, request.take(), &mut |at, bytes| {
            sent.push(((at.seconds() * 1e3).round() + 2.0, hex(bytes)))
        });
    }
    sent
}

fn names(sent: &[(f64, String)]) -> Vec<&str> {
    sent.iter().map(|(_, hex)| hex.as_str()).collect()
}

#[test]
fn a_follower_starts_on_the_sessions_bar_and_keeps_its_beat_through_a_change_of_tempo() {
    let band = Band::at(120.0);
    let mut follower = Follower::new(false);
    assert!(names(&run(&mut follower, &band, 0..700, None)).iter().all(|hex| *hex == "F8"));
    let mut sent = run(&mut follower, &band, 700..3000, Some(Request::Start { sixteenth: 16, quantum: 4.0 }));
    assert_eq!((&names(&sent)[..3], sent[2].0), (&["F2 10 00", "FB", "F8"][..], 2000.0));
    assert!(band.is_playing());
    band.set_tempo(60.0, Nanos::millis(3000));
    sent.extend(run(&mut follower, &band, 3000..5100, None));
    assert_eq!(sent[2 + 96].0, 5000.0);
    band.set_playing(false, Nanos::millis(5100));
    assert_eq!(run(&mut follower, &band, 5100..5105, None)[0].1, "FC");
}

#[test]
fn when_a_peer_moves_the_bar_the_song_goes_on_from_its_next() {
    let band = Band::at(120.0);
    let mut follower = Follower::new(true);
    let sent = run(&mut follower, &band, 0..2700, None);
    assert_eq!(sent[names(&sent).iter().position(|hex| *hex == "FA").unwrap() + 1].0, 2000.0);
    band.force_beat(7.0, Nanos::millis(2700), 4.0);
    let sent = run(&mut follower, &band, 2700..3300, None);
    assert_eq!((&names(&sent)[..4], sent[3].0), (&["FC", "F2 10 00", "FB", "F8"][..], 3200.0));
}

#[test]
fn a_leader_gives_the_session_its_tempo_and_bar_and_a_loop_does_not_stop_it() {
    let band = Band::at(120.0);
    let mut leader = Leader::default();
    let clock = |count: i64| Nanos::millis(1234 + count * 25);
    for pass in 0..3 {
        leader.hear(&band, clock(pass * 96) - Nanos::millis(1), &bytes("FA"));
        for count in pass * 96..(pass + 1) * 96 {
            leader.hear(&band, clock(count), &bytes("F8"));
        }
        leader.hear(&band, clock(pass * 96 + 95), &bytes("FC"));
        leader.rest(&band, clock(pass * 96 + 96));
        assert!(band.is_playing());
    }
    assert!((band.tempo() - 100.0).abs() < 1e-6 && (band.beat_at(clock(288), 4.0) - 12.0).abs() < 1e-6);
    assert_eq!(band.0.lock().forced, 1);
    leader.rest(&band, clock(300));
    assert!(!band.is_playing());
}
