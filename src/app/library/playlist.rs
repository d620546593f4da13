//! Files that were opened together.

use std::path::PathBuf;

#[derive(Debug, Default)]
pub struct Playlist {
    pub paths: Vec<PathBuf>,
    pub current: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Next,
    Previous,
}

impl Playlist {
    pub fn has_several(&self) -> bool {
        self.paths.len() > 1
    }

    pub fn neighbour(&self, of: usize, way: Way, repeats: bool) -> Option<usize> {
        let last = self.paths.len().checked_sub(1)?;
        match way {
            Way::Next if of < last => Some(of + 1),
            Way::Next => repeats.then_some(0),
            Way::Previous => of.checked_sub(1).or(repeats.then_some(last)),
        }
    }
}
