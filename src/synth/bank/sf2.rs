//! Reads SoundFont 2.04, and SF3, which differs only in its samples. Sections are the specification's.

mod modulators;
mod samples;

use super::generator::{self, Generator};
use super::riff::{Chunk, Chunks, Source, Tag, tag_name, u16_at};
use super::zone::{Layer, MOST_REGIONS, Region, Zone};
use super::{BankError, Damage, KIT_BANK, Preset, PresetNumber, Tables, name_of};
use samples::Header;
use std::ops::Range;

const NAME: usize = 20;

/// One of the nine tables. Each ends with an entry that only closes the one before it.
struct Table {
    tag: Tag,
    bytes: Vec<u8>,
    width: usize,
}

impl Table {
    fn read(source: &Source, chunks: &Chunks, tag: &Tag, width: usize) -> Result<Self, BankError> {
        let chunk = chunks.require(tag)?;
        if !chunk.len().is_multiple_of(width as u64) {
            return Err(chunk.wrong_length().into());
        }
        Ok(Self { tag: *tag, bytes: source.read(chunk.data.clone())?, width })
    }

    /// Without the closing entry.
    fn count(&self) -> usize {
        (self.bytes.len() / self.width).saturating_sub(1)
    }

    fn entry(&self, index: usize) -> &[u8] {
        &self.bytes[index * self.width..][..self.width]
    }

    fn dangling(&self, entry: usize) -> Damage {
        Damage::Dangling { chunk: tag_name(&self.tag), entry }
    }

    /// The entries of `other` from the one that this entry names at `offset` to the one that the next names.
    fn span(&self, entry: usize, offset: usize, other: &Self) -> Result<Range<usize>, Damage> {
        let [start, end] = [entry, entry + 1].map(|entry| usize::from(u16_at(self.entry(entry), offset)));
        let is_valid = start <= end && end * other.width <= other.bytes.len();
        if is_valid { Ok(start..end) } else { Err(self.dangling(entry)) }
    }
}

/// The four tables of the presets, or those of the instruments.
struct Level {
    headers: Table,
    bags: Table,
    modulators: Table,
    generators: Table,
    /// Where in a header the index of its first zone is.
    bag_offset: usize,
    /// The generator that ends a zone by naming what it plays.
    target: Generator,
}

impl Level {
    fn of_presets(table: impl Fn(&Tag, usize) -> Result<Table, BankError>) -> Result<Self, BankError> {
        Ok(Self {
            headers: table(b"phdr", 38)?,
            bags: table(b"pbag", 4)?,
            modulators: table(b"pmod", 10)?,
            generators: table(b"pgen", 4)?,
            bag_offset: NAME + 4,
            target: generator::INSTRUMENT,
        })
    }

    fn of_instruments(table: impl Fn(&Tag, usize) -> Result<Table, BankError>) -> Result<Self, BankError> {
        Ok(Self {
            headers: table(b"inst", 22)?,
            bags: table(b"ibag", 4)?,
            modulators: table(b"imod", 10)?,
            generators: table(b"igen", 4)?,
            bag_offset: NAME,
            target: generator::SAMPLE,
        })
    }

    /// Each with the index of what it plays, which is below `targets`. A first zone that plays nothing
    /// is global: it changes `base` for the others (7.3, 7.7).
    fn zones(&self, header: usize, mut base: Zone, targets: usize) -> Result<Vec<(Zone, usize)>, Damage> {
        let bags = self.headers.span(header, self.bag_offset, &self.bags)?;
        if !bags.is_empty() && bags.end > self.bags.count() {
            return Err(self.headers.dangling(header));
        }
        let mut zones = Vec::new();
        for bag in bags.clone() {
            let mut zone = base.clone();
            let entries = self.bags.span(bag, 2, &self.modulators)?.map(|entry| self.modulators.entry(entry));
            zone.add_modulators(modulators::read(&entries.collect::<Vec<_>>()));
            match self.set_generators(&mut zone, bag, targets)? {
                Some(target) => zones.push((zone, target)),
                None if bag == bags.start => base = zone,
                None => {}
            }
        }
        Ok(zones)
    }

