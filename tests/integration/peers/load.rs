//! On a machine that is far too busy.

use crate::support::program::Shell;
use crate::support::*;
use std::path::Path;

#[test]
#[ignore = "needs ../shared/tools/with-speaker"]
fn beside_eight_busy_loops_twenty_runs_of_play_end_well() {
    // An organ holds its level in every bank, so what is heard is the time that was played.
    let shell = Shell::with(&[("song.mid", &super::speaker::drone(1))]);
    // The loops end by themselves should the script be killed. Every other run goes by way of ALSA's plug-in.
    let script = "trap 'kill $(jobs -p); wait' EXIT
        for _ in $(seq 8); do timeout 600 bash -c 'while :; do :; done' & done
        for server in $(for _ in $(seq 10); do echo $PULSE_SERVER ${PULSE_SERVER#unix:}; done); do
            PULSE_SERVER=$server $P play song.mid
        done";
    assert_eq!(shell.script(&[&shared("tools/with-speaker"), Path::new("heard.wav")], script), "");
    let tenths_heard = super::speaker::tenths_heard(&shell).iter().filter(|is_heard| **is_heard).count();
    assert!(tenths_heard >= 200, "{tenths_heard} tenths of a second were heard");
}
