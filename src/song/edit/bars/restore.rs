//! The settings at the two seams of an edit of bars. Only what differs is written.

use super::Replacement;
use crate::midi::state::{DeviceState, Goal};
use crate::midi::{Channel, Message, cc, sysex};
use crate::song::edit::excerpt::{Scope, Strand, devices_at, served_by};
use crate::song::edit::lanes::is_played;
use crate::song::edit::notes::shifted;
use crate::song::edit::{Draft, OwnedBody, conductor};
use crate::song::meta::METER;
use crate::song::parts::Control;
use crate::song::{Song, Tick};

/// Writes settings on one tick, and knows what the devices have by the end of it.
struct Seam<'a> {
    draft: Draft<'a>,
    tick: Tick,
    devices: Vec<DeviceState>,
    scratch: DeviceState,
}

fn port_of(song: &Song, track: usize) -> usize {
    song.parts.port_rank(song.tracks[track].port_at(0))
}

impl<'a> Seam<'a> {
    fn new(song: &'a Song, tick: Tick) -> Self {
        Self { draft: Draft::new(song), tick, devices: devices_at(song, tick), scratch: DeviceState::default() }
    }

    /// A reset in a later track would undo what stands on its own tick.
    fn tick_in(&self, own: usize) -> Tick {
        let song = self.draft.song;
        let controls = song.parts.controls();
        let from_here = &controls[controls.partition_point(|(at, _)| *at < self.tick)..];
        let is_later_reset = |control: &Control| {
            matches!(*control, Control::Sysex { track, number, .. }
                if track as usize > own && sysex::is_reset(song.tracks[track as usize].system_message(number as usize)))
        };
        let on_tick = from_here.iter().take_while(|(at, _)| *at == self.tick);
        Tick(self.tick.0 + u32::from(on_tick.map(|(_, control)| control).any(is_later_reset)))
    }

    fn steer(&mut self, track: usize, channel: Channel, goal: Goal<'_>) {
        let tick = self.tick_in(track);
        let device = &mut self.devices[port_of(self.draft.song, track)];
        self.scratch.copy_from(device);
        self.scratch.steer(goal, &mut |message| {
            if message.channel() == Some(channel) {
                device.apply(message);
                self.draft.insert(track, tick, message);
            }
        });
    }

    /// A meter is said again where the bar before it was cut short.
    fn conduct(&mut self, wanted: OwnedBody, begins_bar: bool) {
        let song = self.draft.song;
        let OwnedBody::Meta(kind, _) = wanted else { return };
        let lacks_line = kind == METER && begins_bar && song.meter.bar_at(self.tick.into()).start != self.tick.into();
        // Other programs should not have to assume how a song begins.
        let is_unsaid = self.tick == Tick(0)
            && conductor::in_force(song, kind, self.tick).is_none()
            && conductor::in_force(song, kind, song.end()).is_some();
        if lacks_line || is_unsaid || conductor::value_at(song, kind, self.tick).as_ref() != Some(&wanted) {
            self.draft.conduct(self.tick, kind, Some(wanted));
        }
    }

    fn finish(self) -> Song {
        let song = self.draft.song;
        self.draft.finish().applied(song)
    }
}

impl Replacement<'_> {
    fn set_openings(&self, seam: &mut Seam<'_>, is_meant: impl Fn(&Strand) -> bool) {
        let mut goal = DeviceState::default();
        for (strand, landing) in self.excerpt.strands.iter().zip(self.landings).filter(|(strand, _)| is_meant(strand)) {
            goal.clear();
            if !landing.brings_sound {
                goal.copy_from(&seam.devices[port_of(seam.draft.song, landing.track)]);
                goal.apply(Message::control(landing.channel, cc::RESET_CONTROLLERS, 0));
            }
            for message in strand.opening.iter().filter(|message| landing.brings_sound || is_played(**message)) {
                goal.apply(message.on_channel(landing.channel));
            }
            seam.steer(landing.track, landing.channel, Goal::changes_to(&goal));
        }
    }

    /// Sets what the excerpt began with.
    pub(super) fn open(&self, song: Song) -> Song {
        if self.excerpt.length == 0 {
            return song;
        }
        let earliest = self.excerpt.strands.iter().flat_map(|strand| &strand.notes).map(|note| note.start).min();
        let song = match earliest.filter(|start| *start < 0) {
            None => song,
            // A note that is a little early must have its sound too.
            Some(start) => {
                let mut seam = Seam::new(&song, shifted(self.span.start, start));
                self.set_openings(&mut seam, |strand| strand.notes.iter().any(|note| note.start < 0));
                seam.finish()
            }
        };
        let mut seam = Seam::new(&song, self.span.start);
        self.set_openings(&mut seam, |_| true);
        for wanted in &self.excerpt.opening {
            seam.conduct(wanted.clone(), true);
        }
        seam.finish()
    }

    /// Sets what held after the span, its section's marker included.
    pub(super) fn restore_after(&self, song: Song, takes: &[bool]) -> Song {
        let old = self.song;
        if self.span.end >= old.end() {
            return song;
        }
        let mut seam = Seam::new(&song, self.seam());
        let wanted = devices_at(old, self.span.end);
        // A set-up that is still to come needs no defaults put back before it.
        let soon = devices_at(old, old.parts.first_note().unwrap_or_default().max(self.span.end));
        for index in (0..takes.len()).filter(|index| takes[*index]) {
            let part = old.parts.all()[Some(served_by(old, index)).filter(|part| takes[*part]).unwrap_or(index)];
            seam.steer(
                part.track,
                part.channel,
                Goal { soon: &soon[part.port], ..Goal::changes_to(&wanted[part.port]) },
            );
        }
        if *self.scope == Scope::All {
            let begins_bar = old.meter.bar_at(self.span.end.into()).start == self.span.end.into();
            for wanted in conductor::KINDS.into_iter().filter_map(|kind| conductor::value_at(old, kind, self.span.end))
            {
                seam.conduct(wanted, begins_bar);
            }
        }
        seam.finish()
    }
}
