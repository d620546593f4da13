//! The samples of an SF3, each of which is an Ogg Vorbis file.

use super::{Frames, Wave};
use std::io::Cursor;
use symphonia::core::codecs::audio::AudioDecoder;
use symphonia::core::formats::FormatReader;
use symphonia::core::io::{MediaSourceStream, ReadOnlySource};
use symphonia::default::codecs::VorbisDecoder;
use symphonia::default::formats::OggReader;

/// Six minutes. A few bytes of Vorbis can stand for hours of sound.
const MOST_FRAMES: usize = 1 << 24;

/// `None` if it is damaged.
pub fn decode(bytes: Vec<u8>, most: usize) -> Option<Wave> {
    // The decoder panics on some damaged codebooks, which must cost only this sample.
    std::panic::catch_unwind(|| decode_packets(bytes, most)).ok()?
}

fn decode_packets(bytes: Vec<u8>, most: usize) -> Option<Wave> {
    // As a stream, or the reader would first search all of it for its length.
    let stream = MediaSourceStream::new(Box::new(ReadOnlySource::new(Cursor::new(bytes))), Default::default());
    let mut reader = OggReader::try_new(stream, Default::default()).ok()?;
    let parameters = reader.tracks().first()?.codec_params.as_ref()?.audio()?;
    let mut decoder = VorbisDecoder::try_new(parameters, &Default::default()).ok()?;
    let mut frames: Vec<i16> = Vec::new();
    let mut decoded: Vec<i16> = Vec::new();
    while frames.len() < most.min(MOST_FRAMES) {
        let Some(packet) = reader.next_packet().ok()? else { break };
        let audio = decoder.decode(&packet).ok()?;
        audio.copy_to_vec_interleaved(&mut decoded);
        frames.extend(decoded.iter().step_by(audio.num_planes().max(1)));
    }
    Some(Wave { is_whole: frames.len() < most, frames: Frames::new(frames), ..Wave::silent() })
}
