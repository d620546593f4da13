//! All of the engine's decisions, with no thread and no clock: it is given the time. The window,
//! the command line, rendering and the tests drive this same player.

mod by_hand;
mod follow;
mod inputs;
mod motion;
mod outputs;
mod practice;
mod recording;
mod sync;

pub use recording::is_click;

use super::command::{Command, Garbage};
use super::live::Live;
use super::loaded::Loaded;
use super::output::Delivery;
use super::router::{Chase, Router};
use super::sink::{Preparing, Sink};
use super::status::{Motion, Status};
use super::transport::Transport;
use super::{MAX_PORTS, OutputSet, Route, Source};
use crate::midi::Nanos;
use crate::ports::Lane;
use crate::song::{Position, Song};
use follow::Follower;
use inputs::Input;
use recording::PlayedOn;
use std::sync::Arc;

/// How far ahead messages are planned, which is also the longest that a command takes to be heard.
pub const LOOK_AHEAD: Nanos = Nanos::millis(40);
/// How often [`Player::run`] must be called while it is busy.
pub const CYCLE: Nanos = Nanos::millis(10);
/// From a start to its downbeat, at least: an audio buffer is filled this far ahead.
pub const START_LEAD: Nanos = Nanos::millis(15);
/// Events in one run, so that commands are still heard when a song is too dense to keep up with.
const EVENTS_PER_RUN: usize = 100_000;
/// After we were held up for this long, what inputs said meanwhile gets as long again to be read.
const HOLD_UP: Nanos = Nanos::millis(100);
/// A take keeps its time through a suspension of up to this length.
const LONGEST_GAP_IN_A_TAKE: Nanos = Nanos::millis(10_000);

/// Only creating one allocates.
pub struct Player {
    transport: Transport,
    router: Router,
    live: Live,
    follower: Follower,
    metronome: recording::Metronome,
    inputs: [Input; MAX_PORTS],
    triggers: [super::trigger::Trigger; MAX_PORTS],
    pads: super::pads::Pads,
    strokes: practice::Strokes,
    thru: Route,
    status: Status,
    /// Everything before this has been sent; commands take effect here.
    horizon: Nanos,
    /// Commands that come together make one start, in the next run.
    wants_to_start: bool,
    /// Whether notes are sounding that were reached step by step.
    is_stepping: bool,
    stands_by: bool,
    hearing_delay: Nanos,
    /// Counted so that a slave at half time can have every second.
    idle_pulses: crate::song::time::ClockPulse,
    last_run: Nanos,
    /// Until then no input is given up for its silence.
    inputs_excused_until: Nanos,
}

impl Default for Player {
    fn default() -> Self {
        let song = Arc::new(Song::clock_only(Some(0)));
        Self {
            router: Router::new(&song),
            transport: Transport::new(song),
            live: Live::new(),
            follower: Follower::default(),
            metronome: Default::default(),
            inputs: Default::default(),
            triggers: Default::default(),
            pads: Default::default(),
            strokes: Default::default(),
            thru: Route::default(),
            status: Status::default(),
            horizon: Nanos::ZERO,
            wants_to_start: false,
            is_stepping: false,
            stands_by: false,
            hearing_delay: Nanos::ZERO,
            idle_pulses: Default::default(),
            last_run: Nanos::ZERO,
            inputs_excused_until: Nanos::ZERO,
        }
    }
}

impl Player {
    pub fn status(&self) -> Status {
        self.status
    }

    /// Whether time alone can make it send something.
    pub fn is_busy(&self) -> bool {
        self.status.is_playing()
            || self.transport.streams().idle_pulses
            || self.must_prepare_for_master()
            || self.inputs.iter().any(Input::is_waiting)
            || self.router.outputs.iter().any(|output| output.options.active_sensing)
    }

