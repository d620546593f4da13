//! The synth as a port, and the audio systems that it sounds through.
//!
//! The synth outlives every stream: a stream that breaks, or a change of device or buffer, costs a
//! click, and the engine never hears of it.

mod budget;
mod buffer;
mod cpal_system;
mod keeper;
mod playout;
#[cfg(target_os = "linux")]
mod pulse;
mod source;

pub use buffer::BUFFERS_MS;
pub use playout::Playout;

use super::{Lanes, PortError, queue};
use crate::midi::Nanos;
use crate::synth::{SAMPLE_RATES, VoiceSet};
use keeper::KeeperHandle;
use serde::{Deserialize, Serialize};
use source::{Remote, SynthSource};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// For a device whose own rate the synth cannot run at.
const USUAL_RATE: u32 = 48_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AudioOutput {
    /// What the system finds it by.
    pub id: String,
    /// What the user chooses it by; no two in a list are the same.
    pub name: String,
}

/// What the user has chosen.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct AudioChoice {
    /// By name. `None` follows the system's default, which also stands in while this one is away.
    pub output: Option<String>,
    /// `None` starts short, and grows if the sound keeps dropping out.
    pub buffer_ms: Option<u16>,
}

/// How the sound is doing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct AudioState {
    /// The name of the output that it last went to.
    pub output: String,
    pub buffer_ms: u16,
    /// From a message's time until it is heard, by the device's own account. `None` before it has given one.
    pub delay: Option<Nanos>,
    pub dropouts: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct StreamRequest<'a> {
    /// `None` is the system's default.
    pub output: Option<&'a AudioOutput>,
    pub sample_rate: u32,
    /// How many to ask for at a time, if the device allows it.
    pub frames: u32,
}

/// Plays for as long as it lives.
pub trait AudioStream {}

impl AudioStream for () {}

/// Any of these may block.
pub trait AudioSystem: Send + Sync {
    fn outputs(&self) -> Vec<AudioOutput>;
    fn default_output(&self) -> Option<AudioOutput>;
    /// The rate that it runs at. `None` is the default output.
    fn sample_rate(&self, output: Option<&AudioOutput>) -> Result<u32, PortError>;
    /// The stream keeps calling [`Playout::fill`], and tells `playout` of all that befalls it.
    fn start(&self, request: StreamRequest<'_>, playout: Arc<Playout>) -> Result<Box<dyn AudioStream>, PortError>;
}

pub(super) fn of_this_machine() -> Arc<dyn AudioSystem> {
    #[cfg(target_os = "linux")]
    return Arc::new(pulse::Pulse::or_else(cpal_system::Cpal));
    #[cfg(not(target_os = "linux"))]
    Arc::new(cpal_system::Cpal)
}

/// From each output's id and the system's name for it. Namesakes are numbered.
fn with_distinct_names(found: impl IntoIterator<Item = (String, String)>) -> Vec<AudioOutput> {
    let mut outputs: Vec<AudioOutput> = Vec::new();
    for (id, name) in found {
        let name = super::port_namer::free_name(&name, |name| outputs.iter().any(|output| output.name == name));
        outputs.push(AudioOutput { id, name });
    }
    outputs
}

fn chosen_output(system: &dyn AudioSystem, choice: &AudioChoice) -> Option<AudioOutput> {
    let name = choice.output.as_ref()?;
    system.outputs().into_iter().find(|output| output.name == *name)
}

pub(super) fn open(
    system: &Arc<dyn AudioSystem>,
    choice: &AudioChoice,
    lanes: Lanes,
) -> Result<SynthControl, PortError> {
    let chosen = chosen_output(&**system, choice);
    let own_rate = system.sample_rate(chosen.as_ref()).or_else(|_| system.sample_rate(None))?;
    let sample_rate = if SAMPLE_RATES.contains(&own_rate) { own_rate } else { USUAL_RATE };
    let (source, remote) = SynthSource::new(sample_rate, lanes);
    let keeper = KeeperHandle::start(system.clone(), choice.clone(), source, sample_rate)?;
    Ok(SynthControl { sample_rate, remote, keeper })
}

/// The opener's hold on the synth. Nothing here waits for the audio thread.
pub struct SynthControl {
    pub sample_rate: u32,
    remote: Remote,
    keeper: KeeperHandle,
}

impl SynthControl {
    pub fn set_gain(&self, gain: f32) {
        self.remote.knobs.gain.store(gain.to_bits(), Relaxed);
    }

    pub fn is_silent(&self) -> bool {
        self.remote.knobs.is_silent.load(Relaxed)
    }

    pub fn set_mono(&self, is_mono: bool) {
        self.remote.knobs.is_mono.store(is_mono, Relaxed);
    }

    /// Notes that sound fade out at once; every setting stays.
    pub fn set_voices(&self, voices: VoiceSet) {
        self.free_old_voices();
        // Full only when the device has stopped calling, which its link reports.
        let _ = self.remote.new_voices.try_send(voices);
    }

    pub fn free_old_voices(&self) {
        while self.remote.old_voices.try_recv().is_ok() {}
    }

    /// Notes sound on across the change.
    pub fn choose(&self, choice: &AudioChoice) {
        self.keeper.choose(choice);
    }

    /// Closes the audio stream, or opens it again.
    pub fn set_resting(&self, rests: bool) {
        self.keeper.set_resting(rests);
    }

    pub fn state(&self) -> AudioState {
        self.keeper.state()
    }

    /// Only the first call gets it.
    pub(super) fn take_machine_input(&mut self) -> Option<queue::Writer> {
        self.remote.machine_input.take()
    }
}
