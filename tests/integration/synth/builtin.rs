//! The bank that is generated where the system has none.

use super::*;

#[test]
fn every_pitched_program_of_the_built_in_bank_is_in_tune_and_about_as_loud() {
    for program in 0..119 {
        let key = [45, 60, 76][program % 3];
        let sound = note(&Bank::builtin(), &format!("C0 {program:02X}"), 0, key);
        assert_pitch(&sound, key, 0.0, 6.0, &format!("program {program}"));
        let loudest = sound.chunks(4410).map(decibels).fold(f32::MIN, f32::max);
        assert!((-42.0..-24.0).contains(&loudest), "program {program}: {loudest} dB");
    }
}

#[test]
fn the_sixteen_families_differ_in_envelope_or_spectrum() {
    let traits = |family: u8| {
        let sound = note(&Bank::builtin(), &format!("C0 {:02X}", if family == 15 { 122 } else { family * 8 }), 0, 60);
        let loudest = sound.chunks(2205).map(decibels).fold(f32::MIN, f32::max);
        let envelope = [(0.0, 0.03), (0.1, 0.2), (0.8, 1.0), (1.1, 1.3)]
            .map(|(from, to)| (decibels(during(&sound, from, to)) - loudest).max(-45.0));
        let harmonics = [1.0, 2.0, 3.0, 4.0, 5.0, 8.0]
            .map(|n| (10.0 * tuning(during(&sound, 0.0, 0.5), RATE, 261.63 * n).1.log10()).max(-40.0));
        [&envelope[..], &harmonics].concat()
    };
    let all: Vec<Vec<f32>> = (0..16).map(traits).collect();
    for (a, b) in (0..16).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let widest = all[a].iter().zip(&all[b]).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
        assert!(widest > 8.0, "families {a} and {b} differ by only {widest:.1} dB: {:?} {:?}", all[a], all[b]);
    }
}

#[test]
fn every_drum_sounds_and_the_kit_runs_from_dark_to_bright() {
    let drum = |key| note(&Bank::builtin(), "C9 00", 9, key);
    assert!((27..=87).all(|key| decibels(during(&drum(key), 0.0, 0.05)) > -58.0));
    let [kick, tom, snare, hat] = [36, 47, 38, 42].map(|key| brightness(during(&drum(key), 0.0, 0.1)));
    assert!(kick < 120.0 && kick < tom && tom < snare && snare < hat && hat > 6000.0, "{kick} {tom} {snare} {hat}");
    assert!(
        decibels(during(&drum(46), 0.15, 0.25)) > decibels(during(&drum(42), 0.15, 0.25)) + 20.0,
        "the open hi-hat rings"
    );
}
