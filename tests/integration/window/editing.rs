use crate::support::desk::Desk;
use crate::support::*;
use egui::{Event, Key, Pos2, vec2};
use egui_kittest::kittest::Queryable;

/// In a new song a quarter is 40 points wide and 50 keys are in view.
fn at(desk: &mut Desk, quarters: f32, semitones: f32) -> Pos2 {
    let roll = desk.rect("Notes");
    roll.left_center() + vec2(40.0 * quarters, -(semitones + 0.5) * roll.height() / 50.0)
}

fn drag(desk: &mut Desk, from: (f32, f32), to: (f32, f32)) {
    let path = [at(desk, from.0, from.1), at(desk, to.0, to.1)];
    desk.drag(&[path[0], path[0].lerp(path[1], 0.5), path[1]]).steps(30);
}

/// Start, end and key of the piano's notes.
fn notes(desk: &mut Desk) -> Vec<(u32, u32, u8)> {
    let track = desk.app().editor().song().tracks[1].clone();
    (0..track.events().len()).filter_map(|on| track.note(on)).map(|note| (note.start.0, note.end.0, note.key)).collect()
}

fn one_note() -> Desk {
    let mut desk = Desk::wired();
    desk.command(Key::N).click("Draw");
    drag(&mut desk, (1.1, 0.0), (1.9, 0.0));
    desk.click("Select");
    desk
}

#[test]
fn a_note_is_drawn_heard_moved_resized_and_erased_one_undo_step_each() {
    let mut desk = one_note();
    let key = notes(&mut desk)[0].2;
    desk.gets("Drums", &format!("90 {key:02X}")).gets("Drums", &format!("80 {key:02X}"));
    drag(&mut desk, (1.3, 0.0), (2.3, 2.0));
    drag(&mut desk, (2.92, 2.0), (3.92, 2.0));
    desk.click("Erase");
    drag(&mut desk, (2.5, 5.0), (2.5, -5.0));
    for expected in [vec![], vec![(960, 1920, key + 2)], vec![(960, 1440, key + 2)], vec![(480, 960, key)], vec![]] {
        assert_eq!(notes(&mut desk), expected);
        desk.command(Key::Z);
    }
    assert!(!desk.app().editor().is_unsaved());
    assert_eq!(notes(desk.command_shift(Key::Z)), [(480, 960, key)]);
    assert_eq!(notes(desk.command(Key::Y)), [(960, 1440, key + 2)]);
}

#[test]
fn notes_are_boxed_duplicated_nudged_cut_pasted_and_quantised() {
    let mut desk = one_note();
    let key = notes(&mut desk)[0].2;
    desk.command(Key::D).key(Key::ArrowUp).key(Key::ArrowRight);
    assert_eq!(notes(&mut desk), [(480, 960, key), (1080, 1560, key + 1)]);
    drag(&mut desk, (0.5, 4.0), (5.0, -4.0));
    assert!(notes(desk.event(Event::Cut)).is_empty());
    assert_eq!(notes(desk.event(Event::Paste("notes".to_owned()))), [(0, 480, key), (600, 1080, key + 1)]);
    desk.click("Snap").click("Snap 1/4").command(Key::A).command(Key::U);
    assert_eq!(notes(&mut desk), [(0, 480, key), (480, 960, key + 1)]);
    assert!(notes(desk.key(Key::Delete)).is_empty());
}

#[test]
fn lanes_are_drawn_with_the_mouse() {
    let mut desk = one_note();
    let lane = desk.rect("Lane 1");
    let stroke =
        [lane.left_top() + vec2(20.0, 2.0), lane.left_top() + vec2(50.0, 2.0), lane.left_top() + vec2(80.0, 2.0)];
    desk.drag(&stroke).click("What lane 1 shows").click("Pitch bend").drag(&stroke);
    desk.click("What lane 1 shows").click("Tempo").drag(&stroke);
    let events = desk.listed(1);
    assert!(events[2] == "240 E0 7F 7F" && events[3].starts_with("480 90") && events[3].ends_with("7F"), "{events:?}");
    assert_eq!(desk.listed(0)[2], format!("240 {}", tempo(240.0)));
}

