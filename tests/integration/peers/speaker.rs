//! `play` through a real PulseAudio server, directly and by way of ALSA's plug-in.

use crate::support::program::Shell;
use crate::support::*;
use std::path::Path;

/// A server that is not named as `unix:` is left to ALSA.
const BY_WAY_OF_ALSA: &str = "export PULSE_SERVER=${PULSE_SERVER#unix:}";
const HELPERS: &str = r#"plug() { pactl load-module module-null-sink sink_name=$1 sink_properties=device.description=$1; }
plays_on() { until_so "pactl list short sink-inputs | cut -f 2 | grep -x \$(pactl list short sinks | grep $1 | cut -f 1)"; }"#;
/// A server of the test's own, which it may stop and strip of its outputs.
const OWN_SERVER: &str = r#"export PULSE_SERVER=unix:$PWD/socket; trap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT
serve() {
    HOME=$PWD XDG_RUNTIME_DIR=$PWD pulseaudio -n --exit-idle-time=-1 --use-pid-file=no 2>/dev/null \
        -L "module-native-protocol-unix auth-anonymous=1 socket=$PWD/socket" -L "module-null-sink sink_name=speaker" &
    server=$!; until_so 'pactl info'
}
serve"#;

fn with_speaker(shell: &Shell, script: &str) -> String {
    shell.script(&[&shared("tools/with-speaker"), Path::new("heard.wav")], &format!("{HELPERS}\n{script}"))
}

fn with_own_server(shell: &Shell, script: &str) -> String {
    shell.script(&[], &format!("{HELPERS}\n{OWN_SERVER}\n{script}"))
}

pub fn drone(seconds: u32) -> Vec<u8> {
    file(&[(0, "C0 13, B0 5B 00, 90 45 64")], seconds * 2 * QUARTER)
}

/// For each tenth of a second from the first sound to the last, whether there is any.
pub fn tenths_heard(shell: &Shell) -> Vec<bool> {
    let mut wav = hound::WavReader::open(shell.path("heard.wav")).unwrap();
    let tenth = (wav.spec().sample_rate * u32::from(wav.spec().channels) / 10) as usize;
    let samples: Vec<i16> = wav.samples().map_while(Result::ok).collect();
    let heard: Vec<bool> = samples.chunks(tenth).map(|piece| piece.iter().any(|sample| sample.abs() > 100)).collect();
    let (first, last) = (heard.iter().position(|is| *is), heard.iter().rposition(|is| *is));
    heard[first.expect("there is sound")..=last.unwrap()].to_vec()
}

#[test]
#[ignore = "needs ../shared/tools/with-speaker"]
fn underruns_cost_neither_the_note_nor_the_songs_time() {
    for route in ["", BY_WAY_OF_ALSA] {
        let shell = Shell::with(&[("song.mid", &drone(8))]);
        let script = "$P play song.mid 2> said & plays_on speaker
            for pause in 0.08 0.4 0.4 0.4 0.4; do sleep 0.5; kill -STOP $!; sleep $pause; kill -CONT $!; done; wait $!";
        with_speaker(&shell, &format!("{route}\n{script}"));
        let heard = tenths_heard(&shell);
        assert_eq!(shell.read("said"), b"");
        // The one note was struck before the pauses, which would have added 17 tenths.
        assert!((74..92).contains(&heard.len()) && heard[55..74].iter().all(|is| *is), "{route}: {heard:?}");
    }
}

#[test]
#[ignore = "needs ../shared/tools/with-speaker"]
fn the_buffer_grows_when_underruns_recur() {
    for route in ["", BY_WAY_OF_ALSA] {
        let shell = Shell::with(&[("song.mid", &drone(200))]);
        let script = r#"$P play song.mid & plays_on speaker
            is_long() { pactl list sink-inputs | awk '/Buffer Latency/ && $3 > 100000 {found = 1} END {exit !found}'; }
            until is_long || test $((pauses += 1)) = 40; do kill -STOP $!; sleep 0.3; kill -CONT $!; sleep 0.5; done
            kill $!; wait $!; echo $pauses"#;
        let pauses: u32 = with_speaker(&shell, &format!("{route}\n{script}")).trim().parse().unwrap();
        assert!((2..40).contains(&pauses), "{route}: {pauses}");
    }
}

#[test]
#[ignore = "needs pulseaudio"]
fn the_sound_follows_the_default_and_outlives_its_output_and_its_server() {
    let shell = Shell::with(&[("song.mid", &drone(200))]);
    let script = "$P play song.mid & player=$!; plays_on speaker
        headphones=$(plug Headphones); pactl set-default-sink Headphones; plays_on Headphones
        pactl unload-module $headphones; plays_on speaker
        pactl unload-module module-null-sink; plug Dock; plays_on Dock
        kill $server; wait $server; serve; plays_on speaker
        pactl list sink-inputs; kill $player; wait $player";
    assert!(with_own_server(&shell, script).contains(r#"application.name = "MIDI Loupe""#));
}

#[test]
#[ignore = "needs pulseaudio"]
fn an_audio_output_is_chosen_by_name_and_used_again_when_it_is_back() {
    let shell = Shell::with(&[("song.mid", &drone(200))]);
    let script = "studio=$(plug Studio); $P ports --json > listed; ! $P play song.mid --audio attic
        $P play song.mid --audio STUD & plays_on Studio
        pactl unload-module $studio; plays_on speaker; plug Studio; plays_on Studio
        pactl unload-module module-null-sink; wait $! || echo ended with $?";
    let said = with_own_server(&shell, script);
    assert!(said.contains("no audio output has that in its name; choose from: Null Output, Studio"), "{said}");
    assert!(said.contains("ended with 1") && said.contains("there is no audio device"), "{said}");
    let listed: serde_json::Value = serde_json::from_slice(&shell.read("listed")).unwrap();
    assert_eq!(listed["audio"], serde_json::json!(["Null Output", "Studio"]));
}
