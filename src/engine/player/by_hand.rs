//! What a person plays or sends, and the set-up that a device needs before it.

use super::Player;
use crate::engine::output::Delivery;
use crate::engine::router::Chase;
use crate::engine::sink::{Preparing, Sink};
use crate::engine::{OutputSet, Route, Source};
use crate::midi::{Message, Nanos, sysex};
use crate::ports::Lane;

impl Player {
    pub(super) fn play_live(
        &mut self,
        now: Nanos,
        sink: &mut dyn Sink,
        source: Source,
        route: Route,
        message: Message,
    ) {
        if !message.ends_sound() {
            self.prepare_for_playing_by_hand(now, sink, route.outputs);
        }
        self.live.play(&mut self.router.outputs, sink, now, source, route, message);
    }

    pub(super) fn send_by_hand(&mut self, now: Nanos, sink: &mut dyn Sink, to: OutputSet, bytes: &[u8]) {
        // Otherwise the first note played afterwards would undo it.
        self.prepare_for_playing_by_hand(now, sink, to);
        self.router.outputs.send(sink, to, Delivery::new(Lane::Live, now, 0), bytes);
        for output in self.router.outputs.among(to).filter(|_| sysex::lasts(bytes)) {
            output.receiver(0).is_doubted = true;
        }
    }

    pub(super) fn prepare_for_playing_by_hand(&mut self, now: Nanos, sink: &mut dyn Sink, outputs: OutputSet) {
        if !self.status.is_playing() {
            self.router.chase(
                &self.transport.song,
                &mut Preparing(sink),
                now,
                self.transport.position_at(now),
                Chase::Audition,
                outputs,
            );
        }
    }
}
