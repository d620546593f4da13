use crate::support::desk::Desk;
use crate::support::*;
use egui::Key;

#[test]
fn a_clip_shows_its_packets_plays_and_warns_before_it_is_saved_with_less() {
    let mut desk = Desk::wired();
    desk.open("clip.midi2", &clip()).click("Events").click("0 Per-Note Pitch Bend").sees("This has no MIDI 1.0 form");
    desk.click("0 Note On")
        .sees("90 3C 61")
        .sees("The attribute has no MIDI 1.0 form")
        .click("File bytes")
        .sees("Bits 33-48, C350: velocity 50000");
    let [copy, song] = ["copy.midi2", "song.mid"].map(|name| desk.folder.path().join(name));
    desk.key(Key::Space).gets("Drums", "90 3C 61").will_choose(&copy).command_shift(Key::S).sees("Saved copy.midi2");
    desk.will_choose(&song)
        .command_shift(Key::S)
        .sees("1 × A note's attribute; 1 × Per-Note Pitch Bend; 1 × The finer steps")
        .click("Save it so")
        .sees("Saved song.mid");
    assert!(std::fs::read(copy).unwrap() == clip() && std::fs::read(song).unwrap().starts_with(b"MThd"));
}

#[test]
fn a_song_exports_as_a_clip_and_keeps_its_tracks() {
    let mut desk = Desk::new();
    let path = desk.folder.path().join("demo.midi2");
    desk.will_choose(&path).click("File").click("Export a MIDI 2.0 Clip").sees("Saved demo.midi2").sees("Melody, Ch 1");
    assert_eq!(read(std::fs::read(path).unwrap()).song.note_count(), desk.app().editor().song().note_count());
}

#[test]
fn a_packet_is_built_and_sent_and_the_classroom_shows_both_protocols() {
    let mut desk = Desk::wired();
    desk.click("Send")
        .click("MIDI 2.0 packet")
        .fill("velocity of the packet", "1")
        .fill("channel of the packet", "3")
        .click("Send the message")
        .gets("Drums", "92 3C 01");
    desk.click("Packet to build")
        .click("Relative RPN")
        .sees("This has no MIDI 1.0 form")
        .fill("Words of the packet", "4090")
        .sees("2 of its 8 bytes");
    desk.fill("Words of the packet", "40200000 18000000").gets("Drums", "B0 06 0C");
    desk.key(Key::F11).command(Key::B).sees("40200000 18000000").sees("RPN: bank 0, index 0");
    desk.key(Key::ArrowLeft).key(Key::Escape).click("Monitor").key(Key::S).sees("Note On 90 3E");
}

#[test]
fn the_synth_is_inspected_its_profile_switched_and_its_programs_offered() {
    let mut desk = Desk::new();
    desk.until("the sounds are there", |desk| desk.app().sounds().banks().next().is_some());
    desk.click("Inspect")
        .click("Ask")
        .sees("Identity Reply")
        .sees("model: Built-in synth")
        .sees("ChannelList (16)")
        .sees("Its programs are now")
        .click("Mono sound");
    desk.until("it is on", |desk| {
        desk.app().messages().inspector().inquiry().unwrap().initiator.devices[0].profiles.values().all(|on| *on)
    });
    desk.click("Monitor").sees("Answers Set Profile On").command(Key::P).click("Device").sees("bank 0:0");
}

#[test]
fn a_device_is_asked_over_its_own_pair_of_ports() {
    let mut desk = Desk::new();
    desk.command(Key::I)
        .click("Output to ask on")
        .click("Keys")
        .click("Ask")
        .gets("Keys", "F0 7E 7F 06 01 F7")
        .gets("Keys", "F0 7E 7F 0D 70 02");
    let ours = desk.midi.received("Keys").last().unwrap()[18..29].to_owned();
    desk.midi.say("Keys", &format!("F0 7E 10 06 02 41 01 02 03 04 00 00 00 01 F7 F0 7E 7F 0D 7F 02 01 00 00 00 {ours} 70 02 00 00 00 00 00 00 00 00 F7"));
    desk.sees("Identity Reply: Roland").sees("A device refused").sees("the version is not supported");
}
