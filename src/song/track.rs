//! A track: its events in file order, with long payloads aside.

mod spares;
mod usage;

pub use spares::prepare_for_edits;
pub use usage::Usage;

use super::event::{Body, Event, META};
use super::meta;
use super::notes::{IndexedEvents, Note, NoteIndex, count_before};
use super::port::PortKey;
use super::time::Tick;
use crate::midi::message::status;
use crate::midi::parser::StreamParser;
use crate::midi::{Channel, Voice};
use std::collections::TryReserveError;
use std::ops::Range;

#[derive(Clone, Debug, Default)]
struct Payloads {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Payloads {
    fn push(&mut self, pieces: &[&[u8]]) -> usize {
        for piece in pieces {
            self.bytes.extend_from_slice(piece);
        }
        self.ends.push(self.bytes.len());
        self.ends.len() - 1
    }

    fn get(&self, number: usize) -> &[u8] {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.bytes[start..self.ends[number]]
    }
}

/// Collects events, which must come in time order.
#[derive(Clone, Debug, Default)]
pub struct TrackBuilder {
    events: Vec<Event>,
    payloads: Payloads,
    start: Tick,
}

impl TrackBuilder {
    /// `start` is later than 0 only in format 2.
    pub fn starting_at(start: Tick, room: usize) -> Self {
        Self { start, events: spares::take(room), ..Self::default() }
    }

    pub fn try_reserve(&mut self, events: usize) -> Result<(), TryReserveError> {
        self.events.try_reserve_exact(events)
    }

    pub fn event_count(&self) -> usize {
        self.events.len()
    }

    /// The caller keeps this below [`super::event::MAX_PAYLOADS`].
    pub fn payload_count(&self) -> usize {
        self.payloads.ends.len()
    }

    #[inline]
    pub fn push(&mut self, tick: Tick, body: Body<'_>) {
        let (lead, number) = match body {
            Body::Message(message) => return self.events.push(Event::of_message(tick, message)),
            Body::Sysex(data) => (status::SYSEX, self.payloads.push(&[data])),
            Body::Escape(data) => (status::END_OF_SYSEX, self.payloads.push(&[data])),
            Body::Meta { kind, data } => (META, self.payloads.push(&[&[kind], data])),
        };
        self.events.push(Event::of_payload(tick, lead, number));
    }

    /// Makes this a sequence of a format 2 file that begins at `start`.
    pub fn delay_to(&mut self, start: Tick) {
        self.start = start;
        for event in &mut self.events {
            event.tick.0 = event.tick.0.saturating_add(start.0);
        }
    }

    /// Takes over a stretch of another track's events.
    pub(super) fn copy(&mut self, from: &Track, mut range: Range<usize>) {
        let others = &from.notes.others;
        let within = &others[count_before(others, range.start)..count_before(others, range.end)];
        for index in within.iter().map(|index| *index as usize) {
            if from.events[index].message().is_none() {
                self.events.extend_from_slice(&from.events[range.start..index]);
                self.push(from.events[index].tick, from.body(index));
                range.start = index + 1;
            }
        }
        self.events.extend_from_slice(&from.events[range]);
    }

    /// Adds End of Track at `end`, or with the last event if that is later.
    pub fn finish(self, end: Tick) -> Track {
        self.finish_with(end, NoteIndex::new, |_| None)
    }

    /// For a track whose events, but for those in place of `changed`, were copied from `old`.
    pub(super) fn finish_edit(self, end: Tick, old: &Track, changed: Range<usize>) -> Track {
        self.finish_with(
            end,
            |events| NoteIndex::after_edit(old.indexed(), events, changed.clone()),
            |track| track.usage_after_edit(old, changed.clone()),
        )
    }

