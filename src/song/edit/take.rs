//! Turns what was played into events.

use super::notes::{Grid, Quantising, Shape};
use super::passes::{Passes, SpanSet};
use super::{Draft, OwnedBody};
use crate::midi::message::CENTRE_14;
use crate::midi::{Channel, Message, Nanos, Voice};
use crate::song::cursor::EventRef;
use crate::song::{Body, Song, Tick};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// A note that is played this little before a loop's end is meant for its start.
const EARLY_DOWNBEAT: Nanos = Nanos::millis(50);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Played {
    pub tick: Tick,
    /// Changes at each loop's end and each jump.
    pub pass: u16,
    /// Whatever the track's channel is.
    pub keeps_channel: bool,
    pub owned: OwnedBody,
}

/// Where and how a take goes into the song.
#[derive(Clone, Debug)]
pub struct TakeOptions {
    pub track: usize,
    /// `None` keeps the channels that were played, as MPE needs.
    pub channel: Option<Channel>,
    /// Only what begins here is kept.
    pub punch: Range<Tick>,
    pub replacing: Replacing,
    pub quantising: Option<(Quantising, Grid)>,
    /// A note that is still held ends with its pass.
    pub passes: Passes,
    /// While the song loops.
    pub looped: Option<Range<Tick>>,
}

/// Whether the channel's notes and gestures give way: the song's to any pass, and those of a pass to a
/// later one that has notes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Replacing {
    Nothing,
    WhatWasPassed,
    /// While the take runs, so that the old notes are not heard.
    AlsoAhead,
}

/// What is down, and so needs a message to end it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Hold {
    Key(u8),
    Pedal(u8),
    Bend,
}

impl TakeOptions {
    fn reaches(&self) -> impl DoubleEndedIterator<Item = (u16, Range<Tick>)> {
        let reaches = self.passes.reaches(self.replacing == Replacing::AlsoAhead);
        reaches
            .filter(|_| self.replacing != Replacing::Nothing)
            .map(|(pass, span)| (pass, span.start.max(self.punch.start)..span.end.min(self.punch.end)))
    }

    fn quantised(&self, tick: Tick, song: &Song) -> Tick {
        let shape = Shape { start: tick, end: tick, channel: Channel::default(), key: 0, velocity: 1 };
        self.quantising.map_or(tick, |(quantising, grid)| quantising.apply(shape, grid, song).start)
    }

    /// The take, with each note that is meant for the downbeat moved there whole, into the next pass.
    fn with_downbeats(&self, take: &[Played], song: &Song) -> Vec<Played> {
        let mut take = take.to_vec();
        let Some(looped) = self.looped.clone() else { return take };
        let early = song.tempo.position_at(song.tempo.time_at(looped.end.into()) - EARLY_DOWNBEAT).tick();
        // For each such note that is down: its pass, and how early it was.
        let mut moved = BTreeMap::new();
        for played in &mut take {
            let is_meant = || played.tick >= early || self.quantised(played.tick, song) >= looped.end;
            let since_downbeat = match played.owned.voice() {
                Some((channel, Voice::NoteOn { key, .. })) if played.tick <= looped.end && is_meant() => {
                    moved.insert((channel, key), (played.pass, looped.end.0 - played.tick.0));
                    0
                }
                Some((channel, Voice::NoteOff { key })) => match moved.remove(&(channel, key)) {
                    Some((pass, by)) if pass == played.pass => (played.tick.0 + by).saturating_sub(looped.end.0).max(1),
                    Some((_, by)) => {
                        played.tick = Tick(played.tick.0 + by).min(looped.end);
                        continue;
                    }
                    None => continue,
                },
                _ => continue,
            };
            played.tick = Tick(looped.start.0 + since_downbeat);
            played.pass = played.pass.wrapping_add(1);
        }
        let first = take.iter().map(|played| played.pass).next().unwrap_or(0).wrapping_sub(1);
        take.sort_by_key(|played| played.pass.wrapping_sub(first));
        take
    }

    /// Every event that the take adds, on its tick.
    fn placed(&self, take: &[Played], song: &Song) -> Vec<(Tick, OwnedBody)> {
        let mut placed = Vec::new();
        // How far each sounding note was moved, so that its end moves with it.
        let mut shifts = BTreeMap::new();
        for (played_at, owned) in self.kept(&self.with_downbeats(take, song)).into_iter().flatten() {
            let tick = match owned.voice() {
                Some((channel, Voice::NoteOn { key, .. })) => {
                    let start = self.quantised(played_at, song);
                    shifts.insert((channel, key), i64::from(start.0) - i64::from(played_at.0));
                    start
                }
                Some((channel, Voice::NoteOff { key })) => {
                    let end = Tick((i64::from(played_at.0) + shifts.remove(&(channel, key)).unwrap_or(0)) as u32);
                    // Past its end it would make a whole-song loop a bar longer.
                    let looped = self.looped.as_ref().filter(|looped| played_at <= looped.end);
                    looped.map_or(end, |looped| end.min(looped.end))
                }
                _ => played_at,
            };
            placed.push((tick, owned));
        }
        placed
    }

    /// The events of each pass, oldest first.
    fn kept(&self, take: &[Played]) -> Vec<Vec<(Tick, OwnedBody)>> {
        let mut kept = Vec::new();
        let mut played_again = SpanSet::default();
        for pass in take.chunk_by(|a, b| a.pass == b.pass).rev() {
            kept.push(self.events(pass, &played_again));
            let has_notes = pass.iter().any(|Played { tick, owned, .. }| {
                self.punch.contains(tick) && matches!(owned, OwnedBody::Message(message) if message.is_note_on())
            });
            if has_notes && let Some((_, span)) = self.reaches().rfind(|(number, _)| *number == pass[0].pass) {
                played_again.add(span);
            }
        }
        kept.reverse();
        kept
    }

