//! The transport as the user works it: the playhead, the loop, the speed, and the clock that runs with no song.

mod action;
pub mod master;
mod sent;
pub mod taps;

pub use action::PlaybackAction;

use super::notices::{Level, Notices, Topic};
use super::rig::Rig;
use super::settings::Settings;
use crate::engine::player::LOOK_AHEAD;
use crate::engine::{CatchUp, Command, Engine, Mix, Motion, Report, Route, Speed, Status, TimeCodeOptions};
use crate::midi::Nanos;
use crate::platform::awake::Awake;
use crate::ports::{Direction, now};
use crate::song::tempo::{DEFAULT_TEMPO, beats_per_minute};
use crate::song::{Position, Song};
use crate::tr;
use sent::Sent;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

pub const SPEEDS: RangeInclusive<f64> = 0.1..=4.0;
/// A loop that speeds up begins at this speed unless it is slower already, and gains a step with each pass.
const FIRST_PRACTICE_SPEED: f64 = 0.7;
const SPEED_STEP: f64 = 0.05;

/// The speed at which [`Song::clock_only`] has this tempo.
pub fn clock_speed(bpm: f64) -> Speed {
    Speed::new(bpm / beats_per_minute(DEFAULT_TEMPO))
}

/// How a song came to be open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Chosen,
    /// It is simply there at the start, so its sounds go to no device before it is played.
    Unasked,
    /// No file holds it.
    Recovered,
}

/// Where the song and the hands play to.
pub struct Routing {
    pub mix: Mix,
    /// Where the selected track's notes go.
    pub selected: Route,
    /// Whether what is played keeps its own channel, as MPE needs.
    pub keeps_channels: bool,
    pub skips_silent_end: bool,
}

pub struct Context<'a> {
    pub rig: &'a mut Rig,
    pub settings: &'a mut Settings,
    pub notices: &'a mut Notices,
    pub routing: Routing,
}

/// Where a song stood and how it was being played, to come back to.
pub struct Bookmark {
    origin: Origin,
    position: Position,
    speed: f64,
    is_looping: bool,
    chosen_loop: Option<Range<Position>>,
}

/// The engine plays this instead of the song while the clock runs by itself.
struct FreeClock {
    song: Arc<Song>,
    song_position: Position,
    /// It runs a little slower at -1 and faster at 1.
    nudge: i8,
}

pub struct Playback {
    song: Arc<Song>,
    origin: Origin,
    status: Status,
    sent: Sent,
    speed: f64,
    is_looping: bool,
    speeds_up: bool,
    early_end: Option<Position>,
    chosen_loop: Option<Range<Position>>,
    /// The one that the file marks, else the whole song.
    own_loop: Range<Position>,
    /// Shown until the given time, by when the engine has got there.
    expected_position: Option<(Position, Nanos)>,
    /// Play has been pressed, and waits for the sounds.
    plays_when_ready: bool,
    free_clock: Option<FreeClock>,
    taps: taps::Taps,
    awake: Option<Awake>,
}

fn own_loop(song: &Song) -> Range<Position> {
    song.marked_loop().map_or(Position::ZERO..song.last_bar_line().into(), |range| range.start.into()..range.end.into())
}

impl Playback {
    pub fn new(song: Arc<Song>) -> Self {
        Self {
            own_loop: own_loop(&song),
            early_end: song.early_end(),
            speeds_up: false,
            song,
            origin: Origin::Unasked,
            status: Status::default(),
            sent: Sent::default(),
            speed: 1.0,
            is_looping: false,
            chosen_loop: None,
            expected_position: None,
            plays_when_ready: false,
            free_clock: None,
            taps: Default::default(),
            awake: None,
        }
    }

    pub fn status(&self) -> &Status {
        &self.status
    }

    pub fn motion(&self) -> Motion {
        self.status.motion
    }

    /// Whether the song is playing, not just the clock.
    pub fn is_playing(&self) -> bool {
        self.free_clock.is_none() && (self.status.is_playing() || self.plays_when_ready)
    }

    pub fn is_clock_running(&self) -> bool {
        self.free_clock.is_some()
    }

    /// Whether the playhead needs drawing again.
    pub fn is_moving(&self, time: Nanos) -> bool {
        self.status.is_moving(time) && self.free_clock.is_none() || self.expected_position.is_some()
    }

    pub fn position(&self) -> Position {
        match (&self.free_clock, self.expected_position) {
            (Some(clock), _) => clock.song_position,
            (None, Some((position, _))) => position,
            (None, None) => self.status.position(&self.song, now()),
        }
    }

    pub fn speed(&self) -> f64 {
        self.speed
    }

    pub fn nudge(&self) -> i8 {
        self.free_clock.as_ref().map_or(0, |clock| clock.nudge)
    }

    pub fn is_looping(&self) -> bool {
        self.is_looping
    }

    /// Whether each pass of the loop is faster, until it is at the song's own tempo.
    pub fn speeds_up(&self) -> bool {
        self.speeds_up
    }

    pub fn has_chosen_loop(&self) -> bool {
        self.chosen_loop.is_some()
    }

