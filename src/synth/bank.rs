//! SoundFonts: finding one, loading it, and choosing its preset for a bank and program.

use super::{builtin, guard};
use crate::midi::state::Patch;
use crate::midi::state::bank::{GM2_DRUMS, XG_EFFECT_KITS};
use crate::midi::sysex::Standard;
use crate::platform;
use rustysynth::SoundFont;
use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

/// Where a SoundFont keeps its drum kits.
pub(super) const KIT_BANK: u8 = 128;
/// The GS kit of sound effects.
const EFFECTS_KIT: u8 = 56;
/// General MIDI SoundFonts that systems install, the best first.
const KNOWN_FILES: [&str; 6] =
    ["default-GM.sf2", "default.sf2", "GeneralUser-GS.sf2", "FluidR3_GM.sf2", "FluidR3_GM2-2.sf2", "TimGM6mb.sf2"];

#[derive(Debug, thiserror::Error)]
pub enum BankError {
    #[error("{}", platform::plain_io_error(.0))]
    Io(#[from] io::Error),
    #[error("it is not a SoundFont (.sf2)")]
    NotSoundFont,
    #[error("it is a compressed SoundFont (.sf3); convert it to .sf2 first")]
    Compressed,
    #[error("it is a DLS bank, and only SoundFonts can be played")]
    Dls,
    #[error("it is damaged or cut short")]
    Damaged,
}

/// A SoundFont's bank and program numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Preset {
    pub bank: u8,
    pub program: u8,
}

/// What a channel asks for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wish {
    pub patch: Patch,
    pub drums: bool,
    pub standard: Standard,
}

#[derive(Clone, Debug)]
pub struct Bank {
    pub name: String,
    pub(super) font: Arc<SoundFont>,
    presets: Arc<HashSet<Preset>>,
    /// What a song adds to this bank's melodic bank numbers.
    offset: u8,
}

impl Bank {
    pub fn builtin() -> Self {
        static BANK: LazyLock<Bank> = LazyLock::new(|| {
            Bank::read("Built-in sounds".to_owned(), io::Cursor::new(builtin::soundfont()))
                .expect("our own SoundFont is valid")
        });
        BANK.clone()
    }

    pub fn open(path: &Path) -> Result<Self, BankError> {
        if !path.metadata()?.is_file() {
            return Err(BankError::NotSoundFont);
        }
        // The system's default is a link, and the file behind it has the telling name.
        let real = path.canonicalize()?;
        let name = real.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Self::read(name, BufReader::new(File::open(path)?))
    }

    pub fn embedded(bytes: &[u8], offset: u8) -> Result<Self, BankError> {
        Ok(Self { offset, ..Self::read("The song's own sounds".to_owned(), io::Cursor::new(bytes))? })
    }

