//! The app's parts, each made and worked with none of the others.

use crate::support::*;
use midiloupe::app::editor::{Context, Editor, EditorAction, EditorEvent, Side};
use midiloupe::app::notices::{Notices, Topic};
use midiloupe::app::settings::layout::Workspace;
use midiloupe::app::settings::{Settings, SettingsAction};
use midiloupe::song::Position;
use midiloupe::song::edit::notes::Grid;
use std::collections::BTreeSet;

fn perform(editor: &mut Editor, action: EditorAction) {
    let context =
        Context { playhead: Position::ZERO, grid: Grid(16), quantising: Default::default(), is_playing: false };
    editor.perform(action, context);
}

#[test]
fn the_editor_reports_a_changed_song_and_drops_an_edit_drafted_for_an_older_one() {
    let mut editor = Editor::new(read(file(&quarters(1), 0)));
    let stale = editor
        .draft("edit-delete", |draft| draft.remove_whole(midiloupe::song::cursor::EventRef { track: 0, index: 0 }));
    perform(&mut editor, EditorAction::SelectTrack);
    editor.take_events();
    perform(&mut editor, EditorAction::Move { ticks: 0, semitones: 2 });
    assert!(matches!(editor.take_events()[..], [EditorEvent::SongChanged(_)]));
    perform(&mut editor, stale);
    assert_eq!(listed(editor.song(), 0), ["0 90 3E 64", "200 80 3E 40"]);
}

#[test]
fn sixteen_tracks_have_sixteen_colours_which_stay_when_tracks_move_or_go() {
    let colours = |editor: &Editor| -> BTreeSet<(String, usize)> {
        let with_notes = editor.mixer().rows().iter().filter(|row| editor.song().parts.all()[**row].notes > 0);
        with_notes.map(|row| (editor.document().part_name(*row), editor.mixer().colour(*row))).collect()
    };
    let mut editor = Editor::new(read(sixteen_parts()));
    let before = colours(&editor);
    assert_eq!(before.iter().map(|(_, colour)| colour).collect::<BTreeSet<_>>().len(), 16);
    perform(&mut editor, EditorAction::MoveTrack(Side::After));
    assert_eq!(colours(&editor), before);
    perform(&mut editor, EditorAction::DeleteTrack);
    assert!(colours(&editor).len() == 15 && colours(&editor).is_subset(&before));
}

#[test]
fn the_settings_keep_a_divider_for_its_workspace_alone_and_bring_values_into_range() {
    let mut settings = Settings::default();
    settings.perform(SettingsAction::PanelSize("tracks", 300));
    settings.perform(SettingsAction::Workspace(Workspace::Produce));
    settings.perform(SettingsAction::Zoom(99.0));
    assert_eq!((settings.layouts.monitor.sizes["tracks"], settings.layout().sizes.len(), settings.zoom), (300, 0, 4.0));
}

#[test]
fn a_notice_replaces_the_one_on_its_topic() {
    let mut notices = Notices::default();
    notices.problem(Topic::Saving, "Not saved");
    notices.brief(Topic::Editing, "Nothing to split");
    notices.brief(Topic::Saving, "Saved");
    assert_eq!(notices.all().iter().map(|notice| &notice.text).collect::<Vec<_>>(), ["Nothing to split", "Saved"]);
}
