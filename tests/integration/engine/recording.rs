use crate::editing::{any_change, changes};
use crate::support::device::Device;
use crate::support::stage::*;
use crate::support::*;
use midiloupe::engine::{Begin, Command, InputOptions, Mix, OutputOptions, OutputSet};
use midiloupe::midi::Nanos;
use midiloupe::song::edit::{Draft, tracks};
use midiloupe::song::{Song, demo};
use proptest::prelude::*;
use std::sync::Arc;

fn empty() -> Stage {
    Stage::new(Arc::new(tracks::new_song()), OutputOptions::default())
}

fn ticks(stage: &Stage) -> Vec<Option<u32>> {
    stage.sink.played.iter().map(|(place, _)| place.map(|(tick, _)| tick)).collect()
}

fn replace(stage: &mut Stage, song: Song) {
    stage.song = Arc::new(song);
    stage.tell(Command::replace(
        stage.song.clone(),
        Mix::plain(&stage.song, OutputSet::NONE, &[OUT]),
        midiloupe::engine::CatchUp::Yes,
    ));
}

#[test]
fn the_count_in_and_the_metronome_are_heard_on_their_output_and_never_recorded() {
    let mut stage = empty();
    stage.add_output(OTHER, OutputOptions::default()).tell(Command::SetMetronome(OTHER.into(), true));
    stage.tell(Command::SetBegin(Begin::AfterBars(1))).play().pass(1015).hear("90 30 40").pass(950).hear("90 3C 40");
    stage.pass(3950).tell(Command::Stop);
    let sent = stage.sent_to(OTHER);
    let clicks = times_of(&sent, "99");
    assert_eq!((clicks.len(), times_of(&sent, "99 4C").len(), times_of(&stage.take(), "99").len()), (12, 3, 0));
    assert!(
        clicks.windows(2).all(|pair| (pair[1] - pair[0] - Nanos::millis(500)).abs() < Nanos::micros(1))
            && Device::after(&sent).is_silent()
    );
    assert_eq!(ticks(&stage), [None, Some(0)], "only a note just before the downbeat is meant for it");
}

#[test]
fn a_message_is_placed_by_its_arrival_however_late_it_is_handled() {
    let mut stage = empty();
    let downbeat = stage.play().now() + Nanos::millis(15);
    stage.pass(900);
    for arrival in (1..6).map(|count| downbeat + Nanos::millis(100) * count) {
        stage.player.receive(stage.now(), arrival, MASTER, &[0x90, 60, 64], &mut stage.sink);
    }
    assert_eq!(ticks(&stage), [96, 192, 288, 384, 480].map(Some));
}

#[test]
fn the_first_note_starts_the_song_which_then_runs_past_its_end() {
    let mut stage = empty();
    stage.tell(Command::SetEndless(true)).tell(Command::SetBegin(Begin::AtFirstNote)).pass(3000).hear("B0 01 02");
    assert!(!stage.player.status().is_playing());
    stage.hear("90 3C 40").pass(20_015).hear("80 3C 40");
    assert_eq!(ticks(&stage), [None, Some(0), Some(10 * BAR)]);
}

#[test]
fn a_status_from_before_the_first_note_does_not_end_its_take() {
    let mut stage = empty();
    let waiting = stage.tell(Command::SetBegin(Begin::AtFirstNote)).player.status();
    let (_, pass) = stage.hear("90 3C 40").pass(100).sink.played[0].0.unwrap();
    let statuses = [waiting, stage.player.status(), stage.tell(Command::Pause).player.status()];
    assert_eq!(statuses.map(|status| status.has_stopped_after(pass)), [false, false, true]);
}

#[test]
fn each_pass_of_a_loop_has_its_number() {
    let mut stage = empty();
    stage.set_loop(0, BAR, None).play().pass(515).hear("90 3C 40").pass(2000).hear("F0 7D 01 F7, F8, FE");
    assert_eq!(stage.sink.played.iter().map(|(place, _)| place.unwrap()).collect::<Vec<_>>(), [(480, 0), (480, 1)]);
}

#[test]
fn a_slave_records_on_its_masters_beats() {
    let mut stage = Stage::following(Arc::new(tracks::new_song()));
    stage.hear("FA").hear_clocks(48, 77.0).hear("F8, 90 3C 40");
    assert!(ticks(&stage)[0].unwrap().abs_diff(960) <= 1, "{:?}", ticks(&stage));
}

