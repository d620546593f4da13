//! Puts a device in the state that it would have reached by playing the song from the top, with as few
//! messages as will do.
//!
//! The settings on the very tick where playing begins, its opening, go out with the chase, so that the
//! first beat does not wait behind them. They go as the song has them the first time; after that a
//! device gets only what differs from what it is known to have.

use super::share::{Setting, Share};
use super::train::Train;
use crate::engine::Mix;
use crate::engine::output::{Output, Passage};
use crate::engine::receiver::InPlace;
use crate::engine::sink::Sink;
use crate::midi::state::{DeviceState, Goal, Resend};
use crate::midi::{Message, Nanos, sysex};
use crate::ports::Lane;
use crate::song::parts::Control;
use crate::song::{Position, Song, Tick};

/// SysEx before the first note is set-up, which a device keeps over a rewind; but only within this many
/// quarters, since a later one may be a cue.
const LONGEST_LEAD_IN: u32 = 8;
/// A port that seems further behind is faster than a cable, or is shedding notes.
const LONGEST_BACKLOG: Nanos = Nanos::millis(100);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chase {
    /// From a standstill, with all the time that it takes.
    Start,
    /// For an output that comes to a song which is playing.
    Join,
    /// At a loop's end, when no note is held and nothing can wait.
    Wrap,
    /// After an edit or a change of the mix, while notes sound.
    Update,
    /// While stopped, for a person to play or a master to start: the pedals stay up.
    Audition,
    /// For stepping, which then plays the opening message by message.
    Step,
}

impl Chase {
    /// With no time for earlier SysEx, or for spacing.
    fn is_seamless(self) -> bool {
        matches!(self, Self::Wrap | Self::Update)
    }
}

/// Room to work out states in, so that chasing does not allocate.
#[derive(Default)]
pub struct Chaser {
    before_opening: DeviceState,
    after_opening: DeviceState,
    /// As each channel will be at its next note.
    soon: DeviceState,
    blank: DeviceState,
    in_place: InPlace,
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

fn through(controls: &[(Tick, Control)], last: Tick) -> &[(Tick, Control)] {
    &controls[..controls.partition_point(|(tick, _)| *tick <= last)]
}

/// The last tick that still belongs to the set-up.
fn lead_in_end(song: &Song) -> Tick {
    song.parts.first_note().unwrap_or_default().min(Tick(LONGEST_LEAD_IN * song.ticks_per_quarter()))
}

impl Chaser {
    /// Returns when the output's devices are ready for notes.
    pub fn chase(&mut self, output: &mut Output, sink: &mut dyn Sink, errand: Errand<'_>) -> Nanos {
        output.is_prepared = true;
        if errand.song.is_only_clock {
            return errand.at;
        }
        let lane = if errand.kind == Chase::Audition { Lane::Live } else { Lane::Song };
        let is_spaced = !errand.kind.is_seamless();
        let mut at = errand.at;
        if is_spaced {
            // The Note Offs of a stop are still on their way.
            at = output.cable_free_at.clamp(at, at + LONGEST_BACKLOG);
            at = at.max(output.tap.latest(Lane::Song)).max(output.tap.latest(Lane::Live));
        }
        // A class that presses Play expects to see the set-up, and the synth takes no harm from it.
        let repeats_set_up = !output.is_device() && errand.kind == Chase::Start && errand.position == Position::ZERO;
        for unit in 0..output.wiring.units {
            let share = Share::of(errand.song, errand.mix, output, unit);
            let mut train = Train { output, sink, passage: Passage::new(lane, at, unit), is_spaced };
            if repeats_set_up {
                train.receiver().forget_set_up();
            }
            self.chase_receiver(&mut train, share, errand);
            at = train.passage.at;
        }
        output.tap.hold(lane, at);
        if errand.kind == Chase::Join && at > errand.at {
            output.set_up_at = at;
        }
        at
    }