#[test]
fn events_are_inserted_changed_and_deleted_and_a_wrong_value_changes_nothing() {
    let mut desk = Desk::new();
    desk.command(Key::N)
        .click("Events")
        .click("Insert")
        .click("Meter")
        .fill("Value of the event", "7/9")
        .sees("Nothing was changed");
    desk.fill("Place of the event", "2").fill("Value of the event", "6/8");
    assert_eq!(desk.listed(0)[2], "1920 FF 58 04 06 03 18 08");
    desk.click("Insert").click("SysEx").fill("Value of the event", "f0 7d 05 f7");
    desk.click("Insert").click("Lyric").fill("Value of the event", "sól");
    assert_eq!(desk.listed(1)[2..], ["0 F0 7D 05 F7", "0 FF 05 04 73 C3 B3 6C"]);
    assert_eq!(desk.click("Delete").listed(1).len(), 3);
}

#[test]
fn tracks_are_split_renamed_moved_rechannelled_added_and_deleted() {
    let mut desk = Desk::new();
    desk.open("song.mid", &file(&[(0, "90 3C 40, 91 3E 40"), (99, "80 3C 40, 81 3E 40")], 0))
        .click("Track")
        .click("Split It by Channel");
    desk.click("Ch 2").fill("Name of the track", "Oboe").click("Channel of the track").click("5").sees("Oboe, Ch 5");
    desk.click("Track").click("Move It Up").click("Track").click("Add a Drum Track").sees("Drums, Ch 10");
    let channels = |desk: &mut Desk| {
        desk.app().editor().song().parts.all().iter().map(|part| part.channel.number()).collect::<Vec<_>>()
    };
    assert_eq!(channels(&mut desk), [5, 1, 10]);
    assert_eq!(channels(desk.click("Oboe, Ch 5").click("Track").click("Delete the Track")), [1, 10]);
}

#[test]
fn a_program_and_a_bend_range_are_heard_shown_saved_and_there_on_reopening() {
    let mut desk = one_note();
    desk.click("Choose a program").click("GM2").fill("Find a sound", "violin");
    desk.gets("Drums", "C0 28")
        .sees("B0 00 79")
        .fill("Bend range in the song", "7")
        .fill("Bend range in the song", "12")
        .fill("Bend range in the song", "NaN");
    let path = desk.gets("Drums", "B0 06 0C").folder.path().join("mine.mid");
    desk.will_choose(&path).command(Key::S).sees("Saved mine.mid");
    let sent = desk.midi.received("Drums");
    let times_sent = |hex: &str| sent.iter().filter(|message| *message == hex).count();
    assert_eq!(["C0 28", "B0 06 07", "B0 06 0C"].map(times_sent), [1; 3], "{sent:?}");
    assert_eq!(times_sent("B0 06 60"), 0, "NaN is no number");
    let mut desk = desk.restart();
    let events = desk.drop_files(&[path]).sees("41 Violin").listed(1);
    assert_eq!(
        events[1..10].join(", "),
        "0 B0 00 79, 0 B0 20 00, 0 C0 28, 0 B0 65 00, 0 B0 64 00, 0 B0 06 0C, 0 B0 26 00, 0 B0 65 7F, 0 B0 64 7F"
    );
    assert_eq!(events.len(), 12);
}

fn scroll_to<'a>(desk: &'a mut Desk, name: &str) -> &'a mut Desk {
    desk.window.get_by_label(name).scroll_to_me();
    desk.steps(30)
}

#[test]
fn tunings_and_levels_are_set_in_their_own_units() {
    let mut desk = one_note();
    scroll_to(&mut desk, "More parameters").click("More parameters").steps(30);
    for (name, value, stored) in [
        ("Fine tune", "50", "B0 64 01, 0 B0 06 60"),
        ("Coarse tune", "-2", "B0 64 02, 0 B0 06 3E"),
        ("Tuning prog.", "5", "B0 64 03, 0 B0 06 05"),
        ("Tuning bank", "6", "B0 64 04, 0 B0 06 06"),
        ("Mod. range", "200", "B0 64 05, 0 B0 06 02"),
        ("MPE zone", "7", "B0 64 06, 0 B0 06 07"),
        ("Volume", "90", "B0 07 5A"),
        ("Pan", "left 20", "B0 0A 2C"),
        ("Reverb", "10", "B0 5B 0A"),
        ("Chorus", "20", "B0 5D 14"),
    ] {
        let name = format!("{name} in the song");
        let events = scroll_to(&mut desk, &name).fill(&name, value).listed(1).join(", ");
        assert!(events.contains(stored), "{name}: {events}");
    }
}

