//! The Fluent files, against each other and against the code.

use crate::layers::files;
use midiloupe::language::{self, Language};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

fn texts(folder: &str) -> Vec<String> {
    let paths = files(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
    paths.into_iter().map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

fn word(text: &str) -> &str {
    text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_').next().unwrap()
}

/// Each key with its variables.
fn messages(language: Language) -> BTreeMap<String, BTreeSet<String>> {
    let mut messages = BTreeMap::new();
    for file in texts(&format!("assets/languages/{}", language.code())) {
        assert_eq!(fluent_bundle::FluentResource::try_new(file.clone()).err().map(|(_, errors)| errors), None);
        let mut key = String::new();
        for line in file.lines().filter(|line| !line.starts_with('#')) {
            if line.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
                key = line.split_once('=').unwrap().0.trim().to_owned();
                assert!(messages.insert(key.clone(), BTreeSet::new()).is_none(), "{key} stands twice");
            }
            for variable in line.split('$').skip(1) {
                messages.get_mut(&key).unwrap().insert(word(variable).to_owned());
            }
        }
    }
    messages
}

pub fn keys() -> impl Iterator<Item = String> {
    messages(Language::default()).into_keys()
}

/// The names in what follows the key of a `tr!`.
fn names_given(rest: &str) -> BTreeSet<String> {
    let (mut names, mut depth, mut is_quoted) = (BTreeSet::new(), 0, false);
    for (index, letter) in rest.char_indices() {
        match letter {
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '(' | '[' | '{' => depth += 1,
            ')' if depth == 0 => break,
            ')' | ']' | '}' => depth -= 1,
            ',' if depth == 0 => drop(names.insert(word(rest[index + 1..].trim_start()).to_owned())),
            _ => {}
        }
    }
    names.remove("");
    names
}

#[test]
fn every_language_has_every_key_with_the_same_variables() {
    let english = messages(Language::default());
    assert!(Language::all().count() >= 2);
    for language in Language::all() {
        let theirs = messages(language);
        let differing: Vec<_> =
            english.keys().chain(theirs.keys()).filter(|key| english.get(*key) != theirs.get(*key)).collect();
        assert_eq!(differing, [""; 0], "in {}", language.code());
    }
}

#[test]
fn every_key_in_the_code_has_words_and_its_variables_and_no_key_is_left_over() {
    let (english, sources) = (messages(Language::default()), texts("src").concat());
    let code: Vec<&str> = sources.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.join("\n");
    let calls = code.split("tr!(").zip(code.split("tr!(").skip(1)).filter(|(before, _)| !before.ends_with('s'));
    let calls = calls.filter_map(|(_, call)| call.trim_start().strip_prefix('"')?.split_once('"'));
    // One with another inside it is cut short here, so it is only held to having its key.
    let is_wrong = |(key, rest): &(&str, &str)| {
        english.get(*key).is_none_or(|variables| {
            *variables != names_given(rest) && rest.matches('(').count() < rest.matches(')').count()
        })
    };
    assert_eq!(calls.filter(is_wrong).map(|(key, _)| key).collect::<Vec<_>>(), [""; 0]);
    let is_used = |key: &str| {
        let mut stems = key.match_indices('-').map(|(index, _)| &key[..=index]);
        code.contains(&format!("\"{key}\"")) || stems.any(|stem| code.contains(&format!("\"{stem}{{")))
    };
    assert_eq!(english.keys().filter(|key| !is_used(key)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_language_is_found_by_any_form_of_its_code_and_writes_numbers_its_own_way() {
    let codes =
        ["it", "it-CH", "it_IT.UTF-8", "IT", "en-US", "fr", ""].map(|code| Language::of_code(code).map(Language::code));
    assert_eq!(codes, [Some("it"), Some("it"), Some("it"), Some("it"), Some("en"), None, None]);
    assert_eq!((language::decimal(1.5), language::grouped(1_234_567)), ("1.5".into(), "1,234,567".into()));
    Language::of_code("it").unwrap().use_on_this_thread();
    assert_eq!((language::decimal(1.5), language::grouped(1_234_567)), ("1,5".into(), "1.234.567".into()));
}
