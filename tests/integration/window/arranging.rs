//! The Produce workspace: bars, sections, and the roll's tools.

use super::recording::{record, with_keys};
use crate::support::desk::Desk;
use crate::support::*;
use egui::{Event, Key, Modifiers, Pos2, pos2, vec2};
use midiloupe::app::editor::{BarsAction, EditorAction};
use midiloupe::app::playback::PlaybackAction;
use midiloupe::song::Tick;
use midiloupe::song::edit::excerpt::Scope;

/// Four bars: a verse and a chorus, on a bass and on drums. The bass's second note is bent.
pub fn band() -> Vec<u8> {
    let notes = |channel: u8, keys: [u8; 4]| {
        let note = move |(bar, key): (u32, u8)| {
            [(bar * BAR, format!("9{channel} {key:02X} 50")), (bar * BAR + 480, format!("8{channel} {key:02X} 40"))]
        };
        (0..).zip(keys).flat_map(note).collect::<Vec<_>>()
    };
    let bass = vec![
        (0, format!("{}, C0 21", meta(3, b"Bass"))),
        (BAR + 100, "E0 00 50".into()),
        (BAR + 400, "E0 00 40".into()),
    ];
    let tracks = [
        vec![(0, meta(6, b"Verse")), (2 * BAR, meta(6, b"Chorus"))],
        [bass, notes(0, [40, 41, 42, 43])].concat(),
        [vec![(0, meta(3, b"Kit"))], notes(9, [36, 38, 42, 46])].concat(),
    ];
    smf(1, 480, &tracks.map(|events| track(&events, 4 * BAR)))
}

pub fn produce(desk: &mut Desk) -> &mut Desk {
    desk.click("Produce").open("band.mid", &band()).steps(5)
}

fn producing() -> Desk {
    let mut desk = Desk::new();
    produce(&mut desk);
    desk
}

/// Twenty bars are in view.
fn over(desk: &mut Desk, strip: &str, bar: u32) -> Pos2 {
    let rect = desk.rect(strip);
    pos2(rect.left() + rect.width() * (bar as f32 - 0.5) / 20.0, rect.top() + 9.0)
}

fn sweep(desk: &mut Desk, strip: &str, from: u32, to: u32) {
    let path = [over(desk, strip, from), over(desk, strip, to) + vec2(7.0, 0.0)];
    desk.drag(&[path[0], path[0].lerp(path[1], 0.5), path[1]]).steps(30);
}

fn right_click(desk: &mut Desk, pos: Pos2) -> &mut Desk {
    for pressed in [true, false] {
        let press =
            Event::PointerButton { pos, button: egui::PointerButton::Secondary, pressed, modifiers: Modifiers::NONE };
        desk.pointer(pos, None).event(press);
    }
    desk
}

/// Each note's start, end, key and velocity.
fn notes(desk: &mut Desk, track: usize) -> Vec<(u32, u32, u8, u8)> {
    let track = desk.app().editor().song().tracks[track].clone();
    let notes = (0..track.events().len()).filter_map(|on| track.note(on));
    notes.map(|note| (note.start.0, note.end.0, note.key, note.velocity)).collect()
}

/// As `bar:key`.
fn bars(desk: &mut Desk, track: usize) -> String {
    notes(desk, track).iter().map(|note| format!("{}:{}", note.0 / BAR + 1, note.2)).collect::<Vec<_>>().join(" ")
}

fn sections(desk: &mut Desk) -> String {
    let sections = desk.app().editor().sections();
    sections.iter().map(|(span, _, name)| format!("{}:{name}", span.start.0 / BAR + 1)).collect::<Vec<_>>().join(" ")
}

#[test]
fn sections_are_duplicated_moved_cut_and_pasted_one_undo_step_each() {
    let mut desk = producing();
    let before = desk.listed(1);
    let verse = over(&mut desk, "Sections", 1);
    desk.drag(&[verse]).sees("Overview: Bars 1–2").command(Key::D).steps(30);
    assert_eq!(sections(&mut desk), "1:Verse 3:Verse 5:Chorus");
    assert!(desk.listed(1).contains(&format!("{} E0 00 50", 3 * BAR + 100)));
    sweep(&mut desk, "Sections", 5, 3);
    assert_eq!(sections(&mut desk), "1:Verse 3:Chorus 5:Verse");
    assert_eq!(bars(&mut desk, 2), "1:36 2:38 3:42 4:46 5:36 6:38");
    assert_eq!(bars(desk.event(Event::Cut), 1), "1:40 2:41 3:40 4:41");
    desk.event(Event::Paste("bars".to_owned())).command_shift(Key::I);
    assert_eq!(bars(&mut desk, 1), "3:42 4:43 5:40 6:41 7:40 8:41");
    for _ in 0..5 {
        desk.command(Key::Z);
    }
    assert!(desk.listed(1) == before && !desk.app().editor().is_unsaved());
}

