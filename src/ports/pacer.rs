//! Decides what goes on a wire next, and when. It reads no clock, so tests give it their own.
//!
//! It keeps track of when a real cable would be free. A message starts only if it would be off the
//! cable before the next clock is due, so a clock never waits.

use super::shedder::{Load, Shedder};
use super::{Lane, Lanes, Wiring};
use crate::midi::Nanos;
use crate::midi::message::status;

/// A slave needs this long after Start or Continue to be ready for the first clock.
const AFTER_START: Nanos = Nanos::millis(1);
/// On a cable too full for the song, a note this late is shed.
const STALE_NOTE: Nanos = Nanos::SECOND;
/// A quarter frame this late, behind a dump, would only mislead.
const STALE_QUARTER_FRAME: Nanos = Nanos::millis(40);
/// Only what waits behind a long set-up is planned further ahead than this.
const LONGEST_NOTICE: Nanos = Nanos::millis(700);
/// After a hiccup, no more than this much of the cable's time is made up in a burst.
const CATCH_UP: Nanos = Nanos::millis(10);

/// In bytes. ALSA loses a long SysEx that comes whole, CoreMIDI counts a packet's length in 16 bits, and
/// a WinMM driver may keep the sender for as long as it takes. On ALSA, midir passes a piece on only when
/// it fills its buffer of this size exactly.
const SYSTEM_PIECE: usize = 32;
/// In bytes: what ALSA, too, cuts a dump into, so bridges between the two are used to it.
const JACK_PIECE: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pieces {
    Whole,
    Exactly(usize),
    UpTo(usize),
    /// Whole if it is no longer than this, else in small pieces.
    WholeUpTo(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pace {
    byte_time: Nanos,
    sysex_byte_time: Nanos,
    /// How far short messages may run ahead of the pace.
    burst: Nanos,
    pieces: Pieces,
}

impl Pace {
    pub const UNPACED: Self =
        Self { byte_time: Nanos::ZERO, sysex_byte_time: Nanos::ZERO, burst: Nanos::ZERO, pieces: Pieces::Whole };

    pub fn cable(speed: f64) -> Self {
        Self::line(Nanos::CABLE_BYTE, speed)
    }

    pub fn line(byte_time: Nanos, speed: f64) -> Self {
        let byte_time = Nanos((byte_time.0 as f64 / speed.max(1.0)) as i64);
        Self { byte_time, sysex_byte_time: byte_time, burst: Nanos::ZERO, pieces: Pieces::UpTo(16) }
    }

    /// A system port may lead to a cable or to a program, and drops what its receiver has no room
    /// for: about 200 messages on ALSA. So 60 may go at once, then four cables' worth, and dumps go
    /// as slowly as hardware needs.
    pub fn system(speed: f64) -> Self {
        let byte_time = Self::cable(speed).byte_time / 4;
        let pieces = Pieces::Exactly(SYSTEM_PIECE);
        Self { byte_time, sysex_byte_time: Nanos::CABLE_BYTE, burst: byte_time * 180, pieces }
    }

    /// Short messages keep their samples, and dumps go as slowly as hardware needs. JACK wants whole
    /// messages, so only one that is longer than the `longest` event it can carry is cut up.
    pub fn jack(longest: usize) -> Self {
        Self { sysex_byte_time: Nanos::CABLE_BYTE, pieces: Pieces::WholeUpTo(longest), ..Self::UNPACED }
    }

    /// The engine spaces a device's set-up as a cable would, whatever is behind the port.
    pub fn wiring(self) -> Wiring {
        Wiring { byte_time: self.sysex_byte_time, ..Wiring::CABLE }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub enum Action<'a> {
    /// `due` is given for a clock.
    Write {
        bytes: &'a [u8],
        due: Option<Nanos>,
    },
    /// `exact` is worth spinning for.
    Wait {
        until: Nanos,
        exact: bool,
    },
    Idle,
    Finished,
}

/// A message, or the next piece of one.
#[derive(Clone, Copy)]
struct Transmission {
    lane: Lane,
    due: Nanos,
    start: Nanos,
    length: usize,
    byte_time: Nanos,
}

pub struct Pacer {
    pub lanes: Lanes,
    pace: Pace,
    free_at: Nanos,
    first_clock_after: Nanos,
    /// The lane whose SysEx is under way, and how much of it has gone.
    sysex: Option<(Lane, usize)>,
    /// Set once a message has stood back for a clock, so that dense clocks cannot starve it.
    has_yielded: bool,
    shedder: Shedder,
}

impl Pacer {
    pub fn new(lanes: Lanes, pace: Pace) -> Self {
        let never = Nanos(i64::MIN);
        Self {
            lanes,
            pace,
            free_at: never,
            first_clock_after: never,
            sysex: None,
            has_yielded: false,
            shedder: Shedder::default(),
        }
    }

    pub fn set_pace(&mut self, pace: Pace) {
        self.pace = pace;
    }

    pub fn next(&mut self, now: Nanos) -> Action<'_> {
        self.next_within(now, usize::MAX)
    }

    /// For a wire that can take only `room` more bytes for now; it is idle if what is next needs more.
    pub fn next_within(&mut self, now: Nanos, room: usize) -> Action<'_> {
        loop {
            let clock = self.next_clock();
            let other = self.next_other(now);
            let (next, yields) = match (clock, other) {
                (Some(clock), Some(other)) => match self.fitted_before(other, clock) {
                    Some(other) => (other, false),
                    None => (clock, other.due < clock.due),
                },
                (Some(only), None) | (None, Some(only)) => (only, false),
                (None, None) => return if self.lanes.is_finished() { Action::Finished } else { Action::Idle },
            };
            if next.start > now {
                return Action::Wait { until: next.start, exact: matches!(next.lane, Lane::Clock | Lane::TimeCode) };
            }
            if next.length > room {
                return Action::Idle;
            }
            self.has_yielded = yields;
            if self.sysex.is_some() || self.admits(next) {
                return self.write(next, now);
            }
            self.lanes.lane(next.lane).pop();
            self.lanes.link.count_lost();
        }
    }

    fn next_clock(&mut self) -> Option<Transmission> {
        let (stamp, bytes) = self.lanes.lane(Lane::Clock).peek()?;
        // Song Position would end a SysEx; only real-time bytes may go inside one.
        let may_go = self.sysex.is_none() || status::is_real_time(bytes[0]);
        let start = if bytes[0] == status::CLOCK { stamp.at.max(self.first_clock_after) } else { stamp.at };
        may_go.then_some(Transmission {
            lane: Lane::Clock,
            due: stamp.at,
            start,
            length: bytes.len(),
            byte_time: self.pace.byte_time,
        })
    }

    fn next_other(&mut self, now: Nanos) -> Option<Transmission> {
        let pace = self.pace;
        let free_at = self.free_at;
        let sysex = self.sysex;
        let latest = if self.lanes.link.is_hurried() { now + LONGEST_NOTICE } else { Nanos::MAX };
        let open = Lane::ALL.into_iter().skip(1).filter(|lane| sysex.is_none_or(|(sending, _)| sending == *lane));
        let candidates = open.filter_map(|lane| {
            let (stamp, bytes) = self.lanes.lane(lane).peek()?;
            let due = if stamp.at > latest { now } else { stamp.at };
            let left = bytes.len() - sysex.map_or(0, |(_, sent)| sent);
            if bytes[0] != status::SYSEX {
                return Some(Transmission {
                    lane,
                    due,
                    start: due.max(free_at - pace.burst),
                    length: left,
                    byte_time: pace.byte_time,
                });
            }
            let length = match pace.pieces {
                Pieces::Whole => left,
                Pieces::WholeUpTo(longest) if bytes.len() <= longest => left,
                Pieces::WholeUpTo(longest) => left.min(JACK_PIECE).min(longest),
                Pieces::Exactly(most) | Pieces::UpTo(most) => left.min(most),
            };
            Some(Transmission { lane, due, start: due.max(free_at), length, byte_time: pace.sysex_byte_time })
        });
        candidates.min_by_key(|next| next.start)
    }

    /// As much of `other` as can go before `clock`.
    fn fitted_before(&mut self, other: Transmission, clock: Transmission) -> Option<Transmission> {
        let room = clock.start - other.start;
        let fits = other.byte_time * other.length as i64 <= room;
        if other.due >= clock.due {
            return None;
        }
        let is_sysex = self.lanes.lane(other.lane).peek()?.1[0] == status::SYSEX;
        if !fits && is_sysex && matches!(self.pace.pieces, Pieces::UpTo(_)) && room >= other.byte_time {
            return Some(Transmission { length: (room.0 / other.byte_time.0.max(1)) as usize, ..other });
        }
        // Dense clocks leave no gap that is long enough; a long wait for the cable is no such case.
        (fits || self.has_yielded && room > other.byte_time * -1).then_some(other)
    }

    fn admits(&mut self, next: Transmission) -> bool {
        let is_hurried = self.lanes.link.is_hurried();
        let late = next.start - next.due;
        let Some((_, bytes)) = self.lanes.lane(next.lane).peek() else { return false };
        match (next.lane, bytes[0]) {
            (Lane::TimeCode, status::QUARTER_FRAME) => late < STALE_QUARTER_FRAME,
            (Lane::Clock | Lane::TimeCode, _) => true,
            (_, status::SYSEX) => !is_hurried,
            _ => self.shedder.admits(bytes, if is_hurried || late > STALE_NOTE { Load::Heavy } else { Load::Light }),
        }
    }

    fn write(&mut self, next: Transmission, now: Nanos) -> Action<'_> {
        let cost = next.byte_time * next.length as i64;
        if cost > Nanos::ZERO {
            self.free_at = self.free_at.max(next.start).max(now - CATCH_UP) + cost;
        }
        let is_cut = next.lane != Lane::Clock && self.lanes.link.take_cut() || self.lanes.link.is_hurried();
        let queue = self.lanes.lane(next.lane);
        if next.lane == Lane::Clock {
            let Some((_, bytes)) = queue.pop() else { return Action::Idle };
            if matches!(bytes[0], status::START | status::CONTINUE) {
                self.first_clock_after = now + cost + AFTER_START;
            }
            return Action::Write { bytes, due: (bytes[0] == status::CLOCK).then_some(next.due) };
        }
        let sent = self.sysex.take().map_or(0, |(_, sent)| sent);
        let is_last = queue.peek().is_some_and(|(_, bytes)| sent + next.length == bytes.len());
        if is_cut && sent > 0 {
            queue.pop();
            return Action::Write { bytes: &[status::END_OF_SYSEX], due: None };
        }
        self.sysex = (!is_last).then_some((next.lane, sent + next.length));
        let front = if is_last { queue.pop() } else { queue.peek() };
        front.map_or(Action::Idle, |(_, bytes)| Action::Write { bytes: &bytes[sent..sent + next.length], due: None })
    }
}
