//! Words as real karaoke files have them.

use crate::support::*;
use encoding_rs::*;
use midiloupe::app::document::Document;
use midiloupe::song::encoding::guess;
use midiloupe::song::{KeySignature, Tick};
use proptest::prelude::*;

const HEADER: &str = "$Lyrc:2:240:L1";

/// A quarter apart, from the quarter `first`.
fn sung(first: u32, texts: &[&str], encoding: &'static Encoding) -> Vec<(u32, String)> {
    let kind = |text: &str| if text.starts_with("$Lyrc") { 7 } else { 5 };
    (first..).zip(texts).map(|(beat, text)| (beat * QUARTER, meta(kind(text), &encoding.encode(text).0))).collect()
}

fn with_lyrics(texts: &[&str]) -> Document {
    read(file(&sung(1, texts, UTF_8), 0))
}

fn lines(document: &Document) -> Vec<&str> {
    document.words.lyrics.lines.iter().map(|line| line.text.as_str()).collect()
}

fn readings(document: &Document) -> Vec<(&str, &str)> {
    let lines = document.words.lyrics.lines.iter();
    lines
        .flat_map(|line| line.readings.iter().map(|(range, text)| (&line.text[range.clone()], text.as_str())))
        .collect()
}

fn chords(document: &Document, semitones: i8) -> Vec<String> {
    document.words.lyrics.chords.iter().map(|(_, chord)| chord.name(semitones, 0)).collect()
}

#[test]
fn xf_words_are_read_from_their_own_chunk_which_outlasts_a_save() {
    let words = chunk(b"XFKM", &track(&sung(0, &[HEADER, "Rain ", "on ", "the ", "roof"], UTF_8), 0));
    let document = read([file(&quarters(8), 0), words].concat());
    assert_eq!(lines(&document), ["Rain on the roof"]);
    assert_eq!(document.words.lyrics.lines[0].start(), Tick(QUARTER));
    assert_eq!(lines(&read(midiloupe::formats::smf::write(&document.song).unwrap())), ["Rain on the roof"]);
}

#[test]
fn xf_marks_make_spaces_lines_and_pages_with_or_without_their_header() {
    let marked = [HEADER, "<Rain^", "on^", "the%^", "roof/", "falls^", "all^", "night/", "<up\\/", "down"];
    for texts in [&marked[..], &marked[1..]] {
        let document = with_lyrics(texts);
        assert_eq!(lines(&document), ["Rain on the roof", "falls all night", "up/down"]);
        assert_eq!(
            document.words.lyrics.lines.iter().map(|line| line.starts_verse).collect::<Vec<_>>(),
            [true, false, true]
        );
        assert!(document.words.markers.is_empty());
    }
}

#[test]
fn readings_stand_apart_from_their_words_even_when_they_span_events() {
    let xf = read(file(&sung(0, &["$Lyrc:1:0:JP", "<今日[きょ", "う]", "は", "青空(ぞ", "ら)/"], SHIFT_JIS), 0));
    assert_eq!((lines(&xf), readings(&xf)), (vec!["今日は青空"], vec![("今日", "きょう"), ("空", "ぞら")]));
    let tagged = read(file(&sung(0, &["{@JP}", "海", "[うみ]", "へ\\r"], SHIFT_JIS), 0));
    assert_eq!((lines(&tagged), readings(&tagged)), (vec!["海へ"], vec![("海", "うみ")]));
    assert_eq!(lines(&with_lyrics(&["[Chorus] ", "la ", "(la) "])), ["[Chorus] la (la)"]);
}

#[test]
fn tags_give_the_title_and_are_not_sung() {
    let document =
        with_lyrics(&["{@LATIN}", "{#Title=Rain}{#Artist=Nobody}{#}", "One ", "two\\r", "\\[three\\]\\n", "four"]);
    assert_eq!((document.words.title.as_deref(), lines(&document)), (Some("Rain"), vec!["One two", "[three]", "four"]));
}

#[test]
fn a_duet_has_both_singers_and_a_choir_its_words_once() {
    let singer = |first, channel: u8, texts: &[&str]| {
        let notes = (first..).take(texts.len()).map(|beat: u32| (beat * QUARTER, format!("9{channel} 3C 40")));
        track(&[sung(first, texts, UTF_8), notes.collect()].concat(), 0)
    };
    let first = singer(1, 0, &["Where ", "are ", "you ", "now\r"]);
    let duet = read(smf(1, 480, &[first.clone(), singer(5, 1, &["I ", "am ", "here\r"])]));
    assert_eq!((lines(&duet), &duet.words.tune), (vec!["Where are you now", "I am here"], &vec![0, 1]));
    let choir = read(smf(1, 480, &[first.clone(), singer(2, 1, &["Where ", "are ", "you ", "now\r"]), first]));
    assert_eq!((lines(&choir), &choir.words.tune), (vec!["Where are you now"], &vec![0]));
}

