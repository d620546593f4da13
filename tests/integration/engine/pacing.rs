use crate::support::device::Device;
use midiloupe::midi::Nanos;
use midiloupe::midi::parser::StreamParser;
use midiloupe::ports::pacer::{Action, Pace, Pacer};
use midiloupe::ports::{Lane, Outlet, Wiring};

const PERIOD: Nanos = Nanos(20_833_333);

/// Each write with its time. `hurries_at` is when the user wants to leave.
fn writes(pace: Pace, hurries_at: Nanos, fill: impl FnOnce(&mut Outlet)) -> Vec<(Nanos, Vec<u8>)> {
    let (mut outlet, lanes) = Outlet::new(Wiring::CABLE);
    fill(&mut outlet);
    drop(outlet);
    let (link, mut now, mut written) = (lanes.link.clone(), Nanos::ZERO, Vec::new());
    let mut pacer = Pacer::new(lanes, pace);
    loop {
        if now >= hurries_at {
            link.hurry();
        }
        match pacer.next(now) {
            Action::Write { bytes, .. } => written.push((now, bytes.to_vec())),
            Action::Wait { until, .. } => now = until,
            Action::Idle | Action::Finished => return written,
        }
    }
}

fn messages(writes: &[(Nanos, Vec<u8>)]) -> Vec<Vec<u8>> {
    let (mut parser, mut found) = (StreamParser::default(), Vec::new());
    writes.iter().for_each(|(_, bytes)| parser.feed(bytes, |message, _| found.push(message.to_vec())));
    found
}

/// When each clock gets on a cable that takes 320 µs a byte, and the longest that any byte waits.
fn on_a_cable(writes: &[(Nanos, Vec<u8>)]) -> (Vec<Nanos>, Nanos) {
    let (mut free, mut clocks, mut longest) = (Nanos::ZERO, Vec::new(), Nanos::ZERO);
    for (at, bytes) in writes {
        let start = free.max(*at);
        clocks.extend((bytes == &[0xF8]).then_some(start));
        (free, longest) = (start + Nanos::CABLE_BYTE * bytes.len() as i64, longest.max(start - *at));
    }
    (clocks, longest)
}

fn dump(length: usize) -> Vec<u8> {
    [vec![0xF0], (2..length).map(|index| index as u8 & 0x7F).collect(), vec![0xF7]].concat()
}

fn push_clocks(outlet: &mut Outlet, count: i64) {
    (0..count).for_each(|pulse| outlet.push(Lane::Clock, PERIOD * pulse, 0, &[0xF8]));
}

#[test]
fn clocks_go_inside_a_dump_on_time_and_the_dump_arrives_whole_at_the_cables_pace() {
    for length in [4104, 1_000_000] {
        let written = writes(Pace::cable(1.0), Nanos::MAX, |outlet| {
            push_clocks(outlet, 100);
            outlet.push(Lane::Live, Nanos::millis(1), 0, &[0x90, 60, 64]);
            outlet.push(Lane::Song, Nanos::millis(3), 0, &dump(length));
            outlet.push(Lane::Live, Nanos::millis(50), 0, &[0x80, 60, 64]);
        });
        let (clocks, longest_wait) = on_a_cable(&written);
        assert_eq!((clocks, longest_wait), ((0..100).map(|pulse| PERIOD * pulse).collect(), Nanos::ZERO));
        let others: Vec<_> = messages(&written).into_iter().filter(|message| message != &[0xF8]).collect();
        assert!(others == [vec![0x90, 60, 64], dump(length), vec![0x80, 60, 64]]);
        let last = written.iter().rfind(|(_, bytes)| bytes != &[0xF8]).unwrap().0;
        assert!(last < Nanos::CABLE_BYTE * length as i64 * 21 / 20, "and no slower");
    }
}

#[test]
fn a_clock_never_waits_behind_chords() {
    let written = writes(Pace::cable(1.0), Nanos::MAX, |outlet| {
        push_clocks(outlet, 20);
        (0..300).for_each(|note| {
            outlet.push(Lane::Song, Nanos::millis(note / 100 * 130), 0, &[0x90, note as u8 % 100, 64])
        });
    });
    assert_eq!(on_a_cable(&written).0, (0..20).map(|pulse| PERIOD * pulse).collect::<Vec<_>>());
    assert_eq!(written.len(), 320);
}

