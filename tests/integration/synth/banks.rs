//! Opening banks, damaged ones too, and which preset a channel gets.

use super::*;
use crate::support::banks::{Font, articulation, dls, dls_manner};
use midiloupe::synth::check::read_and_play;
use proptest::prelude::*;
use std::sync::LazyLock;

fn refusal(file: &[u8]) -> String {
    Bank::embedded(file.into(), 0).unwrap_err().to_string()
}

/// With bytes replaced, counted from the data of the chunk with this tag.
fn patched(mut file: Vec<u8>, tag: &[u8], offset: isize, bytes: &[u8]) -> Vec<u8> {
    let start = (file.windows(4).position(|found| found == tag).unwrap() + 8).strict_add_signed(offset);
    file[start..][..bytes.len()].copy_from_slice(bytes);
    file
}

#[test]
fn a_damaged_bank_is_refused_with_the_damage_named() {
    let (font, dls) = (Font::sine(&[]).bytes(), dls(0, 16, &[], &[]));
    let cases = [
        (b"MThd".to_vec(), "it is not a SoundFont or a DLS bank"),
        (font[..5000].to_vec(), "its sdta chunk is cut short, with 4944 of 8104 bytes"),
        (patched(font.clone(), b"ibag", -8, b"junk"), "its ibag chunk is missing"),
        (patched(font.clone(), b"pgen", 2, &[9]), "entry 0 of its pgen chunk points to something that is not there"),
        (patched(font.clone(), b"inst", 42, &[9]), "entry 0 of its inst chunk points to"),
        (patched(font.clone(), b"shdr", 26, &[9]), "its sample “Tone” lies outside the audio data"),
        (Font { presets: Vec::new(), ..Font::sine(&[]) }.bytes(), "it has no presets"),
        (dls[..dls.len() - 9].to_vec(), "its wvpl chunk is cut short"),
        (patched(dls.clone(), b"ptbl", 8, &[2]), "entry 0 of its ptbl chunk points to"),
        (patched(dls.clone(), b"fmt ", 0, &[0x11]), "has the encoding 17"),
    ];
    for (file, wanted) in cases {
        assert!(refusal(&file).contains(wanted), "{}", refusal(&file));
    }
}

#[test]
fn a_wrong_outer_length_and_junk_at_the_end_do_no_harm() {
    let file = [patched(Font::sine(&[]).bytes(), b"RIFF", -4, &[0xFF; 4]), b"and some junk".to_vec()].concat();
    assert_near(key(&held(Bank::embedded(file.into(), 0).unwrap(), "90 45 7F")), 69.0, 0.01, "the key");
}

#[test]
fn a_compressed_soundfont_sounds_like_its_source() {
    let font = Font::sine(&[]);
    let [plain, compressed] =
        [font.bank(), Font { is_compressed: true, ..font }.bank()].map(|bank| held(bank, "90 45 7F"));
    let difference: Vec<f32> = plain.iter().zip(&compressed).map(|(plain, compressed)| plain - compressed).collect();
    assert!(level(&difference) < level(&plain) - 30.0, "{}", level(&difference));
}

#[test]
fn each_standard_finds_its_variations_and_kits_or_the_nearest_that_the_bank_has() {
    let presets = [(0, 4, 1), (8, 4, 2), (40, 4, 3), (64, 4, 4), (127, 4, 5), (128, 24, 6), (128, 56, 7), (1, 5, 8)];
    let font = presets
        .into_iter()
        .fold(Font::sine(&[]), |font, (bank, program, shift)| font.with_preset(bank, program, shift));
    let cases = [
        (GS_RESET, "B0 00 08, C0 04", 2),
        (GS_RESET, "B0 00 09, C0 04", 2),
        (GS_RESET, "B0 00 37, C0 04", 1),
        (GS_RESET, "B0 00 7F, C0 04", 5),
        (GM_ON, "B0 00 7F, C0 04", 1),
        (XG_ON, "B0 00 00, B0 20 28, C0 04", 3),
        (XG_ON, "B0 00 00, B0 20 29, C0 04", 1),
        (XG_ON, "B0 00 40, C0 04", 4),
        (XG_ON, "B0 00 7F, C0 19", 6),
        (XG_ON, "B0 00 7E, C0 00", 7),
        (GM2_ON, "B0 00 79, B0 20 01, C0 04", 2),
        (GM2_ON, "B0 00 79, B0 20 02, C0 04", 1),
        (GM2_ON, "B0 20 01, C0 05", 8),
        (GM2_ON, "B0 00 78, C0 05", 0),
        (GM_ON, "C0 70", 0),
    ];
    for (reset, choice, shift) in cases {
        let sound = held(font.bank(), &format!("{reset}, {choice}, 90 45 7F"));
        assert_near(key(&sound), 69.0 + shift as f32, 0.01, &format!("{reset}, {choice}"));
    }
}

