//! How long a device takes to answer: what is sent to find out, and what its answers amount to.

use crate::midi::message::status;
use crate::midi::{Channel, Message, Nanos, Voice};

const NOTES: u8 = 16;
const FIRST_KEY: u8 = 48;
const NOTE_SPACING: Nanos = Nanos::millis(60);
/// A bar at 120 beats a minute.
const CLOCKS: i64 = 96;
const SIXTEENTH: Nanos = Nanos::millis(125);
/// From Start to the first clock.
const LEAD: Nanos = Nanos::millis(20);
/// A slave that smooths its clock may play this much early.
const EARLIEST: Nanos = Nanos::millis(10);
const LONGEST_DELAY: Nanos = Nanos::millis(500);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Probe {
    /// As soft as can be, for a device or a cable that passes them back.
    Notes,
    /// Start, a bar of clocks and Stop, for one that passes those back or plays its pattern to them.
    Clocks,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timed {
    Notes,
    Clocks,
    /// A slave's own notes, against its sixteenths.
    Pattern,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RoundTrip {
    pub timed: Timed,
    pub median: Nanos,
    /// From the shortest delay to the longest.
    pub spread: Nanos,
    pub count: usize,
    /// Of a pattern nothing is known to be lost.
    pub lost: usize,
}

fn note_time(index: u8) -> Nanos {
    NOTE_SPACING * index.into()
}

fn clock_time(index: i64) -> Nanos {
    LEAD + SIXTEENTH * index / 6
}

fn round_trip(timed: Timed, mut delays: Vec<Nanos>, sent: usize) -> Option<RoundTrip> {
    delays.sort_unstable();
    let count = delays.len();
    let spread = *delays.last()? - delays[0];
    Some(RoundTrip {
        timed,
        median: (delays[(count - 1) / 2] + delays[count / 2]) / 2,
        spread,
        count,
        lost: sent.saturating_sub(count),
    })
}

fn strikes(heard: &[(Nanos, Message)]) -> impl Iterator<Item = (Nanos, u8)> {
    heard.iter().filter_map(|(at, message)| match message.voice()? {
        (_, Voice::NoteOn { key, .. }) => Some((*at, key)),
        _ => None,
    })
}

/// A device may change a note's channel. Its own playing is told from an echo by coming out of step.
fn of_notes(heard: &[(Nanos, Message)]) -> Option<RoundTrip> {
    let delay = |index: u8| {
        let mut delays =
            strikes(heard).filter(|(_, key)| *key == FIRST_KEY + index).map(|(at, _)| at - note_time(index));
        delays.find(|delay| (Nanos::ZERO..LONGEST_DELAY).contains(delay))
    };
    round_trip(Timed::Notes, (0..NOTES).filter_map(delay).collect(), NOTES.into())
        .filter(|trip| trip.count * 2 > NOTES.into())
}

/// A device that sends a clock of its own goes on after ours has stopped.
fn of_clocks(heard: &[(Nanos, Message)]) -> Option<RoundTrip> {
    let times: Vec<Nanos> =
        heard.iter().filter(|(_, message)| message.status() == status::CLOCK).map(|(at, _)| *at).collect();
    let first_delay = *times.first()? - clock_time(0);
    if times.len() > CLOCKS as usize || first_delay < Nanos::ZERO {
        return None;
    }
    let delay = |(place, at): (usize, &Nanos)| {
        let nearest = ((*at - first_delay - LEAD).0 * 6 + SIXTEENTH.0 / 2) / SIXTEENTH.0;
        *at - clock_time(if times.len() == CLOCKS as usize { place as i64 } else { nearest })
    };
    round_trip(Timed::Clocks, times.iter().enumerate().map(delay).collect(), CLOCKS as usize)
}

fn of_pattern(heard: &[(Nanos, Message)]) -> Option<RoundTrip> {
    let in_bar =
        strikes(heard).map(|(at, _)| at - LEAD + EARLIEST).filter(|at| (Nanos::ZERO..SIXTEENTH * 16).contains(at));
    round_trip(Timed::Pattern, in_bar.map(|at| Nanos(at.0 % SIXTEENTH.0) - EARLIEST).collect(), 0)
}

impl Probe {
    /// Times count from the probe's start.
    pub fn messages(self) -> Vec<(Nanos, Message)> {
        let system = |byte: u8| Message::new(byte, 0, 0);
        let note = |index: u8| {
            let channel = Channel::default();
            let key = FIRST_KEY + index;
            let on = note_time(index);
            [(on, Message::note_on(channel, key, 1)), (on + NOTE_SPACING / 2, Message::note_off(channel, key))]
        };
        match self {
            Self::Notes => (0..NOTES).flat_map(note).collect(),
            Self::Clocks => {
                let clocks = (0..CLOCKS).map(|index| (clock_time(index), system(status::CLOCK)));
                let stop = (clock_time(CLOCKS), system(status::STOP));
                [(Nanos::ZERO, system(status::START))].into_iter().chain(clocks).chain([stop]).collect()
            }
        }
    }

    /// By then every answer is in.
    pub fn length(self) -> Nanos {
        LONGEST_DELAY + if self == Self::Notes { note_time(NOTES) } else { clock_time(CLOCKS) }
    }

    /// `heard` has the same times. A slave's notes say more than the clocks that it only passes on.
    pub fn judge(self, heard: &[(Nanos, Message)]) -> Option<RoundTrip> {
        match self {
            Self::Notes => of_notes(heard),
            Self::Clocks => of_pattern(heard).or_else(|| of_clocks(heard)),
        }
    }
}
