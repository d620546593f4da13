//! Writes a strictly valid file that keeps every event, in its order.

use super::{HEADER_TAG, TRACK_TAG};
use crate::midi::message::status;
use crate::song::event::{MAX_QUANTITY, META, push_quantity};
use crate::song::{Body, Division, Format, Song, Tick, Track, TrackBuilder};
use crate::tr;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum WriteError {
    #[error("{}", tr!("write-gap-too-long"))]
    GapTooLong,
    #[error("{}", tr!("write-too-large"))]
    TooLarge,
}

pub fn write(song: &Song) -> Result<Vec<u8>, WriteError> {
    let header = &song.header;
    // A file must have a track, and format 0 no more than one.
    let blank = TrackBuilder::default().finish(Tick(0));
    let tracks: Vec<&Track> =
        if song.tracks.is_empty() { vec![&blank] } else { song.tracks.iter().map(|track| &**track).collect() };
    let format =
        if header.format == Format::SingleTrack && tracks.len() > 1 { Format::Simultaneous } else { header.format };
    let count = u16::try_from(tracks.len()).map_err(|_| WriteError::TooLarge)?;
    let division = match header.division {
        Division::PerQuarter(ticks) => ticks.to_be_bytes(),
        Division::Smpte { rate, ticks_per_frame } => [rate.wrapping_neg(), ticks_per_frame],
    };
    let mut bytes = Vec::new();
    write_chunk(&mut bytes, HEADER_TAG, |bytes| {
        bytes.extend([(format as u16).to_be_bytes(), count.to_be_bytes(), division].as_flattened());
        bytes.extend(&header.extra);
        Ok(())
    })?;
    let mut foreign = header.foreign_chunks.iter().peekable();
    for number in 0..=tracks.len() {
        while let Some(chunk) = foreign.next_if(|chunk| chunk.tracks_before <= number || number == tracks.len()) {
            write_chunk(&mut bytes, &chunk.tag, |bytes| {
                bytes.extend_from_slice(&chunk.data);
                Ok(())
            })?;
        }
        if let Some(track) = tracks.get(number) {
            write_chunk(&mut bytes, TRACK_TAG, |bytes| write_events(bytes, track))?;
        }
    }
    Ok(bytes)
}

fn write_chunk(
    bytes: &mut Vec<u8>,
    tag: &[u8; 4],
    fill: impl FnOnce(&mut Vec<u8>) -> Result<(), WriteError>,
) -> Result<(), WriteError> {
    bytes.extend(tag);
    bytes.extend([0; 4]);
    let start = bytes.len();
    fill(bytes)?;
    let length = u32::try_from(bytes.len() - start).map_err(|_| WriteError::TooLarge)?;
    bytes[start - 4..start].copy_from_slice(&length.to_be_bytes());
    Ok(())
}

fn write_events(bytes: &mut Vec<u8>, track: &Track) -> Result<(), WriteError> {
    let mut running_status = None;
    for index in 0..track.events().len() {
        let delta = track.delta(index);
        if delta > MAX_QUANTITY {
            return Err(WriteError::GapTooLong);
        }
        push_quantity(bytes, delta);
        let (lead, data): (&[u8], _) = match track.body(index) {
            Body::Message(message) => {
                let implied = running_status.replace(message.status()) == Some(message.status());
                bytes.extend_from_slice(&message.bytes()[usize::from(implied)..]);
                continue;
            }
            Body::Sysex(data) => (&[status::SYSEX], data),
            Body::Escape(data) => (&[status::END_OF_SYSEX], data),
            Body::Meta { kind, data } => (&[META, kind], data),
        };
        running_status = None;
        bytes.extend_from_slice(lead);
        push_quantity(bytes, data.len() as u32);
        bytes.extend_from_slice(data);
    }
    Ok(())
}
