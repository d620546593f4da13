//! A SoundFont's sample headers: section 7.10.

use super::{NAME, Table};
use crate::synth::bank::name_of;
use crate::synth::bank::riff::{Chunks, u16_at, u32_at};
use crate::synth::bank::sample::{Encoding, Sample};

const RIGHT: u16 = 0x02;
const LEFT: u16 = 0x04;
const VORBIS: u16 = 0x10;
const ROM: u16 = 0x8000;
/// For a header that gives no usable one.
const USUAL_RATE: u32 = 44_100;

/// What only the reading of the zones needs to know of a sample.
pub struct Header {
    pub root_key: u8,
    pub correction_cents: i8,
    pub is_in_rom: bool,
    /// That is damage only if a zone plays it.
    pub is_outside: bool,
    kind: u16,
    link: usize,
}

/// Many banks have stale links, so both must name each other.
pub fn right_partner(headers: &[Header], left: usize) -> Option<usize> {
    let right = headers[left].link;
    let is_pair = |partner: &Header| partner.kind & RIGHT != 0 && partner.link == left;
    (headers[left].kind & LEFT != 0 && headers.get(right).is_some_and(is_pair)).then_some(right)
}

pub(super) fn read(table: &Table, audio: &Chunks) -> (Vec<Header>, Vec<Sample>) {
    let data = audio.find(b"smpl").map_or(0..0, |chunk| chunk.data.clone());
    let frames = (data.end - data.start) / 2;
    // One of another length is to be ignored (6.2).
    let low_bytes = audio.find(b"sm24").filter(|chunk| [frames, frames + frames % 2].contains(&chunk.len()));
    let read_entry = |index: usize| {
        let entry = table.entry(index);
        let [start, end, loop_start, loop_end] = [0, 4, 8, 12].map(|offset| u64::from(u32_at(entry, NAME + offset)));
        let kind = u16_at(entry, 44);
        let is_in_rom = kind & ROM != 0;
        // A compressed sample is placed in bytes, and its loop counts from its own start.
        let (bytes, encoding, origin) = if kind & VORBIS != 0 {
            (start..end, Encoding::Vorbis, 0)
        } else {
            // Some loops end in the padding after their sample, and some last samples a frame past the data.
            let end = if loop_end <= frames { end.max(loop_end) } else { end };
            let end = if end == frames + 1 { frames } else { end };
            let low_bytes = low_bytes.map(|chunk| chunk.data.start + start);
            (2 * start..2 * end, Encoding::SoundFont { low_bytes }, start as i64)
        };
        let bytes = data.start + bytes.start..data.start + bytes.end;
        let header = Header {
            root_key: if entry[40] < 128 { entry[40] } else { 60 },
            correction_cents: entry[41] as i8,
            is_in_rom,
            is_outside: !is_in_rom && (bytes.start > bytes.end || bytes.end > data.end),
            kind,
            link: u16_at(entry, 42).into(),
        };
        let rate = Some(u32_at(entry, 36)).filter(|rate| *rate > 0).unwrap_or(USUAL_RATE);
        let looped = loop_start as i64 - origin..loop_end as i64 - origin;
        (header, Sample { name: name_of(&entry[..NAME]), bytes, encoding, rate, looped })
    };
    (0..table.count()).map(read_entry).unzip()
}
