//! What the user sets for each port.

use super::OutputSet;
use crate::midi::time_code::{Rate, TimeCode};
use crate::midi::{Channel, Nanos};
use crate::song::time::{ClockPulse, PULSES_PER_SIXTEENTH};
use serde::{Deserialize, Serialize};
use std::ops::{Range, RangeInclusive};

pub const OFFSETS_MS: RangeInclusive<i16> = -200..=200;
pub const WAITS_MS: RangeInclusive<u16> = 0..=2000;
pub const SWINGS: RangeInclusive<u8> = 0..=150;

fn offset(millis: i16) -> Nanos {
    Nanos::millis(millis.clamp(*OFFSETS_MS.start(), *OFFSETS_MS.end()).into())
}

fn is_usual<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Of a slave, against the song.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ClockRate {
    Half,
    Double,
    #[default]
    #[serde(other)]
    Normal,
}

impl ClockRate {
    /// The slave's clocks from one of the song's to the next.
    pub(super) fn pulses_for(self, pulse: ClockPulse) -> Range<u64> {
        match self {
            Self::Half => pulse.0.div_ceil(2)..pulse.0 / 2 + 1,
            Self::Normal => pulse.0..pulse.0 + 1,
            Self::Double => 2 * pulse.0..2 * pulse.0 + 2,
        }
    }

    pub(super) fn period_for(self, songs: Nanos) -> Nanos {
        match self {
            Self::Half => songs * 2,
            Self::Normal => songs,
            Self::Double => songs / 2,
        }
    }
}

/// With the defaults an output gets no sync at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct OutputOptions {
    pub clock: bool,
    /// Start, Stop and Continue.
    pub transport: bool,
    pub song_position: bool,
    pub clock_while_stopped: bool,
    /// Extra time for the slave to locate, between Song Position and Continue.
    pub wait_ms: u16,
    /// At a loop's end the slave is left running, rather than sent back.
    pub runs_on: bool,
    /// For gear that ignores Song Position: it gets Start on the next bar instead.
    pub starts_on_bar: bool,
    /// Negative sends earlier.
    pub offset_ms: i16,
    pub time_code: bool,
    pub machine_control: bool,
    pub active_sensing: bool,
    /// Forbids the General MIDI reset that clears what no other message can.
    pub never_reset: bool,
    #[serde(skip_serializing_if = "is_usual")]
    pub rate: ClockRate,
    /// At 100, every second sixteenth of the slave falls on the last third of its pair.
    #[serde(skip_serializing_if = "is_usual")]
    pub swing_percent: u8,
}

impl OutputOptions {
    /// Switches clock, transport and Song Position together.
    pub fn with_sync(self, on: bool) -> Self {
        Self { clock: on, transport: on, song_position: on, ..self }
    }

    pub fn has_sync(self) -> bool {
        self.clock || self.transport || self.song_position
    }

    pub(super) fn offset(self) -> Nanos {
        offset(self.offset_ms)
    }

    /// How late one of the slave's clocks is, where they would be `period` apart. The eighths stay where they are.
    pub(super) fn swing_delay(self, pulse: ClockPulse, period: Nanos) -> Nanos {
        let in_pair = pulse.0 % (2 * PULSES_PER_SIXTEENTH);
        let from_eighth = in_pair.min(2 * PULSES_PER_SIXTEENTH - in_pair);
        period * (from_eighth as i64 * i64::from(self.swing_percent.min(*SWINGS.end()))) / 300
    }

    pub(super) fn wait(self) -> Nanos {
        Nanos::millis(self.wait_ms.min(*WAITS_MS.end()).into())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct InputOptions {
    /// Its channel messages play the selected track.
    pub thru: bool,
    /// Its clock or time code drives the song.
    pub follow: bool,
    pub machine_control: bool,
    pub trigger: super::trigger::TriggerOptions,
    /// While it is followed; negative plays the song ahead of it.
    #[serde(skip_serializing_if = "is_usual")]
    pub offset_ms: i16,
}

impl InputOptions {
    pub(super) fn offset(self) -> Nanos {
        offset(self.offset_ms)
    }
}

/// Where live playing goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Route {
    pub outputs: OutputSet,
    /// Which of the song's ports.
    pub port: usize,
    /// `None` keeps each message's own.
    pub channel: Option<Channel>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TimeCodeOptions {
    /// Of the time code that is sent; what is followed brings its own.
    pub rate: Rate,
    /// The time code of the song's start. Only its numbers count, not its rate.
    pub origin: TimeCode,
}

impl TimeCodeOptions {
    /// How long after 00:00:00:00 the song starts, in time code of this rate.
    pub fn origin_at(self, rate: Rate) -> Nanos {
        TimeCode { rate, ..self.origin }.time()
    }

    /// The same, for the time code that is sent.
    pub fn own_origin(self) -> Nanos {
        self.origin_at(self.rate)
    }
}
