use crate::support::desk::Desk;
use crate::support::*;
use egui::{Key, vec2};
use midiloupe::app::library::playlist::Entry;

/// In Listen, with a folder of long songs open.
fn with_songs(names: &[&str]) -> Desk {
    let mut desk = Desk::new();
    let folder = desk.folder.path().join("songs");
    std::fs::create_dir(&folder).unwrap();
    for (number, name) in (9..).zip(names) {
        desk.write(&format!("songs/{number}.mid"), &named(name, 600));
    }
    desk.alt(Key::Num1).will_choose(&folder).click("Open a Folder");
    desk.until("all are read", |desk| titles(desk) == names);
    plays(&mut desk, names[0]);
    desk
}

fn titles(desk: &mut Desk) -> Vec<String> {
    desk.app().library().playlist().entries().iter().map(Entry::title).collect()
}

fn open_title(desk: &mut Desk) -> String {
    desk.app().editor().document().words.title.clone().unwrap_or_default()
}

#[track_caller]
fn plays<'a>(desk: &'a mut Desk, title: &str) -> &'a mut Desk {
    desk.until(title, |desk| open_title(desk) == title && desk.app().playback().is_playing())
}

#[test]
fn a_folder_plays_at_once_and_opening_or_adding_more_keeps_the_list() {
    let mut desk = with_songs(&["Waltz", "March"]);
    let [opened, added] =
        [("o.mid", "Polka"), ("a.mid", "Reel")].map(|(name, title)| desk.write(name, &named(title, 600)));
    plays(desk.sees("Waltz, 4:59").will_choose(&opened).command(Key::O), "Polka");
    desk.will_choose(&added)
        .click("Add to the playlist")
        .click("Songs or a playlist")
        .sees("Reel, 4:59")
        .sees("4 songs, 20 min");
    assert_eq!((titles(&mut desk).join(" "), open_title(&mut desk)), ("Waltz March Polka Reel".into(), "Polka".into()));
}

#[test]
fn it_plays_on_past_a_bad_file_and_a_long_silent_end_then_steps_and_repeats() {
    let mut desk = Desk::new();
    let silent_end = file(&[vec![(0, meta(3, b"First"))], quarters(1)].concat(), 9000 * BAR);
    let paths =
        [desk.write("a.mid", &silent_end), desk.write("b.mid", b"junk"), desk.write("c.mid", &named("Third", 900))];
    plays(desk.drop_files(&paths).fill("Speed", "400").key(Key::Space), "Third");
    plays(desk.click("Playlist").sees("b.mid, does not open").sees("First, 0:03").click("Previous"), "First");
    plays(&mut desk, "Third").click("Repeat").click("Next");
    plays(&mut desk, "First");
}

#[test]
fn a_song_is_found_however_its_accents_are_written() {
    let mut desk = with_songs(&["Für Elise", "Perche\u{301} no", "ＹＭＣＡ", "Waltz"]);
    desk.sees("4 songs, 20 min");
    for (typed, place) in [("fur", 0), ("FÜR", 0), ("perché", 1), ("perche no", 1), ("ymca", 2)] {
        assert_eq!(desk.app().library().playlist().find(typed), [place], "{typed}");
    }
}

#[test]
fn songs_are_found_played_dragged_moved_removed_put_back_sorted_and_saved() {
    let mut desk = with_songs(&["Waltz", "March", "Polka 10", "Polka 9"]);
    plays(desk.fill("Find a song", "9 POLKA").sees("1 song"), "Polka 9").fill("Find a song", " ");
    let (from, to) = (desk.rect("Waltz, 4:59").center(), desk.rect("Polka 10, 4:59").center() + vec2(0.0, 8.0));
    desk.drag(&[from, from.lerp(to, 0.5), to]);
    assert_eq!(titles(&mut desk), ["March", "Polka 10", "Waltz", "Polka 9"]);
    desk.click("March, 4:59").alt(Key::ArrowDown);
    assert_eq!(titles(&mut desk), ["Polka 10", "March", "Waltz", "Polka 9"]);
    plays(desk.key(Key::Enter), "March").key(Key::Delete);
    assert_eq!(titles(&mut desk), ["Polka 10", "Waltz", "Polka 9"]);
    plays(desk.click("Next"), "Waltz").click("List").click("Put back").click("List").click("Sort by title");
    assert_eq!(titles(&mut desk), ["March", "Polka 9", "Polka 10", "Waltz"]);
    let list = desk.folder.path().join("songs/mine");
    desk.will_choose(&list).click("List").click("Save as").sees("Saved mine.m3u8");
    assert_eq!(
        std::fs::read_to_string(list.with_extension("m3u8")).unwrap(),
        "#EXTM3U\n10.mid\n12.mid\n11.mid\n9.mid\n"
    );
    let row = desk.steps(30).rect("March, 4:59").center();
    plays(
        desk.pointer(row, Some(true)).pointer(row, Some(false)).pointer(row, Some(true)).pointer(row, Some(false)),
        "March",
    );
}

