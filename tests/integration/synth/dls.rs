//! DLS banks, against the SoundFonts that mean the same.

use super::*;
use crate::support::banks::{Connection, Font, articulation, dls, dls_manner, longs};

fn bank(file: Vec<u8>) -> Bank {
    Bank::embedded(file.into(), 0).unwrap()
}

#[track_caller]
fn assert_alike(dls: Vec<u8>, font: Font, what: &str) {
    let events = [(0, "B0 14 40, B0 0A 30, 90 48 50"), (200, "B0 01 60, E0 00 50"), (600, "80 48 40")];
    let [ours, theirs] = [bank(dls), font.bank()].map(|bank| stereo(bank, &events, 1000).concat());
    let difference: Vec<f32> = ours.iter().zip(&theirs).map(|(ours, theirs)| ours - theirs).collect();
    assert!(
        decibels(&difference) < decibels(&theirs) - 30.0,
        "{what}: {} dB",
        decibels(&difference) - decibels(&theirs)
    );
}

/// With the oscillators of DLS.
fn font(generators: &[(u16, i16)]) -> Font {
    Font::sine(&[&[(21, -7973), (22, -851), (23, -7973), (24, -851)], generators].concat())
}

#[test]
fn waves_of_8_16_and_24_bits_play_and_a_region_overrides_its_waves_tuning_and_gain() {
    for bits in [8, 16, 24] {
        assert_alike(dls(0, bits, &[], &[]), font(&[]), &format!("{bits} bits"));
    }
    assert_alike(dls(0, 16, &[], &[dls_manner(60, 25, -60)]), font(&[(58, 60), (52, 25), (48, 150)]), "wsmp");
}

#[test]
fn connections_mean_what_generators_and_modulators_do() {
    let cases: [(u8, &[Connection], Font); 8] = [
        (
            b'1',
            &[(0, 0, 0x206, 0, -3600.0), (0, 0, 0x207, 0, 0.0), (0, 0, 0x20A, 0, 750.0), (0, 0, 0x209, 0, -1200.0)],
            font(&[(34, -3600), (36, 0), (37, 240), (38, -1200)]),
        ),
        (b'1', &[(1, 0, 3, 0, 30.0), (1, 0, 1, 0, 40.0), (0, 0, 4, 0, 250.0)], font(&[(5, 30), (13, 40), (17, 250)])),
        (b'1', &[(1, 0x81, 3, 0, 100.0)], font(&[]).with_modulators(&[[0x81, 6, 100, 0, 0]])),
        (b'1', &[(2, 0, 1, 1, -480.0)], font(&[]).with_modulators(&[[0x0502, 48, 480, 0, 0]])),
        (
            b'1',
            &[(0, 0, 0x207, 0, 7200.0), (3, 0, 0x207, 0, -12_800.0), (0, 0, 0x20A, 0, 0.0)],
            font(&[(36, 1200), (40, 100), (37, 960)]),
        ),
        (
            b'2',
            &[
                (0, 0, 0x500, 0, 6000.0),
                (0, 0, 0x501, 0, 60.0),
                (5, 0, 0x500, 0, 2400.0),
                (0, 0, 0x30B, 0, 0.0),
                (0, 0, 0x30E, 0, 600.0),
            ],
            font(&[(8, 6000), (9, 60), (11, 2400), (28, 0), (29, 400)]),
        ),
        (
            b'2',
            &[(3, 0, 3, 0, 6400.0), (6, 0x100, 3, 0x4000, 12_800.0), (0x94, 0, 3, 0x8400, 960.0)],
            font(&[(56, 50)]).with_modulators(&[[0x0594, 52, 960, 0, 0]]),
        ),
        (b'2', &[(0, 0, 0x500, 0, 32_767.99), (0, 0, 0x206, 0, -32_768.0), (0x55, 0, 0x999, 0, 1.0)], font(&[])),
    ];
    for (level, connections, font) in cases {
        assert_alike(dls(0, 16, &[articulation(level, connections, &[])], &[]), font, &format!("{connections:X?}"));
    }
}

#[test]
fn a_regions_articulation_replaces_its_instruments_unless_its_condition_fails() {
    let tuned = |cents: f32, condition: &[Vec<u8>]| articulation(b'2', &[(0, 0, 3, 0, cents)], condition);
    let if_level_2 = [vec![0x11, 0], longs(&[0xF145_99E5, 0, 0, 0])].concat();
    for (condition, wanted) in [(if_level_2.clone(), 71.0), ([if_level_2, vec![0x0F, 0]].concat(), 70.0)] {
        let file = dls(0, 16, &[tuned(100.0, &[])], &[tuned(200.0, &[riff_chunk(b"cdl ", &condition)])]);
        assert_near(key(&held(bank(file), "90 45 7F")), wanted, 0.01, "the key");
    }
}

#[test]
fn an_instrument_has_both_bank_bytes_and_a_name_and_may_be_a_kit() {
    let stack = |number: u32| Sounds {
        banks: vec![bank(dls(number, 16, &[], &[dls_manner(57, 0, 0)])), Font::sine(&[]).bank()],
    };
    for (number, messages, wanted) in [
        (0x0803, "B0 00 08, B0 20 03, C0 00, 90 45 7F", 81.0),
        (0x0803, "B0 00 08, C0 00, 90 45 7F", 69.0),
        (1 << 31, "99 45 7F", 81.0),
        (1 << 31, "90 45 7F", 69.0),
    ] {
        assert_near(key(&held(stack(number), messages)), wanted, 0.01, messages);
    }
    assert_eq!(stack(0).banks[0].named_presets().map(|(_, name)| name).collect::<Vec<_>>(), ["Pure"]);
}
