//! The lesson that is being given, and the one that the teacher is making.

mod draft;
mod session;

pub use draft::{Draft, DraftAction};
pub use session::{Cue, Mark, Session, Source};

use super::document::file_name;
use super::job::{Job, Wake};
use super::notices::{Notices, Topic};
use crate::lesson::{Lesson, file};
use crate::tr;
use std::path::{Path, PathBuf};

pub enum LessonsAction {
    /// One of the course, from 0.
    BeginCourse(usize),
    Begin(Lesson, Source),
    Open(PathBuf),
    End,
    /// From 0. The step that is on is begun anew.
    GoTo(usize),
    Reveal,
    Answer(String),
    /// Whether what the lesson plays goes to the user's devices too.
    UseDevices(bool),
    Draft(DraftAction),
}

pub struct Lessons {
    session: Option<Session>,
    draft: Draft,
    opening: Option<Job<Result<Lesson, String>>>,
    steps_begun: u64,
}

impl Lessons {
    /// The teacher's lesson is kept in `folder`, if there is one.
    pub fn new(folder: Option<&Path>, notices: &mut Notices) -> Self {
        Self { session: None, draft: Draft::open(folder, notices), opening: None, steps_begun: 0 }
    }

    pub fn session(&self) -> Option<&Session> {
        self.session.as_ref()
    }

    pub fn draft(&self) -> &Draft {
        &self.draft
    }

    /// Changes whenever a step begins, so that a view knows to set itself up.
    pub fn steps_begun(&self) -> u64 {
        self.steps_begun
    }

    pub(super) fn session_mut(&mut self) -> Option<&mut Session> {
        self.session.as_mut()
    }

    pub(super) fn draft_mut(&mut self) -> &mut Draft {
        &mut self.draft
    }

    pub(super) fn set_session(&mut self, session: Option<Session>) {
        self.session = session;
    }

    pub(super) fn go_to(&mut self, index: usize) {
        if let Some(session) = &mut self.session {
            session.go_to(index);
            self.steps_begun += 1;
        }
    }

    pub(super) fn open(&mut self, path: PathBuf, wake: &Wake) {
        self.opening = Some(Job::spawn(wake, move |_| {
            file::open(&path).map_err(|reason| tr!("lesson-not-opened", name = file_name(&path), reason))
        }));
    }

    pub(super) fn take_opened(&mut self, notices: &mut Notices) -> Option<Lesson> {
        let result = Job::take_result(&mut self.opening)?;
        notices.withdraw(&Topic::Lesson);
        result.map_err(|text| notices.problem(Topic::Lesson, text)).ok()
    }
}
