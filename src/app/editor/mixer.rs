//! Mute, solo, volume, pan, instrument, output and colour for each part. All but the colour is saved with the song.

use crate::app::rig::Rig;
use crate::engine::{Mix, OutputSet};
use crate::ports::PortSpec;
use crate::song::Song;
use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// How many a theme has for tracks.
pub const COLOURS: usize = 16;
pub const VOLUMES: RangeInclusive<u8> = 0..=150;
pub const TRANSPOSITIONS: RangeInclusive<i8> = -24..=24;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strip {
    pub mute: bool,
    pub solo: bool,
    pub armed: bool,
    /// The user says so, whatever we guessed.
    pub is_tune: bool,
    pub volume_percent: u8,
    /// `None` leaves it to the song.
    pub pan: Option<u8>,
    /// `None` leaves it to the song.
    pub program: Option<u8>,
    /// `None` goes where the song goes.
    pub output: Option<PortSpec>,
    /// The device that the song names, while the user has none of that name.
    pub missing: Option<String>,
}

impl Default for Strip {
    fn default() -> Self {
        Self {
            mute: false,
            solo: false,
            armed: false,
            is_tune: false,
            volume_percent: 100,
            pan: None,
            program: None,
            output: None,
            missing: None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mixer {
    /// One for each of the song's parts.
    strips: Vec<Strip>,
    colours: Vec<usize>,
    rows: Vec<usize>,
    selected: Option<usize>,
    /// The parts that are edited along with the selected one, sorted.
    also_chosen: Vec<usize>,
    transpose: i8,
}

impl Mixer {
    pub fn new(song: &Song) -> Self {
        let mut mixer = Self::plain(song);
        mixer.colour_rows(vec![None; mixer.strips.len()], song);
        mixer
    }

    fn plain(song: &Song) -> Self {
        let parts = song.parts.all();
        let has_row = |part: &usize| parts[*part].notes > 0 || song.parts.of_track(parts[*part].track).len() == 1;
        let rows: Vec<usize> = (0..parts.len()).filter(has_row).collect();
        Self {
            strips: vec![Strip::default(); parts.len()],
            colours: Vec::new(),
            selected: rows.iter().find(|row| parts[**row].notes > 0).or(rows.first()).copied(),
            also_chosen: Vec::new(),
            rows,
            transpose: 0,
        }
    }

    /// A row that has none takes the colour that is used least; those with notes choose first.
    fn colour_rows(&mut self, mut colours: Vec<Option<usize>>, song: &Song) {
        let mut uses = [0_usize; COLOURS];
        for colour in self.rows.iter().filter_map(|row| colours[*row]) {
            uses[colour] += 1;
        }
        let mut new: Vec<usize> = self.rows.iter().copied().filter(|row| colours[*row].is_none()).collect();
        new.sort_by_key(|row| song.parts.all()[*row].notes == 0);
        for row in new {
            let colour = (0..COLOURS).min_by_key(|colour| uses[*colour]).unwrap_or_default();
            uses[colour] += 1;
            colours[row] = Some(colour);
        }
        self.colours = colours.into_iter().map(Option::unwrap_or_default).collect();
    }

    /// For an edited song. A track is known by its events, or else by its place.
    pub(super) fn carried_over(&self, old: &Song, new: &Song) -> Self {
        let mut mixer = Self { transpose: self.transpose, ..Self::plain(new) };
        let mut colours = vec![None; mixer.strips.len()];
        let places: HashMap<_, _> =
            new.tracks.iter().enumerate().map(|(place, track)| (Arc::as_ptr(track), place)).collect();
        let olds: HashSet<_> = old.tracks.iter().map(Arc::as_ptr).collect();
        for (index, part) in old.parts.all().iter().enumerate() {
            let same = places.get(&Arc::as_ptr(&old.tracks[part.track])).copied();
            let is_remade = new.tracks.get(part.track).is_some_and(|track| !olds.contains(&Arc::as_ptr(track)));
            let Some(track) = same.or(is_remade.then_some(part.track)) else { continue };
            let mut parts = new.parts.of_track(track);
            let only = (parts.len() == 1).then_some(parts.start);
            let Some(theirs) = parts.find(|other| new.parts.all()[*other].shares_channel(part)).or(only) else {
                continue;
            };
            if self.rows.binary_search(&index).is_ok() {
                mixer.strips[theirs] = self.strips[index].clone();
                colours[theirs] = Some(self.colours[index]);
            }
            if self.selected == Some(index) {
                mixer.selected = Some(theirs);
            } else if self.is_chosen(index) {
                mixer.also_chosen.push(theirs);
            }
        }
        mixer.also_chosen.sort_unstable();
        mixer.colour_rows(colours, new);
        mixer
    }

    /// The parts that have a row: those with notes, and those that have a track to themselves.
    pub fn rows(&self) -> &[usize] {
        &self.rows
    }

    pub fn selected(&self) -> Option<usize> {
        self.selected
    }

    pub(super) fn select(&mut self, part: usize, also: impl IntoIterator<Item = usize>) {
        self.selected = Some(part);
        self.also_chosen = also.into_iter().filter(|other| *other != part && *other < self.strips.len()).collect();
        self.also_chosen.sort_unstable();
        self.also_chosen.dedup();
    }

    /// The parts that an edit may touch, sorted.
    pub fn chosen(&self) -> Vec<usize> {
        let mut chosen: Vec<usize> = self.also_chosen.iter().copied().chain(self.selected).collect();
        chosen.sort_unstable();
        chosen
    }

    pub fn is_chosen(&self, part: usize) -> bool {
        self.selected == Some(part) || self.also_chosen.binary_search(&part).is_ok()
    }

    /// Below [`COLOURS`]. It stays with its track through every edit.
    pub fn colour(&self, part: usize) -> usize {
        self.colours[part]
    }

    pub fn transpose(&self) -> i8 {
        self.transpose
    }

    pub(super) fn set_transpose(&mut self, semitones: i8) {
        self.transpose = semitones.clamp(*TRANSPOSITIONS.start(), *TRANSPOSITIONS.end());
    }

    /// The parts to record onto: those armed, else the selected one.
    pub fn armed(&self) -> Vec<usize> {
        let armed: Vec<usize> = (0..self.strips.len()).filter(|part| self.strips[*part].armed).collect();
        if armed.is_empty() { self.selected.into_iter().collect() } else { armed }
    }

    pub fn strip(&self, part: usize) -> &Strip {
        &self.strips[part]
    }

    /// A channel has one volume, pan and program, so parts that share it share those.
    pub(super) fn set_strip(&mut self, song: &Song, part: usize, strip: Strip) {
        let Some(own) = song.parts.all().get(part) else { return };
        let volume_percent = strip.volume_percent.min(*VOLUMES.end());
        let strip = Strip {
            volume_percent,
            pan: strip.pan.filter(|pan| *pan < 128),
            program: strip.program.filter(|program| *program < 128),
            missing: strip.missing.filter(|_| strip.output.is_none()),
            ..strip
        };
        for (other, theirs) in song.parts.all().iter().zip(&mut self.strips) {
            if other.shares_channel(own) && theirs.output == strip.output {
                theirs.volume_percent = strip.volume_percent;
                theirs.pan = strip.pan;
                theirs.program = strip.program;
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

    /// Each once.
    pub fn missing_devices(&self) -> Vec<&str> {
        let mut names: Vec<&str> = self.strips.iter().filter_map(|strip| strip.missing.as_deref()).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// `mix` is the song as written.
    pub fn apply(&self, song: &Song, mut mix: Mix, outputs_of: impl Fn(&PortSpec) -> OutputSet) -> Mix {
        let parts = song.parts.all();
        let audible = self.audible();
        // For each channel, where its notes go and whether any is heard.
        let mut channels = vec![None::<(OutputSet, bool, usize)>; mix.ports.len() * 16];
        for &row in &self.rows {
            let part = parts[row];
            let strip = &self.strips[row];
            let shaped = &mut mix.parts[row];
            shaped.audible = audible[row];
            shaped.volume_percent = strip.volume_percent;
            shaped.pan = strip.pan;
            shaped.program = strip.program;
            shaped.outputs = strip.output.as_ref().map_or(shaped.outputs, &outputs_of);
            mix.ports[part.port] = mix.ports[part.port].and(shaped.outputs);
            if part.notes == 0 {
                continue;
            }
            let (outputs, is_heard, _) =
                channels[part.port * 16 + part.channel.index()].get_or_insert((OutputSet::NONE, false, row));
            *outputs = outputs.and(shaped.outputs);
            *is_heard |= shaped.audible;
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
        self.apply(song, rig.plain_mix(song), |spec| rig.output_set(spec))
    }
}
