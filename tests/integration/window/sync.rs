use crate::support::desk::Desk;
use crate::support::*;
use egui::Key;
use midiloupe::app::playback::PlaybackAction;
use midiloupe::midi::Nanos;

fn slaved() -> Desk {
    let mut desk = Desk::new();
    desk.resize(1440.0, 1100.0).click("Clock to").click("Drums").key(Key::Escape).click("Sync");
    desk
}

#[test]
fn a_slave_gets_its_clock_and_the_panel_shows_where_it_is() {
    let mut desk = slaved();
    desk.command(Key::ArrowRight)
        .key(Key::Space)
        .sees("Running  ·  bar 2")
        .sees("108.0 bpm")
        .sees("Timing error plot")
        .sees("of 24");
    desk.click("Stop").sees("Stopped").sees("no clock").gets("Drums", "FC");
    assert_eq!(desk.midi.received("Drums")[..3], ["F2 10 00", "FB", "F8"]);
}

#[test]
fn each_option_is_set_in_the_panel() {
    let mut desk = slaved();
    for name in [
        "Song Position",
        "MTC",
        "MMC",
        "Clock while stopped",
        "Run on at a loop's end",
        "Start on the next bar",
        "Active Sensing",
    ] {
        desk.click(&format!("{name}: Drums"));
    }
    desk.fill("Offset: Drums", "-999").fill("Wait: Drums", "40").gets("Drums", "FE").gets("Drums", "F8");
    let options = desk.settings().output(&"Drums".parse().unwrap()).options;
    assert_eq!(
        (options.song_position, options.runs_on, options.starts_on_bar, options.offset_ms, options.wait_ms),
        (false, true, true, -200, 40)
    );
    desk.key(Key::F4)
        .fill("Song number", "5")
        .click("Select song")
        .gets("Drums", "F3 04")
        .click("Punch in")
        .gets("Drums", "F0 7F 7F 06 06 F7");
    desk.fill("Time code of the song's start", "1:00:02")
        .key(Key::Space)
        .gets("Drums", "F0 7F 7F 01 01 21 00 02 00 F7");
}

#[test]
fn the_clock_runs_with_no_song_at_a_typed_tapped_or_nudged_tempo() {
    let mut desk = slaved();
    desk.fill("Clock tempo", "150").click("Start clock").sees("Running").sees("  ·  150.0 bpm");
    let nudge = desk.rect("Nudge +").center();
    desk.pointer(nudge, Some(true)).sees("  ·  156.0 bpm").pointer(nudge, Some(false));
    for tap in 0..5 {
        desk.perform(PlaybackAction::Tap(Nanos::millis(tap * 600)));
    }
    desk.sees("  ·  100.0 bpm").click("Stop clock").gets("Drums", "FC").sees("Position 1.1.000");
    assert!(desk.midi.received("Drums").iter().all(|hex| hex.starts_with('F')));
}

#[test]
fn the_window_follows_a_master_and_says_when_it_is_lost() {
    let mut desk = Desk::wired();
    desk.open("song.mid", &file(&[(BAR, "90 3C 64")], 8 * BAR))
        .command(Key::Comma)
        .click("Listen: Keys")
        .click("Follow: Keys")
        .key(Key::Escape);
    desk.click("Sync").sees("Waiting: start that device").midi.say("Keys", "F2 10 00 FB F8");
    desk.gets("Drums", "90 3C").sees("The master's clock was lost").gets("Drums", "80 3C");
}

#[test]
fn past_the_last_song_position_the_window_warns() {
    let mut desk = slaved();
    let bar = desk.open("long.mid", &file(&quarters(1), 3000 * BAR)).rect("Seek");
    desk.drag(&[bar.center()]).key(Key::Space).sees("Song Position ends at 1,024 bars");
}

#[test]
fn the_rate_of_the_time_code_is_chosen_and_a_devices_clock_is_plotted() {
    let mut desk = Desk::new();
    desk.key(Key::F4).click("Sync").click("MTC: Drums").click("Rate of the time code").click("30 fps");
    desk.fill("Time code of the song's start", "1:00:02").key(Key::Space).gets("Drums", "F0 7F 7F 01 01 61 00 02 00");
    desk.key(Key::Space).command(Key::Comma).click("Listen: Keys").key(Key::Escape);
    desk.until("its errors are plotted", |desk| {
        desk.midi.say("Keys", "F8");
        desk.find("Its clocks against a steady beat").is_some()
    });
}

#[test]
fn the_clock_with_no_song_leaves_a_device_its_sounds() {
    let mut desk = Desk::wired();
    desk.open("song.mid", &file(&[(0, format!("{GS_RESET}, C0 28, B0 07 10, 90 3C 64"))], 99 * BAR));
    desk.click("Clock to").click("Drums").key(Key::Escape).click("Sync");
    desk.key(Key::Space).gets("Drums", "90 3C").key(Key::Space).gets("Drums", "FC");
    let before = desk.midi.received("Drums").len();
    desk.press("Start clock").until("it runs", |desk| desk.midi.received("Drums")[before..].contains(&"FA".to_owned()));
    let sent = desk.midi.received("Drums").split_off(before);
    assert!(!sent.iter().any(|hex| ["F0", "C0", "B0 07"].iter().any(|kind| hex.starts_with(kind))), "{sent:?}");
}

#[test]
fn measure_times_an_echo_and_sets_the_offset_and_says_when_there_is_none() {
    let mut desk = slaved();
    desk.click("Speed of Drums")
        .click("Half time")
        .fill("Swing of Drums", "60")
        .click("Measure Drums")
        .sees("Nothing came back");
    desk.midi.echo("Drums", Nanos::millis(100));
    desk.command(Key::Comma).click("Listen: Drums").key(Key::Escape);
    desk.click("Measure Drums").sees("Its notes come back after").sees("Thru is now off for Drums");
    let options = desk.settings().output(&"Drums".parse().unwrap()).options;
    assert!(
        options.offset_ms <= -100 && options.swing_percent == 60 && options.rate == midiloupe::engine::ClockRate::Half
    );
}
