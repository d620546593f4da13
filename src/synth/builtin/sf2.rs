//! Writes as much of the SoundFont 2 format as the built-in bank needs.

use crate::synth::bank::generator::{self, Generator};
use std::ops::RangeInclusive;

/// The format wants this many zeros after each sample.
const PADDING: usize = 46;
const NAME: [u8; 20] = *b"MIDI Loupe\0\0\0\0\0\0\0\0\0\0";

pub fn time(seconds: f32) -> i16 {
    (1200.0 * seconds.max(0.001).log2()) as i16
}

pub fn attenuation(decibels: f32) -> (Generator, i16) {
    (generator::ATTENUATION, (decibels * -10.0 / generator::ATTENUATION_TAKEN) as i16)
}

pub struct Sample {
    /// From -1 to 1. A loop takes in all of it.
    pub wave: Vec<f32>,
    pub rate: u32,
    pub root_key: u8,
}

pub struct Zone {
    pub keys: RangeInclusive<u8>,
    pub sample: u16,
    pub generators: Vec<(Generator, i16)>,
}

/// Zones and their generators; presets and instruments each have such a pair of tables.
#[derive(Default)]
struct Zones {
    bags: Vec<u8>,
    generators: Vec<u8>,
}

impl Zones {
    fn count(&self) -> [u8; 2] {
        ((self.bags.len() / 4) as u16).to_le_bytes()
    }

    fn add(&mut self, generators: impl IntoIterator<Item = (Generator, i16)>) {
        self.bags.extend(((self.generators.len() / 4) as u32).to_le_bytes());
        for (generator, amount) in generators {
            self.generators.extend([generator.number().to_le_bytes(), amount.to_le_bytes()].as_flattened());
        }
    }

    fn close(&mut self) {
        self.add([]);
        self.generators.extend([0; 4]);
    }
}

#[derive(Default)]
pub struct Writer {
    audio: Vec<u8>,
    samples: Vec<u8>,
    sample_count: u16,
    presets: Vec<u8>,
    preset_zones: Zones,
    instruments: Vec<u8>,
    instrument_zones: Zones,
}

impl Writer {
    pub fn add_sample(&mut self, sample: &Sample) -> u16 {
        let start = (self.audio.len() / 2) as u32;
        let end = start + sample.wave.len() as u32;
        self.audio.extend(sample.wave.iter().flat_map(|value| ((value * 32_767.0) as i16).to_le_bytes()));
        self.audio.extend([0; PADDING * 2]);
        self.samples.extend(NAME);
        self.samples.extend([start, end, start, end, sample.rate].map(u32::to_le_bytes).as_flattened());
        // No correction, no linked sample, mono.
        self.samples.extend([sample.root_key, 0, 0, 0, 1, 0]);
        self.sample_count += 1;
        self.sample_count - 1
    }

    /// Each preset has one instrument of its own.
    pub fn add_preset(&mut self, name: &str, bank: u8, program: u8, zones: &[Zone]) {
        let instrument = i16::from_le_bytes(self.preset_zones.count());
        self.add_headers(name, bank, program);
        self.preset_zones.add([(generator::INSTRUMENT, instrument)]);
        for zone in zones {
            let keys = (generator::KEYS, i16::from_le_bytes([*zone.keys.start(), *zone.keys.end()]));
            let sample = (generator::SAMPLE, zone.sample as i16);
            self.instrument_zones.add([keys].into_iter().chain(zone.generators.iter().copied()).chain([sample]));
        }
    }

    fn add_headers(&mut self, name: &str, bank: u8, program: u8) {
        let name: Vec<u8> = name.bytes().take(NAME.len() - 1).chain(std::iter::repeat(0)).take(NAME.len()).collect();
        self.presets.extend([&name[..], &[program, 0, bank, 0], &self.preset_zones.count(), &[0; 12]].concat());
        self.instruments.extend([&NAME[..], &self.instrument_zones.count()].concat());
    }

    pub fn finish(mut self) -> Vec<u8> {
        // Every table ends with one entry more.
        self.add_headers("EOP", 0, 0);
        self.preset_zones.close();
        self.instrument_zones.close();
        self.samples.extend([0; 46]);
        let no_modulators = [0; 10];
        let chunk = |tag: &[u8; 4], data: &[u8]| [tag, &(data.len() as u32).to_le_bytes(), data].concat();
        let list = |tag, form: &[u8; 4], chunks: &[Vec<u8>]| chunk(tag, &[form.to_vec(), chunks.concat()].concat());
        let tables = [
            chunk(b"phdr", &self.presets),
            chunk(b"pbag", &self.preset_zones.bags),
            chunk(b"pmod", &no_modulators),
            chunk(b"pgen", &self.preset_zones.generators),
            chunk(b"inst", &self.instruments),
            chunk(b"ibag", &self.instrument_zones.bags),
            chunk(b"imod", &no_modulators),
            chunk(b"igen", &self.instrument_zones.generators),
            chunk(b"shdr", &self.samples),
        ];
        let info = [chunk(b"ifil", &[2, 0, 1, 0]), chunk(b"isng", b"EMU8000\0"), chunk(b"INAM", &NAME)];
        let lists = [
            list(b"LIST", b"INFO", &info),
            list(b"LIST", b"sdta", &[chunk(b"smpl", &self.audio)]),
            list(b"LIST", b"pdta", &tables),
        ];
        list(b"RIFF", b"sfbk", &lists)
    }
}
