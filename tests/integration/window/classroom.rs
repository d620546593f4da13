//! The classroom's views, with no lesson.

use crate::support::desk::Desk;
use crate::support::*;
use egui::Key;
use midiloupe::app::messages::MessagesAction;
use midiloupe::app::playback::PlaybackAction;
use midiloupe::monitor::filter::Filter;
use midiloupe::song::Tick;

fn projected() -> Desk {
    let mut desk = Desk::new();
    desk.resize(1280.0, 720.0).key(Key::F11);
    desk
}

#[test]
fn the_first_key_is_not_buried_under_the_songs_set_up_and_all_that_is_hidden_is_named() {
    let mut desk = projected();
    desk.key(Key::A).sees("Note Off").sees("Staff: C4").sees("Hidden: Clock, the song's set-up");
    assert_eq!(desk.rows(), ["Note On 90 3C 60: C4, velocity 96", "Note Off 80 3C 40: C4"]);
    desk.perform(MessagesAction::SetFilter(Filter { controller: Some(3), ..Filter::default() }));
    desk.click("what the monitor's filter hides").click("Clear the monitor's filter").sees("Note On 90 3C 60");
}

#[test]
fn the_keyboard_stays_still_at_another_octave_and_has_its_wheel() {
    let mut desk = projected();
    let labels = |desk: &mut Desk| {
        let keys = desk.rect("Piano keys");
        desk.painted(keys)
    };
    let before = labels(&mut desk);
    assert_eq!(labels(desk.key(Key::X)), before);
    let wheel = desk.rect("Bend wheel");
    desk.drag(&[wheel.center(), wheel.center_top()]).sees("E0 7F 7F");
}

#[test]
fn a_checksum_and_an_rpns_six_parts_show_whole() {
    let mut desk = projected();
    for (hex, last) in [
        ("F0 41 10 42 12 40 00 7F 00 41 F7", "which is 41 in hex"),
        ("B0 65 00 B0 64 00 B0 06 0C B0 26 00 B0 65 7F B0 64 7F", "B0 64 7F: RPN LSB 127"),
    ] {
        desk.click("Send").fill("Bytes to send", hex).click("Messages").sees(last);
        assert_eq!(
            desk.texts().into_iter().find(|text| !text.is_whole && !text.words.is_empty()).map(|text| text.words),
            None
        );
    }
}

#[test]
fn examples_are_typed_as_books_print_them_and_saved_as_pictures() {
    let mut desk = projected();
    desk.click("Send").fill("Bytes to send", "144 69 100").sees("Read as decimal").sees("440.00 Hz");
    desk.fill("Bytes to send", "11000000 01001001").sees("Read as binary").sees("74 Flute");
    desk.fill("Bytes to send", "FF 58 04 06 03 24 08").sees("03: Denominator 2^3 = 8").sees("never sent");
    let path = desk.folder.path().join("meter");
    desk.will_choose(&path).click("More…").click("as SVG").sees("Saved meter.svg");
    assert!(std::fs::read_to_string(path.with_extension("svg")).unwrap().contains(">Denominator"));
    desk.click("Cable").sees("2 × 10 bits");
    assert_eq!(desk.texts().iter().filter(|text| ["start", "stop"].contains(&text.words.as_str())).count(), 4);
}

#[test]
fn the_file_the_roll_the_staff_and_the_channels_show_the_song_and_no_key_edits_it() {
    let mut desk = Desk::new();
    let song = file(&[(0, "FF 59 02 FF 00, C0 28"), (480, "90 46 64"), (960, "80 46 40")], BAR);
    desk.open("song.mid", &song)
        .resize(1280.0, 720.0)
        .key(Key::F11)
        .click("File")
        .click("Program: 41")
        .key(Key::ArrowDown);
    desk.sees("480 / 480 ticks × 500000 µs = 0.500 s after the event before")
        .click("Piano roll")
        .sees("Note Off 80 46 40: Bb4; tick 960 = 1.000 s");
    desk.click("Staff")
        .click("On the staff")
        .click("Track 1")
        .perform(PlaybackAction::Seek(Tick(500).into()))
        .sees("Staff: Bb4");
    desk.key(Key::A).click("Channels").sees("Channel 1, 41 Violin, 100").command(Key::A).key(Key::Delete);
    assert!(!desk.app().editor().is_unsaved());
    desk.key(Key::F11).alt(Key::Num1).click("Staff").sees("Staff: Bb4");
}

#[test]
fn a_chord_that_has_been_let_go_becomes_a_step_and_a_lesson_leaves_what_was_typed() {
    let mut desk = projected();
    desk.sees("An Polyphonic").click("Send").fill("Bytes to send", "90 3C 64 90 40 64 80 3C 40 80 40 40");
    desk.click("Messages").sees("80 40 40").click("Add this as a step").sees("90 3C 64 90 40 64").key(Key::Escape);
    desk.perform(midiloupe::app::lessons::LessonsAction::BeginCourse(6)).steps(3);
    desk.perform(midiloupe::app::lessons::LessonsAction::End).click("Send").sees("80 40 40");
}
