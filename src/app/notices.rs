//! What the user is told without being interrupted.

use crate::midi::Nanos;
use crate::midi::time_code::TimeCode;
use crate::ports::{Direction, PortSpec, now};

/// How long good news stays.
const BRIEF: Nanos = Nanos::millis(6000);
/// How long word of a file that was opened stays. The File menu still has its repairs.
const OF_A_FILE: Nanos = Nanos::millis(30_000);

/// A new notice replaces the old one on its topic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Topic {
    Settings,
    Opening,
    Repairs,
    Saving,
    Editing,
    Recording,
    Recovery,
    Sending,
    Sounds,
    Silence,
    Sync,
    /// A master is outside the song, which could start at this time code instead.
    Master(Option<TimeCode>),
    /// Input was lost during a take.
    TakeGap,
    Dialogs,
    Playlist,
    Lesson,
    /// The song names devices that the user does not have.
    Outputs,
    /// Of a file beside the settings, by its name.
    Store(String),
    /// The song has words, which Listen would show.
    Words,
    Port(Direction, PortSpec),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// Goes away by itself.
    Brief,
    Quiet,
    Problem,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub topic: Topic,
    pub level: Level,
    pub text: String,
    since: Nanos,
}

pub enum NoticesAction {
    Post(Topic, Level, String),
    Withdraw(Topic),
}

#[derive(Default)]
pub struct Notices(Vec<Notice>);

impl Notices {
    pub fn perform(&mut self, action: NoticesAction) {
        match action {
            NoticesAction::Post(topic, level, text) => self.post(topic, level, text),
            NoticesAction::Withdraw(topic) => self.withdraw(&topic),
        }
    }

    pub fn brief(&mut self, topic: Topic, text: impl Into<String>) {
        self.post(topic, Level::Brief, text);
    }

    pub fn problem(&mut self, topic: Topic, text: impl Into<String>) {
        self.post(topic, Level::Problem, text);
    }

    pub fn post(&mut self, topic: Topic, level: Level, text: impl Into<String>) {
        // A device's input and its output come and go together, which is said once.
        let text = text.into();
        self.0.retain(|notice| notice.topic != topic && notice.text != text);
        self.0.push(Notice { topic, level, text, since: now() });
    }

    pub fn withdraw(&mut self, topic: &Topic) {
        self.0.retain(|notice| notice.topic != *topic);
    }

    pub fn withdraw_where(&mut self, is_over: impl Fn(&Topic) -> bool) {
        self.0.retain(|notice| !is_over(&notice.topic));
    }

    /// Oldest first.
    pub fn all(&self) -> &[Notice] {
        &self.0
    }

    /// Returns when the next one is due to go.
    pub(super) fn expire(&mut self, now: Nanos) -> Option<Nanos> {
        let end = |notice: &Notice| match (notice.level, &notice.topic) {
            (Level::Brief, _) => Some(notice.since + BRIEF),
            (_, Topic::Opening | Topic::Repairs | Topic::Words) => Some(notice.since + OF_A_FILE),
            _ => None,
        };
        self.0.retain(|notice| end(notice).is_none_or(|end| end > now));
        self.0.iter().filter_map(end).min()
    }
}
