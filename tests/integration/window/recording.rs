use crate::support::desk::Desk;
use crate::support::*;
use egui::Key;
use midiloupe::app::playback::PlaybackAction;
use midiloupe::app::settings::RecordOptions;
use midiloupe::song::Tick;

pub fn with_keys() -> Desk {
    let mut desk = Desk::wired();
    desk.command(Key::N)
        .command(Key::Comma)
        .click("Listen: Keys")
        .key(Key::Escape)
        .until("it listens", |desk| desk.midi.is_heard("Keys"));
    desk
}

pub fn record(desk: &mut Desk) -> &mut Desk {
    desk.command(Key::R).until("it rolls", |desk| desk.app().playback().position().tick() > Tick(20))
}

fn finish(desk: &mut Desk) -> &mut Desk {
    desk.key(Key::Space).until("it ends", |desk| !desk.app().recorder().is_recording())
}

fn options(desk: &mut Desk) -> &mut Desk {
    desk.click("Playback").click("Recording and Quantising…")
}

fn messages(desk: &mut Desk, track: usize) -> Vec<String> {
    desk.listed(track).iter().filter_map(|line| Some(line.split_once(' ')?.1.to_owned())).skip(2).collect()
}

/// The Note Ons of channel 1, without their ticks.
fn struck(events: &[String]) -> Vec<&str> {
    events.iter().filter_map(|line| Some(&line[line.find(" 90 ")? + 1..])).collect()
}

#[test]
fn a_take_holds_all_that_was_played_but_not_the_click_and_is_one_undo_step() {
    let mut desk = with_keys();
    let long = format!("F0 {}F7", "01 ".repeat(198));
    record(desk.command(Key::M))
        .midi
        .say("Keys", &format!("93 3C 50 B3 40 7F E3 00 50 D3 10 F0 7E 7F 09 01 F7 {long} 83 3C 05"));
    desk.gets("Drums", "99 4C").until("the take shows", |desk| desk.app().editor().song().note_count() == 1);
    finish(&mut desk);

    assert_eq!(
        messages(&mut desk, 1),
        ["90 3C 50", "B0 40 7F", "E0 00 50", "D0 10", "F0 7E 7F 09 01 F7", &long, "80 3C 05", "B0 40 00", "E0 00 40"]
    );
    let file = midiloupe::formats::smf::write(desk.app().editor().song()).unwrap();
    assert!(
        [GM_ON, "F0 81 47 01"].map(bytes).iter().all(|stored| file.windows(stored.len()).any(|found| found == stored))
    );
    let is_long =
        |event: &midly::TrackEvent<'_>| matches!(event.kind, midly::TrackEventKind::SysEx(data) if data.len() == 199);
    assert!(midly::Smf::parse(&file).unwrap().tracks[1].iter().any(is_long));
    assert!(messages(desk.command(Key::Z), 1).is_empty() && !desk.app().editor().is_unsaved());
}

#[test]
fn with_no_input_it_says_so_and_records_the_keys_onto_each_armed_track() {
    let mut desk = Desk::new();
    desk.command(Key::N).command(Key::T).click("Record onto Piano").click("Record onto Track 2");
    record(&mut desk).sees("No input is chosen");
    let keys = desk.rect("Piano keys");
    desk.drag(&[keys.center_bottom() - egui::vec2(3.0, 5.0)])
        .until("the take shows", |desk| desk.app().editor().song().note_count() == 2)
        .command(Key::R);
    assert!(messages(&mut desk, 1)[0].starts_with("90") && messages(&mut desk, 2)[0].starts_with("91"));
}

#[test]
fn what_was_played_with_record_off_can_be_kept() {
    let mut desk = with_keys();
    desk.command_shift(Key::R).sees("Nothing has been played").midi.say("Keys", "90 3C 50 80 3C 40");
    desk.sees("← Keys Note Off").command_shift(Key::R).sees("Played, Ch 2");
    assert_eq!(messages(&mut desk, 2), ["91 3C 50", "81 3C 40"]);
}

