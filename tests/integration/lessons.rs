//! Lesson files, exercises, typed examples and pictures.

use crate::support::*;
use midiloupe::app::library::dialogs::PictureFormat;
use midiloupe::language::Language;
use midiloupe::lesson::exercises::Exercise;
use midiloupe::lesson::{Lesson, LessonSong, Pattern, Step, Task, View, course, file};
use midiloupe::midi::style::{Radix, Style};
use midiloupe::monitor::example::{self, Form};
use midiloupe::monitor::explain::Explanation;
use midiloupe::ui::picture;
use proptest::prelude::*;

pub const SAMPLE: &str = include_str!("../samples/lesson-1.lesson");

fn explained(form: Form, hex: &str) -> Explanation {
    example::items(form, &[], &bytes(hex), Style::default()).unwrap().pop().unwrap().explanation
}

#[test]
fn the_sample_of_version_1_opens_whole_and_is_written_the_same() {
    let lesson = file::read(SAMPLE.as_bytes()).unwrap();
    let [first, second, third] = &lesson.steps[..] else { panic!() };
    assert!(
        matches!(&lesson.song, Some(LessonSong::Own(song)) if song.len() == 35) && lesson.title == "Perché <tre> byte?"
    );
    assert_eq!((first.view, first.hidden.len(), first.radix, first.channel), (View::Cable, 2, Radix::Binary, 3));
    assert_eq!(
        (first.send.to_string().as_str(), &first.prepare[..]),
        ("92 3C 60, 250 ms, 82 3C 40", &[0xC2, 0x49][..])
    );
    assert!(
        first.veils
            && first.shows_midi2
            && first.answer == "Do"
            && first.task == Some(Task::Play("9? 3C ?? | 9? 48 ??".parse().unwrap()))
    );
    assert_eq!((second.view, second.form, &second.task), (View::Send, Form::Number, &Some(Task::Count(480))));
    assert!(third.plays && third.byte == 26 && matches!(third.task, Some(Task::Write(_))));
    assert_eq!(file::read(&file::write(&lesson).unwrap()), Ok(lesson.clone()));
    let as_notepad_saves: Vec<u8> =
        format!("\u{FEFF}{}", SAMPLE.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(file::read(&as_notepad_saves), Ok(lesson));
}

#[test]
fn a_mistake_is_named_by_its_line() {
    for (right, wrong, reason) in [
        ("version = 1", "version = 2", "version 2"),
        ("83 60 80 3C 40", "83 60 80 3G 40", "3G"),
        ("view = \"cable\"", "view = \"wire\"", "wire"),
        ("channel = 3", "channel = 17", "1 to 16"),
        ("channel = 3", "port = \"raw:/dev/midi1\"", "port"),
        ("250 ms, 82 3C 40", "250 ms, 82 3C", "82 3C"),
        ("250 ms", "-1 ms", "pause"),
        ("9? 3C ??", "9? 3C ?", "\"?\""),
        ("example = \"83 60\"", "example = \"83 83\"", "below 80"),
        ("say = \"How long?\"", "say = \"How long?", "closing quotation mark"),
    ] {
        let mistake = file::read(SAMPLE.replacen(right, wrong, 1).as_bytes()).unwrap_err();
        let line = 1 + SAMPLE.lines().position(|line| line.contains(right) && !line.starts_with('#')).unwrap();
        assert!(mistake.line == line && mistake.reason.contains(reason), "{wrong}: {mistake:?}");
    }
    let elsewhere = file::read(b"version = 1\ntitle = ''\nsong = '/etc/song.mid'\n[[step]]\nsay = ''").unwrap_err();
    assert_eq!(elsewhere.line, 3);
}

#[test]
fn every_language_has_the_same_twelve_lessons_in_its_own_words() {
    let wordless = |lesson: &Lesson| -> Vec<_> {
        let step =
            |step: &Step| (step.answer.is_empty(), Step { say: String::new(), answer: String::new(), ..step.clone() });
        lesson.steps.iter().map(step).collect()
    };
    let english = course::all();
    for language in Language::all().skip(1) {
        language.use_on_this_thread();
        let theirs = course::all();
        assert_eq!((english.len(), theirs.len(), course::count()), (12, 12, 12));
        for (english, theirs) in english.iter().zip(&theirs) {
            assert_eq!((wordless(english), &english.song), (wordless(theirs), &theirs.song));
            assert!(english.steps.iter().zip(&theirs.steps).all(|(a, b)| a.say != b.say));
        }
    }
    for lesson in &english {
        let Some(LessonSong::Own(song)) = &lesson.song else { continue };
        assert_eq!(read(song.clone()).source.repairs.count(), 0);
    }
}

#[test]
fn a_note_on_of_velocity_0_answers_for_a_note_off_and_not_for_a_note_on() {
    let matches = |pattern: &str| pattern.parse::<Pattern>().unwrap().matches(&bytes("91 3C 00"));
    assert_eq!(["8? 3C ??", "9? 3C ??", "9? ?? 00", "C? ??"].map(matches), [true, false, true, false]);
}

#[test]
fn an_exercise_marks_its_own_answer_right_in_any_notation_and_no_other() {
    for seed in 0..20 {
        let [play, write, delta] = Exercise::ALL.map(|exercise| exercise.draw(seed, Style::default()));
        for step in &play.steps {
            let asked = bytes(&step.example);
            assert!(step.say.contains(&step.example));
            let Some(Task::Play(pattern)) = &step.task else { panic!() };
            assert!(pattern.matches(&[0x95, asked[1], 1]) && !pattern.matches(&[0x90, asked[1] + 1, asked[2]]));
        }
        for step in &write.steps {
            let (sent, task) = (step.send.bytes(), step.task.as_ref().unwrap());
            for radix in [Radix::Hex, Radix::Decimal, Radix::Binary] {
                assert_eq!(task.is_answered_by(&Style { radix, ..Style::default() }.bytes(&sent, 3)), Ok(true));
            }
            assert_eq!(task.is_answered_by("90 00 00"), Ok(false));
        }
        for step in &delta.steps {
            let ticks = bytes(&step.example).iter().fold(0, |sum, byte| sum * 128 + u32::from(byte & 127));
            let marks = [ticks.to_string(), (ticks + 1).to_string(), "x".into()]
                .map(|typed| step.task.as_ref().unwrap().is_answered_by(&typed).ok());
            assert_eq!(marks, [Some(true), Some(false), None]);
        }
        assert_ne!(play, Exercise::PlayBytes.draw(seed + 1, Style::default()));
    }
}

#[test]
fn events_chunks_and_numbers_of_a_file_are_taken_apart() {
    let names = |explanation: &Explanation| {
        explanation.parts.iter().map(|(_, name)| name.clone()).collect::<Vec<_>>().join(" | ")
    };
    let meter = explained(Form::File, "FF 58 04 06 03 24 08");
    assert_eq!(
        names(&meter),
        "Meta event | Type: Time Signature | Length: 4 bytes | Numerator 6 | Denominator 2^3 = 8 | A click every 36 clocks | 8 32nd notes in 24 clocks"
    );
    let tempo = explained(Form::File, "83 60 FF 51 03 07 A1 20");
    assert_eq!(
        tempo.arithmetic,
        [
            "Seven bits of each byte: 3 × 128 + 96 = 480 ticks",
            "7 × 65536 + 161 × 256 + 32 = 500000",
            "60000000 / 500000 = 120.00 bpm"
        ]
    );
    assert!(names(&explained(Form::File, "00 90 3C 60 60 3C 00")).contains("running status implies Note On"));
    assert!(
        names(&explained(Form::File, "F0 05 7E 7F 09 01 F7"))
            .starts_with("Start of SysEx | Length: 5 bytes | Universal")
    );
    assert!(
        names(&explained(Form::File, "4D 54 68 64 00 00 00 06 00 01 00 02 E7 28")).contains("Format 1 | 2 tracks | ")
    );
    assert_eq!(
        explained(Form::Number, "FF FF FF 7F").arithmetic,
        ["127 × 2097152 + 127 × 16384 + 127 × 128 + 127 = 268435455"]
    );
    let forms = ["FF", "FF 2F 00", "90 3C 64", "00 FF 2F 00"].map(|hex| Form::Messages.for_bytes(&bytes(hex)));
    assert_eq!(forms, [Form::Messages, Form::File, Form::Messages, Form::File]);
}

#[test]
fn a_picture_keeps_a_songs_text_as_text_and_has_the_fields_colours() {
    let text = explained(Form::File, "FF 01 06 3C 61 26 22 1B 3E");
    let svg = String::from_utf8(picture::of_explanation(&text, Style::default(), PictureFormat::Svg).unwrap()).unwrap();
    let svg = roxmltree::Document::parse(&svg).unwrap();
    assert!(svg.descendants().any(|node| node.text() == Some("<a&\"\\u{1b}>")));
    let file =
        picture::of_explanation(&explained(Form::Messages, "90 3C 64"), Style::default(), PictureFormat::Png).unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    assert_eq!(reader.next_frame(&mut pixels).unwrap().width, 1280);
    let count = |colour: [u8; 3]| pixels.chunks(3).filter(|pixel| *pixel == colour).count();
    assert!(count([0x65, 0xDF, 0xA6]) > 5000 && count([0xFF, 0xC2, 0x4E]) > 10_000 && count([0x11, 0x13, 0x18]) > 500);
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn any_bytes_are_an_example_or_are_refused(
        start in prop::sample::select(vec!["", "FF 58 04", "FF 59 02", "00 FF 51 03", "FF 54 05", "4D 54 68 64 00 00 00 06", "F0", "D0 10 00 06", "D0 10 00 05", "40"]),
        rest in prop::collection::vec(prop_oneof![0..8_u8, any::<u8>()], 0..16),
    ) {
        for length in 0..=rest.len() {
            let all = [&bytes(start), &rest[..length]].concat();
            for form in [Form::Messages, Form::File, Form::Number, Form::Packets] {
                for item in example::items(form, &[], &all, Style::default()).unwrap_or_default() {
                    prop_assert!(!item.words.meaning.contains(char::is_control) && !item.explanation.sentence.is_empty());
                }
            }
        }
    }

    #[test]
    fn a_damaged_lesson_opens_and_is_written_the_same_or_names_a_line_that_it_has(place in 0..SAMPLE.len(), byte in any::<u8>()) {
        let mut text = SAMPLE.as_bytes().to_vec();
        text[place] = byte;
        match file::read(&text) {
            Ok(lesson) => prop_assert_eq!(file::read(&file::write(&lesson).unwrap()), Ok(lesson)),
            Err(mistake) => prop_assert!((1..=SAMPLE.lines().count() + 2).contains(&mistake.line)),
        }
    }
}
