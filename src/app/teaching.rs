//! What holds between the parts during a lesson. It has a song, settings and a filter of its own; the user's are set
//! aside whole, and are what is saved, recovered and asked about meanwhile.

use super::document::Document;
use super::editor::Editor;
use super::instruments::InstrumentsAction;
use super::lessons::{Cue, LessonsAction, Session, Source};
use super::messages::MessagesAction;
use super::notices::Topic;
use super::playback::{Bookmark, Origin, PlaybackAction};
use super::practice::Practice;
use super::recorder::RecorderAction;
use super::settings::{Settings, SettingsAction, WantedPorts};
use super::{Action, App};
use crate::engine::Command;
use crate::formats::progress::Progress;
use crate::language::Language;
use crate::lesson::{Lesson, LessonSong, View, course};
use crate::midi::{Channel, Nanos, sysex};
use crate::monitor::filter::Filter;
use crate::ports::PortSpec;
use crate::tr;

/// The user's own.
pub struct SetAside {
    pub editor: Editor,
    settings: Settings,
    bookmark: Bookmark,
    practice: Practice,
    filter: Filter,
    /// The keyboard's channel and chord, and where the Send panel sends.
    playing: (Channel, usize, Option<PortSpec>),
}

pub fn document_of(lesson: &Lesson) -> Document {
    let empty = || Document::made(&crate::song::edit::tracks::new_song());
    match &lesson.song {
        Some(LessonSong::Demo) => Document::demo(),
        Some(LessonSong::Own(bytes)) => {
            Document::read(None, bytes.clone(), &Progress::default()).unwrap_or_else(|_| empty())
        }
        None => empty(),
    }
}

impl App {
    /// With what a lesson has changed as it was before.
    pub(super) fn users_settings(&self) -> Option<Settings> {
        Some(self.settings.with_teaching_of(&self.set_aside.as_ref()?.settings))
    }

    /// Says so, if it does. What would open, save or drop the user's song ends the lesson instead.
    pub(super) fn lesson_forbids(&mut self, action: &Action) -> bool {
        let forbids = match action {
            _ if self.set_aside.is_none() => false,
            Action::Editor(action) => action.changes_song(),
            Action::Recorder(action) => !matches!(action, RecorderAction::Stop | RecorderAction::StepEntry(false)),
            Action::Library(action) if action.concerns_song() => {
                self.end_lesson();
                false
            }
            _ => false,
        };
        if forbids {
            self.notices.brief(Topic::Editing, tr!("lesson-no-edits"));
        }
        forbids
    }

    /// The user's ports stay open, so that nothing is sent as they close, and no other is opened.
    pub(super) fn confine_to_lesson(&self, wanted: &mut WantedPorts) {
        let Some(session) = self.lessons.session() else { return };
        if wanted.outputs.iter().all(|output| output.port != PortSpec::Synth) {
            wanted.outputs.push(self.settings.output(&PortSpec::Synth));
        }
        for output in &mut wanted.outputs {
            match output.port {
                PortSpec::Synth => output.plays = true,
                PortSpec::DrumMachine => {}
                _ if session.uses_devices() => {}
                _ => {
                    output.plays = false;
                    output.options = Default::default();
                }
            }
        }
        for input in &mut wanted.inputs {
            input.options.follow = false;
            input.options.machine_control = false;
        }
    }

    pub(super) fn teach(&mut self, action: LessonsAction) {
        match (action, self.lessons.session_mut()) {
            (LessonsAction::BeginCourse(index), _) => self.begin_course(index, 0),
            (LessonsAction::Begin(lesson, source), _) => self.begin_lesson(lesson, source, 0),
            (LessonsAction::Open(path), _) => self.lessons.open(path, &self.wake),
            (LessonsAction::Draft(action), _) => self.lessons.draft_mut().perform(action, &mut self.notices),
            (LessonsAction::End, _) => self.end_lesson(),
            (LessonsAction::GoTo(index), _) => self.begin_step(index),
            (LessonsAction::Reveal, Some(session)) => session.reveal(),
            (LessonsAction::Answer(typed), Some(session)) => session.answer(&typed),
            (LessonsAction::UseDevices(uses_devices), Some(session)) => session.use_devices(uses_devices),
            (_, None) => {}
        }
    }

    fn begin_course(&mut self, index: usize, step: usize) {
        if let Some(lesson) = course::all().into_iter().nth(index) {
            self.begin_lesson(lesson, Source::Course(index), step);
        }
    }

    fn begin_lesson(&mut self, lesson: Lesson, source: Source, step: usize) {
        if lesson.steps.is_empty() {
            return;
        }
        self.stop_recording();
        self.silence_step();
        let document = document_of(&lesson);
        let keyboard = self.instruments.keyboard();
        let playing = (keyboard.channel(), keyboard.chord(), self.messages.sending().destination().cloned());
        let editor = self.editor.lend_to(document);
        if self.set_aside.is_none() {
            self.set_aside = Some(SetAside {
                editor,
                settings: self.settings.clone(),
                bookmark: self.playback.bookmark(),
                practice: std::mem::take(&mut self.practice),
                filter: self.messages.filter(&self.settings),
                playing,
            });
        }
        self.library.withdraw_import_offer();
        self.notices.withdraw(&Topic::Lesson);
        self.lessons.set_session(Some(Session::new(lesson, source)));
        self.pass_on(MessagesAction::SetDestination(None).into());
        self.take_up_song(None);
        self.begin_step(step);
    }

