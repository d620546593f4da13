//! What a device's answers to Measure amount to.

use midiloupe::midi::{Channel, Message, Nanos};
use midiloupe::monitor::round_trip::{Probe, RoundTrip, Timed};

/// Late by 7, 8 and 9 ms in turn.
fn echo(probe: Probe) -> Vec<(Nanos, Message)> {
    (0..).zip(probe.messages()).map(|(index, (at, message))| (at + Nanos::millis(7 + index % 3), message)).collect()
}

fn trip(timed: Timed, count: usize, lost: usize) -> Option<RoundTrip> {
    Some(RoundTrip { timed, median: Nanos::millis(8), spread: Nanos::millis(2), count, lost })
}

#[test]
fn an_echo_gives_its_delay_its_spread_and_what_it_lost() {
    let mut notes = echo(Probe::Notes);
    assert_eq!(Probe::Notes.judge(&notes), trip(Timed::Notes, 16, 0));
    notes.drain(4..6);
    assert_eq!(Probe::Notes.judge(&notes), trip(Timed::Notes, 15, 1));
    let mut clocks = echo(Probe::Clocks);
    assert_eq!(Probe::Clocks.judge(&clocks), trip(Timed::Clocks, 96, 0));
    clocks.drain(30..33);
    assert_eq!(Probe::Clocks.judge(&clocks), trip(Timed::Clocks, 93, 3));
}

#[test]
fn a_slaves_own_notes_are_timed_against_its_sixteenths() {
    let clocks = Probe::Clocks.messages().into_iter().filter(|(_, message)| message.bytes() == [0xF8]);
    let kick = Message::note_on(Channel::DRUMS, 36, 100);
    let beats: Vec<_> =
        (0..).zip(clocks.step_by(24)).map(|(beat, (at, _))| (at + Nanos::millis([7, 8, 8, 9][beat]), kick)).collect();
    assert_eq!(Probe::Clocks.judge(&beats), trip(Timed::Pattern, 4, 0));
}

#[test]
fn silence_a_stray_note_and_a_free_clock_are_no_answer() {
    assert_eq!([Probe::Notes, Probe::Clocks].map(|probe| probe.judge(&[])), [None; 2]);
    assert_eq!(Probe::Notes.judge(&echo(Probe::Notes)[..2]), None);
    let free: Vec<_> = (1..120).map(|count| (Nanos::millis(count * 21), Message::new(0xF8, 0, 0))).collect();
    assert_eq!(Probe::Clocks.judge(&free), None);
}