#[test]
fn a_masters_notes_on_its_downbeat_are_kept_but_not_its_count_in() {
    let mut stage = Stage::following(Arc::new(tracks::new_song()));
    stage
        .hear("FA, 99 24 40")
        .pass(500)
        .hear("99 25 40")
        .pass(500)
        .hear("F8, 99 26 40")
        .pass(20)
        .hear_clocks(95, 125.0);
    stage.hear("FC, F2 10 00, FB, F8, 99 27 40").pass(10).hear("FC").pass(100).hear("99 28 40");
    assert_eq!(ticks(&stage), [Some(0), None, Some(0), Some(BAR), None]);
    assert_eq!(stage.sink.passed, [(0, 0..BAR), (1, BAR..BAR + 20)]);
}

#[test]
fn a_loops_end_a_seek_and_a_stop_each_tell_what_was_passed() {
    let mut stage = empty();
    stage.set_loop(BAR, 2 * BAR, None).play_from(BAR / 2).pass(5500).tell(Command::Seek(at(BAR + 960)));
    let passed = &stage.pass(500).tell(Command::Pause).sink.passed;
    let beats: Vec<_> =
        passed.iter().map(|(pass, span)| (*pass, span.start / QUARTER..(span.end + 60) / QUARTER)).collect();
    assert_eq!(beats, [(0, 2..8), (1, 4..8), (2, 4..5), (3, 6..7)]);
    assert_eq!(passed[..2], [(0, BAR / 2..2 * BAR), (1, BAR..2 * BAR)]);
}

#[test]
fn an_edit_during_playback_is_heard_at_once_and_a_held_note_rings_on() {
    let mut stage =
        Stage::new(song(&[(0, "90 30 64, 90 3C 64"), (BAR, "80 30 40, 80 3C 40")], BAR), OutputOptions::default());
    stage.play().pass(500).take();
    let song = stage.song.clone();
    let (mut draft, part) = (Draft::new(&song), song.parts.all()[0]);
    draft.remove_whole(midiloupe::song::cursor::EventRef { track: 0, index: 1 });
    draft.set_sound(part, part.first_note..=part.first_note, midiloupe::song::edit::sound::Setting::Control(7, 9));
    replace(&mut stage, draft.finish().applied(&song));
    assert_eq!(stage.pass(10).take_hex(), ["80 3C 40", "B0 07 09"]);
    assert_eq!(stage.finish().take_hex(), ["80 30 40"]);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn no_edit_during_playback_sticks_a_note(edits in changes()) {
        let mut stage = Stage::new(Arc::new(demo::song()), synced());
        stage.play();
        for edit in edits {
            let song = stage.pass(edit.3.into()).song.clone();
            replace(&mut stage, any_change(&song, edit).applied(&song));
        }
        let device = Device::after(&stage.pass(300).tell(Command::Stop).take());
        prop_assert!(device.is_silent(), "{:?}", device.notes);
    }
}

#[test]
fn a_note_played_to_what_is_heard_lands_on_the_beat() {
    let mut stage = Stage::new(song(&quarters(8), 0), OutputOptions::default());
    let first_beat =
        times_of(&stage.tell(Command::SetHearingDelay(Nanos::millis(120))).play().pass(100).take(), "90")[0];
    stage.pass_until(first_beat + Nanos::millis(1000 + 120)).hear("90 40 40");
    assert_eq!(stage.sink.played, [(Some((2 * QUARTER, 0)), "90 40 40".to_owned())]);
}

#[test]
fn under_a_master_a_note_lands_on_its_beat_whatever_our_delays() {
    let mut stage = Stage::new(song(&quarters(8), 0), OutputOptions::default());
    stage.tell(Command::SetInput(MASTER, InputOptions { follow: true, offset_ms: -80, ..InputOptions::default() }));
    stage.tell(Command::SetHearingDelay(Nanos::millis(80))).pass(200).hear("FA, F8, 90 40 40").pass(25);
    stage.hear_clocks(47, 100.0).hear("F8, 90 40 40");
    let [first, later] = [0, 1].map(|note| stage.sink.played[note].0.unwrap().0);
    assert!(first == 0 && later.abs_diff(2 * QUARTER) <= 2, "{first} {later}");
}

#[test]
fn a_take_keeps_its_rhythm_through_a_pause_of_ours() {
    let mut stage = Stage::new(song(&quarters(2), 0), OutputOptions::default());
    let first_beat = times_of(&stage.tell(Command::SetEndless(true)).play().pass(100).take(), "90")[0];
    stage.sleep(1200).player.skip(Nanos::millis(1200));
    for beat in 1..4 {
        let (time, now) =
            (first_beat + Nanos::millis(500 * beat), stage.now().max(first_beat + Nanos::millis(500 * beat)));
        stage.pass_until(now);
        stage.player.receive(now, time, MASTER, &[0x90, 64, 64], &mut stage.sink);
    }
    let ticks: Vec<u32> = stage.sink.played.iter().map(|(place, _)| place.unwrap().0).collect();
    assert_eq!(ticks, [QUARTER, 2 * QUARTER, 3 * QUARTER]);
}
