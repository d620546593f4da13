use crate::support::desk::Desk;
use crate::support::mock::MockAudio;
use crate::support::*;
use egui::{Event, Key};
use midiloupe::ports::*;
use std::sync::Arc;

struct NoMidi;

impl MidiSystem for NoMidi {
    fn list(&self, _: Direction) -> Result<Vec<SystemPort>, PortError> {
        Err(PortError::NoMidiSystem)
    }

    fn open_output(&self, _: Target<'_>) -> Result<OpenOutput, PortError> {
        Err(PortError::NoMidiSystem)
    }

    fn open_input(&self, _: Target<'_>, _: Intake) -> Result<Arc<dyn Connection>, PortError> {
        Err(PortError::NoMidiSystem)
    }
}

#[test]
fn with_no_audio_and_no_midi_the_window_works_and_says_what_is_missing() {
    let audio = Arc::new(MockAudio::default());
    *audio.is_missing.lock() = true;
    let mut desk = Desk::at(Arc::new(tempfile::tempdir().unwrap()), Arc::new(NoMidi), Arc::default(), audio);
    desk.sees("No sound: there is no audio device").key(Key::Space).sees("Note On").key(Key::Space);
    desk.command(Key::Comma).sees("there is no MIDI system").key(Key::Escape);
    *desk.audio.is_missing.lock() = false;
    desk.key(Key::Space).until("sound", |desk| desk.audio.heard.lock().iter().any(|sample| sample.abs() > 0.01));
    assert!(desk.find("No sound: there").is_none());
}

#[test]
fn playing_into_midi_through_alone_says_how_to_get_sound() {
    Desk::new()
        .click("Sound")
        .click("Built-in synth")
        .click("Midi Through Port-0")
        .key(Key::Escape)
        .key(Key::Space)
        .sees("choose Built-in synth under Sound");
}

#[test]
fn an_unplugged_device_is_shown_lost_and_comes_back_by_its_name() {
    let mut desk = Desk::wired();
    desk.open("song.mid", &file(&[vec![(0, "C0 28".to_owned())], quarters(400)].concat(), 0))
        .key(Key::Space)
        .gets("Drums", "90");
    desk.midi.unplug("Drums");
    desk.sees("Drums is not connected").midi.plug("Another");
    desk.midi.plug("Drums");
    desk.sees("Drums is connected again").gets("Drums", "90");
    assert_eq!((desk.midi.received("Drums")[0].as_str(), desk.midi.received("Another").len()), ("C0 28", 0));
    desk.quit();
    let sent = desk.midi.received("Drums");
    assert!(
        sent.iter().rfind(|hex| hex.ends_with("3C 64") || hex.ends_with("3C 40")).unwrap().starts_with("80"),
        "quitting ends the note"
    );
}

#[test]
fn thru_plays_the_selected_track_and_unplugging_releases_what_was_held() {
    let mut desk = Desk::wired();
    desk.command(Key::Comma).click("Listen: Keys").key(Key::Escape).click("Bass, Ch 3");
    desk.midi.say("Keys", "90 3C 64");
    desk.gets("Drums", "92 3C 64").midi.unplug("Keys");
    desk.gets("Drums", "82 3C")
        .sees("Keys is not connected")
        .until("no key is lit", |desk| desk.app().messages().traffic().lights() == [None; 128]);
    desk.midi.plug("Keys");
    desk.until("it is heard again", |desk| desk.midi.is_heard("Keys"));
}

#[test]
fn what_thru_sends_is_never_logged_before_what_caused_it() {
    const COUNT: usize = 20_000;
    let mut desk = Desk::new();
    desk.command(Key::Comma).click("Listen: Keys").key(Key::Escape);
    // One by one, so that most arrive while the engine is busy with the ones before.
    (0..COUNT).for_each(|_| desk.midi.say("Keys", "D0 11"));
    let ways = |desk: &mut Desk| -> Vec<Direction> {
        let log = &desk.app().messages().traffic().log;
        let entries = log.numbers().filter_map(|number| log.get(number));
        entries.filter(|entry| *log.bytes(entry) == [0xD0, 0x11]).map(|entry| entry.tag.direction()).collect()
    };
    desk.until("all are passed on", |desk| ways(desk).len() == 2 * COUNT);
    let mut unanswered = 0;
    for (row, way) in ways(&mut desk).into_iter().enumerate() {
        unanswered += if way == Direction::Input { 1 } else { -1 };
        assert!(unanswered >= 0, "row {row} went out before it came in");
    }
}

#[cfg(windows)]
#[test]
fn windows_is_told_of_loopback_drivers_instead_of_virtual_ports() {
    let mut desk = Desk::new();
    assert!(desk.command(Key::Comma).sees("loopMIDI").click("Kind of port").sees("JACK").find("Virtual").is_none());
}

#[cfg(unix)]
#[test]
fn a_virtual_port_is_added_by_name_and_is_there_at_the_next_start() {
    let mut desk = Desk::new();
    desk.command(Key::Comma)
        .click("Add output")
        .sees("needs a name")
        .fill("Name of the port", "Loupe")
        .click("Add output")
        .key(Key::Escape);
    desk.restart().key(Key::Space).gets("Loupe", "90");
}

