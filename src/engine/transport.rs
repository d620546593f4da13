//! The transport is a pure function of time: asked for what comes before an instant, it gives
//! timed steps. It never sleeps, reads no clock and knows no port.

use super::TimeCodeOptions;
use super::timeline::{Speed, Timeline};
use crate::midi::Nanos;
use crate::midi::time_code::{PIECES, TimeCode};
use crate::song::cursor::{Cursor, EventRef};
use crate::song::tempo::Elapsed;
use crate::song::time::{ClockPulse, PULSES_PER_QUARTER};
use crate::song::{Position, Song, Tick};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loop {
    pub start: Position,
    /// Exclusive.
    pub end: Position,
    /// For a loop that runs to the song's end: the events on its last tick are played after all.
    pub keeps_last_events: bool,
    /// How often in all; `None` is for ever.
    pub passes: Option<u64>,
}

/// What is wanted beside the song's events.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Streams {
    /// With clocks, playing starts and loops on sixteenths, since Song Position can say no more.
    pub pulses: bool,
    pub idle_pulses: bool,
    pub time_code: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Pulse(ClockPulse),
    /// A clock that moves nothing.
    IdlePulse,
    /// Counted from 00:00:00:00.
    QuarterFrame(u64),
    /// Its events are to be taken with [`Transport::next_event`].
    Tick(Tick),
    Wrap,
    End,
}

pub struct Transport {
    pub song: Arc<Song>,
    pub time_code: TimeCodeOptions,
    pub is_endless: bool,
    cursor: Cursor,
    /// `None` while stopped.
    timeline: Option<Timeline>,
    /// All before this has been played or skipped.
    reached: Position,
    downbeat: Nanos,
    last_pulse_at: Nanos,
    next_pulse: ClockPulse,
    next_quarter_frame: u64,
    looping: Option<Loop>,
    passes_done: u64,
    /// False when playing began past the loop's end.
    is_inside_loop: bool,
    speed: Speed,
    streams: Streams,
}

impl Transport {
    pub fn new(song: Arc<Song>) -> Self {
        Self {
            cursor: Cursor::new(&song),
            song,
            time_code: TimeCodeOptions::default(),
            is_endless: false,
            timeline: None,
            reached: Position::ZERO,
            downbeat: Nanos::ZERO,
            last_pulse_at: Nanos(i64::MIN),
            next_pulse: ClockPulse(0),
            next_quarter_frame: 0,
            looping: None,
            passes_done: 0,
            is_inside_loop: false,
            speed: Speed::NORMAL,
            streams: Streams::default(),
        }
    }

    /// Takes the song and leaves the old one in its place, so that nothing is freed here.
    pub fn exchange_song(&mut self, song: &mut Arc<Song>, cursor: &mut Cursor) {
        std::mem::swap(&mut self.song, song);
        std::mem::swap(&mut self.cursor, cursor);
        self.looping = None;
        self.locate(Position::ZERO);
    }

    /// As [`Self::exchange_song`], but it goes on from where it is at `time`, at the new song's tempo.
    pub fn exchange_state(&mut self, song: &mut Arc<Song>, cursor: &mut Cursor, time: Nanos, rolls_by_itself: bool) {
        let position = self.position_at(time);
        let anchor = self
            .timeline
            .filter(|_| rolls_by_itself && self.song.tempo != song.tempo)
            .map(|timeline| timeline.time_of(&self.song.tempo, position));
        std::mem::swap(&mut self.song, song);
        std::mem::swap(&mut self.cursor, cursor);
        self.timeline = anchor
            .map(|at| Timeline::at_speed(&self.song.tempo, self.song.tempo.elapsed_at(position), at, self.speed))
            .or(self.timeline);
        self.reached = position;
        self.cursor.seek(&self.song, position);
    }

    pub fn timeline(&self) -> Option<Timeline> {
        self.timeline
    }

    pub fn streams(&self) -> Streams {
        self.streams
    }

    pub fn next_pulse(&self) -> ClockPulse {
        self.next_pulse
    }

    /// The pulse that was played this many before the next, across a loop's end if need be.
    pub fn pulse_back(&self, count: u64) -> ClockPulse {
        let pulse_of = |position: Position| position.next_pulse(self.song.ticks_per_quarter()).0;
        let start = pulse_of(self.snapped(self.home()));
        let end = pulse_of(self.boundary().0);
        let has_wrapped = self.passes_done > 0 && self.next_pulse.0 < start + count;
        ClockPulse((self.next_pulse.0 + if has_wrapped { end.saturating_sub(start) } else { 0 }).saturating_sub(count))
    }

