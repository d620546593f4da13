use crate::support::stage::*;
use crate::support::*;
use midiloupe::engine::player::Player;
use midiloupe::engine::sink::{Dispatch, Sink};
use midiloupe::engine::*;
use midiloupe::midi::{Channel, Message, Nanos};
use midiloupe::ports::{Outlet, Wiring};
use midiloupe::song::demo;
use std::sync::Arc;

fn onsets(file: Vec<u8>) -> Vec<f64> {
    let times = times_of(&Stage::new(read(file).song, OutputOptions::default()).play().finish().take(), "9");
    times.iter().map(|time| (*time - times[0]).seconds()).collect()
}

#[test]
fn every_tempo_counts_whichever_track_holds_it() {
    let tempos = track(&[(QUARTER, tempo(60.0)), (2 * QUARTER, tempo(240.0))], 0);
    assert_eq!(onsets(smf(1, 480, &[track(&quarters(4), 0), tempos])), [0.0, 0.5, 1.5, 1.75]);
}

#[test]
fn the_sequences_of_format_2_play_in_turn_each_from_the_default_tempo() {
    let first = track(&[vec![(0, tempo(60.0))], quarters(2)].concat(), 2 * QUARTER);
    assert_eq!(onsets(smf(2, 480, &[first, track(&quarters(2), 0)])), [0.0, 1.0, 2.0, 2.5]);
}

#[test]
fn events_of_one_tick_go_in_track_order_then_file_order_and_unchanged() {
    let tracks = [
        track(&[(5, "B0 00 08, C0 04, 90 3C 64"), (10, "90 3C 00, 80 30 00")], 0),
        track(&[(5, "91 40 01, B1 07 00"), (10, "81 40 22")], 0),
    ];
    let sent = Stage::new(read(smf(1, 480, &tracks)).song, OutputOptions::default()).play().finish().take_hex();
    assert_eq!(sent, ["B0 00 08", "C0 04", "90 3C 64", "91 40 01", "B1 07 00", "90 3C 00", "80 30 00", "81 40 22"]);
}

#[test]
fn a_change_of_speed_bends_time_without_a_jump() {
    let mut stage = Stage::new(song(&quarters(8), 0), OutputOptions::default());
    let times = times_of(&stage.play().pass(1200).tell(Command::SetSpeed(Speed::new(2.0))).finish().take(), "90");
    let gaps: Vec<i64> = times.windows(2).map(|pair| (pair[1] - pair[0]).0 / 1_000_000).collect();
    assert_eq!((&gaps[..2], &gaps[3..]), (&[500, 500][..], &[250; 4][..]));
    assert!((250..500).contains(&gaps[2]));
}

#[test]
fn pausing_neither_repeats_nor_skips_a_note() {
    let events: Vec<_> = (0..100).map(|key| (key * 7, format!("90 {key:02X} 40, 80 {key:02X} 40"))).collect();
    let mut stage = Stage::new(song(&events, 0), OutputOptions::default());
    while stage.sink.reports.is_empty() {
        stage.play().pass(33).tell(Command::Pause).pass(50);
    }
    let keys: Vec<u8> = stage.take().iter().filter(|sent| sent.bytes[0] == 0x90).map(|sent| sent.bytes[1]).collect();
    assert_eq!(keys, (0..100).collect::<Vec<u8>>());
}

#[test]
fn the_position_is_what_is_heard_and_stop_returns_to_the_start() {
    let mut stage = Stage::new(song(&quarters(8), 0), OutputOptions::default());
    let second_beat = times_of(&stage.play().pass(1000).take(), "90")[1];
    assert_eq!(stage.player.status().position(&stage.song, second_beat), at(QUARTER));
    stage.tell(Command::Stop).pass(100);
    assert_eq!(stage.player.status().position(&stage.song, stage.now()), at(0));
}

#[test]
fn transposing_spares_every_kind_of_drum_part() {
    let gs_part_1_drums = format!("{GS_RESET}, F0 0A 41 10 42 12 40 11 15 02 18 F7");
    let cases = [
        (format!("{GM2_ON}, B0 00 78, C0 00"), true),
        (format!("{GM2_ON}, B0 00 79, C0 00"), false),
        (format!("{XG_ON}, B0 00 79, C0 00"), false),
        (format!("{XG_ON}, B0 00 7E, C0 00"), true),
        (format!("{XG_ON}, B0 00 7F, C0 00"), true),
        (format!("{GS_RESET}, B0 00 7F, C0 00"), false),
        (gs_part_1_drums, true),
    ];
    for (setup, is_drums) in cases {
        let song = song(&[(0, setup.as_str()), (10, "90 24 64, 99 26 64")], 20);
        let part = song.parts.all()[0];
        assert_eq!(song.parts.sound_at(0, part.channel, part.first_note).is_drums(), is_drums, "{setup}");
        let sent = Stage::new(song, OutputOptions::default()).remix(|mix| mix.transpose = 3).play().finish().take_hex();
        assert!(sent.contains(&(if is_drums { "90 24 64" } else { "90 27 64" }).to_owned()), "{setup}: {sent:?}");
        assert!(sent.contains(&"99 26 64".to_owned()));
    }
}

