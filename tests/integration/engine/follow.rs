use crate::support::device::Device;
use crate::support::stage::*;
use crate::support::*;
use midiloupe::engine::pulse_tracker::PulseTracker;
use midiloupe::engine::*;
use midiloupe::midi::Nanos;
use midiloupe::monitor::slave::Slave;

/// A note every `step` ticks, whose key is its number.
fn counting(step: u32, count: u32) -> Stage {
    let events: Vec<_> =
        (0..count).map(|number| (number * step, format!("90 {:02X} 40, 80 {0:02X} 40", number % 128))).collect();
    Stage::following(song(&events, count * step))
}

fn keys(sent: &[Sent]) -> Vec<u8> {
    sent.iter().filter(|sent| sent.bytes[0] == 0x90).map(|sent| sent.bytes[1]).collect()
}

#[test]
fn it_obeys_start_tempo_stop_song_position_and_continue() {
    let mut stage = counting(QUARTER, 16);
    assert!(stage.hear_clocks(10, 90.0).take().is_empty(), "clocks alone move nothing");
    let bar = stage.hear("FA").hear_clocks(96, 90.0).hear("FC").pass(1000).take();
    assert_eq!(keys(&bar), [0, 1, 2, 3]);
    assert!(times_of(&bar, "90").windows(2).all(|pair| ((pair[1] - pair[0]).seconds() - 60.0 / 90.0).abs() < 1e-5));
    assert_eq!(keys(&stage.hear("F2 20 00, FB").hear_clocks(30, 90.0).hear("FC").take()), [8, 9]);
    assert_eq!(keys(&stage.hear("FB").hear_clocks(19, 90.0).take()), [10], "Continue goes on from the very clock");
    assert!(stage.sink.reports.is_empty());
}

#[test]
fn start_and_continue_are_ignored_while_it_runs() {
    let mut stage = counting(QUARTER, 16);
    assert_eq!(keys(&stage.hear("FA").hear_clocks(30, 120.0).hear("FA, FB").hear_clocks(30, 120.0).take()), [0, 1, 2]);
}

#[test]
fn events_between_clocks_are_placed_between_them() {
    let mut stage = counting(5, 400);
    let times = times_of(&stage.hear_clocks(8, 75.0).hear("FA").hear_clocks(96, 75.0).take(), "90");
    assert_eq!(times.len(), 384);
    assert!(times.windows(2).all(|pair| ((pair[1] - pair[0]).seconds() - 0.8 / 96.0).abs() < 1e-6));
}

#[test]
fn a_millisecond_of_jitter_reaches_the_notes_less_than_halved() {
    let (mut stage, mut random) = (counting(120, 800), 1_u64);
    let start = stage.hear("FA").now() + Nanos::millis(5);
    let mut heard = Vec::new();
    for pulse in 0..4800 {
        random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        heard.push((random >> 33) as i64 % 2_000_001 - 1_000_000);
        stage.pass_until(start + Nanos(pulse * 62_500_000 / 3 + heard[pulse as usize])).hear("F8");
    }
    let times = times_of(&stage.take(), "90");
    assert_eq!(times.len(), 800);
    // The first beat has too few clocks behind it to be smoothed.
    let errors: Vec<i64> = (0..).zip(times).skip(4).map(|(note, time)| (time - start).0 - note * 125_000_000).collect();
    let deviation = |values: &[i64]| {
        let mean = values.iter().sum::<i64>() as f64 / values.len() as f64;
        (values.iter().map(|value| (*value as f64 - mean).powi(2)).sum::<f64>() / values.len() as f64).sqrt()
    };
    let spread = errors.iter().max().unwrap() - errors.iter().min().unwrap();
    assert!(
        deviation(&errors) < 0.3 * deviation(&heard) && spread < 1_000_000,
        "{} ns, spread {spread}",
        deviation(&errors)
    );
}

#[test]
fn no_change_of_tempo_slips_a_pulse_and_a_beat_later_it_is_in_time_again() {
    let mut stage = counting(20, 2000);
    stage.hear("FA");
    let mut count = 0;
    for bpm in [120.0, 60.0, 240.0, 236.0, 40.0, 133.0] {
        stage.hear_clocks(47, bpm);
        let last_clock = stage.now();
        let times = times_of(&stage.hear_clocks(1, bpm).sent_to(OUT), "90");
        count += 48;
        assert_eq!(times.len(), count);
        assert!(
            (times[count - 1] - last_clock - Nanos::millis(2)).abs() < Nanos::millis(1),
            "at {bpm}: {:?}",
            times[count - 1] - last_clock
        );
    }
}

#[test]
fn a_lost_clock_stops_playback_releases_notes_and_says_so() {
    let mut stage = Stage::following(song(&[(0, "B0 40 7F, 90 3C 64")], 8 * BAR));
    assert_eq!(stage.hear("FA").hear_clocks(30, 120.0).player.status().motion, Motion::FollowingClock);
    assert!(Device::after(&stage.pass(400).take()).is_silent());
    assert_eq!((stage.player.status().motion, &stage.sink.reports[..]), (Motion::Stopped, &[Report::ClockLost][..]));
}

