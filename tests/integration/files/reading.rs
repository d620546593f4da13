use super::events;
use crate::support::stage::*;
use crate::support::*;
use midiloupe::app::document::Document;
use midiloupe::app::editor::event_list::{EventFilter, EventList};
use midiloupe::engine::OutputOptions;
use midiloupe::formats::progress::Progress;
use midiloupe::formats::repair::Fault;
use midiloupe::formats::{self, ReadError, smf as writer};
use midiloupe::midi::kind::Family;
use midiloupe::midi::parser::StreamParser;
use midiloupe::song::Tick;
use midiloupe::song::coverage::Columns;
use proptest::prelude::*;

fn repairs(document: &Document) -> Vec<(usize, Fault)> {
    document.source.repairs.listed().iter().map(|repair| (repair.offset, repair.fault)).collect()
}

fn one_track(hex: &str) -> Document {
    read(smf(0, 96, &[bytes(hex)]))
}

fn refusal(file: &[u8]) -> String {
    formats::read(file, &Progress::default()).unwrap_err().to_string()
}

#[test]
fn running_status_across_sysex_or_text_is_accepted_reported_and_saved_legally() {
    for between in ["F0 05 7E 7F 09 01 F7", "FF 01 04 74 65 78 74"] {
        let document = one_track(&format!("00 90 3C 64, 00 {between}, 60 3C 00, 00 3E 64, 60 3E 00, 00 FF 2F 00"));
        assert_eq!((document.song.note_count(), repairs(&document)), (2, vec![(35, Fault::RunningStatusAcross)]));
        assert_eq!(repairs(&read(writer::write(&document.song).unwrap())), []);
    }
}

#[test]
fn a_file_that_is_cut_short_or_claims_too_much_plays_every_whole_event() {
    let good = smf(1, 480, &[track(&quarters(4), 0), track(&quarters(4), 0)]);
    let cut = read(good[..good.len() - 3].to_vec());
    assert_eq!(cut.song.note_count(), 8);
    assert!(repairs(&cut).contains(&(good.len() - 3, Fault::NoEndOfTrack)));
    for change in [100, -9] {
        let mut wrong = good.clone();
        wrong[21] = wrong[21].wrapping_add_signed(change);
        let document = read(wrong);
        assert_eq!(events(&document.song), events(&read(good.clone()).song));
        assert!(matches!(repairs(&document)[..], [(18, Fault::ChunkLength { .. })]));
    }
}

#[test]
fn each_fault_in_a_track_is_mended_and_named_with_its_offset() {
    let cases = [
        ("00 90 3C E4, 00 FF 2F 00", 25, Fault::DataByte(0xE4)),
        ("00 F2 01 02, 00 90 3C 64, 00 FF 2F 00", 23, Fault::SystemMessage(0xF2)),
        ("00 FF 51 01 07, 00 90 3C 64, 00 FF 2F 00", 23, Fault::ShortMeta { kind: 0x51, found: 1, needed: 3 }),
        ("00 FF 2F 00, 00 90 3C 64, 00 FF 2F 00", 23, Fault::EarlyEndOfTrack),
        ("00 90 3C 64", 26, Fault::NoEndOfTrack),
        ("00 3C 64 90 3C 64, 00 FF 2F 00", 23, Fault::NoStatus(2)),
    ];
    for (hex, offset, fault) in cases {
        let document = one_track(hex);
        assert_eq!((document.song.note_count(), repairs(&document)), (1, vec![(offset, fault)]), "{hex}");
    }
}

#[test]
fn a_wrong_track_count_and_a_macbinary_wrapper_are_seen_through() {
    let mut file = smf(1, 480, &[track(&quarters(1), 0), track(&quarters(1), 0)]);
    file[11] = 1;
    let mut wrapper = vec![0; 128];
    wrapper[86] = file.len() as u8;
    let document = read([wrapper, file, vec![0; 40]].concat());
    assert_eq!(document.song.note_count(), 2);
    assert_eq!(repairs(&document), [(0, Fault::MacBinary), (138, Fault::TrackCount { declared: 1, found: 2 })]);
}

