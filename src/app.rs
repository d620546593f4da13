//! What a user can do, with no widgets. [`App`] only holds its parts and passes [`Action`]s on to them;
//! docs/architecture.md says what each owns. The command line uses the same documents and rig.

mod action;
mod desk;
pub mod devices;
mod dispatch;
pub mod document;
pub mod editor;
pub mod instruments;
pub mod job;
pub mod lessons;
pub mod library;
mod listening;
pub mod measuring;
pub mod messages;
pub mod notices;
pub mod playback;
mod poll;
pub mod practice;
pub mod recorder;
pub mod rig;
pub mod settings;
pub mod sounds;
pub mod teaching;

pub use action::Action;

use crate::midi::style::Style;
use crate::ports::{Direction, PortSpec, Ports};
use crate::song::KeySignature;
use devices::Devices;
use document::Document;
use editor::Editor;
use instruments::Instruments;
use job::Wake;
use lessons::Lessons;
use library::Library;
use library::dialogs::{self, Dialogs};
use messages::Messages;
use notices::Notices;
use playback::Playback;
use practice::Practice;
use recorder::Recorder;
use rig::Rig;
use settings::{Settings, SettingsKeeper};
use sounds::Sounds;
use std::path::PathBuf;

/// All that the app takes from the machine, so that tests can give it their own.
pub struct Surroundings {
    pub ports: Ports,
    pub dialogs: Dialogs,
    /// Where settings and unsaved work are kept; `None` keeps none.
    pub folder: Option<PathBuf>,
    /// For a user who has chosen none.
    pub language: crate::language::Language,
}

impl Surroundings {
    pub fn of_this_machine() -> Self {
        Self {
            ports: Ports::of_this_machine(),
            dialogs: dialogs::of_this_machine(),
            folder: settings::folder(),
            language: crate::language::Language::of_system(),
        }
    }
}

pub struct App {
    settings: Settings,
    settings_keeper: SettingsKeeper,
    notices: Notices,
    rig: Rig,
    devices: Devices,
    editor: Editor,
    playback: Playback,
    practice: Practice,
    recorder: Recorder,
    library: Library,
    sounds: Sounds,
    instruments: Instruments,
    messages: Messages,
    measuring: measuring::Measuring,
    lessons: Lessons,
    /// During a lesson.
    set_aside: Option<teaching::SetAside>,
    wake: Wake,
}

impl App {
    /// It has the demo song, and this thread speaks the user's language from now on.
    pub fn new(surroundings: Surroundings, wake: Wake) -> std::io::Result<Self> {
        let Surroundings { ports, dialogs, folder, language } = surroundings;
        let ports = Ports { starts_with_link: false, ..ports };
        let mut notices = Notices::default();
        let (settings_keeper, settings) = SettingsKeeper::open(folder.as_deref(), language, &mut notices);
        let (messages, listener) = Messages::start(wake.clone())?;
        let demo = Document::demo();
        let mut app = Self {
            devices: Devices::new(ports.clone(), wake.clone()),
            rig: Rig::new(ports, listener)?,
            playback: Playback::new(demo.song.clone()),
            editor: Editor::new(demo.clone()),
            practice: Practice::default(),
            recorder: Recorder::default(),
            library: Library::new(dialogs, folder.as_deref(), &mut notices, wake.clone()),
            sounds: Sounds::new(&settings, &mut notices, wake.clone()),
            instruments: Instruments::default(),
            messages,
            measuring: Default::default(),
            lessons: Lessons::new(folder.as_deref(), &mut notices),
            set_aside: None,
            settings,
            settings_keeper,
            notices,
            wake,
        };
        app.begin_song(library::Song::unasked(demo));
        app.library.offer_recovery(&mut app.notices);
        app.bring_up_to_date();
        Ok(app)
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn notices(&self) -> &Notices {
        &self.notices
    }

    pub fn rig(&self) -> &Rig {
        &self.rig
    }

    pub fn devices(&self) -> &Devices {
        &self.devices
    }

    pub fn editor(&self) -> &Editor {
        &self.editor
    }

    pub fn playback(&self) -> &Playback {
        &self.playback
    }

    pub fn practice(&self) -> &Practice {
        &self.practice
    }

    pub fn recorder(&self) -> &Recorder {
        &self.recorder
    }

    pub fn library(&self) -> &Library {
        &self.library
    }

    pub fn sounds(&self) -> &Sounds {
        &self.sounds
    }

    pub fn instruments(&self) -> &Instruments {
        &self.instruments
    }

    pub fn messages(&self) -> &Messages {
        &self.messages
    }

    pub fn measuring(&self) -> &measuring::Measuring {
        &self.measuring
    }

    pub fn lessons(&self) -> &Lessons {
        &self.lessons
    }

    /// Whether quitting would lose anything, in a lesson too.
    pub fn has_unsaved_work(&self) -> bool {
        self.set_aside.as_ref().map_or(&self.editor, |own| &own.editor).is_unsaved() || self.recorder.is_recording()
    }

    /// For a view's own job.
    pub fn wake(&self) -> &Wake {
        &self.wake
    }

    /// At the playhead, as it is heard.
    pub fn key(&self) -> Option<KeySignature> {
        let key = self.editor.song().key_at(self.playback.position().tick());
        key.map(|key| key.transposed(self.editor.mixer().transpose()))
    }

    /// The user's, with sharps or flats as the key has them.
    pub fn style(&self) -> Style {
        Style { flats: self.key().is_some_and(|key| key.sharps < 0), ..self.settings.style }
    }

    /// Those that the window offers.
    pub fn known_ports(&self, direction: Direction) -> Vec<PortSpec> {
        self.devices.known_ports(direction, &self.settings, self.editor.mixer().chosen_outputs())
    }

    /// The outputs that notes can go to.
    pub fn note_outputs(&self) -> Vec<PortSpec> {
        self.known_ports(Direction::Output).into_iter().filter(PortSpec::takes_notes).collect()
    }

    /// Ends every note and writes what is unwritten. The app is of no use afterwards.
    pub fn finish(&mut self) {
        self.stop_recording();
        self.end_lesson();
        self.rig.finish(|| true);
        self.library.finish(&self.editor, &mut self.notices);
        self.settings_keeper.save_now(&self.settings, &mut self.notices);
    }
}
