//! Opening, saving and exporting, each off the window's thread.

use super::App;
use super::dialogs::{Purpose, Request};
use super::document::{Document, file_name};
use super::job::Job;
use super::notices::{Level, Topic};
use super::playlist::{Playlist, Way};
use super::saving::{SaveError, Saving};
use super::settings::SoundChoice;
use super::unsaved::{Leaving, Question};
use crate::engine::Command;
use crate::formats::progress::Progress;
use crate::formats::{Container, ReadError};
use crate::synth::Bank;
use crate::synth::bank::BankError;
use std::path::PathBuf;

type Opened = Result<(Document, Result<Option<Bank>, BankError>), ReadError>;

/// With the generation and the state of the song that was saved.
type Saved = (Saving, (u64, u64), Result<Document, SaveError>);

/// A load on its way through a list, past the files that do not open.
pub struct Attempt {
    /// It becomes the playlist once one of its files has opened.
    list: Playlist,
    way: Option<Way>,
    then_plays: bool,
    failures: Vec<String>,
}

#[derive(Default)]
pub(super) struct FileWork {
    dialog: Option<Job<Vec<PathBuf>>>,
    purpose: Option<Purpose>,
    loading: Option<Job<Opened>>,
    attempt: Option<Attempt>,
    /// The song's revision when the load began.
    left_at: u64,
    saving: Option<Job<Saved>>,
    pub export: Option<Job<super::export::Exported>>,
}

/// Long work, for the window to show.
pub struct Busy<'a> {
    pub text: String,
    /// `None` for work that cannot be cancelled.
    pub progress: Option<&'a Progress>,
}

impl App {
    pub fn ask_for_file(&mut self, purpose: Purpose) {
        let song =
            self.document.path.clone().or_else(|| {
                Some(self.settings.recent.first()?.with_file_name(format!("{}.mid", self.document.name())))
            });
        let song = song.unwrap_or_else(|| format!("{}.mid", self.document.name()).into());
        let near = match purpose {
            Purpose::ExportAudio(format) => song.with_extension(format.extension()),
            Purpose::SaveAs(_) if self.document.container == Container::Score => song.with_extension("mid"),
            Purpose::ExportClip => song.with_extension("midi2"),
            Purpose::Annotate => song.with_extension("performed.xml"),
            Purpose::SaveDump => song.with_file_name("dump.syx"),
            Purpose::ExportLog(form) => song.with_file_name("messages").with_extension(form.extension()),
            _ => song,
        };
        if self.files.dialog.is_some() {
            return self.notices.post(
                Topic::Dialogs,
                Level::Brief,
                "A file dialog is already open; it may be behind this window.",
            );
        }
        (self.files.dialog, self.files.purpose) =
            ((self.dialogs)(&Request { purpose, near }, &self.wake), Some(purpose));
        if self.files.dialog.is_none() {
            self.unsaved.after_saving = None;
            let other_way = if crate::platform::takes_dropped_files() { ", or drop files on this window" } else { "" };
            let text = format!(
                "File dialogs need zenity or a desktop portal, and neither is here. Install zenity{other_way}."
            );
            self.notices.post(Topic::Dialogs, Level::Problem, text);
        }
    }

    /// Several make a playlist. Banks among them become the synth's.
    pub fn open(&mut self, paths: Vec<PathBuf>) {
        let (banks, paths): (Vec<_>, Vec<_>) = paths.into_iter().partition(|path| Bank::is_named_by(path));
        self.open_banks(banks.into_iter().map(|path| std::path::absolute(&path).unwrap_or(path)).collect());
        if !paths.is_empty() {
            self.leave(Leaving::Load(Attempt {
                list: Playlist { paths, current: 0 },
                way: Some(Way::Next),
                then_plays: false,
                failures: Vec::new(),
            }));
        }
    }

    pub fn go_to_song(&mut self, index: usize) {
        self.load_from_playlist(index, None, self.is_playing());
    }

