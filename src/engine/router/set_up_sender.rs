//! Settings on their way to one receiver, each given its time to cross the cable.

use super::receiver_view::ReceiverView;
use crate::engine::output::{Delivery, Output};
use crate::engine::receiver::Receiver;
use crate::engine::sink::{Dispatch, Sink};
use crate::midi::state::Goal;
use crate::midi::{Message, sysex};
use crate::song::Tick;
use crate::song::cursor::EventRef;

pub struct SetUpSender<'a> {
    pub output: &'a mut Output,
    pub sink: &'a mut dyn Sink,
    /// Its time is when the next message may go.
    pub delivery: Delivery,
    /// False while the music goes on, when only a reset is waited for.
    pub is_spaced: bool,
}

impl SetUpSender<'_> {
    pub fn receiver(&mut self) -> &mut Receiver {
        self.output.receiver(self.delivery.port)
    }

    pub fn send(&mut self, origin: Option<EventRef>, bytes: &[u8]) {
        self.output.send(self.sink, Delivery { origin, ..self.delivery }, bytes);
        let wiring = self.output.wiring;
        let is_reset = sysex::is_reset(bytes);
        if self.is_spaced || is_reset {
            self.delivery.at += wiring.byte_time * bytes.len() as i64;
        }
        if is_reset {
            self.delivery.at += wiring.reset_time;
            self.output.dispatcher.hold(self.delivery.lane, self.delivery.at);
        }
    }

    pub fn send_songs_sysex(&mut self, view: ReceiverView<'_>, tick: Tick, origin: EventRef, bytes: &[u8]) {
        self.send(Some(origin), bytes);
        self.receiver().note_sysex(tick, bytes);
        if sysex::is_reset(bytes) {
            for trim in view.trims() {
                self.send(None, trim.bytes());
            }
        }
    }

    pub fn steer(&mut self, goal: Goal<'_>) {
        let volume = self.receiver().state.master.volume;
        if volume != goal.state.master.volume {
            self.send(None, &sysex::master_volume(goal.state.master.volume));
        }
        let Output { dispatcher, receivers, wiring, .. } = &mut *self.output;
        let Delivery { lane, port: unit, .. } = self.delivery;
        receivers[unit].state.steer(goal, &mut |message: Message| {
            let dispatch = Dispatch {
                output: dispatcher.output,
                unit,
                lane,
                at: self.delivery.at,
                origin: None,
                is_preparation: false,
            };
            dispatcher.dispatch(self.sink, dispatch, message.bytes());
            if self.is_spaced {
                self.delivery.at += wiring.byte_time * message.bytes().len() as i64;
            }
        });
    }
}
