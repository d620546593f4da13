//! Playing along: which of the song's notes are the user's to play. The engine does the waiting.

use super::document::Document;
use crate::engine::Mix;
use crate::midi::keys::MIDDLE_C;
use crate::song::Song;

const ALL_KEYS: u128 = u128::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Hand {
    #[default]
    Both,
    Right,
    Left,
}

pub enum PracticeAction {
    Wait(bool),
    /// `None` is every part that has pitches.
    Part(Option<usize>),
    Hand(Hand),
    /// The right hand's lowest key.
    Split(u8),
}

/// It ends with its song.
#[derive(Debug)]
pub struct Practice {
    waits: bool,
    part: Option<usize>,
    hand: Hand,
    split: u8,
}

impl Default for Practice {
    fn default() -> Self {
        Self { waits: false, part: None, hand: Hand::Both, split: MIDDLE_C }
    }
}

/// Those with notes that are no drums.
pub fn pitched_parts(song: &Song) -> Vec<usize> {
    let parts = song.parts.all().iter().enumerate().filter(|(_, part)| part.notes > 0 && !part.is_second_arrangement);
    parts
        .filter(|(_, part)| !song.parts.sound_at(part.port, part.channel, part.first_note).is_drums())
        .map(|(index, _)| index)
        .collect()
}

impl Practice {
    /// A piece of one or two parts is taken for a keyboard's, and played whole; of any other, the tune.
    pub fn of(document: &Document) -> Self {
        let pitched = pitched_parts(&document.song);
        let first = pitched.first().filter(|_| pitched.len() > 2);
        Self { part: document.words.tune.first().or(first).copied(), ..Self::default() }
    }

    pub fn waits(&self) -> bool {
        self.waits
    }

    pub fn part(&self) -> Option<usize> {
        self.part
    }

    pub fn hand(&self) -> Hand {
        self.hand
    }

    /// The right hand's lowest key, unless each hand has a part of its own.
    pub fn split(&self, song: &Song) -> Option<u8> {
        (self.part.is_some() || pitched_parts(song).len() != 2).then_some(self.split)
    }

    pub fn perform(&mut self, action: PracticeAction) {
        match action {
            PracticeAction::Wait(waits) => self.waits = waits,
            PracticeAction::Part(part) => self.part = part,
            PracticeAction::Hand(hand) => self.hand = hand,
            PracticeAction::Split(key) => self.split = key.min(127),
        }
    }

    /// The parts that are the user's, each with its keys. Of two parts the higher is the right hand; otherwise the
    /// hands divide at a key.
    pub fn keys(&self, song: &Song) -> Vec<(usize, u128)> {
        if !self.waits {
            return Vec::new();
        }
        let mut parts = pitched_parts(song);
        parts.retain(|part| self.part.is_none_or(|chosen| chosen == *part));
        let below_split = (1 << self.split) - 1;
        let mean_key = |part: usize| {
            let part = song.parts.all()[part];
            song.tracks[part.track].mean_key(part.channel, part.first_note)
        };
        match (&parts[..], self.hand) {
            (&[first, second], Hand::Right | Hand::Left) => {
                let is_first_higher = mean_key(first) >= mean_key(second);
                vec![(if is_first_higher == (self.hand == Hand::Right) { first } else { second }, ALL_KEYS)]
            }
            (_, Hand::Both) => parts.into_iter().map(|part| (part, ALL_KEYS)).collect(),
            (_, Hand::Right) => parts.into_iter().map(|part| (part, !below_split)).collect(),
            (_, Hand::Left) => parts.into_iter().map(|part| (part, below_split)).collect(),
        }
    }

    pub fn lay_over(&self, song: &Song, mix: &mut Mix) {
        for (part, keys) in self.keys(song) {
            mix.parts[part].awaited_keys = keys;
        }
    }
}
