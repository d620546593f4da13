//! Each message that the synth obeys, heard on a sine or on noise.

use super::*;
use crate::support::banks::Font;

const NOTE: &str = "90 45 7F";
const DRUM: &str = "99 45 7F";

fn sine() -> Bank {
    Font::sine(&[]).with_preset(0, 1, 12).bank()
}

fn rpn(channel: u8, number: u8, value: u8) -> String {
    format!("B{channel:X} 65 00, B{channel:X} 64 {number:02X}, B{channel:X} 06 {value:02X}")
}

fn nrpn(channel: u8, [high, low, value]: [u8; 3]) -> String {
    format!("B{channel:X} 63 {high:02X}, B{channel:X} 62 {low:02X}, B{channel:X} 06 {value:02X}")
}

/// The keys among 57, 69, 76 and 81 that sound at a time.
fn keys_at(sound: &[f32], time: f32) -> Vec<u8> {
    let part = during(sound, time - 0.04, time + 0.04);
    let sounds = |key: &u8| decibels(part) > -60.0 && tuning(part, RATE, hertz(*key) as f32).1 > 0.05;
    [57, 69, 76, 81].into_iter().filter(sounds).collect()
}

#[test]
fn a_note_that_begins_just_before_its_keys_note_off_goes_on() {
    let sound = play(sine(), &[(0, NOTE), (500, NOTE), (500, "80 45 40"), (1000, "80 45 40")], 1500);
    assert_near(level_at(&sound, 0.8), level_at(&sound, 0.3), 0.1, "the second note");
    assert!(level_at(&sound, 1.1) < -110.0);
}

#[test]
fn a_key_struck_again_under_the_pedal_sounds_once_and_sostenuto_holds_only_what_was_down() {
    let sound = play(sine(), &[(0, "B0 40 7F"), (0, NOTE), (100, "80 45 40"), (500, NOTE), (600, "80 45 40")], 1000);
    assert_near(level_at(&sound, 0.8), level_at(&sound, 0.3), 0.1, "the second note");
    let events = [(0, "90 45 7F, B0 42 7F, 90 4C 7F"), (200, "80 45 40, 80 4C 40"), (500, "B0 42 00")];
    let sound = play(sine(), &events, 800);
    assert_eq!([0.1, 0.35, 0.65].map(|time| keys_at(&sound, time)), [vec![69, 76], vec![69], vec![]]);
}

#[test]
fn in_mono_mode_the_last_key_sounds_and_gives_way_to_the_one_still_down() {
    let phrase = |mode: &str| {
        let sound = play(sine(), &[(0, mode), (0, NOTE), (200, "90 4C 7F"), (400, "80 4C 40"), (600, "80 45 40")], 800);
        [0.1, 0.3, 0.5, 0.7].map(|time| keys_at(&sound, time))
    };
    for mono in ["B0 7E 01", "B0 44 7F", &gs("40 11 13 00"), &xg("08 00 05 00")] {
        assert_eq!(phrase(mono), [vec![69], vec![76], vec![69], vec![]], "{mono}");
    }
    assert_eq!(phrase("B0 7E 01, B0 7F 00")[1], [69, 76]);
}

#[test]
fn omni_takes_the_channels_with_no_sound_of_their_own_and_mode_4_gives_each_channel_one_voice() {
    let heard = |messages: &str| keys_at(&held(sine(), messages), 0.25);
    assert_eq!(heard("C0 01, B0 7D 00, 93 39 7F, 94 45 7F"), [69, 81], "mode 1");
    assert_eq!(heard("C0 01, B0 7D 00, B0 7E 01, 93 39 7F, 94 45 7F"), [81], "mode 2");
    assert_eq!(heard("C0 01, B0 7D 00, B0 7C 00, 93 39 7F, 94 45 7F"), [57, 69], "mode 3");
    assert_eq!(heard("B0 7C 00, B0 7E 02, 90 39 7F, 90 45 7F, 91 4C 7F, 91 51 7F"), [69, 81], "mode 4");
    assert_eq!(heard("C0 01, B0 7D 00, C3 00, 93 39 7F, 99 4C 7F"), [57, 76], "a program and the drums");
}

