//! A bank of sounds, in one form whether it came from a SoundFont or a DLS file. Opening one reads
//! its tables and none of its audio.

mod dls;
mod error;
pub(super) mod generator;
pub(super) mod modulator;
mod riff;
pub(super) mod sample;
mod sf2;
pub(super) mod system;
pub(super) mod zone;

pub use error::{BankError, Damage};

use crate::tr;
use riff::Source;
use sample::{Sample, Wave};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;
use zone::{Layer, Region};

/// The endings of the files that hold banks.
pub const EXTENSIONS: [&str; 3] = ["sf2", "sf3", "dls"];
/// Where a SoundFont keeps its drum kits.
pub(super) const KIT_BANK: u8 = 128;
/// A note that asks for more sounds only these.
const MOST_VOICES_IN_A_NOTE: usize = 64;

/// What selects a preset. The order of the fields is the order of a list of presets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PresetNumber {
    pub is_kit: bool,
    pub program: u8,
    pub msb: u8,
    pub lsb: u8,
}

impl PresetNumber {
    pub const fn melodic(msb: u8, lsb: u8, program: u8) -> Self {
        Self { is_kit: false, program, msb, lsb }
    }

    pub const fn kit(program: u8) -> Self {
        Self { is_kit: true, program, msb: 0, lsb: 0 }
    }
}

#[derive(Debug)]
struct Preset {
    number: PresetNumber,
    name: String,
    layers: Range<usize>,
}

/// What a reader makes of a file. Every range and index in it is valid.
#[derive(Debug, Default)]
struct Tables {
    presets: Vec<Preset>,
    layers: Vec<Layer>,
    regions: Vec<Region>,
    samples: Vec<Sample>,
}

#[derive(Clone, Debug)]
pub enum BankName {
    BuiltIn,
    Embedded,
    File(String),
}

impl BankName {
    pub fn as_str(&self) -> &str {
        match self {
            Self::BuiltIn => tr!("bank-built-in"),
            Self::Embedded => tr!("bank-embedded"),
            Self::File(name) => name,
        }
    }
}

/// Cheap to clone.
#[derive(Clone, Debug)]
pub struct Bank {
    pub name: BankName,
    tables: Arc<Tables>,
    source: Arc<Source>,
    /// What a song adds to this bank's melodic bank numbers.
    offset: u8,
}

impl Bank {
    pub(super) fn of_bytes(name: BankName, bytes: Vec<u8>) -> Result<Self, BankError> {
        Self::read(name, Source::Memory(bytes.into()))
    }

    pub fn open(path: &Path) -> Result<Self, BankError> {
        if !path.metadata()?.is_file() {
            return Err(BankError::NotABank);
        }
        // The system's default is a link, and the file behind it has the telling name.
        let real = path.canonicalize()?;
        let name = real.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Self::read(BankName::File(name), Source::open(path)?)
    }

    pub fn embedded(bytes: Arc<[u8]>, offset: u8) -> Result<Self, BankError> {
        Ok(Self { offset, ..Self::read(BankName::Embedded, Source::Memory(bytes))? })
    }

    fn read(name: BankName, source: Source) -> Result<Self, BankError> {
        let file = source.outermost()?;
        let mut tables = match &file.tag {
            b"sfbk" => sf2::read(&source, &file)?,
            b"DLS " => dls::read(&source, &file)?,
            _ => return Err(BankError::NotABank),
        };
        if tables.presets.is_empty() {
            return Err(Damage::NoPresets.into());
        }
        // Of two with one number the first counts, and this sort keeps their order.
        tables.presets.sort_by_key(|preset| preset.number);
        tables.presets.dedup_by_key(|preset| preset.number);
        Ok(Self { name, tables: Arc::new(tables), source: Arc::new(source), offset: 0 })
    }

    /// Each with the number that a song selects it by.
    pub fn named_presets(&self) -> impl Iterator<Item = (PresetNumber, &str)> {
        self.tables.presets.iter().map(|preset| {
            let offset = if preset.number.is_kit { 0 } else { self.offset };
            (PresetNumber { msb: (preset.number.msb + offset).min(127), ..preset.number }, preset.name.as_str())
        })
    }

    /// The preset's index.
    pub(super) fn find(&self, number: PresetNumber) -> Option<usize> {
        let msb = if number.is_kit { number.msb } else { number.msb.checked_sub(self.offset)? };
        self.tables.presets.binary_search_by_key(&PresetNumber { msb, ..number }, |preset| preset.number).ok()
    }

    pub(super) fn preset_count(&self) -> usize {
        self.tables.presets.len()
    }

    /// The indexes of each layer and region that a note sounds.
    pub(super) fn sounded_by(&self, preset: usize, key: u8, velocity: u8) -> impl Iterator<Item = (usize, usize)> {
        let layers = self.tables.presets[preset].layers.clone();
        let layers = layers.filter(move |layer| self.layer(*layer).zone.takes(key, velocity));
        let pairs = layers.flat_map(|layer| self.layer(layer).regions.clone().map(move |region| (layer, region)));
        pairs.filter(move |(_, region)| self.region(*region).zone.takes(key, velocity)).take(MOST_VOICES_IN_A_NOTE)
    }

    /// The index of each sample that the preset can sound, some of them more than once.
    pub(super) fn samples_of(&self, preset: usize) -> impl Iterator<Item = usize> {
        let layers = &self.tables.layers[self.tables.presets[preset].layers.clone()];
        layers.iter().flat_map(|layer| layer.regions.clone()).map(|region| self.region(region).sample)
    }

    pub(super) fn layer(&self, index: usize) -> &Layer {
        &self.tables.layers[index]
    }

    pub(super) fn region(&self, index: usize) -> &Region {
        &self.tables.regions[index]
    }

    pub(super) fn samples(&self) -> &[Sample] {
        &self.tables.samples
    }

    /// Reads the disk. It stops at about `most` frames.
    pub(super) fn load(&self, sample: usize, most: usize) -> Result<Wave, BankError> {
        self.tables.samples[sample].load(&self.source, most).map_err(|error| match error {
            BankError::Io(error) if error.kind() == std::io::ErrorKind::UnexpectedEof => BankError::Changed,
            error => error,
        })
    }
}

/// A name of fixed length, or one that a zero ends.
fn name_of(bytes: &[u8]) -> String {
    let text = bytes.split(|byte| *byte == 0).next().unwrap_or_default();
    let text = match str::from_utf8(text) {
        Ok(text) => text.into(),
        Err(_) => encoding_rs::WINDOWS_1252.decode_without_bom_handling(text).0,
    };
    crate::midi::text::printable(text.trim())
}
