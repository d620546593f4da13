//! A part's program, bank, controllers and parameters. What the song already sets is changed where it
//! stands, so that events do not pile up.

use super::Draft;
use super::tracks::channel_prefix;
use crate::midi::context::{Context, Interpreter};
use crate::midi::message::split_14;
use crate::midi::state::{DeviceState, Parameter};
use crate::midi::{Channel, Message, Voice, cc, sysex};
use crate::song::cursor::EventRef;
use crate::song::parts::{Control, Part};
use crate::song::{Song, Tick, meta};
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Patch { bank: Option<(u8, u8)>, program: u8 },
    Control(u8, u8),
    Parameter(Parameter, u16),
}

pub fn null_rpn(channel: Channel) -> [Message; 2] {
    Parameter::Registered(cc::rpn::NULL).selectors().map(|(number, value)| Message::control(channel, number, value))
}

impl Setting {
    /// In the order that they must go. A parameter is left open for the next.
    pub fn open_messages(self, channel: Channel) -> Vec<Message> {
        let control = |(number, value)| Message::control(channel, number, value);
        match self {
            Self::Patch { bank, program } => {
                let bank = bank.into_iter().flat_map(|(msb, lsb)| [(cc::BANK_MSB, msb), (cc::BANK_LSB, lsb)]);
                bank.map(control).chain([Message::program(channel, program)]).collect()
            }
            Self::Control(number, value) => vec![control((number, value))],
            Self::Parameter(parameter, value) => {
                let (msb, lsb) = split_14(value);
                parameter
                    .selectors()
                    .into_iter()
                    .chain([(cc::DATA_MSB, msb), (cc::DATA_LSB, lsb)])
                    .map(control)
                    .collect()
            }
        }
    }

    pub fn messages(self, channel: Channel) -> Vec<Message> {
        let closing = matches!(self, Self::Parameter(..)).then(|| null_rpn(channel));
        self.open_messages(channel).into_iter().chain(closing.into_iter().flatten()).collect()
    }
}

/// The ticks whose events count as one set-up: all up to the part's first note, or one tick.
pub fn scope(part: Part, playhead: Option<Tick>) -> RangeInclusive<Tick> {
    playhead.map_or(Tick(0)..=part.first_note, |tick| tick..=tick)
}

/// The device of a part's port, after all events up to and on `tick`.
pub fn state_at(song: &Song, part: Part, tick: Tick, state: &mut DeviceState) {
    state.clear();
    for (_, control) in song.parts.controls().iter().take_while(|(at, _)| *at <= tick) {
        match *control {
            Control::Voice { part: other, message, .. } if song.parts.all()[other as usize].shares_channel(&part) => {
                state.apply(message)
            }
            Control::Sysex { port, track, number, .. } if usize::from(port) == part.port => {
                state.apply_bytes(song.tracks[track as usize].system_message(number as usize))
            }
            _ => {}
        }
    }
}

/// The settings of a part's channel in any track and the resets of its port, in playing order.
fn settings_of(song: &Song, part: Part) -> Vec<(EventRef, Option<Message>)> {
    let events = (0..song.tracks.len())
        .flat_map(|track| song.tracks[track].other_events().map(move |index| EventRef { track, index }));
    let of_channel = |event: EventRef| {
        let track = &song.tracks[event.track];
        let is_ours = song.part_of(event).is_some_and(|other| song.parts.all()[other].shares_channel(&part));
        let is_reset =
            || track.system_messages_at(event.index).any(|number| sysex::is_reset(track.system_message(number)));
        (is_ours || song.parts.port_rank(track.port_at(event.index)) == part.port && is_reset())
            .then_some((event, track.events()[event.index].message()))
    };
    let mut found: Vec<_> = events.filter_map(of_channel).collect();
    found.sort_by_key(|(event, _)| song.tick_of(*event));
    found
}

/// What the song already sets for a part.
struct SetUp {
    /// As [`settings_of`] gives them.
    all: Vec<(EventRef, Option<Message>)>,
    /// Those in the scope that no reset undoes.
    in_scope: Vec<(EventRef, Voice, Context)>,
    /// Where a new setting goes.
    first_tick: Tick,
}

impl SetUp {
    fn of(song: &Song, part: Part, scope: &RangeInclusive<Tick>) -> Self {
        let all = settings_of(song, part);
        let mut interpreter = Interpreter::default();
        let mut in_scope = Vec::new();
        let mut first_tick = *scope.start();
        for &(event, message) in all.iter().take_while(|(event, _)| song.tick_of(*event) <= *scope.end()) {
            let tick = song.tick_of(event);
            let Some(message) = message else {
                // What stands before a reset does not count. One in a later track comes after our tick.
                in_scope.clear();
                first_tick = first_tick.max(Tick(tick.0.saturating_add((event.track > part.track).into())));
                continue;
            };
            let Some((_, voice)) = message.voice() else { continue };
            let context = interpreter.follow(message.bytes());
            if scope.contains(&tick) {
                in_scope.push((event, voice, context));
            }
        }
        Self { all, in_scope, first_tick }
    }

