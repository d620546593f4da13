//! What to tell of a master that is outside the song.

use super::App;
use super::notices::{Level, Topic};
use crate::engine::{Outside, TimeCodeOptions};
use crate::midi::time_code::TimeCode;
use crate::song::{Position, Song};

/// Follows "the master is".
pub fn whereabouts(outside: Outside, song: &Song, time_code: TimeCodeOptions) -> String {
    match outside {
        Outside::TimeCodeBeforeStart(time) => format!("at {time}, before the song's start at {}", time_code.origin),
        Outside::TimeCodePastEnd(time) => {
            let end = TimeCode::at(time_code.origin_at(time.rate) + song.duration(), time.rate);
            format!("at {time}, past the song's end at {end}")
        }
        Outside::PositionPastEnd(position) => {
            let (bar, end) = (song.meter.bar_at(position).number, song.meter.bar_beat(song.end().into()));
            format!("in bar {bar}, past the song's end at {end}")
        }
    }
}

/// Masters usually start on a full hour, or up to a minute before one. Further into an hour, it is the minute.
pub fn start_to_offer(outside: Outside) -> Option<TimeCode> {
    let (Outside::TimeCodeBeforeStart(time) | Outside::TimeCodePastEnd(time)) = outside else { return None };
    let (hours, minutes) = match time.minutes {
        0..10 => (time.hours, 0),
        59 => ((time.hours + 1) % 24, 0),
        minutes => (time.hours, minutes),
    };
    Some(TimeCode { hours, minutes, seconds: 0, frames: 0, ..time })
}

impl App {
    pub(super) fn tell_of_master(&mut self, outside: Outside) {
        let (song, time_code) = (&self.document.song, self.time_code());
        let is_new = |start: &TimeCode| start.time() != time_code.origin_at(start.rate);
        let text = format!("The master is {}, so there is nothing to play.", whereabouts(outside, song, time_code));
        self.notices.withdraw_where(|topic| matches!(topic, Topic::Master(_)));
        self.notices.post(Topic::Master(start_to_offer(outside).filter(is_new)), Level::Problem, text);
    }

    /// Once the master is playing the song, it is no longer outside it.
    pub(super) fn watch_master(&mut self) {
        if self.motion().is_following() && (Position(1)..self.document.song.end().into()).contains(&self.position()) {
            self.notices.withdraw_where(|topic| matches!(topic, Topic::Master(_)));
        }
    }
}
