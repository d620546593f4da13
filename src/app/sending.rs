//! Sending by hand, sending and capturing dumps, and saving the monitor's log.

use super::App;
use super::document::{Document, file_name};
use super::dump::{self, Dump};
use super::job::Job;
use super::notices::{Level, Topic};
use crate::engine::{Command, OutputSet, Route};
use crate::formats::atomic;
use crate::midi::kind::Kind;
use crate::midi::{Message, Nanos};
use crate::monitor::export::{Excerpt, Form};
use crate::monitor::filter::Filter;
use crate::platform::plain_io_error;
use crate::ports::{Direction, Link, PortSpec, now};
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

#[derive(Default)]
pub struct Sending {
    /// `None` is wherever the selected track goes.
    pub destination: Option<PortSpec>,
    pub capture: Option<Capture>,
    /// What the monitor shows, and so what an export holds.
    pub filter: Filter,
    reading: Option<Job<Result<Vec<Vec<u8>>, String>>>,
    dump: Option<(Dump, OutputSet, Arc<Link>)>,
    writing: Option<Job<(PathBuf, std::io::Result<()>)>>,
}

impl App {
    fn send_route(&self) -> Route {
        let chosen = self
            .sending
            .destination
            .as_ref()
            .map(|port| self.rig.output(port).map(|output| output.id).into_iter().collect());
        let route = self.selected_route();
        Route { outputs: chosen.unwrap_or(route.outputs), channel: None, ..route }
    }

    /// Channel messages go as the keyboard's do, so that Panic and quitting end their notes.
    pub fn send_now(&mut self, bytes: Vec<u8>) {
        let route = self.send_route();
        if route.outputs == OutputSet::NONE {
            return self.notices.post(
                Topic::Sending,
                Level::Problem,
                "Nothing was sent: no output is open. Choose one under Sound.",
            );
        }
        self.rig.engine.send(match Message::from_bytes(&bytes).filter(|message| message.channel().is_some()) {
            Some(message) => Command::Key(route, message),
            None => Command::Send(route.outputs, Box::new(bytes)),
        });
    }

    pub fn send_file(&mut self, path: PathBuf) {
        self.sending.reading = Some(Job::spawn(&self.wake, move |progress| {
            let messages = Document::open(&path, progress)
                .map_err(|error| error.to_string())
                .and_then(|document| dump::messages_of_file(&document));
            messages.map_err(|reason| format!("{} was not sent: {reason}.", file_name(&path)))
        }));
    }

    /// The slowest of the outputs sets the pace, and the synth is never that.
    fn start_dump(&mut self, messages: Vec<Vec<u8>>) -> Result<(), String> {
        let outputs = self.send_route().outputs;
        let open =
            self.rig.outputs.iter().filter(|output| outputs.has(output.id)).filter_map(|output| output.port.as_ref());
        let link = open
            .min_by_key(|port| port.synth.is_some())
            .ok_or("The dump was not sent: no output is open.")?
            .link
            .clone();
        self.notices.withdraw(&Topic::Sending);
        self.sending.dump = Some((Dump::new(messages, &link), outputs, link));
        Ok(())
    }

    pub fn dump_progress(&self) -> Option<f32> {
        self.sending.dump.as_ref().map(|(dump, _, link)| dump.fraction(link))
    }

    pub fn cancel_dump(&mut self) {
        if let Some((_, outputs, _)) = self.sending.dump.take() {
            let open = self.rig.outputs.iter().filter(|output| outputs.has(output.id));
            open.flat_map(|output| &output.port).for_each(|port| port.link.cut_sysex());
        }
    }

    fn sysex_arrived(&self) -> u64 {
        self.rig.inputs.iter().map(|input| input.port.link.sysex_delivered()).sum()
    }

    pub fn start_capture(&mut self) {
        let next_entry = self.monitor.traffic().log.numbers().end;
        self.sending.capture = Some(Capture { next_entry, arrived_before: self.sysex_arrived(), ..Capture::default() });
    }

    /// With those of a message that is still coming in.
    pub fn captured_bytes(&self) -> u64 {
        self.sending.capture.as_ref().map_or(0, |capture| {
            self.sysex_arrived().saturating_sub(capture.arrived_before).max(capture.bytes.len() as u64)
        })
    }

    /// The capture stays, in case the file cannot be written.
    pub(super) fn save_capture(&mut self, path: PathBuf) {
        let bytes = self.sending.capture.as_ref().map_or(Vec::new(), |capture| capture.bytes.clone());
        self.write_file(path, || Ok(bytes));
    }

    pub fn port_names(&self) -> Vec<String> {
        self.rig.labelled().iter().map(PortSpec::short_label).collect()
    }

    pub(super) fn export_log(&mut self, path: PathBuf, form: Form) {
        let (log, filter, port_names) =
            (self.monitor.traffic().log.clone(), self.sending.filter.clone(), self.port_names());
        self.write_file(path, move || {
            Excerpt { log: &log, numbers: log.numbers(), filter: &filter, port_names: &port_names }.write(form)
        });
    }

    pub(super) fn write_file(
        &mut self,
        path: PathBuf,
        contents: impl FnOnce() -> std::io::Result<Vec<u8>> + Send + 'static,
    ) {
        self.finish_writing();
        self.sending.writing = Some(Job::spawn(&self.wake, |_| {
            let result = contents().and_then(|bytes| atomic::replace(&path, &bytes));
            (path, result)
        }));
    }

    pub(super) fn finish_writing(&mut self) {
        self.sending.writing.take().into_iter().for_each(Job::wait);
    }

    /// Returns when it must be called again.
    pub(super) fn poll_sending(&mut self) -> Option<Nanos> {
        if let Some(Err(text)) =
            Job::take_result(&mut self.sending.reading).map(|read| read.and_then(|messages| self.start_dump(messages)))
        {
            self.notices.post(Topic::Sending, Level::Problem, text);
        }
        match Job::take_result(&mut self.sending.writing) {
            Some((path, Ok(()))) => {
                self.notices.post(Topic::Saving, Level::Brief, format!("Saved {}.", file_name(&path)))
            }
            Some((path, Err(error))) => self.notices.post(
                Topic::Saving,
                Level::Problem,
                format!("{} was not saved: {}.", file_name(&path), plain_io_error(&error)),
            ),
            None => {}
        }
        self.collect_capture();
        let (dump, outputs, link) = self.sending.dump.as_mut()?;
        while let Some(message) = dump.next(link, now()) {
            self.rig.engine.send(Command::Send(*outputs, Box::new(message)));
        }
        let (level, text) = match (dump.is_done(link), link.is_drained()) {
            (true, _) => (Level::Brief, "The dump was sent."),
            (_, true) => (Level::Problem, "The dump was cut short, because its port has gone."),
            _ => return Some(now() + PERIOD),
        };
        self.sending.dump = None;
        self.notices.post(Topic::Sending, level, text);
        None
    }

    fn collect_capture(&mut self) {
        let Some(capture) = &mut self.sending.capture else { return };
        let log = &self.monitor.traffic().log;
        let new = std::mem::replace(&mut capture.next_entry, log.numbers().end)..log.numbers().end;
        for entry in new.filter_map(|number| log.get(number)).filter(|entry| entry.tag.direction() == Direction::Input)
        {
            match (entry.kind, log.bytes(entry)) {
                (Kind::Sysex, bytes) if capture.bytes.len() < MOST_CAPTURED => {
                    capture.bytes.extend_from_slice(&bytes);
                    capture.messages += 1;
                }
                (_, bytes) => capture.spoilt += usize::from(bytes[0] == crate::midi::message::status::SYSEX),
            }
        }
    }
}
