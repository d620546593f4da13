//! The clock as a receiver on a pipe sees it. Linux only; docs/performance.md has the method.

mod support;

use midiloupe::app::document::Document;
use midiloupe::midi::Nanos;
use midiloupe::platform::make_thread_punctual;
use midiloupe::ports::now;
use midiloupe::song::time::ClockPulse;
use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread::{self, JoinHandle};
use std::time::Duration;
use support::{dense_file, is_wanted, percentile, pipe};

const PROGRAM: &str = env!("CARGO_BIN_EXE_midiloupe");
const CLOCK: u8 = 0xF8;
/// At 120 beats a minute.
const PERIOD: f64 = 0.5 / 24.0;
/// A minute's worth.
const CLOCKS: usize = 2880;

/// The seconds at which each of the first `count` of a byte arrives.
fn receive(path: PathBuf, wanted: u8, count: usize) -> JoinHandle<Vec<f64>> {
    thread::spawn(move || {
        make_thread_punctual(2);
        let (mut pipe, mut buffer, mut times) =
            (File::open(path).expect("the pipe opens"), [0; 256], Vec::with_capacity(count));
        while let Ok(length @ 1..) = pipe.read(&mut buffer) {
            let time = now().seconds();
            times.extend(buffer[..length].iter().filter(|byte| **byte == wanted).map(|_| time));
            if times.len() >= count {
                break;
            }
        }
        times
    })
}

/// Prints the errors against the ideal times, less the median, which is a steady latency.
fn report(name: &str, times: &[f64], ideal: impl Fn(usize) -> f64) {
    let offsets: Vec<f64> = times.iter().enumerate().map(|(index, time)| (time - ideal(index)) * 1e6).collect();
    let median = percentile(&offsets, 0.5);
    let tenth = offsets.len() / 10;
    let errors: Vec<f64> = offsets.iter().map(|offset| (offset - median).abs()).collect();
    let drift = (percentile(&offsets[offsets.len() - tenth..], 0.5) - percentile(&offsets[..tenth], 0.5))
        / ideal(offsets.len() - tenth);
    let [half, most, worst] = [0.5, 0.99, 1.0].map(|share| percentile(&errors, share));
    println!(
        "{name}: {} received; error median {half:.0} µs, 99th percentile {most:.0} µs, worst {worst:.0} µs; drift {drift:.2} ppm",
        times.len()
    );
}

fn send_by_sleeping(path: &Path, first: &[u8], error: impl Fn(usize) -> f64) {
    let mut pipe = File::create(path).expect("the pipe opens");
    let start = now() + Nanos::millis(300);
    pipe.write_all(first).expect("the pipe is read");
    for index in 0..CLOCKS {
        thread::sleep((start + Nanos::from_seconds(index as f64 * PERIOD + error(index)) - now()).duration());
        if pipe.write_all(&[CLOCK]).is_err() {
            break;
        }
    }
}

fn cpu_seconds(child: &Child) -> f64 {
    let threads = fs::read_dir(format!("/proc/{}/task", child.id())).into_iter().flatten().flatten();
    let nanos = |thread: fs::DirEntry| {
        fs::read_to_string(thread.path().join("schedstat")).ok()?.split(' ').next()?.parse::<f64>().ok()
    };
    threads.filter_map(nanos).sum::<f64>() / 1e9
}

fn start(folder: &Path, program: &str, arguments: &str) -> Child {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace()).current_dir(folder).env("XDG_CONFIG_HOME", folder).stdout(Stdio::null());
    command.spawn().expect("the program starts")
}

fn end(mut child: Child) {
    let _ = (Command::new("kill").arg(child.id().to_string()).stderr(Stdio::null()).status(), child.wait());
}

fn alone(folder: &Path) {
    let receiver = receive(pipe(folder, "plain"), CLOCK, CLOCKS);
    send_by_sleeping(&folder.join("plain"), &[], |_| 0.0);
    report("plain sleeping sender", &receiver.join().expect("it ends"), |index| index as f64 * PERIOD);
    let receiver = receive(pipe(folder, "ours"), CLOCK, CLOCKS);
    let child = start(folder, PROGRAM, "clock --out raw:ours --bpm 120");
    thread::sleep(Duration::from_secs(55));
    let share = cpu_seconds(&child) / 55.0;
    report("midiloupe clock", &receiver.join().expect("it ends"), |index| index as f64 * PERIOD);
    println!("midiloupe clock: {:.2} % of a core", share * 100.0);
    end(child);
}

