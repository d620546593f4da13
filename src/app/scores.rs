//! Importing a score with the user's choices, and writing its performance layer.

use super::App;
use super::document::{Document, file_name};
use crate::formats::score::{Arrangement, Score};
use crate::formats::{Container, ReadError, smf};
use crate::song::Format;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The score that a song was made of, and how.
#[derive(Clone, Debug)]
pub struct Import {
    pub score: Arc<Score>,
    pub arrangement: Arrangement,
}

impl Import {
    pub fn document(self, path: Option<PathBuf>) -> Result<Document, ReadError> {
        let bytes = smf::write(&self.score.song(&self.arrangement)).map_err(std::io::Error::other)?;
        let mut document = Document::read(path, bytes, &Default::default())?;
        document.choose_encoding(Some(encoding_rs::UTF_8));
        Ok(Document { container: Container::Score, import: Some(self), ..document })
    }

    /// A copy of the score for `path`, which names `song` from there where it can.
    pub fn annotated(&self, path: &Path, song: &Path, format: Format) -> std::io::Result<Vec<u8>> {
        let (path, song) = (std::path::absolute(path)?, std::path::absolute(song)?);
        let inside = path.parent().and_then(|folder| song.strip_prefix(folder).ok()).map(Path::as_os_str);
        let name = inside.or(song.file_name()).unwrap_or_default().to_string_lossy();
        self.score.annotated(&self.arrangement, &name, format).map_err(std::io::Error::other)
    }
}

impl App {
    pub(super) fn import(&mut self, import: Import) {
        // Once saved, the song's path is no longer the score's.
        match import.document(self.document.path.clone().filter(|_| self.document.container == Container::Score)) {
            Ok(document) => self.set_document(document, Ok(None)),
            Err(error) => self.notices.post(
                super::Topic::Opening,
                super::Level::Problem,
                format!("The score was not imported: {error}."),
            ),
        }
    }

    /// It tells of the song as it was imported, whatever has been edited since.
    pub(super) fn annotate(&mut self, path: PathBuf) {
        let Some(import) = self.document.import.clone() else { return };
        let saved = self.document.path.clone().filter(|_| self.document.container != Container::Score);
        let (song, format, target) = (
            saved.clone().unwrap_or_else(|| path.with_extension("mid")),
            self.document.song.header.format,
            path.clone(),
        );
        if saved.is_none() {
            self.notices.post(
                super::Topic::Editing,
                super::Level::Quiet,
                format!("The score refers to {}; save the song beside it under that name.", file_name(&song)),
            );
        }
        self.write_file(path, move || import.annotated(&target, &song, format));
    }
}
