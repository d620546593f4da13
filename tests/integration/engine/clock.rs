use crate::support::stage::*;
use crate::support::*;
use midiloupe::app::playback::clock_speed;
use midiloupe::engine::*;
use midiloupe::midi::Nanos;
use midiloupe::song::Song;
use proptest::prelude::*;
use std::sync::Arc;

fn bars(count: u32, options: OutputOptions) -> Stage {
    Stage::new(song(&quarters(count * 4), count * BAR), options)
}

#[test]
fn the_first_clock_follows_start_by_a_millisecond_or_more_and_comes_with_its_note() {
    let sent = bars(1, synced()).play().finish().take();
    assert_eq!(sent[..3].iter().map(|sent| sent.hex.as_str()).collect::<Vec<_>>(), ["FA", "F8", "90 3C 64"]);
    assert!(sent[1].at - sent[0].at >= Nanos::millis(1) && sent[1].at == sent[2].at);
    assert_eq!(sync_story(&sent), "FA, 96×F8, FC");
}

#[test]
fn clocks_follow_the_tempo_map_and_the_speed_at_any_resolution() {
    for (ticks, speed) in [(24, 1.0), (100, 1.0), (100, 1.7), (1024, 0.3), (7, 2.0)] {
        let file = smf(0, ticks as u16, &[track(&[(0, tempo(100.0)), (ticks + 1, tempo(150.0))], 3 * ticks)]);
        let times = times_of(
            &Stage::new(read(file).song, synced()).tell(Command::SetSpeed(Speed::new(speed))).play().finish().take(),
            "F8",
        );
        assert_eq!(times.len(), 72);
        for (pulse, time) in times.iter().enumerate() {
            let (quarters, change) = (pulse as f64 / 24.0, f64::from(ticks + 1) / f64::from(ticks));
            let exact = (quarters.min(change) * 0.6 + (quarters - change).max(0.0) * 0.4) / speed;
            assert!(((*time - times[0]).seconds() - exact).abs() < 2e-9, "pulse {pulse} at {ticks} ticks");
        }
    }
}

#[test]
fn ten_thousand_clocks_have_the_exact_period() {
    for bpm in [103.0, 120.0, 300.0] {
        let mut stage = Stage::new(Arc::new(Song::clock_only(Some(105))), synced());
        let times = times_of(&stage.tell(Command::SetSpeed(clock_speed(bpm))).play().finish().take(), "F8");
        assert_eq!(times.len(), 105 * 96);
        let period = (times[10_000] - times[0]).seconds() / 10_000.0;
        assert!((period * bpm / 2.5 - 1.0).abs() < 1e-6);
        assert!(times.windows(2).all(|pair| ((pair[1] - pair[0]).seconds() - period).abs() < 2e-9));
    }
}

#[test]
fn a_bar_looped_a_thousand_times_has_96_clocks_a_pass_and_never_drifts() {
    let events = [(0, tempo(103.0)), (BAR, "90 3C 64".to_owned()), (2 * BAR, "80 3C 40".to_owned())];
    let mut stage = Stage::new(song(&events, 3 * BAR), synced());
    let sent = stage.set_loop(BAR, 2 * BAR, Some(1000)).play_from(BAR).finish().take();
    assert_eq!(sync_story(&sent), vec!["F2 10 00, FB, 96×F8, FC"; 1000].join(", "));
    let (clocks, notes) = (times_of(&sent, "F8"), times_of(&sent, "90"));
    assert!(
        (0..1000).all(|pass| clocks[pass * 96] == notes[pass]
            && notes[pass] - notes[0] == Nanos::micros(4 * 582_524 * pass as i64))
    );
    assert!(
        sent.iter().filter(|sent| sent.bytes[0] < 0xF0).map(|sent| sent.bytes[0]).eq([0x90, 0x80].repeat(1000)),
        "Off before On"
    );
    assert!(times_of(&sent, "FB").iter().zip(&notes).all(|(go, note)| *note - *go >= Nanos::millis(1)));
    assert!(stage.sink.least_notice >= Some(Nanos::ZERO), "nothing is planned for the past");
}

