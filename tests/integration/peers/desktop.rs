//! The rest of a Linux desktop: Wayland, PipeWire, and the service that decides on sleep.

use crate::support::program::Shell;
use crate::support::*;
use std::path::Path;

const OWN_SESSION: &str = "export XDG_RUNTIME_DIR=$PWD HOME=$PWD; unset DISPLAY PULSE_SERVER
    trap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT";

fn in_a_session(shell: &Shell, script: &str) -> String {
    shell.script(&[Path::new("dbus-run-session")], &format!("{OWN_SESSION}\n{script}"))
}

#[test]
#[ignore = "needs weston"]
fn the_window_opens_a_song_under_a_headless_weston() {
    let shell = Shell::with(&[("song.mid", &file(&quarters(4), 0))]);
    let script = r#"weston --backend=headless-backend.so --use-pixman --socket=own 2>/dev/null & until_so 'test -S own'
        WAYLAND_DISPLAY=own WAYLAND_DEBUG=client $P song.mid 2> requests &
        until_so 'grep "set_title(.song.mid" requests && grep "damage" requests'; kill $!; wait $!"#;
    in_a_session(&shell, script);
    assert!(String::from_utf8_lossy(&shell.read("requests")).contains(r#"set_app_id("midiloupe")"#));
}

#[test]
#[ignore = "needs pipewire-pulse and wireplumber"]
fn a_song_is_heard_through_pipewire_across_a_pause() {
    let shell = Shell::with(&[("song.mid", &file(&[(0, "C0 13, 90 45 64")], 2 * BAR))]);
    let script = "pipewire & until_so 'test -S pipewire-0'; wireplumber & pipewire-pulse & until_so 'pactl info'
        pactl load-module module-null-sink sink_name=speaker; until_so 'pactl get-default-sink | grep speaker'
        parec -d speaker.monitor --latency-msec=20 --file-format=wav heard.wav & recorder=$!; until_so 'test -s heard.wav'
        $P play song.mid & until_so 'pactl list sink-inputs | grep Loupe'
        sleep 1; kill -STOP $!; sleep 0.2; kill -CONT $!; wait $!; kill $recorder; wait $recorder";
    in_a_session(&shell, script);
    assert!(super::speaker::tenths_heard(&shell).iter().filter(|is_heard| **is_heard).count() > 25);
}

#[test]
#[ignore = "needs python3-dbusmock"]
fn a_running_clock_holds_a_lock_on_sleep_and_lets_it_go() {
    let script = "export DBUS_SYSTEM_BUS_ADDRESS=$DBUS_SESSION_BUS_ADDRESS; login=org.freedesktop.login1
        locks=\"dbus-send --system --print-reply --dest=$login /org/freedesktop/login1 $login.Manager.ListInhibitors\"
        /usr/bin/python3 -m dbusmock --template logind >/dev/null & until_so \"$locks\"
        $P clock --out raw:wire --bpm 120 & until_so \"$locks | grep sleep\"; $locks
        kill $!; wait $!; until_so \"! $locks | grep Loupe\"";
    let said = in_a_session(&Shell::with(&[("wire", b"")]), script);
    assert!(said.contains(r#"string "MIDI Loupe""#) && said.contains(r#"string "block""#), "{said}");
}