    pub fn step_playlist(&mut self, way: Way, then_plays: bool) {
        let from = self.files.attempt.as_ref().filter(|attempt| attempt.list.paths == self.playlist.paths);
        let (from, then_plays) =
            from.map_or((self.playlist.current, then_plays), |attempt| (attempt.list.current, attempt.then_plays));
        if let Some(index) = self.playlist.neighbour(from, way, self.settings.repeats_playlist) {
            self.load_from_playlist(index, Some(way), then_plays);
        }
    }

    fn load_from_playlist(&mut self, current: usize, way: Option<Way>, then_plays: bool) {
        self.leave(Leaving::Load(Attempt {
            list: Playlist { paths: self.playlist.paths.clone(), current },
            way,
            then_plays,
            failures: Vec::new(),
        }));
    }

    pub(super) fn cancel_loading(&mut self) {
        (self.files.loading, self.files.attempt) = (None, None);
    }

    pub(super) fn load(&mut self, attempt: Attempt) {
        let path = attempt.list.paths[attempt.list.current].clone();
        self.files.left_at = self.revision;
        let open = move |progress: &Progress| {
            let document = Document::open(&path, progress)?;
            let bank = document.embedded_bank();
            Ok((document, bank))
        };
        (self.files.loading, self.files.attempt) = (Some(Job::spawn(&self.wake, open)), Some(attempt));
    }

    /// Play pressed during a load is meant for the new song.
    pub(super) fn play_when_loaded(&mut self) -> bool {
        self.files.attempt.as_mut().map(|attempt| attempt.then_plays ^= true).is_some()
    }

    fn finish_loading(&mut self, opened: Opened, mut attempt: Attempt) {
        let path = attempt.list.paths[attempt.list.current].clone();
        if let Err(error) = opened
            .as_ref()
            .map(drop)
            .map_err(|error| (!matches!(error, ReadError::Cancelled(_))).then(|| error.to_string()))
        {
            let Some(reason) = error else { return };
            attempt.failures.push(format!("{} was not opened: {reason}.", file_name(&path)));
            let more = match attempt.failures.len() - 1 {
                0 => String::new(),
                count => format!(" {count} more did not open either."),
            };
            self.notices.post(Topic::Opening, Level::Problem, format!("{}{more}", attempt.failures[0]));
            let next = attempt
                .way
                .and_then(|way| attempt.list.neighbour(attempt.list.current, way, self.settings.repeats_playlist));
            if let Some(next) = next.filter(|_| attempt.failures.len() < attempt.list.paths.len()) {
                attempt.list.current = next;
                self.load(attempt);
            }
            return;
        }
        let Ok((document, bank)) = opened else { return };
        if attempt.failures.is_empty() {
            self.notices.withdraw(&Topic::Opening);
        }
        // An edit made during a long load is asked about like any other.
        if self.files.left_at != self.revision && self.is_unsaved() {
            return self.leave(Leaving::Load(attempt));
        }
        self.settings.remember_file(&path);
        self.playlist = attempt.list;
        self.asks_about_score = document.import.is_some() && !attempt.then_plays;
        self.set_document(document, bank);
        if attempt.then_plays {
            self.transport(Command::Play);
        }
    }

    pub fn save(&mut self) {
        match self.document.path.clone().filter(|_| self.document.container != Container::Score) {
            Some(path) => self.save_as(Saving::to(path)),
            None => self.ask_for_file(Purpose::SaveAs(None)),
        }
    }

    pub fn save_as(&mut self, saving: Saving) {
        self.stop_recording();
        if saving.is_clip() && self.document.container != Container::Clip {
            return self.export_clip(saving.path);
        }
        self.files.saving.take().into_iter().for_each(Job::wait);
        let (document, state) = (self.document.clone(), (self.generation, self.editing.history.state()));
        self.files.saving = Some(Job::spawn(&self.wake, move |_| {
            let result = saving.save(&document);
            (saving, state, result)
        }));
    }

