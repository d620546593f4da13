//! Takes. The engine gives each played message its place as it arrives; here they are gathered and
//! laid into the song several times a second, so that they show, sound on the next pass, and are
//! kept on disk like any other edit.

mod memory;
mod steps;

use super::editor::{Editor, TrackKind};
use super::notices::{Level, Notices, Topic};
use super::playback::{Playback, PlaybackAction};
use super::rig::Rig;
use super::settings::Settings;
use crate::engine::{Begin, Command, InputId, Motion, Passed};
use crate::midi::message::status;
use crate::midi::text::printable;
use crate::midi::{Channel, Message, Nanos, mmc};
use crate::ports::now;
use crate::song::Tick;
use crate::song::edit::passes::Passes;
use crate::song::edit::take::{Played, Replacing, TakeOptions, still_down};
use crate::song::edit::{OwnedBody, tracks};
use crate::song::parts::Part;
use crate::tr;
use memory::Memory;
use std::collections::BTreeSet;

const LAYING_PERIOD: Nanos = Nanos::millis(200);
const ALL_TIME: std::ops::Range<Tick> = Tick(0)..Tick(u32::MAX);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecorderAction {
    /// Onto the armed tracks, else the selected one.
    Start,
    /// The song plays on.
    Stop,
    KeepWhatWasPlayed,
    /// While it is on and the song stands, what is played is written at the playhead.
    StepEntry(bool),
    /// A gesture is under way, whose notes must stay what they are for another moment.
    PutOffLaying,
}

pub struct Context<'a> {
    pub editor: &'a mut Editor,
    pub playback: &'a Playback,
    pub rig: &'a mut Rig,
    pub settings: &'a Settings,
    pub notices: &'a mut Notices,
    /// When asked, and while an input has opened an MPE zone.
    pub keeps_channels: bool,
}

struct Take {
    parts: Vec<Part>,
    played: Vec<Played>,
    passes: Passes,
    laid_at: Nanos,
    /// How many of `played` are in the song.
    laid: usize,
    /// As they were then.
    laid_passes: Passes,
    /// What was down when an edit made the take so far part of the song, where it was given an end for the time being.
    unfinished: (Vec<Played>, Passes),
    /// The bars in which input was lost.
    gaps: BTreeSet<u64>,
}

#[derive(Default)]
pub struct Recorder {
    take: Option<Take>,
    memory: Memory,
    steps: Option<steps::Steps>,
}

fn owned(bytes: &[u8]) -> Option<OwnedBody> {
    match bytes {
        [status::SYSEX, .., status::END_OF_SYSEX] => Some(OwnedBody::Sysex(bytes[1..].into())),
        _ => Message::from_bytes(bytes).map(OwnedBody::from),
    }
}

impl Context<'_> {
    /// The pass and the tick, while the song plays.
    fn place(&self) -> Option<(u16, Tick)> {
        let status = self.playback.status();
        let place = status.place_at(self.editor.song(), now()).filter(|_| status.is_playing());
        place.map(|(position, pass)| (pass, position.tick()))
    }
}

impl Take {
    /// `replacing` is what becomes of the song's own notes, if the user wants them replaced.
    fn lay(&mut self, replacing: Replacing, context: &mut Context<'_>) {
        let settings = context.settings;
        let range = context.playback.loop_range();
        let punch = if settings.record.punches { range.start.tick()..range.end.tick() } else { ALL_TIME };
        let looped = context.playback.is_looping().then(|| range.start.tick()..range.end.tick());
        if context.editor.has_kept_take() {
            let down = still_down(&self.played[..self.laid]);
            self.played.splice(..self.laid, down.iter().cloned());
            self.unfinished = (down, self.laid_passes.clone());
        }
        let for_pads = self.parts.iter().find(|part| part.channel == Channel::DRUMS).or(self.parts.first());
        context.editor.lay_take(settings.record.replaces, |draft| {
            for part in &self.parts {
                let options = TakeOptions {
                    track: part.track,
                    channel: (!context.keeps_channels).then_some(part.channel),
                    punch: punch.clone(),
                    replacing: if settings.record.replaces { replacing } else { Replacing::Nothing },
                    quantising: settings.record.quantises.then_some((settings.quantising, settings.grid)),
                    passes: self.passes.clone(),
                    looped: looped.clone(),
                };
                let own = |all: &[Played]| -> Vec<Played> {
                    all.iter().filter(|played| !played.keeps_channel || Some(part) == for_pads).cloned().collect()
                };
                let (down, passes) = &self.unfinished;
                draft.take_back(&own(down), &TakeOptions { passes: passes.clone(), ..options.clone() });
                draft.lay_down(&own(&self.played), &options);
            }
        });
        self.laid_at = now();
        self.laid = self.played.len();
        self.laid_passes = self.passes.clone();
    }
}