    fn chase_receiver(&mut self, train: &mut Train<'_>, share: Share<'_>, errand: Errand<'_>) {
        let Errand { position, kind, .. } = errand;
        let (is_device, controls) = (train.output.is_device(), share.controls());
        let (past, ahead) = controls.split_at(controls.partition_point(|(tick, _)| Position::from(*tick) < position));
        let lead_in_end = lead_in_end(errand.song).max(position.tick());
        let quiet_through = match kind {
            Chase::Audition => [None; 16],
            _ => share.quiet_through(position, kind == Chase::Update),
        };
        self.before_opening.clear();
        share.trims().for_each(|trim| self.before_opening.apply(trim));
        share.replay(past, &mut self.before_opening, |_, _| true);

        let receiver = train.receiver();
        if is_device && receiver.knows_song {
            share.forget_unsent_patches(&mut receiver.state);
        }
        // A person's own dump, which raised the doubt, should outlast playing by hand.
        let is_by_hand = kind == Chase::Audition && receiver.knows_song;
        let heeds_doubt = !kind.is_seamless() && !is_by_hand;
        let mut is_doubted = heeds_doubt && std::mem::take(&mut receiver.is_doubted);
        // If it has had no SysEx but the lead-in's, the opening reaches as far as that.
        let mut kept = receiver.sysex_through.filter(|tick| (position.tick()..=lead_in_end).contains(tick));
        self.look_ahead(share, ahead, kept.unwrap_or(position.tick()), &quiet_through);
        let has_strays = receiver.has_leftovers
            || receiver.state.has_parameters_beyond(&self.soon)
                && receiver.state.has_parameters_beyond(&self.after_opening);
        if (has_strays || is_doubted || kind == Chase::Step) && kept.take().is_some() {
            self.look_ahead(share, ahead, position.tick(), &quiet_through);
        }
        receiver.in_place = self.in_place;
        let opening_end = kept.unwrap_or(position.tick());
        let opening = through(ahead, opening_end);
        let is_first_time = !std::mem::replace(&mut receiver.knows_song, true);

        if !kind.is_seamless() {
            let needs_reset = has_strays || receiver.general_through > Some(opening_end);
            // SysEx cannot be taken back, so going back over any means all of it again.
            if needs_reset || receiver.sysex_through > Some(opening_end) {
                is_doubted |= receiver.sysex_through.take().is_some();
            }
            let resets_soon = through(ahead, lead_in_end).iter().any(|(_, control)| share.is_reset(*control));
            self.catch_up_sysex(train, share, past, needs_reset && !resets_soon);
        }
        let goal = Goal {
            state: &self.before_opening,
            soon: &self.soon,
            resend: if is_doubted { Resend::Everything } else { Resend::Changes },
            pedals: kind != Chase::Audition,
        };
        let has_new_sysex = kept.is_none() && opening.iter().any(|(_, control)| share.sysex(*control).is_some());
        if kind == Chase::Step {
            train.steer(goal);
        } else if has_new_sysex || position == Position::ZERO && (is_first_time || is_doubted) {
            train.steer(goal);
            send_as_written(train, share, opening, goal.pedals, is_device && !is_doubted && !has_new_sysex);
        } else {
            train.steer(Goal { state: &self.after_opening, ..goal });
        }

        let receiver = train.receiver();
        let spares = !(is_first_time || is_doubted || has_new_sysex || kind == Chase::Step);
        receiver.spared_through = if spares { quiet_through } else { [None; 16] };
        receiver.set_through = Some(opening_end).filter(|_| kind != Chase::Step);
        // Stepping may end in the middle of the opening.
        receiver.is_doubted |= kind == Chase::Step;
    }

    fn look_ahead(
        &mut self,
        share: Share<'_>,
        ahead: &[(Tick, Control)],
        opening_end: Tick,
        quiet_through: &[Option<Tick>; 16],
    ) {
        let (opening, later) = ahead.split_at(through(ahead, opening_end).len());
        self.soon.copy_from(&self.before_opening);
        share.replay(opening, &mut self.soon, |_, _| true);
        self.in_place = InPlace::given(&self.soon);
        self.after_opening.copy_from(&self.before_opening);
        share.replay(opening, &mut self.after_opening, |_, message| !self.in_place.has(message));
        let is_quiet = |tick: Tick, message: Message| {
            message.channel().is_some_and(|channel| Some(tick) <= quiet_through[channel.index()])
        };
        let last = quiet_through.iter().flatten().max().copied().unwrap_or_default();
        share.replay(through(later, last), &mut self.soon, is_quiet);
    }

    /// Sends the SysEx of `past` that the receiver lacks.
    fn catch_up_sysex(&self, train: &mut Train<'_>, share: Share<'_>, past: &[(Tick, Control)], wants_reset: bool) {
        let had_through = train.receiver().sysex_through;
        let first = past.partition_point(|(tick, _)| Some(*tick) <= had_through);
        let last_reset = past.iter().rposition(|(_, control)| share.is_reset(*control));
        let makes_own_reset = wants_reset && last_reset.is_none() && !train.output.options.never_reset;
        if makes_own_reset || last_reset.is_some_and(|index| index >= first) {
            // For a device that knows no reset.
            train.steer(Goal { soon: &self.soon, ..Goal::changes_to(&self.blank) });
        }
        if makes_own_reset {
            train.send(None, &sysex::GM_ON);
            train.receiver().general_through = None;
            train.receiver().has_leftovers = false;
        }
        for (index, &(tick, control)) in past.iter().enumerate().skip(first) {
            let is_undone = |bytes: &[u8]| Some(index) < last_reset && sysex::is_general(bytes);
            if let Some(bytes) = share.sysex(control).filter(|bytes| !is_undone(bytes)) {
                train.send(Some(share.event_of(control)), bytes);
                train.receiver().note_sysex(tick, bytes);
            }
        }
    }

    /// Leaves a device as it would be when switched on, as far as channel messages can.
    pub fn restore_defaults(&self, share: Share<'_>, output: &mut Output, sink: &mut dyn Sink, at: Nanos) {
        let mut train = Train { output, sink, passage: Passage::new(Lane::Song, at, share.unit), is_spaced: false };
        if train.receiver().knows_song {
            share.forget_unsent_patches(&mut train.receiver().state);
        }
        train.steer(Goal::changes_to(&self.blank));
    }
}

/// `spares` leaves out what the receiver already has.
fn send_as_written(train: &mut Train<'_>, share: Share<'_>, opening: &[(Tick, Control)], pedals: bool, spares: bool) {
    for &(tick, control) in opening {
        match share.setting(control) {
            Some(Setting::Voice(message)) => {
                let is_left_out = train.receiver().in_place.has(message)
                    || !pedals && message.is_pedal()
                    || spares && train.receiver().state.already_has(message);
                if !is_left_out {
                    train.send(Some(share.event_of(control)), message.bytes());
                }
            }
            Some(Setting::Sysex(bytes)) => train.send_songs_sysex(share, tick, share.event_of(control), bytes),
            None => {}
        }
    }
}
