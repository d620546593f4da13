//! Which channels a track uses.

use super::Track;
use crate::midi::message::status;
use crate::midi::{Channel, Message};
use crate::song::port::PortKey;
use crate::song::time::Tick;
use std::collections::BTreeMap;
use std::ops::Range;

/// How much a track uses one channel of one port.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Usage {
    pub port: PortKey,
    pub channel: Channel,
    pub notes: u64,
    /// The tick of the first note, or of the first message where there is no note.
    pub first_note: Tick,
    /// False for a track that only names its channel.
    pub has_messages: bool,
}

/// How many events there are and the first one's tick: by status, then by whether the second data byte is above 0.
type Tally = [[(u32, Tick); 2]; 256];

impl Track {
    /// Of a range of events. They are only counted by their first byte, with no branch
    /// that the processor would guess wrong.
    pub(super) fn usage_in(&self, range: Range<usize>) -> Vec<Usage> {
        let mut by_port = BTreeMap::<PortKey, Tally>::new();
        let starts = std::iter::once((0, PortKey::default())).chain(self.port_changes.iter().copied());
        let ends = self.port_changes.iter().map(|(from, _)| *from).chain([self.events.len()]);
        for ((start, port), end) in starts.zip(ends) {
            let events = self.events.get(start.max(range.start)..end.min(range.end)).unwrap_or_default();
            if events.is_empty() {
                continue;
            }
            let tally = by_port.entry(port).or_insert([[(0, Tick(0)); 2]; 256]);
            for event in events {
                let (count, first) = &mut tally[usize::from(event.data[0])][usize::from(event.data[2] != 0)];
                if *count == 0 {
                    *first = event.tick;
                }
                *count += 1;
            }
        }
        let usage = |port: PortKey, channel: Channel, tally: &Tally| {
            let (notes, first_note) = tally[usize::from(Message::note_on(channel, 0, 1).status())][1];
            let kinds = tally[0x80 + channel.index()..usize::from(status::SYSEX)].iter().step_by(16).flatten();
            let first_message = kinds.filter(|(count, _)| *count > 0).map(|(_, first)| *first).min()?;
            Some(Usage {
                port,
                channel,
                notes: notes.into(),
                first_note: if notes > 0 { first_note } else { first_message },
                has_messages: true,
            })
        };
        by_port
            .iter()
            .flat_map(|(port, tally)| Channel::all().filter_map(move |channel| usage(*port, channel, tally)))
            .collect()
    }

    /// From `old`'s, which had other events in `changed`. `None` unless each of their channels has a note before them.
    pub(super) fn usage_after_edit(&self, old: &Track, changed: Range<usize>) -> Option<Vec<Usage>> {
        if self.port_changes != old.port_changes || self.port_changes.iter().any(|(from, _)| *from > 0) {
            return None;
        }
        let last_kept = old.events[changed.start.checked_sub(1)?].tick;
        let added = self.usage_in(changed.start..changed.end + self.events.len() - old.events.len());
        let mut all = old.usage.clone();
        for (changes, sign) in [(added, 1), (old.usage_in(changed), -1)] {
            for change in changes {
                let own = all
                    .iter_mut()
                    .find(|own| own.channel == change.channel && own.notes > 0 && own.first_note < last_kept)?;
                own.notes = own.notes.saturating_add_signed(sign * change.notes as i64);
            }
        }
        // A track with no messages has its channel from an event that may have changed.
        all.iter().any(|own| own.has_messages).then_some(all)
    }
}