impl Recorder {
    pub fn is_recording(&self) -> bool {
        self.take.is_some()
    }

    pub fn enters_steps(&self) -> bool {
        self.steps.is_some()
    }

    /// Keys with their velocities, once all have been let go.
    pub fn next_chord(&mut self) -> Option<Vec<(u8, u8)>> {
        self.steps.as_mut()?.next_chord()
    }

    /// Returns what the transport is to do next.
    pub fn perform(&mut self, action: RecorderAction, context: &mut Context<'_>) -> Option<PlaybackAction> {
        self.gather(context);
        match action {
            RecorderAction::Start => return self.start(context),
            RecorderAction::Stop => self.stop(context),
            RecorderAction::StepEntry(is_on) => self.steps = is_on.then(Default::default),
            RecorderAction::PutOffLaying => {
                if let Some(take) = &mut self.take {
                    take.laid_at = now();
                }
            }
            RecorderAction::KeepWhatWasPlayed => {
                self.stop(context);
                self.keep_what_was_played(context);
            }
        }
        None
    }

    /// Returns when it must be called again. A master may stop and go on, so under one the take lasts
    /// until the user ends it.
    pub fn poll(&mut self, context: &mut Context<'_>) -> Option<Nanos> {
        self.gather(context);
        let take = self.take.as_mut()?;
        // The note that starts the song can be here before the status that says so.
        let has_stopped = take.passes.newest().is_some_and(|pass| context.playback.status().has_stopped_after(pass));
        let has_news = context.playback.motion() != Motion::Stopped || take.laid < take.played.len();
        if has_stopped && !context.rig.has_master() {
            self.stop(context);
        } else if has_news && now() - take.laid_at >= LAYING_PERIOD {
            take.lay(Replacing::AlsoAhead, context);
        }
        Some(now() + LAYING_PERIOD)
    }

    /// The warning stays when the take has ended.
    pub fn note_gap(&mut self, id: InputId, context: &mut Context<'_>) {
        const MOST_NAMED: usize = 8;
        let Some(take) = &mut self.take else { return };
        take.gaps.insert(context.editor.song().meter.bar_at(context.playback.position()).number);
        let mut bars: Vec<String> = take.gaps.iter().take(MOST_NAMED).map(u64::to_string).collect();
        if take.gaps.len() > MOST_NAMED {
            bars.push(tr!("record-more-bars").to_owned());
        }
        let input = context.rig.inputs.iter().find(|input| input.id == id);
        let name = input.map_or(tr!("record-some-input").to_owned(), |input| printable(&input.spec.label()));
        context.notices.problem(Topic::TakeGap, tr!("record-gap", name, bars = bars.join(", ")));
    }