    fn last(&self, is_it: impl Fn(Voice, Context) -> bool) -> Option<EventRef> {
        self.in_scope.iter().rfind(|(_, voice, context)| is_it(*voice, *context)).map(|(event, ..)| *event)
    }
}

fn is_bank(voice: Voice) -> bool {
    matches!(voice, Voice::Control { number: cc::BANK_MSB | cc::BANK_LSB, .. })
}

impl Draft<'_> {
    /// Removes every Bank Select of one part, so that a device stays in its own bank.
    pub fn send_no_bank(&mut self, part: usize) {
        self.remove_settings(part, is_bank);
    }

    /// And every Program Change, so that it keeps its own sound or pattern.
    pub fn send_no_program(&mut self, part: usize) {
        self.remove_settings(part, |voice| is_bank(voice) || matches!(voice, Voice::Program(_)));
    }

    fn remove_settings(&mut self, index: usize, is_unwanted: fn(Voice) -> bool) {
        let song = self.song;
        let part = self.song.parts.all()[index];
        let track = &song.tracks[part.track];
        for event in track.other_events().map(|index| EventRef { track: part.track, index }) {
            let voice = track.events()[event.index].message().and_then(Message::voice);
            if voice.is_some_and(|(_, voice)| is_unwanted(voice)) && song.part_of(event) == Some(index) {
                self.remove(event);
            }
        }
        // A track with no notes would lose its channel with its last message.
        if part.notes == 0 && track.metas().all(|(_, kind, _)| kind != meta::CHANNEL_PREFIX) {
            self.insert(part.track, track.start(), channel_prefix(part.channel));
        }
    }

    pub fn set_sound(&mut self, part: Part, scope: RangeInclusive<Tick>, setting: Setting) {
        let song = self.song;
        let set_up = SetUp::of(song, part, &scope);
        let messages = setting.messages(part.channel);
        let standing = match setting {
            Setting::Control(wanted, _) => {
                set_up.last(|voice, _| matches!(voice, Voice::Control { number, .. } if number == wanted))
            }
            Setting::Patch { .. } => {
                for (event, ..) in set_up.in_scope.iter().filter(|(_, voice, _)| is_bank(*voice)) {
                    self.remove(*event);
                }
                set_up.last(|voice, _| matches!(voice, Voice::Program(_)))
            }
            Setting::Parameter(parameter, _) => return self.set_parameter(part, &set_up, parameter, &messages),
        };
        if let Some(event) = standing {
            self.remove(event);
        }
        for message in messages {
            match standing {
                Some(event) if song.tick_of(event) < *scope.end() => self.insert_after(event, message),
                // One that stands after its own first note is moved before it.
                Some(event) => self.insert(part.track, song.tick_of(event), message),
                None => self.insert(part.track, set_up.first_tick, message),
            }
        }
    }

    /// `messages` are two that select the parameter, two that enter its value and two that close it.
    fn set_parameter(&mut self, part: Part, set_up: &SetUp, wanted: Parameter, messages: &[Message]) {
        let is_its = |context| matches!(context, Context::Parameter(parameter, ..) if parameter == wanted);
        let is_entry = |voice, context| matches!(voice, Voice::Control { number: cc::DATA_MSB, .. }) && is_its(context);
        let Some(entry) = set_up.last(is_entry) else {
            for message in messages {
                self.insert(part.track, set_up.first_tick, *message);
            }
            return;
        };
        for (event, _, context) in set_up.in_scope.iter().skip_while(|(event, ..)| *event != entry) {
            if is_its(*context) {
                self.remove(*event);
            }
        }
        // It is closed, unless the song goes on to select or to enter data itself.
        let is_replaced =
            |event: &EventRef| set_up.in_scope.iter().any(|(other, _, context)| other == event && is_its(*context));
        let later = set_up.all.iter().skip_while(|(event, _)| *event != entry).filter(|(event, _)| !is_replaced(event));
        let goes_on = later.filter_map(|(_, message)| (*message)?.voice()).any(|(_, voice)| {
            matches!(voice, Voice::Control { number: cc::DATA_MSB | cc::DATA_INCREMENT..=cc::RPN_MSB, .. })
        });
        for message in &messages[2..if goes_on { 4 } else { 6 }] {
            self.insert_after(entry, *message);
        }
    }
}
