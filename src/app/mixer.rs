//! Mute, solo, volume, pan and output for each part. None of it is saved in the song.

use super::rig::Rig;
use crate::engine::{Mix, OutputSet};
use crate::ports::PortSpec;
use crate::song::Song;
use std::ops::RangeInclusive;

pub const VOLUMES: RangeInclusive<u8> = 0..=150;
pub const TRANSPOSITIONS: RangeInclusive<i8> = -24..=24;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strip {
    pub mute: bool,
    pub solo: bool,
    pub armed: bool,
    pub volume_percent: u8,
    /// `None` leaves it to the song.
    pub pan: Option<u8>,
    /// `None` goes where the song goes.
    pub output: Option<PortSpec>,
}

impl Default for Strip {
    fn default() -> Self {
        Self { mute: false, solo: false, armed: false, volume_percent: 100, pan: None, output: None }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mixer {
    /// One for each of the song's parts.
    strips: Vec<Strip>,
    /// The parts that have a row: those with notes, and those that have a track to themselves.
    pub rows: Vec<usize>,
    pub selected: Option<usize>,
    pub transpose: i8,
}

impl Mixer {
    pub fn new(song: &Song) -> Self {
        let parts = song.parts.all();
        let rows: Vec<usize> = (0..parts.len())
            .filter(|part| parts[*part].notes > 0 || song.parts.of_track(parts[*part].track).len() == 1)
            .collect();
        Self {
            strips: vec![Strip::default(); parts.len()],
            selected: rows.iter().find(|row| parts[**row].notes > 0).or(rows.first()).copied(),
            rows,
            transpose: 0,
        }
    }

    /// For an edited song. A track is known by its events, or else by its place.
    pub fn carried_over(&self, old: &Song, new: &Song) -> Self {
        let mut mixer = Self { transpose: self.transpose, ..Self::new(new) };
        for (index, part) in old
            .parts
            .all()
            .iter()
            .enumerate()
            .filter(|(index, _)| self.strips[*index] != Strip::default() || self.selected == Some(*index))
        {
            let same = new.tracks.iter().position(|track| std::sync::Arc::ptr_eq(track, &old.tracks[part.track]));
            let Some(track) = same.or((new.tracks.len() == old.tracks.len()).then_some(part.track)) else { continue };
            let parts = new.parts.of_track(track);
            if let Some(theirs) = parts
                .clone()
                .find(|other| new.parts.all()[*other].shares_channel(part))
                .or(parts.clone().next().filter(|_| parts.len() == 1))
            {
                mixer.strips[theirs] = self.strips[index].clone();
                mixer.selected = if self.selected == Some(index) { Some(theirs) } else { mixer.selected };
            }
        }
        mixer
    }

    /// The parts to record onto: those armed, else the selected one.
    pub fn armed(&self) -> Vec<usize> {
        let armed: Vec<usize> = (0..self.strips.len()).filter(|part| self.strips[*part].armed).collect();
        if armed.is_empty() { self.selected.into_iter().collect() } else { armed }
    }

    pub fn strip(&self, part: usize) -> &Strip {
        &self.strips[part]
    }

    /// A channel has one volume and one pan, so parts that share it share those.
    pub fn set_strip(&mut self, song: &Song, part: usize, strip: Strip) {
        let parts = song.parts.all();
        for (other, theirs) in parts.iter().zip(&mut self.strips) {
            if other.shares_channel(&parts[part]) && theirs.output == strip.output {
                (theirs.volume_percent, theirs.pan) = (strip.volume_percent, strip.pan);
            }
        }
        self.strips[part] = strip;
    }

    pub fn audible(&self) -> Vec<bool> {
        let has_solo = self.strips.iter().any(|strip| strip.solo);
        self.strips.iter().map(|strip| !strip.mute && (strip.solo || !has_solo)).collect()
    }

    /// The outputs that parts have chosen for themselves.
    pub fn chosen_outputs(&self) -> impl Iterator<Item = &PortSpec> {
        self.strips.iter().filter_map(|strip| strip.output.as_ref())
    }

    /// `mix` is the song as written.
    pub fn apply(&self, song: &Song, mut mix: Mix, outputs_of: impl Fn(&PortSpec) -> OutputSet) -> Mix {
        let (parts, audible) = (song.parts.all(), self.audible());
        // For each channel, where its notes go and whether any is heard.
        let mut channels = vec![None::<(OutputSet, bool, usize)>; mix.ports.len() * 16];
        for &row in &self.rows {
            let (part, strip, shaped) = (parts[row], &self.strips[row], &mut mix.parts[row]);
            (shaped.audible, shaped.volume_percent, shaped.pan) = (audible[row], strip.volume_percent, strip.pan);
            shaped.outputs = strip.output.as_ref().map_or(shaped.outputs, &outputs_of);
            mix.ports[part.port] = mix.ports[part.port].and(shaped.outputs);
            if part.notes == 0 {
                continue;
            }
            let (outputs, is_heard, _) =
                channels[part.port * 16 + part.channel.index()].get_or_insert((OutputSet::NONE, false, row));
            (*outputs, *is_heard) = (outputs.and(shaped.outputs), *is_heard || shaped.audible);
        }
        // A track of controllers alone serves whoever plays on its channel.
        for (index, part) in parts.iter().enumerate().filter(|(_, part)| part.notes == 0) {
            if let Some((outputs, audible, row)) = channels[part.port * 16 + part.channel.index()] {
                mix.parts[index] = crate::engine::PartMix { outputs, audible, ..mix.parts[row] };
            }
        }
        Mix { transpose: self.transpose, ..mix }
    }

    pub fn mix(&self, song: &Song, rig: &Rig) -> Mix {
        self.apply(song, rig.plain_mix(song), |spec| rig.output(spec).map(|output| output.id).into_iter().collect())
    }
}
