//! What can be asked of the library, and the questions that it asks back.

use super::dialogs::{Purpose, Request};
use super::gathering::Aim;
use super::loading::Attempt;
use super::playlist::{EntryId, PlaylistAction, Way};
use super::{Context, ExportRange, Leaving, Library, LibraryEvent, Question, Song};
use crate::app::document::saving::Saving;
use crate::app::document::{Document, Import};
use crate::app::job::Job;
use crate::app::notices::Topic;
use crate::app::playback::Origin;
use crate::app::settings::SoundChoice;
use crate::app::sounds::SoundsAction;
use crate::formats::Container;
use crate::synth::Bank;
use crate::{platform, tr};
use std::path::PathBuf;

/// Makes a file for the path that was chosen, on another thread.
pub type Contents = Box<dyn FnOnce(&std::path::Path) -> std::io::Result<Vec<u8>> + Send>;

pub enum LibraryAction {
    /// Songs, folders, playlists and archives. Several songs join the playlist, and in Listen one does too.
    /// Banks among them become the synth's.
    Open(Vec<PathBuf>),
    Add(Vec<PathBuf>),
    Playlist(PlaylistAction),
    /// Opens the song that was open last time, if it still is there.
    Resume,
    NewSong,
    Demo,
    /// The open score, with other choices.
    Import(Import),
    Quit,

    /// It plays if the song before did, and always in Listen.
    GoToSong(EntryId),
    Step(Way),
    /// The same, and it plays.
    PlayOn(Way),

    Save,
    /// With a file dialog.
    Ask(Purpose),
    ExportAudio(ExportRange),
    /// With a file dialog too.
    Write(Purpose, Contents),
    Answer(Answer),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// Replace, save or recover.
    Yes,
    /// Drop the work.
    Discard,
    /// Save under another name.
    Elsewhere,
    Cancel,
}

impl LibraryAction {
    /// Whether it opens, saves or drops the user's song. One that is chosen in a dialog only does so later.
    pub fn concerns_song(&self) -> bool {
        match self {
            Self::Ask(purpose) => {
                matches!(purpose, Purpose::SaveAs(_) | Purpose::ExportClip | Purpose::Annotate | Purpose::ImportTracks)
            }
            Self::Open(_) | Self::Answer(_) => false,
            _ => self.needs_finished_song(),
        }
    }

    /// Whether a take must end first.
    pub fn needs_finished_song(&self) -> bool {
        match self {
            Self::Open(paths) => !paths.iter().all(|path| Bank::is_named_by(path)),
            Self::Ask(purpose) => {
                matches!(purpose, Purpose::Open | Purpose::OpenFolder | Purpose::SaveAs(_) | Purpose::ExportClip)
            }
            Self::Resume | Self::ExportAudio(_) | Self::Write(..) | Self::Add(_) | Self::Playlist(_) => false,
            _ => true,
        }
    }
}

/// Adds a missing extension, unless that names a file which the dialog did not ask about.
fn named(path: PathBuf, extension: Option<&str>) -> PathBuf {
    let whole = extension.filter(|_| path.extension().is_none()).map(|extension| path.with_extension(extension));
    whole.filter(|whole| !whole.exists()).unwrap_or(path)
}

impl Library {
    pub fn perform(&mut self, action: LibraryAction, context: &mut Context<'_>) {
        let then_plays = context.playback.is_playing() || context.settings.is_listening();
        match action {
            LibraryAction::Open(paths) => self.gather(paths, Aim::Open, context),
            LibraryAction::Add(paths) => self.gather(paths, Aim::Add, context),
            LibraryAction::Playlist(action) => self.playlist.perform(action),
            LibraryAction::Resume => self.resume(context),
            LibraryAction::NewSong => self.leave(Leaving::NewSong, context),
            LibraryAction::Demo => self.leave(Leaving::Demo, context),
            LibraryAction::Import(import) => self.leave(Leaving::Import(import), context),
            LibraryAction::Quit => self.leave(Leaving::Quit, context),

            LibraryAction::GoToSong(id) => {
                self.playlist.give_next_turn(id);
                if let Some(attempt) = Attempt::of_entry(&self.playlist, id, None) {
                    self.leave(Leaving::Load(Attempt { then_plays, ..attempt }), context);
                }
            }
            LibraryAction::Step(way) => self.step(way, then_plays, context),
            LibraryAction::PlayOn(way) => self.step(way, true, context),

            LibraryAction::Save => self.save(context),
            LibraryAction::Ask(purpose) => self.ask_for_file(purpose, context),
            LibraryAction::ExportAudio(range) => {
                self.export_range = range;
                self.ask_for_file(Purpose::ExportAudio(context.settings.export.format), context);
            }
            LibraryAction::Write(purpose, contents) => {
                if self.dialog.is_none() {
                    self.contents = Some(contents);
                }
                self.ask_for_file(purpose, context);
            }
            LibraryAction::Answer(answer) => self.answer(answer, context),
        }
    }

    /// Unsaved work is never dropped unasked.
    pub(super) fn leave(&mut self, leaving: Leaving, context: &mut Context<'_>) {
        if context.editor.is_unsaved() {
            self.question = Some(Question::Unsaved(leaving));
        } else {
            self.go_ahead(leaving, context);
        }
    }

