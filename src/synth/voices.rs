//! The sound of one port: notes become voices, and the voices go through the effects.

use super::bank::generator;
use super::device::Device;
use super::effects::Effects;
use super::keyboard::Stroke;
use super::lanes::Lanes;
use super::library::{Library, SampleId};
use super::pool::Pool;
use super::voice::{Bits, Note, Origin, Voice};
use super::{BLOCK, Block, MOST_VOICES, add};
use crate::midi::{Channel, cc};

/// For each voice of the limit. Past this, notes only steal each other's voices before they are heard.
const STARTS_PER_SECOND: f32 = 6.0;
/// As the allowance of starts runs below this share, the softest notes are shed first.
const SOFT_NOTES_NEED: f32 = 0.25;

pub struct Voices {
    library: Library,
    pool: Pool,
    effects: Option<Effects>,
    sample_rate: f32,
    pub sounds_new_notes: bool,
    limit: usize,
    /// The share of `limit` that may start at once.
    allowance: f32,
}

impl Voices {
    pub fn new(library: Library, sample_rate: u32) -> Self {
        let sample_rate = sample_rate as f32;
        let effects = Some(Effects::new(sample_rate));
        Self {
            library,
            pool: Pool::new(),
            effects,
            sample_rate,
            sounds_new_notes: true,
            limit: MOST_VOICES,
            allowance: 1.0,
        }
    }

    pub fn remove_effects(&mut self) {
        self.effects = None;
    }

    pub fn count(&self) -> usize {
        self.pool.count()
    }

    pub fn is_silent(&self) -> bool {
        self.count() == 0 && self.effects.as_ref().is_none_or(Effects::is_silent)
    }

    pub fn limit_to(&mut self, limit: usize) {
        self.limit = limit.max(1);
        self.pool.damp_quietest_beyond(self.limit);
    }

    pub fn expect_notes(&self, device: &Device, part: Channel) {
        if let Some(preset) = self.library.sounds().preset(device.selection(part)) {
            self.library.select(preset);
        }
    }

    pub fn damp_part(&mut self, part: Channel) {
        self.pool.change_all(|voice| {
            if voice.note.part == part {
                voice.damp();
            }
        });
    }

    pub fn play(&mut self, device: &Device, part: Channel, stroke: Stroke) {
        match stroke {
            Stroke::Release(note) => self.pool.change_note(note, Voice::release),
            Stroke::Damp(note) => self.pool.change_note(note, Voice::damp),
            Stroke::Slide { note, key, glides } => {
                self.pool.change_note(note, |voice| voice.slide_to(key, glides, device, self.library.sounds()));
            }
            Stroke::Start { note: id, key, velocity, glides_from } => {
                let Some((sounded_key, velocity)) = device.as_played(part, key, velocity) else { return };
                let is_soft = device.channel(part).control(cc::SOFT) >= cc::SWITCH_ON;
                let glide_cents = glides_from.map_or(0.0, |from| (f32::from(from) - f32::from(key)) * 100.0);
                if self.allowance > SOFT_NOTES_NEED * f32::from(127 - velocity) / 127.0 {
                    self.start(device, Note { id, part, key, sounded_key, velocity, is_soft }, glide_cents);
                }
            }
        }
    }

    fn start(&mut self, device: &Device, note: Note, glide_cents: f32) {
        let sounds = self.library.sounds();
        let Some(preset) = sounds.preset(device.selection(note.part)) else { return };
        let bank = &sounds.banks[preset.bank];
        let group = device.drum(note.part, note.key).and_then(|drum| drum.group);
        for (layer, region) in bank.sounded_by(preset.preset, note.sounded_key, note.velocity) {
            let class = group.map_or(bank.region(region).zone.generators[generator::EXCLUSIVE_CLASS] as u16, u16::from);
            if class != 0 {
                self.pool.change_all(|voice| voice.yield_to(note, class));
            }
            if !self.sounds_new_notes {
                continue;
            }
            let sample = SampleId { bank: preset.bank, sample: bank.region(region).sample };
            self.library.demand(sample);
            // All that a voice does is linear, so a second one can add a sample's lowest bits.
            let remainders = bank.samples()[sample.sample].has_remainders().then_some(Bits::Remainders);
            for bits in [Bits::Upper].into_iter().chain(remainders) {
                let origin = Origin { sample, layer, region, bits, class };
                self.pool.add(Voice::new(note, origin, glide_cents, device, sounds, self.sample_rate));
                self.allowance -= 1.0 / self.limit as f32;
            }
        }
    }

    /// `blocks` counts those that came before.
    pub fn add_to(&mut self, mix: &mut Block, device: &mut Device, lanes: &mut Lanes, blocks: u64) {
        self.allowance = (self.allowance + STARTS_PER_SECOND * BLOCK as f32 / self.sample_rate).min(1.0);
        let changed = device.take_changed();
        if self.is_silent() {
            return;
        }
        if changed != 0 {
            self.pool.change_all(|voice| {
                if changed & voice.note.part.bit() != 0 {
                    voice.adopt_settings(device, self.library.sounds());
                }
            });
        }
        let buses = self.pool.render(&self.library, lanes);
        add(mix, &buses.dry);
        if let Some(effects) = &mut self.effects {
            effects.add_to(mix, &buses, &device.effects, device.master_gains(), blocks);
        }
    }
}
