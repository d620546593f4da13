//! Very large songs: loading, drawing, seeking and playing. docs/performance.md has the method.

mod support;

use egui::{Event, Key, Modifiers};
use midiloupe::app::App;
use midiloupe::app::editor::{BarsAction, EditorAction};
use midiloupe::app::playback::PlaybackAction;
use midiloupe::engine::player::Player;
use midiloupe::engine::render::{Rendering, SAMPLE_RATE};
use midiloupe::engine::sink::{Dispatch, Sink};
use midiloupe::engine::{Command, Mix, Output, OutputId, Report};
use midiloupe::midi::Nanos;
use midiloupe::ports::Wiring;
use midiloupe::song::edit::excerpt::Scope;
use midiloupe::song::{Song, Tick};
use midiloupe::synth::{BLOCK, Bank};
use std::sync::Arc;
use std::time::Instant;
use support::screen::Screen;
use support::{dense_file, is_wanted, percentile};

const RUNS: usize = 7;

/// Seconds and peak MiB, by GNU time. A command may print its own seconds, to leave its start-up out.
fn measure(command: &[&str], times_itself: bool) -> Option<[f64; 2]> {
    let start = Instant::now();
    let output = std::process::Command::new("/usr/bin/time")
        .args(["-f", "%M"])
        .args(command)
        .output()
        .ok()
        .filter(|output| output.status.success())?;
    let last_number = |bytes: &[u8]| String::from_utf8_lossy(bytes).lines().last()?.parse::<f64>().ok();
    Some([
        if times_itself { last_number(&output.stdout)? } else { start.elapsed().as_secs_f64() },
        last_number(&output.stderr)? / 1024.0,
    ])
}

fn loading() {
    const SYMUSIC: &str = "import symusic, sys, time; t = time.perf_counter(); s = symusic.Score(sys.argv[1]); print(time.perf_counter() - t)";
    for notes in [1_000_000, 10_000_000, 100_000_000] {
        let path = dense_file(notes).to_string_lossy().into_owned();
        let pair = |_| {
            [
                measure(&[env!("CARGO_BIN_EXE_midiloupe"), "info", &path], false),
                measure(&["python3", "-c", SYMUSIC, &path], true),
            ]
        };
        let runs: Vec<_> = (0..if notes > 10_000_000 { 3 } else { RUNS }).map(pair).collect();
        for (index, name) in ["midiloupe info", "symusic.Score"].into_iter().enumerate() {
            let Some(runs) = runs.iter().map(|run| run[index]).collect::<Option<Vec<_>>>() else {
                println!("{notes} notes, {name}: it did not run");
                continue;
            };
            let [seconds, memory] =
                [0, 1].map(|field| percentile(&runs.iter().map(|run| run[field]).collect::<Vec<_>>(), 0.5));
            println!("{notes} notes, {name}: {seconds:.3} s, {memory:.0} MiB");
        }
    }
}

fn command(screen: &mut Screen, key: Key) {
    screen.frame(vec![Event::Key {
        key,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::COMMAND,
    }]);
}

/// Every frame scrolls, so that nothing is served from the last one.
fn drawing(screen: &mut Screen) {
    command(screen, Key::W);
    let mut slowest_median = 0.0_f64;
    let mut all = Vec::new();
    for zoom in 0..24 {
        let scrolled = |frame: usize| {
            let delta = egui::vec2(if frame % 8 < 4 { -3.0 } else { 2.0 }, 0.0);
            let unit = egui::MouseWheelUnit::Point;
            let phase = egui::TouchPhase::Move;
            let modifiers = Modifiers::NONE;
            screen.frame(vec![
                Event::PointerMoved(egui::pos2(560.0, 400.0)),
                Event::MouseWheel { unit, delta, phase, modifiers, source: egui::MouseWheelSource::Unknown },
            ])
        };
        let times: Vec<f64> = (0..40).map(scrolled).collect();
        println!("  zoom step {zoom}: median {:.2} ms", percentile(&times, 0.5));
        slowest_median = slowest_median.max(percentile(&times, 0.5));
        all.extend(times);
        let middle = Tick(screen.window.app.editor().song().end().0 / 2);
        screen.window.app.perform(PlaybackAction::Seek(middle.into()));
        command(screen, Key::ArrowUp);
    }
    println!(
        "frame: median {slowest_median:.2} ms at the slowest zoom; 99th percentile of all {:.2} ms",
        percentile(&all, 0.99)
    );
}

/// Note Ons less Note Offs.
struct Balance(i64);

impl Sink for Balance {
    fn send(&mut self, _: Dispatch, bytes: &[u8]) {
        self.0 += match bytes {
            [0x90..=0x9F, _, 1..=127] => 1,
            [0x80..=0x9F, ..] => -1,
            _ => 0,
        };
    }

    fn report(&mut self, _: Report) {}
}

