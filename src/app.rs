//! What a user can do, with no widgets. The window shows an [`App`] and calls it; the command line
//! uses the same documents, saving and rig.

mod device_watch;
pub mod devices;
pub mod dialogs;
pub mod document;
pub mod dump;
pub mod editing;
pub mod event_list;
pub mod export;
pub mod file_rows;
pub mod files;
pub mod history;
pub mod inspector;
pub mod job;
pub mod keyboard;
pub mod master;
pub mod mixer;
mod note_entry;
pub mod notices;
pub mod pads;
pub mod patches;
pub mod playback;
pub mod playlist;
mod port_list;
pub mod recording;
pub mod recovery;
pub mod rig;
pub mod saving;
pub mod scores;
pub mod sending;
pub mod settings;
pub mod settings_file;
pub mod sounds;
pub mod unsaved;

use crate::engine::Status;
use crate::midi::Nanos;
use crate::midi::style::Style;
use crate::monitor::Monitor;
use crate::monitor::log::Entry;
use crate::platform::awake::Awake;
use crate::platform::plain_io_error;
use crate::ports::{PortSpec, Ports, now};
use crate::song::Position;
use crate::song::cursor::EventRef;
use crate::synth::Bank;
use crate::synth::bank::BankError;
use devices::Devices;
use dialogs::Dialogs;
use document::Document;
use files::FileWork;
use job::Wake;
use keyboard::Keyboard;
use mixer::Mixer;
use notices::{Level, Notices, Topic};
use playback::{FreeClock, Told};
use playlist::Playlist;
use rig::Rig;
use settings::Settings;
use settings_file::SettingsFile;
use sounds::SoundWork;
use std::ops::Range;
use std::path::PathBuf;
use unsaved::Question;

/// Settings are written this long after a change, so that dragging a slider is one write.
const SETTINGS_DELAY: Nanos = Nanos::millis(500);
/// How often progress is redrawn.
const PROGRESS_PERIOD: Nanos = Nanos::millis(50);

/// All that the app takes from the machine, so that tests can give it their own.
pub struct Surroundings {
    pub ports: Ports,
    pub dialogs: Dialogs,
    /// Where settings and unsaved work are kept; `None` keeps none.
    pub folder: Option<PathBuf>,
}

impl Surroundings {
    pub fn of_this_machine() -> Self {
        let folder = directories::ProjectDirs::from("", "", "midiloupe").map(|dirs| dirs.config_dir().to_owned());
        Self { ports: Ports::of_this_machine(), dialogs: dialogs::of_this_machine(), folder }
    }
}

/// The public fields may be changed freely: [`App::poll`] carries the changes out.
pub struct App {
    pub settings: Settings,
    pub document: Document,
    /// Changes with each song that is opened, so that views know to start afresh.
    pub generation: u64,
    /// Changes with each edit too.
    pub revision: u64,
    pub editing: editing::Editing,
    pub mixer: Mixer,
    pub selected_event: Option<EventRef>,
    pub chosen_loop: Option<Range<Position>>,
    pub speed: f64,
    /// The free clock runs a little slower at -1 and faster at 1.
    pub nudge: i8,
    pub playlist: Playlist,
    pub keyboard: Keyboard,
    pub notices: Notices,
    pub sending: sending::Sending,
    pub question: Option<Question>,
    /// Set when a score has been opened by hand, for the window to take.
    pub asks_about_score: bool,
    /// Whether the next export of audio is of the loop alone.
    pub exports_loop: bool,
    pub pads: pads::PadWork,
    pub inspector: inspector::Inspector,
    pub monitor: Monitor,
    pub rig: Rig,
    pub devices: Devices,
    pub wake: Wake,
    status: Status,
    loaded_at: Nanos,
    told: Told,
    own_loop: Range<Position>,
    /// Shown until the given time, by when the engine has got there.
    expected_position: Option<(Position, Nanos)>,
    plays_when_ready: bool,
    free_clock: Option<FreeClock>,
    taps: Vec<Nanos>,
    recording: recording::Recording,
    unsaved: unsaved::Unsaved,
    device_patches: Vec<crate::midi::names::NamedPatch>,
    files: FileWork,
    sounds: SoundWork,
    dialogs: Dialogs,
    settings_file: Option<SettingsFile>,
    saves_settings_at: Option<Nanos>,
    awake: Option<Awake>,
}

