//! What people play, on the virtual keyboard or through an input. Each Note Off goes where its
//! Note On went, whatever has been selected since.

use super::output::{Delivery, Outputs};
use super::sink::Sink;
use super::{Route, Source};
use crate::midi::message::CENTRE_14;
use crate::midi::{Channel, Message, Nanos, Voice, cc};
use crate::ports::Lane;

/// More than this at once are not played.
const ROOM: usize = 4096;

/// Something that stays on until its source turns it off.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gesture {
    Key(u8),
    Pedal(u8),
    Bend,
}

#[derive(Clone, Copy)]
struct HeldGesture {
    source: Source,
    channel: Channel,
    gesture: Gesture,
    route: Route,
}

impl HeldGesture {
    fn ending(self) -> Message {
        match self.gesture {
            Gesture::Key(key) => Message::note_off(self.channel, key),
            Gesture::Pedal(number) => Message::control(self.channel, number, 0),
            Gesture::Bend => Message::bend(self.channel, CENTRE_14),
        }
    }
}

pub(super) struct Live(Vec<HeldGesture>);

fn send(outputs: &mut Outputs, sink: &mut dyn Sink, at: Nanos, route: Route, message: Message) {
    let message = route.channel.map_or(message, |channel| message.on_channel(channel));
    outputs.send(sink, route.outputs, Delivery::new(Lane::Live, at, route.port), message.bytes());
}

impl Live {
    pub fn new() -> Self {
        Self(Vec::with_capacity(ROOM))
    }

    pub fn play(
        &mut self,
        outputs: &mut Outputs,
        sink: &mut dyn Sink,
        at: Nanos,
        source: Source,
        route: Route,
        message: Message,
    ) {
        let Some((channel, voice)) = message.voice() else { return };
        let (gesture, goes_on) = match voice {
            Voice::NoteOn { key, .. } => (Gesture::Key(key), true),
            Voice::NoteOff { key } => (Gesture::Key(key), false),
            Voice::Control { number, value } if cc::PEDALS.contains(&number) => (Gesture::Pedal(number), value > 0),
            Voice::Bend(value) => (Gesture::Bend, value != CENTRE_14),
            _ => return send(outputs, sink, at, route, message),
        };
        let index =
            self.0.iter().position(|held| (held.source, held.channel, held.gesture) == (source, channel, gesture));
        let before = index.map(|index| self.0.swap_remove(index));
        if !goes_on {
            return send(outputs, sink, at, before.map_or(route, |before| before.route), message);
        }
        if let Some(before) = before.filter(|before| before.route != route || matches!(gesture, Gesture::Key(_))) {
            send(outputs, sink, at, before.route, before.ending());
        }
        if self.0.len() < ROOM {
            self.0.push(HeldGesture { source, channel, gesture, route });
            send(outputs, sink, at, route, message);
        }
    }

    /// Ends all that is going on where `which` says so.
    pub fn release(
        &mut self,
        outputs: &mut Outputs,
        sink: &mut dyn Sink,
        at: Nanos,
        which: impl Fn(Source, Route) -> bool,
    ) {
        self.0.retain(|held| {
            let ends = which(held.source, held.route);
            if ends {
                send(outputs, sink, at, held.route, held.ending());
            }
            !ends
        });
    }
}
