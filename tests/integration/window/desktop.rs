//! What the desktop around the window asks of it, and is asked.

use crate::support::desk::Desk;
use crate::support::*;
use egui::Key;

#[test]
fn a_file_that_the_desktop_hands_over_is_opened() {
    let mut desk = Desk::new();
    let song = desk.write("handed over.mid", &file(&quarters(3), 0));
    desk.window.state().desktop.open(vec![song]);
    desk.until("it is open", |desk| desk.app().editor().document().name() == "handed over.mid");
}

#[test]
fn the_desktop_may_end_the_program_at_once_unless_there_is_unsaved_work_to_ask_about() {
    let mut desk = Desk::new();
    let desktop = desk.steps(2).window.state().desktop.clone();
    assert!(desktop.may_quit_now());
    desk.command(Key::Enter).until("a note is added", |desk| desk.app().editor().is_unsaved());
    assert!(!desktop.may_quit_now());
    desk.window.step();
    let asked_of_desktop = &desk.window.output().viewport_output[&egui::ViewportId::ROOT].commands;
    assert!(asked_of_desktop.contains(&egui::ViewportCommand::Minimized(false)));
    assert!(desk.app().library().question().is_some());
    assert!(!desk.app().library().may_quit());
}

#[test]
fn the_computer_is_kept_awake_only_while_a_song_plays_or_a_clock_runs() {
    let mut desk = Desk::new();
    let is_kept = |desk: &mut Desk, wanted: bool| {
        desk.until("it is so", |desk| desk.app().playback().is_keeping_awake() == wanted);
    };
    assert!(!desk.click("Clock to").click("Drums").key(Key::Escape).click("Sync").app().playback().is_keeping_awake());
    is_kept(desk.key(Key::Space), true);
    is_kept(desk.key(Key::Space), false);
    is_kept(desk.press("Start clock"), true);
    is_kept(desk.press("Stop clock"), false);
    is_kept(desk.press("Clock while stopped: Drums"), true);
}
