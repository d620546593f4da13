//! Every view in every language: nothing is left in English, and no label is cut off.

use crate::support::desk::{Desk, Text};
use crate::support::*;
use egui::Key;
use midiloupe::app::settings::{SettingsAction, SoundChoice};
use midiloupe::app::sounds::SoundsAction;
use midiloupe::language::{self, Language};
use midiloupe::midi::style::Style;
use std::collections::BTreeSet;

/// What is painted in each view of each workspace, in the classroom and in the dialogs that have a key.
fn tour(language: Language, width: f32, height: f32) -> Vec<Text> {
    let mut desk = Desk::speaking(language);
    desk.perform(SoundsAction::ChooseMain(SoundChoice::Builtin));
    desk.until("the bank is there", |desk| desk.settings().sounds == SoundChoice::Builtin);
    desk.resize(width, height).open("1.mid", &sixteen_parts()).key(Key::A);
    desk.until("the note is shown", |desk| desk.app().messages().traffic().log.count() > 1);
    let mut texts = Vec::new();
    let mut look = |desk: &mut Desk| texts.extend(desk.steps(3).texts());
    for workspace in [Key::Num1, Key::Num3, Key::Num2] {
        look(desk.alt(workspace));
    }
    for view in [Key::Num2, Key::Num3, Key::Num4, Key::Num6, Key::Num7, Key::Num8, Key::I] {
        look(desk.command(view));
    }
    for view in [Key::F5, Key::F6, Key::F11] {
        look(desk.key(view));
    }
    desk.key(Key::F11);
    for dialog in [Key::Comma, Key::E, Key::P] {
        look(desk.command(dialog));
        desk.key(Key::Escape);
    }
    look(desk.key(Key::F1));
    texts
}

#[test]
fn the_window_starts_in_the_systems_language_until_another_is_chosen() {
    let mut desk = Desk::speaking(Language::of_code("it_IT.UTF-8").unwrap());
    desk.sees("Tracce").open("x.mid", b"ID3 and so on").sees("non è un file MIDI");
    let style = Style { language: Some(Language::default()), ..desk.settings().style };
    desk.perform(SettingsAction::Style(style)).sees("Tracks");
}

#[test]
fn in_the_lengthened_language_only_names_are_left_in_english() {
    // Of messages, sounds and formats, which every language keeps.
    let sounds = (0..128)
        .flat_map(|number| [Some(midiloupe::midi::names::program(number)), midiloupe::midi::names::drum(number)]);
    let names: Vec<&str> = sounds.flatten().chain([KEPT]).collect();
    let is_english =
        |word: &&str| word.contains(['a', 'e', 'i', 'o', 'u']) && !names.iter().any(|name| name.contains(word));
    let texts = tour(Language::lengthened(), 1440.0, 900.0);
    let words = texts.iter().flat_map(|text| text.words.split(|letter: char| !letter.is_alphabetic()));
    assert_eq!(words.filter(is_english).collect::<BTreeSet<_>>(), BTreeSet::new());
}

const KEPT: &str = "MIDI Loupe mid Keys Speaker SoundFont Vorbis Channel Voice Note On Off Program Control Clock Start Stop Song Position";

#[test]
fn no_label_is_cut_off_in_any_language() {
    let mut cut = BTreeSet::new();
    for language in Language::all() {
        for (width, height) in [(1280.0, 720.0), (1440.0, 900.0)] {
            let texts = tour(language, width, height);
            let labels: BTreeSet<&str> = crate::languages::keys().filter_map(|key| language::find(&key)).collect();
            let own = texts.into_iter().filter(|text| text.is_cut_short && labels.contains(text.words.as_str()));
            cut.extend(own.map(|text| format!("{width}: {}", text.words)));
        }
    }
    assert_eq!(cut, BTreeSet::new());
}
