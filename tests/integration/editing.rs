//! Changes to a song, their undoing, and what is saved of them.

use crate::support::*;
use midiloupe::app::editor::{History, Join};
use midiloupe::formats::smf;
use midiloupe::midi::state::Parameter;
use midiloupe::midi::{Channel, Message};
use midiloupe::song::coverage::Columns;
use midiloupe::song::cursor::EventRef;
use midiloupe::song::edit::lanes::Lane;
use midiloupe::song::edit::notes::{Grid, Quantising, Shape};
use midiloupe::song::edit::passes::Passes;
use midiloupe::song::edit::sound::{Setting, scope};
use midiloupe::song::edit::take::{Played, Replacing, TakeOptions};
use midiloupe::song::edit::{Change, Draft, OwnedBody, text, tracks};
use midiloupe::song::{Song, Tick, demo};
use proptest::prelude::*;
use std::sync::Arc;

/// The first track after an edit, a save and a reopening.
fn saved(song: &Song, make: impl FnOnce(&mut Draft<'_>)) -> Vec<String> {
    let mut draft = Draft::new(song);
    make(&mut draft);
    listed(&read(smf::write(&draft.finish().applied(song)).unwrap()).song, 0)
}

fn note(start: u32, end: u32, key: u8) -> Shape {
    Shape { start: Tick(start), end: Tick(end), channel: Channel::default(), key, velocity: 100 }
}

pub fn any_change(song: &Song, (kind, which, tick, value): (u8, usize, u32, u8)) -> Change {
    let (mut draft, index) = (Draft::new(song), which % song.parts.all().len().max(1));
    let Some(&part) = song.parts.all().get(index) else {
        return tracks::rearranged(song, |all| {
            all.push(tracks::new_track("New", [Message::program(Channel::DRUMS, 0).into()], Tick(tick)))
        });
    };
    let event = EventRef { track: part.track, index: which % song.tracks[part.track].events().len() };
    let playhead = Some(Tick(tick)).filter(|_| value % 2 == 0);
    match kind {
        0 => draft
            .add_note(part.track, Shape { channel: part.channel, ..note(tick, tick + u32::from(value) * 9, value) }),
        1 => draft.remove_whole(event),
        2 => draft.reshape(event, |shape| shape.moved(i64::from(tick) - 2000, i16::from(value) - 64)),
        3 => draft.reshape(event, |shape| shape.resized(i64::from(tick) - 2000, 1)),
        4 => draft.set_sound(part, scope(part, playhead), Setting::Patch { bank: Some((value, 1)), program: value }),
        5 => draft.set_sound(
            part,
            scope(part, playhead),
            Setting::Parameter(Parameter::Registered(0), u16::from(value) << 7),
        ),
        6 => {
            let lane = [Lane::Tempo, Lane::Bend, Lane::Control(64), Lane::Velocity][which % 4];
            let stroke = [(Tick(tick), 40.0 + f64::from(value) / 2.0), (Tick(tick + 900), 70.0)].into();
            draft.draw(lane, part, &stroke, [event].into_iter());
        }
        7 => draft.set_channel(index, Channel::new(value % 16)),
        8 => draft.rename(part.track, &[value]),
        9 => draft.insert(part.track, Tick(tick), OwnedBody::Sysex([0x7D, value, 0xF7].into())),
        10 => draft.set_end(part.track, Tick(tick)),
        11 => return tracks::without_part(song, index),
        _ => return tracks::rearranged(song, |all| all.swap(part.track, 0)),
    }
    draft.finish()
}

pub fn changes() -> impl Strategy<Value = Vec<(u8, usize, u32, u8)>> {
    prop::collection::vec((0..13_u8, 0..1000_usize, 0..8000_u32, 0..128_u8), 1..25)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_run_of_edits_all_undone_saves_the_original_events(edits in changes(), is_demo in any::<bool>()) {
        let odd = [(0, format!("{GM_ON}, B0 65 00, B0 64 00, B0 06 03, 90 3C 01, 90 3C 02, 91 40 10")), (90, "90 3C 00, F7 01 F8, 82 01 02".to_owned())];
        let mut song = if is_demo { Arc::new(demo::song()) } else { song(&odd, BAR) };
        let (mut history, mut files) = (History::of_saved_song(), vec![smf::write(&song).unwrap()]);
        for edit in edits {
            song = Arc::new(history.apply(&song, "Edit", any_change(&song, edit), Join::Apart));
            files.push(smf::write(&song).unwrap());
            let reopened = read(files[files.len() - 1].clone());
            prop_assert_eq!(reopened.source.repairs.count(), 0);
            for (edited, read) in song.tracks.iter().zip(&reopened.song.tracks) {
                prop_assert_eq!(edited.usage(), read.usage());
            }
        }
        for file in files.iter().rev().skip(1) {
            song = history.undo(&song).unwrap();
            prop_assert!(smf::write(&song).unwrap() == *file);
        }
        prop_assert!(!history.is_unsaved() && history.undo(&song).is_none());
        while let Some(redone) = history.redo(&song) { song = redone; }
        prop_assert!(smf::write(&song).ok() == files.pop());
    }

    #[test]
    fn no_typed_value_makes_an_event_that_needs_mending(typed in "[0-9A-F /.,]{0,12}|\\PC{0,8}", which in 0..6_usize) {
        let song = song(&[(0, format!("90 3C 40, {GM_ON}, {}, FF 58 04 04 02 18 08, FF 59 02 00 00, FF 7F 01 7D", tempo(90.0)))], BAR);
        let (event, mut draft) = (EventRef { track: 0, index: which }, Draft::new(&song));
        text::from_text(&typed, song.body(event), encoding_rs::UTF_8).into_iter().for_each(|owned| draft.replace(event, owned));
        prop_assert_eq!(read(smf::write(&draft.finish().applied(&song)).unwrap()).source.repairs.count(), 0);
    }
}

#[test]
fn touching_notes_stay_two_whichever_was_drawn_first() {
    let later = song(&[(480, "90 3C 64"), (960, "80 3C 40")], BAR);
    let earlier = song(&[(0, "90 3C 64"), (480, "80 3C 40")], BAR);
    let both = ["0 90 3C 64", "480 80 3C 40", "480 90 3C 64", "960 80 3C 40"];
    assert_eq!(saved(&later, |draft| draft.add_note(0, note(0, 480, 60))), both);
    assert_eq!(saved(&earlier, |draft| draft.add_note(0, note(480, 960, 60))), both);
}

#[test]
fn bank_and_program_go_before_the_notes_of_their_tick() {
    let song = song(&[(0, "90 30 64"), (480, "80 30 40, 90 3C 64, 90 40 64")], BAR);
    let patch = Setting::Patch { bank: Some((121, 1)), program: 4 };
    let events = saved(&song, |draft| draft.set_sound(song.parts.all()[0], Tick(480)..=Tick(480), patch));
    assert_eq!(events[2..], ["480 B0 00 79", "480 B0 20 01", "480 C0 04", "480 90 3C 64", "480 90 40 64"]);
}

#[test]
fn what_the_file_sets_is_changed_where_it_stands_and_an_rpn_is_closed() {
    let song = song(
        &[(0, GM_ON), (10, "C0 05, B0 00 08"), (20, "B0 65 00, B0 64 00, B0 06 02, B0 07 50"), (480, "90 3C 64")],
        BAR,
    );
    let part = song.parts.all()[0];
    let set = |setting| saved(&song, |draft| draft.set_sound(part, scope(part, None), setting))[1..].join(", ");
    assert!(
        set(Setting::Patch { bank: Some((1, 2)), program: 9 })
            .starts_with("10 B0 00 01, 10 B0 20 02, 10 C0 09, 20 B0 65")
    );
    assert!(set(Setting::Control(7, 1)).ends_with("20 B0 06 02, 20 B0 07 01, 480 90 3C 64"));
    assert!(set(Setting::Parameter(Parameter::Registered(0), 12 << 7)).ends_with(
        "20 B0 65 00, 20 B0 64 00, 20 B0 06 0C, 20 B0 26 00, 20 B0 65 7F, 20 B0 64 7F, 20 B0 07 50, 480 90 3C 64"
    ));
    assert!(
        set(Setting::Parameter(Parameter::NonRegistered(130), 5))
            .starts_with("0 B0 63 01, 0 B0 62 02, 0 B0 06 00, 0 B0 26 05, 0 B0 65 7F, 0 B0 64 7F, 10")
    );
}

#[test]
fn quantising_has_strength_swing_and_triplets_and_keeps_lengths() {
    let song = song(&quarters(1), BAR);
    let start = |from, lines, strength_percent, swing_percent| {
        let shape = Quantising { strength_percent, swing_percent }.apply(note(from, from + 77, 60), Grid(lines), &song);
        assert_eq!(shape.end.0 - shape.start.0, 77);
        shape.start.0
    };
    assert_eq!(
        [
            start(200, 8, 100, 0),
            start(200, 8, 50, 0),
            start(250, 8, 100, 100),
            start(450, 8, 100, 100),
            start(200, 12, 100, 0)
        ],
        [240, 220, 320, 480, 160]
    );
}

fn over(spans: &[std::ops::Range<u32>]) -> Passes {
    let mut passes = Passes::default();
    (0..).zip(spans).for_each(|(pass, span)| passes.cover(pass, Tick(span.start)..Tick(span.end)));
    passes
}

fn laid(played: &[(u32, u16, &str)], change: impl FnOnce(&mut TakeOptions)) -> String {
    let owned = |hex| {
        Message::from_bytes(&bytes(hex)).map_or_else(|| OwnedBody::Sysex(bytes(hex)[1..].into()), OwnedBody::from)
    };
    let take: Vec<_> = played
        .iter()
        .map(|(tick, pass, hex)| Played { tick: Tick(*tick), pass: *pass, keeps_channel: false, owned: owned(hex) })
        .collect();
    let mut options = TakeOptions {
        track: 0,
        channel: Some(Channel::default()),
        punch: Tick(0)..Tick(u32::MAX),
        replacing: Replacing::Nothing,
        quantising: None,
        passes: over(&[0..BAR, 0..1000]),
        looped: None,
    };
    change(&mut options);
    saved(&song(&[(5, "90 30 01"), (6, "80 30 40")], BAR), |draft| draft.lay_down(&take, &options)).join(", ")
}

#[test]
fn a_note_just_before_a_loops_end_is_on_the_downbeat_whole() {
    let looped = |options: &mut TakeOptions| options.looped = Some(Tick(0)..Tick(BAR));
    let thirty_millis_early = [(BAR - 29, 0, "90 3C 50"), (211, 1, "80 3C 40")];
    assert_eq!(laid(&thirty_millis_early, looped), "0 90 3C 50, 5 90 30 01, 6 80 30 40, 240 80 3C 40");
    assert!(
        laid(&[(BAR - 120, 0, "90 3C 50"), (BAR - 20, 0, "80 3C 40")], looped)
            .ends_with("1800 90 3C 50, 1900 80 3C 40")
    );
}

#[test]
fn a_take_is_added_or_replaces_and_leaves_nothing_down() {
    let passes = [(100, 0, "93 3C 50"), (110, 0, "B3 40 7F"), (50, 1, "83 3C 00"), (130, 1, "93 3E 50")];
    assert_eq!(
        laid(&passes, |_| {}),
        "5 90 30 01, 6 80 30 40, 100 90 3C 50, 110 B0 40 7F, 130 90 3E 50, 1000 80 3E 40, 1920 80 3C 40, 1920 B0 40 00"
    );
    assert_eq!(
        laid(&passes, |options| (options.replacing, options.channel) = (Replacing::WhatWasPassed, None)),
        "130 93 3E 50, 1000 83 3E 40"
    );
    assert!(
        laid(&passes, |options| options.punch = Tick(120)..Tick(500))
            .ends_with("6 80 30 40, 130 90 3E 50, 500 80 3E 40")
    );
    assert!(
        laid(&passes[3..], |options| options.quantising = Some((Quantising::default(), Grid(16))))
            .ends_with("120 90 3E 50, 990 80 3E 40")
    );
}

#[test]
fn a_pass_replaces_only_what_it_moved_over() {
    let replaced = |played: &[(u32, u16, &str)], spans: &[_], replacing| {
        laid(played, |options| (options.passes, options.replacing) = (over(spans), replacing))
    };
    let onwards = [(1, 0, "90 3C 50"), (600, 1, "90 3E 50"), (610, 1, "80 3E 40")];
    assert_eq!(
        replaced(&onwards, &[0..3, 500..700], Replacing::WhatWasPassed),
        "1 90 3C 50, 3 80 3C 40, 5 90 30 01, 6 80 30 40, 600 90 3E 50, 610 80 3E 40"
    );
    let first = [(100, "90 3C 50"), (210, "80 3C 40"), (220, "90 3D 50"), (310, "80 3D 40"), (800, "90 3F 50")];
    let again = [&first.map(|(tick, hex)| (tick, 0, hex))[..], &[(250, 1, "90 3E 50"), (50, 2, "B0 01 05")]].concat();
    assert_eq!(
        replaced(&again, &[0..900, 200..300, 0..850], Replacing::WhatWasPassed),
        "50 B0 01 05, 100 90 3C 50, 210 80 3C 40, 250 90 3E 50, 300 80 3E 40, 800 90 3F 50, 900 80 3F 40"
    );
    assert_eq!(
        replaced(&again[..6], &[0..900, 200..300], Replacing::AlsoAhead),
        "100 90 3C 50, 210 80 3C 40, 250 90 3E 50, 300 80 3E 40"
    );
}

/// All that the indexes of a song's only track say, with the columns of a close view.
fn indexed(song: &Song) -> impl PartialEq + use<> {
    let track = &song.tracks[0];
    let spans = (0..60).map(|step| track.notes_in(Tick(step * 150)..Tick(step * 150 + 9)).collect::<Vec<_>>());
    let mut columns = vec![0; 40_000];
    track.cover(Columns { first_tick: 333.0, ticks_per_column: 0.25 }, &mut columns);
    (
        (0..track.events().len()).map(|index| track.note(index)).collect::<Vec<_>>(),
        spans.collect::<Vec<_>>(),
        track.other_events().collect::<Vec<_>>(),
        track.usage().to_vec(),
        columns,
    )
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Few keys, so that notes overlap on them; some notes are long, and some lack one half.
    #[test]
    fn an_edited_track_is_indexed_as_it_would_be_when_read(
        notes in prop::collection::vec((0..8000_u32, prop_oneof![9 => 1..60_u32, 1 => 1..8000_u32], 0..2_u8, 60..66_u8, 0..60_u8), 1..500),
        edits in changes(),
    ) {
        let halves = notes.iter().flat_map(|(start, length, channel, key, lot)| {
            let halves = [(*start, format!("9{channel} {key:02X} 40")), (start + length, format!("8{channel} {key:02X} 40"))];
            (0..).zip(halves).filter(move |(half, _)| half != lot).map(|(_, event)| event)
        });
        let mut song = song(&halves.chain([(4000, meta(6, b"Half"))]).collect::<Vec<_>>(), 0);
        for (kind, which, tick, value) in edits {
            let change = if kind < 11 {
                any_change(&song, (kind, which, tick, value))
            } else {
                let mut draft = Draft::new(&song);
                let indexes = (which..which + usize::from(value)).filter(|index| *index < song.tracks[0].events().len());
                indexes.for_each(|index| draft.remove(EventRef { track: 0, index }));
                draft.finish()
            };
            let edited = change.applied(&song);
            prop_assert!(indexed(&edited) == indexed(&read(smf::write(&edited).unwrap()).song));
            prop_assert!(indexed(&change.reverted(&edited)) == indexed(&song));
            song = Arc::new(edited);
        }
    }
}
