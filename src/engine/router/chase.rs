//! Puts a device in the state that it would have reached by playing the song from the top.

use crate::engine::Mix;
use crate::engine::output::{Output, Passage};
use crate::engine::sink::{Dispatch, Sink};
use crate::midi::state::{DeviceState, Goal, Resend};
use crate::midi::{Message, Nanos, sysex};
use crate::ports::Lane;
use crate::song::parts::Control;
use crate::song::{Position, Song, Tick};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chase {
    /// Sends all that the song has set, in case someone has touched the device.
    Seek,
    Resume,
    /// While the music goes on: no SysEx and no waiting.
    Seamless,
    /// While stopped, for a person to play: the pedals stay up.
    Audition,
}

/// One receiver's share of a song.
#[derive(Clone, Copy)]
struct Share<'a> {
    song: &'a Song,
    mix: &'a Mix,
    output: crate::engine::OutputId,
    unit: usize,
    units: usize,
}

impl<'a> Share<'a> {
    fn sysex(self, control: Control) -> Option<&'a [u8]> {
        let Control::Sysex { port, track, number } = control else { return None };
        let reaches = usize::from(port) % self.units == self.unit && self.mix.ports[usize::from(port)].has(self.output);
        reaches.then(|| self.song.tracks[track as usize].system_message(number as usize))
    }

    fn has_part(self, part: usize) -> bool {
        self.mix.parts[part].outputs.has(self.output) && self.song.parts.all()[part].port % self.units == self.unit
    }

    fn trim(self, state: &mut DeviceState) {
        for (index, part) in self.song.parts.all().iter().enumerate().filter(|(index, _)| self.has_part(*index)) {
            self.mix.parts[index].trims(part.channel).for_each(|message| state.apply(message));
        }
    }

    /// Returns the index of the last reset among `controls`.
    fn replay(self, controls: &[(Tick, Control)], state: &mut DeviceState) -> Option<usize> {
        let mut last_reset = None;
        for (index, &(_, control)) in controls.iter().enumerate() {
            if let Control::Voice { part, message } = control {
                let shaped = self.mix.parts[part as usize].shape(message).filter(|_| self.has_part(part as usize));
                shaped.into_iter().for_each(|message| state.apply(message));
            } else if let Some(bytes) = self.sysex(control) {
                state.apply_bytes(bytes);
                if sysex::is_reset(bytes) {
                    last_reset = Some(index);
                    self.trim(state);
                }
            }
        }
        last_reset
    }
}

/// Messages to one receiver, each given its time to cross the cable.
struct Train<'a> {
    output: &'a mut Output,
    sink: &'a mut dyn Sink,
    passage: Passage,
    is_spaced: bool,
}

impl Train<'_> {
    fn send_sysex(&mut self, bytes: &[u8]) {
        self.output.send(self.sink, self.passage, bytes);
        if self.is_spaced {
            let wiring = self.output.wiring;
            self.passage.at += wiring.byte_time * bytes.len() as i64
                + if sysex::is_reset(bytes) { wiring.reset_time } else { Nanos::ZERO };
        }
    }

    fn steer(&mut self, goal: Goal<'_>) {
        let (unit, volume) = (self.passage.port, goal.state.master.volume);
        if self.output.receivers[unit].state.master.volume != volume {
            self.send_sysex(&sysex::master_volume(volume));
        }
        let Output { tap, receivers, wiring, .. } = &mut *self.output;
        receivers[unit].state.steer(goal, &mut |message: Message| {
            let dispatch =
                Dispatch { output: tap.output, unit, lane: self.passage.lane, at: self.passage.at, origin: None };
            tap.dispatch(self.sink, dispatch, message.bytes());
            self.passage.at += wiring.byte_time * if self.is_spaced { message.bytes().len() as i64 } else { 0 };
        });
    }
}

/// Room to work out states in, so that chasing does not allocate.
#[derive(Default)]
pub struct Chaser {
    target: DeviceState,
    /// The target after the events of the very tick where playing goes on.
    soon: DeviceState,
    blank: DeviceState,
}

/// Where and when to chase.
#[derive(Clone, Copy)]
pub struct Errand<'a> {
    pub song: &'a Song,
    pub mix: &'a Mix,
    pub position: Position,
    pub at: Nanos,
    pub kind: Chase,
}

