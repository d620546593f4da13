//! File dialogs, which never block the window.

use crate::app::document::Document;
use crate::app::job::{Job, Wake};
use crate::formats::audio::AudioFormat;
use crate::formats::m3u;
use crate::lesson::file::EXTENSION as LESSON;
use crate::monitor::export::Form;
use crate::song::Format;
use crate::synth::bank;
use crate::tr;
use rfd::{AsyncFileDialog, FileHandle};
use std::path::PathBuf;

const SONGS: [&str; 8] = ["mid", "midi", "midi2", "smf", "kar", "rmi", "rmid", "syx"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
    OpenFolder,
    AddSongs,
    AddFolder,
    SavePlaylist,
    MainBank,
    BankOnTop,
    /// `None` keeps the song's format.
    SaveAs(Option<Format>),
    ExportAudio(AudioFormat),
    PatchNames,
    Annotate,
    ExportClip,
    SendDump,
    SaveDump,
    ExportLog(Form),
    ImportTracks,
    OpenLesson,
    SaveLesson,
    SaveHandout,
    SavePicture(PictureFormat),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PictureFormat {
    Png,
    Svg,
}

impl PictureFormat {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Svg => "svg",
        }
    }

    pub fn of_path(path: &std::path::Path) -> Option<Self> {
        [Self::Png, Self::Svg].into_iter().find(|format| crate::formats::has_extension(path, &[format.extension()]))
    }
}

