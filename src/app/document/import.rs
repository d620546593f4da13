//! The score that a song was made of, and how.

use crate::formats::score::{Arrangement, Score};
use crate::song::Format;
use std::path::Path;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Import {
    pub score: Arc<Score>,
    pub arrangement: Arrangement,
}

impl Import {
    /// A copy of the score for `path`, which names `song` from there where it can.
    pub fn annotated(&self, path: &Path, song: &Path, format: Format) -> std::io::Result<Vec<u8>> {
        let path = std::path::absolute(path)?;
        let song = std::path::absolute(song)?;
        let inside = path.parent().and_then(|folder| song.strip_prefix(folder).ok()).map(Path::as_os_str);
        let name = inside.or(song.file_name()).unwrap_or_default().to_string_lossy();
        self.score.annotated(&self.arrangement, &name, format).map_err(std::io::Error::other)
    }
}