    fn finish_with(
        mut self,
        end: Tick,
        index: impl FnOnce(&mut [Event]) -> NoteIndex,
        usage: impl FnOnce(&Track) -> Option<Vec<Usage>>,
    ) -> Track {
        let end = self.events.last().map_or(end, |last| last.tick.max(end));
        self.push(end, Body::Meta { kind: meta::END_OF_TRACK, data: &[] });
        if !spares::fits(&self.events, self.events.len()) {
            self.events.shrink_to_fit();
        }
        let notes = index(&mut self.events);
        let Self { events, payloads, start } = self;
        let mut track = Track {
            events,
            payloads,
            start,
            notes,
            port_changes: Vec::new(),
            usage: Vec::new(),
            system_messages: Payloads::default(),
            system_events: Vec::new(),
        };
        track.port_changes = track.find_port_changes();
        track.usage = usage(&track).unwrap_or_else(|| track.usage_in(0..track.events.len()));
        if track.usage.is_empty() {
            track.usage.extend(track.named_channel());
        }
        track.join_system_messages();
        track
    }
}

/// Its last event is always End of Track, and no other is.
#[derive(Debug, Default)]
pub struct Track {
    events: Vec<Event>,
    payloads: Payloads,
    start: Tick,
    pub(super) notes: NoteIndex,
    /// The index from which each port holds.
    port_changes: Vec<(usize, PortKey)>,
    usage: Vec<Usage>,
    /// Whole system messages, and the index of the event with which each goes out.
    system_messages: Payloads,
    system_events: Vec<u32>,
}

impl Drop for Track {
    fn drop(&mut self) {
        spares::give(std::mem::take(&mut self.events));
    }
}

impl Track {
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    pub fn body(&self, index: usize) -> Body<'_> {
        let event = self.events[index];
        if let Some(message) = event.message() {
            return Body::Message(message);
        }
        let payload = self.payloads.get(event.payload_number());
        match event.data[0] {
            status::SYSEX => Body::Sysex(payload),
            status::END_OF_SYSEX => Body::Escape(payload),
            _ => Body::Meta { kind: payload[0], data: &payload[1..] },
        }
    }

    /// Later than 0 only in format 2.
    pub fn start(&self) -> Tick {
        self.start
    }

    pub fn end(&self) -> Tick {
        self.events.last().map_or(self.start, |event| event.tick)
    }

    /// The index of the first event that is not before `tick`.
    pub fn index_at(&self, tick: Tick) -> usize {
        self.events.partition_point(|event| event.tick < tick)
    }

    /// The ticks between an event and the one before it.
    pub fn delta(&self, index: usize) -> u32 {
        self.events[index].tick.0 - index.checked_sub(1).map_or(self.start, |before| self.events[before].tick).0
    }

    /// The indexes of all events but notes and key pressure.
    pub fn other_events(&self) -> impl Iterator<Item = usize> {
        self.notes.others.iter().map(|index| *index as usize)
    }

    pub fn metas(&self) -> impl Iterator<Item = (Tick, u8, &[u8])> {
        self.other_events().filter_map(|index| match self.body(index) {
            Body::Meta { kind, data } => Some((self.events[index].tick, kind, data)),
            _ => None,
        })
    }

