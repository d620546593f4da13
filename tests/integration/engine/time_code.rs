use crate::support::device::Device;
use crate::support::stage::*;
use crate::support::*;
use midiloupe::engine::*;
use midiloupe::midi::Nanos;
use midiloupe::midi::time_code::{Assembler, Rate};

fn master(rate: Rate, origin: &str) -> Stage {
    let mut stage =
        Stage::new(song(&quarters(160), 40 * BAR), OutputOptions { time_code: true, ..OutputOptions::default() });
    stage.tell(Command::SetTimeCode(TimeCodeOptions { rate, origin: origin.parse().unwrap() }));
    stage
}

#[test]
fn time_code_names_the_songs_time_at_each_rate() {
    for (rate, frames_per_second) in Rate::ALL.into_iter().zip([24.0, 25.0, 30_000.0 / 1001.0, 30.0]) {
        let sent = master(rate, "0:0:0").play().finish().take();
        assert_eq!(sent[0].bytes, [0xF0, 0x7F, 0x7F, 1, 1, (rate as u8) << 5, 0, 0, 0, 0xF7]);
        let (downbeat, mut assembler, mut names) = (times_of(&sent, "90")[0], Assembler::default(), Vec::new());
        for (count, piece) in sent.iter().filter(|sent| sent.bytes[0] == 0xF1).enumerate() {
            assert!(((piece.at - downbeat).seconds() - count as f64 / 4.0 / frames_per_second).abs() < 1e-6);
            assert_eq!(usize::from(piece.bytes[1] >> 4), count % 8);
            names.extend(assembler.push(piece.bytes[1]).map(|time| time.to_string()));
        }
        let first_of_minute = names.iter().find(|name| name.starts_with("00:01")).unwrap();
        assert_eq!(first_of_minute, if rate == Rate::Drop { "00:01:00:02" } else { "00:01:00:00" });
    }
}

#[test]
fn a_locate_sends_a_full_frame_from_the_songs_own_start_time() {
    let mut stage = master(Rate::Pal, "01:00:00:00");
    assert_eq!(stage.tell(Command::Seek(at(31 * BAR + QUARTER))).take_hex(), ["F0 7F 7F 01 01 21 01 02 0C F7"]);
    assert_eq!(song(&[(0, meta(0x54, &[0x21, 0, 2, 0, 0]))], 0).time_code_origin().time(), Nanos::SECOND * 3602);
}

#[test]
fn it_chases_time_code_at_each_rate_through_a_jump() {
    for rate in Rate::ALL {
        let mut master = master(rate, "0:0:0");
        let sent = master.play().pass(3100).tell(Command::Seek(at(30 * BAR))).pass(2100).tell(Command::Stop).take();
        let mut slave = Stage::following(master.song.clone());
        for message in sent.iter().filter(|sent| sent.bytes[0] >= 0xF0) {
            slave.pass_until(message.at).hear(&message.hex);
        }
        assert_eq!(slave.player.status().motion, Motion::FollowingTimeCode);
        let ours = slave.pass(300).take();
        let (theirs, times) = (times_of(&sent, "90"), times_of(&ours, "90"));
        assert_eq!(times.len(), theirs.len(), "{rate:?}");
        // A note on the very place of a jump waits for the first quarter frame after it.
        let late: Vec<_> =
            times.iter().zip(&theirs).filter(|(ours, theirs)| (**ours - **theirs).abs() > Nanos::millis(3)).collect();
        assert!(late.len() <= 1, "{rate:?}: {late:?}");
        assert!(
            Device::after(&ours).is_silent() && !slave.player.status().is_playing() && slave.sink.reports.is_empty()
        );
    }
}

#[test]
fn it_locks_to_running_time_code_with_no_full_frame() {
    let mut master = master(Rate::Thirty, "0:0:0");
    let sent = master.play().pass(4000).take();
    let mut slave = Stage::following(master.song.clone());
    for message in sent.iter().filter(|sent| sent.bytes[0] == 0xF1).skip(203) {
        slave.pass_until(message.at).hear(&message.hex);
    }
    let expected: Vec<Nanos> = times_of(&sent, "90")[4..].iter().map(|time| *time + Nanos::millis(2)).collect();
    let times = times_of(&slave.take(), "90");
    assert!(
        times.len() == expected.len()
            && times.iter().zip(expected).all(|(ours, theirs)| (*ours - theirs).abs() < Nanos::micros(5))
    );
}

