use crate::support::desk::Desk;
use crate::support::*;
use egui::{Key, vec2};
use midiloupe::app::playback::PlaybackAction;

#[test]
fn a_song_opens_by_dialog_and_again_from_the_recent_list() {
    let mut desk = Desk::new();
    let path = desk.write("tune.mid", &named("Oboe line", 4));
    desk.command(Key::O)
        .sees("File dialogs need zenity")
        .will_choose(&path)
        .click("File")
        .click("Open…")
        .sees("Oboe line, Ch 1");
    desk.restart().sees("Melody").click("File").click("Open Recent").click("tune.mid").sees("Oboe line, Ch 1");
}

#[test]
fn a_file_that_does_not_open_says_why_and_leaves_the_song() {
    Desk::new()
        .open("song.mid", b"ID3 and so on")
        .sees("song.mid was not opened: it is not a MIDI file: it looks like MP3")
        .sees("Melody, Ch 1");
}

#[test]
fn repairs_get_a_quiet_notice_that_leads_to_their_bytes() {
    let mut desk = Desk::new();
    desk.open("odd.mid", &smf(0, 96, &[bytes("00 90 3C E4, 00 FF 2F 00")]))
        .sees("odd.mid had a fault")
        .click("Details")
        .click("At byte 25");
    desk.sees("Byte 22: Mended").sees("Mended at byte 25: the data byte E4 is over 127");
}

#[test]
fn lyrics_light_the_syllable_being_sung_and_the_encoding_can_be_changed() {
    let mut desk = Desk::new();
    desk.click("Lyrics")
        .sees("[Lit]tle signals down the wire,")
        .click("One to say a key")
        .sees("[One ]to say a key is down,");
    desk.open("song.mid", &file(&[(0, meta(5, b"T\xE9nor "))], BAR))
        .sees("Ténor")
        .click("Text encoding")
        .click("Cyrillic (windows-1251)")
        .sees("Tйnor");
}

#[test]
fn a_selection_is_shared_by_the_events_the_bytes_and_the_roll() {
    let mut desk = Desk::new();
    desk.open("song.mid", &smf(0, 480, &[bytes("00 90 3C 64, 83 60 3E 50, 83 60 80 3C 40, 00 3E 40, 00 FF 2F 00")]));
    desk.click("Events")
        .click("1.2.000 Note On: D4")
        .click("File bytes")
        .sees("83 60: a delta time of 480 ticks (3 × 128 + 96")
        .sees("running status implies 90");
    desk.click("Byte 22");
    assert_eq!(desk.app().editor().selected_event().map(|event| event.index), Some(0));
    // The two keys lie either side of the middle.
    let roll = desk.click("Piano roll").rect("Notes");
    desk.drag(&[roll.left_center() + vec2(60.0, -14.0)]).click("File bytes").sees("3E 50: D4, velocity 80");
    desk.click("Events")
        .fill("Find events", "c4")
        .until("the list is filtered", |desk| desk.find("Note On: D4").is_none())
        .sees("Note Off: C4");
}

#[test]
fn save_as_converts_and_save_asks_before_it_loses_anything() {
    let mut desk = Desk::new();
    let path = desk.folder.path().join("copy");
    desk.will_choose(&path).click("File").click("Save As Format 0").sees("Saved copy.mid").sees("Channel 10, Ch 10");
    assert_eq!(read(std::fs::read(path.with_extension("mid")).unwrap()).song.tracks.len(), 1);
    let twice = named("Twice", 1).repeat(2);
    desk.open("two.mid", &twice).command(Key::S).sees("it would lose bytes").click("Keep the file");
    assert_eq!(std::fs::read(desk.folder.path().join("two.mid")).unwrap(), twice);
    desk.command(Key::S).click("Replace it").sees("Saved two.mid");
    let nowhere = desk.folder.path().join("no/folder.mid");
    desk.will_choose(&nowhere)
        .click("File")
        .click("Save As…")
        .sees("folder.mid was not saved: no such file")
        .sees("Twice, Ch 1");
}

