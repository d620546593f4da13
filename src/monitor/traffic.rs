//! Takes each message as it passes: into the log, and into the state of its port.

use super::log::Log;
use super::slave::Slave;
use crate::engine::feed::{PortLabel, Tag};
use crate::midi::describe::Context;
use crate::midi::keys::Keys;
use crate::midi::state::DeviceState;
use crate::midi::{Channel, Message, Nanos, Voice};
use crate::ports::Direction;
use crate::song::cursor::EventRef;
use std::collections::BTreeMap;

/// How long a meter takes to fall after a note.
pub const ACTIVITY_FALL: Nanos = Nanos::millis(700);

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

#[derive(Default)]
pub struct PortState {
    pub device: DeviceState,
    pub keys: [Keys; 16],
    /// The keys of each channel that a person pressed, not the song.
    by_hand: [u128; 16],
    pub slave: Slave,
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
    /// Messages that never reached the monitor.
    pub lost: u64,
    last_struck: [Option<EventRef>; 128],
    /// For each channel of each track, when its meter will have fallen to nothing.
    activity: Vec<[Nanos; 16]>,
}

impl Default for Traffic {
    fn default() -> Self {
        Self { log: Log::default(), ports: BTreeMap::new(), lost: 0, last_struck: [None; 128], activity: Vec::new() }
    }
}

impl Traffic {
    pub fn take(&mut self, at: Nanos, tag: Tag, bytes: &[u8]) {
        let port = self.ports.entry(Place::of(tag)).or_default();
        self.log.push(at, tag, Context::follow(&mut port.device, bytes), bytes);
        let Some((channel, voice)) = Message::from_bytes(bytes).and_then(Message::voice) else {
            return port.slave.hear(at, bytes);
        };
        port.keys[channel.index()].apply(voice);
        let Voice::NoteOn { key, velocity } = voice else { return };
        let by_hand = &mut port.by_hand[channel.index()];
        *by_hand = *by_hand & !(1 << key) | u128::from(tag.origin().is_none()) << key;
        let Some(origin) = tag.origin() else { return };
        if !port.device.is_drums(channel) {
            self.last_struck[usize::from(key)] = Some(origin);
        }
        if self.activity.len() <= origin.track {
            self.activity.resize(origin.track + 1, [Nanos::ZERO; 16]);
        }
        let falls_at = &mut self.activity[origin.track][channel.index()];
        *falls_at = (*falls_at).max(at + ACTIVITY_FALL * velocity.into() / 127);
    }

    /// A device that was unplugged never sends its Note Offs.
    pub fn forget_keys(&mut self, port: PortLabel, direction: Direction) {
        let on_port = self.ports.iter_mut().filter(|(place, _)| (place.port, place.direction) == (port, direction));
        on_port.for_each(|(_, state)| state.keys = Default::default());
    }

    pub fn forget_all_keys(&mut self) {
        self.ports.values_mut().for_each(|state| state.keys = Default::default());
    }

    /// The song's drums light no keys, as they are no pitches.
    pub fn lights(&self) -> [Option<Light>; 128] {
        let (mut by_hand, mut by_song) = (0, 0);
        for (port, channel) in self.ports.values().flat_map(|port| Channel::all().map(move |channel| (port, channel))) {
            let (down, hand) = (port.keys[channel.index()].down(), port.by_hand[channel.index()]);
            by_hand |= down & hand;
            by_song |= if port.device.is_drums(channel) { 0 } else { down & !hand };
        }
        std::array::from_fn(|key| match (by_hand >> key & 1, by_song >> key & 1) {
            (1, _) => Some(Light::Hand),
            (_, 1) => self.last_struck[key].map(Light::Song),
            _ => None,
        })
    }

    /// From 0 to 1.
    pub fn activity(&self, track: usize, channel: Channel, now: Nanos) -> f32 {
        let left = self.activity.get(track).map_or(Nanos::ZERO, |channels| channels[channel.index()] - now);
        (left.seconds() / ACTIVITY_FALL.seconds()).clamp(0.0, 1.0) as f32
    }
}
