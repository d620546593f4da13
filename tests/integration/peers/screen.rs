use crate::support::audio::*;
use crate::support::program::Shell;
use crate::support::*;
use std::path::Path;

/// Windows are found by their process, since one that was just ended may still be listed.
const START: &str = r#"start() {
    $P "$@" & program=$!
    search="xdotool search --all --onlyvisible --pid $program --name '${1##*/} .*MIDI Loupe'"
    until_so "$search"; window=$(eval "$search"); xdotool windowfocus --sync $window; sleep 2
}"#;

pub fn on_a_screen(shell: &Shell, before: &[&Path], script: &str) -> String {
    // Left to itself the server resets as its last window goes, and drops a program that is just starting.
    let xvfb = ["xvfb-run", "-a", "-s", "-screen 0 1440x900x24 -noreset"].map(Path::new);
    shell.script(&[before, &xvfb].concat(), &format!("{START}\n{script}\nkill $program; wait $program"))
}

#[test]
#[ignore = "needs ../shared and Xvfb"]
fn the_real_window_plays_twinkle_through_the_speaker_at_space() {
    let (shell, song) = (Shell::with(&[]), shared("corpus/dmidiplayer/twinkle.kar"));
    // An idle window must have closed its audio stream.
    let audio = "grep -q audio-out /proc/$program/task/*/comm";
    on_a_screen(
        &shell,
        &[&shared("tools/with-speaker"), Path::new("heard.wav")],
        &format!(r#"start {song:?}; until_so "! {audio}"; xdotool key space; until_so "{audio}"; sleep 12"#),
    );
    let mut wav = hound::WavReader::open(shell.path("heard.wav")).unwrap();
    let rate = wav.spec().sample_rate as f32;
    let heard: Vec<f32> =
        wav.samples::<i16>().flatten().step_by(2).map(|sample| f32::from(sample) / 32_768.0).collect();
    let rendered = render(read(std::fs::read(song).unwrap()).song, midiloupe::synth::Bank::best_available());
    // The power of each semitone in each quarter of a second, from the first sound on.
    let notes = |sound: &[f32], rate: f32| -> Vec<Vec<f32>> {
        let first = sound.iter().position(|sample| sample.abs() > 0.002).expect("there is sound");
        let of_piece = |piece: &[f32]| {
            (48..84).map(|key| tuning(piece, rate, midiloupe::midi::names::hertz(key) as f32).1.sqrt()).collect()
        };
        sound[first..].chunks_exact(rate as usize / 4).take(24).map(of_piece).collect()
    };
    assert!(heard[..rate as usize].iter().all(|sample| *sample == 0.0), "silent until Space");
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    let likeness: Vec<f32> = notes(&heard, rate)
        .iter()
        .zip(notes(&rendered, RATE))
        .map(|(a, b)| dot(a, &b) / (dot(a, a) * dot(&b, &b)).sqrt())
        .collect();
    assert!(likeness.len() == 24 && likeness.iter().filter(|likeness| **likeness > 0.85).count() >= 16, "{likeness:?}");
}

#[test]
#[ignore = "needs Xvfb"]
fn the_same_physical_keys_play_the_same_notes_under_three_layouts() {
    let shell = Shell::with(&[("song.mid", &file(&quarters(1), 0)), ("wire", b"")]);
    let script = r#"mkdir midiloupe; echo '{"outputs": [{"port": {"raw": "wire"}, "plays": true}]}' > midiloupe/settings.json
        start song.mid
        for layout in us fr de; do setxkbmap $layout; sleep 1; xdotool key --delay 150 38 25 29 47 48; done; sleep 1"#;
    on_a_screen(&shell, &[], script);
    let keys: Vec<u8> =
        shell.read("wire").chunks(3).filter(|message| message[0] == 0x90).map(|message| message[1]).collect();
    assert_eq!(keys, [60, 61, 68, 76, 77].repeat(3));
}

#[test]
#[ignore = "needs Xvfb and a Japanese font"]
fn japanese_names_are_drawn_with_real_glyphs() {
    // Boxes would make the two look the same. The same name twice shows that nothing else differs.
    let named =
        |name: &str| file(&[vec![(0, meta(3, &encoding_rs::SHIFT_JIS.encode(name).0))], quarters(1)].concat(), 0);
    let shell = Shell::with(&[("a.mid", &named("テスト")), ("b.mid", &named("ドレミ")), ("c.mid", &named("テスト"))]);
    // The tracks' rows alone: where the divider below it lies depends on how soon the song was loaded.
    let shot = "import -window $window -crop 150x110+0+100 rgb:";
    on_a_screen(
        &shell,
        &[],
        &format!(
            "for name in a b; do start $name.mid; {shot}$name; kill $program; wait $program; done; start c.mid; {shot}c"
        ),
    );
    assert!(shell.read("a") != shell.read("b"), "two names look the same");
    assert!(shell.read("a") == shell.read("c"), "one name looks two ways");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_take_is_offered_back_after_a_kill_and_can_be_saved() {
    let shell = Shell::with(&[("song.mid", &file(&[(0, "C0 00")], 99 * BAR))]);
    let script = r#"mkdir midiloupe; echo '{"record": {"count_in_bars": 0}}' > midiloupe/settings.json
        start song.mid; xdotool key ctrl+r sleep 1 key --delay 200 38 39 40 sleep 1; kill -9 $program; wait $program || true
        start; xdotool key Return sleep 1 key ctrl+s; until_so "$P events song.mid | grep 'Note On'""#;
    on_a_screen(&shell, &[], script);
    assert_eq!(shell.json("info song.mid --json")[0]["notes"], 3);
}
