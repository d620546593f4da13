//! A song as sound, through the same player and synth as when it is heard.

mod export;
mod parallel;

pub use export::{Export, ExportError, Stem};

use super::player::{Player, START_LEAD};
use super::sink::{Dispatch, Report, Sink};
use super::{Command, Loop, Mix, Output, OutputId, OutputOptions, Speed};
use crate::midi::Nanos;
use crate::ports::Wiring;
use crate::song::{Position, Song};
use crate::synth::{BLOCK, Block, Library, Limiter, Sounds, Synth, VoiceSet, fade};
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

pub const SAMPLE_RATE: u32 = 44_100;
/// The one output of a rendering, for its mix.
pub const OUTPUT: OutputId = OutputId(0);
/// How long the last notes may ring, and the last part of that, in which they fade out.
const LONGEST_TAIL: Nanos = Nanos::millis(3000);
const FADE: Nanos = Nanos::millis(500);
/// One run of the player plans far more than this many blocks.
const BLOCKS_PER_RUN: i64 = 16;

#[derive(Clone)]
pub struct Rendering {
    pub song: Arc<Song>,
    pub mix: Mix,
    pub speed: Speed,
    pub library: Library,
    /// `None` is the whole song.
    pub range: Option<Range<Position>>,
    /// With no reverb or chorus.
    pub is_dry: bool,
}

#[derive(Default)]
struct Pending {
    /// When, for which unit, and how many of `bytes`.
    messages: VecDeque<(Nanos, usize, usize)>,
    bytes: VecDeque<u8>,
}

impl Sink for Pending {
    fn send(&mut self, dispatch: Dispatch, bytes: &[u8]) {
        self.messages.push_back((dispatch.at, dispatch.unit, bytes.len()));
        self.bytes.extend(bytes);
    }

    fn report(&mut self, _: Report) {}
}

fn limited(mixes: impl Iterator<Item = Block>) -> impl Iterator<Item = Block> {
    let mut limiter = Limiter::new(SAMPLE_RATE);
    // It delays the sound by a block.
    mixes.map(move |mix| limiter.process(&mix, 1.0)).skip(1)
}

fn time_of_frame(frame: i64) -> Nanos {
    Nanos(frame * (Nanos::SECOND.0 / 100) / i64::from(SAMPLE_RATE / 100))
}

impl Rendering {
    pub fn new(song: Arc<Song>, sounds: Sounds) -> Self {
        let mix = Mix::plain(&song, OUTPUT.into(), &[]);
        Self { mix, song, speed: Speed::NORMAL, library: Library::blocking(sounds), range: None, is_dry: false }
    }

    fn positions(&self) -> Range<Position> {
        self.range.clone().unwrap_or(Position::ZERO..self.song.end().into())
    }

    /// Without the last notes' ringing.
    fn length(&self) -> Nanos {
        let Range { start, end } = self.positions();
        let played = self.song.tempo.time_at(end) - self.song.tempo.time_at(start);
        Nanos::from_seconds(played.seconds() / self.speed.factor())
    }

    /// The song, and then its last notes until they have died away. It takes one core.
    pub fn blocks(self) -> impl Iterator<Item = Block> {
        limited(self.mixes(|_| true))
    }

    fn start_player(&self, pending: &mut Pending) -> Player {
        let mut commands = vec![
            Command::AddOutput(Output::new(OUTPUT, Wiring::SYNTH, OutputOptions::default())),
            Command::load(self.song.clone(), self.mix.clone()),
            Command::SetSpeed(self.speed),
        ];
        if let Some(Range { start, end }) = self.range {
            let keeps_last_events = end == self.song.end().into();
            // With a loop set, Stop goes to its start.
            commands.extend([
                Command::SetLoop(Some(Loop { start, end, passes: Some(1), keeps_last_events })),
                Command::Stop,
            ]);
        }
        let mut player = Player::default();
        for command in commands.into_iter().chain([Command::Play]) {
            player.command(Nanos::ZERO, command, pending);
        }
        // The first run starts the song at its lead.
        while !player.run(Nanos::ZERO, pending) {}
        player
    }

    /// Before the limiter. Only the notes that begin at a time that `is_own` accepts are heard.
    fn mixes(self, is_own: impl Fn(Nanos) -> bool) -> impl Iterator<Item = Block> {
        let voices = VoiceSet::new(&self.library, SAMPLE_RATE, self.song.parts.port_count());
        let mut synth = Synth::new(SAMPLE_RATE);
        synth.swap_voices(if self.is_dry { voices.dry() } else { voices });
        let mut pending = Pending::default();
        let mut player = self.start_player(&mut pending);
        let mut message = Vec::new();
        let length = self.length();
        (0_i64..).map_while(move |block| {
            let middle = time_of_frame((2 * block + 1) * BLOCK as i64 / 2);
            let now = middle + START_LEAD;
            while block % BLOCKS_PER_RUN == 0 && !player.run(now, &mut pending) {}
            while let Some((at, unit, length)) = pending.messages.pop_front_if(|(at, ..)| *at < now) {
                message.clear();
                message.extend(pending.bytes.drain(..length));
                synth.sound_new_notes(is_own(at));
                synth.send(unit, &message);
            }
            let left = length + LONGEST_TAIL - middle;
            if middle >= length && synth.is_silent() || left < Nanos::ZERO {
                return None;
            }
            let mut mix = synth.mix();
            if left < FADE {
                let gain = |left: Nanos| (left.seconds() / FADE.seconds()).max(0.0) as f32;
                fade(&mut mix, gain(left), gain(left - time_of_frame(BLOCK as i64)));
            }
            Some(mix)
        })
    }
}
