//! A port's reverb and chorus. Each rests while it has nothing to do.

mod chorus;
mod delay_line;
mod reverb;
mod settings;

pub use settings::{ChorusSettings, Echo, ReverbSettings, Settings};

use super::lanes::Buses;
use super::{BLOCK, Block, add, peak, slide};
use chorus::Chorus;
use fearless_simd::{Level, dispatch};
use reverb::Reverb;

/// A third of a step of 16-bit audio.
const INAUDIBLE: f32 = 1e-5;

type Mono = [f32; BLOCK];

/// Follows one effect: whether it still sounds, and how loud its return is.
#[derive(Default)]
struct Return {
    /// Until it may rest.
    blocks_left: u32,
    gains: Option<[f32; 2]>,
}

impl Return {
    /// `longest_gap` is how many blocks a sound may hide in the effect. Returns whether it must run.
    #[inline(always)]
    fn is_busy(&mut self, input: &Mono, longest_gap: u32) -> bool {
        if input.iter().fold(0, |bits, sample| bits | sample.abs().to_bits()) != 0 {
            self.blocks_left = longest_gap;
        }
        self.blocks_left > 0
    }

    /// Returns whether the effect has just come to rest.
    #[inline(always)]
    fn add_to(&mut self, mix: &mut Block, mut wet: Block, gains: [f32; 2], longest_gap: u32) -> bool {
        let from = self.gains.unwrap_or(gains);
        let to = [0, 1].map(|side| {
            if (gains[side] - from[side]).abs() > 1e-4 { from[side] * 0.75 + gains[side] * 0.25 } else { gains[side] }
        });
        self.blocks_left = if peak(&wet) > INAUDIBLE { longest_gap } else { self.blocks_left - 1 };
        for side in 0..2 {
            slide(&mut wet[side], from[side], to[side]);
        }
        add(mix, &wet);
        self.gains = (self.blocks_left > 0).then_some(to);
        self.blocks_left == 0
    }
}

pub struct Effects {
    reverb: Reverb,
    reverb_return: Return,
    chorus: Chorus,
    chorus_return: Return,
    level: Level,
}

impl Effects {
    pub fn new(sample_rate: f32) -> Self {
        Self {
            reverb: Reverb::new(sample_rate),
            reverb_return: Return::default(),
            chorus: Chorus::new(sample_rate),
            chorus_return: Return::default(),
            level: Level::new(),
        }
    }

    pub fn is_silent(&self) -> bool {
        self.reverb_return.blocks_left == 0 && self.chorus_return.blocks_left == 0
    }

    /// `master` is the gain of each side. `blocks` counts those that came before, heard or not.
    pub fn add_to(&mut self, mix: &mut Block, buses: &Buses, settings: &Settings, master: [f32; 2], blocks: u64) {
        // The loops are plain ones, which the compiler vectorises for each instruction set.
        dispatch!(self.level, _simd => self.run(mix, buses, settings, master, blocks));
    }

    #[inline(always)]
    fn run(&mut self, mix: &mut Block, buses: &Buses, settings: &Settings, master: [f32; 2], blocks: u64) {
        let Settings { reverb, chorus } = settings;
        let gains = |is_on: bool, level: f32| master.map(|gain| if is_on { gain * level } else { 0.0 });
        let mut to_reverb = buses.reverb;
        let gap = self.chorus.longest_gap();
        if self.chorus_return.is_busy(&buses.chorus, gap) {
            let wet = self.chorus.process(&buses.chorus, chorus, blocks);
            let send = if chorus.is_on { chorus.to_reverb / 2.0 } else { 0.0 };
            for ((sum, left), right) in to_reverb.iter_mut().zip(&wet[0]).zip(&wet[1]) {
                *sum += (left + right) * send;
            }
            if self.chorus_return.add_to(mix, wet, gains(chorus.is_on, chorus.level), gap) {
                self.chorus.clear();
            }
        }
        let gap = self.reverb.longest_gap(reverb);
        if self.reverb_return.is_busy(&to_reverb, gap) {
            let wet = self.reverb.process(&to_reverb, reverb);
            if self.reverb_return.add_to(mix, wet, gains(reverb.is_on, reverb.level), gap) {
                self.reverb.clear();
            }
        }
    }
}
