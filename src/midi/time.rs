//! Real time as an integer.

use crate::language::decimal;
use std::ops::{Add, AddAssign, Div, Mul, Sub};
use std::time::Duration;

/// An instant or a span in nanoseconds. Arithmetic saturates, since a file can claim any length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Nanos(pub i64);

impl Nanos {
    pub const ZERO: Self = Self(0);
    pub const MAX: Self = Self(i64::MAX);
    pub const SECOND: Self = Self(1_000_000_000);
    /// One byte on a MIDI cable: ten bits at 31,250 baud.
    pub const CABLE_BYTE: Self = Self::micros(320);

    pub const fn micros(count: i64) -> Self {
        Self(count * 1_000)
    }

    pub const fn millis(count: i64) -> Self {
        Self(count * 1_000_000)
    }

    pub fn from_seconds(seconds: f64) -> Self {
        Self((seconds * 1e9).round() as i64)
    }

    pub fn saturating(wide: i128) -> Self {
        Self(wide.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
    }

    pub fn seconds(self) -> f64 {
        self.0 as f64 / 1e9
    }

    pub fn abs(self) -> Self {
        Self(self.0.saturating_abs())
    }

    /// A negative span becomes zero.
    pub fn duration(self) -> Duration {
        Duration::from_nanos(self.0.max(0) as u64)
    }

    /// `m:ss`, cut off rather than rounded, with `decimals` digits of the second.
    pub fn minutes_text(self, decimals: u32) -> String {
        let nanos = self.0.max(0);
        let seconds = nanos / Self::SECOND.0;
        let whole = format!("{}:{:02}", seconds / 60, seconds % 60);
        if decimals == 0 {
            return whole;
        }
        let fraction = nanos % Self::SECOND.0 / 10_i64.pow(9 - decimals);
        decimal(format_args!("{whole}.{fraction:0width$}", width = decimals as usize))
    }
}

impl From<Duration> for Nanos {
    fn from(duration: Duration) -> Self {
        Self(duration.as_nanos().try_into().unwrap_or(i64::MAX))
    }
}

impl Add for Nanos {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Nanos {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Nanos {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Mul<i64> for Nanos {
    type Output = Self;
    fn mul(self, factor: i64) -> Self {
        Self(self.0.saturating_mul(factor))
    }
}

impl Div<i64> for Nanos {
    type Output = Self;
    fn div(self, divisor: i64) -> Self {
        Self(self.0 / divisor)
    }
}
