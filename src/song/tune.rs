//! Finds the part that the words follow.

use super::lyrics::Lyrics;
use super::parts::Part;
use super::{Song, Tick, xf};
use crate::midi::Voice;

/// So many of a singer's syllables are compared with each part.
const MOST_SYLLABLES: usize = 200;
/// A syllable may be a sixteenth from its note.
const TOLERANCE_IN_A_QUARTER: u32 = 4;
/// Of a track's events near a syllable, since a dense song has thousands.
const MOST_EVENTS: usize = 256;
/// A song with more is no karaoke song.
const MOST_PARTS: usize = 256;
/// A2. A part that lies mostly below it is a bass line, however well it keeps time with the words.
const LOWEST_TUNE: usize = 45;

/// One for each singer, where there is one; or those that an XF file names.
pub fn parts(song: &Song, lyrics: &Lyrics) -> Vec<usize> {
    if lyrics.lines.is_empty() {
        return Vec::new();
    }
    let is_pitched =
        |part: &Part| part.notes > 0 && !song.parts.sound_at(part.port, part.channel, part.first_note).is_drums();
    let candidates: Vec<_> =
        song.parts.all().iter().enumerate().filter(|(_, part)| is_pitched(part)).take(MOST_PARTS).collect();
    let melody = xf::header(song).map_or(Vec::new(), |header| header.melody);
    let mut found: Vec<usize> =
        candidates.iter().filter(|(_, part)| melody.contains(&part.channel)).map(|(index, _)| *index).collect();
    if !found.is_empty() {
        return found;
    }
    // With more singers than a duet has, it is a choir, whose tune is its fullest part.
    let singers = if lyrics.tracks.len() > 2 { 1 } else { 2 };
    for (singer, track) in lyrics.tracks.iter().enumerate().take(singers) {
        let lines = lyrics.lines.iter().filter(|line| line.singer == singer);
        let ticks: Vec<Tick> = lines.flat_map(|line| &line.syllables).map(|(tick, _)| *tick).collect();
        let fits = candidates.iter().rev().filter_map(|(index, part)| Some((*index, fit(song, part, &ticks, *track)?)));
        found.extend(fits.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index));
    }
    found.dedup();
    found
}

/// `None` unless half of the syllables have a note. Chords and runs have one for each too, so notes to spare
/// count against a part; being in the words' own track counts for it.
fn fit(song: &Song, part: &Part, syllables: &[Tick], own_track: Option<usize>) -> Option<f64> {
    let track = &song.tracks[part.track];
    let tolerance = (song.ticks_per_quarter() / TOLERANCE_IN_A_QUARTER).max(1);
    let closeness = |syllable: &Tick| {
        let near = track.events()[track.index_at(Tick(syllable.0.saturating_sub(tolerance)))..].iter();
        let near = near.take(MOST_EVENTS).take_while(|event| event.tick.0 <= syllable.0.saturating_add(tolerance));
        let struck = near.filter(|event| {
            matches!(event.message().and_then(|message| message.voice()), Some((channel, Voice::NoteOn { .. })) if channel == part.channel)
        });
        let distance = struck.map(|event| event.tick.0.abs_diff(syllable.0)).min()?;
        Some(1.0 - 0.5 * f64::from(distance) / f64::from(tolerance))
    };
    let sample = &syllables[..syllables.len().min(MOST_SYLLABLES)];
    let hits: Vec<f64> = sample.iter().filter_map(closeness).collect();
    if hits.is_empty() || hits.len() * 2 < sample.len() {
        return None;
    }
    let sparseness = (syllables.len() as f64 / part.notes as f64).min(1.0).sqrt();
    let bonus = if own_track == Some(part.track) { 2.0 } else { 1.0 };
    let singable = if track.mean_key(part.channel, part.first_note) < LOWEST_TUNE { 0.5 } else { 1.0 };
    Some(hits.iter().sum::<f64>() / sample.len() as f64 * sparseness * bonus * singable)
}
