use crate::support::desk::Desk;
use crate::support::program::{Shell, has_run_inside};
use crate::support::*;
use egui::Key;
use std::process::{Command, Stdio};
use std::sync::Arc;

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn aseqdump_gets_the_notes_start_clocks_and_stop_and_a_whole_burst() {
    let burst: Vec<_> = (0..2000).map(|index| (0, format!("B{:X} 01 {:02X}", index % 16, index % 100))).collect();
    let shell = Shell::with(&[("song.mid", &file(&quarters(8), 2 * BAR)), ("burst.mid", &file(&burst, 0))]);
    let script = "aseqdump > dump & until_so 'aconnect -o | grep aseqdump'
        $P ports; ! $P play song.mid --out 'raw midi'
        $P play song.mid --out ASEQDUMP --clock aseqdump; $P play burst.mid --out aseqdump
        sleep 2; kill $!; wait; cat dump";
    let said = shell.script(&[&shared("tools/with-alsa")], script);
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
    let system = midiloupe::ports::Ports::of_this_machine().midi;
    let audio = Arc::new(mock::MockAudio::default());
    *audio.is_missing.lock() = true;
    let mut desk = Desk::at(Arc::new(tempfile::tempdir().unwrap()), system, Arc::default(), audio);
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
        $P send --out catcher dump.syx; until_so 'test -s heard'; kill $!; wait";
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
