//! A song as a clip in the MIDI 2.0 protocol. Its ports become groups, and its tracks are merged.

use super::{DELTA, END_OF_CLIP, SIGNATURE, START_OF_CLIP, TICKS_PER_QUARTER, flex};
use crate::formats::smf::{WriteError, convert};
use crate::midi::ump::translate::{Upgrader, carry};
use crate::midi::ump::{Packet, types};
use crate::song::words::Words;
use crate::song::{Body, Format, Song, Tick, meta};

const LONGEST_DELTA: u32 = (1 << 20) - 1;

struct Clip {
    bytes: Vec<u8>,
    tick: Tick,
}

fn utility(status: u32, value: u32) -> Packet {
    Packet::default().with_bits(8, 4, status).with_bits(12, 20, value)
}

fn stream(status: u32) -> Packet {
    Packet::new(&[types::STREAM << 4]).with_bits(6, 10, status)
}

impl Clip {
    /// A wait that one clockstamp cannot hold is bridged with NOOPs.
    fn push(&mut self, tick: Tick, packets: impl IntoIterator<Item = Packet>) {
        for packet in packets {
            let mut delta = tick.0 - std::mem::replace(&mut self.tick, tick).0;
            while delta > LONGEST_DELTA {
                self.bytes.extend([utility(DELTA, LONGEST_DELTA).bytes(), Packet::default().bytes()].concat());
                delta -= LONGEST_DELTA;
            }
            self.bytes.extend([utility(DELTA, delta).bytes(), packet.bytes()].concat());
        }
    }
}

pub fn write(song: &Song, words: &Words) -> Result<Vec<u8>, WriteError> {
    if song.header.format == Format::Sequences {
        return write(&convert::to_format(song, Format::Simultaneous)?, words);
    }
    let mut clip = Clip { bytes: SIGNATURE.to_vec(), tick: Tick(0) };
    let mut last = Tick(0);
    let mut groups = (0..16).map(Upgrader::new).collect::<Vec<_>>();
    let fixed_tempo = song.header.division.fixed_tempo();
    clip.push(Tick(0), [utility(TICKS_PER_QUARTER, song.ticks_per_quarter())]);
    clip.push(Tick(0), words.title.iter().flat_map(|title| flex::of_meta(meta::NAME, title.as_bytes())));
    clip.push(Tick(0), [stream(START_OF_CLIP)].into_iter().chain(fixed_tempo.map(flex::of_tempo)));
    // One decoder for all text, since a character may be split between two syllables.
    let mut decoder = words.encoding.new_decoder_without_bom_handling();
    for event in song.merged() {
        let track = &song.tracks[event.track];
        let tick = song.tick_of(event);
        let group = song.parts.port_rank(track.port_at(event.index)) % groups.len();
        if tick > last {
            clip.push(std::mem::replace(&mut last, tick), groups.iter_mut().flat_map(Upgrader::flush));
        }
        match song.body(event) {
            Body::Message(message) => clip.push(tick, groups[group].push(message)),
            Body::Meta { kind: meta::NAME, .. } => {}
            Body::Meta { kind: meta::TEMPO, .. } if fixed_tempo.is_some() => {}
            Body::Meta { kind, data } if meta::is_text(kind) => {
                let mut text = String::with_capacity(decoder.max_utf8_buffer_length(data.len()).unwrap_or(0));
                let _ = decoder.decode_to_string(data, &mut text, false);
                clip.push(tick, flex::of_meta(kind, text.as_bytes()));
            }
            Body::Meta { kind, data } => clip.push(tick, flex::of_meta(kind, data)),
            Body::Sysex(_) | Body::Escape(_) => {
                clip.push(tick, groups[group].flush());
                clip.push(
                    tick,
                    track
                        .system_messages_at(event.index)
                        .flat_map(|number| carry(group as u8, track.system_message(number))),
                );
            }
        }
    }
    clip.push(last, groups.iter_mut().flat_map(Upgrader::flush));
    clip.push(song.end(), [stream(END_OF_CLIP)]);
    Ok(clip.bytes)
}
