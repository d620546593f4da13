use crate::support::desk::Desk;
use crate::support::*;
use egui::{Key, Modifiers, vec2};
use midiloupe::app::editor::EditorAction;
use midiloupe::app::playback::PlaybackAction;
use midiloupe::platform::desktop::{PlayerRequest, Request};

/// In C. The words begin in bar 9, with the flute; the piano plays in every bar.
fn karaoke() -> Vec<u8> {
    let words = ["%C", "Rain ", "on ", "roofs\r", "%G7", "falls ", "all ", "night\r"];
    let beat = |index: u32| 8 * BAR + (index - index.div_ceil(4).min(index)) * QUARTER;
    let sung: Vec<_> = (0..).zip(words).map(|(index, text)| (beat(index), meta(5, text.as_bytes()))).collect();
    let note = |start, status: u8, key: u8| {
        [(start, format!("{:X} {key:X} 40", status + 16)), (start + 400, format!("{status:X} {key:X} 40"))]
    };
    let flute = (0..6).flat_map(|index| note(8 * BAR + index * QUARTER, 0x80, 72 + index as u8));
    let piano = (0..300).flat_map(|bar| note(bar * BAR, 0x81, 48));
    let first = |name: &[u8], rest: &str| vec![(0, format!("{}, {rest}", meta(3, name)))];
    let tracks = [
        [first(b"Rain", "FF 59 02 00 00"), sung],
        [first(b"Voice", "C0 49"), flute.collect()],
        [first(b"Keys", "C1 00"), piano.collect()],
    ];
    smf(1, 480, &tracks.map(|events| track(&events.concat(), 0)))
}

fn singing() -> Desk {
    let mut desk = Desk::wired();
    desk.alt(Key::Num1).open("rain.kar", &karaoke()).gets("Drums", "91 30");
    desk
}

fn pause_at(desk: &mut Desk, tick: u32) -> &mut Desk {
    desk.perform(PlaybackAction::Pause).perform(PlaybackAction::Seek(stage::at(tick))).steps(3)
}

fn shows(desk: &Desk, words: &str) -> bool {
    desk.texts().iter().any(|text| text.words == words)
}

#[test]
fn a_karaoke_song_in_monitor_leads_a_new_user_to_listen_once() {
    let mut desk = Desk::new();
    desk.open("rain.kar", &karaoke()).click("Show them in Listen").sees("Voice, the tune");
    assert!(desk.alt(Key::Num2).open("again.kar", &karaoke()).app().notices().all().is_empty());
}

#[test]
fn no_click_key_or_action_changes_the_song() {
    let mut desk = singing();
    let notes = desk.rect("The coming notes");
    desk.drag(&[notes.left_bottom() + vec2(2.0, -2.0), notes.right_top()]);
    for key in [Key::A, Key::T, Key::Enter, Key::R, Key::U, Key::Z] {
        desk.command(key).key(Key::Delete);
    }
    desk.event(egui::Event::Cut).perform(EditorAction::DeleteTrack).sees("Listen never changes a song");
    assert!(!desk.app().editor().is_unsaved() && !desk.app().recorder().is_recording());
}

#[test]
fn the_words_have_a_cue_light_up_carry_their_chords_and_fill_the_screen() {
    let mut desk = singing();
    pause_at(&mut desk, 0).sees("Sing in 16 s").sees("[]Rain on roofs");
    pause_at(&mut desk, 8 * BAR - 2 * QUARTER).sees("Sing in 2 beats");
    pause_at(&mut desk, 8 * BAR + QUARTER).sees("Rain [on ]roofs").sees("falls all night");
    assert!(shows(&desk, "G7") && desk.find("Sing in").is_none());
    desk.click("A semitone higher").click("A semitone higher").sees("+2, in D").sees("4/4   D");
    assert!(shows(&desk, "A7"));
    assert!(desk.click("Full screen").sees("Rain [on ]roofs").find("Find a song").is_none());
    desk.key(Key::Escape).sees("Find a song");
}

#[test]
fn the_tune_is_muted_by_one_button_and_each_part_has_a_volume_and_an_instrument() {
    let mut desk = singing();
    assert_eq!(desk.click("Mute the tune").app().editor().mixer().audible(), [false, true]);
    let fader = desk.rect("Volume of Keys");
    desk.drag(&[fader.center()]).gets("Drums", "B1 07 4B");
    desk.click("Instrument of Keys")
        .click("Organ")
        .click("Church Organ")
        .gets("Drums", "C1 13")
        .sees("Keys: Church Organ");
    assert_eq!(desk.click("Mute the tune").click("Solo Keys").app().editor().mixer().audible(), [false, true]);
}

