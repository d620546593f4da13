//! The transport as the user works it, and the clock that runs with no song.

use super::App;
use super::notices::{Level, Topic};
use super::playlist::Way;
use super::settings::TEMPOS;
use crate::engine::{Command, Loop, Mix, Motion, OutputOptions, OutputSet, Report, Route, Speed, TimeCodeOptions};
use crate::midi::Nanos;
use crate::midi::text::printable;
use crate::ports::{Direction, PortSpec, now};
use crate::song::tempo::{DEFAULT_TEMPO, beats_per_minute};
use crate::song::{Position, Song};
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

pub const SPEEDS: RangeInclusive<f64> = 0.1..=4.0;
/// Taps further apart start a new count.
const LONGEST_TAP: Nanos = Nanos::millis(2500);
const TAPS: usize = 8;
/// How much faster or slower the clock runs while it is nudged.
const NUDGE: f64 = 0.04;

/// The speed at which [`Song::clock_only`] has this tempo.
pub fn clock_speed(bpm: f64) -> Speed {
    Speed::new(bpm / beats_per_minute(DEFAULT_TEMPO))
}

/// What the engine was last told, so that it hears only of changes.
#[derive(Default)]
pub(super) struct Told {
    mix: Option<Mix>,
    looping: Option<Loop>,
    speed: Option<Speed>,
    thru: Route,
    time_code: TimeCodeOptions,
    metronome: (OutputSet, bool),
    hearing_delay: Nanos,
    stands_by: bool,
}

/// The engine plays this instead of the document while the clock runs by itself.
pub(super) struct FreeClock {
    song: Arc<Song>,
    song_position: Position,
}

/// Stores `new`, and says whether it is news.
fn changes<T: PartialEq>(told: &mut T, new: T) -> bool {
    let is_news = *told != new;
    *told = new;
    is_news
}

impl App {
    fn engine_song(&self) -> &Arc<Song> {
        self.free_clock.as_ref().map_or(&self.document.song, |clock| &clock.song)
    }

    fn engine_mix(&self) -> Mix {
        match &self.free_clock {
            Some(clock) => self.rig.plain_mix(&clock.song),
            None => self.mixer.mix(&self.document.song, &self.rig),
        }
    }

    pub(super) fn load_engine(&mut self) {
        let mix = self.engine_mix();
        (self.told.mix, self.told.looping) = (Some(mix.clone()), None);
        self.rig.engine.send(Command::load(self.engine_song().clone(), mix));
        self.tell_engine();
    }

    pub(super) fn replace_in_engine(&mut self, chases: bool) {
        if self.free_clock.is_none() {
            let mix = self.engine_mix();
            self.told.mix = Some(mix.clone());
            self.rig.engine.send(Command::replace(self.document.song.clone(), mix, chases));
        }
    }

    /// Brings the engine up to date with the mixer, the loop and the settings.
    pub(super) fn tell_engine(&mut self) {
        let mix = self.engine_mix();
        if changes(&mut self.told.mix, Some(mix.clone())) {
            self.rig.engine.send(Command::SetMix(Box::new(mix.clone())));
        }
        let range = self.loop_range();
        let keeps_last_events = range.end >= self.document.song.end().into();
        let looping = (self.settings.looping && self.free_clock.is_none()).then_some(Loop {
            start: range.start,
            end: range.end,
            passes: None,
            keeps_last_events,
        });
        let speed = match self.free_clock {
            Some(_) => clock_speed(self.settings.clock_bpm * (1.0 + NUDGE * f64::from(self.nudge))),
            None => Speed::new(self.speed),
        };
        let (thru, time_code) = (self.selected_route(), self.time_code());
        let click = self
            .settings
            .click_output
            .as_ref()
            .map(|port| self.rig.output(port).map(|output| output.id).into_iter().collect());
        let metronome = (click.unwrap_or(mix.ports[0]), self.settings.clicks);
        let heard = mix.parts.iter().fold(metronome.0, |heard, part| heard.and(part.outputs));
        let hearing_delay = self.hearing_delay(heard);
        // The first song is the demo, whose sounds nobody has asked to have on a device.
        let stands_by = self.generation > 1;
        let told = &mut self.told;
        let news = [
            changes(&mut told.metronome, metronome).then_some(Command::SetMetronome(metronome.0, metronome.1)),
            changes(&mut told.looping, looping).then_some(Command::SetLoop(looping)),
            changes(&mut told.speed, Some(speed)).then_some(Command::SetSpeed(speed)),
            changes(&mut told.thru, thru).then_some(Command::SetThru(thru)),
            changes(&mut told.time_code, time_code).then_some(Command::SetTimeCode(time_code)),
            changes(&mut told.stands_by, stands_by).then_some(Command::SetStandby(stands_by)),
            changes(&mut told.hearing_delay, hearing_delay).then_some(Command::SetHearingDelay(hearing_delay)),
        ];
        news.into_iter().flatten().for_each(|command| self.rig.engine.send(command));
    }