    fn set_generators(&self, zone: &mut Zone, bag: usize, targets: usize) -> Result<Option<usize>, Damage> {
        for index in self.bags.span(bag, 0, &self.generators)? {
            let entry = self.generators.entry(index);
            let Some(generator) = Generator::numbered(u16_at(entry, 0)) else { continue };
            let amount = u16_at(entry, 2);
            let value = f32::from(amount as i16);
            match generator {
                _ if generator == self.target && usize::from(amount) < targets => return Ok(Some(amount.into())),
                _ if generator == self.target => return Err(self.generators.dangling(index)),
                _ if self.target == generator::INSTRUMENT && generator.is_only_for_instruments() => {}
                generator::KEYS => zone.keys = entry[2]..=entry[3],
                generator::VELOCITIES => zone.velocities = entry[2]..=entry[3],
                generator::ATTENUATION => zone.generators[generator] = value * generator::ATTENUATION_TAKEN,
                _ => zone.generators[generator] = value,
            }
        }
        Ok(None)
    }
}

pub(super) fn read(source: &Source, file: &Chunk) -> Result<Tables, BankError> {
    let lists = source.chunks(file, &[b"sdta", b"pdta"])?;
    let chunks = source.chunks(lists.require(b"pdta")?, &[b"shdr"])?;
    let table = |tag: &Tag, width: usize| Table::read(source, &chunks, tag, width);
    let presets = Level::of_presets(table)?;
    let instruments = Level::of_instruments(table)?;
    let audio = source.chunks(lists.require(b"sdta")?, &[b"smpl"])?;
    let (headers, samples) = samples::read(&table(b"shdr", 46)?, &audio);

    let mut tables = Tables { samples, ..Tables::default() };
    let mut regions_of = Vec::new();
    let defaults = Zone::of_instrument();
    for instrument in 0..instruments.headers.count() {
        let first = tables.regions.len();
        for (zone, sample) in instruments.zones(instrument, defaults.clone(), headers.len())? {
            if headers[sample].is_outside {
                return Err(Damage::SampleOutside(tables.samples[sample].name.clone()).into());
            }
            tables.regions.extend(region(zone, sample, &headers[sample]));
        }
        tune_stereo_pairs(&mut tables.regions[first..], &headers);
        regions_of.push(first..tables.regions.len());
    }
    for preset in 0..presets.headers.count() {
        let header = presets.headers.entry(preset);
        let name = name_of(&header[..NAME]);
        let first = tables.layers.len();
        for (zone, instrument) in presets.zones(preset, Zone::neutral(), regions_of.len())? {
            tables.layers.push(Layer { zone, regions: regions_of[instrument].clone() });
        }
        if tables.layers[first..].iter().map(|layer| layer.regions.len()).sum::<usize>() > MOST_REGIONS {
            return Err(Damage::TooManyZones(name).into());
        }
        if let Some(number) = preset_number(u16_at(header, NAME), u16_at(header, NAME + 2)) {
            tables.presets.push(Preset { number, name, layers: first..tables.layers.len() });
        }
    }
    Ok(tables)
}

/// `None` if no message can select it. Newer editors keep a bank's LSB in the high byte.
fn preset_number(program: u16, bank: u16) -> Option<PresetNumber> {
    let program = u8::try_from(program).ok().filter(|program| *program < 128)?;
    let [msb, lsb] = bank.to_le_bytes();
    Some(PresetNumber { is_kit: msb >= KIT_BANK, program, msb: msb & 0x7F, lsb: lsb & 0x7F })
}

/// `None` if its sample is in a sound card's ROM.
fn region(mut zone: Zone, sample: usize, header: &Header) -> Option<Region> {
    let root_key = zone.generators.data_byte(generator::ROOT_KEY).unwrap_or(header.root_key);
    zone.generators[generator::ROOT_KEY] = root_key.into();
    zone.generators[generator::FINE_TUNE] += f32::from(header.correction_cents);
    (!header.is_in_rom).then_some(Region { zone, sample, rises_straight: false })
}

/// The right sample's pitch is that of the pair, so that the two stay in step (7.10).
fn tune_stereo_pairs(regions: &mut [Region], headers: &[Header]) {
    use generator::{COARSE_TUNE, FINE_TUNE, ROOT_KEY, SCALE_TUNING};
    let place = |region: &Region, sample| (sample, region.zone.keys.clone(), region.zone.velocities.clone());
    let by_place: std::collections::HashMap<_, _> =
        regions.iter().enumerate().map(|(index, region)| (place(region, region.sample), index)).collect();
    for left in 0..regions.len() {
        let partner = samples::right_partner(headers, regions[left].sample);
        let Some(&right) = partner.and_then(|sample| by_place.get(&place(&regions[left], sample))) else { continue };
        for pitch in [COARSE_TUNE, FINE_TUNE, ROOT_KEY, SCALE_TUNING] {
            regions[left].zone.generators[pitch] = regions[right].zone.generators[pitch];
        }
    }
}
