//! Between the mixer and the desk that is saved with the song.

use super::mixer::Strip;
use super::{Editor, Join};
use crate::ports::PortSpec;
use crate::song::desk::{self, Desk, DeskPart};
use crate::song::parts::Part;

#[derive(Default)]
pub(super) struct DeskKeeper {
    now: Desk,
    /// As its file has it.
    saved: Desk,
    /// How often it has changed.
    pub changes: u64,
    /// Whether a change was work on the song. A mute while listening is not.
    was_worked_on: bool,
}

impl DeskKeeper {
    pub fn is_unsaved(&self) -> bool {
        self.was_worked_on && self.now != self.saved
    }

    pub fn mark_saved(&mut self, changes: u64) {
        if changes == self.changes {
            self.saved = self.now.clone();
            self.was_worked_on = false;
        }
    }
}

impl Strip {
    /// Of its output, whether the user has that or not.
    pub fn device_name(&self) -> Option<String> {
        self.output.as_ref().map(PortSpec::device_name).or(self.missing.clone())
    }

    fn on_desk(&self, part: Part) -> DeskPart {
        DeskPart {
            track: part.track,
            channel: part.channel.number(),
            output: self.device_name(),
            mute: self.mute,
            solo: self.solo,
            volume_percent: Some(self.volume_percent).filter(|volume| *volume != Self::default().volume_percent),
            pan: self.pan,
            program: self.program,
        }
    }
}

impl Editor {
    pub fn desk(&self) -> &Desk {
        &self.desk.now
    }

    /// `find` gives the user's port of a name, if there is one.
    pub fn adopt_desk(&mut self, desk: &Desk, find: impl Fn(&str) -> Option<PortSpec>) {
        let song = self.song().clone();
        for index in self.mixer.rows().to_vec() {
            let part = song.parts.all()[index];
            let own = desk.parts.iter().find(|own| (own.track, own.channel) == (part.track, part.channel.number()));
            // Another program's name for a device is followed if it fits, and not missed if it does not.
            let foreign = desk::foreign_device_name(&song.tracks[part.track]).and_then(|name| find(&name));
            if own.is_none() && foreign.is_none() {
                continue;
            }
            let own = own.cloned().unwrap_or_default();
            let strip = Strip {
                mute: own.mute,
                solo: own.solo,
                volume_percent: own.volume_percent.unwrap_or(Strip::default().volume_percent),
                pan: own.pan,
                program: own.program,
                output: own.output.as_deref().map_or(foreign, &find),
                missing: own.output,
                ..Strip::default()
            };
            self.mixer.set_strip(&song, index, strip);
        }
        self.mixer.set_transpose(desk.transpose);
    }

    /// `looping` has the loop alone.
    pub fn note_desk(&mut self, looping: Desk, is_work: bool) {
        let changed = |index: &usize| {
            let part = self.song().parts.all()[*index];
            Some(self.mixer.strip(*index).on_desk(part)).filter(|own| *own != Strip::default().on_desk(part))
        };
        let parts = self.mixer.rows().iter().filter_map(changed).collect();
        let desk = Desk { parts, transpose: self.mixer.transpose(), ..looping };
        if desk != self.desk.now {
            let outputs = |desk: &Desk| desk.parts.iter().filter_map(|part| part.output.clone()).collect::<Vec<_>>();
            self.desk.was_worked_on |= is_work || outputs(&desk) != outputs(&self.desk.now);
            self.desk.changes += 1;
            self.desk.now = desk;
        }
    }

    /// For a song that has just been opened.
    pub fn take_desk_as_saved(&mut self) {
        self.desk.mark_saved(self.desk.changes);
    }

    /// A change to the mixer, which may send parts elsewhere.
    pub(super) fn reroute(&mut self, change: impl FnOnce(&mut Self)) {
        let names = |editor: &Self| -> Vec<Option<String>> {
            (0..editor.song().parts.all().len()).map(|part| editor.mixer.strip(part).device_name()).collect()
        };
        let before = names(self);
        change(self);
        if names(self) != before {
            self.keep_devices_apart(&before, Join::Apart);
        }
    }

    /// Tracks of one channel on different devices must not share their sound, so each becomes a port with its
    /// device's name. `before` has, by part, the names of devices that have just been replaced.
    pub(super) fn keep_devices_apart(&mut self, before: &[Option<String>], join: Join) {
        let song = self.song().clone();
        let parts = song.parts.all();
        let mut ports = Vec::new();
        for &row in self.mixer.rows().iter().filter(|row| song.parts.of_track(parts[**row].track).len() == 1) {
            let track = &song.tracks[parts[row].track];
            let name = self.mixer.strip(row).device_name();
            let clashes = |&other: &usize| {
                let theirs = self.mixer.strip(other).device_name();
                let is_in_use = parts[other].notes > 0 || theirs.is_some() || self.mixer.selected() == Some(other);
                let is_named = !song.tracks[parts[other].track].port_at(0).is_number();
                let may_meet = parts[other].port == parts[row].port || is_named && theirs.is_some();
                parts[other].channel == parts[row].channel && theirs != name && is_in_use && may_meet
            };
            let is_port_of = |name: &Option<String>| name.as_ref().is_some_and(|name| desk::is_port_of(track, name));
            let is_wanted =
                before.get(row).is_some_and(is_port_of) || name.is_some() && self.mixer.rows().iter().any(clashes);
            if is_wanted && !is_port_of(&name) {
                ports.push((parts[row].track, name));
            }
        }
        if !ports.is_empty() {
            self.edit_joined("edit-name-device", join, |draft| {
                for (track, name) in &ports {
                    draft.name_port(*track, name.as_deref());
                }
            });
        }
    }

    /// For every part whose output has this name. `None` goes where the song goes.
    pub(super) fn replace_device(&mut self, name: &str, output: Option<PortSpec>) {
        for part in self.mixer.rows().to_vec() {
            let strip = self.mixer.strip(part).clone();
            if strip.device_name().as_deref() == Some(name) {
                self.mixer.set_strip(
                    &self.document.song,
                    part,
                    Strip { output: output.clone(), missing: None, ..strip },
                );
            }
        }
    }
}
