//! One output as the player knows it: its options, its slave, and what its devices remember.

use super::clock_out::ClockOut;
use super::receiver::Receiver;
use super::sink::{Dispatch, Dispatcher, Sink};
use super::{MAX_PORTS, OutputId, OutputOptions, OutputSet};
use crate::midi::{Channel, Message, Nanos, cc};
use crate::ports::{Lane, Wiring};
use crate::song::cursor::EventRef;

/// Making one allocates, so it is made outside the engine's thread.
pub struct Output {
    pub(super) wiring: Wiring,
    pub(super) options: OutputOptions,
    pub(super) dispatcher: Dispatcher,
    pub(super) slave: ClockOut,
    pub(super) receivers: Vec<Receiver>,
    /// Whether its devices are set for where the stopped song stands.
    pub(super) is_prepared: bool,
    pub(super) sensing_due: Nanos,
    /// When a cable would have carried all that [`Self::send`] was given.
    pub(super) cable_free_at: Nanos,
    /// An output that joins a playing song is not started as a slave before its set-up has gone.
    pub(super) set_up_at: Nanos,
}

/// When and how a message goes out.
#[derive(Clone, Copy)]
pub(super) struct Delivery {
    pub lane: Lane,
    pub at: Nanos,
    /// Which of the song's ports.
    pub port: usize,
    pub origin: Option<EventRef>,
}

impl Delivery {
    pub fn new(lane: Lane, at: Nanos, port: usize) -> Self {
        Self { lane, at, port, origin: None }
    }
}

impl Output {
    pub fn new(id: OutputId, wiring: Wiring, options: OutputOptions) -> Box<Self> {
        let receivers = (0..wiring.units).map(|_| Receiver::default()).collect();
        let dispatcher = Dispatcher::new(id);
        let slave = ClockOut::default();
        Box::new(Self {
            wiring,
            options,
            dispatcher,
            slave,
            receivers,
            is_prepared: false,
            sensing_due: Nanos::ZERO,
            cable_free_at: Nanos::ZERO,
            set_up_at: Nanos::ZERO,
        })
    }

    pub(super) fn id(&self) -> OutputId {
        self.dispatcher.output
    }

    /// Anything but the built-in synth: something with settings of its own, which a person may have made.
    pub(super) fn is_device(&self) -> bool {
        self.wiring.units == 1
    }

    pub(super) fn receiver(&mut self, port: usize) -> &mut Receiver {
        let unit = self.unit_of(port);
        &mut self.receivers[unit]
    }

    pub(super) fn unit_of(&self, port: usize) -> usize {
        port % self.wiring.units
    }

    #[inline]
    pub(super) fn send(&mut self, sink: &mut dyn Sink, delivery: Delivery, bytes: &[u8]) {
        let output = self.id();
        let unit = self.unit_of(delivery.port);
        self.receivers[unit].state.apply_bytes(bytes);
        self.cable_free_at = self.cable_free_at.max(delivery.at) + self.wiring.byte_time * bytes.len() as i64;
        self.dispatcher.dispatch(
            sink,
            Dispatch {
                output,
                unit,
                lane: delivery.lane,
                at: delivery.at,
                origin: delivery.origin,
                is_preparation: false,
            },
            bytes,
        );
    }

    pub(super) fn lift_pedals(&mut self, sink: &mut dyn Sink, at: Nanos) {
        for (unit, channel) in
            (0..self.wiring.units).flat_map(|unit| Channel::all().map(move |channel| (unit, channel)))
        {
            for pedal in cc::PEDALS {
                // A piano's half pedal holds notes too, well below the switch's 64.
                if self.receivers[unit].state.channel(channel).control(pedal) > 0 {
                    self.send(sink, Delivery::new(Lane::Song, at, unit), Message::control(channel, pedal, 0).bytes());
                }
            }
        }
    }

    /// For notes that we never knew of.
    pub(super) fn silence_all_channels(&mut self, sink: &mut dyn Sink, at: Nanos, ports: usize) {
        for (unit, channel) in
            (0..self.wiring.units.min(ports)).flat_map(|unit| Channel::all().map(move |channel| (unit, channel)))
        {
            for number in [cc::SUSTAIN, cc::ALL_NOTES_OFF, cc::ALL_SOUND_OFF] {
                self.send(sink, Delivery::new(Lane::Song, at, unit), Message::control(channel, number, 0).bytes());
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Outputs(pub [Option<Box<Output>>; MAX_PORTS]);

impl Outputs {
    pub fn iter(&self) -> impl Iterator<Item = &Output> {
        self.0.iter().flatten().map(|output| &**output)
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Output> {
        self.0.iter_mut().flatten().map(|output| &mut **output)
    }

    pub fn among(&mut self, set: OutputSet) -> impl Iterator<Item = &mut Output> {
        self.iter_mut().filter(move |output| set.has(output.id()))
    }

    pub fn receivers(&mut self) -> impl Iterator<Item = &mut Receiver> {
        self.iter_mut().flat_map(|output| &mut output.receivers)
    }

    #[inline]
    pub fn send(&mut self, sink: &mut dyn Sink, to: OutputSet, delivery: Delivery, bytes: &[u8]) {
        for id in to.iter() {
            if let Some(output) = &mut self.0[id.0] {
                output.send(sink, delivery, bytes);
            }
        }
    }

    /// Nothing can be sent early, so an early output makes all others late. Returns by how much.
    pub fn share_offsets(&mut self) -> Nanos {
        let earliest = self.iter().map(|output| output.options.offset()).fold(Nanos::ZERO, Nanos::min);
        for output in self.iter_mut() {
            output.dispatcher.delay = output.options.offset() - earliest;
        }
        earliest.abs()
    }
}
