//! What the synth sounds like, measured.

mod banks;
mod builtin;
mod dls;
mod effects;
mod export;
mod generators;
mod loading;
mod messages;
mod quality;

use crate::support::audio::*;
use crate::support::*;
use midiloupe::engine::render::Rendering;
use midiloupe::midi::message::hex;
use midiloupe::midi::names::hertz;
use midiloupe::synth::{Bank, Sounds};

/// Left and right.
type Stereo = [Vec<f32>; 2];

fn sides(rendering: Rendering) -> Stereo {
    let blocks: Vec<_> = rendering.blocks().collect();
    [0, 1].map(|side| blocks.iter().flat_map(|block| block[side]).collect())
}

/// Events are at milliseconds.
fn rendering<T: AsRef<str>>(sounds: impl Into<Sounds>, events: &[(u32, T)], end: u32) -> Rendering {
    Rendering::new(read(smf(0, 500, &[track(events, end)])).song, sounds.into())
}

/// With no effects.
fn stereo<T: AsRef<str>>(sounds: impl Into<Sounds>, events: &[(u32, T)], end: u32) -> Stereo {
    sides(Rendering { is_dry: true, ..rendering(sounds, events, end) })
}

fn play<T: AsRef<str>>(sounds: impl Into<Sounds>, events: &[(u32, T)], end: u32) -> Vec<f32> {
    let [left, right] = stereo(sounds, events, end);
    left.iter().zip(right).map(|(left, right)| (left + right) / 2.0).collect()
}

/// Half a second of `messages`, which start a note.
fn held(sounds: impl Into<Sounds>, messages: &str) -> Vec<f32> {
    play(sounds, &[(0, messages)], 500)
}

/// The key of a sine between two times, with a fraction.
fn key_at(sound: &[f32], from: f32, to: f32) -> f32 {
    let pairs = during(sound, from, to).windows(2).enumerate();
    let rises: Vec<f32> = pairs
        .filter(|(_, pair)| pair[0] < 0.0 && pair[1] >= 0.0)
        .map(|(frame, pair)| frame as f32 + pair[0] / (pair[0] - pair[1]))
        .collect();
    assert!(rises.len() > 1, "it is silent from {from} to {to} s");
    69.0 + 12.0 * (RATE * (rises.len() - 1) as f32 / (rises[rises.len() - 1] - rises[0]) / 440.0).log2()
}

fn key(sound: &[f32]) -> f32 {
    key_at(sound, 0.1, 0.4)
}

/// From the lowest key of a sine to its highest, in cents.
fn vibrato(sound: &[f32], from: f32, to: f32) -> f32 {
    let times = (0..((to - from) * 400.0) as u16).map(|step| from + f32::from(step) / 400.0);
    let keys: Vec<f32> = times.map(|time| key_at(sound, time, time + 0.006)).collect();
    100.0 * (keys.iter().copied().fold(f32::MIN, f32::max) - keys.iter().copied().fold(f32::MAX, f32::min))
}

fn level_at(sound: &[f32], time: f32) -> f32 {
    decibels(during(sound, time - 0.0125, time + 0.0125))
}

fn level(sound: &[f32]) -> f32 {
    decibels(during(sound, 0.1, 0.4))
}

#[track_caller]
fn assert_near(found: f32, wanted: f32, tolerance: f32, what: &str) {
    assert!((found - wanted).abs() <= tolerance, "{what}: {found}, not {wanted}");
}

/// As a file holds it.
fn sysex(body: &str) -> String {
    let mut start = vec![0xF0];
    midiloupe::song::event::push_quantity(&mut start, bytes(body).len() as u32 + 1);
    format!("{} {body} F7", hex(&start))
}

fn gs(written: &str) -> String {
    let sum: u32 = bytes(written).into_iter().map(u32::from).sum();
    sysex(&format!("41 10 42 12 {written} {:02X}", sum.wrapping_neg() % 128))
}

fn xg(written: &str) -> String {
    sysex(&format!("43 10 4C {written}"))
}

/// One second of a key, without reverb, after `setup`.
fn note(bank: &Bank, setup: &str, channel: u8, key: u8) -> Vec<f32> {
    let events = [
        (0, format!("{setup}, B{channel:X} 5B 00, 9{channel:X} {key:02X} 64")),
        (2 * QUARTER, format!("8{channel:X} {key:02X} 40")),
    ];
    render(song(&events, 0), bank.clone())
}

fn system_bank() -> Bank {
    let bank = Bank::best_available();
    assert!(Bank::is_named_by(bank.name.as_str().as_ref()), "no SoundFont is installed; scripts/test installs one");
    bank
}

