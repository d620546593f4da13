//! Devices that a test can plug and unplug, and a speaker that it can listen to.

use midiloupe::midi::parser::StreamParser;
use midiloupe::ports::*;
use parking_lot::Mutex;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Each device has an input and an output.
#[derive(Default)]
pub struct MockMidi {
    plugged: Mutex<Vec<SystemPort>>,
    addresses: Mutex<u32>,
    received: Mutex<BTreeMap<String, Arc<Mutex<Vec<u8>>>>>,
    intakes: Mutex<BTreeMap<String, Intake>>,
}

struct MockWire(Arc<Mutex<Vec<u8>>>);

impl Wire for MockWire {
    fn write(&mut self, bytes: &[u8]) -> Result<bool, PortError> {
        self.0.lock().extend(bytes);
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

    fn open_output(&self, target: Target<'_>) -> Result<Box<dyn Wire>, PortError> {
        Ok(Box::new(MockWire(self.received.lock().entry(name_of(target)).or_default().clone())))
    }

    fn open_input(&self, target: Target<'_>, intake: Intake) -> Result<Box<dyn Connection>, PortError> {
        self.intakes.lock().insert(name_of(target), intake);
        Ok(Box::new(()))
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

    pub fn is_heard(&self, name: &str) -> bool {
        self.intakes.lock().contains_key(name)
    }

    pub fn say(&self, name: &str, hex: &str) {
        self.intakes.lock().get_mut(name).unwrap().receive(now(), &super::bytes(hex));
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

#[derive(Default)]
pub struct MockAudio {
    pub is_missing: Mutex<bool>,
    source: Mutex<Option<(SynthSource, usize)>>,
    pub heard: Mutex<Vec<f32>>,
}

impl AudioSystem for MockAudio {
    fn sample_rate(&self) -> Result<u32, PortError> {
        if *self.is_missing.lock() { Err(PortError::NoAudio("the system lists none".to_owned())) } else { Ok(44_100) }
    }

    fn start(&self, source: SynthSource, _: bool) -> Result<Box<dyn Connection>, PortError> {
        *self.source.lock() = Some((source, (now().seconds() * 44_100.0) as usize));
        Ok(Box::new(()))
    }
}

impl MockAudio {
    /// Takes the sound that is due by now, as a device would.
    pub fn pull(&self) {
        let (mut source, mut heard) = (self.source.lock(), self.heard.lock());
        let Some((source, frame)) = &mut *source else { return };
        while (*frame as f64) < now().seconds() * 44_100.0 {
            source.fill(midiloupe::midi::Nanos::from_seconds(*frame as f64 / 44_100.0), 256, |[left, right]| {
                heard.push((left + right) / 2.0)
            });
            *frame += 256;
        }
    }
}
