//! Lays real time on a master's beats, for a take that has no song to follow along.
//!
//! A take only moves forwards. When the master stops or jumps, the take goes on at the same place in a
//! later bar of 4/4, so that nothing is laid over what was played before.

use crate::midi::message::status;
use crate::midi::{Message, Nanos};
use crate::song::tempo::DEFAULT_TEMPO;
use crate::song::time::{PULSES_PER_QUARTER, PULSES_PER_SIXTEENTH};

const QUARTER: f64 = PULSES_PER_QUARTER as f64;
const BAR: f64 = 4.0 * QUARTER;
/// A note this much before the first clock is meant for it.
const EARLY_NOTE: Nanos = Nanos::millis(120);
/// A longer silence is no slow clock, but a rest.
const LONGEST_PERIOD: Nanos = Nanos::millis(500);
/// A beat has a new tempo if its length differs from those before by this share, and by more than jitter can.
const TEMPO_CHANGE: f64 = 0.002;
const JITTER: Nanos = Nanos::millis(3);

#[derive(Clone, Copy, Debug)]
struct Clock {
    at: Nanos,
    /// Its place in the take, in clocks.
    place: f64,
    /// Whether it is the next after the one before, with no rest or jump between them.
    follows: bool,
}

#[derive(Debug, Default)]
pub struct MasterGrid {
    clocks: Vec<Clock>,
    /// Where the master is in its own song, in clocks; and whether it runs there.
    position: u64,
    is_running: bool,
    /// Set by Start, Continue and Song Position, for the next clock.
    has_moved: bool,
    has_started: bool,
    first_note: Option<Nanos>,
}

impl MasterGrid {
    pub fn has_clock(&self) -> bool {
        !self.clocks.is_empty()
    }

    /// Without a Start or a Continue, nothing says which clock is a beat.
    pub fn has_started(&self) -> bool {
        self.has_started
    }

    /// Time before the first note is left out when the master starts.
    pub fn note_played(&mut self, at: Nanos) {
        self.first_note.get_or_insert(at);
    }

    pub fn hear(&mut self, at: Nanos, bytes: &[u8]) {
        match *bytes {
            [status::CLOCK] => self.hear_clock(at),
            [go @ (status::START | status::CONTINUE)] => {
                self.position = if go == status::START { 0 } else { self.position };
                self.is_running = true;
                self.has_moved = true;
                self.has_started = true;
            }
            [status::STOP] => self.is_running = false,
            [status::SONG_POSITION, low, high] => {
                self.position = u64::from(Message::new(bytes[0], low, high).value_14()) * PULSES_PER_SIXTEENTH;
                self.has_moved = true;
            }
            _ => {}
        }
    }

    fn hear_clock(&mut self, at: Nanos) {
        let follows = self.clocks.last().is_some_and(|last| at - last.at <= LONGEST_PERIOD);
        let first_note = self.first_note.filter(|note| at - *note > EARLY_NOTE);
        if let Some(note) = first_note.filter(|_| self.clocks.is_empty()) {
            self.clocks.push(Clock { at: note, place: 0.0, follows: false });
        }
        let mut place = match self.clocks.last() {
            Some(last) if follows => last.place + 1.0,
            Some(_) => self.place_at(at).ceil(),
            None => 0.0,
        };
        if self.is_running && std::mem::take(&mut self.has_moved) {
            let wanted = self.position as f64;
            if first_note.is_none() {
                self.clocks.clear();
                place = wanted;
            }
            place = wanted.max(place + (wanted - place).rem_euclid(BAR));
        }
        let follows = follows && self.clocks.last().is_some_and(|last| place == last.place + 1.0);
        self.clocks.push(Clock { at, place, follows });
        self.position += u64::from(self.is_running);
    }

    /// In seconds, as it was over the beat that ends with this clock.
    fn period_until(&self, index: usize) -> f64 {
        let run =
            self.clocks[..=index].iter().rev().take(PULSES_PER_QUARTER as usize).take_while(|clock| clock.follows);
        match run.count() {
            0 => f64::from(DEFAULT_TEMPO) / 1e6 / QUARTER,
            count => ((self.clocks[index].at - self.clocks[index - count].at).seconds() / count as f64).max(1e-4),
        }
    }

    /// In clocks. Where the master is silent, time passes at its last tempo.
    fn place_at(&self, at: Nanos) -> f64 {
        let after = self.clocks.partition_point(|clock| clock.at <= at);
        let Some(index) = after.checked_sub(1) else {
            return match (self.clocks.first(), self.first_note) {
                (Some(first), _) => first.place,
                (None, start) => {
                    (at - start.unwrap_or(at)).seconds().max(0.0) * 1e6 / f64::from(DEFAULT_TEMPO) * QUARTER
                }
            };
        };
        let before = self.clocks[index];
        let running_on = before.place + (at - before.at).seconds() / self.period_until(index);
        match self.clocks.get(after) {
            Some(next) if next.follows => before.place + (at - before.at).seconds() / (next.at - before.at).seconds(),
            Some(next) if next.at - at < EARLY_NOTE.min((next.at - before.at) / 2) => next.place,
            Some(next) => running_on.min(next.place),
            None => running_on,
        }
    }

    pub fn quarters_at(&self, at: Nanos) -> f64 {
        self.place_at(at) / QUARTER
    }

    /// Each change of tempo: its place in quarters, and beats a minute to a tenth. The first is at 0.
    pub fn tempos(&self) -> Vec<(f64, f64)> {
        // Each stretch of one tempo: where it starts, its clocks and their time.
        let mut stretches: Vec<(f64, f64, f64)> = Vec::new();
        let steps: Vec<(f64, f64)> = (self.clocks.windows(2).filter(|pair| pair[1].follows))
            .map(|pair| (pair[0].place, (pair[1].at - pair[0].at).seconds()))
            .collect();
        for beat in steps.chunk_by(|a, b| (a.0 / QUARTER).floor() == (b.0 / QUARTER).floor()) {
            let count = beat.len() as f64;
            let seconds = beat.iter().map(|(_, seconds)| seconds).sum::<f64>();
            let is_same = |(_, clocks, time): &&mut (f64, f64, f64)| {
                (seconds - count * time / clocks).abs() < seconds * TEMPO_CHANGE + JITTER.seconds()
            };
            match stretches.last_mut().filter(is_same) {
                Some((_, clocks, time)) => {
                    *clocks += count;
                    *time += seconds;
                }
                None => stretches.push(((beat[0].0 / QUARTER).floor(), count, seconds)),
            }
        }
        let bpm = |clocks: f64, time: f64| (600.0 * clocks / QUARTER / time.max(1e-3)).round() / 10.0;
        let tempo = |(index, (start, clocks, time))| (if index == 0 { 0.0 } else { start }, bpm(clocks, time));
        stretches.into_iter().enumerate().map(tempo).collect()
    }
}
