use crate::support::desk::Desk;
use egui::{Key, Modifiers};
use egui_kittest::kittest::{NodeT, Queryable};

/// Tabs on until the control has the focus, and presses it.
#[track_caller]
fn press<'a>(desk: &'a mut Desk, name: &str) -> &'a mut Desk {
    let has_focus = |desk: &Desk| match desk.window.query_all_by_label(name).next() {
        Some(_) => desk.window.query_all_by_label(name).any(|node| node.accesskit_node().is_focused()),
        None => desk.window.query_all_by_label_contains(name).any(|node| node.accesskit_node().is_focused()),
    };
    assert!((0..300).any(|_| has_focus(desk.key(Key::Tab))), "Tab never reaches {name}");
    desk.key(Key::Enter)
}

#[test]
fn menus_pickers_dialogs_tracks_and_events_are_worked_without_a_mouse() {
    let mut desk = Desk::new();
    press(press(&mut desk, "File"), "New Song").sees("Piano, Ch 1");
    press(press(&mut desk, "Track"), "Add a Drum Track").sees("Drums, Ch 10");
    press(press(&mut desk, "Piano, Ch 1"), "Mute Drums");
    press(press(desk.command(Key::Num2), "Insert"), "Controller").sees("Volume 100");
    press(desk.command(Key::Comma), "Notes: Keys").key(Key::Escape).key(Key::A).gets("Keys", "90 3C");
    assert_eq!(desk.app().editor().mixer().audible(), [true, false]);
}

#[test]
fn a_tune_is_written_and_corrected_in_the_roll_without_a_mouse() {
    let mut desk = Desk::wired();
    desk.command(Key::N).key(Key::Tab).command(Key::Enter).gets("Drums", "90 3C 60");
    desk.key_with(Modifiers::SHIFT, Key::ArrowRight).command(Key::Enter).key(Key::ArrowUp).command(Key::Enter);
    (0..3).for_each(|_| _ = desk.key_with(Modifiers::SHIFT, Key::ArrowLeft));
    (0..3).for_each(|_| _ = desk.key_with(Modifiers::ALT, Key::ArrowLeft));
    desk.key_with(Modifiers::ALT, Key::ArrowDown).gets("Drums", "90 3C 58").key_with(Modifiers::ALT, Key::ArrowRight);
    (0..5).for_each(|_| _ = desk.key_with(Modifiers::ALT, Key::ArrowUp));
    assert_eq!(
        desk.listed(1)[2..].join(", "),
        "0 90 3C 58, 240 80 3C 40, 240 90 3D 7F, 480 80 3D 40, 480 90 3D 60, 600 80 3D 40"
    );
    desk.command(Key::T).command(Key::ArrowRight).sees("Position 2.1.000").command(Key::Enter);
    assert_eq!(desk.listed(2)[2..], ["1920 91 3C 60", "2040 81 3C 40"]);
}