#[test]
fn a_shuffle_plays_each_song_once_and_can_go_back() {
    let names = ["A", "B", "C", "D", "E", "F"];
    let mut desk = with_songs(&names);
    let mut heard = vec![open_title(desk.click("Shuffle"))];
    while heard.len() < names.len() {
        desk.click("Next").until("another plays", |desk| Some(&open_title(desk)) != heard.last());
        heard.push(open_title(&mut desk));
    }
    plays(desk.click("Previous"), &heard[4]);
    heard.sort();
    assert_eq!(heard, names);
}

#[test]
fn the_list_and_its_place_are_there_at_the_next_start_which_plays_nothing() {
    let mut desk = with_songs(&["Waltz", "March", "Polka"]);
    plays(desk.click("Next"), "March");
    let mut desk = desk.restart();
    assert_eq!(titles(&mut desk), ["Waltz", "March", "Polka"]);
    desk.perform(midiloupe::app::library::LibraryAction::Resume)
        .until("it is back", |desk| open_title(desk) == "March");
    assert!(!desk.steps(5).app().playback().is_playing());
    plays(desk.click("Next"), "Polka");
}

#[test]
fn one_song_opened_in_another_workspace_leaves_the_list_alone() {
    let mut desk = with_songs(&["Waltz", "March"]);
    desk.alt(Key::Num2).open("work.mid", &named("Work", 1));
    assert!(!desk.app().playback().is_playing() && !desk.app().library().playlist().is_under_way());
    assert_eq!(titles(&mut desk), ["Waltz", "March"]);
}

#[test]
fn version_1_of_the_list_and_of_the_songs_preferences_open_whole_and_a_damaged_one_is_kept() {
    let desk = Desk::new();
    desk.write("playlist.json", include_bytes!("../../samples/playlist-1.json"));
    desk.write("songs.json", include_bytes!("../../samples/songs-1.json"));
    let mut desk = desk.restart();
    desk.alt(Key::Num1).sees("Première, 3:05, words").sees("waltz, 1:01");
    let playlist = desk.app().library().playlist();
    assert_eq!((playlist.entries().len(), playlist.place_of(playlist.current().unwrap())), (3, Some(1)));
    let stored: serde_json::Value = serde_json::from_slice(include_bytes!("../../samples/songs-1.json")).unwrap();
    let read = desk.app().library().preferences_for("/music/première.kar".as_ref());
    assert_eq!(serde_json::to_value(read).unwrap(), stored["songs"]["/music/première.kar"]);
    desk.write("songs.json", b"{");
    assert!(desk.restart().sees("songs.json could not be read").folder.path().join("songs-damaged-1.json").exists());
}

#[test]
fn several_songs_are_selected_and_each_removal_is_undone() {
    let mut desk = with_songs(&["Waltz", "March", "Polka", "Reel"]);
    desk.click("March, 4:59").key_with(egui::Modifiers::SHIFT, Key::ArrowDown).key(Key::Delete);
    assert_eq!(titles(&mut desk), ["Waltz", "Reel"]);
    assert!(titles(desk.command(Key::A).key(Key::Delete)).is_empty());
    assert_eq!(titles(desk.command(Key::Z).command(Key::Z)), ["Waltz", "March", "Polka", "Reel"]);
}
