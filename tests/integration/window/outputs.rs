//! The desk that is saved with a song, and a file that someone else has written meanwhile.

use super::arranging::{band, produce};
use crate::support::desk::Desk;
use crate::support::*;
use egui::Key;
use midiloupe::app::editor::EditorAction;
use midiloupe::app::playback::PlaybackAction;
use midiloupe::song::Tick;

const SAMPLE: &[u8] = include_bytes!("../../samples/desk-1.mid");

fn assert_as_it_was_left(desk: &mut Desk) {
    let mixer = desk.app().editor().mixer();
    let strips = [0, 1].map(|row| mixer.strip(mixer.rows()[row])).map(|strip| (strip.device_name(), strip.mute));
    assert_eq!(strips, [(None, true), (Some("Drums".to_owned()), false)]);
    let playback = desk.app().playback();
    assert!(playback.is_looping() && playback.loop_range() == (Tick(BAR).into()..Tick(3 * BAR).into()));
    assert!(!desk.app().editor().is_unsaved());
}

#[test]
fn outputs_mutes_and_the_loop_are_saved_in_a_file_that_others_read() {
    let mut desk = Desk::new();
    produce(&mut desk).click("Mute Bass").click("Kit, Ch 10").click("Track output").click("Drums");
    desk.perform(PlaybackAction::ChooseLoop(Tick(BAR).into()..Tick(3 * BAR).into()))
        .perform(PlaybackAction::SetLooping(true));
    assert!(desk.steps(2).app().editor().is_unsaved());
    let path = desk.command(Key::S).sees("Saved band.mid").folder.path().join("band.mid");
    let saved = std::fs::read(&path).unwrap();
    let name = midly::TrackEventKind::Meta(midly::MetaMessage::DeviceName(b"Drums"));
    assert!(midly::Smf::parse(&saved).unwrap().tracks[2].iter().any(|event| event.kind == name));
    let mut desk = desk.restart();
    assert_as_it_was_left(desk.drop_files(std::slice::from_ref(&path)).steps(3));
    desk.key(Key::Space).gets("Drums", "99 26");
    desk.key(Key::Space).click("Mute Bass").click("Mute Bass").command(Key::S).sees("Saved band.mid");
    assert_eq!(std::fs::read(path).unwrap(), saved);
}

#[test]
fn version_1_opens_whole_and_its_missing_device_is_named_and_replaced() {
    let mut desk = Desk::new();
    desk.click("Produce").open("desk.mid", SAMPLE).sees("a device that is not set up here: Drums");
    assert_as_it_was_left(&mut desk);
    desk.click("Replace…")
        .click("Output in place of Drums")
        .click("Keys")
        .key(Key::Escape)
        .key(Key::Space)
        .gets("Keys", "99 26");
    assert!(desk.midi.received("Drums").is_empty());
}

#[test]
fn a_name_in_a_song_never_opens_a_path() {
    let mut desk = Desk::new();
    let victim = desk.write("victim", b"");
    let name = format!("raw:{}", victim.display());
    let json = serde_json::json!({"channel": 1, "output": name}).to_string();
    let events =
        format!("{}, {}, 90 3C 40", meta(9, name.as_bytes()), meta(0x7F, &[b"\x7DMLD\x01N", json.as_bytes()].concat()));
    desk.open("odd.mid", &file(&[(0, events)], BAR)).sees("not set up here").key(Key::Space);
    desk.until("it plays", |desk| desk.app().playback().position().tick() > Tick(99));
    assert!(desk.settings().outputs.iter().all(|output| output.port.to_string() != name));
    assert_eq!(std::fs::read(victim).unwrap(), b"");
}

#[test]
fn a_file_that_has_changed_on_disk_is_not_replaced_unasked() {
    let mut desk = Desk::new();
    produce(&mut desk).command(Key::T);
    let path = desk.write("band.mid", b"someone's work");
    let copy = desk.folder.path().join("copy.mid");
    desk.command(Key::S)
        .sees("The file has changed")
        .will_choose(&copy)
        .click("Save under another name…")
        .sees("Saved copy.mid");
    assert_eq!(std::fs::read(path).unwrap(), b"someone's work");
    desk.write("copy.mid", &band());
    desk.command(Key::T).command(Key::S).sees("The file has changed").click("Replace it");
    desk.until("it is saved", |desk| !desk.app().editor().is_unsaved());
    assert_eq!(read(std::fs::read(copy).unwrap()).song.tracks.len(), 5);
}

#[test]
fn a_file_that_has_changed_on_disk_can_be_opened_and_one_that_does_not_open_costs_no_work() {
    const OPEN: &str = "Discard my changes and open it";
    let mut desk = Desk::new();
    produce(&mut desk).command(Key::T).write("band.mid", b"no song");
    desk.command(Key::S).click(OPEN).sees("band.mid was not opened");
    assert!(desk.app().editor().is_unsaved());
    let theirs = file(&[(0, "90 3C 40"), (9, "80 3C 40")], BAR);
    let path = desk.write("band.mid", &theirs);
    desk.command(Key::S).click(OPEN).until("it is open", |desk| desk.app().editor().song().note_count() == 1);
    assert!(!desk.app().editor().is_unsaved());
    assert_eq!(std::fs::read(path).unwrap(), theirs);
}

#[test]
fn two_devices_on_one_channel_each_keep_their_own_sound() {
    let mut desk = Desk::wired();
    produce(&mut desk).click("Bass, Ch 1").click("Track output").click("Drums").sees("Drums now plays only the tracks");
    desk.command(Key::T).click("Track output").click("Keys").click("Channel of the track").click("1");
    desk.command(Key::P)
        .fill("Find a sound", "oboe")
        .perform(EditorAction::SelectPart(0))
        .command_shift(Key::D)
        .command(Key::S)
        .sees("Saved band.mid");
    let path = desk.folder.path().join("band.mid");
    let mut desk = desk.restart();
    desk.drop_files(&[path]);
    let song = desk.app().editor().song().clone();
    let sounds = song.parts.all().iter().filter(|part| part.channel.number() == 1);
    let programs: Vec<u8> = sounds.map(|part| song.parts.sound_at(part.port, part.channel, Tick(0)).program).collect();
    assert_eq!(programs, [0x21, 0x21, 0x44]);
    desk.key(Key::Space).gets("Drums", "90 28");
    let last_program = |device| desk.midi.received(device).into_iter().rfind(|hex| hex.starts_with("C0"));
    assert_eq!(["Drums", "Keys"].map(last_program), ["C0 21", "C0 44"].map(|hex| Some(hex.to_owned())));
    assert!(!desk.midi.received("Drums").iter().any(|hex| hex.starts_with("99")));
}
