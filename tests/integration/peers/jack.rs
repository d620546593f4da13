use crate::support::desk::Desk;
use crate::support::program::{Shell, ended, has_run_inside, signal};
use crate::support::*;
use egui::Key;
use std::path::Path;

const WITH_JACK: [&str; 2] = [concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/with-jack"), "--sync"];

fn with_jack(shell: &Shell, script: &str) -> String {
    shell.script(&WITH_JACK.map(Path::new), &format!("trap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT\n{script}"))
}

#[test]
#[ignore = "needs jackd2"]
fn servers_that_were_killed_do_not_use_up_the_eight_places_of_a_machine() {
    let shell = Shell::with(&[]);
    // The server is the wrapper's first child.
    let kill =
        "read -r server _ < /proc/$PPID/task/$PPID/children || true; grep jackd /proc/$server/comm; kill -9 $server";
    (0..9).for_each(|_| drop(with_jack(&shell, kill)));
    assert!(with_jack(&shell, "jack_lsp").contains("system:playback_1"));
}

#[test]
#[ignore = "needs jackd2 and jack-midi-clock"]
fn jack_mclk_dump_follows_us_at_a_thousand_samples_a_clock() {
    let script = "stdbuf -oL jack_mclk_dump -n > dump & until_so 'jack_lsp | grep mclk'
        $P clock --out jack:MCLK --bpm 120 --bars 2; until_so 'grep stop dump'; cat dump";
    let said = with_jack(&Shell::with(&[]), script);
    let intervals: Vec<&str> =
        said.split("dt:").skip(1).filter_map(|rest| rest.trim_start().split('[').next()).collect();
    assert!(said.contains("start") && said.contains("stop") && intervals.len() >= 190, "{said}");
    // A busy machine can make the server skip, which moves the clocks around it. The benchmark counts those.
    assert!(intervals.iter().filter(|interval| **interval == "1000").count() * 2 > intervals.len(), "{intervals:?}");
}

#[test]
#[ignore = "needs jackd2 and jack-midi-clock"]
fn we_follow_jack_midi_clock() {
    let shell = Shell::with(&[("song.mid", &file(&quarters(8), 2 * BAR)), ("wire", b"")]);
    let script = "jack_midi_clock -b 240 -B >/dev/null & until_so 'jack_lsp | grep mclk_out'
        timeout 60 $P play song.mid --follow jack:mclk_out --out raw:wire & slave=$!
        until_so 'jack_lsp -c midiloupe | grep mclk_out'; test ! -s wire
        echo play | jack_transport >/dev/null; wait $slave";
    with_jack(&shell, script);
    assert_eq!(shell.read("wire"), bytes("90 3C 64 80 3C 40").repeat(8));
}

#[test]
#[ignore = "needs jackd2"]
fn the_window_sends_to_a_jack_port_and_listens_to_one() {
    if has_run_inside(&WITH_JACK.map(Path::new)) {
        return;
    }
    let mut desk = Desk::new();
    desk.open("song.mid", &file(&[(0, "90 45 64")], 99 * BAR)).command(Key::Comma).click("Kind of port").click("JACK");
    desk.click("Add output").fill("Name of the port", "midiloupe:out").click("Add input").click("Thru: ");
    desk.key(Key::Escape).key(Key::Space).until("the note comes back", |desk| {
        desk.rows().iter().any(|row| row.starts_with('←') && row.ends_with("90 45 64: A4, velocity 100"))
    });
}

#[test]
fn jack_is_not_needed_until_it_is_used() {
    let shell = Shell::with(&[]);
    let said = shell.script(&[], "ldd $P; ! JACK_DEFAULT_SERVER=none-$$ $P clock --out jack:drums --bpm 120");
    assert!(!said.contains("libjack") && said.contains("port jack:drums: JACK is not"), "{said}");
}

#[test]
#[ignore = "needs jackd2"]
fn a_dump_of_40_kb_arrives_whole_and_no_faster_than_a_cable() {
    let dump = [vec![0xF0], (0..40_000).map(|index| (index % 127) as u8).collect(), vec![0xF7]].concat();
    let shell = Shell::with(&[("dump.syx", &dump)]);
    let script = "$P monitor --in jack: --json > heard & until_so 'jack_lsp | grep midiloupe:in'
        start=$SECONDS; $P send --out jack:midiloupe:in dump.syx; test $((SECONDS - start)) -ge 12; until_so 'grep sysex heard'";
    with_jack(&shell, script);
    let heard: serde_json::Value = serde_json::from_slice(&shell.read("heard")).unwrap();
    assert!(bytes(heard["bytes"].as_str().unwrap()) == dump, "{}", heard["text"]);
}

#[test]
#[ignore = "needs jackd2"]
fn play_fails_when_its_connection_is_gone_though_the_peers_name_is_there() {
    let shell = Shell::with(&[("song.mid", &file(&quarters(100), 0))]);
    let script = "jack_midi_dump >/dev/null & until_so 'jack_lsp | grep midi-monitor'
        $P play song.mid --out jack:midi-monitor & until_so 'jack_lsp -c midiloupe | grep midi-monitor'
        jack_disconnect midiloupe:out midi-monitor:input; wait $! || echo ended with $?";
    let said = with_jack(&shell, script);
    assert!(said.contains("ended with 1") && said.contains("it was disconnected"), "{said}");
}

#[test]
#[ignore = "needs jackd2"]
fn the_window_serves_a_peer_that_quits_and_returns() {
    if has_run_inside(&WITH_JACK.map(Path::new)) {
        return;
    }
    let mut desk = Desk::new();
    desk.open("song.mid", &file(&quarters(4000), 0)).command(Key::Comma).click("Kind of port").click("JACK");
    desk.fill("Name of the port", "midi-monitor").click("Add output").key(Key::Escape).key(Key::Space);
    for _ in 0..3 {
        let dump = desk.write("dump", b"");
        let mut peer = std::process::Command::new("stdbuf");
        let peer = peer.args(["-oL", "jack_midi_dump"]).stdout(std::fs::File::create(&dump).unwrap()).spawn().unwrap();
        desk.until("the peer gets notes", |_| std::fs::read_to_string(&dump).unwrap().contains("note on"));
        signal(&peer, "INT");
        ended(peer);
    }
    desk.sees("JACK midi-monitor ");
}

#[test]
#[ignore = "needs jackd2"]
fn cycles_that_we_miss_are_reported_as_a_loss() {
    let script = "$P monitor --in jack: --json > heard & until_so 'jack_lsp | grep midiloupe:in'; sleep 1
        kill -STOP $!; sleep 1; kill -CONT $!; until_so 'grep lost heard'; kill $!; wait $!";
    let said = Shell::with(&[]).script(&[Path::new(WITH_JACK[0])], script);
    assert!(said.contains("messages were lost"), "{said}");
}
