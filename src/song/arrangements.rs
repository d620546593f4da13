//! Files for early Windows hold their song twice: on channels 1 to 10 for a large synth, and on 13 to
//! 16 for a small one. A synth with all sixteen channels should play only the first.

use super::meta;
use super::notes::Note;
use super::time::Tick;
use super::track::Track;
use crate::midi::Channel;
use std::sync::Arc;

/// Microsoft's ID, as a sequencer-specific event.
const MARK: [u8; 3] = [0x00, 0x00, 0x41];
/// Of each track.
const NOTES_COMPARED: usize = 50;
const ALL_TIME: std::ops::Range<Tick> = Tick(0)..Tick(u32::MAX);

pub fn is_in_second(channel: Channel) -> bool {
    channel.number() >= 13
}

/// Some sequencers put the mark on every file, so the high channels must also be seen to double the low.
pub(super) fn has_two(tracks: &[Arc<Track>]) -> bool {
    let mut metas = tracks.iter().flat_map(|track| track.metas());
    let mut used = tracks.iter().flat_map(|track| track.usage()).filter(|usage| usage.notes > 0);
    if !metas.any(|(_, kind, data)| kind == meta::SEQUENCER_SPECIFIC && data == MARK)
        || used.any(|usage| matches!(usage.channel.number(), 11 | 12))
    {
        return false;
    }
    let has_high_notes =
        |track: &&Arc<Track>| track.usage().iter().any(|usage| usage.notes > 0 && is_in_second(usage.channel));
    let high_notes = |track: &Track| {
        track.notes_in(ALL_TIME).filter(|note| is_in_second(note.channel)).take(NOTES_COMPARED).collect::<Vec<_>>()
    };
    let high: Vec<Note> = tracks.iter().filter(has_high_notes).take(16).flat_map(|track| high_notes(track)).collect();
    let is_doubled = |note: &&Note| {
        let mut others =
            tracks.iter().flat_map(|track| track.notes_in(note.start..Tick(note.start.0.saturating_add(1))));
        others.any(|other| !is_in_second(other.channel) && other.start == note.start && other.key % 12 == note.key % 12)
    };
    !high.is_empty() && 4 * high.iter().filter(is_doubled).count() >= 3 * high.len()
}
