//! Keeps the settings on disk, as JSON.

use super::settings::Settings;
use crate::formats::atomic;
use crate::platform::plain_io_error;
use serde_json::{Map, Value};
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

fn read<T: serde::de::DeserializeOwned>(path: &Path) -> io::Result<T> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(LONGEST).read_to_end(&mut bytes)?;
    // An editor on Windows may add a byte-order mark, or save as UTF-16.
    let object: Map<String, Value> = serde_json::from_str(&encoding_rs::UTF_8.decode(&bytes).0)?;
    Ok(serde_json::from_value(object.into())?)
}

impl SettingsFile {
    /// Also returns what the user must be told, if the file could not be used.
    pub fn open(folder: &Path) -> (Self, Settings, Option<String>) {
        let path = folder.join(NAME);
        let (mut settings, trouble) = match read::<Settings>(&path) {
            Ok(settings) => (settings, None),
            Err(error) if error.kind() == io::ErrorKind::NotFound => (Settings::default(), None),
            Err(error) => (Settings::default(), Some(set_aside(&path, &error))),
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
        let mut stored: Map<String, Value> = read(&self.path).unwrap_or_default();
        for (key, value) in fields(settings)? {
            if known.get(&key) != Some(&value) || !stored.contains_key(&key) {
                stored.insert(key, value);
            }
        }
        self.path.parent().map(std::fs::create_dir_all).transpose()?;
        atomic::replace(&self.path, format!("{:#}\n", Value::from(stored)).as_bytes())
    }
}

fn set_aside(path: &Path, error: &io::Error) -> String {
    let mut names = (1..1000).map(|number| path.with_file_name(format!("settings-damaged-{number}.json")));
    let kept = names.find(|name| !name.exists()).filter(|name| std::fs::rename(path, name).is_ok());
    let whereabouts =
        kept.map_or_else(|| format!("It is {}.", path.display()), |name| format!("It is kept as {}.", name.display()));
    format!(
        "The settings file could not be read ({}), so the defaults are in use. {whereabouts}",
        plain_io_error(error)
    )
}
