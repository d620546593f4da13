//! What the monitor understands, folds, keeps and exports.

use crate::support::*;
use midiloupe::engine::feed::{PortLabel, Tag};
use midiloupe::formats::progress::Progress;
use midiloupe::language::Language;
use midiloupe::midi::kind::Family;
use midiloupe::midi::parser::{MAX_SYSEX, StreamParser};
use midiloupe::midi::style::{NoteNames, Radix, Style};
use midiloupe::midi::{Channel, Message, Nanos, Voice};
use midiloupe::monitor::explain::{Explanation, explain};
use midiloupe::monitor::export::{Excerpt, Form};
use midiloupe::monitor::filter::Filter;
use midiloupe::monitor::log::{Log, MAX_ENTRIES};
use midiloupe::monitor::traffic::Traffic;
use midiloupe::monitor::view::View;
use midiloupe::ports::Direction;
use proptest::prelude::*;

/// A message every 25 ms, which as clocks is 100 bpm.
fn heard(stream: &[u8]) -> Traffic {
    let mut traffic = Traffic::default();
    for (index, (message, marks)) in (0..).zip(StreamParser::split(stream)) {
        traffic.take(Nanos::millis(25 * index), Tag::input(PortLabel(0), marks), &message);
    }
    traffic
}

fn explained(stream: &[u8], style: Style) -> Vec<(String, Explanation)> {
    let log = heard(stream).log;
    let entries = log.numbers().map(|number| log.get(number).unwrap());
    entries
        .map(|entry| {
            (
                style.summary(&log.bytes(entry), entry.context),
                explain(style, &log.bytes(entry), entry.context, entry.tag.marks()),
            )
        })
        .collect()
}

fn last(hex: &str, style: Style) -> (String, Explanation) {
    explained(&bytes(hex), style).pop().unwrap()
}

/// Each row's size and meaning.
fn rows(log: &Log, filter: &Filter) -> Vec<(u8, String)> {
    let mut view = View::default();
    while !view.update(log, filter) {}
    let meaning = |entry| filter.style.summary(&log.bytes(entry), entry.context);
    (0..view.row_count())
        .map(|index| view.row(index))
        .map(|row| (row.count, meaning(log.get(row.shown).unwrap())))
        .collect()
}

fn assert_rows(hex: &str, expected: &[(u8, &str)]) {
    let found = rows(&heard(&bytes(hex)).log, &Filter::default());
    assert_eq!(found.iter().map(|(count, text)| (*count, text.as_str())).collect::<Vec<_>>(), expected);
}

