//! The playlist, and the dialogs about files.

pub mod export;
pub mod import;
pub mod playlist;
pub mod questions;
pub mod repairs;
