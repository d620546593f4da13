//! Names of sounds, makers, commands and parameters, against the right values and against public tables.

use crate::support::*;
use midiloupe::midi::context::Interpreter;
use midiloupe::midi::message::hex;
use midiloupe::midi::parser::StreamParser;
use midiloupe::midi::sounds::{BankChoice, Kit, KitSet};
use midiloupe::midi::style::Style;
use midiloupe::midi::sysex::{self, Standard};
use midiloupe::midi::text::parse_hex;
use midiloupe::midi::ump::Packet;
use midiloupe::monitor::example::{self, Form};
use std::collections::{BTreeMap, BTreeSet};

const GS: &str = "F0 41 10 42 12 40 00 7F 00 41 F7";
const XG: &str = "F0 43 10 4C 00 00 7E 00 F7";

fn last_words(stream: &str) -> String {
    let mut interpreter = Interpreter::default();
    let messages = StreamParser::split(&bytes(stream));
    let words = messages.iter().map(|(bytes, _)| Style::default().summary(bytes, interpreter.follow(bytes)));
    words.collect::<Vec<_>>().pop().unwrap()
}

#[track_caller]
fn assert_words(cases: &[(&str, &str, &str)]) {
    let found: Vec<_> = cases.iter().map(|(before, stream, _)| last_words(&format!("{before} {stream}"))).collect();
    assert_eq!(found, cases.iter().map(|(.., words)| *words).collect::<Vec<_>>());
}

#[test]
fn drums_go_by_their_kit_and_sounds_by_the_standard_in_force() {
    assert_words(&[
        ("", "C9 30 99 2A 64", "Timpani F#, velocity 100"),
        ("", "C9 05 99 2A 64", "Closed Hi-Hat, velocity 100"),
        (GS, "C9 34 99 2A 64", "F#2, velocity 100"),
        (XG, "C9 10", "Rock Kit"),
        (XG, "C9 10 99 26 64", "Snare Rock, velocity 100"),
        (XG, "B9 00 7E C9 00 99 54 64", "Dog, velocity 100"),
        (GS, "C9 10", "Power Kit"),
        (GS, "B0 00 7F C0 38", "57 Contrabass, GS MT-32 (bank 127:0)"),
        (GS, "B0 00 01 C0 7B", "124 Dog, GS (bank 1:0)"),
        (GS, "B0 00 08 B0 20 01 C0 04", "5 Detuned EP1, GS SC-55 (bank 8:1)"),
        (GS, "B0 00 63 C0 00", "1 Acoustic Grand Piano; GS lists no variation of it in bank 99:0"),
        (XG, "B0 00 40 C0 30", "49 Dog, XG SFX (bank 64:0)"),
        (XG, "B0 00 40 C0 0A", "11, no sound in this bank, XG SFX (bank 64:0)"),
        ("", "B0 00 01 C0 7B", "124 Bird Tweet, bank 1:0; in GS it is Dog"),
        (XG, "B0 5E 20", "Variation send 32"),
        (GS, "B0 5E 20", "Delay send 32"),
        (GS, "C9 30 B9 63 1A B9 62 2A B9 06 50", "Timpani F#, level (GS/XG): 80, NRPN 26:42"),
    ]);
}

