use crate::support::audio::{RATE, tuning};
use crate::support::desk::Desk;
use crate::support::stage::at;
use crate::support::*;
use egui::{Key, Modifiers, pos2};

fn two_drones() -> Vec<u8> {
    let drone = |name: &[u8], note: &str| track(&[(0, format!("{}, {note}", meta(3, name)))], 200 * BAR);
    smf(1, 480, &[drone(b"High", "C0 10, 90 45 64"), drone(b"Low", "91 24 20")])
}

#[test]
fn with_fresh_settings_space_plays_through_the_synth_and_not_midi_through() {
    let mut desk = Desk::new();
    desk.sees("Melody, Ch 1  ·  74 Flute").open("drones.mid", &two_drones()).key(Key::Space).sees("A4, velocity 100");
    desk.until("an A is heard", |desk| {
        let heard = desk.audio.heard.lock();
        heard.last_chunk::<8192>().is_some_and(|sound| matches!(tuning(sound, RATE, 440.0), (-15.0..15.0, 0.02..)))
    });
    assert!(desk.midi.received("Midi Through Port-0").is_empty());
    desk.click("Pause").until("it pauses", |desk| desk.find("Play").is_some());
}

#[test]
fn the_master_volume_silences_the_synth() {
    let mut desk = Desk::new();
    let is_loud = |desk: &mut Desk| desk.audio.heard.lock().iter().rev().take(2000).any(|sample| sample.abs() > 0.002);
    let slider = desk.open("drones.mid", &two_drones()).key(Key::Space).until("sound", is_loud).rect("Master volume");
    desk.drag(&[slider.left_center() + egui::vec2(1.0, 0.0)]).until("silence", |desk| !is_loud(desk));
}

#[test]
fn mute_solo_volume_pan_and_output_reach_the_device() {
    let mut desk = Desk::wired();
    desk.open("drones.mid", &two_drones())
        .click("Play")
        .gets("Drums", "91 24")
        .click("Solo High")
        .gets("Drums", "81 24");
    desk.click("Mix")
        .fill("Track volume", "50")
        .gets("Drums", "B0 07 32")
        .fill("Track pan", "left 20")
        .gets("Drums", "B0 0A 2C");
    desk.click("Track output").click("Keys").gets("Drums", "80 45").gets("Keys", "C0 10");
    desk.click("Rewind").gets("Keys", "90 45").click("Mute High").gets("Keys", "80 45");
}

#[test]
fn speed_transpose_stop_and_panic_work_from_their_controls() {
    let mut desk = Desk::wired();
    desk.open("drones.mid", &two_drones())
        .fill("Speed", "200")
        .sees("240.0 bpm")
        .fill("Transpose", "-2")
        .click("Play")
        .gets("Drums", "90 43");
    desk.click("Stop").gets("Drums", "80 43").sees("Position 1.1.000").click("Panic").gets("Drums", "BF 7B 00");
}

#[test]
fn the_seek_bar_and_the_ruler_seek_and_shift_drag_sets_the_loop() {
    let mut desk = Desk::new();
    let (bar, ruler) = (desk.open("drones.mid", &two_drones()).rect("Seek"), desk.rect("Ruler"));
    let beat = |count: f32| pos2(ruler.left() + 40.0 * count, ruler.center().y);
    desk.drag(&[beat(1.0), beat(3.0), beat(6.0)]).sees("Position 2.3.000");
    desk.window.event(egui::Event::ModifiersChanged(Modifiers::SHIFT));
    desk.drag(&[beat(4.1), beat(6.0), beat(7.9)]);
    assert_eq!((desk.app().playback().loop_range(), desk.app().playback().is_looping()), (at(BAR)..at(2 * BAR), true));
    desk.drag(&[bar.center()]).sees("Position 101.1.000");
}

