//! The synth as a port: an audio callback that takes its messages ahead and places them in time.

use super::queue;
use super::sample_clock::SampleClock;
use super::{Connection, Lanes, Link, Outlet, Port, PortError, Wiring};
use crate::midi::Nanos;
use crate::synth::{BLOCK, Block, Synth, VoiceSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

/// A flood is spread over several blocks rather than make one late.
const MESSAGES_PER_BLOCK: usize = 4096;
/// How long the last notes may ring once the port is closed.
const LONGEST_TAIL: Nanos = Nanos::millis(1500);
/// In bytes.
const MACHINE_QUEUE: usize = 64 << 10;
const VOICE_SETS_IN_FLIGHT: usize = 8;

pub trait AudioSystem: Send + Sync {
    fn sample_rate(&self) -> Result<u32, PortError>;
    /// Keeps calling [`SynthSource::fill`] for as long as the connection lives.
    fn start(&self, source: SynthSource, short_buffer: bool) -> Result<Box<dyn Connection>, PortError>;
}

pub fn open(audio: &dyn AudioSystem) -> Result<(Port, Outlet), PortError> {
    let sample_rate = audio.sample_rate()?;
    let attempt = |short_buffer| {
        let (outlet, lanes) = Outlet::new(Wiring::SYNTH);
        let ((give, incoming), (outgoing, take)) =
            (sync_channel(VOICE_SETS_IN_FLIGHT), sync_channel(VOICE_SETS_IN_FLIGHT + 1));
        let (link, knobs) = (
            lanes.link.clone(),
            Arc::new(Knobs { gain: 1_f32.to_bits().into(), is_mono: false.into(), is_silent: true.into() }),
        );
        let (machine_input, machine) = queue::new(MACHINE_QUEUE);
        let source = SynthSource {
            machine,
            synth: Synth::new(sample_rate),
            clock: SampleClock::new(sample_rate),
            lanes,
            knobs: knobs.clone(),
            incoming,
            outgoing,
            block: [[0.0; BLOCK]; 2],
            frame: 0,
            closed_at: None,
        };
        let port = Port::new(link, audio.start(source, short_buffer)?);
        Ok((
            Port {
                synth: Some(SynthControl { sample_rate, knobs, give, take, machine_input: Some(machine_input) }),
                ..port
            },
            outlet,
        ))
    };
    attempt(true).or_else(|_: PortError| attempt(false))
}

struct Knobs {
    /// The bits of an `f32`.
    gain: AtomicU32,
    is_mono: AtomicBool,
    /// Set by the audio thread.
    is_silent: AtomicBool,
}

pub struct SynthControl {
    pub sample_rate: u32,
    knobs: Arc<Knobs>,
    give: SyncSender<VoiceSet>,
    take: Receiver<VoiceSet>,
    /// Until the drum machine takes it.
    pub(super) machine_input: Option<queue::Writer>,
}

impl SynthControl {
    pub fn set_gain(&self, gain: f32) {
        self.knobs.gain.store(gain.to_bits(), Relaxed);
    }

    pub fn is_silent(&self) -> bool {
        self.knobs.is_silent.load(Relaxed)
    }

    pub fn set_mono(&self, is_mono: bool) {
        self.knobs.is_mono.store(is_mono, Relaxed);
    }

    /// Notes that sound are cut off; every setting stays.
    pub fn set_voices(&self, voices: VoiceSet) {
        self.free_old_voices();
        // Full only when the device has stopped calling, which its link reports.
        let _ = self.give.try_send(voices);
    }

    pub fn free_old_voices(&self) {
        self.take.try_iter().for_each(drop);
    }
}

pub struct SynthSource {
    synth: Synth,
    clock: SampleClock,
    lanes: Lanes,
    machine: queue::Reader,
    knobs: Arc<Knobs>,
    incoming: Receiver<VoiceSet>,
    outgoing: SyncSender<VoiceSet>,
    block: Block,
    frame: i64,
    closed_at: Option<Nanos>,
}

impl SynthSource {
    pub fn link(&self) -> Arc<Link> {
        self.lanes.link.clone()
    }

    /// Hands `put` the left and right sample of each frame. Runs on the audio thread, and neither
    /// waits nor allocates.
    pub fn fill(&mut self, now: Nanos, frames: usize, mut put: impl FnMut([f32; 2])) {
        while let Ok(voices) = self.incoming.try_recv() {
            let _ = self.outgoing.try_send(self.synth.swap_voices(voices));
        }
        self.clock.begin_buffer(now, self.frame, frames);
        for _ in 0..frames {
            let index = self.frame as usize % BLOCK;
            if index == 0 {
                self.render_block(now);
            }
            put(self.block.each_ref().map(|side| side[index]));
            self.frame += 1;
        }
        self.knobs.is_silent.store(self.synth.is_silent() && self.lanes.earliest().is_none(), Relaxed);
        if self.lanes.is_finished() {
            let has_rung_out = self.synth.is_silent() || now - *self.closed_at.get_or_insert(now) > LONGEST_TAIL;
            if has_rung_out || self.lanes.link.is_hurried() {
                self.lanes.link.mark_drained();
            }
        }
    }

    fn render_block(&mut self, now: Nanos) {
        let middle = self.clock.time_of(self.frame + BLOCK as i64 / 2);
        let link = self.link();
        for _ in 0..MESSAGES_PER_BLOCK {
            // What a person plays goes at once, wherever the device's time stands.
            let live = self
                .lanes
                .lane(super::Lane::Live)
                .peek()
                .filter(|(stamp, _)| stamp.at <= now)
                .map(|_| super::Lane::Live);
            let due = live.or_else(|| self.lanes.earliest().filter(|(_, at)| *at < middle).map(|(lane, _)| lane));
            let Some((stamp, bytes)) = due.and_then(|lane| self.lanes.lane(lane).pop()) else { break };
            self.synth.send(stamp.tag as usize, bytes);
            link.count_delivered(bytes);
        }
        while self.machine.peek().is_some_and(|(stamp, _)| stamp.at < middle) {
            self.machine.pop().into_iter().for_each(|(_, bytes)| self.synth.send_from_machine(bytes));
        }
        self.block = self.synth.render(f32::from_bits(self.knobs.gain.load(Relaxed)));
        if self.knobs.is_mono.load(Relaxed) {
            self.block = [std::array::from_fn(|index| (self.block[0][index] + self.block[1][index]) / 2.0); 2];
        }
    }
}