    /// Each pass is made whole in itself: nothing stays down past its end.
    fn events(&self, pass: &[Played], played_again: &SpanSet) -> Vec<(Tick, OwnedBody)> {
        let mut events = Vec::new();
        let mut down = BTreeMap::<(Channel, Hold), (Tick, Message)>::new();
        for Played { tick, owned, keeps_channel, .. } in pass.iter().filter(|played| self.punch.contains(&played.tick))
        {
            let OwnedBody::Message(message) = owned else {
                events.extend((!played_again.contains(*tick)).then(|| (*tick, owned.clone())));
                continue;
            };
            let message =
                self.channel.filter(|_| !keeps_channel).map_or(*message, |channel| message.on_channel(channel));
            let Some((channel, voice)) = message.voice() else { continue };
            let held = hold_of(message);
            let hold = held.map(|((_, hold), _)| hold);
            let ending = held.filter(|(_, is_down)| *is_down).map(|((_, hold), _)| hold.ending(channel));
            let lets_go = ending.is_none() && hold.is_some_and(|hold| down.contains_key(&(channel, hold)));
            if played_again.contains(*tick) && !lets_go {
                continue;
            }
            let before = hold.and_then(|hold| down.remove(&(channel, hold)));
            down.extend(hold.zip(ending).map(|(hold, ending)| ((channel, hold), (*tick, ending))));
            match (voice, before) {
                (Voice::NoteOff { .. }, None) => continue,
                (Voice::NoteOn { .. }, Some((_, ending))) => events.push((*tick, ending.into())),
                _ => {}
            }
            events.push((*tick, message.into()));
        }
        let end = self.passes.end_of(pass[0].pass).unwrap_or(pass[pass.len() - 1].tick).min(self.punch.end);
        events.extend(down.into_values().map(|(since, ending)| (end.max(since), ending.into())));
        events
    }
}

/// The message's channel and what it holds, and whether it puts that down.
fn hold_of(message: Message) -> Option<((Channel, Hold), bool)> {
    match message.voice()? {
        (channel, Voice::NoteOn { key, .. }) => Some(((channel, Hold::Key(key)), true)),
        (channel, Voice::NoteOff { key }) => Some(((channel, Hold::Key(key)), false)),
        (channel, Voice::Control { number, value }) if message.is_pedal() => {
            Some(((channel, Hold::Pedal(number)), value > 0))
        }
        (channel, Voice::Bend(value)) => Some(((channel, Hold::Bend), value != CENTRE_14)),
        _ => None,
    }
}

impl Hold {
    fn ending(self, channel: Channel) -> Message {
        match self {
            Self::Key(key) => Message::note_off(channel, key),
            Self::Pedal(number) => Message::control(channel, number, 0),
            Self::Bend => Message::bend(channel, CENTRE_14),
        }
    }
}

/// The keys, pedals and bends that have not been let go, in their order.
pub fn still_down(take: &[Played]) -> Vec<Played> {
    let mut seen = BTreeSet::new();
    let is_down = |played: &&Played| match played.owned {
        OwnedBody::Message(message) => hold_of(message).is_some_and(|(hold, is_down)| seen.insert(hold) && is_down),
        _ => false,
    };
    let mut down: Vec<Played> = take.iter().rev().filter(is_down).cloned().collect();
    down.reverse();
    down
}

impl Draft<'_> {
    /// Removes what [`Self::lay_down`] added, as far as it is still there.
    pub fn take_back(&mut self, take: &[Played], options: &TakeOptions) {
        let track = &self.song.tracks[options.track];
        for (tick, owned) in options.placed(take, self.song) {
            let mut on_tick = track.index_at(tick)..track.index_at(Tick(tick.0.saturating_add(1)));
            // A note's end goes with its start.
            if !matches!(owned.voice(), Some((_, Voice::NoteOff { .. })))
                && let Some(index) = on_tick.rfind(|index| track.body(*index) == owned.body())
            {
                self.remove_whole(EventRef { track: options.track, index });
            }
        }
    }

    pub fn lay_down(&mut self, take: &[Played], options: &TakeOptions) {
        let mut erased = SpanSet::default();
        for (_, span) in options.reaches() {
            erased.add(span);
        }
        for span in erased.0 {
            self.erase_playing(options, span);
        }
        for (tick, owned) in options.placed(take, self.song) {
            self.append(options.track, tick, owned);
        }
    }

    /// Notes and gestures go; settings stay.
    fn erase_playing(&mut self, options: &TakeOptions, span: Range<Tick>) {
        let track = &self.song.tracks[options.track];
        for index in track.index_at(span.start)..track.index_at(span.end) {
            let Body::Message(message) = track.body(index) else { continue };
            let Some((channel, voice)) = message.voice() else { continue };
            let is_played = matches!(
                voice,
                Voice::NoteOn { .. }
                    | Voice::KeyPressure { .. }
                    | Voice::Pressure(_)
                    | Voice::Bend(_)
                    | Voice::Control { number: 1 | 64..=69, .. }
            );
            if is_played && options.channel.is_none_or(|own| own == channel) {
                self.remove_whole(EventRef { track: options.track, index });
            }
        }
    }
}
