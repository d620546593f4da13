//! What the player does for recording: the metronome, the count-in, and placing what is played.

use super::Player;
use crate::engine::output::Delivery;
use crate::engine::sink::{Gesture, Passed, Sink};
use crate::engine::{Begin, OutputSet};
use crate::midi::{Channel, Message, Nanos};
use crate::ports::Lane;
use crate::song::Position;
use crate::song::time::ClockPulse;

/// The wood blocks, with their velocities.
const FIRST_BEAT_CLICK: (u8, u8) = (76, 120);
const OTHER_BEAT_CLICK: (u8, u8) = (77, 96);
/// A beat that is shorter is not counted in.
const SHORTEST_BEAT: Nanos = Nanos::millis(20);

/// So that the keyboard does not light up with the metronome.
pub fn is_click(message: Message) -> bool {
    [FIRST_BEAT_CLICK, OTHER_BEAT_CLICK]
        .iter()
        .any(|(key, velocity)| message == Message::note_on(Channel::DRUMS, *key, *velocity))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PlayedOn {
    /// The virtual keyboard or an input.
    Keys,
    Pads,
}

#[derive(Clone, Copy)]
pub(super) struct CountIn {
    beats_per_bar: i64,
    pub beat_length: Nanos,
    pub beats_left: i64,
}

#[derive(Default)]
pub(super) struct Metronome {
    pub outputs: OutputSet,
    pub is_on: bool,
    pub begin: Begin,
    sounding: Option<(OutputSet, u8)>,
    /// With the time of the downbeat that it leads to.
    count_in: Option<(Nanos, CountIn)>,
}

impl Player {
    fn click(&mut self, sink: &mut dyn Sink, at: Nanos, is_first: bool) {
        self.end_click(sink, at);
        let (key, velocity) = if is_first { FIRST_BEAT_CLICK } else { OTHER_BEAT_CLICK };
        let outputs = self.metronome.outputs;
        self.router.outputs.send(
            sink,
            outputs,
            Delivery::new(Lane::Song, at, 0),
            Message::note_on(Channel::DRUMS, key, velocity).bytes(),
        );
        self.metronome.sounding = Some((outputs, key));
    }

    fn end_click(&mut self, sink: &mut dyn Sink, at: Nanos) {
        if let Some((outputs, key)) = self.metronome.sounding.take() {
            self.router.outputs.send(
                sink,
                outputs,
                Delivery::new(Lane::Song, at, 0),
                Message::note_off(Channel::DRUMS, key).bytes(),
            );
        }
    }

    pub(super) fn silence_metronome(&mut self, sink: &mut dyn Sink) {
        self.metronome.count_in = None;
        self.end_click(sink, self.horizon);
    }

    pub(super) fn click_if_on_beat(&mut self, sink: &mut dyn Sink, at: Nanos, pulse: ClockPulse) {
        let ticks = self.transport.song.ticks_per_quarter();
        let position = pulse.position(ticks);
        let bar = self.transport.song.meter.bar_at(pulse.position(ticks));
        let beat = position - Position((position - bar.start).0 % bar.beat_length.0);
        if self.metronome.is_on && beat.next_pulse(ticks) == pulse {
            self.click(sink, at, beat == bar.start);
        } else if (position - beat).0 * 2 >= bar.beat_length.0 {
            self.end_click(sink, at);
        }
    }

    pub(super) fn count_in_for(&mut self, position: Position) -> CountIn {
        let bar = self.transport.song.meter.bar_at(position);
        let quarter = self.transport.song.ticks_per_quarter();
        let beats_per_bar = i64::from(bar.meter.beats);
        let beat_length = self.transport.pulse_period() * bar.beat_length.0 as i64 / quarter.into();
        let bars = if let Begin::AfterBars(bars) = std::mem::take(&mut self.metronome.begin) { bars } else { 0 };
        let beats_left = if beat_length < SHORTEST_BEAT { 0 } else { beats_per_bar * i64::from(bars) };
        CountIn { beats_per_bar, beat_length, beats_left }
    }

    pub(super) fn start_count_in(&mut self, downbeat: Nanos, count_in: CountIn) {
        self.metronome.count_in = Some((downbeat, count_in));
    }

    pub(super) fn count_in(&mut self, until: Nanos, sink: &mut dyn Sink) {
        while let Some((downbeat, mut count_in)) = self.metronome.count_in {
            let at = downbeat - count_in.beat_length * count_in.beats_left;
            if count_in.beats_left < 1 || at >= until {
                break;
            }
            self.click(sink, at, count_in.beats_left % count_in.beats_per_bar == 0);
            self.end_click(sink, at + SHORTEST_BEAT / 2);
            count_in.beats_left -= 1;
            self.metronome.count_in = Some((downbeat, count_in));
        }
    }

    pub(super) fn end_pass(&mut self, sink: &mut dyn Sink, at: Nanos) {
        let pass = self.status.passes;
        let start = self.status.pass_start;
        sink.passed(Passed { pass, start, end: self.status.position(&self.transport.song, at + self.status.delay) });
        self.status.passes = pass.wrapping_add(1);
    }

    /// Hands on a message that a person played at `at`, with its place in the song if that moves.
    pub(super) fn note_played(&mut self, at: Nanos, bytes: &[u8], played_on: PlayedOn, sink: &mut dyn Sink) {
        if let Some(message) = Message::from_bytes(bytes).filter(|_| played_on == PlayedOn::Keys) {
            self.strokes.hear(at, message);
        }
        if self.metronome.begin == Begin::AtFirstNote && Message::from_bytes(bytes).is_some_and(Message::is_note_on) {
            self.play();
        }
        let starts_now = self.wants_to_start && self.metronome.begin == Begin::AtFirstNote;
        let start = (self.transport.snapped(self.transport.position_at(at)), self.status.passes);
        // Under a master a person plays to its beat, which we may be ahead of; else to what was heard of ours.
        let place_at = |time| self.status.place_at(&self.transport.song, time);
        let place = if starts_now {
            Some(start)
        } else if self.status.motion.is_following() {
            place_at(at - self.follower.lead())
        } else {
            place_at(at - self.hearing_delay).or_else(|| place_at(at))
        };
        // We roll a little after our master, whose first notes come with its first clock.
        let place = match self.masters_start(at) {
            Some(start @ (_, pass)) if place.is_none_or(|(_, placed)| placed != pass) => Some(start),
            _ => place,
        };
        sink.played(Gesture { at, place, is_pad: played_on == PlayedOn::Pads }, bytes);
    }
}
