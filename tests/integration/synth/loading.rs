//! Samples are loaded when they are needed, and never by the audio thread.

use super::*;
use crate::support::banks::{self, Font, LOOPED, zone};
use midiloupe::synth::{Library, Synth, VoiceSet, peak};
use std::time::Duration;

const FRAMES: usize = 100_000;

/// Programs 1 and 2 each have a long sample for the low keys and one for the high.
fn font() -> Font {
    let split = |first: i16| {
        vec![zone(&[LOOPED, (43, 63 << 8), (53, first)]), zone(&[LOOPED, (43, 64 | 127 << 8), (53, first + 1)])]
    };
    Font {
        samples: vec![banks::sine(100, FRAMES, 0.5).into(); 4],
        instruments: vec![split(0), split(2)],
        presets: vec![(0, 1, vec![zone(&[(41, 0)])]), (0, 2, vec![zone(&[(41, 1)])])],
        ..Font::default()
    }
}

fn synth(library: &Library) -> Synth {
    let mut synth = Synth::new(44_100);
    synth.swap_voices(VoiceSet::new(library, 44_100, 1));
    synth
}

fn wait_until(what: &str, mut is_so: impl FnMut() -> bool) {
    let mut tries = (0..60_000).inspect(|_| std::thread::sleep(Duration::from_millis(1)));
    assert!(tries.any(|_| is_so()), "never so: {what}");
}

#[test]
fn rendering_loads_only_the_samples_that_sound() {
    let rendering = rendering(font().bank(), &[(0, "C0 02, 90 45 7F, 90 46 7F")], 100);
    let library = rendering.library.clone();
    assert!(level_at(&sides(rendering)[0], 0.05) > -40.0);
    assert_eq!(library.bytes_loaded(), 2 * FRAMES);
}

#[test]
fn a_prepared_song_sounds_at_once_and_its_samples_load_whole_behind_it() {
    let library = Library::streaming(font().bank().into());
    library.prepare(&song(&[(0, "C0 02, 90 45 7F"), (BAR, "90 30 7F")], 0), Default::default());
    let mut synth = synth(&library);
    synth.send(0, &[0xC0, 2]);
    synth.send(0, &[0x90, 0x45, 0x7F]);
    assert!(peak(&synth.mix()) > 0.01);
    wait_until("both are loaded", || library.bytes_loaded() >= 4 * FRAMES);
    assert!(library.bytes_loaded() < 6 * FRAMES);
}

#[test]
fn a_note_whose_sample_is_not_loaded_waits_for_it_with_no_allocation_and_then_sounds_whole() {
    let messages = [
        "F0 7E 7F 09 01 F7",
        "C0 02",
        "B0 5D 40",
        "B0 65 00",
        "B0 64 00",
        "B0 06 0C",
        "90 45 7F",
        "E0 00 70",
        "F0 7F 7F 08 02 00 01 45 46 20 00 F7",
    ]
    .map(bytes);
    let (streaming, blocking) = (Library::streaming(font().bank().into()), Library::blocking(font().bank().into()));
    let [mut live, mut offline] = [&streaming, &blocking].map(synth);
    let mut first = [[0.0; 64]; 2];
    for message in &messages {
        assert_no_alloc::assert_no_alloc(|| live.send(0, message));
        offline.send(0, message);
    }
    wait_until("it sounds", || {
        first = assert_no_alloc::assert_no_alloc(|| live.mix());
        peak(&first) > 0.0
    });
    assert_eq!(assert_no_alloc::violation_count(), 0);
    assert!(first == offline.mix());
    wait_until("the rest is loaded", || streaming.bytes_loaded() >= 2 * FRAMES);
    let sound: Vec<f32> = (0..1500).flat_map(|_| live.mix()[0]).collect();
    assert!(level_at(&sound, 2.0) > -40.0);
}

#[test]
fn a_sample_that_cannot_be_read_is_silent_and_named() {
    let mut file = Font { is_compressed: true, ..Font::sine(&[]) }.bytes();
    file[200..400].fill(0x55);
    let rendering = rendering(Bank::embedded(file.into(), 0).unwrap(), &[(0, "90 45 7F")], 500);
    let library = rendering.library.clone();
    assert!(level(&sides(rendering)[0]) < -110.0);
    assert!(library.take_trouble().unwrap().ends_with("its sample “Tone” cannot be decoded"));
}

#[test]
fn a_bank_that_is_emptied_while_in_use_is_reported() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.sf2");
    std::fs::write(&path, font().bytes()).unwrap();
    let library = Library::streaming(Bank::open(&path).unwrap().into());
    std::fs::write(&path, "").unwrap();
    let mut synth = synth(&library);
    synth.send(0, &[0x90, 0x45, 0x7F]);
    wait_until("the note has ended", || peak(&synth.mix()) == 0.0 && synth.is_silent());
    assert!(library.take_trouble().unwrap().starts_with("mine.sf2 leaves some notes silent: its file has changed"));
}
