//! How the user likes to hear each song. It is kept by the song's path, and Listen never writes the file.

use super::store::{self, Store};
use crate::app::Action;
use crate::app::editor::mixer::Strip;
use crate::app::editor::{Editor, EditorAction};
use crate::app::job::Wake;
use crate::app::notices::Notices;
use crate::app::playback::PlaybackAction;
use crate::midi::Nanos;
use crate::song::parts::Part;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct PartPreferences {
    /// Both from 1.
    track: usize,
    channel: u8,
    mute: bool,
    volume_percent: u8,
    program: Option<u8>,
    #[serde(default)]
    is_tune: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    speed_percent: u16,
    transpose: i8,
    /// Its name, if the user chose one.
    encoding: Option<String>,
    /// Only those that are not as the song has them.
    parts: Vec<PartPreferences>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct PreferencesFile {
    version: u32,
    songs: BTreeMap<String, Preferences>,
}

pub(super) struct Keeper {
    store: Store,
    songs: BTreeMap<String, Preferences>,
    /// Only these are written, so that another window's stay.
    unwritten: BTreeMap<String, Preferences>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self { speed_percent: 100, transpose: 0, encoding: None, parts: Vec::new() }
    }
}

impl PartPreferences {
    fn of(part: &Part, strip: &Strip) -> Self {
        let Strip { mute, volume_percent, program, is_tune, .. } = *strip;
        Self { track: part.track + 1, channel: part.channel.number(), mute, volume_percent, program, is_tune }
    }
}

impl Preferences {
    pub fn of(editor: &Editor, speed: f64) -> Self {
        let changed = |index: &usize| {
            let part = &editor.song().parts.all()[*index];
            Some(PartPreferences::of(part, editor.mixer().strip(*index)))
                .filter(|own| *own != PartPreferences::of(part, &Strip::default()))
        };
        // A score's is always the same.
        let chosen_encoding = editor.document().chosen_encoding.filter(|_| editor.document().import.is_none());
        Self {
            speed_percent: (speed * 100.0).round() as u16,
            transpose: editor.mixer().transpose(),
            encoding: chosen_encoding.map(|encoding| encoding.name().to_owned()),
            parts: editor.mixer().rows().iter().filter_map(changed).collect(),
        }
    }

    pub fn speed(&self) -> f64 {
        f64::from(self.speed_percent) / 100.0
    }

    /// What brings them about. A part that the song no longer has is left out.
    pub fn actions(&self, editor: &Editor) -> Vec<Action> {
        let set_strip = |own: &PartPreferences| {
            let mut parts = editor.song().parts.all().iter();
            let part = parts.position(|part| part.track + 1 == own.track && part.channel.number() == own.channel)?;
            let PartPreferences { mute, volume_percent, program, is_tune, .. } = *own;
            let strip = Strip { mute, volume_percent, program, is_tune, ..editor.mixer().strip(part).clone() };
            Some(EditorAction::SetStrip { part, strip }.into())
        };
        let speed = PlaybackAction::SetSpeed(self.speed()).into();
        let encoding = self.encoding.as_ref().and_then(|name| encoding_rs::Encoding::for_label(name.as_bytes()));
        [speed, EditorAction::SetTranspose(self.transpose).into()]
            .into_iter()
            .chain(encoding.map(|encoding| EditorAction::ChooseEncoding(Some(encoding)).into()))
            .chain(self.parts.iter().filter_map(set_strip))
            .collect()
    }
}

impl Keeper {
    pub fn open(path: Option<PathBuf>, notices: &mut Notices) -> Self {
        let (store, PreferencesFile { songs, .. }) = Store::open(path, notices);
        Self { store, songs, unwritten: BTreeMap::new() }
    }

    pub fn of(&self, song: &Path) -> Preferences {
        self.songs.get(&*song.to_string_lossy()).cloned().unwrap_or_default()
    }

    pub fn set(&mut self, song: &Path, preferences: Preferences) {
        if self.of(song) != preferences {
            self.songs.insert(song.to_string_lossy().into_owned(), preferences.clone());
            self.unwritten.insert(song.to_string_lossy().into_owned(), preferences);
        }
    }

    /// Returns when it must be called again.
    pub fn keep(&mut self, time: Nanos, wake: &Wake, notices: &mut Notices) -> Option<Nanos> {
        if self.store.is_due(time, !self.unwritten.is_empty(), notices) {
            self.write(wake);
        }
        self.store.next_check()
    }

    pub fn finish(&mut self, wake: &Wake) {
        if !self.unwritten.is_empty() {
            self.write(wake);
        }
        self.store.finish();
    }

    fn write(&mut self, wake: &Wake) {
        let changes = std::mem::take(&mut self.unwritten);
        self.store.write(wake, |path| {
            let mut songs = store::read::<PreferencesFile>(path).unwrap_or_default().songs;
            songs.extend(changes);
            songs.retain(|_, preferences| *preferences != Preferences::default());
            PreferencesFile { version: VERSION, songs }
        });
    }
}