#[test]
fn a_sysex_says_what_it_sets_and_to_what() {
    assert_words(&[
        ("", "F0 43 10 4C 00 00 7F 00 F7", "XG All Parameter Reset"),
        ("", "F0 43 10 4C 02 01 00 02 01 F7", "XG Reverb Type: Room 2"),
        ("", "F0 43 10 4C 08 02 0E 00 F7", "XG Pan (part 3): random"),
        ("", "F0 43 10 4C 30 26 00 3E F7", "XG Pitch Coarse (drum map 1, key D2): -2 semitones"),
        (
            "",
            "F0 43 00 4C 00 02 08 00 0B 64 40 47 F7",
            "XG Volume (part 1): 100, Velocity Sense Depth (part 1): 64, checksum valid",
        ),
        ("", "F0 41 10 42 12 40 01 30 03 0C F7", "GS Reverb Macro: Hall 1, checksum valid"),
        ("", "F0 41 10 42 12 40 10 14 01 1B F7", "GS Assign Mode (part 10): Limited-Multi, checksum valid"),
        ("", "F0 41 10 42 12 40 00 7F 7F 42 F7", "GS Mode Set: Exit GS, checksum valid"),
        ("", "F0 41 10 45 12 10 00 00 48 69 3F F7", "Sound Canvas Displayed Letters: \"Hi\", checksum valid"),
        ("", "F0 7F 7F 04 02 00 20 F7", "Master balance: left 32"),
        (
            "",
            "F0 7F 7F 04 05 01 01 01 01 01 00 04 01 40 F7",
            "Global Parameter Control: Reverb Type: Large Hall, Reverb Time: 1.8 s",
        ),
        ("", "F0 7F 7F 09 01 00 00 42 F7", "Destination of Channel Pressure: Channel 1, Pitch Control: +2 semitones"),
        (
            "",
            "F0 7E 7F 08 08 03 7F 7F 40 36 40 40 40 40 40 40 40 40 40 40 F7",
            "Scale tuning: C +0, C# -10, D +0, D# +0 … (cents)",
        ),
        (
            "",
            "F0 7F 7F 07 01 21 02 03 04 00 48 03 02 7F 01 F7",
            "Machine Control response: Selected Time Code 01:02:03:04, 25 fps, Motion Control Tally: Play",
        ),
        ("", "F0 7F 7F 02 24 1B 33 F7", "MSC Turntables OPEN CUE LIST, list 3"),
        ("", "F0 00 20 08 01 F7", "Evolution Synthesis message, 6 bytes"),
        ("", "F0 00 20 08 01", "Evolution Synthesis: SysEx cut off after 5 bytes, with no F7"),
    ]);
}

#[test]
fn every_command_field_and_format_of_mmc_and_msc_has_a_name() {
    let commands = (0x01..=0x0D).chain(0x40..=0x55).chain([0x7C, 0x7F]).map(|code| (6, code));
    let fields = (0x01..=0x0F).chain(0x21..=0x2F).chain(0x40..=0x65).chain([0x7C, 0x7F]).map(|code| (7, code));
    let length = |id, code| match (id, code) {
        (_, 0x40..0x78) => 1,
        (7, 0x01..0x20) => 5,
        (7, 0x20..0x40) => 2,
        _ => 0,
    };
    let machine =
        commands.chain(fields).map(|(id, code): (u8, u8)| [vec![id, code], vec![0; length(id, code)]].concat());
    let shows = (0x01..=0x0B).chain(0x10..=0x1E).chain(0x20..=0x26).map(|code| vec![2, 1, code]);
    let formats = [1..=6, 0x10..=0x18, 0x20..=0x2A, 0x30..=0x38, 0x40..=0x45, 0x50..=0x58, 0x60..=0x64, 0x7F..=0x7F];
    let bodies: Vec<_> =
        machine.chain(shows).chain(formats.into_iter().flatten().map(|format| vec![2, format, 1])).collect();
    let words: BTreeSet<_> = bodies.iter().map(|body| last_words(&format!("F0 7F 7F {} F7", hex(body)))).collect();
    assert_eq!(words.iter().find(|words| words.contains("undefined") || words.contains("Format")), None);
    assert_eq!(words.len(), bodies.len() - 1, "each has its own words, and Lighting GO stands twice");
}

