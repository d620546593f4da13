//! The thread that keeps a stream open on the right output with the right buffer. Opening and
//! closing streams can block, so nothing else does it.

use super::buffer::Buffer;
use super::source::SynthSource;
use super::{AudioChoice, AudioOutput, AudioState, AudioStream, AudioSystem, Playout, StreamRequest, chosen_output};
use crate::midi::Nanos;
use crate::ports::{AudioError, PortError, now};
use parking_lot::Mutex;
use std::sync::Arc;
use std::sync::mpsc::sync_channel;
use std::thread::{self, Thread};

/// How often the system is asked for its outputs.
const LOOK: Nanos = Nanos::millis(500);
/// A stream that has asked for nothing over this many looks is dead. Looks are counted, not time,
/// which also passes while the whole program is paused.
const LOOKS_UNTIL_DEAD: u32 = 6;
/// Between attempts to open a stream.
const RETRY: Nanos = Nanos::millis(40);
/// About three seconds' worth: enough for a sound server to restart, or for another output to take over.
const MOST_ATTEMPTS: u32 = 75;
/// A stream that has asked for more than its first buffers has really played.
const FILLS_TO_START: u64 = 4;

#[derive(Clone, Default)]
struct Orders {
    choice: AudioChoice,
    rests: bool,
    is_closed: bool,
}

#[derive(Default)]
struct Shared {
    orders: Mutex<Orders>,
    state: Mutex<AudioState>,
}

/// Dropping it ends the thread.
pub struct KeeperHandle {
    shared: Arc<Shared>,
    thread: Thread,
}

impl KeeperHandle {
    /// Waits until the first stream is open.
    pub fn start(
        system: Arc<dyn AudioSystem>,
        choice: AudioChoice,
        source: SynthSource,
        sample_rate: u32,
    ) -> Result<Self, PortError> {
        let shared = Arc::new(Shared::default());
        shared.orders.lock().choice = choice.clone();
        let theirs = shared.clone();
        let (tell, first_result) = sync_channel(1);
        let thread = thread::Builder::new().name("audio-keeper".to_owned()).spawn(move || {
            crate::platform::hush_sound_library();
            let mut keeper = Keeper {
                system,
                source: Arc::new(Mutex::new(source)),
                shared: theirs,
                sample_rate,
                buffer: Buffer::new(choice.buffer_ms),
                open: None,
                last_output_id: None,
                attempts: 0,
            };
            let opened = keeper.open_stream(&choice);
            let _ = tell.send(opened.clone());
            if let Err(error) = opened.and_then(|()| keeper.keep()) {
                keeper.source.lock().link().fail(error);
            }
        })?;
        first_result.recv().unwrap_or_else(|_| Err(stopped_working()))?;
        Ok(Self { shared, thread: thread.thread().clone() })
    }

    pub fn choose(&self, choice: &AudioChoice) {
        let mut orders = self.shared.orders.lock();
        if orders.choice != *choice {
            orders.choice = choice.clone();
            self.thread.unpark();
        }
    }

    pub fn set_resting(&self, rests: bool) {
        if std::mem::replace(&mut self.shared.orders.lock().rests, rests) != rests {
            self.thread.unpark();
        }
    }

    pub fn state(&self) -> AudioState {
        self.shared.state.lock().clone()
    }
}

impl Drop for KeeperHandle {
    fn drop(&mut self) {
        self.shared.orders.lock().is_closed = true;
        self.thread.unpark();
    }
}

fn stopped_working() -> PortError {
    PortError::NoAudio(AudioError::StoppedWorking)
}

struct OpenStream {
    _stream: Box<dyn AudioStream>,
    playout: Arc<Playout>,
    frames: u32,
    /// The name that the user had chosen, and the output that this came to at the last look.
    choice: Option<String>,
    wanted: Option<AudioOutput>,
    /// Where it plays, which the system's mixer can change.
    output_id: Option<String>,
    looked_at: Nanos,
    fills_seen: u64,
    idle_looks: u32,
}

struct Keeper {
    system: Arc<dyn AudioSystem>,
    source: Arc<Mutex<SynthSource>>,
    shared: Arc<Shared>,
    sample_rate: u32,
    buffer: Buffer,
    open: Option<OpenStream>,
    last_output_id: Option<String>,
    /// At opening, since a stream last played.
    attempts: u32,
}

