//! Adding, removing and rearranging tracks.

use super::mixer::Strip;
use super::{Editor, Join, Side};
use crate::formats::smf::convert::split_by_channel;
use crate::midi::Channel;
use crate::song::edit::excerpt::{Excerpt, Scope};
use crate::song::edit::{Draft, text, tracks};
use crate::song::{Format, Song, Tick, Track};
use crate::tr;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TrackKind {
    Instrument,
    Drums,
}

impl Editor {
    /// Says why not, if they cannot.
    pub fn tracks_can_change(&mut self) -> bool {
        let is_sequences = self.song().header.format == Format::Sequences;
        if is_sequences {
            self.refuse(tr!("edit-format-2"));
        }
        !is_sequences
    }

    pub fn add_track(&mut self, kind: TrackKind) {
        let (name, channel) = match kind {
            TrackKind::Drums => (tr!("track-new-drums").to_owned(), Channel::DRUMS),
            TrackKind::Instrument => {
                (tr!("document-track", number = self.mixer.rows().len() + 1), tracks::free_channel(self.song()))
            }
        };
        self.append_track("edit-add-track", &name, channel, 0);
    }

    /// Returns whether it was added. `fill` is given its index.
    pub fn add_played_track(
        &mut self,
        channel: Channel,
        program: u8,
        fill: impl FnOnce(&mut Draft<'_>, usize),
    ) -> bool {
        const NAME: &str = "edit-keep-played";
        let index = self.song().tracks.len();
        let is_added = self.append_track(NAME, tr!("track-new-played"), channel, program);
        if is_added {
            self.edit_joined(NAME, Join::WithLast, |draft| fill(draft, index));
            self.select_last_row();
        }
        is_added
    }

    fn append_track(&mut self, step: &'static str, name: &str, channel: Channel, program: u8) -> bool {
        let count = self.song().tracks.len();
        // The song's encoding may have only ASCII in common with the user's language.
        let name: String = name.chars().filter(char::is_ascii).collect();
        let track = tracks::new_track(&name, tracks::opening(channel, program), self.song().end());
        self.rearrange(step, |all| all.push(track));
        let is_added = self.song().tracks.len() > count;
        if is_added {
            self.select_last_row();
        }
        is_added
    }

    fn select_last_row(&mut self) {
        if let Some(&part) = self.mixer.rows().last() {
            self.select_part(part);
        }
    }

    fn rearrange(&mut self, name: &'static str, rearrange: impl FnOnce(&mut Vec<Arc<Track>>)) {
        if self.tracks_can_change() {
            self.apply(name, Join::Apart, tracks::rearranged(self.song(), rearrange));
        }
    }

    /// `edit` is given the part's index.
    pub(super) fn edit_selected_part(&mut self, name: &'static str, edit: impl FnOnce(&mut Draft<'_>, usize)) {
        if let Some(part) = self.mixer.selected() {
            self.edit(name, |draft| edit(draft, part));
        }
    }

    pub(super) fn delete_track(&mut self) {
        if let Some(part) = self.mixer.selected() {
            self.apply("edit-delete-track", Join::Apart, tracks::without_part(self.song(), part));
        }
    }

    /// Each of these parts of a song becomes a new track, from bar 1 and at our tempo.
    fn add_copies(&mut self, name: &'static str, song: &Song, parts: Vec<usize>) -> bool {
        let whole = Tick(0)..song.last_bar_line().max(song.end());
        let excerpt = Excerpt::of(song, whole, &Scope::Parts(parts));
        if excerpt.strands.iter().all(|strand| strand.is_silent()) {
            self.refuse(tr!("edit-no-notes"));
            return false;
        }
        let nowhere = vec![None; excerpt.strands.len()];
        self.land(name, excerpt, nowhere, Tick(0)).is_some()
    }

    pub(super) fn import_tracks(&mut self, song: &Song) {
        let parts = song.parts.all().iter().enumerate();
        let with_notes =
            parts.filter(|(_, part)| part.notes > 0 && !part.is_second_arrangement).map(|(index, _)| index);
        self.add_copies("edit-import-tracks", song, with_notes.collect());
    }