#[test]
fn a_tempo_counts_from_its_tick_in_whichever_track() {
    for (tick, seconds) in [(0, 1.0), (480, 0.5)] {
        let tracks = [track(&[(0, "90 3C 64"), (480, "80 3C 40")], 0), track(&[(tick, "FF 51 03 0F 42 40")], 0)];
        assert_eq!(read(smf(1, 480, &tracks)).song.duration().seconds(), seconds);
    }
}

#[test]
fn frames_set_the_time_whatever_the_tempo_says() {
    let seconds =
        |division, end| read(smf(0, division, &[track(&[(0, "FF 51 03 0F 42 40")], end)])).song.duration().seconds();
    assert_eq!(
        [seconds(0xE728, 1000), seconds(0xE364, 3000), seconds(0xE801, 24), seconds(0xE701, 25)],
        [1.0, 1.001, 1.0, 1.0]
    );
}

#[test]
fn a_split_sysex_goes_out_whole_and_an_escape_as_it_is() {
    let song = song(&[(0, "F0 03 43 10 4C"), (5, "90 3C 64"), (10, "F7 05 00 00 7E 00 F7"), (20, "F7 01 F6")], 0);
    assert_eq!(
        Stage::new(song, OutputOptions::default()).play().finish().take_hex()[..3],
        ["F0 43 10 4C 00 00 7E 00 F7", "90 3C 64", "F6"]
    );
}

#[test]
fn a_syx_file_is_a_song_whose_messages_wait_for_each_other() {
    let document = read(bytes("F0 7D 01 F7 F0 7D 02 F7"));
    let sent = Stage::new(document.song, OutputOptions::default()).play().finish().take();
    assert_eq!((sent[0].hex.as_str(), sent[1].hex.as_str()), ("F0 7D 01 F7", "F0 7D 02 F7"));
    assert!((sent[1].at - sent[0].at).seconds() > 0.05);
}

#[test]
fn what_is_not_midi_is_refused_with_what_it_seems_to_be() {
    let cases: [(&[u8], &str); 6] = [
        (b"", "empty"),
        (b"RIFF\0\0\0\0WAVEfmt ", "WAV audio"),
        (b"PK\x03\x04", "ZIP"),
        (b"<!DOCTYPE html><p>404", "web page"),
        (b"hello", "plain text"),
        (b"MThd\0\0", "cut off"),
    ];
    for (file, words) in cases {
        assert!(refusal(file).contains(words), "{}", refusal(file));
    }
}

#[test]
fn a_limit_is_refused_at_once_and_a_declared_length_sizes_nothing() {
    assert!(matches!(formats::check_size((1 << 30) + 1, None), Err(ReadError::TooLarge)));
    assert!(formats::check_size(100 << 20, Some(200 << 20)).unwrap_err().to_string().contains("400 MiB of memory"));
    assert!(refusal(&smf(0, 96, &[bytes("FF FF FF 7F 90 3C 64").repeat(17)])).contains("4,294,967,295 ticks"));
    let boastful = read(bytes(
        "4D 54 68 64 00 00 00 06 00 01 FF FF 00 60 4D 54 72 6B FF FF FF FF 00 90 3C 64 00 FF 01 FF FF FF 7F 41",
    ));
    assert_eq!(boastful.song.note_count(), 1);
}

#[test]
fn a_load_can_be_cancelled() {
    let progress = Progress::default();
    progress.cancel();
    assert!(matches!(formats::read(&file(&quarters(2000), 0), &progress), Err(ReadError::Cancelled(_))));
}

#[test]
fn the_event_list_filters_by_track_kind_and_text() {
    let document = Document::demo();
    let texts = |filter: EventFilter| {
        let list = EventList::build(&document, &filter, &Progress::default()).unwrap();
        (0..list.row_count())
            .map(|row| list.row(row))
            .map(|(event, context)| document.song.describe(event, context, document.words.encoding, Default::default()))
            .collect::<Vec<_>>()
    };
    let but_programs =
        Family::LIVE.into_iter().chain([Family::Meta]).filter(|family| *family != Family::Programs).collect();
    assert_eq!(
        texts(EventFilter { hidden: but_programs, ..EventFilter::default() }),
        ["74 Flute", "5 Electric Piano 1", "34 Finger Bass", "Standard Kit"]
    );
    assert_eq!(
        texts(EventFilter { text: " CRASH ".to_owned(), ..EventFilter::default() }),
        ["Crash Cymbal 1, velocity 84", "Crash Cymbal 1"]
    );
    assert_eq!(
        texts(EventFilter { track: Some(0), ..EventFilter::default() }).len(),
        document.song.tracks[0].events().len()
    );
    assert_eq!(texts(EventFilter { text: "+200 cents".to_owned(), ..EventFilter::default() }).len(), 1);
}

