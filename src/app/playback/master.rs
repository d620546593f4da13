//! What to tell of a master that is outside the song.

use crate::app::notices::{Notices, Topic};
use crate::engine::{Outside, TimeCodeOptions};
use crate::midi::time_code::TimeCode;
use crate::song::Song;
use crate::tr;

/// Follows "the master is".
pub fn whereabouts(outside: Outside, song: &Song, time_code: TimeCodeOptions) -> String {
    match outside {
        Outside::TimeCodeBeforeStart(time) => tr!("master-before-start", time, start = time_code.origin),
        Outside::TimeCodePastEnd(time) => {
            let end = TimeCode::at(time_code.origin_at(time.rate) + song.duration(), time.rate);
            tr!("master-past-end", time, end)
        }
        Outside::PositionPastEnd(position) => {
            tr!(
                "master-past-last-bar",
                bar = song.meter.bar_at(position).number,
                end = song.meter.bar_beat(song.end().into())
            )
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

pub(super) fn tell_of(outside: Outside, song: &Song, time_code: TimeCodeOptions, notices: &mut Notices) {
    let is_new = |start: &TimeCode| start.time() != time_code.origin_at(start.rate);
    notices.withdraw_where(|topic| matches!(topic, Topic::Master(_)));
    let text = tr!("master-outside", whereabouts = whereabouts(outside, song, time_code));
    notices.problem(Topic::Master(start_to_offer(outside).filter(is_new)), text);
}
