//! A SoundFont's generators and modulators, each against the figure of its specification.

use super::*;
use crate::support::banks::{self, Font, LOOPED, Sample, Zone, zone};

const NOTE: &str = "90 45 7F";

fn full() -> f32 {
    level(&held(Font::sine(&[]).bank(), NOTE))
}

#[test]
fn tuning_root_key_scale_and_fixed_key_give_the_pitch() {
    let cases: [(&[(u16, i16)], f32); 6] = [
        (&[], 57.0),
        (&[(51, 7)], 64.0),
        (&[(52, -30)], 56.7),
        (&[(58, 60)], 66.0),
        (&[(56, 50)], 63.0),
        (&[(46, 81)], 81.0),
    ];
    for (generators, wanted) in cases {
        assert_near(key(&held(Font::sine(generators).bank(), "90 39 7F")), wanted, 0.005, &format!("{generators:?}"));
    }
}

#[test]
fn the_volume_envelope_has_six_stages() {
    // A quarter of a second for each, a sustain of -24 dB, and a second for the whole 96 dB.
    let font = Font::sine(&[(33, -2400), (34, -2400), (35, -2400), (36, 0), (37, 240), (38, 0)]);
    let sound = play(font.bank(), &[(0, NOTE), (1500, "80 45 40")], 0);
    assert!(level_at(&sound, 0.2) < -110.0);
    for (time, wanted) in [(0.375, -6.0), (0.6, 0.0), (0.875, -12.0), (1.3, -24.0), (1.75, -48.0)] {
        assert_near(level_at(&sound, time) - full(), wanted, 0.3, &format!("at {time} s"));
    }
}

#[test]
fn a_higher_key_holds_and_decays_for_less_time() {
    let font = Font::sine(&[(35, -1200), (36, 1200), (37, 1000), (39, 100), (40, 100)]);
    assert_near(level_at(&held(font.bank(), "90 48 7F"), 0.375) - full(), -12.0, 0.4, "an octave up");
}

#[test]
fn the_modulation_envelope_moves_pitch_and_filter() {
    let stages = [(25, -2400), (26, -2400), (27, -2400), (28, -1200), (29, 500), (30, -1200)];
    let font = Font::sine(&[&stages[..], &[(7, 1200), (38, 3600)]].concat());
    let sound = play(font.bank(), &[(0, NOTE), (1500, "80 45 40")], 0);
    // Half way up a convex attack is 0.875.
    for (time, wanted) in [(0.2, 69.0), (0.375, 79.5), (0.6, 81.0), (0.875, 78.0), (1.3, 75.0), (1.625, 72.0)] {
        assert_near(key_at(&sound, time - 0.005, time + 0.005), wanted, 0.1, &format!("at {time} s"));
    }
    let sound = play(Font::noise(&[&stages[..], &[(8, 6900), (11, 3600)]].concat()).bank(), &[(0, NOTE)], 1000);
    assert!(brightness(during(&sound, 0.5, 0.75)) > 6.0 * brightness(during(&sound, 0.0, 0.25)));
}

#[test]
fn each_oscillator_waits_then_rises_first() {
    // 1 Hz, after half a second.
    let sound = |generators: &[(u16, i16)]| play(Font::sine(generators).bank(), &[(0, NOTE)], 1500);
    for generators in [[(21, -1200), (22, -3638), (5, 200)], [(23, -1200), (24, -3638), (6, 200)]] {
        for (time, wanted) in [(0.4, 69.0), (0.625, 70.0), (1.0, 69.0), (1.125, 68.0)] {
            assert_near(key_at(&sound(&generators), time - 0.005, time + 0.005), wanted, 0.05, &format!("at {time} s"));
        }
    }
    let tremolo = sound(&[(22, -3638), (13, 60)]);
    assert_near(level_at(&tremolo, 0.25) - level_at(&tremolo, 0.75), 11.7, 0.3, "tremolo");
    let wah = play(Font::noise(&[(22, -3638), (8, 8100), (10, 2400)]).bank(), &[(0, NOTE)], 1000);
    assert!(brightness(during(&wah, 0.2, 0.3)) > 8.0 * brightness(during(&wah, 0.7, 0.8)));
}

