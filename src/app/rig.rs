//! The engine with its open ports. The window and the command line both play through one.

use crate::engine::feed::PortLabel;
use crate::engine::{
    Command, Engine, InputId, InputOptions, Listener, MAX_PORTS, Mix, OutputId, OutputOptions, OutputSet,
};
use crate::midi::counter::ClockCounter;
use crate::ports::{AudioChoice, Port, PortError, PortSpec, Ports, SynthControl};
use crate::song::Song;
use crate::tr;

pub struct RigOutput {
    pub spec: PortSpec,
    pub id: OutputId,
    /// `None` for a synth with no audio device, whose messages are still shown.
    pub port: Option<Port>,
    /// Whether the song's notes go to it, unless a part has chosen otherwise.
    pub plays: bool,
    pub options: OutputOptions,
}

pub struct RigInput {
    pub spec: PortSpec,
    pub id: InputId,
    pub port: Port,
    pub options: InputOptions,
}

pub struct Rig {
    pub engine: Engine,
    pub ports: Ports,
    pub drum_machine: crate::ports::drum_machine::DrumMachine,
    pub outputs: Vec<RigOutput>,
    pub inputs: Vec<RigInput>,
    labels: Vec<PortSpec>,
    /// Outputs that still have their last messages to send.
    closing: Vec<(PortSpec, Port)>,
}

fn free_number(used: impl Iterator<Item = usize> + Clone) -> Result<usize, PortError> {
    let free = (0..MAX_PORTS).find(|number| used.clone().all(|used| used != *number));
    free.ok_or_else(|| PortError::Failed(tr!("devices-too-many", most = MAX_PORTS)))
}

impl Rig {
    pub fn new(ports: Ports, listener: Listener) -> std::io::Result<Self> {
        let engine = Engine::start(listener)?;
        Ok(Self {
            engine,
            ports,
            drum_machine: Default::default(),
            outputs: Vec::new(),
            inputs: Vec::new(),
            labels: Vec::new(),
            closing: Vec::new(),
        })
    }

    pub fn label(&self, spec: &PortSpec) -> Option<PortLabel> {
        self.labels.iter().position(|known| known == spec).map(|index| PortLabel(index.try_into().unwrap_or(u8::MAX)))
    }

    fn make_label(&mut self, spec: &PortSpec) -> PortLabel {
        if self.label(spec).is_none() {
            self.labels.push(spec.clone());
        }
        self.label(spec).unwrap_or_default()
    }

    /// Every port that has been open, in the order of their labels.
    pub fn labelled(&self) -> &[PortSpec] {
        &self.labels
    }

    pub fn output(&self, spec: &PortSpec) -> Option<&RigOutput> {
        self.outputs.iter().find(|output| output.spec == *spec)
    }

    /// With no member if the port is not open.
    pub fn output_set(&self, spec: &PortSpec) -> OutputSet {
        self.output(spec).map(|output| output.id).into_iter().collect()
    }

    /// In the order of their labels.
    pub fn port_names(&self) -> Vec<String> {
        self.labels.iter().map(PortSpec::short_label).collect()
    }

    pub fn send_to_slaves(&mut self, bytes: &[u8], is_slave: fn(OutputOptions) -> bool) {
        let outputs = self.outputs.iter().filter(|output| is_slave(output.options)).map(|output| output.id).collect();
        self.engine.send(Command::Send(outputs, Box::new(bytes.to_vec())));
    }

    pub fn has_master(&self) -> bool {
        self.inputs.iter().any(|input| input.options.follow)
    }

    pub fn followed_link(&self) -> Option<&crate::ports::ableton::Control> {
        self.inputs.iter().filter(|input| input.options.follow).find_map(|input| input.port.ableton.as_deref())
    }

    /// `None` while Link is off.
    pub fn link_peers(&self) -> Option<u64> {
        let mut ports =
            self.inputs.iter().map(|input| &input.port).chain(self.outputs.iter().flat_map(|output| &output.port));
        ports.find_map(|port| Some(port.ableton.as_ref()?.peers()))
    }

    /// `None` while it is sent no clock.
    pub fn drum_machine_state(&self) -> Option<ClockCounter> {
        self.output(&PortSpec::DrumMachine).map(|_| self.drum_machine.sequencer.lock().state_at(crate::ports::now()))
    }