#[test]
fn machine_control_starts_and_ends_a_take() {
    let mut desk = with_keys();
    desk.obey_machine_control();
    desk.steps(3).midi.say("Keys", "F0 7F 7F 06 06 F7");
    desk.until("it records", |desk| desk.app().recorder().is_recording()).midi.say("Keys", "F0 7F 7F 06 07 F7");
    desk.until("it ends", |desk| !desk.app().recorder().is_recording());
}

#[test]
fn the_options_of_a_take_are_set_in_their_dialog() {
    let mut desk = with_keys();
    options(&mut desk).click("Count-in").click("Count in 2 bars");
    for name in [
        "Start on the first note",
        "Replace what is there",
        "Only inside the loop range",
        "Quantise as it is recorded",
        "Keep the channels that are played (MPE)",
    ] {
        desk.click(name);
    }
    desk.fill("Strength", "70").fill("Swing", "30");
    let all = RecordOptions {
        count_in_bars: 2,
        starts_on_first_note: true,
        replaces: true,
        punches: true,
        quantises: true,
        keeps_channels: true,
    };
    assert_eq!(desk.settings().record, all);
    let quantising = desk.settings().quantising;
    assert_eq!((quantising.strength_percent, quantising.swing_percent), (70, 30));
}

#[test]
fn a_count_in_clicks_two_bars_before_the_songs_first_note() {
    let mut desk = with_keys();
    desk.open("song.mid", &file(&[(0, format!("{}, 90 3C 64", tempo(480.0)))], BAR));
    options(&mut desk).click("Count-in").click("Count in 2 bars");
    let sent = desk.key(Key::Escape).command(Key::R).gets("Drums", "90 3C").midi.received("Drums");
    let struck: Vec<&str> = sent.iter().filter(|hex| hex.starts_with('9')).map(|hex| &hex[3..5]).collect();
    assert_eq!(struck[..9], ["4C", "4D", "4D", "4D", "4C", "4D", "4D", "4D", "3C"]);
}

#[test]
fn a_take_waits_for_its_first_note_which_lands_on_the_playhead() {
    let mut desk = with_keys();
    options(&mut desk).click("Start on the first note").key(Key::Escape);
    desk.command(Key::ArrowRight).sees("Position 2.1.000").command(Key::R).midi.say("Keys", "B0 01 05");
    assert!(
        desk.gets("Drums", "B0 01 05").steps(2).app().recorder().is_recording() && !desk.app().playback().is_playing()
    );
    desk.midi.say("Keys", "90 3C 50");
    finish(desk.until("it rolls", |desk| desk.app().playback().position().tick() > Tick(BAR + 20)));
    assert_eq!(desk.listed(1)[2], "1920 90 3C 50");
}

#[test]
fn replace_takes_out_what_the_take_passed_and_a_punch_only_what_is_in_its_range() {
    let old = [(0, "90 30 40"), (9, "80 30 40"), (BAR, "90 31 40"), (BAR + 9, "80 31 40")];
    let old = [&old[..], &[(900 * BAR, "90 32 40"), (901 * BAR, "80 32 40")]].concat();
    let kept = [(false, &["90 3B 50", "90 3C 50", "90 32 40"]), (true, &["90 30 40", "90 3C 50", "90 32 40"])];
    for (punches, kept) in kept {
        let mut desk = with_keys();
        options(&mut desk).click("Replace what is there").key(Key::Escape);
        desk.open("song.mid", &file(&old, 0)).perform(PlaybackAction::ChooseLoop(stage::at(BAR)..stage::at(800 * BAR)));
        desk.perform(PlaybackAction::SetLooping(false));
        if punches {
            options(&mut desk).click("Only inside the loop").key(Key::Escape);
        }
        // The first note starts the take, so it is before the range however slow the machine is.
        desk.record_with(|options| options.starts_on_first_note = true);
        desk.fill("Speed", "400").command(Key::R).midi.say("Keys", "B0 01 05");
        desk.gets("Drums", "B0 01 05").midi.say("Keys", "90 3B 50 80 3B 40");
        desk.until("the second bar", |desk| desk.app().playback().position().tick() > Tick(BAR + 20));
        desk.midi.say("Keys", "90 3C 50 80 3C 40");
        let events = finish(desk.gets("Drums", "80 3C")).listed(0);
        assert_eq!(struck(&events), kept, "{events:?}");
    }
}

