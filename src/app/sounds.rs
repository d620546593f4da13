//! Which banks the synth plays with. They open, and a song's samples load, behind the window.

use super::App;
use super::document::file_name;
use super::job::Job;
use super::notices::{Level, Topic};
use super::settings::{MOST_BANKS_ON_TOP, Settings, SoundChoice};
use crate::midi::Nanos;
use crate::ports::AudioChoice;
use crate::song::Position;
use crate::synth::bank::BankError;
use crate::synth::{Bank, Library, Sounds, VoiceSet};
use std::path::PathBuf;

/// An audio stream costs about 2 % of a core even when silent, so it rests after this long.
const REST_AFTER: Nanos = Nanos::millis(1000);
/// With more than this loaded, the next song starts with an empty library.
const MOST_BYTES_KEPT: usize = 96 << 20;

/// The user's choice of banks.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stack {
    /// The first has priority.
    pub on_top: Vec<PathBuf>,
    pub main: SoundChoice,
}

/// A stack's banks, but for those that did not open.
struct Opened {
    stack: Stack,
    on_top: Vec<Bank>,
    main: Bank,
    failures: Vec<(PathBuf, BankError)>,
}

impl Stack {
    pub fn of(settings: &Settings) -> Self {
        Self { on_top: settings.banks_on_top.clone(), main: settings.sounds.clone() }
    }

    fn open(self) -> Opened {
        let mut failures = Vec::new();
        let mut open = |path: &PathBuf| Bank::open(path).map_err(|error| failures.push((path.clone(), error))).ok();
        let main = match &self.main {
            SoundChoice::Automatic => None,
            SoundChoice::Builtin => Some(Bank::builtin()),
            SoundChoice::File(path) => open(path),
        };
        let on_top = self.on_top.iter().filter_map(open).collect();
        Opened { stack: self, on_top, main: main.unwrap_or_else(Bank::best_available), failures }
    }

    fn has(&self, path: &PathBuf) -> bool {
        self.on_top.contains(path) || matches!(&self.main, SoundChoice::File(main) if main == path)
    }
}

impl Opened {
    fn into_banks(mut self) -> Vec<Bank> {
        self.on_top.push(self.main);
        self.on_top
    }
}

#[derive(Default)]
pub(super) struct SoundWork {
    /// Empty until the first have opened.
    banks: Vec<Bank>,
    embedded: Option<Bank>,
    opening: Option<Job<Opened>>,
    library: Option<Library>,
    /// Whether the library has been told of the open song, and the wait for its first samples.
    knows_song: bool,
    preparing: Option<Job<()>>,
    /// For how many ports the synth has voices; 0 when it needs new ones.
    pub voiced_ports: usize,
    /// When the synth was last in use, and how many commands the engine had been sent by then.
    used: (Nanos, u64),
    audio_choice: AudioChoice,
}

impl SoundWork {
    /// In the order of their priority.
    pub fn banks(&self) -> impl Iterator<Item = &Bank> {
        self.embedded.iter().chain(&self.banks)
    }

    pub fn begin_song(&mut self, embedded: Option<Bank>) {
        let has_other_banks = self.embedded.is_some() || embedded.is_some();
        self.library.take_if(|library| has_other_banks || library.bytes_loaded() > MOST_BYTES_KEPT);
        self.embedded = embedded;
        self.knows_song = false;
    }

    /// For another thread, which opens the banks itself if they are not here yet.
    pub fn loader(&self, settings: &Settings) -> impl FnOnce() -> Sounds + use<> {
        let (banks, stack, embedded) = (self.banks.clone(), Stack::of(settings), self.embedded.clone());
        move || {
            let banks = if banks.is_empty() { stack.open().into_banks() } else { banks };
            Sounds { banks: embedded.into_iter().chain(banks).collect() }
        }
    }
}

impl App {
    /// It becomes the setting once it has opened.
    pub fn choose_sounds(&mut self, stack: Stack) {
        self.sounds.opening = Some(Job::spawn(&self.wake, move |_| stack.open()));
    }

    pub fn choose_main_bank(&mut self, main: SoundChoice) {
        self.choose_sounds(Stack { main, ..Stack::of(&self.settings) });
    }

    /// The last becomes the main bank, and any others take the place of those on top.
    pub(super) fn open_banks(&mut self, mut paths: Vec<PathBuf>) {
        let Some(main) = paths.pop().map(SoundChoice::File) else { return };
        paths.truncate(MOST_BANKS_ON_TOP);
        let on_top = if paths.is_empty() { self.settings.banks_on_top.clone() } else { paths };
        self.choose_sounds(Stack { on_top, main });
    }

