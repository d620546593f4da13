//! Messages of up to three bytes. SysEx travels as a byte slice instead.

/// Status bytes of the system messages.
pub mod status {
    pub const SYSEX: u8 = 0xF0;
    pub const QUARTER_FRAME: u8 = 0xF1;
    pub const SONG_POSITION: u8 = 0xF2;
    pub const SONG_SELECT: u8 = 0xF3;
    pub const TUNE_REQUEST: u8 = 0xF6;
    pub const END_OF_SYSEX: u8 = 0xF7;
    pub const CLOCK: u8 = 0xF8;
    pub const START: u8 = 0xFA;
    pub const CONTINUE: u8 = 0xFB;
    pub const STOP: u8 = 0xFC;
    pub const ACTIVE_SENSING: u8 = 0xFE;
    pub const RESET: u8 = 0xFF;

    /// Real-time bytes may land inside any other message.
    pub const fn is_real_time(byte: u8) -> bool {
        byte >= CLOCK
    }

    /// How many data bytes follow a status byte other than SysEx.
    pub const fn data_len(status: u8) -> usize {
        match status {
            0xC0..=0xDF | QUARTER_FRAME | SONG_SELECT => 1,
            0x80..=0xEF | SONG_POSITION => 2,
            _ => 0,
        }
    }
}

/// The middle of a 14-bit range: no bend, no detuning.
pub const CENTRE_14: u16 = 8192;
pub const MAX_14: u16 = 16383;
/// What a device with no release sensor sends.
const DEFAULT_RELEASE_VELOCITY: u8 = 64;

pub const fn join_14(msb: u8, lsb: u8) -> u16 {
    (msb as u16 & 0x7F) << 7 | lsb as u16 & 0x7F
}

/// The high and the low seven bits.
pub const fn split_14(value: u16) -> (u8, u8) {
    ((value >> 7) as u8 & 0x7F, value as u8 & 0x7F)
}

/// One of sixteen channels; stored from 0, shown from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Channel(u8);

impl Channel {
    /// Channel 10, which General MIDI gives to the drums.
    pub const DRUMS: Self = Self(9);

    /// Takes the low four bits, so a status byte will do.
    pub const fn new(index: u8) -> Self {
        Self(index & 0x0F)
    }

    pub const fn of_status(byte: u8) -> Option<Self> {
        if byte >= 0x80 && byte < status::SYSEX { Some(Self::new(byte)) } else { None }
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..16).map(Self)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub const fn number(self) -> u8 {
        self.0 + 1
    }

    /// This channel's bit in a set of channels.
    pub const fn bit(self) -> u16 {
        1 << self.0
    }
}

/// What a channel message does. A Note On of velocity 0 reads as a Note Off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Voice {
    NoteOff { key: u8 },
    NoteOn { key: u8, velocity: u8 },
    KeyPressure { key: u8, pressure: u8 },
    Control { number: u8, value: u8 },
    Program(u8),
    Pressure(u8),
    Bend(u16),
}

/// A whole message other than SysEx. Its data bytes are always below 128.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Message([u8; 3]);

impl Message {
    pub const fn new(status: u8, first: u8, second: u8) -> Self {
        Self([status | 0x80, first & 0x7F, second & 0x7F])
    }

    /// `None` for SysEx and for anything cut short.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (&first, data) = bytes.split_first()?;
        let byte = |index: usize| data.get(index).copied().unwrap_or(0);
        (first >= 0x80 && first != status::SYSEX && data.len() == status::data_len(first))
            .then(|| Self::new(first, byte(0), byte(1)))
    }

    pub const fn note_on(channel: Channel, key: u8, velocity: u8) -> Self {
        Self::new(0x90 | channel.0, key, velocity)
    }

    pub const fn note_off(channel: Channel, key: u8) -> Self {
        Self::new(0x80 | channel.0, key, DEFAULT_RELEASE_VELOCITY)
    }

    pub const fn control(channel: Channel, number: u8, value: u8) -> Self {
        Self::new(0xB0 | channel.0, number, value)
    }

    pub const fn program(channel: Channel, program: u8) -> Self {
        Self::new(0xC0 | channel.0, program, 0)
    }

    pub const fn pressure(channel: Channel, pressure: u8) -> Self {
        Self::new(0xD0 | channel.0, pressure, 0)
    }

    pub const fn bend(channel: Channel, value: u16) -> Self {
        let (msb, lsb) = split_14(value);
        Self::new(0xE0 | channel.0, lsb, msb)
    }

    pub const fn song_position(sixteenths: u16) -> Self {
        let (msb, lsb) = split_14(sixteenths);
        Self::new(status::SONG_POSITION, lsb, msb)
    }

    pub const fn status(self) -> u8 {
        self.0[0]
    }

    pub const fn data(self) -> [u8; 2] {
        [self.0[1], self.0[2]]
    }

    /// The two data bytes of a bend or a Song Position, which come low byte first.
    pub const fn value_14(self) -> u16 {
        join_14(self.0[2], self.0[1])
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0[..=status::data_len(self.0[0])]
    }

    pub const fn channel(self) -> Option<Channel> {
        Channel::of_status(self.0[0])
    }

    /// The same channel message on another channel; a system message is unchanged.
    pub const fn on_channel(self, channel: Channel) -> Self {
        match self.channel() {
            Some(_) => Self([self.0[0] & 0xF0 | channel.0, self.0[1], self.0[2]]),
            None => self,
        }
    }

    /// The same note or key pressure on another key.
    pub const fn on_key(self, key: u8) -> Self {
        Self::new(self.0[0], key, self.0[2])
    }

    #[inline]
    pub const fn voice(self) -> Option<(Channel, Voice)> {
        let [status, first, second] = self.0;
        let voice = match status >> 4 {
            0x9 if second > 0 => Voice::NoteOn { key: first, velocity: second },
            0x8 | 0x9 => Voice::NoteOff { key: first },
            0xA => Voice::KeyPressure { key: first, pressure: second },
            0xB => Voice::Control { number: first, value: second },
            0xC => Voice::Program(first),
            0xD => Voice::Pressure(first),
            0xE => Voice::Bend(self.value_14()),
            _ => return None,
        };
        Some((Channel::new(status), voice))
    }

    pub const fn is_note_on(self) -> bool {
        matches!(self.voice(), Some((_, Voice::NoteOn { .. })))
    }

    /// Whether this is a controller that keeps notes sounding after their Note Off.
    pub fn is_pedal(self) -> bool {
        matches!(self.voice(), Some((_, Voice::Control { number, .. })) if super::cc::PEDALS.contains(&number))
    }

    /// Whether losing this message could leave a note sounding.
    pub fn ends_sound(self) -> bool {
        match self.voice() {
            Some((_, Voice::NoteOff { .. })) => true,
            Some((_, Voice::Control { number, value })) => {
                number >= super::cc::ALL_SOUND_OFF || self.is_pedal() && value < super::cc::SWITCH_ON
            }
            _ => false,
        }
    }
}

/// Upper-case hex with spaces, as in `90 3C 64`.
pub fn hex(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
    let mut text = String::with_capacity(bytes.len() * 3);
    for byte in bytes {
        text.extend([DIGITS[usize::from(byte >> 4)], DIGITS[usize::from(byte & 15)], b' '].map(char::from));
    }
    text.pop();
    text
}

/// As [`hex`], ending in an ellipsis after `most` bytes.
pub fn hex_start(bytes: &[u8], most: usize) -> String {
    match bytes.len() > most {
        true => format!("{} …", hex(&bytes[..most])),
        false => hex(bytes),
    }
}
