//! What can be asked of the transport.

use super::{Context, FreeClock, Playback, SPEEDS};
use crate::app::notices::Topic;
use crate::engine::{Command, Motion, OutputOptions};
use crate::midi::Nanos;
use crate::song::{Position, Song};
use std::ops::Range;
use std::sync::Arc;

pub enum PlaybackAction {
    Play,
    Pause,
    PlayOrPause,
    Stop,
    /// Plays the next message only.
    Step,
    Seek(Position),
    Rewind,
    StepBars(i64),
    SetSpeed(f64),

    SetLooping(bool),
    /// It switches the loop on, and slows the song down if it is at full speed.
    SpeedUp(bool),
    /// It switches the loop on. An empty range is ignored.
    ChooseLoop(Range<Position>),
    LoopFromPlayhead,
    LoopToPlayhead,
    ForgetLoop,

    StartClock,
    StopClock,
    /// The clock runs a little slower at -1 and faster at 1.
    Nudge(i8),
    Tap(Nanos),

    Panic,
    ResendSetUp,
    /// To the outputs whose options the function accepts.
    SendToSlaves(Vec<u8>, fn(OutputOptions) -> bool),
}

impl PlaybackAction {
    /// Whether it ends a take that is being recorded.
    pub fn leaves_take(&self, is_playing: bool) -> bool {
        match self {
            Self::Pause
            | Self::Stop
            | Self::Step
            | Self::Seek(_)
            | Self::Rewind
            | Self::StepBars(_)
            | Self::StartClock => true,
            Self::PlayOrPause => is_playing,
            _ => false,
        }
    }
}

impl Playback {
    pub fn perform(&mut self, action: PlaybackAction, context: &mut Context<'_>) {
        use PlaybackAction::*;
        let range = self.loop_range();
        let beat = self.song.meter.nearest_beat(self.position());
        match action {
            PlayOrPause if self.plays_when_ready => self.plays_when_ready = false,
            PlayOrPause if self.is_playing() => self.halt(Command::PlayOrPause, context),
            Play | PlayOrPause => {
                self.stop_clock(context);
                self.plays_when_ready = true;
                context.notices.withdraw(&Topic::Sync);
            }
            Pause => self.halt(Command::Pause, context),
            Stop => self.halt(Command::Stop, context),
            Step => self.halt(Command::Step, context),
            Seek(position) => self.seek(position, context),
            Rewind if self.is_looping && self.position() > range.start => self.seek(range.start, context),
            Rewind => self.seek(Position::ZERO, context),
            StepBars(bars) => {
                let number = self.song.meter.bar_at(self.position()).number.saturating_add_signed(bars);
                self.seek(self.song.meter.bar(number).start, context);
            }
            SetSpeed(speed) if speed.is_finite() => self.speed = speed.clamp(*SPEEDS.start(), *SPEEDS.end()),
            SetSpeed(_) => {}

            SetLooping(is_on) => {
                self.is_looping = is_on;
                self.speeds_up &= is_on;
            }
            SpeedUp(is_on) => {
                self.speeds_up = is_on;
                self.is_looping |= is_on;
                if is_on && self.speed >= 1.0 {
                    self.speed = super::FIRST_PRACTICE_SPEED;
                }
            }
            ChooseLoop(range) => self.choose_loop(range),
            LoopFromPlayhead => {
                self.choose_loop(beat..if range.end > beat { range.end } else { self.song.last_bar_line().into() })
            }
            LoopToPlayhead => self.choose_loop(if range.start < beat { range.start } else { Position::ZERO }..beat),
            ForgetLoop => self.chosen_loop = None,

            StartClock => self.start_clock(context),
            StopClock => self.stop_clock(context),
            Nudge(nudge) => {
                if let Some(clock) = &mut self.free_clock {
                    clock.nudge = nudge;
                }
            }
            Tap(at) => context.settings.clock_bpm = self.taps.tap(at).unwrap_or(context.settings.clock_bpm),

            Panic => context.rig.engine.send(Command::Panic),
            ResendSetUp => context.rig.engine.send(Command::ResendSetUp),
            SendToSlaves(bytes, is_slave) => context.rig.send_to_slaves(&bytes, is_slave),
        }
    }

    fn halt(&mut self, command: Command, context: &mut Context<'_>) {
        self.stop_clock(context);
        self.plays_when_ready = false;
        context.rig.engine.send(command);
    }

    fn seek(&mut self, position: Position, context: &mut Context<'_>) {
        self.stop_clock(context);
        let position = position.min(self.song.end().into());
        if !self.motion().is_following() {
            self.expect_position(position);
        }
        context.rig.engine.send(Command::Seek(position));
    }

    fn choose_loop(&mut self, range: Range<Position>) {
        if !range.is_empty() {
            self.chosen_loop = Some(range);
            self.is_looping = true;
        }
    }

    fn start_clock(&mut self, context: &mut Context<'_>) {
        self.free_clock =
            Some(FreeClock { song: Arc::new(Song::clock_only(None)), song_position: self.position(), nudge: 0 });
        self.plays_when_ready = false;
        self.load_engine(context);
        context.rig.engine.send(Command::Play);
    }

    fn stop_clock(&mut self, context: &mut Context<'_>) {
        if let Some(clock) = self.free_clock.take() {
            self.load_engine(context);
            context.rig.engine.send(Command::Seek(clock.song_position));
            self.expect_position(clock.song_position);
            self.status.motion = Motion::Stopped;
        }
    }
}
