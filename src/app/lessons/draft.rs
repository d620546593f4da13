//! The lesson that a teacher makes step by step. It is on disk after each change, so it is never unsaved work.

use crate::app::document::file_name;
use crate::app::notices::{Notices, Topic};
use crate::formats::atomic;
use crate::lesson::{Lesson, LessonSong, Step, file};
use crate::midi::style::NoteNames;
use crate::platform::plain_io_error;
use crate::tr;
use std::io;
use std::path::{Path, PathBuf};

const FILE: &str = "draft.lesson";

pub enum DraftAction {
    /// With the song that the step needs, which takes the place of the lesson's.
    Add(Box<Step>, Option<LessonSong>, NoteNames),
    Retitle(String),
    Reword(usize, String),
    ChangeAnswer(usize, String),
    Remove(usize),
    MoveUp(usize),
    /// An empty lesson starts afresh.
    Replace(Lesson),
    Undo,
}

pub struct Draft {
    lesson: Lesson,
    /// As it was before steps were last taken out.
    before: Option<Lesson>,
    path: Option<PathBuf>,
}

impl Draft {
    pub(super) fn open(folder: Option<&Path>, notices: &mut Notices) -> Self {
        let mut draft = Self { lesson: Lesson::default(), before: None, path: folder.map(|folder| folder.join(FILE)) };
        if let Some(path) = draft.path.clone().filter(|path| path.exists()) {
            match file::open(&path) {
                Ok(lesson) => draft.lesson = lesson,
                Err(reason) => {
                    let aside = path.with_extension("unread.lesson");
                    let is_moved = std::fs::rename(&path, &aside).is_ok();
                    let name = file_name(if is_moved { &aside } else { &path });
                    notices.problem(Topic::Lesson, tr!("lesson-not-opened", name, reason));
                    draft.path.take_if(|_| !is_moved);
                }
            }
        }
        draft
    }

    pub fn lesson(&self) -> &Lesson {
        &self.lesson
    }

    pub fn can_undo(&self) -> bool {
        self.before.is_some()
    }

    pub(in crate::app) fn perform(&mut self, action: DraftAction, notices: &mut Notices) {
        let count = self.lesson.steps.len();
        match action {
            DraftAction::Add(_, Some(LessonSong::Own(bytes)), _) if bytes.len() > file::LONGEST_SONG => {
                return notices
                    .problem(Topic::Lesson, tr!("lesson-song-too-large", mebibytes = file::LONGEST_SONG >> 20));
            }
            DraftAction::Add(step, song, note_names) => {
                self.before = None;
                self.lesson.steps.push(*step);
                self.lesson.song = song.or(self.lesson.song.take());
                self.lesson.note_names = Some(note_names);
                notices.brief(Topic::Lesson, tr!("lesson-step-added", number = count + 1));
            }
            DraftAction::Retitle(title) => self.lesson.title = title,
            DraftAction::Reword(index, say) if index < count => self.lesson.steps[index].say = say,
            DraftAction::ChangeAnswer(index, answer) if index < count => self.lesson.steps[index].answer = answer,
            DraftAction::Remove(index) if index < count => {
                self.before = Some(self.lesson.clone());
                self.lesson.steps.remove(index);
            }
            DraftAction::MoveUp(index) if (1..count).contains(&index) => self.lesson.steps.swap(index - 1, index),
            DraftAction::Replace(lesson) => self.before = Some(std::mem::replace(&mut self.lesson, lesson)),
            DraftAction::Undo => self.lesson = self.before.take().unwrap_or(self.lesson.clone()),
            DraftAction::Reword(..)
            | DraftAction::ChangeAnswer(..)
            | DraftAction::Remove(_)
            | DraftAction::MoveUp(_) => {}
        }
        if let Err(error) = self.keep() {
            notices.problem(Topic::Lesson, tr!("lesson-draft-not-kept", reason = plain_io_error(&error)));
        }
    }

    fn keep(&self) -> io::Result<()> {
        match &self.path {
            Some(path) if !self.lesson.steps.is_empty() => {
                path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
                atomic::replace(path, &file::write(&self.lesson)?)
            }
            Some(path) if path.exists() => std::fs::remove_file(path),
            _ => Ok(()),
        }
    }
}