#[test]
fn packets_are_told_in_a_musicians_units() {
    for (words, said) in [
        ("D0100005 E2000000", "Set Key Signature: 2 flats, tonic Bb"),
        ("D0100005 36000000", "Set Key Signature: 3 sharps, tonic F#"),
        ("D0100006 F2094500 00000000 06000000", "Set Chord Name: Bb Minor 7th b5 over F"),
        ("D0100006 03010000 00000000 80000000", "Set Chord Name: C Major"),
        ("40E00000 A0000000", "Pitch Bend: centre +536870912 = +50.00 cents at a range of ±2 semitones"),
        ("40B00A00 40000000", "Control Change: controller 10 = Pan, value 1073741824 = left 50.00 %"),
        ("40200000 18000000", "RPN: bank 0, index 0, value 402653184 = Bend range ±12 semitones"),
    ] {
        assert_eq!(Style::default().describe_packet(Packet::new(&parse_hex(words).unwrap())), said);
    }
    let pitch = Style::default().describe_packet(Packet::new(&parse_hex("40003C03 8A800000").unwrap()));
    assert!(pitch.ends_with("pitch 69.25 = A4 +25.0 cents = 446.40 Hz"), "{pitch}");
}

#[test]
fn a_message_has_its_place_and_a_parameter_its_own_arithmetic() {
    let explained =
        |hex| example::items(Form::Messages, &[], &bytes(hex), Style::default()).unwrap().pop().unwrap().explanation;
    assert_eq!(
        ["90 3C 00", "B0 7B 00", "F2 00 00", "F8", GS].map(|hex| explained(hex).place[1..].join(" > ")),
        [
            "Channel Voice > Note On",
            "Channel Mode > All notes off",
            "System Common > Song Position Pointer",
            "System Real Time > Timing Clock",
            "System Exclusive > Roland"
        ]
    );
    let range = explained("B0 65 00 B0 64 00 B0 06 0C B0 26 00 B0 65 7F B0 64 7F");
    assert_eq!(
        (range.parts.len(), range.arithmetic),
        (6, vec!["The high byte is 12 semitones, the low byte 0 cents more".to_owned()])
    );
}

fn table(name: &str) -> String {
    std::fs::read_to_string(shared(&format!("corpus/names/{name}"))).unwrap()
}

fn plain(name: &str) -> String {
    name.replace(" Drum Kit", " Kit").split_whitespace().collect::<Vec<_>>().join(" ").trim_end_matches(':').to_owned()
}

/// A line with no tab gives the program of those after it. Each of the others has a number and a name.
fn names_in(file: &str) -> Vec<(u8, u8, String)> {
    let mut program = 0;
    let mut names = Vec::new();
    for line in table(file).lines().filter(|line| !line.trim().is_empty()) {
        match line.trim_start().split_once('\t') {
            Some((number, name)) => names.push((program, number.parse().unwrap(), plain(name))),
            None => program = line.trim().parse().unwrap(),
        }
    }
    names
}

#[test]
#[ignore = "needs ../shared"]
fn every_voice_kit_and_maker_of_the_public_tables_has_that_name() {
    let mut count = 0;
    let mut check = |standard, msb, lsb, drums, program, name: &str| {
        let bank = BankChoice { standard, msb, lsb, is_selected: true, drums };
        assert_eq!(bank.own_name(program), Some(name), "{bank:?} {program}");
        count += 1;
    };
    for (program, msb, name) in names_in("gs-sc8850.txt") {
        check(Standard::Gs, msb, 0, false, program, &name);
    }
    for (program, lsb, name) in names_in("xg.txt") {
        check(Standard::Xg, 0, lsb, false, program, &name);
    }
    for (program, lsb, name) in names_in("gm2-121.txt").into_iter().filter(|(_, lsb, _)| *lsb > 0) {
        check(Standard::Gm2, 121, lsb, false, program, &name);
    }
    for (file, standard, msb) in [
        ("gs-120.txt", Standard::Gs, 0),
        ("xg-64.txt", Standard::Xg, 64),
        ("xg-126.txt", Standard::Xg, 126),
        ("xg-127.txt", Standard::Xg, 127),
    ] {
        for (_, program, name) in names_in(file) {
            check(standard, msb, 0, msb != 64, program, &name);
        }
    }
    assert!(count > 2500);
    let list = table("ManufacturerNames.plist");
    let list = roxmltree::Document::parse_with_options(
        &list,
        roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() },
    )
    .unwrap();
    let texts: Vec<_> = list
        .descendants()
        .filter(|node| node.has_tag_name("key") || node.has_tag_name("string"))
        .flat_map(|node| node.text())
        .collect();
    let makers: Vec<_> = texts.chunks(2).filter(|pair| !["7d", "7e", "7f"].contains(&pair[0])).collect();
    assert_eq!(makers.len(), 718);
    for pair in makers {
        assert_eq!(midiloupe::midi::dissect::maker_of(&parse_hex(pair[0]).unwrap()), Some(plain(pair[1])));
    }
}

