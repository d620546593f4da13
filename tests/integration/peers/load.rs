//! On a machine that is far too busy.

use crate::support::program::Shell;
use crate::support::*;
use std::path::Path;

#[test]
#[ignore = "needs ../shared/tools/with-speaker"]
fn beside_eight_busy_loops_twenty_runs_of_play_end_well() {
    let shell = Shell::with(&[]);
    // The loops end by themselves should the script be killed. Every other run goes by way of ALSA's plug-in.
    let script = format!(
        "trap 'kill $(jobs -p); wait' EXIT
        for _ in $(seq 8); do timeout 600 bash -c 'while :; do :; done' & done
        for server in $(for _ in $(seq 10); do echo $PULSE_SERVER ${{PULSE_SERVER#unix:}}; done); do
            PULSE_SERVER=$server $P play {:?} --from 24.3s --to 25.3s
        done",
        shared("corpus/dmidiplayer/Negra_Sombra.kar")
    );
    assert_eq!(shell.script(&[&shared("tools/with-speaker"), Path::new("heard.wav")], &script), "");
    assert!(super::speaker::tenths_heard(&shell).iter().filter(|is_heard| **is_heard).count() > 180);
}