#[test]
fn bars_of_one_track_leave_the_others_alone() {
    let mut desk = producing();
    let drums = desk.listed(2);
    sweep(&mut desk, "Overview", 1, 2);
    assert_eq!(bars(desk.command(Key::D), 1), "1:40 2:41 3:40 4:41");
    assert_eq!(bars(desk.key(Key::Delete), 1), "1:40 2:41");
    let first = over(&mut desk, "Overview", 1);
    right_click(&mut desk, first).click("Delete and Close the Gap");
    assert_eq!((bars(&mut desk, 1).as_str(), desk.listed(2)), ("1:41", drums));
}

#[test]
fn a_box_takes_only_the_chosen_tracks_and_transpose_spares_the_drums() {
    let mut desk = producing();
    let roll = desk.click("Bass, Ch 1").command(Key::W).rect("Notes").shrink(3.0);
    desk.drag(&[roll.right_top(), roll.center(), roll.left_bottom() - vec2(2.0, 0.0)]).key(Key::Delete);
    assert_eq!([1, 2].map(|track| notes(&mut desk, track).len()), [0, 4]);
    desk.command(Key::Z).click("Track").click("Choose All Tracks").command(Key::A).key(Key::ArrowUp);
    assert_eq!([1, 2].map(|track| bars(&mut desk, track)), ["1:41 2:42 3:43 4:44", "1:36 2:38 3:42 4:46"]);
}

#[test]
fn notes_take_their_bend_along_and_are_never_stacked() {
    let mut desk = producing();
    desk.click("Bass, Ch 1").command(Key::A).event(Event::Copy).event(Event::Paste("notes".to_owned()));
    assert_eq!(bars(&mut desk, 1), "1:40 2:41 3:42 4:43");
    desk.command(Key::A).key(Key::ArrowRight);
    let bends: Vec<String> = desk.listed(1).into_iter().filter(|event| event.contains(" E0 ")).collect();
    assert_eq!(bends, ["2140 E0 00 50", "2440 E0 00 40"]);
}

#[test]
fn pasted_into_another_song_each_part_finds_its_own_sound() {
    let mut desk = producing();
    desk.click("Track").click("Choose All Tracks").command(Key::A).event(Event::Copy);
    let other = [vec![(0, "C9 00".to_owned())], vec![(0, "C0 49, 90 60 01".to_owned()), (9, "80 60 40".to_owned())]];
    let other = [vec![(0, tempo(120.0))], [&other[0][..], &[(9 * BAR, "99 31 01".into())]].concat(), other[1].clone()];
    desk.open("other.mid", &smf(1, 480, &other.map(|events| track(&events, 10 * BAR))))
        .event(Event::Paste("notes".to_owned()));
    assert_eq!(
        [1, 2, 3].map(|track| bars(&mut desk, track)),
        ["1:36 2:38 3:42 4:46 10:49", "1:96", "1:40 2:41 3:42 4:43"]
    );
    assert!(desk.listed(3).contains(&"0 C1 21".to_owned()), "{:?}", desk.listed(3));
}

#[test]
fn tempo_meter_key_and_markers_are_typed_and_nonsense_is_refused() {
    let mut desk = producing();
    desk.fill("The song's tempo", "96").fill("The song's key", "Em").fill("The song's meter", "7/9").sees("Not set");
    let fourth = over(&mut desk, "Sections", 4);
    right_click(&mut desk, fourth).click("Marker, Tempo, Meter or Key Here…").fill("Marker here", "Outro");
    assert_eq!(sections(&mut desk), "1:Verse 3:Chorus 4:Outro");
    let events = desk.fill("The song's meter", "2/4").listed(0);
    for wanted in [tempo(96.0), meta(0x59, &[1, 1]), meta(0x58, &[2, 2, 24, 8])] {
        assert!(events.contains(&format!("0 {wanted}")), "{wanted}: {events:?}");
    }
}

