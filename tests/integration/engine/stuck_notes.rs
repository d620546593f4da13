use crate::support::device::Device;
use crate::support::stage::*;
use crate::support::*;
use midiloupe::engine::*;
use midiloupe::midi::{Channel, Message};
use proptest::prelude::*;

fn droning() -> Stage {
    let mut stage = Stage::new(
        song(&[(0, "B0 40 7F, B0 42 7F, 90 3C 64, 90 3C 64, 91 43 64"), (8 * BAR, "80 3C 40")], 0),
        OutputOptions::default(),
    );
    stage.add_output(OTHER, OutputOptions::default()).play().pass(1000);
    assert_eq!(Device::after(&stage.sent_to(OUT)).notes.values().sum::<u32>(), 3);
    stage
}

#[test]
fn whatever_interrupts_a_note_sends_its_note_off_and_lifts_the_pedal() {
    type Interruption = fn(&mut Stage) -> &mut Stage;
    let interruptions: [(&str, Interruption); 11] = [
        ("stop", |stage| stage.tell(Command::Stop)),
        ("pause", |stage| stage.tell(Command::Pause)),
        ("seek", |stage| stage.tell(Command::Seek(at(BAR)))),
        ("loop", |stage| stage.set_loop(QUARTER, BAR, None)),
        ("mute", |stage| stage.remix(|mix| mix.parts.iter_mut().for_each(|part| part.audible = false))),
        ("transpose", |stage| stage.remix(|mix| mix.transpose = 5)),
        ("route", |stage| stage.remix(|mix| mix.parts.iter_mut().for_each(|part| part.outputs = OTHER.into()))),
        ("close", |stage| stage.tell(Command::RemoveOutput(OUT))),
        ("load", |stage| stage.load(song(&quarters(1), 0))),
        ("panic", |stage| stage.tell(Command::Panic)),
        ("quit", |stage| stage.tell(Command::Finish)),
    ];
    for (name, interrupt) in interruptions {
        let mut stage = droning();
        let mut device = Device::after(&stage.take());
        // The pedal may come back afterwards, where the song goes on with it down.
        let falls_silent = interrupt(&mut stage).pass(1500).take().iter().any(|sent| {
            device.receive(&sent.bytes);
            device.is_silent()
        });
        assert!(falls_silent, "{name}: {device:?}");
    }
}

#[test]
fn a_note_that_the_file_never_ends_ends_with_the_song() {
    assert!(Device::after(&droning().finish().take()).is_silent());
}

#[test]
fn panic_covers_every_channel_after_the_real_note_offs() {
    let mut stage = droning();
    stage.take();
    let sent = stage.tell(Command::Panic).take_hex();
    assert_eq!(sent[..3], ["80 3C 40", "80 3C 40", "81 43 40"]);
    for wanted in (0..16).flat_map(|channel| ["40", "78", "7B"].map(|number| format!("B{channel:X} {number} 00"))) {
        assert!(sent.contains(&wanted), "{wanted}");
    }
}

#[test]
fn a_key_played_while_paused_ends_on_release_and_the_pedal_returns_with_playback() {
    let mut stage = Stage::new(song(&[(0, "C0 28, B0 40 7F, 90 30 64")], 8 * BAR), OutputOptions::default());
    let route = Route { outputs: OUT.into(), port: 0, channel: None };
    stage.play().pass(2500).tell(Command::Pause).pass(100);
    stage.tell(Command::Key(route, Message::note_on(Channel::new(0), 72, 90))).pass(100);
    stage.tell(Command::Key(route, Message::note_off(Channel::new(0), 72))).pass(100);
    let paused = Device::after(&stage.sent_to(OUT));
    assert!(paused.is_silent() && paused.get(0, "patch") == 40);
    assert_eq!(Device::after(&stage.play().pass(100).take()).get(0, "cc 64"), 127);
}

