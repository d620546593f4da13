//! How reverb and chorus are set, in units that suit GM2, GS and XG alike.

use crate::midi::sysex::Standard;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Settings {
    pub reverb: ReverbSettings,
    pub chorus: ChorusSettings,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ReverbSettings {
    pub is_on: bool,
    /// 1 is a large hall.
    pub size: f32,
    /// To fall by 60 dB.
    pub seconds: f32,
    /// How much sooner high notes die, from 0 to 1.
    pub damping: f32,
    /// How much of the highs never enter, from 0 to below 1.
    pub darkness: f32,
    pub delay_ms: f32,
    pub level: f32,
    /// Single echoes in place of a room.
    pub echo: Option<Echo>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Echo {
    pub seconds: f32,
    pub feedback: f32,
    /// From side to side.
    pub alternates: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChorusSettings {
    pub is_on: bool,
    /// The shortest, and how much longer it gets.
    pub delay_ms: f32,
    pub depth_ms: f32,
    pub hertz: f32,
    pub feedback: f32,
    pub level: f32,
    pub to_reverb: f32,
}

impl Settings {
    /// After a reset.
    pub fn of(standard: Standard) -> Self {
        let reverb = if standard == Standard::Xg { ReverbSettings::XG } else { ReverbSettings::default() };
        Self { reverb, chorus: ChorusSettings::default() }
    }
}

impl Echo {
    pub const LONGEST_SECONDS: f32 = 0.43;

    pub fn new(alternates: bool) -> Self {
        Self { seconds: if alternates { 0.22 } else { 0.11 }, feedback: 0.3, alternates }
    }
}

impl Default for ReverbSettings {
    fn default() -> Self {
        Self::hall(1.0, 1.8)
    }
}

impl ReverbSettings {
    pub const XG: Self = Self::hall(1.0, 2.1);

    pub const fn hall(size: f32, seconds: f32) -> Self {
        Self { is_on: true, size, seconds, damping: 1.0, darkness: 0.4, delay_ms: 12.0, level: 1.0, echo: None }
    }

    pub const fn room(size: f32, seconds: f32) -> Self {
        Self { damping: 0.8, darkness: 0.5, delay_ms: 0.0, ..Self::hall(size, seconds) }
    }

    pub const fn plate(seconds: f32) -> Self {
        Self { damping: 0.15, darkness: 0.0, ..Self::room(0.45, seconds) }
    }

    /// By GM2's rule, which serves GS too.
    pub fn set_time(&mut self, value: u8) {
        self.seconds = ((f32::from(value) - 40.0) * 0.025).exp();
        if let Some(echo) = &mut self.echo {
            echo.seconds = f32::from(value) / 127.0 * Echo::LONGEST_SECONDS;
        }
    }

    pub fn set_echo_feedback(&mut self, value: u8) {
        if let Some(echo) = &mut self.echo {
            echo.feedback = f32::from(value) / 140.0;
        }
    }
}

impl Default for ChorusSettings {
    fn default() -> Self {
        Self::of_values([8, 80, 3, 19])
    }
}

/// Each setter takes a value of GM2 or GS.
impl ChorusSettings {
    /// GM2 has the first six of GS's types.
    pub fn of_type(number: u8) -> Option<Self> {
        Some(Self::of_values(match number {
            0 => [0, 112, 3, 5],
            1 => [5, 80, 9, 19],
            2 => [8, 80, 3, 19],
            3 => [16, 64, 9, 16],
            4 => [64, 127, 2, 24],
            5 => [112, 10, 1, 5],
            6 => [0, 127, 0, 127],
            7 => [80, 127, 0, 127],
            _ => return None,
        }))
    }

    fn of_values([feedback, delay, rate, depth]: [u8; 4]) -> Self {
        let mut settings =
            Self { is_on: true, delay_ms: 0.0, depth_ms: 0.0, hertz: 0.0, feedback: 0.0, level: 1.0, to_reverb: 0.0 };
        settings.set_feedback(feedback);
        settings.set_delay(delay);
        settings.set_rate(rate);
        settings.set_depth(depth);
        settings
    }

    pub fn set_feedback(&mut self, value: u8) {
        self.feedback = f32::from(value & 0x7F) * 0.007_63;
    }

    pub fn set_delay(&mut self, value: u8) {
        self.delay_ms = f32::from(value & 0x7F) * 0.16;
    }

    pub fn set_rate(&mut self, value: u8) {
        self.hertz = f32::from(value) * 0.122;
    }

    pub fn set_depth(&mut self, value: u8) {
        self.depth_ms = (f32::from(value & 0x7F) + 1.0) / 3.2;
    }
}