impl App {
    pub fn new(surroundings: Surroundings, wake: Wake) -> std::io::Result<Self> {
        let (settings_file, settings, trouble) = match surroundings.folder.as_deref().map(SettingsFile::open) {
            Some((file, settings, trouble)) => (Some(file), settings, trouble),
            None => (None, Settings::default(), None),
        };
        let their_wake = wake.clone();
        let (monitor, listener) = Monitor::start(move || their_wake())?;
        let document = Document::demo();
        let mut app = Self {
            devices: Devices::new(surroundings.ports.clone(), wake.clone()),
            rig: Rig::new(surroundings.ports, listener)?,
            dialogs: surroundings.dialogs,
            mixer: Mixer::new(&document.song),
            document: document.clone(),
            generation: 0,
            revision: 0,
            editing: Default::default(),
            recording: Default::default(),
            unsaved: Default::default(),
            device_patches: Vec::new(),
            selected_event: None,
            chosen_loop: None,
            speed: 1.0,
            nudge: 0,
            playlist: Playlist::default(),
            keyboard: Keyboard::default(),
            notices: Notices::default(),
            sending: Default::default(),
            loaded_at: Nanos::ZERO,
            question: None,
            asks_about_score: false,
            exports_loop: false,
            pads: Default::default(),
            inspector: Default::default(),
            status: Status::default(),
            told: Told::default(),
            own_loop: Position::ZERO..Position::ZERO,
            expected_position: None,
            plays_when_ready: false,
            free_clock: None,
            taps: Vec::new(),
            files: FileWork::default(),
            sounds: SoundWork::default(),
            saves_settings_at: None,
            awake: None,
            settings,
            settings_file,
            monitor,
            wake,
        };
        trouble.into_iter().for_each(|text| app.notices.post(Topic::Settings, Level::Problem, text));
        app.choose_sounds(sounds::Stack::of(&app.settings));
        app.set_document(document, Ok(None));
        app.settings.patch_names.clone().into_iter().for_each(|path| app.load_patch_names(path));
        app.unsaved.folder = surroundings.folder.map(|folder| folder.join("recovery"));
        app.offer_recovery();
        Ok(app)
    }

    /// Takes in what other threads have done and carries out what the user has changed. Returns how
    /// soon it wants to be called again, even if nothing wakes the window.
    pub fn poll(&mut self) -> Option<Nanos> {
        let (time, status) = (now(), self.rig.engine.status());
        let is_current = self.rig.engine.is_current(&status);
        // Until the engine has heard the last command, what that command means to do stands.
        if is_current || status.motion == self.status.motion {
            self.status = status;
        }
        self.expected_position.take_if(|(_, until)| is_current && *until <= time);
        while let Some(report) = self.rig.engine.next_report() {
            self.take_report(report);
        }
        self.watch_master();
        self.poll_files();
        self.update();
        self.rig.tidy();
        self.keep_awake();
        let is_moving = self.pads.shown == pads::Instrument::DrumMachine
            && self.drum_machine().is_some_and(|counter| counter.is_running)
            || self.status.is_moving(time) && self.free_clock.is_none()
            || self.expected_position.is_some();
        let times = [
            (is_moving || !self.rig.engine.is_current(&status)).then_some(time),
            (!self.busy().is_empty()).then_some(time + PROGRESS_PERIOD),
            self.poll_sending(),
            self.poll_inspector(),
            self.poll_recording(),
            self.end_touch(time),
            self.rest_audio(time),
            self.keep_unsaved(time),
            self.keep_settings(time),
            self.notices.expire(time),
            self.devices.next_check(),
        ];
        times.into_iter().flatten().min().map(|next| next - time)
    }

    fn update(&mut self) {
        let mut outputs: Vec<_> = self.settings.outputs.iter().filter(|output| output.is_used()).cloned().collect();
        let speaker = outputs.iter().any(|output| output.port == PortSpec::DrumMachine).then_some(PortSpec::Synth);
        for port in self
            .mixer
            .chosen_outputs()
            .chain(&speaker)
            .chain(self.inspector.inquiry.as_ref().map(|(_, [output, _])| output))
            .chain(&self.sending.destination)
            .chain(&self.settings.click_output)
        {
            if outputs.iter().all(|output| output.port != *port) {
                outputs.push(self.settings.output(port));
            }
        }
        self.rig.choose_audio(&self.settings.audio);
        let inputs = self.settings.inputs.iter().filter(|input| input.listens).cloned().collect();
        if self.devices.reconcile((outputs, inputs), &mut self.rig, &self.monitor, &mut self.notices) {
            self.sounds.voiced_ports = 0;
        }
        self.poll_sounds();
        self.tell_engine();
        self.poll_pads();
        self.start_if_ready();
    }

    /// Whether the computer is being kept from going to sleep.
    pub fn is_keeping_awake(&self) -> bool {
        self.awake.is_some()
    }

    fn keep_awake(&mut self) {
        let clocks_on =
            self.rig.outputs.iter().any(|output| output.options.clock && output.options.clock_while_stopped);
        if self.status.is_playing() || self.is_clock_running() || self.is_recording() || clocks_on {
            self.awake.get_or_insert_with(Awake::keep);
        } else {
            self.awake = None;
        }
    }

