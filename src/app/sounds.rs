//! Which banks the synth plays with, and the names of sounds. Banks open, and a song's samples load,
//! behind the window.

pub mod patches;
mod stack;

pub use stack::Stack;

use super::document::file_name;
use super::job::{Job, Wake};
use super::notices::{Notices, Topic};
use super::rig::Rig;
use super::settings::{MOST_BANKS_ON_TOP, Settings, SoundChoice};
use crate::midi::Nanos;
use crate::midi::names::NamedPatch;
use crate::ports::AudioChoice;
use crate::song::{Position, Song};
use crate::synth::{self, Bank, Library, VoiceSet};
use crate::tr;
use stack::Opened;
use std::path::PathBuf;
use std::sync::Arc;

/// An audio stream costs about 2 % of a core even when silent, so it rests after this long.
const REST_AFTER: Nanos = Nanos::millis(1000);
/// With more than this loaded, the next song starts with an empty library.
const MOST_BYTES_KEPT: usize = 96 << 20;

/// A choice of banks becomes the setting once they have opened.
pub enum SoundsAction {
    Choose(Stack),
    ChooseMain(SoundChoice),
    AddOnTop(PathBuf),
    /// The last becomes the main bank, and any others take the place of those on top.
    Open(Vec<PathBuf>),
    /// A .midnam or .ins file.
    LoadPatchNames(PathBuf),
}

pub struct Sounds {
    /// Empty until the first have opened.
    banks: Vec<Bank>,
    embedded: Option<Bank>,
    opening: Option<Job<Opened>>,
    library: Option<Library>,
    /// Whether the library has been told of the open song, and the wait for its first samples.
    knows_song: bool,
    preparing: Option<Job<()>>,
    /// For how many ports the synth has voices; 0 when it needs new ones.
    voiced_ports: usize,
    /// When the synth was last in use, and how many commands the engine had been sent by then.
    used_at: Nanos,
    commands_sent: u64,
    audio_choice: AudioChoice,
    device_patches: Vec<NamedPatch>,
    wake: Wake,
}

impl Sounds {
    pub fn new(settings: &Settings, notices: &mut Notices, wake: Wake) -> Self {
        let mut sounds = Self {
            banks: Vec::new(),
            embedded: None,
            opening: None,
            library: None,
            knows_song: false,
            preparing: None,
            voiced_ports: 0,
            used_at: Nanos::ZERO,
            commands_sent: 0,
            audio_choice: AudioChoice::default(),
            device_patches: Vec::new(),
            wake,
        };
        sounds.choose(Stack::of(settings));
        if let Some(path) = &settings.patch_names {
            sounds.load_patch_names(path, notices);
        }
        sounds
    }

    /// In the order of their priority; none while the first open.
    pub fn banks(&self) -> impl Iterator<Item = &Bank> {
        self.embedded.iter().chain(&self.banks)
    }

    /// Play waits for this, or the song's first notes would be silent.
    pub fn is_ready(&self) -> bool {
        self.library.is_some() && self.preparing.is_none()
    }

    /// For another thread, which opens the banks itself if they are not here yet.
    pub fn loader(&self, settings: &Settings) -> impl FnOnce() -> synth::Sounds + use<> {
        let banks = self.banks.clone();
        let embedded = self.embedded.clone();
        let stack = Stack::of(settings);
        move || {
            let banks = if banks.is_empty() { stack.open().into_banks() } else { banks };
            synth::Sounds { banks: embedded.into_iter().chain(banks).collect() }
        }
    }

    pub fn perform(&mut self, action: SoundsAction, settings: &mut Settings, notices: &mut Notices) {
        let mut stack = Stack::of(settings);
        match action {
            SoundsAction::Choose(chosen) => stack = chosen,
            SoundsAction::ChooseMain(main) => stack.main = main,
            SoundsAction::AddOnTop(path) => {
                stack.on_top.retain(|known| *known != path);
                stack.on_top.insert(0, path);
            }
            SoundsAction::Open(mut paths) => {
                let Some(main) = paths.pop() else { return };
                stack.main = SoundChoice::File(main);
                if !paths.is_empty() {
                    stack.on_top = paths;
                }
            }
            SoundsAction::LoadPatchNames(path) => {
                if self.load_patch_names(&path, notices) {
                    settings.patch_names = path.to_str().map(PathBuf::from);
                }
                return;
            }
        }
        stack.on_top.truncate(MOST_BANKS_ON_TOP);
        self.choose(stack);
    }