#[test]
fn the_first_drag_of_a_sound_goes_on_when_the_sent_bytes_appear_and_is_one_step() {
    let mut desk = Desk::new();
    let field = desk.command(Key::N).rect("Bend range in the song").center();
    desk.drag(&[0.0, 20.0, 40.0, 60.0, 900.0].map(|by| field + vec2(by, 0.0)));
    assert!(desk.listed(1).contains(&"0 B0 06 60".to_owned()), "{:?}", desk.listed(1));
    assert_eq!(desk.command(Key::Z).listed(1).len(), 2);
}

#[test]
fn any_parameter_is_set_by_its_number() {
    let mut desk = one_note();
    scroll_to(&mut desk, "More parameters").click("More parameters").steps(30);
    let set = |desk: &mut Desk, fields: &[(&str, &str)]| {
        for (name, value) in fields {
            let name = format!("{name} in the song");
            scroll_to(desk, &name).fill(&name, value);
        }
        desk.listed(1).join(", ").replace("0 B0 ", "")
    };
    let fields = [("Parameter MSB", "1"), ("Parameter LSB", "32"), ("Value MSB", "80"), ("Value LSB", "3")];
    let events = set(&mut desk, &fields);
    assert!(events.contains("63 01, 62 20, 06 50, 26 03, 65 7F, 64 7F"), "{events}");
    scroll_to(desk.gets("Drums", "B0 26 03"), "Kind of parameter").click("Kind of parameter").click("RPN");
    let events = set(&mut desk, &[("Parameter MSB", "61"), ("Value MSB", "9")]);
    assert!(events.contains("65 3D, 64 20, 06 09") && events.matches("63 01, 62 20, 06 50").count() == 1, "{events}");
}

#[test]
fn a_sound_set_at_the_playhead_leaves_the_start_as_it_was() {
    let mut desk = Desk::new();
    desk.open("song.mid", &file(&[(0, "B0 07 50, 90 3C 40"), (BAR, "80 3C 40, 90 3E 40"), (2 * BAR, "80 3E 40")], 0));
    desk.command(Key::ArrowRight).sees("Position 2.1.000").click("Where the sound is set").click("The playhead");
    for volume in ["20", "30"] {
        scroll_to(&mut desk, "Volume in the song").fill("Volume in the song", volume);
    }
    let events = desk.listed(0);
    let place = |event: &str| events.iter().position(|other| other == event).expect(event);
    assert!(events.len() == 6 && place("0 B0 07 50") == 0 && place("1920 B0 07 1E") < place("1920 90 3E 40"));
}

#[test]
fn a_devices_own_names_are_offered() {
    let mut desk = Desk::new();
    let path = desk.write("box.ins", b".Patch Names\n[A]\n5=Moon Harp\n.Instrument Definitions\n[Box]\nPatch[130]=A\n");
    desk.command(Key::N).command(Key::P).click("Device").will_choose(&path).click("Load names…").click("6 Moon Harp");
    assert_eq!(desk.listed(1)[1..], ["0 B0 00 01", "0 B0 20 02", "0 C0 05"]);
}

#[test]
fn shortcuts_that_come_in_one_frame_act_in_their_order() {
    let mut desk = one_note();
    drag(&mut desk, (9.0, 4.0), (9.5, 3.0));
    let press =
        |key| Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers: egui::Modifiers::COMMAND };
    desk.window.input_mut().events.extend([Key::A, Key::D].map(press));
    assert_eq!(notes(desk.steps(2)).len(), 2);
}