#[test]
fn a_late_start_still_leaves_a_millisecond_and_the_note_stays_behind_its_clock() {
    let written = writes(Pace::UNPACED, Nanos::MAX, |outlet| {
        outlet.push(Lane::Clock, Nanos::millis(-9), 0, &[0xFA]);
        outlet.push(Lane::Clock, Nanos::millis(-5), 0, &[0xF8]);
        outlet.push(Lane::Song, Nanos::millis(-5), 0, &[0x90, 60, 64]);
    });
    assert_eq!(
        written,
        [(Nanos::ZERO, vec![0xFA]), (Nanos::millis(1), vec![0xF8]), (Nanos::millis(1), vec![0x90, 60, 64])]
    );
}

#[test]
fn an_overloaded_or_stuck_port_sheds_notes_and_never_a_note_off() {
    let written = writes(Pace::cable(1.0), Nanos::MAX, |outlet| {
        for note in 0..400_000 {
            let (channel, key) = ((note / 128 % 16) as u8, (note % 128) as u8);
            outlet.push(Lane::Song, Nanos::micros(note * 30), 0, &[0x90 | channel, key, 64]);
            outlet.push(Lane::Song, Nanos::micros(note * 30), 0, &[0x80 | channel, (key + 28) % 128, 64]);
        }
        (0..2048).for_each(|index| {
            outlet.push(Lane::Song, Nanos::SECOND * 12, 0, &[0x80 | (index >> 7) as u8, index as u8 & 0x7F, 64])
        });
    });
    let mut device = Device::default();
    messages(&written).iter().for_each(|message| device.receive(message));
    assert!(device.is_silent() && written.len() > 1000, "{} notes are left on", device.notes.len());
    assert!(written.last().unwrap().0 < Nanos::SECOND * 15, "and keeps time");
}

#[test]
fn leaving_in_the_middle_of_a_dump_closes_it_and_still_ends_the_notes() {
    let written = writes(Pace::cable(1.0), Nanos::millis(100), |outlet| {
        [vec![0x90, 60, 64], dump(100_000), dump(500), vec![0x90, 62, 64], vec![0x80, 60, 64]]
            .iter()
            .for_each(|bytes| outlet.push(Lane::Song, Nanos::ZERO, 0, bytes));
    });
    let messages = messages(&written);
    assert_eq!((messages.len(), messages[1].last(), &messages[2][..]), (3, Some(&0xF7), &[0x80, 60, 64][..]));
    assert!(written.last().unwrap().0 < Nanos::millis(120));
}

#[test]
fn a_system_port_takes_a_chord_at_once_and_paces_a_burst() {
    let written = writes(Pace::system(1.0), Nanos::MAX, |outlet| {
        (0..1000).for_each(|_| outlet.push(Lane::Song, Nanos::ZERO, 0, &[0xB0, 7, 64]))
    });
    assert_eq!((written.len(), written[40].0), (1000, Nanos::ZERO));
    assert!(written[999].0 > Nanos::millis(200));
}

#[test]
fn on_jack_a_dump_stays_whole_if_it_fits_and_the_next_waits_for_its_cable_time() {
    let dump = |length: usize| [vec![0xF0], vec![1; length - 2], vec![0xF7]].concat();
    let (mut outlet, lanes) = Outlet::new(Wiring::CABLE);
    [1000, 1300].into_iter().for_each(|length| outlet.push(Lane::Song, Nanos::ZERO, 0, &dump(length)));
    let mut pacer = Pacer::new(lanes, Pace::jack(1024));
    assert_eq!(pacer.next_within(Nanos::ZERO, 999), Action::Idle);
    let (mut now, mut written) = (Nanos::ZERO, Vec::new());
    loop {
        match pacer.next(now) {
            Action::Write { bytes, .. } => written.push((now.0 / Nanos::CABLE_BYTE.0, bytes.len())),
            Action::Wait { until, .. } => now = until,
            Action::Idle | Action::Finished => break,
        }
    }
    assert_eq!(written, [(0, 1000), (1000, 256), (1256, 256), (1512, 256), (1768, 256), (2024, 256), (2280, 20)]);
}

#[test]
fn a_dump_of_100_kb_is_whole_on_a_system_that_counts_a_packets_length_in_16_bits() {
    let dump = [vec![0xF0], (0..100_000).map(|index| (index % 127) as u8).collect(), vec![0xF7]].concat();
    let (mut outlet, lanes) = Outlet::new(Wiring::CABLE);
    outlet.push(Lane::Live, Nanos::ZERO, 0, &dump);
    let (mut pacer, mut now, mut arrived) = (Pacer::new(lanes, Pace::system(1.0)), Nanos::ZERO, Vec::<u8>::new());
    loop {
        match pacer.next(now) {
            Action::Write { bytes, .. } => arrived.extend(&bytes[..usize::from(bytes.len() as u16)]),
            Action::Wait { until, .. } => now = until,
            Action::Idle | Action::Finished => break,
        }
    }
    assert!(arrived == dump);
}
