//! Devices that a test can plug and unplug, and a speaker that it can listen to.

use midiloupe::midi::Nanos;
use midiloupe::midi::parser::StreamParser;
use midiloupe::ports::audio::{AudioOutput, AudioStream, Playout, StreamRequest};
use midiloupe::ports::*;
use parking_lot::Mutex;
use std::collections::BTreeMap;
use std::sync::{Arc, Weak};

/// Each device has an input and an output.
#[derive(Default)]
pub struct MockMidi {
    plugged: Mutex<Vec<SystemPort>>,
    addresses: Mutex<u32>,
    received: Mutex<BTreeMap<String, Arc<Mutex<Vec<u8>>>>>,
    intakes: Arc<Mutex<BTreeMap<String, Intake>>>,
    echoes: Arc<Mutex<BTreeMap<String, Nanos>>>,
}

struct MockWire {
    name: String,
    received: Arc<Mutex<Vec<u8>>>,
    intakes: Arc<Mutex<BTreeMap<String, Intake>>>,
    echoes: Arc<Mutex<BTreeMap<String, Nanos>>>,
}

impl Wire for MockWire {
    fn write(&mut self, bytes: &[u8]) -> Result<bool, PortError> {
        self.received.lock().extend(bytes);
        if let Some(delay) = self.echoes.lock().get(&self.name)
            && let Some(intake) = self.intakes.lock().get_mut(&self.name)
        {
            intake.receive(now() + *delay, bytes);
        }
        Ok(true)
    }
}

fn name_of(target: Target<'_>) -> String {
    match target {
        Target::Existing(port) => port.name.clone(),
        Target::New(name) => name.to_owned(),
    }
}

impl MidiSystem for MockMidi {
    fn list(&self, _: Direction) -> Result<Vec<SystemPort>, PortError> {
        Ok(self.plugged.lock().clone())
    }

    fn open_output(&self, target: Target<'_>) -> Result<OpenOutput, PortError> {
        let name = name_of(target);
        let received = self.received.lock().entry(name.clone()).or_default().clone();
        Ok((
            Box::new(MockWire { name, received, intakes: self.intakes.clone(), echoes: self.echoes.clone() }),
            Arc::new(()),
        ))
    }

    fn open_input(&self, target: Target<'_>, intake: Intake) -> Result<Arc<dyn Connection>, PortError> {
        self.intakes.lock().insert(name_of(target), intake);
        Ok(Arc::new(()))
    }
}

impl MockMidi {
    pub fn plug(&self, name: &str) {
        *self.addresses.lock() += 1;
        self.plugged.lock().push(SystemPort {
            name: name.to_owned(),
            long_name: name.to_owned(),
            address: self.addresses.lock().to_string(),
        });
    }

    /// What it had been sent is forgotten, and an old connection no longer reaches it.
    pub fn unplug(&self, name: &str) {
        self.plugged.lock().retain(|port| port.name != name);
        self.received.lock().remove(name);
        self.intakes.lock().remove(name);
    }

    /// From now on it sends back all that it gets, stamped so much later.
    pub fn echo(&self, name: &str, delay: Nanos) {
        self.echoes.lock().insert(name.to_owned(), delay);
    }

    pub fn is_heard(&self, name: &str) -> bool {
        self.intakes.lock().contains_key(name)
    }

    pub fn say(&self, name: &str, hex: &str) {
        self.intakes.lock().get_mut(name).unwrap().receive(now(), &super::bytes(hex));
    }

    pub fn overrun(&self, name: &str) {
        self.intakes.lock().get_mut(name).unwrap().note_overrun(now());
    }

    pub fn received(&self, name: &str) -> Vec<String> {
        messages(&self.received.lock().get(name).map(|bytes| bytes.lock().clone()).unwrap_or_default())
    }
}

pub fn messages(stream: &[u8]) -> Vec<String> {
    let mut found = Vec::new();
    StreamParser::default().feed(stream, |message, _| found.push(midiloupe::midi::message::hex(message)));
    found
}

/// "Speaker" is always there, unless all is missing; the last output that was plugged in is the default.
#[derive(Default)]
pub struct MockAudio {
    pub is_missing: Mutex<bool>,
    pub plugged: Mutex<Vec<&'static str>>,
    /// What it reports of its delay.
    pub delay: Mutex<Nanos>,
    stream: Mutex<Weak<MockStream>>,
    /// The output and the frames of each stream so far.
    pub opened: Mutex<Vec<(String, u32)>>,
    pub heard: Mutex<Vec<f32>>,
}

struct MockStream {
    playout: Arc<Playout>,
    frame: Mutex<usize>,
}

struct Open(#[expect(dead_code, reason = "it keeps the stream alive")] Arc<MockStream>);

impl AudioStream for Open {}

impl AudioSystem for MockAudio {
    fn outputs(&self) -> Vec<AudioOutput> {
        let names = [&["Speaker"], &self.plugged.lock()[..]].concat().into_iter().filter(|_| !*self.is_missing.lock());
        names.map(|name| AudioOutput { id: name.to_lowercase(), name: name.to_owned() }).collect()
    }

    fn default_output(&self) -> Option<AudioOutput> {
        self.outputs().pop()
    }

    fn sample_rate(&self, _: Option<&AudioOutput>) -> Result<u32, PortError> {
        self.default_output().map(|_| 44_100).ok_or(PortError::NoAudio(AudioError::NoneListed))
    }

    fn start(&self, request: StreamRequest<'_>, playout: Arc<Playout>) -> Result<Box<dyn AudioStream>, PortError> {
        let output = request.output.cloned().or(self.default_output());
        let output = output.ok_or(PortError::NoAudio(AudioError::NoneListed))?;
        let stream = Arc::new(MockStream { playout, frame: Mutex::new((now().seconds() * 44_100.0) as usize) });
        *self.stream.lock() = Arc::downgrade(&stream);
        self.opened.lock().push((output.name, request.frames));
        Ok(Box::new(Open(stream)))
    }
}

impl MockAudio {
    pub fn playout(&self) -> Option<Arc<Playout>> {
        Some(self.stream.lock().upgrade()?.playout.clone())
    }

    /// Takes the sound that is due by now, as a device would.
    pub fn pull(&self) {
        let Some(stream) = self.stream.lock().upgrade() else { return };
        let (mut frame, mut heard) = (stream.frame.lock(), self.heard.lock());
        while (*frame as f64) < now().seconds() * 44_100.0 {
            let time = Nanos::from_seconds(*frame as f64 / 44_100.0);
            stream.playout.will_be_heard_at(time + *self.delay.lock());
            stream.playout.fill(time, 256, |[left, right]| heard.push((left + right) / 2.0));
            *frame += 256;
        }
    }
}
