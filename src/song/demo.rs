//! "Little Signals": the song that the window shows when it is given no file.

use super::{Body, Division, Format, Header, Song, Tick, Track, TrackBuilder, meta};
use crate::midi::cc::{self, rpn};
use crate::midi::message::CENTRE_14;
use crate::midi::state::Parameter;
use crate::midi::{Channel, Message, sysex};
use std::sync::Arc;

const QUARTER: u32 = 480;
const EIGHTH: u32 = QUARTER / 2;
const BAR: u32 = 4 * QUARTER;
/// 108 beats a minute.
const TEMPO: [u8; 3] = [0x08, 0x7A, 0x24];
const TITLE: &str = "Little Signals";

/// Each bar's bass note and chord. The last rings out.
const HARMONY: [(u8, [u8; 3]); 13] = {
    let c = (48, [60, 64, 67]);
    let g = (43, [59, 62, 67]);
    let am = (45, [57, 60, 64]);
    let f = (41, [57, 60, 65]);
    let em = (40, [59, 64, 67]);
    let dm = (50, [57, 62, 65]);
    [c, g, am, f, c, em, f, g, am, f, dm, g, c]
};

/// Key, length in eighths and syllable, for a bar each. Key 0 is a rest.
const MELODY: [&[(u8, u32, &str)]; 13] = [
    &[(76, 3, "Lit"), (74, 1, "tle "), (72, 2, "sig"), (79, 2, "nals ")],
    &[(79, 2, "down "), (77, 1, "the "), (74, 4, "wire,\r"), (0, 1, "")],
    &[(72, 3, "Three "), (74, 1, "small "), (76, 2, "bytes "), (81, 2, "to ")],
    &[(79, 2, "start "), (77, 1, "a "), (77, 4, "choir.\r"), (0, 1, "")],
    &[(76, 3, "One "), (74, 1, "to "), (72, 2, "say "), (79, 2, "a ")],
    &[(83, 2, "key "), (81, 1, "is "), (79, 4, "down,\r"), (0, 1, "")],
    &[(81, 3, "One "), (79, 1, "for "), (77, 2, "which, "), (76, 2, "and ")],
    &[(77, 2, "one "), (76, 1, "how "), (74, 4, "loud.\r"), (0, 1, "")],
    &[(76, 2, "Bend "), (79, 2, "it "), (79, 4, "high")],
    &[(81, 2, "er, "), (79, 1, "let "), (77, 1, "it "), (72, 3, "go,\r"), (0, 1, "")],
    &[(74, 3, "Twen"), (76, 1, "ty-"), (77, 2, "four "), (81, 2, "clocks ")],
    &[(79, 2, "keep "), (77, 2, "us "), (76, 2, "in "), (74, 2, "the ")],
    &[(72, 6, "flow.\r")],
];
/// The bar, from 0, whose last note bends up a whole tone.
const BEND_BAR: u32 = 8;

struct DemoTrack {
    channel: Channel,
    events: Vec<(u32, Body<'static>)>,
}

impl DemoTrack {
    fn named(name: &'static str, channel: Channel) -> Self {
        Self { channel, events: vec![(0, Body::Meta { kind: meta::NAME, data: name.as_bytes() })] }
    }

    fn instrument(name: &'static str, channel: Channel, program: u8, [volume, pan]: [u8; 2]) -> Self {
        let mut track = Self::named(name, channel);
        track.send(0, Message::program(channel, program));
        track.controls([(cc::VOLUME, volume), (cc::PAN, pan)]);
        track
    }

    fn send(&mut self, tick: u32, message: Message) {
        self.events.push((tick, Body::Message(message)));
    }

    fn controls(&mut self, controls: [(u8, u8); 2]) {
        for (number, value) in controls {
            self.send(0, Message::control(self.channel, number, value));
        }
    }

    fn meta(&mut self, tick: u32, kind: u8, data: &'static [u8]) {
        self.events.push((tick, Body::Meta { kind, data }));
    }

    fn note(&mut self, tick: u32, length: u32, key: u8, velocity: u8) {
        self.send(tick, Message::note_on(self.channel, key, velocity));
        self.send(tick + length - QUARTER / 16, Message::note_off(self.channel, key));
    }

