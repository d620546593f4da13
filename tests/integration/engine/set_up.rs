//! A device gets its set-up before the first beat, and later only what it lacks.

use crate::support::device::Device;
use crate::support::stage::*;
use crate::support::*;
use midiloupe::engine::*;
use midiloupe::midi::Nanos;
use midiloupe::song::Song;
use proptest::prelude::*;
use std::sync::Arc;

/// All but notes and sync.
fn settings(sent: &[Sent]) -> Vec<&str> {
    sent.iter().filter(|sent| (0xB0..=0xF0).contains(&sent.bytes[0])).map(|sent| sent.hex.as_str()).collect()
}

/// As real songs are: a reset, the set-up a little later, and a part that comes in late with its own.
fn arranged() -> Arc<Song> {
    let events = [
        (0, GS_RESET),
        (10, "B0 00 08, C0 28, B0 07 50, C9 10"),
        (20, "F0 0A 41 10 42 12 40 01 30 04 0B F7"),
        (30, "99 24 64, 89 24 40"),
        (40, "C2 05"),
        (QUARTER, "90 3C 64, 80 3C 40, 92 3C 64, 82 3C 40"),
        (2 * BAR, "C1 21, B1 0A 20"),
        (2 * BAR + 10, "91 30 64, 81 30 40"),
    ];
    song(&events, 4 * BAR)
}

#[test]
fn from_the_top_the_set_up_goes_before_start_and_the_first_beat_waits_for_nothing() {
    let tracks = [track(&[(0, "90 3C 64")], BAR), track(&[(0, GM_ON), (0, "C0 28, B0 07 50, B0 65 00, B0 64 00")], 0)];
    let sent = Stage::new(read(smf(1, 480, &tracks)).song, synced()).play().pass(100).take();
    let hex: Vec<&str> = sent.iter().map(|sent| sent.hex.as_str()).collect();
    assert_eq!(hex[..8], ["F0 7E 7F 09 01 F7", "C0 28", "B0 07 50", "B0 65 00", "B0 64 00", "FA", "F8", "90 3C 64"]);
    assert_eq!(sent[1].at - sent[0].at, Nanos::millis(50) + Nanos::CABLE_BYTE * 6);
    assert!(sent[5].at - sent[4].at >= Nanos::CABLE_BYTE * 3 && sent[6].at == sent[7].at);
    assert!(sent[..5].iter().all(|sent| sent.dispatch.origin.is_some_and(|event| event.track == 1)));
}

#[test]
fn a_reset_in_the_song_is_followed_by_fifty_milliseconds_of_rest() {
    let sent = Stage::new(song(&[(100, XG_ON), (101, "C0 28")], BAR), synced()).play().finish().take();
    assert!(times_of(&sent, "C0")[0] - times_of(&sent, "F0")[0] >= Nanos::millis(50));
}

#[test]
fn what_acts_on_the_note_beside_it_keeps_its_place() {
    let song = song(&[(0, "90 30 64, B0 42 7F, B0 54 30, 90 3C 64, B0 07 50")], 10);
    let sent = Stage::new(song, OutputOptions::default()).play().finish().take_hex();
    assert_eq!(sent[..5], ["B0 07 50", "90 30 64", "B0 42 7F", "B0 54 30", "90 3C 64"]);
}

#[test]
fn under_a_master_the_set_up_goes_while_it_rests() {
    let mut stage = Stage::following(song(&[(0, GM_ON), (0, "C0 28, 90 3C 64")], BAR));
    assert_eq!(stage.pass(200).take_hex(), ["F0 7E 7F 09 01 F7", "C0 28"]);
    assert_eq!(stage.hear("FA").hear_clocks(2, 120.0).take_hex(), ["90 3C 64"]);
    assert_eq!(stage.tell(Command::Finish).pass(500).take_hex(), ["80 3C 40", "C0 00"]);
}

#[test]
fn rewinding_looping_and_jumping_send_nothing_that_the_device_has() {
    let mut stage = Stage::new(arranged(), synced());
    assert_eq!(settings(&stage.play().finish().take()).len(), 9);
    let again = stage.play().finish().take();
    assert_eq!((settings(&again), times_of(&again, "9").len()), (vec![], 4));
    let looped = stage.set_loop(0, BAR, Some(3)).play().finish().take();
    assert_eq!((settings(&looped), times_of(&looped, "9").len()), (vec![], 9));
    let jumped = stage.tell(Command::SetLoop(None)).play_from(2 * BAR + 120).pass(200).tell(Command::Seek(at(3 * BAR)));
    let jumped = jumped.pass(200).take();
    assert_eq!(settings(&jumped), [""; 0]);
    assert!(times_of(&jumped, "FB")[1] - times_of(&jumped, "FC")[0] < Nanos::millis(15));
}

