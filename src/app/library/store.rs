//! A JSON file beside the settings, written behind the window soon after a change.

use crate::app::document::file_name;
use crate::app::job::{Job, Wake};
use crate::app::notices::{Notices, Topic};
use crate::formats::atomic;
use crate::midi::Nanos;
use crate::platform::plain_io_error;
use crate::tr;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::io;
use std::path::{Path, PathBuf};

const DELAY: Nanos = Nanos::millis(1500);

pub struct Store {
    /// `None` keeps nothing.
    path: Option<PathBuf>,
    writing: Option<Job<io::Result<()>>>,
    due: Option<Nanos>,
}

pub fn read<T: DeserializeOwned>(path: &Path) -> io::Result<T> {
    Ok(serde_json::from_str(&encoding_rs::UTF_8.decode(&std::fs::read(path)?).0)?)
}

impl Store {
    /// A damaged file is set aside, with a notice.
    pub fn open<T: DeserializeOwned + Default>(path: Option<PathBuf>, notices: &mut Notices) -> (Self, T) {
        let mut contents = T::default();
        if let Some(path) = path.as_deref().filter(|path| path.exists()) {
            match read(path) {
                Ok(read) => contents = read,
                Err(error) => {
                    let kept = crate::app::settings::file::set_aside(path);
                    let kept = file_name(kept.as_deref().unwrap_or(path));
                    let text =
                        tr!("library-store-damaged", name = file_name(path), reason = plain_io_error(&error), kept);
                    notices.problem(Topic::Store(file_name(path)), text);
                }
            }
        }
        (Self { path, writing: None, due: None }, contents)
    }

    /// When [`Self::is_due`] must be asked again.
    pub fn next_check(&self) -> Option<Nanos> {
        self.due.filter(|_| self.writing.is_none())
    }

    pub fn is_due(&mut self, time: Nanos, is_behind: bool, notices: &mut Notices) -> bool {
        if let (Some(Err(error)), Some(path)) = (Job::take_result(&mut self.writing), &self.path) {
            let name = file_name(path);
            notices
                .problem(Topic::Store(name.clone()), tr!("library-not-written", name, reason = plain_io_error(&error)));
        }
        self.due = is_behind.then(|| self.due.unwrap_or(time + DELAY));
        self.writing.is_none() && self.due.take_if(|due| *due <= time).is_some()
    }

    /// `contents` runs on another thread, and is given the file's path.
    pub fn write<T: Serialize>(&mut self, wake: &Wake, contents: impl FnOnce(&Path) -> T + Send + 'static) {
        self.finish();
        self.writing = self.path.clone().map(|path| {
            Job::spawn(wake, move |_| {
                path.parent().map(std::fs::create_dir_all).transpose()?;
                atomic::replace(&path, &serde_json::to_vec(&contents(&path))?)
            })
        });
    }

    pub fn finish(&mut self) {
        Job::wait_for(&mut self.writing);
    }
}
