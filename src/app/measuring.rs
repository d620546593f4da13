//! Measuring a device's delay, and setting its output's offset from that.

use super::messages::Messages;
use super::notices::{Notices, Topic};
use super::rig::Rig;
use super::settings::{InputSetting, Settings, SettingsAction, WantedPorts};
use crate::engine::{Command, InputOptions, OFFSETS_MS};
use crate::midi::text::printable;
use crate::midi::{Message, Nanos};
use crate::monitor::log::Log;
use crate::monitor::round_trip::{Probe, RoundTrip, Timed};
use crate::ports::{Direction, PortSpec};
use crate::tr;
use std::collections::BTreeMap;
use std::task::Poll;

/// For the ports to open and the song to stop, and for the probe to reach the sender.
const SETTLING: Nanos = Nanos::millis(150);

pub enum MeasuringAction {
    Start { output: PortSpec, input: PortSpec },
}

/// One measurement: by notes, and if none come back, by clocks. The command line has it too.
pub struct Measurer {
    pub output: PortSpec,
    pub input: PortSpec,
    /// The probe that is under way, and its start.
    probing: Option<(Probe, Nanos)>,
}

#[derive(Default)]
pub struct Measuring {
    measurer: Option<Measurer>,
    /// By output; `None` where nothing came back.
    results: BTreeMap<PortSpec, Option<RoundTrip>>,
}

impl Measurer {
    pub fn new(output: PortSpec, input: PortSpec) -> Self {
        Self { output, input, probing: None }
    }

    fn send(&mut self, probe: Probe, time: Nanos, rig: &mut Rig) {
        let start = time + SETTLING;
        let messages = probe.messages().into_iter().map(|(at, message)| (start + at, message)).collect();
        rig.engine.send(Command::Schedule(rig.output_set(&self.output), Box::new(messages)));
        self.probing = Some((probe, start));
    }

    /// When it must be polled again.
    pub fn due(&self) -> Option<Nanos> {
        self.probing.map(|(probe, start)| start + probe.length())
    }

    /// Both ports must be open in `rig`, whose traffic goes to `log`.
    pub fn poll(&mut self, time: Nanos, rig: &mut Rig, log: &Log) -> Poll<Option<RoundTrip>> {
        let Some((probe, start)) = self.probing else {
            self.send(Probe::Notes, time, rig);
            return Poll::Pending;
        };
        if time < start + probe.length() {
            return Poll::Pending;
        }
        let entries = (log.first_at(start)..log.numbers().end).filter_map(|number| log.get(number));
        let answers = entries.filter(|entry| {
            entry.tag.direction() == Direction::Input && Some(entry.tag.port()) == rig.label(&self.input)
        });
        let heard: Vec<_> =
            answers.filter_map(|entry| Some((entry.at - start, Message::from_bytes(&log.bytes(entry))?))).collect();
        match (probe.judge(&heard), probe) {
            (None, Probe::Notes) => {
                self.send(Probe::Clocks, time, rig);
                Poll::Pending
            }
            (result, _) => Poll::Ready(result),
        }
    }
}

/// The one that makes up for it, as far as an offset can.
pub fn offset_for(trip: &RoundTrip) -> i16 {
    ((-trip.median.seconds() * 1e3).round() as i16).clamp(*OFFSETS_MS.start(), *OFFSETS_MS.end())
}

impl Measuring {
    /// The output that is being measured.
    pub fn under_way(&self) -> Option<&PortSpec> {
        self.measurer.as_ref().map(|measurer| &measurer.output)
    }

    pub fn result(&self, output: &PortSpec) -> Option<&Option<RoundTrip>> {
        self.results.get(output)
    }

    pub fn perform(&mut self, MeasuringAction::Start { output, input }: MeasuringAction) {
        if self.measurer.is_none() {
            self.results.remove(&output);
            self.measurer = Some(Measurer::new(output, input));
        }
    }

    /// Meanwhile the input is only listened to, since Thru would send its echoes round again.
    pub(super) fn want_ports(&self, wanted: &mut WantedPorts, settings: &Settings) {
        let Some(Measurer { output, input, .. }) = &self.measurer else { return };
        if wanted.outputs.iter().all(|other| other.port != *output) {
            wanted.outputs.push(settings.output(output));
        }
        wanted.inputs.retain(|other| other.port != *input);
        wanted.inputs.push(InputSetting { port: input.clone(), listens: true, options: InputOptions::default() });
    }

    /// Returns when it must be called again.
    pub(super) fn poll(
        &mut self,
        time: Nanos,
        rig: &mut Rig,
        messages: &Messages,
        settings: &mut Settings,
        notices: &mut Notices,
    ) -> Option<Nanos> {
        let measurer = self.measurer.as_mut()?;
        let Poll::Ready(result) = measurer.poll(time, rig, &messages.traffic().log) else { return measurer.due() };
        let Measurer { output: port, input, .. } = self.measurer.take()?;
        let mut input = settings.input(&input);
        if result.is_some_and(|trip| trip.timed == Timed::Notes) && input.listens && input.options.thru {
            input.options.thru = false;
            notices.problem(Topic::Sync, tr!("measure-thru-off", name = printable(&input.port.label())));
            settings.perform(SettingsAction::Input(input));
        }
        if let Some(trip) = &result {
            let mut output = settings.output(&port);
            output.options.offset_ms = offset_for(trip);
            settings.perform(SettingsAction::Output(output));
        }
        self.results.insert(port, result);
        Some(time)
    }
}
