//! Listen with 20,000 songs, and with ten million notes falling. docs/performance.md has the method.

mod support;

use egui::{Event, Modifiers};
use midiloupe::app::Surroundings;
use midiloupe::app::library::LibraryAction;
use midiloupe::app::library::playlist::Reading;
use midiloupe::app::playback::PlaybackAction;
use midiloupe::app::settings::SettingsAction;
use midiloupe::app::settings::layout::Workspace;
use midiloupe::midi::Nanos;
use std::path::Path;
use std::time::{Duration, Instant};
use support::screen::Screen;
use support::{corpus, dense_file, is_wanted, percentile};

const SONGS: usize = 20_000;
const FRAME: Duration = Duration::from_millis(14);

fn listening(settings: &Path) -> Screen {
    let mut screen =
        Screen::keeping(Surroundings { folder: Some(settings.to_owned()), ..Surroundings::of_this_machine() });
    screen.window.app.perform(SettingsAction::Workspace(Workspace::Listen));
    screen
}

fn report(what: &str, times: &[f64]) {
    println!(
        "{what}: a frame takes {:.2} ms, and {:.2} ms at the 99th percentile",
        percentile(times, 0.5),
        percentile(times, 0.99)
    );
}

fn playlist() {
    let folder = tempfile::tempdir().expect("a folder");
    let songs = folder.path().join("songs");
    let originals = ["twinkle.kar", "Negra_Sombra.kar", "mozart_aveverum.mid", "Schubert_Standchen.mid"];
    for number in 0..SONGS {
        let album = songs.join(format!("Album {}", number / 100));
        std::fs::create_dir_all(&album).expect("a folder");
        let original = corpus("dmidiplayer").join(originals[number % originals.len()]);
        std::fs::copy(original, album.join(format!("Song {number}.mid"))).expect("a copy");
    }
    let mut screen = listening(folder.path());
    screen.frame(Vec::new());
    let start = Instant::now();
    screen.window.app.perform(LibraryAction::Open(vec![songs]));
    while screen.window.app.library().playlist().entries().len() < SONGS {
        screen.frame(Vec::new());
        std::thread::sleep(FRAME);
    }
    println!("{SONGS} songs are listed after {:.2} s", start.elapsed().as_secs_f64());

    let mut times = Vec::new();
    while screen.window.app.library().playlist().entries().iter().any(|entry| matches!(entry.reading, Reading::NotYet))
    {
        let wheel = Event::MouseWheel {
            unit: egui::MouseWheelUnit::Point,
            delta: egui::vec2(0.0, -90.0),
            phase: egui::TouchPhase::Move,
            modifiers: Modifiers::NONE,
            source: egui::MouseWheelSource::Unknown,
        };
        times.push(screen.frame(vec![Event::PointerMoved(egui::pos2(120.0, 400.0)), wheel]));
        std::thread::sleep(FRAME);
    }
    println!("their titles are read after {:.1} s", start.elapsed().as_secs_f64());
    report("scrolling and playing meanwhile", &times);
    screen.window.app.finish();

    let start = Instant::now();
    let mut screen = listening(folder.path());
    screen.frame(Vec::new());
    let count = screen.window.app.library().playlist().entries().len();
    println!("at the next start {count} are listed after {:.2} s", start.elapsed().as_secs_f64());
}

/// The song stands still and is moved on by a frame's time, so that the synth has no share in the figure.
fn falling() {
    let mut screen = Screen::with(dense_file(10_000_000));
    screen.window.app.perform(SettingsAction::Workspace(Workspace::Listen));
    let song = screen.window.app.editor().song().clone();
    let frame = |count: i64| {
        let time = song.duration() * (count / 100) / 10 + Nanos::millis(16) * (count % 100);
        screen.window.app.perform(PlaybackAction::Seek(song.tempo.position_at(time)));
        screen.frame(Vec::new())
    };
    report("ten million notes falling", &(0..1000).map(frame).collect::<Vec<_>>());
}

fn main() {
    if is_wanted("playlist") {
        playlist();
    }
    if is_wanted("falling") {
        falling();
    }
}
