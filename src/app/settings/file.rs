//! Keeps the settings on disk, as JSON.

use super::layout::WindowPlace;
use super::{Settings, VERSION};
use crate::formats::atomic;
use crate::platform::plain_io_error;
use crate::tr;
use serde_json::{Map, Value, json};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

const NAME: &str = "settings.json";
const LONGEST: u64 = 1 << 20;

pub struct SettingsFile {
    path: PathBuf,
    /// As this window last read or wrote them.
    known: Settings,
}

fn fields(settings: &Settings) -> io::Result<Map<String, Value>> {
    Ok(serde_json::from_value(serde_json::to_value(settings)?)?)
}

fn read(path: &Path) -> io::Result<Map<String, Value>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(LONGEST).read_to_end(&mut bytes)?;
    // An editor on Windows may add a byte-order mark, or save as UTF-16.
    let mut fields = serde_json::from_str(&encoding_rs::UTF_8.decode(&bytes).0)?;
    upgrade(&mut fields);
    Ok(fields)
}

/// Version 1 had one layout, which is now Monitor's, and one zoom for the window and the classroom. Its
/// `looping` stays in the file unused, since a loop now belongs to its song.
fn upgrade(fields: &mut Map<String, Value>) {
    if fields.get("version").and_then(Value::as_u64).is_some_and(|version| version >= u64::from(VERSION)) {
        return;
    }
    let shown =
        ["shows_tracks", "shows_monitor", "shows_keys"].map(|key| Some((key.to_owned(), fields.get(key)?.clone())));
    let layout: Map<String, Value> = shown.into_iter().flatten().collect();
    fields.entry("layouts").or_insert(json!({ "monitor": layout }));
    if let Some(zoom) = fields.get("zoom").cloned() {
        fields.entry("classroom_zoom").or_insert(zoom);
    }
    fields.insert("version".to_owned(), VERSION.into());
}

impl SettingsFile {
    /// For before the window is made. It leaves a damaged file to [`Self::open`].
    pub fn window_place(folder: &Path) -> Option<WindowPlace> {
        let place = read(&folder.join(NAME)).ok()?.remove("window")?;
        serde_json::from_value(place).ok().filter(WindowPlace::is_plausible)
    }

    /// Also returns what the user must be told, if the file could not be used.
    pub fn open(folder: &Path) -> (Self, Settings, Option<String>) {
        let path = folder.join(NAME);
        let (mut settings, trouble) =
            match read(&path).and_then(|fields| Ok(serde_json::from_value::<Settings>(fields.into())?)) {
                Ok(settings) => (settings, None),
                Err(error) if error.kind() == io::ErrorKind::NotFound => (Settings::default(), None),
                Err(error) => (Settings::default(), Some(give_up_on(&path, &error))),
            };
        settings.bring_into_range();
        (Self { path, known: settings.clone() }, settings, trouble)
    }

    pub fn is_behind(&self, settings: &Settings) -> bool {
        self.known != *settings
    }

    /// Writes only what this window has changed, so that another window's changes stay, and so do
    /// the fields of a later release.
    pub fn save(&mut self, settings: &Settings) -> io::Result<()> {
        let known = fields(&std::mem::replace(&mut self.known, settings.clone()))?;
        let mut stored = read(&self.path).unwrap_or_default();
        for (key, value) in fields(settings)? {
            if known.get(&key) != Some(&value) || !stored.contains_key(&key) {
                stored.insert(key, value);
            }
        }
        self.path.parent().map(std::fs::create_dir_all).transpose()?;
        atomic::replace(&self.path, format!("{:#}\n", Value::from(stored)).as_bytes())
    }
}

/// Renames a damaged file. Returns its new name, unless that fails.
pub fn set_aside(path: &Path) -> Option<PathBuf> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut names = (1..1000).map(|number| path.with_file_name(format!("{stem}-damaged-{number}.json")));
    names.find(|name| !name.exists()).filter(|name| std::fs::rename(path, name).is_ok())
}

fn give_up_on(path: &Path, error: &io::Error) -> String {
    let reason = plain_io_error(error);
    match set_aside(path) {
        Some(name) => tr!("settings-set-aside", reason, path = name.display()),
        None => tr!("settings-unreadable", reason, path = path.display()),
    }
}
