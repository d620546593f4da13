//! Packets, their translation, and clip files.

mod ci;

use crate::support::stage::*;
use crate::support::*;
use midiloupe::app::document::Document;
use midiloupe::formats::{check, clip};
use midiloupe::language::Language;
use midiloupe::midi::Message;
use midiloupe::midi::message::hex;
use midiloupe::midi::parser::StreamParser;
use midiloupe::midi::style::Style;
use midiloupe::midi::text::parse_hex;
use midiloupe::midi::ump::join::{Joined, Joiner};
use midiloupe::midi::ump::translate::{self, Upgrader};
use midiloupe::midi::ump::{Packet, layout};
use midiloupe::monitor::packets::explain;
use proptest::prelude::*;

fn packets(words: &str) -> Vec<Packet> {
    let bytes = parse_hex(words).unwrap();
    let mut rest = &bytes[..];
    std::iter::from_fn(|| Packet::take(&mut rest)).collect()
}

fn words(packets: impl IntoIterator<Item = Packet>) -> String {
    packets.into_iter().map(|packet| packet.words_text()).collect::<Vec<_>>().join(" ")
}

fn upgraded(group: u8, messages: impl IntoIterator<Item = Message>) -> Vec<Packet> {
    let mut upgrader = Upgrader::new(group);
    let packets: Vec<Packet> = messages.into_iter().flat_map(|message| upgrader.push(message)).collect();
    packets.into_iter().chain(upgrader.flush()).collect()
}

/// With its group and its channel counted from `first`.
fn said(words: &str, first: u8) -> String {
    let (style, mut joiner) = (Style { programs_from_zero: true, ..Style::default() }, Joiner::default());
    let of_packet = |packet: Packet| {
        let (group, channel) =
            (packet.group().map(|group| group + first), packet.channel().map(|channel| channel.index() as u8 + first));
        let meaning = style.packet_meaning(packet, &joiner.push(packet)).unwrap_or_default();
        format!(
            "type {}, group {}, channel {}, {} = {meaning}; ",
            packet.message_type(),
            group.unwrap_or(99),
            channel.unwrap_or(99),
            style.describe_packet(packet)
        )
    };
    packets(words).into_iter().map(of_packet).collect()
}

/// For each row that gives a meaning: its first word or words, and what we must say of it.
const MEANINGS: [(&str, &str); 35] = [
    ("18F8", "Clock: One of 24"),
    ("40603C", "Per-Note Pitch Bend: key 60 = C4, centre +0"),
    ("40F0", "Per-Note Management: key 60 = C4, detach, reset"),
    ("0010", "JR Clock: 31250 ticks of 32 µs = 1.000 s"),
    ("0020", "JR Timestamp: 31250 ticks of 32 µs = 1.000 s"),
    ("11F1", "Hours, low bits: 3"),
    ("11F2", "Sixteenth 11491"),
    ("2192", "MIDI 1.0 Note On: F4, velocity 10"),
    ("21E200", "Bend: Centre"),
    ("21E27F", "Bend: +200 cents"),
    ("3116", "GS reset, checksum valid"),
    ("4182", "Note Off: key 64 = E4, velocity 4660 of"),
    ("4192", "velocity 65244 of 65535 = 99.6 %, pitch 32.5 = A1 -50.0 cents = 53.43 Hz"),
    ("41A2", "Key Pressure: key 64 = E4, value 2271560481"),
    ("41B2", "controller 1 = Modulation, value 2271560481"),
    ("41C2", "program 29 Overdriven Guitar, bank MSB 8, LSB 1"),
    ("41D2", "Channel Pressure: value 2271560481"),
    ("41E2", "Pitch Bend: centre +1"),
    ("4102", "Registered Per-Note Controller: key 56 = G#3, controller 16, value 858993459"),
    ("4112", "Assignable Per-Note Controller: key 56 = G#3, index 16, value 858993459"),
    ("4122", " RPN: bank 16, index 32, value 305419896"),
    ("4132", "NRPN: bank 16, index 32, value 305419896"),
    ("4142", "Relative RPN: bank 16, index 32, change +305419896"),
    ("510A", "SysEx8: 10 bytes, stream 7, 41 10 42 12 40 00 7F 00 41"),
    ("D112", "Set Tempo: 50000000 × 10 ns a quarter = 120.00 bpm"),
    (
        "F000",
        "UMP 1.1, asks for the configuration, asks for the instance ID, asks for the name, asks for the identity, asks for information",
    ),
    ("F001", "Endpoint Info: UMP 1.1, 3 function blocks, MIDI 2.0, MIDI 1.0 ="),
    ("F005", "Request: MIDI 2.0 protocol"),
    ("2093", "type 2, group 1, channel 4, MIDI 1.0 Note On: A#6, velocity 64"),
    ("20C3", "channel 4, MIDI 1.0 Program: 65 Alto Sax"),
    ("40935E000040", "type 4, group 1, channel 4, Note On: key 94 = A#6, velocity 64 of 65535 ="),
    ("40935E0080", "velocity 32768 of"),
    ("40935E03", "pitch 94.5 = B6 -50.0 cents"),
    ("5005", "type 5, group 1, channel 99, SysEx8: 5 bytes, stream 0, 00 7D 80 FF"),
    ("", "no row of the tables is without its line here"),
];