#[test]
fn a_key_played_before_the_song_has_the_songs_instrument() {
    let mut stage = Stage::new(song(&[(0, "C0 28, B0 40 7F, 90 30 64")], BAR), OutputOptions::default());
    stage.tell(Command::Key(
        Route { outputs: OUT.into(), port: 0, channel: None },
        Message::note_on(Channel::new(0), 72, 90),
    ));
    assert_eq!(stage.take_hex(), ["C0 28", "90 48 5A"]);
}

#[test]
fn a_held_key_ends_where_it_began_though_the_track_has_changed() {
    let mut stage = Stage::new(song(&quarters(1), 0), OutputOptions::default());
    let to = |channel| Command::SetThru(Route { outputs: OUT.into(), port: 0, channel: Some(Channel::new(channel)) });
    stage.tell(Command::SetInput(MASTER, InputOptions { thru: true, ..InputOptions::default() }));
    stage.tell(to(2)).hear("90 3C 64, B0 40 7F, 90 3E 64").tell(to(5)).hear("80 3C 40");
    assert_eq!(stage.take_hex().last().unwrap(), "82 3C 40");
    let mut unplugged = stage.tell(Command::SetInput(MASTER, InputOptions::default())).take_hex();
    unplugged.sort();
    assert_eq!(unplugged, ["82 3E 40", "B2 40 00"]);
}

#[test]
fn a_loop_that_the_file_marks_runs_from_controller_111_and_hangs_nothing() {
    let song = song(
        &[
            (0, "90 30 64"),
            (100, "80 30 40"),
            (2 * BAR, "B0 6F 00, 90 3C 64"),
            (2 * BAR + 100, "80 3C 40"),
            (4 * BAR - 10, "90 40 64"),
        ],
        4 * BAR,
    );
    let range = song.marked_loop().unwrap();
    assert_eq!((range.start.0, range.end.0), (2 * BAR, 4 * BAR));
    let sent =
        Stage::new(song, OutputOptions::default()).set_loop(range.start.0, range.end.0, Some(3)).play().finish().take();
    assert_eq!(
        [times_of(&sent, "90 30").len(), times_of(&sent, "90 3C").len(), times_of(&sent, "80 40").len()],
        [1, 3, 3]
    );
    assert!(Device::after(&sent).is_silent());
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_run_of_commands_leaves_a_note_on(
        notes in prop::collection::vec((0..4 * BAR, 1..2 * BAR, 0..3_u8, 58..62_u8), 1..30),
        moves in prop::collection::vec((0..8_u8, 0..4 * BAR, 0..900_i64), 1..20),
    ) {
        let pairs = notes.iter().flat_map(|(start, length, channel, key)| {
            [(*start, format!("9{channel} {key:02X} 40")), (start + length, format!("8{channel} {key:02X} 40")), (start + 5, format!("B{channel} 40 {:02X}", length % 2 * 127))]
        });
        let mut stage = Stage::new(song(&pairs.collect::<Vec<_>>(), 0), synced());
        stage.add_output(OTHER, OutputOptions::default()).play();
        for (kind, number, wait) in moves {
            let part = number as usize % stage.mix.parts.len();
            match kind {
                0 => stage.tell(Command::PlayOrPause),
                1 => stage.tell(Command::Seek(at(number))),
                2 => stage.set_loop(number, number + 700, None),
                3 => stage.remix(|mix| mix.transpose = number as i8),
                4 => stage.remix(|mix| mix.parts[part].audible ^= true),
                5 => stage.remix(|mix| mix.parts[part].outputs = [OUT, OTHER].into_iter().take(number as usize % 3).collect()),
                6 => stage.remix(|mix| mix.parts[part].outputs = OTHER.into()),
                _ => stage.tell(Command::SetSpeed(Speed::new(f64::from(number % 7 + 1) / 2.0))),
            }.pass(wait);
        }
        stage.tell(Command::Stop);
        for output in [OUT, OTHER] {
            let device = Device::after(&stage.sent_to(output));
            prop_assert!(device.is_silent(), "{device:?}");
        }
    }
}
