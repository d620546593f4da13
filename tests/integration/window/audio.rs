use crate::support::desk::Desk;
use crate::support::*;
use egui::Key;

/// One organ note that never ends, so that sound means the synth has kept its voice.
fn droning() -> Desk {
    let mut desk = Desk::new();
    desk.open("song.mid", &file(&[(0, "C0 13, 90 45 64")], 999 * BAR)).key(Key::Space);
    sounds_on(&mut desk, "Speaker");
    desk
}

#[track_caller]
fn sounds_on(desk: &mut Desk, output: &str) {
    desk.until(output, |desk| desk.audio.opened.lock().last().is_some_and(|(name, _)| name == output));
    desk.audio.heard.lock().clear();
    desk.until("sound", |desk| desk.audio.heard.lock().iter().any(|sample| sample.abs() > 0.01));
}

fn is_undisturbed(desk: &mut Desk) -> bool {
    desk.app().messages().traffic().log.count() == 2 && desk.app().notices().all().is_empty()
}

#[test]
fn a_stream_that_breaks_costs_no_note_no_set_up_and_no_notice() {
    let mut desk = droning();
    let opened = desk.audio.opened.lock().len();
    desk.audio.playout().unwrap().broke();
    desk.until("another is opened", |desk| desk.audio.opened.lock().len() > opened);
    sounds_on(&mut desk, "Speaker");
    assert!(is_undisturbed(&mut desk));
}

#[test]
fn dropouts_make_an_automatic_buffer_grow_and_a_chosen_one_is_kept() {
    let mut desk = droning();
    let frames = |desk: &mut Desk| {
        desk.audio.playout().inspect(|playout| playout.underran());
        desk.audio.opened.lock().last().unwrap().1
    };
    assert_eq!(frames(&mut desk), 448);
    desk.until("it grows", |desk| frames(desk) > 448);
    desk.command(Key::Comma).click("Audio buffer").click("5 ms").until("it is obeyed", |desk| frames(desk) == 192);
    desk.until("it is advised against", |desk| frames(desk) == 192 && desk.find("Choose a longer buffer").is_some());
    assert!(is_undisturbed(&mut desk));
    assert_eq!(desk.restart().settings().audio.buffer_ms, Some(5));
}

#[test]
fn the_sound_follows_the_default_unless_an_output_is_chosen_and_returns_to_that() {
    let mut desk = droning();
    desk.audio.plugged.lock().push("Headphones");
    sounds_on(&mut desk, "Headphones");
    desk.audio.plugged.lock().insert(0, "Studio");
    desk.command(Key::Comma).sees("On Headphones").click("Audio output").click("Studio");
    sounds_on(&mut desk, "Studio");
    desk.audio.plugged.lock().clear();
    sounds_on(desk.sees("Studio is not available"), "Speaker");
    *desk.audio.plugged.lock() = vec!["Studio", "Headphones"];
    sounds_on(&mut desk, "Studio");
    assert!(is_undisturbed(&mut desk));
}

#[test]
fn when_the_only_device_goes_it_is_said_and_the_song_is_heard_again_when_one_comes() {
    let mut desk = Desk::new();
    desk.open("song.mid", &file(&quarters(2000), 0)).key(Key::Space);
    sounds_on(&mut desk, "Speaker");
    *desk.audio.is_missing.lock() = true;
    desk.audio.playout().unwrap().broke();
    desk.sees("No sound: there is no audio device");
    desk.until("it is seen to be gone", |desk| desk.app().devices().audio_outputs().is_empty());
    *desk.audio.is_missing.lock() = false;
    sounds_on(&mut desk, "Speaker");
}

#[test]
fn a_device_that_is_gone_after_a_rest_is_named_at_play() {
    let mut desk = Desk::new();
    desk.until("the stream rests", |desk| !desk.audio.opened.lock().is_empty() && desk.audio.playout().is_none());
    *desk.audio.is_missing.lock() = true;
    desk.key(Key::Space).sees("No sound: there is no audio device");
}

#[test]
fn a_take_allows_for_the_delay_that_the_device_reports() {
    let mut desk = Desk::new();
    *desk.audio.delay.lock() = midiloupe::midi::Nanos::millis(900);
    desk.record_with(|options| options.count_in_bars = 0);
    desk.command(Key::Comma).click("Listen: Keys").key(Key::Escape).open("song.mid", &file(&[(0, "C0 00")], 99 * BAR));
    desk.command(Key::R).until("two bars pass", |desk| desk.app().playback().position().tick().0 > 2 * BAR).steps(2);
    let before = desk.app().playback().position().tick().0;
    desk.midi.say("Keys", "90 3C 64");
    let after = desk.app().playback().position().tick().0;
    desk.until("it is laid down", |desk| desk.app().editor().song().note_count() == 1);
    // 900 ms are 864 ticks.
    let tick = desk.app().editor().song().parts.first_note().unwrap().0;
    assert!((before - 870..after - 858).contains(&tick), "{before} {tick} {after}");
}

#[test]
fn an_open_list_grows_to_show_what_is_plugged_in() {
    let mut desk = droning();
    desk.command(Key::Comma).click("Audio output").steps(3);
    *desk.audio.plugged.lock() = vec!["First", "Second", "Studio", "Headphones"];
    desk.sees("On Headphones").sees("Studio").steps(3).click("Studio");
    assert_eq!(desk.settings().audio.output.as_deref(), Some("Studio"));
}
