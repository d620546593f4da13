use crate::support::bytes;
use midiloupe::engine::master_grid::MasterGrid;
use midiloupe::midi::Nanos;

/// A master with a millisecond of jitter, and a player on its beats.
#[derive(Default)]
struct Session {
    grid: MasterGrid,
    now: f64,
    hits: Vec<Nanos>,
}

impl Session {
    fn say(&mut self, hex: &str) -> &mut Self {
        hex.split(',').for_each(|message| self.grid.hear(Nanos::from_seconds(self.now), &bytes(message)));
        self
    }

    fn clocks(&mut self, count: i64, bpm: f64) -> &mut Self {
        for clock in 0..count {
            self.grid.hear(Nanos::from_seconds(self.now) + Nanos::micros(clock * 7919 % 1000 - 500), &[0xF8]);
            self.now += 2.5 / bpm;
        }
        self
    }

    fn hit(&mut self, early_ms: i64) -> &mut Self {
        self.hits.push(Nanos::from_seconds(self.now) - Nanos::millis(early_ms));
        self.grid.note_played(*self.hits.last().unwrap());
        self
    }

    fn beats(&mut self, count: usize, bpm: f64) -> &mut Self {
        (0..count).fold(self, |session, _| session.hit(0).clocks(24, bpm))
    }

    fn rest(&mut self, seconds: f64) -> &mut Self {
        self.now += seconds;
        self
    }

    fn quarters(&self) -> Vec<f64> {
        self.hits.iter().map(|at| (self.grid.quarters_at(*at) * 50.0).round() / 50.0).collect()
    }
}

#[test]
fn hits_on_the_beats_are_on_quarters_at_the_masters_tempos() {
    let mut session = Session::default();
    session.rest(3.3).clocks(50, 90.0).say("FA").beats(4, 90.0).beats(4, 133.0);
    assert_eq!(session.quarters(), [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
    assert_eq!(session.grid.tempos(), [(0.0, 90.0), (4.0, 133.0)]);
}

#[test]
fn a_take_begins_at_the_masters_song_position_and_an_early_hit_on_it() {
    let mut session = Session::default();
    session.rest(1.0).say("F2 20 00, FB").hit(30).clocks(24, 100.0).beats(2, 100.0);
    assert_eq!(session.quarters(), [8.0, 9.0, 10.0]);
}

#[test]
fn a_loop_or_a_second_start_goes_on_in_a_later_bar() {
    let mut session = Session::default();
    session.say("FA").beats(4, 100.0).say("FC, F2 00 00, FB").beats(2, 100.0).say("FC").rest(2.0);
    session.say("FA").beats(2, 100.0);
    assert_eq!(session.quarters(), [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 12.0, 13.0]);
    assert_eq!(session.grid.tempos(), [(0.0, 100.0)]);
}

#[test]
fn what_is_played_before_the_master_starts_is_kept_in_bars_of_its_own() {
    let mut session = Session::default();
    session.hit(0).rest(0.5).hit(0).rest(1.0).say("FA").beats(2, 80.0);
    assert_eq!(session.quarters(), [0.0, 1.0, 4.0, 5.0]);
}