    /// Where playing stands, given that all steps before `time` have been taken.
    pub fn position_at(&self, time: Nanos) -> Position {
        let Some(timeline) = self.timeline else { return self.reached };
        let next = self.cursor.next_tick().map_or(Position::MAX, Position::from).min(self.boundary().0);
        timeline.position_at(&self.song.tempo, time).min(next).max(self.reached)
    }

    pub fn time_code_at(&self, position: Position) -> TimeCode {
        TimeCode::at(self.time_code.own_origin() + self.song.tempo.time_at(position), self.time_code.rate)
    }

    /// Where Stop returns to.
    pub fn home(&self) -> Position {
        self.looping.map_or(Position::ZERO, |looping| looping.start)
    }

    pub fn snapped(&self, position: Position) -> Position {
        if self.streams.pulses { position.sixteenth_floor(self.song.ticks_per_quarter()) } else { position }
    }

    /// Stops, and makes `position` the next thing to play.
    pub fn locate(&mut self, position: Position) {
        self.timeline = None;
        self.passes_done = 0;
        self.is_inside_loop = self.looping.is_some_and(|looping| position < looping.end);
        self.move_to(position.min(Position::MAX));
    }

    fn move_to(&mut self, position: Position) {
        self.reached = position;
        self.cursor.seek(&self.song, position);
        self.restart_streams(position, Streams::default());
    }

    /// Streams that were running keep their counts, so that no clock is doubled or lost.
    fn restart_streams(&mut self, position: Position, running: Streams) {
        if !running.pulses {
            self.next_pulse = position.next_pulse(self.song.ticks_per_quarter());
        }
        if !running.time_code {
            let rate = self.time_code.rate;
            let time = self.time_code.own_origin() + self.song.tempo.time_at(position);
            let nearest = rate.quarter_frame_at(time);
            self.next_quarter_frame =
                (nearest + u64::from(rate.time_of_quarter_frame(nearest) < time)).next_multiple_of(PIECES);
        }
    }

    pub fn set_streams(&mut self, streams: Streams, time: Nanos) {
        let running = std::mem::replace(&mut self.streams, streams);
        self.restart_streams(self.position_at(time), running);
    }

    pub fn set_time_code(&mut self, options: TimeCodeOptions, time: Nanos) {
        self.time_code = options;
        self.restart_streams(self.position_at(time), Streams { time_code: false, ..self.streams });
    }

    /// Returns false if playing is already past its end.
    pub fn set_loop(&mut self, looping: Option<Loop>, time: Nanos) -> bool {
        let position = self.position_at(time);
        self.looping = looping.filter(|looping| looping.start < looping.end);
        self.is_inside_loop = self.looping.is_some_and(|looping| position < looping.end);
        self.is_inside_loop || self.looping.is_none()
    }

    /// Time code never jumps back by itself, so under it a loop is only an end, or nothing.
    pub fn forbid_wrapping(&mut self) {
        self.passes_done = u64::MAX - 1;
        self.is_inside_loop &= self.looping.is_some_and(|looping| looping.passes.is_some());
    }

    /// `rolls_by_itself` is false under a master, whose speed holds.
    pub fn set_speed(&mut self, speed: Speed, time: Nanos, rolls_by_itself: bool) {
        self.speed = speed;
        if rolls_by_itself {
            self.timeline = self.timeline.map(|timeline| timeline.with_speed(&self.song.tempo, time, speed));
        }
    }

    /// Starts on its own time. While idle clocks run, the downbeat waits for the next of them.
    pub fn roll(&mut self, earliest: Nanos, now: Nanos) -> Nanos {
        self.downbeat = earliest;
        if self.streams.idle_pulses {
            let next = self.next_idle_pulse(now);
            let period = self.pulse_period();
            self.downbeat = next + period * ((earliest - next).0.max(0) as u64).div_ceil(period.0 as u64) as i64;
            self.last_pulse_at = next - period;
        }
        let tempo = &self.song.tempo;
        self.timeline = Some(Timeline::at_speed(tempo, tempo.elapsed_at(self.reached), self.downbeat, self.speed));
        self.downbeat
    }

    /// Rolls on a master's time.
    pub fn follow(&mut self, timeline: Timeline) {
        self.timeline = Some(timeline);
        self.downbeat = Nanos(i64::MIN);
    }

    pub fn delay(&mut self, by: Nanos) {
        if let Some(timeline) = &mut self.timeline {
            timeline.delay(by);
        }
    }

    /// At the song's own tempo where it stands.
    pub fn pulse_period(&self) -> Nanos {
        let quarter = f64::from(self.song.tempo.tempo_at(self.reached)) * 1000.0 / self.speed.factor();
        Nanos((quarter / PULSES_PER_QUARTER as f64).round() as i64).max(Nanos::micros(100))
    }