    fn finish_saving(&mut self, (saving, (generation, state), result): Saved) {
        let name = file_name(&saving.path);
        match result {
            Err(SaveError::WouldLose(loss)) => self.question = Some(Question::Replace { saving, loss }),
            Err(error) => {
                self.unsaved.after_saving = None;
                self.notices.post(
                    Topic::Saving,
                    Level::Problem,
                    format!("{name} was not saved: {error}. The song is still open; try Save As."),
                );
            }
            Ok(saved) => {
                self.settings.remember_file(&saving.path);
                self.notices.post(Topic::Saving, Level::Brief, format!("Saved {name}."));
                if generation == self.generation {
                    self.adopt_saved(saved, state);
                }
                self.unsaved.after_saving.take().into_iter().for_each(|leaving| self.leave(leaving));
            }
        }
    }

    /// A clip has no tracks, so the open song stays what it is.
    fn export_clip(&mut self, path: PathBuf) {
        let document = self.document.clone();
        self.write_file(path, move || {
            crate::formats::clip::write(&document.song, &document.words).map_err(std::io::Error::other)
        });
    }

    pub fn busy(&self) -> Vec<Busy<'_>> {
        let FileWork { loading, attempt, saving, export, .. } = &self.files;
        let opening = loading.iter().zip(attempt).map(|(job, Attempt { list, .. })| Busy {
            text: format!("Opening {}", file_name(&list.paths[list.current])),
            progress: Some(&job.progress),
        });
        let saving = saving.iter().map(|_| Busy { text: "Saving".to_owned(), progress: None });
        opening
            .chain(saving)
            .chain(export.iter().map(|job| Busy { text: "Exporting audio".to_owned(), progress: Some(&job.progress) }))
            .collect()
    }

    pub(super) fn poll_files(&mut self) {
        if let Some((paths, purpose)) = Job::take_result(&mut self.files.dialog).zip(self.files.purpose) {
            match (purpose, paths.first().map(|path| named(path.clone(), purpose.extension()))) {
                (_, None) => self.unsaved.after_saving = None,
                (Purpose::PatchNames, Some(path)) => self.load_patch_names(path),
                (Purpose::Annotate, Some(path)) => self.annotate(path),
                (Purpose::ExportClip, Some(path)) if self.document.container == Container::Clip => {
                    self.save_as(Saving::to(path))
                }
                (Purpose::ExportClip, Some(path)) => self.export_clip(path),
                (Purpose::Open, _) => self.open(paths),
                (Purpose::MainBank, Some(path)) => self.choose_main_bank(SoundChoice::File(path)),
                (Purpose::BankOnTop, Some(path)) => self.add_bank_on_top(path),
                (Purpose::SaveAs(format), Some(path)) => self.save_as(Saving { format, ..Saving::to(path) }),
                (Purpose::ExportAudio(_), Some(path)) => self.export_audio(path),
                (Purpose::SendDump, Some(path)) => self.send_file(path),
                (Purpose::SaveDump, Some(path)) => self.save_capture(path),
                (Purpose::ExportLog(form), Some(path)) => self.export_log(path, form),
            }
        }
        // A read that hangs, as on a dead network drive, must not outlast its cancel.
        if self.files.loading.take_if(|job| job.progress.is_cancelled()).is_some() {
            self.files.attempt = None;
        }
        if let Some((opened, attempt)) =
            Job::take_result(&mut self.files.loading).and_then(|opened| Some((opened, self.files.attempt.take()?)))
        {
            self.finish_loading(opened, attempt);
        }
        Job::take_result(&mut self.files.saving).into_iter().for_each(|saved| self.finish_saving(saved));
        self.poll_export();
    }

    /// A save is seen through; an export is given up, and removes its unfinished file.
    pub(super) fn finish_files(&mut self) {
        self.files.export.iter().for_each(|job| job.progress.cancel());
        self.files.export.take().into_iter().for_each(Job::wait);
        self.files.saving.take().into_iter().for_each(Job::wait);
    }
}

/// Adds a missing extension, unless that names a file which the dialog did not ask about.
fn named(path: PathBuf, extension: Option<&str>) -> PathBuf {
    let whole = extension.filter(|_| path.extension().is_none()).map(|extension| path.with_extension(extension));
    whole.filter(|whole| !whole.exists()).unwrap_or(path)
}
