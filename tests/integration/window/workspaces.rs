//! The layout, and what belongs to the song, the workspace and the user.

use crate::support::desk::Desk;
use crate::support::*;
use egui::{Key, Rect, pos2, vec2};
use midiloupe::app::library::LibraryAction;
use midiloupe::app::settings::layout::Workspace;
use std::collections::BTreeSet;

fn screen(width: f32, height: f32) -> Rect {
    Rect::from_min_size(pos2(0.0, 0.0), vec2(width, height))
}

fn track_names_shown(desk: &mut Desk) -> BTreeSet<String> {
    let texts = desk.steps(3).texts().into_iter().filter(|text| text.is_whole).map(|text| text.words);
    texts.filter(|text| text.strip_prefix('P').is_some_and(|number| number.parse::<u8>().is_ok())).collect()
}

#[test]
fn a_new_user_is_in_monitor_and_each_workspace_keeps_its_own_layout_across_a_restart() {
    let mut desk = Desk::new();
    assert_eq!(desk.settings().workspace, Workspace::Monitor);
    let roll = desk.rect("Notes");
    let divider = pos2(desk.rect("Scroll the roll's keys").right() + 3.0, roll.center().y);
    desk.pointer(divider, None).drag(&[divider, divider - vec2(40.0, 0.0), divider - vec2(100.0, 0.0)]);
    let narrowed = desk.rect("Notes");
    assert!((roll.width() - narrowed.width() - 100.0).abs() < 3.0, "{roll} {narrowed}");
    desk.click("Produce").click("Events").sees("Insert").alt(Key::Num1);
    assert_eq!(desk.settings().workspace, Workspace::Listen);

    let mut desk = desk.restart();
    assert_eq!(desk.settings().workspace, Workspace::Listen);
    desk.alt(Key::Num3).sees("Insert");
    assert_eq!(desk.alt(Key::Num2).rect("Notes"), narrowed);
    assert_eq!(desk.click("View").click("Reset This Workspace").rect("Notes"), roll);
}

#[test]
fn sixteen_tracks_show_at_once_and_one_without_notes_names_no_instrument() {
    let mut desk = Desk::new();
    desk.open("band.mid", &sixteen_parts());
    for workspace in [Key::Num1, Key::Num2, Key::Num3] {
        assert_eq!(track_names_shown(desk.alt(workspace)).len(), 16, "{workspace:?}");
    }
    assert!(desk.command(Key::N).sees("Piano, Ch 1").rows().contains(&"Piano, Ch 1".to_owned()));
}

#[test]
fn at_the_smallest_size_panic_and_the_outputs_are_on_the_screen_in_every_workspace() {
    let mut desk = Desk::new();
    let smallest = midiloupe::ui::theme::SMALLEST_WINDOW;
    desk.resize(smallest.x, smallest.y);
    for workspace in [Key::Num1, Key::Num2, Key::Num3] {
        desk.alt(workspace);
        for name in ["Panic", "Clock to", "Master volume", "Play", "Produce"] {
            assert!(screen(smallest.x, smallest.y).contains_rect(desk.rect(name)), "{name} in {workspace:?}");
        }
    }
}

#[test]
fn a_notice_moves_nothing() {
    let mut desk = Desk::new();
    let places = |desk: &mut Desk| ["Notes", "Ruler", "Piano keys", "Seek"].map(|name| desk.rect(name));
    let before = places(&mut desk);
    assert_eq!(places(desk.open("song.mid", b"junk").sees("was not opened")), before);
}

#[test]
fn speed_key_loop_and_scroll_end_with_their_song() {
    let mut desk = Desk::new();
    desk.resize(1280.0, 600.0).open("band.mid", &sixteen_parts());
    desk.fill("Speed", "50").fill("Transpose", "3").click("Loop");
    desk.perform(midiloupe::app::editor::EditorAction::SelectPart(15));
    assert!(!track_names_shown(&mut desk).contains("P1"));
    desk.open("again.mid", &sixteen_parts());
    assert!(track_names_shown(&mut desk).contains("P1"));
    let is_plain = |desk: &mut Desk| {
        let app = desk.app();
        app.playback().speed() == 1.0 && !app.playback().is_looping() && app.editor().mixer().transpose() == 0
    };
    assert!(is_plain(&mut desk));
    assert!(is_plain(desk.fill("Speed", "50").click("Loop").command(Key::N)));
    desk.click("Loop");
    assert!(is_plain(&mut desk.restart()));
}

