//! The work that is done for every frame of every voice: interpolating, filtering and mixing.
//!
//! A filter needs its last output, so frames cannot be worked side by side; voices can. Each takes
//! a lane of the widest vectors that the processor has.

use super::{BLOCK, Block, SILENCE};
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

/// As many as the widest vector has.
pub const LANES: usize = 16;
/// Left, right, reverb and chorus.
pub const BUSES: usize = 4;
/// In steps of a 16-bit sample. A filter left to decay further would reach numbers that are slow to work with.
const NOTHING: f32 = 1e-9;

/// The four frames of a sample around a place in it, which lies between the middle two.
pub type Taps = [i16; 4];
pub type FilterState = [f32; 2];
type Row = [f32; LANES];

pub struct Buses {
    pub dry: Block,
    pub reverb: [f32; BLOCK],
    pub chorus: [f32; BLOCK],
}

/// One voice for one block. Filter and levels slide from their first value to their second.
pub struct Lane {
    /// How far the first frame lies between its taps, and what each frame adds, in 32 bits that wrap.
    pub fraction: u32,
    pub step: u32,
    /// The coefficients of a state-variable low-pass, which stays stable while they slide.
    pub filter: [[f32; 3]; 2],
    pub filter_state: FilterState,
    pub levels: [[f32; BUSES]; 2],
}

#[repr(C, align(64))]
pub struct Lanes {
    taps: [[Taps; LANES]; BLOCK],
    /// For each frame and each bus, a vector that is yet to be added up.
    sums: [f32; BLOCK * BUSES * LANES],
    fraction: [u32; LANES],
    step: [u32; LANES],
    filter: [[Row; 3]; 2],
    filter_state: [Row; 2],
    levels: [[Row; BUSES]; 2],
    used: usize,
    has_sums: bool,
    level: Level,
}

impl Default for Lanes {
    fn default() -> Self {
        Self {
            taps: [[[0; 4]; LANES]; BLOCK],
            sums: [0.0; BLOCK * BUSES * LANES],
            fraction: [0; LANES],
            step: [0; LANES],
            filter: Default::default(),
            filter_state: Default::default(),
            levels: Default::default(),
            used: 0,
            has_sums: false,
            level: Level::new(),
        }
    }
}

impl Lanes {
    pub fn used(&self) -> usize {
        self.used
    }

    /// Returns the taps of each frame, and which of them are this voice's to fill in.
    #[inline]
    pub fn add(&mut self, lane: &Lane) -> (&mut [[Taps; LANES]; BLOCK], usize) {
        let index = self.used % LANES;
        let put = |rows: &mut [Row], values: &[f32]| {
            for (row, value) in rows.iter_mut().zip(values) {
                row[index] = *value;
            }
        };
        put(self.filter.as_flattened_mut(), lane.filter.as_flattened());
        put(&mut self.filter_state, &lane.filter_state);
        put(self.levels.as_flattened_mut(), lane.levels.as_flattened());
        self.fraction[index] = lane.fraction;
        self.step[index] = lane.step;
        self.used += 1;
        (&mut self.taps, index)
    }

    /// Sounds the voices that have been added, and returns what their filters must remember.
    pub fn run(&mut self) -> impl Iterator<Item = FilterState> {
        dispatch!(self.level, simd => self.run_vectors(simd));
        self.has_sums |= self.used > 0;
        self.levels = Default::default();
        let [band, low] = std::mem::take(&mut self.filter_state);
        let flushed = |state: f32| if state.abs() > NOTHING { state } else { 0.0 };
        band.into_iter()
            .zip(low)
            .map(move |(band, low)| [flushed(band), flushed(low)])
            .take(std::mem::take(&mut self.used))
    }

    #[inline(always)]
    fn run_vectors<S: Simd>(&mut self, simd: S) {
        let width = S::f32s::LEN;
        for first in (0..self.used).step_by(width) {
            let lanes = first..first + width;
            let mut fraction = S::u32s::from_slice(simd, &self.fraction[lanes.clone()]);
            let step = S::u32s::from_slice(simd, &self.step[lanes.clone()]);
            let mut band = S::f32s::from_slice(simd, &self.filter_state[0][lanes.clone()]);
            let mut low = S::f32s::from_slice(simd, &self.filter_state[1][lanes.clone()]);
            let mut filter = Slides::new(simd, &self.filter, first);
            let mut levels = Slides::new(simd, &self.levels, first);
            let mut frame = 0;
            // Not a `for`: a build with little optimisation would call the iterator for each frame.
            while frame < BLOCK {
                let input = interpolate(simd, &self.taps[frame].as_flattened()[4 * first..][..4 * width], fraction);
                fraction += step;

                let [a1, a2, a3] = filter.advance();
                let rest = input - low;
                let band_out = a2.mul_add(rest, a1 * band);
                let output = a3.mul_add(rest, a2.mul_add(band, low));
                band = band_out.mul_add(2.0, -band);
                low = output.mul_add(2.0, -low);

                let levels = levels.advance();
                let sums = &mut self.sums[frame * BUSES * width..][..BUSES * width];
                for bus in 0..BUSES {
                    let sum = &mut sums[bus * width..][..width];
                    output.mul_add(levels[bus], S::f32s::from_slice(simd, sum)).store_slice(sum);
                }
                frame += 1;
            }
            band.store_slice(&mut self.filter_state[0][lanes.clone()]);
            low.store_slice(&mut self.filter_state[1][lanes]);
        }
    }