    pub fn begin_song(&mut self, embedded: Option<Bank>) {
        let has_other_banks = self.embedded.is_some() || embedded.is_some();
        self.library.take_if(|library| has_other_banks || library.bytes_loaded() > MOST_BYTES_KEPT);
        self.embedded = embedded;
        self.knows_song = false;
    }

    /// For a synth that has been opened anew.
    pub fn forget_voices(&mut self) {
        self.voiced_ports = 0;
    }

    pub fn poll(&mut self, settings: &mut Settings, notices: &mut Notices) {
        if let Some(opened) = Job::take_result(&mut self.opening) {
            self.adopt(opened, settings, notices);
        }
        Job::take_result(&mut self.preparing);
        if let Some(trouble) = self.library.as_ref().and_then(Library::take_trouble) {
            notices.problem(Topic::Sounds, tr!("sounds-sample-trouble", trouble));
        }
    }

    /// Gives the synth its volume, and voices and samples for the song.
    pub fn supply_synth(&mut self, rig: &Rig, song: &Arc<Song>, volume: f32) {
        let Some(synth) = rig.synth().filter(|_| !self.banks.is_empty()) else { return };
        // Squared, so that the slider's travel sounds even. Its default leaves the sound as rendered.
        synth.set_gain((volume / super::settings::USUAL_VOLUME).powi(2));
        let library = self.library.take().unwrap_or_else(|| {
            self.voiced_ports = 0;
            self.knows_song = false;
            Library::streaming(synth::Sounds { banks: self.banks().cloned().collect() })
        });
        if !std::mem::replace(&mut self.knows_song, true) {
            let library = library.clone();
            let song = song.clone();
            self.preparing = Some(Job::spawn(&self.wake, move |_| library.prepare(&song, Position::ZERO)));
        }
        let ports = song.parts.port_count();
        if self.voiced_ports < ports {
            synth.set_voices(VoiceSet::new(&library, synth.sample_rate, ports));
            self.voiced_ports = ports;
            self.used_at = crate::ports::now();
        }
        self.library = Some(library);
    }

    /// It never rests while an input is open, whose first note must not wait for the window. Returns when
    /// it must be called again.
    pub fn rest_audio(&mut self, time: Nanos, rig: &Rig, choice: &AudioChoice, is_playing: bool) -> Option<Nanos> {
        let synth = rig.synth()?;
        let is_needed = is_playing || !rig.inputs.is_empty();
        // A new output or buffer is opened at once, so that the user sees whether it works.
        let has_news = self.audio_choice != *choice || self.commands_sent != rig.engine.commands_sent();
        if is_needed || has_news || !synth.is_silent() {
            self.used_at = time;
            self.commands_sent = rig.engine.commands_sent();
            self.audio_choice.clone_from(choice);
        }
        let due = self.used_at + REST_AFTER;
        synth.set_resting(due <= time);
        (due > time && !is_needed).then_some(due)
    }

    fn choose(&mut self, stack: Stack) {
        self.opening = Some(Job::spawn(&self.wake, move |_| stack.open()));
    }

    /// A bank that was chosen earlier may be missing only today, and stays in the settings. A new choice
    /// that fails changes nothing.
    fn adopt(&mut self, opened: Opened, settings: &mut Settings, notices: &mut Notices) {
        let old = Stack::of(settings);
        let new_failure = opened.failures.iter().find(|(path, _)| !old.has(path));
        match new_failure.or(opened.failures.first()) {
            Some((path, error)) => {
                notices.problem(Topic::Sounds, tr!("sounds-bank-refused", name = file_name(path), error))
            }
            None if opened.stack != old => notices.withdraw(&Topic::Sounds),
            None => {}
        }
        if new_failure.is_some() {
            if self.banks.is_empty() {
                self.choose(old);
            }
            return;
        }
        // JSON cannot hold a name that is not Unicode.
        settings.banks_on_top = opened.stack.on_top.iter().filter(|path| path.to_str().is_some()).cloned().collect();
        settings.sounds = match &opened.stack.main {
            SoundChoice::File(path) if path.to_str().is_none() => SoundChoice::Automatic,
            main => main.clone(),
        };
        self.banks = opened.into_banks();
        self.library = None;
    }
}
