//! A lesson under way: which step is on, what it still has to send, and how the students have answered.

use crate::engine::player::LOOK_AHEAD;
use crate::language::Language;
use crate::lesson::{Lesson, Step, Task};
use crate::midi::keys::{Keys, each_key};
use crate::midi::kind::{Family, Kind};
use crate::midi::{Channel, Message, Nanos};
use crate::monitor::log::Log;
use crate::ports::Direction;
use crate::tr;
use std::collections::VecDeque;

/// How long the notes that a step leaves on go on sounding.
const LAST_NOTES: Nanos = Nanos::millis(1800);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// With its place there, from 0.
    Course(usize),
    /// It is marked.
    Exercise,
    File,
}

/// How a step's task has gone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mark {
    pub is_done: bool,
    /// Wrong tries before that. Looking at the answer is one.
    pub misses: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// Until the engine has ended the step before.
    Stopping,
    /// The step's messages are those from this time on.
    Running(Nanos),
}

/// What a step wants done just now.
pub enum Cue {
    Show(Vec<u8>),
    /// It is sent, and left out of the classroom's rows.
    Hush(Vec<u8>),
    Play,
}

pub struct Session {
    lesson: Lesson,
    source: Source,
    language: Language,
    index: usize,
    marks: Vec<Mark>,
    uses_devices: bool,
    phase: Phase,
    /// Each with its time from the step's start.
    cues: VecDeque<(Nanos, Cue)>,
    /// What the step has sent and the log has not shown yet, which is no student's answer.
    echoes: VecDeque<Vec<u8>>,
    next_entry: u64,
    is_revealed: bool,
    /// The log's latest entry that was the right message.
    matched: Option<u64>,
    /// Why the last try was not the answer.
    objection: Option<String>,
}

fn cues(step: &Step) -> VecDeque<(Nanos, Cue)> {
    let mut cues: VecDeque<_> = step.plays.then_some((Nanos::ZERO, Cue::Play)).into_iter().collect();
    let mut keys = [Keys::default(); 16];
    let mut end = Nanos::ZERO;
    for (time, bytes) in step.send.timed() {
        if let Some((channel, voice)) = Message::from_bytes(bytes).and_then(Message::voice) {
            keys[channel.index()].apply(voice);
        }
        cues.push_back((time, Cue::Show(bytes.to_vec())));
        end = time + LAST_NOTES;
    }
    for channel in Channel::all() {
        let offs = each_key(keys[channel.index()].down()).map(|key| Message::note_off(channel, key));
        cues.extend(offs.map(|off| (end, Cue::Hush(off.bytes().to_vec()))));
    }
    cues
}

impl Session {
    /// The lesson must have a step.
    pub(in crate::app) fn new(lesson: Lesson, source: Source) -> Self {
        Self {
            marks: vec![Mark::default(); lesson.steps.len()],
            lesson,
            source,
            language: Language::current(),
            index: 0,
            uses_devices: false,
            phase: Phase::Stopping,
            cues: VecDeque::new(),
            echoes: VecDeque::new(),
            next_entry: 0,
            is_revealed: false,
            matched: None,
            objection: None,
        }
    }

    pub fn lesson(&self) -> &Lesson {
        &self.lesson
    }

    pub fn source(&self) -> Source {
        self.source
    }

    /// The one that it was begun in.
    pub fn language(&self) -> Language {
        self.language
    }

    pub fn index(&self) -> usize {
        self.index
    }

    pub fn step(&self) -> &Step {
        &self.lesson.steps[self.index]
    }

    pub fn mark(&self) -> &Mark {
        &self.marks[self.index]
    }

    /// The tasks that were right at the first try, and those that have been tried.
    pub fn score(&self) -> (usize, usize) {
        let right = self.marks.iter().filter(|mark| mark.is_done && mark.misses == 0).count();
        (right, self.marks.iter().filter(|mark| **mark != Mark::default()).count())
    }

    pub fn uses_devices(&self) -> bool {
        self.uses_devices
    }

    /// The time of the step's first message.
    pub fn since(&self) -> Nanos {
        if let Phase::Running(since) = self.phase { since } else { Nanos::MAX }
    }

    /// Whether the step has sent all that it has to show.
    pub fn has_sent_all(&self) -> bool {
        self.phase != Phase::Stopping
            && self.echoes.is_empty()
            && self.cues.iter().all(|(_, cue)| matches!(cue, Cue::Hush(_)))
    }

    pub fn is_revealed(&self) -> bool {
        self.is_revealed
    }

