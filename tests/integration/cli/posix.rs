//! Commands under signals, named pipes and a shell's limits, which Windows lacks.

use super::shell;
use crate::support::mock::messages;
use crate::support::program::*;
use crate::support::*;
use serde_json::json;
use std::fs::File;
use std::io::{Read, Write};

#[test]
fn a_full_disk_leaves_the_old_file_whole() {
    let shell = Shell::with(&[("long.mid", &file(&quarters(9000), 0)), ("old.mid", b"precious")]);
    let said = shell.script(&[], "trap '' XFSZ; ulimit -f 8; ! $P convert long.mid old.mid; ls -A");
    assert!(said.contains("file too large") && !said.contains(".part"), "{said}");
    assert_eq!(shell.read("old.mid"), b"precious");
}

#[test]
fn a_signal_ends_play_with_notes_released_and_stop_sent() {
    for name in ["INT", "TERM"] {
        let shell = shell();
        let pipe = shell.pipe("pipe");
        let child = shell.start("play drone.mid --out raw:pipe --clock raw:pipe");
        let mut pipe = File::open(pipe).unwrap();
        let mut stream = read_until(&mut pipe, 0x90);
        signal(&child, name);
        pipe.read_to_end(&mut stream).unwrap();
        assert!(
            messages(&stream).ends_with(&["FC", "80 3C 40", "B0 40 00"].map(str::to_owned)),
            "{:?}",
            messages(&stream)
        );
        assert_eq!(ended(child).code, 0);
    }
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let shell = Shell::with(&[("long.mid", &file(&quarters(9000), 0))]);
    let mut listing = shell.start("events long.mid");
    read_until(&mut listing.stdout.take().unwrap(), b'\n');
    let pipe = shell.pipe("pipe");
    let clock = shell.start("clock --out raw:pipe --bpm 120");
    read_until(&mut File::open(pipe).unwrap(), 0xF8);
    for ended in [listing, clock].map(ended) {
        assert_eq!((ended.code, ended.err.as_str()), (0, ""));
    }
}

#[test]
fn play_follows_a_master_on_a_pipe_and_says_when_its_clock_is_lost() {
    let shell = shell();
    let [master, out] = ["master", "out"].map(|name| shell.pipe(name));
    let child = shell.start("play drone.mid --follow raw:master --out raw:out");
    let (mut out, mut master) = (File::open(out).unwrap(), File::create(master).unwrap());
    master.write_all(&[0xFA, 0xF8]).unwrap();
    assert_eq!(messages(&read_until(&mut out, 0x80)), ["B0 40 7F", "90 3C 64"]);
    drop(master);
    let ended = ended(child);
    assert!(ended.code == 0 && ended.err.contains("clock was lost"), "{}", ended.err);
}

#[test]
fn a_stuck_port_delays_no_other() {
    let shell = Shell::with(&[
        ("dump.mid", &file(&[(0, format!("F0 8C 9A 41 {}F7", "01 ".repeat(200_000)))], BAR)),
        ("wire", b""),
    ]);
    let pipe = shell.pipe("stuck");
    let child = shell.start("play dump.mid --out raw:stuck --clock raw:wire --speed 100");
    let _never_read = File::open(pipe).unwrap();
    let ended = ended(child);
    assert!(ended.code == 1 && ended.err.contains("stopped taking messages"), "{}", ended.err);
    assert_eq!(shell.read("wire").len(), 98);
}

#[test]
fn monitor_prints_as_it_hears_and_ends_at_a_signal() {
    let shell = shell();
    let pipe = shell.pipe("pipe");
    let mut child = shell.start("monitor --in raw:pipe");
    let mut pipe = File::create(pipe).unwrap();
    pipe.write_all(&[0xFA]).unwrap();
    assert!(
        String::from_utf8(read_until(child.stdout.as_mut().unwrap(), b'\n')).unwrap().contains("Play from the top")
    );
    signal(&child, "INT");
    assert_eq!(ended(child).code, 0);
}

#[test]
fn record_leaves_a_valid_file_at_a_signal_and_at_a_kill() {
    for name in ["INT", "KILL"] {
        let shell = shell();
        let pipe = shell.pipe("pipe");
        let child = shell.start("record --in raw:pipe take.mid");
        let mut pipe = File::create(pipe).unwrap();
        pipe.write_all(&bytes("F0 7E 7F 09 01 F7 F8 92 3C 64")).unwrap();
        shell.script(&[], "until_so \"$P events take.mid | grep 'Note On'\"");
        signal(&child, name);
        assert_eq!(ended(child).code == 0, name == "INT");
        let lines = shell.json("events take.mid --json");
        assert_eq!(
            lines[1..].iter().map(|line| &line["bytes"]).collect::<Vec<_>>(),
            ["F0 7E 7F 09 01 F7", "92 3C 64", "82 3C 40", "FF 2F 00"]
        );
        assert_eq!(shell.json("info take.mid --json")[0]["repairs"], json!([]));
    }
}

#[test]
fn a_kill_in_the_middle_of_a_save_leaves_the_old_file_whole() {
    // The limit's signal kills it at the very write that passes 8 KiB.
    let shell = Shell::with(&[("long.mid", &file(&quarters(9000), 0)), ("old.mid", b"precious")]);
    let said = shell.script(&[], "ulimit -c 0 -f 8; $P convert long.mid old.mid || echo ended by $(kill -l $?)");
    assert!(said.contains("ended by XFSZ") && shell.read("old.mid") == b"precious", "{said}");
}

#[test]
fn measure_times_a_cable_that_loops_back_and_fails_when_nothing_answers() {
    let shell = shell();
    shell.pipe("cable");
    let trip = &shell.json("measure --out raw:cable --in raw:cable --json")[0];
    assert_eq!([&trip["lost"], &trip["count"], &trip["timed"]], [&json!(0), &json!(16), &json!("notes")]);
    assert!(trip["median_ms"].as_f64().unwrap() >= 0.0 && trip["spread_ms"].as_f64().unwrap() >= 0.0);
    std::fs::write(shell.path("wire"), "").unwrap();
    let ended = shell.run("measure --out raw:wire --in raw:cable");
    assert!(ended.code == 1 && ended.err.contains("no notes or clocks came back"), "{}", ended.err);
}

#[test]
fn clock_passes_a_masters_beat_on() {
    let shell = shell();
    let [master, out] = ["master", "out"].map(|name| shell.pipe(name));
    let child = shell.start("clock --follow raw:master --out raw:out");
    let (mut out, mut master) = (File::open(out).unwrap(), File::create(master).unwrap());
    // A slave that is still being set up misses a Start, so the master begins again until it has one.
    let listener = std::thread::spawn(move || (read_until(&mut out, 0xFA), read_until(&mut out, 0xFC), out));
    while !listener.is_finished() {
        for byte in [0xFA, 0xF8, 0xF8, 0xFC] {
            master.write_all(&[byte]).unwrap();
            std::thread::sleep(std::time::Duration::from_millis(20));
        }
    }
    let (_, after_start, _out) = listener.join().unwrap();
    assert_eq!(after_start[0], 0xF8);
    signal(&child, "INT");
    assert_eq!(ended(child).code, 0);
}