#[test]
fn the_end_is_dragged_and_a_whole_songs_loop_ends_on_the_bar_line() {
    let mut desk = producing();
    let width = over(&mut desk, "Bars of all tracks", 2).x - over(&mut desk, "Bars of all tracks", 1).x;
    let [end, later] = [5, 7].map(|bar| over(&mut desk, "Bars of all tracks", bar) - vec2(width / 2.0 - 7.0, 0.0));
    desk.drag(&[end, end.lerp(later, 0.5), later]);
    assert_eq!(desk.app().editor().song().end(), Tick(6 * BAR));
    desk.command(Key::Z).open("short.mid", &file(&quarters(4), 0)).perform(PlaybackAction::SetLooping(true));
    assert_eq!(desk.app().playback().loop_range().end.tick(), Tick(BAR));
}

#[test]
fn tracks_are_duplicated_merged_and_imported() {
    let mut desk = producing();
    desk.click("Bass, Ch 1").command_shift(Key::D).command(Key::A).key(Key::ArrowUp);
    assert_eq!(bars(&mut desk, 2), "1:41 2:42 3:43 4:44");
    desk.perform(EditorAction::ChooseAlso(0)).click("Track").click("Merge the Chosen Tracks Into It");
    assert_eq!((desk.app().editor().song().tracks.len(), notes(&mut desk, 1).len()), (3, 8));
    let other = desk.write("flute.mid", &smf(0, 96, &[track(&[(0, "C0 49"), (96, "90 50 40"), (192, "80 50 40")], 0)]));
    desk.will_choose(&other).click("File").click("Import a Song's Tracks…").sees("Flute");
    assert_eq!(notes(&mut desk, 3), [(480, 960, 80, 64)]);
    assert_ne!(desk.app().editor().song().parts.all()[2].channel.number(), 1, "the bass keeps its sound");
}

#[test]
fn legato_scaling_humanising_and_removing_duplicates() {
    let mut desk = producing();
    let doubled = [(0, "90 3C 40, 90 3C 40"), (99, "80 3C 40, 80 3C 40"), (480, "90 3E 64"), (600, "80 3E 40")];
    desk.open("doubled.mid", &file(&doubled, BAR))
        .click("Edit")
        .click("Remove Duplicate Notes")
        .sees("1 duplicate note");
    desk.command(Key::A).command_shift(Key::L).command(Key::H).fill("Every velocity to", "50").click("Scale");
    assert_eq!(notes(&mut desk, 0), [(0, 480, 60, 32), (480, 600, 62, 50)]);
    desk.perform(EditorAction::Rework(midiloupe::app::editor::Reshaping::Humanise {
        millis: 10,
        velocity: 8,
        seed: 1,
    }));
    let last = notes(&mut desk, 0)[1];
    assert!(last != (480, 600, 62, 50) && last.0.abs_diff(480) <= 10 && last.3.abs_diff(50) <= 8, "{last:?}");
}

#[test]
fn a_new_track_begins_at_middle_c_however_low_the_last_one_lay() {
    let mut desk = Desk::new();
    let shows_middle_c = |desk: &mut Desk| desk.steps(5).texts().iter().any(|text| text.words == "C4");
    desk.click("Produce").open("low.mid", &file(&[(0, "90 02 40"), (480, "80 02 40")], BAR));
    assert!(!shows_middle_c(&mut desk));
    assert!(shows_middle_c(desk.command(Key::T)));
}

#[test]
fn an_empty_drum_track_has_named_rows_and_a_second_lane_takes_a_fine_line() {
    let mut desk = Desk::new();
    desk.click("Produce").command(Key::N).click("Track").click("Add a Drum Track").steps(3);
    assert!(desk.texts().iter().any(|text| text.words == "Closed Hi-Hat" && text.is_whole));
    desk.click("Add lane").click("What lane 2 shows").click("Pitch bend").click("How lane 2 is drawn").click("Line");
    let lane = desk.rect("Lane 2");
    desk.drag(&[
        lane.left_center() + vec2(2.0, 0.0),
        lane.left_bottom() + vec2(30.0, -2.0),
        lane.left_top() + vec2(82.0, 1.0),
    ]);
    let bends: Vec<u8> = desk
        .listed(2)
        .iter()
        .filter(|event| event.contains(" E9 "))
        .map(|event| bytes(&event[event.len() - 2..])[0])
        .collect();
    assert!(bends.len() > 16 && bends.is_sorted() && bends[bends.len() - 1] > 0x78, "{bends:?}");
}