#[test]
fn a_key_that_is_down_as_omni_changes_does_not_stick() {
    for (before, after) in
        [("B0 07 64", "B0 7D 00"), ("B0 7D 00", "B0 7C 00"), ("B0 7D 00", "C3 00"), ("B0 07 64", &gs("40 14 02 05"))]
    {
        let sound = play(sine(), &[(0, before), (0, "93 45 7F"), (100, after), (200, "83 45 40")], 500);
        assert!(level_at(&sound, 0.05) > -40.0 && level_at(&sound, 0.4) < -110.0, "{before}, {after}");
    }
}

#[test]
fn legato_joins_notes_with_no_new_attack() {
    let slow = Font::sine(&[(34, -2400)]).bank();
    let second = |switch: &str| level_at(&play(slow.clone(), &[(0, switch), (0, NOTE), (400, "90 4C 7F")], 600), 0.45);
    assert_near(second("B0 44 7F") - second("B0 7E 01"), 14.0, 0.5, "a fifth of the attack");
}

#[test]
fn portamento_glides_from_the_last_key_or_the_one_that_is_named() {
    // 80 is 0.79 s for an octave.
    for (setup, first) in
        [("B0 41 7F, B0 05 50", "90 39 7F, 80 39 40"), ("B0 05 50", "B0 54 39"), ("B0 05 50", "90 39 7F, B0 54 39")]
    {
        let sound = play(sine(), &[(0, setup), (0, first), (200, NOTE)], 1300);
        assert_near(key_at(&sound, 0.585, 0.605), 63.0, 0.1, first);
        assert_near(key_at(&sound, 1.1, 1.2), 69.0, 0.01, first);
    }
}

#[test]
fn the_soft_pedal_and_brightness_darken_and_resonance_peaks() {
    let noise = |setup: &str| held(Font::noise(&[(8, 10_500)]).bank(), &format!("{setup}, {NOTE}"));
    let bright =
        |setup: &str| brightness(during(&noise(setup), 0.1, 0.4)) / brightness(during(&noise("B0 4A 40"), 0.1, 0.4));
    assert_near(level(&held(sine(), &format!("B0 43 7F, {NOTE}"))) - level(&held(sine(), NOTE)), -4.0, 0.1, "soft");
    for octave_down in ["B0 43 7F", "B0 4A 30", &nrpn(0, [1, 0x20, 0x30]), &gs("40 11 32 30"), &xg("08 00 18 30")] {
        assert_near(bright(octave_down), 0.52, 0.05, octave_down);
    }
    for resonant in ["B0 47 7F", &nrpn(0, [1, 0x21, 0x7F]), &gs("40 11 33 7F"), &xg("08 00 19 7F")] {
        assert!(tuning(during(&noise(resonant), 0.1, 0.4), RATE, 3520.0).1 > 0.3, "{resonant}");
        let below_the_peak = |setup: &str| level(&held(Font::sine(&[]).bank(), &format!("{setup}, {NOTE}")));
        assert_near(below_the_peak(resonant), below_the_peak("B0 47 40"), 0.5, resonant);
    }
}

#[test]
fn attack_decay_and_release_times_are_changed_by_controller_nrpn_and_sysex() {
    let font = Font::sine(&[(36, 0), (37, 300), (38, -1200)]);
    let at =
        |setup: &str, time: f32| level_at(&play(font.bank(), &[(0, setup), (0, NOTE), (500, "80 45 40")], 900), time);
    let cases = [
        ([0x49, 0x63, 0x34, 0x1A], 0.03, false),
        ([0x4B, 0x64, 0x35, 0x1B], 0.3, true),
        ([0x48, 0x66, 0x36, 0x1C], 0.65, true),
    ];
    for ([controller, parameter, of_gs, of_xg], time, is_louder) in cases {
        let longest = at(&format!("B0 {controller:02X} 7F"), time);
        let change = longest - at("B0 49 40", time);
        assert!(change.abs() > 20.0 && (change > 0.0) == is_louder, "{controller}: {change}");
        for same in
            [nrpn(0, [1, parameter, 0x7F]), gs(&format!("40 11 {of_gs:02X} 7F")), xg(&format!("08 00 {of_xg:02X} 7F"))]
        {
            assert_eq!(at(&same, time), longest, "{same}");
        }
    }
}

