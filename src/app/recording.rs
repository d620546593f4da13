//! Takes. The engine gives each played message its place as it arrives; here they are gathered and
//! laid into the song several times a second, so that they show, sound on the next pass, and are
//! kept on disk like any other edit.

use super::App;
use super::notices::{Level, Topic};
use crate::engine::{Begin, Command, Gesture, InputId, Motion, Passed};
use crate::midi::message::status;
use crate::midi::text::printable;
use crate::midi::{Channel, Message, Nanos, mmc};
use crate::ports::{Direction, now};
use crate::song::edit::passes::Passes;
use crate::song::edit::take::{Laying, Played, Replacing};
use crate::song::edit::{Draft, Loose, tracks};
use crate::song::parts::Part;
use crate::song::{Song, Tick};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

const LAYING_PERIOD: Nanos = Nanos::millis(200);
/// How far back "Keep what I just played" reaches.
const MEMORY: Nanos = Nanos::millis(5 * 60 * 1000);
const MOST_REMEMBERED: usize = 200_000;
const LONGEST_REMEMBERED: usize = 256;
const NAME: &str = "Record";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct RecordOptions {
    pub count_in_bars: u8,
    pub starts_on_first_note: bool,
    pub replaces: bool,
    /// Only inside the loop range.
    pub punches: bool,
    pub quantises: bool,
    pub keeps_channels: bool,
}

struct Take {
    /// The song before it.
    base: Arc<Song>,
    parts: Vec<Part>,
    played: Vec<Played>,
    passes: Passes,
    has_step: bool,
    laid_at: Nanos,
    /// How many of `played` are in the song.
    laid: usize,
    /// The bars in which input was lost.
    gaps: BTreeSet<u64>,
}

#[derive(Default)]
pub(super) struct Recording {
    take: Option<Take>,
    memory: VecDeque<(Gesture, Loose)>,
}

fn loose(bytes: &[u8]) -> Option<Loose> {
    match bytes {
        [status::SYSEX, .., status::END_OF_SYSEX] => Some(Loose::Sysex(bytes[1..].into())),
        _ => Message::from_bytes(bytes).map(Loose::from),
    }
}

impl App {
    pub fn is_recording(&self) -> bool {
        self.recording.take.is_some()
    }

    /// When asked, and while an input has opened an MPE zone.
    pub fn keeps_channels(&self) -> bool {
        let has_zone = |state: &crate::monitor::port_state::PortState| {
            [1, 14].into_iter().any(|member| state.interpreter.device.mpe_master(Channel::new(member)).is_some())
        };
        self.settings.record.keeps_channels
            || self
                .monitor
                .traffic()
                .ports
                .iter()
                .any(|(place, state)| place.direction == Direction::Input && has_zone(state))
    }

    fn has_master(&self) -> bool {
        self.rig.inputs.iter().any(|input| input.options.follow)
    }

    /// Onto the armed tracks, else the selected one.
    pub fn start_recording(&mut self) {
        if self.is_recording() || !self.can_rearrange() {
            return;
        }
        self.stop_free_clock();
        if self.mixer.selected.is_none() {
            self.add_track(false);
        }
        self.take_played();
        let (base, options) = (self.document.song.clone(), self.settings.record);
        let parts = self.mixer.armed().into_iter().map(|part| base.parts.all()[part]).collect();
        self.recording.take = Some(Take {
            base,
            parts,
            played: Vec::new(),
            passes: Passes::joining(self.place()),
            has_step: false,
            laid_at: now(),
            laid: 0,
            gaps: BTreeSet::new(),
        });
        self.notices.withdraw(&Topic::TakeGap);
        if self.rig.inputs.is_empty() {
            self.notices.post(Topic::Recording, Level::Quiet, "No input is chosen, so only the keys below are recorded. To record a device, tick Listen under Devices.");
        }
        self.send_to_slaves(&mmc::message(mmc::RECORD_STROBE), |options| options.machine_control);
        self.rig.engine.send(Command::SetEndless(true));
        if !self.is_playing() && !self.has_master() {
            self.rig.engine.send(Command::SetBegin(if options.starts_on_first_note {
                Begin::AtFirstNote
            } else {
                Begin::AfterBars(options.count_in_bars.min(4))
            }));
            if !options.starts_on_first_note {
                self.transport(Command::Play);
            }
        }
    }

