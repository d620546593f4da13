//! Edits of whole bars, heard by a receiver that is written apart from the product.

use crate::support::device::Device;
use crate::support::*;
use midiloupe::app::editor::{History, Join};
use midiloupe::formats::smf;
use midiloupe::song::edit::excerpt::Scope;
use midiloupe::song::edit::{Change, bars};
use midiloupe::song::{Song, Tick};
use proptest::prelude::*;
use std::ops::Range;
use std::sync::Arc;

const BARS: u32 = 6;
const STEP: u32 = 120;

/// A note, with all that shapes its sound.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Heard {
    start: u32,
    end: u32,
    bytes: Vec<u8>,
    settings: Vec<(String, i32)>,
    tempo: Vec<u8>,
}

fn heard(song: &Song) -> Vec<Heard> {
    let mut events = Vec::new();
    for track in &song.tracks {
        events.extend(
            (0..track.events().len()).map(|index| (track.events()[index].tick.0, track.body(index).bytes().to_vec())),
        );
    }
    events.sort_by_key(|(tick, _)| *tick);
    let mut device = Device::default();
    let mut tempo = bytes("07 A1 20");
    let mut notes: Vec<Heard> = Vec::new();
    for (tick, bytes) in events {
        let channel = bytes[0] & 15;
        match (bytes[0] >> 4, &bytes[1..]) {
            (0xF, [0x51, 3, own @ ..]) => tempo = own.to_vec(),
            (9, _) => {
                let own = device.settings.values.iter().filter(|((other, _), _)| *other == channel);
                let settings = own.map(|((_, name), value)| (name.clone(), *value)).collect();
                notes.push(Heard { start: tick, end: u32::MAX, bytes: bytes.clone(), settings, tempo: tempo.clone() });
            }
            (8, [key, _]) => {
                let is_it = |note: &&mut Heard| note.end == u32::MAX && note.bytes[..2] == [0x90 | channel, *key];
                notes.iter_mut().find(is_it).expect("a Note Off has its note").end = tick;
            }
            _ => {}
        }
        device.receive(&bytes);
    }
    assert!(device.notes.is_empty(), "a note hangs");
    notes
}

/// Two channels and a conductor, in three tracks or in one.
fn any_song() -> impl Strategy<Value = Arc<Song>> {
    let place = || (0..BARS * 16).prop_map(|step| step * STEP);
    let settings = prop::collection::vec((place(), 0..2_usize, 0..9_u8, 0..128_u8), 0..20);
    let notes = prop::collection::vec((place(), 0..2_usize, 1..24_u32), 1..30);
    (settings, notes, any::<bool>()).prop_map(|(settings, notes, is_one_track)| {
        let mut tracks = [vec![(0, GM_ON.to_owned())], vec![(0, "C0 05".to_owned())], vec![(0, "C1 21".to_owned())]];
        for (tick, c, kind, v) in settings {
            let hex = match kind {
                0 => tempo(60.0 + f64::from(v)),
                1 => meta(6, &[b'A' + v % 26]),
                2 => format!("B{c} 07 {v:02X}"),
                3 => format!("B{c} 40 {v:02X}"),
                4 => format!("E{c} 00 {v:02X}"),
                5 => format!("B{c} 00 {:02X}, C{c} {v:02X}", v % 2),
                6 => format!("B{c} 65 00, B{c} 64 00, B{c} 06 {:02X}, B{c} 65 7F, B{c} 64 7F", v % 13),
                7 => format!("D{c} {v:02X}"),
                _ => format!("B{c} 01 {v:02X}"),
            };
            tracks[if kind < 2 { 0 } else { c + 1 }].push((tick, hex));
        }
        for (key, (tick, c, steps)) in (30..).zip(notes) {
            let end = (tick + steps * STEP).min(BARS * BAR);
            tracks[c + 1].extend([(tick, format!("9{c} {key:02X} 50")), (end, format!("8{c} {key:02X} 40"))]);
        }
        read(match is_one_track {
            true => file(&tracks.concat(), BARS * BAR),
            false => smf(1, 480, &tracks.map(|events| track(&events, BARS * BAR))),
        })
        .song
    })
}

#[derive(Clone, Copy, Debug)]
enum Edit {
    Delete,
    Clear,
    Insert,
    CopyTo(u32),
    MoveTo(u32),
}