    pub fn synth(&self) -> Option<&SynthControl> {
        self.output(&PortSpec::Synth)?.port.as_ref()?.synth.as_ref()
    }

    /// For the synth that is open, and for any that is opened later.
    pub fn choose_audio(&mut self, choice: &AudioChoice) {
        self.ports.audio_choice.clone_from(choice);
        if let Some(synth) = self.synth() {
            synth.choose(choice);
        }
    }

    pub fn open_output(
        &mut self,
        spec: &PortSpec,
        plays: bool,
        options: OutputOptions,
        speed: f64,
    ) -> Result<(), PortError> {
        let (mut port, outlet) = if *spec == PortSpec::DrumMachine {
            self.drum_machine.open()
        } else {
            self.ports.open_output(spec, speed)
        }?;
        if let Some(synth) = &mut port.synth {
            self.drum_machine.sound_through(synth);
        }
        self.add_output(spec, Some((port, outlet)), plays, options)
    }

    pub fn add_silent_synth(&mut self, plays: bool) -> Result<(), PortError> {
        self.add_output(&PortSpec::Synth, None, plays, OutputOptions::default())
    }

    fn add_output(
        &mut self,
        spec: &PortSpec,
        opened: Option<(Port, crate::ports::Outlet)>,
        plays: bool,
        options: OutputOptions,
    ) -> Result<(), PortError> {
        self.close_output(spec);
        let id = OutputId(free_number(self.outputs.iter().map(|output| output.id.0))?);
        let (port, outlet) = opened.unzip();
        let label = self.make_label(spec);
        self.engine.add_output(id, label, outlet, options);
        self.outputs.push(RigOutput { spec: spec.clone(), id, port, plays, options });
        Ok(())
    }

    pub fn close_output(&mut self, spec: &PortSpec) {
        for output in self.outputs.extract_if(.., |output| output.spec == *spec) {
            if let Some(synth) = output.port.as_ref().and_then(|port| port.synth.as_ref()) {
                synth.set_resting(false);
            }
            self.engine.remove_output(output.id);
            self.closing.extend(output.port.map(|port| (output.spec, port)));
        }
    }

    pub fn open_input(&mut self, spec: &PortSpec, options: InputOptions) -> Result<(), PortError> {
        let id = InputId(free_number(self.inputs.iter().map(|input| input.id.0))?);
        let (port, inlet) = self.ports.open_input(spec, self.engine.thread())?;
        let label = self.make_label(spec);
        self.engine.add_input(id, label, inlet, options);
        self.inputs.push(RigInput { spec: spec.clone(), id, port, options });
        Ok(())
    }

    pub fn close_input(&mut self, spec: &PortSpec) {
        for input in self.inputs.extract_if(.., |input| input.spec == *spec) {
            self.engine.remove_input(input.id);
        }
    }

    /// Lets go of closed outputs that have sent their last.
    pub fn tidy(&mut self) {
        self.closing.retain(|(_, port)| !port.link.is_drained());
        if let Some(synth) = self.synth() {
            synth.free_old_voices();
        }
    }

    pub fn plain_mix(&self, song: &Song) -> Mix {
        let playing = || self.outputs.iter().filter(|output| output.plays);
        let synths: OutputSet =
            playing().filter(|output| output.spec == PortSpec::Synth).map(|output| output.id).collect();
        let wires: Vec<OutputId> =
            playing().filter(|output| output.spec != PortSpec::Synth).map(|output| output.id).collect();
        Mix::plain(song, synths, &wires)
    }

    /// Ends every note, stops every slave and waits until the outputs have sent it all. While
    /// `hurries`, notes and dumps that still wait are skipped. Returns the outputs, closed.
    pub fn finish(&mut self, hurries: impl Fn() -> bool) -> Vec<(PortSpec, Port)> {
        self.engine.send(Command::Finish);
        while let Some(spec) = self.outputs.first().map(|output| output.spec.clone()) {
            self.close_output(&spec);
        }
        for (_, port) in &self.closing {
            let has_drained = port.link.wait_until_drained(|| {
                // An output closes once its other half has come back from the engine.
                self.engine.collect_garbage();
                for (_, port) in self.closing.iter().filter(|_| hurries()) {
                    port.link.hurry();
                }
            });
            if !has_drained {
                port.link.fail(PortError::Stuck);
            }
        }
        std::mem::take(&mut self.closing)
    }
}
