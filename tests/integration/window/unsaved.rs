use super::recording::{record, with_keys};
use crate::support::desk::Desk;
use crate::support::*;
use egui::Key;
use std::path::PathBuf;
use std::sync::Arc;

fn recovery_files(desk: &Desk) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(desk.folder.path().join("recovery"))
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path());
    paths.filter(|path| path.extension().is_some_and(|end| end == "recovery")).collect()
}

fn beside(desk: &Desk) -> Desk {
    Desk::at(desk.folder.clone(), desk.midi.clone(), desk.midi.clone(), Arc::default())
}

#[test]
fn opening_or_quitting_asks_first_and_a_failed_save_keeps_the_work() {
    let mut desk = Desk::new();
    desk.command(Key::N)
        .command(Key::T)
        .open("other.mid", &file(&quarters(1), 0))
        .click("Go back")
        .sees("Track 2, Ch 2");
    let [nowhere, path] = ["no/folder.mid", "mine.mid"].map(|name| desk.folder.path().join(name));
    desk.will_choose(&nowhere)
        .command(Key::Q)
        .click("Save them")
        .sees("folder.mid was not saved")
        .sees("Track 2, Ch 2");
    assert!(!desk.app().library().may_quit() && desk.app().editor().is_unsaved());
    desk.will_choose(&path)
        .command(Key::Q)
        .click("Save them")
        .until("it quits", |desk| desk.app().library().may_quit())
        .quit();
    assert!(read(std::fs::read(path).unwrap()).song.tracks.len() == 3 && recovery_files(&desk).is_empty());
}

#[test]
fn a_take_in_progress_is_on_disk() {
    let mut desk = with_keys();
    record(&mut desk).midi.say("Keys", "90 3C 50");
    let has_note = |path: &PathBuf| {
        std::fs::read(path).is_ok_and(|bytes| bytes.windows(3).any(|three| three == [0x90, 0x3C, 0x50]))
    };
    assert!(
        desk.until("it is written", |desk| recovery_files(desk).iter().any(has_note)).app().recorder().is_recording()
    );
}

#[test]
fn two_windows_each_keep_their_own_work_and_neither_is_offered_the_others() {
    let mut first = Desk::new();
    first.command(Key::T).until("it is kept", |desk| recovery_files(desk).len() == 1);
    let mut second = beside(&first);
    assert!(second.app().library().question().is_none());
    second.command(Key::N).command(Key::T).until("it is kept", |desk| recovery_files(desk).len() == 2);
    second.command(Key::N).click("Discard them").until("it is gone", |desk| recovery_files(desk).len() == 1);
    let mut third = first.restart();
    third.click("Ask next time");
    assert!(third.restart().click("Recover it").sees("Melody").app().editor().is_unsaved());
}

#[test]
fn version_1_is_recovered_whole_and_a_damaged_file_is_named_and_kept() {
    let desk = Desk::new();
    std::fs::create_dir(desk.folder.path().join("recovery")).unwrap();
    desk.write("recovery/1.recovery", include_bytes!("../../samples/work-1.recovery"));
    let damaged = desk.write("recovery/2.recovery", b"junk");
    let mut desk = desk.restart();
    desk.sees("2.recovery cannot be read").sees("unsaved changes to sketch.mid").click("Recover it");
    assert_eq!(desk.listed(0), ["0 C0 28", "0 90 3C 64", "480 80 3C 40"]);
    assert!(damaged.exists());
}