    pub(super) fn add_bank_on_top(&mut self, path: PathBuf) {
        let mut stack = Stack::of(&self.settings);
        stack.on_top.retain(|known| *known != path);
        stack.on_top.insert(0, path);
        self.choose_sounds(stack);
    }

    /// In the order of their priority; none while the first open.
    pub fn bank_names(&self) -> Vec<&str> {
        self.sounds.banks().map(|bank| bank.name.as_str()).collect()
    }

    /// A bank that was chosen earlier may be missing only today, and stays in the settings. A new choice
    /// that fails changes nothing.
    fn adopt_banks(&mut self, opened: Opened) {
        let old = Stack::of(&self.settings);
        let new_failure = opened.failures.iter().find(|(path, _)| !old.has(path));
        match new_failure.or(opened.failures.first()) {
            Some((path, error)) => {
                let text = format!("{} cannot be played with: {error}. Other sounds are in use.", file_name(path));
                self.notices.post(Topic::Sounds, Level::Problem, text);
            }
            None if opened.stack != old => self.notices.withdraw(&Topic::Sounds),
            None => {}
        }
        if new_failure.is_some() {
            if self.sounds.banks.is_empty() {
                self.choose_sounds(old);
            }
            return;
        }
        // JSON cannot hold a name that is not Unicode.
        self.settings.banks_on_top =
            opened.stack.on_top.iter().filter(|path| path.to_str().is_some()).cloned().collect();
        self.settings.sounds = match &opened.stack.main {
            SoundChoice::File(path) if path.to_str().is_none() => SoundChoice::Automatic,
            main => main.clone(),
        };
        self.sounds.banks = opened.into_banks();
        self.sounds.library = None;
    }

    pub(super) fn poll_sounds(&mut self) {
        if let Some(opened) = Job::take_result(&mut self.sounds.opening) {
            self.adopt_banks(opened);
        }
        Job::take_result(&mut self.sounds.preparing);
        let sounds = &mut self.sounds;
        let Some(synth) = self.rig.synth().filter(|_| !sounds.banks.is_empty()) else { return };
        // Squared, so that the slider's travel sounds even. Its default leaves the sound as rendered.
        synth.set_gain((self.settings.volume / Settings::default().volume).powi(2));
        let library = sounds.library.take().unwrap_or_else(|| {
            sounds.voiced_ports = 0;
            sounds.knows_song = false;
            Library::streaming(Sounds { banks: sounds.banks().cloned().collect() })
        });
        if !std::mem::replace(&mut sounds.knows_song, true) {
            let (library, song) = (library.clone(), self.document.song.clone());
            sounds.preparing = Some(Job::spawn(&self.wake, move |_| library.prepare(&song, Position::ZERO)));
        }
        let ports = self.document.song.parts.port_count();
        if sounds.voiced_ports < ports {
            synth.set_voices(VoiceSet::new(&library, synth.sample_rate, ports));
            sounds.voiced_ports = ports;
            sounds.used.0 = crate::ports::now();
        }
        if let Some(trouble) = library.take_trouble() {
            self.notices.post(Topic::Sounds, Level::Problem, format!("{trouble}. Choose another bank under Devices."));
        }
        sounds.library = Some(library);
    }

    /// It never rests while an input is open, whose first note must not wait for the window. Returns when
    /// it must be called again.
    pub(super) fn rest_audio(&mut self, time: Nanos) -> Option<Nanos> {
        let (commands, has_input) = (self.rig.engine.commands_sent(), !self.rig.inputs.is_empty());
        let synth = self.rig.synth()?;
        // A new output or buffer is opened at once, so that the user sees whether it works.
        let is_chosen_anew = self.sounds.audio_choice != self.settings.audio;
        if has_input
            || self.status.is_playing()
            || commands != self.sounds.used.1
            || !synth.is_silent()
            || is_chosen_anew
        {
            self.sounds.used = (time, commands);
            self.sounds.audio_choice.clone_from(&self.settings.audio);
        }
        let due = self.sounds.used.0 + REST_AFTER;
        synth.set_resting(due <= time);
        Some(due).filter(|due| *due > time && !has_input && !self.status.is_playing())
    }

    /// Play waits for this, or the song's first notes would be silent.
    pub(super) fn awaits_sounds(&self) -> bool {
        self.rig.synth().is_some() && (self.sounds.library.is_none() || self.sounds.preparing.is_some())
    }
}