impl Keeper {
    /// Until the handle is dropped, or no stream can be had.
    fn keep(&mut self) -> Result<(), PortError> {
        loop {
            let orders = self.shared.orders.lock().clone();
            self.buffer.choose(orders.choice.buffer_ms);
            if orders.is_closed {
                return Ok(());
            } else if orders.rests {
                // Closed rather than paused: on a paused stream of ALSA's PulseAudio plug-in, cpal's thread spins.
                if self.open.take().is_some() {
                    self.buffer.note_rest(now());
                }
                self.attempts = 0;
                thread::park();
            } else if self.stream_serves(&orders.choice) {
                thread::park_timeout(LOOK.duration());
            } else {
                self.reopen(&orders.choice)?;
            }
        }
    }

    fn reopen(&mut self, choice: &AudioChoice) -> Result<(), PortError> {
        if self.open.take().is_some_and(|open| open.playout.fills() > FILLS_TO_START) {
            self.attempts = 0;
        }
        if self.attempts > 0 {
            thread::sleep(RETRY.duration());
            // The synth plays on unheard, so that it is where the song is when a device comes.
            let frames = (RETRY.seconds() * f64::from(self.sample_rate)) as usize;
            self.source.lock().fill(now(), frames, |_| {});
        }
        self.attempts += 1;
        let opened = self.open_stream(choice);
        if self.attempts > MOST_ATTEMPTS { opened.and(Err(stopped_working())) } else { Ok(()) }
    }

    fn open_stream(&mut self, choice: &AudioChoice) -> Result<(), PortError> {
        let chosen = chosen_output(&*self.system, choice);
        let frames = self.buffer.frames(self.sample_rate);
        let playout = Arc::new(Playout::new(self.source.clone(), now()));
        let start = |output| {
            self.system.start(StreamRequest { output, sample_rate: self.sample_rate, frames }, playout.clone())
        };
        let (stream, output) = match chosen.as_ref().and_then(|output| start(Some(output)).ok()) {
            Some(stream) => (stream, chosen.clone()),
            None => (start(None)?, self.system.default_output()),
        };
        self.shared.state.lock().output = output.as_ref().map_or(String::new(), |output| output.name.clone());
        self.open = Some(OpenStream {
            _stream: stream,
            playout,
            frames,
            choice: choice.output.clone(),
            output_id: output.as_ref().map(|output| output.id.clone()),
            wanted: chosen.or(output),
            looked_at: now(),
            fills_seen: 0,
            idle_looks: 0,
        });
        self.take_news();
        Ok(())
    }

    /// From the stream, for the buffer and for whoever shows the state.
    fn take_news(&mut self) {
        let Some(open) = &mut self.open else { return };
        if let Some(id) = open.playout.take_move().filter(|id| open.output_id.as_ref() != Some(id)) {
            let listed = self.system.outputs().into_iter().find(|output| output.id == id);
            self.shared.state.lock().output = listed.map_or_else(|| id.clone(), |output| output.name);
            open.output_id = Some(id);
            // An output that was chosen here is gone back to, even if it was away for less than a look.
            open.wanted.take_if(|_| open.choice.is_some());
        }
        if open.output_id != self.last_output_id
            && std::mem::replace(&mut self.last_output_id, open.output_id.clone()).is_some()
        {
            self.buffer.note_new_output(now());
        }
        if open.playout.take_underrun() {
            self.buffer.note_dropout(now());
        }
        let mut state = self.shared.state.lock();
        state.buffer_ms = self.buffer.millis();
        state.dropouts = self.buffer.dropouts();
        state.delay = open.playout.delay().or(state.delay);
    }

    fn stream_serves(&mut self, choice: &AudioChoice) -> bool {
        self.take_news();
        let Some(open) = &mut self.open else { return false };
        if open.playout.is_broken() || open.frames != self.buffer.frames(self.sample_rate) {
            return false;
        }
        if open.choice != choice.output {
            return false;
        }
        if now() - open.looked_at < LOOK {
            return true;
        }
        open.looked_at = now();
        let fills = open.playout.fills();
        open.idle_looks = if fills == open.fills_seen { open.idle_looks + 1 } else { 0 };
        open.fills_seen = fills;
        // Only a change counts, so that we do not fight a user who has moved us in the system's mixer.
        let wanted = chosen_output(&*self.system, choice).or_else(|| self.system.default_output());
        let must_move =
            wanted != open.wanted && wanted.as_ref().is_some_and(|output| open.output_id.as_ref() != Some(&output.id));
        open.wanted = wanted;
        !must_move && open.idle_looks < LOOKS_UNTIL_DEAD
    }
}