    /// The song plays on.
    pub fn stop_recording(&mut self) {
        if self.is_recording() {
            self.take_played();
            self.lay_take(true);
            self.recording.take = None;
            self.notices.withdraw(&Topic::Recording);
            [Command::SetEndless(false), Command::SetBegin(Begin::default())]
                .into_iter()
                .for_each(|command| self.rig.engine.send(command));
            self.send_to_slaves(&mmc::message(mmc::RECORD_EXIT), |options| options.machine_control);
        }
    }

    /// The warning stays when the take has ended.
    pub(super) fn note_gap_in_take(&mut self, id: InputId) {
        const MOST_NAMED: usize = 8;
        let bar = self.document.song.meter.bar_at(self.position()).number;
        let Some(take) = &mut self.recording.take else { return };
        take.gaps.insert(bar);
        let mut bars: Vec<String> = take.gaps.iter().take(MOST_NAMED).map(u64::to_string).collect();
        bars.extend((take.gaps.len() > MOST_NAMED).then(|| "more".to_owned()));
        let input = self.rig.inputs.iter().find(|input| input.id == id);
        let name = input.map_or("an input".to_owned(), |input| printable(&input.spec.label()));
        let text = format!(
            "Messages from {name} were lost during the take, in or before bar {}. Notes there may be missing or too long.",
            bars.join(", ")
        );
        self.notices.post(Topic::TakeGap, Level::Problem, text);
    }

    /// The pass and the tick, while the song plays.
    fn place(&self) -> Option<(u16, Tick)> {
        let place = self.status.place_at(&self.document.song, now()).filter(|_| self.status.is_playing());
        place.map(|(position, pass)| (pass, position.tick()))
    }

    fn take_played(&mut self) {
        let (place, status) = (self.place(), &self.status);
        let so_far = |pass: u16, tick: Tick| status.start_of(pass).map_or(tick, |start| start.tick().min(tick))..tick;
        let Recording { take, memory } = &mut self.recording;
        while let Some(Passed { pass, start, end }) = self.rig.engine.next_passed() {
            take.iter_mut().for_each(|take| take.passes.cover(pass, start.nearest_tick()..end.nearest_tick()));
        }
        while let Some((gesture @ Gesture { at, place, is_pad }, bytes)) = self.rig.engine.next_played() {
            let Some(loose) = loose(bytes) else { continue };
            if let Some((take, (position, pass))) = take.as_mut().zip(place) {
                let tick = position.nearest_tick();
                take.passes.cover(pass, so_far(pass, tick));
                take.played.push(Played { tick, pass, keeps_channel: is_pad, loose: loose.clone() });
            }
            memory.extend((bytes.len() <= LONGEST_REMEMBERED).then_some((gesture, loose)));
            while memory.len() > MOST_REMEMBERED || memory.front().is_some_and(|(first, ..)| at - first.at > MEMORY) {
                memory.pop_front();
            }
        }
        if let Some((take, (pass, tick))) = take.as_mut().zip(place) {
            take.passes.cover(pass, so_far(pass, tick));
        }
    }

