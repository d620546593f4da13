//! The synth on the audio thread: it takes its messages ahead and places them in time.

use super::budget::VoiceBudget;
use crate::midi::Nanos;
use crate::ports::sample_clock::SampleClock;
use crate::ports::{Lane, Lanes, Link, queue};
use crate::synth::{BLOCK, Block, SILENCE, Synth, VoiceSet};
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

pub struct Knobs {
    /// The bits of an `f32`.
    pub gain: AtomicU32,
    pub is_mono: AtomicBool,
    /// Set by the audio thread.
    pub is_silent: AtomicBool,
}

/// The other threads' ends of what a [`SynthSource`] reads and writes.
pub struct Remote {
    pub knobs: Arc<Knobs>,
    pub new_voices: SyncSender<VoiceSet>,
    pub old_voices: Receiver<VoiceSet>,
    /// Until the drum machine takes it.
    pub machine_input: Option<queue::Writer>,
}

pub struct SynthSource {
    synth: Synth,
    budget: VoiceBudget,
    sample_rate: u32,
    clock: SampleClock,
    lanes: Lanes,
    machine: queue::Reader,
    knobs: Arc<Knobs>,
    new_voices: Receiver<VoiceSet>,
    old_voices: SyncSender<VoiceSet>,
    block: Block,
    frame: i64,
    closed_at: Option<Nanos>,
}

impl SynthSource {
    pub fn new(sample_rate: u32, lanes: Lanes) -> (Self, Remote) {
        let (give_new, new_voices) = sync_channel(VOICE_SETS_IN_FLIGHT);
        let (old_voices, take_old) = sync_channel(VOICE_SETS_IN_FLIGHT + 1);
        let (machine_input, machine) = queue::new(MACHINE_QUEUE);
        let knobs = Arc::new(Knobs { gain: 1_f32.to_bits().into(), is_mono: false.into(), is_silent: true.into() });
        let source = Self {
            synth: Synth::new(sample_rate),
            budget: VoiceBudget::default(),
            sample_rate,
            clock: SampleClock::new(sample_rate),
            lanes,
            machine,
            knobs: knobs.clone(),
            new_voices,
            old_voices,
            block: SILENCE,
            frame: 0,
            closed_at: None,
        };
        (source, Remote { knobs, new_voices: give_new, old_voices: take_old, machine_input: Some(machine_input) })
    }

    pub fn link(&self) -> Arc<Link> {
        self.lanes.link.clone()
    }

    /// After a gap in the sound: the next buffer says anew what time it is.
    pub fn lose_time(&mut self) {
        self.clock.untie();
    }

    pub fn time_of_next_frame(&self) -> Option<Nanos> {
        self.clock.is_tied().then(|| self.clock.time_of(self.frame))
    }

    /// Neither waits nor allocates. Returns whether the device turns out to have stalled.
    pub fn fill(&mut self, now: Nanos, frames: usize, mut put: impl FnMut([f32; 2])) -> bool {
        while let Ok(voices) = self.new_voices.try_recv() {
            let _ = self.old_voices.try_send(self.synth.swap_voices(voices));
        }
        let has_slipped = self.clock.begin_buffer(now, self.frame, frames);
        let began = crate::ports::now();
        for _ in 0..frames {
            let index = self.frame as usize % BLOCK;
            if index == 0 {
                self.render_block(now);
            }
            put(self.block.each_ref().map(|side| side[index]));
            self.frame += 1;
        }
        let length = Nanos::from_seconds(frames.max(BLOCK) as f64 / f64::from(self.sample_rate));
        self.synth.set_voice_limit(self.budget.after(self.synth.voice_count(), crate::ports::now() - began, length));
        self.knobs.is_silent.store(self.synth.is_silent() && self.lanes.earliest().is_none(), Relaxed);
        if self.lanes.is_finished() {
            let has_rung_out = self.synth.is_silent() || now - *self.closed_at.get_or_insert(now) > LONGEST_TAIL;
            if has_rung_out || self.lanes.link.is_hurried() {
                self.lanes.link.mark_drained();
            }
        }
        has_slipped
    }

    /// What a person plays goes at once, wherever the device's time stands.
    fn lane_due(&mut self, now: Nanos, block_time: Nanos) -> Option<Lane> {
        if self.lanes.lane(Lane::Live).peek().is_some_and(|(stamp, _)| stamp.at <= now) {
            return Some(Lane::Live);
        }
        self.lanes.earliest().filter(|(_, at)| *at < block_time).map(|(lane, _)| lane)
    }

    fn render_block(&mut self, now: Nanos) {
        let middle = self.clock.time_of(self.frame + BLOCK as i64 / 2);
        let link = self.link();
        for _ in 0..MESSAGES_PER_BLOCK {
            let Some((stamp, bytes)) = self.lane_due(now, middle).and_then(|lane| self.lanes.lane(lane).pop()) else {
                break;
            };
            self.synth.send(stamp.tag as usize, bytes);
            link.count_delivered(bytes);
        }
        while let Some((_, bytes)) = self.machine.peek().filter(|(stamp, _)| stamp.at < middle) {
            self.synth.send_from_machine(bytes);
            self.machine.pop();
        }
        self.block = self.synth.render(f32::from_bits(self.knobs.gain.load(Relaxed)));
        if self.knobs.is_mono.load(Relaxed) {
            self.block = [std::array::from_fn(|index| (self.block[0][index] + self.block[1][index]) / 2.0); 2];
        }
    }
}