#[test]
fn what_the_fuzzer_found_stays_harmless() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/fuzzed");
    let paths: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    paths.iter().for_each(|path| midiloupe::formats::check::read_and_write(&std::fs::read(path).unwrap()));
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_damaged_file_is_refused_or_saves_cleanly(damage in prop::collection::vec((0..400_usize, any::<u8>()), 0..12), length in 0..500_usize, kind in 0..4_u16) {
        let events = [vec![(0, format!("{GM_ON}, {}, F0 02 43 10, F7 02 01 F7, C0 05", meta(5, b"la\r"))), (9, tempo(90.0))], quarters(12)].concat();
        let song = smf(kind % 3, 96, &[track(&events, 0), track(&events, 0)]);
        let mut file = if kind == 3 { rmid(&song, &[riff_chunk(b"LIST", b"INFOx")]) } else { song };
        damage.into_iter().for_each(|(offset, byte)| file.iter_mut().skip(offset).take(1).for_each(|old| *old = byte));
        file.truncate(length);
        midiloupe::formats::check::read_and_write(&file);
    }

    #[test]
    fn a_stream_parses_the_same_however_it_is_cut(stream in prop::collection::vec(prop_oneof![any::<u8>(), 0..0x80_u8], 0..200), piece in 1..9_usize) {
        let parsed = |piece: usize| {
            let (mut parser, mut found) = (StreamParser::default(), Vec::new());
            stream.chunks(piece).for_each(|bytes| parser.feed(bytes, |message, _| found.push(message.to_vec())));
            parser.flush(|message, _| found.push(message.to_vec()));
            found
        };
        prop_assert_eq!(parsed(piece), parsed(1000));
        prop_assert_eq!(parsed(piece).concat().iter().filter(|byte| **byte < 0x80).count(), stream.iter().filter(|byte| **byte < 0x80).count());
    }

    #[test]
    fn the_note_index_finds_what_a_plain_search_finds(notes in prop::collection::vec((0..3000_u32, prop_oneof![1..30_u32, 1..3000_u32]), 1..120), from in 0..3000_u32, width in 1..20_u32) {
        // Three channels share the keys, so that one's short note can end inside another's long one.
        let places = || (0..40_u8).flat_map(|key| (0..3).map(move |channel| (channel, key)));
        let pairs = places().zip(&notes).flat_map(|((channel, key), (start, length))| [(*start, format!("9{channel} {key:02X} 40")), (start + length, format!("8{channel} {key:02X} 40"))]);
        let song = song(&pairs.collect::<Vec<_>>(), 0);
        let touching = |from: u32, to: u32| places().zip(&notes).filter(|(_, (start, length))| *start < to && start + length >= from).fold(0_u128, |keys, ((_, key), _)| keys | 1 << key);
        let found = song.tracks[0].notes_in(Tick(from)..Tick(from + 50 * width)).fold(0_u128, |keys, note| keys | 1 << note.key);
        prop_assert_eq!(found, touching(from, from + 50 * width));
        let mut columns = [0; 50];
        song.tracks[0].cover(Columns { first_tick: from.into(), ticks_per_column: width.into() }, &mut columns);
        for (column, keys) in (0..).zip(columns) {
            let (left, right) = (from + column * width, from + (column + 1) * width);
            prop_assert_eq!(touching(left + 1, right) & !keys, 0, "column {} lacks a note", column);
            prop_assert_eq!(keys & !touching(left.saturating_sub(6 * width), right + 6 * width), 0, "column {} has a far note", column);
        }
    }
}