    fn start(&mut self, context: &mut Context<'_>) -> Option<PlaybackAction> {
        if self.is_recording() || !context.editor.tracks_can_change() {
            return None;
        }
        if context.editor.mixer().selected().is_none() {
            context.editor.add_track(TrackKind::Instrument);
        }
        context.editor.begin_take();
        let parts =
            context.editor.mixer().armed().into_iter().map(|part| context.editor.song().parts.all()[part]).collect();
        let passes = Passes::joining(context.place());
        self.take = Some(Take {
            parts,
            played: Vec::new(),
            passes,
            laid_at: now(),
            laid: 0,
            laid_passes: Passes::default(),
            unfinished: Default::default(),
            gaps: BTreeSet::new(),
        });

        let Context { rig, notices, settings, playback, .. } = context;
        notices.withdraw(&Topic::TakeGap);
        if rig.inputs.is_empty() {
            notices.post(Topic::Recording, Level::Quiet, tr!("record-no-input"));
        }
        rig.send_to_slaves(&mmc::message(mmc::RECORD_STROBE), |options| options.machine_control);
        rig.engine.send(Command::SetEndless(true));
        if playback.is_playing() || rig.has_master() {
            return None;
        }
        if settings.record.starts_on_first_note {
            rig.engine.send(Command::SetBegin(Begin::AtFirstNote));
            return None;
        }
        rig.engine.send(Command::SetBegin(Begin::AfterBars(settings.record.count_in_bars.min(4))));
        Some(PlaybackAction::Play)
    }

    fn stop(&mut self, context: &mut Context<'_>) {
        let Some(mut take) = self.take.take() else { return };
        take.lay(if take.played.is_empty() { Replacing::Nothing } else { Replacing::WhatWasPassed }, context);
        context.editor.end_take();
        context.notices.withdraw(&Topic::Recording);
        context.rig.engine.send(Command::SetEndless(false));
        context.rig.engine.send(Command::SetBegin(Begin::default()));
        context.rig.send_to_slaves(&mmc::message(mmc::RECORD_EXIT), |options| options.machine_control);
    }

    /// Takes from the engine what has been played.
    fn gather(&mut self, context: &mut Context<'_>) {
        let place = context.place();
        let status = context.playback.status();
        let so_far = |pass: u16, tick: Tick| status.start_of(pass).map_or(tick, |start| start.tick().min(tick))..tick;
        while let Some(Passed { pass, start, end }) = context.rig.engine.next_passed() {
            if let Some(take) = &mut self.take {
                take.passes.cover(pass, start.nearest_tick()..end.nearest_tick());
            }
        }
        while let Some((gesture, bytes)) = context.rig.engine.next_played() {
            let Some(owned) = owned(bytes) else { continue };
            if let Some(take) = &mut self.take
                && let Some((position, pass)) = gesture.place
            {
                let tick = position.nearest_tick();
                take.passes.cover(pass, so_far(pass, tick));
                take.played.push(Played { tick, pass, keeps_channel: gesture.is_pad, owned: owned.clone() });
            }
            if let (Some(steps), OwnedBody::Message(message)) = (&mut self.steps, &owned) {
                steps.hear(*message, gesture.place.is_none() && self.take.is_none());
            }
            self.memory.remember(gesture, owned, bytes.len());
        }
        if let Some(take) = &mut self.take
            && let Some((pass, tick)) = place
        {
            take.passes.cover(pass, so_far(pass, tick));
        }
    }

    /// On a new track, with the sound of the selected one.
    fn keep_what_was_played(&mut self, context: &mut Context<'_>) {
        let song = context.editor.song().clone();
        let Some(played) = self.memory.as_take(&song, context.playback.position()) else {
            return context.notices.brief(Topic::Recording, tr!("record-nothing-played"));
        };
        let sound =
            context.editor.selected_part().map(|part| song.parts.sound_at(part.port, part.channel, part.first_note));
        let channel =
            if sound.is_some_and(|sound| sound.is_drums()) { Channel::DRUMS } else { tracks::free_channel(&song) };
        let options = |track| TakeOptions {
            track,
            channel: (!context.keeps_channels).then_some(channel),
            punch: ALL_TIME,
            replacing: Replacing::Nothing,
            quantising: None,
            passes: Passes::default(),
            looped: None,
        };
        let program = sound.map_or(0, |sound| sound.program);
        if context.editor.add_played_track(channel, program, |draft, track| draft.lay_down(&played, &options(track))) {
            self.memory = Memory::default();
        }
    }
}