#[test]
#[ignore = "needs the package vmpk, which .ci/run unpacks"]
fn the_drums_of_each_gs_kit_are_those_of_vmpks_list() {
    let list =
        std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/target/peers/vmpk/usr/share/vmpk/gmgsxg.ins")).unwrap();
    let list = String::from_utf8_lossy(&list).replace('\r', "");
    let kits = [
        (0, "Standard"),
        (8, "Room"),
        (16, "Power"),
        (24, "Electronic"),
        (25, "TR-808"),
        (32, "Jazz"),
        (40, "Brush"),
        (48, "Orchestra"),
        (56, "SFX"),
    ];
    for (program, kit) in kits {
        let section = list.split(&format!("[Roland GS {kit} Set]\n")).nth(1).unwrap().split("\n[").next().unwrap();
        let drums: Vec<(u8, &str)> = section
            .lines()
            .filter_map(|line| line.split_once('=').and_then(|(key, name)| Some((key.parse().ok()?, name))))
            .collect();
        assert!(drums.len() > 40);
        for (key, theirs) in drums {
            let short = [
                ("Bass Drum", "BD"),
                ("Snare Drum", "SD"),
                ("Electric", "Elec"),
                ("High Tom", "Hi Tom"),
                ("Closed Hi-Hat", "CHH"),
                ("Open Hi-Hat", "OHH"),
            ];
            let shortened = |name: &str| {
                short.iter().fold(name.to_owned(), |name, (long, short)| name.replace(long, short)).to_lowercase()
            };
            assert_eq!(
                Kit { set: KitSet::Gs, program }.drum(key).map(shortened),
                Some(shortened(theirs)),
                "{kit} {key}"
            );
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_sysex_of_real_songs_is_named() {
    let mut named = BTreeMap::new();
    for file in crate::layers::files(shared("corpus")) {
        // That file's SysEx is random bytes, made to test a reader.
        let is_song = midiloupe::formats::has_extension(&file, &["mid", "kar"]) && !file.ends_with("SysExTest.mid");
        let reading =
            is_song.then(|| midiloupe::formats::read(&std::fs::read(&file).unwrap(), &Default::default()).ok());
        for track in reading.flatten().map(|reading| reading.song.tracks).unwrap_or_default() {
            let messages = track
                .other_events()
                .flat_map(|index| track.system_messages_at(index))
                .map(|number| track.system_message(number));
            for message in messages.filter(|bytes| matches!(bytes, [0xF0, _, .., 0xF7]) && !sysex::is_reset(bytes)) {
                named.insert(hex(message), Style::default().dissect(message).is_named);
            }
        }
    }
    let unnamed: Vec<_> = named.iter().filter(|(_, is_named)| !**is_named).map(|(hex, _)| hex).collect();
    println!("{} of {} are named; not {unnamed:?}", named.len() - unnamed.len(), named.len());
    assert!(named.len() > 40 && unnamed.len() * 20 <= named.len(), "{unnamed:?} of {}", named.len());
}
