//! Waiting for a person to play, and another instrument for a part.

use crate::support::stage::*;
use crate::support::*;
use midiloupe::engine::{Command, Loop, OutputOptions, Route};
use midiloupe::midi::{Message, Nanos};
use midiloupe::song::Tick;

/// A bass note on each of three quarters; the person has C and E on the second and C on the third.
fn practising() -> Stage {
    let events =
        [(0, "91 24 40"), (QUARTER, "90 3C 40, 90 40 40, 91 25 40"), (2 * QUARTER, "80 3C 40, 90 3C 40, 91 26 40")];
    let mut stage = Stage::new(song(&events, BAR), OutputOptions::default());
    stage.mix.parts[0].awaited_keys = u128::MAX;
    stage.tell(Command::SetMix(Box::new(stage.mix.clone())));
    stage
}

fn strike<'a>(stage: &'a mut Stage, hex: &str) -> &'a mut Stage {
    for message in hex.split(", ") {
        stage.tell(Command::Key(Route::default(), Message::from_bytes(&bytes(message)).unwrap()));
    }
    stage
}

fn notes(stage: &mut Stage) -> Vec<(String, Nanos)> {
    stage.take().into_iter().filter(|sent| sent.hex.starts_with('9')).map(|sent| (sent.hex, sent.at)).collect()
}

#[test]
fn the_song_waits_for_the_whole_chord_and_goes_on_in_time_from_its_last_key() {
    let mut stage = practising();
    assert_eq!(notes(stage.play().pass(5000)).len(), 1);
    let status = stage.player.status();
    assert_eq!(
        (status.position(&stage.song, stage.now()), status.awaited),
        (at(QUARTER), Some((Tick(QUARTER), 1 << 60 | 1 << 64)))
    );
    assert!(notes(strike(&mut stage, "90 3C 50, 90 3E 50").pass(2000)).is_empty());
    let struck_at = stage.now();
    let heard = notes(strike(&mut stage, "90 40 50").pass(450));
    assert!(heard.len() == 1 && heard[0].0 == "91 25 40" && heard[0].1 - struck_at <= Nanos::millis(10), "{heard:?}");
    let next = notes(strike(&mut stage, "80 3C 40, 90 3C 50").pass(200));
    assert_eq!(next, [("91 26 40".to_owned(), heard[0].1 + Nanos::millis(500))]);
}

#[test]
fn a_repeated_note_needs_a_new_stroke_and_one_let_go_long_before_does_not_count() {
    let mut stage = practising();
    strike(stage.play(), "90 3C 50, 80 3C 40, 90 40 50").pass(2000);
    assert_eq!(stage.player.status().awaited, Some((Tick(QUARTER), 1 << 60)));
    strike(&mut stage, "90 3C 50").pass(2000);
    assert_eq!(stage.player.status().awaited, Some((Tick(2 * QUARTER), 1 << 60)));
}

#[test]
fn the_keys_are_those_that_are_heard_and_giving_up_lets_the_song_go_on_with_no_rush() {
    let mut stage = practising();
    stage.mix.transpose = 2;
    stage.tell(Command::SetMix(Box::new(stage.mix.clone()))).play().pass(9000).take();
    assert_eq!(stage.player.status().awaited, Some((Tick(QUARTER), 1 << 62 | 1 << 66)));
    stage.mix.parts[0].awaited_keys = 0;
    let heard = notes(stage.tell(Command::SetMix(Box::new(stage.mix.clone()))).pass(1000));
    assert_eq!((heard.len(), heard[4].1 - heard[0].1), (5, Nanos::millis(500)));
}

#[test]
fn a_note_on_the_loops_end_is_not_waited_for() {
    let mut stage = practising();
    stage.tell(Command::SetLoop(Some(Loop { start: at(0), end: at(QUARTER), keeps_last_events: false, passes: None })));
    assert_eq!((notes(stage.play().pass(1700)).len(), stage.player.status().wraps), (4, 3));
}

#[test]
fn another_instrument_replaces_the_songs_own_and_its_bank_until_it_is_taken_back() {
    let mut stage = Stage::new(
        song(&[(0, "B0 00 08, C0 05, 90 3C 40"), (BAR, "C0 06, 90 3C 40")], 9 * BAR),
        OutputOptions::default(),
    );
    stage.mix.parts[0].program = Some(40);
    let mut sent = stage.tell(Command::SetMix(Box::new(stage.mix.clone()))).play().pass(3000).take();
    assert_eq!(device::Device::after(&sent).get(0, "patch"), 40);
    stage.mix.parts[0].program = None;
    sent.extend(stage.tell(Command::SetMix(Box::new(stage.mix.clone()))).pass(100).take());
    assert_eq!(device::Device::after(&sent).get(0, "patch"), 8 << 16 | 6);
}
