//! rustysynth, used for its voices alone. It knows little of MIDI, so it is told each channel's
//! finished settings rather than the messages that led to them.

use super::bank::{Bank, KIT_BANK, Preset, Sounds, Wish};
use super::guard::guarded;
use super::{BLOCK, Block, SAMPLE_RATES};
use crate::midi::Channel;
use crate::midi::cc::{self, rpn};
use crate::midi::message::{CENTRE_14, split_14};
use crate::midi::state::{DeviceState, Parameter};
use rustysynth::{Synthesizer, SynthesizerSettings};

const POLYPHONY: usize = 160;
/// Further than any instrument goes, and short of where a sample's loop is stepped over.
const MAX_DETUNE_CENTS: f32 = 7200.0;
/// Half a step of 16-bit audio.
const INAUDIBLE: f32 = 1.0 / 65_536.0;
/// Longer than a silence inside a sound, such as the one before an echo.
const SILENT_SECONDS: f32 = 0.5;

struct Layer {
    bank: Bank,
    synthesizer: Synthesizer,
}

impl Layer {
    /// rustysynth takes any number as a value, which reaches past what MIDI can say.
    fn control(&mut self, channel: Channel, number: u8, value: i32) {
        self.synthesizer.process_midi_message(channel.index() as i32, 0xB0, number.into(), value);
    }

    fn select(&mut self, channel: Channel, number: u16) {
        for (number, value) in Parameter::Registered(number).selectors() {
            self.control(channel, number, value.into());
        }
    }

    fn start(&mut self, channel: Channel, preset: Preset, key: u8, velocity: u8) {
        // It adds the kits' bank to whatever channel 10 selects.
        let added = if channel == Channel::DRUMS { KIT_BANK } else { 0 };
        self.control(channel, cc::BANK_MSB, i32::from(preset.bank) - i32::from(added));
        let channel = channel.index() as i32;
        self.synthesizer.process_midi_message(channel, 0xC0, preset.program.into(), 0);
        guarded(|| self.synthesizer.note_on(channel, key.into(), velocity.into()));
    }
}

pub struct Voices {
    /// The song's own bank, if it has one, then the main bank.
    layers: Vec<Layer>,
    blocks_until_silent: u32,
    silent_blocks: u32,
}

impl Voices {
    pub fn new(sounds: &Sounds, sample_rate: u32) -> Self {
        let mut settings =
            SynthesizerSettings::new(sample_rate.clamp(*SAMPLE_RATES.start(), *SAMPLE_RATES.end()) as i32);
        (settings.block_size, settings.maximum_polyphony) = (BLOCK, POLYPHONY);
        let layer = |bank: &Bank| {
            Some(Layer { synthesizer: Synthesizer::new(&bank.font, &settings).ok()?, bank: bank.clone() })
        };
        Self {
            layers: sounds.embedded.iter().chain([&sounds.main]).filter_map(layer).collect(),
            blocks_until_silent: 0,
            silent_blocks: (SILENT_SECONDS * sample_rate as f32) as u32 / BLOCK as u32,
        }
    }

    pub fn is_silent(&self) -> bool {
        self.blocks_until_silent == 0
    }

    pub fn start(&mut self, device: &DeviceState, channel: Channel, key: u8, velocity: u8) {
        let wish = Wish {
            patch: device.channel(channel).patch(),
            drums: device.is_drums(channel),
            standard: device.master.standard,
        };
        let found = self.layers.iter().enumerate().find_map(|(index, layer)| Some((index, layer.bank.preset(wish)?)));
        // A SoundFont of one instrument plays every part with it, but no drums.
        let last_resort =
            self.layers.len().checked_sub(1).filter(|_| !wish.drums).map(|main| (main, Preset { bank: 0, program: 0 }));
        if let Some((index, preset)) = found.or(last_resort) {
            self.layers[index].start(channel, preset, key, velocity);
            self.blocks_until_silent = self.silent_blocks;
        }
    }

    pub fn release(&mut self, channel: Channel, key: u8) {
        self.layers.iter_mut().for_each(|layer| layer.synthesizer.note_off(channel.index() as i32, key.into()));
    }

    pub fn cut(&mut self, channel: Channel) {
        self.layers.iter_mut().for_each(|layer| layer.synthesizer.note_off_all_channel(channel.index() as i32, true));
    }

    pub fn adopt_settings(&mut self, device: &DeviceState, channel: Channel) {
        let state = device.channel(channel);
        let master = device.master.fine_cents + f32::from(device.master.coarse_semitones) * 100.0;
        let cents = state.detune_cents() + if device.is_drums(channel) { 0.0 } else { master };
        let semitones = cents.clamp(-MAX_DETUNE_CENTS, MAX_DETUNE_CENTS) / 100.0;
        let (fine_msb, fine_lsb) = split_14((f32::from(CENTRE_14) * (1.0 + semitones - semitones.round())) as u16);
        for layer in &mut self.layers {
            for number in [cc::VOLUME, cc::PAN, cc::EXPRESSION, cc::REVERB, cc::CHORUS] {
                layer.control(channel, number, state.control(number).into());
            }
            // Pressure adds vibrato, as General MIDI recommends.
            layer.control(channel, cc::MODULATION, state.control(cc::MODULATION).max(state.pressure()).into());
            layer.select(channel, rpn::COARSE_TUNING);
            layer.control(channel, cc::DATA_MSB, 64 + semitones.round() as i32);
            layer.select(channel, rpn::FINE_TUNING);
            layer.control(channel, cc::DATA_MSB, fine_msb.into());
            layer.control(channel, cc::DATA_LSB, fine_lsb.into());
        }
    }

    /// While `keys_sound`, silence may be a slow attack or a volume of 0, so rendering goes on.
    pub fn add_to(&mut self, mix: &mut Block, gain: f32, keys_sound: bool) {
        if self.is_silent() {
            return;
        }
        self.blocks_until_silent -= 1;
        for layer in &mut self.layers {
            let [mut left, mut right] = [[0.0; BLOCK]; 2];
            let rendered = guarded(|| layer.synthesizer.render(&mut left, &mut right));
            if rendered.is_none() || !left[0].is_finite() {
                layer.synthesizer.reset();
                continue;
            }
            let mut peak = 0.0_f32;
            for (sum, sample) in mix.as_flattened_mut().iter_mut().zip([left, right].as_flattened()) {
                *sum += sample * gain;
                peak = peak.max(sample.abs());
            }
            if keys_sound || peak > INAUDIBLE {
                self.blocks_until_silent = self.silent_blocks;
            }
        }
    }
}
