use crate::support::desk::Desk;
use egui::Key;
use egui_kittest::kittest::{NodeT, Queryable};

/// Tabs on until the control has the focus, and presses it.
#[track_caller]
fn press<'a>(desk: &'a mut Desk, name: &str) -> &'a mut Desk {
    let has_focus =
        |desk: &Desk| desk.window.query_all_by_label_contains(name).any(|node| node.accesskit_node().is_focused());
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
    assert_eq!(desk.app().mixer.audible(), [true, false]);
}
