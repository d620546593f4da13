//! What the synth sounds like, measured.

use crate::support::audio::*;
use crate::support::*;
use midiloupe::midi::names::hertz;
use midiloupe::synth::bank::BankError;
use midiloupe::synth::{Bank, Sounds, Synth, VoiceSet, builtin_soundfont};
use proptest::prelude::*;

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
    assert!(bank.name.ends_with(".sf2"), "no SoundFont is installed; scripts/test installs one");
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
    for (bank, tolerance) in [(Bank::builtin(), 2.0), (system_bank(), 12.0)] {
        for (program, key) in [(0, 48), (0, 60), (0, 69), (0, 84), (73, 76), (33, 40)] {
            assert_pitch(&note(&bank, &format!("C0 {program:02X}"), 0, key), key, 0.0, tolerance, &bank.name);
        }
    }
}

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
#[cfg_attr(not(target_os = "linux"), ignore = "needs a system's SoundFont")]
fn an_unknown_bank_plays_the_general_midi_sound() {
    for bank in [Bank::builtin(), system_bank()] {
        let plain = note(&bank, "C0 04", 0, 60);
        for setup in [
            "B0 00 37, C0 04".to_owned(),
            format!("{GM2_ON}, B0 00 79, B0 20 02, C0 04"),
            format!("{XG_ON}, B0 00 79, C0 04"),
        ] {
            assert!(note(&bank, &setup, 0, 60) == plain, "{setup}");
        }
    }
    assert!(note(&Bank::builtin(), "B0 00 08, C0 04", 0, 60) == note(&Bank::builtin(), "C0 04", 0, 60));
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

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs a system's SoundFont")]
fn an_rmid_file_plays_with_its_own_soundfont_in_the_bank_that_it_names() {
    let info = |offset: u8| riff_chunk(b"LIST", &[b"INFO".to_vec(), riff_chunk(b"DBNK", &[offset, 0])].concat());
    let sound = |offset: u8, bank: u8| {
        let song = file(
            &[(0, format!("B0 00 {bank:02X}, C0 04, B0 5B 00, 90 3C 64")), (2 * QUARTER, "80 3C 40".to_owned())],
            0,
        );
        let document = read(rmid(&song, &[info(offset), builtin_soundfont()]));
        render(document.song.clone(), Sounds { main: system_bank(), embedded: document.embedded_bank().unwrap() })
    };
    let [own, main] = [Bank::builtin(), system_bank()].map(|bank| note(&bank, "C0 04", 0, 60));
    assert!(sound(0, 0) == own && sound(5, 5) == own && sound(5, 0) == main);
}

#[test]
fn what_is_no_soundfont_is_refused_by_name() {
    let whole = builtin_soundfont();
    assert!(matches!(Bank::embedded(b"MThd", 0), Err(BankError::NotSoundFont)));
    assert!(matches!(Bank::embedded(&whole[..whole.len() / 2], 0), Err(BankError::Damaged)));
}

#[test]
fn the_synth_allocates_nothing_while_it_plays() {
    let mut synth = Synth::new(48_000);
    synth.swap_voices(VoiceSet::new(&Bank::builtin().into(), 48_000, 1));
    let messages = [
        "F0 7E 7F 09 01 F7",
        "C0 30",
        "B0 65 00",
        "B0 64 00",
        "B0 06 0C",
        "90 3C 64",
        "E0 00 70",
        "99 24 7F",
        "80 3C 40",
    ]
    .map(bytes);
    let peak = assert_no_alloc::assert_no_alloc(|| {
        messages.iter().for_each(|message| synth.send(0, message));
        (0..200).map(|_| synth.render(1.0)[0][0].abs()).fold(0.0, f32::max)
    });
    assert!(assert_no_alloc::violation_count() == 0 && peak > 0.001);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_damaged_soundfont_is_refused_or_plays_within_full_scale(damage in prop::collection::vec((1..120_000_usize, any::<u8>()), 1..40)) {
        static WHOLE: std::sync::LazyLock<Vec<u8>> = std::sync::LazyLock::new(builtin_soundfont);
        let mut font = WHOLE.clone();
        damage.into_iter().for_each(|(from_end, byte)| font[WHOLE.len() - from_end] = byte);
        if let Ok(bank) = Bank::embedded(&font, 0) {
            let notes: Vec<_> = (0..128).map(|program| (program, format!("C0 {program:02X}, 90 {program:02X} 64"))).collect();
            prop_assert!(render(song(&notes, 0), bank).iter().all(|sample| sample.abs() <= 1.0));
        }
    }
}

#[test]
fn a_file_rendered_on_several_threads_sounds_as_one_thread_plays_it() {
    let held = [
        (0, "C0 10, B0 5B 00".to_owned()),
        (5 * BAR, "90 30 40".to_owned()),
        (7 * BAR, "E0 00 50".to_owned()),
        (26 * BAR, "80 30 40".to_owned()),
    ];
    let (song, folder) = (song(&[&held[..], &quarters(110)].concat(), 0), tempfile::tempdir().unwrap());
    let rendering = midiloupe::engine::render::Rendering::new(song, Bank::builtin().into());
    rendering.clone().write_wav(&folder.path().join("out.wav"), &Default::default(), || false).unwrap();
    let mut wav = hound::WavReader::open(folder.path().join("out.wav")).unwrap();
    let pairs = wav.samples::<i16>().step_by(2).zip(rendering.blocks().flat_map(|[left, _]| left));
    let errors: Vec<f32> =
        pairs.map(|(written, played)| (f32::from(written.unwrap()) - played * 32_767.0).abs()).collect();
    assert!(
        errors.len() > 54 * 44_100 && errors.iter().all(|error| *error < 3.0),
        "{}",
        errors.iter().fold(0.0, |a, b| b.max(a))
    );
}
