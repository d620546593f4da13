//! A voice's way through its sample and round its loop.

use crate::synth::BLOCK;
use crate::synth::bank::generator::{self, Generator, Generators};
use crate::synth::bank::sample::{Frames, Sample};
use crate::synth::lanes::{LANES, Taps};

/// Places in a sample are in frames, with this many bits of fraction.
const FRACTION: u32 = 32;
/// Frames of the sample for one of the output: ten octaves up.
const LONGEST_STEP: f32 = 1024.0;
/// What one of a coarse offset stands for.
const COARSE: i64 = 32_768;
const FURTHEST: i64 = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Looping {
    Never,
    Always,
    UntilRelease,
}

pub struct Reader {
    position: i64,
    start: i64,
    /// From the sample's own end, which is not known before it has been loaded.
    end_offset: i64,
    loop_start: i64,
    loop_end: i64,
    looping: Looping,
    has_looped: bool,
}

/// The frames that are played, for a sample of a known length.
struct Bounds {
    end: i64,
    /// Start and end.
    looped: Option<(i64, i64)>,
}

#[inline]
pub fn step(frames: f32) -> i64 {
    (frames.min(LONGEST_STEP) * (1_u64 << FRACTION) as f32) as i64
}

impl Reader {
    pub fn new(values: &Generators, sample: &Sample) -> Self {
        let offset = |fine: Generator, coarse: Generator| {
            (values[fine] as i64).saturating_add((values[coarse] as i32 as i64) * COARSE).clamp(-FURTHEST, FURTHEST)
        };
        let start = offset(generator::START_OFFSET, generator::START_COARSE_OFFSET).max(0);
        let loop_start =
            sample.looped.start + offset(generator::LOOP_START_OFFSET, generator::LOOP_START_COARSE_OFFSET);
        let loop_end = sample.looped.end + offset(generator::LOOP_END_OFFSET, generator::LOOP_END_COARSE_OFFSET);
        Self {
            position: start << FRACTION,
            start,
            end_offset: offset(generator::END_OFFSET, generator::END_COARSE_OFFSET).min(0),
            loop_start: loop_start.clamp(0, FURTHEST),
            loop_end: loop_end.clamp(0, FURTHEST),
            looping: match values[generator::LOOP_MODE] as i32 & 3 {
                1 => Looping::Always,
                3 => Looping::UntilRelease,
                _ => Looping::Never,
            },
            has_looped: false,
        }
    }

    pub fn release(&mut self) {
        if self.looping == Looping::UntilRelease {
            self.looping = Looping::Never;
        }
    }

    pub fn fraction(&self) -> u32 {
        self.position as u32
    }

    #[inline]
    fn bounds(&self, frames: &[i16], is_whole: bool) -> Bounds {
        let length = if is_whole { (frames.len() as i64).min(FURTHEST) } else { FURTHEST };
        let loop_end = self.loop_end.min(length);
        let is_looped = self.looping != Looping::Never && loop_end - self.loop_start >= 2;
        Bounds { end: length + self.end_offset, looped: is_looped.then_some((self.loop_start, loop_end)) }
    }

    #[inline]
    pub fn is_past_end(&self, frames: &[i16], is_whole: bool) -> bool {
        let bounds = self.bounds(frames, is_whole);
        bounds.looped.is_none() && self.position >> FRACTION >= bounds.end
    }

    /// Whether the next two blocks would need more than the `head` of the sample.
    pub fn reaches_past(&self, head: &[i16], step: i64) -> bool {
        let furthest = ((self.position + 2 * BLOCK as i64 * step) >> FRACTION) + 3;
        self.bounds(head, false).looped.map_or(furthest, |(_, end)| end.min(furthest)) > head.len() as i64
    }

    /// Fills in one lane of each frame's taps.
    #[inline]
    pub fn read(&mut self, frames: &Frames, is_whole: bool, step: i64, mut rows: &mut [[Taps; LANES]], lane: usize) {
        let bounds = self.bounds(frames.all(), is_whole);
        let last = bounds.looped.map_or(bounds.end, |(_, end)| end).min(frames.all().len() as i64);
        let lane = lane % LANES;
        while !rows.is_empty() {
            // Nearly all taps lie side by side, away from the ends of the sample and the seam of its loop.
            let first = if self.has_looped && bounds.looped.is_some() { self.loop_start } else { self.start };
            let place = self.position >> FRACTION;
            let is_plain = first < place && place + 2 < last;
            let count = match frames.window((place - 1) as usize) {
                Some(window) if is_plain => {
                    let room = ((last - 2 - place).min(256) << FRACTION) - i64::from(self.fraction());
                    let count =
                        if step * (rows.len() as i64) < room { rows.len() } else { ((room - 1) / step + 1) as usize };
                    read_window(window, self.fraction(), step, &mut rows[..count], lane);
                    count
                }
                _ => {
                    rows[0][lane] = self.taps_at_edge(frames.all(), &bounds);
                    1
                }
            };
            self.position += step * count as i64;
            rows = &mut rows[count..];
        }
    }

    /// Past the end the last frame is held, for the voice to fade out on.
    fn taps_at_edge(&mut self, frames: &[i16], bounds: &Bounds) -> Taps {
        let frame = |index: i64| frames.get(index as usize).copied().unwrap_or(0);
        let Some((start, end)) = bounds.looped else {
            let place = self.position >> FRACTION;
            let last = bounds.end.min(frames.len() as i64) - 1;
            return [-1, 0, 1, 2].map(|tap| frame((place + tap).max(self.start).min(last)));
        };
        let mut place = self.position >> FRACTION;
        if place >= end {
            let beyond = place - end;
            place = start + if beyond < end - start { beyond } else { beyond % (end - start) };
            self.position = place << FRACTION | i64::from(self.fraction());
            self.has_looped = true;
        }
        let before = if place == start && self.has_looped { end - 1 } else { (place - 1).max(0) };
        let next = |index: i64| if index + 1 == end { start } else { index + 1 };
        [frame(before), frame(place), frame(next(place)), frame(next(next(place)))]
    }
}

/// The place is kept in the top byte of a number, so the compiler knows that it is inside the window.
#[inline]
fn read_window(window: &[i16; Frames::WINDOW], fraction: u32, step: i64, rows: &mut [[Taps; LANES]], lane: usize) {
    const SHIFT: u32 = u64::BITS - u8::BITS;
    let mut position = u64::from(fraction) << (SHIFT - FRACTION);
    for row in rows {
        row[lane].copy_from_slice(&window[(position >> SHIFT) as usize..][..4]);
        position = position.wrapping_add((step as u64) << (SHIFT - FRACTION));
    }
}
