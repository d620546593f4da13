pub mod audio;
pub mod banks;
pub mod desk;
pub mod device;
pub mod mock;
// Its scripts, signals and peers are for Linux.
#[cfg_attr(not(target_os = "linux"), expect(dead_code))]
pub mod program;
pub mod stage;

use midiloupe::app::document::Document;
use midiloupe::formats::progress::Progress;
use midiloupe::song::Song;
use midiloupe::song::event::push_quantity;
use proptest::test_runner::{Config, RngSeed};
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub const QUARTER: u32 = 480;
pub const BAR: u32 = 4 * QUARTER;
pub const GM_ON: &str = "F0 05 7E 7F 09 01 F7";
pub const GM2_ON: &str = "F0 05 7E 7F 09 03 F7";
pub const XG_ON: &str = "F0 08 43 10 4C 00 00 7E 00 F7";
pub const GS_RESET: &str = "F0 0A 41 10 42 12 40 00 7F 00 41 F7";

pub const SCORE: &str = include_str!("../samples/score.xml");

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn shared(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(path)
}

pub fn bytes(hex: &str) -> Vec<u8> {
    hex.split([' ', ',']).filter(|word| !word.is_empty()).map(|word| u8::from_str_radix(word, 16).unwrap()).collect()
}

pub fn chunk(tag: &[u8], data: &[u8]) -> Vec<u8> {
    [tag, &(data.len() as u32).to_be_bytes(), data].concat()
}

/// A file from its tracks' bytes, exactly as given.
pub fn smf(format: u16, division: u16, tracks: &[Vec<u8>]) -> Vec<u8> {
    let header = [format, tracks.len() as u16, division].map(u16::to_be_bytes);
    [chunk(b"MThd", header.as_flattened()), tracks.iter().flat_map(|track| chunk(b"MTrk", track)).collect()].concat()
}

/// A track's bytes from events at absolute ticks, in hex as a file holds them. Commas part events.
pub fn track<T: AsRef<str>>(events: &[(u32, T)], end: u32) -> Vec<u8> {
    let mut events: Vec<(u32, &str)> =
        events.iter().flat_map(|(tick, hex)| hex.as_ref().split(',').map(|hex| (*tick, hex))).collect();
    events.sort_by_key(|(tick, _)| *tick);
    events.push((end.max(events.last().map_or(0, |last| last.0)), "FF 2F 00"));
    let (mut data, mut last) = (Vec::new(), 0);
    for (tick, hex) in events {
        push_quantity(&mut data, tick - std::mem::replace(&mut last, tick));
        data.extend(bytes(hex));
    }
    data
}

pub fn read(file: Vec<u8>) -> Document {
    Document::read(None, file, &Progress::default()).unwrap()
}

/// One track at 480 ticks a quarter.
pub fn file<T: AsRef<str>>(events: &[(u32, T)], end: u32) -> Vec<u8> {
    smf(0, QUARTER as u16, &[track(events, end)])
}

pub fn song<T: AsRef<str>>(events: &[(u32, T)], end: u32) -> Arc<Song> {
    read(file(events, end)).song
}

/// A short C4 on every quarter.
pub fn quarters(count: u32) -> Vec<(u32, String)> {
    (0..count)
        .flat_map(|beat| [(beat * QUARTER, "90 3C 64".to_owned()), (beat * QUARTER + 200, "80 3C 40".to_owned())])
        .collect()
}

/// A track's events as `tick bytes`, without its End of Track.
pub fn listed(song: &Song, track: usize) -> Vec<String> {
    let track = &song.tracks[track];
    let line = |index: usize| {
        format!("{} {}", track.events()[index].tick.0, midiloupe::midi::message::hex(&track.body(index).bytes()))
    };
    (0..track.events().len() - 1).map(line).collect()
}

pub fn meta(kind: u8, data: &[u8]) -> String {
    midiloupe::midi::message::hex(&midiloupe::song::Body::Meta { kind, data }.bytes())
}

pub fn tempo(bpm: f64) -> String {
    meta(0x51, &((60e6 / bpm).round() as u32).to_be_bytes()[1..])
}

/// An RMID file with further chunks, each whole.
pub fn rmid(song: &[u8], others: &[Vec<u8>]) -> Vec<u8> {
    riff_chunk(b"RIFF", &[b"RMID".to_vec(), riff_chunk(b"data", song), others.concat()].concat())
}

pub fn riff_chunk(tag: &[u8], data: &[u8]) -> Vec<u8> {
    [tag, &(data.len() as u32).to_le_bytes(), data, &[0][..data.len() % 2]].concat()
}

/// One note, with a fine velocity, an attribute and a bend of its own.
pub fn clip() -> Vec<u8> {
    let words = "00300060 F0200000 00000000 00000000 00000000 40903C03 C3507880 40603C00 90000000 00400060 40803C00 00000000 F0210000 00000000 00000000 00000000";
    [b"SMF2CLIP".to_vec(), midiloupe::midi::text::parse_hex(words).unwrap()].concat()
}

pub const MIDNAM: &str = r#"<?xml version="1.0"?>
<!DOCTYPE MIDINameDocument PUBLIC "-//MIDI Manufacturers Association//DTD MIDINameDocument 1.0//EN" "MIDINameDocument10.dtd">
<MIDINameDocument><MasterDeviceNames><ChannelNameSet Name="All"><PatchBank Name="Preset A">
<MIDICommands><ControlChange Control="0" Value="87"/><ControlChange Control="32" Value="64"/></MIDICommands>
<UsesPatchNameList Name="A"/></PatchBank></ChannelNameSet>
<PatchNameList Name="A"><Patch Number="001" Name="Glass &amp; Steel" ProgramChange="3"/></PatchNameList>
</MasterDeviceNames></MIDINameDocument>"#;

/// A conductor track, then a named track with one long note for each channel.
pub fn sixteen_parts() -> Vec<u8> {
    let part = |channel: u8| {
        let name = meta(3, format!("P{}", channel + 1).as_bytes());
        track(
            &[(0, format!("{name}, C{channel:X} {:02X}, 9{channel:X} {:02X} 40", channel * 8, 48 + channel))],
            99 * BAR,
        )
    };
    smf(1, 480, &[vec![track(&[(0, tempo(120.0))], 0)], (0..16).map(part).collect()].concat())
}

/// A song called `name`, with one note on each of its quarters.
pub fn named(name: &str, beats: u32) -> Vec<u8> {
    file(&[vec![(0, meta(3, name.as_bytes()))], quarters(beats)].concat(), 0)
}

pub fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
