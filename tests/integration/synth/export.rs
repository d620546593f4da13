//! Audio files, from the command line.

use super::*;
use crate::support::banks::Font;
use crate::support::program::Shell;
use midiloupe::engine::render::Export;

fn wav(shell: &Shell, name: &str) -> Vec<i16> {
    hound::WavReader::open(shell.path(name)).unwrap().samples().map(Result::unwrap).collect()
}

fn left(samples: &[i16]) -> Vec<f32> {
    samples.iter().step_by(2).map(|sample| f32::from(*sample) / 32_767.0).collect()
}

fn seconds(samples: &[i16]) -> f32 {
    samples.len() as f32 / 2.0 / RATE
}

/// Key 69 in bar 1 and key 81 in bar 2, on two tracks; a third holds the second's pedal. It lasts ten bars.
fn shell() -> Shell {
    let tracks = [
        track(&[(0, meta(3, b"../Lead: 1")), (0, "90 45 7F".into()), (BAR / 2, "80 45 40".into())], 10 * BAR),
        track(&[(BAR, "91 51 7F"), (BAR + 10, "81 51 40")], 0),
        track(&[(BAR, "B1 40 7F"), (BAR + BAR / 2, "B1 40 00")], 0),
    ];
    let far = file(&quarters(2), 0x0FFF_0000);
    let banks = [Font::sine(&[]).bytes(), Font::sine(&[(51, 2)]).bytes()];
    Shell::with(&[("song.mid", &smf(1, 480, &tracks)), ("far.mid", &far), ("a.sf2", &banks[0]), ("b.sf2", &banks[1])])
}

fn render_to(shell: &Shell, rest: &str) {
    let ended = shell.run(&format!("render {rest} --soundfont a.sf2"));
    assert_eq!((ended.code, ended.err.as_str()), (0, ""));
}

#[test]
fn flac_holds_the_same_samples_as_wav_and_ogg_nearly() {
    let shell = shell();
    for name in ["out.wav", "out.FLAC", "out.ogg"] {
        render_to(&shell, &format!("song.mid {name} --trim"));
    }
    let plain = wav(&shell, "out.wav");
    let mut flac = Vec::new();
    flac_codec::decode::FlacSampleReader::open(shell.path("out.FLAC")).unwrap().read_to_end(&mut flac).unwrap();
    assert!(flac.into_iter().eq(plain.iter().copied().map(i32::from)));
    let mut decoder = vorbis_rs::VorbisDecoder::new(std::io::Cursor::new(shell.read("out.ogg"))).unwrap();
    let mut ogg = Vec::new();
    while let Some(block) = decoder.decode_audio_block().unwrap() {
        ogg.extend_from_slice(block.samples()[0]);
    }
    let difference: Vec<f32> = ogg.iter().zip(left(&plain)).map(|(ogg, plain)| ogg - plain).collect();
    assert!(ogg.len() == plain.len() / 2 && decibels(&difference) < decibels(&ogg) - 30.0);
}

#[test]
fn trim_cuts_only_silence_even_from_a_song_that_ends_days_later() {
    let shell = shell();
    for line in
        ["song.mid whole.wav", "song.mid trimmed.wav --trim", "song.mid dry.wav --trim --dry", "far.mid far.wav --trim"]
    {
        render_to(&shell, line);
    }
    let [whole, trimmed] = ["whole.wav", "trimmed.wav"].map(|name| wav(&shell, name));
    assert!(whole.starts_with(&trimmed) && whole[trimmed.len()..].iter().all(|sample| *sample == 0));
    assert_near(seconds(&whole), 20.0, 0.01, "the whole");
    assert_near(seconds(&trimmed), 5.0, 0.7, "with its reverb");
    assert_near(seconds(&wav(&shell, "dry.wav")), 3.01, 0.02, "dry");
    assert!(seconds(&wav(&shell, "far.wav")) < 3.0);
}

#[test]
fn a_range_has_its_own_notes_and_length() {
    let shell = shell();
    render_to(&shell, "song.mid out.wav --from 2 --to 2.2 --dry");
    let sound = wav(&shell, "out.wav");
    assert_near(key(&left(&sound)), 81.0, 0.01, "the key");
    assert!(level_at(&left(&sound), 0.02) > -40.0);
    assert_near(seconds(&sound), 0.51, 0.02, "the length");
    assert!(shell.run("render song.mid out.wav --from 3 --to 2").err.contains("--to: it must come after --from"));
}

