//! The built-in drum machine. It is an output like any other, and a true slave: it knows nothing
//! of the song, only the bytes that it is sent. It sounds through the synth.

use super::queue::{Stamp, Writer};
use super::{Lanes, Outlet, Port, PortError, Wiring, now};
use crate::midi::counter::{CLOCKS_PER_SIXTEENTH, ClockCounter};
use crate::midi::{Channel, Message, Nanos};
use parking_lot::Mutex;
use std::collections::VecDeque;
use std::sync::Arc;

pub const STEPS: usize = 16;
const VELOCITY: u8 = 104;
/// How many of its latest states are kept: more than the engine plans ahead.
const HISTORY: usize = 256;

/// For each drum its key, and a bit for each step on which it sounds.
pub type Pattern = Vec<(u8, u16)>;

/// The machine without its thread.
#[derive(Default)]
pub struct Sequencer {
    pub pattern: Pattern,
    counter: ClockCounter,
    sounding: Vec<u8>,
    /// Its messages come ahead of their time, so what it shows must wait for them.
    history: VecDeque<(Nanos, ClockCounter)>,
}

pub fn step_of(counter: ClockCounter) -> usize {
    (counter.current() / CLOCKS_PER_SIXTEENTH) as usize % STEPS
}

impl Sequencer {
    /// `play` gets the notes that are due with the message.
    pub fn hear(&mut self, at: Nanos, bytes: &[u8], mut play: impl FnMut(Message)) {
        let begins_step = self.counter.hear(bytes).is_some_and(|clock| clock.is_multiple_of(CLOCKS_PER_SIXTEENTH));
        if begins_step || !self.counter.is_running {
            for key in self.sounding.drain(..) {
                play(Message::note_off(Channel::DRUMS, key));
            }
        }
        if begins_step {
            let due = self.pattern.iter().filter(|(_, steps)| steps >> step_of(self.counter) & 1 == 1);
            self.sounding.extend(due.map(|(key, _)| *key));
            for key in &self.sounding {
                play(Message::note_on(Channel::DRUMS, *key, VELOCITY));
            }
        }
        if self.history.back().is_none_or(|(_, last)| *last != self.counter) {
            self.history.drain(..self.history.len().saturating_sub(HISTORY));
            self.history.push_back((at, self.counter));
        }
    }

    pub fn state_at(&self, time: Nanos) -> ClockCounter {
        self.history.iter().rev().find(|(at, _)| *at <= time).map(|(_, counter)| *counter).unwrap_or_default()
    }
}

/// The engine and the audio callback never take these locks.
#[derive(Clone, Default)]
pub struct DrumMachine {
    pub sequencer: Arc<Mutex<Sequencer>>,
    speaker: Arc<Mutex<Option<Writer>>>,
}

impl DrumMachine {
    pub fn sound_through(&self, synth: &mut super::SynthControl) {
        *self.speaker.lock() = synth.take_machine_input();
    }

    pub fn open(&self) -> Result<(Port, Outlet), PortError> {
        let (mut outlet, lanes) = Outlet::new(Wiring { units: 1, ..Wiring::SYNTH });
        let machine = self.clone();
        let link = lanes.link.clone();
        let thread = std::thread::Builder::new().name("drum-machine".to_owned()).spawn(move || machine.run(lanes))?;
        outlet.wakes(thread.thread().clone());
        Ok((Port::new(link, Arc::new(())), outlet))
    }

    fn run(&self, mut lanes: Lanes) {
        crate::platform::make_thread_punctual(0);
        let link = lanes.link.clone();
        while !lanes.is_finished() {
            let Some((stamp, bytes)) = lanes.earliest().and_then(|(lane, _)| lanes.lane(lane).pop()) else {
                std::thread::park();
                continue;
            };
            let at = stamp.at.max(now());
            let mut speaker = self.speaker.lock();
            self.sequencer.lock().hear(at, bytes, |note| {
                if let Some(queue) = &mut *speaker {
                    queue.push(Stamp { at, tag: 0 }, note.bytes());
                }
            });
            link.count_delivered(bytes);
        }
        link.mark_drained();
    }
}
