use crate::support::program::Shell;
use crate::support::*;

/// A server of its own, which waits for slow clients rather than skip their cycles.
fn with_jack(shell: &Shell, name: &str, script: &str) -> String {
    let start = format!(
        "export JACK_DEFAULT_SERVER={name}-$$ JACK_NO_START_SERVER=1 JACK_NO_AUDIO_RESERVATION=1
        trap 'kill $(jobs -p | tac) 2>/dev/null; wait' EXIT
        jackd -S -n $JACK_DEFAULT_SERVER -d dummy -r 48000 -p 1024 >/dev/null 2>&1 & until_so jack_lsp"
    );
    shell.script(&[], &format!("{start}\n{script}"))
}

#[test]
#[ignore = "needs jackd2 and jack-midi-clock"]
fn jack_mclk_dump_follows_us_at_a_thousand_samples_a_clock() {
    let script = "stdbuf -oL jack_mclk_dump -n > dump & until_so 'jack_lsp | grep mclk'
        $P clock --out jack:MCLK --bpm 120 --bars 2; until_so 'grep stop dump'; cat dump";
    let said = with_jack(&Shell::with(&[]), "master", script);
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
    with_jack(&shell, "slave", script);
    assert_eq!(shell.read("wire"), bytes("90 3C 64 80 3C 40").repeat(8));
}

#[test]
fn jack_is_not_needed_until_it_is_used() {
    let shell = Shell::with(&[]);
    let said = shell.script(&[], "ldd $P; ! JACK_DEFAULT_SERVER=none-$$ $P clock --out jack:drums --bpm 120");
    assert!(!said.contains("libjack") && said.contains("port jack:drums: JACK is not"), "{said}");
}