    /// Of all that has been run since the last call.
    pub fn take_sum(&mut self) -> Buses {
        let mut buses = Buses { dry: SILENCE, reverb: [0.0; BLOCK], chorus: [0.0; BLOCK] };
        if std::mem::take(&mut self.has_sums) {
            dispatch!(self.level, simd => self.add_up(simd, &mut buses));
        }
        buses
    }

    #[inline(always)]
    fn add_up<S: Simd>(&mut self, simd: S, buses: &mut Buses) {
        let width = S::f32s::LEN;
        // Each round adds neighbours, and so halves the numbers.
        let mut vectors = BLOCK * BUSES;
        while vectors * width > BLOCK * BUSES {
            vectors /= 2;
            for index in 0..vectors {
                let (first, second) = self.sums[2 * index * width..][..2 * width].split_at(width);
                let (even, odd) = S::f32s::from_slice(simd, first).deinterleave(S::f32s::from_slice(simd, second));
                (even + odd).store_slice(&mut self.sums[index * width..][..width]);
            }
        }
        for (frame, [left, right, reverb, chorus]) in self.sums.as_chunks().0[..BLOCK].iter().enumerate() {
            buses.dry[0][frame] = *left;
            buses.dry[1][frame] = *right;
            buses.reverb[frame] = *reverb;
            buses.chorus[frame] = *chorus;
        }
        self.sums[..BLOCK * BUSES * width].fill(0.0);
    }
}

/// Values that go in a straight line across a block.
struct Slides<S: Simd, const COUNT: usize> {
    values: [S::f32s; COUNT],
    steps: [S::f32s; COUNT],
}

impl<S: Simd, const COUNT: usize> Slides<S, COUNT> {
    #[inline(always)]
    fn new(simd: S, [from, to]: &[[Row; COUNT]; 2], first: usize) -> Self {
        let zero = S::f32s::splat(simd, 0.0);
        let mut slides = Self { values: [zero; COUNT], steps: [zero; COUNT] };
        for index in 0..COUNT {
            slides.values[index] = S::f32s::from_slice(simd, &from[index][first..][..S::f32s::LEN]);
            let end = S::f32s::from_slice(simd, &to[index][first..][..S::f32s::LEN]);
            slides.steps[index] = (end - slides.values[index]) * (1.0 / BLOCK as f32);
        }
        slides
    }

    #[inline(always)]
    fn advance(&mut self) -> [S::f32s; COUNT] {
        for index in 0..COUNT {
            self.values[index] += self.steps[index];
        }
        self.values
    }
}

/// A cubic through each lane's middle two taps, with the slopes that the outer two give it (Catmull-Rom).
#[inline(always)]
fn interpolate<S: Simd>(simd: S, taps: &[i16], fraction: S::u32s) -> S::f32s {
    let (first, second) = taps.split_at(taps.len() / 2);
    let first: S::i32s = S::i16s::from_slice(simd, first).bitcast();
    let second: S::i32s = S::i16s::from_slice(simd, second).bitcast();
    // Each lane of these holds two taps, the earlier in its low half.
    let (early, late) = first.deinterleave(second);
    let before: S::f32s = (early << 16 >> 16).to_float();
    let from: S::f32s = (early >> 16).to_float();
    let to: S::f32s = (late << 16 >> 16).to_float();
    let after: S::f32s = (late >> 16).to_float();
    let t = (fraction >> 8).bitcast::<S::i32s>().to_float::<S::f32s>() * (1.0 / (1 << 24) as f32);

    let slope = (to - before) * 0.5;
    let fall = from - to;
    let cubic = (after - before).mul_add(0.5, fall * 1.5);
    let square = -(cubic + slope + fall);
    cubic.mul_add(t, square).mul_add(t, slope).mul_add(t, from)
}