#[test]
fn the_roll_shows_bars_and_markers_and_follows_the_playhead_unless_told_not_to() {
    let mut desk = Desk::new();
    let events = [(0, "FF 58 04 03 02 18 08, 90 3C 64".to_owned()), (3 * QUARTER, meta(6, b"Verse"))];
    desk.open(
        "song.mid",
        &file(&[&events[..], &[(150 * QUARTER, meta(6, b"Coda"))]].concat(), 150 * QUARTER + 75 * BAR),
    );
    let (bar, ruler) = (desk.rect("Seek"), desk.rect("Ruler"));
    let quarters_in = |desk: &Desk, wanted: &str| {
        let (_, x) = desk.painted(ruler).into_iter().find(|(text, _)| text == wanted)?;
        Some(((x - ruler.left()) / 40.0).round())
    };
    assert_eq!(
        ["2", "3", "Verse", "Coda"].map(|text| quarters_in(&desk, text)),
        [Some(3.0), Some(6.0), Some(3.0), None]
    );
    desk.drag(&[bar.center()]).until("it follows a seek", |desk| quarters_in(desk, "76").is_some());
    assert_eq!(quarters_in(&desk, "Coda"), Some(0.0), "the marker that holds");
    desk.fill("Speed", "400").key(Key::Space).until("the page turns", |desk| quarters_in(desk, "76").is_none());
    let page =
        desk.key(Key::Space).until("it pauses", |desk| !desk.app().playback().is_playing()).steps(2).painted(ruler);
    desk.command(Key::F).drag(&[bar.center() - egui::vec2(200.0, 0.0)]);
    assert_eq!(desk.steps(2).painted(ruler), page);
    desk.key(Key::Home).sees("Position 1.1.000").steps(2);
    assert_eq!(quarters_in(&desk, "Verse"), Some(3.0), "Home always shows the start");
}

#[test]
fn the_loop_takes_the_files_own_points() {
    let mut desk = Desk::new();
    desk.open("game.mid", &file(&[(0, "90 3C 64"), (2 * BAR, "B0 6F 00")], 4 * BAR)).click("Loop");
    assert_eq!(desk.app().playback().loop_range(), at(2 * BAR)..at(4 * BAR));
}

#[test]
fn the_monitor_hides_clock_by_default_and_filters_pauses_and_clears() {
    let mut desk = Desk::new();
    desk.command(Key::Comma).click("Listen: Keys").click("Thru: Keys").key(Key::Escape);
    desk.midi.say("Keys", "F8 FE B0 07 64");
    desk.sees("← Keys Control B0 07 64: Volume 100");
    assert_eq!(desk.rows().iter().filter(|row| row.starts_with("← Keys")).count(), 1);
    desk.click("Show Clock").sees("Clock F8").click("Show Controls").click("Pause");
    desk.midi.say("Keys", "FA");
    let kept = desk.app().messages().traffic().log.count();
    desk.until("it is kept", |desk| {
        let app = desk.app();
        app.messages()
            .slave(app.rig(), midiloupe::ports::Direction::Input, &"Keys".parse().unwrap())
            .unwrap()
            .counter
            .is_running
    });
    assert!(kept > 2 && desk.find("Volume 100").is_none() && desk.find("Start FA").is_none());
    desk.click("Pause").sees("Start FA").click("Clear").sees("Nothing has passed yet");
}

#[test]
fn a_notice_that_comes_or_goes_interrupts_neither_typing_nor_a_drag() {
    use midiloupe::app::notices::{Level, NoticesAction, Topic};
    let mut desk = Desk::new();
    desk.command(Key::N).click("Bend range in the song").command(Key::A).event(egui::Event::Text("1".to_owned()));
    desk.perform(NoticesAction::Post(Topic::Editing, Level::Quiet, "News".to_owned()));
    desk.sees("News").steps(2).event(egui::Event::Text("2".to_owned())).key(Key::Enter);
    assert!(desk.listed(1).contains(&"0 B0 06 0C".to_owned()), "{:?}", desk.listed(1));
    let field = desk.rect("Volume in the song").center();
    desk.pointer(field, Some(true)).pointer(field - egui::vec2(20.0, 0.0), None);
    desk.perform(NoticesAction::Withdraw(Topic::Editing));
    desk.steps(2).pointer(field - egui::vec2(400.0, 0.0), None).pointer(field, Some(false));
    assert!(desk.listed(1).contains(&"0 B0 07 00".to_owned()), "{:?}", desk.listed(1));
}