#[test]
fn each_heading_of_the_protocol_is_put_into_words() {
    let cases = [
        ("B0 03 05", "Undefined controller 3: 5"),
        ("B0 00 79 B0 20 02 C0 00", "1 Acoustic Grand Piano (dark), GM2 (bank 121:2)"),
        ("F0 41 10 42 12 40 00 7F 00 41 F7 B0 00 08 C0 04", "5 Synth Soft Electric Piano, GS (bank 8:0)"),
        ("F0 41 10 42 12 40 00 7F 00 41 F7 B9 00 00 C9 19", "TR-808 Kit, GS (bank 0:0)"),
        ("F0 43 10 4C 00 00 7E 00 F7 B0 00 7F C0 10", "Rock Kit, XG (bank 127:0)"),
        ("F0 43 10 4C 00 00 7E 00 F7 B0 20 10 C0 30", "49 String Ensemble 1; XG lists no variation of it in bank 0:16"),
        ("B3 7C 00 B3 7E 04", "Mono → Mode 4: omni off, mono on channels 4-7"),
        ("B0 7D 00", "Omni on → Mode 1: omni on, poly"),
        ("BF 65 00 BF 64 06 BF 06 07", "MPE upper zone: master 16, members 9-15"),
        ("B0 65 00 B0 64 00 B0 06 0C B0 60 00", "Bend range ±12.01 semitones"),
        ("F0 00 20 29 01 F7", "Focusrite / Novation message, 6 bytes"),
        ("F0 00 7F 7F F7", "Manufacturer 00 7F 7F message, 5 bytes"),
        ("F0 41 10 42 12 40 00 7F 00 42 F7", "GS reset, checksum wrong, should be 41"),
        ("F0 41 10 00 00 3B 11 10 00 00 00 00 00 00 08 68 F7", "Roland Request (RQ1) at 10 00 00 00, checksum valid"),
        (
            "F0 7E 10 06 02 00 20 6B 01 02 03 04 00 00 00 01 F7",
            "Identity Reply: Arturia, family 257, model 515, revision 00 00 00 01",
        ),
        (
            "F0 7F 7F 08 02 00 02 45 45 40 00 3C 7F 7F 7F F7",
            "Single note tuning: key 69 at 452.8930 Hz, key 60 unchanged",
        ),
        ("F0 7E 7F 08 00 04 F7", "Bulk tuning request: Tuning program 5"),
        ("F0 7F 7F 01 01 41 02 03 04 F7", "Full Frame: 01:02:03:04, 29.97 fps drop"),
        ("F0 7F 7F 06 01 44 06 01 21 00 00 00 00 03 F7", "MMC Stop, Locate to 01:00:00:00, 25 fps, Deferred Play"),
        (
            "F0 7F 70 02 61 04 20 00 02 00 00 31 2E 35 00 32 00 1B F7",
            "MSC Fireworks TIMED GO, 00:00:02:00, 25 fps, cue 1.5, list 2, path \\u{1b}",
        ),
        ("F2 04 04", "Sixteenth 516: bar 33, beat 2"),
        ("F6 40", "Stray data byte, with no status before it"),
        ("90 3C", "Cut off before its last data byte"),
        ("F0 41 10", "Roland: SysEx cut off after 3 bytes, with no F7"),
        ("F9", "Undefined status byte: real time, so running status holds"),
    ];
    for (hex, words) in cases {
        assert_eq!(last(hex, Style::default()).0, words, "{hex}");
    }
}

#[test]
fn an_explanation_has_bits_arithmetic_a_sentence_and_cable_time() {
    let note = last("90 4C 60", Style::default()).1;
    let names: Vec<_> =
        note.bytes.iter().flat_map(|byte| &byte.fields[1..]).map(|field| (field.bits, field.name.as_str())).collect();
    assert_eq!(names, [(3, "Note On"), (4, "Channel 1"), (7, "Key 76 = E5 = 659.26 Hz"), (7, "Velocity 96")]);
    assert_eq!(note.sentence, "Start playing E5 on channel 1, fairly loud.");
    assert_eq!(note.cable, "3 × 10 bits at 31,250 baud take 0.96 ms on a MIDI cable.");
    let bend = last("B0 65 00 64 00 06 0C E0 00 48", Style::default()).1;
    assert_eq!(
        bend.arithmetic,
        ["72 × 128 + 0 = 9216", "9216 − 8192 = +1024; +1024 / 8192 × 1200 cents = +150.00 cents"]
    );
    assert!(
        last("F2 04 04", Style::default()).1.arithmetic[1]
            .contains("3096 clocks; in 4/4, 516 / 16 = 32 whole bars and 4 sixteenths")
    );
}

#[test]
fn running_status_and_a_clock_inside_a_message_are_visible() {
    let [(_, first), (_, clock), (_, second)] = &explained(&bytes("90 3C 64 40 F8 64"), Style::default())[..] else {
        panic!()
    };
    assert_eq!((first.remarks.len(), second.remarks.len(), &second.frames[..]), (0, 2, &[0x40, 0x64][..]));
    assert!(
        clock.remarks[0].contains("inside another")
            && second.bytes[0].title == "Implied status"
            && second.cable.contains("0.64 ms")
    );
}