fn assert_pitch(sound: &[f32], key: u8, cents: f32, tolerance: f32, what: &str) {
    let (error, share) = tuning(during(sound, 0.02, 0.9), RATE, hertz(key) as f32 * (cents / 1200.0).exp2());
    assert!(
        error.abs() < tolerance && share > 0.01,
        "{what}: key {key} is {error:.1} cents off, with {share:.3} of the power"
    );
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs a system's SoundFont")]
fn notes_have_their_pitch_with_either_bank() {
    for (bank, tolerance) in [(Bank::builtin(), 2.0), (system_bank(), 14.0)] {
        for (program, key) in [(0, 48), (0, 60), (0, 69), (0, 84), (73, 76), (33, 40)] {
            assert_pitch(&note(&bank, &format!("C0 {program:02X}"), 0, key), key, 0.0, tolerance, bank.name.as_str());
        }
    }
}

#[test]
fn bends_and_tunings_move_the_pitch_as_their_parameters_say() {
    let rpn = |number: u8, value: u8| format!("B0 65 00, B0 64 {number:02X}, B0 06 {value:02X}");
    let cases = [
        ("E0 00 60".to_owned(), 100.0),
        (format!("{}, E0 00 20", rpn(0, 12)), -600.0),
        (rpn(1, 0x50), 25.0),
        (rpn(2, 0x45), 500.0),
        ("F0 07 7F 7F 04 04 00 3E F7".to_owned(), -200.0),
        (format!("{}, {GM_ON}, C0 10", rpn(2, 0x45)), 0.0),
    ];
    for (setup, cents) in cases {
        assert_pitch(&note(&Bank::builtin(), &format!("C0 10, {setup}"), 0, 69), 69, cents, 2.0, &setup);
    }
    assert_pitch(
        &note(&Bank::builtin(), &format!("{}, C1 10, E1 00 44", rpn(6, 7)), 1, 60),
        60,
        300.0,
        2.0,
        "an MPE member",
    );
}

#[test]
fn gm2_gs_and_xg_drum_parts_are_drums_and_channel_10_can_be_melodic() {
    let bank = Bank::builtin();
    let setups = [
        format!("{GM2_ON}, B0 00 78, C0 00"),
        format!("{XG_ON}, B0 00 7F, C0 00"),
        format!("{XG_ON}, B0 00 7E, C0 00"),
        format!("{GS_RESET}, F0 0A 41 10 42 12 40 11 15 01 19 F7"),
    ];
    for setup in setups {
        assert!(note(&bank, &setup, 0, 38) == note(&bank, "C9 00", 9, 38), "{setup}");
    }
    assert!(note(&bank, &format!("{GM2_ON}, B9 00 79, C9 10"), 9, 60) == note(&bank, "C0 10", 0, 60));
}

#[test]
fn each_port_of_a_song_has_sixteen_channels_of_its_own() {
    let on_port = |port: u8, setup: &str, key: u8| {
        track(&[(0, format!("{}, C0 10, {setup}, 90 {key:02X} 64", meta(0x21, &[port])))], 2 * QUARTER)
    };
    let sound =
        render(read(smf(1, 480, &[on_port(0, "E0 00 40", 60), on_port(1, "E0 00 60", 65)])).song, Bank::builtin());
    assert_pitch(&sound, 60, 0.0, 3.0, "first port");
    assert_pitch(&sound, 66, 0.0, 3.0, "second port");
}

#[test]
fn the_pedal_holds_a_note_and_lets_it_go() {
    let sound = render(
        song(&[(0, "C0 10, B0 5B 00, B0 40 7F, 90 3C 64"), (100, "80 3C 40"), (960, "B0 40 00, B0 40 7F")], BAR),
        Bank::builtin(),
    );
    assert!(decibels(during(&sound, 0.8, 0.9)) > -40.0 && decibels(during(&sound, 1.3, 1.4)) < -90.0);
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs a system's SoundFont")]
fn a_wall_of_notes_does_not_clip() {
    let wall: Vec<_> = (0..8)
        .flat_map(|channel| (30..90).map(move |key| (0, format!("B{channel} 07 7F, 9{channel} {key:02X} 7F"))))
        .collect();
    let peak = render(song(&wall, QUARTER), system_bank()).iter().fold(0.0_f32, |peak, sample| peak.max(sample.abs()));
    assert!((0.5..0.95).contains(&peak), "{peak}");
}

#[test]
fn a_note_sounds_at_its_time() {
    let sound = render(song(&[(0, "B9 5B 00"), (1234, "99 25 7F")], BAR), Bank::builtin());
    let onset = sound.iter().position(|sample| sample.abs() > 1e-4).unwrap() as f32 / RATE;
    assert!((onset - 1234.0 / 960.0).abs() < 0.002, "{onset}");
}