#[test]
fn every_view_draws_any_song_at_any_size() {
    let mut desk = Desk::new();
    let songs = [
        smf(1, 96, &[]),
        bytes("F0 7D F7"),
        smf(0, 1, &[track(&[(0, "FF 51 03 00 00 01, FF 58 04 FF 07 00 00, 90 00 01, 90 7F 7F")], 0x0FFF_FFFF)]),
        file(&quarters(20_000), 0),
    ];
    for (song, size) in songs.iter().zip([[1440.0, 900.0], [320.0, 180.0], [1024.0, 640.0], [1440.0, 900.0]]) {
        desk.window.set_size(size.into());
        desk.open("song.mid", song);
        for key in [Key::W, Key::ArrowUp, Key::Num2, Key::Num3, Key::Num4, Key::Num7, Key::Num5, Key::Num1] {
            desk.command(key);
        }
        assert_eq!(&desk.app().editor().document().source.bytes, song);
    }
}

#[test]
fn the_roll_is_zoomed_by_its_button_and_scrolled_by_the_wheel() {
    let mut desk = Desk::new();
    let (ruler, notes) = (desk.open("drones.mid", &two_drones()).rect("Ruler"), desk.rect("Notes"));
    let bar = |desk: &Desk, number: &str| desk.painted(ruler).into_iter().find(|(text, _)| text == number).unwrap().1;
    desk.click("Zoom the Roll In");
    let second = bar(&desk, "2");
    assert_eq!((second - bar(&desk, "1")).round(), 240.0);
    let (unit, delta, phase) = (egui::MouseWheelUnit::Point, egui::vec2(-100.0, 0.0), egui::TouchPhase::Move);
    desk.pointer(notes.center(), None).event(egui::Event::MouseWheel {
        source: egui::MouseWheelSource::Wheel,
        unit,
        delta,
        phase,
        modifiers: Modifiers::NONE,
    });
    assert_eq!((second - bar(desk.steps(60), "2")).round(), 100.0);
}

#[test]
fn the_roll_keeps_the_playhead_when_the_window_shrinks() {
    let mut desk = Desk::new();
    let ruler = desk.open("drones.mid", &two_drones()).rect("Ruler");
    desk.drag(&[ruler.left_center() + egui::vec2(40.0 * 14.0, 0.0)]).sees("Position 4.3.000");
    desk.window.set_size([1024.0, 640.0].into());
    let ruler = desk.steps(3).rect("Ruler");
    let bars: Vec<String> = desk.painted(ruler).into_iter().map(|(text, _)| text).collect();
    assert!(bars.contains(&"5".to_owned()) && !bars.contains(&"2".to_owned()), "{bars:?}");
}

#[test]
fn only_the_track_that_sounds_shows_activity() {
    let has_meter = |desk: &mut Desk, name: &str| {
        let card = desk.find(name).unwrap();
        desk.window.output().shapes.iter().any(|clipped| {
            matches!(&clipped.shape, egui::Shape::Rect(bar) if card.contains_rect(bar.rect) && bar.rect.height() == 2.0)
        })
    };
    let named = |name: &[u8], notes| track(&[vec![(0, meta(3, name))], notes].concat(), 0);
    let late = vec![(900 * BAR, "91 24 20".to_owned())];
    let mut desk = Desk::new();
    desk.open("song.mid", &smf(1, 480, &[named(b"Busy", quarters(400)), named(b"Late", late)])).sees("Busy, Ch 1");
    assert!(!has_meter(&mut desk, "Busy, Ch 1"));
    desk.key(Key::Space).until("its meter shows", |desk| has_meter(desk, "Busy, Ch 1"));
    assert!(!has_meter(&mut desk, "Late, Ch 2"));
    desk.key(Key::Space).until("it has fallen", |desk| !has_meter(desk, "Busy, Ch 1"));
}
