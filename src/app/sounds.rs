//! Which SoundFont the synth plays with. It loads behind the window.

use super::App;
use super::document::file_name;
use super::job::Job;
use super::notices::{Level, Topic};
use super::settings::SoundChoice;
use crate::midi::Nanos;
use crate::ports::AudioChoice;
use crate::synth::bank::BankError;
use crate::synth::{Bank, Sounds, VoiceSet};

/// An audio stream costs about 2 % of a core even when silent, so it rests after this long.
const REST_AFTER: Nanos = Nanos::millis(1000);

impl SoundChoice {
    pub fn load(&self) -> Result<Bank, BankError> {
        match self {
            Self::Automatic => Ok(Bank::best_available()),
            Self::Builtin => Ok(Bank::builtin()),
            Self::File(path) => Bank::open(path),
        }
    }
}

#[derive(Default)]
pub(super) struct SoundWork {
    /// `None` until the first has loaded.
    main: Option<Bank>,
    choice: SoundChoice,
    pub embedded: Option<Bank>,
    loading: Option<Job<(SoundChoice, Result<Bank, BankError>)>>,
    /// For how many ports the synth has voices; 0 when it needs new ones.
    pub voiced_ports: usize,
    /// When the synth was last in use, and how many commands the engine had been sent by then.
    used: (Nanos, u64),
    audio_choice: AudioChoice,
}

impl SoundWork {
    pub fn bank(&self) -> Option<&Bank> {
        self.embedded.as_ref().or(self.main.as_ref())
    }

    /// For another thread, which loads the bank itself if it is not here yet.
    pub fn loader(&self) -> impl FnOnce() -> Sounds + use<> {
        let (main, choice, embedded) = (self.main.clone(), self.choice.clone(), self.embedded.clone());
        move || Sounds { main: main.or_else(|| choice.load().ok()).unwrap_or_else(Bank::best_available), embedded }
    }
}

impl App {
    /// It becomes the setting once it has loaded.
    pub fn choose_sounds(&mut self, choice: SoundChoice) {
        self.sounds.choice = choice.clone();
        self.sounds.loading = Some(Job::spawn(&self.wake, move |_| (choice.clone(), choice.load())));
    }

    /// `None` while they load.
    pub fn sounds_name(&self) -> Option<&str> {
        self.sounds.bank().map(|bank| bank.name.as_str())
    }

    pub(super) fn poll_sounds(&mut self) {
        match Job::take_result(&mut self.sounds.loading) {
            Some((choice, Ok(bank))) => {
                // The first bank may only stand in for a chosen one that is missing today.
                let is_nameable = !matches!(&choice, SoundChoice::File(path) if path.to_str().is_none());
                if self.sounds.main.is_some() || choice != SoundChoice::Automatic {
                    self.notices.withdraw(&Topic::Sounds);
                    self.settings.sounds = if is_nameable { choice } else { SoundChoice::Automatic };
                }
                (self.sounds.main, self.sounds.voiced_ports) = (Some(bank), 0);
            }
            Some((choice, Err(error))) => {
                let name = if let SoundChoice::File(path) = &choice { file_name(path) } else { String::new() };
                self.notices.post(
                    Topic::Sounds,
                    Level::Problem,
                    format!("{name} cannot be played with: {error}. Other sounds are in use."),
                );
                if self.sounds.main.is_none() {
                    self.choose_sounds(SoundChoice::Automatic);
                }
            }
            None => {}
        }
        let ports = self.document.song.parts.port_count();
        let Some((synth, main)) = self.rig.synth().zip(self.sounds.main.as_ref()) else { return };
        // Squared, so that the slider's travel sounds even. Its default leaves the sound as rendered.
        synth.set_gain((self.settings.volume / super::Settings::default().volume).powi(2));
        if self.sounds.voiced_ports < ports {
            let sounds = Sounds { main: main.clone(), embedded: self.sounds.embedded.clone() };
            synth.set_voices(VoiceSet::new(&sounds, synth.sample_rate, ports));
            (self.sounds.voiced_ports, self.sounds.used.0) = (ports, crate::ports::now());
        }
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
        self.rig.synth().is_some() && self.sounds.main.is_none()
    }
}
