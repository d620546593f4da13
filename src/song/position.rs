//! A place in a song as a person types it: `5`, `5.2`, `5.2.240` or `83.5s`.

use super::Song;
use super::meter::BarBeat;
use super::time::{PULSES_PER_QUARTER, Position};
use crate::midi::Nanos;
use crate::tr;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Musical(BarBeat),
    Time(Nanos),
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum PlaceError {
    #[error("{}", tr!("place-spelling"))]
    Spelling,
    #[error("{}", tr!("place-no-such-beat", bar, beat, meter))]
    NoSuchBeat { bar: u64, beat: u64, meter: super::meter::Meter },
}

impl FromStr for Place {
    type Err = PlaceError;

    fn from_str(text: &str) -> Result<Self, PlaceError> {
        let text = text.trim();
        if let Some(seconds) = text.strip_suffix(['s', 'S']) {
            let seconds = seconds.trim().parse().ok().filter(|seconds: &f64| seconds.is_finite() && *seconds >= 0.0);
            return seconds.map(|seconds| Self::Time(Nanos::from_seconds(seconds))).ok_or(PlaceError::Spelling);
        }
        let numbers: Result<Vec<u32>, _> = text.split('.').map(str::parse).collect();
        let (bar, beat, tick) = match numbers.as_deref() {
            Ok(&[bar @ 1..=u32::MAX]) => (bar, 1, 0),
            Ok(&[bar @ 1..=u32::MAX, beat @ 1..=u32::MAX]) => (bar, beat, 0),
            Ok(&[bar @ 1..=u32::MAX, beat @ 1..=u32::MAX, tick]) => (bar, beat, tick),
            _ => return Err(PlaceError::Spelling),
        };
        Ok(Self::Musical(BarBeat { bar: bar.into(), beat: beat.into(), tick: tick.into() }))
    }
}

impl Place {
    pub fn position_in(self, song: &Song) -> Result<Position, PlaceError> {
        let place = match self {
            Self::Time(time) => return Ok(song.tempo.position_at(time)),
            Self::Musical(place) => place,
        };
        let bar = song.meter.bar(place.bar);
        if place.beat > u64::from(bar.meter.beats) {
            return Err(PlaceError::NoSuchBeat { bar: place.bar, beat: place.beat, meter: bar.meter });
        }
        let inside = (place.beat - 1) * bar.beat_length.0 + place.tick * PULSES_PER_QUARTER;
        Ok((bar.start + Position(inside)).min(Position::MAX))
    }
}
