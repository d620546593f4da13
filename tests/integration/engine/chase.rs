use crate::support::device::{Device, Settings};
use crate::support::stage::*;
use crate::support::*;
use midiloupe::engine::*;
use midiloupe::midi::Nanos;
use proptest::prelude::*;
use std::collections::BTreeMap;

fn from(events: &[(u32, &str)], tick: u32) -> Stage {
    let mut stage = Stage::new(song(events, 8 * BAR), OutputOptions::default());
    stage.play_from(tick).pass(300);
    stage
}

#[test]
fn starting_mid_song_sends_every_rpn_and_leaves_none_selected() {
    let sent = from(&[(0, "B0 65 00, B0 64 00, B0 06 0C, B0 64 01, B0 06 40, B0 65 7F, B0 64 7F")], 2 * BAR).take_hex();
    assert_eq!(
        sent.join(", "),
        "B0 65 00, B0 64 00, B0 06 0C, B0 26 00, B0 65 00, B0 64 01, B0 06 40, B0 26 00, B0 65 7F, B0 64 7F"
    );
}

#[test]
fn seeking_either_way_gives_the_bank_then_the_program_of_that_place() {
    let mut stage =
        from(&[(0, "B0 00 01, B0 20 02, C0 28, B0 07 50"), (4 * BAR, "B0 00 08, C0 05, B0 07 20, B0 5D 30")], 5 * BAR);
    assert_eq!(stage.take_hex(), ["B0 00 08", "B0 20 02", "C0 05", "B0 07 20", "B0 5D 30"]);
    assert_eq!(
        stage.tell(Command::Seek(at(BAR))).pass(300).take_hex(),
        ["B0 00 01", "B0 20 02", "C0 28", "B0 07 50", "B0 5D 00"]
    );
}

#[test]
fn a_reset_is_given_its_time_before_the_set_up_and_the_set_up_before_the_notes() {
    let sent = from(&[(0, GS_RESET), (100, "C0 28, B0 07 50"), (BAR, "90 3C 64")], BAR).take();
    assert_eq!(sent.iter().map(|sent| &sent.hex[..2]).collect::<Vec<_>>(), ["F0", "C0", "B0", "90"]);
    assert!(sent[1].at - sent[0].at >= Nanos::millis(50));
    assert!(sent[3].at - sent[2].at >= Nanos::micros(960));
}

#[test]
fn one_songs_state_never_leaks_into_the_next() {
    let channels = "B0 65 00, B0 64 00, B0 06 0C, B0 01 7F, E0 00 70, B3 00 08, C3 10, B3 07 10";
    for first in [channels.to_owned(), format!("{GS_RESET}, {channels}"), "B0 63 01, B0 62 08, B0 06 20".to_owned()] {
        let mut stage = Stage::new(song(&[(0, first)], QUARTER), OutputOptions::default());
        let sent = stage.play().finish().load(song(&quarters(1), 0)).play().finish().take();
        assert_eq!(Device::after(sent.iter().take_while(|sent| sent.bytes[0] != 0x90)).settings, Settings::default());
    }
}

#[test]
fn quitting_puts_back_what_the_song_had_set() {
    let mut stage = from(&[(0, "B0 65 00, B0 64 00, B0 06 0C, B0 01 7F, E0 00 70, C3 10")], 0);
    assert_eq!(Device::after(&stage.tell(Command::Finish).take()).settings, Settings::default());
}

#[test]
fn a_devices_own_dump_never_brings_on_a_general_midi_reset() {
    let mut stage = from(&[(0, "F0 04 7D 01 02 F7"), (100, "F0 04 7D 03 04 F7")], 0);
    let sent = stage.tell(Command::Stop).play().pass(300).load(song(&quarters(1), 0)).play().finish().take_hex();
    assert!(!sent.iter().any(|hex| hex.starts_with("F0 7E")), "{sent:?}");
}

#[test]
fn an_output_can_forbid_our_own_resets() {
    let mut stage = Stage::new(
        song(&[(100, "B0 63 01, B0 62 08, B0 06 20")], QUARTER),
        OutputOptions { never_reset: true, ..OutputOptions::default() },
    );
    assert!(times_of(&stage.play().finish().play().finish().take(), "F0").is_empty());
}

