use super::sequencer::{Dump, desk_on_alsa};
use crate::support::program::{Shell, has_run_inside};
use crate::support::*;
use egui::Key;
use std::process::{Command, Stdio};

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn aseqdump_gets_the_notes_start_clocks_and_stop_and_a_whole_burst() {
    let burst: Vec<_> = (0..2000).map(|index| (0, format!("B{:X} 01 {:02X}", index % 16, index % 100))).collect();
    let shell = Shell::with(&[("song.mid", &file(&quarters(8), 2 * BAR)), ("burst.mid", &file(&burst, 0))]);
    let script = "aseqdump > dump & until_so 'aconnect -o | grep aseqdump'
        $P ports; ! $P play song.mid --out 'raw midi'
        $P play song.mid --out ASEQDUMP --clock aseqdump; $P play burst.mid --out aseqdump
        $P measure --out 'midi through' --in 'midi through'
        sleep 2; kill $!; wait; cat dump";
    let said = shell.script(&[&shared("tools/with-alsa")], script);
    assert!(said.contains("by notes: 16 timed, 0 lost"), "{said}");
    assert!(
        said.contains("  Midi Through Port-0\n") && said.contains("several ports have that in their names"),
        "{said}"
    );
    let kinds = ["Note on", "Note off", " Start", " Clock", " Stop"];
    assert_eq!(kinds.map(|kind| said.matches(kind).count()), [8, 8, 1, 192, 1]);
    assert!(said.find(" Start") < said.find(" Clock") && said.find(" Clock") < said.find("Note on"));
    assert_eq!(said.matches("controller 1,").count(), 2000 + 16, "the burst, and the defaults put back");
}

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn the_monitor_sees_what_aplaymidi_sends() {
    if has_run_inside(&[&shared("tools/with-alsa")]) {
        return;
    }
    let mut desk = desk_on_alsa();
    // With Thru on, the synth's set-up and the echoes would push the first rows out of view.
    desk.command(Key::Comma).fill("Name of the port", "Loupe").click("Add input").click("Thru: Loupe").key(Key::Escape);
    assert!(!desk.settings().inputs[0].options.thru);
    let song =
        desk.write("song.mid", &file(&[(0, format!("{GM_ON}, C0 28, 90 45 64")), (100, "80 45 40".to_owned())], 0));
    assert!(Command::new("aplaymidi").args(["-d", "0", "-p", "Loupe"]).arg(song).status().unwrap().success());
    let rows = desk.sees("← Loupe Note Off").rows();
    assert_eq!(
        rows.iter().filter_map(|row| row.strip_prefix("← Loupe ")).collect::<Vec<_>>(),
        [
            "SysEx F0 7E 7F …: General MIDI on",
            "Program C0 28: 41 Violin",
            "Note On 90 45 64: A4, velocity 100",
            "Note Off 80 45 40: A4"
        ]
    );
    let mut later = Command::new("aseqdump").stdout(Stdio::null()).spawn().unwrap();
    desk.command(Key::Comma).sees("Notes: aseqdump");
    later.kill().and_then(|()| later.wait()).unwrap();
    assert!(desk.find("Notes: Loupe").is_none(), "our own input is offered as an output");
}

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn a_dump_of_200_kb_arrives_whole_through_the_sequencer() {
    let dump = [vec![0xF0], (0..200_000).map(|index| (index % 127) as u8).collect(), vec![0xF7]].concat();
    let shell = Shell::with(&[("dump.syx", &dump)]);
    let script = "$P monitor --in virtual:Catcher --json > heard & until_so 'aconnect -o | grep Catcher'
        $P send --out catcher dump.syx; until_so 'test $(wc -l < heard) -gt 0'; kill $!; wait";
    shell.script(&[&shared("tools/with-alsa")], script);
    let heard: serde_json::Value = serde_json::from_slice(&shell.read("heard")).unwrap();
    assert!(bytes(heard["bytes"].as_str().unwrap()) == dump, "{}", heard["text"]);
}

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn a_song_from_aplaymidi_is_recorded_with_the_same_messages_in_the_same_order() {
    let bar = |bar: u32| {
        [
            (bar * 240, format!("{GS_RESET}, C1 28, B1 40 7F, 91 3C 64, 99 24 50, E1 01 50")),
            (bar * 240 + 99, "A1 3C 09, D1 11, 89 24 40, 81 3C 02, B1 40 00".to_owned()),
        ]
    };
    let shell = Shell::with(&[("song.mid", &file(&(0..12).flat_map(bar).collect::<Vec<_>>(), 0))]);
    let script = "$P record --in virtual:Taker take.mid & until_so 'aconnect -o | grep Taker'
        aplaymidi -d 1 -p Taker song.mid; kill $!; wait";
    shell.script(&[&shared("tools/with-alsa")], script);
    let messages = |name: &str| -> Vec<String> {
        let lines = shell.json(&format!("events {name} --json"));
        lines
            .iter()
            .map(|line| line["bytes"].as_str().unwrap().to_owned())
            .filter(|hex| !hex.starts_with("FF"))
            .collect()
    };
    assert!(
        messages("song.mid").len() == 132 && messages("take.mid") == messages("song.mid"),
        "{:?}",
        messages("take.mid")
    );
}

