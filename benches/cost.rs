//! What the program costs: starting, idling, a key's delay and an hour of playing.
//! docs/performance.md has the method.

mod support;

use midiloupe::app::Surroundings;
use midiloupe::engine::feed::{PortLabel, Tag};
use midiloupe::engine::player::{CYCLE, Player};
use midiloupe::engine::sink::{Dispatch, Sink};
use midiloupe::engine::{Command as Order, Loop, Mix, Output, OutputId, OutputOptions, Report};
use midiloupe::midi::Nanos;
use midiloupe::monitor::traffic::Traffic;
use midiloupe::ports::audio::{AudioOutput, AudioStream, Playout, StreamRequest};
use midiloupe::ports::{AudioSystem, PortError, Ports, Wiring, now};
use parking_lot::Mutex;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::thread::sleep;
use std::time::{Duration, Instant};
use support::screen::Screen;
use support::{corpus, is_wanted, percentile};

const PROGRAM: &str = env!("CARGO_BIN_EXE_midiloupe");
const SONG: &str = "dmidiplayer/twinkle.kar";

/// A number from a process's status file.
fn status(process: impl std::fmt::Display, name: &str) -> f64 {
    let table = std::fs::read_to_string(format!("/proc/{process}/status")).expect("the process runs");
    table
        .lines()
        .find_map(|line| line.strip_prefix(name)?.split_whitespace().nth(1)?.parse().ok())
        .expect("it has that line")
}

/// Of all its threads.
fn cpu_seconds(process: u32) -> f64 {
    let threads = std::fs::read_dir(format!("/proc/{process}/task")).expect("the process runs").flatten();
    let nanos =
        |path: PathBuf| std::fs::read_to_string(path.join("schedstat")).ok()?.split(' ').next()?.parse::<f64>().ok();
    threads.filter_map(|thread| nanos(thread.path())).sum::<f64>() / 1e9
}

/// The window is kept hidden until its first frame has been painted.
fn starting_and_idling() {
    let folder = tempfile::tempdir().expect("a folder");
    let mut times = Vec::new();
    for run in 0..7 {
        let start = Instant::now();
        let mut child =
            Command::new(PROGRAM).arg(corpus(SONG)).env("XDG_CONFIG_HOME", folder.path()).spawn().expect("it starts");
        let is_visible = || {
            Command::new("xdotool")
                .args(["search", "--onlyvisible", "--name", "MIDI Loupe"])
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .status()
                .expect("xdotool runs")
                .success()
        };
        while !is_visible() {
            assert!(child.try_wait().is_ok_and(|ended| ended.is_none()), "this needs a display");
            sleep(Duration::from_millis(10));
        }
        times.push(start.elapsed().as_secs_f64());
        if run == 0 {
            sleep(Duration::from_secs(3));
            let used = || [cpu_seconds(child.id()), status(child.id(), "voluntary_ctxt_switches")];
            let (before, (), after) = (used(), sleep(Duration::from_secs(20)), used());
            println!(
                "idle: {:.2} % of a core; the window's thread woke {} times in 20 s",
                (after[0] - before[0]) * 5.0,
                after[1] - before[1]
            );
            println!(
                "memory: {:.0} MiB resident, {:.0} MiB of it the program's own",
                status(child.id(), "VmRSS") / 1024.0,
                status(child.id(), "RssAnon") / 1024.0
            );
        }
        assert!(child.kill().is_ok() && child.wait().is_ok());
        sleep(Duration::from_millis(300));
    }
    println!("launch to first frame: median {:.3} s, worst {:.3} s", percentile(&times, 0.5), percentile(&times, 1.0));
}

/// Takes buffers as the real device is asked to, and notes when the first sound is in one.
struct Ear(Arc<Mutex<Option<Nanos>>>);

impl AudioSystem for Ear {
    fn outputs(&self) -> Vec<AudioOutput> {
        Vec::new()
    }

    fn default_output(&self) -> Option<AudioOutput> {
        None
    }

    fn sample_rate(&self, _: Option<&AudioOutput>) -> Result<u32, PortError> {
        Ok(44_100)
    }

    fn start(&self, request: StreamRequest<'_>, playout: Arc<Playout>) -> Result<Box<dyn AudioStream>, PortError> {
        let heard = self.0.clone();
        let start = now();
        let frames = request.frames as usize;
        let frame_time = |frames: usize| Nanos::from_seconds(frames as f64 / 44_100.0);
        std::thread::spawn(move || {
            // Until the program has let go of the stream.
            for first in (0..).step_by(frames).take_while(|_| Arc::strong_count(&playout) > 1) {
                sleep((start + frame_time(first) - now()).duration());
                let mut samples = Vec::new();
                playout.fill(now(), frames, |[left, _]| samples.push(left));
                if let Some(frame) = samples.iter().position(|sample| sample.abs() > 1e-4) {
                    heard.lock().get_or_insert(now() + frame_time(frame));
                }
            }
        });
        Ok(Box::new(()))
    }
}