#[test]
fn a_wav_export_finishes_or_is_cancelled_without_a_trace() {
    let mut desk = Desk::new();
    let [short, long] = ["short.wav", "long.wav"].map(|name| desk.folder.path().join(name));
    desk.open("short.mid", &named("Short", 2))
        .will_choose(&short)
        .command(Key::E)
        .click("Export…")
        .sees("Exported short.wav");
    assert!(hound::WavReader::open(short).unwrap().duration() > 30_000);
    desk.open("long.mid", &named("Long", 40_000))
        .will_choose(&long)
        .command(Key::E)
        .click("Export…")
        .sees("Exporting audio")
        .click("Cancel");
    desk.until("it ends", |desk| desk.app().library().busy().is_empty());
    assert!(
        std::fs::read_dir(desk.folder.path()).unwrap().all(|entry| entry
            .unwrap()
            .path()
            .extension()
            .is_none_or(|end| end != "part"))
            && !long.exists()
    );
}

#[test]
fn the_loop_is_exported_as_flac_with_a_file_for_each_track_that_is_heard_and_earlier_ones_are_asked_about() {
    let mut desk = Desk::new();
    let part = |name: &str, note: &str| track(&[(0, meta(3, name.as_bytes())), (BAR, note.to_owned())], 8 * BAR);
    desk.open(
        "three.mid",
        &smf(1, 480, &[part("Tune", "90 3C 64"), part("Bass", "91 24 64"), part("Off", "92 30 64")]),
    );
    let (path, song) = (desk.folder.path().join("mix"), desk.app().editor().song().clone());
    desk.perform(PlaybackAction::ChooseLoop(song.meter.bar(2).start..song.meter.bar(3).start));
    desk.click("Mute Off").command(Key::E).click("FLAC").click("The loop, 2.1").click("each track that is heard (2)");
    desk.click("No reverb").will_choose(&path).click("Export…").sees("Exported mix.flac, and 2 tracks beside it.");
    let bass = desk.folder.path().join("mix-02-Bass.flac");
    let mut samples = Vec::new();
    flac_codec::decode::FlacSampleReader::open(&bass).unwrap().read_to_end(&mut samples).unwrap();
    assert!((2 * 88_200..2 * 221_000).contains(&samples.len()) && samples[..9000].iter().any(|sample| *sample > 100));
    std::fs::write(&bass, "mine").unwrap();
    let mut desk = desk.restart();
    desk.open("three.mid", &smf(1, 480, &[part("Tune", "90 3C 64"), part("Bass", "91 24 64")]));
    desk.will_choose(&path.with_extension("flac")).command(Key::E).click("Export…");
    desk.sees("mix-01-Tune.flac and 1 more are already there").click("Keep what is there").steps(3);
    assert!(desk.app().library().busy().is_empty() && std::fs::read(&bass).unwrap() == b"mine");
}

#[test]
#[cfg(unix)]
fn the_window_stays_live_during_a_load_which_can_be_cancelled() {
    let mut desk = Desk::new();
    let shell = crate::support::program::Shell::with(&[]);
    desk.will_choose(&shell.pipe("slow.mid"))
        .command(Key::O)
        .sees("Opening slow.mid")
        .click("Lyrics")
        .sees("signals")
        .click("Cancel");
    desk.until("it is gone", |desk| desk.find("Opening").is_none()).sees("Melody, Ch 1");
}

#[test]
fn save_as_format_1_gives_each_channel_a_track() {
    let mut desk = Desk::new();
    let path = desk.folder.path().join("split.mid");
    desk.open("one.mid", &file(&[(0, "90 3C 64, 99 24 64"), (9, "80 3C 40, 89 24 40")], 0)).will_choose(&path);
    desk.click("File").click("Save As Format 1").sees("Saved split.mid");
    let saved = std::fs::read(path).unwrap();
    assert_eq!(midly::Smf::parse(&saved).unwrap().header.format, midly::Format::Parallel);
    let song = read(saved).song;
    assert_eq!([1, 2].map(|track| listed(&song, track)), [["0 90 3C 64", "9 80 3C 40"], ["0 99 24 64", "9 89 24 40"]]);
}

#[test]
fn an_rmid_files_own_sounds_are_used_until_the_next_song() {
    let mut desk = Desk::new();
    desk.open("own.rmi", &rmid(&named("Own", 900), &[midiloupe::synth::builtin_soundfont()]));
    desk.command(Key::Comma).sees("In use: The song's own sounds").key(Key::Escape).key(Key::Space);
    desk.until("sound", |desk| desk.audio.heard.lock().iter().any(|sample| sample.abs() > 0.01));
    assert!(desk.open("plain.mid", &named("Plain", 1)).command(Key::Comma).sees("In use").find("own sounds").is_none());
}
