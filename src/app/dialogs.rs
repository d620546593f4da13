//! File dialogs, which never block the window.

use super::job::{Job, Wake};
use crate::formats::audio::AudioFormat;
use crate::monitor::export::Form;
use crate::song::Format;
use crate::synth::bank;
use rfd::{AsyncFileDialog, FileHandle};
use std::path::PathBuf;

const SONGS: [&str; 8] = ["mid", "midi", "midi2", "smf", "kar", "rmi", "rmid", "syx"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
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
}

impl Purpose {
    /// Of the file that is to be written.
    pub fn extension(self) -> Option<&'static str> {
        match self {
            Self::Open | Self::MainBank | Self::BankOnTop | Self::PatchNames | Self::SendDump => None,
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
        (false, _) => vec![own, ("All files", vec!["*".to_owned()])],
        (true, Some(_)) => vec![own],
        (true, None) => Vec::new(),
    }
}

pub fn of_this_machine() -> Dialogs {
    Box::new(|request, wake| {
        let (title, kind, extensions): (_, _, &[&str]) = match request.purpose {
            Purpose::Open => ("Open songs", "MIDI files and scores", &[&SONGS[..], &["xml"]].concat()),
            Purpose::ExportClip => ("Export as a clip", "MIDI 2.0 clips", &["midi2"]),
            Purpose::Annotate => ("Save a copy of the score", "IEEE 1599 scores", &["xml"]),
            Purpose::MainBank | Purpose::BankOnTop => {
                ("Choose a sound bank", "SoundFonts and DLS banks", &bank::EXTENSIONS)
            }
            Purpose::SaveAs(_) => ("Save as", "MIDI files", &SONGS),
            Purpose::ExportAudio(format) => ("Export as audio", "Audio files", &[format.extension()]),
            Purpose::PatchNames => ("Load a device's names", "Name files", &["midnam", "ins"]),
            Purpose::SendDump => ("Send a dump", "SysEx dumps", &["syx"]),
            Purpose::SaveDump => ("Save the dump", "SysEx dumps", &["syx"]),
            Purpose::ExportLog(form) => ("Export the messages", "Exports", &[form.extension()]),
        };
        let mut dialog = AsyncFileDialog::new().set_title(title);
        for (name, extensions) in filters(kind, extensions, request.purpose, cfg!(target_os = "macos")) {
            dialog = dialog.add_filter(name, &extensions);
        }
        if let Some(folder) = request.near.parent().filter(|folder| folder.is_dir()) {
            dialog = dialog.set_directory(folder);
        }
        let name = request.near.file_name().unwrap_or_default().to_string_lossy();
        // Each dialog is made on this thread, as macOS demands, and awaited on another.
        crate::platform::has_file_dialogs().then(|| match request.purpose {
            Purpose::Open => awaited(wake, dialog.pick_files()),
            Purpose::MainBank | Purpose::BankOnTop | Purpose::PatchNames | Purpose::SendDump => {
                awaited_one(wake, dialog.pick_file())
            }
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
