//! How the song moves: it starts, stops, seeks, steps and wraps.

use super::{Player, START_LEAD};
use crate::engine::clock_out::BEFORE_DOWNBEAT;
use crate::engine::router::Chase;
use crate::engine::sink::{Report, Sink};
use crate::engine::status::Motion;
use crate::engine::transport::Step;
use crate::midi::Nanos;
use crate::song::Position;

/// What a loop's end counts as.
const EVENTS_PER_WRAP: usize = 5_000;

impl Player {
    pub(super) fn play(&mut self) {
        if self.status.motion == Motion::Stopped {
            self.status.motion = Motion::Playing;
            self.wants_to_start = true;
        }
    }

    pub(super) fn pause(&mut self, sink: &mut dyn Sink) {
        self.stop_at(sink, self.transport.position_at(self.horizon));
    }

    pub(super) fn step(&mut self, sink: &mut dyn Sink) {
        if !self.is_stepping {
            self.pause(sink);
            let position = self.transport.position_at(self.horizon);
            self.chase(sink, self.horizon, position, Chase::Step);
            self.is_stepping = true;
        }
        loop {
            let Some((tick, event)) = self.transport.step() else { return self.stop_at(sink, self.transport.home()) };
            if self.router.play(&self.transport.song, sink, self.horizon, tick, event) {
                return self.mark_segment(self.horizon);
            }
        }
    }

    pub(super) fn end_stepping(&mut self, sink: &mut dyn Sink) {
        if std::mem::take(&mut self.is_stepping) {
            self.router.release(&self.transport.song, sink, self.horizon);
        }
    }

    pub(super) fn stop_at(&mut self, sink: &mut dyn Sink, position: Position) {
        self.end_stepping(sink);
        self.silence_metronome(sink);
        if self.status.is_playing() && !self.wants_to_start {
            self.end_pass(sink, self.horizon);
            self.announce_stop(sink, self.horizon);
            self.router.release(&self.transport.song, sink, self.horizon);
        }
        self.status.motion = Motion::Stopped;
        self.status.awaited = None;
        self.wants_to_start = false;
        self.status.pass_start = position;
        self.transport.locate(position);
        for output in self.router.outputs.iter_mut() {
            output.is_prepared = false;
        }
        self.mark_segment(self.horizon);
    }

    /// Under a master the position is the master's.
    pub(super) fn seek(&mut self, sink: &mut dyn Sink, position: Position) {
        match self.status.motion {
            Motion::Stopped => {
                self.stop_at(sink, position);
                self.announce_time(sink, self.horizon, position);
            }
            Motion::Playing => {
                self.stop_at(sink, position);
                self.play();
            }
            Motion::FollowingClock | Motion::FollowingTimeCode => {}
        }
    }

    pub(super) fn start(&mut self, now: Nanos, sink: &mut dyn Sink) {
        self.end_stepping(sink);
        let at = self.horizon;
        let position = self.transport.snapped(self.transport.position_at(self.horizon));
        self.transport.locate(position);
        let (wait, ready) = self.prepare_to_roll(sink, at, position, Chase::Start);
        let count_in = self.count_in_for(position);
        // Start or Continue, too, comes after the set-up.
        let earliest = (at + START_LEAD + wait).max(ready + BEFORE_DOWNBEAT);
        let downbeat = self.transport.roll(earliest + count_in.beat_length * count_in.beats_left, now);
        self.start_count_in(downbeat, count_in);
        self.announce_rolling(sink, downbeat);
        self.mark_segment(at);
    }

    /// Tells slaves and devices where playing begins. Returns how long slaves want, and when devices
    /// are ready.
    pub(super) fn prepare_to_roll(
        &mut self,
        sink: &mut dyn Sink,
        at: Nanos,
        position: Position,
        chase: Chase,
    ) -> (Nanos, Nanos) {
        self.status.pass_start = position;
        let wait = self.announce_position(sink, at, position);
        self.router.is_undisturbed = position == Position::ZERO;
        (wait, self.chase(sink, at, position, chase))
    }

    pub(super) fn advance(&mut self, now: Nanos, until: Nanos, mut budget: usize, sink: &mut dyn Sink) -> bool {
        let is_practising = self.is_practising();
        if !is_practising {
            self.end_wait(now);
        }
        loop {
            let stop = if is_practising { self.wait_for_keys(now) } else { None };
            let Some((at, step)) = self.transport.next(now, stop.map_or(until, |stop| stop.min(until))) else {
                self.horizon = self.horizon.max(stop.map_or(until, |stop| stop.clamp(now.min(until), until)));
                return true;
            };
            self.horizon = self.horizon.max(at);
            budget = budget.saturating_sub(1);
            match step {
                Step::Tick(tick) => {
                    if is_practising {
                        self.use_strokes(tick);
                    }
                    while let Some(event) = self.transport.next_event(tick) {
                        self.router.play(&self.transport.song, sink, at, tick, event);
                        budget = budget.saturating_sub(1);
                    }
                }
                Step::Pulse(pulse) => {
                    self.send_pulse(sink, at, pulse);
                    self.click_if_on_beat(sink, at, pulse);
                }
                Step::IdlePulse => self.send_idle_pulse(sink, at),
                Step::QuarterFrame(count) => self.send_quarter_frame(sink, at, count),
                Step::Wrap => {
                    self.wrap(sink, at);
                    budget = budget.saturating_sub(EVENTS_PER_WRAP);
                }
                Step::End => {
                    sink.report(Report::Finished { led: self.status.motion != Motion::Playing });
                    self.stop_at(sink, self.transport.home());
                    return true;
                }
            }
            if budget == 0 {
                return false;
            }
        }
    }

    fn wrap(&mut self, sink: &mut dyn Sink, at: Nanos) {
        let start = self.transport.snapped(self.transport.home());
        self.router.release(&self.transport.song, sink, at);
        self.chase(sink, at, start, Chase::Wrap);
        self.end_pass(sink, at);
        self.status.wraps = self.status.wraps.wrapping_add(1);
        self.status.pass_start = start;
        self.warn_if_past_limit(sink);
        self.announce_time(sink, at, start);
        self.announce_rolling(sink, at);
        self.mark_segment(at);
    }
}