    pub fn command(&mut self, now: Nanos, command: Command, sink: &mut dyn Sink) -> Option<Garbage> {
        self.status.commands_done += 1;
        self.catch_up(now);
        let at = self.horizon;
        match command {
            Command::Load(loaded) => return Some(self.load(sink, loaded)),
            Command::Replace(mut loaded, catch_up) => {
                self.replace(now, sink, &mut loaded, catch_up);
                return Some(loaded);
            }
            Command::SetEndless(is_endless) => self.transport.is_endless = is_endless,
            Command::SetBegin(begin) => self.metronome.begin = begin,
            Command::SetMetronome(outputs, is_on) => {
                self.metronome.outputs = outputs;
                self.metronome.is_on = is_on;
                self.adopt_options();
            }
            Command::Preview(route, message) => self.play_live(now, sink, Source::Preview, route, message),
            Command::SetMix(mut mix) => {
                let playing = self.rolling_position();
                self.router.exchange_mix(&self.transport.song, sink, at, &mut mix, playing);
                return Some(mix);
            }
            Command::PlayOrPause if self.status.is_playing() => self.pause(sink),
            Command::Play | Command::PlayOrPause => self.play(),
            Command::Pause => self.pause(sink),
            Command::Stop => self.stop_at(sink, self.transport.home()),
            Command::Seek(position) => self.seek(sink, position),
            Command::Step => self.step(sink),
            Command::SetLoop(looping) => {
                if !self.transport.set_loop(looping, at) {
                    self.seek(sink, self.transport.home());
                }
            }
            Command::SetSpeed(speed) => {
                self.transport.set_speed(speed, at, self.status.motion == Motion::Playing);
                self.mark_segment(at);
            }
            Command::SetTimeCode(options) => self.transport.set_time_code(options, at),
            Command::Panic => self.panic(now, sink),
            Command::ResendSetUp => self.resend_set_up(now, sink),
            Command::SetStandby(stands_by) => self.stands_by = stands_by,
            Command::SetHearingDelay(delay) => self.hearing_delay = delay,
            Command::AddOutput(output) => return self.add_output(sink, output),
            Command::RemoveOutput(id) => return self.remove_output(now, sink, id),
            Command::SetOutput(id, options) => self.set_output_options(sink, id, options),
            Command::SetInput(id, options) => self.set_input_options(now, sink, id, options),
            Command::SetThru(route) => self.thru = route,
            Command::Key(route, message) => {
                self.play_live(now, sink, Source::Keyboard, route, message);
                self.note_played(now, message.bytes(), PlayedOn::Keys, sink);
            }
            Command::SetPads(bank) => self.pads.bank = bank,
            Command::Pad(index, velocity) => {
                let stroke = self.pads.strike(index, velocity);
                self.play_pads(now, now, Source::Pads, stroke, sink);
            }
            Command::OpenHiHat(is_open) => {
                let stroke = self.pads.set_hi_hat(is_open);
                self.play_pads(now, now, Source::Pads, stroke, sink);
            }
            Command::Release(source) => {
                self.live.release(&mut self.router.outputs, sink, now, |from, _| from == source)
            }
            Command::Send(to, bytes) => {
                self.send_by_hand(now, sink, to, &bytes);
                return Some(bytes);
            }
            Command::Prepare(to, bytes) => {
                self.send_by_hand(now, &mut Preparing(sink), to, &bytes);
                return Some(bytes);
            }
            Command::Schedule(to, messages) => {
                for (at, message) in messages.iter() {
                    self.router.outputs.send(sink, to, Delivery::new(Lane::Live, *at, 0), message.bytes());
                }
                return Some(messages);
            }
            Command::Finish => self.finish(now, sink),
        }
        None
    }

    /// Sends all that is due before `now` and the look-ahead. Returns false if there is more.
    pub fn run(&mut self, now: Nanos, sink: &mut dyn Sink) -> bool {
        self.catch_up(now);
        if now - std::mem::replace(&mut self.last_run, now) > HOLD_UP {
            self.inputs_excused_until = now + HOLD_UP;
        }
        if now >= self.inputs_excused_until {
            self.watch_inputs(now, sink);
        }
        self.prepare_for_master(now, sink);
        self.send_sensing(now, sink);
        if std::mem::take(&mut self.wants_to_start) {
            self.start(now, sink);
        }
        match self.status.motion {
            Motion::Playing => {
                self.count_in(now + LOOK_AHEAD, sink);
                self.advance(now, now + LOOK_AHEAD, EVENTS_PER_RUN, sink)
            }
            _ if self.transport.timeline().is_none() && self.transport.streams().idle_pulses => {
                self.advance(now, now + LOOK_AHEAD, EVENTS_PER_RUN, sink)
            }
            _ => true,
        }
    }

    /// After the whole program was suspended, playing goes on from where it was rather than in a burst.
    /// Not so in a take, whose player has gone on meanwhile.
    pub fn skip(&mut self, gap: Nanos) {
        let keeps_time = self.transport.is_endless && gap < LONGEST_GAP_IN_A_TAKE;
        if self.status.motion == Motion::Playing && !keeps_time {
            self.transport.delay(gap);
            self.horizon += gap;
            self.mark_segment(self.horizon);
        }
    }

    /// Returns the old song, to be freed elsewhere.
    fn load(&mut self, sink: &mut dyn Sink, mut loaded: Box<Loaded>) -> Garbage {
        self.stop_at(sink, Position::ZERO);
        self.transport.exchange_song(&mut loaded.song, &mut loaded.cursor);
        self.router.exchange_song(&mut loaded.mix, &mut loaded.held);
        self.follower.resume = Position::ZERO;
        self.status.forget_segments();
        loaded
    }

    fn replace(&mut self, now: Nanos, sink: &mut dyn Sink, loaded: &mut Loaded, catch_up: super::CatchUp) {
        let position = self.transport.position_at(self.horizon);
        let keeps_tempo = self.transport.song.tempo == loaded.song.tempo;
        self.end_stepping(sink);
        self.router.exchange_state(&self.transport.song, sink, self.horizon, position, loaded);
        self.transport.exchange_state(
            &mut loaded.song,
            &mut loaded.cursor,
            self.horizon,
            self.status.motion == Motion::Playing,
        );
        if !keeps_tempo {
            self.status.forget_segments();
            self.mark_segment(now);
        }
        if catch_up == super::CatchUp::No {
            return;
        }
        if let Some(position) = self.rolling_position() {
            self.chase(sink, self.horizon, position, Chase::Update);
        } else {
            for output in self.router.outputs.iter_mut() {
                output.is_prepared = false;
            }
        }
    }

    /// Returns when every output is ready for notes.
    fn chase(&mut self, sink: &mut dyn Sink, at: Nanos, position: Position, kind: Chase) -> Nanos {
        self.router.chase(&self.transport.song, sink, at, position, kind, OutputSet::ALL)
    }

    fn catch_up(&mut self, now: Nanos) {
        if self.transport.timeline().is_none() {
            self.horizon = self.horizon.max(now);
        }
    }

    fn rolling_position(&self) -> Option<Position> {
        self.transport.timeline().map(|_| self.transport.position_at(self.horizon))
    }

    fn mark_segment(&mut self, from: Nanos) {
        self.status.begin_segment(from, self.transport.position_at(from), self.transport.timeline());
    }
}