#[test]
fn doubled_syllables_are_sung_once_and_bare_words_get_their_spaces() {
    let once = sung(1, &["Rain ", "fall", "ing "], UTF_8);
    assert_eq!(lines(&read(file(&[once.clone(), once].concat(), 0))), ["Rain falling"]);
    assert_eq!(lines(&with_lyrics(&["la ", "la ", "la"])), ["la la la"]);
    assert_eq!(lines(&with_lyrics(&["He", "llo", "\\Ka", "ra"])), ["Hello", "Kara"]);
    assert_eq!(
        lines(&with_lyrics(&["Rain", "on", "the", "roof\r", "fall-", "ing\r"])),
        ["Rain on the roof", "falling"]
    );
}

#[test]
fn chords_are_kept_apart_from_the_words_in_each_form_and_follow_the_key() {
    let words = sung(1, &["A ", "rose"], UTF_8);
    let beside = |kind, texts: [&[u8]; 3]| {
        let events: Vec<_> = (0..).zip(texts).map(|(beat, text)| (beat * QUARTER, meta(kind, text))).collect();
        read(smf(1, 480, &[track(&events, 0), track(&words, 0)]))
    };
    let of_xf =
        [&b"\x43\x7B\x01\x36\x08\x7F\x7F"[..], b"\x43\x7B\x01\x27\x13\x7F\x7F", b"\x43\x7B\x01\x31\x00\x33\x7F"];
    for document in [
        with_lyrics(&["%Am", "A ", "%Bb7", "rose", "%C/E"]),
        with_lyrics(&["[Am]A ", "ro[Bb7]se", "[C/E]"]),
        beside(1, [b"Am", b"Bb7", b"C/E"]),
        beside(5, [b"Am", b"Bb7", b"C/E"]),
        beside(0x7F, of_xf),
    ] {
        assert_eq!((lines(&document), chords(&document, 0).join(" ")), (vec!["A rose"], "Am Bb7 C/E".to_owned()));
        assert_eq!(chords(&document, 2), ["Bm", "C7", "D/F#"]);
    }
}

#[test]
fn the_tune_is_the_part_that_the_words_follow_unless_the_file_names_one() {
    let words = sung(1, &["a ", "b ", "c ", "d "], UTF_8);
    let part = |notes: &str, beats: std::ops::Range<u32>| {
        track(&beats.map(|beat| (beat * QUARTER, notes)).collect::<Vec<_>>(), 0)
    };
    let song = |words: &[(u32, String)]| {
        let parts = [part("99 24 40", 1..5), part("91 30 40, 91 34 40", 0..9), part("92 48 40", 1..5)];
        let document = read(smf(1, 480, &[&[track(words, 0)], &parts[..]].concat()));
        document.words.tune.iter().map(|part| document.song.parts.all()[*part].channel.number()).collect::<Vec<_>>()
    };
    assert_eq!((song(&words), song(&[sung(0, &[HEADER], UTF_8), words].concat())), (vec![3], vec![2]));
    assert!(song(&sung(20, &["a ", "b "], UTF_8)).is_empty());
}

#[test]
fn a_declared_encoding_wins_over_any_guess() {
    assert_eq!(lines(&read(file(&sung(0, &["{@LATIN}", "Ã©"], WINDOWS_1252), 0))), ["Ã©"]);
    assert_eq!(lines(&read(file(&sung(0, &["$Lyrc:1:0:JP", "愛"], SHIFT_JIS), 0))), ["愛"]);
    let wide = [(0, meta(5, b"\xFF\xFEs\0\xF3\0")), (9, meta(5, b"l\0 \0"))];
    assert_eq!(lines(&read(file(&wide, 0))), ["sól"]);
}

