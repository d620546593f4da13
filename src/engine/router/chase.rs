//! Puts a device in the state that it would have reached by playing the song from the top, with as few
//! messages as will do.
//!
//! The settings on the very tick where playing begins, its opening, go out with the chase, so that the
//! first beat does not wait behind them. They go as the song has them the first time; after that a
//! device gets only what differs from what it is known to have.

use super::receiver_view::{ReceiverView, Setting};
use super::set_up_sender::SetUpSender;
use crate::engine::Mix;
use crate::engine::output::{Delivery, Output};
use crate::engine::receiver::{InPlace, Receiver};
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
pub struct ChaseRequest<'a> {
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
    pub fn chase(&mut self, output: &mut Output, sink: &mut dyn Sink, request: ChaseRequest<'_>) -> Nanos {
        output.is_prepared = true;
        if request.song.is_only_clock {
            return request.at;
        }
        let lane = if request.kind == Chase::Audition { Lane::Live } else { Lane::Song };
        let is_spaced = !request.kind.is_seamless();
        let mut at = request.at;
        if is_spaced {
            // The Note Offs of a stop are still on their way.
            at = output.cable_free_at.clamp(at, at + LONGEST_BACKLOG);
            at = at.max(output.dispatcher.latest(Lane::Song)).max(output.dispatcher.latest(Lane::Live));
        }
        // A class that presses Play expects to see the set-up, and the synth takes no harm from it.
        let repeats_set_up = !output.is_device() && request.kind == Chase::Start && request.position == Position::ZERO;
        for unit in 0..output.wiring.units {
            let view = ReceiverView::of(request.song, request.mix, output, unit);
            let mut sender = SetUpSender { output, sink, delivery: Delivery::new(lane, at, unit), is_spaced };
            if repeats_set_up {
                sender.receiver().forget_set_up();
            }
            self.chase_receiver(&mut sender, view, request);
            at = sender.delivery.at;
        }
        output.dispatcher.hold(lane, at);
        if request.kind == Chase::Join && at > request.at {
            output.set_up_at = at;
        }
        at
    }

    fn chase_receiver(&mut self, sender: &mut SetUpSender<'_>, view: ReceiverView<'_>, request: ChaseRequest<'_>) {
        let ChaseRequest { position, kind, .. } = request;
        let is_device = sender.output.is_device();
        let controls = view.controls();
        let (past, ahead) = controls.split_at(controls.partition_point(|(tick, _)| Position::from(*tick) < position));
        let lead_in_end = lead_in_end(request.song).max(position.tick());
        let quiet_through = match kind {
            Chase::Audition => [None; 16],
            _ => view.quiet_through(position, kind == Chase::Update),
        };
        self.replay_past(view, past);

        let receiver = sender.receiver();
        if is_device && receiver.knows_song {
            view.forget_unsent_patches(&mut receiver.state);
        }
        // A person's own dump, which raised the doubt, should outlast playing by hand.
        let is_by_hand = kind == Chase::Audition && receiver.knows_song;
        let heeds_doubt = !kind.is_seamless() && !is_by_hand;
        let mut is_doubted = heeds_doubt && std::mem::take(&mut receiver.is_doubted);
        // If it has had no SysEx but the lead-in's, the opening reaches as far as that.
        let mut kept = receiver.sysex_through.filter(|tick| (position.tick()..=lead_in_end).contains(tick));
        self.look_ahead(view, ahead, kept.unwrap_or(position.tick()), &quiet_through);
        let has_strays = self.has_strays(receiver);
        if (has_strays || is_doubted || kind == Chase::Step) && kept.take().is_some() {
            self.look_ahead(view, ahead, position.tick(), &quiet_through);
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
            let resets_soon = through(ahead, lead_in_end).iter().any(|(_, control)| view.is_reset(*control));
            self.catch_up_sysex(sender, view, past, needs_reset && !resets_soon);
        }
        let goal = Goal {
            state: &self.before_opening,
            soon: &self.soon,
            resend: if is_doubted { Resend::Everything } else { Resend::Changes },
            pedals: kind != Chase::Audition,
        };
        let has_new_sysex = kept.is_none() && opening.iter().any(|(_, control)| view.sysex(*control).is_some());
        if kind == Chase::Step {
            sender.steer(goal);
        } else if has_new_sysex || position == Position::ZERO && (is_first_time || is_doubted) {
            sender.steer(goal);
            let resend = if is_device && !is_doubted && !has_new_sysex { Resend::Changes } else { Resend::Everything };
            send_as_written(sender, view, opening, Goal { resend, ..goal });
        } else {
            sender.steer(Goal { state: &self.after_opening, ..goal });
        }

        let receiver = sender.receiver();
        let spares = !(is_first_time || is_doubted || has_new_sysex || kind == Chase::Step);
        receiver.spared_through = if spares { quiet_through } else { [None; 16] };
        receiver.set_through = Some(opening_end).filter(|_| kind != Chase::Step);
        // Stepping may end in the middle of the opening.
        receiver.is_doubted |= kind == Chase::Step;
    }

    fn replay_past(&mut self, view: ReceiverView<'_>, past: &[(Tick, Control)]) {
        self.before_opening.clear();
        for trim in view.trims() {
            self.before_opening.apply(trim);
        }
        view.replay(past, &mut self.before_opening, |_, _| true);
    }

    /// Whether it holds a setting that the song will not overwrite before it matters.
    fn has_strays(&self, receiver: &Receiver) -> bool {
        receiver.has_leftovers
            || receiver.state.has_parameters_beyond(&self.soon)
                && receiver.state.has_parameters_beyond(&self.after_opening)
    }

    fn look_ahead(
        &mut self,
        view: ReceiverView<'_>,
        ahead: &[(Tick, Control)],
        opening_end: Tick,
        quiet_through: &[Option<Tick>; 16],
    ) {
        let (opening, later) = ahead.split_at(through(ahead, opening_end).len());
        self.soon.copy_from(&self.before_opening);
        view.replay(opening, &mut self.soon, |_, _| true);
        self.in_place = InPlace::given(&self.soon);
        self.after_opening.copy_from(&self.before_opening);
        view.replay(opening, &mut self.after_opening, |_, message| !self.in_place.has(message));
        let is_quiet = |tick: Tick, message: Message| {
            message.channel().is_some_and(|channel| Some(tick) <= quiet_through[channel.index()])
        };
        let last = quiet_through.iter().flatten().max().copied().unwrap_or_default();
        view.replay(through(later, last), &mut self.soon, is_quiet);
    }

    /// Sends the SysEx of `past` that the receiver lacks.
    fn catch_up_sysex(
        &self,
        sender: &mut SetUpSender<'_>,
        view: ReceiverView<'_>,
        past: &[(Tick, Control)],
        wants_reset: bool,
    ) {
        let had_through = sender.receiver().sysex_through;
        let first = past.partition_point(|(tick, _)| Some(*tick) <= had_through);
        let last_reset = past.iter().rposition(|(_, control)| view.is_reset(*control));
        let makes_own_reset = wants_reset && last_reset.is_none() && !sender.output.options.never_reset;
        if makes_own_reset || last_reset.is_some_and(|index| index >= first) {
            // For a device that knows no reset.
            sender.steer(Goal { soon: &self.soon, ..Goal::changes_to(&self.blank) });
        }
        if makes_own_reset {
            sender.send(None, &sysex::GM_ON);
            sender.receiver().general_through = None;
            sender.receiver().has_leftovers = false;
        }
        for (index, &(tick, control)) in past.iter().enumerate().skip(first) {
            let is_undone = |bytes: &[u8]| Some(index) < last_reset && sysex::is_general(bytes);
            if let Some(bytes) = view.sysex(control).filter(|bytes| !is_undone(bytes)) {
                sender.send(Some(view.event_of(control)), bytes);
                sender.receiver().note_sysex(tick, bytes);
            }
        }
    }

    /// Leaves a device as it would be when switched on, as far as channel messages can.
    pub fn restore_defaults(&self, view: ReceiverView<'_>, output: &mut Output, sink: &mut dyn Sink, at: Nanos) {
        let mut sender =
            SetUpSender { output, sink, delivery: Delivery::new(Lane::Song, at, view.unit), is_spaced: false };
        if sender.receiver().knows_song {
            view.forget_unsent_patches(&mut sender.receiver().state);
        }
        sender.steer(Goal::changes_to(&self.blank));
    }
}

/// Of `goal`, only whether pedals go and what is sent again count.
fn send_as_written(sender: &mut SetUpSender<'_>, view: ReceiverView<'_>, opening: &[(Tick, Control)], goal: Goal<'_>) {
    for &(tick, control) in opening {
        match view.setting(control) {
            Some(Setting::Voice(message)) => {
                let is_left_out = sender.receiver().in_place.has(message)
                    || !goal.pedals && message.is_pedal()
                    || matches!(goal.resend, Resend::Changes) && sender.receiver().state.already_has(message);
                if !is_left_out {
                    sender.send(Some(view.event_of(control)), message.bytes());
                }
            }
            Some(Setting::Sysex(bytes)) => sender.send_songs_sysex(view, tick, view.event_of(control), bytes),
            None => {}
        }
    }
}
