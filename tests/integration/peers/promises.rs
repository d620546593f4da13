//! What the manual promises about devices, from the window to `aseqdump` and from `aplaymidi` to the window.
//! The machine is emulated, so these check bytes and their order, not their times.

use super::sequencer::{Dump, desk_on_alsa};
use crate::support::desk::Desk;
use crate::support::program::has_run_inside;
use crate::support::*;
use egui::Key;
use midiloupe::app::playback::PlaybackAction;
use midiloupe::app::settings::{OutputSetting, SettingsAction};
use midiloupe::engine::{Motion, OutputOptions};
use midiloupe::midi::message::hex;
use midiloupe::midi::time_code::{Rate, quarter_frame};
use midiloupe::song::Tick;
use std::process::Command;

fn set(desk: &mut Desk, options: OutputOptions) -> &mut Desk {
    let port = "aseqdump".parse().unwrap();
    desk.perform(SettingsAction::Output(OutputSetting { port, plays: true, options }));
    desk.steps(2)
}

/// The sync messages, with each run of clocks as its count.
fn story(lines: &[String]) -> String {
    let is_sync =
        |line: &&String| ["Clock", "Start", "Stop", "Continue", "Song p"].iter().any(|kind| line.starts_with(kind));
    let sync: Vec<&String> = lines.iter().filter(is_sync).collect();
    let runs = sync.chunk_by(|a, b| *a == "Clock" && a == b);
    let word = |run: &[&String]| {
        if run[0] == "Clock" { run.len().to_string() } else { run[0].replace("Song position pointer value", "at") }
    };
    runs.map(word).collect::<Vec<_>>().join(", ")
}