#[test]
fn playing_from_bar_5_is_song_position_then_continue() {
    assert_eq!(sync_story(&bars(5, synced()).play_from(4 * BAR).finish().take()), "F2 40 00, FB, 96×F8, FC");
}

#[test]
fn a_seek_between_sixteenths_stops_locates_and_resumes_both_sides_on_one() {
    let mut stage = bars(2, synced());
    stage.play().pass(300).take();
    let sent = stage.tell(Command::Seek(at(BAR + 70))).finish().take();
    assert_eq!(sync_story(&sent), "FC, F2 10 00, FB, 96×F8, FC");
    assert_eq!(times_of(&sent, "F8")[0], times_of(&sent, "90")[0]);
}

#[test]
fn past_the_last_song_position_it_warns_and_never_wraps() {
    let mut stage = Stage::new(song(&quarters(1), 1026 * BAR), synced());
    assert!(sync_story(&stage.play_from(1024 * BAR - 120).finish().take()).starts_with("F2 7F 7F, FB"));
    assert!(!stage.sink.reports.contains(&Report::PastSongPositionLimit));
    assert_eq!(sync_story(&stage.play_from(1024 * BAR + 2 * QUARTER).finish().take()), "48×F8, FA, 96×F8, FC");
    assert!(stage.sink.reports.contains(&Report::PastSongPositionLimit));
}

#[test]
fn each_option_of_an_output_changes_what_its_slave_is_told() {
    let story = |options| {
        sync_story(&bars(3, options).set_loop(BAR, 2 * BAR, Some(2)).play_from(BAR - QUARTER).finish().take())
    };
    assert_eq!(story(synced()), "F2 0C 00, FB, 120×F8, FC, F2 10 00, FB, 96×F8, FC");
    assert_eq!(story(OutputOptions { runs_on: true, ..synced() }), "F2 0C 00, FB, 216×F8, FC");
    assert_eq!(story(OutputOptions { starts_on_bar: true, ..synced() }), "24×F8, FA, 96×F8, FC, FA, 96×F8, FC");
    assert_eq!(story(OutputOptions { song_position: false, ..synced() }), "FB, 216×F8, FC");
    assert_eq!(story(OutputOptions { clock: false, ..synced() }), "F2 0C 00, FB, FC, F2 10 00, FB, FC");
    assert_eq!(story(OutputOptions { transport: false, ..synced() }), "F2 0C 00, 216×F8");
    assert_eq!(story(OutputOptions::default()), "");
}

#[test]
fn a_slow_slave_gets_its_wait_between_song_position_and_continue() {
    let sent = bars(2, OutputOptions { wait_ms: 300, ..synced() }).play_from(BAR).finish().take();
    assert!(times_of(&sent, "FB")[0] - times_of(&sent, "F2")[0] >= Nanos::millis(300));
}

#[test]
fn an_offset_moves_one_output_against_the_others() {
    for offset_ms in [-200, -7, 200] {
        let mut stage = bars(1, OutputOptions::default());
        stage.add_output(OTHER, OutputOptions { offset_ms, ..synced() }).play().finish();
        let (clocks, notes) = (times_of(&stage.sent_to(OTHER), "F8"), times_of(&stage.take(), "90"));
        assert!((0..4).all(|beat| clocks[beat * 24] - notes[beat] == Nanos::millis(offset_ms.into())));
    }
}

#[test]
fn clock_while_stopped_never_misses_a_beat_and_moves_nothing() {
    let mut stage = bars(4, OutputOptions { clock_while_stopped: true, ..synced() });
    stage.pass(333).play().pass(700).tell(Command::Seek(at(BAR))).pass(700).tell(Command::Pause).pass(100);
    let position = stage.player.status().position(&stage.song, stage.now());
    let sent = stage.pass(5000).take();
    assert_eq!(stage.player.status().position(&stage.song, stage.now()), position);
    let clocks = times_of(&sent, "F8");
    assert!(
        clocks.len() > 320 && clocks.windows(2).all(|pair| (pair[1] - pair[0] - Nanos(20_833_333)).abs() <= Nanos(2))
    );
    assert_eq!(pulses_at_notes(&sent), [(0, 60), (24, 60), (96, 60), (120, 60)]);
}

