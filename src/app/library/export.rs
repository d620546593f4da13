//! The song as an audio file.

use super::{Context, Library, Question};
use crate::app::document::file_name;
use crate::app::editor::Editor;
use crate::app::job::Job;
use crate::app::notices::{Notices, Topic};
use crate::engine::render::{self, Export, ExportError, Rendering, Stem};
use crate::engine::{Mix, Speed};
use crate::formats::audio::AudioFormat;
use crate::{synth, tr};
use std::path::PathBuf;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ExportRange {
    #[default]
    WholeSong,
    Loop,
}

pub(super) struct Exported {
    path: PathBuf,
    stems: usize,
    result: Result<(), ExportError>,
    /// Why some notes were silent.
    trouble: Option<String>,
}

fn mix(editor: &Editor) -> Mix {
    let song = editor.song();
    editor.mixer().apply(song, Mix::plain(song, render::OUTPUT.into(), &[]), |_| render::OUTPUT.into())
}

/// Of the tracks that are heard.
pub fn stems(editor: &Editor) -> Vec<Stem> {
    editor.document().stems(&mix(editor))
}

fn chosen_stems(context: &Context<'_>) -> Vec<Stem> {
    if context.settings.export.stems { stems(context.editor) } else { Vec::new() }
}

impl Library {
    /// The file dialog has asked about `path` alone, so the user is asked about the others.
    pub(super) fn export_audio(&mut self, mut path: PathBuf, context: &Context<'_>) {
        let is_named = AudioFormat::of(&path).is_some();
        if !is_named {
            path.add_extension(context.settings.export.format.extension());
        }
        let stems = chosen_stems(context);
        let unasked = stems.iter().map(|stem| stem.path_beside(&path)).chain((!is_named).then(|| path.clone()));
        let existing: Vec<PathBuf> = unasked.filter(|path| path.exists()).collect();
        if existing.is_empty() {
            self.start_export(path, context);
        } else {
            self.question = Some(Question::ReplaceAudio { path, existing });
        }
    }

    /// It sounds as the window plays it: with the mixer, the speed and the transposition.
    pub(super) fn start_export(&mut self, path: PathBuf, context: &Context<'_>) {
        let song = context.editor.song().clone();
        let mix = mix(context.editor);
        let stems = chosen_stems(context);
        let speed = Speed::new(context.playback.speed());
        let range = (self.export_range == ExportRange::Loop).then(|| context.playback.loop_range());
        let options = context.settings.export;
        let sounds = context.sounds.loader(context.settings);
        self.export = Some(Job::spawn(&self.wake, move |progress| {
            let library = synth::Library::blocking(sounds());
            let count = stems.len();
            let rendering = Rendering { song, mix, speed, library: library.clone(), range, is_dry: options.dry };
            let result =
                Export { rendering, path: path.clone(), trims: options.trims, stems }.write(progress, || false);
            Exported { path, stems: count, result, trouble: library.take_trouble() }
        }));
    }

    pub(super) fn poll_export(&mut self, notices: &mut Notices) {
        let Some(Exported { path, stems, result, trouble }) = Job::take_result(&mut self.export) else { return };
        let name = file_name(&path);
        match (result, trouble) {
            (Err(ExportError::Cancelled(_)), _) => {}
            (Err(error), _) => notices.problem(Topic::Saving, tr!("library-not-exported", name, error)),
            (Ok(()), Some(trouble)) => notices.problem(Topic::Saving, tr!("library-exported-but", name, trouble)),
            (Ok(()), None) => notices.brief(Topic::Saving, tr!("library-exported", name, stems)),
        }
    }
}
