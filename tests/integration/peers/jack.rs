use crate::support::desk::Desk;
use crate::support::program::{Shell, has_run_inside};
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
