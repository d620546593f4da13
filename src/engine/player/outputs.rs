//! Outputs join, leave, are silenced and are set up again.

use super::Player;
use crate::engine::command::Garbage;
use crate::engine::output::Output;
use crate::engine::router::Chase;
use crate::engine::sink::Sink;
use crate::engine::{OutputId, OutputSet};
use crate::midi::Nanos;

/// Notes get this long to die away before the volume that they faded to is put back.
const RING_OUT: Nanos = Nanos::millis(150);

impl Player {
    pub(super) fn add_output(&mut self, sink: &mut dyn Sink, output: Box<Output>) -> Option<Garbage> {
        let id = output.id();
        let old = self.router.outputs.0[id.0].replace(output);
        self.adopt_options();
        if let Some(position) = self.rolling_position() {
            self.router.chase(&self.transport.song, sink, self.horizon, position, Chase::Join, id.into());
        }
        old.map(|old| old as Garbage)
    }

    pub(super) fn remove_output(&mut self, now: Nanos, sink: &mut dyn Sink, id: OutputId) -> Option<Garbage> {
        self.live.release(&mut self.router.outputs, sink, now, |_, route| route.outputs.has(id));
        self.set_output_options(sink, id, Default::default());
        self.router.release_on(&self.transport.song, sink, self.horizon, id.into());
        self.router.restore_defaults(&self.transport.song, sink, self.horizon + RING_OUT, id.into());
        self.router.outputs.0[id.0].take().map(|old| old as Garbage)
    }

    pub(super) fn resend_set_up(&mut self, now: Nanos, sink: &mut dyn Sink) {
        for receiver in self.router.outputs.receivers() {
            receiver.forget_set_up();
        }
        for output in self.router.outputs.iter_mut() {
            output.is_prepared = false;
        }
        if let Some(position) = self.rolling_position() {
            self.chase(sink, self.horizon, position, Chase::Join);
        } else {
            self.prepare_for_playing_by_hand(now, sink, OutputSet::ALL);
        }
    }

    pub(super) fn panic(&mut self, now: Nanos, sink: &mut dyn Sink) {
        self.live.release(&mut self.router.outputs, sink, now, |_, _| true);
        self.router.release(&self.transport.song, sink, self.horizon);
        let ports = self.transport.song.parts.port_count();
        for output in self.router.outputs.iter_mut() {
            output.silence_all_channels(sink, self.horizon, ports);
        }
    }

    pub(super) fn finish(&mut self, now: Nanos, sink: &mut dyn Sink) {
        self.stands_by = false;
        self.live.release(&mut self.router.outputs, sink, now, |_, _| true);
        self.pause(sink);
        self.router.restore_defaults(&self.transport.song, sink, self.horizon + RING_OUT, OutputSet::ALL);
    }
}
