//! What a part remembers beyond its controllers and parameters.

use crate::midi::state::ChannelState;
use crate::midi::{Channel, cc, names};
use crate::synth::units::offset;
use std::ops::RangeInclusive;

/// The first and the fourth of the six things that can be routed to.
pub const PITCH: u8 = 0;
pub const VIBRATO: u8 = 3;
const NO_ROUTE: [u8; 6] = [64, 64, 64, 0, 0, 0];
const NO_DETUNE: u8 = 0x80;

/// What a player moves. GM2, GS and XG can route each to pitch, filter, level and their vibrato.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Performer {
    Modulation,
    Bend,
    ChannelPressure,
    KeyPressure,
    FirstController,
    SecondController,
}

/// What the routes add to a note just now. All but `gain` are in cents or centibels.
#[derive(Clone, Copy, Debug, Default)]
pub struct Routed {
    pub pitch: f32,
    pub cutoff: f32,
    /// As a share of the note's own.
    pub gain: f32,
    pub vibrato_to_pitch: f32,
    pub vibrato_to_cutoff: f32,
    pub vibrato_to_volume: f32,
}

pub struct Part {
    pub listens_to: Option<Channel>,
    /// `None` until it is told.
    pub omni: Option<bool>,
    pub is_mono: bool,
    /// Whether it has been given a sound or a mode of its own.
    pub is_claimed: bool,
    pub key_pressures: [u8; 128],
    pub key_shift: i8,
    pub keys: RangeInclusive<u8>,
    pub velocities: RangeInclusive<u8>,
    pub velocity_depth: u8,
    pub velocity_offset: u8,
    pub has_random_pan: bool,
    pub bends_backwards: bool,
    pub dry_level: u8,
    /// Tenths of a hertz, from [`NO_DETUNE`].
    detune: u8,
    /// For C to B.
    pub scale_cents: [f32; 12],
    pub drum_map: usize,
    /// The numbers of the two controllers that can be routed.
    pub routed_controllers: [u8; 2],
    /// For each performer in its order; `None` while none has been routed.
    routes: Option<[[u8; 6]; 6]>,
}

impl Performer {
    pub const ALL: [Self; 6] = [
        Self::Modulation,
        Self::Bend,
        Self::ChannelPressure,
        Self::KeyPressure,
        Self::FirstController,
        Self::SecondController,
    ];
}

impl Part {
    pub fn new(channel: Channel) -> Self {
        Self {
            listens_to: Some(channel),
            omni: None,
            is_mono: false,
            is_claimed: false,
            key_pressures: [0; 128],
            key_shift: 0,
            keys: 0..=127,
            velocities: 1..=127,
            velocity_depth: 64,
            velocity_offset: 64,
            has_random_pan: false,
            bends_backwards: false,
            dry_level: 127,
            detune: NO_DETUNE,
            scale_cents: [0.0; 12],
            drum_map: usize::from(channel != Channel::DRUMS),
            routed_controllers: [16, 17],
            routes: None,
        }
    }

    pub(super) fn as_played(&self, key: u8, velocity: u8, is_drums: bool) -> Option<(u8, u8)> {
        let shifted = key.checked_add_signed(if is_drums { 0 } else { self.key_shift }).filter(|key| *key < 128)?;
        let sensed =
            i32::from(velocity) * i32::from(self.velocity_depth) / 64 + 2 * (i32::from(self.velocity_offset) - 64);
        (self.keys.contains(&key) && self.velocities.contains(&velocity))
            .then_some((shifted, sensed.clamp(1, 127) as u8))
    }

    /// The detune comes as two bytes of four bits each.
    pub(super) fn set_detune_nibble(&mut self, shift: u8, nibble: u8) {
        self.detune = self.detune & !(0x0F << shift) | (nibble & 0x0F) << shift;
    }

    pub(super) fn detune_cents(&self, key: u8) -> f32 {
        let scale = self.scale_cents[usize::from(key % 12)];
        if self.detune == NO_DETUNE {
            return scale;
        }
        let hertz = (f32::from(self.detune) - f32::from(NO_DETUNE)) / 10.0;
        scale + 1200.0 * (1.0 + hertz / names::hertz(key) as f32).max(0.5).log2()
    }

    pub(super) fn route(&mut self, performer: Performer, target: u8, value: u8) {
        let routes = Performer::ALL.iter().zip(self.routes.get_or_insert([NO_ROUTE; 6]));
        for (_, route) in routes.filter(|(known, _)| **known == performer) {
            if let Some(depth) = route.get_mut(usize::from(target)) {
                *depth = value;
            }
        }
    }

    /// With the ranges of GM2.
    pub fn routed(&self, channel: &ChannelState, key: u8) -> Routed {
        let mut sum = Routed::default();
        for (performer, route) in Performer::ALL.into_iter().zip(self.routes.iter().flatten()) {
            let position: f32 = match performer {
                Performer::Modulation => channel.control(cc::MODULATION).into(),
                Performer::Bend => (f32::from(channel.bend()) - 8192.0) / 64.0,
                Performer::ChannelPressure => channel.pressure().into(),
                Performer::KeyPressure => self.key_pressures[usize::from(key)].into(),
                Performer::FirstController => channel.control(self.routed_controllers[0]).into(),
                Performer::SecondController => channel.control(self.routed_controllers[1]).into(),
            };
            let amount = position / 127.0;
            let depth = |byte: u8| amount.abs() * f32::from(byte) / 127.0;
            sum.pitch += amount * (offset(route[0]) * 6400.0).clamp(-2400.0, 2400.0);
            sum.cutoff += amount * offset(route[1]) * 9600.0;
            sum.gain += amount * offset(route[2]);
            sum.vibrato_to_pitch += depth(route[3]) * 600.0;
            sum.vibrato_to_cutoff += depth(route[4]) * 2400.0;
            sum.vibrato_to_volume += depth(route[5]) * 120.0;
        }
        sum
    }
}
