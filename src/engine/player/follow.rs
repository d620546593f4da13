//! The player as a slave to a master's clock or time code.
//!
//! Each pulse that arrives releases the song up to the next one, so the position is a count and
//! cannot slip. Only the times within that stretch come from the smoothed tempo. To play ahead of
//! the master, a few pulses are released before they arrive.

use super::Player;
use crate::engine::OutputSet;
use crate::engine::pulse_tracker::PulseTracker;
use crate::engine::router::Chase;
use crate::engine::sink::{Outside, Report, Sink};
use crate::engine::status::{EARLY_NOTE, Motion};
use crate::engine::timeline::Timeline;
use crate::midi::message::status;
use crate::midi::time_code::{Assembler, PIECES, Rate, TimeCode};
use crate::midi::{Message, Nanos};
use crate::song::Position;
use crate::song::time::{ClockPulse, PULSES_PER_SIXTEENTH};

/// Notes sound this long after the smoothed pulse. A pulse may be this late before its jitter shows.
const LATENCY: Nanos = Nanos::millis(2);
/// A master that stops and continues within this time is looping, and gets no time for set-up.
const LOOP_GAP: Nanos = Nanos::millis(100);
/// A beat, which the longest offset reaches at 300 a minute. Clocks that come in a burst must not run us further.
const MOST_AHEAD: i64 = 24;
/// Time code has no Stop; it just ends.
const TIME_CODE_PATIENCE: Nanos = Nanos::millis(150);
/// After Start or Continue, a master may count in before its first clock.
const FIRST_CLOCK_PATIENCE: Nanos = Nanos::millis(10_000);
/// Time code that starts this little before the song is only giving its slaves time to lock.
const PRE_ROLL: Nanos = Nanos::millis(5000);

#[derive(Default)]
pub(super) struct Follower {
    /// Where Continue goes on.
    pub resume: Position,
    clocks: PulseTracker,
    quarter_frames: PulseTracker,
    assembler: Assembler,
    /// The count of the next quarter frame, once a time has been heard.
    time_code: Option<(u64, Rate)>,
    stopped_at: Option<Nanos>,
    heard_at: Nanos,
    /// The pass that the master's last start began.
    pass: u16,
    /// How much later than the master we play.
    offset: Nanos,
    /// How many clocks have been released that have not arrived.
    ahead: i64,
    /// Whether this run of time code has been told of as past the end, or got there by playing the song.
    knows_end: bool,
}

impl Follower {
    /// How far we play ahead of the master.
    pub fn lead(&self) -> Nanos {
        (self.offset * -1).max(Nanos::ZERO)
    }
}

impl Player {
    pub(super) fn follow(&mut self, at: Nanos, bytes: &[u8], offset: Nanos, sink: &mut dyn Sink) {
        self.follower.offset = offset;
        let is_clocked = self.status.motion == Motion::FollowingClock;
        match *bytes {
            [status::CLOCK] => self.hear_clock(at, sink),
            [status::START] if !is_clocked => self.await_clock(at, Position::ZERO, sink),
            [status::CONTINUE] if !is_clocked => self.await_clock(at, self.follower.resume, sink),
            [status::STOP] if is_clocked => {
                self.leave_master(sink);
                self.follower.stopped_at = Some(at);
            }
            [status::SONG_POSITION, low, high] => {
                let pulse = ClockPulse(u64::from(Message::new(bytes[0], low, high).value_14()) * PULSES_PER_SIXTEENTH);
                self.hear_position(at, pulse.position(self.transport.song.ticks_per_quarter()), sink);
            }
            [status::SONG_SELECT, _] if !is_clocked => self.hear_position(at, Position::ZERO, sink),
            [status::QUARTER_FRAME, data] if !is_clocked => self.hear_quarter_frame(at, data, sink),
            _ => {
                if let Some(time) = TimeCode::of_full_frame(bytes).filter(|_| !is_clocked) {
                    self.stop_at(sink, self.position_of_time_code(time.frame() * 4, time.rate));
                    self.follower.time_code = Some((time.frame() * 4, time.rate));
                    self.follower.knows_end = false;
                }
            }
        }
    }