fn check_meaning(input: &str, remark: &str, first: u8) {
    let (ours, text) =
        (MEANINGS.iter().find(|(start, _)| input.replace(' ', "").starts_with(start)).unwrap().1, said(input, first));
    let places = remark
        .split([',', '('])
        .map(str::trim)
        .filter(|clause| clause.starts_with("group ") || clause.starts_with("channel "));
    assert!(places.chain([ours]).all(|words| text.contains(words)), "{input}: {text}");
}

#[test]
#[ignore = "needs ../shared"]
fn every_ump_vector_holds() {
    let table = std::fs::read_to_string(shared("reference/ump-vectors.tsv")).unwrap();
    let down = |input: &str| {
        packets(input)
            .into_iter()
            .flat_map(|packet| {
                translate::to_midi1(packet).into_iter().map(move |message| (packet.group().unwrap(), message))
            })
            .collect::<Vec<_>>()
    };
    for row in table.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        let (input, expected) = (row[0], row[1]);
        let found = match row[3] {
            "bytes->ump" => {
                words(StreamParser::split(&bytes(input)).iter().flat_map(|(message, _)| translate::carry(0, message)))
            }
            "ump->bytes" => {
                hex(&down(input).iter().flat_map(|(_, message)| message.bytes().to_vec()).collect::<Vec<_>>())
            }
            "midi2->midi1" => {
                words(down(input).iter().flat_map(|(group, message)| translate::carry(*group, message.bytes())))
            }
            "midi1->midi2" => words(upgraded(down(input)[0].0, down(input).into_iter().map(|(_, message)| message))),
            "scale" => {
                let numbers: Vec<&str> = input.split(['-', '>', ' ']).filter(|word| !word.is_empty()).collect();
                let (from, to, value) = (
                    numbers[0].parse().unwrap(),
                    numbers[1].parse().unwrap(),
                    u32::from_str_radix(numbers[3], 16).unwrap(),
                );
                format!(
                    "{:X}",
                    if from < to {
                        translate::scale_up(value, from, to)
                    } else {
                        translate::scale_down(value, from, to)
                    }
                )
            }
            "field" => said("D0100005 B3000000 00000000 00000000", 0)
                .contains("5 flats, tonic C")
                .then_some(expected)
                .unwrap()
                .to_owned(),
            _ => {
                check_meaning(input, expected, 0);
                continue;
            }
        };
        assert_eq!(found, expected, "{input}");
    }
    let table = std::fs::read_to_string(shared("reference/vectors.tsv")).unwrap();
    let rows = table.lines().filter_map(|line| line.strip_prefix("ump\t")?.split_once('\t'));
    assert_eq!(rows.map(|(input, remark)| check_meaning(input, remark, 1)).count(), 8);
}

#[test]
fn our_layouts_are_those_that_the_midi2_crate_reads() {
    for layout in layout::all()
        .iter()
        .filter(|layout| !["System", "MIDI 1.0", "Mixed Data"].iter().any(|name| layout.name.starts_with(name)))
    {
        let ones = layout.fields.iter().filter(|field| ["count", "address", "direction"].contains(&field.name));
        let packet = ones.fold(layout.blank(), |packet, field| packet.with_bits(field.start, field.bits, 1));
        let packet = if layout.name.contains("Registered Per") { packet.with_bits(24, 8, 1) } else { packet };
        let words: Vec<u32> = packet.bytes().as_chunks().0.iter().map(|word| u32::from_be_bytes(*word)).collect();
        let theirs = format!("{:?}", ::midi2::UmpMessage::try_from(&words[..])).to_lowercase();
        let ours = layout
            .name
            .to_lowercase()
            .replace("nrpn", "assignable controller")
            .replace("rpn", "registered controller")
            .replace("jr ", "");
        let ours = ours
            .replace("ticks per quarter note", "tpq")
            .replace("per-note pitch bend", "per note pitch bend")
            .replace("text", "");
        assert!(
            theirs.starts_with("ok") && ours.split([' ', '-']).all(|word| theirs.contains(word)),
            "{}: {theirs}",
            layout.name
        );
    }
}

