//! A song's events as rows of a list, for the Events view and the `events` command.

use super::cursor::EventRef;
use super::{Body, Song, meta};
use crate::midi::context::{Context, Interpreter};
use crate::midi::kind::Kind;
use crate::midi::style::Style;
use crate::midi::{Channel, Message, Voice};
use crate::tr;
use encoding_rs::Encoding;

impl Song {
    /// Every event in playing order, with what those before it add to its meaning.
    pub fn listed(&self) -> impl Iterator<Item = (EventRef, Context)> {
        let mut devices: Vec<Interpreter> = (0..self.parts.port_count()).map(|_| Interpreter::default()).collect();
        self.merged().map(move |event| {
            let track = &self.tracks[event.track];
            let device = &mut devices[self.parts.port_rank(track.port_at(event.index))];
            let context = match track.events()[event.index].message() {
                Some(message) => device.follow(message.bytes()),
                None => {
                    for number in track.system_messages_at(event.index) {
                        device.device.apply_bytes(track.system_message(number));
                    }
                    Context::None
                }
            };
            (event, context)
        })
    }

    pub fn body(&self, event: EventRef) -> Body<'_> {
        self.tracks[event.track].body(event.index)
    }

    /// The part that plays a channel message.
    pub fn part_of(&self, event: EventRef) -> Option<usize> {
        let track = self.tracks.get(event.track)?;
        let channel = track.events().get(event.index)?.message()?.channel()?;
        Some(self.parts.of_event(event.track, track, event.index, channel))
    }

    /// As much of an event's context as is known without reading all that comes before it.
    pub fn sound_context(&self, event: EventRef) -> Context {
        let Some(part) = self.part_of(event).map(|part| self.parts.all()[part]) else { return Context::None };
        let sound = self.parts.sound_at(part.port, part.channel, self.tick_of(event));
        match self.tracks[event.track].events()[event.index].voice() {
            Some(Voice::Program(_)) => Context::of_bank(sound.bank),
            Some(Voice::Control { .. }) => Context::Standard(sound.bank.standard),
            _ => sound.kit().map_or(Context::None, Context::Drums),
        }
    }

    /// What the group of events that this one completes means.
    pub fn meaning(&self, event: EventRef, context: Context, style: Style) -> Option<String> {
        style.meaning(self.tracks[event.track].events()[event.index].message()?.bytes(), context)
    }

    /// One line, with control characters spelled out.
    pub fn describe(&self, event: EventRef, context: Context, encoding: &'static Encoding, style: Style) -> String {
        let track = &self.tracks[event.track];
        let sent = track.system_messages_at(event.index).next().map(|number| track.system_message(number));
        match (track.body(event.index), sent) {
            (Body::Message(message), _) => style.describe(message.bytes(), context),
            (Body::Meta { kind, data }, _) => meta::describe(kind, data, encoding),
            (_, Some(bytes)) => style.describe(bytes, context),
            (Body::Sysex(data) | Body::Escape(data), None) => tr!("meta-escaped-bytes", count = data.len()),
        }
    }
}

impl Body<'_> {
    pub fn kind(self) -> Kind {
        match self {
            Self::Message(message) => Kind::of(message.bytes()),
            Self::Sysex(_) => Kind::Sysex,
            Self::Escape(_) => Kind::Escape,
            Self::Meta { .. } => Kind::Meta,
        }
    }

    pub fn label(self) -> &'static str {
        if let Self::Meta { kind, .. } = self { meta::label(kind) } else { self.kind().label() }
    }

    pub fn channel(self) -> Option<Channel> {
        if let Self::Message(message) = self { Message::channel(message) } else { None }
    }
}
