//! What the synth costs: beside FluidSynth, in voices, in memory, and until its first sound.
//! docs/performance.md has the method.

mod support;

use midiloupe::app::document::Document;
use midiloupe::synth::{BLOCK, Bank, Library, Synth, VoiceSet, peak};
use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use support::{corpus, is_wanted, percentile};

const PROGRAM: &str = env!("CARGO_BIN_EXE_midiloupe");
const RATE: u32 = 44_100;
const RUNS: usize = 3;
const BANKS: [&str; 3] = [
    "/usr/share/sounds/sf2/TimGM6mb.sf2",
    "/usr/share/sounds/sf2/FluidR3_GM.sf2",
    "/usr/share/sounds/sf3/MuseScore_General_Lite.sf3",
];
const SONGS: [&str; 4] = [
    "dmidiplayer/twinkle.kar",
    "midly/CrabRave.mid",
    "nfroidure-midifile/CarnalFear.mid",
    "dmidiplayer/haendel_hallelujah.mid",
];

fn short(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// Processor seconds of all threads, wall seconds, and the most MiB that were resident.
fn cost(words: &[&OsStr]) -> [f64; 3] {
    let output = Command::new("/usr/bin/time").args(["-f", "%U %S %e %M"]).args(words).output().expect("GNU time runs");
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{words:?}: {said}");
    let numbers: Vec<f64> = said.lines().last().unwrap_or_default().split(' ').flat_map(str::parse).collect();
    [numbers[0] + numbers[1], numbers[2], numbers[3] / 1024.0]
}

fn rendering() {
    let folder = tempfile::tempdir().expect("a folder");
    let out = folder.path().join("out.wav");
    for (bank, name) in BANKS[..2].iter().flat_map(|bank| SONGS.map(|song| (bank, song))) {
        let song = corpus(name);
        let word = OsStr::new;
        let ours = [word(PROGRAM), word("render"), song.as_ref(), out.as_ref(), word("--soundfont"), word(bank)];
        let theirs =
            [word("fluidsynth"), word("-niq"), word("-r44100"), word("-F"), out.as_ref(), word(bank), song.as_ref()];
        let runs: Vec<[[f64; 3]; 2]> = (0..RUNS).map(|_| [cost(&ours), cost(&theirs)]).collect();
        let median =
            |side: usize, figure: usize| percentile(&runs.iter().map(|run| run[side][figure]).collect::<Vec<_>>(), 0.5);
        println!(
            "{} with {}: {:.2} s of processor ({:.2} s wall, {:.0} MiB), fluidsynth {:.2} s ({:.0} MiB), ratio {:.2}",
            short(name),
            short(bank),
            median(0, 0),
            median(0, 1),
            median(0, 2),
            median(1, 0),
            median(1, 2),
            median(0, 0) / median(1, 0)
        );
    }
}

/// Fifteen instruments with reverb and chorus. New notes take the place of those that die away.
fn voices() {
    const VOICES: usize = 4000;
    const PROGRAMS: [u8; 15] = [0, 16, 19, 40, 48, 49, 50, 52, 56, 61, 62, 65, 73, 81, 89];
    const BUFFER: usize = 512;
    let channel = |part: usize| (part + usize::from(part >= 9)) as u8;
    for path in BANKS {
        let library = Library::blocking(Bank::open(Path::new(path)).expect("the bank opens").into());
        let mut synth = Synth::new(RATE);
        synth.swap_voices(VoiceSet::new(&library, RATE, 1));
        for (part, program) in PROGRAMS.into_iter().enumerate() {
            synth.send(0, &[0xC0 | channel(part), program]);
            synth.send(0, &[0xB0 | channel(part), 93, 30]);
        }
        let mut notes = (0..).map(|note| [0x90 | channel(note % 15), (36 + note / 15 * 7 % 60) as u8, 100]);
        let mut buffer = || {
            let start = Instant::now();
            for note in notes.by_ref().take(200) {
                if synth.voice_count() < VOICES {
                    synth.send(0, &note);
                }
            }
            for _ in 0..BUFFER / BLOCK {
                std::hint::black_box(synth.render(1.0));
            }
            (start.elapsed().as_secs_f64() * f64::from(RATE) / BUFFER as f64 * 100.0, synth.voice_count())
        };
        // The first seconds load the samples.
        let (shares, counts): (Vec<f64>, Vec<usize>) = (0..1200).map(|_| buffer()).skip(300).unzip();
        println!(
            "{} voices of {}: {:.0} % of a core at the median, {:.0} % at the 99th percentile",
            counts.iter().sum::<usize>() / counts.len(),
            short(path),
            percentile(&shares, 0.5),
            percentile(&shares, 0.99)
        );
    }
}

/// As `play` and the window go about it, short of the audio device.
fn first_sound() {
    for path in BANKS {
        let wait = |name: &str| {
            let start = Instant::now();
            let song = Document::open(&corpus(name), &Default::default()).expect("the song opens").song;
            let library = Library::streaming(Bank::open(Path::new(path)).expect("the bank opens").into());
            library.prepare(&song, Default::default());
            let mut synth = Synth::new(RATE);
            synth.swap_voices(VoiceSet::new(&library, RATE, 1));
            let mut messages =
                song.merged().filter_map(|event| song.tracks[event.track].events()[event.index].message());
            while peak(&synth.mix()) == 0.0 {
                synth.send(0, messages.next().expect("the song has sound").bytes());
            }
            start.elapsed().as_secs_f64() * 1000.0
        };
        println!("first sound with {}: {:.0} ms at worst", short(path), percentile(&SONGS.map(wait), 1.0));
    }
}

fn main() {
    let parts: [(&str, fn()); 3] = [("render", rendering), ("voices", voices), ("first", first_sound)];
    for (_, part) in parts.into_iter().filter(|(name, _)| is_wanted(name)) {
        part();
    }
}
