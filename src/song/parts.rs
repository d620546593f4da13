//! A part is what one track plays on one channel of one port. The window lists and mixes parts,
//! so a format 0 file has a row for each instrument like any other.

use super::arrangements;
use super::port::PortKey;
use super::time::Tick;
use super::track::Track;
use crate::midi::sounds::{BankChoice, Kit};
use crate::midi::state::DeviceState;
use crate::midi::{Channel, Message, Voice, cc, sysex};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

/// As many as Port events can number. Further names count as the first port.
const MOST_PORTS: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    pub track: usize,
    /// The port's rank among those that the song uses, from 0.
    pub port: usize,
    pub channel: Channel,
    pub notes: u64,
    pub first_note: Tick,
    /// Whether it has a Program Change anywhere, and a Bank Select.
    pub sends_program: bool,
    pub sends_bank: bool,
    /// Whether it only repeats other parts for a smaller synth.
    pub is_second_arrangement: bool,
}

impl Part {
    /// Whether both reach the same channel of a device, and so share its volume, pan and pedal.
    pub fn shares_channel(&self, other: &Self) -> bool {
        (self.port, self.channel) == (other.port, other.channel)
    }
}

/// An event that leaves something set in a receiver. `index` is its place in its track.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Voice { part: u32, index: u32, message: Message },
    Sysex { port: u8, track: u32, index: u32, number: u32 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sound {
    pub program: u8,
    pub bank: BankChoice,
}

impl Sound {
    pub fn is_drums(self) -> bool {
        self.bank.drums
    }

    pub fn kit(self) -> Option<Kit> {
        self.bank.kit(self.program)
    }
}

#[derive(Debug)]
pub struct Parts {
    /// By track, then port, then channel.
    parts: Vec<Part>,
    first_of_track: Vec<usize>,
    /// The ports that carry channel messages: the numbers sorted, then the names as they first come.
    ports: Vec<PortKey>,
    sysex_digest: u64,
    /// In playing order.
    controls: Vec<(Tick, Control)>,
    /// For each channel of each port, the changes of its sound; the first is at tick 0.
    sounds: Vec<Vec<(Tick, Sound)>>,
}

/// In a song that only names its devices, a track with no name goes to the first.
fn ports_of(tracks: &[Arc<Track>]) -> Vec<PortKey> {
    let is_used = |track: &Track, port| track.usage().iter().any(|usage| usage.port == port && usage.has_messages);
    let has_numbers = tracks.iter().flat_map(|track| track.named_ports()).any(PortKey::is_number);
    let mut ports = Vec::new();
    for track in tracks {
        for port in track.named_ports().chain(has_numbers.then(PortKey::default)) {
            if ports.len() < MOST_PORTS && !ports.contains(&port) && is_used(track, port) {
                ports.push(port);
            }
        }
    }
    // The sort is stable, so the names keep their order.
    ports.sort_by_key(|port| if port.is_number() { *port } else { PortKey::Name(0) });
    ports
}

impl Parts {
    pub(super) fn new(tracks: &[Arc<Track>]) -> Self {
        let mut this = Self {
            parts: Vec::new(),
            first_of_track: Vec::new(),
            ports: ports_of(tracks),
            sysex_digest: 0,
            controls: Vec::new(),
            sounds: Vec::new(),
        };
        let has_two_arrangements = arrangements::has_two(tracks);
        for (number, track) in tracks.iter().enumerate() {
            this.first_of_track.push(this.parts.len());
            for usage in track.usage() {
                let port = this.port_rank(usage.port);
                let channel = usage.channel;
                this.parts.push(Part {
                    track: number,
                    port,
                    channel,
                    notes: usage.notes,
                    first_note: usage.first_note,
                    sends_program: false,
                    sends_bank: false,
                    is_second_arrangement: has_two_arrangements && arrangements::is_in_second(channel),
                });
            }
            this.collect_controls(number, track);
        }
        this.controls.sort_by_key(|(tick, _)| *tick);
        this.sounds = this.follow_sounds(tracks);
        this
    }

    pub fn all(&self) -> &[Part] {
        &self.parts
    }

    pub fn controls(&self) -> &[(Tick, Control)] {
        &self.controls
    }

    pub fn port_count(&self) -> usize {
        self.ports.len().max(1)
    }

    /// A port that carries only SysEx, as a conductor track's may, counts as the first.
    pub fn port_rank(&self, port: PortKey) -> usize {
        self.ports.iter().position(|known| *known == port).unwrap_or(0)
    }

    /// What a Port event must say to mean the same: a named port gets a number that is not in use.
    pub fn port_number(&self, port: PortKey) -> u8 {
        let rank = self.port_rank(port);
        if let Some(PortKey::Number(number)) =
            Some(port).filter(|port| port.is_number()).or(self.ports.get(rank).copied())
        {
            return number;
        }
        let numbers = self.ports.partition_point(|port| port.is_number());
        let first_free = match self.ports[..numbers].last() {
            Some(PortKey::Number(highest)) => usize::from(*highest) + 1,
            _ => 0,
        };
        (first_free + rank - numbers).min(MOST_PORTS - 1) as u8
    }

    /// Differs between two songs if their lasting SysEx does.
    pub fn sysex_digest(&self) -> u64 {
        self.sysex_digest
    }

    pub fn first_note(&self) -> Option<Tick> {
        self.parts.iter().filter(|part| part.notes > 0).map(|part| part.first_note).min()
    }

    /// The part that a channel message at `index` of a track belongs to.
    #[inline]
    pub fn of_event(&self, number: usize, track: &Track, index: usize, channel: Channel) -> usize {
        let wanted = (track.port_at(index), channel);
        self.first_of_track[number] + track.usage().partition_point(|usage| (usage.port, usage.channel) < wanted)
    }

    pub fn of_track(&self, number: usize) -> std::ops::Range<usize> {
        self.first_of_track[number]..self.first_of_track.get(number + 1).copied().unwrap_or(self.parts.len())
    }

    pub fn sound_at(&self, port: usize, channel: Channel, tick: Tick) -> Sound {
        let changes = &self.sounds[port * 16 + channel.index()];
        changes[changes.partition_point(|(from, _)| *from <= tick) - 1].1
    }

    fn collect_controls(&mut self, number: usize, track: &Track) {
        for index in track.other_events() {
            let event = track.events()[index];
            if let Some((message, channel)) = event.message().and_then(|message| Some((message, message.channel()?))) {
                let part = self.of_event(number, track, index, channel);
                match message.voice() {
                    Some((_, Voice::Program(_))) => self.parts[part].sends_program = true,
                    Some((_, Voice::Control { number: cc::BANK_MSB | cc::BANK_LSB, .. })) => {
                        self.parts[part].sends_bank = true;
                    }
                    _ => {}
                }
                self.controls.push((event.tick, Control::Voice { part: part as u32, index: index as u32, message }));
                continue;
            }
            for message in
                track.system_messages_at(index).filter(|message| sysex::lasts(track.system_message(*message)))
            {
                let port = self.port_rank(track.port_at(index)) as u8;
                let control =
                    Control::Sysex { port, track: number as u32, index: index as u32, number: message as u32 };
                self.controls.push((event.tick, control));
                let mut hasher = DefaultHasher::new();
                (self.sysex_digest, event.tick.0, port, track.system_message(message)).hash(&mut hasher);
                self.sysex_digest = hasher.finish();
            }
        }
    }

    fn follow_sounds(&self, tracks: &[Arc<Track>]) -> Vec<Vec<(Tick, Sound)>> {
        let mut devices: Vec<DeviceState> = (0..self.port_count()).map(|_| DeviceState::default()).collect();
        let mut sounds = vec![Vec::new(); devices.len() * 16];
        let mut note_changes = |tick: Tick, port: usize, device: &DeviceState| {
            for channel in Channel::all() {
                let sound =
                    Sound { program: device.channel(channel).patch().program, bank: BankChoice::of(device, channel) };
                let changes: &mut Vec<(Tick, Sound)> = &mut sounds[port * 16 + channel.index()];
                if changes.last().is_none_or(|(_, last)| *last != sound) {
                    changes.push((tick, sound));
                }
            }
        };
        for (port, device) in devices.iter().enumerate() {
            note_changes(Tick(0), port, device);
        }
        for &(tick, control) in &self.controls {
            let (port, bytes) = match &control {
                Control::Voice { part, message, .. } => match message.voice() {
                    Some((_, Voice::Program(_) | Voice::Control { number: cc::BANK_MSB | cc::BANK_LSB, .. })) => {
                        (self.parts[*part as usize].port, message.bytes())
                    }
                    _ => continue,
                },
                Control::Sysex { port, track, number, .. } => {
                    (usize::from(*port), tracks[*track as usize].system_message(*number as usize))
                }
            };
            devices[port].apply_bytes(bytes);
            note_changes(tick, port, &devices[port]);
        }
        sounds
    }
}
