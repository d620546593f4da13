//! The monitor under 200,000 messages a second, from a pipe.

mod support;

use midiloupe::midi::Nanos;
use midiloupe::ports::{Direction, PortSpec, now};
use std::io::Write;
use std::time::Duration;
use support::screen::Screen;
use support::{percentile, pipe};

const PER_MILLISECOND: i64 = 200;
const MILLISECONDS: i64 = 10_000;

fn main() {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let mut screen = Screen::new();
    let path = pipe(folder.path(), "flood");
    let app = &mut screen.window.app;
    let mut input = app.settings().input(&PortSpec::Raw(path.clone()));
    input.listens = true;
    input.options.thru = false;
    app.perform(midiloupe::app::settings::SettingsAction::Input(input));
    screen.frame(Vec::new());
    assert!(screen.window.app.devices().trouble(Direction::Input, &PortSpec::Raw(path.clone())).is_none());
    let sender = std::thread::spawn(move || {
        let mut pipe = std::fs::File::create(path).expect("the pipe opens");
        let start = now();
        for millisecond in 0..MILLISECONDS {
            let message = |index: i64| {
                [
                    [0x90, 0x80, 0xB0, 0xE0][index as usize % 4] | (index / 4 % 16) as u8,
                    (index / 64 % 120) as u8,
                    (index % 127) as u8,
                ]
            };
            let bytes: Vec<u8> =
                (millisecond * PER_MILLISECOND..).take(PER_MILLISECOND as usize).flat_map(message).collect();
            std::thread::sleep((start + Nanos::millis(millisecond) - now()).duration());
            pipe.write_all(&bytes).expect("the pipe is read");
        }
        ((now() - start).seconds(), now())
    });
    let mut times = Vec::new();
    while !sender.is_finished() {
        times.push(screen.frame(Vec::new()));
        std::thread::sleep(Duration::from_millis(14));
    }
    let ((seconds, end), sent) = (sender.join().expect("it ends"), (PER_MILLISECOND * MILLISECONDS) as u64);
    std::thread::sleep(Duration::from_millis(100));
    let traffic = screen.window.app.messages().traffic();
    let last = traffic.log.get(traffic.log.numbers().end - 1).map_or(end, |entry| entry.at);
    println!(
        "monitor: {sent} sent in {seconds:.2} s, {} logged, the last {:.1} ms after it was sent",
        traffic.log.count(),
        (last - end).seconds() * 1e3
    );
    println!(
        "monitor: frame median {:.2} ms, 99th percentile {:.2} ms; the log holds {} MiB",
        percentile(&times, 0.5),
        percentile(&times, 0.99),
        traffic.log.memory() >> 20
    );
}
