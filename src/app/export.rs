//! The song as an audio file.

use super::App;
use super::document::file_name;
use super::job::Job;
use super::notices::{Level, Topic};
use super::unsaved::Question;
use crate::engine::render::{self, Export, ExportError, Rendering, Stem};
use crate::engine::{Mix, Speed};
use crate::formats::audio::AudioFormat;
use crate::synth::Library;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct ExportOptions {
    pub format: AudioFormat,
    pub trims: bool,
    pub stems: bool,
    pub dry: bool,
}

pub(super) struct Exported {
    path: PathBuf,
    stems: usize,
    result: Result<(), ExportError>,
    /// Why some notes were silent.
    trouble: Option<String>,
}

impl App {
    fn export_mix(&self) -> Mix {
        let song = &self.document.song;
        self.mixer.apply(song, Mix::plain(song, render::OUTPUT.into(), &[]), |_| render::OUTPUT.into())
    }

    /// Of the tracks that are heard.
    pub fn stems(&self) -> Vec<Stem> {
        self.document.stems(&self.export_mix())
    }

    fn chosen_stems(&self) -> Vec<Stem> {
        if self.settings.export.stems { self.stems() } else { Vec::new() }
    }

    /// The file dialog has asked about `path` alone, so the user is asked about the others.
    pub(super) fn export_audio(&mut self, mut path: PathBuf) {
        let is_named = AudioFormat::of(&path).is_some();
        if !is_named {
            path.add_extension(self.settings.export.format.extension());
        }
        let stems = self.chosen_stems();
        let unasked = stems.iter().map(|stem| stem.path_beside(&path)).chain((!is_named).then(|| path.clone()));
        let existing: Vec<PathBuf> = unasked.filter(|path| path.exists()).collect();
        if existing.is_empty() {
            self.start_export(path);
        } else {
            self.question = Some(Question::ReplaceAudio { path, existing });
        }
    }

    /// It sounds as the window plays it: with the mixer, the speed and the transposition.
    pub(super) fn start_export(&mut self, path: PathBuf) {
        let (song, mix, stems) = (self.document.song.clone(), self.export_mix(), self.chosen_stems());
        let (speed, options) = (Speed::new(self.speed), self.settings.export);
        let range = self.exports_loop.then(|| self.loop_range());
        let sounds = self.sounds.loader(&self.settings);
        self.files.export = Some(Job::spawn(&self.wake, move |progress| {
            let (library, count) = (Library::blocking(sounds()), stems.len());
            let rendering = Rendering { song, mix, speed, library: library.clone(), range, is_dry: options.dry };
            let result =
                Export { rendering, path: path.clone(), trims: options.trims, stems }.write(progress, || false);
            Exported { path, stems: count, result, trouble: library.take_trouble() }
        }));
    }

    pub fn is_exporting(&self) -> bool {
        self.files.export.is_some()
    }

    pub(super) fn poll_export(&mut self) {
        let Some(Exported { path, stems, result, trouble }) = Job::take_result(&mut self.files.export) else { return };
        let name = file_name(&path);
        let (level, text) = match (result, trouble, stems) {
            (Err(ExportError::Cancelled(_)), ..) => return,
            (Err(error), ..) => (Level::Problem, format!("{name} was not exported: {error}.")),
            (Ok(()), Some(trouble), _) => (Level::Problem, format!("Exported {name}, but {trouble}.")),
            (Ok(()), None, 0) => (Level::Brief, format!("Exported {name}.")),
            (Ok(()), None, 1) => (Level::Brief, format!("Exported {name}, and 1 track beside it.")),
            (Ok(()), None, _) => (Level::Brief, format!("Exported {name}, and {stems} tracks beside it.")),
        };
        self.notices.post(Topic::Saving, level, text);
    }
}
