//! Settings on their way to one receiver, each given its time to cross the cable.

use super::share::Share;
use crate::engine::output::{Output, Passage};
use crate::engine::receiver::Receiver;
use crate::engine::sink::{Dispatch, Sink};
use crate::midi::state::Goal;
use crate::midi::{Message, sysex};
use crate::song::Tick;
use crate::song::cursor::EventRef;

pub struct Train<'a> {
    pub output: &'a mut Output,
    pub sink: &'a mut dyn Sink,
    /// Its time is when the next message may go.
    pub passage: Passage,
    /// False while the music goes on, when only a reset is waited for.
    pub is_spaced: bool,
}

impl Train<'_> {
    pub fn receiver(&mut self) -> &mut Receiver {
        self.output.receiver(self.passage.port)
    }

    pub fn send(&mut self, origin: Option<EventRef>, bytes: &[u8]) {
        self.output.send(self.sink, Passage { origin, ..self.passage }, bytes);
        let (wiring, is_reset) = (self.output.wiring, sysex::is_reset(bytes));
        if self.is_spaced || is_reset {
            self.passage.at += wiring.byte_time * bytes.len() as i64;
        }
        if is_reset {
            self.passage.at += wiring.reset_time;
            self.output.tap.hold(self.passage.lane, self.passage.at);
        }
    }

    pub fn send_songs_sysex(&mut self, share: Share<'_>, tick: Tick, origin: EventRef, bytes: &[u8]) {
        self.send(Some(origin), bytes);
        self.receiver().note_sysex(tick, bytes);
        if sysex::is_reset(bytes) {
            for trim in share.trims() {
                self.send(None, trim.bytes());
            }
        }
    }

    pub fn steer(&mut self, goal: Goal<'_>) {
        let volume = self.receiver().state.master.volume;
        if volume != goal.state.master.volume {
            self.send(None, &sysex::master_volume(goal.state.master.volume));
        }
        let Output { tap, receivers, wiring, .. } = &mut *self.output;
        let Passage { lane, port: unit, .. } = self.passage;
        receivers[unit].state.steer(goal, &mut |message: Message| {
            let dispatch = Dispatch { output: tap.output, unit, lane, at: self.passage.at, origin: None };
            tap.dispatch(self.sink, dispatch, message.bytes());
            if self.is_spaced {
                self.passage.at += wiring.byte_time * message.bytes().len() as i64;
            }
        });
    }
}