    fn finish(mut self) -> Arc<Track> {
        self.events.sort_by_key(|(tick, _)| *tick);
        let mut builder = TrackBuilder::default();
        for (tick, body) in self.events {
            builder.push(Tick(tick), body);
        }
        Arc::new(builder.finish(Tick(HARMONY.len() as u32 * BAR)))
    }
}

pub fn song() -> Song {
    let tracks = [conductor(), melody(), chords(), bass(), drums()].map(DemoTrack::finish);
    Song::new(Header::new(Format::Simultaneous, Division::PerQuarter(QUARTER as u16)), tracks.into())
}

/// The first tick, the harmony, and whether it is the last bar.
fn bars() -> impl Iterator<Item = (u32, (u8, [u8; 3]), bool)> {
    (0..).zip(HARMONY).map(|(bar, harmony)| (bar * BAR, harmony, bar as usize == HARMONY.len() - 1))
}

fn conductor() -> DemoTrack {
    let mut track = DemoTrack::named(TITLE, Channel::default());
    track.events.push((0, Body::Sysex(&sysex::GM_ON[1..])));
    track.meta(0, meta::TEMPO, &TEMPO);
    track.meta(0, meta::METER, &meta::DEFAULT_METER_DATA);
    track.meta(0, meta::KEY, &[0, 0]);
    for (bar, name) in [(0, "Verse"), (4, "Answer"), (BEND_BAR, "Bend")] {
        track.meta(bar * BAR, meta::MARKER, name.as_bytes());
    }
    track
}

fn melody() -> DemoTrack {
    const BEND_RANGE: u8 = 4;
    const BEND_STEPS: u32 = 8;
    let mut track = DemoTrack::instrument("Melody", Channel::new(0), 73, [104, 64]);
    track.controls(Parameter::Registered(rpn::BEND_RANGE).selectors());
    track.controls([(cc::DATA_MSB, BEND_RANGE), (cc::DATA_LSB, 0)]);
    track.controls(Parameter::Registered(rpn::NULL).selectors());
    let whole_tone = u32::from(CENTRE_14) * 2 / u32::from(BEND_RANGE);
    for step in 1..=BEND_STEPS {
        let value = CENTRE_14 + (whole_tone * step / BEND_STEPS) as u16;
        track.send(BEND_BAR * BAR + 5 * EIGHTH + step * EIGHTH / BEND_STEPS, Message::bend(track.channel, value));
    }
    track.send((BEND_BAR + 1) * BAR, Message::bend(track.channel, CENTRE_14));
    let mut tick = 0;
    for &(key, eighths, syllable) in MELODY.into_iter().flatten() {
        if key > 0 {
            track.meta(tick, meta::LYRIC, syllable.as_bytes());
            track.note(tick, eighths * EIGHTH, key, if tick % BAR == 0 { 100 } else { 80 + 3 * eighths as u8 });
        }
        tick += eighths * EIGHTH;
    }
    track
}

fn chords() -> DemoTrack {
    let mut track = DemoTrack::instrument("Chords", Channel::new(1), 4, [88, 44]);
    for (start, (_, chord), last) in bars() {
        let rhythm: &[(u32, u32, u8)] = if last { &[(0, 7, 72)] } else { &[(0, 5, 72), (5, 3, 60)] };
        for (&(eighth, eighths, velocity), key) in rhythm.iter().flat_map(|hit| chord.map(|key| (hit, key))) {
            track.note(start + eighth * EIGHTH, eighths * EIGHTH, key, velocity);
        }
    }
    track
}

fn bass() -> DemoTrack {
    let mut track = DemoTrack::instrument("Bass", Channel::new(2), 33, [100, 64]);
    for (start, (root, _), last) in bars() {
        let rhythm: &[(u32, u32, u8)] =
            if last { &[(0, 7, 96)] } else { &[(0, 3, 100), (3, 1, 78), (4, 3, 92), (7, 1, 74)] };
        for &(eighth, eighths, velocity) in rhythm {
            track.note(start + eighth * EIGHTH, eighths * EIGHTH, root, velocity);
        }
    }
    track
}

fn drums() -> DemoTrack {
    let kick = 36;
    let snare = 38;
    let hat = 42;
    let crash = 49;
    let mut track = DemoTrack::instrument("Drums", Channel::DRUMS, 0, [92, 64]);
    for (start, _, last) in bars() {
        let beat = [(0, kick, 104), (2, snare, 88), (3, kick, 76), (4, kick, 98), (6, snare, 92)];
        let hats = (0..8).map(|eighth| (eighth, hat, if eighth % 2 == 0 { 70 } else { 50 }));
        let hits = if last { vec![(0, kick, 104), (0, crash, 84)] } else { beat.into_iter().chain(hats).collect() };
        for (eighth, key, velocity) in hits {
            track.note(start + eighth * EIGHTH, EIGHTH / 2, key, velocity);
        }
    }
    track
}