    fn keep_settings(&mut self, time: Nanos) -> Option<Nanos> {
        let file = self.settings_file.as_mut().filter(|file| file.is_behind(&self.settings))?;
        if self.saves_settings_at.take_if(|due| *due <= time).is_none() {
            return Some(*self.saves_settings_at.get_or_insert(time + SETTINGS_DELAY));
        }
        if let Err(error) = file.save(&self.settings) {
            self.notices.post(
                Topic::Settings,
                Level::Problem,
                format!("The settings could not be saved: {}.", plain_io_error(&error)),
            );
        }
        None
    }

    /// The user's, with sharps or flats as the song's key has them.
    pub fn style(&self) -> Style {
        Style {
            flats: self.document.song.key_at(self.position().tick()).is_some_and(|key| key.sharps < 0),
            ..self.settings.style
        }
    }

    /// The event of the open song that a message in the monitor came from.
    pub fn origin_of(&self, entry: &Entry) -> Option<EventRef> {
        let song = &self.document.song;
        let exists =
            |event: &EventRef| song.tracks.get(event.track).is_some_and(|track| event.index < track.events().len());
        entry.tag.origin().filter(|event| {
            entry.at >= self.loaded_at && exists(event) && song.body(*event).channel() == entry.channel()
        })
    }

    pub fn select_part(&mut self, part: usize) {
        self.mixer.selected = Some(part);
        self.set_keyboard_channel(self.document.song.parts.all()[part].channel);
    }

    pub fn select_event(&mut self, event: Option<EventRef>) {
        let note = event.and_then(|event| {
            Some(EventRef { index: self.document.song.tracks[event.track].note_with(event.index)?.on, ..event })
        });
        (self.selected_event, self.editing.selection) = (event, note.into_iter().collect());
        let part = event.and_then(|event| self.document.song.part_of(event));
        part.filter(|part| self.mixer.rows.contains(part)).into_iter().for_each(|part| self.select_part(part));
    }

    fn set_document(&mut self, document: Document, bank: Result<Option<Bank>, BankError>) {
        self.stop_recording();
        let (song, name) = (&document.song, document.name());
        (self.editing.history, self.editing.selection, self.editing.sent) =
            (history::History::of_saved_song(), Vec::new(), Vec::new());
        (self.mixer, self.selected_event, self.chosen_loop) = (Mixer::new(song), None, None);
        match document.source.repairs.count() {
            0 => self.notices.withdraw(&Topic::Repairs),
            1 => self.notices.post(Topic::Repairs, Level::Quiet, format!("{name} had a fault, which was mended.")),
            count => self.notices.post(
                Topic::Repairs,
                Level::Quiet,
                format!("{name} had {count} faults, which were mended."),
            ),
        }
        if let Err(error) = &bank {
            self.notices.post(Topic::Opening, Level::Quiet, format!("The sound bank in {name} is not used: {error}."));
        }
        self.sounds.begin_song(bank.ok().flatten());
        (self.document, self.free_clock, self.plays_when_ready) = (document, None, false);
        self.generation += 1;
        self.exports_loop = false;
        self.note_song();
        self.mixer.selected.into_iter().for_each(|part| self.select_part(part));
        self.load_engine();
        self.expect_position(Position::ZERO);
        self.status.motion = crate::engine::Motion::Stopped;
    }

    /// What follows from the document's events, whenever they have changed.
    fn note_song(&mut self) {
        let song = &self.document.song;
        self.own_loop =
            song.marked_loop().map_or(Position::ZERO..song.end().into(), |range| range.start.into()..range.end.into());
        (self.revision, self.loaded_at, self.monitor.traffic().song) = (self.revision + 1, now(), Some(song.clone()));
    }

    /// `state` is the one that was saved. The song plays on, unless saving gave it other tracks.
    fn adopt_saved(&mut self, saved: Document, state: u64) {
        let lengths =
            |document: &Document| document.song.tracks.iter().map(|track| track.events().len()).collect::<Vec<_>>();
        let (is_current, is_same) = (
            self.editing.history.state() == state,
            lengths(&saved) == lengths(&self.document) && saved.song.header.format == self.document.song.header.format,
        );
        if !self.playlist.has_several() {
            self.playlist = Playlist { paths: saved.path.iter().cloned().collect(), current: 0 };
        }
        if is_current && !is_same {
            let bank = saved.embedded_bank();
            return self.set_document(saved, bank);
        }
        self.document = Document {
            song: self.document.song.clone(),
            words: self.document.words.clone(),
            is_source_stale: !is_current,
            ..saved
        };
        self.editing.history.mark_saved(state);
        self.notices.withdraw(&Topic::Repairs);
    }

    /// Ends every note and writes what is unwritten. The app is of no use afterwards.
    pub fn finish(&mut self) {
        self.stop_recording();
        self.rig.finish(|| true);
        self.finish_files();
        self.finish_writing();
        self.finish_unsaved();
        self.saves_settings_at = Some(Nanos::ZERO);
        self.keep_settings(Nanos::MAX);
    }
}
