//! The player as a master: clock, time code, machine control and Active Sensing going out.

use super::Player;
use crate::engine::clock_out::{BEFORE_DOWNBEAT, is_past_song_position_limit};
use crate::engine::output::Output;
use crate::engine::sink::{Report, Sink};
use crate::engine::transport::Streams;
use crate::engine::{OutputId, OutputOptions};
use crate::midi::message::status;
use crate::midi::{Nanos, mmc, time_code};
use crate::ports::Lane;
use crate::song::Position;
use crate::song::time::ClockPulse;

/// A receiver gives up after 300 ms.
const SENSING_PERIOD: Nanos = Nanos::millis(250);

impl Player {
    pub(super) fn set_output_options(&mut self, sink: &mut dyn Sink, id: OutputId, options: OutputOptions) {
        let Some(output) = &mut self.router.outputs.0[id.0] else { return };
        // A slave that loses or regains its clock is no longer in step.
        if !options.transport || options.clock != output.options.clock {
            output.slave.stop(&mut output.dispatcher, sink, self.horizon);
        }
        if self.status.is_playing() && output.options.machine_control && !options.machine_control {
            output.dispatcher.send(sink, Lane::TimeCode, self.horizon, &mmc::message(mmc::STOP));
        }
        output.options = options;
        self.adopt_options();
    }

    pub(super) fn adopt_options(&mut self) {
        self.status.delay = self.router.outputs.share_offsets();
        let any = |wants: fn(OutputOptions) -> bool| self.router.outputs.iter().any(|output| wants(output.options));
        let streams = Streams {
            pulses: self.metronome.is_on
                || any(OutputOptions::has_sync)
                || self.inputs.iter().any(|input| input.options.follow),
            idle_pulses: any(|options| options.clock && options.clock_while_stopped),
            time_code: any(|options| options.time_code),
        };
        self.transport.set_streams(streams, self.horizon);
    }

    fn send_to(&mut self, sink: &mut dyn Sink, wants: fn(OutputOptions) -> bool, lane: Lane, at: Nanos, bytes: &[u8]) {
        for output in self.router.outputs.iter_mut().filter(|output| wants(output.options)) {
            output.dispatcher.send(sink, lane, at, bytes);
        }
    }

    pub(super) fn announce_stop(&mut self, sink: &mut dyn Sink, at: Nanos) {
        for output in self.router.outputs.iter_mut() {
            output.slave.stop(&mut output.dispatcher, sink, at);
        }
        self.send_to(sink, |options| options.machine_control, Lane::TimeCode, at, &mmc::message(mmc::STOP));
    }

    /// Returns how long the slowest slave wants for locating.
    pub(super) fn announce_position(&mut self, sink: &mut dyn Sink, at: Nanos, position: Position) -> Nanos {
        self.announce_time(sink, at, position);
        self.warn_if_past_limit(sink);
        let pulse = self.transport.next_pulse();
        let announce = |output: &mut Output| {
            let own = ClockPulse(output.options.rate.pulses_for(pulse).start);
            output.slave.announce(output.options, &mut output.dispatcher, sink, at, own)
        };
        self.router.outputs.iter_mut().map(announce).fold(Nanos::ZERO, Nanos::max)
    }

    pub(super) fn warn_if_past_limit(&self, sink: &mut dyn Sink) {
        let is_lost = |output: &Output| {
            let own = ClockPulse(output.options.rate.pulses_for(self.transport.next_pulse()).start);
            output.options.song_position && !output.options.starts_on_bar && is_past_song_position_limit(own)
        };
        if self.router.outputs.iter().any(is_lost) {
            sink.report(Report::PastSongPositionLimit);
        }
    }

    pub(super) fn announce_time(&mut self, sink: &mut dyn Sink, at: Nanos, position: Position) {
        let time = self.transport.time_code_at(position);
        self.send_to(sink, |options| options.time_code, Lane::TimeCode, at, &time.full_frame());
        self.send_to(sink, |options| options.machine_control, Lane::TimeCode, at, &mmc::locate(time));
    }

    /// Deferred, so that a machine that is still locating finishes first.
    pub(super) fn announce_rolling(&mut self, sink: &mut dyn Sink, at: Nanos) {
        self.send_to(sink, |options| options.machine_control, Lane::TimeCode, at, &mmc::message(mmc::DEFERRED_PLAY));
    }

    pub(super) fn send_pulse(&mut self, sink: &mut dyn Sink, at: Nanos, pulse: ClockPulse) {
        let period = self.transport.length_of(pulse);
        let song = &self.transport.song;
        let starts_bar = || {
            let bar = song.meter.bar_at(pulse.position(song.ticks_per_quarter()));
            bar.start.next_pulse(song.ticks_per_quarter()) == pulse
        };
        for output in self.router.outputs.iter_mut().filter(|output| output.options.has_sync()) {
            let is_set_up = output.slave.is_running() || at - BEFORE_DOWNBEAT >= output.set_up_at;
            let options = OutputOptions { transport: output.options.transport && is_set_up, ..output.options };
            let period = options.rate.period_for(period);
            for (index, own) in (0..).zip(options.rate.pulses_for(pulse).map(ClockPulse)) {
                let at = at + period * index + options.swing_delay(own, period);
                output.slave.pulse(options, &mut output.dispatcher, sink, at, own, || index == 0 && starts_bar());
            }
        }
    }

    pub(super) fn send_idle_pulse(&mut self, sink: &mut dyn Sink, at: Nanos) {
        self.idle_pulses.0 += 1;
        let period = self.transport.pulse_period();
        for output in self.router.outputs.iter_mut() {
            let OutputOptions { clock, clock_while_stopped, rate, .. } = output.options;
            for (index, _) in (0..).zip(rate.pulses_for(self.idle_pulses)).filter(|_| clock && clock_while_stopped) {
                output.dispatcher.send(sink, Lane::Clock, at + rate.period_for(period) * index, &[status::CLOCK]);
            }
        }
    }

    pub(super) fn send_quarter_frame(&mut self, sink: &mut dyn Sink, at: Nanos, count: u64) {
        let message = time_code::quarter_frame(count, self.transport.time_code.rate);
        self.send_to(sink, |options| options.time_code, Lane::TimeCode, at, message.bytes());
    }

    /// In the clock's lane, which may cut into a long dump.
    pub(super) fn send_sensing(&mut self, now: Nanos, sink: &mut dyn Sink) {
        for output in
            self.router.outputs.iter_mut().filter(|output| output.options.active_sensing && output.sensing_due <= now)
        {
            output.sensing_due = now + SENSING_PERIOD;
            output.dispatcher.send(sink, Lane::Clock, now, &[status::ACTIVE_SENSING]);
        }
    }
}
