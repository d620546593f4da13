//! A bank's recordings: where each lies, and reading it.

mod vorbis;

use super::riff::Source;
use super::{BankError, Damage};
use std::ops::Range;

#[derive(Clone, Debug)]
pub enum Encoding {
    /// 16 bits, with the place of eight more for each frame.
    SoundFont {
        low_bytes: Option<u64>,
    },
    /// As in a WAV file. The channels are mixed into one.
    Wave {
        format: WaveFormat,
        channels: usize,
    },
    Vorbis,
}

#[derive(Clone, Copy, Debug)]
pub enum WaveFormat {
    Unsigned8,
    Signed { bytes: usize },
    Float,
    ALaw,
    MuLaw,
}

#[derive(Clone, Debug)]
pub struct Sample {
    pub name: String,
    pub bytes: Range<u64>,
    pub encoding: Encoding,
    pub rate: u32,
    /// In frames from its start. It may reach outside the sample.
    pub looped: Range<i64>,
}

/// A sample in memory, or its beginning.
#[derive(Debug)]
pub struct Wave {
    pub frames: Frames,
    /// What 16 bits leave over, in 256ths of a step. Empty unless the sample has more.
    pub remainders: Frames,
    pub is_whole: bool,
}

/// Silence follows them, so that a whole window can be taken at any one.
#[derive(Debug)]
pub struct Frames(Box<[i16]>);

impl Wave {
    pub fn silent() -> Self {
        Self { frames: Frames::new([]), remainders: Frames::new([]), is_whole: true }
    }
}

impl Frames {
    /// Four frames from any place that a byte can count to.
    pub const WINDOW: usize = 256 + 3;

    fn new(frames: impl IntoIterator<Item = i16>) -> Self {
        Self(frames.into_iter().chain([0; Self::WINDOW]).collect())
    }

    #[inline]
    pub fn all(&self) -> &[i16] {
        &self.0[..self.0.len() - Self::WINDOW]
    }

    #[inline]
    pub fn window(&self, start: usize) -> Option<&[i16; Self::WINDOW]> {
        self.0.get(start..)?.first_chunk()
    }
}

impl WaveFormat {
    fn bytes(self) -> usize {
        match self {
            Self::Unsigned8 | Self::ALaw | Self::MuLaw => 1,
            Self::Signed { bytes } => bytes,
            Self::Float => 4,
        }
    }

    /// As 24 bits. The two laws are those of ITU-T G.711.
    fn decode(self, bytes: &[u8]) -> i32 {
        let exponent_and_mantissa = |byte: u8| (byte >> 4 & 7, i32::from(byte & 15));
        match self {
            Self::Unsigned8 => (i32::from(bytes[0]) - 128) << 16,
            Self::Signed { .. } => bytes.iter().fold(0, |sum: u32, byte| sum >> 8 | u32::from(*byte) << 24) as i32 >> 8,
            Self::Float => (f32::from_bits(super::riff::u32_at(bytes, 0)).clamp(-1.0, 1.0) * 8_388_607.0) as i32,
            Self::ALaw => {
                let size = match exponent_and_mantissa(bytes[0] ^ 0x55) {
                    (0, mantissa) => mantissa * 16 + 8,
                    (exponent, mantissa) => (mantissa * 16 + 264) << (exponent - 1),
                };
                if bytes[0] >= 0x80 { size << 8 } else { -size << 8 }
            }
            Self::MuLaw => {
                let (exponent, mantissa) = exponent_and_mantissa(!bytes[0]);
                let size = ((mantissa * 8 + 132) << exponent) - 132;
                if bytes[0] >= 0x80 { size << 8 } else { -size << 8 }
            }
        }
    }
}

impl Sample {
    /// Whether it has more than 16 bits.
    pub fn has_remainders(&self) -> bool {
        match self.encoding {
            Encoding::SoundFont { low_bytes } => low_bytes.is_some(),
            Encoding::Wave { format, .. } => format.bytes() > 2,
            Encoding::Vorbis => false,
        }
    }

    pub(super) fn load(&self, source: &Source, most: usize) -> Result<Wave, BankError> {
        let read = |frame_bytes: usize| {
            let end = self.bytes.end.min(self.bytes.start.saturating_add(most.saturating_mul(frame_bytes) as u64));
            source.read(self.bytes.start..end).map(|bytes| (bytes, end == self.bytes.end))
        };
        match self.encoding {
            Encoding::SoundFont { low_bytes } => {
                let (bytes, is_whole) = read(2)?;
                let frames = Frames::new(bytes.as_chunks().0.iter().map(|pair| i16::from_le_bytes(*pair)));
                let low = low_bytes.map(|start| source.read(start..start + frames.all().len() as u64)).transpose()?;
                Ok(Wave { frames, remainders: Frames::new(low.into_iter().flatten().map(i16::from)), is_whole })
            }
            Encoding::Wave { format, channels } => {
                let (bytes, is_whole) = read(format.bytes() * channels)?;
                let mixed = bytes.chunks_exact(format.bytes() * channels).map(|frame| {
                    frame.chunks_exact(format.bytes()).map(|value| format.decode(value)).sum::<i32>() / channels as i32
                });
                let remainders = mixed.clone().take(if self.has_remainders() { usize::MAX } else { 0 });
                Ok(Wave {
                    frames: Frames::new(mixed.map(|value| (value >> 8) as i16)),
                    remainders: Frames::new(remainders.map(|value| (value & 0xFF) as i16)),
                    is_whole,
                })
            }
            Encoding::Vorbis => vorbis::decode(source.read(self.bytes.clone())?, most)
                .ok_or_else(|| Damage::Undecodable(self.name.clone()).into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::WaveFormat::*;

    #[test]
    fn each_wave_format_gives_its_known_values() {
        let cases: [(_, &[u8], i32); 9] = [
            (Unsigned8, &[0], -32_768),
            (Signed { bytes: 2 }, &[0xFE, 0xFF], -2),
            (Signed { bytes: 3 }, &[0, 0x34, 0x12], 0x1234),
            (Signed { bytes: 4 }, &[0, 0, 0, 0x80], -32_768),
            (Float, &(-0.5_f32).to_le_bytes(), -16_384),
            (ALaw, &[0xAA], 32_256),
            (ALaw, &[0x55], -8),
            (MuLaw, &[0x00], -32_124),
            (MuLaw, &[0xFF], 0),
        ];
        for (format, bytes, value) in cases {
            assert_eq!(format.decode(bytes) >> 8, value, "{format:?}");
        }
    }
}
