//! Keeps the engine up to date with the mix, the loop and the settings.

use super::{Context, Origin, Playback, clock_speed};
use crate::app::rig::Rig;
use crate::engine::{CatchUp, Command, Loop, Mix, OutputSet, Route, Speed, TimeCodeOptions};
use crate::midi::Nanos;
use crate::ports::PortSpec;

/// How much faster or slower the clock runs while it is nudged.
const NUDGE: f64 = 0.04;

/// What the engine was last sent, so that it hears only of changes.
#[derive(Default)]
pub(super) struct Sent {
    mix: Option<Mix>,
    looping: Option<Loop>,
    speed: Option<Speed>,
    thru: Route,
    time_code: TimeCodeOptions,
    metronome: (OutputSet, bool),
    hearing_delay: Nanos,
    stands_by: bool,
}

/// Stores `new`, and says whether it is news.
fn changes<T: PartialEq>(sent: &mut T, new: T) -> bool {
    let is_news = *sent != new;
    *sent = new;
    is_news
}

impl Playback {
    fn engine_mix(&self, context: &Context<'_>) -> Mix {
        match &self.free_clock {
            Some(clock) => context.rig.plain_mix(&clock.song),
            None => context.routing.mix.clone(),
        }
    }

    pub(super) fn load_engine(&mut self, context: &mut Context<'_>) {
        let song = self.free_clock.as_ref().map_or(&self.song, |clock| &clock.song).clone();
        let mix = self.engine_mix(context);
        self.sent.mix = Some(mix.clone());
        self.sent.looping = None;
        context.rig.engine.send(Command::load(song, mix));
        self.update_engine(context);
    }

    pub(super) fn replace_in_engine(&mut self, catch_up: CatchUp, context: &mut Context<'_>) {
        let mix = self.engine_mix(context);
        self.sent.mix = Some(mix.clone());
        context.rig.engine.send(Command::replace(self.song.clone(), mix, catch_up));
    }

    pub fn update_engine(&mut self, context: &mut Context<'_>) {
        let mix = self.engine_mix(context);
        let Context { rig, settings, routing, .. } = context;
        let range = self.loop_range();
        let keeps_last_events = range.end >= self.song.end().into();
        let looping = Loop { start: range.start, end: range.end, passes: None, keeps_last_events };
        let early_end = self.early_end.filter(|_| routing.skips_silent_end);
        let once =
            early_end.map(|end| Loop { start: Default::default(), end, passes: Some(1), keeps_last_events: false });
        let looping = self.is_looping.then_some(looping).or(once).filter(|_| self.free_clock.is_none());
        let speed = match &self.free_clock {
            Some(clock) => clock_speed(settings.clock_bpm * (1.0 + NUDGE * f64::from(clock.nudge))),
            None => Speed::new(self.speed),
        };
        let thru = Route { channel: routing.selected.channel.filter(|_| !routing.keeps_channels), ..routing.selected };
        let time_code = self.time_code(settings);
        let click = settings.click_output.as_ref().map_or(mix.ports[0], |port| rig.output_set(port));
        let hearing_delay =
            self.hearing_delay(rig, mix.parts.iter().fold(click, |heard, part| heard.and(part.outputs)));
        let stands_by = self.origin != Origin::Unasked;
        let sent = &mut self.sent;
        let news = [
            changes(&mut sent.mix, Some(mix.clone())).then(|| Command::SetMix(Box::new(mix))),
            changes(&mut sent.metronome, (click, settings.clicks))
                .then_some(Command::SetMetronome(click, settings.clicks)),
            changes(&mut sent.looping, looping).then_some(Command::SetLoop(looping)),
            changes(&mut sent.speed, Some(speed)).then_some(Command::SetSpeed(speed)),
            changes(&mut sent.thru, thru).then_some(Command::SetThru(thru)),
            changes(&mut sent.time_code, time_code).then_some(Command::SetTimeCode(time_code)),
            changes(&mut sent.stands_by, stands_by).then_some(Command::SetStandby(stands_by)),
            changes(&mut sent.hearing_delay, hearing_delay).then_some(Command::SetHearingDelay(hearing_delay)),
        ];
        for command in news.into_iter().flatten() {
            rig.engine.send(command);
        }
    }

    /// The audio device's, if the synth is among the outputs that are `heard`.
    fn hearing_delay(&self, rig: &Rig, heard: OutputSet) -> Nanos {
        // It wavers, and each command keeps the audio stream from resting.
        let sent = self.sent.hearing_delay;
        if !self.status.is_playing() {
            return sent;
        }
        let is_heard = rig.output(&PortSpec::Synth).is_some_and(|synth| heard.has(synth.id));
        let delay = rig.synth().filter(|_| is_heard).and_then(|synth| synth.state().delay).unwrap_or_default();
        if (delay - sent).abs() > Nanos::millis(1) { delay } else { sent }
    }
}
