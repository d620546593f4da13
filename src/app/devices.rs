//! Keeps the rig's ports as the settings want them, while devices come and go.

mod ports;
mod watch;

use super::job::Wake;
use super::messages::Messages;
use super::notices::{Notices, Topic};
use super::rig::Rig;
use super::settings::{InputSetting, OutputSetting, WantedPorts};
use crate::engine::{Command, InputId};
use crate::midi::Nanos;
use crate::midi::text::printable;
use crate::ports::{Direction, PortError, PortSpec, Ports, Presence, SystemPort, now};
use crate::tr;
use parking_lot::Mutex;
use std::collections::BTreeMap;
use std::sync::Arc;
use watch::Watched;

/// How often a port that no list shows, such as a pipe, is tried again.
const RETRY: Nanos = Nanos::millis(1000);

pub struct Devices {
    watched: Arc<Mutex<Watched>>,
    /// The wanted ports that are not open, and why.
    missing: BTreeMap<(Direction, PortSpec), PortError>,
    wanted: WantedPorts,
    checked_at: Nanos,
    retries_audio: bool,
    /// The audio outputs as they were when the ports were last seen to.
    audio_outputs: Vec<String>,
}

impl Devices {
    pub fn new(ports: Ports, wake: Wake) -> Self {
        Self {
            watched: watch::start(ports, wake),
            missing: BTreeMap::new(),
            wanted: Default::default(),
            checked_at: now(),
            retries_audio: false,
            audio_outputs: Vec::new(),
        }
    }

    /// The system's ports, or why there are none. The far ends of our own virtual ports are left out,
    /// since Thru would go round through them for ever.
    pub fn listed(&self, direction: Direction) -> Result<Vec<PortSpec>, PortError> {
        let ports = match direction {
            Direction::Input => self.watched.lock().seen.inputs.clone()?,
            Direction::Output => self.watched.lock().seen.outputs.clone()?,
        };
        let facing: Vec<&PortSpec> = match direction {
            Direction::Input => self.wanted.outputs.iter().map(|output| &output.port).collect(),
            Direction::Output => self.wanted.inputs.iter().map(|input| &input.port).collect(),
        };
        let is_ours = |port: &SystemPort| {
            facing.iter().any(|spec| matches!(spec, PortSpec::Virtual(name) if port.is_virtual_port(name)))
        };
        Ok(ports.into_iter().filter(|port| !is_ours(port)).map(|port| PortSpec::System(port.name)).collect())
    }

    pub fn serial_lines(&self) -> Vec<String> {
        self.watched.lock().seen.serial_lines.clone()
    }

    pub fn audio_outputs(&self) -> &[String] {
        &self.audio_outputs
    }

    /// Whether it is a port of our own that no other program is connected to.
    pub fn is_unattached(&self, direction: Direction, spec: &PortSpec) -> bool {
        self.watched.lock().seen.unconnected.contains(&(direction, spec.clone(), Presence::Unattached))
    }

    /// Why a wanted port is not open.
    pub fn trouble(&self, direction: Direction, spec: &PortSpec) -> Option<&PortError> {
        self.missing.get(&(direction, spec.clone()))
    }

    /// Opening an audio device can take a while, so a missing one is tried only when sound is wanted, or
    /// when the outputs have changed.
    pub fn retry_audio(&mut self) {
        self.retries_audio = self.trouble(Direction::Output, &PortSpec::Synth).is_some();
    }

    /// When to look again, though nothing has been seen to change.
    pub(super) fn next_check(&self) -> Option<Nanos> {
        self.missing.iter().any(|((_, spec), error)| is_worth_retrying(spec, error)).then_some(self.checked_at + RETRY)
    }

    /// Returns whether the synth was opened anew.
    pub(super) fn reconcile(
        &mut self,
        wanted: WantedPorts,
        rig: &mut Rig,
        messages: &Messages,
        notices: &mut Notices,
    ) -> bool {
        let has_changed = std::mem::take(&mut self.watched.lock().has_changed);
        if !(has_changed || self.retries_audio || wanted != self.wanted || now() - self.checked_at >= RETRY) {
            return false;
        }
        let audio_outputs = self.watched.lock().seen.audio_outputs.clone();
        if audio_outputs != self.audio_outputs {
            self.audio_outputs = audio_outputs;
            self.retry_audio();
        }
        self.wanted = wanted.clone();
        self.checked_at = now();
        let WantedPorts { outputs, inputs } = wanted;
        self.missing.retain(|(direction, spec), _| {
            let is_wanted = match direction {
                Direction::Output => outputs.iter().any(|output| output.port == *spec),
                Direction::Input => inputs.iter().any(|input| input.port == *spec),
            };
            if !is_wanted {
                notices.withdraw(&Topic::Port(*direction, spec.clone()));
            }
            is_wanted
        });
        let opened_synth = self.reconcile_outputs(&outputs, rig, notices);
        self.reconcile_inputs(&inputs, rig, messages, notices);
        let outputs = (rig.outputs.iter())
            .filter_map(|output| Some((Direction::Output, output.spec.clone(), output.port.as_ref()?.watch())));
        let inputs = rig.inputs.iter().map(|input| (Direction::Input, input.spec.clone(), input.port.watch()));
        self.watched.lock().open = outputs.chain(inputs).collect();
        opened_synth
    }