#[cfg(unix)]
#[test]
fn the_far_end_of_our_own_virtual_port_is_not_offered() {
    for (add, far_end) in [("Add input", "Notes"), ("Add output", "Listen")] {
        let mut desk = Desk::new();
        desk.command(Key::Comma).fill("Name of the port", "Loupe").click(add);
        ["Loupe", "Later"].iter().for_each(|name| desk.midi.plug(name));
        assert!(desk.sees(&format!("{far_end}: Later")).find(&format!("{far_end}: Loupe")).is_none(), "{add}");
    }
}

#[test]
fn plugging_a_device_in_does_not_interrupt_typing() {
    let typed_across = |desk: &mut Desk, field: &str, device: &str| {
        desk.click(field).command(Key::A).event(Event::Text("7".to_owned())).midi.plug(device);
        desk.sees(&format!(": {device}")).steps(2).event(Event::Text("5".to_owned())).key(Key::Enter);
    };
    let mut desk = Desk::new();
    typed_across(desk.command(Key::Comma).click("Listen: Keys"), "Threshold: Keys", "Alto");
    typed_across(&mut desk, "Name of the port", "Bongo");
    let ports: Vec<_> = desk.click("Add input").settings().inputs.iter().map(|input| input.port.label()).collect();
    assert_eq!((ports.join(" "), desk.settings().inputs[0].options.trigger.threshold), ("Keys 75".to_owned(), 75));
    typed_across(desk.key(Key::Escape).click("Sync").click("MTC: Alto"), "Offset: Alto", "Accordion");
    assert_eq!(desk.settings().output(&"Alto".parse().unwrap()).options.offset_ms, 75);
}

#[test]
fn a_soundfont_is_chosen_by_dialog_and_a_bad_one_changes_nothing() {
    let mut desk = Desk::new();
    let (good, bad) = (desk.write("mine.sf2", &midiloupe::synth::builtin_soundfont()), desk.write("bad.sf2", b"RIFF"));
    desk.command(Key::Comma).will_choose(&good).click("A SoundFont or DLS file").sees("In use: mine.sf2");
    desk.will_choose(&bad)
        .click("A SoundFont or DLS file")
        .sees("bad.sf2 cannot be played with: it is not a SoundFont");
    desk.restart().command(Key::Comma).sees("In use: mine.sf2");
}

#[test]
fn banks_are_stacked_reordered_and_removed_and_one_that_is_missing_today_stays_chosen() {
    use crate::support::banks::{Font, dls};
    let mut desk = Desk::new();
    let (font, dls) = (desk.write("a.sf3", &Font::sine(&[]).bytes()), desk.write("b.dls", &dls(0, 16, &[], &[])));
    desk.command(Key::Comma).click("Built-in bank").sees("In use: Built-in sounds");
    desk.will_choose(&font).click("Add a bank on top").sees("In use: a.sf3, then Built-in sounds");
    desk.will_choose(&dls).click("Add a bank on top").sees("In use: b.dls, then a.sf3, then Built-in");
    desk.click("Move a.sf3 up").sees("In use: a.sf3, then b.dls");
    std::fs::remove_file(&font).unwrap();
    let mut desk = desk.restart();
    desk.sees("a.sf3 cannot be played with").command(Key::Comma).sees("In use: b.dls, then Built-in");
    desk.click("Remove a.sf3").until("it is gone", |desk| desk.settings().banks_on_top == [dls.clone()]);
    assert!(desk.steps(2).find("cannot be played").is_none());
}

#[test]
fn damaged_settings_are_announced_in_the_window() {
    let desk = Desk::new();
    desk.write("settings.json", b"{");
    desk.restart().sees("The settings file could not be read");
}

#[test]
fn an_inputs_velocity_curve_shapes_what_is_passed_on() {
    let mut desk = Desk::wired();
    desk.command(Key::Comma).click("Listen: Keys").fill("Curve: Keys", "50").midi.say("Keys", "90 3C 20");
    // 127 × √(32 / 127)
    desk.gets("Drums", "90 3C 40");
}

#[test]
fn a_port_keeps_the_focus_when_others_are_plugged_in_above_it() {
    use egui_kittest::kittest::{NodeT, Queryable};
    let entered = |path: &[&str], prefix: &str| {
        let (mut desk, keys) = (Desk::new(), format!("{prefix}Keys"));
        for name in path {
            desk.click(name);
        }
        let window = &desk.sees(&keys).steps(2).window;
        window.get_all_by_label(&keys).find(|node| node.accesskit_node().role() != egui::Role::Tab).unwrap().focus();
        desk.steps(2).midi.unplug("Midi Through Port-0");
        ["Alto", "Bongo"].iter().for_each(|name| desk.midi.plug(name));
        desk.sees(&format!("{prefix}Bongo")).steps(2).key(Key::Enter);
        desk
    };
    for (path, prefix) in [(&["Sound", "More ports"][..], "Notes: "), (&["Sound"], "")] {
        let mut desk = entered(path, prefix);
        let playing = desk.settings().outputs.iter().filter(|output| output.plays).map(|output| output.port.label());
        assert_eq!(playing.collect::<Vec<_>>(), ["Built-in synth", "Keys"], "{path:?}");
    }
    assert_eq!(
        entered(&["Send", "Send to"], "").app().messages().sending().destination().cloned(),
        "Keys".parse().ok()
    );
}