#[test]
fn loop_passes_add_up_and_with_replace_the_last_one_counts() {
    for (replaces, kept) in [(false, &["90 3C 50", "90 3E 50"][..]), (true, &["90 3E 50"])] {
        let mut desk = with_keys();
        desk.open("song.mid", &file(&[(0, "B0 10 07"), (BAR / 2, "B0 10 08")], BAR)).click("Loop").fill("Speed", "400");
        desk.record_with(|options| options.replaces = replaces);
        // Replace leaves this controller alone, so it marks the passes.
        let passes = |desk: &mut Desk| desk.midi.received("Drums").iter().filter(|hex| *hex == "B0 10 08").count();
        record(&mut desk).midi.say("Keys", "90 3C 50 80 3C 40");
        let first = passes(desk.gets("Drums", "80 3C"));
        desk.until("a later pass", |desk| passes(desk) > first + 2).midi.say("Keys", "90 3E 50 80 3E 40");
        let second = passes(desk.gets("Drums", "80 3E"));
        let events = finish(desk.until("that pass is over", |desk| passes(desk) > second + 1)).listed(0);
        let mut notes = struck(&events);
        notes.sort_unstable();
        assert_eq!(notes, kept, "{events:?}");
        assert_eq!(desk.app().editor().song().end(), Tick(BAR));
    }
}

/// With Replace on, and a short note at the start of the first three bars.
fn replacing() -> Desk {
    let mut desk = with_keys();
    let note = |bar: u32| [(0, "90"), (9, "80")].map(|(late, on)| (bar * BAR + late, format!("{on} 3{bar} 40")));
    desk.open("song.mid", &file(&(0..3).flat_map(note).collect::<Vec<_>>(), 900 * BAR));
    desk.record_with(|options| options.replaces = true);
    desk
}

#[test]
fn as_a_slave_a_take_outlasts_the_masters_stops_and_spares_what_it_skips() {
    let mut desk = replacing();
    desk.command(Key::Comma).click("Follow: Keys").key(Key::Escape).command(Key::R).midi.say("Keys", "B0 01 05");
    assert!(!desk.gets("Drums", "B0 01 05").app().playback().is_playing(), "it waits for the master");
    desk.midi.say("Keys", "FA F8 90 3C 50 80 3C 40 FC");
    desk.until("the take shows", |desk| struck(&desk.listed(0)).contains(&"90 3C 50"));
    desk.midi.say("Keys", "F2 20 00 FB F8 90 3E 50 80 3E 40 FC");
    desk.until("the take grows", |desk| struck(&desk.listed(0)).contains(&"90 3E 50"));
    assert!(
        desk.until("the master has stopped", |desk| !desk.app().playback().is_playing())
            .app()
            .recorder()
            .is_recording()
    );
    let events = desk.command(Key::R).listed(0);
    let notes: Vec<&String> = events.iter().filter(|line| line.contains(" 90 ")).collect();
    assert_eq!(notes, ["0 90 3C 50", "1920 90 31 40", "3840 90 3E 50"], "{events:?}");
}

#[test]
fn replace_that_is_begun_during_play_spares_what_went_before_and_a_seek_ends_it() {
    let mut desk = replacing();
    desk.key(Key::Space).until("it rolls", |desk| desk.app().playback().position().tick() > Tick(20)).command(Key::R);
    desk.midi.say("Keys", "90 3C 50 80 3C 40");
    desk.until("the take shows", |desk| struck(&desk.listed(0)).contains(&"90 3C 50"));
    assert!(!desk.key(Key::Home).app().recorder().is_recording());
    assert_eq!(desk.listed(0)[..2], ["0 90 30 40", "9 80 30 40"]);
}