fn kinds(shell: &Shell, name: &str) -> Vec<String> {
    let lines = String::from_utf8(shell.read(name)).unwrap();
    let kind =
        |line: &str| serde_json::from_str::<serde_json::Value>(line).unwrap()["kind"].as_str().unwrap().to_owned();
    lines.lines().map(kind).collect()
}

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn a_dump_that_is_slow_or_cut_off_holds_nothing_back() {
    let shell = Shell::with(&[]);
    let script = r#"$P monitor --in 'Raw MIDI 0-0' --json > heard & until_so 'aconnect -l | grep "Connecting To"'
        exec 3>/dev/snd/midiC0D0
        printf '\xF0' >&3; head -c 600 /dev/zero >&3; printf '\xF8' >&3; until_so 'grep clock heard'
        printf '\x01\xF7\xF0' >&3; head -c 600 /dev/zero >&3; printf '\x90\x3C\x40\xF8\x80\x3C\x40' >&3
        until_so 'grep note_off heard'; kill $!; wait $!"#;
    shell.script(&[&shared("tools/with-alsa")], script);
    assert_eq!(kinds(&shell, "heard"), ["clock", "sysex", "invalid", "note_on", "clock", "note_off"]);
}

/// 500 messages a second.
fn rapid(count: u32) -> Vec<u8> {
    let message = |number: u32| (2 * number, format!("B0 01 {:02X}", number % 128));
    smf(0, 500, &[track(&(0..count).map(message).collect::<Vec<_>>(), 0)])
}

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn a_pause_of_a_second_loses_nothing_and_bends_no_rhythm() {
    let shell = Shell::with(&[("song.mid", &rapid(3000))]);
    let script = "$P record --in virtual:Taker take.mid & taker=$!; until_so 'aconnect -o | grep Taker'
        aplaymidi -d 1 -p Taker song.mid & until_so '[ $(stat -c %s take.mid) -gt 300 ]'
        kill -STOP $taker; sleep 1; kill -CONT $taker; wait $!; kill $taker; wait $taker";
    assert_eq!(shell.script(&[&shared("tools/with-alsa")], script), "");
    let events = shell.json("events take.mid --json");
    let controls = events.iter().filter(|event| event["kind"] == "control");
    let times: Vec<f64> = controls.map(|event| event["seconds"].as_f64().unwrap()).collect();
    // The emulated machine stalls too, but not for most of a second.
    let longest_gap = times.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
    assert!(times.len() == 3000 && longest_gap < 0.6, "{} messages, with a gap of {longest_gap} s", times.len());
}

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn more_than_the_kernel_can_keep_is_reported_as_lost() {
    let shell = Shell::with(&[("song.mid", &rapid(2600))]);
    let script = "$P record --in 'Midi Through' take.mid & taker=$!; $P monitor --in 'Midi Through' --json > heard &
        until_so 'aconnect -l | grep \"Connecting To.*,\"'
        kill -STOP $taker $!; aplaymidi -d 0 -p 14:0 song.mid; kill -CONT $taker $!
        until_so 'grep lost heard && grep -a lost take.mid'; kill $taker $!; wait $taker $!";
    let said = shell.script(&[&shared("tools/with-alsa")], script);
    assert_eq!(said.matches("port Midi Through Port-0: messages were lost").count(), 2, "{said}");
    assert_eq!(kinds(&shell, "heard"), ["lost"]);
}

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn play_fails_when_its_peer_has_quit_though_another_has_the_address() {
    let shell = Shell::with(&[("song.mid", &file(&quarters(400), 0))]);
    let script = "aseqdump > first & peer=$!; until_so 'aconnect -o | grep aseqdump'; aconnect -o > before
        $P play song.mid --out aseqdump & player=$!; until_so 'aconnect -l | grep \"Connected From: 1\"'; sleep 1
        kill -STOP $player; kill $peer; wait $peer; aseqdump > second & until_so 'aconnect -o | grep aseqdump'
        aconnect -o | grep -o 'client.*aseqdump' | grep -Ff - before
        kill -CONT $player; wait $player || echo ended with $?; kill $!";
    let said = shell.script(&[&shared("tools/with-alsa")], script);
    assert!(said.contains("ended with 1") && said.contains("it was disconnected"), "{said}");
}

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn in_the_window_twins_keep_their_jobs_and_a_peer_that_returns_is_served_again() {
    if has_run_inside(&[&shared("tools/with-alsa")]) {
        return;
    }
    let (mut desk, first, second) = (desk_on_alsa(), Dump::start(), Dump::start());
    desk.open("song.mid", &file(&quarters(4000), 0)).command(Key::Comma).sees("Notes: aseqdump #2");
    desk.click("Notes: aseqdump").click("Clock: aseqdump #2").key(Key::Escape).key(Key::Space);
    desk.until("each has its own", |_| first.has("Note on") && second.has("Clock"));
    drop(first);
    desk.sees("aseqdump is not connected");
    let third = Dump::start();
    desk.until("the new one gets the notes", |_| third.has("Note on"));
    assert!(!second.has("Note on") && !third.has("Clock"));
    // As a peer that has quit and returned between two looks: the same address, and no subscription.
    assert!(Command::new("aconnect").arg("-x").status().unwrap().success());
    desk.until("it is subscribed again", |_| second.has("Song position pointer"));
    desk.command(Key::Comma)
        .fill("Name of the port", "Loupe")
        .click("Add output")
        .sees("Loupe (virtual): nothing connected");
    assert!(Command::new("aconnect").args(["Loupe", "14:0"]).status().unwrap().success());
    desk.until("it is seen to be connected", |desk| desk.find("nothing connected").is_none());
}

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn a_take_under_aplaymidis_clock_has_its_beats() {
    // At 90 beats a minute, with a hit on each beat. aplaymidi sends escaped bytes as they are.
    let clock =
        |pulse: u32| (20 * pulse, if pulse.is_multiple_of(24) { "F7 01 F8, 99 24 64" } else { "F7 01 F8" }.to_owned());
    let events: Vec<_> = [(0, tempo(90.0)), (0, "F7 01 FA".to_owned())].into_iter().chain((0..96).map(clock)).collect();
    let shell = Shell::with(&[("master.mid", &file(&events, 0))]);
    let script = "$P record --in virtual:Taker --follow virtual:Taker take.mid & until_so 'aconnect -o | grep Taker'
        aplaymidi -d 1 -p Taker master.mid; kill $!; wait $!";
    assert_eq!(shell.script(&[&shared("tools/with-alsa")], script), "");
    let events = shell.json("events take.mid --json");
    let hits = events.iter().filter(|event| event["kind"] == "note_on");
    let clocks: Vec<u64> = hits.map(|event| event["tick"].as_u64().unwrap() / 40).collect();
    assert_eq!(clocks, [0, 24, 48, 72]);
}

#[test]
fn a_machine_that_dies_is_booted_again_only_if_the_script_had_not_begun() {
    let dies_once = b"test -e died || { touch died; exit 125; }; exec \"$@\"";
    let shell = Shell::with(&[("machine", dies_once)]);
    let machine = ["bash", "machine"].map(std::path::Path::new);
    assert_eq!(shell.script(&machine, "echo ran"), "ran\n");
    assert!(std::panic::catch_unwind(|| shell.script(&machine, "echo ran >> runs; exit 125")).is_err());
    assert_eq!(shell.read("runs"), b"ran\n");
}