#[test]
fn continue_follows_the_set_up_on_the_cable_after_a_seek_and_for_a_device_that_joins() {
    let chord: Vec<_> = (0..30).map(|key| (0, format!("90 {key:02X} 40"))).collect();
    let later = [(BAR, format!("{GM_ON}, C0 05")), (3 * BAR, "C0 07".to_owned())];
    let mut stage = Stage::new(song(&[&chord[..], &later].concat(), 9 * BAR), synced());
    stage.play_from(4 * BAR).pass(200).tell(Command::Seek(at(0))).pass(200).take();
    let sent = stage.tell(Command::Seek(at(2 * BAR))).pass(300).take();
    // Thirty Note Offs take 29 ms.
    assert!(times_of(&sent, "F0")[0] - times_of(&sent, "80")[0] >= Nanos::CABLE_BYTE * 90);
    assert!(times_of(&sent, "FB")[0] > times_of(&sent, "C0 05")[0]);
    let mix = Mix::plain(&stage.song, OutputSet::NONE, &[OUT, OTHER]);
    stage.remix(|old| *old = mix);
    for wait in 0..13 {
        stage.pass(10 * wait).tell(Command::RemoveOutput(OTHER)).sink.sent.clear();
        let sent = stage.add_output(OTHER, synced()).pass(300).sent_to(OTHER);
        assert!(times_of(&sent, "FB")[0] > *times_of(&sent, "C0").first().unwrap());
    }
}

#[test]
fn a_program_is_repeated_when_a_bank_has_been_selected_since() {
    let song = song(&[(0, "C1 3F"), (0, "B1 00 00, B1 20 00, C1 3F, 91 3C 64")], BAR);
    let sent = Stage::new(song, OutputOptions::default()).play().pass(100).take();
    assert_eq!(settings(&sent), ["C1 3F", "B1 00 00", "B1 20 00", "C1 3F"]);
    let song = crate::support::song(&[(0, "C1 3F, 91 3C 64"), (BAR, "B1 00 00, C1 3F")], 4 * BAR);
    let sent = Stage::new(song, OutputOptions::default()).play().pass(100).play_from(2 * BAR).pass(100).take();
    assert_eq!(settings(&sent), ["C1 3F", "B1 00 00", "C1 3F"]);
}

#[test]
fn a_loop_over_the_first_bar_sends_its_program_once() {
    let mut stage = Stage::new(song(&[(0, "B0 00 01, C0 28, 90 3C 64"), (100, "80 3C 40")], BAR), synced());
    assert_eq!(settings(&stage.set_loop(0, BAR, Some(4)).play().finish().take()), ["B0 00 01", "C0 28"]);
}

#[test]
fn the_set_up_can_be_sent_again_for_a_device_that_was_touched() {
    let mut stage = Stage::new(arranged(), synced());
    let first = stage.play_from(3 * BAR).pass(300).take();
    assert_eq!(settings(&stage.tell(Command::ResendSetUp).pass(300).take()), settings(&first));
    let top = stage.tell(Command::Stop).tell(Command::ResendSetUp).play().finish().take();
    assert!(settings(&first).iter().all(|hex| settings(&top).contains(hex)), "{:?}", settings(&top));
}

#[test]
fn after_a_dump_of_the_users_or_an_edit_of_sysex_the_song_sends_its_own_again() {
    let with = |hex: &str| song(&[(0, hex), (0, "C0 28, 90 3C 64")], 10);
    let mut stage = Stage::new(with("F0 03 7D 01 F7"), OutputOptions::default());
    stage.play().finish().tell(Command::Send(OUT.into(), Box::new(bytes("F0 7D 09 F7")))).take();
    assert_eq!(settings(&stage.play().finish().take()), ["F0 7D 01 F7", "C0 28"]);
    let mix = stage.mix.clone();
    stage.tell(Command::replace(with("F0 03 7D 02 F7"), mix, midiloupe::engine::CatchUp::Yes));
    assert_eq!(settings(&stage.play().finish().take()), ["F0 7D 02 F7", "C0 28"]);
}

#[test]
fn a_program_or_a_bank_that_the_song_does_not_send_is_left_to_the_device() {
    let mut stage = Stage::new(song(&[(0, "B9 00 02, C9 05, 99 24 64, B0 00 03, C0 07, 90 3C 64")], 10), synced());
    stage.play().finish().take();
    let mix = stage.mix.clone();
    stage.tell(Command::replace(song(&[(0, "99 24 64, C0 07, 90 3C 64")], 10), mix, midiloupe::engine::CatchUp::Yes));
    assert_eq!(settings(&stage.play().finish().tell(Command::Finish).take()), ["C0 00"]);
}

