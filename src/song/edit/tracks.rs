//! Adding, removing and ordering tracks.

use super::lanes::{is_played, tempo_event};
use super::notes::Shape;
use super::{Change, Draft, OwnedBody};
use crate::midi::{Channel, Message};
use crate::song::cursor::EventRef;
use crate::song::meta::{self, Meta};
use crate::song::parts::Part;
use crate::song::{Body, Division, Format, Header, Song, Tick, Track, TrackBuilder};
use std::sync::Arc;

const QUARTER: u16 = 480;
const BARS: u32 = 8;

pub fn new_track(name: &str, opening: impl IntoIterator<Item = OwnedBody>, end: Tick) -> Arc<Track> {
    let mut track = TrackBuilder::default();
    if !name.is_empty() {
        track.push(Tick(0), Body::Meta { kind: meta::NAME, data: name.as_bytes() });
    }
    for owned in opening {
        track.push(Tick(0), owned.body());
    }
    Arc::new(track.finish(end))
}

pub fn channel_prefix(channel: Channel) -> OwnedBody {
    OwnedBody::Meta(meta::CHANNEL_PREFIX, [channel.index() as u8].into())
}

/// What gives a new track its channel. Drums get no program unless it is another than the first, since
/// a Program Change switches a drum machine's pattern.
pub fn opening(channel: Channel, program: u8) -> [OwnedBody; 1] {
    let is_plain_kit = channel == Channel::DRUMS && program == 0;
    [if is_plain_kit { channel_prefix(channel) } else { Message::program(channel, program).into() }]
}

/// Eight empty bars for a piano.
pub fn new_song() -> Song {
    let end = Tick(BARS * 4 * u32::from(QUARTER));
    let conductor =
        new_track("", [tempo_event(120.0), OwnedBody::Meta(meta::METER, meta::DEFAULT_METER_DATA.into())], end);
    let piano = new_track("Piano", opening(Channel::default(), 0), end);
    Song::new(Header::new(Format::Simultaneous, Division::PerQuarter(QUARTER)), vec![conductor, piano])
}

/// The first that nothing plays on, drums aside.
pub fn free_channel(song: &Song) -> Channel {
    let is_free = |channel: &Channel| song.parts.all().iter().all(|part| part.channel != *channel || part.port > 0);
    Channel::all().filter(|channel| *channel != Channel::DRUMS).find(is_free).unwrap_or_default()
}

/// Not for format 2, whose tracks' places in time depend on their order.
pub fn rearranged(song: &Song, rearrange: impl FnOnce(&mut Vec<Arc<Track>>)) -> Change {
    let mut tracks = song.tracks.clone();
    rearrange(&mut tracks);
    let format = if tracks.len() > 1 { Format::Simultaneous } else { song.header.format };
    Change::Tracks([(song.tracks.clone(), song.header.format), (tracks, format)])
}

fn events_of(song: &Song, part: usize) -> impl Iterator<Item = EventRef> {
    let track = song.parts.all()[part].track;
    (0..song.tracks[track].events().len())
        .map(move |index| EventRef { track, index })
        .filter(move |event| song.part_of(*event) == Some(part))
}

/// The track stays if the rest of the song needs it, for another channel or for its tempo.
pub fn without_part(song: &Song, part: usize) -> Change {
    let Part { track, .. } = song.parts.all()[part];
    let conducts = song.tracks[track]
        .metas()
        .any(|(_, kind, data)| matches!(Meta::of(kind, data), Meta::Tempo(_) | Meta::Meter(_)));
    if !conducts && song.parts.of_track(track).len() == 1 && song.header.format != Format::Sequences {
        return rearranged(song, |tracks| {
            tracks.remove(track);
        });
    }
    let mut draft = Draft::new(song);
    for event in events_of(song, part) {
        draft.remove(event);
    }
    draft.finish()
}

impl Draft<'_> {
    pub fn set_channel(&mut self, part: usize, channel: Channel) {
        for event in events_of(self.song, part) {
            if let Body::Message(message) = self.song.body(event) {
                self.replace(event, message.on_channel(channel));
            }
        }
        let Part { track, channel: old, .. } = self.song.parts.all()[part];
        for index in self.song.tracks[track].other_events() {
            if self.song.tracks[track].body(index) == channel_prefix(old).body() {
                self.replace(EventRef { track, index }, channel_prefix(channel));
            }
        }
    }

    /// What a part plays, added to another's track and channel. Its sound and its mix are left out.
    pub fn add_playing_of(&mut self, part: usize, to: Part) {
        for event in events_of(self.song, part) {
            let Body::Message(message) = self.song.body(event) else { continue };
            if let Some(note) = self.song.tracks[event.track].note(event.index) {
                self.add_note(to.track, Shape { channel: to.channel, ..note.into() });
            } else if is_played(message) {
                self.insert(to.track, self.song.tick_of(event), message.on_channel(to.channel));
            }
        }
    }

    pub fn rename(&mut self, track: usize, name: &[u8]) {
        let events = &self.song.tracks[track];
        let owned = OwnedBody::Meta(meta::NAME, name.into());
        let names: Vec<usize> = events
            .other_events()
            .filter(|index| matches!(events.body(*index), Body::Meta { kind: meta::NAME, .. }))
            .collect();
        match names.first() {
            Some(&index) => self.replace(EventRef { track, index }, owned),
            None => self.insert(track, events.start(), owned),
        }
    }
}
