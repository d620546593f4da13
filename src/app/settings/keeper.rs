//! Writes the settings soon after they change, and knows the language that they come to.

use super::Settings;
use super::file::SettingsFile;
use crate::app::notices::{Notices, Topic};
use crate::language::Language;
use crate::midi::Nanos;
use crate::platform::plain_io_error;
use crate::tr;
use std::path::Path;

/// So that dragging a slider is one write.
const DELAY: Nanos = Nanos::millis(500);

pub struct SettingsKeeper {
    file: Option<SettingsFile>,
    due: Option<Nanos>,
    system_language: Language,
}

impl SettingsKeeper {
    /// With no folder, nothing is kept. This thread speaks the user's language afterwards.
    pub fn open(folder: Option<&Path>, system_language: Language, notices: &mut Notices) -> (Self, Settings) {
        system_language.use_on_this_thread();
        let mut keeper = Self { file: None, due: None, system_language };
        let Some((file, mut settings, trouble)) = folder.map(SettingsFile::open) else {
            return (keeper, Settings::default());
        };
        if let Some(text) = trouble {
            notices.problem(Topic::Settings, text);
        }
        if settings == Settings::default() {
            settings.style.note_names =
                serde_json::from_value(crate::tr!("usual-note-names").into()).unwrap_or_default();
        }
        keeper.file = Some(file);
        keeper.language(&settings).use_on_this_thread();
        (keeper, settings)
    }

    pub fn language(&self, settings: &Settings) -> Language {
        settings.style.language.unwrap_or(self.system_language)
    }

    /// Returns when it must be called again.
    pub fn poll(&mut self, time: Nanos, settings: &Settings, notices: &mut Notices) -> Option<Nanos> {
        self.file.as_ref().filter(|file| file.is_behind(settings))?;
        if self.due.take_if(|due| *due <= time).is_none() {
            return Some(*self.due.get_or_insert(time + DELAY));
        }
        self.save_now(settings, notices);
        None
    }

    pub fn save_now(&mut self, settings: &Settings, notices: &mut Notices) {
        if let Some(file) = self.file.as_mut().filter(|file| file.is_behind(settings))
            && let Err(error) = file.save(settings)
        {
            notices.problem(Topic::Settings, tr!("settings-not-saved", reason = plain_io_error(&error)));
        }
    }
}