    fn lay_take(&mut self, is_final: bool) {
        let (options, range, keeps_channels) = (self.settings.record, self.loop_range(), self.keeps_channels());
        let Some(take) = &mut self.recording.take else { return };
        let punch = if options.punches { range.start.tick()..range.end.tick() } else { Tick(0)..Tick(u32::MAX) };
        let replacing = match (options.replaces, is_final) {
            (true, false) => Replacing::AlsoAhead,
            (true, true) if !take.played.is_empty() => Replacing::WhatWasPassed,
            _ => Replacing::Nothing,
        };
        let mut draft = Draft::new(&take.base);
        let for_pads = take.parts.iter().find(|part| part.channel == Channel::DRUMS).or(take.parts.first());
        for part in &take.parts {
            let laying = Laying {
                track: part.track,
                channel: (!keeps_channels).then_some(part.channel),
                punch: punch.clone(),
                replacing,
                quantising: options.quantises.then_some((self.settings.quantising, self.settings.grid)),
                passes: take.passes.clone(),
            };
            let own = take.played.iter().filter(|played| !played.keeps_channel || Some(part) == for_pads);
            draft.lay_down(&own.cloned().collect::<Vec<_>>(), &laying);
        }
        let (change, history) = (draft.finish(), &mut self.editing.history);
        let had_step = std::mem::replace(&mut take.has_step, !change.is_empty());
        if had_step {
            history.drop_last();
        }
        (take.laid_at, take.laid) = (now(), take.played.len());
        if had_step || take.has_step {
            let song = if take.has_step {
                Arc::new(history.apply(&take.base, NAME, change, false))
            } else {
                take.base.clone()
            };
            // The player's own pedal and wheels are newer than the song's.
            self.set_song(song, false);
        }
    }

    /// A master may stop and go on, so under one the take lasts until the user ends it.
    pub(super) fn poll_recording(&mut self) -> Option<Nanos> {
        self.take_played();
        let take = self.recording.take.as_ref()?;
        // The note that starts the song can be here before the status that says so.
        if take.passes.newest().is_some_and(|pass| self.status.has_stopped_after(pass)) && !self.has_master() {
            self.stop_recording();
        } else if now() - take.laid_at >= LAYING_PERIOD
            && (self.motion() != Motion::Stopped || take.laid < take.played.len())
        {
            self.lay_take(false);
        }
        Some(now() + LAYING_PERIOD)
    }

    /// Where it was played if that was along with the song, else from the playhead's bar at the song's tempo.
    pub fn keep_what_was_played(&mut self) {
        self.stop_recording();
        self.take_played();
        let (song, memory) = (self.document.song.clone(), &self.recording.memory);
        let Some(first) =
            memory.iter().position(|(.., loose)| matches!(loose, Loose::Message(message) if message.is_note_on()))
        else {
            return self.notices.post(
                Topic::Recording,
                Level::Brief,
                "Nothing has been played in the last five minutes.",
            );
        };
        let (began, start) = (memory[first].0.at, song.tempo.time_at(song.meter.bar_at(self.position()).start));
        let passes: Vec<_> = memory.range(first..).map(|(gesture, _)| gesture.place.map(|(_, pass)| pass)).collect();
        let is_along = passes.iter().all(|pass| pass.is_some() && *pass == passes[0]);
        let played = |(Gesture { at, place, is_pad }, loose): &(Gesture, Loose)| {
            let position = place.filter(|_| is_along).map_or_else(
                || song.tempo.position_at(start + (*at - began).max(Nanos::ZERO)),
                |(position, _)| position,
            );
            Played { tick: position.nearest_tick(), pass: 0, keeps_channel: *is_pad, loose: loose.clone() }
        };
        let take: Vec<Played> = memory.iter().map(played).collect();
        let sound = self.selected_part().map(|part| song.parts.sound_at(part.port, part.channel, part.first_note));
        let channel = if sound.is_some_and(|sound| sound.drums) { Channel::DRUMS } else { tracks::free_channel(&song) };
        let opening = tracks::opening(channel, sound.map_or(0, |sound| sound.program));
        self.rearrange("Keep What Was Played", |all| all.push(tracks::new_track("Played", opening, song.end())));
        if self.document.song.tracks.len() > song.tracks.len() {
            let laying = Laying {
                track: song.tracks.len(),
                channel: Some(channel).filter(|_| !self.keeps_channels()),
                punch: Tick(0)..Tick(u32::MAX),
                replacing: Replacing::Nothing,
                quantising: None,
                passes: Passes::default(),
            };
            self.edit_on("Keep What Was Played", true, |draft| draft.lay_down(&take, &laying));
            self.recording.memory.clear();
            self.mixer.rows.last().copied().into_iter().for_each(|part| self.select_part(part));
        }
    }
}