#[test]
fn scaling_up_agrees_with_another_implementation_for_every_value() {
    for (from, to) in [(7, 16), (7, 32), (14, 32)] {
        assert!((0..1 << from).all(|value| Some(translate::scale_up(value, from, to))
            == midici::scaling::scale_up(value, from.into(), to.into())));
    }
}

#[test]
fn an_unknown_type_is_skipped_by_its_size_and_time_stamps_are_unwrapped() {
    let text = said("B0000000 40903C00 80000000 0020FFF0 00200010", 1);
    assert!(
        text.contains("type B, skipped by its size of 96 bits")
            && !text.contains("Note On")
            && text.contains("0.001024 s since"),
        "{text}"
    );
}

fn channel_messages() -> impl Strategy<Value = Vec<Vec<Message>>> {
    let group = (0x80..0xF0_u8, any::<[u8; 4]>()).prop_map(|(status, [a, b, c, d])| {
        let control = |number, value| Message::new(0xB0 | status & 15, number, value);
        match (status >> 4, a & 0x7F) {
            (0xB, 0 | 32) | (0xC, 64..) => vec![control(0, c), control(32, d), Message::new(0xC0 | status & 15, b, 0)],
            (0xB, 6 | 38 | 64..) => {
                vec![control(99 + a % 2 * 2, b % 127), control(98 + a % 2 * 2, a / 2), control(6, c), control(38, d)]
            }
            (0x9, _) => vec![Message::new(status, a, (b & 0x7F).max(1))],
            _ => vec![Message::new(status, a, b)],
        }
    });
    prop::collection::vec(group, 1..30)
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn midi_1_values_survive_the_trip_to_midi_2_and_back_and_through_a_clip(groups in channel_messages()) {
        let hexes = |messages: Vec<Message>| messages.iter().map(|message| hex(message.bytes())).collect::<Vec<_>>();
        let packets = upgraded(3, groups.concat());
        prop_assert!(packets.len() == groups.len() && !packets.iter().any(|packet| translate::is_finer_than_midi1(*packet)));
        prop_assert_eq!(hexes(packets.into_iter().flat_map(translate::to_midi1).collect()), hexes(groups.concat()));
        let events: Vec<_> = (0..).step_by(400_000).zip(&groups).map(|(tick, group)| (tick, hexes(group.clone()).join(","))).collect();
        let document = read(file(&events, 0));
        let copy = read(clip::write(&document.song, &document.words).unwrap());
        prop_assert_eq!(&listed(&copy.song, 1)[2..], listed(&document.song, 0));
    }

    #[test]
    fn any_packet_is_explained_in_every_language_and_any_clip_is_read(which in 0..200_usize, noise in any::<[u8; 16]>(), tail in prop::collection::vec(any::<u8>(), 0..60)) {
        let fixed = layout::all().get(which % 50).into_iter().flat_map(|layout| &layout.fields).filter_map(|field| Some((field, field.fixed?)));
        let packet = fixed.fold(Packet::new(&[&[0xF0], &noise[1..]].concat()).with_bits(0, 8, noise[0].into()), |packet, (field, value)| packet.with_bits(field.start, field.bits, value));
        let packet = Packet::new(packet.bytes());
        let style = Style::default();
        for language in Language::all() {
            language.use_on_this_thread();
            let explanation = explain(style, packet);
            prop_assert!(explanation.bytes.iter().all(|word| word.fields.iter().map(|field| field.bits).sum::<u8>() == 32));
            prop_assert!(explanation.comparison.unwrap().sides.iter().all(|(_, text)| !text.is_empty() && !text.contains(char::is_control)));
        }
        check::read_and_write(&[&clip::SIGNATURE[..], packet.bytes(), &tail].concat());
    }
}