#[test]
fn notes_programs_and_bytes_are_written_as_the_teacher_chooses() {
    Language::of_code("it").unwrap().use_on_this_thread();
    let italian = Style { note_names: NoteNames::DoReMi, middle_c: 3, ..Style::default() };
    assert_eq!(last("90 3D 70", italian).1.sentence, "Inizia a suonare Do#3 sul canale 1, fortissimo.");
    let german = Style { note_names: NoteNames::German, middle_c: 5, programs_from_zero: true, ..Style::default() };
    assert_eq!(
        [german.note(70), german.note(71), Style { flats: true, ..german }.note(63), german.instrument(73, false)],
        ["B5", "H5", "Es5", "73 Flute"]
    );
    assert_eq!(
        [Radix::Decimal, Radix::Binary].map(|radix| Style { radix, ..german }.bytes(&[0x90, 5], 3)),
        ["144 5", "10010000 00000101"]
    );
}

#[test]
fn two_nrpns_in_turn_are_two_parameters_with_their_own_values() {
    let [first, second] = ["Vibrato rate (GS/XG): +0, NRPN 1:8", "Vibrato depth (GS/XG): -32, NRPN 1:9"];
    assert_rows(
        &"B0 63 01, B0 62 08, B0 06 40, B0 63 01, B0 62 09, B0 06 20, ".repeat(2),
        &[(3, first), (3, second), (3, first), (3, second)],
    );
}

#[test]
fn groups_fold_though_other_channels_come_between() {
    assert_rows(
        "B0 65 00, 91 3C 40, B0 64 00, B0 06 0C, B0 26 00, B0 65 7F, B0 64 7F",
        &[(6, "Bend range ±12 semitones"), (1, "C4, velocity 64")],
    );
    assert_rows(
        "B0 00 01, B0 20 00, C0 00, B0 0A 40, B0 2A 01, B0 07 10, B0 07 11",
        &[
            (3, "1 Acoustic Grand Piano, bank 1:0; in GS it is Upright Piano"),
            (2, "Pan 8193 of 16383"),
            (1, "Volume 16"),
            (1, "Volume 17"),
        ],
    );
    assert_rows(
        "F1 76 F1 0A F1 11 F1 22 F1 30 F1 43 F1 52 F1 61 F1 76",
        &[(1, "Rate, and hours' high bit: 6"), (8, "01:35:02:26, 30 fps")],
    );
    assert_rows(
        &format!("FA {} FC", "F8 ".repeat(100)),
        &[
            (1, "Play from the top"),
            (96, "100.0 bpm, as measured"),
            (4, "100.0 bpm, as measured"),
            (1, "Stop and keep the position"),
        ],
    );
}

#[test]
fn a_filter_hides_and_never_discards() {
    let mut traffic = heard(&bytes("90 3C 40, B1 07 64, B1 0A 00, F8"));
    traffic.take(Nanos::SECOND, Tag::output(PortLabel(1), 0, None), &bytes("C0 49"));
    let shown =
        |filter: Filter| rows(&traffic.log, &filter).into_iter().map(|(_, text)| text).collect::<Vec<_>>().join("; ");
    assert_eq!(shown(Filter { port: Some(PortLabel(1)), ..Filter::default() }), "74 Flute");
    assert_eq!(shown(Filter { direction: Some(Direction::Output), ..Filter::default() }), "74 Flute");
    assert_eq!(shown(Filter { channel: Some(Channel::new(1)), ..Filter::default() }), "Volume 100; Pan left 64");
    assert_eq!(shown(Filter { controller: Some(10), ..Filter::default() }), "Pan left 64");
    assert_eq!(shown(Filter { text: "3c 40".to_owned(), ..Filter::default() }), "C4, velocity 64");
    assert_eq!(
        shown(Filter { hidden: [Family::Controls, Family::Clock].into(), ..Filter::default() }),
        "C4, velocity 64; 74 Flute"
    );
    assert_eq!(rows(&traffic.log, &Filter::default()).len(), 5);
}

