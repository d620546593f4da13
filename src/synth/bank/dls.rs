//! Reads Downloadable Sounds, levels 1 and 2.

mod articulation;
mod condition;

use super::generator;
use super::riff::{Chunk, Chunks, Source, u16_at, u32_at};
use super::sample::{Encoding, Sample, WaveFormat};
use super::zone::{Layer, MOST_REGIONS, Region, Zone};
use super::{BankError, Damage, Preset, PresetNumber, Tables, name_of};
use std::collections::HashMap;

/// In an instrument's bank number.
const DRUMS: u32 = 1 << 31;
/// In a wave link's options: its channel says which speaker it is for.
const MULTICHANNEL: u16 = 2;
const MOST_CHANNELS: usize = 8;

/// The wave pool.
struct Waves {
    /// For each wave, its `wsmp` chunk: how to play it unless a region says otherwise.
    manners: Vec<Vec<u8>>,
    /// For each entry of the pool table, the wave's index if there is one at that place.
    cues: Vec<Option<usize>>,
}

pub(super) fn read(source: &Source, file: &Chunk) -> Result<Tables, BankError> {
    let lists = source.chunks(file, &[b"lins", b"ptbl", b"wvpl"])?;
    let mut tables = Tables::default();
    let waves = read_waves(source, &lists, &mut tables.samples)?;
    let (memory, instruments) = source.in_memory(lists.require(b"lins")?)?;
    for instrument in memory.chunks(&instruments, &[])?.iter().filter(|chunk| chunk.tag == *b"ins ") {
        read_instrument(&memory, &memory.chunks(instrument, &[])?, &waves, &mut tables)?;
    }
    Ok(tables)
}

fn name(source: &Source, chunks: &Chunks) -> Result<Option<String>, BankError> {
    let Some(info) = chunks.find(b"INFO") else { return Ok(None) };
    let (fields, _) = source.whole_chunks(info)?;
    let Some(name) = fields.find(b"INAM") else { return Ok(None) };
    Ok(Some(name_of(&source.read(name.data.start..name.data.end.min(name.data.start + 64))?)))
}

fn read_waves(source: &Source, lists: &Chunks, samples: &mut Vec<Sample>) -> Result<Waves, BankError> {
    let pool = lists.require(b"wvpl")?;
    let mut manners = Vec::new();
    let mut by_offset = HashMap::new();
    for wave in source.chunks(pool, &[])?.iter().filter(|chunk| chunk.tag == *b"wave") {
        let chunks = source.chunks(wave, &[b"fmt ", b"data"])?;
        let name = name(source, &chunks)?.unwrap_or_else(|| (samples.len() + 1).to_string());
        by_offset.insert(wave.start - pool.data.start, samples.len());
        samples.push(read_sample(source, &chunks, name)?);
        manners.push(read_manner(source, &chunks)?.unwrap_or_default());
    }
    let table = source.read_at_least(lists.require(b"ptbl")?, 8)?;
    let offsets = table.get(u32_at(&table, 0) as usize..).unwrap_or_default().as_chunks().0;
    let cues = offsets.iter().map(|offset| by_offset.get(&u32::from_le_bytes(*offset).into()).copied()).collect();
    Ok(Waves { manners, cues })
}

fn read_sample(source: &Source, chunks: &Chunks, name: String) -> Result<Sample, BankError> {
    const EXTENSIBLE: u16 = 0xFFFE;
    let header = source.read_at_least(chunks.require(b"fmt ")?, 16)?;
    let number = if u16_at(&header, 0) == EXTENSIBLE { u16_at(&header, 24) } else { u16_at(&header, 0) };
    let format = match (number, u16_at(&header, 14)) {
        (1, 8) => WaveFormat::Unsigned8,
        (1, bits @ (16 | 24 | 32)) => WaveFormat::Signed { bytes: usize::from(bits / 8) },
        (3, 32) => WaveFormat::Float,
        (6, 8) => WaveFormat::ALaw,
        (7, 8) => WaveFormat::MuLaw,
        _ => return Err(BankError::Encoding { name, format: number }),
    };
    let channels = usize::from(u16_at(&header, 2));
    let rate = u32_at(&header, 4);
    if !(1..=MOST_CHANNELS).contains(&channels) || rate == 0 {
        return Err(Damage::Undecodable(name).into());
    }
    let bytes = chunks.require(b"data")?.data.clone();
    // Each region brings its own loop, as offsets from this.
    Ok(Sample { name, bytes, encoding: Encoding::Wave { format, channels }, rate, looped: 0..0 })
}