#[test]
fn the_filter_falls_12_decibels_an_octave_and_resonance_lifts_its_corner() {
    let through = |generators: &[(u16, i16)]| level(&held(Font::sine(generators).bank(), NOTE)) - full();
    assert_near(through(&[(8, 6900)]), -3.0, 0.1, "at the corner");
    assert_near(through(&[(8, 4500)]), -24.1, 0.2, "two octaves above it");
    assert_near(through(&[(8, 6900), (9, 200)]), 7.0, 0.2, "20 dB of resonance");
    assert_near(through(&[(9, 200)]), -10.0, 0.1, "far below a resonance");
}

#[test]
fn attenuation_counts_four_tenths_and_a_preset_adds_to_its_instrument() {
    let mut font = Font::sine(&[(48, 100), (47, 127)]);
    assert_near(level(&held(font.bank(), "90 45 20")) - full(), -4.0, 0.05, "with a fixed velocity");
    // The global zone's 300 gives way to the zone's own 50, and a preset may not set the root key.
    font.presets[0].2 = vec![zone(&[(48, 300), (51, 2)]), zone(&[(48, 50), (58, 20), (41, 0)])];
    let sound = held(font.bank(), NOTE);
    assert_near(level(&sound) - full(), -6.0, 0.05, "both");
    assert_near(key(&sound), 71.0, 0.005, "the global zone's tuning");
}

#[test]
fn zones_are_chosen_by_key_and_velocity() {
    let mut font = Font::sine(&[]);
    let range = |low: i16, high: i16| low | high << 8;
    font.instruments[0] = vec![
        zone(&[LOOPED]),
        zone(&[(43, range(60, 69)), (44, range(0, 63)), (53, 0)]),
        zone(&[(43, range(60, 69)), (44, range(64, 127)), (51, 12), (53, 0)]),
    ];
    assert_eq!(["90 45 3F", "90 45 40"].map(|note| key(&held(font.bank(), note)).round()), [69.0, 81.0]);
    assert!(level(&held(font.bank(), "90 46 40")) < -110.0);
}

#[test]
fn offsets_and_the_three_loop_modes_choose_what_is_read() {
    // A second at key 69, a tenth at 81 that is the loop, and a second at 57.
    let frames = [banks::sine(100, 44_000, 0.5), banks::sine(50, 4400, 0.5), banks::sine(200, 44_000, 0.5)].concat();
    let sample = Sample { looped: (44_000, 48_400), ..frames.into() };
    let keys = |generators: &[(u16, i16)]| {
        let font = Font::of(sample.clone(), &[generators, &[(38, 4800)]].concat());
        let sound = play(font.bank(), &[(0, NOTE), (1500, "80 45 40")], 0);
        [0.5, 1.3, 1.9]
            .map(|time| if level_at(&sound, time) < -100.0 { 0.0 } else { key_at(&sound, time, time + 0.02).round() })
    };
    assert_eq!(keys(&[]), [69.0, 57.0, 57.0]);
    assert_eq!(keys(&[(54, 1)]), [69.0, 81.0, 81.0]);
    assert_eq!(keys(&[(54, 3)]), [69.0, 81.0, 57.0]);
    assert_eq!(keys(&[(4, 1), (0, 15_632)]), [57.0, 0.0, 0.0]);
    assert_eq!(keys(&[(12, -1), (1, -11_232)]), [69.0, 0.0, 0.0]);
    assert_eq!(keys(&[(54, 1), (45, -1), (2, 68), (50, -1), (3, 68)]), [69.0; 3]);
}

