//! Asks the devices on a pair of ports who they are. Both it and the synth's answers go through the
//! monitor's log, so the whole exchange can be read there.

use super::App;
use super::patches::SoundSet;
use crate::engine::Command;
use crate::engine::feed::Tag;
use crate::midi::Nanos;
use crate::midi::ci::initiator::Initiator;
use crate::midi::kind::Kind;
use crate::midi::state::DeviceState;
use crate::monitor::traffic::Place;
use crate::ports::{Direction, PortSpec, now};
use crate::synth::responder::{Facts, Responder};

pub struct Inspector {
    pub output: PortSpec,
    /// The synth answers by itself, so it needs none.
    pub input: Option<PortSpec>,
    /// The latest inquiry, with its output and its input.
    pub inquiry: Option<(Initiator, [PortSpec; 2])>,
    responder: Responder,
    next_entry: u64,
}

impl Default for Inspector {
    fn default() -> Self {
        Self { output: PortSpec::Synth, input: None, inquiry: None, responder: Responder::default(), next_entry: 0 }
    }
}

impl Inspector {
    pub fn answering_port(&self) -> Option<PortSpec> {
        if self.output == PortSpec::Synth { Some(PortSpec::Synth) } else { self.input.clone() }
    }
}

impl App {
    pub fn inspect(&mut self) {
        let Some(input) = self.inspector.answering_port() else { return };
        if input != PortSpec::Synth {
            self.add_port(Direction::Input, &input);
        }
        self.poll_inspector();
        self.inspector.inquiry = Some((Initiator::start(now()), [self.inspector.output.clone(), input]));
    }

    /// The SysEx that has passed since the last call.
    fn new_sysex(&mut self) -> Vec<(Place, Vec<u8>)> {
        let log = &self.monitor.traffic().log;
        let new = std::mem::replace(&mut self.inspector.next_entry, log.numbers().end).max(log.numbers().start)
            ..log.numbers().end;
        let entries = new.filter_map(|number| log.get(number)).filter(|entry| entry.kind == Kind::Sysex);
        entries
            .filter(|entry| log.bytes(entry)[1] == 0x7E)
            .map(|entry| (Place::of(entry.tag), log.bytes(entry).into_owned()))
            .collect()
    }

    fn answer_as_synth(&mut self, place: Place, bytes: &[u8]) {
        let (patches, mut traffic, unused) =
            (self.patches(SoundSet::SoundFont, 0), self.monitor.traffic(), DeviceState::default());
        let device = traffic.ports.get(&place).map_or(&unused, |port| &port.interpreter.device);
        for reply in self.inspector.responder.answer(bytes, &Facts { device, patches: &patches }) {
            traffic.take(now(), Tag::input(place.port, Default::default()), &reply);
            (self.wake)();
        }
    }

    /// Returns when it must be called again.
    pub(super) fn poll_inspector(&mut self) -> Option<Nanos> {
        for (place, bytes) in self.new_sysex() {
            let is_on =
                |port: &PortSpec, direction| (Some(place.port), place.direction) == (self.rig.label(port), direction);
            if let Some((initiator, _)) =
                self.inspector.inquiry.as_mut().filter(|(_, [_, input])| is_on(input, Direction::Input))
            {
                let count = |initiator: &Initiator| {
                    initiator.devices.iter().map(|device| device.resource("ProgramList").count()).sum::<usize>()
                };
                let lists = count(initiator);
                initiator.hear(now(), &bytes);
                if count(initiator) > lists {
                    self.device_patches = initiator.devices.iter().flat_map(|device| device.patches()).collect();
                }
            } else if is_on(&PortSpec::Synth, Direction::Output) && Responder::is_for_us(&bytes) {
                self.answer_as_synth(place, &bytes);
            }
        }
        self.rig.synth().into_iter().for_each(|synth| synth.set_mono(self.inspector.responder.is_mono));
        let (initiator, [output, _]) = self.inspector.inquiry.as_mut()?;
        let (next, outputs) =
            (initiator.wait(now()), self.rig.output(output).map(|output| output.id).into_iter().collect());
        initiator.outbox.drain(..).for_each(|message| self.rig.engine.send(Command::Send(outputs, Box::new(message))));
        next
    }
}