#[test]
fn sixteen_parts_show_at_once_on_a_small_screen() {
    let mut desk = Desk::new();
    desk.resize(1280.0, 700.0).alt(Key::Num1).open("band.mid", &sixteen_parts()).steps(3);
    assert!(desk.texts().iter().any(|text| text.words == "P16" && text.is_whole));
}

#[test]
fn speed_key_and_mutes_come_back_with_their_song_in_listen_alone_and_its_file_is_untouched() {
    let mut desk = singing();
    let path = desk.folder.path().join("rain.kar");
    let state = |desk: &mut Desk| {
        let app = desk.app();
        (app.playback().speed(), app.editor().mixer().transpose(), app.editor().is_tune_muted())
    };
    desk.fill("Speed", "80").click("A semitone lower").click("Mute the tune");
    assert_eq!(state(desk.open("other.kar", &karaoke())), (1.0, 0, false));
    let mut desk = desk.restart();
    assert_eq!(state(desk.alt(Key::Num2).drop_files(std::slice::from_ref(&path))), (1.0, 0, false));
    assert_eq!(state(desk.alt(Key::Num1)), (0.8, -1, true));
    assert!(std::fs::read(path).unwrap() == karaoke());
}

#[test]
fn a_note_falls_onto_the_key_that_is_heard() {
    let mut desk = singing();
    let colour = midiloupe::ui::theme::DARK.tracks[0];
    let lowest_note = |desk: &mut Desk| {
        let room = desk.rect("The coming notes");
        let rects = desk.window.output().shapes.iter().filter_map(|clipped| match &clipped.shape {
            egui::Shape::Rect(shape) if shape.fill == colour && room.contains_rect(shape.rect) => Some(shape.rect),
            _ => None,
        });
        rects.max_by(|a, b| a.bottom().total_cmp(&b.bottom())).unwrap()
    };
    let far = lowest_note(pause_at(&mut desk, 8 * BAR - 2 * QUARTER));
    let near = lowest_note(pause_at(&mut desk, 8 * BAR - QUARTER));
    let left_to_fall = desk.rect("The coming notes").bottom() - near.bottom();
    assert!(
        left_to_fall > 40.0
            && (near.bottom() - far.bottom() - left_to_fall).abs() < 1.0
            && near.x_range() == far.x_range()
    );
    let moved = lowest_note(desk.fill("Transpose", "2"));
    let keys = desk.rect("Piano keys");
    desk.drag(&[egui::pos2(moved.center().x, keys.bottom() - 2.0)]).gets("Drums", "90 4A");
}

#[test]
fn the_song_waits_for_a_hand_on_a_keyboard_that_was_never_set_up() {
    let mut desk = Desk::wired();
    let song = file(&[(0, "90 30 40, 90 48 40"), (QUARTER, "80 30 40, 80 48 40, 90 32 40, 90 4A 40")], 99 * BAR);
    pause_at(desk.alt(Key::Num1).open("study.mid", &song).gets("Drums", "90 32"), 0);
    desk.click("Wait for me").click("Hand to practise").click("Right hand").key(Key::Space).sees("Play C5");
    let before = desk.midi.received("Drums").len();
    desk.midi.say("Keys", "90 48 55");
    desk.sees("Play D5").until("the left hand has played", |desk| {
        desk.midi.received("Drums")[before..].contains(&"90 30 40".to_owned())
    });
    let mut struck = desk.midi.received("Drums").split_off(before);
    struck.retain(|hex| hex.starts_with('9'));
    struck.sort();
    assert_eq!(struck, ["90 30 40", "90 48 55"]);
    assert!(!desk.alt(Key::Num2).app().practice().waits());
}

#[test]
fn a_loop_speeds_up_with_each_pass_as_far_as_the_songs_own_tempo() {
    let mut desk = Desk::new();
    desk.alt(Key::Num1).open("study.mid", &file(&[vec![(0, tempo(600.0))], quarters(64)].concat(), 0));
    pause_at(&mut desk, BAR).click("Loop").click("Loop from here");
    pause_at(&mut desk, BAR + 2 * QUARTER).click("To here").sees("2.1 – 2.3").click("Speed up");
    assert_eq!(desk.app().playback().speed(), 0.7);
    desk.click("Stop").key(Key::Space).until("it is at full speed", |desk| desk.app().playback().speed() == 1.0);
    assert!(desk.app().playback().status().wraps >= 6);
}