#[test]
fn the_last_million_messages_are_kept_in_under_64_mib() {
    let (mut traffic, mut view, tag) = (Traffic::default(), View::default(), Tag::output(PortLabel(0), 0, None));
    let dump = |number: u64| [vec![0xF0], vec![number as u8 & 0x7F; 15_000], vec![0xF7]].concat();
    for number in 0..1_300_000 {
        traffic.take(
            Nanos(number as i64),
            tag,
            &if number % 1000 == 999 { dump(number) } else { vec![0x90, number as u8 & 0x7F, 64] },
        );
        if number % 20_000 == 19_999 {
            view.update(&traffic.log, &Filter::default());
        }
    }
    let log = &traffic.log;
    assert_eq!(
        (log.numbers(), log.count(), view.row_count(), view.row(0).first),
        (300_000..1_300_000, 1_300_000, MAX_ENTRIES, 300_000)
    );
    assert!(log.memory() + view.memory() < 60 << 20);
    assert!((300_999..1_300_000).step_by(1000).all(|number| *log.bytes(log.get(number).unwrap()) == dump(number)));
}

#[test]
fn a_sysex_past_the_limit_is_cut_and_flagged() {
    let stream = [vec![0xF0], vec![1; MAX_SYSEX + 50], vec![0xF7, 0xFA]].concat();
    assert_eq!(
        rows(&heard(&stream).log, &Filter::default()),
        [(1, "SysEx longer than 1 MiB, cut here".to_owned()), (1, "Play from the top".to_owned())]
    );
}