fn stop(desk: &mut Desk, dump: &Dump) {
    desk.click("Stop").until("it stops", |desk| !desk.app().playback().is_playing()).key(Key::F12);
    dump.through(desk, "Control change 15, controller 120");
}

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn a_slave_gets_all_that_the_manual_says() {
    if has_run_inside(&[&shared("tools/with-alsa")]) {
        return;
    }
    let (dump, desk, synced) = (Dump::start(), &mut desk_on_alsa(), OutputOptions::default().with_sync(true));
    let set_up = vec![(0, format!("{GS_RESET}, C0 28, B0 63 01, B0 62 08, B0 06 20"))];
    desk.open("song.mid", &file(&[set_up, quarters(8)].concat(), 2000 * BAR)).click("Sync");
    let bars = |first: u32, end: u32| Tick(first * BAR).into()..Tick(end * BAR).into();

    // The set-up comes before Start, and a loop's end sends the slave back and nothing else.
    set(desk, synced).perform(PlaybackAction::ChooseLoop(bars(0, 1)));
    desk.key(Key::Space);
    assert_eq!(
        dump.through(desk, "Start")
            .iter()
            .filter(|line| line.starts_with("Program") || line.starts_with("System"))
            .count(),
        2
    );
    let pass = dump.through(desk, "Start");
    assert_eq!(story(&pass), "96, Stop, Start");
    assert_eq!(pass.iter().filter(|line| !line.starts_with("Note")).count(), 98);
    stop(desk, &dump);

    desk.perform(PlaybackAction::ChooseLoop(bars(1, 2)));
    desk.click("Stop").key(Key::Space);
    assert_eq!(story(&dump.through(desk, "Continue")), "at 16, Continue");
    assert_eq!(story(&dump.through(desk, "Continue")), "96, Stop, at 16, Continue");
    stop(desk, &dump);

    set(desk, OutputOptions { runs_on: true, wait_ms: 100, offset_ms: -20, ..synced }).key(Key::Space);
    desk.until("two passes", |_| dump.count("Clock") > 200);
    assert!(!dump.has("Stop"));
    stop(desk, &dump);

    desk.perform(PlaybackAction::SetLooping(false));
    set(desk, OutputOptions { starts_on_bar: true, ..synced })
        .perform(PlaybackAction::Seek(Tick(BAR + QUARTER).into()));
    assert_eq!(story(&dump.through(desk.key(Key::Space), "Start")), "72, Start");
    stop(desk, &dump);

    set(desk, synced).perform(PlaybackAction::Seek(Tick(1500 * BAR + 2 * QUARTER).into()));
    assert_eq!(story(&dump.through(desk.key(Key::Space), "Start")), "48, Start");
    stop(desk.sees("Song Position ends at 1,024 bars"), &dump);

    let machine = OutputOptions { time_code: true, machine_control: true, ..OutputOptions::default() };
    set(desk, machine).key(Key::Space);
    let commands = dump.through(desk, "MTC quarter frame 72h").join(", ");
    for wanted in ["F0 7F 7F 01 01 20 00 00 00 F7", "F0 7F 7F 06 44 06 01 20", "F0 7F 7F 06 03 F7"] {
        assert!(commands.contains(wanted), "{wanted}: {commands}");
    }
    dump.through(desk.key(Key::Space), "F0 7F 7F 06 01 F7");
    stop(desk, &dump);

    set(desk, OutputOptions { clock_while_stopped: true, active_sensing: true, ..synced });
    desk.until("a stopped song clocks", |_| dump.count("Clock") > 5 && dump.count("Active Sensing") > 1);
    dump.through(set(desk, synced).press("Select song"), "Song select value 0");
    dump.through(desk.press("Start clock"), "Start");
    dump.through(desk.press("Stop clock"), "Stop");

    // The next song, and quitting, take back what a song had set.
    desk.open("next.mid", &file(&[(0, "B1 07 10, 91 40 40")], 99 * BAR)).key(Key::Space);
    assert!(dump.through(desk, "Note on 1").join(", ").contains("F0 7E 7F 09 01 F7"));
    desk.quit();
    let last = dump.through(desk, "Control change 1, controller 7, value 100").join(", ");
    assert!(last.contains("Note off 1, note 64") && last.contains("Stop"), "{last}");
}

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn an_input_does_all_that_the_manual_says() {
    if has_run_inside(&[&shared("tools/with-alsa")]) {
        return;
    }
    let (dump, desk) = (Dump::start(), &mut desk_on_alsa());
    let notes: Vec<_> = (0..40).map(|beat| (beat * QUARTER, format!("92 {beat:02X} 40, 82 {beat:02X} 40"))).collect();
    set(desk.open("song.mid", &file(&notes, 0)), OutputOptions::default());
    desk.command(Key::Comma).fill("Name of the port", "Loupe").click("Add input").click("Follow: Loupe");
    desk.fill("Threshold: Loupe", "20").key(Key::Escape).obey_machine_control();
    // Each message 10 ms after the one before. aplaymidi sends escaped bytes as they are.
    let say = |desk: &mut Desk, messages: &[String]| {
        let escaped = |(index, message): (usize, &String)| match message.starts_with('F') {
            true => (10 * index as u32, format!("F7 {:02X} {message}", bytes(message).len())),
            false => (10 * index as u32, message.clone()),
        };
        let path = desk.steps(2).write(
            "said.mid",
            &smf(0, 500, &[track(&messages.iter().enumerate().map(escaped).collect::<Vec<_>>(), 0)]),
        );
        assert!(Command::new("aplaymidi").args(["-d", "0", "-p", "Loupe"]).arg(path).status().unwrap().success());
    };
    let words = |text: &str| text.split(", ").map(str::to_owned).collect::<Vec<_>>();
    let struck = |lines: Vec<String>| lines.into_iter().filter(|line| line.starts_with("Note on")).collect::<Vec<_>>();

    // Thru plays the selected track, and a cable that falls silent has its notes released.
    say(desk, &words("FE, 90 50 05, 90 51 64"));
    assert_eq!(struck(dump.through(desk, "Note off 2, note 81")), ["Note on 2, note 81, velocity 100"]);
    desk.sees("stopped sending Active Sensing");

    say(desk, &[words("F2 10 00, FB"), vec!["F8".to_owned(); 30]].concat());
    assert_eq!(struck(dump.through(desk, "Note off 2, note 5")).len(), 2);
    desk.sees("The master's clock was lost");

    let pieces: Vec<String> = (1000..1080).map(|count| hex(quarter_frame(count, Rate::Pal).bytes())).collect();
    say(desk, &pieces);
    dump.through(desk, "Note on 2, note 21");
    desk.until("time code has ended", |desk| desk.app().playback().motion() == Motion::Stopped);

    say(desk, &words("F0 7F 7F 06 44 06 01 20 00 0F 00 00 F7, F0 7F 7F 06 02 F7"));
    dump.through(desk, "Note on 2, note 30");
}

#[test]
#[ignore = "needs ../shared/tools/with-alsa"]
fn a_song_with_device_names_deals_its_parts_over_two_ports() {
    let script = format!(
        "for name in first second; do aseqdump > $name & until_so \"aconnect -o | grep pid=$!\"; done
        $P play {:?} --out aseqdump --out 'aseqdump #2' --speed 4; sleep 1; kill $(jobs -p); wait",
        shared("reported/device-names.mid")
    );
    let shell = program::Shell::with(&[]);
    shell.script(&[&shared("tools/with-alsa")], &script);
    let keys = |name| ["note 60", "note 64"].map(|key| String::from_utf8_lossy(&shell.read(name)).contains(key));
    assert_eq!([keys("first"), keys("second")], [[true, false], [false, true]]);
}
