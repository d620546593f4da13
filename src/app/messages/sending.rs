//! Sending by hand, and sending and capturing dumps.

use super::Context;
use super::dump::{self, Dump};
use crate::app::document::{Document, file_name};
use crate::app::job::{Job, Wake};
use crate::app::notices::Topic;
use crate::app::rig::Rig;
use crate::engine::{Command, OutputSet, Route};
use crate::midi::kind::Kind;
use crate::midi::message::status;
use crate::midi::{Message, Nanos};
use crate::monitor::Monitor;
use crate::ports::{Direction, Link, Port, PortSpec, now};
use crate::tr;
use std::path::PathBuf;
use std::sync::Arc;

/// How often a dump is looked after.
const PERIOD: Nanos = Nanos::millis(10);
const MOST_CAPTURED: usize = 64 << 20;

#[derive(Default)]
pub struct Capture {
    pub bytes: Vec<u8>,
    pub messages: usize,
    /// Those that were cut off, or found no room.
    pub spoilt: usize,
    next_entry: u64,
    arrived_before: u64,
}

struct RunningDump {
    dump: Dump,
    outputs: OutputSet,
    /// Of the output that sets the pace.
    link: Arc<Link>,
}

#[derive(Default)]
pub struct Sending {
    destination: Option<PortSpec>,
    capture: Option<Capture>,
    reading: Option<Job<Result<Vec<Vec<u8>>, String>>>,
    running: Option<RunningDump>,
}

fn sysex_arrived(rig: &Rig) -> u64 {
    rig.inputs.iter().map(|input| input.port.link.sysex_delivered()).sum()
}

fn open_ports(rig: &Rig, outputs: OutputSet) -> impl Iterator<Item = &Port> {
    rig.outputs.iter().filter(move |output| outputs.has(output.id)).filter_map(|output| output.port.as_ref())
}

impl Capture {
    /// With the bytes of a message that is still coming in.
    pub fn size(&self, rig: &Rig) -> u64 {
        sysex_arrived(rig).saturating_sub(self.arrived_before).max(self.bytes.len() as u64)
    }

    fn collect(&mut self, monitor: &Monitor) {
        let log = &monitor.traffic().log;
        let new = std::mem::replace(&mut self.next_entry, log.numbers().end)..log.numbers().end;
        for entry in new.filter_map(|number| log.get(number)).filter(|entry| entry.tag.direction() == Direction::Input)
        {
            let bytes = log.bytes(entry);
            if entry.kind == Kind::Sysex && self.bytes.len() < MOST_CAPTURED {
                self.bytes.extend_from_slice(&bytes);
                self.messages += 1;
            } else if bytes.first() == Some(&status::SYSEX) {
                self.spoilt += 1;
            }
        }
    }
}

impl Sending {
    /// `None` is wherever the selected track goes.
    pub fn destination(&self) -> Option<&PortSpec> {
        self.destination.as_ref()
    }

    pub fn capture(&self) -> Option<&Capture> {
        self.capture.as_ref()
    }

    pub fn dump_progress(&self) -> Option<f32> {
        self.running.as_ref().map(|running| running.dump.fraction(&running.link))
    }

    pub(super) fn set_destination(&mut self, port: Option<PortSpec>) {
        self.destination = port;
    }

    fn route(&self, context: &Context<'_>) -> Route {
        let outputs = self.destination.as_ref().map_or(context.route.outputs, |port| context.rig.output_set(port));
        Route { outputs, channel: None, ..context.route }
    }

    /// Channel messages go as the keyboard's do, so that Panic and quitting end their notes.
    pub(super) fn send(&self, bytes: Vec<u8>, context: &mut Context<'_>) {
        let route = self.route(context);
        if route.outputs == OutputSet::NONE {
            return context.notices.problem(Topic::Sending, tr!("sending-no-output"));
        }
        context.rig.engine.send(match Message::from_bytes(&bytes).filter(|message| message.channel().is_some()) {
            Some(message) => Command::Key(route, message),
            None => Command::Send(route.outputs, Box::new(bytes)),
        });
    }

    pub(super) fn read_dump(&mut self, path: PathBuf, wake: &Wake) {
        self.reading = Some(Job::spawn(wake, move |progress| {
            let document = Document::open(&path, progress).map_err(|error| error.to_string());
            let messages = document.and_then(|document| dump::messages_of_file(&document));
            messages.map_err(|reason| tr!("sending-file-refused", name = file_name(&path), reason))
        }));
    }

    /// The slowest of the outputs sets the pace, and the synth is never that.
    fn start_dump(&mut self, messages: Vec<Vec<u8>>, context: &mut Context<'_>) {
        let outputs = self.route(context).outputs;
        let Some(port) = open_ports(context.rig, outputs).min_by_key(|port| port.synth.is_some()) else {
            return context.notices.problem(Topic::Sending, tr!("sending-dump-no-output"));
        };
        context.notices.withdraw(&Topic::Sending);
        self.running = Some(RunningDump { dump: Dump::new(messages, &port.link), outputs, link: port.link.clone() });
    }

    pub(super) fn cancel_dump(&mut self, rig: &Rig) {
        if let Some(running) = self.running.take() {
            for port in open_ports(rig, running.outputs) {
                port.link.cut_sysex();
            }
        }
    }

    pub(super) fn start_capture(&mut self, monitor: &Monitor, rig: &Rig) {
        let next_entry = monitor.traffic().log.numbers().end;
        self.capture = Some(Capture { next_entry, arrived_before: sysex_arrived(rig), ..Capture::default() });
    }

    pub(super) fn end_capture(&mut self) {
        self.capture = None;
    }

    /// Returns when it must be called again.
    pub(super) fn poll(&mut self, monitor: &Monitor, context: &mut Context<'_>) -> Option<Nanos> {
        match Job::take_result(&mut self.reading) {
            Some(Ok(messages)) => self.start_dump(messages, context),
            Some(Err(text)) => context.notices.problem(Topic::Sending, text),
            None => {}
        }
        if let Some(capture) = &mut self.capture {
            capture.collect(monitor);
        }
        let RunningDump { dump, outputs, link } = self.running.as_mut()?;
        while let Some(message) = dump.next(link, now()) {
            context.rig.engine.send(Command::Send(*outputs, Box::new(message)));
        }
        if dump.is_done(link) {
            context.notices.brief(Topic::Sending, tr!("sending-dump-done"));
        } else if link.is_drained() {
            context.notices.problem(Topic::Sending, tr!("sending-dump-cut"));
        } else {
            return Some(now() + PERIOD);
        }
        self.running = None;
        None
    }
}