#[test]
fn lost_input_is_a_row_that_no_filter_hides_and_a_warning_on_the_take() {
    let mut desk = Desk::wired();
    desk.record_with(|options| options.count_in_bars = 0);
    desk.open("song.mid", &file(&[(0, "C0 00")], 99 * BAR)).command(Key::Comma).click("Listen: Keys").key(Key::Escape);
    desk.sees("none lost").click("SysEx").command(Key::R).midi.say("Keys", "90 3C 64");
    desk.gets("Drums", "90 3C").midi.overrun("Keys");
    desk.sees("← Keys Lost : Input was not read in time").sees("1 gap in the input").gets("Drums", "80 3C");
    desk.key(Key::Space).sees("Messages from Keys were lost during the take, in or before bar");
}

#[test]
fn time_code_from_another_hour_is_named_and_one_click_starts_the_song_there() {
    let mut desk = Desk::wired();
    desk.open("song.mid", &file(&quarters(8), 2 * BAR)).command(Key::Comma).click("Listen: Keys").click("Follow: Keys");
    let run_from_the_hour = |desk: &mut Desk| {
        let quarter_frame = |count: u64| midiloupe::midi::time_code::quarter_frame(360_000 + count, Default::default());
        let pieces: Vec<u8> = (0..16).flat_map(|count| quarter_frame(count).bytes().to_vec()).collect();
        desk.midi.say("Keys", &format!("F0 7F 7F 01 01 21 00 00 00 F7 {}", midiloupe::midi::message::hex(&pieces)));
    };
    run_from_the_hour(desk.key(Key::Escape));
    desk.sees("The master is at 01:00:00:00, past the song's end at 00:00:04:00")
        .click("Start the song at 01:00:00:00");
    run_from_the_hour(&mut desk);
    desk.gets("Drums", "90 3C").click("Sync").fill("Offset from Keys", "-25");
    assert_eq!(desk.settings().inputs[0].options.offset_ms, -25);
}

#[test]
fn a_new_drum_track_sends_no_program_and_any_tracks_can_be_left_unsent() {
    let mut desk = Desk::wired();
    desk.command(Key::N).click("Track").click("Drum").sees("Drums, Ch 10");
    assert_eq!(desk.listed(2)[1..], ["0 FF 20 01 09"]);
    desk.click("Send the bank").gets("Drums", "C9 00");
    assert_eq!(desk.listed(2)[2..], ["0 B9 00 00", "0 B9 20 00", "0 C9 00"]);
    assert_eq!(desk.click("Send the bank").listed(2)[2..], ["0 C9 00"]);
    assert_eq!(desk.click("Send the program").listed(2).len(), 2);
    assert_eq!(desk.click("Piano, Ch 1").click("Send the program").listed(1)[1..], ["0 FF 20 01 00"]);
    assert_eq!(desk.click("Channel of the track").click("5").sees("Piano, Ch 5").listed(1)[1..], ["0 FF 20 01 04"]);
}

#[test]
fn the_set_up_is_sent_again_from_the_menu() {
    let mut desk = Desk::wired();
    desk.open("song.mid", &file(&[(0, "C0 28, 90 3C 64")], 99 * BAR)).key(Key::Space).gets("Drums", "90");
    desk.click("Devices").click("Set-up Again");
    desk.until("it comes again", |desk| desk.midi.received("Drums").iter().filter(|hex| *hex == "C0 28").count() == 2);
}

#[test]
fn unticking_a_program_clears_all_of_its_own_track_and_nothing_of_another() {
    let tracks = [track(&[(0, "B9 00 01, C9 18, 99 24 64"), (BAR, "C9 19")], 0), track(&[(0, "99 26 64")], 0)];
    let mut desk = Desk::new();
    let before = desk.open("song.mid", &smf(1, 480, &tracks)).click("Track 2, Ch 10").listed(0);
    assert_eq!(desk.click("Send the program").listed(0), before);
    assert_eq!(desk.click("Track 1, Ch 10").click("Send the program").listed(0), ["0 99 24 64"]);
    assert_eq!(desk.click("Send the program").listed(0), ["0 B9 00 01", "0 B9 20 00", "0 C9 18", "0 99 24 64"]);
}

#[test]
fn while_a_master_is_awaited_a_device_gets_the_set_up_of_an_opened_song_but_not_the_demos() {
    let mut desk = Desk::wired();
    desk.command(Key::Comma).click("Listen: Keys").click("Follow: Keys").key(Key::Escape);
    desk.open("song.mid", &file(&[(0, "C5 28, 95 3C 64")], BAR)).gets("Drums", "C5 28");
    assert_eq!(desk.midi.received("Drums"), ["C5 28"]);
}
