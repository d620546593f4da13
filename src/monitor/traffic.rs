//! Takes each message as it passes: into the log, and into the state of its port.

use super::log::Log;
use super::port_state::PortState;
use crate::engine::feed::{PortLabel, Tag};
use crate::midi::{Channel, Message, Nanos, Voice};
use crate::ports::Direction;
use crate::song::Song;
use crate::song::cursor::EventRef;
use std::collections::BTreeMap;
use std::sync::Arc;

/// How long a meter takes to fall after a note.
pub const ACTIVITY_FALL: Nanos = Nanos::millis(700);

const GLOW: Nanos = Nanos::millis(220);

/// Sixteen channels on one side of a port.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub port: PortLabel,
    pub direction: Direction,
    pub unit: usize,
}

impl Place {
    pub fn of(tag: Tag) -> Self {
        Self { port: tag.port(), direction: tag.direction(), unit: tag.unit() }
    }
}

/// Who holds a key down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Light {
    Song(EventRef),
    Hand,
}

pub struct Traffic {
    pub log: Log,
    pub ports: BTreeMap<Place, PortState>,
    /// Of all the losses since the log was cleared: the messages that were counted, and the gaps that were not.
    pub lost: u64,
    pub uncounted_gaps: u64,
    /// Whether the log has had messages that only prepared a device.
    pub has_preparation: bool,
    /// For the meter of a Song Position.
    pub song: Option<Arc<Song>>,
    /// The keys of each channel that a person pressed, not the song.
    by_hand: BTreeMap<Place, [u128; 16]>,
    last_struck: [Option<EventRef>; 128],
    /// For each channel of each track, when its meter will have fallen to nothing.
    activity: Vec<[Nanos; 16]>,
}

impl Default for Traffic {
    fn default() -> Self {
        Self {
            log: Log::default(),
            ports: BTreeMap::new(),
            lost: 0,
            uncounted_gaps: 0,
            has_preparation: false,
            song: None,
            by_hand: BTreeMap::new(),
            last_struck: [None; 128],
            activity: Vec::new(),
        }
    }
}

impl Traffic {
    pub fn take(&mut self, at: Nanos, tag: Tag, bytes: &[u8]) {
        if bytes.is_empty() {
            return self.take_loss(at, tag);
        }
        self.has_preparation |= tag.is_preparation();
        let port = self.ports.entry(Place::of(tag)).or_default();
        self.log.push(at, tag, port.take(at, bytes, self.song.as_deref()), bytes);
        let Some((channel, Voice::NoteOn { key, velocity })) = Message::from_bytes(bytes).and_then(Message::voice)
        else {
            return;
        };
        let by_hand = &mut self.by_hand.entry(Place::of(tag)).or_default()[channel.index()];
        *by_hand = *by_hand & !(1 << key)
            | u128::from(
                tag.origin().is_none() && !crate::engine::player::is_click(Message::note_on(channel, key, velocity)),
            ) << key;
        let Some(origin) = tag.origin() else { return };
        if !port.interpreter.device.is_drums(channel) {
            self.last_struck[usize::from(key)] = Some(origin);
        }
        if self.activity.len() <= origin.track {
            self.activity.resize(origin.track + 1, [Nanos::ZERO; 16]);
        }
        let falls_at = &mut self.activity[origin.track][channel.index()];
        *falls_at = (*falls_at).max(at + ACTIVITY_FALL * velocity.into() / 127);
    }

    /// The Note Offs of the keys that are down may have been among it.
    fn take_loss(&mut self, at: Nanos, tag: Tag) {
        let count = tag.loss().count;
        self.lost += u64::from(count.unwrap_or(0));
        self.uncounted_gaps += u64::from(count.is_none());
        self.log.push(at, tag, tag.loss().into(), &[]);
        self.forget_keys(tag.port(), tag.direction());
    }

    /// A device that was unplugged never sends its Note Offs.
    pub fn forget_keys(&mut self, port: PortLabel, direction: Direction) {
        let on_port = self.ports.iter_mut().filter(|(place, _)| (place.port, place.direction) == (port, direction));
        for (_, state) in on_port {
            state.keys = Default::default();
        }
    }

    pub fn clear(&mut self) {
        self.log.clear();
        self.has_preparation = false;
        self.lost = 0;
        self.uncounted_gaps = 0;
        for state in self.ports.values_mut() {
            state.pitch_classes = Default::default();
        }
    }

    pub fn forget_all_keys(&mut self) {
        for state in self.ports.values_mut() {
            state.keys = Default::default();
        }
    }

    /// The song's drums light no keys, as they are no pitches.
    pub fn lights(&self) -> [Option<Light>; 128] {
        let mut by_hand = 0;
        let mut by_song = 0;
        let played = self.by_hand.iter().filter_map(|(place, hands)| Some((self.ports.get(place)?, hands)));
        for (port, channel, hand) in played
            .flat_map(|(port, hands)| Channel::all().zip(hands).map(move |(channel, hand)| (port, channel, *hand)))
        {
            let down = port.keys[channel.index()].down();
            by_hand |= down & hand;
            by_song |= if port.interpreter.device.is_drums(channel) { 0 } else { down & !hand };
        }
        std::array::from_fn(|key| match (by_hand >> key & 1, by_song >> key & 1) {
            (1, _) => Some(Light::Hand),
            (_, 1) => self.last_struck[key].map(Light::Song),
            _ => None,
        })
    }

    /// From 1 as a key is struck on any output, down to 0.
    pub fn glow(&self, channel: Channel, key: u8, now: Nanos) -> f32 {
        let outputs = self.ports.iter().filter(|(place, _)| place.direction == Direction::Output);
        let struck =
            outputs.map(|(_, port)| port.struck_at[channel.index()][usize::from(key)]).max().unwrap_or_default();
        (1.0 - (now - struck).seconds() / GLOW.seconds()).max(0.0) as f32
    }

    /// From 0 to 1.
    pub fn activity(&self, track: usize, channel: Channel, now: Nanos) -> f32 {
        let left = self.activity.get(track).map_or(Nanos::ZERO, |channels| channels[channel.index()] - now);
        (left.seconds() / ACTIVITY_FALL.seconds()).clamp(0.0, 1.0) as f32
    }
}
