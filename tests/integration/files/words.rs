use crate::support::*;
use midiloupe::app::document::Document;
use midiloupe::song::Tick;

fn with_texts(kind: u8, texts: &[&[u8]]) -> Document {
    read(file(&(0..).zip(texts).map(|(index, text)| (index * 100, meta(kind, text))).collect::<Vec<_>>(), 0))
}

fn lines(document: &Document) -> Vec<&str> {
    document.words.lyrics.lines.iter().map(|line| line.text.as_str()).collect()
}

#[test]
fn names_are_read_in_the_encoding_that_they_were_written_in() {
    let cases = [
        ("テスト", encoding_rs::SHIFT_JIS),
        ("© Ténor", encoding_rs::WINDOWS_1252),
        ("Подмосковные вечера", encoding_rs::WINDOWS_1251),
        ("月亮代表我的心 钢琴", encoding_rs::GBK),
        ("Straße ♯", encoding_rs::UTF_8),
    ];
    for (name, encoding) in cases {
        let words = with_texts(3, &[&encoding.encode(name).0]).words;
        assert_eq!((words.track_names[0].as_str(), words.encoding), (name, encoding));
    }
}

#[test]
fn the_user_can_overrule_the_guess() {
    let mut document = with_texts(3, &[&bytes("A9 20 54 E9 6E 6F 72")]);
    document.choose_encoding(Some(encoding_rs::WINDOWS_1251));
    assert_eq!(document.words.track_names, ["© Tйnor"]);
}

#[test]
fn karaoke_text_has_its_title_apart_and_its_marks_removed() {
    let document = with_texts(1, &[b"@KMIDI KARAOKE FILE", b"@TTitle", b"\\Hel", b"lo", b"/world"]);
    assert_eq!((document.words.title.as_deref(), lines(&document)), (Some("Title"), vec!["Hello", "world"]));
    assert_eq!(document.words.lyrics.lines[0].split_at(Tick(250)), ["", "Hel", "lo"]);
    assert_eq!(document.words.lyrics.lines[0].split_at(Tick(300)), ["Hel", "lo", ""]);
}

#[test]
fn a_backslash_inside_a_japanese_character_breaks_no_line() {
    let document = with_texts(1, &[b"@KMIDI KARAOKE FILE", b"@TTitle", b"\\Hel", b"lo", b"/world", &bytes("83 5C")]);
    assert_eq!(lines(&document), ["Hello", "worldソ"]);
}

#[test]
fn lyric_events_break_at_returns_and_bare_syllables_become_words() {
    assert_eq!(lines(&with_texts(5, &[b"One ", b"two\r", b"three ", b"\n", b"four"])), ["One two", "three", "four"]);
    assert_eq!(lines(&with_texts(5, &[b"Ky-", b"ri-", b"e", b"e-", b"lei-", b"son"])), ["Kyrie eleison"]);
}

#[test]
fn what_another_thread_found_is_told_in_the_language_of_the_one_that_shows_it() {
    use midiloupe::formats::{self, progress::Progress, repair::Fault};
    let error = std::thread::spawn(|| formats::read(b"\xFD7zXZ", &Progress::default()).unwrap_err()).join().unwrap();
    let told = || [error.to_string(), Fault::Junk(1).to_string(), Fault::Junk(2).to_string()];
    assert_eq!(
        told(),
        [
            "it is not a MIDI file: it looks like an xz archive; unpack it first",
            "skipped 1 byte that is not MIDI",
            "skipped 2 bytes that are not MIDI"
        ]
    );
    midiloupe::language::Language::of_code("it").unwrap().use_on_this_thread();
    assert_eq!(
        told(),
        [
            "non è un file MIDI: sembra un archivio xz; prima estrailo",
            "saltato 1 byte non MIDI",
            "saltati 2 byte non MIDI"
        ]
    );
    assert_eq!(midiloupe::ports::PortSpec::Synth.to_string(), "synth");
}
