//! All of the engine's decisions, with no thread and no clock: it is given the time. The window,
//! the command line, rendering and the tests drive this same player.

mod follow;
mod inputs;
mod practice;
mod recording;
mod sync;

pub use recording::is_click;

use super::clock_out::BEFORE_DOWNBEAT;
use super::command::{Command, Garbage};
use super::live::Live;
use super::loaded::Loaded;
use super::output::{Delivery, Output};
use super::router::{Chase, Router};
use super::sink::{Preparing, Report, Sink};
use super::status::{Motion, Status};
use super::transport::{Step, Transport};
use super::{MAX_PORTS, OutputId, OutputSet, Route, Source};
use crate::midi::{Message, Nanos, sysex};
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
/// Notes get this long to die away before the volume that they faded to is put back.
const RING_OUT: Nanos = Nanos::millis(150);
/// Events in one run, so that commands are still heard when a song is too dense to keep up with.
const EVENTS_PER_RUN: usize = 100_000;
/// What a loop's end counts as.
const EVENTS_PER_WRAP: usize = 5_000;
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

    fn panic(&mut self, now: Nanos, sink: &mut dyn Sink) {
        self.live.release(&mut self.router.outputs, sink, now, |_, _| true);
        self.router.release(&self.transport.song, sink, self.horizon);
        let ports = self.transport.song.parts.port_count();
        for output in self.router.outputs.iter_mut() {
            output.silence_all_channels(sink, self.horizon, ports);
        }
    }

    fn send_by_hand(&mut self, now: Nanos, sink: &mut dyn Sink, to: OutputSet, bytes: &[u8]) {
        // Otherwise the first note played afterwards would undo it.
        self.prepare_for_playing_by_hand(now, sink, to);
        self.router.outputs.send(sink, to, Delivery::new(Lane::Live, now, 0), bytes);
        for output in self.router.outputs.among(to).filter(|_| sysex::lasts(bytes)) {
            output.receiver(0).is_doubted = true;
        }
    }

    fn finish(&mut self, now: Nanos, sink: &mut dyn Sink) {
        self.stands_by = false;
        self.live.release(&mut self.router.outputs, sink, now, |_, _| true);
        self.pause(sink);
        self.router.restore_defaults(&self.transport.song, sink, self.horizon + RING_OUT, OutputSet::ALL);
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

    fn resend_set_up(&mut self, now: Nanos, sink: &mut dyn Sink) {
        for receiver in self.router.outputs.receivers() {
            receiver.forget_set_up();
        }
        for output in self.router.outputs.iter_mut() {
            output.is_prepared = false;
        }
        if let Some(position) = self.rolling_position() {
            self.chase(sink, self.horizon, position, Chase::Join);
        } else {
            self.prepare_for_playing_by_hand(now, sink, OutputSet::ALL);
        }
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

    fn play(&mut self) {
        if self.status.motion == Motion::Stopped {
            self.status.motion = Motion::Playing;
            self.wants_to_start = true;
        }
    }

    fn pause(&mut self, sink: &mut dyn Sink) {
        self.stop_at(sink, self.transport.position_at(self.horizon));
    }

    fn step(&mut self, sink: &mut dyn Sink) {
        if !self.is_stepping {
            self.pause(sink);
            let position = self.transport.position_at(self.horizon);
            self.chase(sink, self.horizon, position, Chase::Step);
            self.is_stepping = true;
        }
        loop {
            let Some((tick, event)) = self.transport.step() else { return self.stop_at(sink, self.transport.home()) };
            if self.router.play(&self.transport.song, sink, self.horizon, tick, event) {
                return self.mark_segment(self.horizon);
            }
        }
    }

    fn end_stepping(&mut self, sink: &mut dyn Sink) {
        if std::mem::take(&mut self.is_stepping) {
            self.router.release(&self.transport.song, sink, self.horizon);
        }
    }

    fn stop_at(&mut self, sink: &mut dyn Sink, position: Position) {
        self.end_stepping(sink);
        self.silence_metronome(sink);
        if self.status.is_playing() && !self.wants_to_start {
            self.end_pass(sink, self.horizon);
            self.announce_stop(sink, self.horizon);
            self.router.release(&self.transport.song, sink, self.horizon);
        }
        self.status.motion = Motion::Stopped;
        self.status.awaited = None;
        self.wants_to_start = false;
        self.status.pass_start = position;
        self.transport.locate(position);
        for output in self.router.outputs.iter_mut() {
            output.is_prepared = false;
        }
        self.mark_segment(self.horizon);
    }

    /// Under a master the position is the master's.
    fn seek(&mut self, sink: &mut dyn Sink, position: Position) {
        match self.status.motion {
            Motion::Stopped => {
                self.stop_at(sink, position);
                self.announce_time(sink, self.horizon, position);
            }
            Motion::Playing => {
                self.stop_at(sink, position);
                self.play();
            }
            Motion::FollowingClock | Motion::FollowingTimeCode => {}
        }
    }

    fn start(&mut self, now: Nanos, sink: &mut dyn Sink) {
        self.end_stepping(sink);
        let at = self.horizon;
        let position = self.transport.snapped(self.transport.position_at(self.horizon));
        self.transport.locate(position);
        let (wait, ready) = self.prepare_to_roll(sink, at, position, Chase::Start);
        let count_in = self.count_in_for(position);
        // Start or Continue, too, comes after the set-up.
        let earliest = (at + START_LEAD + wait).max(ready + BEFORE_DOWNBEAT);
        let downbeat = self.transport.roll(earliest + count_in.beat_length * count_in.beats_left, now);
        self.start_count_in(downbeat, count_in);
        self.announce_rolling(sink, downbeat);
        self.mark_segment(at);
    }

    /// Tells slaves and devices where playing begins. Returns how long slaves want, and when devices
    /// are ready.
    fn prepare_to_roll(&mut self, sink: &mut dyn Sink, at: Nanos, position: Position, chase: Chase) -> (Nanos, Nanos) {
        self.status.pass_start = position;
        let wait = self.announce_position(sink, at, position);
        self.router.is_undisturbed = position == Position::ZERO;
        (wait, self.chase(sink, at, position, chase))
    }

    fn advance(&mut self, now: Nanos, until: Nanos, mut budget: usize, sink: &mut dyn Sink) -> bool {
        let is_practising = self.is_practising();
        if !is_practising {
            self.end_wait(now);
        }
        loop {
            let stop = if is_practising { self.wait_for_keys(now) } else { None };
            let Some((at, step)) = self.transport.next(now, stop.map_or(until, |stop| stop.min(until))) else {
                self.horizon = self.horizon.max(stop.map_or(until, |stop| stop.clamp(now.min(until), until)));
                return true;
            };
            self.horizon = self.horizon.max(at);
            budget = budget.saturating_sub(1);
            match step {
                Step::Tick(tick) => {
                    if is_practising {
                        self.use_strokes(tick);
                    }
                    while let Some(event) = self.transport.next_event(tick) {
                        self.router.play(&self.transport.song, sink, at, tick, event);
                        budget = budget.saturating_sub(1);
                    }
                }
                Step::Pulse(pulse) => {
                    self.send_pulse(sink, at, pulse);
                    self.click_if_on_beat(sink, at, pulse);
                }
                Step::IdlePulse => self.send_idle_pulse(sink, at),
                Step::QuarterFrame(count) => self.send_quarter_frame(sink, at, count),
                Step::Wrap => {
                    self.wrap(sink, at);
                    budget = budget.saturating_sub(EVENTS_PER_WRAP);
                }
                Step::End => {
                    sink.report(Report::Finished { led: self.status.motion != Motion::Playing });
                    self.stop_at(sink, self.transport.home());
                    return true;
                }
            }
            if budget == 0 {
                return false;
            }
        }
    }

    fn wrap(&mut self, sink: &mut dyn Sink, at: Nanos) {
        let start = self.transport.snapped(self.transport.home());
        self.router.release(&self.transport.song, sink, at);
        self.chase(sink, at, start, Chase::Wrap);
        self.end_pass(sink, at);
        self.status.wraps = self.status.wraps.wrapping_add(1);
        self.status.pass_start = start;
        self.warn_if_past_limit(sink);
        self.announce_time(sink, at, start);
        self.announce_rolling(sink, at);
        self.mark_segment(at);
    }

    fn prepare_for_playing_by_hand(&mut self, now: Nanos, sink: &mut dyn Sink, outputs: OutputSet) {
        if !self.status.is_playing() {
            self.router.chase(
                &self.transport.song,
                &mut Preparing(sink),
                now,
                self.transport.position_at(now),
                Chase::Audition,
                outputs,
            );
        }
    }

    fn play_live(&mut self, now: Nanos, sink: &mut dyn Sink, source: Source, route: Route, message: Message) {
        if !message.ends_sound() {
            self.prepare_for_playing_by_hand(now, sink, route.outputs);
        }
        self.live.play(&mut self.router.outputs, sink, now, source, route, message);
    }

    fn add_output(&mut self, sink: &mut dyn Sink, output: Box<Output>) -> Option<Garbage> {
        let id = output.id();
        let old = self.router.outputs.0[id.0].replace(output);
        self.adopt_options();
        if let Some(position) = self.rolling_position() {
            self.router.chase(&self.transport.song, sink, self.horizon, position, Chase::Join, id.into());
        }
        old.map(|old| old as Garbage)
    }

    fn remove_output(&mut self, now: Nanos, sink: &mut dyn Sink, id: OutputId) -> Option<Garbage> {
        self.live.release(&mut self.router.outputs, sink, now, |_, route| route.outputs.has(id));
        self.set_output_options(sink, id, Default::default());
        self.router.release_on(&self.transport.song, sink, self.horizon, id.into());
        self.router.restore_defaults(&self.transport.song, sink, self.horizon + RING_OUT, id.into());
        self.router.outputs.0[id.0].take().map(|old| old as Garbage)
    }
}