    /// For the song that the editor has been given. With no bookmark it starts from the top.
    fn take_up_song(&mut self, bookmark: Option<Bookmark>) {
        let song = self.editor.song().clone();
        self.sounds.begin_song(self.editor.document().embedded_bank().ok().flatten());
        self.messages.traffic().song = Some(song.clone());
        let (playback, mut context) = self.playback_in_context();
        playback.begin_song(song, Origin::Unasked, &mut context);
        if let Some(bookmark) = bookmark {
            playback.go_back_to(bookmark, &mut context);
        }
        self.take_editor_events();
    }

    fn send_for_lesson(&mut self, cue: Cue) {
        let outputs = self.rig.outputs.iter().filter(|output| output.plays).map(|output| output.id).collect();
        match cue {
            Cue::Show(bytes) => self.rig.engine.send(Command::Send(outputs, Box::new(bytes))),
            Cue::Hush(bytes) => self.rig.engine.send(Command::Prepare(outputs, Box::new(bytes))),
            Cue::Play => self.pass_on(PlaybackAction::Play.into()),
        }
    }

    fn silence_step(&mut self) {
        self.pass_on(InstrumentsAction::ReleaseAll.into());
        for ending in self.lessons.session_mut().map(Session::take_endings).unwrap_or_default() {
            self.send_for_lesson(Cue::Hush(ending));
        }
    }

    fn begin_step(&mut self, index: usize) {
        self.silence_step();
        self.lessons.go_to(index);
        let (Some(session), Some(set_aside)) = (self.lessons.session(), &self.set_aside) else { return };
        let step = session.step().clone();
        let users = crate::midi::style::Style { language: self.settings.style.language, ..set_aside.settings.style };
        let mut own =
            Settings { style: session.lesson().style(&step, users), hidden_kinds: step.hidden, ..Settings::default() };
        let mut machine = own.output(&PortSpec::DrumMachine);
        machine.options = machine.options.with_sync(step.view == View::Clock);
        own.perform(SettingsAction::Output(machine));
        self.settings = self.settings.with_teaching_of(&own);

        self.pass_on(PlaybackAction::SetLooping(false).into());
        self.pass_on(PlaybackAction::SetSpeed(1.0).into());
        self.pass_on(PlaybackAction::Stop.into());
        self.pass_on(MessagesAction::SetFilter(Filter::default()).into());
        self.pass_on(InstrumentsAction::SetChord(0).into());
        // No device is played to from here on, unless that was asked for.
        self.bring_up_to_date();
        self.pass_on(InstrumentsAction::SetModulation(0).into());
        self.pass_on(InstrumentsAction::SetChannel(Channel::new(step.channel - 1)).into());
        self.send_for_lesson(Cue::Hush(sysex::GM_ON.into()));
        for message in crate::midi::whole_messages(&step.prepare).unwrap_or_default() {
            self.send_for_lesson(Cue::Hush(message));
        }
    }

    pub(super) fn end_lesson(&mut self) {
        let Some(settings) = self.users_settings() else { return };
        self.silence_step();
        self.pass_on(PlaybackAction::Stop.into());
        self.send_for_lesson(Cue::Hush(sysex::GM_ON.into()));
        let Some(SetAside { editor, bookmark, practice, filter, playing, .. }) = self.set_aside.take() else { return };
        let (channel, chord, destination) = playing;
        self.lessons.set_session(None);
        self.settings = settings;
        self.editor.take_back(editor);
        self.practice = practice;
        self.take_up_song(Some(bookmark));
        self.pass_on(MessagesAction::SetFilter(filter).into());
        self.pass_on(MessagesAction::SetDestination(destination).into());
        self.pass_on(InstrumentsAction::SetChannel(channel).into());
        self.pass_on(InstrumentsAction::SetChord(chord).into());
    }

    /// Returns when it must be called again.
    pub(super) fn poll_lesson(&mut self, time: Nanos, is_engine_current: bool) -> Option<Nanos> {
        if let Some(lesson) = self.lessons.take_opened(&mut self.notices) {
            self.begin_lesson(lesson, Source::File, 0);
            return Some(time);
        }
        let session = self.lessons.session_mut()?;
        if let Source::Course(index) = session.source()
            && session.language() != Language::current()
        {
            let step = session.index();
            self.begin_course(index, step);
            return Some(time);
        }
        let (cues, next) = session.poll(time, is_engine_current, &self.messages.traffic().log);
        for cue in cues {
            self.send_for_lesson(cue);
        }
        next
    }
}