fn seeking(song: &Arc<Song>) {
    let mut player = Player::default();
    let mut sink = Balance(0);
    let output = OutputId(0);
    let set_up = [
        Command::AddOutput(Output::new(output, Wiring::SYNTH, Default::default())),
        Command::load(song.clone(), Mix::plain(song, output.into(), &[])),
        Command::Play,
    ];
    for command in set_up {
        player.command(Nanos::ZERO, command, &mut sink);
    }
    let seek = |step: u32| {
        let (now, start) = (Nanos::millis(i64::from(step) * 50), Instant::now());
        player.command(now, Command::Seek(Tick(song.end().0 / 101 * (step * 37 % 100)).into()), &mut sink);
        player.run(now, &mut sink);
        start.elapsed().as_secs_f64() * 1e3
    };
    let times: Vec<f64> = (0..100).map(seek).collect();
    player.command(Nanos::SECOND * 5, Command::Stop, &mut sink);
    println!(
        "seek: median {:.2} ms, worst {:.2} ms; notes left on: {}",
        percentile(&times, 0.5),
        percentile(&times, 1.0),
        sink.0.max(0)
    );
}

/// Whether the engine and the synth together keep ahead of an audio device's 512-frame buffers.
fn playing(song: &Arc<Song>) {
    let mut blocks = Rendering::new(song.clone(), Bank::best_available().into()).blocks();
    let buffer = 512.0 / f64::from(SAMPLE_RATE);
    let share = |_| {
        let start = Instant::now();
        std::hint::black_box(blocks.nth(512 / BLOCK - 1));
        start.elapsed().as_secs_f64() / buffer * 100.0
    };
    let shares: Vec<f64> = (0..5000).map(share).skip(1).collect();
    println!(
        "a buffer takes {:.0} % of its time at the median and {:.0} % at the 99.9th percentile",
        percentile(&shares, 0.5),
        percentile(&shares, 0.999)
    );
}

/// An edit and its undoing, with all that the window's thread does about them.
fn time_both(app: &mut App, edit: EditorAction, times: &mut [Vec<f64>; 2]) {
    for (step, times) in [edit, EditorAction::Undo].into_iter().zip(times) {
        let revision = app.editor().revision();
        let start = Instant::now();
        app.perform(step);
        app.poll();
        times.push(start.elapsed().as_secs_f64() * 1e3);
        assert_ne!(app.editor().revision(), revision);
    }
}

fn report(name: &str, times: [Vec<f64>; 2]) {
    for (step, times) in ["edit", "undo"].into_iter().zip(times) {
        println!("{name}, {step}: median {:.2} ms, worst {:.2} ms", percentile(&times, 0.5), percentile(&times, 1.0));
        let slow: Vec<usize> = (1..).zip(&times).filter(|(_, time)| **time >= 16.0).map(|(place, _)| place).collect();
        println!("  of {}, these took 16 ms or more: {slow:?}", times.len());
    }
}

/// A note is moved.
fn editing(name: &str, path: std::path::PathBuf) {
    let mut screen = Screen::with(path);
    let app = &mut screen.window.app;
    let notes = app.editor().notes_of_selected_part();
    let mut times = [Vec::new(), Vec::new()];
    for note in notes.iter().step_by(notes.len() / 100) {
        app.perform(EditorAction::SelectNotes(vec![*note]));
        time_both(app, EditorAction::Move { ticks: 120, semitones: 1 }, &mut times);
    }
    report(name, times);
}

/// The same for an empty bar before each of the first forty.
fn inserting(name: &str, path: std::path::PathBuf) {
    let mut screen = Screen::with(path);
    let app = &mut screen.window.app;
    let mut times = [Vec::new(), Vec::new()];
    for number in 1..=40 {
        let bar = app.editor().song().meter.bar(number);
        app.perform(EditorAction::Bars(BarsAction::Select(bar.start.tick()..bar.end.tick(), Scope::All)));
        time_both(app, EditorAction::Bars(BarsAction::InsertEmpty), &mut times);
    }
    report(name, times);
}

fn main() {
    if is_wanted("editing") {
        for name in ["midly/Sandstorm.mid", "dmidiplayer/haendel_hallelujah.mid"] {
            let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus").join(name);
            inserting(&format!("a bar in {name}"), path);
        }
        let song = dense_file(1_000_000);
        let merged = dense_file(1_000_000).with_extension("merged.mid");
        let convert = std::process::Command::new(env!("CARGO_BIN_EXE_midiloupe"))
            .args(["convert", "--format", "0"])
            .args([&song, &merged])
            .status();
        assert!(convert.is_ok_and(|status| status.success()));
        editing("a million notes", song);
        editing("a million notes in one track", merged);
    }
    if is_wanted("loading") {
        loading();
    }
    if is_wanted("window") {
        let mut screen = Screen::with(dense_file(10_000_000));
        drawing(&mut screen);
        seeking(screen.window.app.editor().song());
        playing(screen.window.app.editor().song());
    }
}