    /// The user's range, else the one that the file marks, else the whole song.
    pub fn loop_range(&self) -> Range<Position> {
        self.chosen_loop.clone().unwrap_or_else(|| self.own_loop.clone())
    }

    pub fn time_code(&self, settings: &Settings) -> TimeCodeOptions {
        let origin = settings.chosen_time_code_start().unwrap_or(self.song.time_code_origin());
        TimeCodeOptions { rate: settings.time_code_rate, origin }
    }

    /// Whether the computer is being kept from going to sleep.
    pub fn is_keeping_awake(&self) -> bool {
        self.awake.is_some()
    }

    /// The speed and the loop belong to a song, and end with it.
    pub fn begin_song(&mut self, song: Arc<Song>, origin: Origin, context: &mut Context<'_>) {
        *self = Self {
            origin,
            status: self.status,
            sent: std::mem::take(&mut self.sent),
            awake: self.awake.take(),
            ..Self::new(song)
        };
        self.load_engine(context);
        self.expect_position(Position::ZERO);
        self.status.motion = Motion::Stopped;
    }

    pub fn bookmark(&self) -> Bookmark {
        let Self { origin, speed, is_looping, .. } = *self;
        Bookmark { origin, position: self.position(), speed, is_looping, chosen_loop: self.chosen_loop.clone() }
    }

    /// In the song that has just been begun anew.
    pub fn go_back_to(&mut self, bookmark: Bookmark, context: &mut Context<'_>) {
        self.origin = bookmark.origin;
        self.speed = bookmark.speed;
        self.is_looping = bookmark.is_looping;
        self.chosen_loop = bookmark.chosen_loop;
        self.update_engine(context);
        self.perform(PlaybackAction::Seek(bookmark.position), context);
    }

    /// Another state of the same song, which plays on.
    pub fn replace_song(&mut self, song: Arc<Song>, catch_up: CatchUp, context: &mut Context<'_>) {
        self.own_loop = own_loop(&song);
        self.early_end = song.early_end();
        self.song = song;
        if self.free_clock.is_none() {
            self.replace_in_engine(catch_up, context);
        }
    }

    /// Returns whether the engine has heard every command.
    pub fn take_status(&mut self, engine: &Engine, time: Nanos, notices: &mut Notices) -> bool {
        let status = engine.status();
        let is_current = engine.is_current(&status);
        // Until the engine has heard the last command, what that command means to do stands.
        if is_current || status.motion == self.status.motion {
            let passes = status.wraps.wrapping_sub(self.status.wraps);
            if self.speeds_up && self.speed < 1.0 {
                self.speed = (self.speed + SPEED_STEP * f64::from(passes)).min(1.0);
            }
            self.status = status;
        }
        self.expected_position.take_if(|(_, until)| is_current && *until <= time);
        // Once the master is playing the song, it is no longer outside it.
        if self.motion().is_following() && (Position(1)..self.song.end().into()).contains(&self.position()) {
            notices.withdraw_where(|topic| matches!(topic, Topic::Master(_)));
        }
        is_current
    }

    pub fn keep_awake(&mut self, rig: &Rig, is_recording: bool) {
        let clocks_on = rig.outputs.iter().any(|output| output.options.clock && output.options.clock_while_stopped);
        if self.status.is_playing() || self.is_clock_running() || is_recording || clocks_on {
            self.awake.get_or_insert_with(Awake::keep);
        } else {
            self.awake = None;
        }
    }

    pub fn start_if_asked(&mut self, context: &mut Context<'_>) {
        if !std::mem::take(&mut self.plays_when_ready) {
            return;
        }
        let Context { rig, notices, routing, .. } = context;
        rig.engine.send(Command::Play);
        if !self.status.is_playing() {
            self.status.motion = Motion::Playing;
        }
        let goes_to = |output| routing.mix.parts.iter().any(|part| part.outputs.has(output));
        let is_heard =
            rig.outputs.iter().any(|output| (output.plays || goes_to(output.id)) && !output.spec.is_loopback());
        let is_explained = notices.all().iter().any(|notice| matches!(notice.topic, Topic::Port(Direction::Output, _)));
        if is_heard || is_explained {
            notices.withdraw(&Topic::Silence);
        } else {
            notices.post(Topic::Silence, Level::Quiet, tr!("playback-silent"));
        }
    }

    /// The reports that are about sync.
    pub fn tell_of(&self, report: Report, settings: &Settings, notices: &mut Notices) {
        match report {
            Report::PastSongPositionLimit => notices.problem(Topic::Sync, tr!("playback-past-song-position")),
            Report::ClockLost => notices.problem(Topic::Sync, tr!("playback-clock-lost")),
            Report::MasterOutside(outside) => master::tell_of(outside, &self.song, self.time_code(settings), notices),
            _ => {}
        }
    }

    /// The engine acts at the end of its look-ahead; the playhead should not wait for that.
    fn expect_position(&mut self, position: Position) {
        self.expected_position = Some((position, now() + LOOK_AHEAD + self.status.delay()));
    }
}