#[test]
fn vibrato_comes_from_the_wheel_pressure_and_its_own_controllers() {
    let cases = [
        ("B0 01 7F".to_owned(), 99.0),
        ("D0 40".to_owned(), 50.0),
        ("A0 45 7F".to_owned(), 99.0),
        ("A0 46 7F".to_owned(), 0.0),
        (format!("{}, B0 01 40", rpn(0, 5, 2)), 200.0),
        (format!("{}, B0 01 40", gs("40 21 04 2A")), 198.0),
        ("B0 4D 60".to_owned(), 100.0),
        (nrpn(0, [1, 9, 0x60]), 100.0),
        ("B0 01 7F, B0 4D 00".to_owned(), 0.0),
        ("B0 01 7F, B0 4E 7F".to_owned(), 0.0),
    ];
    for (message, cents) in cases {
        let sound = play(sine(), &[(0, NOTE), (0, &message)], 600);
        assert_near(vibrato(&sound, 0.1, 0.5), cents, cents * 0.08 + 0.5, &message);
    }
    // An octave slower, the first crest comes twice as late.
    let slow = held(sine(), &format!("B0 01 7F, B0 4C 15, {NOTE}"));
    assert_near(key_at(&slow, 0.058, 0.064), 69.48, 0.03, "the rate");
}

#[test]
fn tunings_shifts_and_routes_move_the_pitch() {
    let scale = |a: &str, rest: &str| format!("{} {a} {}", [rest; 9].join(" "), [rest; 2].join(" "));
    let name = ["20"; 16].join(" ");
    let cases = [
        (format!("{}, E0 7F 7F", gs("40 21 10 4C")), 81.0),
        (format!("{}, E0 7F 7F", xg("08 00 23 3B")), 64.0),
        (gs("40 11 16 3E"), 67.0),
        (xg("08 00 08 45"), 74.0),
        (xg("08 00 09 0F 0F"), 69.493),
        (sysex("43 00 4C 00 02 08 00 07 00 43 00"), 72.0),
        (gs(&format!("40 11 40 {}", scale("32", "40"))), 68.86),
        (xg("08 00 4A 54"), 69.2),
        (sysex(&format!("7E 7F 08 08 00 00 01 {}", scale("5E", "40"))), 69.3),
        (sysex(&format!("7E 7F 08 08 03 7F 7E {}", scale("5E", "40"))), 69.0),
        (sysex(&format!("7F 7F 08 09 03 7F 7F {}", scale("60 00", "40 00"))), 69.5),
        (sysex("7F 7F 08 02 00 01 45 46 20 00"), 70.25),
        (sysex("7F 7F 08 02 03 01 45 46 20 00"), 69.0),
        (format!("{}, {}, {}", sysex("7E 7F 08 07 01 03 01 45 3C 00 00"), rpn(0, 4, 1), rpn(0, 3, 3)), 60.0),
        (sysex(&format!("7E 7F 08 01 00 {name} {} 00", ["48 40 00"; 128].join(" "))), 72.5),
        (sysex(&format!("7E 7F 08 05 00 00 {name} {} 00", scale("36", "40"))), 68.9),
        (format!("{}, D0 7F, B0 4D 00", sysex("7F 7F 09 01 00 00 42")), 71.0),
        (format!("{}, B0 14 7F", sysex("7F 7F 09 03 00 14 00 3D")), 66.0),
        (format!("{}, B0 10 7F", xg("08 00 5A 44")), 73.0),
        (format!("{}, {GS_RESET}", gs("40 11 16 3E")), 69.0),
        (gs("40 11 00 00 01"), 81.0),
    ];
    for (setup, wanted) in cases {
        assert_near(key(&held(sine(), &format!("{setup}, {NOTE}"))), wanted, 0.01, &setup[..setup.len().min(60)]);
    }
}