#[test]
fn pressure_and_a_controller_have_lanes_and_notes_snap_to_triplets() {
    let mut desk = one_note();
    let point = desk.rect("Lane 1").left_top() + vec2(20.0, 2.0);
    for (lane, event) in [("Pressure", "240 D0 7F"), ("2  Breath", "240 B0 02 7F")] {
        let events = desk.click("What lane 1 shows").click(lane).drag(&[point, point + vec2(30.0, 0.0)]).listed(1);
        assert!(events.contains(&event.to_owned()), "{events:?}");
    }
    desk.click("Snap").click("Snap 1/8 triplets").click("Draw");
    drag(&mut desk, (4.4, 0.0), (4.9, 0.0));
    assert_eq!(notes(&mut desk).last().map(|(start, end, _)| (*start, *end)), Some((2080, 2400)));
}

#[test]
fn a_key_and_a_marker_are_inserted_and_one_track_is_listed_alone() {
    let mut desk = one_note();
    desk.click("Events").click("Insert").click("Key").click("Insert").click("Marker").fill("Value of the event", "A");
    assert_eq!(desk.listed(0)[2..], ["0 FF 59 02 00 00", "0 FF 06 01 41"]);
    let lists = |desk: &Desk, words: &str| desk.rows().iter().any(|row| row.contains(words));
    desk.until("all are listed", |desk| lists(desk, "Marker") && lists(desk, "1.2.000 Note On"));
    desk.click("Events of").click("2  Piano");
    desk.until("one track is listed", |desk| !lists(desk, "Marker") && lists(desk, "1.2.000 Note On"));
}

#[test]
fn gs_and_xg_variations_a_soundfonts_presets_and_raw_banks_are_chosen() {
    let mut desk = Desk::new();
    desk.command(Key::N).until("the sounds are there", |desk| desk.app().sounds().banks().next().is_some());
    for (set, search, row, events) in [
        ("GS", "ukulele", "bank 8:0", "0 B0 00 08, 0 B0 20 00, 0 C0 18"),
        ("XG", "nylon guitar 2", "bank 0:16", "0 B0 00 00, 0 B0 20 10, 0 C0 18"),
        ("SoundFont", "128 ", "bank 0:0", "0 B0 00 00, 0 B0 20 00, 0 C0 7F"),
    ] {
        desk.command(Key::P).click(set).fill("Find a sound", search).click(row).key(Key::Escape);
        assert_eq!(desk.listed(1)[1..].join(", "), events);
    }
    desk.fill("Bank MSB in the song", "5").fill("Bank LSB in the song", "6");
    assert_eq!(desk.listed(1)[1..], ["0 B0 00 05", "0 B0 20 06", "0 C0 7F"]);
}

#[test]
fn shift_adds_a_note_to_the_selection_or_takes_it_out() {
    let mut desk = one_note();
    let key = notes(&mut desk)[0].2;
    drag(desk.command(Key::D).command(Key::D), (1.4, 0.0), (1.4, 0.0));
    desk.event(Event::ModifiersChanged(egui::Modifiers::SHIFT));
    for quarters in [2.4, 3.4, 2.4] {
        drag(&mut desk, (quarters, 0.0), (quarters, 0.0));
    }
    desk.event(Event::ModifiersChanged(egui::Modifiers::NONE));
    assert_eq!(notes(desk.key(Key::Delete)), [(960, 1440, key)]);
}

#[test]
fn a_devices_names_are_loaded_chosen_and_there_at_the_next_start() {
    let mut desk = Desk::new();
    let (good, bad) = (desk.write("box.midnam", MIDNAM.as_bytes()), desk.write("bad.ins", b"; nothing"));
    desk.command(Key::N).command(Key::P).click("Device").will_choose(&bad).click("Load names…").sees("names no sounds");
    desk.will_choose(&good).click("Load names…").click("4 Glass & Steel").key(Key::Escape);
    assert_eq!(desk.listed(1)[1..], ["0 B0 00 57", "0 B0 20 40", "0 C0 03"]);
    desk.command(Key::Z);
    desk.restart().command(Key::P).click("Device").sees("4 Glass & Steel");
}
