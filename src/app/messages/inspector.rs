//! Asks the devices on a pair of ports who they are. Both it and the synth's answers go through the
//! monitor's log, so the whole exchange can be read there.

use super::Context;
use crate::app::job::Wake;
use crate::app::settings::SettingsAction;
use crate::app::sounds::patches::SoundSet;
use crate::engine::Command;
use crate::engine::feed::Tag;
use crate::midi::Nanos;
use crate::midi::ci::Profile;
use crate::midi::ci::initiator::Initiator;
use crate::midi::kind::Kind;
use crate::midi::state::DeviceState;
use crate::monitor::Monitor;
use crate::monitor::traffic::Place;
use crate::ports::{Direction, PortSpec, now};
use crate::synth::responder::{Facts, Responder};

pub struct Inquiry {
    pub initiator: Initiator,
    pub output: PortSpec,
    pub input: PortSpec,
    /// Whether an answer may still come.
    pub is_waiting: bool,
}

pub struct Inspector {
    output: PortSpec,
    input: Option<PortSpec>,
    inquiry: Option<Inquiry>,
    responder: Responder,
    next_entry: u64,
}

impl Default for Inspector {
    fn default() -> Self {
        Self { output: PortSpec::Synth, input: None, inquiry: None, responder: Responder::default(), next_entry: 0 }
    }
}

fn program_lists(initiator: &Initiator) -> usize {
    initiator.devices.iter().map(|device| device.resource("ProgramList").count()).sum()
}

impl Inspector {
    pub fn output(&self) -> &PortSpec {
        &self.output
    }

    /// The synth answers by itself, so it needs none.
    pub fn input(&self) -> Option<&PortSpec> {
        self.input.as_ref()
    }

    /// The latest.
    pub fn inquiry(&self) -> Option<&Inquiry> {
        self.inquiry.as_ref()
    }

    pub fn answering_port(&self) -> Option<PortSpec> {
        if self.output == PortSpec::Synth { Some(PortSpec::Synth) } else { self.input.clone() }
    }

    pub(super) fn set_output(&mut self, port: PortSpec) {
        self.output = port;
    }

    pub(super) fn set_input(&mut self, port: Option<PortSpec>) {
        self.input = port;
    }

    pub(super) fn switch_profile(&mut self, device: usize, profile: (u8, Profile), is_on: bool) {
        if let Some(Inquiry { initiator, .. }) = &mut self.inquiry
            && device < initiator.devices.len()
        {
            initiator.switch_profile(now(), device, profile, is_on);
        }
    }

    pub(super) fn inspect(&mut self, monitor: &Monitor, wake: &Wake, context: &mut Context<'_>) {
        let Some(input) = self.answering_port() else { return };
        if input != PortSpec::Synth {
            context.settings.perform(SettingsAction::AddPort(Direction::Input, input.clone()));
        }
        // Earlier answers belong to the earlier inquiry.
        self.poll(monitor, wake, context);
        self.inquiry =
            Some(Inquiry { initiator: Initiator::start(now()), output: self.output.clone(), input, is_waiting: true });
    }

    /// The universal SysEx that has passed since the last call.
    fn new_sysex(&mut self, monitor: &Monitor) -> Vec<(Place, Vec<u8>)> {
        let log = &monitor.traffic().log;
        let first = std::mem::replace(&mut self.next_entry, log.numbers().end).max(log.numbers().start);
        let entries = (first..log.numbers().end).filter_map(|number| log.get(number));
        let universal = entries.filter(|entry| entry.kind == Kind::Sysex && log.bytes(entry)[1] == 0x7E);
        universal.map(|entry| (Place::of(entry.tag), log.bytes(entry).into_owned())).collect()
    }

    fn answer_as_synth(&mut self, place: Place, bytes: &[u8], monitor: &Monitor, context: &Context<'_>) {
        let patches = context.sounds.patches(SoundSet::SoundFont);
        let unused = DeviceState::default();
        let mut traffic = monitor.traffic();
        let device = traffic.ports.get(&place).map_or(&unused, |port| &port.interpreter.device);
        for reply in self.responder.answer(bytes, &Facts { device, patches: &patches }) {
            traffic.take(now(), Tag::input(place.port, Default::default()), &reply);
        }
    }

    /// Returns when it must be called again.
    pub(super) fn poll(&mut self, monitor: &Monitor, wake: &Wake, context: &mut Context<'_>) -> Option<Nanos> {
        for (place, bytes) in self.new_sysex(monitor) {
            let is_on = |port: &PortSpec, direction| {
                Some(place.port) == context.rig.label(port) && place.direction == direction
            };
            if let Some(Inquiry { initiator, input, .. }) = &mut self.inquiry
                && is_on(input, Direction::Input)
            {
                let lists = program_lists(initiator);
                initiator.hear(now(), &bytes);
                if program_lists(initiator) > lists {
                    context
                        .sounds
                        .set_device_patches(initiator.devices.iter().flat_map(|device| device.patches()).collect());
                }
            } else if is_on(&PortSpec::Synth, Direction::Output) && Responder::is_for_us(&bytes) {
                self.answer_as_synth(place, &bytes, monitor, context);
                wake();
            }
        }
        if let Some(synth) = context.rig.synth() {
            synth.set_mono(self.responder.is_mono);
        }
        let Inquiry { initiator, output, is_waiting, .. } = self.inquiry.as_mut()?;
        let next = initiator.wait(now());
        *is_waiting = next.is_some();
        let outputs = context.rig.output_set(output);
        for message in initiator.outbox.drain(..) {
            context.rig.engine.send(Command::Send(outputs, Box::new(message)));
        }
        next
    }
}
