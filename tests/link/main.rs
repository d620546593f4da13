//! Against a real Link peer, PyPI's `aalink`. Both run only in a network namespace that has nothing but loopback.

use std::process::Command;

/// `peer.py` starts the program, and answers with what it measured.
fn beside_a_peer(scene: &str) -> serde_json::Value {
    let folder = tempfile::tempdir().unwrap();
    let peer = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/link/peer.py");
    let output = Command::new("unshare")
        .args(["--net", "sh", "-ec", "ip link set lo up; exec \"$@\"", "sh", "python3", peer])
        .args([env!("CARGO_BIN_EXE_midiloupe"), scene])
        .env("XDG_CONFIG_HOME", folder.path())
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let measured = serde_json::from_slice(&output.stdout).unwrap();
    println!("{scene}: {measured}");
    measured
}

fn number(measured: &serde_json::Value, key: &str) -> f64 {
    measured[key].as_f64().unwrap()
}

/// A quarter of a clock: enough to tell the right one, on a busy computer too.
const IN_STEP: f64 = 0.25;

#[test]
fn a_slave_is_clocked_from_the_peers_bar_through_a_change_of_tempo_and_a_pause() {
    let measured = beside_a_peer("follow");
    assert_eq!(number(&measured, "starts"), 1.0);
    for key in ["clocks_off_at_first", "clocks_off_after_tempo", "clocks_off_after_pause"] {
        assert!(number(&measured, key).abs() < IN_STEP, "{key}");
    }
}

#[test]
fn the_peer_takes_our_tempo_and_our_bar() {
    let measured = beside_a_peer("lead");
    assert!((number(&measured, "tempo") - 140.0).abs() < 0.01 && measured["is_playing"] == true);
    assert!(number(&measured, "clocks_off").abs() < IN_STEP);
    assert_eq!(measured["has_stopped"], true);
}

#[test]
fn no_socket_is_opened_until_link_is_asked_for() {
    let measured = beside_a_peer("off");
    assert_eq!([number(&measured, "sockets"), number(&measured, "peers")], [0.0; 2]);
}