fn read_manner(source: &Source, chunks: &Chunks) -> Result<Option<Vec<u8>>, BankError> {
    chunks.find(b"wsmp").map(|chunk| source.read_at_least(chunk, 20)).transpose()
}

fn read_instrument(source: &Source, chunks: &Chunks, waves: &Waves, tables: &mut Tables) -> Result<(), BankError> {
    let header = source.read_at_least(chunks.require(b"insh")?, 12)?;
    let number = match (u32_at(&header, 4) & DRUMS != 0, header[8] & 0x7F) {
        (true, program) => PresetNumber { lsb: header[4] & 0x7F, ..PresetNumber::kit(program) },
        (false, program) => PresetNumber::melodic(header[5] & 0x7F, header[4] & 0x7F, program),
    };
    let name = name(source, chunks)?.unwrap_or_default();
    let shared = articulation::read(source, chunks)?.unwrap_or_else(articulation::plain);
    let first = tables.regions.len();
    for region in source.chunks(chunks.require(b"lrgn")?, &[])?.iter().filter(|chunk| chunk.tag.starts_with(b"rgn")) {
        let chunks = source.chunks(region, &[])?;
        if condition::holds(source, &chunks)? {
            let zone = articulation::read(source, &chunks)?.unwrap_or_else(|| shared.clone());
            tables.regions.push(read_region(source, &chunks, zone, waves)?);
        }
    }
    if tables.regions.len() - first > MOST_REGIONS {
        return Err(Damage::TooManyZones(name).into());
    }
    tables.presets.push(Preset { number, name, layers: tables.layers.len()..tables.layers.len() + 1 });
    tables.layers.push(Layer { zone: Zone::neutral(), regions: first..tables.regions.len() });
    Ok(())
}

fn read_region(source: &Source, chunks: &Chunks, mut zone: Zone, waves: &Waves) -> Result<Region, BankError> {
    let header = source.read_at_least(chunks.require(b"rgnh")?, 12)?;
    let byte = |offset: usize| u16_at(&header, offset).min(127) as u8;
    zone.keys = byte(0)..=byte(2);
    // Level 1 has no velocity ranges, and leaves them at 0.
    if byte(6) > 0 {
        zone.velocities = byte(4)..=byte(6);
    }
    zone.generators[generator::EXCLUSIVE_CLASS] = u16_at(&header, 10).into();

    let link = source.read_at_least(chunks.require(b"wlnk")?, 12)?;
    let entry = u32_at(&link, 8) as usize;
    let sample = waves.cues.get(entry).copied().flatten().ok_or(Damage::Dangling { chunk: "ptbl".into(), entry })?;
    if u16_at(&link, 0) & MULTICHANNEL != 0 {
        match u32_at(&link, 4) {
            1 => zone.generators[generator::PAN] = -500.0,
            2 => zone.generators[generator::PAN] = 500.0,
            _ => {}
        }
    }
    let own_manner = read_manner(source, chunks)?;
    set_manner(&mut zone, own_manner.as_ref().unwrap_or(&waves.manners[sample]));
    Ok(Region { zone, sample, rises_straight: true })
}

/// From a `wsmp` chunk, or no bytes: root key, tuning, gain and loop.
fn set_manner(zone: &mut Zone, manner: &[u8]) {
    const LOOP_AND_RELEASE: u32 = 1;
    let values = &mut zone.generators;
    values[generator::ROOT_KEY] = if manner.is_empty() { 60.0 } else { u16_at(manner, 4).min(127).into() };
    values[generator::FINE_TUNE] += f32::from(u16_at(manner, 6) as i16);
    values[generator::ATTENUATION] -= articulation::fixed_point(u32_at(manner, 8));
    if u32_at(manner, 16) > 0 {
        let looped = manner.get(u32_at(manner, 0) as usize..).unwrap_or_default();
        let start = u32_at(looped, 8);
        values[generator::LOOP_MODE] = if u32_at(looped, 4) == LOOP_AND_RELEASE { 3.0 } else { 1.0 };
        values[generator::LOOP_START_OFFSET] = start as f32;
        values[generator::LOOP_END_OFFSET] = start.saturating_add(u32_at(looped, 12)) as f32;
    }
}