fn key_delay() {
    let heard = Arc::new(Mutex::new(None));
    let machine = Surroundings::of_this_machine();
    let mut screen = Screen::within(Surroundings {
        ports: Ports { audio: Arc::new(Ear(heard.clone())), ..machine.ports },
        ..machine
    });
    screen.window.app.perform(midiloupe::app::library::LibraryAction::NewSong);
    let key = |pressed| {
        vec![egui::Event::Key {
            key: egui::Key::A,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers: egui::Modifiers::NONE,
        }]
    };
    let press = |count: u64| {
        screen.frame(key(false));
        while {
            sleep(Duration::from_millis(200 + count % 13));
            heard.lock().take().is_some()
        } {}
        let pressed = now();
        screen.frame(key(true));
        sleep(Duration::from_millis(60));
        heard.lock().map(|heard| (heard - pressed).seconds() * 1e3)
    };
    let times: Vec<f64> = (0..60).filter_map(press).collect();
    println!(
        "key to audio buffer, {} presses: median {:.1} ms, worst {:.1} ms",
        times.len(),
        percentile(&times, 0.5),
        percentile(&times, 1.0)
    );
}

/// Hands what the player sends to the window's own monitor, and counts the clocks.
struct Watched<'a>(&'a mut Traffic, &'a mut Clocks);

#[derive(Default)]
struct Clocks {
    count: u64,
    /// The song's set-up comes before it.
    first: Option<Nanos>,
}

impl Sink for Watched<'_> {
    fn send(&mut self, dispatch: Dispatch, bytes: &[u8]) {
        if bytes == [0xF8] {
            self.1.count += 1;
            self.1.first.get_or_insert(dispatch.at);
        }
        self.0.take(dispatch.at, Tag::output(PortLabel(0), 0, None), bytes);
    }

    fn report(&mut self, _: Report) {}
}

fn an_hour() {
    let mut screen = Screen::with(support::dense_file(100_000));
    let mut player = Player::default();
    let mut clocks = Clocks::default();
    let song = screen.window.app.editor().song().clone();
    let output = OutputId(0);
    let mut traffic = Traffic::default();
    let looping =
        Loop { start: Default::default(), end: song.meter.bar(5).start, passes: None, keeps_last_events: false };
    let slave = Output::new(output, Wiring::CABLE, OutputOptions::default().with_sync(true));
    for order in [
        Order::AddOutput(slave),
        Order::load(song.clone(), Mix::plain(&song, output.into(), &[])),
        Order::SetLoop(Some(looping)),
        Order::Play,
    ] {
        player.command(Nanos::ZERO, order, &mut Watched(&mut traffic, &mut clocks));
    }
    let hour = Nanos::SECOND * 3600;
    let before = status("self", "RssAnon");
    for time in (0..=hour.0 / CYCLE.0).map(|cycle| CYCLE * cycle) {
        while !player.run(time, &mut Watched(&mut screen.window.app.messages().traffic(), &mut clocks)) {}
        if time.0 % (Nanos::SECOND.0 / 4) == 0 {
            screen.frame(Vec::new());
        }
        if time.0 % (hour.0 / 6) == 0 {
            println!(
                "  minute {:.0}: {} messages, {:+.1} MiB",
                time.seconds() / 60.0,
                screen.window.app.messages().traffic().log.count(),
                (status("self", "RssAnon") - before) / 1024.0
            );
        }
    }
    let planned = hour + midiloupe::engine::player::LOOK_AHEAD - clocks.first.expect("a clock");
    let pass = song.tempo.time_at(looping.end);
    let clocks_before = |position: midiloupe::song::Position| position.next_pulse(song.ticks_per_quarter()).0;
    let due = (planned.0 / pass.0) as u64 * clocks_before(looping.end)
        + clocks_before(song.tempo.position_at(Nanos(planned.0 % pass.0)));
    println!("an hour: {} clocks sent, {due} due", clocks.count);
}

fn main() {
    let parts: [(&str, fn()); 3] = [("window", starting_and_idling), ("hour", an_hour), ("key", key_delay)];
    parts.into_iter().filter(|(name, _)| is_wanted(name)).for_each(|(_, part)| part());
}
