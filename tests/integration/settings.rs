//! The settings file, which every later release must still read.

use midiloupe::app::settings::file::SettingsFile;
use midiloupe::app::settings::*;
use midiloupe::ports::PortSpec;

const VERSION_1: &str = include_str!("../samples/settings-1.json");
const VERSION_2: &str = include_str!("../samples/settings-2.json");

fn folder_with(text: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("settings.json"), text).unwrap();
    folder
}

#[test]
fn version_1_opens_whole() {
    let (_, settings, trouble) = SettingsFile::open(folder_with(VERSION_1).path());
    assert_eq!(trouble, None);
    let read = serde_json::to_value(&settings).unwrap();
    for (key, value) in serde_json::from_str::<serde_json::Map<_, _>>(VERSION_1).unwrap() {
        match key.as_str() {
            // A loop now ends with its song.
            "version" | "looping" => {}
            "shows_tracks" | "shows_monitor" | "shows_keys" => assert_eq!(read["layouts"]["monitor"][&key], value),
            _ => assert_eq!(read[&key], value, "{key}"),
        }
    }
    assert_eq!(settings.output(&PortSpec::System("TD-27 MIDI 1".to_owned())).options.offset_ms, -12);
    assert_eq!((settings.classroom_zoom, settings.workspace), (1.5, layout::Workspace::Monitor));
}

#[test]
fn version_1_loses_nothing_when_it_is_written_back() {
    let folder = folder_with(VERSION_1);
    let (mut file, settings, _) = SettingsFile::open(folder.path());
    let changed = Settings { octave: 3, ..settings };
    file.save(&changed).unwrap();
    assert_eq!(SettingsFile::open(folder.path()).1, changed);
}

#[test]
fn version_2_opens_whole() {
    let (_, settings, trouble) = SettingsFile::open(folder_with(VERSION_2).path());
    assert_eq!(trouble, None);
    let read = serde_json::to_value(&settings).unwrap();
    for (key, value) in serde_json::from_str::<serde_json::Map<_, _>>(VERSION_2).unwrap() {
        assert_eq!(read[&key], value, "{key}");
    }
}

#[test]
fn a_damaged_file_is_set_aside_with_a_message() {
    for text in ["", "[]", "{\"volume\": \"loud\"}", &VERSION_1[..200]] {
        let folder = folder_with(text);
        let (_, settings, trouble) = SettingsFile::open(folder.path());
        assert!(settings == Settings::default() && trouble.unwrap().contains("settings-damaged-1.json"));
        assert_eq!(std::fs::read_to_string(folder.path().join("settings-damaged-1.json")).unwrap(), text);
    }
}

#[test]
fn wild_values_are_brought_into_range() {
    let (_, settings, _) = SettingsFile::open(
        folder_with("\u{FEFF}{\"zoom\": 0, \"volume\": 1e30, \"octave\": 127, \"clock_bpm\": -1}").path(),
    );
    assert_eq!((settings.zoom, settings.volume, settings.octave, settings.clock_bpm), (0.5, 1.0, 8, 10.0));
}

#[test]
fn two_windows_keep_each_others_changes_and_those_of_a_later_release() {
    let folder = folder_with("{\"version\": 9, \"from_the_future\": 1}");
    let [(mut first, settings, _), (mut second, ..)] = [(); 2].map(|()| SettingsFile::open(folder.path()));
    first.save(&Settings { clicks: true, ..settings.clone() }).unwrap();
    second.save(&Settings { theme: Theme::Light, ..settings.clone() }).unwrap();
    assert_eq!(SettingsFile::open(folder.path()).1, Settings { clicks: true, theme: Theme::Light, ..settings });
    assert!(std::fs::read_to_string(folder.path().join("settings.json")).unwrap().contains("from_the_future"));
}