    fn reconcile_outputs(&mut self, wanted: &[OutputSetting], rig: &mut Rig, notices: &mut Notices) -> bool {
        let open: Vec<_> = rig
            .outputs
            .iter()
            .map(|output| (output.spec.clone(), output.port.as_ref().and_then(|port| port.failure())))
            .collect();
        for (spec, failure) in open {
            let is_wanted = wanted.iter().any(|output| output.port == spec);
            if failure.is_some() || !is_wanted {
                rig.close_output(&spec);
                self.retries_audio |= spec == PortSpec::Synth;
            }
            if let Some(error) = failure.filter(|_| is_wanted) {
                self.note(Direction::Output, &spec, Err(error), notices);
            }
        }
        let retries_audio = std::mem::take(&mut self.retries_audio);
        let mut opened_synth = false;
        for OutputSetting { port: spec, plays, options } in wanted {
            let is_synth = *spec == PortSpec::Synth;
            match rig.outputs.iter_mut().find(|output| output.spec == *spec) {
                Some(output) if output.port.is_some() || !retries_audio => {
                    output.plays = *plays;
                    if std::mem::replace(&mut output.options, *options) != *options {
                        rig.engine.send(Command::SetOutput(output.id, *options));
                    }
                }
                open => {
                    let lacks_stand_in = is_synth && open.is_none();
                    let result = rig.open_output(spec, *plays, *options, 1.0);
                    opened_synth |= is_synth && result.is_ok();
                    if result.is_err() && lacks_stand_in {
                        let _ = rig.add_silent_synth(*plays);
                    }
                    self.note(Direction::Output, spec, result, notices);
                }
            }
        }
        opened_synth
    }

    fn reconcile_inputs(&mut self, wanted: &[InputSetting], rig: &mut Rig, messages: &Messages, notices: &mut Notices) {
        let open: Vec<_> = rig.inputs.iter().map(|input| (input.spec.clone(), input.port.failure())).collect();
        for (spec, failure) in open {
            let is_wanted = wanted.iter().any(|input| input.port == spec);
            if failure.is_some() || !is_wanted {
                rig.close_input(&spec);
                messages.forget_keys_of(&spec, rig);
            }
            if let Some(error) = failure.filter(|_| is_wanted) {
                self.note(Direction::Input, &spec, Err(error), notices);
            }
        }
        for InputSetting { port: spec, options, .. } in wanted {
            let is_read_file = matches!((spec, self.trouble(Direction::Input, spec)), (PortSpec::Raw(path), Some(PortError::Ended)) if path.is_file());
            match rig.inputs.iter_mut().find(|input| input.spec == *spec) {
                Some(input) if input.options != *options => {
                    input.options = *options;
                    rig.engine.send(Command::SetInput(input.id, *options));
                }
                None if !is_read_file => self.note(Direction::Input, spec, rig.open_input(spec, *options), notices),
                _ => {}
            }
        }
    }

    pub(super) fn note_lost_sensing(&self, id: InputId, rig: &Rig, messages: &Messages, notices: &mut Notices) {
        if let Some(input) = rig.inputs.iter().find(|input| input.id == id) {
            let text = tr!("devices-sensing-lost", name = printable(&input.spec.label()));
            notices.problem(Topic::Port(Direction::Input, input.spec.clone()), text);
            messages.forget_keys_of(&input.spec, rig);
        }
    }

    /// Tells of a loss once, and of the return.
    fn note(&mut self, direction: Direction, spec: &PortSpec, result: Result<(), PortError>, notices: &mut Notices) {
        let key = (direction, spec.clone());
        let topic = Topic::Port(direction, spec.clone());
        let name = printable(&spec.label());
        let Err(error) = result else {
            if self.missing.remove(&key).is_some() {
                let text = match (spec, direction) {
                    (PortSpec::Synth, _) => tr!("devices-sound-back").to_owned(),
                    // A pipe opens whether or not anything writes to it.
                    (PortSpec::Raw(_), Direction::Input) => tr!("devices-listening-again", name),
                    _ => tr!("devices-connected-again", name),
                };
                notices.brief(topic, text);
            }
            return;
        };
        let text = match (&error, direction) {
            (PortError::NoAudio(_), _) => tr!("devices-no-sound", error),
            (PortError::Ended, Direction::Input) => tr!("devices-input-ended", name, error),
            (PortError::Gone, _) => tr!("devices-gone", name),
            _ => tr!("devices-unusable", name, error),
        };
        if self.missing.insert(key, error).is_none() {
            notices.problem(topic, text);
        }
    }
}

fn is_worth_retrying(spec: &PortSpec, error: &PortError) -> bool {
    match spec {
        // No list changes when the other program lets go.
        _ if *error == PortError::Held => true,
        PortSpec::Raw(path) => *error != PortError::Ended || !path.is_file(),
        PortSpec::Jack(_) | PortSpec::Serial { .. } => true,
        PortSpec::Synth | PortSpec::DrumMachine | PortSpec::Link | PortSpec::System(_) | PortSpec::Virtual(_) => false,
    }
}
