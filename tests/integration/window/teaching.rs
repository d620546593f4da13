use crate::support::desk::Desk;
use crate::support::*;
use egui::{Event, Key};

fn listening() -> Desk {
    let mut desk = Desk::new();
    desk.command(Key::Comma).click("Listen: Keys").click("Thru: Keys").key(Key::Escape);
    desk
}

#[test]
fn a_row_has_name_number_and_bytes_and_a_selected_sysex_its_size_and_hex() {
    let mut desk = listening();
    desk.midi.say("Keys", &format!("B0 07 64 F0 42 {}F7 90 3C 40 3E F8 40", "11 ".repeat(17)));
    desk.sees("Control B0 07 64: Volume 100")
        .sees("Note On [90] 3E 40: D4")
        .sees("Start playing D4 on channel 1")
        .sees("running status");
    desk.click("Korg message, 20 bytes")
        .sees(&"11 ".repeat(16))
        .sees("6.40 ms")
        .click("Newest")
        .sees("Key 62 = D4 = 293.66 Hz");
}

#[test]
fn a_group_opens_to_its_parts_and_rows_are_copied_and_exported() {
    let mut desk = listening();
    desk.midi.say("Keys", "B0 63 01 B0 62 08 B0 06 40 C5 49");
    desk.click("NRPN 3 messages").sees("Control B0 62 08: NRPN LSB 8");
    desk.window.event(Event::Copy);
    let copied = desk.steps(1).window.output().platform_output.commands.clone();
    assert!(matches!(&copied[..], [egui::OutputCommand::CopyText(text)] if text.lines().count() == 3), "{copied:?}");
    let path = desk.folder.path().join("log");
    desk.click("Filter")
        .fill("Find messages", "flute")
        .will_choose(&path)
        .click("Export")
        .click("Save as CSV")
        .sees("Saved log.csv");
    assert_eq!(std::fs::read_to_string(path.with_extension("csv")).unwrap().lines().count(), 2);
}

#[test]
fn the_song_steps_one_message_at_a_time_and_a_row_and_its_note_select_each_other() {
    let mut desk = Desk::wired();
    desk.open("song.mid", &file(&[(0, "FF 01 01 41, 90 3C 64, 90 40 50"), (480, "80 3C 40, 80 40 40")], BAR));
    assert_eq!(desk.key(Key::F10).gets("Drums", "90 3C").steps(5).midi.received("Drums"), ["90 3C 64"]);
    desk.key(Key::F10).key(Key::F10).sees("Position 1.2.000").click("Drums Note On 90 40 50");
    assert_eq!(desk.app().editor().selected_event().map(|event| event.index), Some(2));
    desk.click("Events").click("1.1.000 Note On: C4").sees("Start playing C4").click("Stop").gets("Drums", "80 40");
}

#[test]
fn the_classroom_freezes_steps_speaks_italian_and_keeps_its_zoom() {
    let mut desk = listening();
    desk.window.set_size([1280.0, 720.0].into());
    desk.key(Key::F11).sees("Play a key").midi.say("Keys", "C0 49 90 4C 60");
    desk.sees("Start playing E5 on channel 1, fairly loud.")
        .sees("Piano keys")
        .key(Key::ArrowLeft)
        .sees("play channel 1 with 74 Flute");
    desk.midi.say("Keys", "B0 40 7F");
    desk.key(Key::ArrowRight).sees("Start playing E5").click("Freeze").sees("Sustain pedal down");
    desk.click("More")
        .click("Notation")
        .click("Binary")
        .click("Italiano")
        .key(Key::Escape)
        .sees("10110000 01000000 01111111: Pedale di risonanza premuto");
    let height = |desk: &mut Desk| desk.window.ctx.pixels_per_point() * desk.window.ctx.content_rect().height().recip();
    let before = height(&mut desk);
    for _ in 0..14 {
        desk.command(Key::Plus).sees("Pedale");
    }
    assert!(height(&mut desk) >= 4.0 * before);
    assert_eq!(desk.restart().settings().classroom_zoom, 4.0);
}

#[test]
fn the_channels_panel_shows_a_ports_state() {
    let mut desk = listening();
    desk.midi
        .say("Keys", "C0 28 B0 07 50 B0 40 7F 90 3C 40 90 43 40 80 3C 40 BF 65 00 64 06 06 03 EE 00 42 DE 33 9E 45 40");
    desk.click("Channels")
        .sees("Channel 1, 41 Violin, 80, 0, 3, G4 (C4)")
        .sees("Sustain pedal down")
        .sees("pitch class: C 1, G 1, A 1");
    desk.sees("MPE note A4 on channel 15: +150 cents, pressure 51, timbre 64")
        .click("Channel 16")
        .sees("MPE upper zone");
    desk.until("the cable is full", |desk| {
        desk.midi.say("Keys", &"FE ".repeat(3000));
        desk.find("a real cable would be full").is_some()
    });
}

#[test]
fn the_send_panel_builds_explains_and_sends_and_refuses_what_is_not_whole() {
    let mut desk = Desk::new();
    desk.key(Key::F4).click("Send").click("Send to").click("Drums").fill("Key to send", "69").sees("440.00 Hz");
    assert!(desk.midi.received("Drums").is_empty());
    desk.click("Send the message")
        .gets("Drums", "90 45 64")
        .fill("Bytes to send", "0x90, 3C")
        .sees("cannot be sent")
        .fill("Bytes to send", "c2h 05h");
    desk.gets("Drums", "C2 05")
        .click("Presets")
        .click("Reset all controllers")
        .click("Send the message")
        .gets("Drums", "B2 79 00");
    let slider = desk.click("Controller of slider 1").click("2  Breath").rect("Slider 1");
    desk.drag(&[slider.left_center() - egui::vec2(100.0, 0.0)])
        .gets("Drums", "B2 02")
        .click("Panic")
        .gets("Drums", "80 45");
}