    /// Song Position should come only while stopped, but some masters loop without stopping.
    fn hear_position(&mut self, at: Nanos, position: Position, sink: &mut dyn Sink) {
        self.follower.resume = position;
        if self.status.motion == Motion::FollowingClock {
            self.follower.stopped_at = Some(at);
            self.await_clock(at, position, sink);
        } else {
            self.stop_at(sink, position);
        }
    }

    fn await_clock(&mut self, at: Nanos, position: Position, sink: &mut dyn Sink) {
        let is_looping = self.follower.stopped_at.take().is_some_and(|stopped| at - stopped < LOOP_GAP);
        if position > Position::ZERO && position >= self.transport.song.end().into() && !self.transport.is_endless {
            sink.report(Report::MasterOutside(Outside::PositionPastEnd(position)));
        }
        self.join_master(sink, position, Motion::FollowingClock, if is_looping { Chase::Wrap } else { Chase::Start });
        self.follower.ahead = 0;
        self.follower.clocks.allow_shift();
        self.follower.heard_at = at;
        self.follower.time_code = None;
    }

    fn join_master(&mut self, sink: &mut dyn Sink, position: Position, motion: Motion, chase: Chase) {
        self.stop_at(sink, position);
        self.status.motion = motion;
        self.follower.pass = self.status.passes;
        self.prepare_to_roll(sink, self.horizon, position, chase);
        self.announce_rolling(sink, self.horizon);
    }

    pub(super) fn must_prepare_for_master(&self) -> bool {
        self.stands_by
            && !self.status.is_playing()
            && self.inputs.iter().any(|input| input.options.follow)
            && self.router.outputs.iter().any(|output| !output.is_prepared)
    }

    /// A master gives no time between its Start and the first beat, so devices are set up while it rests.
    pub(super) fn prepare_for_master(&mut self, now: Nanos, sink: &mut dyn Sink) {
        if self.must_prepare_for_master() && self.follower.stopped_at.is_none_or(|stopped| now - stopped >= LOOP_GAP) {
            self.prepare_for_playing_by_hand(now, sink, OutputSet::ALL);
        }
    }

    /// Where the master began the present pass, unless it is still counting in at `at`.
    pub(super) fn masters_start(&self, at: Nanos) -> Option<(Position, u16)> {
        let has_begun = self.transport.timeline().is_some() || at - self.follower.heard_at < EARLY_NOTE;
        (self.status.motion.is_following() && has_begun && self.follower.pass == self.status.passes)
            .then_some((self.status.pass_start, self.status.passes))
    }

    fn leave_master(&mut self, sink: &mut dyn Sink) {
        match self.status.motion {
            Motion::FollowingClock => {
                let next_to_arrive = self.transport.pulse_back(self.follower.ahead.max(0) as u64);
                self.follower.resume = next_to_arrive.position(self.transport.song.ticks_per_quarter());
                self.stop_at(sink, self.follower.resume);
            }
            Motion::FollowingTimeCode => self.pause(sink),
            Motion::Stopped | Motion::Playing => {}
        }
        self.follower.time_code = None;
    }

    fn hear_clock(&mut self, at: Nanos, sink: &mut dyn Sink) {
        self.follower.clocks.hear(at);
        if self.status.motion != Motion::FollowingClock {
            return;
        }
        let ticks = self.transport.song.ticks_per_quarter();
        let clocks = self.follower.clocks;
        let period = clocks.period().unwrap_or(self.transport.pulse_period());
        let wanted_ahead = ((self.follower.lead() + period).0 - 1) / period.0;
        self.follower.ahead -= 1;
        while self.follower.ahead < wanted_ahead.min(MOST_AHEAD) && self.status.motion == Motion::FollowingClock {
            self.follower.ahead += 1;
            let start = clocks.time() + LATENCY + self.follower.offset + period * self.follower.ahead;
            let pulse = self.transport.next_pulse();
            let next = ClockPulse(pulse.0 + 1).position(ticks);
            self.follower.resume = next;
            let timeline = Timeline::over_beats(pulse.position(ticks), next, start, period);
            self.roll_for(sink, at, timeline, start..start + period);
        }
    }

