use crate::support::device::Device;
use crate::support::stage::*;
use crate::support::*;
use midiloupe::engine::pads::{Pad, PadBank, PadKind};
use midiloupe::engine::trigger::TriggerOptions;
use midiloupe::engine::{Command, InputOptions, OutputOptions, Route};
use midiloupe::midi::{Channel, Nanos};
use midiloupe::ports::drum_machine::{Sequencer, step_of};
use proptest::prelude::*;

fn listening(trigger: TriggerOptions) -> Stage {
    let mut stage = Stage::new(song(&quarters(1), BAR), OutputOptions::default());
    stage.tell(Command::SetThru(Route { outputs: OUT.into(), port: 0, channel: Some(Channel::default()) }));
    stage.tell(Command::SetInput(MASTER, InputOptions { thru: true, trigger, ..InputOptions::default() }));
    stage
}

#[test]
fn soft_notes_and_bounces_are_suppressed_with_their_note_offs() {
    let mut stage = listening(TriggerOptions { threshold: 10, curve: 0, guard_ms: 75 });
    stage
        .hear("90 24 09, 80 24 00, 90 26 50")
        .pass(20)
        .hear("90 26 30, 90 28 0A, 80 26 00")
        .pass(54)
        .hear("90 26 30, 90 26 00")
        .pass(1)
        .hear("90 26 31");
    let passed = ["90 26 50", "90 28 0A", "80 26 00", "90 26 31"];
    assert_eq!(stage.take_hex(), passed);
    assert!(stage.sink.played.iter().map(|(_, hex)| hex).eq(passed));
}

#[test]
fn by_default_all_passes_and_a_curve_keeps_its_ends() {
    let heard = |curve| {
        listening(TriggerOptions { curve, ..TriggerOptions::default() })
            .hear("90 01 01, 90 02 20, 90 03 7F")
            .take_hex()
            .join(", ")
    };
    assert_eq!(
        [0, 50, -50].map(heard),
        ["90 01 01, 90 02 20, 90 03 7F", "90 01 0B, 90 02 40, 90 03 7F", "90 01 01, 90 02 08, 90 03 7F"]
    );
}

#[test]
fn learned_notes_play_pads_and_the_pedal_works_the_hi_hat() {
    let mut stage = listening(TriggerOptions::default());
    let mut bank =
        PadBank { route: Route { outputs: OUT.into(), ..Route::default() }, hears_pedal: true, ..PadBank::default() };
    bank.pads[0] = Some(Pad { kind: PadKind::HiHat, learned: Some(1) });
    bank.pads[1] = Some(Pad { kind: PadKind::Control { channel: 3, number: 7, value: 9 }, learned: Some(2) });
    stage
        .tell(Command::SetPads(bank))
        .hear("95 01 33, B5 04 00, 85 01 00, 95 01 44, B5 04 7F, 95 02 01, 85 02 00, 95 03 01");
    stage.tell(Command::SetPads(PadBank { route: bank.route, ..PadBank::default() })).hear("85 01 00");
    assert_eq!(
        stage.take_hex().join(", "),
        "99 2A 33, B0 04 00, 89 2A 40, 99 2E 44, 99 2C 50, 89 2C 40, B0 04 7F, B2 07 09, 90 03 01, 89 2E 40"
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_threshold_or_guard_leaves_a_note_on(strikes in prop::collection::vec((0..2_u8, 0..40_u8, 0..60_i64), 1..40)) {
        let mut stage = listening(TriggerOptions { threshold: 20, curve: -100, guard_ms: 75 });
        for (key, velocity, wait) in strikes {
            stage.pass(wait).hear(&format!("90 {key:02X} {:02X}", velocity.saturating_sub(10)));
        }
        prop_assert!(Device::after(&stage.hear("80 00 00, 80 01 00").take()).is_silent());
    }

    /// The song and the machine both name each sixteenth of the bar by a key.
    #[test]
    fn the_drum_machine_is_on_the_songs_step_after_seeks_and_loops(moves in prop::collection::vec((0..4_u8, 0..8 * BAR, 1..BAR, 20..900_i64), 1..12)) {
        let steps: Vec<_> = (0..128).flat_map(|step| [(step * 120, format!("90 {:02X} 40", step % 16)), (step * 120 + 50, format!("80 {:02X} 40", step % 16))]).collect();
        let mut stage = Stage::new(song(&steps, 8 * BAR), OutputOptions::default());
        stage.add_output(OTHER, synced()).play().pass(200);
        for (kind, tick, length, wait) in moves {
            match kind {
                0 => stage.play_from(tick),
                1 => stage.set_loop(tick, (tick + length).min(8 * BAR), None),
                2 => stage.tell(Command::SetLoop(None)),
                _ => stage.tell(Command::PlayOrPause),
            }.pass(wait);
        }
        let (mut machine, mut drums) = (Sequencer::default(), Vec::<(Nanos, u8)>::new());
        machine.pattern = (0..16).map(|step| (step, 1 << step)).collect();
        for sent in stage.sent_to(OTHER) {
            machine.hear(sent.at, &sent.bytes, |note| drums.extend(note.is_note_on().then_some((sent.at, note.data()[0]))));
        }
        let played: Vec<(Nanos, u8)> = stage.take().iter().filter(|sent| sent.bytes[0] == 0x90).map(|sent| (sent.at, sent.bytes[1])).collect();
        prop_assert_eq!(&drums, &played);
        let (at, key) = played[played.len() - 1];
        prop_assert_eq!(step_of(machine.state_at(at)), usize::from(key));
    }
}