#[test]
fn a_loop_puts_back_what_changed_inside_it() {
    let mut stage = Stage::new(
        song(&[(0, "C0 28"), (BAR, "90 3C 64"), (BAR + 100, "80 3C 40, E0 00 70, C0 05")], 4 * BAR),
        OutputOptions::default(),
    );
    let sent = stage.set_loop(BAR, 2 * BAR, Some(2)).play_from(BAR).finish().take_hex();
    assert_eq!(sent[5..8], ["C0 28", "E0 00 40", "90 3C 64"]);
}

pub fn control() -> impl Strategy<Value = String> {
    let value = || prop::sample::select(vec![0_u8, 1, 2, 12, 64, 127]);
    let numbers = prop::sample::select(vec![0_u8, 32, 1, 7, 10, 11, 64, 66, 74, 91, 6, 6, 38, 121]);
    prop_oneof![
        10 => (0..2_u8, numbers, value()).prop_map(|(channel, number, value)| format!("B{channel} {number:02X} {value:02X}")),
        4 => (0..2_u8, 98..102_u8, prop::sample::select(vec![0_u8, 1, 2, 127])).prop_map(|(channel, number, value)| format!("B{channel} {number:02X} {value:02X}")),
        3 => (0..2_u8, 0..3_u8, value()).prop_map(|(channel, rpn, value)| format!("B{channel} 65 00, B{channel} 64 0{rpn}, B{channel} 06 {value:02X}")),
        2 => (0..2_u8, 0..3_u8, value()).prop_map(|(channel, nrpn, value)| format!("B{channel} 63 01, B{channel} 62 0{nrpn}, B{channel} 06 {value:02X}")),
        3 => (0..2_u8, value()).prop_map(|(channel, value)| format!("C{channel} {value:02X}")),
        1 => (0..2_u8, value()).prop_map(|(channel, value)| format!("D{channel} {value:02X}")),
        2 => (0..2_u8, value()).prop_map(|(channel, value)| format!("E{channel} 00 {value:02X}")),
        1 => prop::sample::select(vec![GM_ON, GS_RESET]).prop_map(str::to_owned),
        2 => (0..2_u8, value()).prop_map(|(address, value)| format!("F0 08 43 10 4C 02 01 0{address} {value:02X} F7")),
    ]
}

/// The receiver's settings at each probing note, by the note's key.
fn probed(sent: &[Sent]) -> Vec<(u8, Settings)> {
    let mut device = Device::default();
    let probe = |sent: &Sent| {
        device.receive(&sent.bytes);
        (sent.bytes[0] == 0x9F).then(|| (sent.bytes[1], device.settings.clone()))
    };
    sent.iter().filter_map(probe).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn seeking_equals_playing_from_the_top(
        controls in prop::collection::vec((0..2_usize, 0..20_u32, control()), 0..40),
        seeks in prop::collection::vec((0..19_u32, 0..500_i64, any::<bool>()), 1..6),
    ) {
        let of_track = |number: usize| controls.iter().filter(|(track, ..)| *track == number).map(|(_, step, hex)| (step * 60, hex.clone())).collect::<Vec<_>>();
        // The channels under test sound at each probe too, or the chase could leave them be.
        let probe = |step: u32| ["0", "1", "F"].map(|channel| format!("9{channel} {step:02X} 40, 8{channel} {step:02X} 40")).join(",");
        let probes: Vec<_> = (0..20).map(|step| (step * 60 + 30, probe(step))).collect();
        let song = read(smf(1, 480, &[track(&of_track(0), 0), track(&of_track(1), 0), track(&probes, 0)])).song;
        let from_the_top: BTreeMap<u8, Settings> = probed(&Stage::new(song.clone(), OutputOptions::default()).play().finish().take()).into_iter().collect();
        let mut stage = Stage::new(song, OutputOptions::default());
        for (step, wait, pauses) in seeks {
            stage.play_from(step * 60).pass(wait);
            if pauses {
                stage.tell(Command::Pause).pass(20).play().pass(wait);
            }
        }
        let probes = probed(&stage.finish().take());
        prop_assert!(!probes.is_empty());
        for (key, settings) in probes {
            prop_assert_eq!(&settings, &from_the_top[&key], "at probe {}", key);
        }
    }
}
