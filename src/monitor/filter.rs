//! Which messages are on show. A filter hides, and never discards.

use super::log::{Entry, Log};
use crate::engine::feed::PortLabel;
use crate::midi::context::Context;
use crate::midi::kind::{Family, Kind};
use crate::midi::style::Style;
use crate::midi::text::searchable;
use crate::midi::{Channel, Message, Nanos};
use crate::ports::Direction;
use std::collections::{BTreeSet, HashMap};

/// Of a long SysEx, only the start is searched.
const BYTES_SEARCHED: usize = 256;
const MOST_VERDICTS: usize = 50_000;

/// What is `None` or empty hides nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Filter {
    pub hidden: BTreeSet<Family>,
    pub port: Option<PortLabel>,
    pub direction: Option<Direction>,
    pub channel: Option<Channel>,
    pub controller: Option<u8>,
    /// Looked for in a message's kind, bytes and meaning, as `style` writes them.
    pub text: String,
    pub style: Style,
    /// Whether each message has a row of its own, even where several belong together.
    pub unfolded: bool,
    /// Hides what only got a device ready for playing by hand.
    pub hides_preparation: bool,
    /// Hides what passed before.
    pub since: Option<Nanos>,
}

impl Filter {
    /// Whether it hides messages by anything but their kind.
    pub fn is_narrowed(&self) -> bool {
        self.port.is_some()
            || self.direction.is_some()
            || self.channel.is_some()
            || self.controller.is_some()
            || !self.text.trim().is_empty()
    }
}

/// A filter at work. It remembers its verdicts on text, since most messages come again and again.
#[derive(Default)]
pub struct Sieve {
    pub filter: Filter,
    wanted: String,
    verdicts: HashMap<(Message, Context), bool>,
    /// How many messages had to be put into words.
    pub described: usize,
}

impl Sieve {
    pub fn new(filter: Filter) -> Self {
        Self { wanted: searchable(filter.text.trim()), filter, ..Self::default() }
    }

    /// A search finds single messages, so it shows them singly.
    pub fn folds(&self) -> bool {
        !self.filter.unfolded && self.filter.controller.is_none() && self.wanted.is_empty()
    }

    /// A loss may have been of any kind on any channel, so only its port can hide it.
    pub fn admits(&mut self, log: &Log, entry: &Entry) -> bool {
        let filter = &self.filter;
        let is_on_port = filter.port.is_none_or(|port| port == entry.tag.port())
            && filter.direction.is_none_or(|direction| direction == entry.tag.direction());
        let is_wanted = !(filter.hides_preparation && entry.tag.is_preparation()) && Some(entry.at) >= filter.since;
        is_on_port && is_wanted && (entry.kind == Kind::Lost || self.admits_message(log, entry))
    }

    fn admits_message(&mut self, log: &Log, entry: &Entry) -> bool {
        let filter = &self.filter;
        !filter.hidden.contains(&entry.kind.family())
            && filter.channel.is_none_or(|channel| entry.channel() == Some(channel))
            && filter.controller.is_none_or(|number| entry.controller().is_some_and(|(its, _)| its == number))
            && (self.wanted.is_empty() || self.has_text(log, entry))
    }

    fn has_text(&mut self, log: &Log, entry: &Entry) -> bool {
        let bytes = log.bytes(entry);
        let style = self.filter.style;
        let context = entry.context;
        let mut search = || {
            self.described += 1;
            let words = [
                style.bytes(&bytes, BYTES_SEARCHED),
                style.describe(&bytes, context),
                style.meaning(&bytes, context).unwrap_or_default(),
            ];
            searchable(&format!("{} {}", entry.kind.label(), words.join(" "))).contains(&self.wanted)
        };
        let Some(message) = Message::from_bytes(&bytes) else { return search() };
        if self.verdicts.len() == MOST_VERDICTS {
            self.verdicts.clear();
        }
        *self.verdicts.entry((message, context)).or_insert_with(search)
    }
}
