//! The synth against FluidSynth, and on banks that others wrote.

use crate::support::audio::*;
use crate::support::program::Shell;
use crate::support::*;
use midiloupe::synth::Bank;

const TIM: &str = "/usr/share/sounds/sf2/TimGM6mb.sf2";

#[test]
#[ignore = "needs ../shared, fluidsynth, numpy and mido"]
fn the_specification_test_and_a_bank_of_modulators_sound_as_on_fluidsynth() {
    let [tool, test, vintage] =
        ["tools/compare-sound", "corpus/soundfont-spec-test/sf_spec_test", "corpus/banks/VintageDreamsWaves-v2.sf2"]
            .map(shared);
    let cases = [
        (format!("{:?} {:?}", test.with_extension("sf2"), test.with_extension("mid")), 271),
        (format!("{vintage:?}"), 230),
    ];
    for (arguments, least) in cases {
        let said = Shell::with(&[]).script(&[], &format!("{tool:?} $P {arguments}"));
        let count = said.lines().find(|line| line.ends_with("notes agree")).and_then(|line| line.split(' ').next());
        assert!(count.unwrap().parse::<u32>().unwrap() >= least, "{said}");
    }
}

#[test]
#[ignore = "needs spessasynth_core from npm, under target/peers"]
fn a_dls_that_spessasynth_writes_sounds_like_its_soundfont() {
    let shell = Shell::with(&[]);
    let program = format!(
        r#"import {{ SoundBankLoader }} from "spessasynth_core"; import fs from "fs";
        const bank = SoundBankLoader.fromArrayBuffer(new Uint8Array(fs.readFileSync({TIM:?})).buffer);
        fs.writeFileSync({:?}, Buffer.from(await bank.writeDLS()));"#,
        shell.path("tim.dls")
    );
    shell.script(
        &[],
        &format!("cd {:?}/target/peers; node --input-type=module -e '{program}'", env!("CARGO_MANIFEST_DIR")),
    );
    let banks = [Bank::open(TIM.as_ref()).unwrap(), Bank::open(&shell.path("tim.dls")).unwrap()];
    // The writer marks this one's key scaling as bipolar, but gives it the amount for unipolar.
    let miswritten = [45];
    // These have a modulation envelope whose attack is heard: convex in a SoundFont, and straight in DLS.
    let swept = [48, 49, 101, 119, 125];
    let programs = (0..128).filter(|program| !miswritten.contains(program) && !swept.contains(program));
    let programs = programs.map(|program| format!("C0 {program:02X}, B0 5B 00, 90 3C 64"));
    let notes: Vec<String> = programs.chain((35..82).map(|key| format!("B9 5B 00, 99 {key:02X} 64"))).collect();
    let differs = |note: &&String| {
        let [font, dls] =
            banks.clone().map(|bank| render(song(&[(0, note.as_str()), (QUARTER, "B0 78 00, B9 78 00")], 0), bank));
        let [font, dls] = [&font, &dls].map(|sound| during(sound, 0.0, 0.5));
        (decibels(font) - decibels(dls)).abs() > 1.5 || (brightness(font) / brightness(dls)).ln().abs() > 0.12
    };
    assert_eq!(notes.iter().filter(differs).collect::<Vec<_>>(), [""; 0]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_reported_inputs_sound_right_and_a_marked_song_of_thirteen_channels_keeps_them() {
    let open = |name: &str| read(std::fs::read(shared(name)).unwrap()).song;
    let sound = |name: &str| render(open(&format!("reported/{name}.mid")), Bank::builtin());
    for (name, key) in [("gs-bend-range", 72), ("xg-note-shift", 65)] {
        let (cents, share) = tuning(during(&sound(name), 0.6, 1.4), RATE, midiloupe::midi::names::hertz(key) as f32);
        assert!(cents.abs() < 5.0 && share > 0.5, "{name}: {cents} {share}");
    }
    let organ = sound("same-key-overlap");
    let [first, second] = [0.0, 1.0].map(|start| decibels(during(&organ, start + 0.3, start + 0.9)));
    assert!((first - second).abs() < 2.0, "{first} and {second} dB");
    let left_out = |name: &str| open(name).parts.all().iter().filter(|part| part.is_second_arrangement).count();
    assert_eq!([left_out("reported/mpc-channel-16.mid"), left_out("corpus/midi-json-parser/rachmaninov3.mid")], [1, 0]);
}
