//! The real window, beside a second start of itself and on a real session bus.

use super::screen::on_a_screen;
use crate::support::program::Shell;
use crate::support::*;
use std::path::Path;

const IN_LISTEN: &str = r#"mkdir midiloupe; echo '{"version": 2, "workspace": "listen"}' > midiloupe/settings.json"#;

fn with_songs() -> Shell {
    Shell::with(&[("a.mid", &named("Alpha", 900)), ("b.mid", &named("Beta", 900))])
}

#[test]
#[ignore = "needs Xvfb"]
fn a_running_window_takes_a_file_unless_another_is_asked_for_or_it_is_hung() {
    let script = r#"shown() { until_so "xdotool search --all --onlyvisible --pid $1 --name '$2 .*MIDI Loupe'"; }
        start a.mid; $P b.mid; shown $program b.mid
        $P --new-window a.mid & shown $! a.mid; kill $!; wait $!
        kill -STOP $program; $P a.mid & shown $! a.mid; kill -CONT $program; sleep 1; kill $!; wait $!
        xdotool getwindowname $window"#;
    assert!(on_a_screen(&with_songs(), &[], script).contains("b.mid – MIDI Loupe"));
}

#[test]
#[ignore = "needs Xvfb and dbus"]
fn mpris_tells_what_plays_and_obeys() {
    let script = r#"player=org.mpris.MediaPlayer2.Player
        send="dbus-send --print-reply --dest=org.mpris.MediaPlayer2.midiloupe /org/mpris/MediaPlayer2"
        says() { until_so "$send org.freedesktop.DBus.Properties.Get string:$player string:$1 | grep '$2'"; }
        dbus-monitor "type=signal,path=/org/mpris/MediaPlayer2" > signals & monitor=$!
        start a.mid; $P b.mid; says Metadata Beta; says PlaybackStatus Playing
        $send $player.Previous; says Metadata Alpha; says CanGoNext true
        $send $player.Stop; says PlaybackStatus Stopped; says Position 'int64 0$'
        $send $player.Seek int64:30000000; says Position 'int64 30000000$'; says PlaybackStatus Paused
        $send $player.PlayPause; says PlaybackStatus Playing
        until_so 'grep Seeked signals && grep Alpha signals'; kill $monitor"#;
    let shell = with_songs();
    on_a_screen(&shell, &[Path::new("dbus-run-session")], &format!("{IN_LISTEN}\n{script}"));
    assert!(String::from_utf8_lossy(&shell.read("signals")).contains("PropertiesChanged"));
}