#[test]
fn a_slave_that_is_plugged_in_mid_song_joins_on_the_next_sixteenth() {
    let mut stage = bars(1, OutputOptions::default());
    stage.play().pass(1050).add_output(OTHER, synced()).finish();
    assert_eq!(sync_story(&stage.sent_to(OTHER)), "2×F8, F2 09 00, FB, 42×F8, FC");
}

#[test]
fn active_sensing_goes_out_in_time_when_asked_for() {
    let times =
        times_of(&bars(1, OutputOptions { active_sensing: true, ..OutputOptions::default() }).pass(3000).take(), "FE");
    assert!(times.len() >= 11 && times.windows(2).all(|pair| pair[1] - pair[0] <= Nanos::millis(270)));
}

/// A slave that keeps the specification to the letter: the pulse that it is on at each Note On,
/// and the note's key.
fn pulses_at_notes(sent: &[Sent]) -> Vec<(u32, u8)> {
    let (mut is_running, mut next, mut started_at, mut clock_at, mut found) = (false, 0, Nanos::ZERO, None, Vec::new());
    for Sent { bytes, at, .. } in sent {
        match bytes[..] {
            [go @ (0xFA | 0xFB)] => {
                assert!(!is_running, "Start or Continue while running is ignored");
                (is_running, started_at, next) = (true, *at, if go == 0xFA { 0 } else { next });
            }
            [0xFC] => is_running = false,
            [0xF2, low, high] => {
                assert!(!is_running, "Song Position while running");
                next = 6 * (u32::from(high) << 7 | u32::from(low));
            }
            [0xF8] if is_running => {
                assert!(*at - started_at >= Nanos::millis(1));
                (next, clock_at) = (next + 1, Some(*at));
            }
            [0x90, key, _] => {
                assert_eq!(clock_at, Some(*at), "the note is not on a clock");
                found.push((next - 1, key));
            }
            _ => {}
        }
    }
    found
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_slave_is_on_the_masters_position_whatever_the_user_does(
        ticks in prop::sample::select(vec![96_u32, 100, 480, 1024]),
        tempos in prop::collection::vec((0..32_u32, 40.0..240.0), 0..5),
        moves in prop::collection::vec((0..8_u8, 0..3200_u32, 0..1500_i64), 1..16),
        (clock_while_stopped, wait_ms, offset_ms) in (any::<bool>(), 0..80_u16, -200..=200_i16),
    ) {
        // Each sixteenth has a note whose key is its number.
        let notes = (0..128).map(|number| (number * ticks / 4, format!("90 {number:02X} 40, 80 {number:02X} 40")));
        let events: Vec<_> = tempos.iter().map(|(beat, bpm)| (beat * ticks + 3, tempo(*bpm))).chain(notes).collect();
        let song = read(smf(0, ticks as u16, &[track(&events, 32 * ticks)])).song;
        let mut stage = Stage::new(song, OutputOptions { clock_while_stopped, wait_ms, offset_ms, ..synced() });
        stage.play().pass(300);
        for (kind, number, wait) in moves {
            let tick = number * ticks / 100;
            match kind {
                0 => stage.tell(Command::PlayOrPause),
                1 => stage.play(),
                2 => stage.tell(Command::Stop),
                3 | 4 => stage.tell(Command::Seek(at(tick))),
                5 => stage.set_loop(tick, tick + 1 + number % 300, None),
                6 => stage.tell(Command::SetLoop(None)),
                _ => stage.tell(Command::SetSpeed(Speed::new(0.5 + f64::from(number) / 1600.0))),
            }.pass(wait);
        }
        let found = pulses_at_notes(&stage.take());
        prop_assert!(!found.is_empty());
        prop_assert!(found.iter().all(|(pulse, key)| *pulse == 6 * u32::from(*key)), "{found:?}");
    }
}