    /// The audio device's, if the synth is among the outputs that are `heard`.
    fn hearing_delay(&self, heard: OutputSet) -> Nanos {
        let is_heard = self.rig.output(&PortSpec::Synth).is_some_and(|synth| heard.has(synth.id));
        let delay = self.rig.synth().filter(|_| is_heard).and_then(|synth| synth.state().delay).unwrap_or_default();
        // It wavers, and each command keeps the audio stream from resting.
        let told = self.told.hearing_delay;
        if self.status.is_playing() && (delay - told).abs() > Nanos::millis(1) { delay } else { told }
    }

    pub fn time_code(&self) -> TimeCodeOptions {
        TimeCodeOptions {
            rate: self.settings.time_code_rate,
            origin: self.settings.chosen_time_code_start().unwrap_or(self.document.song.time_code_origin()),
        }
    }

    /// Where playing by hand goes.
    pub fn selected_route(&self) -> Route {
        let route = self.selected_part_route();
        Route { channel: route.channel.filter(|_| !self.keeps_channels()), ..route }
    }

    /// Where the selected track's notes go.
    pub(super) fn selected_part_route(&self) -> Route {
        let (song, mix) = (&self.document.song, self.mixer.mix(&self.document.song, &self.rig));
        match self.mixer.selected.map(|index| (song.parts.all()[index], mix.parts[index])) {
            Some((part, mix)) => Route { outputs: mix.outputs, port: part.port, channel: Some(part.channel) },
            None => Route { outputs: mix.ports[0], port: 0, channel: None },
        }
    }

    /// The user's range, else the one that the file marks, else the whole song.
    pub fn loop_range(&self) -> Range<Position> {
        self.chosen_loop.clone().unwrap_or_else(|| self.own_loop.clone())
    }

    /// Switches the loop on. An empty range is ignored.
    pub fn choose_loop(&mut self, range: Range<Position>) {
        if !range.is_empty() {
            (self.chosen_loop, self.settings.looping) = (Some(range), true);
        }
    }

    pub fn panic(&mut self) {
        self.release_keyboard();
        self.rig.engine.send(Command::Panic);
        self.monitor.traffic().forget_all_keys();
    }

    /// Whether the song is playing, not just the clock.
    pub fn is_playing(&self) -> bool {
        self.free_clock.is_none() && (self.status.is_playing() || self.plays_when_ready)
    }

    pub fn motion(&self) -> Motion {
        self.status.motion
    }

    pub fn position(&self) -> Position {
        match (&self.free_clock, self.expected_position) {
            (Some(clock), _) => clock.song_position,
            (None, Some((position, _))) => position,
            (None, None) => self.status.position(&self.document.song, now()),
        }
    }

    /// A command for the song's transport.
    pub fn transport(&mut self, command: Command) {
        self.stop_free_clock();
        let is_leaving_take = matches!(command, Command::Stop | Command::Pause | Command::Seek(_) | Command::Step)
            || matches!(command, Command::PlayOrPause) && self.is_playing();
        if is_leaving_take {
            self.stop_recording();
        }
        let starts = matches!(command, Command::Play) || matches!(command, Command::PlayOrPause) && !self.is_playing();
        if matches!(command, Command::PlayOrPause) && starts && self.play_when_loaded() {
            return;
        }
        match command {
            _ if starts => {
                self.devices.retry_audio();
                self.plays_when_ready = true;
                self.notices.withdraw(&Topic::Sync);
                return self.update();
            }
            Command::Seek(position) if !self.motion().is_following() => {
                self.expect_position(position);
            }
            Command::PlayOrPause if std::mem::take(&mut self.plays_when_ready) => return,
            Command::Pause | Command::Stop | Command::Step => self.plays_when_ready = false,
            _ => {}
        }
        self.rig.engine.send(command);
    }

    /// The engine acts at the end of its look-ahead; the playhead should not wait for that.
    pub(super) fn expect_position(&mut self, position: Position) {
        self.expected_position = Some((position, now() + crate::engine::player::LOOK_AHEAD + self.status.delay()));
    }