    fn indexed(&self) -> IndexedEvents<'_> {
        IndexedEvents { events: &self.events, index: &self.notes }
    }

    /// The note that the event at `on` starts.
    pub fn note(&self, on: usize) -> Option<Note> {
        self.indexed().note(on)
    }

    /// The note that the event at `index` starts or ends.
    pub fn note_with(&self, index: usize) -> Option<Note> {
        let event = self.events[index];
        let Some(Voice::NoteOff { .. }) = event.voice() else { return self.note(index) };
        self.notes_in(event.tick..Tick(event.tick.0.saturating_add(1))).find(|note| note.off == Some(index))
    }

    /// The notes that touch a span, in the order they start.
    pub fn notes_in(&self, span: Range<Tick>) -> impl Iterator<Item = Note> {
        self.indexed().notes_reaching(span.start, self.index_at(span.end))
    }

    /// The keys that the track ever plays.
    pub fn keys_used(&self) -> u128 {
        self.notes.keys.iter().fold(0, |keys, block| keys | block.down_at_any_time)
    }

    /// Of a channel's first notes from a tick on.
    pub fn mean_key(&self, channel: crate::midi::Channel, from: Tick) -> usize {
        const EVENTS: usize = 400;
        let events = self.events()[self.index_at(from)..].iter().take(EVENTS);
        let struck = events.filter_map(|event| match event.message()?.voice()? {
            (own, crate::midi::Voice::NoteOn { key, .. }) if own == channel => Some(usize::from(key)),
            _ => None,
        });
        let keys: Vec<usize> = struck.collect();
        keys.iter().sum::<usize>() / keys.len().max(1)
    }

    pub fn port_at(&self, index: usize) -> PortKey {
        let held = self.port_changes.partition_point(|(from, _)| *from <= index);
        held.checked_sub(1).map_or(PortKey::default(), |change| self.port_changes[change].1)
    }

    /// The ports that its events name, in their order.
    pub fn named_ports(&self) -> impl Iterator<Item = PortKey> {
        self.port_changes.iter().map(|(_, port)| *port)
    }

    /// Sorted by port, then channel.
    pub fn usage(&self) -> &[Usage] {
        &self.usage
    }

    /// The numbers of the system messages that go out with an event.
    pub fn system_messages_at(&self, index: usize) -> Range<usize> {
        count_before(&self.system_events, index)..count_before(&self.system_events, index + 1)
    }

    pub fn has_system_messages(&self) -> bool {
        !self.system_events.is_empty()
    }

    pub fn system_message(&self, number: usize) -> &[u8] {
        self.system_messages.get(number)
    }

    /// Where a track has both Port and Device Name events, the numbers count.
    fn find_port_changes(&self) -> Vec<(usize, PortKey)> {
        let mut changes = Vec::new();
        for index in self.other_events() {
            if let Body::Meta { kind, data } = self.body(index)
                && let Some(port) = PortKey::of(kind, data)
                && !super::desk::owns_device_name(self, index)
            {
                changes.push((index, port));
            }
        }
        if changes.iter().any(|(_, port)| port.is_number()) {
            changes.retain(|(_, port)| port.is_number());
        }
        // A port named at the very start holds for the events beside it too.
        if let Some((index, _)) = changes.first_mut().filter(|(index, _)| self.events[*index].tick == self.start) {
            *index = 0;
        }
        changes
    }

    /// A Channel Prefix lets a track that sends nothing yet have a channel. A conductor track has none.
    fn named_channel(&self) -> Option<Usage> {
        let conducts = self.metas().any(|(_, kind, _)| matches!(kind, meta::TEMPO | meta::METER));
        let (_, _, data) = self.metas().find(|(_, kind, _)| *kind == meta::CHANNEL_PREFIX && !conducts)?;
        let channel = Channel::new(*data.first().filter(|index| **index < 16)?);
        Some(Usage { port: self.port_at(0), channel, notes: 0, first_note: self.start, has_messages: false })
    }

    /// The packets of a split SysEx go out together with the first, since a note between them would
    /// break it. Of escaped bytes, only SysEx, Song Select and Tune Request go out: clock and
    /// transport bytes would fight our own.
    fn join_system_messages(&mut self) {
        let mut messages = Payloads::default();
        let mut events = Vec::new();
        let mut open: Option<(usize, Vec<u8>)> = None;
        let mut keep = |index: usize, pieces: &[&[u8]]| {
            messages.push(pieces);
            events.push(index as u32);
        };
        for index in self.other_events() {
            let packet = match self.body(index) {
                Body::Escape(data) if open.is_some() => Some(data),
                Body::Escape(data) if data.first() != Some(&status::SYSEX) => {
                    StreamParser::default().feed(data, |message, _| {
                        if matches!(message, [status::TUNE_REQUEST] | [status::SONG_SELECT, _]) {
                            keep(index, &[message]);
                        }
                    });
                    continue;
                }
                Body::Sysex(data) | Body::Escape(data) => {
                    if let Some((first, unfinished)) = open.replace((index, Vec::new())) {
                        keep(first, &[&[status::SYSEX], &unfinished, &[status::END_OF_SYSEX]]);
                    }
                    Some(data.strip_prefix(&[status::SYSEX]).unwrap_or(data))
                }
                Body::Meta { kind: meta::END_OF_TRACK, .. } => None,
                _ => continue,
            };
            let Some((first, so_far)) = &mut open else { continue };
            let last_packet = packet.map_or(Some(&[][..]), |data| data.strip_suffix(&[status::END_OF_SYSEX]));
            so_far.extend(last_packet.or(packet).unwrap_or_default().iter().map(|byte| (*byte).min(0x7F)));
            if last_packet.is_some() {
                keep(*first, &[&[status::SYSEX], so_far, &[status::END_OF_SYSEX]]);
                open = None;
            }
        }
        self.system_messages = messages;
        self.system_events = events;
    }
}
