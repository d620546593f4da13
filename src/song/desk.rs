//! How the desk was left: each part's output and mix, and the loop. It is kept in the song, in events that other programs
//! pass over; docs/files.md has their form.

use super::cursor::EventRef;
use super::edit::{Draft, OwnedBody};
use super::port::PortKey;
use super::{Body, Song, Track, meta};
use serde::{Deserialize, Serialize};

/// The maker's ID for non-commercial use, our letters, and the version.
const SIGNATURE: [u8; 5] = [0x7D, b'M', b'L', b'D', 1];
/// The byte after that says whose JSON follows.
const OF_SONG: u8 = b'S';
const OF_PART: u8 = b'P';
/// The same, and the Device Name just before it is ours too.
const OF_NAMED_PART: u8 = b'N';

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Desk {
    /// Only those that are not as the song has them.
    #[serde(skip)]
    pub parts: Vec<DeskPart>,
    /// In ticks; `None` is the song's own.
    pub loop_range: Option<[u32; 2]>,
    pub is_looping: bool,
    pub transpose: i8,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct DeskPart {
    #[serde(skip)]
    pub track: usize,
    /// From 1.
    pub channel: u8,
    /// A device's name, and never a path.
    pub output: Option<String>,
    pub mute: bool,
    pub solo: bool,
    pub volume_percent: Option<u8>,
    pub pan: Option<u8>,
    pub program: Option<u8>,
}

/// Events of a later version are not ours, and stay as they are.
fn ours(body: Body<'_>) -> Option<(u8, &[u8])> {
    let Body::Meta { kind: meta::SEQUENCER_SPECIFIC, data } = body else { return None };
    data.strip_prefix(&SIGNATURE)?.split_first().map(|(whose, json)| (*whose, json))
}

/// Such a name only tells other programs of the output, and does not make the track a port of its own.
pub(super) fn owns_device_name(track: &Track, index: usize) -> bool {
    matches!(track.body(index), Body::Meta { kind: meta::DEVICE_NAME, .. })
        && matches!(ours(track.body(index + 1)), Some((OF_NAMED_PART, _)))
}

fn event(whose: u8, value: &impl Serialize) -> OwnedBody {
    let json = serde_json::to_vec(value).unwrap_or_default();
    OwnedBody::Meta(meta::SEQUENCER_SPECIFIC, [&SIGNATURE[..], &[whose], &json].concat().into())
}

/// Other letters could change what the song's text is taken to be in.
fn ascii(name: &str) -> Box<[u8]> {
    name.chars().map(|letter| u8::try_from(letter).ok().filter(u8::is_ascii).unwrap_or(b'?')).collect()
}

/// Whether the track is a port of its own, by this name.
pub fn is_port_of(track: &Track, name: &str) -> bool {
    PortKey::of(meta::DEVICE_NAME, &ascii(name)) == Some(track.port_at(0))
}

impl Draft<'_> {
    /// In place of the ports that the track names.
    pub fn name_port(&mut self, number: usize, name: Option<&str>) {
        let track = &self.song.tracks[number];
        for index in track.other_events().filter(|index| !owns_device_name(track, *index)) {
            if matches!(track.body(index), Body::Meta { kind: meta::PORT | meta::DEVICE_NAME, .. }) {
                self.remove(EventRef { track: number, index });
            }
        }
        if let Some(name) = name {
            self.prepend(number, OwnedBody::Meta(meta::DEVICE_NAME, ascii(name)));
        }
    }
}

/// The name that another program has given the track's device.
pub fn foreign_device_name(track: &Track) -> Option<String> {
    let port = track.named_ports().next().filter(|port| !port.is_number())?;
    let (.., name) = track.metas().find(|(_, kind, data)| PortKey::of(*kind, data) == Some(port))?;
    Some(String::from_utf8_lossy(name).trim_matches([' ', '\0']).to_owned())
}

impl Desk {
    /// What cannot be read is left out.
    pub fn of(song: &Song) -> Self {
        let mut desk = Self::default();
        let mut parts = Vec::new();
        for (number, track) in song.tracks.iter().enumerate() {
            for (whose, json) in track.other_events().filter_map(|index| ours(track.body(index))) {
                match whose {
                    OF_SONG => desk = serde_json::from_slice(json).unwrap_or(desk),
                    _ => parts.extend(serde_json::from_slice(json).map(|part| DeskPart { track: number, ..part })),
                }
            }
        }
        Self { parts, ..desk }
    }

    /// The song with this in place of what it held; `None` if that is the song as it is.
    pub fn written_into(&self, song: &Song, names_devices: bool) -> Option<Song> {
        if Self::of(song) == *self || song.tracks.is_empty() {
            return None;
        }
        let mut draft = Draft::new(song);
        for (number, track) in song.tracks.iter().enumerate() {
            for index in track.other_events() {
                if ours(track.body(index)).is_some() || owns_device_name(track, index) {
                    draft.remove(EventRef { track: number, index });
                }
            }
        }
        for part in &self.parts {
            // A Device Name holds for its whole track.
            let is_alone = song.parts.of_track(part.track).len() == 1;
            let has_no_port = song.tracks[part.track].named_ports().next().is_none();
            let name = part.output.as_ref().filter(|_| names_devices && is_alone && has_no_port);
            if let Some(name) = name {
                draft.prepend(part.track, OwnedBody::Meta(meta::DEVICE_NAME, ascii(name)));
            }
            draft.prepend(part.track, event(if name.is_some() { OF_NAMED_PART } else { OF_PART }, part));
        }
        if self.loop_range.is_some() || self.is_looping || self.transpose != 0 {
            draft.prepend(0, event(OF_SONG, self));
        }
        Some(draft.finish().applied(song))
    }
}
