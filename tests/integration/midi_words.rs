//! What messages, keys and errors are called in each language.

use crate::support::bytes;
use midiloupe::language::Language;
use midiloupe::midi::context::Context;
use midiloupe::midi::state::Parameter;
use midiloupe::midi::style::Style;
use midiloupe::midi::ump::Packet;
use midiloupe::midi::{Channel, cc::rpn, names};
use midiloupe::platform::plain_io_error;
use std::io;

fn speak(code: &str) {
    Language::of_code(code).unwrap().use_on_this_thread();
}

fn registered(number: u16, msb: u16) -> String {
    Style::default().parameter(Channel::default(), Parameter::Registered(number), msb << 7)
}

fn key_packet(sharps_and_tonic: &str) -> String {
    Style::default().describe_packet(Packet::new(&bytes(&format!("D0 10 00 05 {sharps_and_tonic}"))))
}

#[test]
fn one_is_singular_whatever_its_sign() {
    let master_tuning = || Style::default().describe(&bytes("F0 7F 7F 04 04 00 41 F7"), Context::None);
    assert_eq!(registered(rpn::COARSE_TUNING, 65), "Coarse tuning +1 semitone");
    assert_eq!(registered(rpn::BEND_RANGE, 1), "Bend range ±1 semitone");
    assert_eq!(master_tuning(), "Master tuning +1 semitone");
    assert_eq!(key_packet("F6"), "Set Key Signature: 1 flat, tonic F");
    speak("it");
    assert_eq!(
        [63, 64, 65, 66].map(|msb| registered(rpn::COARSE_TUNING, msb)),
        ["-1 semitono", "+0 semitoni", "+1 semitono", "+2 semitoni"].map(|amount| format!("Intonazione {amount}"))
    );
    assert_eq!(registered(rpn::BEND_RANGE, 1), "Estensione del bend ±1 semitono");
    assert_eq!(master_tuning(), "Intonazione master +1 semitono");
    assert_eq!(key_packet("F6"), "Set Key Signature: 1 bemolle, tonica Fa");
    assert_eq!(key_packet("E7"), "Set Key Signature: 2 bemolli, tonica Sol");
}

#[test]
fn a_key_is_named_in_the_language_and_its_tonic_in_none() {
    let said = || [names::key_signature(-5, true), names::short_key_signature(-5, true)].map(Option::unwrap);
    assert_eq!(said(), ["Bb minor", "Bbm"]);
    speak("it");
    assert_eq!(said(), ["Si bemolle minore", "Sib m"]);
    assert_eq!(names::tonic(-5, true), Some(('B', "b")));
}

#[test]
fn pan_is_read_as_it_is_written_and_only_if_finite() {
    for language in Language::all().chain([Language::lengthened()]) {
        language.use_on_this_thread();
        for value in 0..128 {
            assert_eq!(names::parse_pan(&Style::default().pan(value)), Some(f64::from(value) - 64.0));
        }
        assert_eq!(["L20", "r 5", "c", "-3"].map(names::parse_pan), [-20.0, 5.0, 0.0, -3.0].map(Some));
        assert_eq!(["", "NaN", "+nan", "inf", "-inf", "left inf", "1e999"].map(names::parse_pan), [None; 7]);
    }
}

#[test]
fn a_common_error_is_translated_unless_it_has_words_of_its_own() {
    speak("it");
    assert_eq!(plain_io_error(&io::ErrorKind::PermissionDenied.into()), "permesso negato");
    assert_eq!(plain_io_error(&io::Error::new(io::ErrorKind::PermissionDenied, "its own")), "its own");
}

#[test]
fn a_stored_language_is_a_choice_and_none_is_the_systems() {
    let stored = |json| serde_json::from_str::<Style>(json).unwrap().language.map(Language::code);
    assert_eq!([r#"{"language":"en"}"#, r#"{"language":"it"}"#].map(stored), [Some("en"), Some("it")]);
    assert_eq!(["{}", r#"{"language":null}"#].map(stored), [None; 2]);
}
