//! What the player does with messages that come in: thru, machine control and Active Sensing.

use super::Player;
use super::recording::PlayedOn;
use crate::engine::sink::{Report, Sink};
use crate::engine::status::Motion;
use crate::engine::{InputId, InputOptions, Source};
use crate::midi::message::status;
use crate::midi::{Message, Nanos, mmc};
use crate::ports::Loss;
use crate::song::Position;

/// A device that sends Active Sensing promises something every 300 ms.
const SENSING_PATIENCE: Nanos = Nanos::millis(330);
/// A master may follow its MMC Play with clock or time code; this is how long we wait to see.
const SYNC_AFTER_PLAY: Nanos = Nanos::millis(250);

#[derive(Clone, Copy, Default)]
pub(super) struct Input {
    pub options: InputOptions,
    /// When it last spoke, once it has sent Active Sensing.
    sensed: Option<Nanos>,
    plays_at: Option<Nanos>,
}

impl Input {
    pub fn is_waiting(&self) -> bool {
        self.sensed.is_some() || self.plays_at.is_some()
    }
}

impl Player {
    pub(super) fn set_input_options(&mut self, now: Nanos, sink: &mut dyn Sink, id: InputId, options: InputOptions) {
        let old = std::mem::replace(&mut self.inputs[id.0], Input { options, ..Input::default() }).options;
        if !options.thru {
            self.live.release(&mut self.router.outputs, sink, now, |source, _| source == Source::Input(id));
        }
        if old.follow && !options.follow {
            self.lose_master(sink);
            self.follower = Default::default();
        }
        self.adopt_options();
    }

    pub(super) fn play_pads(
        &mut self,
        now: Nanos,
        at: Nanos,
        source: Source,
        stroke: crate::engine::pads::Stroke,
        sink: &mut dyn Sink,
    ) {
        self.status.is_hi_hat_open = self.pads.is_hi_hat_open;
        for message in stroke.into_iter().flatten() {
            self.play_live(now, sink, source, self.pads.bank.route, message);
            self.note_played(at, message.bytes(), PlayedOn::Pads, sink);
        }
    }

    /// Whether [`Self::receive`] would neither play nor record it.
    pub fn suppresses(&self, at: Nanos, id: InputId, bytes: &[u8]) -> bool {
        Message::from_bytes(bytes)
            .is_some_and(|message| self.triggers[id.0].suppresses(self.inputs[id.0].options.trigger, at, message))
    }

    /// Takes one whole message that arrived at `at`.
    pub fn receive(&mut self, now: Nanos, at: Nanos, id: InputId, bytes: &[u8], sink: &mut dyn Sink) {
        self.catch_up(now);
        let input = &mut self.inputs[id.0];
        input.sensed = (input.sensed.is_some() || bytes == [status::ACTIVE_SENSING]).then_some(at);
        let options = input.options;
        match Message::from_bytes(bytes) {
            Some(message) if message.channel().is_some() => {
                let Some(message) = self.triggers[id.0].pass(options.trigger, at, message) else { return };
                // With Thru off it may be a loopback, through which a pad would strike itself.
                let (stroke, is_taken) = if options.thru { self.pads.hear(message) } else { Default::default() };
                self.play_pads(now, at, Source::Input(id), stroke, sink);
                if is_taken {
                    return;
                }
                if options.thru {
                    self.play_live(now, sink, Source::Input(id), self.thru, message);
                }
                self.note_played(at, message.bytes(), PlayedOn::Keys, sink);
            }
            _ => {
                let is_sync = mmc::commands(bytes).next().is_some()
                    || crate::midi::time_code::TimeCode::of_full_frame(bytes).is_some();
                if bytes[0] == status::SYSEX && !is_sync {
                    self.note_played(at, bytes, PlayedOn::Keys, sink);
                }
                if options.follow {
                    self.follow(at, bytes, options.offset(), sink);
                }
                if options.machine_control {
                    for command in mmc::commands(bytes) {
                        self.obey(at, id, command, sink);
                    }
                }
            }
        }
    }

    /// Note Offs may have been among what was lost.
    pub fn miss_input(&mut self, now: Nanos, id: InputId, loss: Loss, sink: &mut dyn Sink) {
        self.live.release(&mut self.router.outputs, sink, now, |source, _| source == Source::Input(id));
        sink.report(Report::InputLost(id, loss));
    }

    fn obey(&mut self, at: Nanos, id: InputId, command: mmc::Command<'_>, sink: &mut dyn Sink) {
        let input = &mut self.inputs[id.0];
        match command.code {
            mmc::PLAY | mmc::DEFERRED_PLAY if input.options.follow => input.plays_at = Some(at + SYNC_AFTER_PLAY),
            mmc::PLAY | mmc::DEFERRED_PLAY => self.play(),
            // A tape machine stays where it stops.
            mmc::STOP | mmc::PAUSE => {
                input.plays_at = None;
                if self.status.motion == Motion::Playing {
                    self.pause(sink);
                }
            }
            mmc::REWIND => self.seek(sink, Position::ZERO),
            mmc::RECORD_STROBE | mmc::RECORD_EXIT => {
                sink.report(if command.code == mmc::RECORD_STROBE { Report::RecordStrobe } else { Report::RecordExit })
            }
            _ => {
                if let Some(target) = command.target() {
                    let time = target.time() - self.transport.time_code.origin_at(target.rate);
                    self.seek(sink, self.transport.song.tempo.position_at(time));
                }
            }
        }
    }

    pub(super) fn watch_inputs(&mut self, now: Nanos, sink: &mut dyn Sink) {
        self.watch_master(now, sink);
        for id in (0..self.inputs.len()).map(InputId) {
            let input = &mut self.inputs[id.0];
            if input.sensed.take_if(|heard| now - *heard > SENSING_PATIENCE).is_some() {
                self.live.release(&mut self.router.outputs, sink, now, |source, _| source == Source::Input(id));
                sink.report(Report::SensingLost(id));
            }
            let is_playing = self.status.is_playing();
            if input.plays_at.take_if(|time| is_playing || *time <= now).is_some() {
                self.play();
            }
        }
    }
}
