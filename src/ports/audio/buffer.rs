//! How long the audio buffer is, and when it grows.

use crate::midi::Nanos;
use crate::synth::BLOCK;

/// What the user is offered.
pub const BUFFERS_MS: [u16; 6] = [3, 5, 10, 20, 40, 80];
/// Short enough to play along.
const FIRST_MS: u16 = 10;
const LONGEST_MS: u16 = BUFFERS_MS[BUFFERS_MS.len() - 1];
/// One stall is often reported more than once.
const ONE_STALL: Nanos = Nanos::millis(200);
/// A dropout this soon after another is no accident.
const RECURRENCE: Nanos = Nanos::millis(20_000);
/// An output may stall for this long as it takes the sound over, which says nothing about the machine.
const HANDOVER: Nanos = Nanos::millis(3000);
/// After this long without a dropout, a shorter buffer is worth another try.
const CALM: Nanos = Nanos::millis(60_000);

/// It shrinks only while nothing sounds, since a change costs a click.
#[derive(Debug)]
pub struct Buffer {
    chosen_ms: Option<u16>,
    automatic_ms: u16,
    dropouts: u32,
    last_dropout: Option<Nanos>,
    /// Whether the last dropout came with the present length.
    has_failed: bool,
    handed_over_at: Option<Nanos>,
}

impl Buffer {
    pub fn new(chosen_ms: Option<u16>) -> Self {
        Self {
            chosen_ms,
            automatic_ms: FIRST_MS,
            dropouts: 0,
            last_dropout: None,
            has_failed: false,
            handed_over_at: None,
        }
    }

    /// Going back to automatic starts short again.
    pub fn choose(&mut self, chosen_ms: Option<u16>) {
        if chosen_ms != self.chosen_ms {
            *self = Self::new(chosen_ms);
        }
    }

    pub fn millis(&self) -> u16 {
        self.chosen_ms.unwrap_or(self.automatic_ms).clamp(BUFFERS_MS[0], LONGEST_MS)
    }

    /// In whole blocks of the synth.
    pub fn frames(&self, sample_rate: u32) -> u32 {
        let frames = u32::from(self.millis()) * sample_rate / 1000;
        let block = BLOCK as u32;
        ((frames + block / 2 - 1) / block).max(1) * block
    }

    /// Since the length was chosen.
    pub fn dropouts(&self) -> u32 {
        self.dropouts
    }

    pub fn note_new_output(&mut self, at: Nanos) {
        self.handed_over_at = Some(at);
    }

    pub fn note_rest(&mut self, at: Nanos) {
        if self.last_dropout.is_some_and(|last| at - last > CALM) {
            self.automatic_ms = (self.automatic_ms / 2).max(FIRST_MS);
        }
    }

    pub fn note_dropout(&mut self, at: Nanos) {
        let since = self.last_dropout.map_or(Nanos::MAX, |last| at - last);
        if since < ONE_STALL || self.handed_over_at.is_some_and(|time| at - time < HANDOVER) {
            return;
        }
        let recurs = self.has_failed && since < RECURRENCE;
        if recurs {
            self.automatic_ms = (self.automatic_ms * 2).min(LONGEST_MS);
        }
        self.has_failed = !recurs;
        self.last_dropout = Some(at);
        self.dropouts += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(chosen_ms: Option<u16>, dropouts_ms: &[i64]) -> (u16, u32) {
        let mut buffer = Buffer::new(chosen_ms);
        for at in dropouts_ms {
            buffer.note_dropout(Nanos::millis(*at));
        }
        (buffer.millis(), buffer.dropouts())
    }

    #[test]
    fn it_doubles_at_every_second_dropout_that_comes_soon_and_only_so_far() {
        assert_eq!(after(None, &[1000, 1010, 1100]), (10, 1));
        assert_eq!(after(None, &[1000, 60_000, 120_000]), (10, 3));
        assert_eq!(after(None, &[1000, 2000, 3000]), (20, 3));
        assert_eq!(after(None, &[1000, 2000, 3000, 4000]), (40, 4));
        assert_eq!(after(None, &(1..30).map(|second| second * 1000).collect::<Vec<_>>()), (80, 29));
    }

    #[test]
    fn a_change_of_output_is_no_dropout_and_a_rest_after_a_calm_minute_shortens_it() {
        let mut buffer = Buffer::new(None);
        for second in (0..12).step_by(2).map(|second| Nanos::SECOND * second) {
            buffer.note_new_output(second);
            buffer.note_dropout(second + Nanos::millis(400));
        }
        assert_eq!((buffer.millis(), buffer.dropouts()), (10, 0));
        for second in 20..24 {
            buffer.note_dropout(Nanos::SECOND * second);
        }
        let after_rests = [30, 90, 100, 110].map(|second| {
            buffer.note_rest(Nanos::SECOND * second);
            buffer.millis()
        });
        assert_eq!(after_rests, [40, 20, 10, 10]);
    }

    #[test]
    fn a_chosen_length_stays_and_a_wild_one_is_tamed() {
        assert_eq!(after(Some(5), &[1000, 2000, 3000]), (5, 3));
        assert_eq!([after(Some(0), &[]).0, after(Some(u16::MAX), &[]).0], [3, 80]);
        assert_eq!([44_100, 48_000, 96_000].map(|rate| Buffer::new(None).frames(rate)), [448, 448, 960]);
    }
}
