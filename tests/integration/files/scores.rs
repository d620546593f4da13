use crate::support::*;
use midiloupe::app::document::Document;
use midiloupe::formats::progress::Progress;
use midiloupe::formats::score::Score;
use midiloupe::song::{Format, Song};
use proptest::prelude::*;

fn notes(song: &Song, track: usize) -> Vec<(u32, u32, u8, u8)> {
    let track = &song.tracks[track];
    (0..track.events().len())
        .filter_map(|on| track.note(on))
        .map(|note| (note.start.0, note.end.0, note.key, note.velocity))
        .collect()
}

fn refusal(text: &str) -> String {
    Document::read(None, text.into(), &Progress::default()).unwrap_err().to_string()
}

fn annotated(bytes: &[u8]) -> Vec<u8> {
    let score = Score::read(bytes).unwrap();
    score.annotated(&score.usual_arrangement(), "a<\"&\u{1}.mid", Format::Simultaneous).unwrap()
}

#[test]
fn our_score_has_its_ties_tuplets_dynamics_upbeat_key_and_words() {
    let document = read(SCORE.into());
    let (song, words) = (&document.song, &document.words);
    assert_eq!(
        notes(song, 1),
        [
            (0, 960, 60, 80),
            (960, 2880, 60, 49),
            (2880, 3200, 71, 49),
            (3200, 3520, 69, 116),
            (3520, 3840, 67, 49),
            (3840, 4800, 65, 49),
            (3840, 4800, 69, 49)
        ]
    );
    assert_eq!([notes(song, 2), notes(song, 3)], [[(960, 1920, 58, 80)], [(960, 1920, 38, 49)]]);
    assert_eq!(
        listed(song, 0)[1..],
        [&format!("0 {}", tempo(90.0)), "0 FF 58 04 01 02 18 08", "0 FF 59 02 FF 00", "960 FF 58 04 03 02 18 08"]
    );
    assert_eq!([1, 2, 3].map(|track| listed(song, track)[1].clone()), ["0 C0 34", "0 C1 47", "0 C9 00"]);
    assert_eq!(
        (words.title.as_deref(), words.lyrics.lines[0].text.as_str(), song.end().0),
        (Some("Canzone della città"), "Perché no", 7 * 960)
    );
    assert!(
        document.skipped()[0].to_string().starts_with("1 × repeat signs")
            && document.skipped()[1].to_string().contains("unpitched")
    );
}

#[test]
fn musescore_writes_the_octave_as_it_sounds() {
    let song = read(SCORE.replace("<ieee1599 ", "<ieee1599 creator=\"MuseScore Export Plugin\" ").into()).song;
    assert_eq!(notes(&song, 2)[0].2, 70);
}

fn variants() -> Vec<Vec<u8>> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.replace("UTF-8", "UTF-16").encode_utf16().flat_map(bytes).collect()
    };
    let latin = |text: &str| encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    let marked = format!("\u{FEFF}{SCORE}");
    let texts = [
        marked.clone(),
        SCORE.replace('\n', "\r\n"),
        SCORE.replace('\n', "\r"),
        format!("\n {SCORE}"),
        SCORE.replace("UTF-8", "UTF-16"),
    ];
    let others = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(SCORE, u16::to_le_bytes),
        utf16(SCORE, u16::to_be_bytes),
        latin(SCORE),
        latin(&SCORE.replace("UTF-8", "ISO-8859-1")),
    ];
    texts.map(String::into_bytes).into_iter().chain(others).collect()
}

#[test]
fn any_encoding_and_line_end_gives_the_same_song_and_is_kept_by_the_performance_layer() {
    for bytes in variants() {
        assert!(read(bytes.clone()).source.bytes == read(SCORE.into()).source.bytes);
        let copy = annotated(&bytes);
        let same_start = bytes.iter().zip(&copy).take_while(|(a, b)| a == b).count();
        assert!(copy.len() > bytes.len() && copy.ends_with(&bytes[same_start..]), "one piece was put in");
        assert!(annotated(&copy) == copy, "and is replaced the next time");
    }
}

#[test]
fn a_stray_byte_spoils_no_accent() {
    assert!(read([SCORE.as_bytes(), b"<!-- \xE9 -->"].concat()).source.bytes == read(SCORE.into()).source.bytes);
}

