//! The song's notes that are down, so that each can be given a real Note Off.

use crate::midi::keys::each_key;
use crate::song::Song;

#[derive(Clone, Copy, Default)]
struct HeldKey {
    /// After transposing.
    sent: u8,
    /// Some devices stack a key's Note Ons, and want as many Note Offs.
    count: u8,
}

/// For each part, by the key in the song.
pub struct Held {
    down: Vec<u128>,
    keys: Vec<[HeldKey; 128]>,
}

impl Held {
    pub fn new(song: &Song) -> Self {
        let parts = song.parts.all().len();
        Self { down: vec![0; parts], keys: vec![[HeldKey::default(); 128]; parts] }
    }

    /// Returns the key to send: `wanted`, unless the key is already down as another.
    #[inline]
    pub fn press(&mut self, part: usize, key: u8, wanted: u8) -> u8 {
        let held = &mut self.keys[part][usize::from(key)];
        *held = HeldKey { sent: if held.count == 0 { wanted } else { held.sent }, count: held.count.saturating_add(1) };
        self.down[part] |= 1 << key;
        held.sent
    }

    #[inline]
    pub fn release(&mut self, part: usize, key: u8) -> Option<u8> {
        let held = &mut self.keys[part][usize::from(key)];
        held.count = held.count.checked_sub(1)?;
        self.down[part] &= !(u128::from(held.count == 0) << key);
        Some(held.sent)
    }

    pub fn sent(&self, part: usize, key: u8) -> Option<u8> {
        Some(self.keys[part][usize::from(key)]).filter(|held| held.count > 0).map(|held| held.sent)
    }

    /// The sent key of each Note Off that the part owes.
    pub fn owed(&self, part: usize) -> impl Iterator<Item = u8> {
        let held = each_key(self.down[part]).map(move |key| self.keys[part][usize::from(key)]);
        held.flat_map(|held| std::iter::repeat_n(held.sent, held.count.into()))
    }

    /// Moves the keys that `stays` accepts to a part of `other`.
    pub fn hand_over(&mut self, part: usize, other: &mut Self, theirs: usize, stays: impl Fn(u8) -> bool) {
        for key in each_key(self.down[part]).filter(|key| stays(*key)) {
            other.keys[theirs][usize::from(key)] = std::mem::take(&mut self.keys[part][usize::from(key)]);
            other.down[theirs] |= 1 << key;
            self.down[part] &= !(1 << key);
        }
    }

    pub fn forget(&mut self, part: usize) {
        for key in each_key(std::mem::take(&mut self.down[part])) {
            self.keys[part][usize::from(key)].count = 0;
        }
    }
}