#[test]
fn a_short_text_is_western_if_it_can_be_and_the_users_language_breaks_ties() {
    let cases = [
        ("Copyright ©1998 Example Music", WINDOWS_1252, "en-US"),
        ("©1998", WINDOWS_1252, "ja-JP"),
        ("©1998", WINDOWS_1252, "pl-PL"),
        ("Don’t stop", WINDOWS_1252, "ja-JP"),
        ("Perché più", WINDOWS_1252, "it-IT"),
        ("Größe", WINDOWS_1252, "en-US"),
        ("Canção", WINDOWS_1252, "en-US"),
        ("荒城の月", SHIFT_JIS, "en-US"),
        ("故郷", SHIFT_JIS, "en-US"),
        ("さくら", EUC_JP, "en-US"),
        ("茉莉花", GBK, "zh-CN"),
        ("月亮", GBK, "en-US"),
        ("月亮", BIG5, "zh-TW"),
        ("아리랑", EUC_KR, "ko-KR"),
        ("Вальс", WINDOWS_1251, "ru-RU"),
        ("МАМА", WINDOWS_1251, "ru-RU"),
        ("Večer", WINDOWS_1250, "cs-CZ"),
        ("Miłość", WINDOWS_1250, "en-US"),
    ];
    let misread = cases.iter().filter_map(|(text, encoding, locale)| {
        let bytes = encoding.encode(text).0;
        let read = guess(&bytes, locale).decode(&bytes).0.into_owned();
        (read != *text).then(|| format!("{text} as {read} for {locale}"))
    });
    assert_eq!(misread.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_key_moves_with_its_transposition() {
    let sharps = |sharps, semitones| KeySignature { sharps, minor: false }.transposed(semitones).sharps;
    assert_eq!([sharps(0, 2), sharps(0, -2), sharps(-1, 1), sharps(7, 12), sharps(4, -1)], [2, -2, -6, 7, -3]);
}

proptest! {
    #![proptest_config(seeded(400))]
    #[test]
    fn any_marks_leave_lines_that_can_be_split_anywhere(
        first in prop::sample::select(vec!["$Lyrc:1:0:", "{#}", "la"]),
        texts in prop::collection::vec(r"[ a空é/\\<>^%(){}\[\]#@Cm7r\r\n-]{0,6}", 0..30),
        chunk_bytes in prop::collection::vec(prop::sample::select(vec![0, 1, 5, 0xFF, 0x81, b'a']), 0..12),
    ) {
        let texts: Vec<&str> = [first].into_iter().chain(texts.iter().map(String::as_str)).collect();
        let mut document = read([file(&sung(0, &texts, UTF_8), 0), chunk(b"XFKM", &chunk_bytes)].concat());
        document.choose_encoding(Some(UTF_8));
        for line in &document.words.lyrics.lines {
            for (tick, _) in &line.syllables {
                prop_assert_eq!(&line.split_at(*tick).concat(), &line.text);
            }
        }
        prop_assert!(readings(&document).iter().all(|(word, _)| !word.is_empty()));
    }
}

#[test]
fn a_transposed_chord_is_spelled_for_its_key() {
    let name = |text, semitones, sharps| midiloupe::song::chords::Chord::parse(text).unwrap().name(semitones, sharps);
    assert_eq!([name("F#m7b5", 2, 2), name("G", 1, -4), name("Bbmaj7/D", 2, 2)], ["G#m7b5", "Ab", "Cmaj7/E"]);
}

#[test]
fn a_long_line_is_divided_between_words_and_loses_nothing() {
    use midiloupe::song::{Tick, lyrics::Line};
    let of = |syllables: &[&str]| {
        let mut line = Line::default();
        for (tick, syllable) in (0..).zip(syllables) {
            line.readings.push((line.text.len()..line.text.len() + syllable.len(), tick.to_string()));
            line.text += syllable;
            line.syllables.push((Tick(tick), line.text.len()));
        }
        line
    };
    let pieces = of(&["Rain ", "is ", "fall", "ing ", "on ", "the ", "roof", "tops"]).wrapped(20);
    assert_eq!(pieces.iter().map(|line| &*line.text).collect::<Vec<_>>(), ["Rain is falling ", "on the rooftops"]);
    assert_eq!(
        (pieces[1].split_at(Tick(5)), &pieces[1].readings[1]),
        (["on ", "the ", "rooftops"], &(3..7, "5".into()))
    );
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let syllables: Vec<_> =
            (0..random.usize(1..60)).map(|_| ["la ", "la", " è", "桜", ""][random.usize(..5)]).collect();
        let pieces = of(&syllables).wrapped(random.usize(1..40));
        assert_eq!(pieces.iter().map(|line| &*line.text).collect::<String>(), syllables.concat());
        assert_eq!(pieces.iter().map(|line| line.syllables.len()).sum::<usize>(), syllables.len());
    }
}

#[test]
fn a_bass_that_keeps_time_with_the_words_is_not_the_tune() {
    let on_beats =
        |hex: &dyn Fn(u32) -> String| track(&(0..16).map(|beat| (beat * QUARTER, hex(beat))).collect::<Vec<_>>(), 0);
    let tracks = [
        on_beats(&|beat| meta(5, format!("la{beat} ").as_bytes())),
        on_beats(&|_| "90 1F 40, 80 1F 40".into()),
        on_beats(&|_| "91 4F 40, 91 47 40, 81 4F 40, 81 47 40".into()),
    ];
    let document = midiloupe::app::document::Document::read(None, smf(1, 480, &tracks), &Default::default()).unwrap();
    assert_eq!(document.words.tune.iter().map(|part| document.song.parts.all()[*part].track).collect::<Vec<_>>(), [2]);
}

#[test]
fn repeated_japanese_is_not_cyrillic() {
    let text = "桜桜弥生の空は見渡す限り".repeat(10);
    assert_eq!(midiloupe::song::encoding::guess(&encoding_rs::SHIFT_JIS.encode(&text).0, "en"), encoding_rs::SHIFT_JIS);
}