    pub fn seek(&mut self, position: Position) {
        self.transport(Command::Seek(position.min(self.document.song.end().into())));
    }

    pub fn rewind(&mut self) {
        self.seek(if self.settings.looping && self.position() > self.loop_range().start {
            self.loop_range().start
        } else {
            Position::ZERO
        });
    }

    pub fn step_bars(&mut self, bars: i64) {
        let meter = &self.document.song.meter;
        self.seek(meter.bar(meter.bar_at(self.position()).number.saturating_add_signed(bars)).start);
    }

    pub(super) fn start_if_ready(&mut self) {
        if self.plays_when_ready && !self.awaits_sounds() {
            self.plays_when_ready = false;
            self.rig.engine.send(Command::Play);
            self.status.motion = if self.status.is_playing() { self.status.motion } else { Motion::Playing };
            let is_heard = self.rig.outputs.iter().any(|output| output.plays && !output.spec.is_loopback())
                || self.mixer.chosen_outputs().next().is_some();
            let is_explained =
                self.notices.all().iter().any(|notice| matches!(notice.topic, Topic::Port(Direction::Output, _)));
            if is_heard || is_explained {
                self.notices.withdraw(&Topic::Silence);
            } else {
                self.notices.post(
                    Topic::Silence,
                    Level::Quiet,
                    "The notes go to nothing that makes sound. To hear them, choose Built-in synth under Sound.",
                );
            }
        }
    }

    pub fn is_clock_running(&self) -> bool {
        self.free_clock.is_some()
    }

    pub fn start_free_clock(&mut self) {
        self.stop_recording();
        self.free_clock = Some(FreeClock { song: Arc::new(Song::clock_only(None)), song_position: self.position() });
        self.plays_when_ready = false;
        self.load_engine();
        self.rig.engine.send(Command::Play);
    }

    pub fn stop_free_clock(&mut self) {
        if let Some(clock) = self.free_clock.take() {
            self.load_engine();
            self.rig.engine.send(Command::Seek(clock.song_position));
            self.expect_position(clock.song_position);
            self.status.motion = Motion::Stopped;
        }
    }

    /// Sets the free clock's tempo from the latest taps.
    pub fn tap(&mut self, at: Nanos) {
        if self.taps.last().is_some_and(|last| at - *last > LONGEST_TAP) {
            self.taps.clear();
        }
        self.taps.push(at);
        self.taps.drain(..self.taps.len().saturating_sub(TAPS));
        if at > self.taps[0] {
            let bpm = 60.0 * (self.taps.len() - 1) as f64 / (at - self.taps[0]).seconds();
            self.settings.clock_bpm = ((bpm * 10.0).round() / 10.0).clamp(*TEMPOS.start(), *TEMPOS.end());
        }
    }

    pub fn send_to_slaves(&mut self, bytes: &[u8], is_slave: fn(OutputOptions) -> bool) {
        let outputs =
            self.rig.outputs.iter().filter(|output| is_slave(output.options)).map(|output| output.id).collect();
        self.rig.engine.send(Command::Send(outputs, Box::new(bytes.to_vec())));
    }

    pub(super) fn take_report(&mut self, report: Report) {
        match report {
            Report::Finished { led: false } if self.free_clock.is_none() && !self.is_unsaved() => {
                self.step_playlist(Way::Next, true)
            }
            Report::Finished { .. } => {}
            Report::PastSongPositionLimit => {
                let text = "Song Position ends at 1,024 bars of 4/4, and this is further in. Slaves get Start on the next bar instead.";
                self.notices.post(Topic::Sync, Level::Problem, text);
            }
            Report::ClockLost => self.notices.post(
                Topic::Sync,
                Level::Problem,
                "The master's clock was lost, so playback stopped. Start the master again.",
            ),
            Report::SensingLost(id) => {
                if let Some(input) = self.rig.inputs.iter().find(|input| input.id == id) {
                    let text = format!(
                        "{} stopped sending Active Sensing, so its notes were released. Check its cable.",
                        printable(&input.spec.label())
                    );
                    self.notices.post(Topic::Port(Direction::Input, input.spec.clone()), Level::Problem, text);
                    self.rig
                        .label(&input.spec)
                        .into_iter()
                        .for_each(|label| self.monitor.traffic().forget_keys(label, Direction::Input));
                }
            }
            Report::InputLost(id, _) => self.note_gap_in_take(id),
            Report::MasterOutside(outside) => self.tell_of_master(outside),
            Report::RecordAsked(true) => self.start_recording(),
            Report::RecordAsked(false) => self.stop_recording(),
        }
    }
}