    fn roll_for(&mut self, sink: &mut dyn Sink, heard: Nanos, timeline: Timeline, span: std::ops::Range<Nanos>) {
        self.follower.heard_at = heard;
        self.transport.follow(timeline);
        self.mark_segment(span.start);
        self.advance(heard, span.end, usize::MAX, sink);
    }

    fn song_time(&self, count: u64, rate: Rate) -> Nanos {
        rate.time_of_quarter_frame(count) - self.transport.time_code.origin_at(rate) - self.follower.offset
    }

    fn position_of_time_code(&self, count: u64, rate: Rate) -> Position {
        let song = &self.transport.song;
        song.tempo.position_at(self.song_time(count, rate)).min(song.end().into())
    }

    fn hear_quarter_frame(&mut self, at: Nanos, data: u8, sink: &mut dyn Sink) {
        self.follower.knows_end &= self.follower.quarter_frames.is_alive(at);
        self.follower.quarter_frames.hear(at);
        let was_forwards = self.follower.assembler.runs_forwards();
        let whole = self.follower.assembler.push(data).filter(|_| self.follower.assembler.runs_forwards());
        let mut is_following = self.status.motion == Motion::FollowingTimeCode;
        if is_following && was_forwards && !self.follower.assembler.runs_forwards() && data >> 4 != 0 {
            return self.leave_master(sink);
        }
        let expected = self.follower.time_code;
        let Some((count, rate)) = whole.map(|time| (time.frame() * 4 + PIECES - 1, time.rate)).or(expected) else {
            return;
        };
        // A small difference is taken up in passing; a large one is a jump.
        let is_near = expected.is_some_and(|(expected, _)| expected.abs_diff(count) <= PIECES);
        // A jump out of the song is news.
        self.follower.knows_end &= is_near || !is_following;
        is_following &= is_near;
        if self.song_time(count, rate) >= self.transport.song.duration() && !is_following {
            if !std::mem::replace(&mut self.follower.knows_end, true) {
                sink.report(Report::MasterOutside(Outside::TimeCodePastEnd(TimeCode::of_frame(count / 4, rate))));
            }
            return self.leave_master(sink);
        }
        if !is_following {
            // Reading the time took two frames; a song that began within them is not beheaded.
            let began_just_now = self.song_time(count.saturating_sub(PIECES), rate) <= self.follower.lead();
            let position = if began_just_now { Position::ZERO } else { self.position_of_time_code(count, rate) };
            self.join_master(sink, position, Motion::FollowingTimeCode, Chase::Start);
            self.follower.knows_end = true;
            if self.song_time(count, rate) + PRE_ROLL < Nanos::ZERO {
                sink.report(Report::MasterOutside(Outside::TimeCodeBeforeStart(TimeCode::of_frame(count / 4, rate))));
            }
            self.transport.forbid_wrapping();
        }
        self.follower.time_code = Some((count + 1, rate));
        let tracker = self.follower.quarter_frames;
        let start = tracker.time() + LATENCY;
        let period = tracker.period().unwrap_or(rate.time_of_quarter_frame(1));
        let [from, to] =
            [count, count + 1].map(|count| self.transport.song.tempo.elapsed_in(self.song_time(count, rate)));
        self.roll_for(sink, at, Timeline::over_time(from, to, start, period), start..start + period);
        if !self.status.is_playing() {
            self.follower.time_code = None;
        }
    }

    pub(super) fn watch_master(&mut self, now: Nanos, sink: &mut dyn Sink) {
        let silence = now - self.follower.heard_at;
        let is_lost = match self.status.motion {
            Motion::FollowingClock if self.transport.timeline().is_none() => silence > FIRST_CLOCK_PATIENCE,
            Motion::FollowingClock => !self.follower.clocks.is_alive(now),
            Motion::FollowingTimeCode => silence > TIME_CODE_PATIENCE,
            Motion::Stopped | Motion::Playing => false,
        };
        if is_lost {
            self.lose_master(sink);
        }
    }

    pub(super) fn lose_master(&mut self, sink: &mut dyn Sink) {
        if self.status.motion == Motion::FollowingClock {
            sink.report(Report::ClockLost);
        }
        self.leave_master(sink);
    }
}
