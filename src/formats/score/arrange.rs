//! Makes a song of a score: a conductor's track, then a track for each chosen voice.

use super::{QUARTER, Score, Voice};
use crate::midi::{Channel, Message};
use crate::song::edit::OwnedBody;
use crate::song::edit::lanes::tempo_event;
use crate::song::tempo::{DEFAULT_TEMPO, beats_per_minute};
use crate::song::{Division, Format, Header, Song, Tick, Track, TrackBuilder, meta};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// In quarters a minute.
pub const TEMPOS: RangeInclusive<f64> = 4.0..=6000.0;
const MELODIC_CHANNELS: usize = 15;
const PORTS: usize = 16;

/// What the user chooses.
#[derive(Clone, Debug, PartialEq)]
pub struct Arrangement {
    /// At the start; the score's later tempos keep their ratio to it.
    pub bpm: f64,
    /// For each voice, whether it is played, and its program.
    pub voices: Vec<(bool, u8)>,
}

/// Where a voice plays.
pub(super) struct Assignment<'a> {
    pub voice: &'a Voice,
    pub channel: Channel,
    program: u8,
    port: u8,
}

/// On a tick, Note Offs go first and Note Ons last.
fn track(mut events: Vec<(Tick, OwnedBody)>, end: Tick) -> Arc<Track> {
    events.sort_by_key(|(tick, owned)| match owned {
        OwnedBody::Message(message) => (*tick, 1 + i8::from(message.is_note_on()) - i8::from(message.ends_sound())),
        _ => (*tick, 1),
    });
    let mut track = TrackBuilder::default();
    for (tick, owned) in &events {
        track.push(*tick, owned.body());
    }
    Arc::new(track.finish(end))
}

fn words(kind: u8, text: &str) -> OwnedBody {
    OwnedBody::Meta(kind, text.as_bytes().into())
}

impl Score {
    /// Every voice with its guessed instrument, at the score's tempo if it has one.
    pub fn usual_arrangement(&self) -> Arrangement {
        let bpm = self.tempos.values().next().copied().unwrap_or(beats_per_minute(DEFAULT_TEMPO));
        Arrangement { bpm, voices: self.voices.iter().map(|voice| (true, voice.program)).collect() }
    }

    /// Past 15 voices, those with one program get the same channel of further ports. So a player
    /// that has a single port still gives each its instrument.
    pub(super) fn assignments<'a>(&'a self, arrangement: &Arrangement) -> Vec<Assignment<'a>> {
        let chosen: Vec<_> =
            self.voices.iter().zip(&arrangement.voices).filter(|(_, (is_played, _))| *is_played).collect();
        let is_crowded = chosen.iter().filter(|(voice, _)| !voice.is_drums).count() > MELODIC_CHANNELS;
        let mut programs = Vec::new();
        let mut taken = [0; MELODIC_CHANNELS];
        let assignment = |(voice, &(_, program)): (&'a Voice, &(bool, u8))| {
            if voice.is_drums {
                return Assignment { voice, channel: Channel::DRUMS, program, port: 0 };
            }
            let known = programs.iter().position(|other| is_crowded && *other == program);
            let place = known.unwrap_or(programs.len()) % MELODIC_CHANNELS;
            programs.extend(known.is_none().then_some(program));
            taken[place] += 1;
            let channel = Channel::new(place as u8 + u8::from(place >= Channel::DRUMS.index()));
            Assignment { voice, channel, program, port: ((taken[place] - 1) % PORTS) as u8 }
        };
        chosen.into_iter().map(assignment).collect()
    }

    pub fn song(&self, arrangement: &Arrangement) -> Song {
        let assignments = self.assignments(arrangement);
        let pace = arrangement.bpm / self.usual_arrangement().bpm;
        let title = Some((Tick(0), words(meta::NAME, &self.title))).filter(|_| !self.title.is_empty());
        let later = self.tempos.iter().skip(1).map(|(tick, bpm)| (*tick, tempo_event(bpm * pace)));
        let conductor = title
            .into_iter()
            .chain([(Tick(0), tempo_event(arrangement.bpm))])
            .chain(later)
            .chain(self.signs.iter().cloned());
        let has_ports = assignments.iter().any(|assignment| assignment.port > 0);
        let voice_track = |&Assignment { voice, channel, program, port }: &Assignment<'_>| {
            let port = has_ports.then(|| OwnedBody::Meta(meta::PORT, [port].into()));
            let opening = [words(meta::NAME, &voice.id)]
                .into_iter()
                .chain(port)
                .chain([Message::program(channel, program).into()]);
            let notes = voice.notes.iter().flat_map(|note| {
                [
                    (note.start, Message::note_on(channel, note.key, note.velocity).into()),
                    (note.end, Message::note_off(channel, note.key).into()),
                ]
            });
            let syllables = voice.syllables.iter().map(|(tick, text)| (*tick, words(meta::LYRIC, text)));
            track(opening.map(|owned| (Tick(0), owned)).chain(syllables).chain(notes).collect(), self.end)
        };
        let tracks = [track(conductor.collect(), self.end)].into_iter().chain(assignments.iter().map(voice_track));
        Song::new(Header::new(Format::Simultaneous, Division::PerQuarter(QUARTER)), tracks.collect())
    }
}