#[test]
fn of_stacked_banks_the_first_that_has_the_preset_gives_it() {
    let banks = [
        Font::sine(&[]).with_preset(0, 1, 1),
        Font::sine(&[]).with_preset(0, 1, 2).with_preset(8, 1, 3).with_preset(0, 2, 4),
    ];
    let stack = Sounds { banks: banks.map(|font| font.bank()).into() };
    let keys = ["C0 01", "B0 00 08, C0 01", "C0 02"]
        .map(|choice| key(&held(stack.clone(), &format!("{choice}, 90 45 7F"))).round());
    assert_eq!(keys, [70.0, 72.0, 73.0]);
}

#[test]
fn an_rmid_file_plays_with_its_own_soundfont_or_dls_in_the_bank_that_it_names() {
    let info = |offset: u8| riff_chunk(b"LIST", &[b"INFO".to_vec(), riff_chunk(b"DBNK", &[offset, 0])].concat());
    let (font, dls) = (Font::sine(&[(51, 12)]).bytes(), dls(0, 16, &[], &[dls_manner(57, 0, 0)]));
    let cases = [
        (vec![info(0), font.clone()], 0, 81.0),
        (vec![info(5), font.clone()], 5, 81.0),
        (vec![info(5), font.clone()], 0, 69.0),
        (vec![font], 1, 81.0),
        (vec![dls], 0, 81.0),
    ];
    for (chunks, bank, wanted) in cases {
        let document =
            read(rmid(&file(&[(0, format!("B0 00 {bank:02X}, C0 00, B0 5B 00, 90 45 64"))], QUARTER), &chunks));
        let banks = vec![document.embedded_bank().unwrap().unwrap(), Font::sine(&[]).bank()];
        assert_near(key(&render(document.song, Sounds { banks })), wanted, 0.01, &format!("bank {bank}"));
    }
}

/// The smallest that have every kind of chunk.
static WHOLE: LazyLock<[Vec<u8>; 3]> = LazyLock::new(|| {
    let generators = [(54, 3), (0, 5), (3, -5), (8, 8000), (9, 100), (6, 50), (36, 0), (37, 200), (51, 1)];
    let font = Font::of(crate::support::banks::sine(100, 200, 0.5), &generators)
        .with_modulators(&[[0x007F, 52, 800, 0, 0], [0x0081, 0x8000, 16_384, 0x020E, 2]]);
    let connections = [(0, 0, 0x206, 0, -3600.0), (1, 0x81, 3, 0, 100.0), (2, 0, 1, 0x8400, -480.0)];
    let condition = riff_chunk(b"cdl ", &[0x10, 0, 1, 0, 0, 0]);
    [
        Font { has_24_bits: true, ..font.clone() }.bytes(),
        Font { is_compressed: true, ..font }.bytes(),
        dls(0, 8, &[articulation(b'2', &connections, &[condition])], &[dls_manner(60, 0, 0)]),
    ]
});

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_damaged_bank_is_refused_or_plays_within_full_scale(
        kind in 0..3_usize,
        damage in prop::collection::vec((-520..520_isize, prop_oneof![Just(0), Just(0x7F), Just(0x80), Just(0xFF), any::<u8>()]), 1..5),
    ) {
        let mut file = WHOLE[kind].clone();
        // The tables are at the two ends.
        for (place, byte) in damage {
            file[place.rem_euclid(WHOLE[kind].len() as isize) as usize] = byte;
        }
        read_and_play(&file);
    }
}

#[test]
fn the_banks_that_fuzzing_starts_from_play_and_those_that_it_found_do_no_harm() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/banks");
    let files: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    for path in &files {
        read_and_play(&std::fs::read(path).unwrap());
    }
    for ending in ["sf2", "sf3", "dls"] {
        let sound = held(Bank::open(&folder.join("small").with_extension(ending)).unwrap(), "90 45 7F");
        assert!(level(&sound) > -50.0, "{ending}");
    }
}