#[test]
fn machine_control_goes_out_as_locate_play_and_stop() {
    let mut stage = Stage::new(
        song(&[(0, tempo(120.0))], 4 * BAR),
        OutputOptions { machine_control: true, ..OutputOptions::default() },
    );
    stage.tell(Command::Seek(at(BAR))).take();
    let sent = stage.play().pass(100).tell(Command::Pause).take_hex();
    assert_eq!(sent, ["F0 7F 7F 06 44 06 01 20 00 02 00 00 F7", "F0 7F 7F 06 03 F7", "F0 7F 7F 06 01 F7"]);
}

#[test]
fn machine_control_is_obeyed_only_where_that_is_switched_on() {
    let mut stage = Stage::new(song(&quarters(16), 0), OutputOptions::default());
    assert!(!stage.hear("F0 7F 7F 06 02 F7").pass(500).player.status().is_playing());
    stage.tell(Command::SetInput(MASTER, InputOptions { machine_control: true, ..InputOptions::default() }));
    stage.hear("F0 7F 7F 06 44 06 01 20 00 04 00 00 F7").pass(100);
    assert_eq!(stage.player.status().position(&stage.song, stage.now()), at(2 * BAR));
    let sent =
        stage.hear("F0 7F 7F 06 02 F7").pass(700).hear("F0 7F 7F 06 06 F7, F0 7F 7F 06 07 01 F7").pass(2000).take();
    assert_eq!(times_of(&sent, "90").len(), 2);
    assert_eq!(stage.sink.reports, [Report::RecordStrobe, Report::RecordExit]);
}

/// A slave that has heard three seconds of a master which starts at `theirs`.
fn led_from(rate: Rate, theirs: &str, ours: &str, offset_ms: i16) -> (Vec<Nanos>, Stage) {
    let sent = master(rate, theirs).play().pass(3100).take();
    let mut slave = Stage::following(song(&quarters(160), 40 * BAR));
    slave.tell(Command::SetTimeCode(TimeCodeOptions { rate: Rate::Pal, origin: ours.parse().unwrap() }));
    slave.tell(Command::SetInput(MASTER, InputOptions { follow: true, offset_ms, ..InputOptions::default() }));
    for message in sent.iter().filter(|sent| sent.bytes[0] >= 0xF0) {
        slave.pass_until(message.at).hear(&message.hex);
    }
    (times_of(&sent, "90"), slave)
}

#[test]
fn a_master_outside_the_song_is_told_of_once() {
    let told = |theirs, ours| {
        let (_, mut slave) = led_from(Rate::Pal, theirs, ours, 0);
        assert_eq!(times_of(&slave.take(), "90"), []);
        slave.sink.reports
    };
    let hour = "01:00:00:00".parse().unwrap();
    assert_eq!(told("1:0:0", "0:0:0"), [Report::MasterOutside(Outside::TimeCodePastEnd(hour))]);
    assert_eq!(told("1:0:0", "10:0:0"), [Report::MasterOutside(Outside::TimeCodeBeforeStart(hour))]);
    assert_eq!(told("0:59:56", "1:0:0"), [], "a few seconds are only a run-up");
}

#[test]
fn with_the_masters_start_time_the_song_plays_at_its_offset_whatever_the_rate() {
    for (rate, offset_ms) in Rate::ALL.into_iter().zip([0, -60, 0, 35]) {
        let (theirs, mut slave) = led_from(rate, "10:00:00:12", "10:00:00:12", offset_ms);
        let ours = times_of(&slave.take(), "90");
        assert!(ours.len() >= 6 && slave.sink.reports.is_empty(), "{rate:?}");
        for (ours, theirs) in ours.iter().zip(theirs).skip(1) {
            assert!((*ours - theirs - Nanos::millis(i64::from(offset_ms) + 2)).abs() < Nanos::millis(1), "{rate:?}");
        }
    }
}

#[test]
fn time_code_that_runs_on_after_the_song_is_no_news() {
    let sent = master(Rate::Pal, "0:0:0").play().pass(3000).take();
    let mut slave = Stage::following(song(&quarters(2), 0));
    for message in sent.iter().filter(|sent| sent.bytes[0] >= 0xF0) {
        slave.pass_until(message.at).hear(&message.hex);
    }
    assert_eq!(slave.sink.reports, [Report::Finished { led: true }]);
}