    pub(super) fn go_ahead(&mut self, leaving: Leaving, context: &mut Context<'_>) {
        match leaving {
            Leaving::Load(attempt) => self.load(attempt, context),
            Leaving::NewSong => {
                self.begin_without_file(Document::made(&crate::song::edit::tracks::new_song()), context)
            }
            Leaving::Demo => self.begin_without_file(Document::demo(), context),
            Leaving::Import(import) => {
                // Once saved, the song's path is no longer the score's.
                let document = context.editor.document();
                match Document::of_score(
                    import,
                    document.path.clone().filter(|_| document.container == Container::Score),
                ) {
                    Ok(document) => self.hand_over(Song::new(document, Origin::Chosen)),
                    Err(error) => context.notices.problem(Topic::Opening, tr!("library-score-refused", error)),
                }
            }
            Leaving::Quit => self.may_quit = true,
        }
    }

    fn begin_without_file(&mut self, document: Document, context: &mut Context<'_>) {
        self.loading = None;
        self.gatherings.retain(|gathering| gathering.aim == Aim::Add);
        self.playlist.set_current(None);
        context.settings.last_song = None;
        self.hand_over(Song::new(document, Origin::Chosen));
    }

    fn answer(&mut self, answer: Answer, context: &mut Context<'_>) {
        match (self.question.take(), answer) {
            (Some(Question::Replace { saving, .. }), Answer::Yes) => {
                self.save_as(Saving { accepts_loss: true, ..saving }, context)
            }
            (Some(Question::Replace { saving, .. }), Answer::Elsewhere) => {
                self.ask_for_file(Purpose::SaveAs(saving.format), context)
            }
            (Some(Question::Replace { saving, .. }), Answer::Discard) => {
                self.after_saving = None;
                self.load(Attempt { entry: self.playlist.current(), ..Attempt::of_file(saving.path) }, context);
            }
            (Some(Question::ReplaceAudio { path, .. }), Answer::Yes) => self.start_export(path, context),
            (Some(Question::Unsaved(leaving)), Answer::Yes) => {
                self.after_saving = Some(leaving);
                self.save(context);
            }
            (Some(Question::Unsaved(leaving)), Answer::Discard) => self.go_ahead(leaving, context),
            (Some(Question::Recover(slot, document)), Answer::Yes) => {
                self.loading = None;
                self.playlist.set_current(None);
                self.unsaved.adopt(slot);
                self.hand_over(Song::new(*document, Origin::Recovered));
            }
            (Some(Question::Recover(slot, _)), _) => {
                self.unsaved.put_off(&slot);
                if answer == Answer::Discard {
                    slot.discard();
                }
                self.offer_recovery(context.notices);
            }
            _ => self.after_saving = None,
        }
    }

    pub(super) fn ask_for_file(&mut self, purpose: Purpose, context: &mut Context<'_>) {
        if self.dialog.is_some() {
            return context.notices.brief(Topic::Dialogs, tr!("library-dialog-open"));
        }
        let request = Request::new(purpose, context.editor.document(), context.settings.recent.first());
        if let Some(job) = (self.dialogs)(&request, &self.wake) {
            self.dialog = Some((purpose, Some(job)));
            return;
        }
        self.after_saving = None;
        let text = if platform::takes_dropped_files() {
            tr!("library-no-dialogs-but-drop")
        } else {
            tr!("library-no-dialogs")
        };
        context.notices.problem(Topic::Dialogs, text);
    }

    pub(super) fn poll_dialog(&mut self, context: &mut Context<'_>) {
        let Some((purpose, job)) = &mut self.dialog else { return };
        let purpose = *purpose;
        let Some(paths) = Job::take_result(job) else { return };
        self.dialog = None;
        let Some(path) = paths.first().map(|path| named(path.clone(), purpose.extension())) else {
            self.after_saving = None;
            return;
        };
        let event = match purpose {
            Purpose::Open | Purpose::OpenFolder => return self.gather(paths, Aim::Open, context),
            Purpose::AddSongs | Purpose::AddFolder => return self.gather(paths, Aim::Add, context),
            Purpose::SavePlaylist => {
                let songs: Vec<PathBuf> = self.playlist.entries().iter().map(|entry| entry.path.clone()).collect();
                return self.write_file(path.clone(), move || crate::formats::m3u::write(&songs, &path));
            }
            Purpose::SaveAs(format) => return self.save_as(Saving { format, ..Saving::to(path) }, context),
            Purpose::ExportClip if context.editor.document().container == Container::Clip => {
                return self.save_as(Saving::to(path), context);
            }
            Purpose::ExportClip => return self.export_clip(path, context),
            Purpose::Annotate => return self.annotate(path, context),
            Purpose::ExportAudio(_) => return self.export_audio(path, context),
            Purpose::SaveLesson | Purpose::SaveHandout | Purpose::SavePicture(_) => {
                let Some(contents) = self.contents.take() else { return };
                return self.write_file(path.clone(), move || contents(&path));
            }
            Purpose::ImportTracks => {
                let open = move |progress: &_| (Document::open(&path, progress).map(|document| document.song), path);
                self.importing = Some(Job::spawn(&self.wake, open));
                return;
            }
            Purpose::OpenLesson => LibraryEvent::OpenLesson(path),
            Purpose::MainBank => LibraryEvent::ForSounds(SoundsAction::ChooseMain(SoundChoice::File(path))),
            Purpose::BankOnTop => LibraryEvent::ForSounds(SoundsAction::AddOnTop(path)),
            Purpose::PatchNames => LibraryEvent::ForSounds(SoundsAction::LoadPatchNames(path)),
            Purpose::SendDump => LibraryEvent::SendDump(path),
            Purpose::SaveDump => LibraryEvent::SaveDump(path),
            Purpose::ExportLog(form) => LibraryEvent::ExportLog(path, form),
        };
        self.events.push(event);
    }
}
