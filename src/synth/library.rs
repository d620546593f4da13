//! The samples that have been needed so far, in memory.
//!
//! The audio thread only asks; two threads of the library's own read the disk and decode. One loads
//! the head of each sample, which is quick, so that a note can begin while the other loads the rest.

mod loaders;
mod song;

use super::bank::sample::Wave;
use super::bank::{Bank, BankError, PresetNumber};
use super::sounds::{PresetId, Sounds};
use crate::tr;
use loaders::Loaders;
use parking_lot::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// A third of a second, or so.
const HEAD_FRAMES: usize = 16_384;

/// The lower, the sooner a sample is loaded. A song's own come in between, in the order of their first notes.
mod rank {
    pub const SOUNDING: u32 = 0;
    /// Only heads are loaded for a preset that has merely been selected.
    pub const SELECTED: u32 = u32::MAX - 1;
    pub const UNWANTED: u32 = u32::MAX;
}

/// The indexes of a bank in the stack and of a sample in that bank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct SampleId {
    pub bank: usize,
    pub sample: usize,
}

struct Slot {
    head: OnceLock<Wave>,
    whole: OnceLock<Wave>,
    rank: AtomicU32,
}

#[derive(Default)]
struct PresetMarks {
    is_selected: AtomicBool,
    /// Whether a loader has passed that on to its samples.
    is_ranked: AtomicBool,
}

struct Shelf {
    slots: Vec<Slot>,
    presets: Vec<PresetMarks>,
}

struct Store {
    sounds: Sounds,
    /// For each bank.
    shelves: Vec<Shelf>,
    bytes: AtomicUsize,
    /// The first failure that nobody has been told of, with the index of its bank.
    trouble: Mutex<Option<(usize, BankError)>>,
}

/// Clones share the samples. The last must not be dropped on the audio thread.
#[derive(Clone)]
pub struct Library {
    store: Arc<Store>,
    loaders: Option<Arc<Loaders>>,
}

impl Shelf {
    fn new(bank: &Bank) -> Self {
        let slot = |_| Slot { head: OnceLock::new(), whole: OnceLock::new(), rank: rank::UNWANTED.into() };
        let presets = (0..bank.preset_count()).map(|_| PresetMarks::default()).collect();
        Self { slots: bank.samples().iter().map(slot).collect(), presets }
    }
}

impl Slot {
    #[inline]
    fn wave(&self) -> Option<&Wave> {
        self.whole.get().or_else(|| self.head.get())
    }

    fn is_whole(&self) -> bool {
        self.wave().is_some_and(|wave| wave.is_whole)
    }
}

impl Store {
    #[inline]
    fn slot(&self, id: SampleId) -> &Slot {
        &self.shelves[id.bank].slots[id.sample]
    }

    /// A sample that cannot be read is silent.
    fn read(&self, id: SampleId, most: usize) -> Wave {
        let bank = &self.sounds.banks[id.bank];
        let wave = bank.load(id.sample, most).unwrap_or_else(|error| {
            self.trouble.lock().get_or_insert((id.bank, error));
            Wave::silent()
        });
        self.bytes.fetch_add(size_of_val(wave.frames.all()) + size_of_val(wave.remainders.all()), Relaxed);
        wave
    }

    fn load_head(&self, id: SampleId) {
        if self.slot(id).wave().is_none() {
            self.slot(id).head.get_or_init(|| self.read(id, HEAD_FRAMES));
        }
    }

    fn load_whole(&self, id: SampleId) {
        if !self.slot(id).is_whole() {
            self.slot(id).whole.get_or_init(|| self.read(id, usize::MAX));
        }
    }
}

impl Library {
    /// For rendering: whichever thread starts a note waits for its samples.
    pub fn blocking(sounds: Sounds) -> Self {
        let shelves = sounds.banks.iter().map(Shelf::new).collect();
        Self { store: Arc::new(Store { sounds, shelves, bytes: 0.into(), trouble: None.into() }), loaders: None }
    }

    /// For an audio thread, which never waits.
    pub fn streaming(sounds: Sounds) -> Self {
        let store = Self::blocking(sounds).store;
        let library = Self { loaders: Some(Arc::new(Loaders::start(&store))), store };
        // What the keys and the pads play before any Program Change.
        for number in [PresetNumber::melodic(0, 0, 0), PresetNumber::kit(0)] {
            if let Some(preset) = library.sounds().find(number) {
                library.select(preset);
            }
        }
        library
    }

    pub fn sounds(&self) -> &Sounds {
        &self.store.sounds
    }

    pub fn bytes_loaded(&self) -> usize {
        self.store.bytes.load(Relaxed)
    }

    /// Why some notes have been silent since the last call. Not for the audio thread.
    pub fn take_trouble(&self) -> Option<String> {
        let (bank, reason) = self.store.trouble.lock().take()?;
        Some(tr!("bank-silent-notes", bank = self.store.sounds.banks[bank].name.as_str(), reason))
    }

    /// As much of the sample as is loaded.
    #[inline]
    pub(super) fn wave(&self, id: SampleId) -> Option<&Wave> {
        self.store.slot(id).wave()
    }

    /// For a note that begins now.
    pub(super) fn demand(&self, id: SampleId) {
        match &self.loaders {
            None => self.store.load_whole(id),
            Some(_) if self.store.slot(id).is_whole() => {}
            Some(loaders) => {
                self.store.slot(id).rank.store(rank::SOUNDING, Relaxed);
                loaders.wake();
            }
        }
    }

    /// Any note of the preset may be played next.
    pub(super) fn select(&self, id: PresetId) {
        if let Some(loaders) = &self.loaders
            && !self.store.shelves[id.bank].presets[id.preset].is_selected.swap(true, Relaxed)
        {
            loaders.wake();
        }
    }
}
