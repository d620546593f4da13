//! Which track pasted music goes to: the one that it came from, else one of its name or its sound, else a new one.

use super::{OwnedBody, tracks};
use crate::midi::Channel;
use crate::song::parts::Part;
use crate::song::{Format, Header, Song, meta};

/// What is known of the part that music was copied from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    name: Box<[u8]>,
    pub track: usize,
    pub channel: Channel,
    program: u8,
    is_drums: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Landing {
    pub track: usize,
    pub channel: Channel,
    /// Whether the music brings its sound and its mix along. On another's track it takes that one's.
    pub brings_sound: bool,
}

impl Landing {
    /// The part's index, in a song that has it.
    pub fn part_in(self, song: &Song) -> Option<usize> {
        song.parts.of_track(self.track).find(|part| song.parts.all()[*part].channel == self.channel)
    }
}

impl Origin {
    pub fn of(song: &Song, part: Part) -> Self {
        let sound = song.parts.sound_at(part.port, part.channel, part.first_note);
        // A track of several parts has the song's name.
        let is_alone = song.parts.of_track(part.track).len() == 1;
        let name = song.tracks[part.track].metas().find(|(_, kind, _)| *kind == meta::NAME && is_alone);
        Self {
            name: name.map(|(.., name)| name.trim_ascii().into()).unwrap_or_default(),
            track: part.track,
            channel: part.channel,
            program: sound.program,
            is_drums: sound.is_drums(),
        }
    }

    /// In the song that it was taken from.
    pub fn home(&self) -> Landing {
        Landing { track: self.track, channel: self.channel, brings_sound: true }
    }

    pub fn landing_on(&self, other: &Self) -> Landing {
        Landing { brings_sound: self == other, ..other.home() }
    }

    fn has_name_of(&self, other: &Self) -> bool {
        !self.name.is_empty() && self.name.eq_ignore_ascii_case(&other.name) && self.is_drums == other.is_drums
    }

    /// Any kit will do for drums.
    fn sounds_like(&self, other: &Self) -> bool {
        self.is_drums == other.is_drums && (self.is_drums || self.program == other.program)
    }
}

/// For each origin a part of its own among `parts`, if one fits. The closer likenesses choose first.
pub fn find(song: &Song, parts: &[usize], origins: &[&Origin]) -> Vec<Option<Landing>> {
    let likenesses: [fn(&Origin, &Origin) -> bool; 5] = [
        |a, b| a == b,
        |a, b| a.has_name_of(b) && a.channel == b.channel,
        Origin::has_name_of,
        |a, b| a.sounds_like(b) && a.channel == b.channel,
        Origin::sounds_like,
    ];
    let mut free: Vec<Origin> = parts.iter().map(|part| Origin::of(song, song.parts.all()[*part])).collect();
    let mut landings = vec![None; origins.len()];
    for is_like in likenesses {
        for (origin, landing) in origins.iter().zip(&mut landings).filter(|(_, landing)| landing.is_none()) {
            let place = free.iter().position(|other| is_like(origin, other));
            *landing = place.map(|place| origin.landing_on(&free.remove(place)));
        }
    }
    landings
}

/// The first that has no part, as a Port event numbers it. Drums keep their channel, and may share it.
fn free_place(taken: &[(u8, Channel)], is_drums: bool) -> (u8, Channel) {
    let places = (0..=u8::MAX).flat_map(|port| Channel::all().map(move |channel| (port, channel)));
    let mut free = places.filter(|place| place.1 != Channel::DRUMS && !taken.contains(place));
    if is_drums { (0, Channel::DRUMS) } else { free.next().unwrap_or_default() }
}

/// The song with an empty track for each origin that has no landing.
pub fn with_tracks_for(song: &Song, origins: &[&Origin], found: Vec<Option<Landing>>) -> (Song, Vec<Landing>) {
    let place_of = |part: &Part| (song.parts.port_number(song.tracks[part.track].port_at(0)), part.channel);
    let mut taken: Vec<_> = song.parts.all().iter().map(place_of).collect();
    let mut all = song.tracks.clone();
    let mut add = |origin: &Origin| {
        let (port, channel) = free_place(&taken, origin.is_drums);
        let brings_sound = !taken.contains(&(port, channel));
        taken.push((port, channel));
        let name = (!origin.name.is_empty()).then(|| OwnedBody::Meta(meta::NAME, origin.name.clone()));
        let port = (port > 0).then(|| OwnedBody::Meta(meta::PORT, [port].into()));
        let sound = tracks::opening(channel, if brings_sound { origin.program } else { 0 });
        all.push(tracks::new_track("", name.into_iter().chain(port).chain(sound), song.end()));
        Landing { track: all.len() - 1, channel, brings_sound }
    };
    let landings = origins.iter().zip(found).map(|(origin, found)| found.unwrap_or_else(|| add(origin))).collect();
    let format = if all.len() > 1 { Format::Simultaneous } else { song.header.format };
    (Song::new(Header { format, ..song.header.clone() }, all), landings)
}