#[test]
fn the_classrooms_zoom_stays_in_the_classroom() {
    let mut desk = Desk::new();
    desk.key(Key::F11).command(Key::Plus).command(Key::Plus).steps(2);
    assert_eq!(desk.window.ctx.zoom_factor(), 1.5);
    assert_eq!(desk.key(Key::F11).steps(2).window.ctx.zoom_factor(), 1.0);
}

#[test]
fn the_last_song_is_back_at_the_next_start_unless_it_is_gone_and_the_demo_is_in_a_menu() {
    let mut desk = Desk::new();
    desk.open("band.mid", &sixteen_parts());
    let mut desk = desk.restart();
    desk.perform(LibraryAction::Resume).sees("P16, Ch 16");
    std::fs::remove_file(desk.folder.path().join("band.mid")).unwrap();
    let mut desk = desk.restart();
    desk.perform(LibraryAction::Resume).until("it gives up", |desk| desk.app().library().busy().is_empty());
    assert!(desk.sees("Melody").app().notices().all().is_empty());
    desk.command(Key::N).sees("Piano, Ch 1").click("File").click("Open the Demo Song").sees("Melody, Ch 1");
}

#[test]
fn number_fields_refuse_nonsense_and_take_either_decimal_mark() {
    let mut desk = Desk::new();
    desk.fill("Speed", "80");
    for nonsense in ["NaN", "inf", "-inf", "1e999", "fast", ""] {
        assert_eq!(desk.fill("Speed", nonsense).app().playback().speed(), 0.8, "{nonsense}");
    }
    assert_eq!(desk.key(Key::F4).click("Sync").fill("Clock tempo", "97,5 bpm").settings().clock_bpm, 97.5);
}

#[test]
fn a_mark_parts_thousands_only_in_a_whole_number_that_fits() {
    let mut desk = Desk::wired();
    assert_eq!(desk.key(Key::F4).click("Sync").fill("Clock tempo", "120.000").settings().clock_bpm, 120.0);
    desk.command(Key::Comma).click("Listen: Keys");
    for (typed, millis) in [("1,000", 1000), ("75.000", 75), ("1.000 ms", 1000), ("0.050", 0), ("2,2", 2), ("off", 0)] {
        desk.fill("Retrigger guard: Keys", typed);
        assert_eq!(desk.settings().inputs[0].options.trigger.guard_ms, millis, "{typed}");
    }
}

#[test]
fn a_drag_on_the_line_beside_the_roll_moves_it_and_no_note() {
    let mut desk = Desk::new();
    let held: Vec<_> = (0..128).map(|key| (0, format!("90 {key:02X} 40"))).collect();
    let roll = desk.open("wall.mid", &file(&held, 99 * BAR)).steps(2).rect("Notes");
    let roll = roll.with_max_x(roll.right() + 10.0);
    let line =
        roll.right_center() + egui::vec2(desk.window.ctx.global_style().interaction.resize_grab_radius_side, 0.0);
    desk.drag(&[line, line - egui::vec2(30.0, 0.0), line - egui::vec2(60.0, 0.0)]);
    assert!(!desk.app().editor().is_unsaved() && desk.settings().layout().sizes.contains_key("side"));
    desk.sees("Zoom the Roll In").sees("Follow");
}

#[test]
fn no_zoom_hides_panic_in_a_small_window() {
    let mut desk = Desk::new();
    desk.resize(640.0, 400.0).command(Key::Plus).command(Key::Plus).command(Key::Plus).steps(3);
    let panic = desk.rect("Panic");
    assert!(desk.window.ctx.content_rect().contains_rect(panic));
}

#[test]
fn the_mix_tab_is_remembered() {
    let mut desk = Desk::new();
    desk.click("Mix");
    assert_eq!(desk.restart().settings().layout().track_view, midiloupe::app::settings::layout::TrackView::Mix);
}