#[test]
fn a_songs_tempo_meter_key_words_sysex_and_ports_go_through_a_clip() {
    let conductor = [
        (0, format!("{}, FF 58 04 06 03 18 08, FF 59 02 FD 01, {}", meta(3, b"Caf\xE9 with a long name"), tempo(77.0))),
        (9, meta(5, b"d\xE9j\xE0 ")),
    ];
    let tracks = [
        track(&conductor, BAR),
        track(&[(0, format!("{GS_RESET}, B0 65 00, B0 64 00, B0 06 0C")), (5, "90 3C 01".to_owned())], 0),
        track(&[(0, "FF 21 01 01, 90 3E 7F")], 0),
    ];
    let original = read(smf(1, 480, &tracks));
    let Document { song, words, source, losses, .. } = read(clip::write(&original.song, &original.words).unwrap());
    assert_eq!(
        (words.title, &words.lyrics, song.duration()),
        (original.words.title, &original.words.lyrics, original.song.duration())
    );
    assert_eq!(listed(&song, 0)[1..4], listed(&original.song, 0)[1..4]);
    assert_eq!(
        listed(&song, 1)[2..].join(", "),
        "0 F0 41 10 42 12 40 00 7F 00 41 F7, 0 B0 65 00, 0 B0 64 00, 0 B0 06 0C, 0 B0 26 00, 5 90 3C 01"
    );
    assert_eq!((song.parts.port_count(), source.repairs.count(), losses.len()), (2, 0, 0));
}

#[test]
#[ignore = "needs ../shared"]
fn every_clip_of_the_corpus_does_what_its_table_says() {
    let table = std::fs::read_to_string(shared("corpus/jazz-soft/EXPECTED.tsv")).unwrap();
    let names: Vec<&str> =
        table.lines().filter_map(|line| line.split_once(".midi2\t")?.0.strip_prefix("test-")).collect();
    assert_eq!(names.len(), 17);
    for name in names {
        let file = std::fs::read(shared(&format!("corpus/jazz-soft/test-{name}.midi2"))).unwrap();
        check::read_and_write(&file);
        let document = read(file);
        let sent = Stage::new(document.song.clone(), Default::default()).play().finish().take_hex();
        let keys: Vec<u8> =
            sent.iter().filter(|message| message.starts_with('9')).map(|message| bytes(message)[1]).collect();
        let mut joiner = Joiner::default();
        let joined: Vec<Joined> = document.source.packets_from(0).map(|(_, packet, _)| joiner.push(packet)).collect();
        if let Some(kind) = name.strip_prefix("c-major-scale-") {
            assert_eq!((keys, document.song.duration().seconds()), (vec![60, 62, 64, 65, 67, 69, 71, 72], 4.0));
            assert_eq!(
                document.song.tracks[1].usage()[0].port,
                midiloupe::song::port::PortKey::Number(kind.ends_with('1').into())
            );
        } else if let Some((_, numbers)) = name.split_once("doggy-") {
            let numbers = parse_hex(numbers).unwrap();
            let patch = [
                format!("B0 00 {:02X}", numbers[0]),
                format!("B0 20 {:02X}", numbers[1]),
                format!("C0 {:02X}", numbers[2]),
            ];
            let reset = sent.iter().position(|message| midiloupe::midi::sysex::is_reset(&bytes(message))).unwrap();
            assert!(
                sent[reset..].windows(3).any(|three| three == patch)
                    && keys == [numbers.get(3).copied().unwrap_or(60); 3],
                "{name}: {sent:?}"
            );
        } else {
            assert!(sent.is_empty(), "{name}: {sent:?}");
        }
        let texts: Vec<String> = joined
            .iter()
            .filter_map(
                |joined| if let Joined::Whole(text) = joined { String::from_utf8(text.clone()).ok() } else { None },
            )
            .collect();
        assert_eq!(joined.contains(&Joined::OutOfOrder), name.starts_with("out-of-order"), "{name}");
        assert_eq!(texts.iter().any(|text| text.starts_with("This is a 8-")), name == "data", "{name}");
        assert!(
            name != "text-message"
                || texts.iter().any(|text| text == "Metadata per channel") && texts.iter().any(|text| !text.is_ascii())
        );
        assert_eq!(
            document.source.repairs.count() > 0,
            name.starts_with("out-of") || ["empty", "no-header"].contains(&name),
            "{name}"
        );
    }
}