#[test]
fn a_note_ends_the_others_of_its_exclusive_class_on_its_own_channel() {
    let after = |class: i16, second: &str| {
        let sound = play(Font::sine(&[(57, class)]).bank(), &[(0, NOTE), (50, second)], 500);
        tuning(during(&sound, 0.1, 0.4), RATE, 440.0).1
    };
    assert!(after(3, "90 51 7F") < 1e-4 && after(0, "90 51 7F") > 0.4 && after(3, "91 51 7F") > 0.4);
}

#[test]
fn a_stereo_pair_sounds_on_both_sides_at_the_right_samples_pitch() {
    let mut font = Font::sine(&[]);
    font.samples = [(4, 1), (2, 0)].map(|kind| Sample { kind, ..font.samples[0].clone() }).into();
    font.instruments[0] = vec![zone(&[LOOPED, (17, -500), (53, 0)]), zone(&[LOOPED, (17, 500), (52, 40), (53, 1)])];
    for side in stereo(font.bank(), &[(0, NOTE)], 500) {
        assert_near(key(&side), 69.4, 0.005, "a side");
        assert_near(level(&side) - full(), 3.0, 0.1, "its level");
    }
}

#[test]
fn a_24_bit_sample_keeps_what_16_bits_would_lose() {
    let font = Font { has_24_bits: true, ..Font::of(banks::sine(100, 4000, 0.5 / 65_536.0), &[LOOPED]) };
    let sound: Vec<f32> = held(font.bank(), NOTE).iter().map(|sample| sample * 65_536.0).collect();
    assert_near(level(&sound), full(), 0.1, "a quarter of a step");
    assert!(tuning(during(&sound, 0.1, 0.4), RATE, 440.0).1 > 0.999);
}

#[test]
fn modulators_replace_their_twins_and_a_presets_add() {
    let at_64 = |font: Font| level(&held(font.bank(), "90 45 40")) - full();
    let velocity = |amount: i32| [0x0502, 48, amount, 0, 0];
    assert_near(at_64(Font::sine(&[])), -11.9, 0.05, "the default");
    assert_near(at_64(Font::sine(&[]).with_modulators(&[velocity(480)])), -5.95, 0.05, "replaced");
    let mut font = Font::sine(&[]).with_modulators(&[velocity(0)]);
    assert_near(at_64(font.clone()), 0.0, 0.05, "removed");
    font.presets[0].2.insert(0, Zone { modulators: vec![velocity(1440)], ..Zone::default() });
    assert_near(at_64(font), -17.85, 0.05, "the preset's");
}

#[test]
fn modulators_have_every_source_a_second_source_a_transform_and_links() {
    let cases: [(&[[i32; 5]], &str, f32); 9] = [
        (&[[0x0094, 52, 1280, 0, 0]], "B0 14 20", 72.2),
        (&[[0x0003, 52, 128, 0, 0]], "B0 14 00", 69.69),
        (&[[0x000A, 52, 1280, 0, 0], [0x000A, 6, 0, 0, 0]], "A0 45 0A", 70.0),
        (&[[0x000D, 52, 1280, 0, 0], [0x000D, 6, 0, 0, 0]], "D0 14", 71.0),
        (&[[0x020E, 52, -12_700, 0x0010, 0]], "E0 00 60", 68.0),
        (&[[0x0094, 52, 1280, 0x0095, 0]], "B0 14 40, B0 15 20", 70.6),
        (&[[0x0294, 52, 200, 0, 2]], "B0 14 00", 71.0),
        (&[[0x007F, 52, 800, 0, 0], [0x0094, 0x8000, 16_384, 0, 0]], "B0 14 40", 71.0),
        // A ring of links, and a source that is not allowed.
        (&[[0x007F, 0x8001, 800, 0, 0], [0x007F, 0x8000, 800, 0, 0], [0x0086, 52, 800, 0, 0]], "B0 06 40", 69.0),
    ];
    for (modulators, message, wanted) in cases {
        let sound = play(Font::sine(&[]).with_modulators(modulators).bank(), &[(0, NOTE), (20, message)], 500);
        assert_near(key(&sound), wanted, 0.01, &format!("{modulators:X?}"));
    }
}