#[test]
fn every_preset_is_whole_messages_that_we_know() {
    for line in include_str!("../../../assets/presets.tsv").lines() {
        let messages =
            midiloupe::midi::whole_messages(&bytes(&line.rsplit('\t').next().unwrap().replace('n', "3"))).unwrap();
        let words = midiloupe::midi::style::Style::default().describe(&messages[0], Default::default());
        assert!(!["message,", "wrong", "ndefined"].iter().any(|bad| words.contains(bad)), "{line}: {words}");
    }
}

#[test]
fn one_finger_plays_a_chord() {
    let mut desk = Desk::wired();
    desk.open("song.mid", &file(&quarters(1), 0)).click("Chord").click("Minor").key(Key::A).gets("Drums", "80 43");
    assert_eq!(desk.midi.received("Drums"), ["90 3C 60", "90 3F 60", "90 43 60", "80 3C 40", "80 3F 40", "80 43 40"]);
}

#[test]
fn a_dump_goes_out_whole_or_is_cancelled_and_one_in_pieces_is_captured_whole() {
    let dump = |length: usize| [vec![0xF0], vec![0x11; length], vec![0xF7]].concat();
    let mut desk = listening();
    let [short, long, saved] = [
        desk.write("short.syx", &dump(300).repeat(2)),
        desk.write("long.syx", &dump(1_000_000)),
        desk.folder.path().join("saved.syx"),
    ];
    desk.key(Key::F4)
        .click("Send")
        .click("Send to")
        .click("Drums")
        .will_choose(&short)
        .click("Send a .syx")
        .sees("The dump was sent");
    assert_eq!(desk.midi.received("Drums").iter().map(|hex| bytes(hex)).collect::<Vec<_>>(), [dump(300), dump(300)]);
    desk.will_choose(&long)
        .click("Send a .syx")
        .until("it is under way", |desk| desk.app().messages().sending().dump_progress() > Some(0.0))
        .click("Cancel the dump");
    desk.until("it is closed early", |desk| desk.midi.received("Drums").len() == 3).click("Capture");
    for piece in dump(4102).chunks(256) {
        desk.midi.say("Keys", &format!("{} F8", midiloupe::midi::message::hex(piece)));
    }
    desk.sees("1 message").will_choose(&saved).click("Save the dump").sees("Saved saved.syx");
    assert_eq!(std::fs::read(saved).unwrap(), dump(4102));
}

#[test]
fn a_flood_is_counted_to_the_last_message() {
    let mut desk = listening();
    for _ in 0..100 {
        desk.steps(1).midi.say("Keys", &"B0 01 40 ".repeat(1000));
    }
    desk.sees("100,000 messages, none lost");
}

#[test]
fn note_names_middle_c_radix_and_program_numbers_follow_the_notation_dialog() {
    let mut desk = listening();
    desk.midi.say("Keys", "C0 28 90 47 64");
    for (choice, row) in [
        ("German, with H", "90 47 64: H4"),
        ("C3", "90 47 64: H3"),
        ("Do Re Mi", "90 47 64: Si3"),
        ("Decimal", "144 71 100: Si3"),
        ("From 0", "192 40: 40 Violin"),
    ] {
        desk.click("View").click("Notation and Language").click(choice).key(Key::Escape).sees(row);
    }
}

#[test]
fn the_filters_narrow_the_rows_and_what_is_left_is_exported_as_text_and_as_a_song() {
    let mut desk = listening();
    desk.command(Key::Comma).click("Listen: Drums").click("Thru: Drums").key(Key::Escape).key(Key::A).sees("Note Off");
    desk.midi.say("Drums", "B1 07 01");
    desk.midi.say("Keys", "B0 07 02 B1 0A 03 B1 07 04");
    desk.sees("Volume 4").sees("Volume 1").click("Filter");
    for (filter, choice, left) in
        [("direction", "In only", 4), ("channel", "Channel 2", 3), ("controller", "7  Volume", 2), ("port", "Keys", 1)]
    {
        let rows = desk.click(&format!("Filter by {filter}")).click(choice).rows();
        assert_eq!(rows.iter().filter(|row| row.starts_with(['←', '→'])).count(), left, "{filter}: {rows:?}");
    }
    let [text, song] = ["log.txt", "log.mid"].map(|name| desk.folder.path().join(name));
    desk.will_choose(&text).click("Export").click("Save as text").sees("Saved log.txt");
    desk.will_choose(&song).click("Export").click("Save as a MIDI file").sees("Saved log.mid");
    let (text, song) = (std::fs::read_to_string(text).unwrap(), read(std::fs::read(song).unwrap()).song);
    assert!(text.lines().count() == 1 && text.contains("Volume 4"), "{text}");
    let events: Vec<_> = (0..song.tracks.len()).flat_map(|track| listed(&song, track)).collect();
    assert_eq!(events.iter().filter(|event| !event.contains(" FF ")).collect::<Vec<_>>(), ["0 B1 07 04"]);
}

#[test]
fn a_hanging_note_is_named_and_panic_ends_it() {
    use midiloupe::monitor::port_state::HANGING;
    let mut desk = listening();
    desk.midi.say("Keys", "90 3C 40");
    desk.click("Channels").sees("Channel 1, 1 Acoustic Grand Piano, 100, 0, 3, C4");
    for (_, state) in desk.app().messages().traffic().ports.iter_mut() {
        state.take(midiloupe::ports::now() - HANGING, &bytes("90 3C 40"), None);
    }
    desk.sees("Hanging: C4").sees("Panic ends it").click("Panic");
    desk.until("it has ended", |desk| desk.find("Hanging").is_none());
}