#[test]
fn the_performance_layer_times_every_spine_event() {
    let copy = String::from_utf8(annotated(SCORE.as_bytes())).unwrap();
    assert_eq!((copy.matches("<midi_event ").count(), copy.matches("<midi_mapping ").count()), (11, 3));
    assert!(
        copy.contains(r#"<midi_event timing="3200" event_ref="a4"><NoteOn Channel="1" Note="69" Velocity="116"/>"#)
    );
    assert!(
        copy.contains(r#"voice_ref="drum" track="3" channel="10""#)
            && copy.contains(r#"file_name="a&#60;&#34;&#38;.mid""#)
    );
}

#[test]
fn more_than_fifteen_parts_each_keep_their_instrument_and_none_is_on_channel_10() {
    let part = &SCORE[SCORE.find("<part id=\"Clar").unwrap()..SCORE.find("<part id=\"Tamb").unwrap()];
    let names =
        "piano organ harp flute oboe violin viola cello horn tuba trumpet trombone bassoon timpani guitar sax piccolo";
    for kinds in [3, 17] {
        let names = names.split(' ').take(kinds).cycle().take(40).enumerate();
        let parts: String =
            names.map(|(number, name)| part.replace("Clarinetto_in_Sib", &format!("{name}{number}"))).collect();
        let document = read(SCORE.replace(part, &parts).into());
        let (parts, voices) = (&document.song.parts, &document.import.as_ref().unwrap().score.voices);
        assert_eq!(parts.all().len(), 42);
        for (part, voice) in parts.all().iter().zip(voices) {
            let sound = parts.sound_at(part.port, part.channel, part.first_note);
            assert_eq!((sound.program, sound.is_drums()), (voice.program, voice.id == "drum"));
            assert_eq!(parts.all().iter().filter(|other| other.shares_channel(part)).count(), 1);
        }
    }
}

#[test]
fn what_is_no_score_or_has_no_notes_or_no_bounds_is_refused_by_name() {
    let laughs: String =
        (1..12).map(|level| format!("<!ENTITY e{level} \"{}\">", format!("&e{};", level - 1).repeat(10))).collect();
    let cases = [
        ("<score-partwise/>".to_owned(), "<score-partwise>, not a MIDI file or an IEEE 1599 score"),
        (SCORE[..900].to_owned(), "damaged"),
        (SCORE.replace("chord", "rest").replace("notehead", "x"), "nothing but rests"),
        (SCORE.replace("los>", "layout>"), "no notation"),
        (SCORE.replace("\"18\"", "\"1e300\""), "longer than"),
        (format!("<!DOCTYPE a [<!ENTITY e0 \"ha\">{laughs}]><a>&e11;</a>"), "entities"),
        (format!("<!DOCTYPE a [<!ENTITY e \"{}\">]><a>{}</a>", "a".repeat(50_000), "&e;".repeat(50_000)), "entities"),
        ("<!DOCTYPE a [<!ENTITY e SYSTEM \"Cargo.toml\">]><a>&e;</a>".to_owned(), "unknown entity"),
        ("<a>".repeat(100_000) + &"</a>".repeat(100_000), "nested deeper"),
    ];
    for (text, words) in cases {
        assert!(refusal(&text).contains(words), "{words}: {}", refusal(&text));
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn wild_attributes_give_a_valid_song_or_a_refusal(changes in prop::collection::vec((6..190_usize, "|0|-1|1e9|1e-9|NaN|99|a0|none|é"), 1..6)) {
        let mut pieces: Vec<&str> = SCORE.split('"').collect();
        let values = pieces.len() / 2;
changes.iter().for_each(|(place, value)| pieces[2 * (place % values) + 1] = value);
        if let Ok(document) = Document::read(None, pieces.join("\"").into(), &Progress::default()) {
            prop_assert!(document.song.note_count() > 0 && document.source.repairs.count() == 0);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_scores_of_the_table_match_it() {
    let table = std::fs::read_to_string(shared("reference/ieee1599.md")).unwrap();
    let rows: Vec<Vec<&str>> = table
        .lines()
        .filter_map(|line| line.strip_prefix("| "))
        .skip(1)
        .map(|row| row.split('|').map(str::trim).collect())
        .collect();
    assert_eq!(rows.len(), 5);
    // The Art of Fugue is in the table, and not in the corpus.
    for row in rows.iter().filter(|row| row[0] != "bach_artefuga_01") {
        let song = read(std::fs::read(shared(&format!("corpus/ieee1599/{}.xml", row[0]))).unwrap()).song;
        let keys: Vec<u8> = (0..song.tracks.len()).flat_map(|track| notes(&song, track)).map(|note| note.2).collect();
        let (opening, range) = (
            keys[..8].iter().map(u8::to_string).collect::<Vec<_>>().join(" "),
            format!("{}-{}", keys.iter().min().unwrap(), keys.iter().max().unwrap()),
        );
        // Two ties of Gottes Macht, on the chord v3_e2, lead to other pitches.
        let heads = keys.len() + row[2].parse::<usize>().unwrap() - if row[0] == "gottes_macht" { 2 } else { 0 };
        assert_eq!(
            [heads.to_string(), opening, range, (f64::from(song.end().0) / 960.0).to_string()],
            [row[1], row[3], row[4], row[5]],
            "{}",
            row[0]
        );
    }
}

#[test]
#[ignore = "needs ../shared and xmllint"]
fn every_score_converts_or_has_no_notes_and_a_valid_one_stays_valid() {
    let (folder, mut counts) = (tempfile::tempdir().unwrap(), [0; 3]);
    let is_valid = |bytes: &[u8]| {
        std::fs::write(folder.path().join("score.xml"), bytes).unwrap();
        let mut xmllint = std::process::Command::new("xmllint");
        xmllint
            .args(["--nonet", "--noout", "--dtdvalid"])
            .arg(shared("corpus/ieee1599/dtd/ieee1599.dtd"))
            .arg(folder.path().join("score.xml"));
        xmllint.output().unwrap().status.success()
    };
    let files = std::fs::read_dir(shared("corpus/ieee1599"))
        .unwrap()
        .flatten()
        .filter_map(|entry| std::fs::read(entry.path()).ok());
    for bytes in files.chain([SCORE.into()]) {
        match Document::read(None, bytes.clone(), &Progress::default()) {
            Ok(document) => {
                assert!(
                    document.song.note_count() > 0 && (!is_valid(&bytes) || is_valid(&annotated(&bytes))),
                    "{:?}",
                    document.words.title
                );
                counts[usize::from(is_valid(&bytes))] += 1;
            }
            Err(error) => counts[2] += usize::from(error.to_string().contains("score with no notes")),
        }
    }
    assert_eq!(counts, [2, 15, 3], "invalid as it came, valid, without notes");
}