#[test]
fn stems_are_as_long_as_the_mix_and_add_up_to_it() {
    let shell = shell();
    render_to(&shell, "song.mid out.wav --stems --trim");
    let [mix, first, second] = ["out.wav", "out-01-Lead-1.wav", "out-02.wav"].map(|name| wav(&shell, name));
    assert_eq!((first.len(), second.len(), shell.0.path().read_dir().unwrap().count()), (mix.len(), mix.len(), 7));
    assert!(mix.iter().zip(&first).zip(&second).all(|((mix, first), second)| (mix - first - second).abs() <= 1));
    assert!(level(&left(&second)) < -110.0 && level_at(&left(&second), 2.8) > -40.0);
    std::fs::write(shell.path("one.mid"), file(&[(0, "90 45 7F, 99 45 7F")], 9)).unwrap();
    render_to(&shell, "one.mid one.flac --stems");
    assert!(shell.path("one-01-Channel-1.flac").exists() && shell.path("one-10-Channel-10.flac").exists());
}

#[test]
fn the_first_soundfont_has_priority_and_none_is_overwritten() {
    let shell = shell();
    render_to(&shell, "song.mid out.wav --dry --trim --soundfont b.sf2");
    assert_near(key(&left(&wav(&shell, "out.wav"))), 71.0, 0.01, "the key");
    assert!(shell.run("render song.mid a.sf2 --soundfont a.sf2").err.contains("that would replace the sound bank"));
    assert!(shell.run("render song.mid far.mid --soundfont a.sf2").err.contains("that would replace another song"));
    assert!(shell.read("far.mid").starts_with(b"MThd"));
    assert!(shell.run("render song.mid out.mp3 --soundfont a.sf2").err.contains("out.mp3 will hold WAV audio"));
}

#[test]
fn audio_replaces_audio_but_no_song_bank_or_archive() {
    use crate::support::{clip, riff_chunk, rmid, zipped};
    let shell = shell();
    let song = shell.read("song.mid");
    let late = [b"RMID".to_vec(), riff_chunk(b"JUNK", &[0; 9000]), riff_chunk(b"data", &song)].concat();
    for (contents, what) in [
        (rmid(&song, &[]), "another song"),
        (riff_chunk(b"RIFF", &late), "another song"),
        ([b"junk", &song[..]].concat(), "another song"),
        (clip(), "another song"),
        (vec![0xF0, 0x7E, 0x7F, 9, 1, 0xF7], "another song"),
        (shell.read("b.sf2"), "a sound bank"),
        (zipped(&[("song.mid", &song)]), "an archive"),
    ] {
        std::fs::write(shell.path("mine"), &contents).unwrap();
        let ended = shell.run("render song.mid mine --soundfont a.sf2");
        assert!(ended.code == 1 && ended.err.contains(&format!("that would replace {what}")), "{}", ended.err);
        assert_eq!(shell.read("mine"), contents);
    }
    for name in ["out.wav", "out.flac", "out.ogg"] {
        render_to(&shell, &format!("song.mid {name} --trim"));
        let short = shell.read(name).len();
        render_to(&shell, &format!("song.mid {name}"));
        assert_ne!(shell.read(name).len(), short);
    }
}

#[test]
fn a_song_with_no_sound_gives_a_valid_file_in_each_format() {
    let shell = Shell::with(&[("empty.mid", &file(&[(0, "B0 07 64")], 0)), ("a.sf2", &Font::sine(&[]).bytes())]);
    for (name, start) in [("out.wav", b"RIFF"), ("out.flac", b"fLaC"), ("out.ogg", b"OggS")] {
        render_to(&shell, &format!("empty.mid {name} --trim --stems"));
        assert!(shell.read(name).starts_with(start));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_named_in_each_format_and_a_terminal_is_shown_progress() {
    let shell = shell();
    for name in ["full.wav", "full.flac", "full.ogg"] {
        std::os::unix::fs::symlink("/dev/full", shell.path(name)).unwrap();
        let ended = shell.run(&format!("render song.mid {name} --soundfont a.sf2"));
        assert!(ended.code == 1 && ended.err.contains("no space left"), "{}", ended.err);
    }
    assert!(
        shell
            .script(&[], r#"script -qec "$P render song.mid out.wav --soundfont a.sf2" /dev/null"#)
            .contains("Rendering   0 %")
    );
}

#[test]
fn a_file_rendered_on_several_threads_sounds_as_one_thread_plays_it() {
    let mut events = vec![(0, "B0 5D 50, B1 44 7F, 91 30 40".to_owned()), (17_000, "91 34 40, E1 00 50".to_owned())];
    events.extend((0..140).map(|beat| (beat * 490, format!("90 {:02X} 64", 60 + beat % 7))));
    let rendering = rendering(Font::sine(&[(57, 1)]).bank(), &events, 0);
    let shell = Shell::with(&[]);
    let export = Export { rendering: rendering.clone(), path: shell.path("out.wav"), trims: false, stems: Vec::new() };
    export.write(&Default::default(), || false).unwrap();
    let (written, [played, _]) = (left(&wav(&shell, "out.wav")), sides(rendering));
    let worst = written.iter().zip(&played).map(|(written, played)| (written - played).abs()).fold(0.0, f32::max);
    assert!(written.len() == played.len() && worst * 32_767.0 < 2.0, "{}", worst * 32_767.0);
}