#[test]
fn the_built_in_synth_shows_the_whole_set_up_at_each_play_from_the_top() {
    let (mut stage, synth) = (Stage::new(arranged(), OutputOptions::default()), OutputId(3));
    stage.tell(Command::AddOutput(Output::new(synth, midiloupe::ports::Wiring::SYNTH, OutputOptions::default())));
    let mix = Mix::plain(&stage.song, synth.into(), &[]);
    let sent = stage.remix(|old| *old = mix).play().finish().play().finish().sent_to(synth);
    assert_eq!(settings(&sent)[..9], settings(&sent)[9..]);
}

/// At each note, its key and the settings of its channel.
fn at_notes(sent: &[Sent]) -> Vec<((u8, u8), String)> {
    let mut device = Device::default();
    let probe = |sent: &Sent| {
        device.receive(&sent.bytes);
        let channel = sent.bytes[0] & 15;
        let own = device.settings.values.iter().filter(|((its, _), _)| *its == channel);
        (sent.bytes[0] >> 4 == 9)
            .then(|| ((channel, sent.bytes[1]), format!("{:?} {:?}", own.collect::<Vec<_>>(), device.settings.sysex)))
    };
    sent.iter().filter_map(probe).collect()
}

proptest! {
    #![proptest_config(seeded(1500))]

    /// Channels rest for long here, which is when the chase leaves things out.
    #[test]
    fn every_note_is_heard_as_it_would_be_from_the_top(
        controls in prop::collection::vec((0..12_u32, super::chase::control()), 0..30),
        notes in prop::collection::btree_set((0..12_u32, 0..2_u8), 1..6),
        seeks in prop::collection::vec((0..11_u32, 0..900_i64), 1..6),
    ) {
        let notes: Vec<_> = notes.iter().map(|(step, channel)| (step * 60, format!("9{channel} {step:02X} 40, 8{channel} {step:02X} 40"))).collect();
        let controls: Vec<_> = controls.into_iter().map(|(step, hex)| (step * 60, hex)).collect();
        let song = read(smf(1, 480, &[track(&controls, 0), track(&notes, 720)])).song;
        let from_the_top = at_notes(&Stage::new(song.clone(), OutputOptions::default()).play().finish().take());
        let mut stage = Stage::new(song, OutputOptions::default());
        for (step, wait) in seeks {
            stage.play_from(if step < 4 { 0 } else { step * 60 }).pass(wait);
        }
        for heard in at_notes(&stage.finish().play().finish().take()) {
            prop_assert_eq!(Some(&heard), from_the_top.iter().find(|(note, _)| *note == heard.0));
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn in_real_songs_the_first_beat_waits_for_no_setting_and_a_rewind_repeats_no_program() {
    let folders = ["dmidiplayer", "midly", "nfroidure-midifile", "drumstick", "midi-json-parser"];
    let paths = folders.iter().flat_map(|folder| std::fs::read_dir(shared("corpus").join(folder)).unwrap().flatten());
    let files = paths.filter_map(|entry| Some((entry.path(), std::fs::read(entry.path()).ok()?)));
    let mut songs = 0;
    for (path, file) in files.filter(|(_, file)| file.starts_with(b"MThd") && file.len() < 300_000) {
        let Ok(document) = midiloupe::app::document::Document::read(None, file, &Default::default()) else { continue };
        // Each sequence of format 2 sets its programs anew, in the course of playing.
        if document.song.note_count() == 0 || document.song.header.format == midiloupe::song::Format::Sequences {
            continue;
        }
        songs += 1;
        let mut stage = Stage::new(document.song, synced());
        let sent = stage.play().pass(3000).take();
        let downbeat = times_of(&sent, "F8")[0];
        let on_the_beat: Vec<Sent> = sent.iter().filter(|sent| sent.at == downbeat).cloned().collect();
        assert!(settings(&on_the_beat).iter().all(|hex| &hex[3..5] == "42"), "{path:?}: {:?}", settings(&on_the_beat));
        let mut device = Device::after(&sent);
        for sent in stage.tell(Command::Stop).play().pass(2000).take() {
            let before = device.settings.clone();
            device.receive(&sent.bytes);
            // Program 1 is also what a reset leaves.
            assert!(
                sent.bytes[0] >> 4 != 0xC || sent.bytes[1] == 0 || device.settings != before,
                "{path:?}: {}",
                sent.hex
            );
        }
    }
    assert!(songs >= 27, "{songs}");
}