fn any_edit() -> impl Strategy<Value = Edit> {
    let to = || (0..=BARS).prop_map(|bar| bar * BAR);
    prop_oneof![
        Just(Edit::Delete),
        Just(Edit::Clear),
        Just(Edit::Insert),
        to().prop_map(Edit::CopyTo),
        to().prop_map(Edit::MoveTo)
    ]
}

impl Edit {
    fn applied(self, song: &Song, span: &Range<u32>, scope: &Scope) -> Song {
        let span = Tick(span.start)..Tick(span.end);
        match self {
            Self::Delete => bars::delete(song, span, scope),
            Self::Clear => bars::clear(song, span, scope),
            Self::Insert => bars::insert_empty(song, span, scope),
            Self::CopyTo(to) => bars::copy_to(song, span, scope, Tick(to)),
            Self::MoveTo(to) => bars::move_to(song, span, scope, Tick(to)),
        }
        .unwrap()
    }

    /// Where what began on a tick is afterwards. A copy pushes all tracks on, but overwrites one.
    fn places(self, tick: u32, span: &Range<u32>, is_of_all: bool) -> Vec<u32> {
        let length = span.end - span.start;
        let outside = Some(tick).filter(|tick| !span.contains(tick));
        let closed = outside.map(|tick| if tick < span.start { tick } else { tick - length });
        let pushed = |tick: u32, at: u32| if tick < at { tick } else { tick + length };
        let beside = |tick: u32, at: u32| match is_of_all {
            true => Some(pushed(tick, at)),
            false => Some(tick).filter(|tick| !(at..at + length).contains(tick)),
        };
        let copy = |to: u32| span.contains(&tick).then(|| tick - span.start + to);
        let places = match self {
            Self::Delete => [closed, None],
            Self::Clear => [outside, None],
            Self::Insert => [Some(pushed(tick, span.start)), None],
            Self::CopyTo(to) => [beside(tick, to), copy(to)],
            Self::MoveTo(to) => [if is_of_all { closed } else { outside }.and_then(|tick| beside(tick, to)), copy(to)],
        };
        places.into_iter().flatten().collect()
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn an_edit_of_bars_keeps_what_is_heard_elsewhere_and_is_undone_exactly(
        song in any_song(), edit in any_edit(), first in 0..BARS, count in 1..4_u32, is_of_all in any::<bool>(),
    ) {
        let span = first * BAR..(first + count).min(BARS) * BAR;
        let scope = if is_of_all { Scope::All } else { Scope::Parts(vec![0]) };
        let mut history = History::of_saved_song();
        let change = Change::to(&edit.applied(&song, &span, &scope), &song);
        let edited = Arc::new(history.apply(&song, "Bars", change, Join::Apart));
        let reopened = read(smf::write(&edited).unwrap());
        prop_assert_eq!(reopened.source.repairs.count(), 0);
        let before = heard(&song);
        let mut after = heard(&reopened.song);
        for note in &before {
            let is_taken = is_of_all || note.bytes[0] == 0x90;
            for start in if is_taken { edit.places(note.start, &span, is_of_all) } else { vec![note.start] } {
                let found = after.iter().position(|other| other.start == start && other.bytes == note.bytes);
                prop_assert!(found.is_some(), "{note:?} is not at {start}");
                let found = after.remove(found.unwrap());
                prop_assert_eq!(&found.settings, &note.settings, "at {}", start);
                prop_assert!(found.tempo == note.tempo || is_taken && !is_of_all, "the tempo at {start}");
                let crosses_a_bar_line = note.start / BAR != (note.end - 1) / BAR;
                prop_assert!(found.end - start == note.end - note.start || is_taken && crosses_a_bar_line);
            }
        }
        for rest in after {
            let is_a_tail = |note: &Heard| note.bytes == rest.bytes && note.end >= (note.start / BAR + 1) * BAR + QUARTER;
            prop_assert!(rest.start % BAR == 0 && before.iter().any(is_a_tail), "{rest:?} is new");
        }
        let undone = history.undo(&edited).unwrap_or(edited);
        prop_assert!(smf::write(&undone).unwrap() == smf::write(&song).unwrap());
    }
}

fn bar(number: u32) -> Range<Tick> {
    Tick((number - 1) * BAR)..Tick(number * BAR)
}

#[test]
fn tempo_meter_markers_and_words_go_with_their_bars() {
    let waltz = format!("{}, FF 58 04 03 02 18 08, {}", tempo(90.0), meta(6, b"B"));
    let events = [
        (0, format!("{}, 90 3C 40", meta(6, b"A"))),
        (99, "80 3C 40".into()),
        (BAR, waltz),
        (BAR + 480, meta(5, b"la")),
    ];
    let song = song(&events, BAR + 1440);
    let moved = bars::move_to(&song, Tick(BAR)..Tick(BAR + 1440), &Scope::All, Tick(0)).unwrap();
    let document = read(smf::write(&moved).unwrap());
    assert_eq!(document.words.markers, [(Tick(0), "B".to_owned()), (Tick(1440), "A".to_owned())]);
    assert_eq!([1, 2].map(|number| moved.meter.bar(number).meter.to_string()), ["3/4", "4/4"]);
    let events = listed(&moved, 0);
    for wanted in [format!("0 {}", tempo(90.0)), format!("480 {}", meta(5, b"la")), format!("1440 {}", tempo(120.0))] {
        assert!(events.contains(&wanted), "{wanted}: {events:?}");
    }
    assert_eq!(moved.end(), song.end());
}

#[test]
fn deleting_the_first_bar_keeps_the_name_and_the_set_up_and_an_early_downbeat() {
    let start = format!("{}, {GS_RESET}, C0 18, 90 30 40", meta(3, b"N"));
    let events = [(0, start.as_str()), (99, "80 30 40"), (BAR - 10, "90 3C 40"), (BAR + 99, "80 3C 40")];
    let rest = bars::delete(&song(&events, 2 * BAR), bar(1), &Scope::All).unwrap();
    assert_eq!(
        listed(&rest, 0),
        ["0 FF 03 01 4E", "0 F0 41 10 42 12 40 00 7F 00 41 F7", "0 C0 18", "0 90 3C 40", "99 80 3C 40"]
    );
}

#[test]
#[ignore = "needs ../shared"]
fn real_songs_sound_the_same_after_a_bar_is_inserted_and_deleted_again() {
    let strikes = |song: &Song| -> Vec<_> {
        let notes = song.tracks.iter().flat_map(|track| (0..track.events().len()).filter_map(|on| track.note(on)));
        notes.map(|note| (note.start, note.channel, note.key, note.velocity)).collect()
    };
    let files = walkdir::WalkDir::new(shared("corpus/dmidiplayer")).into_iter().flatten();
    let mut count = 0;
    for file in files.filter(|file| file.path().extension().is_some_and(|ending| ending == "mid")) {
        let song = read(std::fs::read(file.path()).unwrap()).song;
        let fifth = song.meter.bar(5);
        let span = fifth.start.tick()..fifth.end.tick();
        let Ok(longer) = bars::insert_empty(&song, span.clone(), &Scope::All) else { continue };
        let again = bars::delete(&longer, span.clone(), &Scope::All).unwrap();
        let elsewhere = |song: &Song| strikes(song).into_iter().filter(|note| note.0 != span.start).collect::<Vec<_>>();
        assert!(elsewhere(&again) == elsewhere(&song), "{}", file.path().display());
        assert_eq!(again.tempo.time_at(song.end().into()), song.tempo.time_at(song.end().into()));
        count += 1;
    }
    assert!(count > 5, "{count}");
}

#[test]
fn repeating_a_sections_first_bar_lengthens_it_and_a_new_first_bar_states_its_meter() {
    let song = song(&[(0, meta(6, b"A")), (2 * BAR, meta(6, b"B"))], 3 * BAR);
    let longer = bars::copy_to(&song, bar(1), &Scope::All, Tick(BAR)).unwrap();
    assert_eq!(listed(&longer, 0), [format!("0 {}", meta(6, b"A")), format!("{} {}", 3 * BAR, meta(6, b"B"))]);
    let song = crate::support::song(&[(0, "FF 58 04 04 02 18 08")], 3 * BAR);
    let moved = bars::move_to(&song, bar(3), &Scope::All, Tick(0)).unwrap();
    assert!(listed(&moved, 0).iter().any(|event| event.starts_with("0 FF 58 04 04 02")));
}