    pub fn is_veiled(&self) -> bool {
        self.step().veils && !self.is_revealed
    }

    pub fn matched(&self) -> Option<u64> {
        self.matched
    }

    pub fn objection(&self) -> Option<&str> {
        self.objection.as_deref()
    }

    /// The Note Offs that the step still owes.
    pub(in crate::app) fn take_endings(&mut self) -> Vec<Vec<u8>> {
        let is_ending = |bytes: &Vec<u8>| Kind::of(bytes) == Kind::NoteOff;
        let messages = self.cues.drain(..).filter_map(|(_, cue)| match cue {
            Cue::Show(bytes) | Cue::Hush(bytes) => Some(bytes),
            Cue::Play => None,
        });
        messages.filter(is_ending).collect()
    }

    pub(super) fn go_to(&mut self, index: usize) {
        self.index = index.min(self.lesson.steps.len() - 1);
        self.phase = Phase::Stopping;
        self.cues = cues(self.step());
        self.echoes.clear();
        self.matched = None;
        self.objection = None;
        // A class may go over a question again, but a mark stands.
        if self.source != Source::Exercise {
            self.marks[self.index] = Mark::default();
        }
        self.is_revealed = self.mark().is_done;
    }

    pub(in crate::app) fn use_devices(&mut self, uses_devices: bool) {
        self.uses_devices = uses_devices;
    }

    pub(in crate::app) fn reveal(&mut self) {
        if self.step().task.is_some() && !self.is_revealed {
            self.judge(false);
        }
        self.is_revealed = true;
        self.objection = None;
    }

    pub(in crate::app) fn answer(&mut self, typed: &str) {
        let Some(task) = self.step().task.clone() else { return };
        match task.is_answered_by(typed) {
            Ok(is_right) => self.judge(is_right),
            Err(reason) => return self.objection = Some(tr!("lesson-unread", reason)),
        }
        self.objection = self.objection.take().map(|plain| task.hint(typed).unwrap_or(plain));
    }

    fn judge(&mut self, is_right: bool) {
        let is_played_in_class = matches!(self.step().task, Some(Task::Play(_))) && self.source != Source::Exercise;
        let mark = &mut self.marks[self.index];
        if !mark.is_done {
            mark.is_done = is_right;
            mark.misses += u32::from(!is_right);
            self.objection = (!is_right).then(|| tr!("lesson-wrong").to_owned());
        }
        // There the playing only puts the question before the class.
        self.is_revealed |= is_right && !is_played_in_class;
    }

    /// `is_engine_current` says that it has heard every command. Returns what is due, and when more will be.
    pub(in crate::app) fn poll(
        &mut self,
        time: Nanos,
        is_engine_current: bool,
        log: &Log,
    ) -> (Vec<Cue>, Option<Nanos>) {
        let since = match self.phase {
            Phase::Stopping if !is_engine_current => return (Vec::new(), Some(time)),
            // What the engine had planned ahead is still to come.
            Phase::Stopping => time + LOOK_AHEAD * 2,
            Phase::Running(since) => since,
        };
        self.phase = Phase::Running(since);
        self.listen(log, since);
        let mut due = Vec::new();
        while let Some((_, cue)) = self.cues.pop_front_if(|(at, _)| since + *at <= time) {
            if let Cue::Show(bytes) = &cue {
                self.echoes.push_back(bytes.clone());
            }
            due.push(cue);
        }
        (due, self.cues.front().map(|(at, _)| since + *at))
    }

    fn listen(&mut self, log: &Log, since: Nanos) {
        let first = std::mem::replace(&mut self.next_entry, log.numbers().end).max(log.first_at(since));
        for number in first..log.numbers().end {
            let Some(entry) = log.get(number).filter(|entry| !entry.tag.is_preparation()) else { continue };
            let bytes = log.bytes(entry);
            let is_out = entry.tag.direction() == Direction::Output;
            if is_out && self.echoes.pop_front_if(|echo| **echo == *bytes).is_some() || entry.tag.origin().is_some() {
                continue;
            }
            let Some(Task::Play(pattern)) = &self.step().task else { continue };
            if pattern.matches(&bytes) {
                self.matched = Some(number);
                self.judge(true);
            } else if entry.kind == Kind::NoteOn && Kind::of(&pattern.sample()).family() == Family::Notes {
                // A key that is to be let go must be pressed first.
                let is_on_its_way = pattern.matches(&[bytes[0] - 0x10, bytes[1], 0x40]);
                if !is_on_its_way {
                    self.judge(false);
                }
            }
        }
    }
}