fn from_the_window(folder: &Path, name: &str, meanwhile: &str) {
    let path = dense_file(1_000_000);
    let receiver = receive(pipe(folder, name), CLOCK, CLOCKS);
    let outputs = format!(
        r#"[{{"port": "synth", "plays": true}}, {{"port": {{"raw": "{name}"}}, "plays": false, "options": {{"clock": true}}}}]"#
    );
    fs::create_dir_all(folder.join("midiloupe")).expect("the folder is ours");
    fs::write(folder.join("midiloupe/settings.json"), format!(r#"{{"outputs": {outputs}}}"#))
        .expect("the folder is ours");
    let manager = start(folder, "openbox", "");
    let window = start(folder, PROGRAM, &path.to_string_lossy());
    let steps = format!("search --sync --name dense- sleep 4 windowactivate --sync %1 key space {meanwhile}");
    let user = start(folder, "xdotool", &steps);
    let song = Document::open(&path, &Default::default()).expect("the song opens").song;
    let ideal =
        |index: usize| song.tempo.time_at(ClockPulse(index as u64).position(song.ticks_per_quarter())).seconds();
    report(&format!("window, {name}"), &receiver.join().expect("it ends"), ideal);
    [user, window, manager].into_iter().for_each(end);
}

fn following(folder: &Path) {
    let notes = [0x00, 0x90, 60, 100, 0x06, 0x80, 60, 64].repeat(CLOCKS / 6);
    let file =
        [&b"MThd\0\0\0\x06\0\0\0\x01\0\x18MTrk"[..], &(notes.len() as u32 + 4).to_be_bytes(), &notes, b"\0\xFF\x2F\0"]
            .concat();
    fs::write(folder.join("sixteenths.mid"), file).expect("the folder is ours");
    let receiver = receive(pipe(folder, "notes"), 0x90, CLOCKS / 6);
    let master = pipe(folder, "master");
    let child = start(folder, PROGRAM, "play sixteenths.mid --follow raw:master --out raw:notes");
    // Spread evenly over ±1 ms, and the same on every run.
    let jitter = |index: usize| ((index as f64 * 12.9898).sin() * 43_758.545).rem_euclid(1.0) * 2e-3 - 1e-3;
    send_by_sleeping(&master, &[0xFA], jitter);
    report(
        "the master's clocks",
        &(0..CLOCKS).map(|index| index as f64 * PERIOD + jitter(index)).collect::<Vec<_>>(),
        |index| index as f64 * PERIOD,
    );
    report("our notes, following them", &receiver.join().expect("it ends"), |index| index as f64 * PERIOD * 6.0);
    end(child);
}

fn on_jack(folder: &Path) {
    let script = format!(
        "exec 2>/dev/null; trap 'kill $(jobs -p); wait' EXIT
        stdbuf -oL jack_mclk_dump -n > ours.txt & dump=$!; sleep 1
        {PROGRAM:?} clock --out jack:mclk_dump --bpm 120 --bars 15; kill $dump; wait $dump
        jack_midi_clock -b 120 -B >/dev/null & sleep 1
        stdbuf -oL jack_mclk_dump -n jack_midi_clock:mclk_out > peer.txt & sleep 1
        echo play | jack_transport >/dev/null; sleep 30"
    );
    let with_jack = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/with-jack");
    let _ = Command::new(with_jack).args(["bash", "-c", &script]).current_dir(folder).status();
    for (name, file) in [("midiloupe", "ours.txt"), ("jack_midi_clock", "peer.txt")] {
        let text = fs::read_to_string(folder.join(file)).unwrap_or_default();
        let intervals: Vec<u32> =
            text.split("dt:").filter_map(|rest| rest.trim_start().split('[').next()?.parse().ok()).collect();
        let others: Vec<_> = intervals.iter().filter(|interval| **interval != 1000).collect();
        println!("{name} on JACK: {} intervals, of which not 1000 samples: {others:?}", intervals.len());
    }
}

fn main() {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let scrolls = "mousemove 560 400 keydown shift ".to_owned()
        + &"click --repeat 60 --delay 30 5 click --repeat 60 --delay 30 4 ".repeat(20);
    type Part<'a> = (&'a str, &'a dyn Fn(&Path));
    let parts: [Part<'_>; 5] = [
        ("alone", &alone),
        ("minimised", &|folder| from_the_window(folder, "minimised", "windowminimize %1")),
        ("scrolling", &|folder| from_the_window(folder, "scrolling", &scrolls)),
        ("following", &following),
        ("jack", &on_jack),
    ];
    parts.iter().filter(|(name, _)| is_wanted(name)).for_each(|(_, part)| part(folder.path()));
}
