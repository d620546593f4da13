//! What Yamaha's XF format adds for karaoke: a header among the cue points, and a chunk of words.

use super::event::META;
use super::{Song, Tick, meta};
use crate::midi::Channel;

const KARAOKE_CHUNK: &[u8; 4] = b"XFKM";

/// The cue point `$Lyrc:1,2:240:JP`: the tune's channels, how early the words show, and their language.
pub struct Header<'a> {
    pub melody: Vec<Channel>,
    pub language: &'a [u8],
}

fn take_quantity(bytes: &mut &[u8]) -> Option<u32> {
    let length = bytes.iter().take(4).position(|byte| *byte < 0x80)? + 1;
    Some(bytes.split_off(..length)?.iter().fold(0, |value, byte| value << 7 | u32::from(byte & 0x7F)))
}

/// The chunk is laid out like a track, with meta events alone. They end at the first that is damaged.
pub fn karaoke_events(song: &Song) -> impl Iterator<Item = (Tick, u8, &[u8])> {
    let chunk = song.header.foreign_chunks.iter().find(|chunk| chunk.tag == *KARAOKE_CHUNK);
    let mut rest: &[u8] = chunk.map_or(&[], |chunk| &chunk.data);
    let mut tick = Tick(0);
    std::iter::from_fn(move || {
        tick.0 = tick.0.checked_add(take_quantity(&mut rest)?)?;
        let &[META, kind] = rest.split_off(..2)? else { return None };
        let length = take_quantity(&mut rest)?;
        Some((tick, kind, rest.split_off(..length as usize)?))
    })
    .fuse()
}

pub fn header(song: &Song) -> Option<Header<'_>> {
    let metas = karaoke_events(song).chain(song.tracks.iter().flat_map(|track| track.metas()));
    let text = metas.filter(|(_, kind, _)| *kind == meta::CUE).find_map(|(.., text)| text.strip_prefix(b"$Lyrc:"))?;
    let mut fields = text.split(|byte| *byte == b':');
    let numbers = String::from_utf8_lossy(fields.next()?);
    let numbers = numbers.split(',').filter_map(|number| number.trim().parse::<u8>().ok());
    let melody = numbers.filter(|number| (1..=16).contains(number)).map(|number| Channel::new(number - 1)).collect();
    Some(Header { melody, language: fields.nth(1).unwrap_or_default().trim_ascii() })
}
