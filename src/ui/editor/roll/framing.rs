//! What the roll brings into view by itself.

use super::follower::PAGE_TURN;
use super::geometry::{Geometry, KEY_HEIGHTS};
use crate::midi::keys::MIDDLE_C;
use crate::song::cursor::EventRef;
use crate::song::parts::Part;
use crate::song::{Song, Tick};
use egui::Rect;

/// A quarter note's width when a song is opened.
const QUARTER_WIDTH: f64 = 40.0;
/// In points. A lower row is hard to hit.
const WORKING_HEIGHT: f32 = 10.0;
/// Enough to know a part's register.
const MOST_NOTES: usize = 200;

/// Scrolls only if the event is out of view.
pub fn reveal(song: &Song, event: EventRef, view: &mut Geometry) {
    let ticks = f64::from(song.tick_of(event).0);
    if !(0.0..PAGE_TURN).contains(&view.across(ticks)) {
        view.first_tick = ticks - view.width_in_ticks() / 3.0;
    }
    if let Some(note) = song.tracks[event.track].note_with(event.index)
        && view.keys() >> note.key & 1 == 0
    {
        view.top = view.rows_below(note.key) + view.rows_in_view() / 2.0;
    }
}

/// The song's start, with all its pitches in view if they fit.
pub fn fitted(song: &Song, rect: Rect) -> Geometry {
    let used = Some(song.tracks.iter().fold(0, |keys, track| keys | track.keys_used()))
        .filter(|keys| *keys != 0)
        .unwrap_or(1 << 36 | 1 << 81);
    let (low, high) = (used.trailing_zeros() as f32, 128.0 - used.leading_zeros() as f32);
    let key_height = (rect.height() / (high - low + 4.0)).clamp(*KEY_HEIGHTS.start(), 14.0);
    let top = (low + high + rect.height() / key_height) / 2.0;
    Geometry {
        rect,
        first_tick: 0.0,
        ticks_per_point: f64::from(song.ticks_per_quarter()) / QUARTER_WIDTH,
        rows: u128::MAX,
        top,
        key_height,
    }
}

/// Rows that can be worked on, around the part's next notes unless those are in view. An empty part gets middle C.
pub fn work_on(song: &Song, part: Part, view: &mut Geometry) {
    view.zoom_keys((WORKING_HEIGHT / view.key_height).max(1.0), view.rect.center().y);
    let keys_in = |span| -> Vec<u8> {
        let notes = song.tracks[part.track].notes_in(span).take(16 * MOST_NOTES);
        notes.filter(|note| note.channel == part.channel).take(MOST_NOTES).map(|note| note.key).collect()
    };
    let mut keys = keys_in(view.span());
    if keys.is_empty() {
        keys = keys_in(view.span().start..Tick(u32::MAX));
    }
    if part.notes == 0 {
        keys.push(MIDDLE_C);
    }
    keys.sort_unstable();
    if keys.iter().any(|key| view.keys() >> key & 1 == 0) {
        let [low, high] = [keys[0], keys[keys.len() - 1]].map(f32::from);
        let middle = if high - low < view.rows_in_view() { (low + high) / 2.0 } else { keys[keys.len() / 2].into() };
        view.top = middle + 0.5 + view.rows_in_view() / 2.0;
    }
}
