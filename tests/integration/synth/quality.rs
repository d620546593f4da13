//! No clicks, no zipper noise, little distortion, and no end to what may be sent.

use super::*;
use crate::support::banks::{self, Font, LOOPED};
use midiloupe::synth::{Library, MOST_VOICES, Synth, VoiceSet, peak};
use proptest::prelude::*;

/// The sharpest bend in the sound, in decibels against its peak. A step of the whole peak is 0, and
/// a steady sine at key 57 is -60.
fn roughness(sound: &[f32]) -> f32 {
    let highest =
        |values: &mut dyn Iterator<Item = f32>| values.fold(0.0, |highest: f32, value| highest.max(value.abs()));
    let bend = highest(&mut sound.windows(3).map(|three| three[0] - 2.0 * three[1] + three[2]));
    20.0 * (bend / highest(&mut sound.iter().copied())).log10()
}

fn synth(bank: Bank) -> Synth {
    let mut synth = Synth::new(44_100);
    synth.swap_voices(VoiceSet::new(&Library::blocking(bank.into()), 44_100, 1).dry());
    synth
}

fn blocks(synth: &mut Synth, count: usize) -> Vec<f32> {
    (0..count).flat_map(|_| synth.mix()[0]).collect()
}

#[test]
fn no_start_or_end_of_a_note_clicks() {
    // It starts and ends on a crest.
    let unlooped = Font::of(banks::sine(100, 4026, 0.5)[25..].to_vec(), &[]);
    let looped = Font::sine(&[(0, 25), (57, 1)]);
    let endings = ["80 39 40", "B0 78 00", "B0 07 00", "90 3A 7F", "B0 0A 7F", "B0 4A 00", GM_ON];
    for (font, ending) in endings.map(|ending| (&looped, ending)).into_iter().chain([(&unlooped, "B0 07 64")]) {
        for time in 100..104 {
            let [left, _] = stereo(font.bank(), &[(10, "90 39 7F"), (time, ending)], 300);
            assert!(roughness(&left) < -30.0, "{ending} at {time}: {}", roughness(&left));
        }
    }
}

#[test]
fn a_stolen_voice_is_the_quietest_and_neither_it_nor_a_change_of_bank_clicks() {
    let mut synth = synth(Font::sine(&[]).bank());
    synth.set_voice_limit(2);
    synth.send(0, &[0x90, 57, 127]);
    synth.send(0, &[0x90, 45, 100]);
    let mut sound = blocks(&mut synth, 100);
    synth.send(0, &[0x90, 64, 127]);
    sound.extend(blocks(&mut synth, 300));
    assert_eq!(synth.voice_count(), 2);
    assert!(
        tuning(during(&sound, 0.3, 0.55), RATE, 110.0).1 < 1e-4
            && tuning(during(&sound, 0.3, 0.55), RATE, 220.0).1 > 0.4
    );
    synth.swap_voices(VoiceSet::default());
    sound.extend(blocks(&mut synth, 3));
    assert!(roughness(&sound) < -30.0 && synth.is_silent(), "{}", roughness(&sound));
}

/// Of all that lies more than 300 Hz from the sine, in decibels against the whole.
fn impurity(sound: &[f32], hertz: f32) -> f32 {
    let (power, step) = spectrum(sound, RATE);
    let far = power.iter().enumerate().filter(|(index, _)| (*index as f32 * step - hertz).abs() > 300.0);
    10.0 * (far.map(|(_, power)| power).sum::<f32>() / power.iter().sum::<f32>()).log10()
}

#[test]
fn a_fade_in_coarse_steps_has_no_zipper_noise() {
    let steps = (0..25).map(|step| (step * 20, format!("B0 07 {:02X}", 127 - step * 4)));
    let sound = play(Font::sine(&[]).bank(), &steps.chain([(0, "90 51 7F".to_owned())]).collect::<Vec<_>>(), 500);
    assert!(impurity(during(&sound, 0.05, 0.45), 880.0) < -55.0, "{}", impurity(during(&sound, 0.05, 0.45), 880.0));
}

#[test]
fn interpolation_is_clean_at_any_pitch_and_across_the_seam_of_a_short_loop() {
    // Ten frames a period, where straight lines would leave -37 dB.
    let font = Font::of(banks::sine(10, 10, 0.5), &[LOOPED]);
    for key in [20, 41, 62, 68, 74, 88] {
        let sound = held(font.bank(), &format!("90 {key:02X} 7F"));
        let found = impurity(during(&sound, 0.1, 0.4), 10.0 * hertz(key) as f32);
        assert!(found < -49.0, "key {key}: {found}");
    }
}

#[test]
fn four_thousand_voices_sound_at_once_and_more_are_held_to_the_limit() {
    let mut synth = synth(Font::sine(&[]).bank());
    for note in 0..6000_u32 {
        synth.send(0, &[0x90 | (note % 16) as u8, (note / 16 % 128) as u8, 127]);
        if note == 3999 {
            synth.mix();
            assert_eq!(synth.voice_count(), 4000);
        } else if note > 4000 && note % 100 == 0 {
            blocks(&mut synth, 1);
        }
    }
    assert!((0..25).all(|_| peak(&synth.render(1.0)) < 0.95));
    assert_eq!(synth.voice_count(), MOST_VOICES);
}

fn any_message() -> impl Strategy<Value = Vec<u8>> {
    let data = |count| prop::collection::vec(prop_oneof![0..4_u8, 0..128_u8, Just(127)], count);
    let starts = [
        "41 10 42 12 40 01",
        "41 10 42 12 40 11",
        "41 10 42 12 40 21",
        "41 10 42 12 41",
        "43 10 4C 02 01",
        "43 10 4C 08 00",
        "43 10 4C 30",
        "7F 7F 08",
        "7F 7F 09",
        "7F 7F 0A 01",
        "7F 7F 04 05 01 01 01 01",
    ];
    let sysex = (prop::sample::select(starts.to_vec()), data(0..40))
        .prop_map(|(start, data)| [vec![0xF0], bytes(start), data, vec![0xF7]].concat());
    let short = (prop::sample::select(vec![0x80_u8, 0x90, 0x90, 0x99, 0xA0, 0xB0, 0xB0, 0xB0, 0xB9, 0xE0]), data(2..3));
    prop_oneof![sysex, short.prop_map(|(status, data)| [vec![status], data].concat())]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_messages_give_finite_sound_and_a_reset_ends_it(messages in prop::collection::vec(any_message(), 1..60), rate in prop::sample::select(vec![16_000, 44_100, 192_000])) {
        let mut synth = Synth::new(rate);
        synth.swap_voices(VoiceSet::new(&Library::blocking(Font::sine(&[]).bank().into()), rate, 1));
        synth.send(0, &[0xB0, 93, 127]);
        for message in messages {
            synth.send(0, &message);
            prop_assert!(peak(&synth.mix()).is_finite());
        }
        synth.send(0, &midiloupe::midi::sysex::GM_ON);
        blocks(&mut synth, rate as usize / 1000);
        prop_assert_eq!(synth.voice_count(), 0);
    }
}