impl Chaser {
    /// Returns when the output's devices are ready for notes.
    pub fn chase(&mut self, output: &mut Output, sink: &mut dyn Sink, errand: Errand<'_>) -> Nanos {
        let lane = if errand.kind == Chase::Audition { Lane::Live } else { Lane::Song };
        let is_spaced = errand.kind != Chase::Seamless;
        let mut at = if is_spaced {
            errand.at.max(output.tap.latest(Lane::Song)).max(output.tap.latest(Lane::Live))
        } else {
            errand.at
        };
        for unit in 0..output.wiring.units {
            let share =
                Share { song: errand.song, mix: errand.mix, output: output.id(), unit, units: output.wiring.units };
            let mut train = Train { output, sink, passage: Passage::new(lane, at, unit), is_spaced };
            self.chase_receiver(&mut train, share, errand);
            at = train.passage.at;
        }
        output.tap.hold(lane, at);
        output.is_prepared = true;
        at
    }

    fn chase_receiver(&mut self, train: &mut Train<'_>, share: Share<'_>, errand: Errand<'_>) {
        let is_used = share.unit < errand.song.parts.port_count();
        let controls = if is_used { errand.song.parts.controls() } else { &[] };
        let (past, ahead) =
            controls.split_at(controls.partition_point(|(tick, _)| Position::from(*tick) < errand.position));
        let imminent = &ahead[..ahead.partition_point(|(tick, _)| Position::from(*tick) == errand.position)];
        self.target.clear();
        share.trim(&mut self.target);
        let last_reset = share.replay(past, &mut self.target);
        self.soon.copy_from(&self.target);
        let resets_soon = share.replay(imminent, &mut self.soon).is_some();
        let goal = Goal::changes_to(&self.target);
        match errand.kind {
            Chase::Seamless => train.steer(Goal { soon: &self.soon, ..goal }),
            // With the song at its top, a person should hear the instruments that it opens with.
            Chase::Audition => {
                let controls = &controls[..past.len() + imminent.len()];
                let last_reset =
                    controls.iter().rposition(|(_, control)| share.sysex(*control).is_some_and(sysex::is_reset));
                self.catch_up_sysex(train, share, controls, last_reset, errand.position, false);
                train.steer(Goal { pedals: false, ..Goal::changes_to(&self.soon) });
            }
            Chase::Seek | Chase::Resume => {
                self.catch_up_sysex(train, share, past, last_reset, errand.position, resets_soon);
                train.steer(Goal {
                    resend: if errand.kind == Chase::Seek { Resend::Everything } else { Resend::Changes },
                    ..goal
                });
            }
        }
    }

    /// SysEx cannot be taken back, so going backwards means a reset and all of it again.
    fn catch_up_sysex(
        &self,
        train: &mut Train<'_>,
        share: Share<'_>,
        past: &[(Tick, Control)],
        last_reset: Option<usize>,
        position: Position,
        resets_soon: bool,
    ) {
        let receiver = &mut train.output.receivers[share.unit];
        let is_ahead = |through: Option<Tick>| through.is_some_and(|tick| Position::from(tick) > position);
        let needs_reset = receiver.has_leftovers
            || is_ahead(receiver.general_through)
            || receiver.state.has_parameters_beyond(&self.soon);
        if needs_reset || is_ahead(receiver.sysex_through) {
            receiver.sysex_through = None;
        }
        let first = past.partition_point(|(tick, _)| Some(*tick) <= receiver.sysex_through);
        let makes_own_reset = needs_reset && last_reset.is_none() && !resets_soon && !train.output.options.never_reset;
        if makes_own_reset || last_reset.is_some_and(|index| index >= first) {
            // For a device that knows no reset.
            train.steer(Goal::changes_to(&self.blank));
        }
        if makes_own_reset {
            train.send_sysex(&sysex::GM_ON);
            let receiver = &mut train.output.receivers[share.unit];
            (receiver.general_through, receiver.has_leftovers) = (None, false);
        }
        for (index, &(tick, control)) in past.iter().enumerate().skip(first) {
            let is_undone = |bytes: &[u8]| Some(index) < last_reset && sysex::is_general(bytes);
            if let Some(bytes) = share.sysex(control).filter(|bytes| !is_undone(bytes)) {
                train.send_sysex(bytes);
                train.output.receivers[share.unit].note_sysex(tick, bytes);
            }
        }
    }

    /// Leaves a device as it would be when switched on, as far as channel messages can.
    pub fn restore_defaults(&self, output: &mut Output, sink: &mut dyn Sink, at: Nanos) {
        for unit in 0..output.wiring.units {
            Train { output, sink, passage: Passage::new(Lane::Song, at, unit), is_spaced: false }
                .steer(Goal::changes_to(&self.blank));
        }
    }
}