#[test]
fn steps_are_entered_from_a_keyboard_with_rests() {
    let mut desk = with_keys();
    desk.command_shift(Key::E).midi.say("Keys", "90 3C 50 90 40 51 80 3C 00 80 40 00");
    desk.until("the chord is written", |desk| notes(desk, 1).len() == 2)
        .key(Key::ArrowRight)
        .midi
        .say("Keys", "90 43 52 80 43 00");
    desk.until("the note is written", |desk| notes(desk, 1).len() == 3);
    assert_eq!(notes(&mut desk, 1), [(0, 120, 60, 80), (0, 120, 64, 81), (240, 360, 67, 82)]);
}

#[test]
fn notes_are_edited_while_a_loop_records() {
    let mut desk = with_keys();
    desk.perform(PlaybackAction::ChooseLoop(Tick(0).into()..Tick(BAR).into()))
        .perform(PlaybackAction::SetLooping(true));
    let keys = |desk: &mut Desk| notes(desk, 1).iter().fold(0_u128, |keys, note| keys | 1 << note.2);
    record(&mut desk).midi.say("Keys", "90 3C 50 80 3C 00");
    desk.until("it shows", |desk| keys(desk) == 1 << 60)
        .command(Key::A)
        .key(Key::ArrowUp)
        .midi
        .say("Keys", "90 48 50 80 48 00");
    desk.until("both show", |desk| keys(desk) == 1 << 61 | 1 << 72);
    assert!(desk.app().recorder().is_recording());
    desk.key(Key::Space).until("it ends", |desk| !desk.app().recorder().is_recording());
    assert_eq!(keys(&mut desk), 1 << 61 | 1 << 72);
}

#[test]
fn a_sound_is_chosen_by_typing_its_name() {
    let mut desk = producing();
    desk.click("Bass, Ch 1").command(Key::P).event(Event::Text("oboe".to_owned())).key(Key::Enter);
    assert!(desk.listed(1).contains(&"0 C0 44".to_owned()));
}

#[test]
fn a_key_that_is_held_through_an_edit_is_recorded_whole() {
    let mut desk = with_keys();
    record(&mut desk).midi.say("Keys", "90 3C 50 B0 40 7F");
    desk.until("it shows", |desk| notes(desk, 1).len() == 1).perform(EditorAction::AddChord(vec![(72, 1)]));
    let later = Tick(desk.steps(1).app().playback().position().tick().0 + QUARTER);
    desk.until("time passes", |desk| desk.app().playback().position().tick() > later)
        .midi
        .say("Keys", "80 3C 00 B0 40 00");
    desk.gets("Drums", "B0 40 00").key(Key::Space).until("it ends", |desk| !desk.app().recorder().is_recording());
    let mut notes = notes(&mut desk, 1);
    notes.sort_by_key(|note| note.2);
    assert!(notes.len() == 2 && notes[0].1 > later.0 - QUARTER / 2, "{notes:?}");
    assert_eq!(desk.listed(1).iter().filter(|event| event.contains("B0 40")).count(), 2);
}

#[test]
fn an_empty_track_among_pasted_bars_erases_nothing_and_an_early_note_has_its_sound() {
    let mut desk = Desk::new();
    let early = vec![(0, "C0 30".to_owned()), (BAR - 10, "90 3C 40".into()), (BAR + 99, "80 3C 40".into())];
    let tracks = [early, vec![(0, "C1 21".to_owned())], vec![(0, "92 30 40".to_owned())]];
    desk.click("Produce").open("source.mid", &smf(1, 480, &tracks.map(|events| track(&events, 2 * BAR))));
    desk.perform(EditorAction::Bars(BarsAction::Select(Tick(BAR)..Tick(2 * BAR), Scope::Parts(vec![0, 1]))))
        .event(Event::Copy);
    desk.open("band.mid", &band())
        .perform(PlaybackAction::Seek(Tick(BAR).into()))
        .event(Event::Paste("bars".to_owned()));
    assert_eq!(bars(&mut desk, 1), "1:40 2:41 3:42 4:43");
    assert_eq!(desk.listed(3), ["0 C1 30", "1910 91 3C 40", "2019 81 3C 40"]);
}

#[test]
fn a_bar_that_one_track_gains_and_loses_leaves_the_song_as_long_and_rulers_show_changes() {
    let mut desk = producing();
    sweep(&mut desk, "Overview", 1, 1);
    desk.command_shift(Key::I).perform(EditorAction::Bars(BarsAction::Delete));
    assert_eq!(desk.app().editor().song().end(), Tick(4 * BAR));
    let third = over(&mut desk, "Sections", 3);
    right_click(&mut desk, third).click("Marker, Tempo, Meter or Key Here…").fill("Tempo here", "140");
    assert_eq!(desk.steps(2).texts().iter().filter(|text| text.words == "140 bpm").count(), 2);
}