#[test]
fn a_port_knows_held_sustained_and_hanging_notes_and_its_load() {
    let traffic =
        heard(&bytes(&format!("B0 40 7F, 90 3C 40, 90 3E 40, 80 3C 40, 99 24 40, F0 {} F7", "00 ".repeat(3108))));
    let (state, channel) = (traffic.ports.values().next().unwrap(), Channel::new(0));
    assert_eq!((state.keys[0].down(), state.keys[0].sounding()), (1 << 62, 1 << 60 | 1 << 62));
    assert_eq!([9, 11].map(|seconds| state.hanging(channel, Nanos::SECOND * seconds)), [0, 1 << 62]);
    assert_eq!(state.pitch_classes, [1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    assert_eq!([999, 1300].map(|millis| (state.cable_load(Nanos::millis(millis)) * 100.0).round()), [100.0, 0.0]);
}

#[test]
fn exports_hold_what_is_on_show_and_a_spreadsheet_runs_none_of_it() {
    let (log, names) = (heard(&bytes("F8 E0 00 48, 90 3C 40, F0 7D 01 F7")).log, ["=cmd|\"x\",\n".to_owned()]);
    let filter = Filter { hidden: [Family::Clock].into(), ..Filter::default() };
    let export =
        |form| Excerpt { log: &log, numbers: log.numbers(), filter: &filter, port_names: &names }.write(form).unwrap();
    let table = export(Form::Csv);
    let records: Vec<csv::StringRecord> = csv::Reader::from_reader(&table[..]).records().map(Result::unwrap).collect();
    assert_eq!((records.len(), &records[0][2], &records[0][6]), (3, "'=cmd|\"x\",\\n", "'+25 cents"));
    assert!(String::from_utf8(export(Form::Text)).unwrap().contains("\t1\tNote On\t90 3C 40\tC4, velocity 64\n"));
    let song = midiloupe::formats::read(&export(Form::Song), &Progress::default()).unwrap().song;
    let events: Vec<_> =
        song.merged().skip(1).take(3).map(|event| (song.tick_of(event).0, song.body(event).bytes())).collect();
    assert_eq!(events, [(0, bytes("E0 00 48")), (48, bytes("90 3C 40")), (96, bytes("F0 7D 01 F7"))]);
}

/// A message in the table's own shorthand.
fn shorthand(bytes: &[u8]) -> String {
    let Some(message) = Message::from_bytes(bytes) else { return format!("SysEx {} bytes", bytes.len()) };
    let ([first, second], channel) = (message.data(), message.channel().map_or(0, Channel::number));
    match (message.voice().map(|(_, voice)| voice), message.status()) {
        (Some(Voice::NoteOn { .. } | Voice::NoteOff { .. }), status) => {
            format!("Note{} ch{channel} key{first} vel{second}", if status < 0x90 { "Off" } else { "On" })
        }
        (Some(Voice::KeyPressure { key, pressure }), _) => format!("PolyPressure ch{channel} key{key} {pressure}"),
        (Some(Voice::Control { number, value }), _) => format!("CC{number}={value} ch{channel}"),
        (Some(Voice::Program(program)), _) => format!("Program {program} ch{channel}"),
        (Some(Voice::Bend(value)), _) => format!("Bend ch{channel} {value}"),
        (_, 0xF1) => format!("QF{}={}", first >> 4, first & 15),
        (_, 0xF2) => format!("SPP {}", message.value_14()),
        (_, 0xF3) => format!("SongSelect {first}"),
        _ => serde_json::to_value(midiloupe::midi::kind::Kind::of(bytes))
            .unwrap()
            .as_str()
            .unwrap()
            .replace("invalid", "undefined status"),
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_wire_vectors_decode_to_their_messages_and_every_figure_in_their_remarks() {
    // Figures that the bytes do not hold: timing, another meter, sizes, and hex for a number given.
    let beside_the_point = [
        "500",
        "position is",
        "GM2 On",
        "-byte header",
        " ms",
        "held 2.5",
        "located at",
        "2/4",
        " bytes",
        "(1FFF)",
        "TR-808",
        "GM2 kit",
        "GM1 On",
        "basic channel up",
        "26 messages",
        "s per note",
    ];
    let table = std::fs::read_to_string(shared("reference/vectors.tsv")).unwrap();
    let vectors: Vec<(&str, &str)> =
        table.lines().filter_map(|line| line.strip_prefix("wire\t")?.split_once('\t')).collect();
    assert!(vectors.len() > 130);
    let figures = |text: &str| -> Vec<String> {
        let words = text
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '.')
            .map(|word| word.trim_matches('.').trim_start_matches('v'));
        words
            .filter(|word| word.contains(|c: char| c.is_ascii_digit()))
            .map(|word| word.parse::<f64>().map_or(word.to_owned(), |number| number.to_string()))
            .collect()
    };
    let mut wrong = Vec::new();
    for (hex, meaning) in vectors {
        let (messages, remark) = meaning.split_once(" -- ").unwrap_or((meaning, ""));
        let found: Vec<String> =
            StreamParser::split(&bytes(hex)).iter().map(|(message, _)| shorthand(message)).collect();
        let said = format!("{:?}", explained(&bytes(hex), Style::default()));
        let clauses = remark.split(';').filter(|clause| !beside_the_point.iter().any(|words| clause.contains(words)));
        let missing: Vec<String> =
            clauses.flat_map(figures).filter(|figure| !figures(&said).contains(figure)).collect();
        if !(messages == found.join("; ") || messages.starts_with("undefined") && messages.starts_with(&found[0]))
            || !missing.is_empty()
        {
            wrong.push(format!("{hex}: {found:?} lacks {missing:?} of {meaning}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_sysex_is_explained_in_every_language_with_each_byte_in_one_part(
        start in prop::sample::select(vec!["", "7E 7F", "7F 7F", "7F 7F 06", "7F 70 02", "7E 7F 0D", "7E 00 06 02", "7F 7F 08 02", "7E 7F 08 01", "41 10 42 12", "41 10", "43 10 4C", "43 00 4C", "43 10 4C 08", "41 10 42 12 40", "41 10 45 12 10", "7F 7F 07", "7F 7F 09", "7F 7F 0A 01", "7F 7F 08", "7F 7F 03", "7F 7F 04 05 01 01 01 01"]),
        rest in prop::collection::vec(prop_oneof![0..12_u8, 0..128_u8], 0..30),
        others in prop::collection::vec(any::<u8>(), 0..12),
    ) {
        let sysex = [vec![0xF0], bytes(start), rest, vec![0xF7]].concat();
        let style = Style::default();
        for language in Language::all() {
            language.use_on_this_thread();
            prop_assert!(style.dissect(&sysex).parts.into_iter().flat_map(|(range, _)| range).eq(0..sysex.len()));
            for (summary, explanation) in explained(&[&sysex[..], &others].concat(), style) {
                prop_assert!(!summary.is_empty() && !explanation.sentence.contains(char::is_control));
                prop_assert!(explanation.bytes.iter().all(|byte| byte.fields.iter().map(|field| field.bits).sum::<u8>() == 8));
            }
        }
    }
}
