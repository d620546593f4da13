//! The lessons that come with the program. Each language has a folder of them in `assets/lessons`.

use super::{Lesson, file};
use crate::language::Language;
use include_dir::{Dir, include_dir};

static FOLDERS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/assets/lessons");

/// In the order of their files' names, and in the current language if it has any. A test holds them all to open.
pub fn all() -> Vec<Lesson> {
    let folder = |language: Language| FOLDERS.get_dir(language.code());
    let folder = folder(Language::current()).or(folder(Language::default()));
    let mut files: Vec<_> = folder.iter().flat_map(|folder| folder.files()).collect();
    files.sort_by_key(|file| file.path());
    files.into_iter().filter_map(|lesson| file::read(lesson.contents()).ok()).collect()
}

pub fn count() -> usize {
    FOLDERS.get_dir(Language::default().code()).map_or(0, |folder| folder.files().count())
}