    /// A General MIDI SoundFont of the system, else the built-in bank.
    pub fn best_available() -> Self {
        let folders = platform::soundfont_folders();
        let mut paths = KNOWN_FILES.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name)));
        let others = || folders.iter().flat_map(std::fs::read_dir).flatten().flatten().map(|entry| entry.path());
        let open_whole = |path: PathBuf| Self::open(&path).ok().filter(Self::is_general_midi);
        paths.find_map(open_whole).or_else(|| others().find_map(open_whole)).unwrap_or_else(Self::builtin)
    }

    /// The bank that a song selects, or `None` for a kit; the program; and the name.
    pub fn named_presets(&self) -> Vec<(Option<u8>, u8, String)> {
        let named = |preset: &rustysynth::Preset| {
            let (bank, program) = (
                u8::try_from(preset.get_bank_number()).ok()?,
                u8::try_from(preset.get_patch_number()).ok().filter(|program| *program < 128)?,
            );
            Some((
                (bank < KIT_BANK).then(|| (bank + self.offset).min(127)),
                program,
                crate::midi::text::printable(preset.get_name()),
            ))
        };
        let mut presets: Vec<_> = self.font.get_presets().iter().filter_map(named).collect();
        presets.sort_by_key(|(bank, program, _)| (bank.is_none(), *program, *bank));
        presets
    }

    fn is_general_midi(&self) -> bool {
        (0..128)
            .map(|program| (0, program))
            .chain([(KIT_BANK, 0)])
            .all(|(bank, program)| self.has(bank, program).is_some())
    }

    fn read(name: String, mut reader: impl Read + Seek) -> Result<Self, BankError> {
        check_chunks(&mut reader)?;
        reader.rewind()?;
        guard::prepare();
        let font = guard::guarded(|| SoundFont::new(&mut reader).ok()).flatten().ok_or(BankError::Damaged)?;
        let numbers = font.get_presets().iter().filter_map(|preset| {
            Some(Preset {
                bank: preset.get_bank_number().try_into().ok()?,
                program: preset.get_patch_number().try_into().ok()?,
            })
        });
        Ok(Self { name, presets: Arc::new(numbers.collect()), font: Arc::new(font), offset: 0 })
    }

    fn has(&self, bank: u8, program: u8) -> Option<Preset> {
        self.presets.get(&Preset { bank, program }).copied()
    }

    /// The preset that is asked for, else the General MIDI sound that stands in for it.
    pub(super) fn preset(&self, wish: Wish) -> Option<Preset> {
        let (msb, program) = (wish.patch.bank_msb.unwrap_or(0), wish.patch.program);
        if wish.drums {
            let kit = if msb == XG_EFFECT_KITS { EFFECTS_KIT } else { program };
            return [kit, kit & !7, 0].into_iter().find_map(|kit| self.has(KIT_BANK, kit));
        }
        // SoundFonts number their variations as GS does; XG's and GM2's numbers mean other sounds.
        let is_variation = msb < GM2_DRUMS && (wish.standard != Standard::Xg || self.offset > 0);
        let bank = if is_variation { msb } else { 0 }.checked_sub(self.offset)?;
        self.has(bank, program).or(self.has(0, program).filter(|_| self.offset == 0))
    }
}

/// rustysynth allocates what a chunk declares, so each must be seen to fit the file first.
fn check_chunks(reader: &mut (impl Read + Seek)) -> Result<(), BankError> {
    const LIST_HEADER: u64 = 12;
    let length = reader.seek(SeekFrom::End(0))?;
    let mut header_at = |offset: u64| -> io::Result<[u8; 12]> {
        let mut header = Vec::new();
        reader.seek(SeekFrom::Start(offset))?;
        reader.by_ref().take(LIST_HEADER).read_to_end(&mut header)?;
        Ok(std::array::from_fn(|index| header.get(index).copied().unwrap_or(0)))
    };
    let riff = header_at(0)?;
    if !(riff.starts_with(b"RIFF") && riff.ends_with(b"sfbk")) {
        return Err(BankError::NotSoundFont);
    }
    let mut offset = LIST_HEADER;
    while offset + 8 <= length {
        let header = header_at(offset)?;
        let size = u64::from(u32::from_le_bytes([header[4], header[5], header[6], header[7]]));
        match &header[..4] {
            _ if offset + 8 + size > length => return Err(BankError::Damaged),
            b"smpl" if header.ends_with(b"OggS") => return Err(BankError::Compressed),
            // The sample headers are the last chunk.
            b"shdr" => return Ok(()),
            b"LIST" => offset += LIST_HEADER,
            _ => offset += 8 + size,
        }
    }
    Err(BankError::Damaged)
}

/// The banks that a song plays with.
#[derive(Clone, Debug)]
pub struct Sounds {
    pub main: Bank,
    /// An RMID file's own, which goes first.
    pub embedded: Option<Bank>,
}

impl From<Bank> for Sounds {
    fn from(main: Bank) -> Self {
        Self { main, embedded: None }
    }
}
