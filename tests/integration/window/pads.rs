use super::recording::{record, with_keys};
use crate::support::desk::Desk;
use crate::support::*;
use egui::{Key, vec2};
use midiloupe::app::playback::PlaybackAction;
use midiloupe::engine::pads::PadKind;
use midiloupe::ports::drum_machine::step_of;

#[test]
fn pads_play_by_mouse_and_key_and_the_pedal_opens_the_hi_hat() {
    let mut desk = Desk::wired();
    let pad = desk.click("Pads").rect("Pad 2: Drum, Acoustic Snare");
    desk.drag(&[pad.center_bottom() - vec2(0.0, 0.1)])
        .gets("Drums", "99 26 7E")
        .drag(&[pad.center_top() + vec2(0.0, 0.1)])
        .gets("Drums", "99 26 18");
    desk.key(Key::D)
        .gets("Drums", "89 2A")
        .key(Key::C)
        .sees("Pad 3: Hi-hat, Open")
        .key(Key::D)
        .gets("Drums", "99 2E 60");
    desk.key(Key::X)
        .sees("Pad 2: Drum, Electric Snare")
        .click("Bank of pads")
        .click("Bank 10")
        .key(Key::D)
        .gets("Drums", "B0 01 7F");
}

#[test]
fn a_pad_is_edited_learns_a_note_is_recorded_on_its_own_channel_and_persists() {
    let mut desk = with_keys();
    desk.key(Key::F5)
        .click("Edit pads")
        .click("Kind of pad")
        .click("Control")
        .click("Channel of the pad")
        .click("Ch 3")
        .fill("Value of the pad", "9");
    desk.click("Learn a note").midi.say("Keys", "90 30 40 80 30 40");
    record(desk.sees("Pad 1: Control, Modulation 9, ch 3 ← C3")).midi.say("Keys", "90 30 40 80 30 40");
    desk.gets("Drums", "B2 01 09")
        .key(Key::S)
        .until("the take shows", |desk| desk.listed(1).len() == 5)
        .key(Key::Space);
    assert!(desk.listed(1)[2].ends_with("B2 01 09") && desk.listed(1)[3].ends_with("99 26 60"), "{:?}", desk.listed(1));
    let pad = desk.restart().settings().pads.banks[0][0];
    assert_eq!((pad.kind, pad.learned), (PadKind::Control { channel: 3, number: 1, value: 9 }, Some(48)));
}

#[test]
fn the_monitor_shows_what_a_threshold_suppresses() {
    let mut desk = with_keys();
    desk.command(Key::Comma)
        .fill("Threshold: Keys", "20")
        .fill("Retrigger guard: Keys", "75 ms")
        .key(Key::Escape)
        .midi
        .say("Keys", "90 30 05 90 32 40");
    desk.sees("Suppressed: C3, velocity 5").gets("Drums", "90 32 40");
    assert!(
        !desk.midi.received("Drums").contains(&"90 30 05".to_owned())
            && desk.settings().inputs[0].options.trigger.guard_ms == 75
    );
}

#[test]
fn the_drum_machine_is_chosen_as_a_clock_output_sounds_and_follows_a_seek() {
    let mut desk = Desk::new();
    desk.command(Key::N).key(Key::F6).sees("only when it is sent clock").click("Hand Clap on step 2");
    desk.click("Clock to").click("Built-in drum machine").key(Key::Escape).key(Key::Space).sees("Running on step");
    desk.until("an empty song has drums", |desk| desk.audio.heard.lock().iter().any(|sample| sample.abs() > 0.02));
    desk.perform(PlaybackAction::SetSpeed(0.1));
    desk.perform(PlaybackAction::Seek(stage::at(5 * BAR + 2 * QUARTER)));
    desk.until("it is there", |desk| {
        desk.app()
            .rig()
            .drum_machine_state()
            .is_some_and(|counter| counter.current() / 96 == 5 && step_of(counter) >= 8)
    });
    assert_eq!(desk.key(Key::Space).sees("Stopped on step").settings().pads.steps[3], 2);
}

#[test]
fn a_score_is_imported_with_chosen_voices_saved_as_a_song_and_annotated() {
    let mut desk = Desk::new();
    desk.open("aria.xml", SCORE.as_bytes()).sees("1 × repeat signs").click("drum").fill("Tempo of the score", "77");
    desk.click("Instrument of reed")
        .click("3 Electric Grand")
        .click("Import")
        .sees("reed, Ch 2  ·  3 Electric Grand")
        .sees("77.0 bpm");
    let [song, copy] = ["aria.mid", "copy.xml"].map(|name| desk.folder.path().join(name));
    desk.will_choose(&song)
        .command(Key::S)
        .sees("Saved aria.mid")
        .will_choose(&copy)
        .click("File")
        .click("Save the Score with")
        .sees("Saved copy.xml");
    let [original, copy] =
        [desk.folder.path().join("aria.xml"), copy].map(|path| std::fs::read_to_string(path).unwrap());
    assert!(original == SCORE && copy.contains("file_name=\"aria.mid\"") && copy.matches("<midi_mapping").count() == 2);
    assert_eq!(read(std::fs::read(song).unwrap()).song.tracks.len(), 3);
}

#[test]
fn a_score_is_imported_again_with_other_choices_and_edits_are_asked_about_first() {
    let mut desk = Desk::new();
    desk.open("aria.xml", SCORE.as_bytes()).click("drum").click("Import").sees("reed, Ch 2").command(Key::T);
    desk.click("File").click("Import the Score Again").click("drum").fill("Tempo of the score", "66").click("Import");
    desk.click("Discard them").sees("66.0 bpm").sees("drum, Ch 10");
    assert!(desk.find("Track 3").is_none());
}
