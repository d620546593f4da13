//! The player on a fake clock.

use super::bytes;
use midiloupe::engine::player::{CYCLE, Player};
use midiloupe::engine::sink::{Dispatch, Sink};
use midiloupe::engine::{
    Command, InputId, InputOptions, Loop, Mix, Output, OutputId, OutputOptions, OutputSet, Passed, Report,
};
use midiloupe::midi::Nanos;
use midiloupe::midi::message::hex;
use midiloupe::ports::{Lane, Wiring};
use midiloupe::song::{Position, Song, Tick};
use std::sync::Arc;

pub const OUT: OutputId = OutputId(0);
pub const OTHER: OutputId = OutputId(1);
pub const MASTER: InputId = InputId(0);

#[derive(Clone, Debug, PartialEq)]
pub struct Sent {
    pub dispatch: Dispatch,
    pub bytes: Vec<u8>,
    pub hex: String,
    pub at: Nanos,
}

#[derive(Default)]
pub struct Recorder {
    pub sent: Vec<Sent>,
    pub reports: Vec<Report>,
    /// With its tick and pass.
    pub played: Vec<(Option<(u32, u16)>, String)>,
    /// Each pass that has ended, with its ticks.
    pub passed: Vec<(u16, std::ops::Range<u32>)>,
    now: Nanos,
    /// The least time by which a clock's lane was planned ahead.
    pub least_notice: Option<Nanos>,
}

impl Sink for Recorder {
    fn send(&mut self, dispatch: Dispatch, bytes: &[u8]) {
        if dispatch.lane == Lane::Clock {
            self.least_notice = Some(self.least_notice.unwrap_or(Nanos::MAX).min(dispatch.at - self.now));
        }
        self.sent.push(Sent { dispatch, bytes: bytes.to_vec(), hex: hex(bytes), at: dispatch.at });
    }

    fn played(&mut self, gesture: midiloupe::engine::Gesture, bytes: &[u8]) {
        self.played.push((gesture.place.map(|(position, pass)| (position.nearest_tick().0, pass)), hex(bytes)));
    }

    fn passed(&mut self, Passed { pass, start, end }: Passed) {
        self.passed.push((pass, start.nearest_tick().0..end.nearest_tick().0));
    }

    fn report(&mut self, report: Report) {
        self.reports.push(report);
    }
}

pub struct Stage {
    pub player: Player,
    pub sink: Recorder,
    pub song: Arc<Song>,
    pub mix: Mix,
}

pub fn at(tick: u32) -> Position {
    Tick(tick).into()
}

pub fn synced() -> OutputOptions {
    OutputOptions::default().with_sync(true)
}

impl Stage {
    /// The song goes to one cable, `OUT`.
    pub fn new(song: Arc<Song>, options: OutputOptions) -> Self {
        let mix = Mix::plain(&song, OutputSet::NONE, &[OUT]);
        let mut stage = Self { player: Player::default(), sink: Recorder::default(), song: song.clone(), mix };
        stage.sink.now = Nanos::SECOND;
        stage.add_output(OUT, options).load(song);
        stage
    }

    pub fn following(song: Arc<Song>) -> Self {
        let mut stage = Self::new(song, OutputOptions::default());
        stage.tell(Command::SetInput(MASTER, InputOptions { follow: true, ..InputOptions::default() }));
        stage.tell(Command::SetStandby(true));
        stage
    }

    pub fn now(&self) -> Nanos {
        self.sink.now
    }

    pub fn add_output(&mut self, id: OutputId, options: OutputOptions) -> &mut Self {
        self.tell(Command::AddOutput(Output::new(id, Wiring::CABLE, options)))
    }

    pub fn load(&mut self, song: Arc<Song>) -> &mut Self {
        (self.mix, self.song) = (Mix::plain(&song, OutputSet::NONE, &[OUT]), song.clone());
        self.tell(Command::load(song, self.mix.clone()))
    }

    pub fn tell(&mut self, command: Command) -> &mut Self {
        self.player.command(self.now(), command, &mut self.sink);
        self
    }

    pub fn remix(&mut self, change: impl FnOnce(&mut Mix)) -> &mut Self {
        change(&mut self.mix);
        self.tell(Command::SetMix(Box::new(self.mix.clone())))
    }

    pub fn play(&mut self) -> &mut Self {
        self.tell(Command::Play)
    }

    pub fn play_from(&mut self, tick: u32) -> &mut Self {
        self.tell(Command::Seek(at(tick))).play()
    }

    pub fn set_loop(&mut self, from: u32, to: u32, passes: Option<u64>) -> &mut Self {
        let keeps_last_events = to >= self.song.end().0;
        self.tell(Command::SetLoop(Some(Loop { start: at(from), end: at(to), passes, keeps_last_events })))
    }

    pub fn pass_until(&mut self, end: Nanos) -> &mut Self {
        while self.now() < end {
            while !self.player.run(self.now(), &mut self.sink) {}
            self.sink.now = end.min(self.now() + CYCLE);
        }
        self
    }

    pub fn pass(&mut self, millis: i64) -> &mut Self {
        self.pass_until(self.now() + Nanos::millis(millis))
    }

    /// Time passes, and the player does not run.
    pub fn sleep(&mut self, millis: i64) -> &mut Self {
        self.sink.now += Nanos::millis(millis);
        self
    }

    pub fn finish(&mut self) -> &mut Self {
        while self.pass(100).player.status().is_playing() {
            assert!(self.now() < Nanos::SECOND * 20_000, "the song never ends");
        }
        self
    }

    pub fn hear(&mut self, hex: &str) -> &mut Self {
        for message in hex.split(',') {
            self.player.receive(self.now(), self.now(), MASTER, &bytes(message), &mut self.sink);
        }
        self
    }

    /// Each clock is followed by its period.
    pub fn hear_clocks(&mut self, count: usize, bpm: f64) -> &mut Self {
        for _ in 0..count {
            let next = self.now() + Nanos::from_seconds(2.5 / bpm);
            self.hear("F8").pass_until(next);
        }
        self
    }

    /// What a port has been sent, in the order that it arrives.
    pub fn sent_to(&self, output: OutputId) -> Vec<Sent> {
        let mut sent: Vec<Sent> =
            self.sink.sent.iter().filter(|sent| sent.dispatch.output == output).cloned().collect();
        sent.sort_by_key(|sent| (sent.at, sent.dispatch.lane as usize));
        sent
    }

    /// What `OUT` has been sent since the last call.
    pub fn take(&mut self) -> Vec<Sent> {
        let sent = self.sent_to(OUT);
        self.sink.sent.retain(|sent| sent.dispatch.output != OUT);
        sent
    }

    pub fn take_hex(&mut self) -> Vec<String> {
        self.take().into_iter().map(|sent| sent.hex).collect()
    }
}

pub fn times_of(sent: &[Sent], hex: &str) -> Vec<Nanos> {
    sent.iter().filter(|sent| sent.hex.starts_with(hex)).map(|sent| sent.at).collect()
}

/// The sync bytes, with each run of clocks as its count.
pub fn sync_story(sent: &[Sent]) -> String {
    let sync: Vec<&Sent> = sent.iter().filter(|sent| sent.dispatch.lane == Lane::Clock).collect();
    let runs = sync.chunk_by(|a, b| a.hex == "F8" && b.hex == "F8");
    runs.map(|run| if run[0].hex == "F8" { format!("{}×F8", run.len()) } else { run[0].hex.clone() })
        .collect::<Vec<_>>()
        .join(", ")
}