#[test]
fn our_own_master_leads_our_own_slave_through_a_loop_and_a_seek() {
    let mut slave = counting(120, 128);
    let mut master = Stage::new(slave.song.clone(), synced());
    let sent = master
        .set_loop(BAR, BAR + 600, None)
        .play()
        .pass(5000)
        .tell(Command::Seek(at(5 * BAR + 33)))
        .pass(900)
        .tell(Command::Stop)
        .take();
    for message in &sent {
        slave.pass_until(message.at).hear(&message.hex);
    }
    assert_eq!(keys(&slave.take()), keys(&sent));
}

#[test]
fn after_a_gap_the_tempo_is_unknown_and_then_right_within_a_beat() {
    let (mut slave, period) = (Slave::default(), Nanos::millis(25));
    (0..48).for_each(|pulse| slave.hear(period * pulse, &[0xF8]));
    let bpm = |tracker: PulseTracker, now| tracker.beats_per_minute(now).map(f64::round);
    assert_eq!((bpm(slave.tracker, period * 48), bpm(slave.tracker, period * 100)), (Some(100.0), None));
    for pulse in 248..296 {
        slave.hear(period * pulse, &[0xF8]);
        assert_eq!(bpm(slave.tracker, period * pulse), (pulse > 248).then_some(100.0));
    }
}

#[test]
fn an_input_that_was_sensing_and_falls_silent_has_its_notes_released() {
    let mut stage = Stage::new(song(&quarters(1), 0), OutputOptions::default());
    stage.tell(Command::SetInput(MASTER, InputOptions { thru: true, ..InputOptions::default() }));
    stage.tell(Command::SetThru(Route { outputs: OUT.into(), port: 0, channel: None }));
    assert_eq!(stage.hear("90 30 64").pass(2000).take_hex(), ["90 30 64"], "it never promised to speak");
    assert_eq!(stage.hear("FE").pass(300).hear("B0 01 01").pass(300).take_hex(), ["B0 01 01"], "any message counts");
    assert_eq!(stage.pass(100).take_hex(), ["80 30 40"]);
    assert_eq!(stage.pass(2000).sink.reports, [Report::SensingLost(MASTER)]);
}

fn with_offset(mut stage: Stage, offset_ms: i16) -> Stage {
    stage.tell(Command::SetInput(MASTER, InputOptions { follow: true, offset_ms, ..InputOptions::default() }));
    stage
}

#[test]
fn a_masters_offset_moves_every_note_and_continue_still_goes_on_from_its_clock() {
    for offset_ms in [-200, -30, 0, 45, 200] {
        let mut stage = with_offset(counting(QUARTER, 16), offset_ms);
        let start = stage.hear_clocks(24, 100.0).hear("FA").now();
        let times = times_of(&stage.hear_clocks(80, 100.0).hear("FC").pass(500).take(), "90");
        assert_eq!(times.len(), 4);
        // Nothing can be played before the first clock says when it is.
        for (beat, time) in (0..).zip(times).skip(1) {
            let error = time - start - Nanos::millis(600 * beat + i64::from(offset_ms) + 2);
            assert!(error.abs() < Nanos::micros(10), "{offset_ms}: {error:?}");
        }
        assert_eq!(stage.player.status().position(&stage.song, stage.now()), at(80 * QUARTER / 24));
    }
}

#[test]
fn stopping_ahead_of_a_loops_end_keeps_the_masters_place() {
    let mut stage = with_offset(counting(QUARTER, 16), -100);
    stage.set_loop(0, BAR, None).hear_clocks(24, 100.0).hear("FA").hear_clocks(94, 100.0).hear("FC").pass(500);
    assert_eq!(stage.player.status().position(&stage.song, stage.now()), at(94 * QUARTER / 24));
}

#[test]
fn a_song_position_past_the_end_is_told_of() {
    let mut stage = counting(QUARTER, 16);
    stage.hear("F2 00 01, FB");
    assert_eq!(stage.sink.reports, [Report::MasterOutside(Outside::PositionPastEnd(at(8 * BAR)))]);
}

#[test]
fn clocks_that_are_read_after_a_pause_of_ours_are_not_taken_for_lost() {
    let mut stage = counting(QUARTER, 16);
    let paused_at = stage.hear("FA").hear_clocks(48, 100.0).now();
    stage.sleep(1000).pass(20);
    for clock in 0..41 {
        let now = stage.now();
        stage.player.receive(now, paused_at + Nanos::millis(25 * clock), MASTER, &[0xF8], &mut stage.sink);
    }
    assert_eq!(keys(&stage.pass(5).hear_clocks(30, 100.0).take()), [0, 1, 2, 3, 4]);
    assert_eq!(stage.sink.reports, []);
}
