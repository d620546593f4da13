//! Lessons as data: their steps, their file, the twelve that come with the program, and exercises.

pub mod course;
pub mod exercises;
pub mod file;
mod pattern;
mod script;

pub use pattern::Pattern;
pub use script::Script;

use crate::midi::kind::Family;
use crate::midi::style::{NoteNames, Radix, Style};
use crate::midi::text::parse_printed;
use crate::monitor::example::Form;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// What the classroom shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum View {
    #[default]
    Messages,
    File,
    Roll,
    Staff,
    Channels,
    Clock,
    Cable,
    Ports,
    Send,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lesson {
    pub title: String,
    /// `None` leaves the user's.
    pub note_names: Option<NoteNames>,
    pub song: Option<LessonSong>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LessonSong {
    Demo,
    /// A Standard MIDI File.
    Own(Vec<u8>),
}

/// It sets up all that it needs, so steps can be taken in any order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub say: String,
    pub view: View,
    pub hidden: BTreeSet<Family>,
    pub radix: Radix,
    pub shows_midi2: bool,
    /// The keyboard's, from 1.
    pub channel: u8,
    /// Messages that the synth gets unseen, after a reset.
    pub prepare: Vec<u8>,
    pub send: Script,
    /// Bytes that are explained and not sent, as they were written.
    pub example: String,
    pub form: Form,
    /// The offset whose row the File view selects.
    pub byte: usize,
    /// Whether the Ports view has its second cable in OUT rather than THRU.
    pub is_from_out: bool,
    pub plays: bool,
    pub task: Option<Task>,
    pub answer: String,
    /// Whether the words that would give the answer away wait for it.
    pub veils: bool,
}

/// What a student must do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Task {
    Play(Pattern),
    Write(Pattern),
    Count(u32),
}

impl View {
    pub const ALL: [Self; 9] = [
        Self::Messages,
        Self::File,
        Self::Roll,
        Self::Staff,
        Self::Channels,
        Self::Clock,
        Self::Cable,
        Self::Ports,
        Self::Send,
    ];

    pub fn needs_song(self) -> bool {
        matches!(self, Self::File | Self::Roll | Self::Staff | Self::Clock)
    }
}

impl Default for Step {
    fn default() -> Self {
        Self {
            say: String::new(),
            view: View::default(),
            hidden: [Family::Clock].into(),
            radix: Radix::default(),
            shows_midi2: false,
            channel: 1,
            prepare: Vec::new(),
            send: Script::default(),
            example: String::new(),
            form: Form::default(),
            byte: 0,
            is_from_out: false,
            plays: false,
            task: None,
            answer: String::new(),
            veils: false,
        }
    }
}

impl Step {
    pub fn has_secret(&self) -> bool {
        self.veils || !self.answer.is_empty()
    }
}

impl Lesson {
    /// Middle C and the programs are numbered as a lesson's text takes them to be.
    pub fn style(&self, step: &Step, users: Style) -> Style {
        Style {
            language: users.language,
            note_names: self.note_names.unwrap_or(users.note_names),
            radix: step.radix,
            shows_midi2: step.shows_midi2,
            ..Style::default()
        }
    }
}

impl Task {
    /// Of wrong bytes: how they were read, and the first that differs.
    pub fn hint(&self, typed: &str) -> Option<String> {
        let Self::Write(pattern) = self else { return None };
        let (bytes, _) = parse_printed(typed).ok()?;
        let number = pattern.first_difference(&bytes) + 1;
        Some(crate::tr!("lesson-wrong-byte", bytes = crate::midi::message::hex_start(&bytes, 8), number))
    }

    /// An error is for text that is no answer of this kind at all.
    pub fn is_answered_by(&self, typed: &str) -> Result<bool, String> {
        match self {
            Self::Play(_) => Ok(false),
            Self::Write(pattern) => {
                parse_printed(typed).map(|(bytes, _)| pattern.matches(&bytes)).map_err(|error| error.to_string())
            }
            Self::Count(right) => {
                let digits: String = typed.chars().filter(|letter| !" .,'".contains(*letter)).collect();
                let number = digits.trim_end_matches(char::is_alphabetic).parse::<u64>();
                number
                    .map(|number| number == u64::from(*right))
                    .map_err(|_| crate::tr!("lesson-not-a-number").to_owned())
            }
        }
    }
}
