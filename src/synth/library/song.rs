//! Loads a song's samples ahead of its notes.

use super::{Library, SampleId, rank};
use crate::midi::{Channel, Nanos, Voice};
use crate::song::{Position, Song, Tick};
use crate::synth::UNITS;
use crate::synth::device::Device;
use std::collections::HashSet;
use std::sync::atomic::Ordering::Relaxed;

/// The samples of the notes that begin this soon are waited for.
const OPENING: Nanos = Nanos::millis(300);
/// A song of millions has long since used every sound that it will.
const MOST_NOTES: usize = 100_000;

impl Library {
    /// Returns when the song can begin at `start`; the rest loads behind it. Not for the audio thread.
    pub fn prepare(&self, song: &Song, start: Position) {
        let Some(loaders) = &self.loaders else { return };
        let needed = self.needed_by(song, start.tick());
        for (place, (_, id)) in (rank::SOUNDING + 1..).zip(&needed) {
            self.store.slot(*id).rank.fetch_min(place, Relaxed);
        }
        loaders.wake();
        let Some((first, _)) = needed.first() else { return };
        let until = song.tempo.time_at((*first).into()) + OPENING;
        let opening = needed.partition_point(|(tick, _)| song.tempo.time_at((*tick).into()) < until);
        // From the back, to meet the loader that works from the front.
        for (_, id) in needed[..opening].iter().rev() {
            self.store.load_head(*id);
        }
    }

    /// Each with the tick of its first note, in that order.
    fn needed_by(&self, song: &Song, start: Tick) -> Vec<(Tick, SampleId)> {
        let mut devices: Vec<Device> = (0..song.parts.port_count().min(UNITS)).map(|_| Device::default()).collect();
        let mut needed = Vec::new();
        let mut known = HashSet::new();
        let mut notes = 0;
        for event in song.merged() {
            let track = &song.tracks[event.track];
            let tick = song.tick_of(event);
            let device = &mut devices[song.parts.port_rank(track.port_at(event.index)) % UNITS];
            let message = track.events()[event.index].message();
            let Some((channel, voice)) = message.and_then(|message| message.voice()) else {
                for number in track.system_messages_at(event.index) {
                    device.take_sysex(track.system_message(number));
                }
                continue;
            };
            let parts = device.parts_reached(channel, voice);
            for part in Channel::all().filter(|part| parts & part.bit() != 0) {
                match (voice, message) {
                    (Voice::NoteOn { key, velocity }, _) if tick >= start => {
                        let samples = self.samples_of_note(device, part, key, velocity);
                        needed.extend(samples.filter(|id| known.insert(*id)).map(|id| (tick, id)));
                        notes += 1;
                    }
                    (_, Some(message)) => device.take(message.on_channel(part)),
                    _ => {}
                }
            }
            if notes > MOST_NOTES {
                break;
            }
        }
        needed
    }

    fn samples_of_note(&self, device: &Device, part: Channel, key: u8, velocity: u8) -> impl Iterator<Item = SampleId> {
        let played = device.as_played(part, key, velocity).zip(self.sounds().preset(device.selection(part)));
        played.into_iter().flat_map(|((key, velocity), id)| {
            let bank = &self.sounds().banks[id.bank];
            let regions = bank.sounded_by(id.preset, key, velocity);
            regions.map(move |(_, region)| SampleId { bank: id.bank, sample: bank.region(region).sample })
        })
    }
}