    pub(super) fn duplicate_track(&mut self) {
        let Some(part) = self.mixer.selected() else { return };
        let strip = self.mixer.strip(part).clone();
        let original = self.song().parts.all()[part];
        let has_own_device = strip.device_name().is_some();
        if self.add_copies("edit-duplicate-track", &self.song().clone(), vec![part])
            && let Some(copy) = self.mixer.selected()
        {
            self.mixer.set_strip(&self.document.song, copy, Strip { armed: false, ..strip });
            // A device may listen on that channel alone.
            if has_own_device {
                self.edit_joined("edit-duplicate-track", Join::WithLast, |draft| {
                    draft.set_channel(copy, original.channel)
                });
                self.keep_devices_apart(&[], Join::WithLast);
            }
            let moved_up = tracks::rearranged(self.song(), |all| all[original.track + 1..].rotate_right(1));
            self.apply("edit-duplicate-track", Join::WithLast, moved_up);
        }
    }

    /// The other chosen tracks go into the selected one, and take its channel and its sound.
    pub(super) fn merge_tracks(&mut self) {
        const NAME: &str = "edit-merge-tracks";
        let Some(into) = self.selected_part() else { return };
        if !self.tracks_can_change() {
            return;
        }
        if self.take.is_some() {
            return self.refuse(tr!("edit-while-recording"));
        }
        let others =
            |editor: &Self| editor.mixer.chosen().into_iter().rfind(|part| editor.mixer.selected() != Some(*part));
        let parts: Vec<usize> =
            self.mixer.chosen().into_iter().filter(|part| self.mixer.selected() != Some(*part)).collect();
        let revision = self.revision;
        self.edit(NAME, |draft| {
            for part in &parts {
                draft.add_playing_of(*part, into);
            }
        });
        for _ in &parts {
            let Some(part) = others(self) else { break };
            let join = if revision == self.revision { Join::Apart } else { Join::WithLast };
            self.apply(NAME, join, tracks::without_part(self.song(), part));
            // In a track that stays, the mixer would take what is left of it for the part.
            if let Some(selected) = self.mixer.selected() {
                self.mixer.select(selected, self.mixer.chosen().into_iter().filter(|other| *other < part));
            }
        }
    }

    /// Swaps it with the next track on that side that has a row.
    pub(super) fn move_track(&mut self, side: Side) {
        let Some(track) = self.selected_part().map(|part| part.track) else { return };
        let others = self.mixer.rows().iter().map(|row| self.song().parts.all()[*row].track);
        let neighbour = match side {
            Side::Before => others.filter(|other| *other < track).max(),
            Side::After => others.filter(|other| *other > track).min(),
        };
        if let Some(other) = neighbour {
            self.rearrange("edit-move-track", |all| all.swap(track, other));
        }
    }

    pub(super) fn split_track(&mut self) {
        let selected = self.selected_part().map(|part| part.track);
        let Some(track) = selected.filter(|track| self.song().parts.of_track(*track).len() > 1) else {
            return self.refuse(tr!("edit-nothing-to-split"));
        };
        self.rearrange("edit-split-track", |all| {
            let whole = all.remove(track);
            all.splice(track..track, split_by_channel(&whole));
        });
    }

    pub(super) fn set_track_channel(&mut self, channel: Channel) {
        let Some(track) = self.selected_part().map(|part| part.track) else { return };
        self.edit_selected_part("edit-change-channel", |draft, part| draft.set_channel(part, channel));
        self.selection.clear();
        let parts = &self.song().parts;
        if let Some(moved) = parts.of_track(track).find(|index| parts.all()[*index].channel == channel) {
            self.select_part(moved);
        }
    }

    pub(super) fn rename_track(&mut self, track: usize, name: &str) {
        match text::encoded(name, self.document.words.encoding) {
            Ok(_) if track >= self.song().tracks.len() => {}
            Ok(bytes) => self.edit("edit-rename-track", |draft| draft.rename(track, &bytes)),
            Err(reason) => self.refuse(tr!("edit-name-refused", reason)),
        }
    }
}
