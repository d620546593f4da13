//! Tames a home-made pad: a velocity threshold, a velocity curve and a retrigger guard.

use crate::midi::{Message, Nanos, Voice};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

pub const CURVES: RangeInclusive<i8> = -100..=100;
pub const GUARDS_MS: RangeInclusive<u16> = 0..=1000;

/// With the defaults every note passes as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct TriggerOptions {
    /// Softer notes are suppressed.
    pub threshold: u8,
    /// Above 0 a light strike comes out louder, and below 0 softer.
    pub curve: i8,
    /// A key that is struck again this soon is suppressed.
    pub guard_ms: u16,
}

impl TriggerOptions {
    fn shaped(self, velocity: u8) -> u8 {
        let power = 4_f32.powf(-f32::from(self.curve) / 100.0);
        (((f32::from(velocity) / 127.0).powf(power) * 127.0).round() as u8).max(1)
    }
}

#[derive(Clone, Copy, Default)]
struct KeyState {
    struck: Option<Nanos>,
    is_down: bool,
    /// Whether a suppressed Note On still has its Note Off to come.
    owes_off: bool,
}

/// For one input. Only creating one allocates.
pub(super) struct Trigger(Vec<[KeyState; 128]>);

impl Default for Trigger {
    fn default() -> Self {
        Self(vec![[KeyState::default(); 128]; 16])
    }
}

impl Trigger {
    /// The Note Off of a note that has passed is never suppressed.
    pub fn suppresses(&self, options: TriggerOptions, at: Nanos, message: Message) -> bool {
        let Some((channel, voice)) = message.voice() else { return false };
        let state = self.0[channel.index()][usize::from(message.data()[0])];
        let is_bounce = |struck: Nanos| options.guard_ms > 0 && at - struck < Nanos::millis(options.guard_ms.into());
        match voice {
            Voice::NoteOn { velocity, .. } => velocity < options.threshold || state.struck.is_some_and(is_bounce),
            Voice::NoteOff { .. } => state.owes_off && !state.is_down,
            _ => false,
        }
    }

    pub fn pass(&mut self, options: TriggerOptions, at: Nanos, message: Message) -> Option<Message> {
        let Some((channel, voice)) = message.voice() else { return Some(message) };
        let is_suppressed = self.suppresses(options, at, message);
        let state = &mut self.0[channel.index()][usize::from(message.data()[0])];
        match voice {
            Voice::NoteOn { .. } | Voice::NoteOff { .. } if is_suppressed => state.owes_off = message.is_note_on(),
            Voice::NoteOn { key, velocity } => {
                state.struck = Some(at);
                state.is_down = true;
                return Some(Message::note_on(channel, key, options.shaped(velocity)));
            }
            Voice::NoteOff { .. } => state.is_down = false,
            _ => {}
        }
        (!is_suppressed).then_some(message)
    }
}