#[test]
fn levels_pans_and_balances_reach_each_side() {
    const GONE: f32 = -60.0;
    let levels = |messages: &str| stereo(sine(), &[(0, messages)], 500).map(|side| level(&side));
    let cases = [
        (gs("40 11 19 32"), NOTE, [-12.0, -12.0]),
        (xg("08 00 0B 32"), NOTE, [-12.0, -12.0]),
        (xg("08 00 11 00"), NOTE, [GONE, GONE]),
        (gs("40 11 1A 20"), NOTE, [-12.2, -12.2]),
        (gs("40 11 1D 46"), NOTE, [GONE, GONE]),
        (gs("40 11 02 10"), NOTE, [GONE, GONE]),
        (gs("40 12 02 00"), NOTE, [6.0, 6.0]),
        ("B0 0A 00".to_owned(), NOTE, [3.0, GONE]),
        (gs("40 11 1C 01"), NOTE, [3.0, -35.2]),
        (xg("08 00 0E 7F"), NOTE, [-35.2, 3.0]),
        ("B0 08 20".to_owned(), NOTE, [0.0, -6.0]),
        (sysex("7F 7F 04 02 00 60"), NOTE, [-6.0, 0.0]),
        (sysex("7F 7F 04 01 00 40"), NOTE, [-12.0, -12.0]),
        (nrpn(9, [0x1A, 0x45, 0x40]), DRUM, [-11.9, -11.9]),
        (nrpn(9, [0x1A, 0x44, 0x40]), DRUM, [0.0, 0.0]),
        (nrpn(9, [0x1C, 0x45, 0x7F]), DRUM, [-35.2, 3.0]),
        (gs("41 02 45 40"), DRUM, [-11.9, -11.9]),
        (gs("41 12 45 40"), DRUM, [0.0, 0.0]),
        (gs("41 04 45 01"), DRUM, [3.0, -35.2]),
        (xg("30 45 02 40 00 7F"), DRUM, [-47.1, -8.9]),
        (xg("30 45 0A 00"), DRUM, [GONE, GONE]),
        (sysex("7F 7F 0A 01 09 45 07 20 0A 7F"), DRUM, [-41.4, -3.2]),
    ];
    let [plain, _] = levels(NOTE);
    for (setup, note, wanted) in cases {
        for (found, wanted) in levels(&format!("{setup}, {note}")).into_iter().zip(wanted) {
            assert_near((found - plain).max(GONE), wanted, 0.15, &setup);
        }
    }
}

#[test]
fn each_drum_has_its_own_pitch() {
    for (setup, wanted) in
        [(nrpn(9, [0x18, 0x45, 0x43]), 72.0), (xg("30 45 00 3E 54"), 67.2), (gs("41 01 45 41"), 74.0)]
    {
        assert_near(key(&held(sine(), &format!("{setup}, {DRUM}"))), wanted, 0.01, &setup);
    }
}

#[test]
fn an_mpe_zones_members_take_the_masters_sound_bend_and_pedal() {
    let zone = format!("{}, C0 01", rpn(0, 6, 15));
    assert_near(key(&held(sine(), &format!("{zone}, E0 00 60, E9 00 44, {DRUM}"))), 85.0, 0.01, "both bends");
    assert_near(key(&held(sine(), &format!("{zone}, {}, E2 00 60, 92 45 7F", rpn(1, 0, 4)))), 83.0, 0.01, "one range");
    assert!(level(&held(sine(), &format!("{zone}, B0 40 7F, 92 45 7F, 82 45 40"))) > -40.0);
}

#[test]
fn a_windows_file_with_two_arrangements_plays_the_first() {
    let mark = meta(0x7F, &[0, 0, 0x41]);
    let keys = |first: &str, high: &str| keys_at(&held(sine(), &format!("{first}, {NOTE}, {high}")), 0.25);
    assert_eq!(keys(&mark, "9F 51 7F"), [69]);
    assert_eq!(keys("C0 00", "9F 51 7F"), [69, 81], "with no mark");
    assert_eq!(keys(&mark, "9F 4C 7F"), [69, 76], "a part of its own");
    assert_eq!(keys(&mark, "9F 51 7F, 9A 39 7F"), [57, 69, 81], "with channel 11 in use");
}