#[test]
fn a_tracks_volume_scales_the_songs_own_and_survives_a_reset() {
    let mut stage =
        Stage::new(song(&[(0, GM_ON), (100, "90 3C 64"), (200, "B0 07 50, B0 0A 00")], 300), OutputOptions::default());
    stage.remix(|mix| (mix.parts[0].volume_percent, mix.parts[0].pan) = (50, Some(127)));
    let sent = stage.play().finish().take_hex();
    assert_eq!(sent[2..8], ["F0 7E 7F 09 01 F7", "B0 07 32", "B0 0A 7F", "90 3C 64", "B0 07 28", "B0 0A 7F"]);
}

#[test]
fn the_ports_of_a_song_keep_their_channels_apart() {
    let on_port = |port: u8| track(&[(0, format!("{}, C0 {port:02X}, 90 3C 64", meta(0x21, &[port])))], 10);
    let mut stage = Stage::new(read(smf(1, 480, &[on_port(0), on_port(1), on_port(7)])).song, OutputOptions::default());
    let synth = OutputId(5);
    stage.add_output(OTHER, OutputOptions::default()).tell(Command::AddOutput(Output::new(
        synth,
        Wiring::SYNTH,
        OutputOptions::default(),
    )));
    let mix = Mix::plain(&stage.song, synth.into(), &[OUT, OTHER]);
    stage.remix(|old| *old = mix).play().finish();
    let programs = |output| {
        stage
            .sent_to(output)
            .iter()
            .filter(|sent| sent.bytes[0] == 0xC0)
            .map(|sent| (sent.dispatch.unit, sent.bytes[1]))
            .collect::<Vec<_>>()
    };
    assert_eq!(programs(synth), [(0, 0), (1, 1), (2, 7)]);
    assert_eq!((programs(OUT), programs(OTHER)), (vec![(0, 0), (0, 7)], vec![(0, 1)]));
}

#[test]
fn device_names_part_ports_as_numbers_do_also_after_converting() {
    use midiloupe::formats::smf::convert::to_format;
    use midiloupe::song::Format;
    let on = |device: &str, key: u8| track(&[(0, format!("{}, 90 {key:02X} 64", meta(9, device.as_bytes())))], 10);
    let song = read(smf(1, 480, &[on("Zeta", 60), on("Alpha", 64), on("Zeta \0", 67), on("", 72)])).song;
    let merged = Arc::new(to_format(&song, Format::SingleTrack).unwrap());
    let parted = Arc::new(to_format(&merged, Format::Simultaneous).unwrap());
    for song in [song, merged, parted] {
        let mut stage = Stage::new(song, OutputOptions::default());
        let mix = Mix::plain(&stage.song, OutputSet::NONE, &[OUT, OTHER]);
        stage.add_output(OTHER, OutputOptions::default()).remix(|old| *old = mix).play().finish();
        let keys = |output| -> Vec<u8> {
            stage.sent_to(output).iter().filter(|sent| sent.bytes[0] == 0x90).map(|sent| sent.bytes[1]).collect()
        };
        assert_eq!((keys(OUT), keys(OTHER)), (vec![60, 67, 72], vec![64]));
    }
}

#[test]
fn thru_plays_the_selected_tracks_channel_and_passes_no_system_message() {
    let mut stage = Stage::new(song(&quarters(1), 0), OutputOptions::default());
    stage.tell(Command::SetInput(MASTER, InputOptions { thru: true, ..InputOptions::default() }));
    stage.tell(Command::SetThru(Route { outputs: OUT.into(), port: 0, channel: Some(Channel::new(4)) }));
    assert_eq!(
        stage.hear("90 3C 64, F8, FA, F0 7D 01 F7, B0 01 20, 90 3C 00").take_hex(),
        ["94 3C 64", "B4 01 20", "94 3C 00"]
    );
}

struct IntoOutlet(Outlet, usize);

impl Sink for IntoOutlet {
    fn send(&mut self, dispatch: Dispatch, bytes: &[u8]) {
        self.0.push(dispatch.lane, dispatch.at, dispatch.unit, bytes);
        self.1 += 1;
    }

    fn report(&mut self, _: Report) {}
}

#[test]
fn playing_seeking_and_looping_allocate_nothing() {
    let (song, (outlet, _lanes)) = (Arc::new(demo::song()), Outlet::new(Wiring::CABLE));
    let (mut player, mut sink) = (Player::default(), IntoOutlet(outlet, 0));
    let mix = Mix::plain(&song, OutputSet::NONE, &[OUT]);
    let commands = [
        Command::AddOutput(Output::new(
            OUT,
            Wiring::CABLE,
            OutputOptions { time_code: true, machine_control: true, ..synced() },
        )),
        Command::load(song, mix.clone()),
        Command::Play,
        Command::Seek(at(9 * BAR)),
        Command::SetLoop(Some(Loop { start: at(0), end: at(BAR), passes: None, keeps_last_events: false })),
        Command::SetMix(Box::new(Mix { transpose: 2, ..mix })),
        Command::Key(Route { outputs: OUT.into(), port: 0, channel: None }, Message::note_on(Channel::DRUMS, 40, 90)),
        Command::Panic,
        Command::Finish,
    ];
    let mut garbage = Vec::with_capacity(commands.len());
    assert_no_alloc::assert_no_alloc(|| {
        for (index, command) in (0..).zip(commands) {
            garbage.push(player.command(Nanos::SECOND * index * 3, command, &mut sink));
            (0..300).for_each(|cycle| assert!(player.run(Nanos::millis(index * 3000 + cycle * 10), &mut sink)));
        }
    });
    assert_eq!(assert_no_alloc::violation_count(), 0);
    assert!(sink.1 > 2000);
}
