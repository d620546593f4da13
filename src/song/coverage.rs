//! Which keys sound in each column of a view that holds too many notes to draw one by one.

use super::event::Event;
use super::notes::{BLOCK, LIFTS_KEY};
use super::time::Tick;
use super::track::Track;

/// A full block of events this narrow is drawn from its summary. It then holds five notes or more to a
/// column, and the cost of a view is bound by its width rather than by its notes.
const SUMMARY_COLUMNS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Columns {
    pub first_tick: f64,
    pub ticks_per_column: f64,
}

/// Written without a branch, since a processor cannot guess whether a note begins or ends next.
#[inline]
fn down_after(event: Event, down: u128) -> u128 {
    let [status, key, velocity, mark] = event.data;
    let is_note = status & 0xE0 == 0x80;
    let strikes = (status & 0xF0 == 0x90) & (velocity > 0);
    let lifts = is_note & !strikes & (mark == LIFTS_KEY);
    let key = key & 0x7F;
    down & !(u128::from(lifts) << key) | u128::from(strikes) << key
}

impl Track {
    /// Adds to each of `keys` the keys that are down at some time in its column.
    pub fn cover(&self, columns: Columns, keys: &mut [u128]) {
        let Some(last_column) = keys.len().checked_sub(1) else { return };
        let scale = 1.0 / columns.ticks_per_column;
        let column_of = |tick: Tick| (((f64::from(tick.0) - columns.first_tick) * scale) as usize).min(last_column);
        let from = Tick(columns.first_tick.ceil() as u32);
        let to = Tick((columns.first_tick + columns.ticks_per_column * keys.len() as f64).ceil() as u32);
        let events = self.index_at(from)..self.index_at(to);
        if events.start == self.events().len() {
            return;
        }
        let starts = &self.notes.starts;
        let first_block = self.notes.block_of(events.start);
        for block in first_block..self.notes.blocks_before(events.end) {
            let indexes = self.notes.events_of(block, events.end);
            let summary = self.notes.keys[block];
            let block_end = starts.get(block + 1).copied().unwrap_or(self.end());
            let mut column = column_of(starts[block]);
            let end_column = column_of(block_end);
            let in_view = starts[block] >= from && block_end < to;
            if in_view && indexes.len() == BLOCK && end_column - column < SUMMARY_COLUMNS {
                for keys in &mut keys[column..=end_column] {
                    *keys |= summary.down_at_any_time;
                }
                continue;
            }
            let mut down = summary.down_at_start;
            let mut seen = down;
            for index in indexes {
                let event = self.events()[index];
                let next_column = column_of(event.tick);
                while column < next_column {
                    keys[column] |= seen;
                    column += 1;
                    seen = down;
                }
                down = down_after(event, down);
                seen = if index < events.start { down } else { seen | down };
            }
            keys[column] |= seen;
            for keys in &mut keys[column..=end_column] {
                *keys |= down;
            }
        }
        // A view can open inside notes that the block before began, with no event of its own yet.
        if self.notes.firsts[first_block] as usize == events.start {
            let summary = self.notes.keys[first_block];
            let first_event = column_of(self.events()[events.start].tick);
            for keys in &mut keys[..=first_event] {
                *keys |= summary.down_at_start;
            }
        }
    }
}
