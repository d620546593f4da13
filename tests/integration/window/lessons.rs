//! Lessons in the classroom, on a projector's screen.

use crate::lessons::SAMPLE;
use crate::support::desk::Desk;
use crate::support::*;
use egui::{Event, Key, Modifiers};
use midiloupe::app::editor::EditorAction;
use midiloupe::app::instruments::InstrumentsAction;
use midiloupe::app::lessons::{LessonsAction, Session};
use midiloupe::app::library::LibraryAction;
use midiloupe::app::messages::MessagesAction;
use midiloupe::app::playback::PlaybackAction;
use midiloupe::app::settings::SettingsAction;
use midiloupe::language::Language;
use midiloupe::lesson::{Task, View, course, file as lesson_file};
use midiloupe::midi::kind::Family;
use midiloupe::midi::message::hex;
use midiloupe::song::Tick;

fn session(desk: &mut Desk) -> &Session {
    desk.app().lessons().session().unwrap()
}

fn sent_all(desk: &mut Desk) -> &mut Desk {
    desk.until("the step has sent all", |desk| {
        desk.app()
            .lessons()
            .session()
            .is_some_and(|session| session.has_sent_all() && session.since() < midiloupe::ports::now())
    })
    .steps(3)
}

fn walk(language: Language) {
    let mut desk = Desk::speaking(language);
    desk.resize(1280.0, 720.0).perform(SettingsAction::HiddenKinds(Family::LIVE.into()));
    let course = course::all();
    let mut order: Vec<_> = course
        .iter()
        .enumerate()
        .flat_map(|(number, lesson)| (0..lesson.steps.len()).map(move |step| (number, step)))
        .collect();
    fastrand::Rng::with_seed(language.code().as_bytes()[0].into()).shuffle(&mut order);
    assert!(order.len() > 70);
    let mut faults = Vec::new();
    for (number, index) in order {
        let step = &course[number].steps[index];
        sent_all(desk.perform(LessonsAction::BeginCourse(number)).perform(LessonsAction::GoTo(index))).sees(&step.say);
        assert!(!session(&mut desk).mark().is_done, "{}: the step answered itself", step.say);
        desk.until("the song plays or stands", |desk| desk.app().playback().status().is_playing() == step.plays);
        match &step.task {
            Some(Task::Play(pattern)) => match pattern.sample()[..] {
                [0xFA] => drop(desk.key(Key::Space)),
                [0xF2, ..] => drop(desk.click(&midiloupe::tr!("classroom-go-to-bar", number = 5))),
                _ => drop(desk.perform(MessagesAction::Send(pattern.sample()))),
            },
            Some(Task::Write(pattern)) => drop(desk.event(Event::Text(hex(&pattern.sample()))).key(Key::Enter)),
            Some(Task::Count(count)) => drop(desk.event(Event::Text(count.to_string())).key(Key::Enter)),
            None => {}
        }
        if step.task.is_some() {
            desk.until(&step.say, |desk| session(desk).mark().is_done);
        }
        if !step.answer.is_empty() && !session(&mut desk).is_revealed() {
            assert!(desk.find(&step.answer).is_none());
            desk.key(Key::PageDown).sees(&step.answer);
        }
        if !matches!(step.view, View::Staff) {
            desk.until(&format!("a row of: {}", step.say), |desk| {
                !desk.rows().is_empty() || step.form == midiloupe::monitor::example::Form::Packets
            });
        }
        // The song's own messages may be anything, and a field of hex scrolls.
        let texts = desk
            .steps(2)
            .texts()
            .into_iter()
            .filter(|text| !text.is_whole && !step.plays && text.words != step.example);
        faults.extend(
            texts
                .filter(|text| !text.words.is_empty())
                .map(|text| format!("{}.{}: {}", number + 1, index + 1, text.words)),
        );
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn every_step_works_in_any_order_and_shows_whole_in_english() {
    walk(Language::default());
}

#[test]
fn every_step_works_in_any_order_and_shows_whole_in_italian() {
    walk(Language::of_code("it").unwrap());
}

#[test]
fn a_lesson_puts_back_the_unsaved_song_its_place_and_the_settings_and_stores_none_of_its_own() {
    let mut desk = Desk::new();
    desk.open("song.mid", &file(&quarters(8), 0))
        .command(Key::A)
        .perform(EditorAction::Move { ticks: 0, semitones: 1 });
    desk.perform(SettingsAction::HiddenKinds([Family::Notes].into())).perform(SettingsAction::Octave(2));
    desk.perform(PlaybackAction::SetSpeed(0.5))
        .perform(PlaybackAction::Seek(Tick(960).into()))
        .perform(InstrumentsAction::SetChord(2));
    let (song, settings) = (desk.listed(0), desk.settings().clone());
    sent_all(desk.click("Help").click("Lessons…").click("8.  Clock and Song Position"))
        .sees("Hidden: all but Transport");
    assert!(desk.app().has_unsaved_work() && desk.settings().octave == 4);
    desk.key(Key::Space).sees("Done.").key(Key::Escape).sees("Tracks");
    desk.until("it is back in its place", |desk| desk.app().playback().position() == Tick(960).into());
    assert_eq!((desk.listed(0), desk.settings().clone()), (song, settings.clone()));
    assert_eq!((desk.app().playback().speed(), desk.app().instruments().keyboard().chord()), (0.5, 2));
    assert!(desk.app().editor().undo_name().is_some());
    sent_all(desk.perform(LessonsAction::BeginCourse(7))).perform(LibraryAction::Quit).sees("Save");
    assert!(!desk.app().library().may_quit());
    sent_all(desk.key(Key::Escape).perform(LessonsAction::BeginCourse(7)));
    assert_eq!(*desk.restart().settings(), settings);
}

#[test]
fn a_lesson_sends_a_device_nothing_until_that_is_asked() {
    let mut desk = Desk::wired();
    let mut drums = desk.settings().outputs[1].clone();
    drums.options = drums.options.with_sync(true);
    desk.perform(SettingsAction::Output(drums)).steps(5);
    let before = desk.midi.received("Drums");
    sent_all(desk.open("first.lesson", SAMPLE.as_bytes()))
        .sees("Perché <tre> byte?  ·  step 1 of 3")
        .key(Key::A)
        .sees("Done.");
    desk.perform(LessonsAction::GoTo(2))
        .until("the song has played", |desk| desk.app().playback().position() > Tick(240).into());
    assert_eq!(desk.midi.received("Drums"), before);
    desk.click("More…")
        .click("Play this lesson to my devices too")
        .perform(LessonsAction::GoTo(0))
        .gets("Drums", "92 3C 60");
}

#[test]
fn a_lesson_with_a_mistake_is_named_by_its_line_and_changes_nothing() {
    let mut desk = Desk::new();
    desk.open("bad.lesson", SAMPLE.replace("channel = 3", "channel = 0").as_bytes())
        .sees("bad.lesson did not open: line 12: a channel is 1 to 16.");
    assert!(desk.app().lessons().session().is_none());
}

#[test]
fn a_teacher_makes_a_lesson_that_outlasts_a_restart_and_a_student_gets_it_with_its_song() {
    let mut desk = Desk::new();
    let say = |desk: &mut Desk, words: &str| {
        desk.click("Add this as a step").event(Event::Text(words.to_owned()));
    };
    desk.open("song.mid", &file(&quarters(4), 0)).key(Key::F11);
    for message in ["F0 43 10 4C 00 00 7E 00 F7", "C9 10", "99 26 64"] {
        desk.perform(MessagesAction::Send(bytes(message)));
    }
    say(desk.sees("Snare Rock"), "Which drum & why?");
    desk.fill("An answer, hidden", "<Rock>")
        .sees("Step 1 was added")
        .click("File")
        .key(Key::ArrowDown)
        .key(Key::ArrowDown);
    say(&mut desk, "How many tracks?");
    desk.key(Key::Enter).sees("Step 2 was added");
    let mut desk = desk.restart();
    let [lesson, handout] = ["mine.lesson", "mine.html"].map(|name| desk.folder.path().join(name));
    desk.click("Help").click("My Lesson…").fill("Title", "Drums").click("Remove step 1").click("Undo");
    desk.will_choose(&lesson)
        .click("Save…")
        .sees("Saved mine.lesson")
        .will_choose(&handout)
        .click("Handout of Drums")
        .sees("Saved mine.html");
    let page = std::fs::read_to_string(handout).unwrap();
    let page = roxmltree::Document::parse(page.trim_start_matches("<!DOCTYPE html>")).unwrap();
    let texts: Vec<_> = page.descendants().filter(|node| node.is_text()).flat_map(|node| node.text()).collect();
    assert!(
        ["Which drum & why?", "<Rock>", "Key 38 = Snare Rock", "The letters MThd"]
            .iter()
            .all(|text| texts.contains(text)),
        "{texts:?}"
    );
    assert_eq!(lesson_file::open(&lesson).unwrap().steps.len(), 2);

    let mut student = Desk::new();
    sent_all(student.drop_files(&[lesson]))
        .sees("Snare Rock")
        .click("Show the answer")
        .sees("<Rock>")
        .click("Next")
        .sees("Byte 10: 1 track");
    assert_eq!(student.app().editor().song().note_count(), 4);
}

#[test]
fn an_exercise_counts_only_what_was_right_at_the_first_try() {
    let mut desk = Desk::new();
    desk.key_with(Modifiers::SHIFT, Key::F1).click("Decode this delta time");
    let right = |desk: &mut Desk| match session(sent_all(desk)).step().task {
        Some(Task::Count(ticks)) => ticks.to_string(),
        _ => panic!(),
    };
    let first = right(&mut desk);
    desk.fill("Your answer", "many")
        .sees("write a whole number")
        .fill("Your answer", &first)
        .sees("1 of 1 right")
        .click("Next");
    let second = right(&mut desk);
    desk.fill("Your answer", "1")
        .sees("Not that")
        .fill("Your answer", &second)
        .sees("Right.")
        .sees("1 of 2 right")
        .click("Next");
    sent_all(&mut desk).click("Show the answer").sees("1 of 3 right").click("Back").sees("1 of 3 right");
}
