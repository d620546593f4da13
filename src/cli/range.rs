//! `--from` and `--to`.

use super::Stop;
use crate::song::position::Place;
use crate::song::{Position, Song};
use std::ops::Range;

#[derive(clap::Args)]
pub struct RangeArguments {
    /// Where to begin: BAR[.BEAT[.TICK]] counted from 1, or seconds as in 83.5s
    #[arg(long, value_name = "POS")]
    from: Option<Place>,
    /// Where to end, exclusive
    #[arg(long, value_name = "POS")]
    to: Option<Place>,
}

impl RangeArguments {
    pub fn has_end(&self) -> bool {
        self.to.is_some()
    }

    /// `None` if neither flag was given.
    pub fn given(&self, song: &Song) -> Result<Option<Range<Position>>, Stop> {
        (self.from.is_some() || self.has_end()).then(|| self.positions(song)).transpose()
    }

    pub fn positions(&self, song: &Song) -> Result<Range<Position>, Stop> {
        let position = |flag: &str, place: Option<Place>| {
            place.map(|place| place.position_in(song).map_err(|error| Stop::because(flag, error))).transpose()
        };
        let start = position("--from", self.from)?.unwrap_or_default();
        let to = position("--to", self.to)?;
        let end = Position::from(song.end());
        if to.is_some_and(|to| to <= start) {
            return Err(Stop::because("--to", "it must come after --from"));
        }
        if start >= end && start > Position::ZERO {
            let place = song.meter.bar_beat(end);
            let seconds = song.duration().seconds();
            return Err(Stop::because("--from", format_args!("the song ends at {place}, after {seconds:.3}s")));
        }
        Ok(start..to.unwrap_or(end))
    }
}
