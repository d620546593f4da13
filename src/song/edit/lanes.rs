//! Values over time: a controller, the bend, the pressure or the tempo.

use super::{Draft, OwnedBody};
use crate::midi::message::{CENTRE_14, MAX_14};
use crate::midi::{Channel, Message, Voice, cc};
use crate::song::cursor::EventRef;
use crate::song::meta::{self, Meta};
use crate::song::parts::Part;
use crate::song::tempo::beats_per_minute;
use crate::song::{Body, Song, Tick};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lane {
    #[default]
    Velocity,
    Control(u8),
    Bend,
    Pressure,
    Tempo,
}

pub fn tempo_event(bpm: f64) -> OwnedBody {
    OwnedBody::Meta(meta::TEMPO, ((60e6 / bpm).round() as u32).clamp(1, 0xFF_FFFF).to_be_bytes()[1..].into())
}

/// Whether a message is part of the playing, rather than of the track's sound or its mix.
pub fn is_played(message: Message) -> bool {
    match Lane::of(message) {
        Some(Lane::Control(number)) => {
            !matches!(number % 32, cc::VOLUME | cc::PAN if number < 64) && !(cc::REVERB..=95).contains(&number)
        }
        Some(_) => true,
        None => matches!(message.voice(), Some((_, Voice::KeyPressure { .. }))),
    }
}

impl Lane {
    /// `None` for a note, and for what means nothing by itself: a bank, a parameter's bytes or a mode.
    pub fn of(message: Message) -> Option<Self> {
        match message.voice()?.1 {
            Voice::Control { number: cc::BANK_MSB | cc::BANK_LSB | cc::DATA_MSB | cc::DATA_LSB, .. } => None,
            Voice::Control { number: cc::DATA_INCREMENT..=cc::RPN_MSB | cc::ALL_SOUND_OFF.., .. } => None,
            Voice::Control { number, .. } => Some(Self::Control(number)),
            Voice::Bend(_) => Some(Self::Bend),
            Voice::Pressure(_) => Some(Self::Pressure),
            _ => None,
        }
    }

    pub fn is_switch(self) -> bool {
        matches!(self, Self::Control(cc::SUSTAIN..=cc::HOLD_2))
    }

    /// Velocity has no events of its own, and gives a tempo's.
    pub(super) fn event(self, channel: Channel, value: f64) -> OwnedBody {
        match self {
            Self::Control(number) => Message::control(channel, number, value as u8).into(),
            Self::Bend => Message::bend(channel, value as u16).into(),
            Self::Pressure => Message::pressure(channel, value as u8).into(),
            Self::Tempo | Self::Velocity => tempo_event(value),
        }
    }

    pub fn range(self) -> RangeInclusive<f64> {
        match self {
            Self::Velocity => 1.0..=127.0,
            Self::Control(_) | Self::Pressure => 0.0..=127.0,
            Self::Bend => 0.0..=MAX_14.into(),
            Self::Tempo => 30.0..=240.0,
        }
    }

    /// Before its first event.
    pub fn default_value(self) -> f64 {
        match self {
            Self::Control(number) => crate::midi::cc::default_value(number).into(),
            Self::Bend => CENTRE_14.into(),
            Self::Tempo => beats_per_minute(crate::song::tempo::DEFAULT_TEMPO),
            Self::Velocity | Self::Pressure => 0.0,
        }
    }

    /// Its events in time order, with their values. The tempo's may be in any track.
    pub fn points(self, song: &Song, part: Part) -> Vec<(Tick, f64, EventRef)> {
        let value = |body| match (self, body) {
            (Self::Tempo, Body::Meta { kind, data }) => {
                if let Meta::Tempo(tempo @ 1..) = Meta::of(kind, data) {
                    Some(beats_per_minute(tempo))
                } else {
                    None
                }
            }
            (_, Body::Message(message)) => {
                match (self, message.voice().filter(|(channel, _)| *channel == part.channel)?.1) {
                    (Self::Control(wanted), Voice::Control { number, value }) if number == wanted => Some(value.into()),
                    (Self::Bend, Voice::Bend(value)) => Some(value.into()),
                    (Self::Pressure, Voice::Pressure(value)) => Some(value.into()),
                    _ => None,
                }
            }
            _ => None,
        };
        let tracks = if self == Self::Tempo { 0..song.tracks.len() } else { part.track..part.track + 1 };
        let events =
            tracks.flat_map(|track| song.tracks[track].other_events().map(move |index| EventRef { track, index }));
        let mut points: Vec<_> =
            events.filter_map(|event| Some((song.tick_of(event), value(song.body(event))?, event))).collect();
        points.sort_by_key(|(tick, ..)| *tick);
        points
    }
}

impl Draft<'_> {
    /// Replaces what the lane holds under a stroke. Velocities change for `notes`, where it passes them.
    pub fn draw(
        &mut self,
        lane: Lane,
        part: Part,
        stroke: &BTreeMap<Tick, f64>,
        notes: impl Iterator<Item = EventRef>,
    ) {
        let Some(span) = stroke.keys().next().zip(stroke.keys().next_back()).map(|(first, last)| *first..=*last) else {
            return;
        };
        if lane == Lane::Velocity {
            for event in notes.filter(|event| span.contains(&self.song.tick_of(*event))).collect::<Vec<_>>() {
                let value =
                    stroke.range(..=self.song.tick_of(event)).next_back().map_or(1, |(_, value)| value.round() as u8);
                self.reshape(event, |shape| super::notes::Shape { velocity: value, ..shape });
            }
            return;
        }
        self.erase(lane, part, span);
        let mut last = None;
        let is_conductors = lane == Lane::Tempo && self.song.header.format != crate::song::Format::Sequences;
        for (&tick, value) in stroke {
            let value = value.round();
            if last.replace(value) != Some(value) {
                self.insert(if is_conductors { 0 } else { part.track }, tick, lane.event(part.channel, value));
            }
        }
    }

    pub fn erase(&mut self, lane: Lane, part: Part, span: RangeInclusive<Tick>) {
        for (tick, _, event) in lane.points(self.song, part) {
            if span.contains(&tick) {
                self.remove(event);
            }
        }
    }
}
