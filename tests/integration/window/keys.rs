use crate::support::desk::Desk;
use crate::support::*;
use egui::{Event, Key, Modifiers, vec2};
use midiloupe::monitor::traffic::Light;
use midiloupe::ui::instruments::piano::{GRAND, Piano};

fn desk() -> Desk {
    let mut desk = Desk::wired();
    desk.open("plain.mid", &file(&quarters(1), 0));
    desk
}

fn typed(letter: Key, position: Key, pressed: bool, modifiers: Modifiers) -> Event {
    Event::Key { key: letter, physical_key: Some(position), pressed, repeat: false, modifiers }
}

fn down(key: Key) -> Event {
    typed(key, key, true, Modifiers::NONE)
}

#[test]
fn the_same_keys_play_the_same_notes_in_any_layout_and_shortcuts_follow_the_letter() {
    let mut desk = desk();
    let positions = [Key::A, Key::W, Key::Y, Key::Semicolon];
    for letters in [positions, [Key::Q, Key::Z, Key::Y, Key::M], [Key::A, Key::W, Key::Z, Key::Semicolon]] {
        for (letter, position) in letters.into_iter().zip(positions) {
            desk.event(typed(letter, position, true, Modifiers::NONE)).event(typed(
                letter,
                position,
                false,
                Modifiers::NONE,
            ));
        }
    }
    let notes = ["3C", "3D", "44", "4C"].map(|key| format!("90 {key} 60, 80 {key} 40, ")).concat().repeat(3);
    desk.until("all arrive", |desk| desk.midi.received("Drums").join(", ") + ", " == notes);
    assert!(desk.event(typed(Key::L, Key::P, true, Modifiers::COMMAND)).app().playback().is_looping());
    assert_eq!(desk.midi.received("Drums").len(), 24);
}

#[test]
fn a_typed_note_ends_as_it_began_whatever_happens_meanwhile() {
    let up = || typed(Key::A, Key::A, false, Modifiers::NONE);
    let mut shifted = desk();
    shifted.event(down(Key::A)).key(Key::X).click("Keyboard channel").click("Ch 5").event(up()).gets("Drums", "80 3C");
    shifted.event(down(Key::A)).gets("Drums", "94 48").key(Key::F1).event(up()).gets("Drums", "84 48");
    let mut left = desk();
    left.key(Key::C)
        .event(down(Key::A))
        .gets("Drums", "90 3C")
        .event(Event::WindowFocused(false))
        .gets("Drums", "80 3C")
        .gets("Drums", "B0 40 00");
}

#[test]
fn the_mouse_strikes_harder_near_the_edge_slides_and_lets_go_outside() {
    let mut desk = desk();
    let piano = Piano { rect: desk.rect("Piano keys"), keys: GRAND };
    let [soft, hard] =
        [piano.key_rect(60).center_top() + vec2(-4.0, 1.0), piano.key_rect(62).center_bottom() - vec2(0.0, 1.0)];
    desk.pointer(soft, Some(true))
        .until("the key is lit", |desk| desk.app().messages().traffic().lights()[60] == Some(Light::Hand));
    desk.pointer(hard, None).pointer(egui::pos2(500.0, 300.0), Some(false)).gets("Drums", "80 3E");
    assert_eq!(desk.midi.received("Drums"), ["90 3C 19", "80 3C 40", "90 3E 7E", "80 3E 40"]);
}

#[test]
fn the_bend_wheel_springs_back_and_modulation_stays() {
    let mut desk = desk();
    for name in ["Bend wheel", "Modulation wheel"] {
        let wheel = desk.rect(name);
        desk.drag(&[wheel.center_bottom() - vec2(0.0, 1.0), wheel.center_top()]);
    }
    assert_eq!(desk.gets("Drums", "B0 01").midi.received("Drums"), ["E0 00 00", "E0 7F 7F", "E0 00 40", "B0 01 7F"]);
}