impl Purpose {
    /// Of the file that is to be written.
    pub fn extension(self) -> Option<&'static str> {
        match self {
            Self::Open | Self::MainBank | Self::BankOnTop | Self::PatchNames | Self::SendDump => None,
            Self::OpenFolder | Self::AddSongs | Self::AddFolder | Self::OpenLesson | Self::ImportTracks => None,
            Self::SaveLesson => Some(LESSON),
            Self::SaveHandout => Some("html"),
            Self::SavePicture(format) => Some(format.extension()),
            Self::SavePlaylist => Some("m3u8"),
            Self::SaveAs(_) => Some("mid"),
            Self::ExportAudio(format) => Some(format.extension()),
            Self::ExportClip => Some("midi2"),
            Self::Annotate => Some("xml"),
            Self::SaveDump => Some("syx"),
            Self::ExportLog(form) => Some(form.extension()),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Request {
    pub purpose: Purpose,
    /// Where to start, and for saving, the name to offer.
    pub near: PathBuf,
}

impl Request {
    /// Beside the song, or for one that has no file beside the `latest` that had.
    pub fn new(purpose: Purpose, document: &Document, latest: Option<&PathBuf>) -> Self {
        let name = format!("{}.mid", document.name());
        let song = document
            .path
            .as_deref()
            .map(|path| {
                crate::formats::archive::split(path)
                    .map_or(path.to_owned(), |(archive, _)| archive.with_file_name(document.name()))
            })
            .unwrap_or_else(|| latest.map_or(PathBuf::from(&name), |path| path.with_file_name(&name)));
        let near = match purpose {
            Purpose::ExportAudio(format) => song.with_extension(format.extension()),
            Purpose::SaveAs(_) if document.song_path().is_none() => song.with_extension("mid"),
            Purpose::ExportClip => song.with_extension("midi2"),
            Purpose::Annotate => song.with_extension("performed.xml"),
            Purpose::SavePlaylist => song.with_file_name("playlist.m3u8"),
            Purpose::SaveDump => song.with_file_name("dump.syx"),
            Purpose::ExportLog(form) => song.with_file_name("messages").with_extension(form.extension()),
            Purpose::SaveLesson => song.with_file_name(tr!("file-name-lesson")).with_extension(LESSON),
            Purpose::SaveHandout => song.with_file_name(tr!("file-name-handout")).with_extension("html"),
            Purpose::SavePicture(format) => {
                song.with_file_name(tr!("file-name-picture")).with_extension(format.extension())
            }
            _ => song,
        };
        Self { purpose, near }
    }
}

/// Gives the chosen files, or none for a cancel. `None` means that the system has no dialogs.
pub type Dialogs = Box<dyn Fn(&Request, &Wake) -> Option<Job<Vec<PathBuf>>>>;

/// Linux dialogs match letter case, and old songs are often named in capitals.
fn in_both_cases(extensions: &[&str]) -> Vec<String> {
    extensions.iter().flat_map(|extension| [extension.to_string(), extension.to_uppercase()]).collect()
}

/// On macOS the filters `are_merged` into one list of endings, in which `*` is no wildcard; so only a
/// dialog with none lets any file be opened.
fn filters<'a>(kind: &'a str, extensions: &[&str], purpose: Purpose, are_merged: bool) -> Vec<(&'a str, Vec<String>)> {
    let own = (kind, in_both_cases(extensions));
    match (are_merged, purpose.extension()) {
        (false, _) => vec![own, (tr!("file-dialog-all"), vec!["*".to_owned()])],
        (true, Some(_)) => vec![own],
        (true, None) => Vec::new(),
    }
}

pub fn of_this_machine() -> Dialogs {
    Box::new(|request, wake| {
        let openable = [&SONGS[..], &m3u::EXTENSIONS, &["xml", "zip", "gz", LESSON]].concat();
        let (title, kind, extensions): (_, _, &[&str]) = match request.purpose {
            Purpose::Open => (tr!("file-dialog-open"), tr!("file-dialog-songs-and-scores"), &openable),
            Purpose::AddSongs => (tr!("file-dialog-add"), tr!("file-dialog-songs-and-scores"), &openable),
            Purpose::OpenFolder | Purpose::AddFolder => (tr!("file-dialog-folder"), "", &[]),
            Purpose::SavePlaylist => (tr!("file-dialog-save-playlist"), tr!("file-dialog-playlists"), &m3u::EXTENSIONS),
            Purpose::ExportClip => (tr!("file-dialog-export-clip"), tr!("file-dialog-clips"), &["midi2"]),
            Purpose::Annotate => (tr!("file-dialog-annotate"), tr!("file-dialog-scores"), &["xml"]),
            Purpose::MainBank | Purpose::BankOnTop => {
                (tr!("file-dialog-bank"), tr!("file-dialog-banks"), &bank::EXTENSIONS)
            }
            Purpose::SaveAs(_) => (tr!("file-dialog-save-as"), tr!("file-dialog-songs"), &SONGS),
            Purpose::ExportAudio(format) => {
                (tr!("file-dialog-export-audio"), tr!("file-dialog-audio"), &[format.extension()])
            }
            Purpose::PatchNames => (tr!("file-dialog-patch-names"), tr!("file-dialog-name-files"), &["midnam", "ins"]),
            Purpose::ImportTracks => (tr!("file-dialog-import-tracks"), tr!("file-dialog-songs"), &SONGS),
            Purpose::OpenLesson => (tr!("file-dialog-open-lesson"), tr!("file-dialog-lessons"), &[LESSON]),
            Purpose::SaveLesson => (tr!("file-dialog-save-lesson"), tr!("file-dialog-lessons"), &[LESSON]),
            Purpose::SaveHandout => (tr!("file-dialog-save-handout"), tr!("file-dialog-pages"), &["html"]),
            Purpose::SavePicture(format) => {
                (tr!("file-dialog-save-picture"), tr!("file-dialog-pictures"), &[format.extension()])
            }
            Purpose::SendDump => (tr!("file-dialog-send-dump"), tr!("file-dialog-dumps"), &["syx"]),
            Purpose::SaveDump => (tr!("file-dialog-save-dump"), tr!("file-dialog-dumps"), &["syx"]),
            Purpose::ExportLog(form) => {
                (tr!("file-dialog-export-log"), tr!("file-dialog-exports"), &[form.extension()])
            }
        };
        let mut dialog = AsyncFileDialog::new().set_title(title);
        for (name, extensions) in filters(kind, extensions, request.purpose, cfg!(target_os = "macos")) {
            if !kind.is_empty() {
                dialog = dialog.add_filter(name, &extensions);
            }
        }
        if let Some(folder) = request.near.parent().filter(|folder| folder.is_dir()) {
            dialog = dialog.set_directory(folder);
        }
        let name = request.near.file_name().unwrap_or_default().to_string_lossy();
        // Each dialog is made on this thread, as macOS demands, and awaited on another.
        crate::platform::has_file_dialogs().then(|| match request.purpose {
            Purpose::Open | Purpose::AddSongs => awaited(wake, dialog.pick_files()),
            Purpose::OpenFolder | Purpose::AddFolder => awaited_one(wake, dialog.pick_folder()),
            Purpose::MainBank
            | Purpose::BankOnTop
            | Purpose::PatchNames
            | Purpose::SendDump
            | Purpose::OpenLesson
            | Purpose::ImportTracks => awaited_one(wake, dialog.pick_file()),
            _ => awaited_one(wake, dialog.set_file_name(name).save_file()),
        })
    })
}

fn awaited(wake: &Wake, dialog: impl Future<Output = Option<Vec<FileHandle>>> + Send + 'static) -> Job<Vec<PathBuf>> {
    Job::spawn(wake, |_| pollster::block_on(dialog).iter().flatten().map(|file| file.path().to_owned()).collect())
}

fn awaited_one(wake: &Wake, dialog: impl Future<Output = Option<FileHandle>> + Send + 'static) -> Job<Vec<PathBuf>> {
    awaited(wake, async { dialog.await.map(|file| vec![file]) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn where_filters_are_merged_any_file_opens_and_a_saved_one_gets_a_real_ending() {
        let allowed = |purpose| -> Vec<String> {
            filters("Songs", &["mid"], purpose, true).into_iter().flat_map(|(_, endings)| endings).collect()
        };
        assert_eq!(allowed(Purpose::Open), [""; 0]);
        assert_eq!(allowed(Purpose::SaveAs(None)), ["mid", "MID"]);
    }
}