    /// Until the next clock, on a master's time too.
    pub fn length_of(&self, pulse: ClockPulse) -> Nanos {
        let Some(timeline) = self.timeline else { return self.pulse_period() };
        let time =
            |pulse: u64| timeline.time_of(&self.song.tempo, ClockPulse(pulse).position(self.song.ticks_per_quarter()));
        time(pulse.0 + 1) - time(pulse.0)
    }

    fn next_idle_pulse(&self, now: Nanos) -> Nanos {
        (self.last_pulse_at + self.pulse_period()).max(now)
    }

    /// Where this pass ends, and where the next begins if there is one.
    fn boundary(&self) -> (Position, Option<Position>) {
        match self.looping.filter(|_| self.is_inside_loop) {
            None => (if self.is_endless { Position::MAX } else { self.song.end().into() }, None),
            Some(Loop { end, passes: Some(1), .. }) => (end, None),
            Some(Loop { start, end, passes, .. }) => {
                let end = if self.streams.pulses { end.sixteenth_ceil(self.song.ticks_per_quarter()) } else { end };
                (end, passes.is_none_or(|passes| self.passes_done + 1 < passes).then(|| self.snapped(start)))
            }
        }
    }

    fn quarter_frame_time(&self, timeline: Timeline) -> Nanos {
        let time = self.time_code.rate.time_of_quarter_frame(self.next_quarter_frame) - self.time_code.own_origin();
        let elapsed: Elapsed = self.song.tempo.elapsed_in(time);
        timeline.time_of_elapsed(&self.song.tempo, elapsed)
    }

    /// The next step, if it comes before `until`. Idle clocks that would fall before `now` are skipped.
    pub fn next(&mut self, now: Nanos, until: Nanos) -> Option<(Nanos, Step)> {
        if self.streams.idle_pulses {
            let at = self.next_idle_pulse(now);
            if self.timeline.is_none() || at + self.pulse_period() / 2 < self.downbeat {
                if at >= until {
                    return None;
                }
                self.last_pulse_at = at;
                return Some((at, Step::IdlePulse));
            }
        }
        let timeline = self.timeline?;
        let (end, restart) = self.boundary();
        let pulse = Some(self.next_pulse.position(self.song.ticks_per_quarter()))
            .filter(|pulse| self.streams.pulses && *pulse < end);
        let plays_last_events = self.looping.is_none_or(|looping| !self.is_inside_loop || looping.keeps_last_events);
        let tick = self.cursor.next_tick().filter(|tick| plays_last_events || Position::from(*tick) < end);
        let (position, step) = match (pulse, tick) {
            (Some(pulse), _) if tick.is_none_or(|tick| pulse <= tick.into()) => (pulse, Step::Pulse(self.next_pulse)),
            (_, Some(tick)) => (tick.into(), Step::Tick(tick)),
            _ => (end.max(self.reached - Position(1)), if restart.is_some() { Step::Wrap } else { Step::End }),
        };
        let at = timeline.time_of(&self.song.tempo, position);
        let quarter_frame = self.streams.time_code.then(|| self.quarter_frame_time(timeline));
        if let Some(early) = quarter_frame.filter(|time| *time < at.min(until)) {
            self.next_quarter_frame += 1;
            return Some((early, Step::QuarterFrame(self.next_quarter_frame - 1)));
        }
        if at >= until {
            return None;
        }
        match (step, restart) {
            (Step::Pulse(_), _) => {
                self.next_pulse.0 += 1;
                self.last_pulse_at = at;
            }
            (Step::Tick(_), _) => self.reached = position + Position(1),
            (_, Some(start)) => {
                if let Some(timeline) = &mut self.timeline {
                    timeline.jump(&self.song.tempo, position, start);
                }
                self.passes_done += 1;
                self.move_to(start);
            }
            _ => self.locate(self.home()),
        }
        Some((at, step))
    }

    /// The tick of the next events in this pass, and when they are due.
    pub fn next_tick_due(&self) -> Option<(Tick, Nanos)> {
        let tick = self.cursor.next_tick().filter(|tick| Position::from(*tick) < self.boundary().0)?;
        Some((tick, self.timeline?.time_of(&self.song.tempo, tick.into())))
    }

    /// The next event whenever it is due, for stepping through a stopped song.
    pub fn step(&mut self) -> Option<(Tick, EventRef)> {
        let tick = self.cursor.next_tick()?;
        self.reached = tick.into();
        Some((tick, self.cursor.next(&self.song)?))
    }

    pub fn next_event(&mut self, tick: Tick) -> Option<EventRef> {
        self.cursor.next_on(&self.song, tick)
    }
}