#[test]
fn media_keys_work_in_the_window_and_through_the_desktop() {
    let mut desk = singing();
    let desktop = desk.window.state().desktop.clone();
    desk.key_with(Modifiers::NONE, Key::MediaPlayPause).until("it pauses", |_| !desktop.now_playing().is_playing);
    desktop.post(Request::Player(PlayerRequest::SeekTo(16.0)));
    desk.sees("Position 9.1.000");
    assert_eq!((desktop.now_playing().title.as_str(), desktop.playhead()), ("Rain", 16.0));
}

#[test]
fn a_second_start_hands_its_files_to_the_window_that_has_the_inbox() {
    use midiloupe::platform::inbox::Inbox;
    let mut desk = Desk::new();
    let songs = [desk.write("handed over.mid", &named("Handed", 4))];
    let inbox = || Inbox::open(desk.folder.path()).unwrap();
    assert!(!inbox().hand_over(&songs), "nobody is there");
    inbox().deliver_to(&desk.window.state().desktop);
    assert!(inbox().hand_over(&songs));
    #[cfg(unix)]
    assert_eq!(
        std::os::unix::fs::MetadataExt::mode(&desk.folder.path().join("inbox").metadata().unwrap()) & 0o777,
        0o700
    );
    desk.sees("Handed, Ch 1");
}

#[test]
fn saving_leaves_even_a_damaged_file_as_it_is() {
    let mut desk = Desk::new();
    let cut = &karaoke()[..900];
    desk.alt(Key::Num1).open("cut.kar", cut).command(Key::S).sees("Listen never changes a song").quit();
    assert!(std::fs::read(desk.folder.path().join("cut.kar")).unwrap() == cut);
}

#[test]
fn a_marked_tune_and_a_chosen_encoding_come_back_and_a_practice_speed_does_not() {
    let mut desk = singing();
    let pos = desk.rect("Keys").center();
    for pressed in [true, false] {
        let button = egui::PointerButton::Secondary;
        desk.pointer(pos, None).event(egui::Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
    }
    desk.click("This part is the tune").perform(EditorAction::ChooseEncoding(Some(encoding_rs::KOI8_R)));
    desk.click("Loop").click("Speed up").open("other.kar", &karaoke()).sees("Voice, the tune");
    desk.open("rain.kar", &karaoke()).sees("Keys, the tune").click("Mute the tune");
    let app = desk.app();
    assert_eq!(
        (app.editor().mixer().audible(), app.editor().document().words.encoding, app.playback().speed()),
        (vec![true, false], encoding_rs::KOI8_R, 1.0)
    );
}

#[test]
fn an_instrument_is_found_by_typing() {
    let mut desk = singing();
    desk.click("Instrument of Keys").steps(2).event(egui::Event::Text("viol".into())).sees("Viola");
    assert!(desk.key(Key::Enter).sees("Keys: Violin").steps(2).find("Find an instrument").is_none());
}

#[test]
fn the_full_screen_has_the_key_and_the_hands_whose_split_can_be_moved() {
    let mut desk = singing();
    pause_at(&mut desk, 0).click("Full screen").fill("Transpose", "1").click("Wait for me");
    desk.click("Hand to practise").click("Left hand").fill("Right hand from", "d5");
    let app = desk.app();
    assert_eq!(
        (app.editor().mixer().transpose(), app.practice().keys(app.editor().song())),
        (1, vec![(0, (1 << 74) - 1)])
    );
}

#[test]
fn a_loops_next_pass_falls_in_place_of_what_follows_it() {
    let mut desk = Desk::new();
    let notes = [(0, "90 30 40"), (240, "80 30 40"), (BAR + QUARTER, "90 48 40"), (BAR + 720, "80 48 40")];
    pause_at(desk.alt(Key::Num1).open("study.mid", &file(&notes, 999 * BAR)), 0).click("Loop").click("Loop from here");
    pause_at(&mut desk, BAR).click("To here");
    let room = pause_at(&mut desk, 3 * QUARTER).rect("The coming notes");
    let shapes = desk.window.output().shapes.iter();
    let lefts: Vec<f32> = shapes
        .filter_map(|clipped| match &clipped.shape {
            egui::Shape::Rect(shape) if shape.fill == midiloupe::ui::theme::DARK.tracks[0] => Some(shape.rect),
            _ => None,
        })
        .filter(|rect| room.contains_rect(*rect))
        .map(|rect| rect.left())
        .collect();
    assert!(!lefts.is_empty() && lefts.iter().all(|left| *left < room.center().x), "{lefts:?}");
}
