//! Reverb and chorus.

use super::*;
use crate::support::banks::Font;

/// A tenth of a second of noise below 1 kHz, and what follows.
fn burst(setup: &str) -> Stereo {
    sides(rendering(
        Font::noise(&[(8, 8300)]).bank(),
        &[(0, "B0 5B 7F"), (0, setup), (0, "90 45 7F"), (100, "80 45 40")],
        1200,
    ))
}

#[test]
fn reverb_rings_for_the_time_of_its_type_or_the_time_that_is_set() {
    let gm2 = |pairs: &str| sysex(&format!("7F 7F 04 05 01 01 01 01 01 {pairs}"));
    let cases = [
        ("B0 5B 7F".to_owned(), 1.8),
        (gm2("00 00"), 1.1),
        (gm2("00 08"), 1.3),
        (gm2("00 02 01 50"), 2.7),
        (gs("40 01 30 00"), 0.7),
        (gs("40 01 34 28"), 1.0),
        (format!("{XG_ON}, B0 5B 7F"), 2.1),
        (xg("02 01 00 02 00"), 0.8),
        (xg("02 01 02 1B"), 3.0),
    ];
    for (setup, seconds) in cases {
        let [left, _] = burst(&setup);
        let fall = decibels(during(&left, 0.25, 0.45)) - decibels(during(&left, 0.75, 0.95));
        assert_near(30.0 / fall, seconds, seconds * 0.15, &setup);
    }
}

#[test]
fn reverb_follows_its_send_and_return_and_is_wide() {
    let tail = |setup: &str| decibels(during(&burst(setup)[0], 0.3, 0.6));
    let halves = ["B0 5B 40".to_owned(), gs("40 11 22 40"), xg("08 00 13 40"), gs("40 01 33 20"), xg("02 01 0C 20")];
    for half in halves {
        assert_near(tail(&half) - tail("B0 5B 7F"), -6.0, 0.1, &half);
    }
    assert!(tail("B0 5B 00") < -110.0 && tail(&xg("02 01 00 00 00")) < -110.0);
    let [left, right] = burst("B0 5B 7F").map(|side| during(&side, 0.3, 0.6).to_vec());
    let difference: Vec<f32> = left.iter().zip(&right).map(|(left, right)| left - right).collect();
    assert_near(decibels(&difference) - decibels(&left), 3.0, 1.5, "two sides with nothing in common");
}

#[test]
fn all_of_a_sound_sent_to_the_hall_comes_back_about_half_as_strong() {
    let steady = |setup: &str| {
        decibels(during(
            &sides(rendering(Font::noise(&[(8, 8300)]).bank(), &[(0, setup), (0, "90 45 7F")], 2500))[0],
            1.5,
            2.5,
        ))
    };
    assert_near(steady(&format!("B0 5B 7F, {}", xg("08 00 11 00"))) - steady("B0 5B 00"), -3.0, 1.5, "wet against dry");
}

#[test]
fn a_sample_that_is_off_centre_piles_up_nothing_in_the_hall() {
    let mut font = Font::sine(&[]);
    font.samples[0].frames.fill(2_000_000);
    let mean = |send: &str| {
        let [left, _] = sides(rendering(font.bank(), &[(0, send), (0, "90 45 7F")], 3000));
        let steady = during(&left, 2.5, 3.0);
        steady.iter().sum::<f32>() / steady.len() as f32
    };
    assert_near(mean("B0 5B 7F") / mean("B0 5B 00"), 1.0, 0.02, "wet against dry");
}

#[test]
fn a_panning_delay_echoes_from_side_to_side() {
    let [left, right] = burst(&gs("40 01 30 07"));
    assert!(
        level_at(&left, 0.29) > level_at(&right, 0.29) + 60.0 && level_at(&right, 0.51) > level_at(&left, 0.51) + 60.0
    );
}

#[test]
fn chorus_detunes_by_its_depth_and_rate() {
    let wet = |setup: &str| {
        let setup = format!("B0 5B 00, B0 5D 7F, {}, {setup}", xg("08 00 11 00"));
        let [left, _] = sides(rendering(Font::sine(&[]).bank(), &[(0, &*setup), (0, "90 45 7F")], 1500));
        left
    };
    // A depth of d seconds at f hertz moves the pitch by π × d × f each way.
    let cents = |depth_ms: f32, hertz: f32| 2.0 * 1731.0 * std::f32::consts::PI * depth_ms / 1000.0 * hertz;
    let cases = [
        (sysex("7F 7F 04 05 01 01 01 01 02 03 00 01 10 02 1F"), cents(10.0, 1.952)),
        (gs("40 01 38 01 00 40 00"), cents(6.25, 1.098)),
        (xg("02 01 22 30 28 40"), cents(4.0, 2.016)),
    ];
    for (setup, wanted) in cases {
        assert_near(vibrato(&wet(&setup), 0.2, 1.4), wanted, wanted * 0.1, &setup);
    }
    assert_near(level(&wet(&gs("40 01 3A 20"))) - level(&wet("B0 5B 00")), -6.0, 0.1, "half the level");
    assert!(level(&wet("B0 5D 00")) < -110.0);
}

#[test]
fn every_type_of_both_dies_away_with_its_feedback_at_the_most() {
    for number in 0..8 {
        let setup =
            [format!("40 01 30 {number:02X}"), format!("40 01 38 {number:02X} 00 40 70")].map(|written| gs(&written));
        let [left, _] = burst(&format!("B0 5D 7F, {}", setup.join(", ")));
        assert!(
            decibels(during(&left, 0.0, 0.1)) < -20.0 && decibels(during(&left, 2.0, 3.0)) < -90.0,
            "type {number}"
        );
    }
}
