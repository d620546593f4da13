//! Reading, understanding and writing files.

mod collections;
mod corpus;
mod dumps;
mod karaoke;
mod patch_names;
mod reading;
mod saving;
mod scores;
mod words;

use midiloupe::song::{Body, Song};

/// For each track, its events with their ticks from its start.
fn events(song: &Song) -> Vec<Vec<(u32, Vec<u8>)>> {
    let of_track = |track: &midiloupe::song::Track| {
        (0..track.events().len())
            .map(|index| (track.events()[index].tick.0 - track.start().0, track.body(index).bytes()))
            .collect()
    };
    song.tracks.iter().map(|track| of_track(track)).collect()
}

/// The same as another parser reads them.
fn events_in_midly(file: &[u8]) -> Vec<Vec<(u32, Vec<u8>)>> {
    let of_track = |track: &Vec<midly::TrackEvent>| {
        let mut tick = 0;
        let written = |event: &midly::TrackEvent| {
            tick += event.delta.as_int();
            let mut alone = Vec::new();
            let header = midly::Header::new(midly::Format::SingleTrack, midly::Timing::Metrical(96.into()));
            midly::write_std(&header, [&[midly::TrackEvent { delta: 0.into(), ..*event }]], &mut alone).unwrap();
            let bytes = match event.kind {
                midly::TrackEventKind::SysEx(data) => Body::Sysex(data).bytes(),
                midly::TrackEventKind::Escape(data) => Body::Escape(data).bytes(),
                // After the header, the track's header and the delta.
                _ => alone.split_off(14 + 8 + 1),
            };
            (tick, bytes)
        };
        track.iter().map(written).collect()
    };
    midly::Smf::parse(file).unwrap().tracks.iter().map(of_track).collect()
}

/// midly tidies some meta events as it reads them, so those are compared by their type alone.
fn assert_midly_agrees(file: &[u8], song: &Song, name: &str) {
    let coarse = |tracks: Vec<Vec<(u32, Vec<u8>)>>| {
        let is_tidied = |bytes: &[u8]| matches!(bytes, [0xFF, 0x00 | 0x20 | 0x21 | 0x51 | 0x54 | 0x58 | 0x59, ..]);
        let event = |(tick, bytes): (u32, Vec<u8>)| (tick, if is_tidied(&bytes) { bytes[..2].to_vec() } else { bytes });
        tracks.into_iter().map(|track| track.into_iter().map(event).collect::<Vec<_>>()).collect::<Vec<_>>()
    };
    assert!(coarse(events_in_midly(file)) == coarse(events(song)), "midly reads {name} otherwise");
}
